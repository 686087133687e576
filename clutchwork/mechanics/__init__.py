"""Closed forms and tables. Units are N, mm, MPa and radians."""
