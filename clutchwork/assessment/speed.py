"""How fast a coupling may spin, by a rule of our own."""

from math import hypot, pi, sqrt

from clutchwork.assessment.verdict import Assessment, assess_by_closed_forms
from clutchwork.core.checks import Kind
from clutchwork.core.errors import InputError
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.model import Model
from clutchwork.mechanics.materials import built_in

_HIGHEST = 1e6  # rpm, the most that load.speed takes
_SHARE_OF_YIELDING = 0.5  # of the speed at which a free ring yields
_TORQUE_SHIFT = 0.1  # of the trip torque, which speed may cause
_SEARCH_RANGE = 300  # the slowest speed that is tried is this much below the fastest
_BISECTIONS = 7


def speed_limit(model: Model) -> float:
    """In rpm: half the speed at which a part would yield as a free ring, or before that, where speed alone would
    make the design impossible, fail a check, or move its trip torque by a tenth.
    """
    try:
        at_rest = _at_speed(model, 0)
    except InputError:  # it needs its speed to work at all
        at_rest = assess_by_closed_forms(model)

    high = _ring_speed(model)
    if _bears(model, high, at_rest):
        return high
    low = high / _SEARCH_RANGE
    for _ in range(_BISECTIONS):
        middle = sqrt(low * high)
        if _bears(model, middle, at_rest):
            low = middle
        else:
            high = middle
    return low if _bears(model, low, at_rest) else 0.0


def _ring_speed(model: Model) -> float:
    """A free ring's hoop stress is σ = ρ·v², at the rim speed v. Of all made parts, the least speed counts."""
    parameters = model.parameters
    speeds = [_HIGHEST]
    for part in model.analysis.parts:
        if part.bought:
            continue
        if part.material in parameters.materials:
            material = parameters.material(part.material)
        elif part.material in built_in():
            material = built_in()[part.material]
        else:
            continue
        rim_speed = sqrt(1e12 * parameters.allowables.strength(material).value / material.density)  # mm/s
        x, y, _ = part.poses[0].shift
        rim = blank(part.shape)[1] + hypot(x, y)
        speeds.append(_SHARE_OF_YIELDING * 30 / pi * rim_speed / rim)
    return min(speeds)


def _at_speed(model: Model, speed: float) -> Assessment:
    """Its springs are kept, since one that is left out would be sized anew for each speed."""
    values = model.values
    springs = {table: values[table] for table in model.parameters.self_sizing_tables}
    load = {"load.power": None, "load.torque": model.parameters.load.torque, "load.speed": speed}
    return assess_by_closed_forms(model.with_values(springs | load))


def _bears(model: Model, speed: float, at_rest: Assessment) -> bool:
    try:
        spinning = _at_speed(model, speed)
    except InputError:
        return False
    torque_at_rest = at_rest.peak_torque or 0
    if abs((spinning.peak_torque or 0) - torque_at_rest) > _TORQUE_SHIFT * torque_at_rest:
        return False
    return _failures(spinning) <= _failures(at_rest)


def _failures(assessment: Assessment) -> set[tuple[Kind, str, str]]:
    return {(check.kind, check.part, check.site) for check in assessment.checks if not check.passed}
