"""The helical clutch's figures that are known from elsewhere."""

from collections.abc import Iterator

from ...core.material import Elastic
from ...core.results import Case, Published
from ...mechanics import hertz


def references() -> Iterator[Case | Published]:
    """The monograph's steel ball of radius 4 in a straight groove of radius 4.1, under 138.8 N."""
    steel = Elastic(200_000, 0.3)
    pressure = hertz.solve(138.8, (1 / 4, 1 / 4 - 1 / 4.1), steel, steel).peak_pressure
    yield Case.judged("helical: peak pressure in a straight groove", 1059.7, pressure, 1e-4)
    note = "ours is by exact elliptic integrals; the source errs on the safe side"
    yield Published("helical: peak pressure in a straight groove", "MPa", 1865, None, pressure, note)
