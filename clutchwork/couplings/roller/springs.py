"""The folded strip that keeps each roller in its wedge. Its proportions are rules of our own.

Each of its n legs, of the width h and the section L × t, bends between two folds. So the rate is c = E·L·t³/(n·h³),
and a deflection δ gives the stress σ = 3·E·t·δ/(n·h²).
"""

from cmath import phase
from math import pi

from clutchwork.couplings.roller.layout import LEAD, to_back_wall
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Wedge
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Zigzag
from clutchwork.mechanics.materials import STEEL

_LEGS = 6

# In roller radii:
_WIDTH = 1.0
_CENTRE_HEIGHT = 0.8  # above the ramp, which keeps it out of the pocket's corner
_THICKNESS = 0.011
_PRELOAD = 2 * LEAD  # so that it still pushes at the end of the roller's travel

_THINNEST_STRIP = 0.02  # mm


def _strip(p: Roller, wedge: Wedge) -> Zigzag:
    r = wedge.roller_radius
    return Zigzag(
        legs=_LEGS,
        length=to_back_wall(wedge) - r,
        width=_WIDTH * r,
        thickness=max(round(_THICKNESS * r, 2), _THINNEST_STRIP),
        heights=(0, p.rollers.length),
    )


def springs_part(p: Roller, wedge: Wedge) -> Part:
    r = wedge.roller_radius
    strip = _strip(p, wedge)
    # A pose shifts before it turns, so the centre is found in the ramp's own axes.
    centre = wedge.contact / wedge.normal + complex(_CENTRE_HEIGHT * r, r + strip.length / 2)
    turns = (phase(wedge.normal) + 2 * pi * k / p.rollers.count for k in range(p.rollers.count))
    return Part(
        name="spring",
        shape=strip,
        material="spring steel strip",
        density=STEEL["density"],
        colour="#b5484d",
        description=f"zigzag spring of strip {p.rollers.length:g} × {strip.thickness:g}; shown as fitted",
        poses=tuple(Pose((centre.real, centre.imag, 0), turn) for turn in turns),
        bought=True,
        data=_data(strip, _PRELOAD * r, p.rollers.length),
    )


def fitted_force(p: Roller, wedge: Wedge) -> float:
    """On one roller."""
    return _rate(_strip(p, wedge), p.rollers.length) * _PRELOAD * wedge.roller_radius


def _rate(strip: Zigzag, length: float) -> float:
    return STEEL["youngs_modulus"] * length * strip.thickness**3 / (strip.legs * strip.width**3)


def _data(strip: Zigzag, preload: float, length: float) -> tuple[tuple[str, str], ...]:
    modulus = STEEL["youngs_modulus"]
    rate = _rate(strip, length)
    stress = 3 * modulus * strip.thickness * preload / (strip.legs * strip.width**2)
    return (
        ("Strip", f"{length:g} × {strip.thickness:g}, of at least {2 * stress:.0f} MPa tensile strength"),
        ("Legs", f"{strip.legs}, each {strip.width:.3g} wide, with round folds; the maker may vary them"),
        ("Free length", f"{strip.length + preload:.2f}"),
        ("Fitted", f"{rate * preload:.2g} N ± 30 % at a length of {strip.length:.2f}"),
        ("Bending stress", f"{stress:.0f} MPa, nominal"),
    )
