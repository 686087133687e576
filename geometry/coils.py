"""The solid of a coil spring with closed and ground ends."""

from itertools import pairwise
from math import pi

import cadquery as cq
import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.geometry.measure import one_solid, volume
from clutchwork.geometry.shapes import Coil
from clutchwork.geometry.surfaces import sewn, skin
from clutchwork.mechanics.springs import CLOSED_PITCH, END_TURNS


def coil(shape: Coil) -> cq.Solid:
    spring, (low, high) = shape.spring, shape.heights
    total, wire = spring.turns + END_TURNS, spring.wire
    # The wire starts a little below the ground face, and opens to its active pitch within a quarter turn.
    start, end, closed = low - 0.2 * wire, high + 0.2 * wire, CLOSED_PITCH * wire

    def eased(turns: Floats) -> Floats:
        return np.asarray(np.logaddexp(0, 16 * turns) / 16)

    faces = []
    caps: dict[float, list[cq.Edge]] = {}
    pieces = np.linspace(0, total, int(np.ceil(total)) + 1)
    for first, last in pairwise(pieces):
        turns = np.linspace(first, last, 25)
        opened = (eased(turns - 1) - eased(turns - total + 1)) / spring.turns
        height = start + closed * turns + (end - start - closed * total) * opened
        # The section is a circle in the plane through the axis, as three arcs of 120°.
        for third in range(3):
            angles = 0.3 + 2 * pi / 3 * (third + np.array([0, 0.5, 1]))[:, None]
            reach = wire / 2 * np.array([1, 2, 1])[:, None]
            radius = spring.coil / 2 + reach * np.cos(angles)
            x, y = radius * np.cos(2 * pi * turns), radius * np.sin(2 * pi * turns)
            paths = np.stack([x, y, height + reach * np.sin(angles)], axis=-1)
            faces.append(skin(paths, [1, 0.5, 1]))
            for station, name in ((0, first), (-1, last)):
                if name in (0, total):
                    p, apex, q = paths[:, station]
                    arc = cq.Edge.makeThreePointArc(*(cq.Vector(*v) for v in (p, (p + apex + q) / 3, q)))
                    caps.setdefault(name, []).append(arc)
    faces += [cq.Face.makeFromWires(cq.Wire.assembleEdges(arcs)) for arcs in caps.values()]
    size = spring.coil + 2 * wire
    between = cq.Solid.makeBox(2 * size, 2 * size, high - low, (-size, -size, low))
    solid = one_solid(sewn(faces, "the spring").intersect(between), "grinding the spring")
    turns_of_wire = volume(solid) / (pi * spring.coil * pi * wire**2 / 4)
    if not spring.turns + 0.5 < turns_of_wire < total:
        raise ComputationError(f"the spring holds {turns_of_wire:.3g} turns of wire instead of about {total - 0.8:.3g}")
    return solid
