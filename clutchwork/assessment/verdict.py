"""Turns an analysis, with or without its finite-element solutions, into checks and one verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from importlib.metadata import version
from math import degrees
from typing import TYPE_CHECKING

import numpy as np

from clutchwork.assessment.datasheet import data_sheet
from clutchwork.assessment.tolerances import at_the_percentile
from clutchwork.core.arrays import as_vector
from clutchwork.core.loads import BallContact, Hertz
from clutchwork.core.material import Material
from clutchwork.core.results import (
    FINE_UNCERTAINTY,
    FORMAT,
    Accuracy,
    Check,
    Comparison,
    ContactFE,
    ContactResult,
    Crest,
    Item,
    PartResult,
    Result,
    Stiffness,
)
from clutchwork.couplings.family import Analysis, strength_check
from clutchwork.inputs.design import Design
from clutchwork.mechanics import hertz
from clutchwork.mechanics.materials import Allowables

if TYPE_CHECKING:
    from clutchwork.fea.bodies import WindUp
    from clutchwork.simulation.refinement import Converged

_NEVER_CHECKED = ("fatigue life", "wear", "heat while slipping")


@cache
def own_version() -> str:
    return version("clutchwork")


def closed_form_result(design: Design) -> Result:
    analysis, bodies = design._analysis, design._analysis.solved
    contacts = [(c, body.material, None) for body in bodies for case in body.cases for c in case.contacts]
    allowed, required = design._parameters.allowables, design._parameters.load.safety
    checks = []
    for body in bodies:
        if (gauge := body.gauge) is not None and gauge.rated and gauge.slender and gauge.formula > 0:
            limit = allowed.body_stress(body.material)
            name, note = f"{body.name}: {gauge.stress} stress", f"{gauge.method}; {limit.basis}"
            checks.append(strength_check(name, gauge.formula, limit.value, note, required))
    return _result(design, analysis, None, contacts, checks, ("body stress, which needs `check`",))


def finite_element_result(
    design: Design, analysis: Analysis, accuracy: Accuracy, bodies: Sequence["Converged"], items: Sequence[Item]
) -> Result:
    allowed, required = design._parameters.allowables, design._parameters.load.safety
    masses = {item.name: item.mass for item in items}
    contacts, checks, parts, corners = [], [], [], []
    for converged in bodies:
        solved, body, worst = converged.solved, converged.solved.body, converged.solved.worst
        for (contact, patch, stress), doubts in zip(solved.contacts, converged.contacts, strict=True):
            crest = Crest(patch.x.round(6), patch.pressure.max(axis=1).round(2))
            fe = ContactFE(patch.peak_pressure, stress, patch.semi_major, patch.semi_minor, *doubts, crest)
            contacts.append((contact, body.material, fe))
        limit = allowed.body_stress(body.material)
        check = strength_check(f"{body.name}: body stress", worst.body_stress, limit.value, limit.basis, required)
        checks.append(replace(check, uncertainty=converged.body_stress))
        comparison = None
        if (gauge := body.gauge) is not None:
            name = f"{'mean ' * gauge.mean}{gauge.stress} stress"
            comparison = Comparison(name, solved.gauge, gauge.formula, gauge.method, gauge.slender, converged.gauge)
            checks += _gauge_checks(body.name, comparison, limit.value, limit.basis, required) if gauge.rated else ()
        if (peak := worst.singular_peak) is not None:
            place = ", ".join(f"{x:.1f}" for x in peak.place)
            corners.append(f"{body.corner_distance:.3g} mm from those of the {body.name}, such as at ({place})")
        parts.append(
            PartResult(
                name=body.name,
                material=body.material.name,
                mass=masses[body.name],
                max_von_mises=worst.body_stress,
                safety_factor=limit.value / worst.body_stress,
                dofs=solved.mesh.points.size,
                hot_spot=as_vector(worst.hot_spots[0]),
                uncertainty=converged.body_stress,
                singular_peak=peak,
                comparison=comparison,
                meshes=converged.meshes,
            )
        )
    result = _result(
        design, analysis, accuracy, contacts, [*checks, *(c for body in bodies for c in body.self_checks)], ()
    )
    warnings = list(_doubts(result))
    if corners:
        warnings.append(f"sharp inside corners are singular and not rated. Body stress is taken {'; '.join(corners)}")
    halves = [wind_up for body in bodies if (wind_up := body.solved.cases[0].wind_up) is not None]
    stiffness = _stiffness(halves) if halves else None
    sheet = replace(
        result.sheet, mass=sum(item.mass * item.quantity for item in items), inertia=sum(item.inertia for item in items)
    )
    if stiffness is not None and result.torque.kind == "rated":
        sheet = replace(sheet, stiffness=stiffness.tangent)
    return replace(
        result,
        sheet=sheet,
        stiffness=stiffness,
        parts=tuple(parts),
        parts_list=tuple(items),
        warnings=(*result.warnings, *warnings),
    )


def _stiffness(halves: Sequence["WindUp"]) -> Stiffness:
    """The halves are in series. A contact's approach grows as the load to the power 2/3."""
    torque = sum(half.torque for half in halves) / len(halves) / 1000
    of_bodies = degrees(sum(half.work_of_body / half.torque for half in halves))
    of_contacts = degrees(sum(half.work_of_contacts / half.torque for half in halves))
    wind_up = of_bodies + of_contacts
    return Stiffness(torque, wind_up, torque / wind_up, torque / (of_bodies + 2 / 3 * of_contacts))


def _doubts(result: Result) -> Iterator[str]:
    for check in result.checks:
        if check.uncertainty is None or check.safety_factor is None:
            continue
        margin = abs(check.limit / check.value / result.required_safety ** (1 / check.exponent) - 1)
        if margin < check.uncertainty:
            yield (
                f"{check.name} is closer to its limit than its uncertainty of {check.uncertainty:.1%}, so this check "
                f"could go either way{'' if result.accuracy == 'fine' else '; --accuracy fine narrows it'}"
            )
        elif result.accuracy == "fine" and check.uncertainty >= FINE_UNCERTAINTY:
            yield f"{check.name} is still uncertain by {check.uncertainty:.1%} on the finest mesh that is tried"


def _gauge_checks(part: str, found: Comparison, limit: float, basis: str, required: float) -> Iterator[Check]:
    """The ring formula leaves out the web's support, so it can only be a second, cautious opinion."""
    by_formula = found.slender and found.formula > found.fe
    role = "the larger governs" if found.slender else "the wall is too thick for the formula to govern"
    note = f"finite elements {found.fe:.3g}, {found.method} {found.formula:.3g}: {role}; {basis}"
    if (stress := found.formula if by_formula else found.fe) > 0:
        check = strength_check(f"{part}: {found.stress}", stress, limit, note, required)
        yield replace(check, uncertainty=None if by_formula else found.uncertainty)


def _result(
    design: Design,
    analysis: Analysis,
    accuracy: Accuracy | None,
    contacts: Sequence[tuple[BallContact, Material, ContactFE | None]],
    more_checks: Sequence[Check],
    not_checked: tuple[str, ...],
) -> Result:
    load, allowed = design._parameters.load, design._parameters.allowables
    contacts = [*contacts, *((contact, material, None) for contact, material in analysis.unresolved)]
    every = [*contacts, *((contact, material, None) for contact, material in analysis.minor_contacts)]
    counterparts: dict[str, list[Check]] = {}
    of_contacts: list[Check] = []
    for number, (contact, material, fe) in enumerate(every):
        found = [*_contact_checks(contact, material, fe, allowed, load.safety)]
        found.append(_counterpart_check(contact, fe, allowed, load.safety))
        if number >= len(contacts) and analysis.torque.kind == "rated":  # only the spring presses on a minor part
            found = [replace(check, steady=True) for check in found]
        of_contacts += found[:-1]
        counterparts.setdefault(contact.counterpart, []).append(found[-1])
    checks: tuple[Check, ...] = (
        *of_contacts,
        *(min(found, key=lambda check: check.safety_factor or 0) for found in counterparts.values()),
        *analysis.checks,
        *more_checks,
    )
    if design._parameters.tolerances is not None:
        checks = at_the_percentile(design._parameters, analysis, checks)
    return Result(
        format=FORMAT,
        name=design.name,
        family=design.family,
        version=own_version(),
        design=design.values,
        design_hash=design.hash,
        accuracy=accuracy,
        verdict="pass" if all(check.passed for check in checks) else "fail",
        duty=load.duty,
        required_safety=load.safety,
        torque=analysis.torque,
        sheet=data_sheet(analysis, (*checks, *(c for found in counterparts.values() for c in found)), load),
        figures=analysis.figures,
        contacts=tuple(
            ContactResult(c.part, c.name, c.force, c.edge_contact, c.hertz, fe, c.roller_length is not None)
            for c, _, fe in contacts
        ),
        checks=checks,
        not_checked=(*not_checked, *_NEVER_CHECKED, *analysis.not_checked),
        warnings=(*design._warnings, *analysis.warnings, *_beyond_hertz(every)),
    )


def _beyond_hertz(contacts: Sequence[tuple[BallContact, Material, ContactFE | None]]) -> Iterator[str]:
    """One sentence for all the contacts that have the same reason."""
    places: dict[str, list[str]] = {}
    for contact, _, fe in contacts:
        if not contact.hertz.valid:
            edge = "edge contact: " if contact.edge_contact else ""
            role = "The finite-element figure governs" if fe else "Hertz's figure is only a guide, and may be too low"
            places.setdefault(f"{edge}{contact.hertz.reason}. {role}", []).append(f"{contact.part} {contact.name}")
    return (f"{'; '.join(names)}: {reason}" for reason, names in places.items())


def _contact_checks(
    contact: BallContact, material: Material, fe: ContactFE | None, allowed: Allowables, required: float
) -> Iterator[Check]:
    name, found = f"{contact.part} {contact.name}", fe or contact.hertz
    ratio = contact.hertz.max_von_mises / contact.hertz.peak_pressure
    line = contact.roller_length is not None
    limit = allowed.contact_pressure(material, ratio, contact.edge_contact, line)
    note = ("edge contact; " if contact.edge_contact else "") + limit.basis
    check = partial(strength_check, note=note, required=required, exponent=_exponent(contact))
    yield _with_doubt(check(f"{name}: contact pressure", found.peak_pressure, limit.value), fe)
    if fe is not None:
        # The stress that the allowed pressure causes in Hertz's solution; for first yield, the yield strength.
        under = check(f"{name}: stress under the ball", fe.max_von_mises, ratio * limit.value)
        if line:  # the part's own bending adds to it, and that grows with the load itself
            under = check(f"{name}: stress under the contact", fe.max_von_mises, ratio * limit.value, exponent=1)
        yield replace(under, uncertainty=fe.von_mises_uncertainty)
    if material.case_depth is not None:
        yield _core_check(name, contact, found.peak_pressure, material, required)


def _exponent(contact: BallContact) -> int:
    """Pressure grows as the cube root of the load under a ball, and as its square root on a line."""
    return 3 if contact.roller_length is None else 2


def _with_doubt(check: Check, fe: ContactFE | None) -> Check:
    return check if fe is None else replace(check, uncertainty=fe.pressure_uncertainty)


def _counterpart_check(contact: BallContact, fe: ContactFE | None, allowed: Allowables, required: float) -> Check:
    ball, solution = contact.ball_material, contact.hertz
    ratio = hertz.peaks_below(round(solution.semi_minor / solution.semi_major, 12), ball.poisson_ratio)[0]
    limit = allowed.contact_pressure(ball, ratio, contact.edge_contact, contact.roller_length is not None)
    pressure, note = (fe or solution).peak_pressure, f"on the {contact.part} {contact.name}; {limit.basis}"
    name = f"{contact.counterpart}: contact pressure"
    check = strength_check(name, pressure, limit.value, note, required, exponent=_exponent(contact))
    if ball.case_depth is None:
        return _with_doubt(check, fe)
    core = _core_check(contact.counterpart, contact, pressure, ball, required)
    return _with_doubt(min(check, core, key=lambda check: check.safety_factor or 0), fe)


def _stress_below(solution: Hertz, material: Material, depth: float) -> float:
    """The largest von Mises stress at or below this depth."""
    depths = depth + solution.semi_minor * np.linspace(0, 1.2, 61)
    stresses = hertz.axis_stresses(depths, solution.semi_major, solution.semi_minor, material.poisson_ratio)
    return solution.peak_pressure * float(hertz.von_mises(stresses).max())


def _core_check(name: str, contact: BallContact, pressure: float, material: Material, required: float) -> Check:
    """More load also reaches deeper, so the safety factor is found by search."""
    solution = replace(contact.hertz, peak_pressure=pressure)
    depth, limit = material.case_depth or 0, material.yield_strength
    low, high = 1e-3, 1e3  # on the patch's size, which is also that on its pressure
    for _ in range(30):
        scale = (low * high) ** 0.5
        low, high = (low, scale) if scale * _stress_below(solution, material, depth / scale) > limit else (scale, high)
    factor, note = scale ** _exponent(contact), f"below the case, {depth:g} mm deep; yield of {material.name}"
    return Check(
        f"{name}: core stress", _stress_below(solution, material, depth), limit, "MPa", factor, factor >= required, note
    )
