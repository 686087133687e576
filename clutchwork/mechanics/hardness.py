"""Which materials count as steel, and a steel's hardness on two scales."""

from clutchwork.core.material import Material

# The bounds are our own. They leave out cast iron, bronze, ceramics and carbides.
_MODULI = 180_000, 230_000  # MPa
_DENSITIES = 7400, 8300  # kg/m³

_TENSILE_PER_VICKERS = 3.2  # MPa; the usual conversion


def is_steel(material: Material) -> bool:
    return counts_as_steel(material.youngs_modulus, material.density)


def counts_as_steel(modulus: float, density: float) -> bool:
    least_modulus, most_modulus = _MODULI
    least_density, most_density = _DENSITIES
    return least_modulus <= modulus <= most_modulus and least_density <= density <= most_density


def vickers(material: Material) -> float:
    """Of its surface: HV = (223·HRC + 14500)/(100 − HRC), or else from its tensile strength."""
    if material.hardness_hrc is None:
        return material.tensile_strength / _TENSILE_PER_VICKERS
    return vickers_of(material.hardness_hrc)


def vickers_of(hardness_hrc: float) -> float:
    return (223 * hardness_hrc + 14_500) / (100 - hardness_hrc)


def rockwell(material: Material) -> float:
    """The inverse of that conversion. It means little below 20."""
    hardness = vickers(material)
    return (100 * hardness - 14_500) / (hardness + 223)
