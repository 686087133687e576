"""A detent as a cam: its balls and its pressure ring are the follower."""

import numpy as np

from clutchwork.core.loads import PointContact
from clutchwork.couplings.common.motion import Cam, Follower, Motion, mass_named, spring_mass, wind_up_at_trip
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.detent import statics
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.geometry.parts import Part

_WITH_THE_DRIVEN_FLANGE = "driven", "bush", "thrust_bearing", "ball"


def motion_of(
    p: Detent, layout: Layout, slip: SlipCycle, parts: tuple[Part, ...], at_the_trip: tuple[PointContact, ...]
) -> Motion:
    """A ball climbs, crosses the land, and sinks into the next seat by the mirror image of its climb."""
    climb = layout.climb
    pack = layout.pack
    sinking = statics.forces(-climb.angle, pack.beyond_preload(climb.lift), p.friction, rising=False)
    on_sinking = statics.torque(climb, p.balls.pitch_radius, sinking.holes)
    cam = Cam.mirrored(
        turn=np.r_[slip.turn, layout.spacing.period - slip.turn[::-1]],
        lift=np.r_[climb.lift, climb.lift[::-1]],
        spring=pack.beyond_preload,
        torque=np.r_[slip.torque, on_sinking[::-1]],
    )
    return Motion(
        driving=tuple(part.name for part in parts if part.name not in _WITH_THE_DRIVEN_FLANGE),
        cam=cam,
        follower=Follower(
            mass=mass_named(parts, "ball", "pressure_ring") + spring_mass(parts, pack.name),
            carried=("ball",),
            wind_up=wind_up_at_trip(slip, at_the_trip),
        ),
    )
