"""Puts an eccentric design together for the pipeline."""

from functools import partial
from math import cos, pi

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Figure
from clutchwork.core.results import Curve
from clutchwork.couplings.common.slip_cycle import BodyLoad, critical_positions
from clutchwork.couplings.common.springs import Pack, spring_warnings
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.eccentric.bodies import bodies
from clutchwork.couplings.eccentric.contacts import Contacts
from clutchwork.couplings.eccentric.grooves import profile_of, refuse_leaving
from clutchwork.couplings.eccentric.layout import SPLINE_PLAY, lay_out
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.parts import parts
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.couplings.family import Analysis, Sharing


def analyse(p: Eccentric) -> Analysis:
    profile = profile_of(p)
    cycle = Cycle.of(profile, p.track.mean_radius, p.track.eccentricity, p.track.rows)
    at = lay_out(p, profile, float(cycle.travel.max()))
    pack = at.pack

    def torques(preload: float, friction: float, pack: Pack = pack) -> Floats:
        return cycle.torque(pack.force(preload + cycle.travel), friction)

    forces, over_turn = pack.force(pack.preload + cycle.travel), torques(pack.preload, p.friction)
    curve = Curve(np.degrees(cycle.turn), over_turn / 1000)
    torque = trip_torque(curve, torques, p.friction, (pack.preload, pack.largest_preload), pack.stress)

    contacts = Contacts.of(p, at, cycle, forces, over_turn)
    slip = contacts.slip_cycle
    positions = critical_positions(*slip.histories, BodyLoad("largest torque", slip.torque))
    rated = {where.index: contacts.worst(contacts.driving, where.index) for where in positions if where.rated}
    worst = max(rated, key=lambda index: rated[index].force)
    first = rated[worst]
    refuse_leaving(p, profile, first.hertz.semi_major)

    peak = int(over_turn.argmax())
    carrying = contacts.pinched(contacts.driving, slip.trip)
    # Nothing fixes the cage's place, so the line of the offset may pass between two balls, which lift the discs less.
    count = p.balls.count
    aside = Cycle.of(profile, cycle.radius, cycle.eccentricity * cos(pi / count / (1 + count % 2)), cycle.rows)
    least = float(aside.torque(pack.force(pack.preload + aside.travel), p.friction).max()) / 1000
    warnings = list(spring_warnings(pack, lambda drawn: torques(pack.preload, p.friction, drawn)))
    if count % 2:
        warnings.append("with an odd balls.count, one ball of a row can carry nearly all of the spring's force")
    return Analysis(
        torque=torque,
        figures=(
            *curve_figures(p, curve),
            Figure("least trip torque, with the pinch between two balls", least, "N·m", key="least_trip_torque"),
            Figure("stroke", pack.stroke, "mm", key=STROKE),
            Figure("spring force at rest", float(forces[0]), "N", key="spring_force_at_rest"),
            Figure("spring force at full stroke", float(forces.max()), "N", key="spring_force_at_full_stroke"),
            Figure(
                "balls of a row that carry at the trip torque",
                len({ball.angle for ball in carrying}),
                "",
                key="carrying_balls",
            ),
        ),
        checks=(
            *working_torque_checks(p, least, "raise spring.preload, or stiffen the spring"),
            p.driving.key_check("driving", float(over_turn.max()), p),
            p.driven.key_check("driven", float(over_turn.max()), p),
            *pack.checks(p),
        ),
        parts=parts(p, at),
        bodies=bodies(contacts, positions),
        slip_cycle=slip,
        not_checked=(
            "the shafts, cage, bush and nuts" + (", the thrust bearing and the pressure disc" * (p.track.rows == 1)),
            "friction in the splines and the bush, which raises the trip torque",
        ),
        warnings=tuple(warnings),
        backlash=2 * SPLINE_PLAY / at.tooth_tip,
        statics=(
            f"at the trip, γ = {np.degrees(cycle.turn[peak]):.4g}° and φ = "
            f"{np.degrees(cycle.touch.angle[peak]):.4g}°; the "
            f"spring has travelled n·h = {cycle.travel[peak]:.4g} beyond {pack.preload:g}, so F = {forces[peak]:.5g}",
            f"T = n·F·(e·cos(γ/2)·tan φ + f·R/cos φ), with n = {p.track.rows}, e = {p.track.eccentricity:g}, f = "
            f"{p.friction:g} and R = {p.track.mean_radius:g}, is {over_turn[peak]:.5g}",
            f"at γ = {np.degrees(slip.turn[worst]):.4g}°, F = {contacts.spring[worst]:.5g} = Σ N·cos φ "
            f"over the pinched balls, of which the worst has N = {first.force:.5g}",
        ),
        assumptions=("The discs stay parallel, and a ball stands exactly where the pinch is tightest",),
        sharing=None
        if count % 2
        else Sharing(None, 2, first.force, 2 * first.hertz.approach, 1.5, 0, abs(first.direction[2])),
        turned=partial(parts, p, at),
    )
