"""Drive trains without damping against their closed forms, and the energy balance of every family's example."""

from collections.abc import Iterator
from importlib.resources import as_file, files
from math import pi, radians, sqrt

import numpy as np
from scipy.optimize import brentq

from clutchwork.core.verification_results import Case
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.motion import Cam
from clutchwork.inputs.design import load_design, model_of
from clutchwork.simulation.transients.events import transient_of
from clutchwork.simulation.transients.integration import Run, Span, integrated
from clutchwork.simulation.transients.links import Elastic, LightCam, Link
from clutchwork.simulation.transients.ramps import Ramp
from clutchwork.simulation.transients.springs import HERTZ, Joint, PowerSpring
from clutchwork.simulation.transients.train import Motor, Train

_TOLERANCE = 0.01
_ENERGY_TOLERANCE = 1e-3

_MOTOR_INERTIA = 0.01
_MOTOR_TORQUE = 20.0
_RIGID = 1e4  # stands for a part that the closed form takes as rigid: its stiffness over the other spring's
_WEIGHTLESS = 1e-6  # kg·m²

_LOAD_INERTIA = 0.04
_FREE_TURN = radians(5)
_FREEWHEEL = 20_000.0  # N·m/rad
_HERTZIAN_FREEWHEEL = 632_456.0

_SHAFT = 5000.0  # N·m/rad
_SPEED = 1500 * pi / 30
_TRIP_TORQUE = 60.0
_DRIVEN_HALF = 0.0002

_JAM = {"load.speed": 600, "load.power": None, "drive.motor_inertia": 0.01, "drive.shaft_stiffness": 50}


def engagement() -> Iterator[Case]:
    """With T_s = T₁·J₂/(J₁ + J₂), the spring takes the work T_s·(φ + γ) of the free turn φ and its own turn γ."""
    steady = _MOTOR_TORQUE * _LOAD_INERTIA / (_MOTOR_INERTIA + _LOAD_INERTIA)
    linear = steady + sqrt(steady**2 + 2 * _FREEWHEEL * steady * _FREE_TURN)
    yield Case.judged("a freewheel engages: peak, N·m", linear, _engaged(_FREEWHEEL, exponent=1), _TOLERANCE)
    turn = brentq(lambda turn: _HERTZIAN_FREEWHEEL * turn**2.5 / 2.5 - steady * (_FREE_TURN + turn), 0, 1)
    found = _engaged(_HERTZIAN_FREEWHEEL, HERTZ)
    yield Case.judged("a Hertzian freewheel engages: peak, N·m", _HERTZIAN_FREEWHEEL * turn**HERTZ, found, _TOLERANCE)


def jam() -> Iterator[Case]:
    """Without a limiter the peak is T_m + ω·√(k·J). With one it is about T_t + ω·√(k·J_d)."""
    stiff = PowerSpring(_RIGID * _SHAFT, 1, damping=1, mass=_WEIGHTLESS)
    rigid = Elastic(Joint(stiff, play=0, backwards=stiff))
    impedance = sqrt(_SHAFT * _MOTOR_INERTIA)

    def peak(speed: float) -> float:
        return float(_jammed(rigid, _WEIGHTLESS, speed).shaft_torque.max())

    yield Case.judged(
        "a jam without a limiter: peak, N·m", _MOTOR_TORQUE + _SPEED * impedance, peak(_SPEED), _TOLERANCE
    )
    least = brentq(lambda speed: peak(speed) - _TRIP_TORQUE, 1, _SPEED, rtol=1e-4)
    expected = (_TRIP_TORQUE - _MOTOR_TORQUE) / impedance
    yield Case.judged("a jam: the least speed that trips, rpm", 30 / pi * expected, 30 / pi * least, _TOLERANCE)
    expected = _TRIP_TORQUE + _SPEED * sqrt(_SHAFT * _DRIVEN_HALF)
    found = _jammed(_friction_limiter(), _DRIVEN_HALF, _SPEED).shaft_torque.max()
    yield Case.judged("a jam with a limiter: peak in the shaft, N·m", expected, found, _TOLERANCE)


def energy_balance() -> Iterator[Case]:
    for family in FAMILIES:
        with as_file(files("clutchwork.designs").joinpath(f"{family}.toml")) as path:
            error = transient_of(model_of(load_design(path, _JAM))).energy_error
        yield Case.judged(f"{family} in a jam: energy balance", 0, error, _ENERGY_TOLERANCE)


def _engaged(stiffness: float, exponent: float) -> float:
    """The load's inertia stands on the driven half, so a slack shaft leads to nothing."""
    train = Train(
        motor=Motor(_MOTOR_TORQUE),
        motor_inertia=_MOTOR_INERTIA,
        link=Elastic(Joint(PowerSpring(stiffness, exponent, damping=0, mass=1), play=_FREE_TURN)),
        driven_inertia=_LOAD_INERTIA,
        shaft_stiffness=1.0,
        shaft_damper=0.0,
        load_inertia=_WEIGHTLESS,
    )
    span = Span(duration=0.015, longest_step=2e-5, turn=0.01, torque=_MOTOR_TORQUE, speed=10)
    return float(integrated(train, train.at_rest(_FREE_TURN), span).driving_torque.max())


def _jammed(link: Link, driven_inertia: float, speed: float) -> Run:
    train = Train(
        motor=Motor(_MOTOR_TORQUE),
        motor_inertia=_MOTOR_INERTIA,
        link=link,
        driven_inertia=driven_inertia,
        shaft_stiffness=_SHAFT,
        shaft_damper=0.0,
    )
    span = Span(duration=0.003, longest_step=1e-5, turn=1e-4, torque=_TRIP_TORQUE, speed=speed)
    return integrated(train, train.jammed(_MOTOR_TORQUE, speed), span)


def _friction_limiter() -> LightCam:
    """A cam with next to no lift, whose friction gives one torque at every turn."""
    turn = np.linspace(0, 2 * pi, 33)
    lift = 1e-6 * (1 - np.cos(turn))
    cam = Cam.mirrored(turn, lift, np.ones_like, torque=np.full_like(turn, 1000 * _TRIP_TORQUE))
    sticking = _TRIP_TORQUE / (_RIGID * _SHAFT)
    return LightCam(Ramp(cam, seat=sticking), sticking)


PROBLEMS = engagement, jam, energy_balance
