"""What makes a part hard to make."""

from collections.abc import Iterator
from itertools import combinations
from math import cos, hypot, pi

import numpy as np

from clutchwork.geometry.shapes import Holes, Keyway, Part, Sphere, Turned
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics.stock import nearest_ball

THIN_WALL = 0.8  # mm; less cracks in hardening, or gives way under the tool
NARROW_LAND = 1.0  # mm; less chips when it is hardened
SMALLEST_HEAD = 25  # mm; what a small angle head needs in a bore, beside its cutter


def difficulties(part: Part) -> Iterator[str]:
    shape = part.shape
    if isinstance(shape, Sphere) and abs((nearest := nearest_ball(2 * shape.radius)) - 2 * shape.radius) > 0.001:
        yield f"balls of {2 * shape.radius:g} mm are not a stock size; the nearest is {nearest:g}"
    if not isinstance(shape, Turned) or part.bought:
        return
    thickness, place = min(_walls(shape), default=(np.inf, ""))
    if thickness < THIN_WALL:
        yield f"{part.name}: a thin wall of {thickness:.2g} mm {place}"
    if (grooves := shape.grooves) is not None:
        path, profile = grooves.path, grooves.profile
        land = 2 * pi * path.radius * abs(cos(path.heading)) / grooves.count - 2 * profile.half_width
        if land < NARROW_LAND:
            yield f"{part.name}: the land between the grooves is only {max(land, 0):.2g} mm wide"
        if not path.inward and 2 * path.radius < SMALLEST_HEAD + profile.depth:
            yield (
                f"{part.name}: no angle head reaches the grooves in a bore of {2 * path.radius:g} mm. They need "
                + profile.in_narrow_bore
            )


def _walls(shape: Turned) -> Iterator[tuple[float, str]]:
    corners = shape.outline
    edges = list(zip(corners, (*corners[1:], corners[0]), strict=True))
    turning = np.sign(sum(r0 * z1 - r1 * z0 for (r0, z0), (r1, z1) in edges))
    for axis, word in ((0, "radius"), (1, "height")):
        # Each straight face: where it lies, which way it looks, and its extent.
        faces = sorted(
            (a[axis], np.sign(b[1 - axis] - a[1 - axis]) * turning * (1, -1)[axis], *sorted((a[1 - axis], b[1 - axis])))
            for a, b in edges
            if a[axis] == b[axis] and a != b
        )
        for (near, looks, a0, a1), (far, faces_too, b0, b1) in combinations(faces, 2):
            if looks < 0 < faces_too and far > near and min(a1, b1) - max(a0, b0) > 2 * (far - near):
                yield far - near, f"at the {word} {near - axis * blank(shape)[2][0]:.3g}"
        if axis == 0:
            outside = [(radius, low, high) for radius, looks, low, high in faces if looks > 0]
    for cut in shape.cuts:
        if isinstance(cut, Keyway | Holes):
            reach = cut.circle + cut.diameter / 2 if isinstance(cut, Holes) else hypot(cut.radii[1], cut.width / 2)
            for radius, low, high in outside:
                if radius > reach and min(high, cut.heights[1] - 1) > max(low, cut.heights[0] + 1):
                    yield radius - reach, f"outside the {'holes' if isinstance(cut, Holes) else 'keyway'}"
    if (grooves := shape.grooves) is not None:
        if grooves.path.inward:
            keyways = [hypot(cut.radii[1], cut.width / 2) for cut in shape.cuts if isinstance(cut, Keyway)]
            yield grooves.path.radius - grooves.profile.depth - max(keyways, default=0), "under the grooves"
        else:
            yield blank(shape)[1] - grooves.path.radius - grooves.profile.depth, "behind the grooves"
