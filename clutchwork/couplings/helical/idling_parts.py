"""The layout and the parts of a freewheel without a spring. Its outer half is a ring in a screwed casing.

The balls can enter the inner grooves only from the side. A cone that widens towards the seats cannot be pushed far
enough through the outer half for that. Its ring groove is therefore in the cover, which goes on after the balls.
"""

from dataclasses import dataclass, replace
from math import ceil, cos, tan

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import END_FLOAT, RELIEF, Casing
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.parts import ball_part
from clutchwork.couplings.helical.idling import path_radius
from clutchwork.couplings.helical.layout import LEAST_WALL
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.parts import INNER_COLOUR, Parts, outer_half
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import Span
from clutchwork.geometry.parts import Pose
from clutchwork.geometry.shapes import Turned, stepped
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
    """The inner half has a grooved `collar`, and a journal in each of the casing's covers."""

    casing: Casing
    collar: Span
    inner_end: End


def layout_of(p: Helical, tracks: Tracks) -> IdlingLayout:
    collar = _collar(p, tracks)
    casing = _casing(p, tracks, faces=Span(collar.start - END_FLOAT, collar.end + END_FLOAT))
    casing.refuse_conflicts("outer.diameter", hub_table="outer")

    root = min(_beside_path(p, tracks, -tracks.inner.profile.depth, height) for height in collar)
    if root < max(p.inner.key.corner_radius + LEAST_WALL, casing.journal - _DEEPEST_UNDERCUT * p.balls.radius):
        raise InputError(
            f"inner.bore = {p.inner.bore:g} leaves no wall under grooves that reach down to a radius of {root:.3g}: "
            "use a smaller bore or cone.angle, or a larger balls.pitch_diameter"
        )
    floor = collar.end + casing.thickness
    end = end_of(
        "inner", p.inner, floor=floor, free=casing.free_below(p.inner), radius=casing.journal, key_from=collar.start
    )
    return IdlingLayout(casing=casing, collar=collar, inner_end=end)


def parts_of(p: Helical, tracks: Tracks, layout: IdlingLayout) -> Parts:
    seats = tuple(Pose((p.balls.pitch_radius, 0, tracks.ball_height), turn) for turn in p.balls.turns)
    return Parts(
        inner=layout.inner_end.half(p, _inner_shape(p, tracks, layout), INNER_COLOUR, "inner half"),
        outer=outer_half(p, _outer_shape(p, tracks, layout.casing), "outer half"),
        others=(
            ball_part(p, p.balls.diameter, p.balls.material, seats),
            *layout.casing.parts(p),
            *layout.inner_end.parts,
        ),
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
        skirt=_ring_groove(p, tracks, faces.start - RELIEF)[::-1] if p.taper > 0 else (),
        hub=Hub(end=p.outer.end, bore=p.outer.bore, key_length=p.outer.key_length, material=p.keys.material),
    )


def _inner_shape(p: Helical, tracks: Tracks, layout: IdlingLayout) -> Turned:
    start, end = layout.collar
    journal = layout.casing.journal
    land = _cone(p, tracks, -p.groove.gap / 2, (end, start))
    rest = *stepped((journal, layout.inner_end.floor, end)), *land, (journal, start)
    return replace(layout.inner_end.shape(rest), grooves=tracks.inner)


def _outer_shape(p: Helical, tracks: Tracks, casing: Casing) -> Turned:
    start, end = casing.ring
    rim = stepped((casing.rim, start, end))
    land = _cone(p, tracks, p.groove.gap / 2, (end, 0))
    ring_groove = () if casing.skirt else _ring_groove(p, tracks, start)
    return Turned((*rim, *land, *ring_groove), cuts=(casing.holes,), grooves=tracks.outer)
