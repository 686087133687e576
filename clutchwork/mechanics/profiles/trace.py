"""An outline as its curvature describes it, and its fit to points by their true distances.

Places are complex numbers, across + i·up. An angle is the outline's slope, and it grows where that is hollow.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import scipy
from numpy.polynomial import legendre

from clutchwork.core.arrays import Complexes, Floats

_STEPS = 400  # along each piece


@dataclass(frozen=True)
class Piece:
    """It begins with a `corner`, by which the angle jumps, or else smoothly.

    `curvatures` are the terms of a Legendre series over its length: none for a straight, and one for an arc.
    """

    length: float
    corner: float | None
    curvatures: tuple[float, ...]


class Samples(NamedTuple):
    """Closely spaced places of a trace, with their lengths from its start."""

    places: Complexes
    angles: Floats
    curvatures: Floats
    lengths: Floats


@dataclass(frozen=True)
class Trace:
    """Before its first corner, if it has one, it runs level."""

    start: complex
    pieces: tuple[Piece, ...]

    def each_piece(self) -> Iterator[Samples]:
        """The places follow from the angles by Simpson's rule."""
        place, angle, length = self.start, 0.0, 0.0
        along = np.linspace(-1, 1, 2 * _STEPS + 1)
        for piece in self.pieces:
            series = piece.curvatures or (0.0,)
            turns = legendre.legval(along, legendre.legint(series, lbnd=-1)) * piece.length / 2
            angles = angle + (piece.corner or 0) + turns
            headings = np.exp(1j * angles)
            steps = (headings[:-1:2] + 4 * headings[1::2] + headings[2::2]) * piece.length / (6 * _STEPS)
            lengths = length + np.linspace(0, piece.length, _STEPS + 1)
            places = place + np.r_[0, steps.cumsum()]
            yield Samples(places, angles[::2], legendre.legval(along[::2], series), lengths)
            place, angle, length = places[-1], angles[-1], lengths[-1]

    def samples(self) -> Samples:
        return Samples(*(np.concatenate(values) for values in zip(*self.each_piece(), strict=True)))

    def distances(self, points: Complexes) -> Floats:
        """Each point's, from the circle of curvature at the nearest sample; positive in the air."""
        samples = self.samples()
        tree = scipy.spatial.KDTree(np.c_[samples.places.real, samples.places.imag])
        _, nearest = tree.query(np.c_[points.real, points.imag])
        local = (points - samples.places[nearest]) * np.exp(-1j * samples.angles[nearest])
        return local.imag - samples.curvatures[nearest] * local.real**2 / 2

    def fitted(self, points: Complexes, demands: Callable[["Trace"], Floats] | None = None) -> "Trace":
        """The trace of this make that lies nearest to the points, and starts at the first.

        `demands` gives further misfits, which are weighted already.
        """

        def misfits(numbers: Floats) -> Floats:
            trace = self._with_numbers(numbers)
            off_the_axis = (trace.start - points[0]).real
            return np.r_[trace.distances(points), off_the_axis, demands(trace) if demands else ()]

        return self._with_numbers(scipy.optimize.least_squares(misfits, self._numbers(), x_scale="jac", max_nfev=30).x)

    def _numbers(self) -> list[float]:
        """All that a fit may change. No point tells the last piece's length."""
        numbers = [self.start.real, self.start.imag, *(piece.length for piece in self.pieces[:-1])]
        for piece in self.pieces:
            numbers += [] if piece.corner is None else [piece.corner]
            numbers += piece.curvatures
        return numbers

    def _with_numbers(self, numbers: Floats) -> "Trace":
        given = iter(numbers.tolist())
        start = complex(next(given), next(given))
        lengths = [abs(next(given)) for _ in self.pieces[:-1]]
        lengths.append(abs(sum(piece.length for piece in self.pieces) - sum(lengths)))
        pieces = []
        for piece, length in zip(self.pieces, lengths, strict=True):
            corner = None if piece.corner is None else next(given)
            curvatures = tuple(next(given) for _ in piece.curvatures)
            pieces.append(replace(piece, length=length, corner=corner, curvatures=curvatures))
        return Trace(start, tuple(pieces))
