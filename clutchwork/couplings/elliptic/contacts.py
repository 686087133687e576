"""The balls' contacts at one position of the cycle, each in its part's own coordinates."""

from dataclasses import dataclass
from math import cos, inf, pi, sin

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, as_vector
from clutchwork.core.loads import PointContact
from clutchwork.couplings.elliptic.layout import BLADE_PLAY, Layout
from clutchwork.couplings.elliptic.loading import frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import SLOT_PLAY
from clutchwork.couplings.elliptic.statics import Forces
from clutchwork.mechanics import hertz

_OPPOSITE = ((pi, 1.0),)
_EDGE_CLEARANCE = 2.0  # semi-minor axes; these edges are square, and soften the body from further off than a lip does
_X, _Y, _Z = np.eye(3)
BALLS = ("inner", "outer")


@dataclass(frozen=True)
class Contacts:
    """In each method, k is a position of the cycle, and `ball` is 0 for the inner one and 1 for the outer."""

    p: Elliptic
    at: Layout
    forces: tuple[Forces, Forces]

    def pressures(self, force: Floats, curvatures: tuple[ArrayLike, ArrayLike]) -> Floats:
        """In proportion to Hertz's peak, over the whole cycle."""
        first, second = (1 / self.at.sections.radius + np.asarray(curvature) for curvature in curvatures)
        return hertz.ellipse(np.maximum(force, 1e-9), first, second, 1)[2]

    def wall_curvatures(self, ball: int) -> tuple[Floats, float]:
        """Along the path, and across it."""
        s = self.at.sections
        run, inward = s.cycle.runs[ball], (1, -1)[ball] * sin(s.cycle.wall_angle)
        return inward / (run.path.points(run.parameter)[2] - s.radius * inward), float(s.wall.touch().curvature)

    def cone_radii(self) -> Floats:
        return self.at.sections.cycle.half_spacing - self.at.cone.ball_radius * sin(self.at.cone.angle)

    def wall(self, ball: int, k: int) -> PointContact:
        s = self.at.sections
        run, phi, (along, across) = s.cycle.runs[ball], s.cycle.wall_angle, self.wall_curvatures(ball)
        frame, touch = run.path.frames(run.parameter[k], 0, -1), s.wall.touch()
        to_foot = s.outline[-len(s.wall.outline) + s.wall.flank].length - float(touch.to_lip)
        return self._contact(
            "driven", f"{BALLS[ball]} wall", k, self.forces[ball].wall[k], frame.origin,
            axes=(frame.direction(sin(phi), cos(phi)), frame.along),
            curvatures=(float(along[k]), across),
            rooms=(float(touch.to_lip), to_foot),
            drag=self.p.friction * frame.along,
        )  # fmt: skip

    def floor(self, ball: int, k: int) -> PointContact:
        s = self.at.sections
        frame = s.cycle.runs[ball].path.frames(s.cycle.runs[ball].parameter[k], 0, -1)
        return self._contact(
            "driven", "floor", k, self.forces[ball].floor[k], frame.origin,
            axes=(-_Z, frame.along),
            curvatures=(0, 0),
            rooms=(inf, s.outline[0].start[0]),
            drag=frictions(self.p).floor * frame.along,
        )  # fmt: skip

    def slot(self, ball: int, k: int) -> PointContact:
        """The ball lags behind the slot's middle by its play."""
        s, forces = self.at.sections, self.forces[ball]
        epsilon, behind = s.cycle.slot_angle, -np.sign(forces.tangential[k]) * _Y
        to_window = (s.slot.ball_radius * cos(epsilon) - self.at.cone.width / 2 - BLADE_PLAY) / sin(epsilon)
        return self._contact(
            "driving", "slot", k, forces.slot[k], s.cycle.runs[ball].radius[k] * _X + SLOT_PLAY / cos(epsilon) * behind,
            axes=(cos(epsilon) * behind + sin(epsilon) * _Z, _X),
            curvatures=(0, 0),
            rooms=(min(float(s.slot.touch().to_lip), to_window), inf),
            drag=(1, -1)[ball] * s.cycle.closing[k] * frictions(self.p).slot * _X,
        )  # fmt: skip

    def cone(self, k: int) -> PointContact:
        cone, radius = self.at.cone, float(self.cone_radii()[k])
        normal = cos(cone.angle) * _Z - sin(cone.angle) * _X
        to_ends = min(radius - cone.tip, cone.largest - radius) / cos(cone.angle)
        centre = radius * _X + cone.height(radius) * _Z - cone.ball_radius * normal
        return self._contact(
            "cone", "flank", k, self.forces[1].cone[k], centre,
            axes=(normal, _Y),
            curvatures=(sin(cone.angle) / radius, 0),
            rooms=(min(to_ends, cone.width / 2), inf),
            drag=self.at.sections.cycle.closing[k] * self.p.friction * np.cross(normal, _Y),
        )  # fmt: skip

    def _contact(
        self,
        part: str,
        name: str,
        k: int,
        force: float,
        centre: Floats,
        axes: tuple[Floats, Floats],
        curvatures: tuple[float, float],
        rooms: tuple[float, float],
        drag: Floats,
    ) -> PointContact:
        """`axes` are the load line and the first curvature's direction. The `rooms`, to an edge and to a
        change of curvature, lie along the second curvature's.
        """
        p, r = self.p, self.at.sections.radius
        material = p.material(getattr(p, "cam" if part == "cone" else part).material)
        solution = hertz.ball_on_surface(max(float(force), 1e-6), r, curvatures, material, p.material(p.balls.material))
        across_is_major = curvatures[1] <= curvatures[0]
        extent = solution.semi_major if across_is_major else solution.semi_minor
        solution, cut_off = hertz.near_edge(solution, extent, rooms[0], "an edge", _EDGE_CLEARANCE)
        if solution.valid and extent >= rooms[1]:
            solution = hertz.invalid(solution, "the patch spans two faces of different curvature")
        return PointContact(
            part=part,
            name=f"{name} at {np.degrees(self.at.sections.cycle.turn[k]):.0f}° of turn",
            force=float(force),
            centre=as_vector(centre),
            radius=r,
            direction=as_vector(axes[0]),
            major_axis=as_vector(np.cross(*axes) if across_is_major else axes[1]),
            counterpart_material=p.material(p.balls.material),
            hertz=solution,
            edge_contact=cut_off,
            others=_OPPOSITE,
            drag=as_vector(drag),
        )
