"""Turns a ball's place and force in a groove into a contact, and judges whether Hertz holds there."""

from dataclasses import dataclass, fields, replace
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats, as_vector, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.family import other_balls
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.parameters import known
from clutchwork.geometry.shapes import Grooves
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Touch

_EDGE_CLEARANCE = 1.0  # in semi-minor axes; a free edge any nearer softens the body under the patch
_STEADY_RADIUS = 0.15  # change of the curvature along the path over a semi-axis; twice this puts Hertz 2 % out


@dataclass(frozen=True)
class Pressing:
    """The balls' contacts with one half's grooves, at a row of stations.

    `drag` is the friction on the half along its path, over the normal force. The half ends at the height `face`.
    """

    part: str
    grooves: Grooves
    material: Material
    ball: Material
    stations: Floats
    touch: Touch
    force: Floats
    drag: float = 0.0
    face: float = -np.inf

    def at(self, index: int) -> "Pressing":
        touch = Touch(*(getattr(self.touch, f.name)[index] for f in fields(Touch)))
        return replace(self, stations=self.stations[index], touch=touch, force=self.force[index])

    @property
    def radius(self) -> float:
        return self.grooves.profile.ball_radius

    @property
    def point(self) -> tuple[Floats, Floats]:
        """The contact in the groove's section."""
        touch = self.touch
        return touch.across + self.radius * np.sin(touch.angle), touch.down + self.radius * np.cos(touch.angle)

    @property
    def stretch(self) -> Floats:
        """Length on the flank for each length of path: 1 − r·κ·cos θ."""
        (across, down), (sideways, downwards) = self.point, self.grooves.path.curvature(self.stations)
        return 1 - sideways * across - downwards * down

    @property
    def curvature_along(self) -> Floats:
        """The flank's curvature along the path, κ·cos θ / (1 − r·κ·cos θ)."""
        sideways, downwards = self.grooves.path.curvature(self.stations)
        return (sideways * np.sin(self.touch.angle) + downwards * np.cos(self.touch.angle)) / self.stretch

    def ellipses(self) -> tuple[Floats, Floats, Floats]:
        """Hertz's semi-axis along the path, that across it, and the peak pressure."""
        along, across = 1 / self.radius + self.curvature_along, 1 / self.radius + self.touch.curvature
        a, b, pressure = hertz.ellipse(self.force, along, across, hertz.contact_modulus(self.material, self.ball))
        return np.where(along < across, a, b), np.where(along < across, b, a), pressure

    @property
    def above_face(self) -> Floats:
        return self.grooves.path.frames(self.stations).point(*self.point)[..., 2] - self.face

    def room_along(self) -> Floats:
        """The length of flank to the nearest place where it changes its shape."""
        path = self.grooves.path
        joints = [*self.grooves.stations, *([path.bend.start, path.bend_end] if path.bend else [])]
        return np.asarray(np.abs(np.subtract.outer(self.stations, joints)).min(axis=-1) * self.stretch)


def centrifugal_force(p: Helical) -> float:
    """On one ball."""
    mass = 1e-12 * p.material(p.balls.material).density * pi * p.balls.diameter**3 / 6
    return mass * p.load.spin**2 * p.balls.pitch_diameter / 2


def flank_contact(p: Helical, name: str, one: Pressing) -> PointContact:
    """The contact at one station."""
    r, touch, path = one.radius, one.touch, one.grooves.path
    curvatures = float(one.curvature_along), float(touch.curvature)
    solution = hertz.ball_on_surface(float(one.force), r, curvatures, one.material, one.ball)
    along, across, _ = one.ellipses()
    on_lip = curvatures[1] > 0
    cut_off = bool(across >= touch.to_lip)
    frame = path.frames(one.stations)
    sideways = frame.direction(np.cos(touch.angle), -np.sin(touch.angle))
    at_face = bool(np.hypot(along * frame.along[2], across * sideways[2]) >= one.above_face)
    if on_lip:
        solution = hertz.invalid(solution, "the ball bears on the lip's radius, which is no half-space")
    elif cut_off:
        solution = hertz.invalid(solution, "the lip cuts off the patch")
    elif at_face:
        solution = hertz.invalid(solution, "the half's face cuts off the patch")
    elif across >= touch.to_root or along >= one.room_along():
        solution = hertz.invalid(solution, "the patch spans two faces of different curvature")
    elif across + _EDGE_CLEARANCE * solution.semi_minor >= touch.to_lip:
        solution = hertz.invalid(solution, "the patch ends close to the lip")
    elif _radius_change(one, float(across)) > _STEADY_RADIUS:
        solution = hertz.invalid(solution, "the mouth's radius changes along the patch")

    # The groove twists, so the line that the ball draws on the flank runs askew of the path.
    step = 1e-4
    drawn = unit(
        path.frames(one.stations + step).point(*one.point) - path.frames(one.stations - step).point(*one.point)
    )
    skew = np.array([-(drawn @ sideways) / (drawn @ frame.along), 1])
    gap = np.diag([1 / r + curvatures[0], 0]) + (1 / r + curvatures[1]) * np.outer(skew, skew)
    flattest = np.linalg.eigh(gap)[1][:, 0]
    return PointContact(
        part=one.part,
        name=name,
        force=float(one.force),
        centre=as_vector(frame.point(touch.across, touch.down)),
        radius=r,
        direction=as_vector(frame.direction(np.sin(touch.angle), np.cos(touch.angle))),
        major_axis=as_vector(flattest[0] * frame.along + flattest[1] * sideways),
        counterpart_material=one.ball,
        hertz=solution,
        edge_contact=on_lip or cut_off or at_face,
        others=other_balls(p.balls.count, p.balls.load_sharing),
        drag=as_vector(one.drag * frame.along),
    )


def _radius_change(one: Pressing, across: float) -> float:
    """The relative change of the gap's curvature along the path, from the patch's centre to its end."""
    moved = replace(one, touch=replace(one.touch, angle=one.touch.angle + across / one.radius))
    return abs(float((1 / one.radius + moved.curvature_along) / (1 / one.radius + one.curvature_along)) - 1)


def seat_contact(p: Helical, grooves: Grooves, flank: PointContact) -> PointContact:
    """The contact in the outer groove's spherical end. It takes the inner flank's force, and the centrifugal one."""
    profile, r = grooves.profile, flank.radius
    push = centrifugal_force(p) * np.array([1, 0, 0]) - flank.force * np.array(flank.direction)
    force, direction = float(np.linalg.norm(push)), unit(push)
    curvatures = (-1 / profile.flank_radius,) * 2
    solution = hertz.ball_on_surface(force, r, curvatures, p.material(p.outer.material), flank.counterpart_material)
    frame = grooves.path.frames(grooves.stations[0])
    to_lip = r * (profile.lip_angle - np.arccos(direction @ frame.down))
    to_groove = r * np.arcsin(-direction @ frame.along)
    cut_off = bool(solution.semi_major >= to_lip)
    if cut_off:
        solution = hertz.invalid(solution, "the lip cuts off the patch")
    elif solution.semi_major >= to_groove:
        solution = hertz.invalid(solution, "the patch spans two faces of different curvature")
    elif (1 + _EDGE_CLEARANCE) * solution.semi_major >= to_lip:
        solution = hertz.invalid(solution, "the patch ends close to the lip")
    seat_centre = frame.point(profile.axis, profile.depth - profile.flank_radius)
    centre = seat_centre + (profile.flank_radius - r) * direction
    return replace(
        flank,
        part="outer",
        name="seat",
        force=force,
        major_axis=as_vector(unit(np.cross(direction, np.cross(frame.down, direction)))),  # across the lip
        centre=as_vector(centre),
        direction=as_vector(direction),
        hertz=solution,
        edge_contact=cut_off,
    )


def ring_contact(p: Helical, force: float, height: float) -> PointContact:
    """A ball's pole on the flat nose of the pressure ring."""
    r, ball = p.balls.diameter / 2, p.material(p.balls.material)
    solution = hertz.ball_on_surface(force, r, (0, 0), p.material(p.pressure_ring.material), ball)
    cut_off = solution.semi_major >= 0.4 * known(p.groove.gap)
    if cut_off:
        solution = hertz.invalid(solution, "the patch is wider than the ring's nose; widen groove.gap")
    centre = p.balls.pitch_diameter / 2, 0.0, height
    return PointContact("pressure_ring", "nose", force, centre, r, (0, 0, -1), (1, 0, 0), ball, solution, cut_off)
