"""Gives the inside corners of parts their radii, and chamfers the edges of other parts that would sit on them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist, floor, hypot, inf, radians, tan
from typing import NamedTuple

import numpy as np

from clutchwork.geometry.features import Branches, Contour, Corner, Cut, FaceGroove, Holes, Keyway
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, closed
from clutchwork.mechanics.profiles import Point

# These are rules of our own.
_SHARE_OF_A_FACE = 0.3  # the most that a fillet or a chamfer takes of a face's width
_STEP = 0.05  # mm; a radius that has to be smaller than was asked is a multiple of this
_ON_A_JOURNAL = 0.03  # mm between two radii
_LARGEST_END_FLOAT = 0.5  # mm
_STRAIGHT = radians(1)  # an outline that turns by less has no corner

RADIUS_TOLERANCE = 0.05
"""How much larger a radius may be made, in mm. A chamfer clears that too."""

_SAME_PLACE = 1e-6  # mm


@dataclass(frozen=True)
class Radii:
    """The radius that is asked of a keyway's roots, and that of all other inside corners."""

    of_keyway: Callable[[Keyway], float]
    general: float


class _Vertex(NamedTuple):
    """A corner of a turned outline, between its neighbours. Each is the complex number radius + i·height."""

    before: complex
    at: complex
    after: complex
    inside: bool

    @property
    def place(self) -> Point:
        return self.at.real, self.at.imag

    @property
    def turn(self) -> float:
        return float(np.angle((self.after - self.at) / (self.at - self.before)))

    @property
    def room(self) -> float:
        """How far from it a fillet or a chamfer may reach."""
        return _SHARE_OF_A_FACE * min(abs(self.at - self.before), abs(self.after - self.at))

    def set_back(self, length: float) -> tuple[complex, complex]:
        """The points this far from it, on the edge before and on the edge after."""
        to_before = self.before - self.at
        to_after = self.after - self.at
        return self.at + length * to_before / abs(to_before), self.at + length * to_after / abs(to_after)


class _Circle(NamedTuple):
    """A corner as it lies in the assembly, round a parallel to the z axis."""

    axis: complex
    radius: float
    height: float

    @classmethod
    def placed(cls, place: Point, pose: Pose, centre: Point = (0, 0)) -> "_Circle":
        radius, height = place
        own_axis = complex(*centre).conjugate() if pose.flipped else complex(*centre)
        axis = (own_axis + complex(*pose.axis)) * np.exp(1j * pose.turn)
        return cls(complex(axis), radius, pose.height_of(height))

    def is_within(self, distance: float, other: "_Circle") -> bool:
        """Now, or once a part has slid along its journal by the end float."""
        coaxial = abs(self.axis - other.axis) < _SAME_PLACE
        across = abs(self.radius - other.radius)
        along = abs(self.height - other.height)
        if across < _ON_A_JOURNAL and along < _LARGEST_END_FLOAT + _SAME_PLACE:
            along = 0
        return coaxial and hypot(across, along) < distance


class _Edge(NamedTuple):
    """An outside corner of a part in the assembly."""

    part: str
    vertex: _Vertex
    circle: _Circle


def with_corners(parts: Sequence[Part], loaded: Collection[str], radii: Radii) -> tuple[Part, ...]:
    """The `loaded` parts get a radius in every inside corner, and the others in their keyways.

    A corner that has no room for the radius that is asked gets a smaller one.
    """
    assembly = _Assembly(parts)
    rounded = [assembly.rounded(part, radii, everywhere=part.name in loaded) for part in parts]
    return tuple(map(assembly.chamfered, rounded))


class _Assembly:
    """Keeps the chamfer that each edge needs, as the parts are rounded one by one."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._edges = [
            _Edge(part.name, vertex, _Circle.placed(vertex.place, pose))
            for part in parts
            if isinstance(part.shape, Turned)
            for vertex in _vertices(part.shape)
            if not vertex.inside
            for pose in part.poses
        ]
        self._chamfers: dict[str, dict[Point, float]] = {part.name: {} for part in parts}

    def rounded(self, part: Part, radii: Radii, everywhere: bool) -> Part:
        shape = part.shape
        if not isinstance(shape, Turned):
            return part
        general = radii.general if everywhere else 0.0
        cuts = (
            self._rooted(part, cut, radii.of_keyway(cut) if isinstance(cut, Keyway) else general) for cut in shape.cuts
        )
        finished = replace(
            shape,
            fillets=tuple(self._fillets(part, shape, general)),
            cuts=tuple(cuts),
            face_grooves=tuple(_with_pocket_root(groove, general) for groove in shape.face_grooves),
        )
        return replace(part, shape=finished)

    def chamfered(self, part: Part) -> Part:
        if not isinstance(part.shape, Turned):
            return part
        chamfers = tuple(Corner(place, size) for place, size in self._chamfers[part.name].items())
        return replace(part, shape=replace(part.shape, chamfers=chamfers))

    def _fillets(self, part: Part, shape: Turned, asked: float) -> Iterator[Corner]:
        for vertex in _vertices(shape):
            if not vertex.inside:
                continue
            room = min(vertex.room / tan(abs(vertex.turn) / 2), part.fillet_room)
            circles = [_Circle.placed(vertex.place, pose) for pose in part.poses]
            if radius := self._cleared(part, circles, fitted(asked, room)):
                yield Corner(vertex.place, radius)

    def _rooted(self, part: Part, cut: Cut, asked: float) -> Cut:
        radius = fitted(asked, cut.root_room)
        if isinstance(cut, Holes):
            bottoms = [
                _Circle.placed((cut.diameter / 2, height), pose, centre)
                for height in cut.heights
                for pose in part.poses
                for centre in cut.centres
            ]
            radius = self._cleared(part, bottoms, radius)
        return replace(cut, root_radius=radius)

    def _cleared(self, part: Part, corner: Sequence[_Circle], radius: float) -> float:
        """The radius that the edges of other parts in this corner can clear. They are chamfered for it."""

        def edges_within(distance: float) -> list[_Edge]:
            others = (edge for edge in self._edges if edge.part != part.name)
            return [edge for edge in others if any(edge.circle.is_within(distance, circle) for circle in corner)]

        room = min((edge.vertex.room for edge in edges_within(radius)), default=inf)
        radius = fitted(radius, max(room - RADIUS_TOLERANCE, 0))
        chamfer = round(radius + RADIUS_TOLERANCE, 6)
        for edge in edges_within(radius):
            sizes = self._chamfers[edge.part]
            sizes[edge.vertex.place] = max(chamfer, sizes.get(edge.vertex.place, 0))
        return radius


def _with_pocket_root(groove: FaceGroove, asked: float) -> FaceGroove:
    if not isinstance(groove, Branches) or not groove.centre:
        return groove
    room = _SHARE_OF_A_FACE * min(groove.centre, groove.centre_depth - groove.land)
    return replace(groove, centre_root_radius=fitted(asked, room))


def largest_chamfer(face: float) -> float:
    """The most that an edge is chamfered where it lies in the corner of a face of this width."""
    return _SHARE_OF_A_FACE * face + RADIUS_TOLERANCE


def fitted(asked: float, room: float) -> float:
    if asked <= room + _SAME_PLACE:
        return asked
    return round(_STEP * floor(room / _STEP + _SAME_PLACE), 6)


def _vertices(shape: Turned) -> Iterator[_Vertex]:
    points = [complex(*start) for start, end in shape.edges if dist(start, end) > _SAME_PLACE]
    for index, point in enumerate(points):
        vertex = _Vertex(points[index - 1], point, points[(index + 1) % len(points)], inside=False)
        if abs(vertex.turn) > _STRAIGHT:
            yield vertex._replace(inside=(vertex.turn < 0) == shape.anticlockwise)


def finished_outline(shape: Turned) -> Contour:
    """The outline with its fillets and chamfers, in (radius, height)."""
    fillets = dict(shape.fillets)
    chamfers = dict(shape.chamfers)
    finished: dict[Point, tuple[complex, ...]] = {}
    for vertex in _vertices(shape):
        if vertex.place in fillets:
            finished[vertex.place] = _arc(vertex, fillets[vertex.place])
        elif vertex.place in chamfers:
            finished[vertex.place] = vertex.set_back(chamfers[vertex.place])
    corners = (start for start, end in shape.edges if dist(start, end) > _SAME_PLACE)
    pieces = (finished.get(corner, (complex(*corner),)) for corner in corners)
    return closed(*(tuple((point.real, point.imag) for point in piece) for piece in pieces))


def _arc(vertex: _Vertex, radius: float) -> tuple[complex, complex, complex]:
    """Its start, middle and end. For the turn θ it begins r·tan(θ/2) from the corner, and passes r·(1/cos(θ/2) − 1)."""
    half_turn = abs(vertex.turn) / 2
    start, end = vertex.set_back(radius * tan(half_turn))
    bisector = start + end - 2 * vertex.at
    middle = vertex.at + radius * (1 / np.cos(half_turn) - 1) * bisector / abs(bisector)
    return start, complex(middle), end


def radii_of(shape: Turned) -> list[float]:
    """Those of all its rounded inside corners, but for the keyways'."""
    of_cuts = (cut.root_radius for cut in shape.cuts if not isinstance(cut, Keyway))
    of_pockets = (groove.centre_root_radius for groove in shape.face_grooves if isinstance(groove, Branches))
    return [radius for radius in (*(fillet.size for fillet in shape.fillets), *of_cuts, *of_pockets) if radius]
