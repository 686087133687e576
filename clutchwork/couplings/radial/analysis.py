"""Puts a radial design together for the pipeline."""

from collections.abc import Iterator
from functools import partial
from math import cos, degrees, sin

from clutchwork.core.checks import Check, Figure, Kind, strength_check
from clutchwork.core.loads import PointContact
from clutchwork.couplings.common.casing_checks import thrust_checks
from clutchwork.couplings.common.freewheels import unless_simulated
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.family import Analysis, Characteristic, Sharing
from clutchwork.couplings.radial import engagement, statics
from clutchwork.couplings.radial.bodies import body
from clutchwork.couplings.radial.instructions import instructions
from clutchwork.couplings.radial.layout import Layout, lay_out
from clutchwork.couplings.radial.motion import motion_of
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.parts import parts
from clutchwork.couplings.radial.seats import LARGEST_PATCH, Seats
from clutchwork.couplings.radial.stacks import stacks_of
from clutchwork.mechanics.hertz import FORCE_EXPONENT


def analyse(p: Radial) -> Analysis:
    layout = lay_out(p)
    seats = Seats.of(p, layout)
    torque = p.load.peak_torque
    thrust = statics.thrust(torque, p.track.seat_radius, layout.grooves.contact_angle)
    wind_up = seats.approach / (p.track.seat_radius * sin(layout.grooves.contact_angle))
    every_part = parts(p, layout)
    return Analysis(
        torque=Characteristic.elastic(torque, wind_up),
        figures=(*engagement.figures(p, layout.grooves.engagement_turn), *_figures(p, layout, seats)),
        checks=(
            *engagement.checks(p),
            _patch_check(p, seats),
            *(side.end.check(torque, p) for side in layout.sides),
            *thrust_checks(layout.casing, thrust, p),
        ),
        parts=every_part,
        moves=partial(motion_of, p, layout, every_part),
        bodies=tuple(body(p, layout, side, seats.on(side)) for side in layout.sides),
        unresolved=tuple((seat.contact, seat.material) for seat in seats.every if not seat.resolvable),
        not_checked=tuple(_not_checked(p)),
        warnings=_idle_keys(p),
        statics=_statics(p, layout, seats),
        assumptions=("Each load line is tangential, and friction and the balls' centrifugal force are left out",),
        sharing=_sharing(p, layout, seats),
        chains=partial(stacks_of, p, layout),
        instructions=partial(instructions, p, layout, seats),
    )


def _figures(p: Radial, layout: Layout, seats: Seats) -> Iterator[Figure]:
    torque = p.load.peak_torque
    radius = p.track.seat_radius
    phi = layout.grooves.contact_angle
    yield Figure("thrust between the halves", statics.thrust(torque, radius, phi), "N", key="thrust")
    shear_stress = statics.ball_shear_stress(torque / radius, p.balls.diameter / 2)
    yield Figure("shear stress across a ball that carries alone", shear_stress, "MPa", key="ball_shear_stress")
    ring_stress = statics.slender_ring_stress(
        force=seats.force_alone * cos(phi),
        load_radius=radius,
        radii=(layout.casing.journal, layout.rim_radius),
        thickness=p.driven.thickness,
    )
    yield Figure("Malashchenko's ring formula for one ball: stress", ring_stress, "MPa", key="ring_stress_by_source")


def _patch_check(p: Radial, seats: Seats) -> Check:
    size = max(seat.contact.hertz.semi_major / seat.contact.radius for seat in seats.every)
    note = "the patch's semi-axis over the ball's radius"
    if size > LARGEST_PATCH:
        note = "with one ball engaged the patch would wrap round it, so it dents its seat: use larger balls"
    return strength_check(
        "patch size",
        kind=Kind.PATCH_SIZE,
        part="",
        value=size,
        limit=LARGEST_PATCH,
        unit="",
        exponent=PointContact.load_exponent,
        required=p.load.safety,
        note=note,
    )


def _not_checked(p: Radial) -> Iterator[str]:
    yield "the shafts, and the bushes' wear and heat"
    yield from unless_simulated(p)
    if p.load.speed is None and engagement.least_speed(p) is not None:
        yield "that it engages, since there is no load.speed"


def _statics(p: Radial, layout: Layout, seats: Seats) -> tuple[str, ...]:
    torque = p.load.peak_torque
    radius = p.track.seat_radius
    phi = layout.grooves.contact_angle
    return (
        f"F = T/(K·z·R) = {torque:.6g}/({seats.usual.carrying:.4g}·{radius:g}) = "
        f"{seats.force_shared * sin(phi):.5g}, or {torque / radius:.5g} on one ball",
        f"N = F/sin φ, with φ = {degrees(phi):.4g}° from the groove's bottom: {seats.force_shared:.5g}, or "
        f"{seats.force_alone:.5g}",
    )


def _sharing(p: Radial, layout: Layout, seats: Seats) -> Sharing | None:
    """The mean ball has K times the worst one's force."""
    if p.balls.count == 1:
        return None
    phi = layout.grooves.contact_angle
    return Sharing(
        table="balls",
        count=p.balls.count,
        force=seats.force_shared * p.balls.load_sharing,
        approach=seats.approach * p.balls.load_sharing ** (1 / FORCE_EXPONENT),
        exponent=FORCE_EXPONENT,
        by_pitch=sin(phi),
        by_depth=cos(phi),
        play=2 * RUNNING_CLEARANCE * sin(phi),  # each half has its own bush
    )


def _idle_keys(p: Radial) -> tuple[str, ...]:
    """Keys without effect are no fault, so that one file can be compared over all the forms."""
    groove = p.groove
    angled = groove.value_or("angle", 0) != 0
    is_idle = {
        "angle": angled and (groove.form == "straight" or p.mode != "ring-groove"),
        "arc_radius": groove.has("arc_radius") and groove.form != "arc",
    }
    return tuple(f"groove.{key} has no effect on grooves of this form" for key, idle in is_idle.items() if idle)
