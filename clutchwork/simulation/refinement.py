"""Solves a body on finer and finer meshes, until its accuracy is reached and its self-checks pass."""

from collections.abc import Callable
from dataclasses import dataclass

from clutchwork.core.checks import Check
from clutchwork.core.errors import ComputationError
from clutchwork.core.machine import available_memory
from clutchwork.core.results import FINE_UNCERTAINTY, Accuracy, MeshStep
from clutchwork.core.solved import SolvedBody
from clutchwork.fea import memory
from clutchwork.simulation import uncertainty
from clutchwork.simulation.resolution import FINENESS, STEP, Resolution
from clutchwork.simulation.self_checks import self_checks
from clutchwork.simulation.uncertainty import BodyUncertainty, ContactUncertainty

_FINEST = STEP**4
_MOST_UNKNOWNS = 1_200_000  # a mesh this large is not refined again
_MEMORY_MARGIN = 5  # the next mesh may be 2.5 times as large, and so may the other half's


@dataclass(frozen=True, kw_only=True)
class Converged:
    """The last solution, with the uncertainties of its body and of each of its contacts, and the meshes up to it."""

    solved: SolvedBody
    contact_uncertainties: tuple[ContactUncertainty, ...]
    body_uncertainty: BodyUncertainty
    self_checks: tuple[Check, ...]
    meshes: tuple[MeshStep, ...]


def converge(
    accuracy: Accuracy,
    solve: Callable[[Resolution, SolvedBody | None], SolvedBody],
    most_unknowns: int = _MOST_UNKNOWNS,
) -> Converged:
    """Solve on two meshes at least. `solve` is also given the solution before.

    Fine accuracy goes on refining the contacts, the body or both, while they are too uncertain. A failed self-check
    earns one more mesh under the contacts.
    """
    coarsest = FINENESS[accuracy] / STEP
    resolution = Resolution(contact=coarsest, body=coarsest)
    solved = solve(resolution, None)
    meshes = [_mesh_step(solved)]
    refine_contacts = refine_body = True
    failed_before = False
    while refine_contacts or refine_body:
        resolution = Resolution(
            contact=resolution.contact * STEP if refine_contacts else resolution.contact,
            body=resolution.body * STEP if refine_body else resolution.body,
        )
        coarser = solved
        solved = solve(resolution, coarser)
        meshes.append(_mesh_step(solved))

        # What was not refined has nothing new to be compared with, and keeps its uncertainty.
        if refine_contacts:
            of_contacts = uncertainty.of_contacts(solved, coarser, resolution.contact)
        if refine_body:
            of_body = uncertainty.of_body(solved, coarser, resolution.body)

        may_refine = accuracy == "fine" and _has_room_to_grow(solved, most_unknowns)
        refine_contacts = may_refine and resolution.contact < _FINEST and _contacts_too_uncertain(of_contacts)
        refine_body = may_refine and resolution.body < _FINEST and _body_too_uncertain(of_body, solved)

        checks = tuple(self_checks(solved, accuracy))
        failed = next((check for check in checks if not check.passed), None)
        if failed is not None:
            if failed_before:
                raise _no_verdict(failed)
            failed_before = refine_contacts = True
    return Converged(
        solved=solved,
        contact_uncertainties=of_contacts,
        body_uncertainty=of_body,
        self_checks=checks,
        meshes=tuple(meshes),
    )


def _mesh_step(solved: SolvedBody) -> MeshStep:
    pressure = max((contact.patch.peak_pressure for contact in solved.contacts), default=0.0)
    return MeshStep(solved.mesh.points.size, pressure, solved.worst.body_stress)


def _has_room_to_grow(solved: SolvedBody, most_unknowns: int) -> bool:
    by_memory = available_memory() / (_MEMORY_MARGIN * memory.BYTES_AN_UNKNOWN)
    return solved.mesh.points.size < min(most_unknowns, by_memory)


def _contacts_too_uncertain(uncertainties: tuple[ContactUncertainty, ...]) -> bool:
    return any(each.largest >= FINE_UNCERTAINTY for each in uncertainties)


def _body_too_uncertain(of_body: BodyUncertainty, solved: SolvedBody) -> bool:
    """A gauge counts only if it is rated."""
    gauge = solved.body.gauge
    rated = gauge is not None and gauge.rated
    return of_body.stress >= FINE_UNCERTAINTY or (rated and of_body.gauge >= FINE_UNCERTAINTY)


def _no_verdict(failed: Check) -> ComputationError:
    return ComputationError(
        f"self-check failed, even on a finer mesh. {failed.name}: {failed.note}, "
        f"{failed.value:.1f} % apart where {failed.limit:g} % is allowed. No verdict is given"
    )
