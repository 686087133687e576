"""What every coupling that trips reports: its curve, its settings, and its margin over the working torque."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Figure, Kind, strength_check
from clutchwork.core.results import AtFriction, Curve, Setting
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.parameters import Parameters

TRIP_MARGIN = 1.5  # the usual trip torque, over the working torque
_BEYOND_THE_SAFETY = 1.05  # a spring that can be bought is never quite the one that is wanted

_FRICTION_FACTORS: tuple[float, ...] = (0, 0.5, 0.75, 1, 1.25, 1.5, 2)
_TRACE = 1e-5  # of the largest torque
_SETTINGS = 7  # preloads, from none to the largest
_SAME_SETTING = 0.002  # of the largest preload: a step this near to the design's own is left out
_USUAL_FRICTION = 0.1  # the middle of the range, for a design that has none

Torques = Callable[[float, float], Floats | None]
"""The torques over a cycle, in N·mm, for a preload and a coefficient of friction; None if it never trips."""


def trip_margin(safety: float, least_share: float = 1.0) -> float:
    """The trip torque that a default spring is sized for, over the working torque.

    The least trip torque, which is this share of the largest, must keep the safety.
    """
    return max(TRIP_MARGIN, _BEYOND_THE_SAFETY * safety / least_share)


def starting_torque(torques: Floats) -> float:
    """The first torque of a cycle. Without preload, that is only a trace of the numerics, and counts as none."""
    return float(torques[0]) if abs(torques[0]) > _TRACE * torques.max() else 0.0


def trip_torque(
    curve: Curve, torques: Torques, friction: float, preloads: tuple[float, float], stress: Callable[[float], float]
) -> Characteristic:
    """`preloads` are the design's own and the largest; `stress` is the spring's, for a preload."""
    own, largest = preloads

    @cache
    def settings() -> tuple[Setting, ...]:
        steps = np.linspace(0, largest, _SETTINGS).tolist()
        others = [step for step in steps if abs(step - own) > _SAME_SETTING * largest]
        rows = []
        for preload in sorted([*others, own]):
            cycle = torques(preload, friction)
            if cycle is not None:
                rows.append(Setting(preload, starting_torque(cycle) / 1000, float(cycle.max()) / 1000, stress(preload)))
        return tuple(rows)

    @cache
    def frictions() -> tuple[AtFriction, ...]:
        rows = []
        for factor in _FRICTION_FACTORS:
            other = factor * (friction or _USUAL_FRICTION)
            cycle = torques(own, other)
            rows.append(AtFriction(round(other, 9), None if cycle is None else float(cycle.max()) / 1000))
        return tuple(rows)

    return Characteristic(float(curve.torque.max()), "trip", curve, settings, frictions)


def working_torque_checks(p: Parameters, trip: float, cure: str) -> Iterator[Check]:
    """`trip` is in N·m. Without a load there is nothing to check."""
    if p.load.torque is None:
        return
    working = p.load.design_torque / 1000
    yield strength_check(
        "working torque",
        kind=Kind.WORKING_TORQUE,
        part="",
        value=working,
        limit=trip,
        unit="N·m",
        required=p.load.safety,
        note="must stay below the trip torque" if working <= trip else f"it would trip in normal work: {cure}",
        working=f"torque·service factor = {p.load.torque:.5g}·{p.load.service_factor:g}",
    )


def curve_figures(p: Parameters, curve: Curve) -> Iterator[Figure]:
    """The turns of a coupling that winds up elastically on its way to tripping."""
    peak = int(curve.torque.argmax())
    yield Figure("turn at the trip torque", float(curve.angle[peak]), "°", key="turn_at_trip_torque")
    if p.load.torque is None:
        return
    working = p.load.design_torque / 1000
    if working <= curve.torque[peak]:
        climbing = np.maximum.accumulate(curve.torque[: peak + 1])
        turn = float(np.interp(working, climbing, curve.angle[: peak + 1]))
        yield Figure("turn at the working torque", turn, "°", key="turn_at_working_torque")
