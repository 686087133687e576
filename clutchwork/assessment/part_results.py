"""What a result tells of each solved part."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from clutchwork.assessment.verdict import Assessment
from clutchwork.core.arrays import as_vector
from clutchwork.core.checks import Kind
from clutchwork.core.notches import Measure
from clutchwork.core.part_results import Comparison, Notch, PartResult, SingularPeak

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody
    from clutchwork.simulation.refinement import Converged

_BEARS_A_LOAD = 0.3  # a sharp corner's stress on the mesh, over the part's peak; a rule of our own


def part_results(assessment: Assessment) -> Iterator[PartResult]:
    evidence = assessment.evidence
    masses = {item.name: item.mass for item in evidence.items}
    of_bodies = [check for check in assessment.checks if check.kind in (Kind.BODY_STRESS, Kind.NOTCH_STRESS)]
    for converged in evidence.bodies:
        solved = converged.solved
        body = solved.body
        yield PartResult(
            name=body.name,
            material=body.material.name,
            mass=masses[body.name],
            max_von_mises=solved.peak.stress,
            nominal_von_mises=solved.nominal.stress,
            safety_factor=min(check.limit / check.value for check in of_bodies if check.part == body.name),
            dofs=solved.mesh.points.size,
            hot_spot=as_vector(solved.peak.place),
            uncertainty=converged.peak_uncertainty,
            notch=_notch(solved),
            singular_peak=singular_peak(solved),
            comparison=_comparison(converged),
            meshes=converged.meshes,
        )


def singular_peak(solved: "SolvedBody") -> SingularPeak | None:
    """That of a corner which has no radius, if it bears a load."""
    peaks = (case.singular_peak for case in solved.cases if case.singular_peak is not None)
    loaded = (peak for peak in peaks if peak.mesh_value > _BEARS_A_LOAD * solved.peak.stress)
    return max(loaded, key=lambda peak: peak.mesh_value, default=None)


def _notch(solved: "SolvedBody") -> Notch | None:
    peak = solved.in_notch(Measure.VON_MISES)
    if peak is None or peak.radius is None:
        return None
    tension = solved.in_notch(Measure.TENSION)
    return Notch(peak.radius, as_vector(peak.place), peak.stress, 0.0 if tension is None else tension.stress)


def _comparison(converged: "Converged") -> Comparison | None:
    gauge = converged.solved.body.gauge
    if gauge is None:
        return None
    return Comparison(
        stress=gauge.label,
        fe=converged.solved.gauge,
        formula=gauge.formula,
        method=gauge.method,
        slender=gauge.slender,
        uncertainty=converged.body_uncertainty.gauge,
    )
