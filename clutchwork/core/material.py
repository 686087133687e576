"""An isotropic, linear-elastic material and its strengths."""

from dataclasses import dataclass

TONNES_PER_MM3 = 1e-12
"""In one kg/m³. With tonnes, a force in N goes with lengths in mm."""


@dataclass(frozen=True)
class Elastic:
    """Young's modulus in MPa, and Poisson's ratio."""

    youngs_modulus: float
    poisson_ratio: float

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))

    @property
    def lame(self) -> float:
        """Lamé's first parameter."""
        return 2 * self.shear_modulus * self.poisson_ratio / (1 - 2 * self.poisson_ratio)

    @property
    def plane_strain_modulus(self) -> float:
        return self.youngs_modulus / (1 - self.poisson_ratio**2)


@dataclass(frozen=True)
class Material(Elastic):
    """Strengths are in MPa and those of the core; the hardness is that of the surface."""

    name: str
    density: float  # kg/m³
    yield_strength: float
    tensile_strength: float
    hardness_hrc: float | None = None
    case_depth: float | None = None
