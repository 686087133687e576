"""The solid of a coil spring with closed and ground ends."""

from itertools import pairwise
from math import ceil, pi

import cadquery as cq
import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.geometry.measure import one_solid, volume
from clutchwork.geometry.shapes import Coil
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.geometry.volumes import GROUND_AWAY
from clutchwork.mechanics.springs import CLOSED_PITCH, END_TURNS

_BEYOND_THE_FACE = 0.2  # of the wire's diameter: its middle starts this far outside the ground face
_OPENING = 16  # for each turn; at this rate the pitch opens from closed to active within a quarter turn
_STATIONS_ON_A_TURN = 25

# The wire's section is a circle in the plane through the axis, as three rational arcs of 120°.
_ARCS = 3
_FIRST_JOINT = 0.3  # radians from the outermost point
_POLE_RADII = np.array([1, 2, 1])  # over the wire's radius
_POLE_WEIGHTS = (1, 0.5, 1)


def coil(shape: Coil) -> cq.Solid:
    spring = shape.spring
    low, high = shape.heights
    size = spring.coil + 2 * spring.wire
    between_faces = cq.Solid.makeBox(2 * size, 2 * size, high - low, (-size, -size, low))
    solid = one_solid(_wound(shape).intersect(between_faces), "grinding the spring")

    total = spring.turns + END_TURNS
    turns_of_wire = volume(solid) / (pi * spring.coil * pi * spring.wire**2 / 4)
    if not spring.turns + 0.5 < turns_of_wire < total:
        raise ComputationError(
            f"the spring holds {turns_of_wire:.3g} turns of wire instead of about {total - GROUND_AWAY:.3g}"
        )
    return solid


def _wound(shape: Coil) -> cq.Solid:
    """The wire before grinding, in pieces of at most one turn."""
    total = shape.spring.turns + END_TURNS
    faces = [
        skin(_poles(shape, arc, np.linspace(first, last, _STATIONS_ON_A_TURN)), _POLE_WEIGHTS)
        for first, last in pairwise(np.linspace(0, total, ceil(total) + 1))
        for arc in range(_ARCS)
    ]
    return sewn([*faces, _cap(shape, 0), _cap(shape, total)], "the spring")


def _heights(shape: Coil, turns: Floats) -> Floats:
    """The height of the wire's middle. The first turn and the last are closed."""
    spring = shape.spring
    total = spring.turns + END_TURNS
    low, high = shape.heights
    start = low - _BEYOND_THE_FACE * spring.wire
    end = high + _BEYOND_THE_FACE * spring.wire
    closed_pitch = CLOSED_PITCH * spring.wire
    share_opened = (_eased(turns - 1) - _eased(turns - total + 1)) / spring.turns
    return start + closed_pitch * turns + (end - start - closed_pitch * total) * share_opened


def _eased(turns: Floats) -> Floats:
    """max(turns, 0), with its corner rounded."""
    return np.asarray(np.logaddexp(0, _OPENING * turns) / _OPENING)


def _poles(shape: Coil, arc: int, turns: Floats) -> Floats:
    """The paths of one arc's three control points, as (points, stations, 3)."""
    angles = _FIRST_JOINT + 2 * pi / _ARCS * (arc + np.array([0, 0.5, 1]))[:, None]
    reach = shape.spring.wire / 2 * _POLE_RADII[:, None]
    radius = shape.spring.coil / 2 + reach * np.cos(angles)
    height = _heights(shape, turns) + reach * np.sin(angles)
    return np.stack([radius * np.cos(2 * pi * turns), radius * np.sin(2 * pi * turns), height], axis=-1)


def _cap(shape: Coil, turns: float) -> cq.Face:
    edges = []
    for arc in range(_ARCS):
        start, apex, end = _poles(shape, arc, np.array([turns])).squeeze()
        middle = (start + apex + end) / 3
        edges.append(cq.Edge.makeThreePointArc(cq.Vector(*start), cq.Vector(*middle), cq.Vector(*end)))
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))
