"""Integrates a drive train with SciPy, and keeps its energy balance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError
from clutchwork.simulation.transients.links import Response
from clutchwork.simulation.transients.train import COUNT, State, Train

_BALANCES = 50  # instants at which the energy is summed
_NUDGE = 0.01  # of a value's tolerance, for the Jacobian


class Method(NamedTuple):
    """Each takes about five seconds for its `most_steps`."""

    radau: bool
    tolerance: float
    most_steps: int


FOR_SWINGS = Method(radau=False, tolerance=1e-7, most_steps=90_000)
"""LSODA, whose steps are cheap, but stay short beside stiff contacts even where nothing rings."""

FOR_BLOWS = FOR_SWINGS._replace(tolerance=1e-9)
"""For a coupling without a cam. Its damping sets in abruptly at each touch, which a looser tolerance steps over."""

FOR_CREEPING = Method(radau=True, tolerance=1e-5, most_steps=8000)
"""Radau, which strides over a slow climb."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Run:
    """The values at every step. It is `cut_short` if the steps ran out."""

    time: Floats
    driving_torque: Floats
    driven_torque: Floats
    shaft_torque: Floats
    motor_speed: Floats
    driven_speed: Floats
    load_speed: Floats
    cam_turn: Floats
    force: Floats
    lift: Floats
    energy_error: float
    cut_short: bool


@dataclass(frozen=True, kw_only=True)
class Span:
    """How long to integrate, unless it `is_over` sooner. The `turn`, `torque` and `speed` are sizes that matter."""

    duration: float
    longest_step: float
    turn: float
    torque: float
    speed: float
    method: Method = FOR_SWINGS
    is_over: Callable[[float, Response], bool] = lambda *_: False


def integrated(train: Train, start: Sequence[float], span: Span) -> Run:
    solver_from = _solver(train, span)
    solver = solver_from(0.0, np.array(start))
    slipped = 0.0
    times = [0.0]
    states = [list(start)]
    torques = [train.torques(start)]
    while solver.status == "running" and len(times) < span.method.most_steps:
        message = solver.step()
        if solver.status == "failed":
            raise ComputationError(f"the transient could not be integrated beyond {solver.t:.3g} s: {message}")
        values = solver.y.tolist()
        if renewed := train.link.renewed(values[COUNT:]):
            pitch, own = renewed
            turn, *others = values[:COUNT]
            values = [turn - pitch, *others, *own]
            slipped += pitch
            solver = solver_from(solver.t, np.array(values))
        coupling, shaft = train.torques(values)
        if slipped:
            coupling = coupling._replace(cam_turn=slipped + coupling.cam_turn)
        times.append(solver.t)
        states.append(values)
        torques.append((coupling, shaft))
        if span.is_over(solver.t, coupling):
            break

    couplings = [coupling for coupling, _ in torques]
    state = State(*np.array(states).T[:COUNT])
    return Run(
        time=np.array(times),
        driving_torque=np.array([each.driving for each in couplings]),
        driven_torque=np.array([each.driven for each in couplings]),
        shaft_torque=np.array([shaft for _, shaft in torques]),
        motor_speed=np.asarray(state.motor_speed),
        driven_speed=np.asarray(state.driven_speed),
        load_speed=np.asarray(state.load_speed),
        cam_turn=np.array([each.cam_turn for each in couplings]),
        force=np.array([each.force for each in couplings]),
        lift=np.array([each.lift for each in couplings]),
        energy_error=_energy_error(train, states),
        cut_short=len(times) >= span.method.most_steps,
    )


def _solver(train: Train, span: Span) -> Callable[[float, Floats], Any]:
    """It is made from a time and the values then."""
    from scipy.integrate import LSODA, Radau
    from scipy.optimize import approx_fprime

    work = span.torque * span.speed * span.duration
    sizes = State(span.turn, span.torque / train.shaft_stiffness, span.speed, span.speed, span.speed, work, work)
    tolerances = 10 * span.method.tolerance * np.array([*sizes, *train.link.scales(span.speed)])
    options = {
        "t_bound": span.duration,
        "max_step": span.longest_step,
        "rtol": span.method.tolerance,
        "atol": tolerances,
    }

    def rates(time: float, values: Floats) -> list[float]:
        return train.rates(values.tolist())

    def jacobian(time: float, values: Floats) -> Floats:
        return np.asarray(approx_fprime(values, partial(rates, time), _NUDGE * tolerances))

    return partial(Radau, rates, jac=jacobian, **options) if span.method.radau else partial(LSODA, rates, **options)


def _energy_error(train: Train, states: Sequence[Sequence[float]]) -> float:
    """The largest E − E₀ − supplied + lost, over the most energy that has changed its form.

    A heavy motor keeps nearly all of its own energy, which must not hide an error.
    """
    first = State(*states[0][:COUNT])
    at_first = train.energy(states[0])
    errors = []
    moved = []
    for values in (*states[:: len(states) // _BALANCES + 1], states[-1]):
        state = State(*values[:COUNT])
        errors.append(abs(train.energy(values) - at_first - state.supplied + state.lost))
        of_motor = train.motor_inertia * (state.motor_speed**2 - first.motor_speed**2) / 2
        moved.append(max(abs(of_motor), state.supplied, state.lost, train.shaft_stiffness * state.twist**2 / 2))
    return max(errors) / max(moved)
