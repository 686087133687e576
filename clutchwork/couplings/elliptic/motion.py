"""An elliptic clutch as a cam: its two cones are the follower."""

from math import tan

from clutchwork.core.loads import Body, PointContact
from clutchwork.couplings.common.motion import Cam, Follower, Motion, mass_named, spring_mass, wind_up_at_trip
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.elliptic.kinematics import STATIONS
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.geometry.parts import Part

_ON_THE_DRIVEN_HALF = "driven", "bush", "thrust_bearing"


def motion_of(layout: Layout, slip: SlipCycle, parts: tuple[Part, ...], bodies: tuple[Body, ...]) -> Motion:
    """A ball moves 1/tan β times as far as its cone."""
    cycle = layout.cycle
    pack = layout.pack
    balls = mass_named(parts, "ball") / tan(cycle.angles.cone) ** 2
    contacts = (each for body in bodies for case in body.cases for each in case.contacts)
    return Motion(
        driving=tuple(part.name for part in parts if part.name not in _ON_THE_DRIVEN_HALF),
        cam=Cam.mirrored(cycle.turn, cycle.travel, lambda lift: STATIONS * pack.beyond_preload(lift), slip.torque),
        follower=Follower(
            mass=mass_named(parts, "cone") + balls + spring_mass(parts, pack.name),
            carried=("ball",),
            wind_up=wind_up_at_trip(slip, (each for each in contacts if isinstance(each, PointContact))),
        ),
    )
