"""The wedge between a ramp and the race. The first roller's centre lies on the x axis; points are complex numbers.

The inner half drives anticlockwise, so the wedge narrows clockwise. α is the angle between the two normals, R the
race's radius and r the roller's. The flat's formulas are those of Malashchenko et al., part 1. The
other ramps' are our own.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from math import acos, cos, degrees, radians, tan
from typing import ClassVar

import numpy as np

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.couplings.roller.parameters import Roller


def normal_force(p: Roller, wedge_angle: float) -> float:
    """N = T/(K·z·R·tan(α/2)) on the worst of z rollers, since its force runs through both contacts.

    T is the torque and K the load sharing. No roller carries more than all of the torque.
    """
    carrying = max(p.rollers.count * p.rollers.load_sharing, 1)
    return p.load.peak_torque / (carrying * (p.race.bore / 2) * tan(wedge_angle / 2))


@dataclass(frozen=True, kw_only=True)
class Growth:
    """By how much the race's radius, the roller's radius and the ramp's height exceed the nominal ones."""

    race: float
    roller: float
    ramp: float


@dataclass(frozen=True, kw_only=True)
class Wedge(ABC):
    """A roller at the nominal wedge `angle`, on one kind of ramp."""

    race_radius: float
    roller_radius: float
    angle: float

    outline_points: ClassVar[int]  # how many define the ramp for CAD

    @property
    def centre(self) -> float:
        """The distance of the roller's centre from the axis."""
        return self.race_radius - self.roller_radius

    @property
    def normal(self) -> complex:
        """The ramp's normal at the contact, towards the roller."""
        return complex(np.exp(1j * self.angle))

    @property
    def contact(self) -> complex:
        """The point at which the roller touches the ramp."""
        return self.centre - self.roller_radius * self.normal

    @property
    @abstractmethod
    def curvature(self) -> float:
        """The ramp's curvature at the contact. It is convex."""

    @property
    @abstractmethod
    def description(self) -> str:
        """What the pockets' floors are, for the drawing."""

    @abstractmethod
    def angle_with(self, growth: Growth) -> float:
        """The wedge angle of parts of these sizes. It is zero if the roller does not fit."""

    def ramp(self, lengths: Floats) -> Complexes:
        """The ramp's points at about these distances from the contact, towards the wide end.

        An arc of the length s that turns by ψ has a chord of s·sin(ψ/2)/(ψ/2), at ψ/2 from its tangent.
        """
        turn = lengths * self.curvature
        return self.contact + 1j * self.normal * lengths * np.sinc(turn / (2 * np.pi)) * np.exp(0.5j * turn)


class FlatWedge(Wedge):
    """A flat at the distance u from the axis has cos α = (u + r)/(R − r)."""

    outline_points = 2

    @property
    def curvature(self) -> float:
        return 0.0

    @property
    def description(self) -> str:
        return f"flats {self.centre * cos(self.angle) - self.roller_radius:.3f} from the axis"

    def angle_with(self, growth: Growth) -> float:
        centre = self.centre + growth.race - growth.roller
        along_normal = self.centre * cos(self.angle) + growth.roller + growth.ramp
        return acos(min(along_normal / centre, 1))


@dataclass(frozen=True, kw_only=True)
class CircularWedge(Wedge):
    """α follows from the cosine rule, in the triangle of the axis, the roller's centre and the ramp's centre."""

    ramp_radius: float

    outline_points = 3

    @property
    def curvature(self) -> float:
        return 1 / self.ramp_radius

    @property
    def description(self) -> str:
        ramps_centre = self.contact - self.ramp_radius * self.normal
        return f"arcs of R{self.ramp_radius:g} about centres {abs(ramps_centre):.3f} off the axis"

    def angle_with(self, growth: Growth) -> float:
        axis_to_roller = self.centre + growth.race - growth.roller
        axis_to_ramp = abs(self.centre - (self.ramp_radius + self.roller_radius) * self.normal)
        ramp_to_roller = self.ramp_radius + self.roller_radius + growth.roller + growth.ramp
        cosine = (axis_to_roller**2 + ramp_to_roller**2 - axis_to_ramp**2) / (2 * axis_to_roller * ramp_to_roller)
        return acos(max(min(cosine, 1), -1))


class LogarithmicWedge(Wedge):
    """The roller's centre follows the spiral (R − r)·e^(−ψ·tan α), which keeps α for parts of any size."""

    outline_points = 25

    @property
    def curvature(self) -> float:
        spirals_radius = self.centre / cos(self.angle)
        return 1 / (spirals_radius - self.roller_radius)

    @property
    def description(self) -> str:
        return (
            f"curves on which the roller's centre follows a logarithmic spiral of {degrees(self.angle):.4g}°; take "
            "them from the STEP file"
        )

    def angle_with(self, growth: Growth) -> float:
        return self.angle

    def ramp(self, lengths: Floats) -> Complexes:
        turn = lengths * self.curvature
        spiral = self.centre * np.exp((1j - tan(self.angle)) * turn)
        return spiral - self.roller_radius * self.normal * np.exp(1j * turn)


def wedge_of(p: Roller) -> Wedge:
    race = p.race.bore / 2
    roller = p.rollers.diameter / 2
    angle = radians(p.ramp.wedge_angle)
    match p.ramp.kind:
        case "flat":
            return FlatWedge(race_radius=race, roller_radius=roller, angle=angle)
        case "circular":
            return CircularWedge(race_radius=race, roller_radius=roller, angle=angle, ramp_radius=p.ramp.radius)
        case "logarithmic":
            return LogarithmicWedge(race_radius=race, roller_radius=roller, angle=angle)
