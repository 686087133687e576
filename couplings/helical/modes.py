"""What each mode makes of the torque: its curve, its load cases and its own checks."""

from dataclasses import dataclass, replace
from math import cos, degrees, pi, radians, sin

import numpy as np

from ...core.arrays import Floats
from ...core.loads import BallContact, LoadCase, Round
from ...core.results import Check, Curve, Figure, Setting, Torque
from ...mechanics.profiles import Touch
from ..family import strength_check
from ..parameters import known
from .contacts import Pressing, flank_contact, ring_contact, seat_contact
from .cycle import Cycle, slip_cycle
from .layout import Layout
from .parameters import Helical
from .statics import engagement, repeated, seated_force, sliding_balance
from .tracks import Tracks

_LIGHT = 0.02  # a second contact with less than this share of the first one's force is left out


@dataclass(frozen=True)
class Duty:
    """`largest_torque` is in N·mm."""

    torque: Torque
    largest_torque: float
    inner_cases: tuple[LoadCase, ...]
    outer_cases: tuple[LoadCase, ...]
    ring_contact: BallContact
    figures: tuple[Figure, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...] = ()


def _pressing(p: Helical, half: str, tracks: Tracks, stations: Floats, touch: Touch, force: Floats) -> Pressing:
    materials = p.material(getattr(p, half).material), p.material(p.balls.material)
    return Pressing(half, getattr(tracks, half), *materials, stations, touch, force)


def _worst_share(p: Helical) -> float:
    """The worst ball's part of a force that all the balls share."""
    return min(1 / (p.balls.load_sharing * p.balls.count), 1)


def _release_check(p: Helical, axial: float, consequence: str) -> Check:
    note = "axial over tangential force on a sliding ball"
    if axial <= 0:
        note = (
            f"self-locking, so {consequence}: at friction = {p.friction:g}, inner.helix_angle = "
            f"{p.inner.helix_angle:g} and outer.helix_angle = {p.outer.helix_angle:g} are too small"
        )
    return Check("release", axial, 0.0, "", None, axial > 0, note)


def freewheel(p: Helical, tracks: Tracks, layout: Layout) -> Duty:
    radius, torque, profile = p.balls.pitch_diameter / 2, p.load.design_torque, tracks.inner.profile
    first, second = radians(known(p.inner.helix_angle)), radians(known(p.outer.helix_angle))
    force = seated_force(torque / radius * _worst_share(p), first, profile.contact_angle)
    flank = flank_contact(p, "flank", _pressing(p, "inner", tracks, np.array(0.0), profile.touch(), np.array(force)))
    seat = seat_contact(p, tracks.outer, flank)

    # Each contact's approach grows as the force to the power 2/3.
    wind_up = (flank.hertz.approach + seat.hertz.approach) / (radius * cos(first) * sin(profile.contact_angle))
    shares = np.linspace(0, 1, 41)
    curve = Curve(degrees(wind_up) * shares, torque / 1000 * shares**1.5)

    # Overrunning, the inner flank and the round outer groove push the ball out at the inner one's angle.
    axial = float(sliding_balance(profile, profile, first, np.array([second]), p.friction).axial[0])
    spring_force = layout.spring.rate * (known(p.spring.preload) + tracks.stroke)
    turns = engagement(profile.ball_radius, radius, second, p.balls.count)
    # The mean counts the positions from which the balls drop in at once, so it can lie below the least wait.
    waits = {"least wait": turns.least, "longest wait": turns.most, "mean over all positions": turns.mean}
    figures = [Figure(f"engagement turn, {name}", degrees(turn), "°") for name, turn in waits.items()]
    if p.load.speed:
        speed = p.load.speed * pi / 30
        figures += [Figure(f"engagement time, {name}", 1000 * turn / speed, "ms") for name, turn in waits.items()]
    figures.append(Figure("stroke", tracks.stroke, "mm"))
    if axial > 0:
        figures.append(Figure("overrunning drag, at most", radius * spring_force / axial / 1000, "N·m"))
    return Duty(
        torque=Torque(torque / 1000, "rated", curve),
        largest_torque=torque,
        inner_cases=(LoadCase("rated torque", (flank,)),),
        outer_cases=(LoadCase("rated torque", (seat,)),),
        ring_contact=ring_contact(p, spring_force * _worst_share(p), tracks.ball_height - tracks.stroke),
        figures=tuple(figures),
        checks=(_release_check(p, axial, "it never overruns"),),
        warnings=() if p.outer.mouth_radius is None else ("outer.mouth_radius is not used: only a limiter has one",),
    )


def limiter(p: Helical, tracks: Tracks, layout: Layout) -> Duty:
    first, working = radians(known(p.inner.helix_angle)), p.load.design_torque
    cycle = slip_cycle(tracks.inner.profile, tracks.outer.profile, first, tracks.outer.path, p.friction)
    rate, preload = layout.spring.rate, known(p.spring.preload)
    release = _release_check(p, float(cycle.balance.axial.min()), "it never trips")
    ring = ring_contact(p, rate * (preload + tracks.stroke) * _worst_share(p), tracks.ball_height - tracks.stroke)
    stroke = float(cycle.travel[-1])
    figures = Figure("stroke", stroke, "mm"), Figure("spring force at full stroke", rate * (preload + stroke), "N")
    if cycle.locked:
        # The balls stay where they are; halfway along the groove stands for any such place.
        torques = np.zeros_like(cycle.turn)
        torques[np.searchsorted(cycle.stations, known(tracks.outer.path.bend).start / 2)] = working
        result = Torque(None, "trip", Curve(np.zeros(2), np.array([0, working / 1000])))
        inner, outer = _cases(p, tracks, layout, cycle, torques, "working torque")
        note = "the limiter never trips, so its stresses are those at the working torque; an overload is not limited"
        return Duty(result, working, inner, outer, ring, figures, (release,), (note,))

    torques = cycle.torque(rate, preload)
    trip = float(torques.max())
    settings = []
    for setting in np.unique(np.round(np.r_[np.linspace(0, layout.largest_preload, 7), preload], 9)).tolist():
        row, stress = cycle.torque(rate, setting) / 1000, layout.spring.shear_stress(setting + tracks.stroke)
        settings.append(Setting(setting, float(row[0]), float(row.max()), stress))
    holds = strength_check(
        "working torque", working / 1000, trip / 1000, "must stay below the trip torque", p.load.safety, unit="N·m"
    )
    if not holds.passed:
        holds = replace(holds, note="it would trip in normal work: raise spring.preload, or stiffen the spring")
    warnings = []
    if torques[0] < working <= trip:
        warnings.append(
            f"the balls start to move at {torques[0] / 1000:.3g} N·m, below the working torque: "
            "they will slide to and fro, and wear. Raise spring.preload"
        )
    inner, outer = _cases(p, tracks, layout, cycle, torques, "trip torque")
    return Duty(
        torque=Torque(trip / 1000, "trip", Curve(np.degrees(cycle.turn), torques / 1000), tuple(settings)),
        largest_torque=trip,
        inner_cases=inner,
        outer_cases=outer,
        ring_contact=ring,
        figures=(Figure("torque at which the balls start to move", float(torques[0]) / 1000, "N·m"), *figures),
        checks=(release, holds),
        warnings=tuple(warnings),
    )


def _cases(
    p: Helical, tracks: Tracks, layout: Layout, cycle: Cycle, torques: Floats, peak_name: str
) -> tuple[tuple[LoadCase, ...], tuple[LoadCase, ...]]:
    """Each half is solved where the torque peaks, and again where a contact is worst, if that is elsewhere."""
    tangential, peak = torques / cycle.pitch_radius * _worst_share(p), int(torques.argmax())
    inner_stations = -cycle.travel / cos(tracks.inner.path.heading)
    bend_start, cases = known(tracks.outer.path.bend).start, []
    for half, side, stations in (
        ("inner", cycle.balance.inner, inner_stations),
        ("outer", cycle.balance.outer, cycle.stations),
    ):
        profile = getattr(tracks, half).profile
        main = _pressing(p, half, tracks, stations, side.touch, tangential * side.force)
        second = replace(
            main, touch=repeated(profile.second_touch(), len(stations)), force=tangential * side.second_force
        )
        second_name = "floor" if profile.name == "rectangular" else "second flank"

        # A patch that lies partly on the straight flank or the raceway is relieved by it.
        along, _, pressure = main.ellipses()
        whole = main.room_along() > 1.15 * along
        worst = (
            int((pressure * whole).argmax())
            if (pressure * whole).max() > 0.9 * pressure.max()
            else int(pressure.argmax())
        )
        positions = {peak: peak_name} | ({worst: "worst contact"} if pressure[worst] > 1.005 * pressure[peak] else {})
        half_cases = []
        for index, name in positions.items():
            place = "mouth" if half == "outer" and stations[index] >= bend_start else "flank"
            where = f" at {cycle.travel[index]:.2f} mm of stroke"
            contacts = [flank_contact(p, place + where, main.at(index))]
            if second.force[index] > _LIGHT * main.force[index]:
                contacts.append(flank_contact(p, second_name + where, second.at(index)))
            spring_force = layout.spring.rate * (known(p.spring.preload) + cycle.travel[index])
            nuts = Round(
                layout.sleeve.thread / 2, (layout.spring_heights[0] - 2 * layout.nut_length, layout.spring_heights[0])
            )
            half_cases.append(
                LoadCase(name, tuple(contacts), ((nuts, (0, 0, -spring_force)),) if half == "inner" else ())
            )
        cases.append(tuple(half_cases))
    return cases[0], cases[1]
