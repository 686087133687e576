"""The limiter mode: the torque pushes the balls out of the outer half against a stiff spring."""

from dataclasses import replace
from math import degrees, radians

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import LoadCase, Round
from clutchwork.core.results import Curve
from clutchwork.couplings.common.contacts import ball_patches
from clutchwork.couplings.common.slip_cycle import History, Position, SlipCycle
from clutchwork.couplings.common.springs import Pack, stack_warnings
from clutchwork.couplings.common.tripping import starting_torque, trip_torque, working_torque_checks
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.contacts import ball_of, centrifugal_force, ring_contact
from clutchwork.couplings.helical.flanks import Flanks, inner_flanks, outer_flanks
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.operation import Operation, release_check
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.passage import Passage, passage_of
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.paths import Bend

_UNGUIDED = 0.1  # of the flank's force: what the edge of the face, and then the housing, may take; our own rule
_SAME_ANGLE = radians(0.5)

# These stand for none, which would be a zero in a denominator.
_LEAST_PRELOAD = 1e-6  # mm
_LEAST_FORCE = 1e-12  # N


def limiter(p: Helical, tracks: Tracks, layout: Layout) -> Operation:
    working = p.load.design_torque
    pack = layout.pack
    preload = max(p.spring.preload, _LEAST_PRELOAD)
    passage = _passage(p, tracks, pack, preload, p.friction)
    _refuse_rolling_too_low(tracks, passage)
    spring_force = pack.force(preload + passage.travel)
    largest_spring_force = pack.force(preload + passage.stroke)

    figures = [
        Figure("stroke", passage.stroke, "mm", key=STROKE),
        Figure("spring force at full stroke", largest_spring_force, "N", key="spring_force_at_full_stroke"),
    ]
    checks = [release_check(p, float(passage.balance.axial.min()), "it never trips")]
    warnings = []
    if passage.locked:
        torques = _locked_torques(tracks, passage, working)
        characteristic = Characteristic.locked(working)
        warnings.append("the limiter never trips: its stresses are those at the working torque, and nothing limits it")
    else:
        torques = passage.torque(spring_force)
        curve = Curve(np.degrees(passage.turn), torques / 1000)
        characteristic = _tripping(p, tracks, layout, passage, curve)
        warnings += stack_warnings(pack, lambda spring: passage.torque(spring.force(preload + passage.travel)))
        start = starting_torque(curve.torque)
        figures.append(Figure("torque at which the balls start to move", start, "N·m", key="starting_torque"))
        checks += working_torque_checks(p, float(curve.torque.max()), "raise spring.preload, or stiffen the spring")
        if torques[0] < working <= torques.max():
            warnings.append(
                f"the balls start to move at {start:.3g} N·m, below the working torque: "
                "they will slide to and fro, and wear. Raise spring.preload"
            )
    not_checked = ["the shock as the balls drop back in"] if p.drive is None else []
    if p.life is not None and not p.two_way:
        not_checked.append("the far edges of the grooves' open ends, over which the balls drop")
    if p.spring.of_discs:
        not_checked.append("friction between the discs and their sleeve, which raises the trip torque")
    if not p.two_way:
        not_checked.append("torque in the other direction, which locks it")

    impact = p.load.impact
    tangential = impact * torques / passage.pitch_radius * p.balls.worst_share
    inner = inner_flanks(p, tracks, passage, torques, tangential)
    outer = outer_flanks(p, tracks, passage, torques, tangential)
    nose = _ring_history(p, passage, impact * spring_force)
    slip_cycle = SlipCycle(passage.turn, torques, (*inner.histories, *outer.histories, nose))
    trip = slip_cycle.trip
    thrusts = np.abs(impact * torques / passage.pitch_radius * passage.balance.outer.axial)
    return Operation(
        thrust=float(thrusts.max()),
        torque=characteristic,
        largest_torque=impact * slip_cycle.trip_torque,
        slip_cycle=None if passage.locked else slip_cycle,
        travel=passage.travel,
        inner_contact=inner.on_loaded_flank(trip),
        outer_contact=outer.on_loaded_flank(trip),
        inner_cases=tuple(_with_spring(p, layout, inner, position) for position in inner.positions),
        outer_cases=tuple(outer.case(position) for position in outer.positions),
        ring_contact=ring_contact(p, tracks, impact * largest_spring_force, passage.stroke),
        ring_share=0.0 if passage.locked else float(nose.force[trip] / inner.loaded.force[trip]),
        figures=tuple(figures),
        checks=(*checks, _guidance_check(p, outer)),
        not_checked=tuple(not_checked),
        statics=(
            f"at the largest torque, the stroke is x = {passage.travel[trip]:.4g}, and the ball's balance gives "
            f"A = tan(α₁ − ρ) + tan(β − ρ) = {passage.balance.axial[trip]:.4g}",
            f"at δ + x = {preload:.4g} + x the spring has F_s = {spring_force[trip]:.5g}, so "
            f"T = R·F_s/A = {passage.pitch_radius:g}·F_s/A = {torques[trip]:.5g}",
            f"F = T/(K·z·R) = {tangential[trip]:.5g}; a flank's force is "
            f"F/(sin φ·cos α + f·sin α), on the inner half {inner.loaded.force[trip]:.5g}",
            f"the thrust is T/R·tan(β − ρ), at most {thrusts.max():.5g} at x = {passage.travel[thrusts.argmax()]:.4g}. "
            "It exceeds the spring's force where friction on the inner flanks holds the balls back",
        ),
        warnings=tuple(warnings),
    )


def _refuse_rolling_too_low(tracks: Tracks, passage: Passage) -> None:
    for grooves, side in ((tracks.inner, passage.balance.inner), (tracks.outer, passage.balance.outer)):
        reached = float(np.abs(side.touch.angle).min())
        least = grooves.profile.least_angle
        if grooves.profile.rolls and reached < least - _SAME_ANGLE:
            raise InputError(
                f"as it trips, a ball rolls down to {degrees(reached):.1f}°, but the groove's table holds it on both "
                f"sides from {degrees(least):.1f}° down: make its bottom smooth, or the two helix angles alike"
            )


def _mouth(tracks: Tracks) -> Bend:
    mouth = tracks.outer.path.bend
    assert mouth is not None, "a limiter's outer grooves bend into a raceway"
    return mouth


def _passage(p: Helical, tracks: Tracks, pack: Pack, preload: float, friction: float) -> Passage:
    centrifugal = p.balls.count * centrifugal_force(p)
    return passage_of(
        inner=tracks.inner.profile,
        outer=tracks.outer.profile,
        inner_angle=radians(p.inner.helix_angle),
        path=tracks.outer.path,
        mouth=_mouth(tracks),
        friction=friction,
        centrifugal=lambda travel: centrifugal / pack.force(preload + travel),
    )


def _locked_torques(tracks: Tracks, passage: Passage, working: float) -> Floats:
    """The balls stay where they are, under the working torque. Halfway along the groove stands for any such place."""
    torques = np.zeros_like(passage.turn)
    torques[np.searchsorted(passage.stations, _mouth(tracks).start / 2)] = working
    return torques


def _tripping(p: Helical, tracks: Tracks, layout: Layout, passage: Passage, curve: Curve) -> Characteristic:
    """The design's own `curve`, with the means to find it for other preloads and frictions."""
    pack = layout.pack

    def torques_at(preload: float, friction: float) -> Floats | None:
        preload = max(preload, _LEAST_PRELOAD)
        # At rest, the ball's balance does not depend on the spring.
        same_balance = friction == p.friction and not p.load.speed
        other = passage if same_balance else _passage(p, tracks, pack, preload, friction)
        return None if other.locked else other.torque(pack.force(preload + other.travel))

    return trip_torque(curve, torques_at, p.friction, (p.spring.preload, pack.largest_preload), pack.stress)


def _with_spring(p: Helical, layout: Layout, inner: Flanks, position: Position) -> LoadCase:
    """The inner half also takes the spring's force, on the thread under its two nuts."""
    foot = layout.spring_span.start
    thread = Round(layout.sleeve.thread / 2, (foot - 2 * layout.nuts.length, foot))
    force = layout.pack.force(p.spring.preload + float(inner.passage.travel[position.index]))
    return replace(inner.case(position), spread=((thread, (0.0, 0.0, -force)),))


def _ring_history(p: Helical, passage: Passage, spring_force: Floats) -> History:
    """The worst ball's share of the spring's force, on the pressure ring's flat nose."""
    force = spring_force * p.balls.worst_share
    patches = ball_patches(ball_of(p), p.material(p.pressure_ring.material), force, along=0, across=0)
    return History(
        part="pressure_ring",
        name="nose",
        angle=passage.turn,
        force=force,
        peak_pressure=patches.peak_pressure,
        alike=1 / p.balls.worst_share,
    )


def _guidance_check(p: Helical, outer: Flanks) -> Check:
    """At the mouth only the loaded flank is left. A ball that is pushed outwards there runs over a sharp edge."""
    cause = f"inner.helix_angle = {p.inner.helix_angle:g} with outer.helix_angle = {p.outer.helix_angle:g}"
    cure = "Bring the angles closer together"
    if p.load.speed:
        cause += f" at load.speed = {p.load.speed:g}"
        cure += ", or lower the speed or stiffen the spring"

    loaded = outer.loaded
    if (loaded.above_face[loaded.force > 0] <= 0).any():
        raise InputError(f"{cause} rolls the balls off the raceway where they leave the outer grooves. {cure}")
    on_missing_flank = np.where(outer.second.above_face <= 0, outer.second.force, 0)
    share = float((on_missing_flank / np.maximum(loaded.force, _LEAST_FORCE)).max())
    found = f"that edge takes {share:.3g} times the force on the groove's flank, and may take at most {_UNGUIDED:g}"
    note = f"a ball that leaves its groove must not run over the sharp edge of the outer half's face: {found}"
    if share > _UNGUIDED:
        note = f"{cause} pushes the balls over the sharp edge of the outer half's face: {found}. {cure}"
        note += ', or set groove.profile = "arc"'
    return function_check(
        "guidance", kind=Kind.GUIDANCE, value=share, limit=_UNGUIDED, passed=share <= _UNGUIDED, note=note
    )
