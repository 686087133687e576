"""Closed forms for the parts that carry the thrust and the spring's force, in a clutch with a spring.

The thrust runs from the outer half through the retaining ring, the housing, its bush and the thrust washer to the inner
half. The spring's force runs from the nuts through the pressure ring to the balls. The stresses are nominal ones.
"""

from dataclasses import replace
from math import pi
from typing import NamedTuple

from clutchwork.core.checks import Check, Driver, Kind, strength_check
from clutchwork.couplings.common import bushes
from clutchwork.couplings.common.parts import (
    BROKEN_EDGE,
    RUNNING_CLEARANCE,
    notch_factor,
    plain_steel,
    steel_named,
    weaker_than_plain_steel,
    with_notches,
)
from clutchwork.couplings.common.screw_checks import thread_check
from clutchwork.couplings.helical.housing import Housing
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.geometry.corners import largest_chamfer
from clutchwork.mechanics.circlips import StockCirclip
from clutchwork.mechanics.fatigue.bodies import nominal
from clutchwork.mechanics.fatigue.elements import Derated
from clutchwork.mechanics.materials import SPRING_STEEL, repeated_share

_REPEATED_SHARE = 0.5  # of a static rating, in repeated duty; a rule of our own


class _Stress(NamedTuple):
    value: float
    place: str
    working: str


def thrust_checks(p: Helical, housing: Housing, thrust: float) -> list[Check]:
    layout = housing.layout
    return [
        _retaining_ring_check(p, layout, thrust),
        _groove_check(p, layout, thrust),
        _housing_check(p, housing, thrust),
        _bush_check(p, layout, thrust),
        _washer_check(p, layout, thrust),
    ]


def spring_force_checks(p: Helical, layout: Layout, force: float) -> list[Check]:
    nuts = layout.nuts
    weaker = weaker_than_plain_steel(p, p.inner.material)
    checks = (
        thread_check("adjusting_nut", nuts.thread, nuts.length, force, weaker, p),
        _pressure_ring_check(p, layout, force),
    )
    return [replace(check, driver=Driver.SPRING) for check in checks]


def _retaining_ring_check(p: Helical, layout: Layout, thrust: float) -> Check:
    circlip = layout.circlip
    corner = circlip.bore / 2 - layout.outer_radius + BROKEN_EDGE
    if isinstance(circlip, StockCirclip):
        limit = circlip.rated_load(corner)
        note = f"{circlip.designation}, against an edge {corner:.2g} mm from the bore"
    else:
        limit = circlip.dishing_load(corner, steel_named(p, SPRING_STEEL).yield_strength)
        note = "it dishes; a rule of our own"
    if p.load.duty != "static":
        limit *= _REPEATED_SHARE
        note += "; halved for repeated duty"
    return strength_check(
        "retaining ring: thrust",
        kind=Kind.BREAKING_FORCE,
        part="retaining_ring",
        value=thrust,
        limit=limit,
        unit="N",
        required=p.load.safety,
        note=note,
        endurance=Derated(_REPEATED_SHARE, "half its static rating"),
    )


def _groove_check(p: Helical, layout: Layout, thrust: float) -> Check:
    circlip = layout.circlip
    strength = p.allowables.strength(plain_steel(p))
    limit = circlip.groove_load(strength.value)
    return strength_check(
        "housing: thrust on the ring's groove",
        kind=Kind.BREAKING_FORCE,
        part="housing",
        value=thrust,
        limit=limit,
        unit="N",
        required=p.load.safety,
        note=strength.basis,
        working=(
            f"F_N = σ·π/4·(d₂² − d₁²)/1.2 = {strength.value:g}·π/4·({circlip.groove:g}² − {circlip.bore:g}²)/1.2 = "
            f"{limit:.4g}; the thrust F"
        ),
        endurance=Derated(repeated_share(plain_steel(p)), "half the tensile strength", plain_steel(p)),
    )


def _housing_check(p: Helical, housing: Housing, thrust: float) -> Check:
    worst = max(_in_floor(housing, thrust), _in_posts(housing, thrust), _at_step(housing, thrust))
    limit = p.allowables.strength(plain_steel(p))
    return strength_check(
        "housing: nominal stress",
        kind=Kind.SECTION_STRESS,
        part="housing",
        value=notch_factor(p) * worst.value,
        limit=limit.value,
        required=p.load.safety,
        note=f"{worst.place}; {limit.basis}",
        working=with_notches(p, worst.working),
        endurance=nominal(plain_steel(p)),
    )


def _in_floor(housing: Housing, thrust: float) -> _Stress:
    """The floor is a beam between the two posts at the radius R, under a ring of force of the radius a.

    Its middle has M = F/2·(R − 2a/π), on two strips of the width b and the thickness t beside the bush's seat.
    """
    layout = housing.layout
    seat = layout.sleeve.bush_seat
    posts = housing.barrel_radius - housing.wall / 2
    loaded = (seat + layout.flange_radius) / 2
    moment = thrust / 2 * (posts - 2 * loaded / pi)
    width = housing.barrel_radius - seat
    thickness = housing.floor.length
    working = f"σ = 6·M/(2·b·t²) = 6·{moment:.4g}/(2·{width:.4g}·{thickness:.3g}²)"
    return _Stress(6 * moment / (2 * width * thickness**2), "bending in the floor", working)


def _in_posts(housing: Housing, thrust: float) -> _Stress:
    working = f"σ = F/A = {thrust:.4g}/{housing.posts_area:.4g}"
    return _Stress(thrust / housing.posts_area, "tension beside the windows", working)


def _at_step(housing: Housing, thrust: float) -> _Stress:
    """The force n on each unit of the barrel's wall s steps outwards by e. Each of the two walls takes half of n·e."""
    layout = housing.layout
    wall = housing.wall
    pull = thrust / (2 * pi * (layout.housing_bore + wall / 2))
    to_the_cup = layout.outer_radius - layout.housing_bore
    to_the_rim = layout.circlip.groove / 2 - layout.outer_radius
    offset = max(to_the_cup, to_the_rim)
    working = f"σ = n/s + 3·n·e/s² = {pull:.4g}/{wall:g} + 3·{pull:.4g}·{offset:.3g}/{wall:g}²"
    return _Stress(pull / wall + 3 * pull * offset / wall**2, "bending at a step", working)


def _annulus(inner: float, outer: float) -> float:
    return pi * (outer**2 - inner**2)


def _bush_check(p: Helical, layout: Layout, thrust: float) -> Check:
    """Only a plain freewheel's halves stand still against each other under their whole thrust."""
    radii = layout.sleeve.journal / 2, layout.flange_radius
    return bushes.flange_check("housing_bush", thrust, radii, p, slides=p.trip_spring is not None)


def _washer_check(p: Helical, layout: Layout, thrust: float) -> Check:
    """The shoulder bears from the washer's chamfer out to the thread's pitch diameter, where half of it is metal."""
    sleeve = layout.sleeve
    chamfer = largest_chamfer((sleeve.thread - sleeve.journal) / 2)
    area = _annulus(sleeve.journal / 2 + chamfer, layout.nuts.thread.pitch_diameter / 2)
    limit = p.allowables.strength(weaker_than_plain_steel(p, p.inner.material))
    return strength_check(
        "thrust washer: pressure on the shoulder",
        kind=Kind.BEARING_PRESSURE,
        part="thrust_washer",
        value=thrust / area,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=f"p = F/A = {thrust:.4g}/{area:.4g}",
    )


def _pressure_ring_check(p: Helical, layout: Layout, force: float) -> Check:
    """The spring bears on the flange at the radius r, and the balls on the nose at R.

    The flange, of the thickness t, is taken as a cantilever from the nose's wall: σ = 6·F·|R − r|/(2π·r·t²), with the
    smaller of the two radii in the denominator.
    """
    _, spring = layout.pack.seats
    nose = p.balls.pitch_radius
    thickness = layout.ring_flange.length
    arm = abs(nose - spring)
    bending = 6 * force * arm / (2 * pi * min(spring, nose) * thickness**2)
    wall = _annulus(layout.collar_radius + RUNNING_CLEARANCE, layout.ring_radius)
    limit = p.allowables.strength(p.material(p.pressure_ring.material))
    return strength_check(
        "pressure ring: nominal stress",
        kind=Kind.SECTION_STRESS,
        part="pressure_ring",
        value=notch_factor(p) * (bending + force / wall),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=with_notches(
            p,
            f"σ = 6·F·|R − r|/(2π·r·t²) + F/A = 6·{force:.4g}·{arm:.3g}/(2π·{min(spring, nose):g}·{thickness:g}²) + "
            f"{force:.4g}/{wall:.4g}",
        ),
        endurance=nominal(p.material(p.pressure_ring.material)),
    )
