"""A groove's flank where its path bends.

The loaded flank is on the inside of the bend, so its radius there shrinks towards the lip and would pass through zero.
From a joint on, it keeps the radius that it has there: each point further across follows a wider bend.
"""

from math import copysign, tan

import numpy as np
import scipy

from clutchwork.core.arrays import Floats
from clutchwork.geometry.features import Grooves
from clutchwork.mechanics.paths import Unrolled
from clutchwork.mechanics.profiles import Segment

_SLIVER = 0.05  # a segment is not split within this share of its start


def split_for_bend(grooves: Grooves) -> tuple[list[Segment], float]:
    """The outline with that joint, and the joint's distance across."""
    outline = list(grooves.profile.outline)
    axis = grooves.profile.axis
    if grooves.path.bend is None:
        return outline, np.inf
    limit = grooves.path.bend.radius - grooves.least_bend - axis
    for index, segment in enumerate(outline):
        if segment.end[0] <= limit:
            continue
        if segment.end[0] < limit + grooves.least_bend / 2:
            return outline, axis + segment.end[0]
        share = scipy.optimize.brentq(lambda t, s=segment: s.point(t)[0] - limit, 0, 1)
        if share < _SLIVER:
            return outline, axis + segment.start[0]
        outline[index : index + 1] = segment.split(share)
        return outline, axis + limit
    return outline, np.inf


def on_loaded_side(grooves: Grooves, across: Floats, down: Floats, stations: Floats) -> Floats:
    """The points (section's points, stations, 3) of the groove's surface.

    A bend that is wider by e starts e·tan(turn/2) earlier, and reaches each heading on a radius that is e larger.
    """
    path = grooves.path
    points = path.frames(stations).point(across[:, None], down[:, None])
    _, widen_from = split_for_bend(grooves)
    widened = across > widen_from
    if widened.any():
        around, height, heading = path.unrolled(stations)
        extra = (across[widened] - widen_from)[:, None]
        earlier = extra * tan(abs(path.turn) / 2)
        radius = copysign(1, path.turn) * extra
        first = path.heading
        wide = Unrolled(
            around=around - earlier * np.sin(first) + radius * (np.cos(first) - np.cos(heading)),
            height=height - earlier * np.cos(first) + radius * (np.sin(heading) - np.sin(first)),
            heading=heading,
        )
        points[widened] = path.frames_at(wide).point(across[widened, None], down[widened, None])
    return points
