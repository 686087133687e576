"""A user's solid that stands for a drawn part, and how the two differ. This needs no CAD."""

from dataclasses import dataclass, fields

from clutchwork.core.arrays import Floats, Vector
from clutchwork.core.loads import Face, FaceMark, Trail
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.shapes import Cylinder, Shoulder, Turned

SAME_SURFACE = 1e-3
"""In mm: a face that lies within this of a drawn one has not moved. CAD programs round by less."""

MOST_LOST = 0.3
"""The share of a supporting face that holes may take; a rule of our own."""


@dataclass(frozen=True, kw_only=True)
class Edited(Turned):
    """It is built from its `file`, and has the `volume`, the largest `radius` and the `heights` of that.

    Its `second_moment` is that of the volume about the z axis. Its outline and its cuts are the drawn part's.
    Some faces of that outline may be gone, and some are new.
    """

    file: SolidFile
    volume: float
    second_moment: float
    radius: float
    heights: tuple[float, float]
    new_cylinders: tuple[Cylinder, ...]
    new_shoulders: tuple[Shoulder, ...]
    gone_cylinders: tuple[Cylinder, ...]
    gone_shoulders: tuple[Shoulder, ...]


def as_drawn(shape: Turned) -> Turned:
    if not isinstance(shape, Edited):
        return shape
    return Turned(**{field.name: getattr(shape, field.name) for field in fields(Turned)})


@dataclass(frozen=True)
class Needs:
    """What an edit must leave as it is.

    Something presses at each of the `contacts`. No cut may come within the `clearance` of their faces, or of a groove.
    `gauge` has the points at which a stress is read.
    """

    contacts: tuple[Vector, ...] = ()
    clearance: float = 1.0
    supports: tuple[Face, ...] = ()
    gauge: tuple[Vector, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Edit:
    """An edit that the part's work allows. `cut_places` are points on the faces that were cut into it.

    Its working faces are `revolved` if a contact could stand anywhere round them.
    """

    shape: Edited
    new_faces: tuple[FaceMark, ...]
    thin_walls: tuple[Trail, ...]
    cut_places: Floats
    revolved: bool
    keeps_its_gauge: bool
    share_of_key_flank: float
    warnings: tuple[str, ...] = ()
