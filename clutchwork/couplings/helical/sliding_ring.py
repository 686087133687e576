"""A safety freewheel's outer half: a plain ring that slides on bolts, each with a spring.

The bolts stand in a carrier, and take the torque to it.
"""

from dataclasses import dataclass
from math import ceil, pi, radians, sin

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.helical.layout import Layout, sliding_ring_length
from clutchwork.couplings.helical.parameters import Helical, Overload
from clutchwork.couplings.helical.sections import inner_profile
from clutchwork.couplings.helical.statics import thrust_ratio
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import OVERRUN, Holes
from clutchwork.mechanics.fatigue.elements import ScrewThread
from clutchwork.mechanics.threads import Thread

# The proportions are rules of our own.
COUNTERBORE = 1.6  # for a bolt's head, over the bolt's diameter
LEAST_THRUST = 0.05  # a ring that friction locks still gets a spring for this, so that a check can say why it fails
_MARGIN = 1  # mm round a spring or a counterbore; two neighbours share it
_LEAST_SHOULDER = 1  # mm between the ring groove's bottom and the journal
_ROUNDING = 1e-9  # mm; the default outer.diameter may fit exactly

_BOLT_YIELD = 900.0  # MPa, class 10.9
_REPEATED_SHARE = 0.5  # of that, in repeated duty


@dataclass(frozen=True, kw_only=True)
class SlidingRing:
    """At rest it reaches from z = 0 to its `length`. `pack` is one of its springs, and `bolt` a bolt's diameter."""

    length: float
    wall: float
    bolt: float
    holes: Holes
    pack: Pack


def ring_wall(table: Overload) -> float:
    """The wall that the springs and the bolts' heads need, behind the grooves."""
    return max(table.coil + table.wire, COUNTERBORE * table.bolt) + 2 * _MARGIN


def sliding_ring_of(p: Helical, table: Overload, tracks: Tracks, layout: Layout) -> SlidingRing:
    """The ring lets go after a stroke of one ball's diameter, as in the Overrunning Safety Clutch paper."""
    wall = ring_wall(table)
    circle = round(layout.outer_radius - wall / 2, 1)
    reaches_grooves = layout.outer_radius - wall < tracks.outer_root - _ROUNDING
    bolt_spacing = 2 * circle * sin(pi / table.count)
    if reaches_grooves or bolt_spacing < wall - _MARGIN:
        raise InputError(
            f"outer.diameter = {p.outer.diameter:g} has no room for overload.count = {table.count} springs of "
            f"{wall - 2 * _MARGIN:.3g} mm: it must be at least {ceil(2 * (tracks.outer_root + wall))}, or they fewer"
        )
    ring_groove_bottom = tracks.outer_root - 2 * tracks.outer.profile.depth
    if ring_groove_bottom < layout.sleeve.journal / 2 + _LEAST_SHOULDER:
        raise InputError(f"inner.bore = {p.inner.bore:g} leaves no shoulder under the ring groove: use a smaller bore")
    length = sliding_ring_length(tracks)
    holes = Holes(
        diameter=table.bolt + 2 * RUNNING_CLEARANCE,
        circle=circle,
        heights=(-OVERRUN, length + OVERRUN),
        count=table.count,
        turn=pi / table.count,
        callout=f"Ø{table.bolt:g} F8",
        fitted=True,
    )
    pack = table.pack(p, stroke=p.balls.diameter)
    return SlidingRing(length=length, wall=wall, bolt=table.bolt, holes=holes, pack=pack)


def ball_thrust(p: Helical, friction: float) -> float:
    """The balls push the ring with tan(α₁ − ρ) times their tangential force."""
    profile = inner_profile(p)
    return thrust_ratio(radians(p.inner.helix_angle), profile.driving_angle(profile.contact_angle), friction)


def net_thrust(p: Helical, friction: float, bolt_circle: float) -> float:
    """A = tan(α₁ − ρ) − f·R/R_b is what is left for the springs, over the tangential force at the pitch radius R.

    The ring slides with the friction f on the bolts, which carry the torque at the radius R_b. That term is our own.
    """
    return ball_thrust(p, friction) - friction * p.balls.pitch_radius / bolt_circle


def bolt_stress(bolt: float, force: float, arm: float) -> float:
    """σ = 32·F·a/(π·d³) bends a bolt as a cantilever, at its thread's core of diameter d."""
    return 32 * force * arm / (pi * Thread.coarse(bolt).screw_core ** 3)


def bolt_limit(p: Helical) -> float:
    return _BOLT_YIELD if p.load.duty == "static" else _REPEATED_SHARE * _BOLT_YIELD


def bolt_check(p: Helical, ring: SlidingRing, layout: Layout, torque: float) -> Check:
    """Each of n bolts on the radius R_b takes F = T/(n·R_b). The arm is the gap from the carrier to the ring."""
    force = torque / (ring.holes.count * ring.holes.circle)
    arm = layout.recess_bottom - ring.length
    core = Thread.coarse(ring.bolt).screw_core
    return strength_check(
        "bolts: bending stress",
        kind=Kind.BENDING_STRESS,
        part="bolt",
        value=bolt_stress(ring.bolt, force, arm),
        limit=bolt_limit(p),
        required=p.load.safety,
        note="class 10.9, at the thread's core",
        working=f"σ = 32·F·a/(π·d³) = 32·{force:.4g}·{arm:.3g}/(π·{core:.4g}³)",
        endurance=ScrewThread(ring.bolt),
    )
