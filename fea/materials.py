"""The materials of a mesh: one for all of it, or one for each element."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import InputError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh

Materials = Elastic | Sequence[Elastic]


class Regions(NamedTuple):
    """The different `materials`, and each element's number among them."""

    materials: tuple[Elastic, ...]
    of_elements: Ints

    @classmethod
    def of(cls, materials: Materials, mesh: Mesh) -> "Regions":
        different = stable_materials(materials)
        if isinstance(materials, Elastic):
            return cls(different, np.zeros(len(mesh.cells), dtype=int))
        if len(materials) != len(mesh.cells):
            raise InputError(
                f"{len(materials)} materials were given: give one, or one for each of {len(mesh.cells)} elements"
            )
        numbers = {material: number for number, material in enumerate(different)}
        return cls(different, np.array([numbers[material] for material in materials]))

    @property
    def lame(self) -> Floats:
        """Of each element."""
        return np.array([material.lame for material in self.materials], dtype=float)[self.of_elements]

    @property
    def shear_modulus(self) -> Floats:
        """Of each element."""
        return np.array([material.shear_modulus for material in self.materials], dtype=float)[self.of_elements]


def stable_materials(materials: Materials) -> tuple[Elastic, ...]:
    """The different ones among them. Raises InputError for one that could not stand a load."""
    listed = [materials] if isinstance(materials, Elastic) else materials
    if not isinstance(listed, Sequence | np.ndarray) or not all(isinstance(each, Elastic) for each in listed):
        raise InputError(
            "a material must be an Elastic(youngs_modulus, poisson_ratio), or a list with one for each element"
        )
    different = tuple(dict.fromkeys(listed))
    for material in different:
        if not (0 < material.youngs_modulus < np.inf and -1 < material.poisson_ratio < 0.5):
            raise InputError(f"{material} is not stable: it needs a positive modulus and a ratio between −1 and 0.5")
    return different
