"""Turns a ball's place and force in a groove into a contact, and judges whether Hertz holds there."""

from dataclasses import dataclass, replace
from functools import partial
from math import hypot, inf

import numpy as np

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common import surfaces
from clutchwork.couplings.common.contacts import (
    ALONG,
    Ball,
    Edge,
    Joint,
    Patches,
    Surface,
    VaryingCurvature,
    ball_contact,
    ball_patches,
    flank_curvature,
    joints_across,
    lip,
    other_elements,
    square_edge,
)
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.touches import picked
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import Grooves
from clutchwork.mechanics.profiles import Touch

_NOSE = 0.4  # of the gap: the pressure ring's flat on either side of the ball's pole, at the least
_ON_THE_LIP = 1e-9  # mm of flank that are left
_STEP = 1e-4  # mm along the path, for a derivative


@dataclass(frozen=True, kw_only=True)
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
    drag: float
    face: float = -inf

    def at(self, index: int) -> "Pressing":
        """The contact at one of the stations."""
        return replace(self, stations=self.stations[index], touch=picked(self.touch, index), force=self.force[index])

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
        """A length of path is 1 − r·κ·cos θ times as long on the flank.

        κ is the path's curvature, r the contact's distance from it, and θ the angle from the path's principal normal
        to the contact.
        """
        across, down = self.point
        curvature_across, curvature_down = self.grooves.path.curvature(self.stations)
        return 1 - curvature_across * across - curvature_down * down

    @property
    def curvature_along(self) -> Floats:
        """The flank's curvature along the path is κ·cos θ/(1 − r·κ·cos θ), as on any tube round a curve."""
        curvature_across, curvature_down = self.grooves.path.curvature(self.stations)
        towards_contact = curvature_across * np.sin(self.touch.angle) + curvature_down * np.cos(self.touch.angle)
        return towards_contact / self.stretch

    def patches(self) -> Patches:
        return ball_patches(self.ball, self.material, self.force, self.curvature_along, self.touch.curvature)

    @property
    def place(self) -> Floats:
        """The contact in space."""
        return self.grooves.path.frames(self.stations).point(*self.point)

    @property
    def above_face(self) -> Floats:
        """The contact's height above the half's face. Where that is negative, the flank has been cut away."""
        _, _, height = self.place.T
        return height - self.face

    def room_along(self) -> Floats:
        """The length of flank to the nearest place where it changes its shape."""
        path = self.grooves.path
        joints = list(self.grooves.stations)
        if path.bend is not None:
            joints += [path.bend.start, path.bend_end]
        along_path = np.abs(np.subtract.outer(self.stations, joints)).min(axis=-1)
        return np.asarray(along_path * self.stretch)


def on_inner_half(
    p: Helical, tracks: Tracks, stations: Floats, touch: Touch, force: Floats, drag: float = 0.0
) -> Pressing:
    return Pressing(
        part="inner",
        grooves=tracks.inner,
        material=p.material(p.inner.material),
        ball=ball_of(p),
        stations=stations,
        touch=touch,
        force=force,
        drag=drag,
    )


def on_outer_half(p: Helical, tracks: Tracks, stations: Floats, touch: Touch, force: Floats, drag: float) -> Pressing:
    return Pressing(
        part="outer",
        grooves=tracks.outer,
        material=p.material(p.outer.material),
        ball=ball_of(p),
        stations=stations,
        touch=touch,
        force=force,
        drag=drag,
        face=tracks.face,
    )


def ball_of(p: Helical) -> Ball:
    return Ball(p.balls.radius, p.material(p.balls.material))


def centrifugal_force(p: Helical) -> float:
    """The centrifugal force on one ball."""
    return ball_of(p).centrifugal_force(p.load.spin, p.balls.pitch_radius)


def flank_contact(p: Helical, name: str, pressing: Pressing, *, site: str, interrupted_by: str = "") -> PointContact:
    """The contact of a `pressing` that has a single station."""
    touch = pressing.touch
    frame = pressing.grooves.path.frames(pressing.stations)
    sideways = frame.direction(np.cos(touch.angle), -np.sin(touch.angle))
    surface = Surface(
        material=pressing.material,
        curvature_along=float(pressing.curvature_along),
        curvature_across=float(touch.curvature),
        edges=(lip(float(touch.to_lip)), _face_edge(pressing, frame.along, sideways)),
        joints=(*joints_across(touch), Joint(float(pressing.room_along()), ALONG)),
        varying=(
            VaryingCurvature("the mouth's radius", partial(_radius_change, pressing)),
            flank_curvature(pressing.grooves.profile, touch),
        ),
        on_lip=bool(touch.curvature > 0 and touch.to_lip < _ON_THE_LIP),
        points=partial(
            surfaces.of_grooves,
            grooves=pressing.grooves,
            station=float(pressing.stations),
            contact=touch.point(pressing.radius),
        ),
        angle=float(touch.angle),
        interrupted_by=interrupted_by,
    )
    return ball_contact(
        pressing.part,
        name,
        site=site,
        ball=pressing.ball,
        surface=surface,
        force=float(pressing.force),
        centre=frame.point(touch.across, touch.down),
        direction=frame.direction(np.sin(touch.angle), np.cos(touch.angle)),
        across=sideways,
        along=frame.along,
        major_axis=_flattest_direction(pressing, surface, frame.along, sideways),
        drag=pressing.drag * frame.along,
        others=other_elements(p.balls.count, p.balls.load_sharing),
    )


def _face_edge(pressing: Pressing, along: Floats, sideways: Floats) -> Edge:
    """The half's face cuts the flank, which falls towards it as steeply as its two directions allow."""
    _, _, rise_along = along
    _, _, rise_sideways = sideways
    slope = hypot(rise_along, rise_sideways)
    if slope == 0:
        return square_edge("the half's face", inf)
    distance = float(pressing.above_face) / slope
    return square_edge("the half's face", distance, towards=(rise_along / slope, rise_sideways / slope))


def _flattest_direction(pressing: Pressing, surface: Surface, along: Floats, sideways: Floats) -> Floats:
    """The groove twists, so the line that the ball draws on the flank runs askew of the path.

    The gap's curvature across counts only for the distance from that line. The patch's major axis is the principal
    direction in which the gap is curved least.
    """
    path = pressing.grooves.path
    ahead = path.frames(pressing.stations + _STEP).point(*pressing.point)
    behind = path.frames(pressing.stations - _STEP).point(*pressing.point)
    drawn = unit(ahead - behind)
    skew = np.array([-(drawn @ sideways) / (drawn @ along), 1])
    gap_curvature = np.diag([1 / pressing.radius + surface.curvature_along, 0])
    gap_curvature += (1 / pressing.radius + surface.curvature_across) * np.outer(skew, skew)
    flattest, _sharpest = np.linalg.eigh(gap_curvature).eigenvectors.T
    part_along, part_sideways = flattest
    return part_along * along + part_sideways * sideways


def _radius_change(pressing: Pressing, across: float) -> float:
    """The relative change of the gap's curvature along the path, from the patch's centre to its end."""
    at_end = replace(pressing, touch=replace(pressing.touch, angle=pressing.touch.angle + across / pressing.radius))
    gap_at_end = 1 / pressing.radius + at_end.curvature_along
    gap_at_centre = 1 / pressing.radius + pressing.curvature_along
    return abs(float(gap_at_end / gap_at_centre) - 1)


def seat_push(p: Helical, flank_force: Floats | float, flank: PointContact) -> Floats:
    """The force on a seat, for each force on the inner flank. It is that force together with the centrifugal one."""
    outwards = np.array([1, 0, 0])  # the first ball rests at y = 0
    return centrifugal_force(p) * outwards - np.multiply.outer(flank_force, flank.direction)


def seat_contact(p: Helical, grooves: Grooves, flank: PointContact) -> PointContact:
    """The contact in the outer groove's spherical end, opposite the inner `flank`."""
    profile = grooves.profile
    ball = ball_of(p)
    push = seat_push(p, flank.force, flank)
    direction = unit(push)
    blind_end, _ = grooves.stations
    frame = grooves.path.frames(blind_end)
    from_the_bottom = float(np.arccos(direction @ frame.down))
    to_lip = ball.radius * (profile.lip_angle - from_the_bottom)
    to_groove = ball.radius * np.arcsin(-direction @ frame.along)
    seat_centre = frame.point(profile.axis, profile.depth - profile.flank_radius)
    along_the_lip = unit(np.cross(frame.down, direction))
    towards_the_lip = np.cross(along_the_lip, direction)
    surface = Surface(
        material=p.material(p.outer.material),
        curvature_along=-1 / profile.flank_radius,
        curvature_across=-1 / profile.flank_radius,
        edges=(lip(float(to_lip)),),
        joints=(Joint(float(to_groove), ALONG),),
        points=partial(
            surfaces.of_groove_end,
            profile=profile,
            centre=frame.point(profile.axis, 0),
            down=frame.down,
            into_groove=frame.along,
            contact=seat_centre + profile.flank_radius * direction,
            axes=np.array([towards_the_lip, along_the_lip]),
        ),
        angle=from_the_bottom,
    )
    return ball_contact(
        "outer",
        "seat",
        ball=ball,
        surface=surface,
        force=float(np.linalg.norm(push)),
        centre=seat_centre + (profile.flank_radius - ball.radius) * direction,
        direction=direction,
        across=towards_the_lip,
        along=along_the_lip,
        others=flank.others,
    )


def ring_contact(p: Helical, tracks: Tracks, spring_force: float, travel: float) -> PointContact:
    """The worst ball's pole on the flat nose of the pressure ring, when it has left its seat by `travel`."""
    nose = square_edge("the edge of the ring's nose (widen groove.gap)", _NOSE * p.groove.gap)
    return ball_contact(
        "pressure_ring",
        "nose",
        ball=ball_of(p),
        surface=Surface(material=p.material(p.pressure_ring.material), edges=(nose,)),
        force=spring_force * p.balls.worst_share,
        centre=(p.balls.pitch_radius, 0.0, tracks.ball_height - travel),
        direction=(0, 0, -1),
        across=(1, 0, 0),
        along=(0, 1, 0),
    )
