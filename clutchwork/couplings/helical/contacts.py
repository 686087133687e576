"""Turns a ball's place and force in a groove into a contact, and judges whether Hertz holds there."""

from dataclasses import dataclass, fields, replace
from functools import partial
from math import hypot, inf

import numpy as np

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common.contacts import (
    ACROSS,
    ALONG,
    Ball,
    Edge,
    Joint,
    Patches,
    Surface,
    VaryingCurvature,
    ball_contact,
    ball_patches,
    lip,
    other_elements,
    square_edge,
)
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.geometry.shapes import Grooves
from clutchwork.mechanics.profiles import Touch

_NOSE = 0.4  # of the gap: the pressure ring's flat on either side of the ball's pole, at the least
_STEP = 1e-4  # mm along the path, for a derivative


@dataclass(frozen=True)
class Pressing:
    """The balls' contacts with one half's grooves, at a row of stations.

    `drag` is the friction on the half along its path, over the normal force. The half ends at the height `face`.
    """

    part: str
    grooves: Grooves
    material: Material
    ball: Ball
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
        return self.ball.radius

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

    def patches(self) -> Patches:
        return ball_patches(self.ball, self.material, self.force, self.curvature_along, self.touch.curvature)

    @property
    def above_face(self) -> Floats:
        return self.grooves.path.frames(self.stations).point(*self.point)[..., 2] - self.face

    def room_along(self) -> Floats:
        """The length of flank to the nearest place where it changes its shape."""
        path = self.grooves.path
        joints = [*self.grooves.stations, *([path.bend.start, path.bend_end] if path.bend else [])]
        return np.asarray(np.abs(np.subtract.outer(self.stations, joints)).min(axis=-1) * self.stretch)


def ball_of(p: Helical) -> Ball:
    return Ball(p.balls.diameter / 2, p.material(p.balls.material))


def centrifugal_force(p: Helical) -> float:
    """The centrifugal force on one ball."""
    return ball_of(p).centrifugal_force(p.load.spin, p.balls.pitch_diameter / 2)


def flank_contact(p: Helical, name: str, one: Pressing) -> PointContact:
    """The contact at one station."""
    touch = one.touch
    frame = one.grooves.path.frames(one.stations)
    sideways = frame.direction(np.cos(touch.angle), -np.sin(touch.angle))
    surface = Surface(
        material=one.material,
        curvature_along=float(one.curvature_along),
        curvature_across=float(touch.curvature),
        edges=(lip(float(touch.to_lip)), _face_edge(one, frame.along, sideways)),
        joints=(Joint(float(touch.to_root), ACROSS), Joint(float(one.room_along()), ALONG)),
        varying=VaryingCurvature("the mouth's radius", partial(_radius_change, one)),
        on_lip=bool(touch.curvature > 0),
    )
    return ball_contact(
        one.part,
        name,
        ball=one.ball,
        surface=surface,
        force=float(one.force),
        centre=frame.point(touch.across, touch.down),
        direction=frame.direction(np.sin(touch.angle), np.cos(touch.angle)),
        across=sideways,
        along=frame.along,
        major_axis=_flattest_direction(one, surface, frame.along, sideways),
        drag=one.drag * frame.along,
        others=other_elements(p.balls.count, p.balls.load_sharing),
    )


def _face_edge(one: Pressing, along: Floats, sideways: Floats) -> Edge:
    """The half's face cuts the flank, which falls towards it as steeply as its two directions allow."""
    fall = hypot(along[2], sideways[2])
    if fall == 0:
        return square_edge("the half's face", inf)
    return square_edge("the half's face", float(one.above_face) / fall, (along[2] / fall, sideways[2] / fall))


def _flattest_direction(one: Pressing, surface: Surface, along: Floats, sideways: Floats) -> Floats:
    """The groove twists, so the line that the ball draws on the flank runs askew of the path."""
    path = one.grooves.path
    ahead = path.frames(one.stations + _STEP).point(*one.point)
    behind = path.frames(one.stations - _STEP).point(*one.point)
    drawn = unit(ahead - behind)
    skew = np.array([-(drawn @ sideways) / (drawn @ along), 1])
    gap = np.diag([1 / one.radius + surface.curvature_along, 0])
    gap += (1 / one.radius + surface.curvature_across) * np.outer(skew, skew)
    part_along, part_sideways = np.linalg.eigh(gap).eigenvectors[:, 0]
    return part_along * along + part_sideways * sideways


def _radius_change(one: Pressing, across: float) -> float:
    """The relative change of the gap's curvature along the path, from the patch's centre to its end."""
    moved = replace(one, touch=replace(one.touch, angle=one.touch.angle + across / one.radius))
    return abs(float((1 / one.radius + moved.curvature_along) / (1 / one.radius + one.curvature_along)) - 1)


def seat_push(p: Helical, flank_force: Floats | float, flank: PointContact) -> Floats:
    """The force on a seat, for each force on the inner flank. It is that force together with the centrifugal one."""
    return centrifugal_force(p) * np.array([1, 0, 0]) - np.multiply.outer(flank_force, flank.direction)


def seat_contact(p: Helical, grooves: Grooves, flank: PointContact) -> PointContact:
    """The contact in the outer groove's spherical end, opposite the inner `flank`."""
    profile = grooves.profile
    ball = ball_of(p)
    push = seat_push(p, flank.force, flank)
    direction = unit(push)
    frame = grooves.path.frames(grooves.stations[0])
    to_lip = ball.radius * (profile.lip_angle - np.arccos(direction @ frame.down))
    to_groove = ball.radius * np.arcsin(-direction @ frame.along)
    surface = Surface(
        material=p.material(p.outer.material),
        curvature_along=-1 / profile.flank_radius,
        curvature_across=-1 / profile.flank_radius,
        edges=(lip(float(to_lip)),),
        joints=(Joint(float(to_groove), ALONG),),
    )
    seat_centre = frame.point(profile.axis, profile.depth - profile.flank_radius)
    along_the_lip = unit(np.cross(frame.down, direction))
    return ball_contact(
        "outer",
        "seat",
        ball=ball,
        surface=surface,
        force=float(np.linalg.norm(push)),
        centre=seat_centre + (profile.flank_radius - ball.radius) * direction,
        direction=direction,
        across=np.cross(direction, along_the_lip),
        along=along_the_lip,
        others=flank.others,
    )


def ring_contact(p: Helical, force: float, height: float) -> PointContact:
    """A ball's pole on the flat nose of the pressure ring."""
    nose = square_edge("the edge of the ring's nose (widen groove.gap)", _NOSE * p.groove.gap)
    return ball_contact(
        "pressure_ring",
        "nose",
        ball=ball_of(p),
        surface=Surface(material=p.material(p.pressure_ring.material), edges=(nose,)),
        force=force,
        centre=(p.balls.pitch_diameter / 2, 0.0, height),
        direction=(0, 0, -1),
        across=(1, 0, 0),
        along=(0, 1, 0),
    )
