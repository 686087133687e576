"""What finite elements found in a part."""

from dataclasses import dataclass

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Body, Contact, LoadCase
from clutchwork.core.patches import Patch
from clutchwork.core.results import SingularPeak
from clutchwork.core.tet10 import Mesh


@dataclass(frozen=True)
class WindUp:
    """Work is the torque times the turn between the balls' centres and the bearings, in N·mm."""

    torque: float
    work_of_body: float
    work_of_contacts: float


@dataclass(frozen=True, eq=False)
class SolvedCase:
    """`under_balls` is the von Mises peak at each contact. `hot_spots` are the places where the body stress
    is near its peak, the highest first, and `hot_stresses` their values.
    """

    case: LoadCase
    forces: Floats
    displacement: Floats
    stress: Floats
    patches: tuple[Patch, ...]
    under_balls: tuple[float, ...]
    body_stress: float
    hot_spots: Floats
    hot_stresses: Floats
    singular_peak: SingularPeak | None
    gauge: float = 0.0
    gauge_values: Floats | None = None  # round its circle
    wind_up: WindUp | None = None


@dataclass(frozen=True, eq=False)
class SolvedBody:
    body: Body
    mesh: Mesh
    cases: tuple[SolvedCase, ...]

    @property
    def worst(self) -> SolvedCase:
        return max(self.cases, key=lambda case: case.body_stress)

    @property
    def contacts(self) -> list[tuple[Contact, Patch, float]]:
        """Each contact of each case, with its patch and the stress under it."""
        return [row for c in self.cases for row in zip(c.case.contacts, c.patches, c.under_balls, strict=True)]

    @property
    def gauge(self) -> float:
        rated = self.body.gauge is not None and self.body.gauge.rated
        return max(case.gauge for case in self.cases) if rated else self.cases[0].gauge
