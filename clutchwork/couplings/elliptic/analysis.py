"""Puts an elliptic design together for the pipeline."""

from functools import partial
from math import atan, cos, degrees

import numpy as np

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.common.springs import Pack, spring_warnings
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.elliptic.bodies import bodies
from clutchwork.couplings.elliptic.contacts import Contacts
from clutchwork.couplings.elliptic.layout import floating, lay_out
from clutchwork.couplings.elliptic.loading import fling, frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.parts import cone_shape, parts
from clutchwork.couplings.elliptic.sections import SLOT_PLAY, sections_of
from clutchwork.couplings.elliptic.statics import Forces
from clutchwork.couplings.family import Analysis


def analyse(p: Elliptic) -> Analysis:
    at = lay_out(p, sections_of(p))
    cycle, pack, flung = at.sections.cycle, at.pack, fling(p, cone_shape(at))

    def torques(preload: float, friction: float) -> Floats | None:
        f = frictions(p, friction)
        return None if cycle.jams(f) else cycle.torque(pack.force(preload + cycle.travel), f, flung)

    def torques_with(pack: Pack) -> Floats:
        """Completing the design has refused one that jams at its own friction."""
        return cycle.torque(pack.force(pack.preload + cycle.travel), frictions(p), flung)

    spring = pack.force(pack.preload + cycle.travel)
    over_turn = torques_with(pack)
    forces = cycle.forces(spring, frictions(p), flung)
    _refuse_lifting(p, forces, cycle.closing > 0)
    contacts = Contacts(p, at, forces)
    slip = SlipCycle(cycle.turn, over_turn, contacts.histories)
    curve = slip.curve
    torque = trip_torque(curve, torques, p.friction, (pack.preload, pack.largest_preload), pack.stress)
    thrust = 2 * float(sum(ball.floor + ball.wall * np.cos(cycle.wall_angle) for ball in forces).max())  # type: ignore[union-attr]
    peak = slip.trip
    return Analysis(
        torque=torque,
        figures=(
            *curve_figures(p, curve),
            Figure("stroke", pack.stroke, "mm", key=STROKE),
            Figure("spring force at rest, each", float(spring[0]), "N", key="spring_force_at_rest"),
            Figure("spring force at full stroke, each", float(spring.max()), "N", key="spring_force_at_full_stroke"),
            Figure("load on the thrust bearing", thrust, "N", key="thrust_bearing_load"),
            Figure("radial float of each cone", floating(cycle), "mm", key="cone_float"),
        ),
        checks=(
            _return_check(p),
            *working_torque_checks(p, slip.trip_torque / 1000, "raise spring.preload, or stiffen the springs"),
            p.driving.key_check("driving", slip.trip_torque, p),
            *pack.checks(p),
        ),
        parts=parts(p, at),
        bodies=bodies(contacts, spring, over_turn),
        slip_cycle=slip,
        not_checked=(
            "the shaft, bush, thrust bearing, sleeves, nuts and screws",
            "friction between the discs and their sleeves, which raises the trip torque",
        ),
        warnings=tuple(spring_warnings(pack, torques_with)),
        backlash=2 * SLOT_PLAY / (cos(cycle.slot_angle) * float(cycle.runs[1].radius[0])),
        statics=(
            f"at the trip, the turn is {np.degrees(cycle.turn[peak]):.4g}° and each cone has moved back by "
            f"{cycle.travel[peak]:.4g} beyond {pack.preload:g}, so F = {spring[peak]:.5g}",
            f"the cone presses a ball with (F/2)/(cos β − f·sin β) = {(forces[0].cone + forces[1].cone)[peak] / 2:.5g}"
            + ", and at speed the outer one harder" * bool(flung.cone),
            *(
                f"the {name} ball, at s = {run.radius[peak]:.4g} and ψ = {np.degrees(run.slope[peak]):.3g}°, presses "
                "its wall "
                f"with {ball.wall[peak]:.5g}, and takes about (F/2)·tan(β + ρ)·tan(ψ + ρ) from its slot; with all "
                f"friction, {ball.tangential[peak]:.5g}"
                for name, run, ball in zip(("inner", "outer"), cycle.runs, forces, strict=True)
            ),
            f"T = 2·Σ s·(the slot's force) = {over_turn[peak]:.5g}",
        ),
        assumptions=("Both stations carry alike, and each cone floats freely between its balls",),
        turned=partial(parts, p, at),
    )


def _return_check(p: Elliptic) -> Check:
    least, note = degrees(atan(p.friction)), "the cone's angle must exceed that of friction"
    if p.cam.cone_angle <= least:
        note = f"at friction = {p.friction:g} the cones do not spread the balls again: raise cam.cone_angle"
    return function_check(
        "return",
        kind=Kind.RELEASE,
        value=p.cam.cone_angle,
        limit=least,
        unit="°",
        passed=p.cam.cone_angle > least,
        note=note,
    )


def _refuse_lifting(p: Elliptic, forces: tuple[Forces, Forces], closing: Mask) -> None:
    if min(float(ball.floor.min()) for ball in forces) < 0:
        angle = p.groove.value_or("contact_angle", 90)
        raise InputError(
            f"the balls would climb walls of groove.contact_angle = {angle:g}, since cones of "
            f"cam.cone_angle = {p.cam.cone_angle:g} push them sideways more than down. Use steeper walls, or a "
            "smaller cone angle"
        )
    if forces[0].wall[closing].min() < 0:
        raise InputError(
            f"at load.speed = {p.load.speed:g} the inner balls leave their wall and lift the cones, which this model "
            "does not follow: raise spring.preload, or lower the speed"
        )
