"""Puts a helical design together: its grooves, their layout, what its mode makes of the torque, its parts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import cos, hypot, sin

from clutchwork.core.checks import Check, Figure
from clutchwork.core.loads import Body
from clutchwork.couplings.common import casing_checks
from clutchwork.couplings.common.ends import End
from clutchwork.couplings.common.instructions import Instructions
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.common.stacks import Chain
from clutchwork.couplings.family import Analysis, Sharing
from clutchwork.couplings.helical import bodies, idling_parts, instructions, overload_parts
from clutchwork.couplings.helical.conflicts import refuse_conflicts
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.housing import Housing
from clutchwork.couplings.helical.idling import idling_freewheel
from clutchwork.couplings.helical.layout import Layout, layout_of
from clutchwork.couplings.helical.limiter import limiter
from clutchwork.couplings.helical.load_path import spring_force_checks, thrust_checks
from clutchwork.couplings.helical.motion import motion_of, refuse_round_mouths
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.overload import safety_freewheel
from clutchwork.couplings.helical.parameters import Cone, Helical
from clutchwork.couplings.helical.parts import Parts, parts_of
from clutchwork.couplings.helical.sliding_ring import sliding_ring_of
from clutchwork.couplings.helical.stacks import stacks_of
from clutchwork.couplings.helical.tracks import Tracks, tracks_of
from clutchwork.geometry.features import Grooves
from clutchwork.geometry.parts import Part
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics import rings
from clutchwork.mechanics.hertz import FORCE_EXPONENT


def analyse(p: Helical) -> Analysis:
    tracks = tracks_of(p)
    refuse_round_mouths(p)
    if p.cone is not None:
        return _without_spring(p, p.cone, tracks)
    return _with_spring(p, tracks)


def _without_spring(p: Helical, cone: Cone, tracks: Tracks) -> Analysis:
    operation = idling_freewheel(p, cone, tracks)
    layout = idling_parts.layout_of(p, tracks)
    casing = layout.casing
    return _analysis(
        p,
        tracks,
        operation,
        parts=idling_parts.parts_of(p, tracks, layout),
        inner=bodies.idling_inner(p, tracks, layout, operation),
        outer=bodies.outer_ring(p, tracks, operation, layout.casing.supports),
        ends=(layout.inner_end, casing.carrier_end),
        chains=partial(casing.stacks_round, "inner", layout.collar, ring="outer"),
        instructions=partial(instructions.without_spring, cone, layout, operation),
        own_checks=[
            casing_checks.screw_check(casing, operation.largest_torque, p),
            *casing_checks.thrust_checks(casing, operation.thrust, p),
        ],
        not_checked="the shafts, the carrier, and the bushes' wear and heat",
    )


def _with_spring(p: Helical, tracks: Tracks) -> Analysis:
    layout = layout_of(p, tracks)
    refuse_conflicts(p, tracks, layout)
    pack = layout.pack
    spring_force = pack.force(pack.deflection)

    if p.overload is not None:
        ring = sliding_ring_of(p, p.overload, tracks, layout)
        operation = safety_freewheel(p, tracks, layout, ring, spring_force)
        parts = overload_parts.parts_of(p, tracks, layout, ring)
        outer = bodies.sliding_outer(p, tracks, layout, ring, operation)
    else:
        if p.seated:
            operation = freewheel(p, tracks, spring_force=spring_force, torque=p.load.peak_torque)
        else:
            operation = limiter(p, tracks, layout)
        parts = parts_of(p, tracks, layout)
        outer = bodies.keyed_outer(p, tracks, layout, operation)

    rate = spring_force / pack.deflection
    rate_name = "spring's mean rate" if p.spring.of_discs else "spring rate"
    operation = replace(
        operation,
        figures=(*operation.figures, Figure(rate_name, rate, "N/mm", key="spring_rate")),
        warnings=(*operation.warnings, *pack.warnings("spring")),
    )
    by_the_spring = *pack.checks(p), *spring_force_checks(p, layout, spring_force)
    thrust = _largest_thrust(p, layout, operation, spring_force)
    return _analysis(
        p,
        tracks,
        operation,
        parts=parts,
        inner=bodies.threaded_inner(p, tracks, layout, operation),
        outer=outer,
        ends=(layout.inner_end, layout.outer_end),
        chains=partial(stacks_of, p, tracks, layout),
        instructions=partial(instructions.with_spring, p, layout, operation),
        own_checks=[
            *(replace(check, steady=p.seated) for check in by_the_spring),
            *layout.inner_end.wall_checks(operation.largest_torque, layout.nuts.thread.screw_core / 2, p),
            *thrust_checks(p, Housing(layout, tracks.face), thrust),
        ],
        not_checked=f"the shafts, {'' if p.overload is None else 'the carrier, '}and the bushes' wear and heat",
        ring_lift=p.balls.pitch_radius * layout.ring_tilt,
        pack=pack,
    )


def _largest_thrust(p: Helical, layout: Layout, operation: Operation, spring_force: float) -> float:
    """Seated balls pass the spring's preload on, beside their own thrust. Lifted ones pass on its whole force."""
    preload = layout.pack.force(p.spring.preload) if p.seated else 0
    return max(operation.thrust + preload, spring_force)


def _analysis(
    p: Helical,
    tracks: Tracks,
    operation: Operation,
    *,
    parts: Parts,
    inner: Body,
    outer: Body,
    ends: tuple[End, End],
    chains: Callable[[], tuple[Chain, ...]],
    instructions: Callable[[], Instructions],
    own_checks: list[Check],
    not_checked: str,
    ring_lift: float = 0.0,
    pack: Pack | None = None,
) -> Analysis:
    """Adds what all forms of the clutch share. `own_checks` are those of the parts round the halves."""
    nose = operation.ring_contact
    backlash = _play(tracks.inner)
    if not p.seated:
        backlash += _play(tracks.outer)
    every_part = parts.inner, _with_rounded_mouths(p, parts.outer), *parts.others
    inner_end, _ = ends
    return Analysis(
        torque=operation.torque,
        figures=(*operation.figures, Figure("thrust between the halves", operation.thrust, "N", key="thrust")),
        minor_contacts=() if nose is None else ((nose, p.material(p.pressure_ring.material)),),
        checks=(*operation.checks, *(end.check(operation.largest_torque, p) for end in ends), *own_checks),
        parts=every_part,
        bodies=(inner, outer),
        chains=chains,
        instructions=instructions,
        moves=partial(motion_of, p, tracks, operation, every_part, inner_end, pack),
        slip_cycle=operation.slip_cycle,
        not_checked=(not_checked, *operation.not_checked),
        warnings=operation.warnings,
        statics=operation.statics,
        assumptions=(f"The worst ball carries {1 / p.balls.load_sharing:.3g} times the mean",),
        backlash=backlash,
        sharing=_sharing(p, tracks, operation, parts.outer, ring_lift),
    )


def _with_rounded_mouths(p: Helical, outer: Part) -> Part:
    if not p.rounds_seat_mouths:
        return outer
    note = (
        f"The balls overrun on the grooves' mouths and on the bore's edge between them. Round these to "
        f"R{p.outer.mouth_radius:g}, which is not drawn, and polish them."
    )
    return replace(outer, notes=(*outer.notes, note))


def _sharing(p: Helical, tracks: Tracks, operation: Operation, outer: Part, ring_lift: float) -> Sharing:
    """A ball's two Hertz contacts are in series with the outer half, and in a limiter with the pressure ring.

    The half is taken for a ring of its whole length, which is stiffer than it really is. The estimate is our own.
    By tilting, the pressure ring can rise by `ring_lift` over one ball.
    """
    flank = operation.inner_contact
    x, y, _ = flank.centre
    normal_x, normal_y, _ = flank.direction
    tangential = (normal_y * x - normal_x * y) / hypot(x, y)
    radial = (normal_x * x + normal_y * y) / hypot(x, y)

    ring = blank(outer.shape)
    compliance = rings.radial_compliance(
        count=p.balls.count,
        inner=tracks.outer_root,
        outer=ring.radius,
        width=ring.end - ring.start,
        modulus=p.material(p.outer.material).youngs_modulus,
    )
    mean_over_worst = max(p.balls.load_sharing, 1 / p.balls.count)
    worst_approach = flank.hertz.approach + operation.outer_contact.hertz.approach
    on_ring = 0.0
    if not p.seated and (nose := operation.ring_contact) is not None:
        on_ring = operation.ring_share
        worst_approach += on_ring * nose.hertz.approach * (on_ring * flank.force / nose.force) ** (1 / FORCE_EXPONENT)
    return Sharing(
        table="balls",
        count=p.balls.count,
        force=flank.force * mean_over_worst,
        approach=worst_approach * mean_over_worst ** (1 / FORCE_EXPONENT),
        exponent=FORCE_EXPONENT,
        by_pitch=abs(tangential),
        by_depth=abs(radial),
        compliance=compliance * radial**2,
        play=RUNNING_CLEARANCE * hypot(tangential, radial) + on_ring * ring_lift,
    )


def _play(grooves: Grooves) -> float:
    """The turn that takes a ball from one flank to the other. Mirrored grooves add their overlap at the seat."""
    path = grooves.path
    play = abs(2 * grooves.profile.axis / cos(path.heading))
    if grooves.mirrored:
        start, _ = grooves.stations
        play += -2 * start * sin(path.heading)
    return play / path.radius
