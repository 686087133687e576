"""A row's pinched balls as contacts on one disc, in that disc's own coordinates."""

from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.arrays import as_vector, turned, unit
from clutchwork.core.loads import PointContact
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.statics import Pinched, pinched
from clutchwork.couplings.parameters import known
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Profile

_EDGE_CLEARANCE = 1.0  # semi-minor axes


@dataclass(frozen=True)
class Face:
    """One disc's groove. `lead` is +1 if the disc turns with the driving half, else −1."""

    part: str
    material: str
    row: int
    height: float
    down: int
    lead: int


def row_contacts(p: Eccentric, profile: Profile, face: Face, turn: float, force: float) -> list[PointContact]:
    """The first is the worst: the ball that stands on the offset's line, on the flank that is convex along its path."""
    materials = p.material(face.material), p.material(p.balls.material)
    offset = p.track.eccentricity * float(np.sin(turn / 2))
    return [
        _contact(p, profile, face, turn, ball)
        for ball in pinched(profile, known(p.balls.count), offset, force, *materials)
    ]


def _contact(p: Eccentric, profile: Profile, face: Face, turn: float, ball: Pinched) -> PointContact:
    r, radius, touch = profile.ball_radius, p.track.mean_radius, profile.climbed(ball.across)
    own = turned([p.track.eccentricity, 0, 0], face.row * pi)
    other = turned(own, -face.lead * turn)
    line = turned(
        [0, face.lead, 0], face.row * pi - face.lead * turn / 2
    )  # from the other groove's centre to this one's
    outward = unit((own + other) / 2 + radius * turned(line, ball.angle) - own)
    down, along = np.array([0, 0, face.down]), np.cross([0, 0, 1], outward)
    distance = radius + ball.side * ball.across
    sin, cos = ball.side * np.sin(touch.angle), np.cos(touch.angle)
    curvatures = float(-sin / (distance + r * sin)), float(touch.curvature)

    material, steel = p.material(face.material), p.material(p.balls.material)
    solution = hertz.ball_on_surface(ball.force, r, curvatures, material, steel)
    across_is_major = curvatures[1] <= curvatures[0]
    extent = solution.semi_major if across_is_major else solution.semi_minor
    solution, cut_off = hertz.near_edge(solution, extent, float(touch.to_lip), "the lip", _EDGE_CLEARANCE)
    if solution.valid and extent >= touch.to_root:
        solution = hertz.invalid(solution, "the patch spans two faces of different curvature")
    return PointContact(
        part=face.part,
        name=f"flank at {np.degrees(turn):.0f}° of turn",
        force=ball.force,
        centre=as_vector(own + distance * outward + np.array([0, 0, face.height]) + touch.down * down),
        radius=r,
        direction=as_vector(sin * outward + cos * down),
        major_axis=as_vector(cos * outward - sin * down if across_is_major else along),
        counterpart_material=steel,
        hertz=solution,
        edge_contact=cut_off,
        drag=as_vector(-face.lead * p.friction * along),
    )
