"""The sections of a part's grooves, normal to their paths, for pictures and drawings."""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.geometry.features import Branches, FaceGroove, Grooves, Track
from clutchwork.geometry.shapes import Shape, Turned
from clutchwork.mechanics.profiles import Curve, Profile, Run, Segment

_POINTS_ON_AN_ARC = 25
_FLOOR_SHOWN = 1.2  # of a track, beyond the ball's centre, over its radius


@dataclass(frozen=True, eq=False)
class GrooveSection:
    """`outline` is (across, down) from the centre of a ball on the path, between the ends of the lips.

    `surface` is its loaded half, from the line across = `axis`. A track's wall has no other half, and no `profile`.
    """

    outline: Floats
    ball_radius: float
    contact_angle: float
    profile: Profile | None
    surface: tuple[Segment, ...]
    axis: float
    needs_file: bool

    @property
    def depth(self) -> float:
        return float(self.outline[:, 1].max())

    @property
    def contact(self) -> tuple[Segment, float]:
        """The segment that the ball touches, and the share of it at which it does. It is not the lip."""
        *flank, _ = self.surface
        run = Run.of(flank)
        seen_at = np.arctan2(run.places.across + self.axis, run.places.down)
        segment, share = run.segment_at(run.mark_where(seen_at, self.contact_angle))
        if isinstance(segment, Curve):  # the ball may be drawn off its loaded place, but the slope there is the same
            along = Run.of([segment])
            share = along.mark_where(along.places.angle, self.contact_angle)
        return segment, share


def _points(segments: tuple[Segment, ...]) -> Floats:
    return np.array(
        [
            segment.point(share)
            for segment in segments
            for share in np.linspace(0, 1, _POINTS_ON_AN_ARC if segment.turn else 2)
        ]
    )


def section_of(profile: Profile) -> GrooveSection:
    half = _points(profile.surface)
    outline = np.vstack([half[::-1] * [-1, 1], half]) + np.array([profile.axis, 0])
    return GrooveSection(
        outline, profile.ball_radius, profile.contact_angle, profile, profile.surface, profile.axis, profile.needs_file
    )


def section_of_groove(groove: Grooves | FaceGroove) -> GrooveSection:
    if not isinstance(groove, Track):
        return section_of(groove.profile)
    wall = np.vstack([[-_FLOOR_SHOWN * groove.ball_radius, groove.ball_radius], _points(groove.surface)])
    return GrooveSection(
        wall, groove.ball_radius, groove.contact_angle, None, groove.surface, 0, groove.profile.needs_file
    )


def groove_sections(shape: Shape) -> list[GrooveSection]:
    """Each different section, once."""
    if not isinstance(shape, Turned):
        return []
    grooves = *filter(None, [shape.grooves]), *shape.face_grooves
    different = {groove.wall if isinstance(groove, Track) else groove.profile: groove for groove in grooves}
    return [section_of_groove(groove) for groove in different.values()]


def every_section(shape: Shape) -> list[GrooveSection]:
    """Those, and then that of a ring groove which they run out of."""
    face_grooves = shape.face_grooves if isinstance(shape, Turned) else ()
    rings = (groove.ring for groove in face_grooves if isinstance(groove, Branches) and groove.ring is not None)
    return groove_sections(shape) + [section_of_groove(ring) for ring in rings]
