"""Fills in the keys that a rope design leaves out."""

from math import acos, degrees

from clutchwork.core.errors import InputError
from clutchwork.couplings.rope import measured
from clutchwork.couplings.rope.parameters import Pins, Rope, Ropes
from clutchwork.mechanics.stock import whole_millimetres

# The proportions are rules of our own.
_DENSEST_FILL = 0.85  # the wires' share of a rope's circle; the densest packing of round wires has 0.91
_INNER_CIRCLE = 0.65  # of the outer, as in the Tangential Ropes paper's coupling
_LEAST_INNER_CIRCLE = 0.2
_PIN = 2  # over the rope's diameter
_FLANGE_THICKNESS = 1.2  # over the pin's diameter
_BORE_OVER_OUTER_CIRCLE = 0.25
_BORE_OVER_INNER_CIRCLE = 0.4


def complete(p: Rope) -> Rope:
    ropes = _completed_ropes(p.ropes)
    pins = _completed_pins(p.pins, ropes)
    thickness = whole_millimetres(_FLANGE_THICKNESS * pins.diameter)
    largest_bore = min(_BORE_OVER_OUTER_CIRCLE * pins.outer_circle, _BORE_OVER_INNER_CIRCLE * pins.inner_circle)
    driving = p.driving.completed("driving", largest_bore).with_defaults(thickness=thickness)
    driven = p.driven.completed("driven", driving.bore).with_defaults(thickness=thickness)
    p = p.replaced(load=p.load.completed(), ropes=ropes, pins=pins, driving=driving, driven=driven)
    return p.with_materials("pins", "driving", "driven", "keys")


def _completed_ropes(ropes: Ropes) -> Ropes:
    """By default the wires fill the same share of the rope as in the measured one."""
    wire = ropes.diameter * measured.WIRE / measured.DIAMETER * (measured.WIRES / ropes.wires) ** 0.5
    ropes = ropes.with_defaults(wire=round(wire, 3))
    if ropes.wires * ropes.wire**2 > _DENSEST_FILL * ropes.diameter**2:
        raise InputError(
            f"ropes.wires = {ropes.wires} of ropes.wire = {ropes.wire:g} do not fit in "
            f"ropes.diameter = {ropes.diameter:g}"
        )
    if (ropes.diameter, ropes.wire, ropes.wires) == (measured.DIAMETER, measured.WIRE, measured.WIRES):
        ropes = ropes.with_defaults(compression=list(measured.COMPRESSION))
    if ropes.reverse_torque is not None and ropes.compression is None:
        raise InputError(
            "ropes.reverse_torque pushes the ropes, so it needs ropes.compression: the curve that is built in was "
            f"measured on a {measured.DIAMETER} mm rope of {measured.WIRES} wires of {measured.WIRE}, "
            "and holds for no other"
        )
    return ropes


def _completed_pins(pins: Pins, ropes: Ropes) -> Pins:
    outer = pins.outer_circle
    pins = pins.with_defaults(diameter=whole_millimetres(_PIN * ropes.diameter))
    if ropes.layout == "chordal":
        half_a_pitch = 180 / ropes.count
        pins = pins.with_defaults(inner_circle=outer, angle=half_a_pitch)
        if pins.inner_circle != outer:
            raise _wrong_inner_circle(pins, ropes, "the same as")
        return pins

    pins = pins.with_defaults(inner_circle=whole_millimetres(_INNER_CIRCLE * outer))
    if not _LEAST_INNER_CIRCLE * outer <= pins.inner_circle < outer:
        raise _wrong_inner_circle(pins, ropes, "from a fifth of, to just under,")
    # At this angle a rope is tangent to the inner circle, and so has its longest lever.
    best_angle = degrees(acos(pins.inner_circle / outer))
    return pins.with_defaults(angle=round(best_angle, 2))


def _wrong_inner_circle(pins: Pins, ropes: Ropes, relation: str) -> InputError:
    return InputError(
        f"pins.inner_circle = {pins.inner_circle:g} must be {relation} pins.outer_circle = {pins.outer_circle:g} "
        f"for {ropes.layout} ropes"
    )
