"""Reads a design, runs its stages, and judges the outcome."""
