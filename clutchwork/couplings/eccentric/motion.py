"""An eccentric clutch as a cam: its discs are the follower."""

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Body, PointContact
from clutchwork.couplings.common.motion import (
    Cam,
    Follower,
    Motion,
    mass_named,
    names_of,
    spring_mass,
    wind_up_at_trip,
)
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.eccentric.layout import Layout
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.geometry.parts import Part

_ON_THE_SLEEVE = "driving", "pressure_disc", "adjusting_nut", "spring_seat", "thrust_bearing"


def motion_of(
    layout: Layout, cycle: Cycle, torque: Floats, slip: SlipCycle, parts: tuple[Part, ...], bodies: tuple[Body, ...]
) -> Motion:
    """The backlash is in the middle disc's splines, so that disc stands between the halves.

    A part that moves by a share of the spring's travel counts with that share's square. Rolling is left out.
    """
    pack = layout.pack
    rows = cycle.rows
    of_balls = sum(((row + 0.5) / rows) ** 2 for row in range(rows)) / rows
    mass = (
        mass_named(parts, "pressure_disc", "thrust_bearing")
        + mass_named(parts, "middle_disc", "bush") / rows**2
        + mass_named(parts, "ball", "cage") * of_balls
        + spring_mass(parts, pack.name)
    )
    contacts = (each for body in bodies for case in body.cases for each in case.contacts)
    return Motion(
        driving=(*_ON_THE_SLEEVE, pack.name, *names_of(layout.driving_end.parts)),
        cam=Cam.mirrored(cycle.turn, cycle.travel, pack.beyond_preload, torque),
        follower=Follower(
            mass=mass,
            carried=("middle_disc", "bush"),
            wind_up=wind_up_at_trip(slip, (each for each in contacts if isinstance(each, PointContact))),
        ),
    )
