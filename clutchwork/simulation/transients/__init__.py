"""A jam or an engagement, integrated over time. Units here are SI: kg, m, s, N and radians."""
