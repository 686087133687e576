"""The monograph's example: a race of 200, five rollers 25 × 40, a wedge of 6° and 490 N·m."""

from collections.abc import Iterator
from math import radians, sqrt

from clutchwork.core.material import Elastic
from clutchwork.core.results import Case, Published
from clutchwork.couplings.roller.ramps import normal_force
from clutchwork.mechanics import hertz


def references() -> Iterator[Case | Published]:
    force, steel = normal_force(490_000, 5, 100, radians(6)), Elastic(210_000, 0.3)
    pressure = hertz.line(force / 40, 40, 1 / 12.5, steel, steel).peak_pressure
    yield Case.judged("roller: normal force", 18_700, force, 0.001)
    yield Case.judged("roller: peak pressure on a flat", 0.418 * sqrt(force * 210_000 / (40 * 12.5)), pressure, 0.001)
    yield Published("roller: normal force", "kN", 19.6, None, force / 1000, "the source rounds the angle to 0.1 rad")
