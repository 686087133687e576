"""The safety freewheel: the balls' thrust slides the outer half against springs, until they reach a ring groove.

The outer half is a plain ring on bolts, which stand in a carrier and take the torque to it.
"""

from dataclasses import replace
from math import atan, ceil, cos, pi, radians, sin, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Body, Flat, LoadCase, PointContact, Round
from clutchwork.couplings.common import spring_sizing
from clutchwork.couplings.common.fasteners import core_diameter, screw_for
from clutchwork.couplings.common.hubs import UP
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.slip_cycle import History, SlipCycle
from clutchwork.couplings.common.springs import COIL_KEYS, buckling_warnings
from clutchwork.couplings.common.tripping import trip_torque, working_torque_checks
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical import bodies, tracks
from clutchwork.couplings.helical.contacts import flank_contact, seat_push
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.layout import Layout, sliding_end
from clutchwork.couplings.helical.operation import Operation, pressing
from clutchwork.couplings.helical.parameters import Helical, Overload
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import Holes, Part, Pose, Turned, stepped
from clutchwork.mechanics import hertz
from clutchwork.mechanics.materials import STEEL

_BOLT_YIELD = 900.0  # MPa, class 10.9
_BEFORE_THE_EDGE = 0.5  # in ball radii: where the last whole patch lies


def thrust_ratio(helix_angle: float, contact_angle: float, friction: float) -> float:
    """Axial over tangential force: tan(α₁ − ρ), with tan ρ = f/sin φ."""
    return tan(helix_angle - atan(friction / sin(contact_angle)))


def _thrust(p: Helical, friction: float) -> float:
    profile = tracks.inner_profile(p)
    return thrust_ratio(
        radians(p.inner.helix_angle),
        profile.driving_angle(profile.contact_angle),
        friction,
    )


def _ratio(p: Helical, friction: float, circle: float) -> float:
    """What is left of the thrust for the springs, since the ring slides on the bolts that carry the torque."""
    return _thrust(p, friction) - friction * p.balls.pitch_diameter / 2 / circle


def completed(p: Helical) -> Overload:
    table, d = p.overload or Overload(), p.balls.diameter
    table = table.with_defaults(bolt=screw_for(0.14 * p.balls.pitch_diameter), preload=d)
    p = p.replaced(overload=table).with_materials("overload")
    # The springs' size sets the bolts' circle, so they are sized for about where it will be.
    circle = p.balls.pitch_diameter / 2 + 0.5 * d + 1.2 * table.bolt
    circle = max(circle, p.outer.value_or("diameter", 0.0) / 2 - 1.2 * table.bolt)
    lever = table.count * p.balls.pitch_diameter / 2 / max(_ratio(p, p.friction, circle), 0.05)
    need = spring_sizing.Need("coil", d, table.bolt + 0.4, 0, lambda preload: lever * (preload + d))
    try:
        found = spring_sizing.completed(table.spring, p, need)
    except InputError as error:
        raise InputError(str(error).replace("spring.", "overload.")) from None
    return table.with_defaults(**{key: getattr(found, key) for key in COIL_KEYS})


def wall(table: Overload) -> float:
    """What the springs and the bolts' heads need, behind the grooves."""
    return max(table.coil + table.wire, 1.6 * table.bolt) + 2


def _bolts(p: Helical, table: Overload, grooves: Tracks, at: Layout) -> Holes:
    root = p.balls.pitch_diameter / 2 + grooves.outer.profile.depth
    circle, size = round(at.outer_radius - wall(table) / 2, 1), table.bolt
    if at.outer_radius - wall(table) < root - 1e-9 or 2 * circle * sin(pi / table.count) < wall(table) - 1:
        raise InputError(
            f"outer.diameter = {p.outer.diameter:g} has no room for overload.count = {table.count} springs of "
            f"{wall(table) - 2:.3g} mm: it must be at least {ceil(2 * (root + wall(table)))}, or they fewer"
        )
    if root - 2 * grooves.outer.profile.depth < at.sleeve.journal / 2 + 1:
        raise InputError(f"inner.bore = {p.inner.bore:g} leaves no shoulder under the ring groove: use a smaller bore")
    return Holes(
        size + 2 * RUNNING_CLEARANCE,
        circle,
        (-1, sliding_end(grooves) + 1),
        table.count,
        pi / table.count,
        f"Ø{size:g} F8",
    )


def operation_of(p: Helical, table: Overload, grooves: Tracks, at: Layout) -> Operation:
    radius, stroke = p.balls.pitch_diameter / 2, p.balls.diameter
    pack, travel, angle = table.pack(stroke), np.linspace(0, stroke, 41), radians(p.inner.helix_angle)
    circle, thrust = _bolts(p, table, grooves, at).circle, _thrust(p, p.friction)

    def torques(preload: float, friction: float) -> Floats | None:
        ratio = _ratio(p, friction, circle)
        return radius * table.count * pack.force(preload + travel) / ratio if ratio > 0 else None

    over, ratio = torques(pack.preload, p.friction), _ratio(p, p.friction, circle)
    largest = p.load.design_torque if over is None else float(over[-1])
    seated = freewheel(p, grooves, at.spring.rate * (p.spring.preload + grooves.stroke), largest)
    torque = Characteristic.locked(largest)
    note = (
        "the thrust that friction leaves for the springs, over the tangential force"
        if ratio > 0
        else "friction holds the balls and the ring, so it never trips: use a larger inner.helix_angle"
    )
    working = f"tan(α₁ − ρ) − f·R/R_b = {thrust:.4g} − {p.friction:g}·{radius:g}/{circle:g}"
    checks = [
        *seated.checks,
        function_check(
            "overload release",
            kind=Kind.RELEASE,
            value=ratio,
            limit=0.0,
            passed=ratio > 0,
            note=note,
            working=working,
        ),
    ]
    figures = [
        *(figure for figure in seated.figures if figure.key != STROKE),
        Figure("stroke", stroke, "mm", key=STROKE),
    ]
    slip = None
    if over is not None:
        slip = _slip_cycle(p, seated, travel * tan(angle) / radius, over)
        curve = slip.curve
        torque = trip_torque(curve, torques, p.friction, (pack.preload, pack.largest_preload), pack.stress)
        figures.append(
            Figure(
                "trip torque without friction on the bolts",
                largest * ratio / thrust / 1000,
                "N·m",
                key="trip_torque_without_bolt_friction",
            )
        )
        checks += working_torque_checks(p, largest / 1000, "raise overload.preload, or stiffen those springs")
    checks += [replace(check, name=f"overload {check.name}", part="overload_spring") for check in pack.checks(p)]
    first, r = seated.inner_contact, stroke / 2
    station = np.array((stroke - _BEFORE_THE_EDGE * r) / cos(angle))
    sliding = replace(
        pressing(p, "inner", grooves, station, grooves.inner.profile.touch(), np.array(first.force)), drag=p.friction
    )
    last = flank_contact(p, "flank at the end of the stroke", sliding)
    last = replace(
        last,
        hertz=hertz.invalid(last.hertz, "the patch ends close to the ring groove") if last.hertz.valid else last.hertz,
    )
    return replace(
        seated,
        torque=torque,
        slip_cycle=slip,
        inner_contact=last,
        inner_cases=(LoadCase("trip torque", (last,), speed=p.load.spin),),
        outer_cases=(LoadCase("trip torque", (seated.outer_contact,), speed=p.load.spin),),
        figures=tuple(figures),
        warnings=(
            *seated.warnings,
            *buckling_warnings("overload spring", pack.spring, pack.free_length, pack.preload + stroke),
        ),
        checks=(*checks, _bolt_check(p, table, grooves, at, largest)),
        not_checked=(
            *seated.not_checked,
            "the balls on the ring groove's edge as they let go",
        ),
        statics=(
            f"T = R·n·c·(δ + d)/(tan(α₁ − ρ) − f·R/R_b) = {radius:g}·{table.count}·{table.rate:.4g}·"
            f"({pack.preload:g} + {stroke:g})/{ratio:.4g} = {largest:.5g}",
            *seated.statics,
        ),
    )


def _slip_cycle(p: Helical, at_trip: Operation, turn: Floats, torques: Floats) -> SlipCycle:
    """Both contacts keep their shapes while the torque climbs, so each is worst at the trip."""

    def history(contact: PointContact, force: Floats) -> History:
        pressure = contact.hertz.peak_pressure * np.cbrt(force / contact.force)
        return History(part=contact.part, name=contact.name, angle=turn, force=force, peak_pressure=pressure)

    flank = at_trip.inner_contact
    on_flank = flank.force * torques / torques.max()
    on_seat = np.linalg.norm(seat_push(p, on_flank, flank), axis=1)
    return SlipCycle(turn, torques, (history(flank, on_flank), history(at_trip.outer_contact, on_seat)))


def _bolt_check(p: Helical, table: Overload, grooves: Tracks, at: Layout, torque: float) -> Check:
    bolts, arm = _bolts(p, table, grooves, at), at.ring_bottom - sliding_end(grooves)
    force, size = torque / (bolts.count * bolts.circle), core_diameter(table.bolt)
    limit, working = (
        _BOLT_YIELD * (1 if p.load.duty == "static" else 0.5),
        f"σ = 32·F·a/(π·d³) = 32·{force:.4g}·{arm:.3g}/(π·{size:.4g}³)",
    )
    note = "class 10.9, at the thread's core"
    return strength_check(
        "bolts: bending stress",
        kind=Kind.BENDING_STRESS,
        part="bolt",
        value=32 * force * arm / (pi * size**3),
        limit=limit,
        required=p.load.safety,
        note=note,
        working=working,
    )


def outer_body(p: Helical, table: Overload, grooves: Tracks, at: Layout, loads: Operation) -> Body:
    bolts, end = _bolts(p, table, grooves, at), sliding_end(grooves)
    holes = (Round(bolts.diameter / 2, (0, end), centre) for centre in bolts.centres)
    springs = Flat(UP, end, (bolts.circle - wall(table) / 2, at.outer_radius))
    return bodies.outer_on(p, grooves, loads, (*holes, springs))


def parts(p: Helical, table: Overload, grooves: Tracks, at: Layout, plain: tuple[Part, ...]) -> tuple[Part, ...]:
    """The plain freewheel's, with its outer half split in two, and a ring groove in its inner half."""
    inner, outer, *others = plain
    assert isinstance(inner.shape, Turned) and isinstance(outer.shape, Turned)
    profile, bolts, end = grooves.inner.profile, _bolts(p, table, grooves, at), sliding_end(grooves)
    r, size = profile.ball_radius, table.bolt
    edge = round(grooves.ball_height + 2 * r - r * sin(profile.contact_angle) * sin(grooves.inner.path.heading), 2)
    neck = round(p.balls.pitch_diameter / 2 - profile.depth - 0.15, 1)
    at_end = inner.shape.outline.index((at.collar_radius, at.collar[1]))
    outline = (
        *inner.shape.outline[:at_end],
        (at.collar_radius, edge),
        *stepped((neck, edge, at.collar[1])),
        *inner.shape.outline[at_end + 1 :],
    )
    head = round(0.5 * size, 1)
    sunk = replace(bolts, diameter=1.6 * size, heights=(-1, head), callout="")
    sliding = Turned(
        stepped((at.outer_radius - RUNNING_CLEARANCE, 0, end), (at.ring_bore, end, 0)), (bolts, sunk), grooves.outer
    )
    threads = replace(bolts, diameter=size, heights=(at.ring_bottom - 1, at.web[1] + 1), callout=f"M{size:g}")
    carrier = Turned(((at.outer_radius, at.ring_bottom), *outer.shape.outline[1:-2]), (*outer.shape.cuts, threads))
    tip = min(at.ring_bottom + 2 * size, at.web[1] - 0.5)
    bolt = Turned(((0, 0), *stepped((0.75 * size, 0, head), (size / 2, head, tip)), (0, tip)))
    springs = table.pack(2 * r).part(p, end, 0, bolts.circle, table.count).moved(bolts.turn)
    return (
        replace(inner, shape=replace(inner.shape, outline=outline)),
        replace(outer, shape=sliding, description="outer half; it slides on the bolts"),
        replace(outer, name="carrier", shape=carrier, colour="#c9702a", description=f"carrier; {p.outer.description}"),
        *others,
        replace(springs, name="overload_spring"),
        Part("bolt", bolt, "steel 10.9", STEEL["density"], "#6b5b95", f"guide bolt with a low head, M{size:g} at "
                                                                      "its end",
             tuple(Pose((x, y, 0)) for x, y in bolts.centres), notes=(f"Thread M{size:g} for "
                                                                      f"{tip - at.ring_bottom:.3g} at the right end, "
                                                                      "and a hexagon socket in the head.",)),
    )  # fmt: skip
