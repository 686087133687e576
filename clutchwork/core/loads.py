"""What a family tells the solver about a part: where balls press, and what holds it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Mask, Vector
from clutchwork.core.material import Material

UP = (0.0, 0.0, 1.0)
DOWN = (0.0, 0.0, -1.0)

ON_A_FACE = 1e-5  # mm; the mesher puts corners on the CAD surface to within its tolerance
_FACING = 0.99  # the least cosine between two normals that look the same way


@dataclass(frozen=True)
class Hertz:
    """Hertz's solution of one contact. `valid` says whether his assumptions hold; `reason`, why not.

    `curvatures` are the gap's, the smaller first, and `modulus` is the contact's E*.
    """

    peak_pressure: float
    semi_major: float
    semi_minor: float
    approach: float
    max_von_mises: float
    max_shear: float
    von_mises_depth: float
    curvatures: tuple[float, float]
    modulus: float
    valid: bool = True
    reason: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class TrueSurface:
    """The shape round a ball's contact. `points` gives it at lengths from there: in the direction `across`, and along.

    It `hugs_across` if Hertz's major axis lies that way. In a groove `across` leads to the lip, and the contact has an
    `angle` from the bottom. The lip is part of the shape, but a sharp edge is not.
    """

    points: Callable[[Floats, Floats], Floats]
    across: Vector
    hugs_across: bool
    angle: float | None = None
    cut_by_a_sharp_edge: bool = False


class Moment(NamedTuple):
    """A place in a slip cycle: the name of a contact's `history`, and the halves' relative `turn` in radians."""

    history: str
    turn: float


@dataclass(frozen=True)
class Contact:
    """A ball, a roller or a strip pressed on a part, in the part's own coordinates.

    `direction` points from the ball's centre to the contact. `others` lists the other balls that make
    the same contact, each as a turn about the z axis and its force over this one's. `drag` is the
    friction force on the part over the normal force, for a ball that slides. `counterpart` names what
    presses, which is made of `counterpart_material`.
    """

    part: str
    name: str
    force: float
    centre: Vector
    radius: float
    direction: Vector
    major_axis: Vector
    counterpart_material: Material
    hertz: Hertz
    edge_contact: bool = False
    others: tuple[tuple[float, float], ...] = ()
    drag: Vector = (0.0, 0.0, 0.0)
    counterpart: str = "ball"
    site: str = ""  # which of its part's contacts this is, at whatever position of a cycle
    cut_off: str = ""  # what takes load from beyond the end of its patch, if anything does
    moment: Moment | None = None

    load_exponent: ClassVar[int]
    """The load grows as the peak pressure to this power."""

    @property
    def point(self) -> Floats:
        """Where it touches the part; for a line, its middle."""
        return np.add(self.centre, self.radius * np.array(self.direction))

    @property
    def repeats(self) -> tuple[tuple[float, float], ...]:
        """The turn and the share of the force of this contact itself, and then of the `others`."""
        return (0.0, 1.0), *self.others


@dataclass(frozen=True)
class PointContact(Contact):
    """A ball, whose patch is about an ellipse."""

    surface: TrueSurface | None = field(default=None, compare=False, repr=False)

    load_exponent = 3

    def under(self, force: float) -> "PointContact":
        """The same contact with another force. Whether Hertz holds is not judged anew."""
        growth = float(np.cbrt(force / self.force))
        hertz = self.hertz
        scaled = replace(
            hertz,
            peak_pressure=growth * hertz.peak_pressure,
            semi_major=growth * hertz.semi_major,
            semi_minor=growth * hertz.semi_minor,
            approach=growth**2 * hertz.approach,
            max_von_mises=growth * hertz.max_von_mises,
            max_shear=growth * hertz.max_shear,
            von_mises_depth=growth * hertz.von_mises_depth,
        )
        return replace(self, force=force, hertz=scaled)


@dataclass(frozen=True, kw_only=True)
class LineContact(Contact):
    """A cylinder of this `length` about `major_axis`, whose patch is a band. `crown` is the relief at each end.

    To be resolved, it must stand parallel to the z axis, from z = 0 to its length.
    """

    length: float
    crown: float = 0.0

    load_exponent = 2


@dataclass(frozen=True)
class Flat:
    """The part of a plane face with this outward normal that lies within the given ranges."""

    normal: Vector
    offset: float  # along the normal, from the origin
    radii: tuple[float, float]
    heights: tuple[float, float] = (-float("inf"), float("inf"))
    towards: Vector = (0.0, 0.0, 0.0)  # keeps only what lies on this side of the origin

    def spans(self, points: Floats) -> Mask:
        """Which points lie within its ranges."""
        inner, outer = self.radii
        radii = np.hypot(points[..., 0], points[..., 1])
        return _between(self.heights, points) & (radii >= inner) & (radii <= outer) & (points @ self.towards >= 0)

    def holds(self, points: Floats, normals: Floats, tolerance: float) -> Mask:
        """Which points of a surface, with these normals, lie on it."""
        in_its_plane = np.abs(points @ self.normal - self.offset) < tolerance
        return self.spans(points) & in_its_plane & (normals @ self.normal > _FACING)


@dataclass(frozen=True)
class Round:
    """A length of a bore or a journal, about the z axis or a parallel to it.

    As a support, one that is `clamped` also holds by friction, round the axis and along it.
    """

    radius: float
    heights: tuple[float, float]
    centre: tuple[float, float] = (0.0, 0.0)
    clamped: bool = False

    def spans(self, points: Floats) -> Mask:
        return _between(self.heights, points)

    def holds(self, points: Floats, normals: Floats, tolerance: float) -> Mask:
        from_axis = points[:, :2] - self.centre
        on_its_cylinder = np.abs(np.linalg.norm(from_axis, axis=1) - self.radius) < tolerance
        facing = np.abs((normals[:, :2] * from_axis).sum(axis=1)) > _FACING * self.radius
        return self.spans(points) & on_its_cylinder & facing


def _between(heights: tuple[float, float], points: Floats) -> Mask:
    lowest, highest = heights
    return (points[..., 2] >= lowest) & (points[..., 2] <= highest)


Face = Flat | Round


def end_faces(heights: tuple[float, float], radius: float) -> tuple[Face, Face]:
    """A part's two ends, out to a radius, as supports for what axial force is left over."""
    start, end = heights
    return Flat(DOWN, -start, (0, radius)), Flat(UP, end, (0, radius))


@dataclass(frozen=True)
class LoadCase:
    """The loads on one part at one position of the coupling. `spread` forces act evenly on a face.

    `pushes` are contacts that only load the part: their patches are not resolved, nor their stresses rated.
    A case that is there `for_cuts`, at these places, rates the nominal stress only on the faces that a user made.
    """

    name: str
    contacts: tuple[Contact, ...]
    spread: tuple[tuple[Face, Vector], ...] = ()
    speed: float = 0.0  # about the z axis, rad/s
    pushes: tuple[Contact, ...] = ()
    for_cuts: tuple[Vector, ...] = ()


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
class Trail:
    """Places along a curve or on a wall, about one element apart, at which no element may be larger than `size`."""

    places: tuple[Vector, ...]
    size: float


@dataclass(frozen=True)
class Gauge:
    """A circle on a part where a stress is read in the first load case, and what `method` gives there.

    It reads the largest size of that stress round the circle, or the size of its `mean`. The method is
    made for `slender` bodies. A `rated` gauge is a check of its own, and reads every load case.
    """

    stress: Literal["hoop", "radial", "axial", "shear"]
    radius: float
    height: float
    formula: float
    method: str
    slender: bool
    mean: bool = False
    rated: bool = False

    @property
    def label(self) -> str:
        return f"mean {self.stress} stress" if self.mean else f"{self.stress} stress"

    def axes(self, radial: Floats) -> tuple[Floats, Floats]:
        """The normal of the face that its stress acts on, and that stress's direction, at these radial directions."""
        axial = np.broadcast_to([0.0, 0.0, 1.0], radial.shape)
        hoop = np.cross(axial, radial)
        return {
            "hoop": (hoop, hoop),
            "radial": (radial, radial),
            "axial": (axial, axial),
            "shear": (hoop, axial),
        }[self.stress]


class FaceMark(NamedTuple):
    """What tells one face of a solid from the others, in any program that reads it."""

    centre: Vector
    area: float


@dataclass(frozen=True)
class Body:
    """A part to be solved. It rests on `supports`, which can push but not pull.

    The nominal stress is taken `corner_distance` from inside corners, and a smaller radius is a notch. If the
    part `winds_up`, its twist in the first load case counts towards the coupling's torsional stiffness.

    A part that a user edited has `new_faces` and `thin_walls`. Its old faces may be off by the `face_tolerance`.
    """

    name: str
    material: Material
    supports: tuple[Face, ...]
    cases: tuple[LoadCase, ...]
    element_size: float
    corner_distance: float
    refinements: tuple[Zone | Rod, ...] = ()
    gauge: Gauge | None = None
    winds_up: bool = False
    key_heights: tuple[float, float] | None = None
    new_faces: tuple[FaceMark, ...] = ()
    thin_walls: tuple[Trail, ...] = ()
    face_tolerance: float = ON_A_FACE

    def with_resultants_only(self) -> "Body":
        """The same body, with no contact to be resolved."""
        cases = (replace(case, contacts=(), pushes=(*case.contacts, *case.pushes)) for case in self.cases)
        return replace(self, cases=tuple(cases), gauge=None, winds_up=False)
