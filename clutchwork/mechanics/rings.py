"""Rings under radial load."""

from math import pi, sin, tan

SLENDER = 0.2
"""Wall over mean radius, below which thin-ring theory is good to about a tenth."""


def is_slender(inner: float, outer: float) -> bool:
    return (outer - inner) / ((outer + inner) / 2) <= SLENDER


def radial_compliance(count: int, inner: float, outer: float, width: float, modulus: float) -> float:
    """The growth of a thin ring's radius under each of `count` equal forces, for a force of one."""
    half, radius, wall = pi / count, (inner + outer) / 2, outer - inner
    stretch = (half / sin(half) ** 2 + 1 / tan(half)) / 4
    return radius / (modulus * width * wall) * (stretch + 12 * (radius / wall) ** 2 * (stretch - 1 / (2 * half)))


def lame_hoop_stress(pressure: float, inner: float, outer: float, radius: float) -> float:
    """Hoop stress at `radius` in a thick ring with pressure in its bore."""
    return pressure * inner**2 / (outer**2 - inner**2) * (1 + outer**2 / radius**2)


def thin_ring_forces(force: float, radius: float, count: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """Tension and bending moment under, and midway between, `count` equal outward forces.

    With θ = π/count:  N = (F/2)·cot θ and M = (F·R/2)·(1/θ − cot θ) under a force;
    N = F/(2 sin θ) and M = −(F·R/2)·(1/sin θ − 1/θ) between two. A positive M stretches the outside.
    """
    half = pi / count
    under = force / (2 * tan(half)), force * radius / 2 * (1 / half - 1 / tan(half))
    between = force / (2 * sin(half)), -force * radius / 2 * (1 / sin(half) - 1 / half)
    return under, between


def thin_ring_hoop_stress(force: float, count: int, inner: float, outer: float, width: float) -> float:
    """The largest hoop stress on the outside of a ring of rectangular section."""
    wall = outer - inner
    return max(
        tension / (wall * width) + 6 * moment / (width * wall**2)
        for tension, moment in thin_ring_forces(force, (inner + outer) / 2, count)
    )
