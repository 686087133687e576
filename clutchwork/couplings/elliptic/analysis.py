"""Puts an elliptic design together for the pipeline."""

from collections.abc import Iterator
from functools import partial
from math import atan, cos, degrees

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.common.springs import Pack, spring_warnings
from clutchwork.couplings.common.thrust_bearings import unrated
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.elliptic import load_path, statics
from clutchwork.couplings.elliptic.bodies import bodies
from clutchwork.couplings.elliptic.contacts import Contacts
from clutchwork.couplings.elliptic.instructions import instructions
from clutchwork.couplings.elliptic.kinematics import Cycle, Row
from clutchwork.couplings.elliptic.layout import Layout, lay_out
from clutchwork.couplings.elliptic.loading import centrifugal_forces, frictions, frictions_for, refuse_jamming
from clutchwork.couplings.elliptic.motion import motion_of
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.parts import parts
from clutchwork.couplings.elliptic.sections import SLOT_PLAY, sections_of
from clutchwork.couplings.elliptic.stacks import stacks_of
from clutchwork.couplings.elliptic.statics import Forces
from clutchwork.couplings.elliptic.station import cone_float
from clutchwork.couplings.family import Analysis


def analyse(p: Elliptic) -> Analysis:
    layout = lay_out(p, sections_of(p))
    cycle = layout.cycle
    refuse_jamming(p, cycle)
    pack = layout.pack
    centrifugal = centrifugal_forces(p, layout)

    def torque_at_setting(preload: float, sliding_friction: float) -> Floats | None:
        friction = frictions_for(p, sliding_friction)
        if statics.jams(cycle, friction):
            return None
        return statics.torque(cycle, pack.force(preload + cycle.travel), friction, centrifugal)

    def torque_with(spring: Pack) -> Floats:
        return statics.torque(cycle, spring.beyond_preload(cycle.travel), frictions(p), centrifugal)

    spring_force = pack.beyond_preload(cycle.travel)
    forces = statics.ball_forces(cycle, spring_force, frictions(p), centrifugal)
    _refuse_lifting(p, cycle, forces)
    impact = p.load.impact
    contacts = Contacts(p, layout, {row: ball.times(impact) for row, ball in forces.items()})
    slip = SlipCycle(cycle.turn, torque_with(pack), contacts.histories)
    curve = slip.curve
    thrust = float(statics.thrust(cycle, forces).max())
    preloads = pack.preload, pack.largest_preload
    every_part = parts(p, layout, thrust)
    solved = bodies(contacts, impact * spring_force, impact * slip.torque)
    return Analysis(
        torque=trip_torque(curve, torque_at_setting, p.friction, preloads, pack.stress),
        figures=(*curve_figures(p, curve), *_figures(layout, spring_force, thrust)),
        checks=(
            _return_check(p),
            *working_torque_checks(p, slip.trip_torque / 1000, cure="raise spring.preload, or stiffen the springs"),
            *load_path.torque_checks(p, layout, impact * slip.trip_torque),
            *pack.checks(p),
            *load_path.spring_force_checks(p, layout, float(spring_force.max()), impact * thrust),
        ),
        parts=every_part,
        chains=partial(stacks_of, p, layout),
        instructions=partial(instructions, layout),
        bodies=solved,
        moves=partial(motion_of, layout, slip, every_part, solved),
        slip_cycle=slip,
        not_checked=(
            "the shaft, and the bush's wear and heat",
            *unrated(layout.bearings.thrust_bearing),
            "friction between the discs and their sleeves, which raises the trip torque",
        ),
        warnings=tuple(spring_warnings(pack, torque_with)),
        backlash=_backlash(cycle),
        statics=tuple(_working(p, layout, slip, spring_force, forces)),
        assumptions=("Both stations carry alike, and each cone floats freely between its balls",),
        turned=partial(parts, p, layout, thrust),
    )


def _backlash(cycle: Cycle) -> float:
    """The outer ball is the first to cross the play in its slot."""
    return 2 * SLOT_PLAY / (cos(cycle.angles.slot) * cycle.outer.rest_radius)


def _figures(layout: Layout, spring_force: Floats, thrust: float) -> Iterator[Figure]:
    yield Figure("stroke", layout.pack.stroke, "mm", key=STROKE)
    yield Figure("spring force at rest, each", float(spring_force[0]), "N", key="spring_force_at_rest")
    yield Figure("spring force at full stroke, each", float(spring_force.max()), "N", key="spring_force_at_full_stroke")
    yield Figure("load on the thrust bearing", thrust, "N", key="thrust_bearing_load")
    yield Figure("radial float of each cone", cone_float(layout.cycle), "mm", key="cone_float")


def _working(
    p: Elliptic, layout: Layout, slip: SlipCycle, spring_force: Floats, forces: dict[Row, Forces]
) -> Iterator[str]:
    """The steps from the spring's force to the trip torque, with their numbers."""
    cycle = layout.cycle
    trip = slip.trip
    yield (
        f"at the trip, the turn is {np.degrees(cycle.turn[trip]):.4g}° and each cone has moved back by "
        f"{cycle.travel[trip]:.4g} beyond {layout.pack.preload:g}, so F = {spring_force[trip]:.5g}"
    )
    mean_cone_force = (forces[Row.INNER].cone[trip] + forces[Row.OUTER].cone[trip]) / 2
    at_speed = ", and at speed the outer one harder" if p.load.spin > 0 else ""
    yield f"the cone presses a ball with (F/2)/(cos β − f·sin β) = {mean_cone_force:.5g}{at_speed}"
    for row, ball in forces.items():
        run = cycle.run(row)
        yield (
            f"the {row.value} ball, at s = {run.radius[trip]:.4g} and ψ = {np.degrees(run.slope[trip]):.3g}°, "
            f"presses its wall with {ball.wall[trip]:.5g}, and takes about (F/2)·tan(β + ρ)·tan(ψ + ρ) from its slot; "
            f"with all friction, {ball.tangential[trip]:.5g}"
        )
    yield f"T = 2·Σ s·(the slot's force) = {slip.trip_torque:.5g}"


def _return_check(p: Elliptic) -> Check:
    """As the groove widens, the cone spreads a ball with (F/2)·tan(β − ρ), which must be positive."""
    friction_angle = degrees(atan(p.friction))
    returns = p.cam.cone_angle > friction_angle
    found = f"their angle is {p.cam.cone_angle:.3g}°, and must be above {friction_angle:.3g}°, the angle of friction"
    if returns:
        note = f"after a trip the cones must spread the balls again: {found}"
    else:
        note = f"at friction = {p.friction:g} the cones do not spread the balls again: {found}. Raise cam.cone_angle"
    return function_check(
        "return",
        kind=Kind.RELEASE,
        value=p.cam.cone_angle,
        limit=friction_angle,
        unit="°",
        passed=returns,
        note=note,
    )


def _refuse_lifting(p: Elliptic, cycle: Cycle, forces: dict[Row, Forces]) -> None:
    """The statics hold only while the floor and the walls push on the balls."""
    if any(ball.floor.min() < 0 for ball in forces.values()):
        angle = p.groove.value_or("contact_angle", 90)
        raise InputError(
            f"the balls would climb walls of groove.contact_angle = {angle:g}, since cones of "
            f"cam.cone_angle = {p.cam.cone_angle:g} push them sideways more than down. Use steeper walls, or a "
            "smaller cone angle"
        )
    narrowing = cycle.closing > 0
    if forces[Row.INNER].wall[narrowing].min() < 0:
        raise InputError(
            f"at load.speed = {p.load.speed:g} the inner balls leave their wall and lift the cones, which this model "
            "does not follow: raise spring.preload, or lower the speed"
        )
