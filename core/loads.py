"""What a family tells the solver about a part: where balls press, and what holds it."""

from dataclasses import dataclass

from .arrays import Vector
from .material import Material


@dataclass(frozen=True)
class Hertz:
    """Hertz's solution of one contact. `valid` says whether his assumptions hold; `reason`, why not."""

    peak_pressure: float
    semi_major: float
    semi_minor: float
    approach: float
    max_von_mises: float
    max_shear: float
    von_mises_depth: float
    valid: bool = True
    reason: str = ""


@dataclass(frozen=True)
class BallContact:
    """A ball pressed on a part, in the part's own coordinates.

    `direction` points from the ball's centre to the contact. `others` lists the other balls that make
    the same contact, each as a turn about the z axis and its force over this one's. `drag` is the
    friction force on the part over the normal force, for a ball that slides.
    """

    part: str
    name: str
    force: float
    centre: Vector
    radius: float
    direction: Vector
    major_axis: Vector
    ball_material: Material
    hertz: Hertz
    edge_contact: bool = False
    others: tuple[tuple[float, float], ...] = ()
    drag: Vector = (0.0, 0.0, 0.0)
    roller_length: float | None = None  # makes it a cylinder about `major_axis`


@dataclass(frozen=True)
class Flat:
    """The part of a plane face with this outward normal that lies within the given ranges."""

    normal: Vector
    offset: float  # along the normal, from the origin
    radii: tuple[float, float]
    heights: tuple[float, float] = (-float("inf"), float("inf"))


@dataclass(frozen=True)
class Round:
    """A length of a bore or a journal about the z axis."""

    radius: float
    heights: tuple[float, float]


Face = Flat | Round


@dataclass(frozen=True)
class LoadCase:
    """The loads on one part at one position of the coupling. `spread` forces act evenly on a face."""

    name: str
    contacts: tuple[BallContact, ...]
    spread: tuple[tuple[Face, Vector], ...] = ()
    speed: float = 0.0  # about the z axis, rad/s


@dataclass(frozen=True)
class Zone:
    """A ring about the z axis in which no element may be larger than `size`."""

    radii: tuple[float, float]
    heights: tuple[float, float]
    size: float


@dataclass(frozen=True)
class Rod:
    """The surroundings of a line, out to `radius`, in which no element may be larger than `size`."""

    start: Vector
    end: Vector
    radius: float
    size: float


@dataclass(frozen=True)
class HoopGauge:
    """A circle on a part where the hoop stress is read, and what a ring formula gives there."""

    radius: float
    height: float
    formula: float
    slender: bool


@dataclass(frozen=True)
class Body:
    """A part to be solved. It rests on `bearings`, which can push but not pull.

    Stress within `corner_distance` of a sharp inside corner has no limit value and is set apart.
    """

    name: str
    material: Material
    bearings: tuple[Face, ...]
    cases: tuple[LoadCase, ...]
    element_size: float
    corner_distance: float
    refinements: tuple[Zone | Rod, ...] = ()
    hoop: HoopGauge | None = None
