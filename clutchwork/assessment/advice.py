"""What to change in a design that fails, and how fast it may spin: both found by trying variants of it."""

import json
from collections.abc import Iterator
from contextlib import suppress
from math import hypot, pi, sqrt
from typing import Any

from clutchwork.assessment.verdict import closed_form_result
from clutchwork.core.errors import InputError
from clutchwork.core.results import Result
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.design import Design
from clutchwork.mechanics.materials import built_in

_STEP = 0.15
_SHIFT = 0.1  # of the trip torque, which speed may cause
_WORTH_TELLING = 1.1  # gain in the least safety factor


def _least(result: Result) -> float:
    return min(check.safety_factor or 0 for check in result.checks if check.safety_factor or not check.passed)


def _trials(design: Design, table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from (
                ()
                if name in ("load", "limits", "materials", "tolerances", "size")
                else _trials(design, value, f"{name}.")
            )
        elif name == "profile":
            yield from ((prefix + name, other) for other in ("arc", "gothic") if other != value)
        elif name == "material":
            yield from [] if getattr(design._parameters, prefix[:-1]).flexes else [(prefix + name, "100Cr6")]
        elif prefix and name != "load_sharing" and design._states(prefix + name) and type(value) in (int, float):
            steps = max(round(_STEP * value), 1) if type(value) is int else _STEP * value
            yield from ((prefix + name, type(value)(float(f"{value + way * steps:.3g}"))) for way in (1, -1))


def advice(design: Design, result: Result) -> tuple[str, ...]:
    """The single changes that help most, by closed forms."""
    if result.passed:
        return ()
    before, check = _least(closed_form_result(design)), result.governing
    gains: dict[str, tuple[float, Any]] = {}
    for key, value in _trials(design, design.values) if before < result.required_safety * _WORTH_TELLING else ():
        with suppress(InputError):
            found = _least(closed_form_result(design.with_values({key: value})))
            if found > max(_WORTH_TELLING * before, gains.get(key, (0, 0))[0]):
                gains[key] = found, value
    lines = [
        f"Set {key} = {json.dumps(value)}: the estimate's least safety factor goes from {before:.2g} to {found:.2g}"
        for key, (found, value) in sorted(gains.items(), key=lambda gain: -gain[1][0])[:4]
    ]
    if check.name.endswith("body stress"):
        lines.append(f"Give the {check.name.partition(':')[0]} a stronger material, or more wall at its hot spot")
    if result.sheet.capacity and check.name != "working torque":
        what = "load.torque" if result.torque.kind == "rated" else "the trip torque, with a weaker spring,"
        lines.append(f"Keep {what} under about {result.sheet.capacity:.3g} N·m")
    return (*lines, "`clutchwork size` searches all the dimensions together")


def speed_limit(design: Design) -> float:
    """In rpm: half the speed at which a part would yield as a free ring, or before that, where speed alone would
    make the design impossible, fail a check, or move its trip torque by a tenth.
    """
    p, bursting = design._parameters, 1e6
    for part in design._analysis.parts:
        if not part.bought and part.material in (*built_in(), *p.materials):
            material = p.material(part.material) if part.material in p.materials else built_in()[part.material]
            rim_speed = sqrt(1e12 * p.allowables.strength(material).value / material.density)
            bursting = min(bursting, 15 / pi * rim_speed / (blank(part.shape)[1] + hypot(*part.poses[0].shift[:2])))
    kept = {key: value for key, value in design.values.items() if key in ("spring", "overload")}

    def at(speed: float) -> Result:
        return closed_form_result(
            design.with_values(kept | {"load.power": None, "load.torque": p.load.torque, "load.speed": speed})
        )

    def bears(speed: float) -> bool:
        try:
            found = at(speed)
        except InputError:
            return False
        shifted = abs((found.torque.peak or 0) - (still.torque.peak or 0)) > _SHIFT * (still.torque.peak or 0)
        return not shifted and {c.name.split(" at ")[0] for c in found.checks if not c.passed} <= failing

    try:
        still = at(0)
    except InputError:  # it needs its speed to work at all
        still = closed_form_result(design)
    failing = {check.name.split(" at ")[0] for check in still.checks if not check.passed}
    low, high = bursting / 300, bursting
    if bears(high):
        return high
    for _ in range(7):
        middle = sqrt(low * high)
        low, high = (middle, high) if bears(middle) else (low, middle)
    return low if bears(low) else 0.0
