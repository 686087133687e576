"""The notches of a meshed part, which are its hollow faces of small radius, and the stress in them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import Enum, auto
from typing import NamedTuple, Self

import numpy as np

from clutchwork.core.arrays import Floats, Ints, Mask

SHARP_RADIUS = 0.1
"""In mm: what an edit's corner is taken to have if it is drawn sharp; a rule of our own."""

_RESOLVED = 1.25  # the longest edge of a triangle that resolves a notch, over its radius


def _none(*shape: int) -> Floats:
    return np.zeros((0, *shape))


@dataclass(frozen=True, eq=False)
class Notches:
    """Each row is one of the surface's triangles that lie in a notch, with its six nodes.

    `sizes` are their longest edges, and `tangents` run along the notch.
    Notches of one `kind` are copies of each other round the z axis.
    """

    triangles: Ints = field(default_factory=lambda: np.zeros((0, 6), dtype=int))
    places: Floats = field(default_factory=lambda: _none(3))
    tangents: Floats = field(default_factory=lambda: _none(3))
    radii: Floats = field(default_factory=_none)
    sizes: Floats = field(default_factory=_none)
    kinds: Ints = field(default_factory=lambda: np.zeros(0, dtype=int))

    def __len__(self) -> int:
        return len(self.radii)

    def __getitem__(self, rows: Mask | Ints) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    @property
    def resolved(self) -> Mask:
        return self.sizes <= _RESOLVED * self.radii


class Measure(Enum):
    VON_MISES = auto()
    TENSION = auto()  # the largest principal stress


class SharpCorner(NamedTuple):
    """The `stress` that a sharp corner would have with the `SHARP_RADIUS`, by an estimate."""

    stress: float
    place: Floats


@dataclass(frozen=True, eq=False)
class NotchStress:
    """One measure of stress at each row of the `notches`. It is zero under a contact.

    `found` is the mesh's own, at the node `nodes`, and is zero where that does not resolve the radius. `estimate` comes
    from the stress further away. It tells well where along one notch the peak lies, but only roughly how high it is.
    """

    notches: Notches
    found: Floats
    nodes: Ints
    estimate: Floats

    def __getitem__(self, rows: Mask) -> "NotchStress":
        return NotchStress(self.notches[rows], self.found[rows], self.nodes[rows], self.estimate[rows])

    def __or__(self, other: "NotchStress") -> "NotchStress":
        """The higher of two load cases, at each row."""
        return NotchStress(
            notches=self.notches,
            found=np.maximum(self.found, other.found),
            nodes=np.where(self.found >= other.found, self.nodes, other.nodes),
            estimate=np.maximum(self.estimate, other.estimate),
        )

    @property
    def peak(self) -> float:
        return float(self.found.max())


@dataclass(frozen=True, eq=False)
class Survey:
    """The stress in a part's notches, and the six `nodes` of each row's triangle.

    An estimate rises as the mesh gets finer. So only a mesh that is equally fine at all places can rank them.
    A `rough` survey had no such mesh.
    """

    stress: Mapping[Measure, NotchStress]
    nodes: Floats
    rough: bool

    @property
    def notches(self) -> Notches:
        return self.stress[Measure.VON_MISES].notches
