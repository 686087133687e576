"""Solids from plain descriptions. Only `shapes` and `volumes` load without CadQuery."""
