"""Hertz's elliptic contact by exact elliptic integrals, and the stresses below its centre.

The formulas are those of Johnson, Contact Mechanics (1985), sections 3.5 and 4.2, with the complete
integrals in Carlson's form, which stays accurate for a circle. F is the force, a and b the patch's semi-axes,
p₀ the peak pressure, E* the contact modulus, ν Poisson's ratio, and z the depth.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ellipeinc, ellipkinc, elliprd, elliprf

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Hertz
from clutchwork.core.material import Elastic

SMALL_PATCH = 0.35
"""A semi-axis over the smaller radius of curvature along it, beyond which the bodies are no half-spaces."""

CLOSE_FIT = 0.015
"""The error of Hertz's own beyond which he cannot vouch for a solver: the tightest agreement asked of one."""

FORCE_EXPONENT = 1.5
"""A ball's force grows as its approach to this power."""

_RELIEF_CUT = 0.01  # the profile would drop without bound at the very end
_NEARLY_ROUND = 0.99999  # the formulas below the surface divide by 1 − (b/a)²
_DEEPEST_PEAK = 1.2  # in semi-minor axes; the stresses peak between 0.48 and 0.79

# B/A grows as k^−1.5 to k^−2. Taking the power between them, each pass cuts the error at least fivefold.
_RATIO_POWER = 1.7
_RATIO_PASSES = 16


class Ellipse(NamedTuple):
    semi_major: Floats
    semi_minor: Floats
    peak_pressure: Floats


class Peaks(NamedTuple):
    """The largest stresses below a contact over p₀, and the depth of the first over b."""

    von_mises: float
    shear: float
    depth: float


def contact_modulus(first: Elastic, second: Elastic) -> float:
    """1/E* = (1 − ν₁²)/E₁ + (1 − ν₂²)/E₂."""
    return 1 / (1 / first.plane_strain_modulus + 1 / second.plane_strain_modulus)


def ellipse(force: ArrayLike, first_curvature: ArrayLike, second_curvature: ArrayLike, modulus: float) -> Ellipse:
    """The patch for the gap's two principal curvatures.

    With A ≤ B those curvatures and k = b/a:  B/A = R_D(0, 1, k²) / R_D(0, k², 1),
    a³ = F·R_D(0, k², 1) / (π·E*·A)  and  p₀ = 3F / (2π·a·b).
    """
    flatter = np.minimum(first_curvature, second_curvature)
    ratio = np.maximum(first_curvature, second_curvature) / flatter
    k = _axis_ratio(float(ratio)) if ratio.ndim == 0 else _axis_ratios(ratio)
    a = np.cbrt(np.asarray(force) * elliprd(0, k**2, 1) / (np.pi * modulus * flatter))
    return Ellipse(a, k * a, 3 * a * modulus * flatter / (2 * k * elliprd(0, k**2, 1)))


def _axis_ratios(ratio: Floats) -> Floats:
    k = ratio ** (-2 / np.pi)
    for _ in range(_RATIO_PASSES):
        k = k * (elliprd(0, 1, k**2) / elliprd(0, k**2, 1) / ratio) ** (1 / _RATIO_POWER)
    return k


@lru_cache(maxsize=1024)
def _axis_ratio(ratio: float) -> Floats:
    return _axis_ratios(np.asarray(ratio))


@lru_cache(maxsize=1024)
def peaks_below(axis_ratio: float, poisson_ratio: float) -> Peaks:
    """The peaks under an ellipse with this b/a."""
    depths = np.linspace(0, _DEEPEST_PEAK, 121)
    return _peaks(axis_stresses(depths, 1 / axis_ratio, 1, poisson_ratio), depths)


def _peaks_below_line(poisson_ratio: float) -> Peaks:
    """In plane strain, with ζ = z/b:  σ_across/p₀ = 2ζ − (1 + 2ζ²)/√(1 + ζ²)  and  σ_normal/p₀ = −1/√(1 + ζ²)."""
    depths = np.linspace(0, _DEEPEST_PEAK, 241)
    root = np.sqrt(1 + depths**2)
    across = 2 * depths - (1 + 2 * depths**2) / root
    normal = -1 / root
    along = poisson_ratio * (across + normal)
    return _peaks(np.array([across, along, normal]), depths)


def _peaks(principal: Floats, depths: Floats) -> Peaks:
    equivalent = von_mises(principal)
    shear = np.ptp(principal, axis=0) / 2
    return Peaks(float(equivalent.max()), float(shear.max()), float(depths[equivalent.argmax()]))


def axis_stresses(depth: ArrayLike, semi_major: float, semi_minor: float, poisson_ratio: float) -> Floats:
    """The principal stresses over p₀ below the centre: along a, along b, and normal.

    With k = b/a, e² = 1 − k², ζ = z/a and T = √((k² + ζ²)/(1 + ζ²)), the normal one is −(k/e²)·(1 − T²)/T.
    The others also need the incomplete elliptic integrals F and E of the modulus e, up to arccot ζ.
    """
    k = min(semi_minor / semi_major, _NEARLY_ROUND)
    e2 = 1 - k**2
    zeta = np.asarray(depth) / semi_major
    t = np.sqrt((k**2 + zeta**2) / (1 + zeta**2))
    amplitude = np.arctan2(1, zeta)
    first_kind = ellipkinc(amplitude, e2)
    second_kind = ellipeinc(amplitude, e2)
    u = zeta * (first_kind - second_kind)
    v = zeta * (second_kind / k**2 - first_kind)
    along_a = (t - 1) / 2 + u + poisson_ratio * (1 - t / k**2 + v)
    along_b = 1 / 2 + 1 / (2 * t) - t / k**2 + v + poisson_ratio * (t - 1 + u)
    return k / e2 * np.array([2 * along_a, 2 * along_b, -(1 - t**2) / t])


def von_mises(principal: Floats) -> Floats:
    """√(((σ₁ − σ₂)² + (σ₂ − σ₃)² + (σ₃ − σ₁)²)/2)."""
    first, second, third = principal
    return np.sqrt(((first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2) / 2)


def solve(force: float, curvatures: tuple[float, float], body: Elastic, other: Elastic) -> Hertz:
    """Solves one contact. `curvatures` are the sums of both bodies'; the stresses are those in `body`.

    The bodies approach by δ = p₀·b·R_F(0, (b/a)², 1)/E*.
    """
    modulus = contact_modulus(body, other)
    a, b, pressure = (float(x) for x in ellipse(force, *curvatures, modulus))
    peaks = peaks_below(round(b / a, 12), body.poisson_ratio)
    return Hertz(
        peak_pressure=pressure,
        semi_major=a,
        semi_minor=b,
        approach=pressure * b * float(elliprf(0, (b / a) ** 2, 1)) / modulus,
        max_von_mises=pressure * peaks.von_mises,
        max_shear=pressure * peaks.shear,
        von_mises_depth=b * peaks.depth,
        curvatures=(min(curvatures), max(curvatures)),
        modulus=modulus,
    )


def ball_on_surface(
    force: float, radius: float, curvatures: tuple[float, float], body: Elastic, ball: Elastic
) -> Hertz:
    """A ball on a surface of these curvatures (convex positive), judged by the size of its patch."""
    flatter, sharper = sorted(curvatures)
    result = solve(force, (1 / radius + flatter, 1 / radius + sharper), body, ball)
    size = max(result.semi_major * max(1 / radius, abs(flatter)), result.semi_minor * max(1 / radius, abs(sharper)))
    if size >= SMALL_PATCH:
        return invalid(result, f"a semi-axis is {size:.2f} of the radius of curvature (limit {SMALL_PATCH})")
    error = conformity_error(result, force, radius, (flatter, sharper), result.modulus)
    if error > CLOSE_FIT:
        return invalid(result, f"the surfaces fit so closely that Hertz is about {error:.1%} low")
    return result


def line(load: float, length: float, curvature: float, body: Elastic, other: Elastic) -> Hertz:
    """For a force q on each mm, and the gap's curvature κ: p₀ = √(q·E*·κ/π) and b = 2q/(π·p₀).

    It is never marked valid, since a real line's ends do not carry what its middle does.
    """
    modulus = contact_modulus(body, other)
    pressure = float(np.sqrt(load * modulus * curvature / np.pi))
    half_width = 2 * load / (np.pi * pressure)
    peaks = _peaks_below_line(body.poisson_ratio)
    return Hertz(
        peak_pressure=pressure,
        semi_major=length / 2,
        semi_minor=half_width,
        approach=0.0,
        max_von_mises=pressure * peaks.von_mises,
        max_shear=pressure * peaks.shear,
        von_mises_depth=half_width * peaks.depth,
        curvatures=(0, curvature),
        modulus=modulus,
        valid=False,
        reason="the load is not even along the line",
    )


def relief(places: Floats, crown: float) -> Floats:
    """Lundberg's logarithmic profile, from a roller's middle at 0 to its end at 1, where it drops by `crown`."""
    return crown * np.log(1 - (1 - _RELIEF_CUT) * places**2) / np.log(_RELIEF_CUT)


def crown_for(load: float, modulus: float) -> float:
    """The crown that spreads the force q on each mm evenly: Lundberg's drop is −q/(π·E*)·ln(1 − x²)."""
    return float(-load / (np.pi * modulus) * np.log(_RELIEF_CUT))


def conformity_error(
    flat: Hertz, force: float, radius: float, curvatures: tuple[float, float], modulus: float
) -> float:
    """The rise in peak pressure from two terms that Hertz drops by taking the patch as flat. The estimate is our own.

    At an angle θ from the load line, the approach δ closes the gap by only δ·cos θ, which adds δ/r² to
    both curvatures; and the pressure carries the load with only cos θ, whose mean is 1 − (a² + b²)/10r².
    """
    first, second = (1 / radius + curvature + flat.approach / radius**2 for curvature in curvatures)
    carried = 1 - (flat.semi_major**2 + flat.semi_minor**2) / (10 * radius**2)
    return float(ellipse(force / carried, first, second, modulus).peak_pressure) / flat.peak_pressure - 1


def invalid(result: Hertz, reason: str) -> Hertz:
    return replace(result, valid=False, reason=reason)
