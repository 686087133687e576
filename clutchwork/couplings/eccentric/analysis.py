"""Puts an eccentric design together for the pipeline."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Figure
from clutchwork.core.loads import PointContact
from clutchwork.core.results import Curve
from clutchwork.couplings.common.hubs import uncarried_flanges
from clutchwork.couplings.common.sleeves import loose_discs
from clutchwork.couplings.common.slip_cycle import BodyLoad, Position, critical_positions
from clutchwork.couplings.common.springs import Pack, spring_warnings
from clutchwork.couplings.common.thrust_bearings import unrated
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.eccentric import load_path
from clutchwork.couplings.eccentric.bodies import bodies
from clutchwork.couplings.eccentric.contacts import Contacts
from clutchwork.couplings.eccentric.grooves import cycle_of, profile_of, refuse_leaving, weakest_cycle
from clutchwork.couplings.eccentric.instructions import instructions
from clutchwork.couplings.eccentric.layout import SPLINE_PLAY, Layout, lay_out
from clutchwork.couplings.eccentric.motion import motion_of
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.parts import parts
from clutchwork.couplings.eccentric.stacks import stacks_of
from clutchwork.couplings.eccentric.statics import Cycle
from clutchwork.couplings.family import Analysis, Sharing
from clutchwork.mechanics.hertz import FORCE_EXPONENT


class _Worst(NamedTuple):
    """The ball that presses hardest on the middle disc, and the position of the slip cycle at which it does."""

    position: int
    contact: PointContact


def analyse(p: Eccentric) -> Analysis:
    profile = profile_of(p)
    cycle = cycle_of(p, profile)
    layout = lay_out(p, profile, cycle.stroke)
    pack = layout.pack

    def torque_at_setting(preload: float, friction: float) -> Floats:
        return cycle.torque(pack.force(preload + cycle.travel), friction)

    def torque_with(spring: Pack) -> Floats:
        return cycle.torque(spring.beyond_preload(cycle.travel), p.friction)

    spring_force = pack.beyond_preload(cycle.travel)
    torque = cycle.torque(spring_force, p.friction)
    curve = Curve(np.degrees(cycle.turn), torque / 1000)
    preloads = pack.preload, pack.largest_preload
    least_trip_torque = _least_trip_torque(p, layout) / 1000

    impact = p.load.impact
    contacts = Contacts.of(p, layout, cycle, impact * spring_force, torque)
    slip = contacts.slip_cycle
    largest_torque = impact * slip.trip_torque
    positions = critical_positions(*slip.histories, BodyLoad("largest torque", slip.torque))
    worst = _worst_ball(contacts, positions)
    refuse_leaving(p, profile, patch=_untilted_patch(contacts, worst))

    characteristic = trip_torque(curve, torque_at_setting, p.friction, preloads, pack.stress)
    every_part = parts(p, layout)
    solved = bodies(contacts, positions)
    return Analysis(
        torque=replace(characteristic, least=least_trip_torque / float(curve.torque.max())),
        figures=(*curve_figures(p, curve), *_figures(contacts, spring_force, least_trip_torque)),
        checks=(
            *working_torque_checks(p, least_trip_torque, cure="raise spring.preload, or stiffen the spring"),
            layout.driving_end.check(largest_torque, p),
            *layout.driving_end.wall_checks(largest_torque, layout.sleeve.thread.relief / 2, p),
            layout.driven.hub.check(largest_torque, p),
            *pack.checks(p),
            *load_path.checks(p, layout, float(cycle.touch.angle.max())),
        ),
        parts=every_part,
        bodies=solved,
        moves=partial(motion_of, layout, cycle, torque, slip, every_part, solved),
        chains=partial(stacks_of, p, layout),
        instructions=partial(instructions, layout),
        slip_cycle=slip,
        not_checked=_not_checked(layout),
        warnings=(
            *spring_warnings(pack, torque_with),
            *loose_discs(layout.sleeve, pack),
            *_count_warnings(p),
            *uncarried_flanges(p),
        ),
        backlash=2 * SPLINE_PLAY / layout.tooth_tip,
        statics=(*_trip_working(p, cycle, pack, spring_force, torque), _ball_working(contacts, worst)),
        assumptions=("The discs tilt within their clearances, and a ball stands exactly where the pinch is tightest",),
        sharing=_sharing(p, worst.contact),
        turned=partial(parts, p, layout),
    )


def _least_trip_torque(p: Eccentric, layout: Layout) -> float:
    cycle = weakest_cycle(p, layout.profile)
    spring_force = layout.pack.beyond_preload(cycle.travel)
    return float(cycle.torque(spring_force, p.friction).max())


def _worst_ball(contacts: Contacts, positions: Sequence[Position]) -> _Worst:
    first_face, *_ = contacts.middle_faces
    rated = (position.index for position in positions if position.rated)
    balls = (_Worst(index, contacts.worst(first_face, index)) for index in rated)
    return max(balls, key=lambda ball: ball.contact.force)


def _untilted_patch(contacts: Contacts, worst: _Worst) -> float:
    """Its semi-axis between parallel discs. One that only the tilt takes over the lip is rated as an edge contact."""
    first_face, *_ = contacts.middle_faces
    force = contacts.pinches[first_face].untilted[worst.position]
    return worst.contact.hertz.semi_major * float(np.cbrt(force / worst.contact.force))


def _sharing(p: Eccentric, worst: PointContact) -> Sharing | None:
    """Two opposite balls share the spring, each between two contacts. An odd count has no such pair."""
    if p.balls.count % 2 == 1:
        return None
    _, _, axial = worst.direction
    return Sharing(
        table=None,
        count=2,
        force=worst.force,
        approach=2 * worst.hertz.approach,
        exponent=FORCE_EXPONENT,
        by_pitch=0,
        by_depth=abs(axial),
    )


def _figures(contacts: Contacts, spring_force: Floats, least_trip_torque: float) -> Iterator[Figure]:
    pinched = contacts.pinched(contacts.driving_face, contacts.slip_cycle.trip)
    carrying = len({ball.angle for ball in pinched})  # a ball that bears on both flanks counts once
    yield Figure(
        "least trip torque, with the pinch between two balls", least_trip_torque, "N·m", key="least_trip_torque"
    )
    yield Figure("stroke", contacts.layout.pack.stroke, "mm", key=STROKE)
    yield Figure("spring force at rest", float(spring_force[0]), "N", key="spring_force_at_rest")
    yield Figure("spring force at full stroke", float(spring_force.max()), "N", key="spring_force_at_full_stroke")
    yield Figure("balls of a row that carry at the trip torque", carrying, "", key="carrying_balls")


def _not_checked(layout: Layout) -> tuple[str, ...]:
    bearing = () if layout.thrust_bearing is None else unrated(layout.thrust_bearing)
    friction = "friction in the splines and the bush, which raises the trip torque"
    return "the shafts, the cage, and the bush's wear and heat", *bearing, friction


def _count_warnings(p: Eccentric) -> Iterator[str]:
    if p.balls.count % 2 == 1:
        yield "with an odd balls.count, one ball of a row can carry nearly all of the spring's force"


def _trip_working(p: Eccentric, cycle: Cycle, pack: Pack, spring_force: Floats, torque: Floats) -> Iterator[str]:
    trip = int(torque.argmax())
    yield (
        f"at the trip, γ = {np.degrees(cycle.turn[trip]):.4g}° and φ = {np.degrees(cycle.touch.angle[trip]):.4g}°; "
        f"the spring has travelled n·h = {cycle.travel[trip]:.4g} beyond {pack.preload:g}, "
        f"so F = {spring_force[trip]:.5g}"
    )
    yield (
        f"T = n·F·(e·cos(γ/2)·tan φ + f·R/cos φ), with n = {p.track.rows}, e = {p.track.eccentricity:g}, "
        f"f = {p.friction:g} and R = {p.track.mean_radius:g}, is {torque[trip]:.5g}"
    )


def _ball_working(contacts: Contacts, worst: _Worst) -> str:
    turn = np.degrees(contacts.slip_cycle.turn[worst.position])
    return (
        f"at γ = {turn:.4g}°, F = {contacts.spring_force[worst.position]:.5g} = Σ N·cos φ over the pinched balls, "
        f"of which the worst has N = {worst.contact.force:.5g}"
    )
