"""Puts a star design together for the pipeline."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.results import Curve
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.family import Analysis, Characteristic, OwnModel
from clutchwork.couplings.star import bodies
from clutchwork.couplings.star.climb import AT_REST
from clutchwork.couplings.star.contacts import SEATED, Contacts, positions_to_solve
from clutchwork.couplings.star.fatigue import StripEndurance
from clutchwork.couplings.star.figures import differences, figures, statics
from clutchwork.couplings.star.instructions import instructions
from clutchwork.couplings.star.layout import Layout, lay_out
from clutchwork.couplings.star.motion import motion_of
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.parts import parts
from clutchwork.couplings.star.stacks import stacks_of
from clutchwork.couplings.star.statics import Cycle, UnitLoad
from clutchwork.couplings.star.working_parts import full_squeeze
from clutchwork.mechanics import rings

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

_LINEAR = 0.02  # squeeze over rise, up to which the change of shape moves the force by a few percent at most
_USUAL_TOLERANCE = 0.01  # mm on a radius, for a ground bore
_NOTABLE_CHANGE = 0.05  # of the trip torque; a tolerance that causes more gets a warning
_LARGEST_SETTING = 1.5  # times the design's own preload, in the table of settings
_ROUNDING = 1e-9  # N
_MOST_UNKNOWNS = 100_000  # the strip is factorised, which the next mesh would make slow


def analyse(p: Star) -> Analysis:
    """The curved beam gives the analysis. Finite elements later scale its stiffness, and so revise every force."""
    layout = lay_out(p)
    by_beam = Contacts.of(p, layout, _cycle(p, layout))
    _refuse_lifting(by_beam)
    positions = positions_to_solve(by_beam)
    spring = bodies.spring(by_beam, positions)

    def solve(fineness: float) -> tuple["SolvedBody", Analysis]:
        from clutchwork.couplings.star import model

        solved, stiffening = model.solve(by_beam, positions, spring, fineness)
        by_elements = Contacts.of(p, layout, by_beam.cycle.stiffened(stiffening))
        revised = _analysis(by_elements)
        (seated_tip,) = solved.cases[positions.index(SEATED)].case.contacts
        comparison = differences(by_beam, by_elements, seated_tip.force)
        return solved, replace(revised, figures=(*revised.figures, *comparison))

    own_model = OwnModel(body=spring, solve=solve, most_unknowns=_MOST_UNKNOWNS, endurance=StripEndurance(by_beam))
    return replace(_analysis(by_beam), own_model=own_model)


def _cycle(p: Star, layout: Layout) -> Cycle:
    """The outer half gives way as a free thin ring."""
    modulus = p.material(p.outer.material).youngs_modulus
    compliance = rings.radial_compliance(p.star.lobes, *layout.cup_radii, layout.cup.length, modulus)
    return Cycle.of(
        layout.strip, layout.recess, p.material(p.star.material), outer_compliance=compliance, spin=p.load.spin
    )


def _analysis(contacts: Contacts) -> Analysis:
    p = contacts.p
    layout = contacts.layout
    slip_cycle = contacts.slip_cycle
    bending = _bending_check(contacts)
    offset = _bearable_offset(p, bending)
    characteristic = _characteristic(contacts)
    return Analysis(
        torque=characteristic,
        figures=(*curve_figures(p, characteristic.curve), *figures(contacts)),
        slip_cycle=slip_cycle,
        checks=(
            bending,
            *working_torque_checks(p, slip_cycle.trip_torque / 1000, "raise star.preload, or use a wider strip"),
            layout.inner_end.check(slip_cycle.trip_torque, p),
            layout.outer_end.check(slip_cycle.trip_torque, p),
        ),
        parts=parts(p, layout),
        bodies=bodies.halves(contacts),
        chains=partial(stacks_of, layout),
        instructions=partial(instructions, layout, offset),
        moves=partial(motion_of, contacts),
        not_checked=(
            "the shafts, and any side load on the bearings",
            f"the strip's joint{'' if p.life is None else ' under a static load'}, and the stresses of forming it",
        ),
        warnings=(*_warnings(contacts), *_offset_warnings(layout, offset), *_sliding_warnings(contacts)),
        statics=statics(contacts),
        assumptions=("All lobes carry alike, and their roots roll in their seats without friction",),
        squeeze=float(contacts.cycle.climb.squeeze[slip_cycle.trip]),
        turned=partial(parts, p, layout),
    )


def _characteristic(contacts: Contacts) -> Characteristic:
    p = contacts.p
    cycle = contacts.cycle

    def torques(preload: float, friction: float) -> Floats:
        return cycle.state(friction, more_squeeze=preload - p.star.preload).torque

    def stress(preload: float) -> float:
        state = cycle.state(p.friction, more_squeeze=preload - p.star.preload)
        return float(cycle.stresses(state).max())

    # The curve starts from no torque, since the tips stick until the lobes have leant far enough.
    turn = np.r_[0, contacts.slipping.turn]
    torque = np.r_[0, contacts.slipping.torque]
    return trip_torque(
        curve=Curve(np.degrees(turn), torque / 1000),
        torques=torques,
        friction=p.friction,
        preloads=(p.star.preload, _LARGEST_SETTING * p.star.preload),
        stress=stress,
    )


def _bending_check(contacts: Contacts) -> Check:
    """It stays beside the finite elements' checks, whose body stress leaves out the crown, where the tip bears."""
    p = contacts.p
    limit = p.allowables.body_stress(p.material(p.star.material))
    return strength_check(
        "spring: bending stress",
        kind=Kind.BENDING_STRESS,
        part="spring",
        value=float(contacts.cycle.stresses(contacts.slipping).max()),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=(
            f"σ = N/(b·t) + 6M/(b·t²), with b = {p.star.width:g}, t = {p.star.thickness:g} and the curved beam's "
            "worst section"
        ),
        endurance=StripEndurance(contacts),
    )


def _bearable_offset(p: Star, bending: Check) -> float:
    """The offset of the halves that takes a lobe to its limit. It adds to the squeeze, which the stress follows."""
    return max(bending.limit / bending.value - 1, 0) * full_squeeze(p)


def _offset_warnings(layout: Layout, bearable: float) -> Iterator[str]:
    if 0 < bearable < layout.bearing.offset:
        yield (
            f"the bearings let the halves move {layout.bearing.offset:.2g} mm off each other's axis, and "
            f"{bearable:.2g} takes the strip to its limit: keep side loads off it, or use less squeeze"
        )


def _warnings(contacts: Contacts) -> Iterator[str]:
    p = contacts.p
    squeeze = full_squeeze(p)
    if squeeze > _LINEAR * p.star.rise:
        yield (
            f"a lobe is squeezed by {squeeze / p.star.rise:.1%} of its rise, too much for linear theory: it flattens, "
            "so its real force and the trip torque are lower"
        )
    tighter = contacts.cycle.state(p.friction, more_squeeze=_USUAL_TOLERANCE)
    change = tighter.torque.max() / contacts.slipping.torque.max() - 1
    if change > _NOTABLE_CHANGE:
        yield (
            f"an error of {_USUAL_TOLERANCE:g} mm in the radius of the bore, the seats or the spring changes the trip "
            f"torque by {change:.0%}: measure each coupling"
        )


def _sliding_warnings(contacts: Contacts) -> Iterator[str]:
    """The tips stick until the lobes have leant far enough."""
    p = contacts.p
    if p.life is None:
        return
    working = [0 if p.load.torque is None else p.load.design_torque / 1000]
    working += [level.torque for level in p.life.levels or ()]
    start = float(contacts.slipping.torque[AT_REST]) / 1000
    if max(working) > start:
        yield (
            f"the tips start to slide at {start:.3g} N·m, so they slide on every cycle of the working torque, "
            f"{max(working):.3g}. They will fret and wear, which lowers the trip torque and is not rated: raise "
            "star.preload, or make the recesses shallower"
        )


def _refuse_lifting(contacts: Contacts) -> None:
    """A root must press on its leading flank throughout, and need no more grip there than friction gives."""
    p = contacts.p
    at_speed = f" at load.speed = {p.load.speed:g}" if p.load.speed else ""
    or_slower = ", or a lower speed" if p.load.speed else ""
    if contacts.seated.loads[AT_REST, UnitLoad.LEADING] <= 0:
        raise InputError(
            f"the roots do not bear on their seats{at_speed}: use a larger star.rise or star.preload{or_slower}"
        )
    leading = contacts.slipping.loads[:, UnitLoad.LEADING]
    grip = contacts.slipping.loads[:, UnitLoad.GRIP]
    slides = np.abs(grip) > p.friction * leading + _ROUNDING
    if slides.any() or leading.min() <= 0:
        raise InputError(
            f"with friction = {p.friction:g}{at_speed} the torque drives the roots out of their seats, which slope by "
            f"only {np.degrees(contacts.layout.strip.seat_angle):.0f}°. Use a larger star.rise over star.span, more "
            f"star.lobes, or a smaller recess.depth{or_slower}"
        )
