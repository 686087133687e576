"""Where a radial freewheel's balls idle, and what takes them from there: one type a mode."""

from dataclasses import dataclass
from math import radians

from clutchwork.couplings.radial.parameters import Radial


@dataclass(frozen=True)
class RingIdling:
    """The balls idle in a ring groove of this `radius`, and are thrown out of it.

    The driving grooves leave the ring at `angle` outwards of its tangent, with this `curvature`.
    """

    radius: float
    angle: float
    curvature: float


@dataclass(frozen=True)
class LeafSpring:
    """A leaf pushes the one ball off the axis."""


@dataclass(frozen=True)
class Gravity:
    """The one ball drops from the centre into whichever of the driven half's `grooves` points down."""

    grooves: int


@dataclass(frozen=True)
class CentreHole:
    """The one ball idles in a hole that lets it lie this `radius` off the axis."""

    radius: float


@dataclass(frozen=True)
class Sloping:
    """The one ball rolls outwards down a groove that slopes by `angle`, in degrees."""

    angle: float


Idling = RingIdling | LeafSpring | Gravity | CentreHole | Sloping


def idling_of(p: Radial) -> Idling:
    """The mode of a completed design, with the keys that only it has."""
    match p.mode:
        case "ring-groove":
            angle = 0 if p.groove.form == "straight" else radians(p.groove.angle)
            curvature = -1 / p.groove.arc_radius if p.groove.form == "arc" else 0
            return RingIdling(p.track.ring_radius, angle, curvature)
        case "leaf-spring":
            return LeafSpring()
        case "gravity":
            return Gravity(p.track.grooves)
        case "centre-hole":
            return CentreHole(p.track.hole_radius)
        case "sloping":
            return Sloping(p.track.slope_angle)
