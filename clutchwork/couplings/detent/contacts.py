"""The worst ball's contacts as it climbs, each in its part's own coordinates. That ball starts on the x axis."""

from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, sin

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Moment, PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common import surfaces
from clutchwork.couplings.common.contacts import (
    ALONG,
    Ball,
    Joint,
    Others,
    Surface,
    ball_contact,
    ball_patches,
    other_elements,
    square_edge,
)
from clutchwork.couplings.common.slip_cycle import History
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.statics import Forces, turn_of
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles.outline import BLEND_CREASE

_X, _Y, _Z = np.eye(3)
_CLEAR_OF_THE_LAND = 1.1  # semi-axes of a patch


@dataclass(frozen=True)
class Contacts:
    """`forces` are those of all the balls. In each method, `index` is that of a position of the climb."""

    p: Detent
    layout: Layout
    forces: Forces

    @cached_property
    def turn(self) -> Floats:
        return turn_of(self.layout.climb, self.p.balls.pitch_radius)

    @cached_property
    def seat_history(self) -> History:
        """Where the patch reaches the land, that relieves it. So its pressure rises no further than just before."""
        climb = self.layout.climb
        force = self.p.balls.worst_share * self.forces.seats
        patches = ball_patches(self._ball, self._driven, force, climb.curvature, climb.round_curvature)
        to_the_land = climb.profile.lip_radius * (climb.angle - BLEND_CREASE)
        on_the_land = (np.arange(len(force)) > climb.on_lip) & (to_the_land < _CLEAR_OF_THE_LAND * patches.semi_along)
        pressure = patches.peak_pressure.copy()
        pressure[on_the_land] = pressure[on_the_land.argmax() - 1]
        return self._history("driven", "seat", force, pressure)

    @cached_property
    def hole_history(self) -> History:
        force = self.p.balls.worst_share * self.forces.holes
        patches = ball_patches(self._ball, self._driving, force, 0, self._hole_curvature)
        return self._history("driving", "hole", force, patches.peak_pressure)

    @cached_property
    def ring_history(self) -> History:
        """At the end of the climb, fewer balls may hold it up."""
        force = self.p.balls.worst_share * self.forces.ring
        force[-1] = self._on_the_land
        patches = ball_patches(self._ball, self._ring, force, 0, 0)
        return self._history("pressure_ring", "face", force, patches.peak_pressure)

    @property
    def histories(self) -> tuple[History, ...]:
        return self.seat_history, self.hole_history, self.ring_history

    def seat(self, index: int) -> PointContact:
        """The ball leaves its seat along a chord of the pitch circle."""
        climb = self.layout.climb
        radius = self.p.balls.pitch_radius
        half_turn = float(self.turn[index]) / 2
        phi = float(climb.angle[index])
        outwards = -sin(half_turn) * _X + cos(half_turn) * _Y
        frame = Frames(origin=radius * _X, along=np.cross(outwards, _Z), across=outwards, down=-_Z)
        uphill = cos(phi) * outwards + sin(phi) * _Z
        below = self._ball.radius * cos(phi) - float(climb.lift[index])
        surface = Surface(
            material=self._driven,
            curvature_across=float(climb.curvature[index]),
            curvature_along=float(climb.round_curvature[index]),
            joints=(Joint(float(climb.to_joint[index])),),
            points=partial(
                surfaces.of_seat, profile=climb.profile, frame=frame, contact=(float(climb.from_axis[index]), below)
            ),
            angle=phi,
        )
        return self._contact(
            self.seat_history,
            index,
            surface=surface,
            centre=frame.origin + climb.offset[index] * outwards + climb.lift[index] * _Z,
            direction=sin(phi) * outwards - cos(phi) * _Z,
            across=uphill,
            along=frame.along,
            drag=self.p.friction * uphill,
        )

    def hole(self, index: int) -> PointContact:
        """The ball lags behind the hole's middle by its play."""
        flange = self.layout.flange
        lift = float(self.layout.climb.lift[index])
        to_nearer_end = min(lift - flange.start, flange.end - lift)
        return self._contact(
            self.hole_history,
            index,
            surface=Surface(
                material=self._driving,
                curvature_across=self._hole_curvature,
                edges=(square_edge("the hole's end", to_nearer_end, towards=ALONG),),
            ),
            centre=(self.p.balls.pitch_radius, -self.layout.hole_play, lift),
            direction=-_Y,
            across=_X,
            along=_Z,
            drag=self.p.friction * _Z,
        )

    def ring(self, index: int) -> PointContact:
        centre = self.p.balls.pitch_radius * _X
        surface = Surface(material=self._ring)
        return self._contact(
            self.ring_history, index, surface=surface, centre=centre, direction=_Z, across=_X, along=_Y
        )

    @property
    def on_land(self) -> PointContact:
        """Between two engagements. The face is flat there, as the ring's is."""
        return ball_contact(
            "driven",
            "land",
            site="land",
            ball=self._ball,
            surface=Surface(material=self._driven),
            force=self._on_the_land,
            centre=self.p.balls.pitch_radius * _X,
            direction=-_Z,
            across=_X,
            along=_Y,
        )

    @cached_property
    def land_history(self) -> History:
        """Once a turn, every ball passes over the same land."""
        force = np.zeros_like(self.turn)
        force[-1] = self._on_the_land
        pressure = ball_patches(self._ball, self._driven, force, 0, 0).peak_pressure
        passes = 1 if self.layout.spacing.is_even else self.p.balls.count
        return History(part="driven", name="land", angle=self.turn, force=force, peak_pressure=pressure, passes=passes)

    @property
    def _on_the_land(self) -> float:
        share = self.layout.spacing.share * self.p.balls.count * self.p.balls.worst_share
        return min(share, 1) * float(self.forces.ring[-1])

    @cached_property
    def _ball(self) -> Ball:
        return Ball(self.p.balls.radius, self.p.material(self.p.balls.material))

    @property
    def _driven(self) -> Material:
        return self.p.material(self.p.driven.material)

    @property
    def _driving(self) -> Material:
        return self.p.material(self.p.driving.material)

    @property
    def _ring(self) -> Material:
        return self.p.material(self.p.pressure_ring.material)

    @property
    def _hole_curvature(self) -> float:
        return -2 / self.layout.holes.diameter

    @cached_property
    def _others(self) -> Others:
        evenly = other_elements(self.p.balls.count, self.p.balls.load_sharing)
        _, *angles = self.layout.spacing.angles
        return tuple((angle, share) for angle, (_, share) in zip(angles, evenly, strict=True))

    def _history(self, part: str, name: str, force: Floats, pressure: Floats) -> History:
        alike = 1 / self.p.balls.worst_share
        return History(part=part, name=name, angle=self.turn, force=force, peak_pressure=pressure, alike=alike)

    def _contact(
        self,
        history: History,
        index: int,
        *,
        surface: Surface,
        centre: ArrayLike,
        direction: Floats,
        across: Floats,
        along: Floats,
        drag: ArrayLike = (0.0, 0.0, 0.0),
    ) -> PointContact:
        return ball_contact(
            history.part,
            f"{history.name} at {self.layout.climb.lift[index]:.3g} mm of stroke",
            site=history.name,
            ball=self._ball,
            surface=surface,
            force=float(history.force[index]),
            centre=centre,
            direction=direction,
            across=across,
            along=along,
            drag=drag,
            others=self._others,
            moment=Moment(history.name, float(self.turn[index])),
        )
