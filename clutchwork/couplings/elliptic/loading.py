"""What a design's keys mean for the statics."""

from math import pi

import numpy as np

from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.statics import Fling, Frictions
from clutchwork.geometry.shapes import Slots, Turned
from clutchwork.geometry.volumes import blank


def frictions(p: Elliptic, sliding: float | None = None) -> Frictions:
    """For another `sliding` friction, the slots' changes in proportion, and the floor's never exceeds it."""
    slot, floor = p.cam.slot_friction, p.track.floor_friction
    if sliding is None or sliding == p.friction:
        return Frictions(p.friction, slot, floor)
    return Frictions(sliding, slot * sliding / p.friction if p.friction else sliding, min(floor, sliding))


def fling(p: Elliptic, cone: Turned) -> Fling:
    if not p.load.spin:
        return Fling()
    ball, scale = pi * p.balls.diameter**3 / 6, 1e-12 * p.load.spin**2
    densities = p.material(p.balls.material).density, p.material(p.cam.material).density
    return Fling(scale * densities[0] * ball, scale * densities[1] * _volume(cone))


def _volume(cone: Turned) -> float:
    """Without the segments that its two flats take off."""
    flats = cone.cuts[0]
    assert isinstance(flats, Slots)
    (radii, heights), half = np.array(cone.outline[1:4]).T, flats.radii[0]
    places = np.linspace(heights[0], flats.heights[1], 200)
    radius = np.maximum(np.interp(places, heights, radii), half)
    segments = radius**2 * np.arccos(half / radius) - half * np.sqrt(radius**2 - half**2)
    return blank(cone)[0] - 2 * float(np.trapezoid(segments, places))
