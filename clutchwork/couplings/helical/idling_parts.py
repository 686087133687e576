"""The layout and the parts of a freewheel without a spring. Its outer half is a ring in a screwed casing."""

from dataclasses import dataclass
from math import ceil, cos, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import END_FLOAT, Casing
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.parts import ball_part
from clutchwork.couplings.helical.idling import path_radius
from clutchwork.couplings.helical.layout import LEAST_WALL
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.parts import Parts, inner_half, outer_half
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import Pose, Span, Turned, stepped
from clutchwork.mechanics.profiles import Point

# The proportions are rules of our own.
_RING_PLAY = 0.15  # mm beyond an idling ball, and beyond the grooves' bottoms
_END_WALL = 0.3  # behind a groove's blind end, in ball radii
_LEAST_END_WALL = 0.6  # mm
_JOURNAL_WALLS = 0.15  # on the diameter beyond the keyway's corners, over the bore
_LEAST_JOURNAL_WALLS = 2  # mm
_DEEPEST_UNDERCUT = 0.5  # of the grooves' bottoms below the journals, in ball radii
_DECIMALS = 6  # of a radius on the cone


@dataclass(frozen=True, kw_only=True)
class IdlingLayout:
    """The inner half fills `inner_span`: its grooved `collar`, and a journal in each of the casing's covers."""

    casing: Casing
    collar: Span
    inner_span: Span


def layout_of(p: Helical, tracks: Tracks) -> IdlingLayout:
    collar = _collar(p, tracks)
    casing = _casing(p, tracks, faces=Span(collar.start - END_FLOAT, collar.end + END_FLOAT))
    casing.refuse_conflicts("outer.diameter")

    root = min(_beside_path(p, tracks, -tracks.inner.profile.depth, height) for height in collar)
    if root < max(p.inner.key.corner_radius + LEAST_WALL, casing.journal - _DEEPEST_UNDERCUT * p.balls.radius):
        raise InputError(
            f"inner.bore = {p.inner.bore:g} leaves no wall under grooves that reach down to a radius of {root:.3g}: "
            "use a smaller bore or cone.angle, or a larger balls.pitch_diameter"
        )
    inner_span = Span(collar.start - casing.thickness, collar.end + casing.thickness)
    if p.inner.key_length > inner_span.length:
        raise InputError(
            f"inner.key_length = {p.inner.key_length:g} is longer than the inner half, {inner_span.length:.4g} mm"
        )
    return IdlingLayout(casing=casing, collar=collar, inner_span=inner_span)


def parts_of(p: Helical, tracks: Tracks, layout: IdlingLayout) -> Parts:
    seats = tuple(Pose((p.balls.pitch_radius, 0, tracks.ball_height), turn) for turn in p.balls.turns)
    return Parts(
        inner=inner_half(p, _inner_shape(p, tracks, layout), f"inner half; {p.inner.description}"),
        outer=outer_half(p, _outer_shape(p, tracks, layout.casing), "outer half, with the ring groove"),
        others=(ball_part(p, p.balls.diameter, p.balls.material, seats), *layout.casing.parts(p)),
    )


def _beside_path(p: Helical, tracks: Tracks, offset: float, height: float) -> float:
    """The radius at this height of the cone that lies `offset` outside the balls' path."""
    return round(path_radius(p, tracks, height) + offset / cos(p.taper), _DECIMALS)


def _cone(p: Helical, tracks: Tracks, offset: float, heights: tuple[float, float]) -> tuple[Point, ...]:
    """A length of that cone, as part of an outline."""
    return tuple((_beside_path(p, tracks, offset, height), height) for height in heights)


def _ring_groove(p: Helical, tracks: Tracks, face: float) -> tuple[Point, ...]:
    """The balls idle between the outer grooves' mouths, at z = 0, and the ring's `face`."""
    return _cone(p, tracks, tracks.outer.profile.depth + _RING_PLAY, (0, face))


def _collar(p: Helical, tracks: Tracks) -> Span:
    profile = tracks.inner.profile
    _, _, (first, last) = tracks.inner.frames(2).origin.T
    end_wall = max(_END_WALL * p.balls.radius, _LEAST_END_WALL)
    margin = profile.reach + profile.depth * abs(tan(p.taper)) + end_wall
    return Span(round(float(first) - margin, 1), round(float(last) + margin, 1))


def _casing(p: Helical, tracks: Tracks, faces: Span) -> Casing:
    key = p.inner.key
    journal_diameter = ceil(2 * key.corner_radius + max(_LEAST_JOURNAL_WALLS, _JOURNAL_WALLS * key.shaft))
    in_ring_groove = max(radius for radius, _ in _ring_groove(p, tracks, faces.start))
    in_seats = _beside_path(p, tracks, tracks.outer.profile.depth, tracks.ball_height + p.balls.radius)
    return Casing(
        journal=journal_diameter / 2,
        inside=max(in_ring_groove, in_seats),
        rim=p.outer.diameter / 2,
        faces=faces,
        hub=Hub(bore=p.outer.bore, key_length=p.outer.key_length, material=p.keys.material),
    )


def _inner_shape(p: Helical, tracks: Tracks, layout: IdlingLayout) -> Turned:
    whole = layout.inner_span
    collar = layout.collar
    land = _cone(p, tracks, -p.groove.gap / 2, collar)
    journals_and_bore = stepped(
        (layout.casing.journal, collar.end, whole.end),
        (p.inner.key.shaft / 2, whole.end, whole.start),
        (layout.casing.journal, whole.start, collar.start),
    )
    return Turned((*land, *journals_and_bore), cuts=(p.inner.keyway(whole),), grooves=tracks.inner)


def _outer_shape(p: Helical, tracks: Tracks, casing: Casing) -> Turned:
    start, end = casing.faces
    rim = stepped((casing.rim, start, end))
    land = _cone(p, tracks, p.groove.gap / 2, (end, 0))
    return Turned((*rim, *land, *_ring_groove(p, tracks, start)), cuts=(casing.holes,), grooves=tracks.outer)
