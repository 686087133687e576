"""The balls' contacts at one position of the cycle, each in its part's own coordinates."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from math import cos, pi, sin

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common.contacts import (
    ALONG,
    Ball,
    Joint,
    Surface,
    ball_contact,
    ball_patches,
    square_edge,
)
from clutchwork.couplings.common.slip_cycle import History
from clutchwork.couplings.elliptic.layout import BLADE_PLAY, Layout
from clutchwork.couplings.elliptic.loading import frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import SLOT_PLAY
from clutchwork.couplings.elliptic.statics import Forces

_OPPOSITE = ((pi, 1.0),)  # the other station carries alike
_X, _Y, _Z = np.eye(3)


class Row(IntEnum):
    """One of a station's two balls. It is the index of that ball's run and forces."""

    INNER = 0
    OUTER = 1

    @property
    def other(self) -> "Row":
        return Row.OUTER if self is Row.INNER else Row.INNER

    @property
    def towards_cone(self) -> int:
        """+1 if the cone lies further from the axis than this ball, and else −1."""
        return 1 if self is Row.INNER else -1


@dataclass(frozen=True)
class Contacts:
    """In each method, k is a position of the cycle.

    Both balls meet the floor, the slot and the cone alike, so each of those histories follows the one that presses
    harder. The two walls differ.
    """

    p: Elliptic
    at: Layout
    forces: tuple[Forces, Forces]

    @cached_property
    def wall_histories(self) -> dict[Row, History]:
        return {
            row: self._history(
                "driven",
                f"{row.name.lower()} wall",
                self._driven,
                self.forces[row].wall,
                self._wall_curvatures(row),
                case_name="worst contact" if row is Row.INNER else "worst outer wall",
            )
            for row in Row
        }

    @cached_property
    def floor_history(self) -> History:
        force = np.max([ball.floor for ball in self.forces], axis=0)
        return self._history("driven", "floor", self._driven, force, case_name="worst floor")

    @cached_property
    def slot_history(self) -> History:
        return self._history("driving", "slot", self._driving, np.max([ball.slot for ball in self.forces], axis=0))

    @cached_property
    def cone_history(self) -> History:
        force = np.max([ball.cone for ball in self.forces], axis=0)
        return self._history("cone", "flank", self._cam, force, (sin(self.at.cone.angle) / self._cone_radii, 0))

    @property
    def histories(self) -> tuple[History, ...]:
        return *self.wall_histories.values(), self.floor_history, self.slot_history, self.cone_history

    def wall(self, row: Row, k: int) -> PointContact:
        s = self.at.sections
        run = s.cycle.runs[row]
        phi = s.cycle.wall_angle
        frame = run.path.frames(run.parameter[k], 0, -1)
        touch = s.wall.touch()
        along, across = self._wall_curvatures(row)
        to_foot = s.outline[-len(s.wall.outline) + s.wall.flank].length - float(touch.to_lip)
        surface = Surface(
            material=self._driven,
            curvature_along=float(along[k]),
            curvature_across=across,
            edges=(square_edge("an edge", float(touch.to_lip)),),
            joints=(Joint(to_foot),),
        )
        return self._contact(
            self.wall_histories[row],
            k,
            surface=surface,
            force=self.forces[row].wall[k],
            centre=frame.origin,
            direction=frame.direction(sin(phi), cos(phi)),
            along=frame.along,
            drag=self.p.friction * frame.along,
        )

    def floor(self, row: Row, k: int) -> PointContact:
        s = self.at.sections
        run = s.cycle.runs[row]
        frame = run.path.frames(run.parameter[k], 0, -1)
        return self._contact(
            self.floor_history,
            k,
            surface=Surface(material=self._driven, joints=(Joint(s.outline[0].start[0]),)),
            force=self.forces[row].floor[k],
            centre=frame.origin,
            direction=-_Z,
            along=frame.along,
            drag=frictions(self.p).floor * frame.along,
        )

    def slot(self, row: Row, k: int) -> PointContact:
        """The ball lags behind the slot's middle by its play."""
        s = self.at.sections
        forces = self.forces[row]
        epsilon = s.cycle.slot_angle
        behind = -np.sign(forces.tangential[k]) * _Y
        to_window = (s.slot.ball_radius * cos(epsilon) - self.at.cone.width / 2 - BLADE_PLAY) / sin(epsilon)
        edges = square_edge("an edge", float(s.slot.touch().to_lip)), square_edge("an edge", to_window)
        return self._contact(
            self.slot_history,
            k,
            surface=Surface(material=self._driving, edges=edges),
            force=forces.slot[k],
            centre=s.cycle.runs[row].radius[k] * _X + SLOT_PLAY / cos(epsilon) * behind,
            direction=cos(epsilon) * behind + sin(epsilon) * _Z,
            along=_X,
            drag=row.towards_cone * s.cycle.closing[k] * frictions(self.p).slot * _X,
        )

    def cone(self, k: int) -> PointContact:
        cone = self.at.cone
        radius = float(self._cone_radii[k])
        normal = cos(cone.angle) * _Z - sin(cone.angle) * _X
        to_ends = min(radius - cone.tip, cone.largest - radius) / cos(cone.angle)
        edges = square_edge("an edge", to_ends), square_edge("an edge", cone.width / 2, ALONG)
        return self._contact(
            self.cone_history,
            k,
            surface=Surface(material=self._cam, curvature_along=sin(cone.angle) / radius, edges=edges),
            force=self.cone_history.force[k],
            centre=radius * _X + cone.height(radius) * _Z - cone.ball_radius * normal,
            direction=normal,
            along=_Y,
            drag=self.at.sections.cycle.closing[k] * self.p.friction * np.cross(normal, _Y),
        )

    @cached_property
    def _ball(self) -> Ball:
        return Ball(self.at.sections.radius, self.p.material(self.p.balls.material))

    @cached_property
    def _driven(self) -> Material:
        return self.p.material(self.p.driven.material)

    @cached_property
    def _driving(self) -> Material:
        return self.p.material(self.p.driving.material)

    @cached_property
    def _cam(self) -> Material:
        return self.p.material(self.p.cam.material)

    @property
    def _cone_radii(self) -> Floats:
        """The cone's radius where the balls touch it, over the cycle."""
        return self.at.sections.cycle.half_spacing - self.at.cone.ball_radius * sin(self.at.cone.angle)

    def _wall_curvatures(self, row: Row) -> tuple[Floats, float]:
        """The wall's curvature along the path over the cycle, and that across it."""
        s = self.at.sections
        run = s.cycle.runs[row]
        inward = row.towards_cone * sin(s.cycle.wall_angle)
        path_radius = run.path.points(run.parameter)[2]
        return inward / (path_radius - s.radius * inward), float(s.wall.touch().curvature)

    def _history(
        self,
        part: str,
        name: str,
        material: Material,
        force: Floats,
        curvatures: tuple[ArrayLike, ArrayLike] = (0, 0),
        case_name: str = History.case_name,
    ) -> History:
        pressure = ball_patches(self._ball, material, force, *curvatures).peak_pressure
        turn = self.at.sections.cycle.turn
        return History(part=part, name=name, angle=turn, force=force, peak_pressure=pressure, case_name=case_name)

    def _contact(
        self,
        history: History,
        k: int,
        *,
        surface: Surface,
        force: float,
        centre: Floats,
        direction: Floats,
        along: Floats,
        drag: Floats,
    ) -> PointContact:
        return ball_contact(
            history.part,
            f"{history.name} at {np.degrees(history.angle[k]):.0f}° of turn",
            ball=self._ball,
            surface=surface,
            force=float(force),
            centre=centre,
            direction=direction,
            across=np.cross(direction, along),
            along=along,
            drag=drag,
            others=_OPPOSITE,
        )
