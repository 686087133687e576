"""What a result tells of the design within its tolerances."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from clutchwork.core.checks import Check
from clutchwork.core.series import Series


@dataclass(frozen=True, eq=False)
class Scatter:
    """One figure over all samples. `low` and `high` are the percentile from each end; `counts` lie between `edges`."""

    name: str
    unit: str
    nominal: float
    low: float
    median: float
    high: float
    edges: Series
    counts: Series


@dataclass(frozen=True)
class Effect:
    """How far one tolerance alone raises each figure's `high`, as a share of the nominal value."""

    tolerance: str
    shares: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Spread:
    """What the tolerances do. `load_sharing` is the factor that the checks use; the largest effect comes first."""

    percentile: float
    samples: int
    load_sharing: float | None
    figures: tuple[Scatter, ...]
    effects: tuple[Effect, ...]


class TripBand(NamedTuple):
    """The trip torque within the tolerances. There is no `most` if the coupling may never trip."""

    least: float
    most: float | None


@dataclass(frozen=True)
class AsMade:
    """The design at its drawings' tolerances, and over this range of `friction`.

    `governing` names one of the `checks`, and `safety_factor` is that one's. Above the friction `locks_above` the
    coupling no longer trips, releases or engages; below `slips_below` it loses its grip.
    """

    verdict: Literal["pass", "fail"]
    safety_factor: float | None
    governing: str
    trip_torque: TripBand | None
    load_sharing: float | None
    friction: tuple[float, float]
    locks_above: float | None
    slips_below: float | None
    checks: tuple[Check, ...]

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"
