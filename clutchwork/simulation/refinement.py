"""Solves a body on finer and finer meshes, and states how far its stresses may still be from their limits."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from clutchwork.core.arrays import Floats, as_vector
from clutchwork.core.checks import Check, Kind, function_check
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Body, Contact, LineContact, Rod
from clutchwork.core.machine import available_memory
from clutchwork.core.results import FINE_UNCERTAINTY, Accuracy, MeshStep
from clutchwork.core.solved import SolvedBody
from clutchwork.fea import memory
from clutchwork.fea.contact.line_bodies import band_of
from clutchwork.mesh.ridges import ridges
from clutchwork.mesh.sizing import Arc, Hint, Sizing
from clutchwork.simulation.stress_regions import contact_points, contact_zone, half_line

HERTZ_TOLERANCE: dict[Accuracy, float] = {"draft": 0.04, "standard": 0.02, "fine": 0.015}
STEP = 1.5  # between the element sizes of one mesh and the next
FINENESS: dict[Accuracy, float] = {"draft": 1 / STEP, "standard": 1, "fine": STEP}


@dataclass(frozen=True)
class ErrorModel:
    """The uncertainty is `factor` times the change from the last mesh, plus a scatter, since two meshes can
    agree by chance. That is `scatter` at standard accuracy, and falls with the size squared to `least`.
    """

    factor: float
    scatter: float
    least: float

    def __call__(self, value: float, coarser: float, fineness: float) -> float:
        if not value:
            return 0.0
        return self.factor * abs(1 - coarser / value) + max(self.scatter / fineness**2, self.least)


# Under a ball the error falls as the size squared, which leaves 0.8 of the change. In the body, near
# corners, it may fall only as the size, which leaves twice the change.
PRESSURE_ERROR = ErrorModel(1.25, 0.003, 0.003)
CONTACT_STRESS_ERROR = ErrorModel(1.25, 0.015, 0.005)
BODY_ERROR = ErrorModel(2, 0.015, 0.003)

_FINEST = STEP**4
_MOST_UNKNOWNS = 1_200_000  # a mesh this large is not refined again
_MEMORY_MARGIN = 5  # the next mesh may be 2.5 times as large, and so may the other half's
_RIDGES = 40  # the length of hot ridges that gets a finer mesh at standard accuracy, in corner distances
_HIDDEN = 0.15  # the share of the peak by which a place may read low on the mesh before a standard one


@dataclass(frozen=True)
class Resolution:
    """Element sizes under the balls, and in the body, are divided by these; 1 is standard accuracy."""

    contact: float
    body: float

    @property
    def cells(self) -> int:
        """Pressure cells to a semi-minor axis."""
        return round(8 * float(self.contact**0.7))

    def sizing(self, body: Body, earlier: SolvedBody | None = None) -> Sizing:
        """An earlier solution shows where the peaks are."""
        under = [_under(contact, self.contact) for case in body.cases for contact in case.contacts]
        bulk = [replace(hint, size=hint.size / self.body) for hint in (*body.refinements, *_unresolved(body))]
        hints: list[Hint] = [*under, *bulk, *([] if earlier is None else self._at_peaks(earlier))]
        return Sizing(body.element_size / self.body**0.5, 0.45 / min(self.contact, self.body) ** 0.6, tuple(hints))

    def _at_peaks(self, earlier: SolvedBody) -> Iterator[Rod]:
        for _, patch, _ in earlier.contacts:
            if patch.spike is not None:
                size = 1.5 * min(np.diff(patch.x)[0], np.diff(patch.y)[0])
                yield _spot(patch.spike, 3 * size, size)
        case, reach = earlier.worst, earlier.body.corner_distance
        # On a finer mesh the peak may be at any place that the earlier one's scatter could have hidden.
        places = case.hot_spots[case.hot_stresses >= (1 - _HIDDEN / self.body**1.5) * case.body_stress]
        budget = _RIDGES * self.body * reach
        for start, end in ridges(places, 0.8 * reach):
            yield _rod(start, end, 0.4 * reach / self.body**0.5, 0.3 * reach / self.body**1.2)
            budget -= float(np.linalg.norm(end - start)) + 3 * reach
            if budget <= 0:
                return


def _unresolved(body: Body) -> list[Rod]:
    """The other balls only carry load, but the error under them must die out within their zones."""
    rods: list[Rod] = []
    for case in body.cases:
        for contact, first in (*((each, 1) for each in case.contacts), *((each, 0) for each in case.pushes)):
            zone, half = contact_zone(contact), half_line(contact)
            for point, _ in contact_points(contact)[first:]:
                if not any(np.linalg.norm(point - half - rod.start) < zone / 3 for rod in rods):
                    rods.append(_rod(point - half, point + half, 0, zone / (2 if half.any() else 5.5)))
    return rods


def _spot(place: Floats, radius: float, size: float) -> Rod:
    return _rod(place, place, radius, size)


def _rod(start: Floats, end: Floats, radius: float, size: float) -> Rod:
    # Rounded, so that the last digits of a solution do not make a new mesh.
    return Rod(as_vector(start.round(3)), as_vector(end.round(3)), round(float(radius), 4), round(float(size), 4))


def _under(contact: Contact, fineness: float) -> Arc | Rod:
    """Three elements to the semi-minor axis, over the patch and down past the peak of the stress."""
    a, b = contact.hertz.semi_major, contact.hertz.semi_minor
    radius, size = 1.1 * b, b / 3 / fineness
    if isinstance(contact, LineContact) and contact.crown is not None:
        radius, size = 0.7 * band_of(contact), band_of(contact) / 1.7 / fineness
    if isinstance(contact, LineContact):
        middle, half = contact_points(contact)[0][0], a * np.array(contact.major_axis)
        return Rod(as_vector(middle - half), as_vector(middle + half), radius, size)
    # A patch that is cut off at one end grows at the other.
    half_length = (1.25 if contact.edge_contact else 1.0) * a - b
    return Arc(contact.centre, contact.radius, contact.direction, contact.major_axis, half_length, radius, size)


@dataclass(frozen=True)
class Converged:
    """The last solution with its uncertainties; `contacts` has that of each pressure and of the stress under it."""

    solved: SolvedBody
    contacts: tuple[tuple[float, float], ...]
    body_stress: float
    gauge: float
    self_checks: tuple[Check, ...]
    meshes: tuple[MeshStep, ...] = ()

    @property
    def of_contacts(self) -> float:
        return max(map(max, self.contacts), default=0)

    @property
    def of_body(self) -> float:
        gauge = self.solved.body.gauge
        return max(self.body_stress, self.gauge if gauge is not None and gauge.rated else 0)


def converge(
    accuracy: Accuracy,
    solve: Callable[[Resolution, SolvedBody | None], SolvedBody],
    most_unknowns: int = _MOST_UNKNOWNS,
) -> Converged:
    """`solve` is also given the solution before."""
    resolution = Resolution(FINENESS[accuracy] / STEP, FINENESS[accuracy] / STEP)
    earlier, state = solve(resolution, None), None
    meshes, for_contacts, for_body = [_step(earlier)], True, True
    refined_for_hertz = False
    while for_contacts or for_body:
        resolution = Resolution(resolution.contact * STEP**for_contacts, resolution.body * STEP**for_body)
        solved = solve(resolution, earlier)
        found = _compared(solved, earlier, resolution, HERTZ_TOLERANCE[accuracy])
        # What was not refined has nothing new to be compared with.
        if state is not None and not for_contacts:
            found = replace(found, contacts=state.contacts)
        if state is not None and not for_body:
            found = replace(found, body_stress=state.body_stress, gauge=state.gauge)
        earlier, state = solved, found
        meshes.append(_step(solved))
        most = min(most_unknowns, available_memory() / (_MEMORY_MARGIN * memory.BYTES_AN_UNKNOWN))
        more = accuracy == "fine" and solved.mesh.points.size < most
        for_contacts = more and state.of_contacts >= FINE_UNCERTAINTY and resolution.contact < _FINEST
        for_body = more and state.of_body >= FINE_UNCERTAINTY and resolution.body < _FINEST
        if failed := [check for check in state.self_checks if not check.passed]:
            if refined_for_hertz:
                raise ComputationError(
                    f"self-check failed, even on a finer mesh. {failed[0].name}: {failed[0].note}, "
                    f"{failed[0].value:.1f} % apart where {failed[0].limit:g} % is allowed. No verdict is given"
                )
            for_contacts = refined_for_hertz = True
    assert state is not None
    return replace(state, meshes=tuple(meshes))


def _step(solved: SolvedBody) -> MeshStep:
    pressure = max((patch.peak_pressure for _, patch, _ in solved.contacts), default=0.0)
    return MeshStep(solved.mesh.points.size, pressure, solved.worst.body_stress)


def _compared(solved: SolvedBody, earlier: SolvedBody, resolution: Resolution, tolerance: float) -> Converged:
    contacts, checks = [], []
    for (contact, patch, stress), (_, old_patch, old_stress) in zip(solved.contacts, earlier.contacts, strict=True):
        pressure = PRESSURE_ERROR(patch.peak_pressure, old_patch.peak_pressure, resolution.contact)
        contacts.append((pressure, CONTACT_STRESS_ERROR(stress, old_stress, resolution.contact)))
        if contact.hertz.valid:
            apart = abs(patch.peak_pressure / contact.hertz.peak_pressure - 1)
            name = f"{contact.part} {contact.name}: finite elements against Hertz"
            note = f"{patch.peak_pressure:.0f} against {contact.hertz.peak_pressure:.0f} MPa"
            checks.append(
                function_check(
                    name,
                    kind=Kind.SELF_CHECK,
                    part=contact.part,
                    value=100 * apart,
                    limit=100 * tolerance,
                    unit="%",
                    passed=apart <= tolerance,
                    note=note,
                )
            )
    return Converged(
        solved,
        tuple(contacts),
        BODY_ERROR(solved.worst.body_stress, earlier.worst.body_stress, resolution.body),
        BODY_ERROR(solved.gauge, earlier.gauge, resolution.body),
        tuple(checks),
    )
