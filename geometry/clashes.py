"""Whether an edited part still goes together with the others: it hits none, seats each, and lets each be put on."""

from collections.abc import Mapping, Sequence
from math import hypot, pi

import numpy as np

from clutchwork.core.arrays import Floats, Ints, Mask, turned
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Round
from clutchwork.geometry.differences import Differences, differences, middle_of, place, sounding_of
from clutchwork.geometry.edited import MOST_LOST, SAME_SURFACE, Edited, Needs, as_drawn
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.sampling import Samples
from clutchwork.geometry.shapes import Coil, Link, Shape, Sphere, Turned
from clutchwork.geometry.sounding import Side
from clutchwork.geometry.volumes import blank

Position = Mapping[str, tuple[Pose, ...]]
"""Each part's poses, at one moment of the coupling's work."""

_SEATED = 0.06  # mm; a face that is no further from another part guides it or bears on it
_LEAST_LOST = 3  # samples, which a seat's border alone does not account for
_TURNS = 72  # places round the axis at which a part that turns is tried
_MOST_TRIED = 4000  # points in one part's blank, at one position
_DEEP = 0.02  # mm within a part


def refuse_clashes(name: str, parts: Sequence[Part], positions: Sequence[Position], needs: Needs) -> list[str]:
    """The first of the `positions` is that at rest. Raises InputError, and returns warnings."""
    part = next(part for part in parts if part.name == name)
    assert isinstance(part.shape, Edited)
    found = differences(name, as_drawn(part.shape), part.shape.file)
    others = [other for other in parts if other is not part]
    _refuse_blocked_shaft(found, part, parts, needs)
    for other in parts:
        _refuse_hits(found, part, other, positions)
    for other in others:
        _refuse_lost_seats(found, part, other)
    trapped = {_named(other): where for other in others if (where := _where_it_traps(found, part, other))}
    if not trapped:
        return []
    return [
        f"the edited {_named(part)} cannot be assembled as drawn: the {', the '.join(trapped)} must pass over the "
        f"metal that was added at {next(iter(trapped.values()))}. Make that smaller, or a piece that is fitted last"
    ]


def _named(part: Part) -> str:
    return part.name.replace("_", " ")


def _seen_from(other: Pose, own: Pose, points: Floats) -> Floats:
    """Points of a part in its `own` pose, in the coordinates of another."""
    return other.to_shape(own.to_assembly(points))


def _sides(part: Part, points: Floats, touching: float) -> Ints:
    """Where these points lie. A spring stands for the tube that it fills as it turns."""
    shape = part.shape
    if isinstance(shape, Sphere):
        heights = np.linalg.norm(points, axis=1) - shape.radius
    elif isinstance(shape, Coil):
        low, high = shape.heights
        across = np.abs(np.hypot(points[:, 0], points[:, 1]) - shape.spring.coil / 2) - shape.spring.wire / 2
        heights = np.maximum(across, np.abs(points[:, 2] - (low + high) / 2) - (high - low) / 2)
    else:
        sides = np.full(len(points), Side.OUTSIDE)
        near = np.flatnonzero(_in_blank(shape, points, touching if touching > _DEEP else -touching))
        near = near[:: len(near) // _MOST_TRIED + 1]
        if len(near):
            sides[near] = sounding_of(part.name, shape).sides(points[near], touching=touching)
        return sides
    return np.where(heights > touching, Side.OUTSIDE, np.where(heights < -touching, Side.INSIDE, Side.ON))


def _in_blank(shape: Shape, points: Floats, margin: float) -> Mask:
    """Which points are worth a closer look. With a negative margin, those on the blank's surface are not."""
    x, y, z = points.T
    _, radius, (start, end) = blank(shape)
    if isinstance(shape, Link):
        x = x - np.clip(x, 0, shape.length)
    radii = np.hypot(x, y)
    if not isinstance(shape, Turned):
        radius = hypot(radius, end - start)
    near = (radii < radius + margin) & (z > start - margin) & (z < end + margin)
    if not isinstance(shape, Turned) or isinstance(shape, Edited):
        return near
    rows = np.flatnonzero(near)
    step = abs(margin)
    corners = [shape.holds(radii[rows] + dr, z[rows] + dz) for dr in (-step, step) for dz in (-step, step)]
    near[rows] = np.any(corners, axis=0) if margin > 0 else np.all(corners, axis=0)
    return near


def _refuse_hits(found: Differences, part: Part, other: Part, positions: Sequence[Position]) -> None:
    added = found.added
    tried = set()
    for number, position in enumerate(positions):
        own = position[part.name][0]
        poses = position[other.name][1:] if other is part else position[other.name]
        if (own, poses) in tried:
            continue
        tried.add((own, poses))
        hit = _inside(other, poses, own, added.points)
        when = " as the coupling works" if number else ""
        if hit is None and other is not part:
            hit = _inside_as_it_turns(other, poses, own, added)
            when = " as the two turn"
            if hit is not None and _are_locked(found, part, other):
                continue
        if hit is not None:
            raise InputError(f"it hits the {_named(other)}{when}, with the metal that was added at {place(hit)}")


def _inside(
    other: Part, poses: Sequence[Pose], own: Pose, points: Floats, depth: float = SAME_SURFACE
) -> Floats | None:
    """One of the points that lie in the other part, if any does."""
    for pose in poses:
        hits = points[_sides(other, _seen_from(pose, own, points), 2 * depth) == Side.INSIDE]
        if len(hits):
            return hits[len(hits) // 2]
    return None


def _inside_as_it_turns(
    other: Part, poses: Sequence[Pose], own: Pose, samples: Samples, depth: float = SAME_SURFACE
) -> Floats | None:
    """The same, with the other part at any angle round the coupling's axis."""
    angles = np.linspace(0, 2 * pi, _TURNS, endpoint=False)
    placed = own.to_assembly(samples.points)
    for pose in {(hypot(*pose.axis), pose.height_of(0), pose.flipped): pose for pose in poses}.values():
        _, _, (start, end) = blank(other.shape)
        low, high = sorted((pose.height_of(start), pose.height_of(end)))
        rows = np.flatnonzero((placed[:, 2] > low) & (placed[:, 2] < high))
        swept = np.concatenate([pose.to_shape(turned(placed[rows], angle)) for angle in angles])
        hits = np.flatnonzero(_sides(other, swept, 2 * depth) == Side.INSIDE)
        if len(hits):
            return samples.points[rows[hits[len(hits) // 2] % len(rows)]]
    return None


def _are_locked(found: Differences, part: Part, other: Part) -> bool:
    """As drawn they could not pass each other either, as a screw cannot leave its hole."""
    drawn = other.with_shape(as_drawn(other.shape)) if isinstance(other.shape, Turned) else other
    return _inside_as_it_turns(drawn, other.poses, part.poses[0], found.spread, _DEEP / 2) is not None


def _refuse_lost_seats(found: Differences, part: Part, other: Part) -> None:
    if isinstance(other.shape, Sphere):
        return
    changed = np.isin(found.spread.faces, found.lost.faces)
    samples = found.spread[changed]
    is_lost = found.fates[changed] != Side.ON
    seats = np.zeros(len(samples), dtype=bool)
    for pose in other.poses:
        seats |= _sides(other, _seen_from(pose, part.poses[0], samples.points), _SEATED) != Side.OUTSIDE
    for face in np.unique(samples.faces[seats & is_lost]):
        seat = seats & (samples.faces == face)
        lost = samples[seat & is_lost]
        if len(lost) >= _LEAST_LOST and len(lost) > MOST_LOST * seat.sum():
            raise InputError(f"the face that seats the {_named(other)} has moved or gone, at {middle_of(lost)}")


def _refuse_blocked_shaft(found: Differences, part: Part, parts: Sequence[Part], needs: Needs) -> None:
    """The shaft and its key come from the end that looks away from the coupling's middle."""
    shape = found.shape
    ends = [pose.height_of(height) for each in parts for pose in each.poses for height in blank(each.shape).heights]
    middle = float(part.poses[0].to_shape(np.array([0, 0, (min(ends) + max(ends)) / 2]))[2])
    added = found.added
    x, y, z = added.points.T
    for bore in (face for face in needs.supports if isinstance(face, Round) and face.centre == (0, 0)):
        keyways = [keyway for keyway in shape.keyways if keyway.shaft == 2 * bore.radius]
        if not (keyways or bore.clamped):
            continue
        low, high = bore.heights
        on_the_way = z > low if (low + high) / 2 > middle else z < high
        in_the_way = {"shaft": added.radii < bore.radius - SAME_SURFACE}
        for keyway in keyways:
            within_flanks = np.abs(y) < keyway.width / 2 - keyway.root_radius
            in_the_way["key"] = within_flanks & (x > 0) & (x < keyway.roof - SAME_SURFACE)
        for what, rows in in_the_way.items():
            if (rows & on_the_way).any():
                raise InputError(
                    f"the metal that was added at {middle_of(added[rows & on_the_way])} is in the way of the {what}: "
                    "carry the bore and the keyway on through it"
                )


def _where_it_traps(found: Differences, part: Part, other: Part) -> str | None:
    """The place of added metal, if the other part could be slid on along the axis as drawn, and now cannot."""
    if not isinstance(other.shape, Turned):
        return None
    for pose in other.poses:
        before = _in_the_way(other.shape, _seen_from(pose, part.poses[0], found.spread.points))
        now = _in_the_way(other.shape, _seen_from(pose, part.poses[0], found.added.points))
        free = [blocking for drawn, blocking in zip(before, now, strict=True) if not drawn.any()]
        if free and all(blocking.any() for blocking in free):
            return middle_of(found.added[free[0]])
    return None


def _in_the_way(shape: Turned, points: Floats) -> tuple[Mask, Mask]:
    """The points that the shape's blank would meet as it is drawn off towards −z, and those towards +z."""
    radii = np.hypot(points[:, 0], points[:, 1])
    top = np.full((2, len(points)), -np.inf)
    bottom = np.full((2, len(points)), np.inf)
    for side, radius in enumerate((radii - _DEEP, radii + _DEEP)):
        for (r0, z0), (r1, z1) in shape.edges:
            if r0 != r1:
                crossed = (radius > min(r0, r1)) & (radius < max(r0, r1))
                height = z0 + (z1 - z0) * (radius[crossed] - r0) / (r1 - r0)
                top[side, crossed] = np.maximum(top[side, crossed], height)
                bottom[side, crossed] = np.minimum(bottom[side, crossed], height)
    return points[:, 2] < top.min(axis=0) - _DEEP, points[:, 2] > bottom.max(axis=0) + _DEEP
