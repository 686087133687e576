"""The stress that a notch may have. The FKM guideline's formulas were seen second-hand."""

from math import log10, sqrt

from clutchwork.core.material import Material

# What counts as hard is a rule of our own.
_HARD = 45  # HRC
_STRONGEST_STEEL = 1400.0  # MPa; FKM's steels end here
_LEAST_RESERVE = 1.1  # tensile strength over yield

ENDURED_STRAIN = 0.05  # FKM's, for steel; recalled, not confirmed
ROUGHNESS = 20.0  # Rz in µm, for the drawings' Ra 3.2


def is_ductile(material: Material) -> bool:
    """Whether a notch yields before it cracks. One whose strength is not known to exceed its yield may not."""
    hard = (material.hardness_hrc or 0) >= _HARD or material.tensile_strength > _STRONGEST_STEEL
    return not hard and material.tensile_strength >= _LEAST_RESERVE * material.yield_strength


def plastic_support(material: Material) -> float:
    """The elastic stress over the yield strength R_e at which the true strain is ε: by Neuber's rule, √(E·ε/R_e)."""
    return max(sqrt(material.youngs_modulus * ENDURED_STRAIN / material.yield_strength), 1)


def support_factor(material: Material, radius: float) -> float:
    """A notch has the relative stress gradient G = 2/r."""
    return _support(material, 2 / radius)


def _support(material: Material, gradient: float) -> float:
    """FKM's n = 1 + g·10^−(0.5 + R_m/2700), with g from the relative stress gradient G in 1/mm."""
    gradient = min(gradient, 100)
    g = min(gradient * sqrt(10), gradient**0.5, gradient**0.25)
    return float(1 + g * 10 ** -(0.5 + material.tensile_strength / 2700))


def reversed_limit(material: Material, gradient: float, roughness: float = ROUGHNESS) -> float:
    """The amplitude σ_W/K that a place endures without end, if it has no mean stress. By FKM:

    σ_W = 0.45·R_m, or 0.40·R_m if case-hardened
    K_R = 1 − 0.22·lg Rz·lg(R_m/200)
    K = (1 + (1/K_R − 1)/2)/n
    """
    strength = min(material.tensile_strength, _STRONGEST_STEEL)
    reversed_strength = (0.40 if material.case_depth else 0.45) * strength
    by_roughness = min(1 - 0.22 * log10(roughness) * log10(strength / 200), 1)
    design_factor = (1 + (1 / by_roughness - 1) / 2) / _support(material, gradient)
    return reversed_strength / design_factor


def mean_stress_sensitivity(material: Material) -> float:
    """FKM's M = 0.00035·R_m − 0.1."""
    return max(0.00035 * min(material.tensile_strength, _STRONGEST_STEEL) - 0.1, 0)


def pulsating_limit(material: Material, radius: float, roughness: float = ROUGHNESS) -> float:
    """The peak stress that a notch endures without end, if that rises from zero each time: 2·σ_W/(K·(1 + M))."""
    return 2 * reversed_limit(material, 2 / radius, roughness) / (1 + mean_stress_sensitivity(material))
