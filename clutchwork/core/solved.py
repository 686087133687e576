"""What finite elements found in a part, on one mesh."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.loads import Body, Contact, LoadCase
from clutchwork.core.notches import Measure, NotchStress, SharpCorner, Survey
from clutchwork.core.part_results import SingularPeak
from clutchwork.core.patches import Patch, StressSamples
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
    """The nodal fields of one load case. `hot_spots` are where the nominal stress is near its peak, the highest first.

    The nominal stress is that clear of the contacts and of the inside corners.
    """

    case: LoadCase
    forces: Floats
    displacement: Floats
    stress: Floats
    contacts: tuple[SolvedContact, ...]
    hot_spots: StressSamples
    notches: Mapping[Measure, NotchStress] = field(default_factory=dict)
    sharp_corners: Mapping[Measure, SharpCorner] = field(default_factory=dict)
    singular_peak: SingularPeak | None = None
    gauge: GaugeReading | None = None
    wind_up: WindUp | None = None


class Peak(NamedTuple):
    """The highest of some stress. It has a `radius` if it lies in a notch."""

    stress: float
    place: Floats
    case: SolvedCase
    radius: float | None = None


@dataclass(frozen=True, eq=False)
class SolvedBody:
    """The `survey` told where its mesh had to resolve the notches. `new_nodes` lie on the faces that a user added."""

    body: Body
    mesh: Mesh
    cases: tuple[SolvedCase, ...]
    survey: Survey | None = None
    new_nodes: Ints = field(default_factory=lambda: np.zeros(0, dtype=int))

    @property
    def nominal(self) -> Peak:
        case = max(self.cases, key=lambda case: case.hot_spots.peak)
        return Peak(case.hot_spots.peak, case.hot_spots.place_of_peak, case)

    @property
    def peak(self) -> Peak:
        """The highest von Mises stress outside the contacts."""
        in_notch = self.in_notch(Measure.VON_MISES)
        return in_notch if in_notch is not None and in_notch.stress > self.nominal.stress else self.nominal

    def in_notch(self, measure: Measure) -> Peak | None:
        """None, if this mesh resolves no notch."""
        peaks = []
        for case in self.cases:
            stress = case.notches.get(measure)
            if stress is not None and stress.peak > 0:
                row = stress.found.argmax()
                radius = float(stress.notches.radii[row])
                peaks.append(Peak(stress.peak, self.mesh.points[stress.nodes[row]], case, radius))
        return max(peaks, key=lambda peak: peak.stress, default=None)

    def in_sharp_corner(self, measure: Measure) -> SharpCorner | None:
        """The hottest of those that an edit made."""
        corners = (case.sharp_corners[measure] for case in self.cases if case.sharp_corners)
        return max(corners, key=lambda corner: corner.stress, default=None)

    @property
    def lacks_a_survey(self) -> bool:
        """Whether it has a notch stress that was sought only where a coarse mesh suggested."""
        was_surveyed = self.survey is not None and not self.survey.rough
        return not was_surveyed and self.in_notch(Measure.VON_MISES) is not None

    def notch_stress(self, measure: Measure) -> NotchStress | None:
        """The highest of all cases, at each place. None for a part without notches."""
        of_cases = [case.notches[measure] for case in self.cases if case.notches]
        return reduce(or_, of_cases) if of_cases else None

    def as_survey(self, *, rough: bool) -> Survey | None:
        """None for a part without notches."""
        stress = {measure: found for measure in Measure if (found := self.notch_stress(measure)) is not None}
        if not stress:
            return None
        return Survey(stress, self.mesh.points[stress[Measure.VON_MISES].notches.triangles], rough)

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
