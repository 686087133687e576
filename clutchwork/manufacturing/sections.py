"""The sections of a part's grooves, normal to their paths, for pictures and drawings."""

from dataclasses import dataclass

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import Shape, Track, Turned
from clutchwork.mechanics.profiles import Profile, Segment


@dataclass(frozen=True, eq=False)
class GrooveSection:
    """`outline` is (across, down) from the centre of a ball on the path, between the ends of the lips."""

    outline: Floats
    ball_radius: float
    contact_angle: float
    profile: Profile | None


def _points(segments: tuple[Segment, ...]) -> Floats:
    return np.array([segment.point(t) for segment in segments for t in np.linspace(0, 1, 25 if segment.turn else 2)])


def section_of(profile: Profile) -> GrooveSection:
    half = _points(profile.surface)
    outline = np.vstack([half[::-1] * [-1, 1], half]) + np.array([profile.axis, 0])
    return GrooveSection(outline, profile.ball_radius, profile.contact_angle, profile)


def groove_sections(shape: Shape) -> list[GrooveSection]:
    """One for each different section."""
    if not isinstance(shape, Turned):
        return []
    found: dict[object, GrooveSection] = {}
    for groove in (*filter(None, [shape.grooves]), *shape.face_grooves):
        if isinstance(groove, Track):
            wall = np.vstack([[-1.2 * groove.ball_radius, groove.ball_radius], _points(groove.wall[:-2])])
            found[groove.wall] = GrooveSection(wall, groove.ball_radius, groove.contact_angle, None)
        else:
            found[groove.profile] = section_of(groove.profile)
    return list(found.values())
