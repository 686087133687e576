"""Contacts along lines parallel to z: how the load spreads along each of them.

Such a patch is far narrower than any element. So the mesh carries each line's load over a band of a few elements, and
half-spaces add the rest of the deflection: the other body's, and that of the patch within the band. With q the loads at
the stations, and ω the rigid travel that the lines leave free,

    (C_body + C_local)·q + ω·opening + excess(q) ≥ overlap,  with equality wherever q > 0, and q ≥ 0.

C_body is as much as the body can tell of its compliance under the bands. The excess is what its mesh deflects beyond
that, and is added to the gap until the load settles.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy.linalg import block_diag

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.patches import LinePatch
from clutchwork.fea.contact.line_stress import line_patch
from clutchwork.fea.contact.solution import ContactSolution, FreeNodes
from clutchwork.fea.contact.stations import Line, Stations
from clutchwork.fea.solver import Solution
from clutchwork.fea.stress import nodal_stress

_SETTLED = 2e-3  # change of load in one round, over the largest
_MOST_ROUNDS = 30
_MOST_PASSES = 200
_BOLD_PASSES = 15  # changing all wrong stations at once is quick but can go round in circles; one at a time cannot
_ROUNDING = 1e-9  # an overlap of this share of the deflection is none


@dataclass(frozen=True, kw_only=True)
class FreeMotion:
    """A rigid motion that only the lines stop. A unit of it opens the gaps by `opening`.

    Its balance is `resultant`·q = `total`.
    """

    opening: Floats
    resultant: Floats
    total: float


@dataclass(frozen=True, kw_only=True)
class LoadedBody:
    """`forces` are all nodal loads, `contact_forces` the lines', and `normal_forces` those without friction."""

    solution: Solution
    forces: Floats
    contact_forces: Floats
    normal_forces: Floats


class LineBody(Protocol):
    """A meshed body under its `lines`. Loads and deflections list the stations of one line after another.

    A deflection is integrated along the line with its station's weights. For the loads q, it is
    `initial_deflection` + `compliance`·q + `excess_deflection`(q).
    """

    material: Elastic
    stations: Stations
    lines: Sequence[Line]
    compliance: Floats
    initial_deflection: Floats
    free_motion: FreeMotion

    def excess_deflection(self, loads: Floats) -> Floats: ...

    def under(self, loads: Floats, travel: float) -> LoadedBody:
        """The body under these loads, and after this much of its free motion."""


def press_lines(body: LineBody, *, thickness: float, free: FreeNodes) -> ContactSolution[LinePatch]:
    """Find each line's load, its patch, and the stress in the `thickness` of material below it. No line can pull."""
    loads, travel = _settle(body)
    loaded = body.under(loads, travel)
    stress = nodal_stress(
        body.stations.mesh, body.material, loaded.solution.displacement, free=free(loaded.contact_forces)
    )
    patches = (
        line_patch(line, own_loads, body.stations, body.material, stress, thickness)
        for line, own_loads in zip(body.lines, np.split(loads, len(body.lines)), strict=True)
    )
    return ContactSolution(
        solution=loaded.solution,
        forces=loaded.forces,
        normal_forces=loaded.normal_forces,
        stress=stress,
        patches=tuple(patches),
    )


def _settle(body: LineBody) -> tuple[Floats, float]:
    """The loads at all stations, and the travel of the free motion."""
    stations = body.stations
    local = block_diag(*(_local_compliance(line, stations, body.material) for line in body.lines))
    compliance = body.compliance + local
    overlaps = np.concatenate([_overlap(line, stations) for line in body.lines]) - body.initial_deflection

    loads = np.zeros_like(overlaps)
    excess = np.zeros_like(overlaps)
    for _ in range(_MOST_ROUNDS):
        before = loads
        loads, travel = loads_without_pull(compliance, overlaps - excess, body.free_motion)
        if np.abs(loads - before).max() <= _SETTLED * loads.max():
            return loads, travel
        excess = body.excess_deflection(loads)
    raise ComputationError(f"the load along the lines of contact did not settle in {_MOST_ROUNDS} rounds")


def _local_compliance(line: Line, stations: Stations, material: Elastic) -> Floats:
    """What the mesh leaves out: the other body, near the patch and as a whole, and the patch within the band."""
    under_patch = stations.half_space_compliance(line.half_width)
    under_band = stations.half_space_compliance(line.band)
    other_near_patch = under_patch / line.material.plane_strain_modulus
    other_as_a_whole = 2 * line.compliance * np.outer(stations.lengths, stations.lengths)  # under both halves
    within_band = (under_patch - under_band) / material.plane_strain_modulus
    return other_near_patch + other_as_a_whole + within_band


def _overlap(line: Line, stations: Stations) -> Floats:
    return (line.overlap - line.relief(stations.from_middle)) @ stations.weights


def loads_without_pull(compliance: Floats, overlaps: Floats, motion: FreeMotion) -> tuple[Floats, float]:
    """Loads q ≥ 0 that balance the motion, and its travel ω, such that C·q + ω·opening ≥ overlaps, equal where q > 0.

    Each pass solves the equalities at the stations now in contact, then drops those that pull and adds those that
    overlap.
    """
    touching = np.ones(len(overlaps), dtype=bool)
    for passes in range(_MOST_PASSES):
        system = np.block(
            [
                [compliance[touching][:, touching], motion.opening[touching, None]],
                [motion.resultant[touching], 0],
            ]
        )
        *found, travel = np.linalg.solve(system, np.r_[overlaps[touching], motion.total])
        loads = np.zeros(len(overlaps))
        loads[touching] = found

        deflections = compliance @ loads
        gaps = deflections + motion.opening * travel - overlaps
        wrong = np.flatnonzero(np.where(touching, loads < 0, gaps < -_ROUNDING * np.abs(deflections).max()))
        if not len(wrong):
            return loads, float(travel)
        touching[wrong if passes < _BOLD_PASSES else wrong[:1]] ^= True
    raise ComputationError("the lines of contact found no stable patch")
