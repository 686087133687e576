"""Fills in the keys that a rope design leaves out."""

from math import acos, degrees

from clutchwork.core.errors import InputError
from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.rope.statics import MEASURED


def complete(p: Rope) -> Rope:
    d, outer, chordal = p.ropes.diameter, p.pins.outer_circle, p.ropes.layout == "chordal"
    ropes = p.ropes.with_defaults(wire=round(d * 0.38 / 6 * (114 / p.ropes.wires) ** 0.5, 3))
    if ropes.wires * ropes.wire**2 > 0.85 * d**2:
        raise InputError(
            f"ropes.wires = {ropes.wires} of ropes.wire = {ropes.wire:g} do not fit in ropes.diameter = {d:g}"
        )
    if (d, ropes.wire, ropes.wires) == (6, 0.38, 114):
        ropes = ropes.with_defaults(compression=list(MEASURED))
    if ropes.reverse_torque and ropes.compression is None:
        raise InputError(
            "ropes.reverse_torque pushes the ropes, so it needs ropes.compression: the curve that is built in was "
            "measured on a 6 mm rope of 114 wires of 0.38, and holds for no other"
        )
    pins = p.pins.with_defaults(
        inner_circle=outer if chordal else float(round(0.65 * outer)), diameter=float(round(2 * d))
    )
    inner = pins.inner_circle
    if inner != outer if chordal else not 0.2 * outer <= inner < outer:
        raise InputError(
            f"pins.inner_circle = {inner:g} must be {'the same as' if chordal else 'from a fifth of, to just under,'} "
            f"pins.outer_circle = {outer:g} for {ropes.layout} ropes"
        )
    pins = pins.with_defaults(angle=180 / ropes.count if chordal else round(degrees(acos(inner / outer)), 2))
    thickness = float(round(1.2 * pins.diameter))
    driving = p.driving.completed("driving", min(0.25 * outer, 0.4 * inner)).with_defaults(thickness=thickness)
    driven = p.driven.completed("driven", driving.bore).with_defaults(thickness=thickness)
    p = p.replaced(load=p.load.completed(), ropes=ropes, pins=pins, driving=driving, driven=driven)
    return p.with_materials("pins", "driving", "driven", "keys")
