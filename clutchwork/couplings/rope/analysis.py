"""Puts a rope design together for the pipeline."""

from collections.abc import Iterator
from dataclasses import replace
from math import pi

import numpy as np

from clutchwork.core.arrays import in_space
from clutchwork.core.checks import Check, Figure, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Body, Face, Gauge, LoadCase, Rod, Round
from clutchwork.core.results import Curve
from clutchwork.couplings.common.contacts import other_elements
from clutchwork.couplings.common.hubs import end_faces
from clutchwork.couplings.family import Analysis, Characteristic, Sharing
from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.rope.parts import Layout, Side, lay_out, parts, pin_shape
from clutchwork.couplings.rope.statics import MEASURED

_SPUN_AND_SWAGED = 0.75  # of the wires' strength that is left in a rope with its eyes
_REPEATED = 5  # the usual margin on a rope's breaking force in running duty
_MEASURED_LENGTH = 33.0


def analyse(p: Rope) -> Analysis:
    at, ropes, torque = lay_out(p), p.ropes, p.load.design_torque
    linkage, area = at.linkage, ropes.wires * pi * ropes.wire**2 / 4
    mean = torque / float(linkage.torque(1, 0))
    for _ in range(12):
        turns, torques = linkage.pulled(ropes.modulus * area, mean)
        if mean > 0.05 * ropes.modulus * area or not torques[-1] > 0:
            raise InputError(
                f"load.torque = {p.load.torque:g} would stretch ropes.diameter = {ropes.diameter:g} by over 5 %, far "
                "beyond breaking: use thicker ropes, or a larger circle"
            )
        mean *= torque / float(torques[-1])
    force, turn = mean / max(ropes.load_sharing, 1 / ropes.count), float(turns[-1])
    figures = [
        Figure("rope's length between the pins", at.link.length, "mm", key="rope_length"),
        Figure("force in the worst rope", force, "N", key="rope_force"),
    ]
    figures.append(Figure("turn at the rated torque", float(np.degrees(turn)), "°", key="turn_at_rated_torque"))
    checks, warnings = [*_strength_checks(p, at, force, area)], []
    if ropes.compression is None:
        warnings.append("backwards the ropes are pushed, and without ropes.compression that is not worked out")
    else:
        back, backwards, _ = linkage.pushed(ropes.compression)
        peak = int(backwards.argmin())
        figures += [
            Figure("largest torque backwards", -float(backwards[peak]) / 1000, "N·m", key="reverse_torque"),
            Figure("turn at it", -float(np.degrees(back[peak])), "°", key="turn_at_reverse_torque"),
        ]
        if peak:
            slope = float((backwards[peak] - backwards[0]) / np.degrees(back[peak])) / 1000
            figures.append(
                Figure("torsional stiffness backwards, mean up to it", slope, "N·m/°", key="reverse_stiffness")
            )
        turns, torques = np.r_[back[::-1], turns], np.r_[backwards[::-1], torques]
        if ropes.reverse_torque:
            wanted, limit = ropes.reverse_torque * p.load.service_factor, -float(backwards[peak]) / 1000
            check = strength_check(
                "reverse torque",
                kind=Kind.BUCKLING,
                part="rope",
                value=wanted,
                limit=limit,
                required=p.load.safety,
                note="the ropes buckle beyond it",
                unit="N·m",
            )
            checks.append(replace(check, steady=True))
        warnings += _borrowed_curve(p, at.link.length - 2 * at.link.eye[1])
    largest = max(torque, 1000 * (ropes.reverse_torque or 0) * p.load.service_factor)
    return Analysis(
        torque=Characteristic(torque / 1000, "rated", Curve(np.degrees(turns), torques / 1000)),
        figures=tuple(figures),
        checks=(*checks, *(side.table.key_check(side.name, largest, p) for side in at.sides)),
        parts=parts(p, at),
        bodies=(*(_flange(p, at, side, force, turn) for side in at.sides), _pin(p, at, force)),
        not_checked=(
            "the shafts and their misalignment",
            "the pins' press fit",
            "the flanges and pins under reverse torque",
        ),
        warnings=tuple(warnings),
        statics=(
            f"L = {at.link.length:.5g}; A = {area:.4g}; ΔL = F·L/(E·A) = "
            f"{mean * at.link.length / (ropes.modulus * area):.4g}, "
            f"which makes ξ = {np.degrees(linkage.angle + turn):.5g}°",
            "F = 4·T·L/(K·z·D_o·D_i·sin ξ) = "
            f"4·{torque:.6g}·{float(linkage.length(turn)):.5g}/({ropes.load_sharing:.4g}·"
            f"{ropes.count}·{linkage.outer:g}·{linkage.inner:g}·sin ξ) = {force:.5g}",
        ),
        assumptions=("The ropes are straight and just taut at rest, and their eyes turn freely on the pins",),
        sharing=Sharing(
            "ropes",
            ropes.count,
            mean,
            mean * at.link.length / (ropes.modulus * area),
            1,
            1,
            1,
        ),
    )


def _borrowed_curve(p: Rope, length: float) -> Iterator[str]:
    if tuple(p.ropes.compression or ()) == MEASURED and abs(length / _MEASURED_LENGTH - 1) > 0.2:
        text = (
            f"ropes.compression was measured on a rope {_MEASURED_LENGTH:g} mm long, and these are {length:.0f} "
            "between their eyes; a "
            "longer rope buckles sooner"
        )
        if p.ropes.reverse_torque and length > _MEASURED_LENGTH:
            raise InputError(f"{text}, so ropes.reverse_torque needs a curve of its own")
        yield text


def _strength_checks(p: Rope, at: Layout, force: float, area: float) -> Iterator[Check]:
    breaking, note = _SPUN_AND_SWAGED * area * p.ropes.wire_strength, "three quarters of the wires' breaking force"
    if p.load.duty == "repeated":
        breaking, note = breaking / _REPEATED, f"a fifth of {note}"
    yield strength_check(
        "rope: force",
        kind=Kind.BREAKING_FORCE,
        part="rope",
        value=force,
        limit=breaking,
        required=p.load.safety,
        note=note,
        unit="N",
    )
    pin, material = p.pins.diameter, p.material(p.pins.material)
    limit = p.allowables.body_stress(material)
    working = f"σ = 32·F·a/(π·d³) = 32·{force:.5g}·{at.face:g}/(π·{pin:g}³)"
    yield strength_check(
        "pin: bending stress",
        kind=Kind.BENDING_STRESS,
        part="pin",
        value=32 * force * at.face / (pi * pin**3),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=working,
    )
    for side in at.sides:
        depth, limit = at.depth, p.allowables.key_pressure(p.material(side.table.material), material)
        pressure = force * (4 + 6 * at.face / depth) / (pin * depth)
        working = f"p = F·(4 + 6a/h)/(d·h) = {force:.5g}·(4 + 6·{at.face:g}/{depth:g})/({pin:g}·{depth:g})"
        yield strength_check(
            f"{side.name}: pin's bearing pressure",
            kind=Kind.BEARING_PRESSURE,
            part=side.name,
            value=pressure,
            limit=limit.value,
            required=p.load.safety,
            note=limit.basis,
            working=working,
        )


def _flange(p: Rope, at: Layout, side: Side, force: float, turn: float) -> Body:
    """Each pin bears on the front third of its seat, and the other way on the back third."""
    linkage, front, back = at.linkage, side.way * at.face, side.way * (at.face + at.depth)
    along = linkage.outer * np.exp(1j * (linkage.angle + turn)) - linkage.inner
    pull = -side.way * force * along / abs(along) * np.exp(-1j * turn * (side.way > 0))
    third = (back - front) / 3
    lever = (at.face + abs(third) / 2) / (2 * abs(third))
    spread: list[tuple[Face, tuple[float, float, float]]] = []
    for (angle, share), centre in zip(
        ((0, 1.0), *other_elements(linkage.count, p.ropes.load_sharing)), side.holes.centres, strict=True
    ):
        for first, factor in ((front, 1 + lever), (back - third, -lever)):
            heights = min(first, first + third), max(first, first + third)
            spread.append(
                (Round(side.holes.diameter / 2, heights, centre), in_space(share * factor * pull * np.exp(1j * angle)))
            )
    return side.table.body(
        side.name,
        p,
        key_heights=side.key,
        supports=end_faces(side.key, side.table.radius),
        cases=(LoadCase("rated torque", (), tuple(spread), p.load.spin),),
        element_size=0.15 * side.rim,
        refinements=(
            Rod(
                (*side.holes.centres[0], front),
                (*side.holes.centres[0], back),
                side.holes.diameter / 2,
                side.holes.diameter / 6,
            ),
        ),
    )


def _pin(p: Rope, at: Layout, force: float) -> Body:
    radius, half, end = p.pins.diameter / 2, at.link.half_height, pin_shape(at).outline[0][1]
    height = -(half + at.face) / 2
    return Body(
        name="pin",
        material=p.material(p.pins.material),
        supports=(Round(radius, (end, -at.face)),),
        cases=(LoadCase("rated torque", (), ((Round(radius, (-half, half)), (force, 0, 0)),)),),
        element_size=radius / 3.5,
        corner_distance=radius / 4,
        gauge=Gauge("axial", radius, height, -4 * force * height / (pi * radius**3), "a cantilever", False),
    )
