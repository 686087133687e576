"""Judges a design: its checks, its verdict, its tolerances, and advice."""
