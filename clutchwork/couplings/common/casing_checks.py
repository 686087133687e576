"""Closed forms for a casing's screws, covers and bushes. The stresses are nominal ones."""

from math import log, pi

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.couplings.common import bushes
from clutchwork.couplings.common.casing import RELIEF, Casing
from clutchwork.couplings.common.parts import notch_factor, plain_steel, with_notches
from clutchwork.couplings.common.screw_checks import shear_check, tension_check
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.fatigue.bodies import nominal


def screw_check(casing: Casing, torque: float, p: Parameters) -> Check:
    return shear_check("screws: shear stress", "screw", casing.screws, torque, p)


def thrust_checks(casing: Casing, thrust: float, p: Parameters) -> list[Check]:
    """The halves push the covers apart through the bushes' flanges, while they stand still against each other."""
    return [
        tension_check(casing.screws, thrust, p),
        _cover_check(casing, thrust, p),
        bushes.flange_check("bush", thrust, (casing.journal, casing.flange), p, slides=False),
    ]


def _cover_check(casing: Casing, thrust: float, p: Parameters) -> Check:
    """A cover is a plate that is simply supported at the screws' radius a, and loaded at its bore's radius b.

    σ = 3·F/(2π·t²)·(2·(1 + ν)·a²/(a² − b²)·ln(a/b) + 1 − ν), for the thickness t of its plate, or what the bush's
    recess leaves if that is less.
    """
    steel = plain_steel(p)
    nu = steel.poisson_ratio
    a = casing.screws.circle
    b = casing.bush_seat
    thickness = min(casing.plate - RELIEF, casing.thickness - casing.bush_wall)
    shape = 2 * (1 + nu) * a**2 / (a**2 - b**2) * log(a / b) + 1 - nu
    limit = p.allowables.strength(steel)
    return strength_check(
        "cover: nominal stress",
        kind=Kind.SECTION_STRESS,
        part="cover",
        value=notch_factor(p) * 3 * thrust / (2 * pi * thickness**2) * shape,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=with_notches(p, f"σ = 3·F·k/(2π·t²) = 3·{thrust:.4g}·{shape:.4g}/(2π·{thickness:g}²)"),
        endurance=nominal(steel),
    )
