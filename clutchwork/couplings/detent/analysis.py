"""Puts a detent together for the pipeline."""

from collections.abc import Iterator
from functools import partial
from math import cos, degrees, sin

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Figure
from clutchwork.couplings.common.contacts import Ball
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.sleeves import loose_discs
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.common.springs import Pack, spring_warnings
from clutchwork.couplings.common.thrust_bearings import unrated
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.detent import load_path, statics
from clutchwork.couplings.detent.bodies import bodies
from clutchwork.couplings.detent.contacts import Contacts
from clutchwork.couplings.detent.defaults import refuse_locking
from clutchwork.couplings.detent.instructions import instructions
from clutchwork.couplings.detent.layout import Layout, lay_out
from clutchwork.couplings.detent.motion import motion_of
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.parts import parts
from clutchwork.couplings.detent.seats import climb_of
from clutchwork.couplings.detent.stacks import stacks_of
from clutchwork.couplings.family import Analysis, Sharing
from clutchwork.mechanics.hertz import FORCE_EXPONENT


def analyse(p: Detent) -> Analysis:
    climb = climb_of(p)
    refuse_locking(p, climb)
    layout = lay_out(p, climb)
    pack = layout.pack
    radius = p.balls.pitch_radius
    ball = Ball(p.balls.radius, p.material(p.balls.material))
    flung = p.balls.count * ball.centrifugal_force(p.load.spin, radius)

    def torque_of(spring_force: Floats, friction: float) -> Floats:
        return statics.torque(climb, radius, statics.forces(climb.angle, spring_force, friction, flung).holes)

    def torque_at_setting(preload: float, friction: float) -> Floats | None:
        if statics.release_margin(float(climb.angle.max()), friction) <= 0:
            return None
        return torque_of(pack.force(preload + climb.lift), friction)

    def torque_with(spring: Pack) -> Floats:
        return torque_of(spring.beyond_preload(climb.lift), p.friction)

    spring_force = pack.beyond_preload(climb.lift)
    impact = p.load.impact
    forces = statics.forces(climb.angle, impact * spring_force, p.friction, impact * flung)
    contacts = Contacts(p, layout, forces)
    slip = SlipCycle(contacts.turn, torque_with(pack), (*contacts.histories, contacts.land_history))
    thrust = float((forces.ring + p.friction * forces.holes).max())
    at_the_trip = contacts.seat(slip.trip), contacts.hole(slip.trip), contacts.ring(slip.trip)
    every_part = parts(p, layout, thrust / impact)
    return Analysis(
        torque=trip_torque(
            slip.curve, torque_at_setting, p.friction, (pack.preload, pack.largest_preload), pack.stress
        ),
        figures=(*curve_figures(p, slip.curve), *_figures(layout, spring_force)),
        checks=(
            *working_torque_checks(p, slip.trip_torque / 1000, cure="raise spring.preload, or stiffen the spring"),
            *load_path.torque_checks(p, layout, impact * slip.trip_torque),
            *pack.checks(p),
            *load_path.spring_force_checks(p, layout, float(spring_force.max()), thrust),
        ),
        parts=every_part,
        bodies=bodies(contacts, slip.torque),
        minor_contacts=(
            (contacts.ring(int(contacts.ring_history.force.argmax())), p.material(p.pressure_ring.material)),
            (contacts.on_land, p.material(p.driven.material)),
        ),
        chains=partial(stacks_of, p, layout),
        instructions=partial(instructions, layout),
        moves=partial(motion_of, p, layout, slip, every_part, at_the_trip),
        slip_cycle=slip,
        not_checked=tuple(_not_checked(p, layout)),
        warnings=(*spring_warnings(pack, torque_with), *loose_discs(layout.sleeve, pack)),
        backlash=2 * layout.hole_play / radius,
        statics=tuple(_working(p, layout, slip, spring_force)),
        assumptions=("The balls slide on their seats and in their holes, and the pressure ring turns with them",),
        sharing=_sharing(p, layout, contacts),
        turned=partial(parts, p, layout, thrust / impact),
    )


def _figures(layout: Layout, spring_force: Floats) -> Iterator[Figure]:
    stroke = layout.climb.stroke
    yield Figure("stroke", stroke, "mm", key=STROKE)
    yield Figure("travel for a trip switch", stroke, "mm", key="switch_travel")
    yield Figure("turn until it engages again", degrees(layout.spacing.period), "°", key="engagement_pitch")
    yield Figure("spring force at rest", float(spring_force[0]), "N", key="spring_force_at_rest")
    yield Figure("spring force at full stroke", float(spring_force.max()), "N", key="spring_force_at_full_stroke")


def _not_checked(p: Detent, layout: Layout) -> Iterator[str]:
    yield "the shaft, and the bush's wear and heat"
    yield from unrated(layout.thrust_bearing)
    yield "friction in the bearings and between the discs, which raises the trip torque"
    if p.drive is None:
        yield "the shock as the balls drop back in"


def _sharing(p: Detent, layout: Layout, contacts: Contacts) -> Sharing:
    """At the position of the highest pressure in the seat. The ring can tilt, and so takes up a runout.

    Along the seat's normal, the hole gives way by sin φ of its approach, and the ring by cos φ of its own.
    """
    worst = int(contacts.seat_history.severity.argmax())
    seat, hole, ring = contacts.seat(worst), contacts.hole(worst), contacts.ring(worst)
    phi = float(layout.climb.angle[worst])
    approach = seat.hertz.approach + sin(phi) * hole.hertz.approach + cos(phi) * ring.hertz.approach
    to_the_mean = 1 / (p.balls.count * p.balls.worst_share)
    tilt = 2 * RUNNING_CLEARANCE / layout.ring.length
    return Sharing(
        table="balls",
        count=p.balls.count,
        force=to_the_mean * seat.force,
        approach=to_the_mean ** (1 / FORCE_EXPONENT) * approach,
        exponent=FORCE_EXPONENT,
        by_pitch=sin(phi),
        by_depth=cos(phi),
        play=cos(phi) * tilt * p.balls.pitch_radius,
    )


def _working(p: Detent, layout: Layout, slip: SlipCycle, spring_force: Floats) -> Iterator[str]:
    trip = slip.trip
    phi = float(layout.climb.angle[trip])
    force = float(spring_force[trip])
    margin = statics.release_margin(phi, p.friction)
    yield (
        f"at the trip, φ = {degrees(phi):.4g}° and the balls have risen by {layout.climb.lift[trip]:.3g} beyond "
        f"{layout.pack.preload:g}, so F = {force:.5g}"
    )
    at_speed = ", with the friction of the centrifugal force" if p.load.spin else ""
    numbers = f"{force:.5g}·{p.balls.pitch_radius:g}/{margin:.4g}"
    yield f"T = F·R/(cot(φ + ρ) − f) = {numbers} = {slip.trip_torque:.5g}{at_speed}"
    yield f"the worst ball has 1/(z·K) = {p.balls.worst_share:.4g} of each force"
