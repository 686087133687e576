"""The balls' contacts at one position of the cycle, each in its part's own coordinates."""

from dataclasses import dataclass
from functools import cached_property, partial
from math import cos, pi, sin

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
    Surface,
    ball_contact,
    ball_patches,
    flank_curvature,
    square_edge,
)
from clutchwork.couplings.common.slip_cycle import History
from clutchwork.couplings.elliptic.kinematics import STATIONS, Row
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import SLOT_PLAY
from clutchwork.couplings.elliptic.statics import Forces
from clutchwork.couplings.elliptic.station import BLADE_PLAY
from clutchwork.mechanics.paths import Frames

_OPPOSITE = ((pi, 1.0),)  # the other station carries alike
_X, _Y, _Z = np.eye(3)


@dataclass(frozen=True)
class Contacts:
    """In each method, `index` is that of a position of the cycle.

    Both balls meet the floor, the slot and the cone alike, so each of those histories follows the one that presses
    harder. The two walls differ.
    """

    p: Elliptic
    layout: Layout
    forces: dict[Row, Forces]

    @cached_property
    def wall_histories(self) -> dict[Row, History]:
        return {
            row: self._history(
                "driven",
                f"{row.value} wall",
                material=self._driven_material,
                force=self.forces[row].wall,
                curvature_along=self._wall_curvature_along(row),
                curvature_across=float(self.layout.sections.wall.touch().curvature),
                case_name="worst contact" if row is Row.INNER else "worst outer wall",
                alike=STATIONS,
            )
            for row in Row
        }

    @cached_property
    def floor_history(self) -> History:
        force = np.max([ball.floor for ball in self.forces.values()], axis=0)
        return self._history("driven", "floor", material=self._driven_material, force=force, case_name="worst floor")

    @cached_property
    def slot_history(self) -> History:
        force = np.max([ball.slot for ball in self.forces.values()], axis=0)
        return self._history("driving", "slot", material=self._driving_material, force=force)

    @cached_property
    def cone_history(self) -> History:
        force = np.max([ball.cone for ball in self.forces.values()], axis=0)
        return self._history(
            "cone", "flank", material=self._cone_material, force=force, curvature_along=self._cone_curvature
        )

    @property
    def histories(self) -> tuple[History, ...]:
        return *self.wall_histories.values(), self.floor_history, self.slot_history, self.cone_history

    def wall(self, row: Row, index: int) -> PointContact:
        sections = self.layout.sections
        phi = self.layout.cycle.angles.wall
        frame = self._frame(row, index)
        touch = sections.wall.touch()
        run = self.layout.cycle.run(row)
        surface = Surface(
            material=self._driven_material,
            curvature_along=float(self._wall_curvature_along(row)[index]),
            curvature_across=float(touch.curvature),
            edges=(square_edge("an edge", float(touch.to_lip), rounded=True),),
            joints=(Joint(sections.to_foot), Joint(float(touch.to_joint))),
            varying=(flank_curvature(sections.wall, touch),),
            points=partial(
                surfaces.of_circular_groove,
                frame=frame,
                curvature=row.towards_cone / float(run.path.points(run.parameter[index]).radius),
                outline=sections.wall_outline,
                contact=touch.point(sections.ball_radius),
            ),
            angle=phi,
        )
        return self._contact(
            self.wall_histories[row],
            index,
            surface=surface,
            force=self.forces[row].wall[index],
            centre=frame.origin,
            direction=frame.direction(across=sin(phi), down=cos(phi)),
            across=frame.direction(across=cos(phi), down=-sin(phi)),
            along=frame.along,
            drag=self.p.friction * frame.along,
        )

    def floor(self, row: Row, index: int) -> PointContact:
        frame = self._frame(row, index)
        return self._contact(
            self.floor_history,
            index,
            surface=Surface(material=self._driven_material, joints=(Joint(self.layout.sections.floor_edge),)),
            force=self.forces[row].floor[index],
            centre=frame.origin,
            direction=-_Z,
            along=frame.along,
            drag=self.p.track.floor_friction * frame.along,
        )

    def slot(self, row: Row, index: int) -> PointContact:
        """The slot lies along the x axis, and the ball lags behind its middle by its play."""
        cycle = self.layout.cycle
        slot = self.layout.sections.slot
        forces = self.forces[row]
        epsilon = cycle.angles.slot
        behind = -np.sign(forces.tangential[index]) * _Y
        to_lip = float(slot.touch().to_lip)
        to_window = (slot.ball_radius * cos(epsilon) - self.layout.cone.width / 2 - BLADE_PLAY) / sin(epsilon)
        edges = square_edge("an edge", to_lip), square_edge("an edge", to_window)
        return self._contact(
            self.slot_history,
            index,
            surface=Surface(material=self._driving_material, edges=edges),
            force=forces.slot[index],
            centre=cycle.run(row).radius[index] * _X + SLOT_PLAY / cos(epsilon) * behind,
            direction=cos(epsilon) * behind + sin(epsilon) * _Z,
            along=_X,
            drag=row.towards_cone * cycle.closing[index] * self.p.cam.slot_friction * _X,
        )

    def cone(self, index: int) -> PointContact:
        """The ball stands on the x axis, and `along` runs round the cone, from one flat to the other."""
        cone = self.layout.cone
        radius = float(self._cone_radii[index])
        normal = cos(cone.angle) * _Z - sin(cone.angle) * _X
        to_nearer_end = min(radius - cone.tip, cone.largest - radius) / cos(cone.angle)
        surface = Surface(
            material=self._cone_material,
            curvature_along=float(self._cone_curvature[index]),
            edges=(square_edge("an edge", to_nearer_end), square_edge("an edge", cone.width / 2, towards=ALONG)),
        )
        return self._contact(
            self.cone_history,
            index,
            surface=surface,
            force=self.cone_history.force[index],
            centre=radius * _X + cone.height(radius) * _Z - cone.ball_radius * normal,
            direction=normal,
            along=_Y,
            drag=self.layout.cycle.closing[index] * self.p.friction * np.cross(normal, _Y),
        )

    @cached_property
    def _ball(self) -> Ball:
        return Ball(self.layout.sections.ball_radius, self.p.material(self.p.balls.material))

    @cached_property
    def _driven_material(self) -> Material:
        return self.p.material(self.p.driven.material)

    @cached_property
    def _driving_material(self) -> Material:
        return self.p.material(self.p.driving.material)

    @cached_property
    def _cone_material(self) -> Material:
        return self.p.material(self.p.cam.material)

    @property
    def _cone_radii(self) -> Floats:
        """The cone's radius where the balls touch it, over the cycle."""
        cone = self.layout.cone
        return self.layout.cycle.half_spacing - cone.ball_radius * sin(cone.angle)

    @property
    def _cone_curvature(self) -> Floats:
        """Round the cone, κ = sin β/(its radius there), by Meusnier's theorem. A wedge's track is hollow."""
        track_radius = self.layout.cone.track_radius
        if track_radius is not None:
            return np.full_like(self._cone_radii, -1 / track_radius)
        return sin(self.layout.cone.angle) / self._cone_radii

    def _wall_curvature_along(self, row: Row) -> Floats:
        """κ = cos θ/(ρ − r·cos θ), beside a path whose radius of curvature is ρ, for a ball of radius r.

        θ lies between the directions to the contact and to the path's centre, so cos θ = ±sin φ. The inner wall is
        convex, and the outer concave.
        """
        run = self.layout.cycle.run(row)
        cos_theta = row.towards_cone * sin(self.layout.cycle.angles.wall)
        path_radius = run.path.points(run.parameter).radius
        return cos_theta / (path_radius - self._ball.radius * cos_theta)

    def _frame(self, row: Row, index: int) -> Frames:
        """The ball's place and axes in the driven half."""
        run = self.layout.cycle.run(row)
        return run.path.frames(run.parameter[index], height=0, down=-1)

    def _history(
        self,
        part: str,
        name: str,
        *,
        material: Material,
        force: Floats,
        curvature_along: ArrayLike = 0,
        curvature_across: ArrayLike = 0,
        case_name: str = History.case_name,
        alike: int = len(Row) * STATIONS,
    ) -> History:
        patches = ball_patches(self._ball, material, force, curvature_along, curvature_across)
        return History(
            part=part,
            name=name,
            angle=self.layout.cycle.turn,
            force=force,
            peak_pressure=patches.peak_pressure,
            case_name=case_name,
            alike=alike,
        )

    def _contact(
        self,
        history: History,
        index: int,
        *,
        surface: Surface,
        force: float,
        centre: Floats,
        direction: Floats,
        along: Floats,
        drag: Floats,
        across: Floats | None = None,
    ) -> PointContact:
        return ball_contact(
            history.part,
            f"{history.name} at {np.degrees(history.angle[index]):.0f}° of turn",
            site=history.name,
            ball=self._ball,
            surface=surface,
            force=float(force),
            centre=centre,
            direction=direction,
            across=np.cross(direction, along) if across is None else across,
            along=along,
            drag=drag,
            others=_OPPOSITE,
            moment=Moment(history.name, float(history.angle[index])),
        )
