"""Where a user's solid differs from the drawn part."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from clutchwork.core.arrays import Floats, Ints, as_vector, unit
from clutchwork.core.loads import FaceMark
from clutchwork.geometry.edited import SAME_SURFACE, Edited
from clutchwork.geometry.files import measured, solid_named
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.importing import solid_in
from clutchwork.geometry.measure import volume
from clutchwork.geometry.sampling import Samples
from clutchwork.geometry.shapes import Cylinder, Shape, Shoulder, Turned
from clutchwork.geometry.sounding import Side, Sounding
from clutchwork.geometry.volumes import Blank

_TO_FIND_A_FACE = 4  # samples
_TO_TELL_A_FACE = 24  # whatever changes a face leaves a wholly new one beside it
_TO_SHARE_A_FACE = 150
_MOSTLY = 0.7  # of a new face's samples; the rest of a fillet may lie on the drawn faces that it runs into
_ALIGNED = 0.9999  # the cosine between two directions that are one
_DECIMALS = 3  # of a mm
_POINTS_ON_AN_EDGE = 65


@lru_cache(maxsize=24)
def sounding_of(name: str, shape: Shape) -> Sounding:
    return Sounding(solid_named(name, shape).solid)


def place(point: Floats) -> str:
    return f"({', '.join(f'{round(x, 1) + 0.0:g}' for x in point)})"


def middle_of(samples: Samples) -> str:
    """The place of the sample that is nearest to their mean."""
    points = samples.points
    return place(points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()])


@dataclass(frozen=True, eq=False)
class Differences:
    """The drawn `shape`, and the user's `file` for it."""

    file: SolidFile
    shape: Turned
    drawn: Sounding
    edited: Sounding

    @cached_property
    def _changed(self) -> tuple[Samples, Ints]:
        """The samples of the user's faces that are not all drawn ones, and where each lies in the drawn part."""
        samples = self.edited.samples
        few = samples.thinned(_TO_TELL_A_FACE)
        changed = samples[np.isin(samples.faces, few.faces[self.drawn.sides_of(few) != Side.ON])]
        return changed, self.drawn.sides_of(changed)

    def _lying(self, *sides: Side) -> Samples:
        changed, found = self._changed
        return changed[np.isin(found, sides)]

    @cached_property
    def new(self) -> Samples:
        """The surface that the drawn part does not have."""
        return self._lying(Side.OUTSIDE, Side.INSIDE)

    @property
    def share_in_place(self) -> float:
        """Roughly, of the drawn surface."""
        few = self.drawn.samples.thinned(_TO_FIND_A_FACE)
        return float(few.areas[self.edited.sides(few.points, few.normals) == Side.ON].sum() / few.areas.sum())

    @cached_property
    def extent(self) -> Blank:
        points = np.vstack([self.edited.samples.points, *self._along_edges(None)])
        x, y, z = points.T
        return Blank(volume(self.edited.solid), _rounded(np.hypot(x, y).max()), (_rounded(z.min()), _rounded(z.max())))

    @property
    def added(self) -> Samples:
        """The surface of the metal that was added."""
        return self._lying(Side.OUTSIDE)

    @property
    def cut(self) -> Samples:
        """The surface that was laid open."""
        return self._lying(Side.INSIDE)

    @cached_property
    def spread(self) -> Samples:
        """Enough of the drawn part's samples to tell what share of each face is left."""
        return self.drawn.samples.thinned(_TO_SHARE_A_FACE)

    @cached_property
    def fates(self) -> Ints:
        """Where each of those lies now: on the surface still, covered, or in the air."""
        return self.edited.sides_of(self.spread)

    @property
    def lost(self) -> Samples:
        return self.spread[self.fates != Side.ON]

    @property
    def kept(self) -> Samples:
        return self.spread[self.fates == Side.ON]

    @property
    def marks(self) -> tuple[FaceMark, ...]:
        """Of the new faces. One that only goes on from a drawn face is not among them."""
        faces = self.edited.solid.Faces()
        counts = np.bincount(self.edited.samples.faces)
        numbers, new_counts = np.unique(self.new.faces, return_counts=True)
        new_faces = (faces[number] for number in numbers[new_counts > _MOSTLY * counts[numbers]])
        return tuple(FaceMark(as_vector(face.Center().toTuple()), face.Area()) for face in new_faces)

    @cached_property
    def edited_shape(self) -> Edited:
        kept = self.kept
        size, about_its_centre, (x, y) = measured(self.edited.solid, self.extent.volume)
        return Edited(
            **vars(self.shape),
            file=self.file,
            volume=size,
            second_moment=about_its_centre + size * (x**2 + y**2),
            radius=self.extent.radius,
            heights=self.extent.heights,
            new_cylinders=tuple(self._new_cylinders()),
            new_shoulders=tuple(self._new_shoulders()),
            gone_cylinders=tuple(each for each in self.shape.cylinders if self._is_gone(each, kept)),
            gone_shoulders=tuple(each for each in self.shape.shoulders if self._is_gone(each, kept)),
        )

    def _is_gone(self, face: Cylinder | Shoulder, kept: Samples) -> bool:
        return bool(len(on_turned_face(self.spread, face))) and not len(on_turned_face(kept, face))

    def _along_edges(self, face: int | None) -> Iterator[Floats]:
        """Points on the edges of one face, or of all."""
        solid = self.edited.solid
        for edge in (solid if face is None else solid.Faces()[face]).Edges():
            if edge.Length() > SAME_SURFACE:
                first, last = edge.bounds()
                steps = np.linspace(first, last, _POINTS_ON_AN_EDGE)
                yield np.array([point.toTuple() for point in edge.positions(steps, "parameter")])

    def _new_faces(self) -> Iterator[tuple[int, Samples]]:
        return ((int(face), self.new[self.new.faces == face]) for face in np.unique(self.new.faces))

    def _new_cylinders(self) -> Iterator[Cylinder]:
        for face, own in self._new_faces():
            outwards = (own.normals * unit(own.points * [1, 1, 0])).sum(axis=1)
            if np.ptp(own.radii) < SAME_SURFACE and np.abs(outwards).min() > _ALIGNED:
                heights = np.vstack(list(self._along_edges(face)))[:, 2]
                low, high = _rounded(heights.min()), _rounded(heights.max())
                yield Cylinder(_rounded(own.radii.mean()), bool(outwards[0] > 0), low, high)

    def _new_shoulders(self) -> Iterator[Shoulder]:
        for face, own in self._new_faces():
            if np.ptp(own.heights) < SAME_SURFACE and np.abs(own.normals[:, 2]).min() > _ALIGNED:
                x, y, _ = np.vstack(list(self._along_edges(face))).T
                inner, outer = _rounded(np.hypot(x, y).min()), _rounded(np.hypot(x, y).max())
                yield Shoulder(_rounded(own.heights.mean()), bool(own.normals[0, 2] > 0), inner, outer)


def on_turned_face(samples: Samples, face: Cylinder | Shoulder) -> Samples:
    if isinstance(face, Cylinder):
        across, along = samples.radii - face.radius, samples.heights
        low, high = face.low, face.high
    else:
        across, along = samples.heights - face.height, samples.radii
        low, high = face.inner, face.outer
    return samples[(np.abs(across) < SAME_SURFACE) & (along > low) & (along < high)]


def _rounded(length: float) -> float:
    return round(float(length), _DECIMALS) + 0.0


@lru_cache(maxsize=8)
def differences(name: str, shape: Turned, file: SolidFile) -> Differences:
    return Differences(file, shape, sounding_of(name, shape), Sounding(solid_in(file)))
