"""Variants of designs: where they come from, how they are run, and their ranking."""
