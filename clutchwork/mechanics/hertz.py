"""Hertz's elliptic contact by exact elliptic integrals, and the stresses below its centre.

The formulas are those of Johnson, Contact Mechanics (1985), sections 3.5 and 4.2, with the complete
integrals in Carlson's form, which stays accurate for a circle.
"""

from dataclasses import replace
from functools import lru_cache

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

_RELIEF_CUT = 0.01  # the profile would drop without bound at the very end
_NEARLY_ROUND = 0.99999  # the formulas below the surface divide by 1 − (b/a)²


def contact_modulus(first: Elastic, second: Elastic) -> float:
    return 1 / (1 / first.plane_strain_modulus + 1 / second.plane_strain_modulus)


def ellipse(
    force: ArrayLike, first_curvature: ArrayLike, second_curvature: ArrayLike, modulus: float
) -> tuple[Floats, Floats, Floats]:
    """Semi-major axis, semi-minor axis and peak pressure, for the gap's two principal curvatures.

    With A ≤ B those curvatures and k = b/a:  B/A = R_D(0, 1, k²) / R_D(0, k², 1),
    a³ = F·R_D(0, k², 1) / (π·E*·A)  and  p₀ = 3F / (2π·a·b).
    """
    flatter = np.minimum(first_curvature, second_curvature)
    ratio = np.maximum(first_curvature, second_curvature) / flatter
    k = _axis_ratio(float(ratio)) if ratio.ndim == 0 else _axis_ratios(ratio)
    a = np.cbrt(np.asarray(force) * elliprd(0, k**2, 1) / (np.pi * modulus * flatter))
    return a, k * a, 3 * a * modulus * flatter / (2 * k * elliprd(0, k**2, 1))


def _axis_ratios(ratio: Floats) -> Floats:
    k = ratio ** (-2 / np.pi)
    # B/A grows as k^−1.5 to k^−2, so each pass cuts the error at least fivefold.
    for _ in range(16):
        k = k * (elliprd(0, 1, k**2) / elliprd(0, k**2, 1) / ratio) ** (1 / 1.7)
    return k


@lru_cache(maxsize=1024)
def _axis_ratio(ratio: float) -> Floats:
    return _axis_ratios(np.asarray(ratio))


@lru_cache(maxsize=1024)
def peaks_below(axis_ratio: float, poisson_ratio: float) -> tuple[float, float, float]:
    """The largest von Mises and shear stress over the peak pressure, and the first one's depth over b."""
    depths = np.linspace(0, 1.2, 121)
    stresses = axis_stresses(depths, 1 / axis_ratio, 1, poisson_ratio)
    equivalent = von_mises(stresses)
    return float(equivalent.max()), float(np.ptp(stresses, axis=0).max() / 2), float(depths[equivalent.argmax()])


def axis_stresses(depth: ArrayLike, semi_major: float, semi_minor: float, poisson_ratio: float) -> Floats:
    """Principal stresses over the peak pressure below the centre: along a, along b, and normal."""
    k = min(semi_minor / semi_major, _NEARLY_ROUND)
    e2 = 1 - k**2
    z = np.asarray(depth) / semi_major
    t = np.sqrt((k**2 + z**2) / (1 + z**2))
    angle = np.arctan2(1, z)
    first, second = ellipkinc(angle, e2), ellipeinc(angle, e2)
    u, v = z * (first - second), z * (second / k**2 - first)
    along_a = (t - 1) / 2 + u + poisson_ratio * (1 - t / k**2 + v)
    along_b = 1 / 2 + 1 / (2 * t) - t / k**2 + v + poisson_ratio * (t - 1 + u)
    return k / e2 * np.array([2 * along_a, 2 * along_b, -(1 - t**2) / t])


def von_mises(principal: Floats) -> Floats:
    return np.sqrt(((principal - principal[[2, 0, 1]]) ** 2).sum(axis=0) / 2)


def solve(force: float, curvatures: tuple[float, float], body: Elastic, other: Elastic) -> Hertz:
    """One contact. `curvatures` are the sums of both bodies'; the stresses are those in `body`."""
    modulus = contact_modulus(body, other)
    a, b, pressure = (float(x) for x in ellipse(force, *curvatures, modulus))
    equivalent, shear, depth = peaks_below(round(b / a, 12), body.poisson_ratio)
    return Hertz(
        peak_pressure=pressure,
        semi_major=a,
        semi_minor=b,
        approach=pressure * b * float(elliprf(0, (b / a) ** 2, 1)) / modulus,
        max_von_mises=pressure * equivalent,
        max_shear=pressure * shear,
        von_mises_depth=b * depth,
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
    if (error := conformity_error(result, force, radius, (flatter, sharper), contact_modulus(body, ball))) > CLOSE_FIT:
        return invalid(result, f"the surfaces fit so closely that Hertz is about {error:.1%} low")
    return result


def line(load: float, length: float, curvature: float, body: Elastic, other: Elastic) -> Hertz:
    """For a force q on each mm, and the gap's curvature κ: p₀ = √(q·E*·κ/π) and b = 2q/π·p₀.

    It is never marked valid, since a real line's ends do not carry what its middle does.
    """
    pressure = float(np.sqrt(load * contact_modulus(body, other) * curvature / np.pi))
    width = 2 * load / (np.pi * pressure)
    depths = np.linspace(0, 1.2, 241)
    root = np.sqrt(1 + depths**2)
    across, normal = -((1 + 2 * depths**2) / root - 2 * depths), -1 / root
    stresses = pressure * np.array([across, body.poisson_ratio * (across + normal), normal])
    equivalent, shear = von_mises(stresses), float(np.ptp(stresses, axis=0).max() / 2)
    depth = float(width * depths[equivalent.argmax()])
    reason = "the load is not even along the line"
    return Hertz(
        pressure,
        length / 2,
        width,
        0.0,
        float(equivalent.max()),
        shear,
        depth,
        (0, curvature),
        contact_modulus(body, other),
        False,
        reason,
    )


def relief(places: Floats, crown: float) -> Floats:
    """Lundberg's logarithmic profile, from a roller's middle at 0 to its end at 1, where it drops by `crown`."""
    return crown * np.log(1 - (1 - _RELIEF_CUT) * places**2) / np.log(_RELIEF_CUT)


def crown_for(load: float, modulus: float) -> float:
    """The crown that spreads this force on each mm evenly."""
    return float(-load / (np.pi * modulus) * np.log(_RELIEF_CUT))


def near_edge(result: Hertz, extent: float, room: float, edge: str, clearance: float) -> tuple[Hertz, bool]:
    """Judges a patch that reaches `extent` towards an edge `room` away; also says whether the edge cuts it off.

    `clearance` is in semi-minor axes: a free edge any nearer softens the body under the patch.
    """
    if extent >= room:
        return invalid(result, f"{edge} cuts off the patch"), True
    if extent + clearance * result.semi_minor >= room:
        return invalid(result, f"the patch ends close to {edge}"), False
    return result, False


def conformity_error(
    flat: Hertz, force: float, radius: float, curvatures: tuple[float, float], modulus: float
) -> float:
    """The rise in peak pressure from two terms that Hertz drops by taking the patch as flat.

    At an angle θ from the load line, the approach δ closes the gap by only δ·cos θ, which adds δ/r² to
    both curvatures; and the pressure carries the load with only cos θ, whose mean is 1 − (a² + b²)/10r².
    """
    first, second = (1 / radius + curvature + flat.approach / radius**2 for curvature in curvatures)
    carried = 1 - (flat.semi_major**2 + flat.semi_minor**2) / (10 * radius**2)
    return float(ellipse(force / carried, first, second, modulus)[2]) / flat.peak_pressure - 1


def invalid(result: Hertz, reason: str) -> Hertz:
    return replace(result, valid=False, reason=reason)
