"""Solves a body on finer and finer meshes, until its accuracy is reached and its self-checks pass."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import or_
from typing import NamedTuple

from clutchwork.core.checks import Check
from clutchwork.core.errors import ComputationError
from clutchwork.core.machine import available_memory
from clutchwork.core.notches import Measure
from clutchwork.core.part_results import MeshStep
from clutchwork.core.results import Accuracy
from clutchwork.core.solved import SolvedBody
from clutchwork.fea import memory
from clutchwork.simulation import uncertainty
from clutchwork.simulation.resolution import FINENESS, STEP, Resolution
from clutchwork.simulation.self_checks import self_checks
from clutchwork.simulation.uncertainty import BodyUncertainty, ContactUncertainty

_FINEST: dict[Accuracy, float] = {"draft": 0, "standard": STEP**2, "fine": STEP**4}
_MOST_UNKNOWNS: dict[Accuracy, int] = {"draft": 0, "standard": 300_000, "fine": 1_200_000}  # are not refined again
_MEMORY_MARGIN = 5  # the next mesh may be 2.5 times as large, and so may the other half's


@dataclass(frozen=True, kw_only=True)
class Converged:
    """The last solution, with the uncertainties of its body and of each of its contacts, and the meshes up to it."""

    solved: SolvedBody
    contact_uncertainties: tuple[ContactUncertainty, ...]
    body_uncertainty: BodyUncertainty
    self_checks: tuple[Check, ...]
    meshes: tuple[MeshStep, ...]
    short_of_memory: bool = False

    @property
    def peak_uncertainty(self) -> float:
        """How far the higher of the nominal stress and the notches' may exceed the part's peak."""
        solved = self.solved
        bounds = [solved.nominal.stress * (1 + self.body_uncertainty.stress)]
        if in_notch := solved.in_notch(Measure.VON_MISES):
            bounds.append(in_notch.stress * (1 + self.body_uncertainty.notches[Measure.VON_MISES]))
        return max(bounds) / solved.peak.stress - 1


class TooUncertain(NamedTuple):
    """Which stresses of a part need a finer mesh."""

    contacts: bool = False
    body: bool = False


Demand = Callable[[Converged], TooUncertain]
Solve = Callable[[Resolution, Sequence[SolvedBody]], SolvedBody]
"""It is also given the solutions before."""


def content(_: Converged) -> TooUncertain:
    """The demand that two meshes always meet."""
    return TooUncertain()


def converge(
    accuracy: Accuracy,
    solve: Solve,
    demand: Demand = content,
    *,
    scouted: Sequence[SolvedBody] = (),
    most_unknowns: float = float("inf"),
) -> Converged:
    """Solve on two meshes at least, and go on refining the contacts, the body or both, as the `demand` says.

    A failed self-check earns one more mesh under the contacts. A `scouted` solution only guides the meshes.
    """
    coarsest = FINENESS[accuracy] / STEP
    resolution = Resolution(contact=coarsest, body=coarsest)
    history = [*scouted, solve(resolution, scouted)]
    refine = TooUncertain(contacts=True, body=True)
    failed_before = False
    before: Converged | None = None
    while any(refine):
        resolution = Resolution(
            contact=resolution.contact * STEP if refine.contacts else resolution.contact,
            body=resolution.body * STEP if refine.body else resolution.body,
        )
        coarser = history[-1]
        solved = solve(resolution, history)
        history.append(solved)

        # What was not refined keeps its uncertainty, unless it has changed by more all the same.
        of_contacts = uncertainty.of_contacts(solved, coarser, resolution.contact)
        if before is not None and not refine.contacts:
            of_contacts = tuple(map(or_, of_contacts, before.contact_uncertainties))
        of_body = uncertainty.of_body(history, resolution.body)
        if before is not None and not refine.body:
            of_body |= before.body_uncertainty
        before = converged = Converged(
            solved=solved,
            contact_uncertainties=of_contacts,
            body_uncertainty=of_body,
            self_checks=tuple(self_checks(solved, accuracy)),
            meshes=tuple(map(_mesh_step, history[len(scouted) :])),
            short_of_memory=_is_short_of_memory(solved),
        )

        is_large = solved.mesh.points.size >= min(most_unknowns, _MOST_UNKNOWNS[accuracy])
        has_room = not is_large and not converged.short_of_memory
        wanted = demand(converged) if has_room else TooUncertain()
        refine = TooUncertain(
            contacts=wanted.contacts and resolution.contact < _FINEST[accuracy],
            body=wanted.body and resolution.body < _FINEST[accuracy],
        )
        failed = next((check for check in converged.self_checks if not check.passed), None)
        if failed is not None:
            if failed_before:
                raise _no_verdict(failed)
            failed_before = True
            refine = refine._replace(contacts=True)
    return converged


def _mesh_step(solved: SolvedBody) -> MeshStep:
    pressure = max((contact.patch.peak_pressure for contact in solved.contacts), default=0.0)
    return MeshStep(solved.mesh.points.size, pressure, solved.nominal.stress, solved.peak.stress)


def _is_short_of_memory(solved: SolvedBody) -> bool:
    """Whether a finer mesh might not fit."""
    return _MEMORY_MARGIN * memory.BYTES_AN_UNKNOWN * solved.mesh.points.size >= available_memory()


def _no_verdict(failed: Check) -> ComputationError:
    return ComputationError(
        f"self-check failed, even on a finer mesh. {failed.name}: {failed.note}, "
        f"{failed.value:.1f} % apart where {failed.limit:g} % is allowed. No verdict is given"
    )
