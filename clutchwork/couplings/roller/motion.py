"""How a roller freewheel engages, and what it rubs while it overruns."""

from math import sin

from clutchwork.couplings.common.motion import Motion, Overrun, flung_force, mass_named, names_of
from clutchwork.couplings.roller.layout import Layout
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.springs import fitted_force
from clutchwork.geometry.parts import Part


def motion_of(p: Roller, layout: Layout, parts: tuple[Part, ...]) -> Motion:
    """Its springs keep the rollers wedged, so it has no free turn.

    The race drags a roller out of its wedge. Against a spring's force F, that takes N = F/(sin α + 2f) on the race, to
    which the roller's centrifugal force adds.
    """
    wedge = layout.wedge
    by_springs = p.rollers.count * fitted_force(p, wedge) / (sin(wedge.angle) + 2 * p.friction)
    flung = flung_force(mass_named(parts, "roller"), wedge.centre, p.load.speed or 0)
    return Motion(
        driving=("inner", "roller", "spring", *names_of(layout.inner_end.parts)),
        overrun=Overrun(drag=p.friction * (by_springs + flung) * p.race.bore / 2),
    )
