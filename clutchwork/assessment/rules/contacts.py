"""The rules for a contact: its pressure, the stress below it, and the ball or roller that presses."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import sqrt

import numpy as np

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rated import RatedContact
from clutchwork.core.checks import Check, Driver, Kind, function_check, secant_exponent, strength_check
from clutchwork.core.loads import Hertz, LineContact
from clutchwork.core.material import Material
from clutchwork.mechanics import hertz
from clutchwork.mechanics.fatigue.contacts import Pressed
from clutchwork.mechanics.materials import Allowable

ContactRule = Callable[[RatedContact, Evidence], Iterable[Check]]

_DEPTHS_BELOW_THE_CASE = np.linspace(0, 1.2, 61)  # in semi-minor axes; no peak of stress lies deeper
_SCALE_RANGE = 1e3  # a patch this much smaller or larger bounds the search for the core's safety
_BISECTIONS = 30


def on_each(*rules: ContactRule) -> Callable[[Evidence], Iterator[Check]]:
    """One rule that holds each contact in turn to these."""

    def checks(evidence: Evidence) -> Iterator[Check]:
        for rated in evidence.contacts:
            for rule in rules:
                yield from rule(rated, evidence)

    return checks


def pressure(rated: RatedContact, evidence: Evidence) -> Iterator[Check]:
    contact = rated.contact
    limit = rated.allowed_pressure(evidence.allowables)
    yield strength_check(
        f"{rated.label}: contact pressure",
        kind=Kind.CONTACT_PRESSURE,
        part=contact.part,
        site=contact.site,
        driver=rated.driver,
        steady=rated.steady,
        value=rated.peak_pressure,
        limit=limit.value,
        exponent=contact.load_exponent,
        required=evidence.required_safety,
        note=_note(rated, limit),
        uncertainty=rated.pressure_uncertainty,
        endurance=_endurance(rated, rated.material, evidence),
    )


def subsurface_stress(rated: RatedContact, evidence: Evidence) -> Iterator[Check]:
    """The limit is the stress that the allowed pressure causes by Hertz; for first yield, the yield strength.

    Under a line the part's own bending adds to the stress, and that grows as the load itself. It may be nearly all of
    it, so the limit there is never less than the body's.
    """
    if rated.fe is None:
        return
    contact = rated.contact
    allowed = rated.allowed_pressure(evidence.allowables)
    on_a_line = isinstance(contact, LineContact)
    limit = Allowable(rated.stress_ratio * allowed.value, allowed.basis)
    if on_a_line:
        limit = max(limit, evidence.allowables.body_stress(rated.material), key=lambda each: each.value)
    yield strength_check(
        f"{rated.label}: stress under the {'contact' if on_a_line else 'ball'}",
        kind=Kind.SUBSURFACE_STRESS,
        part=contact.part,
        site=contact.site,
        value=rated.fe.max_von_mises,
        limit=limit.value,
        exponent=1 if on_a_line else contact.load_exponent,
        required=evidence.required_safety,
        note=_note(rated, limit),
        uncertainty=rated.fe.von_mises_uncertainty,
    )


def core_stress(rated: RatedContact, evidence: Evidence) -> Iterator[Check]:
    """A case-hardened part may yield below its case."""
    if rated.material.case_depth is not None:
        check = _core_check(rated.label, rated.contact.part, rated, rated.material, evidence.required_safety)
        yield replace(check, site=rated.contact.site)


def counterpart(rated: RatedContact, evidence: Evidence) -> Iterator[Check]:
    """What presses bears the same pressure. If it is case-hardened, its core may be the weaker."""
    contact = rated.contact
    material = contact.counterpart_material
    slenderness = round(contact.hertz.semi_minor / contact.hertz.semi_major, 12)
    stress_ratio = hertz.peaks_below(slenderness, material.poisson_ratio)[0]
    limit = evidence.allowables.contact_pressure(
        material, stress_ratio, rated.edge_contact, isinstance(contact, LineContact)
    )
    checks = [
        strength_check(
            f"{contact.counterpart}: contact pressure",
            kind=Kind.CONTACT_PRESSURE,
            part=contact.counterpart,
            driver=rated.driver,
            steady=rated.steady,
            value=rated.peak_pressure,
            limit=limit.value,
            exponent=contact.load_exponent,
            required=evidence.required_safety,
            note=f"on the {rated.label}; {limit.basis}",
            endurance=_endurance(rated, material, evidence),
        )
    ]
    if material.case_depth is not None:
        checks.append(_core_check(contact.counterpart, contact.counterpart, rated, material, evidence.required_safety))
    weakest = min(checks, key=lambda check: check.safety_factor or 0)
    yield replace(weakest, uncertainty=rated.pressure_uncertainty)


def whole_patches(evidence: Evidence) -> Iterator[Check]:
    """An edge that cuts off a patch takes the force of what is missing, at a pressure that has no closed form.

    It can be twice Hertz's, so an estimate does not pass it, unless half-spaces have solved it.
    """
    if evidence.accuracy is not None:
        return
    unresolved = [contact for contact, _ in evidence.analysis.unresolved]
    for rated in evidence.main_contacts:
        contact = rated.contact
        if contact.cut_off and rated.half_space is None and contact not in unresolved:
            yield function_check(
                f"{contact.part} {contact.name}: patch clear of the edge",
                kind=Kind.PATCH_SIZE,
                part=contact.part,
                site=contact.site,
                driver=Driver.TORQUE,
                value=0,
                limit=1,
                passed=False,
                note=f"{contact.cut_off}, so the pressure may be twice Hertz's. Only `check` can rate it",
            )


def _endurance(rated: RatedContact, material: Material, evidence: Evidence) -> Pressed | None:
    if evidence.parameters.life is None:
        return None
    cycle = evidence.analysis.slip_cycle
    peaks = [history.peaks for history in cycle.histories if history.holds(rated.contact)] if cycle else []
    return Pressed(material, per_pass=max(peaks, default=1))


def _note(rated: RatedContact, limit: Allowable) -> str:
    return f"edge contact; {limit.basis}" if rated.edge_contact else limit.basis


def _core_check(label: str, part: str, rated: RatedContact, material: Material, required: float) -> Check:
    """More load also reaches deeper, so the safety factor is found by bisection.

    A patch that is `scale` times as large has `scale` times the pressure, and sees a case `scale` times as thin.
    """
    solution = replace(rated.contact.hertz, peak_pressure=rated.peak_pressure)
    depth = material.case_depth or 0
    limit = material.yield_strength
    low, high = 1 / _SCALE_RANGE, _SCALE_RANGE
    for _ in range(_BISECTIONS):
        scale = sqrt(low * high)
        if scale * _stress_below(solution, material, depth / scale) > limit:
            high = scale
        else:
            low = scale
    stress = _stress_below(solution, material, depth)
    factor = scale**rated.contact.load_exponent
    return Check(
        name=f"{label}: core stress",
        kind=Kind.CORE_STRESS,
        part=part,
        driver=rated.driver,
        steady=rated.steady,
        value=stress,
        limit=limit,
        unit="MPa",
        exponent=secant_exponent(stress, limit, factor),
        safety_factor=factor,
        passed=factor >= required,
        note=f"below the case, {depth:g} mm deep; yield of {material.name}",
    )


def _stress_below(solution: Hertz, material: Material, depth: float) -> float:
    """The largest von Mises stress at or below this depth."""
    depths = depth + solution.semi_minor * _DEPTHS_BELOW_THE_CASE
    stresses = hertz.axis_stresses(depths, solution.semi_major, solution.semi_minor, material.poisson_ratio)
    return solution.peak_pressure * float(hertz.von_mises(stresses).max())
