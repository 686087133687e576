"""A star coupling as a cam. Its lobes are light and stiff, so they are taken to follow the recesses at any speed."""

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.common.motion import Cam, Motion, names_of
from clutchwork.couplings.star.contacts import Contacts
from clutchwork.couplings.star.statics import UnitLoad


def motion_of(contacts: Contacts) -> Motion:
    """The lift is a tip's squeeze beyond its preload. The lobes' lean is left out of the turn."""
    layout = contacts.layout
    climb = contacts.cycle.climb
    lift = climb.squeeze - climb.squeeze[0]
    force = layout.strip.lobes * contacts.seated.loads[:, UnitLoad.NORMAL]
    rate, at_rest = np.polyfit(lift, force, 1)

    def spring(lift: Floats) -> Floats:
        return at_rest + rate * lift

    return Motion(
        driving=("inner", "spring", "retaining_ring", *names_of(layout.inner_end.parts)),
        cam=Cam.mirrored(climb.turn, lift, spring, contacts.slipping.torque),
    )
