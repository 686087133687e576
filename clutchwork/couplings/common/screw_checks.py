"""Closed forms for a circle of screws of class 8.8, and for a nut's thread. The stresses are nominal ones."""

from math import pi, sqrt

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.material import Material
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import Holes
from clutchwork.mechanics.fatigue.bodies import nominal
from clutchwork.mechanics.fatigue.elements import ScrewInShear, ScrewThread
from clutchwork.mechanics.threads import Thread

_SCREW_YIELD = 640.0  # MPa
_SCREW_SHEAR = 370.0  # that over √3

# These are rules of our own.
_REPEATED_SHARE = 0.5  # of those, in repeated duty
_CORE = 0.62  # a screw's stress area over its nominal one, at the least
_TIGHTENED = 0.6  # of its yield strength. A thrust below that does not open the joint
_TORQUE_FACTOR = 0.17  # the tightening torque over F·d, of an oiled screw
_LOAD_FACTOR = 0.3  # the share of a thrust that reaches a tightened screw
_SHEARED_SHARE = 0.5  # of a thread's length


def shear_check(name: str, part: str, screws: Holes, torque: float, p: Parameters) -> Check:
    """τ = T/(n·R·A), for n screws of stress area A on a circle of radius R."""
    area = _stress_area(screws.diameter)
    return strength_check(
        name,
        kind=Kind.SHEAR_STRESS,
        part=part,
        value=torque / (screws.count * screws.circle * area),
        limit=_duty_share(p) * _SCREW_SHEAR,
        required=p.load.safety,
        note="class 8.8, without help from friction",
        working=f"τ = T/(n·R·A) = {torque:.5g}/({screws.count}·{screws.circle:g}·{area:.4g})",
        endurance=ScrewInShear(),
    )


def tension_check(screws: Holes, thrust: float, p: Parameters) -> Check:
    area = _stress_area(screws.diameter)
    return strength_check(
        "screws: tension from the thrust",
        kind=Kind.SECTION_STRESS,
        part="screw",
        value=thrust / (screws.count * area),
        limit=_duty_share(p) * _TIGHTENED * _SCREW_YIELD,
        required=p.load.safety,
        note=f"class 8.8, tightened to {_TIGHTENED} of its yield",
        working=f"σ = F/(n·A) = {thrust:.4g}/({screws.count}·{area:.4g})",
        endurance=ScrewThread(screws.diameter, _LOAD_FACTOR),
    )


def tightening_torque(size: float) -> float:
    """What gives a screw the preload that its check takes."""
    return torque_for_preload(size, _TIGHTENED * _SCREW_YIELD * Thread.coarse(size).stress_area)


def torque_for_preload(size: float, preload: float) -> float:
    """The torque that tightens an oiled screw to this force, in N·m and to two figures."""
    return float(f"{_TORQUE_FACTOR * preload * size / 1000:.2g}")


def thread_check(part: str, thread: Thread, length: float, force: float, weaker: Material, p: Parameters) -> Check:
    """A thread of this `length` shears off on about the nut's core diameter D₁, in the `weaker` part."""
    limit = p.allowables.strength(weaker)
    core = thread.nut_core
    return strength_check(
        f"{part.replace('_', ' ')}: shear in the thread",
        kind=Kind.SHEAR_STRESS,
        part=part,
        value=force / (pi * core * _SHEARED_SHARE * length),
        limit=limit.value / sqrt(3),
        required=p.load.safety,
        note=f"{limit.basis}, over √3",
        working=f"τ = F/(π·D₁·l/2) = {force:.4g}/(π·{core:.4g}·{length:g}/2)",
        endurance=nominal(weaker, in_shear=True),
    )


def _stress_area(size: float) -> float:
    return _CORE * pi * size**2 / 4


def _duty_share(p: Parameters) -> float:
    return 1 if p.load.duty == "static" else _REPEATED_SHARE
