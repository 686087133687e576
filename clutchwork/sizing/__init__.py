"""Finds the dimensions that meet a duty."""
