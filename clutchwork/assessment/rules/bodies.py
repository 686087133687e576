"""The rules for a solved part, away from its contacts."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rules import spots
from clutchwork.core.checks import Check, Kind, governing_of, strength_check
from clutchwork.core.material import Material
from clutchwork.core.notches import SHARP_RADIUS, Measure
from clutchwork.mechanics.materials import Allowables
from clutchwork.mechanics.notches import is_ductile

if TYPE_CHECKING:
    from clutchwork.simulation.refinement import Converged

BodyRule = Callable[["Converged", Evidence], Iterable[Check]]

SHARP_CORNER = "sharp corner"
"""The site of that check."""

_MEASURES = {Measure.VON_MISES: "von Mises stress", Measure.TENSION: "largest principal stress"}


def on_each(*rules: BodyRule) -> Callable[[Evidence], Iterator[Check]]:
    """One rule that holds each solved part in turn to these."""

    def checks(evidence: Evidence) -> Iterator[Check]:
        for converged in evidence.bodies:
            for rule in rules:
                yield from rule(converged, evidence)

    return checks


def body_stress(converged: "Converged", evidence: Evidence) -> Iterator[Check]:
    """The nominal one."""
    body = converged.solved.body
    limit = evidence.allowables.body_stress(body.material)
    yield strength_check(
        f"{body.name}: body stress",
        kind=Kind.BODY_STRESS,
        part=body.name,
        value=converged.solved.nominal.stress,
        limit=limit.value,
        required=evidence.required_safety,
        note=limit.basis,
        uncertainty=converged.body_uncertainty.stress,
        endurance=spots.of_body(body, evidence),
    )


def rated_measures(allowables: Allowables, material: Material) -> list[Measure]:
    """Under a static load, tension cracks a hard steel, and shear makes a ductile one yield. Both cause fatigue."""
    if allowables.loading == "repeated":
        return list(Measure)
    return [Measure.VON_MISES if is_ductile(material) else Measure.TENSION]


def notch_stress(converged: "Converged", evidence: Evidence) -> Iterator[Check]:
    solved = converged.solved
    body = solved.body
    checks = []
    for measure in rated_measures(evidence.allowables, body.material):
        peak = solved.in_notch(measure)
        if peak is None or peak.radius is None:
            continue
        limit = evidence.allowables.notch_stress(body.material, peak.radius)
        check = strength_check(
            f"{body.name}: notch stress",
            kind=Kind.NOTCH_STRESS,
            part=body.name,
            value=peak.stress,
            limit=limit.value,
            required=evidence.required_safety,
            note=f"{_MEASURES[measure]} in R{peak.radius:g}; {limit.basis}",
            uncertainty=converged.body_uncertainty.notches[measure],
            endurance=spots.in_notches(solved, peak.stress, evidence),
        )
        checks.append(check)
    if checks:
        yield governing_of(checks)


def sharp_corner_stress(converged: "Converged", evidence: Evidence) -> Iterator[Check]:
    """In the corners that an edit left without a radius."""
    body = converged.solved.body
    limit = evidence.allowables.notch_stress(body.material, SHARP_RADIUS)
    measures = rated_measures(evidence.allowables, body.material)
    corners = {measure: found for measure in measures if (found := converged.solved.in_sharp_corner(measure))}
    if not corners:
        return
    measure, corner = max(corners.items(), key=lambda each: each[1].stress)
    if corner.stress > 0:
        place = ", ".join(f"{x:.1f}" for x in corner.place)
        yield strength_check(
            f"{body.name}: sharp corner",
            kind=Kind.NOTCH_STRESS,
            part=body.name,
            site=SHARP_CORNER,
            value=corner.stress,
            limit=limit.value,
            required=evidence.required_safety,
            note=f"{_MEASURES[measure]} at ({place}), estimated for R{SHARP_RADIUS:g} by our own rule; {limit.basis}",
            endurance=spots.in_sharp_corners(converged.solved, corner.stress, evidence),
        )


def section_stress(converged: "Converged", evidence: Evidence) -> Iterator[Check]:
    """At a rated gauge. The ring formula leaves out the web's support, so it is only a second, cautious opinion."""
    body = converged.solved.body
    gauge = body.gauge
    if gauge is None or not gauge.rated:
        return
    solved = converged.solved.gauge
    by_formula = gauge.slender and gauge.formula > solved
    stress = gauge.formula if by_formula else solved
    if stress <= 0:
        return
    limit = evidence.allowables.body_stress(body.material)
    role = "the larger governs" if gauge.slender else "the wall is too thick for the formula to govern"
    yield strength_check(
        f"{body.name}: {gauge.label}",
        kind=Kind.SECTION_STRESS,
        part=body.name,
        value=stress,
        limit=limit.value,
        required=evidence.required_safety,
        note=f"finite elements {solved:.3g}, {gauge.method} {gauge.formula:.3g}: {role}; {limit.basis}",
        uncertainty=None if by_formula else converged.body_uncertainty.gauge,
        endurance=spots.of_body(body, evidence),
    )


def section_stress_by_formula(evidence: Evidence) -> Iterator[Check]:
    """An estimate has the formula alone, and uses it where it holds."""
    if evidence.bodies:
        return
    for body in evidence.analysis.solved:
        gauge = body.gauge
        if gauge is not None and gauge.rated and gauge.slender and gauge.formula > 0:
            limit = evidence.allowables.body_stress(body.material)
            yield strength_check(
                f"{body.name}: {gauge.label}",
                kind=Kind.SECTION_STRESS,
                part=body.name,
                value=gauge.formula,
                limit=limit.value,
                required=evidence.required_safety,
                note=f"{gauge.method}; {limit.basis}",
                endurance=spots.of_body(body, evidence),
            )


def self_checks(evidence: Evidence) -> Iterator[Check]:
    """They have all passed, or there would be no result."""
    for converged in evidence.bodies:
        yield from converged.self_checks
