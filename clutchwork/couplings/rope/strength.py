"""The closed-form checks of the ropes, the pins and the keys. `force` is the worst rope's."""

from collections.abc import Iterator
from functools import partial
from math import pi

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.couplings.rope.layout import Layout, Side
from clutchwork.couplings.rope.parameters import Rope
from clutchwork.mechanics.fatigue.bodies import nominal
from clutchwork.mechanics.fatigue.elements import Derated, KeyFlank

_SPUN_AND_SWAGED = 0.75  # of the wires' strength that is left in a rope with its eyes
_REPEATED_MARGIN = 5  # the usual margin on a rope's breaking force in running duty


def forward_checks(p: Rope, layout: Layout, force: float) -> Iterator[Check]:
    yield _rope_force(p, force)
    yield _pin_bending(p, layout, force)
    for side in layout.sides:
        yield _bearing_pressure(p, layout, side, force)


def reverse_checks(p: Rope, buckling_torque: float) -> Iterator[Check]:
    """`buckling_torque` is in N·m. A torque backwards is given, or is that of the design's life or transient."""
    against_buckling = partial(
        strength_check,
        kind=Kind.BUCKLING,
        part="rope",
        limit=buckling_torque,
        required=p.load.safety,
        note="the ropes buckle beyond it",
        unit="N·m",
    )
    if p.ropes.reverse_torque is not None:
        yield against_buckling("reverse torque", value=p.ropes.reverse_torque * p.load.service_factor, steady=True)
    if p.reversal:
        yield against_buckling("peak backwards", value=p.reversal * p.load.peak_torque / 1000, site="peak")


def key_checks(p: Rope, layout: Layout) -> Iterator[Check]:
    """The keys carry the larger of the torques forwards and backwards."""
    torque = p.load.peak_torque
    if p.ropes.reverse_torque is not None:
        torque = max(torque, 1000 * p.ropes.reverse_torque * p.load.service_factor)
    for side in layout.sides:
        yield side.end.check(torque, p)


def breaking_force(p: Rope) -> float:
    return _SPUN_AND_SWAGED * p.ropes.area * p.ropes.wire_strength


def _rope_force(p: Rope, force: float) -> Check:
    """A screening rule of our own sets the limit, from the wires' area times their strength."""
    limit = breaking_force(p)
    note = "three quarters of the wires' breaking force"
    if p.load.duty == "repeated":
        limit /= _REPEATED_MARGIN
        note = f"a fifth of {note}"
    return strength_check(
        "rope: force",
        kind=Kind.BREAKING_FORCE,
        part="rope",
        value=force,
        limit=limit,
        required=p.load.safety,
        note=note,
        unit="N",
        endurance=Derated(1 / _REPEATED_MARGIN, "a fifth of its breaking force"),
    )


def _pin_bending(p: Rope, layout: Layout, force: float) -> Check:
    """σ = 32·F·a/(π·d³), at the root of a round cantilever of diameter d with the overhang a."""
    a = layout.overhang
    d = p.pins.diameter
    limit = p.allowables.body_stress(p.material(p.pins.material))
    return strength_check(
        "pin: bending stress",
        kind=Kind.BENDING_STRESS,
        part="pin",
        value=32 * force * a / (pi * d**3),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=f"σ = 32·F·a/(π·d³) = 32·{force:.5g}·{a:g}/(π·{d:g}³)",
        endurance=nominal(p.material(p.pins.material), reverses=True),
    )


def _bearing_pressure(p: Rope, layout: Layout, side: Side, force: float) -> Check:
    """p = F·(4 + 6a/h)/(d·h), at the mouth of a seat of depth h, for a rigid pin of diameter d with the overhang a.

    The pressure is linear along the seat: F/(d·h) from the force, and 6·F·(a + h/2)/(d·h²) from its moment.
    """
    a = layout.overhang
    d = p.pins.diameter
    h = layout.seat_depth
    materials = p.material(side.table.material), p.material(p.pins.material)
    limit = p.allowables.key_pressure(*materials)
    return strength_check(
        f"{side.name}: pin's bearing pressure",
        kind=Kind.BEARING_PRESSURE,
        part=side.name,
        value=force * (4 + 6 * a / h) / (d * h),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=f"p = F·(4 + 6a/h)/(d·h) = {force:.5g}·(4 + 6·{a:g}/{h:g})/({d:g}·{h:g})",
        endurance=KeyFlank(materials),
    )
