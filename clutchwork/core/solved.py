"""What finite elements found in a part, on one mesh."""

from dataclasses import dataclass

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Body, Contact, LoadCase
from clutchwork.core.patches import Patch, StressSamples
from clutchwork.core.results import SingularPeak
from clutchwork.core.tet10 import Mesh


@dataclass(frozen=True, eq=False)
class SolvedContact:
    """A contact of any kind, with its patch and the peak of the stress below it."""

    contact: Contact
    patch: Patch
    max_von_mises: float


@dataclass(frozen=True, eq=False)
class GaugeReading:
    """A gauge's `stress`, and its values `round_the_circle` if all of that was solved."""

    stress: float
    round_the_circle: Floats | None = None


@dataclass(frozen=True)
class WindUp:
    """Work is the torque times the turn between the balls' centres and the supports, in N·mm."""

    torque: float
    work_of_body: float
    work_of_contacts: float


@dataclass(frozen=True, eq=False, kw_only=True)
class SolvedCase:
    """The nodal fields of one load case. `hot_spots` are where the body stress is near its peak, the highest first."""

    case: LoadCase
    forces: Floats
    displacement: Floats
    stress: Floats
    contacts: tuple[SolvedContact, ...]
    hot_spots: StressSamples
    singular_peak: SingularPeak | None = None
    gauge: GaugeReading | None = None
    wind_up: WindUp | None = None

    @property
    def body_stress(self) -> float:
        return self.hot_spots.peak


@dataclass(frozen=True, eq=False)
class SolvedBody:
    body: Body
    mesh: Mesh
    cases: tuple[SolvedCase, ...]

    @property
    def worst(self) -> SolvedCase:
        """The case with the highest body stress."""
        return max(self.cases, key=lambda case: case.body_stress)

    @property
    def contacts(self) -> list[SolvedContact]:
        """The contacts of all cases."""
        return [contact for case in self.cases for contact in case.contacts]

    @property
    def gauge(self) -> float:
        """The stress at the gauge: in the worst case if it is rated, and else in the first. Without one it is zero."""
        rated = self.body.gauge is not None and self.body.gauge.rated
        cases = self.cases if rated else self.cases[:1]
        return max((case.gauge.stress for case in cases if case.gauge is not None), default=0.0)
