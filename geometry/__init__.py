"""Solids from plain descriptions. The descriptions, their corners and their volumes load without CadQuery."""
