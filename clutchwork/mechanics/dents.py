"""The permanent dent that a contact leaves in steel. The formulas are recalled; `verify` sets one beside CalculiX."""

from typing import NamedTuple

from clutchwork.core.loads import Hertz
from clutchwork.core.material import Material
from clutchwork.mechanics.hardness import is_steel
from clutchwork.mechanics.materials import ISO_76_LINE_PRESSURE, is_hard, surface_yield

_FIRST_YIELD = 1.615  # a ball's peak pressure over the yield strength
_ROUND_PATCH = 0.62  # its largest von Mises stress over that pressure
_PLASTIC_CORE = 6  # the approach over that at first yield, from which the plastic zone reaches the surface
_ISO_76_DENT = 1e-4  # of the diameter
_DEEPEST = 0.01  # of the diameter, up to which we trust a formula


class Depth(NamedTuple):
    """In mm, of both bodies together. It is None where the contact yields, but no formula is known."""

    value: float | None
    basis: str


def under_ball(
    solution: Hertz, pressure: float, *, force: float, diameter: float, materials: tuple[Material, Material]
) -> Depth | None:
    """Where the true `pressure` is not Hertz's, it is the dent of the force that would have it by Hertz."""
    if not all(map(is_steel, materials)):
        return None
    growth = pressure / solution.peak_pressure
    if all(map(is_hard, materials)):
        return _within_range(by_palmgren(growth**3 * force, diameter, solution.curvatures), diameter, "Palmgren")
    at_first_yield = _first_yield(solution, materials) / solution.peak_pressure
    depth = by_kogut_and_etsion(solution.approach * at_first_yield**2, (growth / at_first_yield) ** 3)
    return _within_range(depth, diameter, "Kogut and Etsion")


def under_line(
    solution: Hertz, pressure: float, *, diameter: float, materials: tuple[Material, Material]
) -> Depth | None:
    """In hard steel, Palmgren's dent grows as the load cubed. We let it pass through ISO 76's 0.0001·D."""
    if not all(map(is_steel, materials)):
        return None
    if all(map(is_hard, materials)):
        depth = _ISO_76_DENT * diameter * (pressure / ISO_76_LINE_PRESSURE) ** 6
        return _within_range(depth, diameter, "ISO 76 and Palmgren")
    if pressure <= _first_yield(solution, materials):
        return Depth(0.0, "below first yield")
    return Depth(None, "it yields, and no formula is known for a line")


def by_palmgren(force: float, diameter: float, curvatures: tuple[float, float]) -> float:
    """δ = 1.3·10⁻⁷·(Q²/D)·Σρ₁·Σρ₂, with the sums of curvature in the two planes."""
    first, second = curvatures
    return 1.3e-7 * force**2 / diameter * first * second


def by_kogut_and_etsion(first_approach: float, overload: float) -> float:
    """For the approach ω_c at first yield, and the `overload` Q/Q_c. With w = ω/ω_c:

    Q/Q_c = 1.03·w^1.425 up to w = 6, and then 1.40·w^1.263
    δ = ω·(1 − w^−0.28)·(1 − w^−0.69)
    """
    w = (overload / 1.03) ** (1 / 1.425)
    if w <= 1:
        return 0.0
    if w > _PLASTIC_CORE:
        w = max((overload / 1.40) ** (1 / 1.263), _PLASTIC_CORE)
    return float(first_approach * w * (1 - w**-0.28) * (1 - w**-0.69))


def _within_range(depth: float, diameter: float, basis: str) -> Depth:
    if depth > _DEEPEST * diameter:
        return Depth(None, f"over {_DEEPEST:.0%} of the diameter, which is beyond its formula")
    return Depth(depth, basis)


def _first_yield(solution: Hertz, materials: tuple[Material, Material]) -> float:
    """The peak pressure at which the softer one yields. A long patch has less stress below it than a round one."""
    stress_ratio = solution.max_von_mises / solution.peak_pressure
    return _FIRST_YIELD * _ROUND_PATCH / stress_ratio * min(map(surface_yield, materials))
