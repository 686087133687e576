"""What every coupling that trips reports: its curve, its settings, and its margin over the working torque."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.results import AtFriction, Check, Curve, Figure, Setting, Torque
from clutchwork.couplings.family import strength_check
from clutchwork.couplings.parameters import Parameters

TRIP_MARGIN = 1.5  # the usual trip torque, over the working torque

_FRICTION_FACTORS: tuple[float, ...] = (0, 0.5, 0.75, 1, 1.25, 1.5, 2)
_TABLES = ContextVar("tables", default=(True, _FRICTION_FACTORS))
_USUAL_FRICTION = 0.1  # the middle of the range, for a design that has none

Torques = Callable[[float, float], Floats | None]
"""The torques over a cycle, in N·mm, for a preload and a coefficient of friction; None if it never trips."""


@contextmanager
def without_tables(keep_frictions: bool = False) -> Iterator[None]:
    """For a search: the tables of settings and frictions take most of an analysis's time."""
    token = _TABLES.set((False, _FRICTION_FACTORS * keep_frictions))
    try:
        yield
    finally:
        _TABLES.reset(token)


def starting_torque(torques: Floats) -> float:
    """The first of a cycle. Without preload, that is only a trace of the numerics, and counts as none."""
    return float(torques[0]) if abs(torques[0]) > 1e-5 * torques.max() else 0.0


def trip_torque(
    curve: Curve, torques: Torques, friction: float, preloads: tuple[float, float], stress: Callable[[float], float]
) -> Torque:
    """`preloads` are the design's own and the largest; `stress` is the spring's, for a preload."""
    (own, largest), (with_settings, factors) = preloads, _TABLES.get()
    steps = [step for step in np.linspace(0, largest, 7).tolist() if abs(step - own) > 0.002 * largest]
    settings = [
        Setting(preload, starting_torque(found) / 1000, float(found.max()) / 1000, stress(preload))
        for preload in sorted([*steps, own] * with_settings)
        if (found := torques(preload, friction)) is not None
    ]
    frictions = []
    for factor in factors:
        value = factor * (friction or _USUAL_FRICTION)
        found = torques(own, value)
        frictions.append(AtFriction(round(value, 9), None if found is None else float(found.max()) / 1000))
    return Torque(float(curve.torque.max()), "trip", curve, tuple(settings), tuple(frictions))


def working_torque_checks(p: Parameters, trip: float, cure: str) -> Iterator[Check]:
    """`trip` is in N·m. Without a load there is nothing to check."""
    if p.load.torque is not None:
        working, note = p.load.design_torque / 1000, "must stay below the trip torque"
        check = strength_check(
            "working torque",
            working,
            trip,
            note,
            p.load.safety,
            unit="N·m",
            working=f"torque·service factor = {p.load.torque:.5g}·{p.load.service_factor:g}",
        )
        yield check if working <= trip else replace(check, note=f"it would trip in normal work: {cure}")


def curve_figures(p: Parameters, curve: Curve) -> Iterator[Figure]:
    """For a coupling that turns elastically on its way to tripping."""
    peak = int(curve.torque.argmax())
    yield Figure("turn at the trip torque", float(curve.angle[peak]), "°")
    if p.load.torque is not None and (working := p.load.design_torque / 1000) <= curve.torque[peak]:
        climbing = np.maximum.accumulate(curve.torque[: peak + 1])
        yield Figure("turn at the working torque", float(np.interp(working, climbing, curve.angle[: peak + 1])), "°")
