"""The limiter mode: the torque pushes the balls out of the outer half against a stiff spring."""

from dataclasses import replace
from math import cos, radians

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import STROKE, Check, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import LoadCase, Round
from clutchwork.core.results import Curve
from clutchwork.couplings.common.tripping import starting_torque, trip_torque, working_torque_checks
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.contacts import Pressing, centrifugal_force, flank_contact, ring_contact
from clutchwork.couplings.helical.cycle import Cycle, slip_cycle
from clutchwork.couplings.helical.duty import Duty, pressing, release_check, worst_share
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.statics import repeated
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.couplings.parameters import known

_LIGHT = 0.02  # a second contact with less than this share of the first one's force is left out
_UNGUIDED = 0.1  # the share up to which the edge of the face, and then the housing, may take that force
_LEAST_PRELOAD = 1e-6  # mm; stands for none, which would leave the spring's force zero in a denominator


def limiter(p: Helical, tracks: Tracks, layout: Layout) -> Duty:
    working, rate, preload = p.load.design_torque, layout.spring.rate, max(known(p.spring.preload), _LEAST_PRELOAD)
    cycle = _cycle(p, tracks, rate, preload)
    stroke = float(cycle.travel[-1])
    figures = [
        Figure("stroke", stroke, "mm", key=STROKE),
        Figure("spring force at full stroke", rate * (preload + stroke), "N", key="spring_force_at_full_stroke"),
    ]
    checks, warnings = [release_check(p, float(cycle.balance.axial.min()), "it never trips")], []
    if cycle.locked:
        # The balls stay where they are; halfway along the groove stands for any such place.
        torques = np.zeros_like(cycle.turn)
        torques[np.searchsorted(cycle.stations, known(tracks.outer.path.bend).start / 2)] = working
        torque = Characteristic(None, "trip", Curve(np.zeros(2), np.array([0, working / 1000])))
        warnings.append("the limiter never trips: its stresses are those at the working torque, and nothing limits it")
    else:
        torques = cycle.torque(rate, preload)
        curve = Curve(np.degrees(cycle.turn), torques / 1000)
        torque = _tripping(p, tracks, layout, cycle, curve)
        start = starting_torque(curve.torque)
        figures.append(Figure("torque at which the balls start to move", start, "N·m", key="starting_torque"))
        checks += working_torque_checks(p, known(torque.peak), "raise spring.preload, or stiffen the spring")
        if torques[0] < working <= torques.max():
            warnings.append(
                f"the balls start to move at {start:.3g} N·m, below the working torque: "
                "they will slide to and fro, and wear. Raise spring.preload"
            )
    inner, outer = (_pressings(p, half, tracks, cycle, torques) for half in ("inner", "outer"))
    peak = int(torques.argmax())
    return Duty(
        torque=torque,
        largest_torque=float(torques.max()),
        inner_cases=_cases(p, layout, cycle, peak, *inner),
        outer_cases=_cases(p, layout, cycle, peak, *outer),
        ring_contact=ring_contact(p, rate * (preload + stroke) * worst_share(p), tracks.ball_height - stroke),
        figures=tuple(figures),
        checks=(*checks, _guidance(p, *outer)),
        not_checked=(
            "the shock as the balls drop back in",
            *["torque in the other direction, which locks it"] * (p.mode == "limiter"),
        ),
        statics=(
            f"at the largest torque, the stroke is x = {cycle.travel[peak]:.4g}, and the ball's balance gives "
            f"A = tan(α₁ − ρ) + tan(β − ρ) = {cycle.balance.axial[peak]:.4g}",
            f"T = R·c·(δ + x)/A = {cycle.pitch_radius:g}·{rate:.4g}·({preload:.4g} + x)/A = {torques[peak]:.5g}",
            f"F = T/(K·z·R) = {torques[peak] / cycle.pitch_radius * worst_share(p):.5g}; a flank's force is "
            f"F/(sin φ·cos α + f·sin α), on the inner half {inner[0].force[peak]:.5g}",
        ),
        warnings=tuple(warnings),
    )


def _cycle(p: Helical, tracks: Tracks, rate: float, preload: float) -> Cycle:
    flung, angle = p.balls.count * centrifugal_force(p), radians(known(p.inner.helix_angle))
    profiles = tracks.inner.profile, tracks.outer.profile
    return slip_cycle(
        *profiles, angle, tracks.outer.path, p.friction, lambda travel: flung / (rate * (preload + travel))
    )


def _tripping(p: Helical, tracks: Tracks, layout: Layout, cycle: Cycle, curve: Curve) -> Characteristic:
    rate = layout.spring.rate

    def torques(preload: float, friction: float) -> Floats | None:
        least, same = max(preload, _LEAST_PRELOAD), friction == p.friction and not p.load.speed
        found = cycle if same else _cycle(p.model_copy(update={"friction": friction}), tracks, rate, least)
        return None if found.locked else found.torque(rate, least)

    preloads = known(p.spring.preload), layout.largest_preload
    return trip_torque(curve, torques, p.friction, preloads, lambda x: layout.spring.shear_stress(x + tracks.stroke))


def _pressings(p: Helical, half: str, tracks: Tracks, cycle: Cycle, torques: Floats) -> tuple[Pressing, Pressing]:
    """The loaded flank's contacts over the whole cycle, and those on the other flank or the floor."""
    side, tangential = getattr(cycle.balance, half), torques / cycle.pitch_radius * worst_share(p)
    stations = cycle.stations if half == "outer" else -cycle.travel / cos(tracks.inner.path.heading)
    main = replace(pressing(p, half, tracks, stations, side.touch, tangential * side.force), drag=-p.friction)
    if half == "outer":
        main = replace(main, drag=p.friction, face=tracks.face)
    touch = repeated(main.grooves.profile.second_touch(), len(stations))
    return main, replace(main, touch=touch, force=tangential * side.second_force)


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


def _cases(
    p: Helical, layout: Layout, cycle: Cycle, peak: int, main: Pressing, second: Pressing
) -> tuple[LoadCase, ...]:
    """A half is solved where the torque peaks, and again where its contact is worst, if that is elsewhere."""
    along, _, pressure = main.ellipses()
    # A patch that lies partly on the straight flank or the raceway is relieved by it.
    whole = pressure * (main.room_along() > 1.15 * along)
    worst = int((whole if whole.max() > 0.9 * pressure.max() else pressure).argmax())
    positions = {peak: "largest torque"}
    if pressure[worst] > 1.005 * pressure[peak] or (main.part == "outer" and not whole[peak] and whole[worst]):
        positions[worst] = "worst contact"

    bend, cases = main.grooves.path.bend, []
    nuts = Round(layout.sleeve.thread / 2, (layout.spring_heights[0] - 2 * layout.nut_length, layout.spring_heights[0]))
    for index, name in positions.items():
        place = "mouth" if bend and main.stations[index] >= bend.start else "flank"
        where = f" at {cycle.travel[index]:.2f} mm of stroke"
        contacts = [flank_contact(p, place + where, main.at(index))]
        if second.force[index] > _LIGHT * main.force[index] and second.above_face[index] > 0.1 * main.radius:
            place = main.grooves.profile.second_surface
            contacts.append(flank_contact(p, place + where, second.at(index)))
        spring_force = layout.spring.rate * (known(p.spring.preload) + float(cycle.travel[index]))
        spread = ((nuts, (0.0, 0.0, -spring_force)),) if main.part == "inner" else ()
        cases.append(LoadCase(name, tuple(contacts), spread, p.load.spin))
    return tuple(cases)
