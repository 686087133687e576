"""Puts a star design together for the pipeline."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from clutchwork.core.checks import STROKE, Check, Figure, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.results import Curve
from clutchwork.couplings.common.tripping import curve_figures, trip_torque, working_torque_checks
from clutchwork.couplings.family import Analysis, OwnModel
from clutchwork.couplings.star import bodies
from clutchwork.couplings.star.contacts import SEATED, Contacts, positions
from clutchwork.couplings.star.layout import Layout, lay_out
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.parts import parts
from clutchwork.couplings.star.statics import GRIP, LEADING, NORMAL, Cycle
from clutchwork.mechanics import rings

if TYPE_CHECKING:
    from clutchwork.core.solved import SolvedBody

_LINEAR = 0.02  # squeeze over rise, up to which the change of shape moves the force by a few percent at most
_USUAL_TOLERANCE = 0.01  # mm on a radius, for a ground bore
_MOST_UNKNOWNS = 100_000  # the strip is factorised, which the next mesh would make slow


def analyse(p: Star) -> Analysis:
    at = lay_out(p)
    wall = at.recess.bore + at.recess.depth, at.rim, at.cover[0] - at.web[1]
    give = rings.radial_compliance(p.star.lobes, *wall, p.material(p.outer.material).youngs_modulus)
    contacts = _contacts(p, at, Cycle.of(at.strip, at.recess, p.material(p.star.material), give, p.load.spin))
    _refuse_lifting(contacts)
    places = positions(contacts)
    by_beam, spring = _analysis(contacts), bodies.spring(contacts, places)

    def solve(fineness: float) -> tuple["SolvedBody", Analysis]:
        from clutchwork.couplings.star import model

        solved, factor = model.solve(contacts, places, spring, fineness)
        revised = _analysis(_contacts(p, at, contacts.cycle.stiffened(factor)))
        (seated_tip,) = solved.cases[places.index(SEATED)].case.contacts
        differences = _differences(contacts, revised, by_beam, seated_tip.force)
        return solved, replace(revised, figures=(*revised.figures, *differences))

    return replace(by_beam, own_model=OwnModel(spring, solve, _MOST_UNKNOWNS))


def _bending_check(contacts: Contacts) -> Check:
    """It stays beside the finite elements' checks, whose body stress leaves out the crown, where the tip bears."""
    p, stress = contacts.p, float(contacts.cycle.stresses(contacts.slipping).max())
    limit = p.allowables.body_stress(p.material(p.star.material))
    working = (
        f"σ = N/(b·t) + 6M/(b·t²), with b = {p.star.width:g}, t = {p.star.thickness:g} and the curved beam's worst "
        "section"
    )
    return strength_check(
        "spring: bending stress",
        kind=Kind.BENDING_STRESS,
        part="spring",
        value=stress,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=working,
    )


def _contacts(p: Star, at: Layout, cycle: Cycle) -> Contacts:
    return Contacts(p, at, cycle, cycle.state(p.friction), cycle.state(0))


def _analysis(contacts: Contacts) -> Analysis:
    p, at, cycle, state = contacts.p, contacts.at, contacts.cycle, contacts.slipping
    # The tips stick until the lobes have leant far enough.
    curve = Curve(np.degrees(np.r_[0, state.turn]), np.r_[0, state.torque] / 1000)
    preload, stroke = p.star.preload, p.recess.depth
    torque = trip_torque(
        curve,
        lambda other, friction: cycle.state(friction, other - preload).torque,
        p.friction,
        (preload, 1.5 * preload),
        lambda other: float(cycle.stresses(cycle.state(p.friction, other - preload)).max()),
    )
    arch = bodies.arch_of(at.strip, p.material(p.star.material).youngs_modulus)
    by_arch = float(cycle.climb.source_torque(at.strip, arch.deflection, p.friction).max()) / 1000
    largest, peak = float(state.torque.max()), int(state.torque.argmax())
    return Analysis(
        torque=torque,
        figures=(
            *curve_figures(p, curve),
            Figure("stroke", stroke, "mm", key=STROKE),
            Figure(
                "torque on the lands", float(state.torque[len(state.torque) // 2]) / 1000, "N·m", key="torque_on_lands"
            ),
            Figure("force on a seated tip", float(contacts.seated.loads[0, NORMAL]), "N", key="seated_tip_force"),
            Figure(
                "force on a tip at full stroke",
                float(state.loads[:, NORMAL].max()),
                "N",
                key="tip_force_at_full_stroke",
            ),
            Figure("hinged arch: stiffness of a lobe", 1 / arch.deflection, "N/mm", key="arch_stiffness"),
            Figure("hinged arch: thrust over the force", arch.thrust, "", key="arch_thrust"),
            Figure("hinged arch: moment at the crown over the force", arch.crown_moment, "mm", key="arch_moment"),
            Figure("hinged arch: trip torque", by_arch, "N·m", key="arch_trip_torque"),
        ),
        slip_cycle=contacts.slip_cycle,
        checks=(
            _bending_check(contacts),
            *working_torque_checks(p, largest / 1000, "raise star.preload, or use a wider strip"),
            p.inner.key_check("inner", largest, p),
            p.outer.key_check("outer", largest, p),
        ),
        parts=parts(p, at),
        bodies=bodies.halves(contacts),
        not_checked=("the shafts, cover and retaining rings", "the strip's joint, and the stresses of forming it"),
        warnings=tuple(_warnings(contacts)),
        statics=(
            f"at the trip, a tip is squeezed by w = {cycle.climb.squeeze[peak]:.4g} on a slope of θ = "
            f"{np.degrees(np.arctan2(*cycle.climb.arms)[peak]):.3g}°; the curved beam then has N = "
            f"{state.loads[peak, NORMAL]:.5g}",
            f"T = z·N·R·(sin θ + f·cos θ), with z = {p.star.lobes}, R = {np.hypot(*cycle.climb.arms)[peak]:.4g} "
            "and f = "
            f"{p.friction:g}, is {largest:.5g}",
            f"a hinged arch would have N = w/{arch.deflection:.4g} = {cycle.climb.squeeze[peak] / arch.deflection:.5g}",
        ),
        assumptions=("All lobes carry alike, and their roots roll in their seats without friction",),
        squeeze=float(cycle.climb.squeeze[peak]),
        turned=partial(parts, p, at),
    )


def _differences(contacts: Contacts, found: Analysis, by_beam: Analysis, seated: float) -> Iterator[Figure]:
    figures = {figure.key: figure.value for figure in by_beam.figures}
    trip = float(found.torque.curve.torque.max())
    on_hinges = figures["arch_stiffness"] * contacts.p.star.preload
    for key, name, ratio in (
        ("seated_force_against_arch", "the hinged arch: seated force", seated / on_hinges),
        ("trip_torque_against_arch", "the hinged arch: trip torque", trip / figures["arch_trip_torque"]),
        ("trip_torque_against_estimate", "the estimate: trip torque", trip / float(by_beam.torque.curve.torque.max())),
    ):
        yield Figure(f"finite elements against {name}", 100 * (ratio - 1), "%", key)


def _warnings(contacts: Contacts) -> Iterator[str]:
    p, state = contacts.p, contacts.slipping
    squeeze = p.star.preload + p.recess.depth
    if squeeze > _LINEAR * p.star.rise:
        yield (
            f"a lobe is squeezed by {squeeze / p.star.rise:.1%} of its rise, too much for linear theory: it flattens, "
            "so its real force and the trip torque are lower"
        )
    change = contacts.cycle.state(p.friction, _USUAL_TOLERANCE).torque.max() / state.torque.max() - 1
    if change > 0.05:
        yield (
            f"an error of {_USUAL_TOLERANCE:g} mm in the radius of the bore, the seats or the spring changes the trip "
            f"torque by {change:.0%}: measure each coupling"
        )


def _refuse_lifting(contacts: Contacts) -> None:
    p, loads = contacts.p, contacts.slipping.loads
    speed, slower = (f" at load.speed = {p.load.speed:g}", ", or a lower speed") if p.load.speed else ("", "")
    if contacts.seated.loads[0, LEADING] <= 0:
        raise InputError(f"the roots do not bear on their seats{speed}: use a larger star.rise or star.preload{slower}")
    if (np.abs(loads[:, GRIP]) > p.friction * loads[:, LEADING] + 1e-9).any() or loads[:, LEADING].min() <= 0:
        raise InputError(
            f"with friction = {p.friction:g}{speed} the torque drives the roots out of their seats, which slope by "
            f"only {np.degrees(contacts.at.strip.seat_angle):.0f}°. Use a larger star.rise over star.span, more "
            f"star.lobes, or a smaller recess.depth{slower}"
        )
