"""The limiter mode: the torque pushes the balls out of the outer half against a stiff spring."""

from dataclasses import replace
from math import radians

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import LoadCase, Round
from clutchwork.core.results import Curve
from clutchwork.couplings.common.contacts import ball_patches
from clutchwork.couplings.common.slip_cycle import History, Position, SlipCycle
from clutchwork.couplings.common.tripping import starting_torque, trip_torque, working_torque_checks
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.contacts import Pressing, ball_of, centrifugal_force, ring_contact
from clutchwork.couplings.helical.flanks import Flanks
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.operation import Operation, release_check, worst_share
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.passage import Passage, passage_of
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.paths import Bend

_UNGUIDED = 0.1  # of the flank's force: what the edge of the face, and then the housing, may take
_LEAST_PRELOAD = 1e-6  # mm; stands for none, which would leave the spring's force zero in a denominator


def limiter(p: Helical, tracks: Tracks, layout: Layout, mouth: Bend) -> Operation:
    working, rate, preload = p.load.design_torque, layout.spring.rate, max(p.spring.preload, _LEAST_PRELOAD)
    cycle = _cycle(p, tracks, mouth, rate, preload)
    stroke = float(cycle.travel[-1])
    figures = [
        Figure("stroke", stroke, "mm", key=STROKE),
        Figure("spring force at full stroke", rate * (preload + stroke), "N", key="spring_force_at_full_stroke"),
    ]
    checks, warnings = [release_check(p, float(cycle.balance.axial.min()), "it never trips")], []
    if cycle.locked:
        # The balls stay where they are; halfway along the groove stands for any such place.
        torques = np.zeros_like(cycle.turn)
        torques[np.searchsorted(cycle.stations, mouth.start / 2)] = working
        torque = Characteristic.locked(working)
        warnings.append("the limiter never trips: its stresses are those at the working torque, and nothing limits it")
    else:
        torques = cycle.torque(rate, preload)
        curve = Curve(np.degrees(cycle.turn), torques / 1000)
        torque = _tripping(p, tracks, mouth, layout, cycle, curve)
        start = starting_torque(curve.torque)
        figures.append(Figure("torque at which the balls start to move", start, "N·m", key="starting_torque"))
        checks += working_torque_checks(p, float(curve.torque.max()), "raise spring.preload, or stiffen the spring")
        if torques[0] < working <= torques.max():
            warnings.append(
                f"the balls start to move at {start:.3g} N·m, below the working torque: "
                "they will slide to and fro, and wear. Raise spring.preload"
            )
    inner = Flanks.of(p, "inner", tracks, cycle, torques)
    outer = Flanks.of(p, "outer", tracks, cycle, torques)
    slip = SlipCycle(cycle.turn, torques, (*inner.histories, *outer.histories, _ring_history(p, cycle, rate, preload)))
    peak = slip.trip
    return Operation(
        torque=torque,
        largest_torque=slip.trip_torque,
        slip_cycle=None if cycle.locked else slip,
        inner_contact=inner.on_loaded_flank(peak),
        outer_contact=outer.on_loaded_flank(peak),
        inner_cases=(tuple(_with_spring(p, layout, cycle, inner, where) for where in inner.positions)),
        outer_cases=tuple(outer.case(where) for where in outer.positions),
        ring_contact=ring_contact(p, rate * (preload + stroke) * worst_share(p), tracks.ball_height - stroke),
        figures=tuple(figures),
        checks=(*checks, _guidance(p, outer.main, outer.second)),
        not_checked=(
            "the shock as the balls drop back in",
            *["torque in the other direction, which locks it"] * (p.mode == "limiter"),
        ),
        statics=(
            f"at the largest torque, the stroke is x = {cycle.travel[peak]:.4g}, and the ball's balance gives "
            f"A = tan(α₁ − ρ) + tan(β − ρ) = {cycle.balance.axial[peak]:.4g}",
            f"T = R·c·(δ + x)/A = {cycle.pitch_radius:g}·{rate:.4g}·({preload:.4g} + x)/A = {torques[peak]:.5g}",
            f"F = T/(K·z·R) = {torques[peak] / cycle.pitch_radius * worst_share(p):.5g}; a flank's force is "
            f"F/(sin φ·cos α + f·sin α), on the inner half {inner.main.force[peak]:.5g}",
        ),
        warnings=tuple(warnings),
    )


def _cycle(p: Helical, tracks: Tracks, mouth: Bend, rate: float, preload: float) -> Passage:
    flung, angle = p.balls.count * centrifugal_force(p), radians(p.inner.helix_angle)
    profiles = tracks.inner.profile, tracks.outer.profile
    return passage_of(
        *profiles, angle, tracks.outer.path, mouth, p.friction, lambda travel: flung / (rate * (preload + travel))
    )


def _tripping(p: Helical, tracks: Tracks, mouth: Bend, layout: Layout, cycle: Passage, curve: Curve) -> Characteristic:
    rate = layout.spring.rate

    def torques(preload: float, friction: float) -> Floats | None:
        least, same = max(preload, _LEAST_PRELOAD), friction == p.friction and not p.load.speed
        found = cycle if same else _cycle(p.replaced(friction=friction), tracks, mouth, rate, least)
        return None if found.locked else found.torque(rate, least)

    preloads = p.spring.preload, layout.largest_preload
    return trip_torque(curve, torques, p.friction, preloads, lambda x: layout.spring.shear_stress(x + tracks.stroke))


def _with_spring(p: Helical, layout: Layout, cycle: Passage, inner: Flanks, where: Position) -> LoadCase:
    """The inner half also takes the spring's force, on the thread under its nuts."""
    foot, _ = layout.spring_heights
    thread = Round(layout.sleeve.thread / 2, (foot - 2 * layout.nut_length, foot))
    force = layout.spring.rate * (p.spring.preload + float(cycle.travel[where.index]))
    return replace(inner.case(where), spread=((thread, (0.0, 0.0, -force)),))


def _ring_history(p: Helical, cycle: Passage, rate: float, preload: float) -> History:
    force = rate * (preload + cycle.travel) * worst_share(p)
    patches = ball_patches(ball_of(p), p.material(p.pressure_ring.material), force, 0, 0)
    return History(
        part="pressure_ring", name="nose", angle=cycle.turn, force=force, peak_pressure=patches.peak_pressure
    )


def _guidance(p: Helical, main: Pressing, second: Pressing) -> Check:
    """At the mouth only the loaded flank is left. A ball that is pushed outwards there runs over a sharp edge."""
    cause = f"inner.helix_angle = {p.inner.helix_angle:g} with outer.helix_angle = {p.outer.helix_angle:g}" + (
        f" at load.speed = {p.load.speed:g}" if p.load.speed else ""
    )
    cure = "Bring the angles closer together" + (", or lower the speed or stiffen the spring" if p.load.speed else "")
    if (main.above_face[main.force > 0] <= 0).any():
        raise InputError(f"{cause} rolls the balls off the raceway at the outer grooves' mouths. {cure}")
    share = float((second.force * (second.above_face <= 0) / np.maximum(main.force, 1e-12)).max())
    note = "force on the sharp edge of the outer half's face, over the flank's"
    if share > _UNGUIDED:
        note = f"{cause} pushes the balls over the sharp edge of the outer half's face. {cure}, or use an arc"
    return function_check(
        "guidance",
        kind=Kind.GUIDANCE,
        value=share,
        limit=_UNGUIDED,
        passed=share <= _UNGUIDED,
        note=note,
    )
