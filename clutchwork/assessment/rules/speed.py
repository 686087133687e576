"""What the speed is held to. Both rules are our own."""

from collections.abc import Iterator
from math import hypot, pi, sqrt

from clutchwork.assessment.evidence import Evidence
from clutchwork.core.checks import Check, Driver, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.material import TONNES_PER_MM3
from clutchwork.geometry.parts import Part
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.model import Model
from clutchwork.mechanics.materials import built_in

_HIGHEST = 1e6  # rpm, the most that load.speed takes
_SHARE_OF_YIELDING = 0.5  # of the speed at which a free ring yields
_TORQUE_SHIFT = 0.1  # of the trip torque, which speed may cause
_NO_SHIFT = 1e-3


def rim_speed(evidence: Evidence) -> Iterator[Check]:
    speed = evidence.parameters.load.speed
    if not speed:
        return
    limit, part = ring_speed(evidence.model)
    basis = f"half the speed at which the {part} would yield as a free ring"
    yield function_check(
        "speed",
        kind=Kind.SPEED,
        part=part,
        driver=Driver.SPEED,
        value=speed,
        limit=limit,
        unit="rpm",
        passed=speed <= limit,
        note=f"the speed is {speed:.0f} rpm, and may be at most {limit:.0f}, which is {basis}",
    )


def trip_shift(evidence: Evidence) -> Iterator[Check]:
    """A coupling is set at rest, and must still trip near that torque when it spins."""
    model = evidence.model
    spinning = model.analysis.torque
    if not evidence.parameters.load.speed or spinning.kind != "trip" or spinning.peak is None:
        return
    try:
        at_rest = model.with_load(speed=0.0, power=None).analysis.torque.peak
    except InputError:  # it needs its speed to work at all
        return
    if at_rest is None:
        return
    shift = abs(spinning.peak / at_rest - 1)
    if shift < _NO_SHIFT:
        return
    yield function_check(
        "speed: shift of the trip torque",
        kind=Kind.SPEED,
        driver=Driver.SPEED,
        value=100 * shift,
        limit=100 * _TORQUE_SHIFT,
        unit="%",
        passed=shift <= _TORQUE_SHIFT,
        note=(
            f"it trips at {at_rest:.4g} N·m at rest, and at {spinning.peak:.4g} when it spins: "
            f"they differ by {100 * shift:.3g} %, and may by at most {100 * _TORQUE_SHIFT:g}"
        ),
    )


def ring_speed(model: Model) -> tuple[float, str]:
    """In rpm, with the made part that sets it. A free ring's hoop stress is σ = ρ·v², at the rim speed v."""
    parameters = model.parameters
    speeds = []
    for part in model.edited(model.analysis.parts):
        if part.bought:
            continue
        if part.material in parameters.materials:
            material = parameters.material(part.material)
        elif part.material in built_in():
            material = built_in()[part.material]
        else:
            continue
        yielding = sqrt(1e12 * parameters.allowables.body_stress(material).value / material.density)  # mm/s
        speeds.append((min(_SHARE_OF_YIELDING * 30 / pi * yielding / _rim(part), _HIGHEST), part.name))
    return min(speeds)


def ring_stress(model: Model, name: str) -> float:
    """σ = ρ·v², in the part of this name at the design's speed."""
    part = next(part for part in model.edited(model.analysis.parts) if part.name == name)
    return TONNES_PER_MM3 * part.density * (model.parameters.load.spin * _rim(part)) ** 2


def _rim(part: Part) -> float:
    x, y, _ = part.poses[0].shift
    return blank(part.shape).radius + hypot(x, y)
