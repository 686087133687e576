"""The manual's diagrams: one module a family, and `sketch.py` for what they share."""
