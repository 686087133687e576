"""What a reviewer needs to redo a result by hand: its formulas with their numbers, its assumptions and versions."""

import platform
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from math import pi
from typing import Any

from clutchwork.assessment.advice import advice
from clutchwork.assessment.tolerances import spread
from clutchwork.assessment.verdict import closed_form_result
from clutchwork.core.results import ContactResult, Result, Working
from clutchwork.inputs.design import Design

_ASSUMPTIONS = (
    "Materials are linear-elastic and isotropic, and displacements are small",
    "Parts have their nominal shape and smooth surfaces, and friction has one coefficient",
    "Keys, bores and shoulders push but do not pull, and bear as on a soft bed",
)
_LIBRARIES = ("clutchwork", "cadquery", "gmsh", "numpy", "scipy", "numba", "pyamg")


def explained(design: Design, result: Result) -> Result:
    found, warnings = (
        (None, ()) if design._parameters.tolerances is None else spread(design._parameters, design._analysis)
    )
    return replace(
        result,
        spread=found,
        warnings=(*_radians(design.values), *result.warnings, *warnings),
        advice=advice(design, result),
        workings=tuple(_workings(design, closed_form_result(design))),
        assumptions=(*design._analysis.assumptions, *_ASSUMPTIONS),
        versions={name: version(name) for name in _LIBRARIES} | {"Python": platform.python_version()},
    )


def _radians(values: dict[str, Any]) -> Iterator[str]:
    """Other slips of unit fall outside their keys' bounds, and are refused."""
    for table, keys in values.items():
        if isinstance(keys, dict) and 0 < abs(angle := keys.get("helix_angle", 0)) < pi / 2:
            yield f'{table}.helix_angle = {angle:g} is taken in degrees; for radians, write "{angle:g} rad"'


def _workings(design: Design, estimate: Result) -> Iterator[Working]:
    yield Working("Statics", design._analysis.statics)
    contacts = {f"{c.part} {c.name}": c for c in estimate.contacts}
    for contact, _ in design._analysis.minor_contacts:
        found = ContactResult(
            contact.part, contact.name, contact.force, False, contact.hertz, None, bool(contact.roller_length)
        )
        contacts[f"{contact.part} {contact.name}"] = found
    for check in estimate.checks:
        place, _, kind = check.name.rpartition(": ")
        lines = list(_hertz(contacts[place])) if kind == "contact pressure" and place in contacts else []
        value = f"{check.value:.4g} {check.unit}".strip()
        lines += [f"{check.working} = {value}"] if check.working else []
        lines.append(f"{value} against {check.limit:.4g}: {check.note}")
        if check.safety_factor is not None:
            power = {1.0: "", 2.0: "²", 3.0: "³"}.get(round(check.exponent, 4))
            found_by = "by search" if power is None else f"= ({check.limit:.4g}/{check.value:.4g}){power}"
            lines.append(f"safety factor {found_by} = {check.safety_factor:.3g}")
        yield Working(check.name, tuple(lines))


def _hertz(contact: ContactResult) -> Iterator[str]:
    found, force = contact.hertz, contact.force
    (first, second), a, b = found.curvatures, found.semi_major, found.semi_minor
    yield f"E* = 1/((1 − ν₁²)/E₁ + (1 − ν₂²)/E₂) = {found.modulus:.6g}; N = {force:.5g}"
    if contact.line:
        yield f"the gap's curvature κ = {second:.4g}; the length l = {2 * a:.4g}"
        yield (
            f"p₀ = √(N·E*·κ/(π·l)) = √({force:.5g}·{found.modulus:.6g}·{second:.4g}/(π·{2 * a:.4g})) = "
            f"{found.peak_pressure:.5g}"
        )
        return
    yield (
        f"the gap's curvatures A = {first:.5g} and B = {second:.5g} give b/a = {b / a:.4g}, by Hertz's elliptic "
        "integrals"
    )
    yield f"a = ∛(3N·(K − E)/(π·E*·A·e²)) = {a:.4g}, with K and E for e² = 1 − (b/a)²; b = {b:.4g}"
    yield f"p₀ = 3N/(2π·a·b) = 3·{force:.5g}/(2π·{a:.4g}·{b:.4g}) = {found.peak_pressure:.5g}"
