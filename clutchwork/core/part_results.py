"""What a result tells of one solved part."""

from dataclasses import dataclass
from typing import Any

from clutchwork.core.arrays import Vector


@dataclass(frozen=True)
class SingularPeak:
    """A stress that grows without bound as the mesh is refined; `mesh_value` is this mesh's, not the part's."""

    place: Vector
    mesh_value: float


@dataclass(frozen=True)
class Comparison:
    """A `stress` by finite elements, beside a ring or plate formula that holds only where the part is `slender`."""

    stress: str
    fe: float
    formula: float
    method: str
    slender: bool
    uncertainty: float


@dataclass(frozen=True)
class MeshStep:
    """One of the meshes on which a part was solved; `peak_pressure` is zero where no contact is resolved.

    `body_stress` is the nominal one, and `peak_stress` includes the notches.
    """

    dofs: int
    peak_pressure: float
    body_stress: float
    peak_stress: float | None = None


@dataclass(frozen=True)
class Notch:
    """The inside corner of a part that has the most stress: its `radius`, and the `place` of the von Mises stress.

    `max_principal` is the largest tension in any of the part's notches.
    """

    radius: float
    place: Vector
    von_mises: float
    max_principal: float


@dataclass(frozen=True)
class PartResult:
    """A solved part. `max_von_mises` is its peak outside the contacts, at the `hot_spot`.

    `nominal_von_mises` is that clear of the inside corners too. `safety_factor` is the lesser of their checks'.
    """

    name: str
    material: str
    mass: float
    max_von_mises: float
    safety_factor: float
    dofs: int
    hot_spot: Vector
    uncertainty: float
    singular_peak: SingularPeak | None = None
    comparison: Comparison | None = None
    meshes: tuple[MeshStep, ...] = ()
    nominal_von_mises: float = 0.0
    notch: Notch | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(completed_part(state))


def completed_part(saved: dict[str, Any]) -> dict[str, Any]:
    """A saved part's fields. The first release's highest stress was the nominal one."""
    return {"nominal_von_mises": saved["max_von_mises"]} | saved
