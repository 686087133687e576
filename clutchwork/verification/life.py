"""The rules of life against worked examples, and dents against CalculiX.

Only the first FKM example is a published one. The others test the arithmetic, and not the formulas.
"""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from math import pi
from pathlib import Path

from clutchwork.core.material import Material
from clutchwork.core.verification_results import Case, Published
from clutchwork.mechanics import hertz
from clutchwork.mechanics.dents import under_ball
from clutchwork.mechanics.fatigue.bodies import endurable_amplitude
from clutchwork.mechanics.fatigue.contacts import Pressed, dynamic_capacity, flank_endurance
from clutchwork.mechanics.fatigue.elements import CoilWire
from clutchwork.mechanics.materials import ISO_76_PRESSURE
from clutchwork.mechanics.springs import CoilSpring
from clutchwork.mechanics.warming import Warming
from clutchwork.verification.specimens import STEEL

_OF_A_FORMULA = 0.01
_MICRONS = 1000  # in a millimetre


def bodies_in_fatigue() -> Iterator[Case]:
    mild = endurable_amplitude(_steel(473), gradient=0.172, amplitude=94.7, mean=5.2, roughness=25)
    yield Case.judged("FKM: the published amplitude for Rm 473", 216, mild, _OF_A_FORMULA)
    notched = endurable_amplitude(_steel(900), gradient=8, amplitude=1, mean=1, roughness=10)
    yield Case.judged("FKM: the amplitude of a notch from zero, for Rm 900", 383.4, notched, _OF_A_FORMULA)


def contacts_in_fatigue() -> Iterator[Case]:
    curve = Pressed(STEEL).curve(ISO_76_PRESSURE, reversal=0)
    assert curve is not None
    factor = curve.limit(1e6) / flank_endurance(STEEL)
    yield Case.judged("ISO 6336: the life factor at 10⁶ loadings", 1.344, factor, _OF_A_FORMULA)
    capacity = dynamic_capacity(ball=8, conformity=2 * 0.52 / (2 * 0.52 - 1), track_length=10)
    yield Case.judged("Lundberg and Palmgren: a track's capacity, N", 16_490, capacity, _OF_A_FORMULA)


def coil_in_fatigue() -> Iterator[Case]:
    coil = CoilSpring(wire=3, coil=24, turns=5, shear_modulus=80_000)
    stress = coil.shear_stress(250 / coil.rate)
    curve = CoilWire(_steel(1570), coil.wire, at_rest=100 / 250).curve(static=1570 / 2, reversal=0)
    assert curve is not None
    yield Case.judged("Zimmerli and Goodman: a coil's safety", 1.031, curve.endurance_limit / stress, _OF_A_FORMULA)


def warming() -> Iterator[Case]:
    rise = Warming(power=10 * 1500 * pi / 30, mass=1, surface=0.01).rise(time=1)
    yield Case.judged("10 N·m at 1500 rpm: the warming of 1 kg, K/s", 3.3, rise, _OF_A_FORMULA)


def dents() -> Iterator[Case]:
    yield Case.judged("Palmgren: a dent in hard steel, µm", 0.269, _dent(10, 719, STEEL), _OF_A_FORMULA)
    for force, depth in ((719, 1.647), (1213, 4.083)):
        found = _dent(10, force, _steel(1700))
        yield Case.judged(f"Kogut and Etsion: the dent of {force} N, µm", depth, found, _OF_A_FORMULA)


def dents_beside_calculix() -> Iterator[Published]:
    note = "CalculiX's is the printed one. The formula was fitted to a ball that yields, and here the flat does"
    for peer in tomllib.loads(Path(__file__).with_name("dents.toml").read_text(encoding="utf-8"))["dent"]:
        found = _dent(peer["ball"], peer["force"], _steel(peer["yield_strength"]))
        name = f"the dent of {peer['force']:g} N, beside CalculiX with plasticity"
        yield Published(name, "µm", printed=_MICRONS * peer["depth"], measured=None, computed=found, note=note)


def _steel(strength: float) -> Material:
    return replace(STEEL, yield_strength=strength, tensile_strength=strength, hardness_hrc=None)


def _dent(ball: float, force: float, flat: Material) -> float:
    solution = hertz.ball_on_surface(force, ball / 2, (0, 0), flat, STEEL)
    depth = under_ball(solution, solution.peak_pressure, force=force, diameter=ball, materials=(flat, STEEL))
    assert depth is not None and depth.value is not None
    return _MICRONS * depth.value


PROBLEMS = bodies_in_fatigue, contacts_in_fatigue, coil_in_fatigue, warming, dents
