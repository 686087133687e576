"""The one rope that the Tangential Ropes paper measured in compression: 6 × 19 wires. Its curve holds for no other."""

DIAMETER = 6
WIRE = 0.38
WIRES = 114
LENGTH = 33.0

COMPRESSION = (425.79, 215.17, -31.32)
"""The force in N, as coefficients of 1, Δ and Δ² for a shortening Δ in mm. It is a fit, and does not start at zero."""
