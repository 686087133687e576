"""Whether the rollers grip, have room to wedge, and come free again."""

from collections.abc import Callable
from math import atan, degrees

from scipy.optimize import brentq

from clutchwork.core.checks import Check, Kind, function_check, secant_exponent
from clutchwork.couplings.roller.layout import LEAD
from clutchwork.couplings.roller.wedging import Wedging

_MOST_LOAD = 1000.0  # times the rated one; a limit beyond it is never reached


def grip(wedging: Wedging) -> Check:
    """A roller grips if α ≤ 2·atan f, for the friction f (Malashchenko, part 1)."""
    friction = wedging.p.least_friction
    return _growing_with_load(
        "grip",
        kind=Kind.GRIP,
        value_at=lambda load: degrees(wedging.largest_angle(load)),
        limit=degrees(2 * atan(friction)),
        unit="°",
        required=wedging.p.load.safety,
        quantity="the wedge angle",
        working="cos α = (2u + d)/(D − d) on a flat, with D grown by its tolerance and the parts' give; α",
        note="not to slip, the wedge angle under load and with its tolerances must stay below twice the friction angle",
        failure=f"at a friction of {friction:.3g} it slips: use a smaller ramp.wedge_angle, or a logarithmic ramp",
    )


def travel(wedging: Wedging) -> Check:
    return _growing_with_load(
        "rollers' travel",
        kind=Kind.TRAVEL,
        value_at=wedging.travel,
        limit=LEAD * wedging.layout.wedge.roller_radius,
        unit="mm",
        required=wedging.p.load.safety,
        quantity="its travel",
        working="s = (the tolerances on the radius + the parts' give)/tan α",
        note="a roller must wedge before it meets its pocket's wall, under load and with the tolerances",
        failure=(
            "a roller meets its pocket's wall before it wedges: use closer tolerances, or a larger ramp.wedge_angle"
        ),
    )


def release(wedging: Wedging) -> Check:
    passed = wedging.least_angle > 0
    angle = degrees(wedging.least_angle)
    found = f"the least wedge angle is {angle:.3g}°, and must be above 0"
    note = f"within the tolerances the rollers must be able to come free: {found}"
    if not passed:
        note = f"within the tolerances the rollers may not fit: {found}. Use a larger ramp.wedge_angle"
    return function_check("release", kind=Kind.RELEASE, value=angle, limit=0.0, unit="°", passed=passed, note=note)


def _growing_with_load(
    name: str,
    *,
    kind: Kind,
    value_at: Callable[[float], float],
    limit: float,
    unit: str,
    required: float,
    quantity: str,
    working: str,
    note: str,
    failure: str,
) -> Check:
    """Its safety factor is the share of the rated torque at which the value reaches the limit, if there is one."""
    safety_factor = None
    passed = value_at(0) < limit
    if passed and value_at(_MOST_LOAD) > limit:
        safety_factor = float(brentq(lambda load: value_at(load) - limit, 0, _MOST_LOAD))
        passed = safety_factor >= required
    value = value_at(1)
    words = note if passed else failure
    if safety_factor is None:
        amount = f"{value:.3g}°" if unit == "°" else f"{value:.3g} {unit}"
        words += f" ({quantity} is {amount}, and must be below {limit:.3g})"
    return Check(
        name=name,
        kind=kind,
        value=value,
        limit=limit,
        unit=unit,
        exponent=secant_exponent(value, limit, safety_factor),
        safety_factor=safety_factor,
        passed=passed,
        note=words,
        working=working,
    )
