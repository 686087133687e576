"""Finds the simplest outline that explains a table's points: straights, arcs and smooth curves, end to end.

Pressure follows curvature, which a curve through every point would take from their scatter. The method is our own.
Along the length s, the integral W of the slope has the curvature for its second derivative, and scatters as the points
do. So each make of outline is a linear regression of W, and Schwarz's criterion chooses among the makes.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from math import inf, log
from typing import NamedTuple

import numpy as np
import scipy
from numpy.polynomial import legendre

from clutchwork.core.arrays import Complexes, Floats
from clutchwork.mechanics.profiles.trace import Piece, Trace

_MOST_PIECES = 5
_MOST_TERMS = 6  # of one piece's curvature
_CHOOSING_POINTS = 80  # at most; between closer ones, scatter would pass for length
_FITTING_POINTS = 400
_FOLLOWED = 0.03  # of the tolerance: a scatter below this is not worth another term
_COST = 2  # of a term, over Schwarz's own, since many makes are tried
_TRIED_JOINTS = 48
_SLIGHT = 0.1  # rad: a corner of less is left out if the tolerance allows
_STANDS_OUT = 4
_WORST = 1e9  # stands for the score of a make that cannot be, in a search that needs a number
_SHORTEST = 0.01  # of the whole length: a piece


class _Make(NamedTuple):
    """A piece: where it `starts`, whether with a corner, and how many `terms` its curvature has."""

    starts: float
    corner: bool
    terms: int


_Makes = tuple[_Make, ...]


def smoothed(points: Complexes, tolerance: float) -> Trace:
    """The points are across + i·up, in their order. It may miss them by more than the tolerance."""
    regression = _Regression.of(_thinned(points, _CHOOSING_POINTS), _FOLLOWED * tolerance)
    makes = regression.simplest()
    trace = regression.trace(makes, start=complex(points[0])).fitted(fitting_points(points))
    for number, piece in enumerate(trace.pieces):
        may_be_a_gothic = number == 0 and (piece.corner or 0) > 0
        if piece.corner is not None and abs(piece.corner) < _SLIGHT and not may_be_a_gothic:
            pieces = (*trace.pieces[:number], replace(trace.pieces[number], corner=None), *trace.pieces[number + 1 :])
            without = replace(trace, pieces=pieces).fitted(fitting_points(points))
            if np.abs(without.distances(points)).max() <= tolerance:
                trace = without
    return trace


def fitting_points(points: Complexes) -> Complexes:
    return _thinned(points, _FITTING_POINTS)


def _thinned(points: Complexes, most: int) -> Complexes:
    """Evenly spaced ones, and the sharpest corners."""
    if len(points) <= most:
        return points
    steps = np.diff(points)
    lengths = np.r_[0, np.abs(steps).cumsum()]
    turns = np.abs(np.angle(steps[1:] / steps[:-1]))
    sharpest = np.argsort(-turns)[:_MOST_PIECES]
    corners = sharpest[turns[sharpest] > max(_SLIGHT, _STANDS_OUT**2 * np.median(turns))] + 1
    return points[np.union1d(np.searchsorted(lengths, np.linspace(0, lengths[-1], most)), corners)]


@dataclass(frozen=True, eq=False)
class _Regression:
    """W at the points' `lengths`. No make gains by following it more closely than `followed`."""

    lengths: Floats
    integrals: Floats
    followed: float

    @classmethod
    def of(cls, points: Complexes, followed: float) -> "_Regression":
        """A chord falls short of its arc by a 24th of its squared turn. Of its two ends' turns, one may be a corner."""
        chords = np.diff(points)
        slopes = np.unwrap(np.angle(chords))
        sizes = np.abs(chords)
        bends = np.abs(np.diff(slopes)) / (sizes[1:] + sizes[:-1]) * 2
        curvatures = np.minimum(np.r_[inf, bends], np.r_[bends, inf]) if len(bends) else 0
        steps = sizes * (1 + (curvatures * sizes) ** 2 / 24)
        return cls(np.r_[0, steps.cumsum()], np.r_[0, (slopes * steps).cumsum()], followed)

    @property
    def length(self) -> float:
        return float(self.lengths[-1])

    def simplest(self) -> _Makes:
        whole = ((_Make(0, corner, terms),) for corner in (False, True) for terms in range(_MOST_TERMS + 1))
        best: _Makes = min(whole, key=self._score)
        best = min(best, *map(self._improved, self._between_corners()), key=self._score)
        latest = best
        while len(latest) < _MOST_PIECES and self._fit(best)[1] > self.followed**2:
            pieces = len(latest)
            latest = min((self._improved(makes) for makes in self._with_a_joint(latest)), key=self._score)
            is_better = self._score(latest) < self._score(best)
            best = latest if is_better else best
            within_tolerance = self._fit(best)[1] < (self.followed / _FOLLOWED) ** 2
            if not is_better and (within_tolerance or len(latest) <= pieces):
                break
        return best

    def _between_corners(self) -> Iterator[_Makes]:
        """Straights, and arcs, between the points at which the outline turns far more than at their neighbours."""
        turns = np.abs(np.diff(np.diff(self.integrals) / np.diff(self.lengths)))
        beside = np.maximum(np.r_[0, turns][:-1], np.r_[turns, 0][1:])
        corners = self.lengths[1:-1][(turns > _SLIGHT) & (turns > _STANDS_OUT * beside)].tolist()
        for terms in (0, 1):
            for is_pointed in (False, True):
                yield _Make(0, is_pointed, terms), *(_Make(at, True, terms) for at in corners[: _MOST_PIECES - 1])

    def trace(self, makes: _Makes, start: complex) -> Trace:
        offset, *coefficients = self._fit(makes)[0].tolist()
        given = iter(coefficients)
        pieces = []
        for make, end in zip(makes, self._ends(makes), strict=True):
            corner = next(given) if make.corner else None
            pieces.append(Piece(end - make.starts, corner, tuple(next(given) for _ in range(make.terms))))
        return Trace(start + 1j * offset, tuple(pieces))

    def _ends(self, makes: _Makes) -> list[float]:
        return [*(make.starts for make in makes[1:]), self.length]

    def _fit(self, makes: _Makes) -> tuple[Floats, float]:
        """The coefficients, and the mean square of what they leave."""
        columns = [np.ones((len(self.lengths), 1))]
        for make, end in zip(makes, self._ends(makes), strict=True):
            half = (end - make.starts) / 2
            beyond_start = np.maximum(self.lengths - make.starts, 0)[:, None]
            if make.corner:
                columns.append(beyond_start)
            within = np.minimum(beyond_start / half, 2)
            terms = half**2 * within ** np.arange(_MOST_TERMS + 2) @ _twice_integrated()
            terms[:, 0] += 2 * half * np.maximum(self.lengths - end, 0)  # only the constant term turns it for good
            columns.append(terms[:, : make.terms])
        matrix = np.hstack(columns)
        coefficients = np.linalg.lstsq(matrix, self.integrals)[0]
        return coefficients, float(np.mean((matrix @ coefficients - self.integrals) ** 2))

    def _score(self, makes: _Makes) -> float:
        """Less is better. Some point must be left over to confirm a make, but for the straight between two."""
        count = len(self.lengths)
        numbers = sum(1 + make.corner + make.terms for make in makes)
        is_straight = len(makes) == 1 and makes[0].terms == 0
        shortest = min(end - make.starts for make, end in zip(makes, self._ends(makes), strict=True))
        pieces = zip(makes, self._ends(makes), strict=True)
        if any(self._points_on(make.starts, end) < 2 + make.terms for make, end in pieces):
            return inf
        if (numbers >= count and not is_straight) or shortest < _SHORTEST * self.length:
            return inf
        scatter = self._fit(makes)[1] * count / max(count - numbers, 1)
        return count * log(scatter + self.followed**2) + _COST * numbers * log(max(count, 3))

    def _points_on(self, start: float, end: float) -> int:
        """A point that lies at a joint counts on both sides."""
        slack = _SHORTEST * self.length
        return int(self.lengths.searchsorted(end + slack) - self.lengths.searchsorted(start - slack))

    def _with_a_joint(self, makes: _Makes) -> Iterator[_Makes]:
        """At its best place: between pieces like those there are, between arcs, and between straights."""
        evenly = np.linspace(0, self.length, _TRIED_JOINTS + 2)[1:-1]
        places = evenly if len(self.lengths) > _TRIED_JOINTS / 2 else np.r_[evenly, self.lengths[1:-1]]
        as_arcs = tuple(make._replace(terms=1) for make in makes)
        as_straights = tuple(make._replace(corner=True, terms=0) for make in makes)
        for template, corner in (
            (makes, True),
            (makes, False),
            (as_arcs, True),
            (as_arcs, False),
            (as_straights, True),
        ):
            yield min((_split(template, place, corner) for place in places.tolist()), key=self._score)

    def _improved(self, makes: _Makes) -> _Makes:
        """Changes one thing at a time, while that helps."""
        best = self._with_joints_moved(makes)
        while self._score(best) < inf:
            promising = sorted(_neighbours(best), key=self._score)[:3]
            better = min(map(self._with_joints_moved, promising), key=self._score)
            if self._score(better) > self._score(best) - 1:
                break
            best = better
        return best

    def _with_joints_moved(self, makes: _Makes) -> _Makes:
        if self._score(makes) == inf:
            return makes
        for number in range(1, len(makes)):
            starts = makes[number].starts
            room = 1.01 * _SHORTEST * self.length
            reach = 4 * self.length / _TRIED_JOINTS
            low = max(starts - reach, makes[number - 1].starts + room)
            high = min(starts + reach, self._ends(makes)[number] - room)
            if low < high:
                found = scipy.optimize.minimize_scalar(
                    lambda place, m=makes, n=number: min(self._score(_changed(m, n, starts=place)), _WORST),
                    bounds=(low, high),
                    options={"xatol": self.followed},
                )
                makes = min(makes, _changed(makes, number, starts=float(found.x)), key=self._score)
        return makes


@cache
def _twice_integrated() -> Floats:
    """Each column is a Legendre polynomial, integrated twice from −1, as a power series in the way from there."""
    columns = np.zeros((_MOST_TERMS + 2, _MOST_TERMS))
    for degree in range(_MOST_TERMS):
        shifted = legendre.Legendre.basis(degree, domain=(0, 2)).convert(kind=np.polynomial.Polynomial)
        columns[: degree + 3, degree] = shifted.integ(2).coef
    return columns


def _changed(makes: _Makes, number: int, **changes: float) -> _Makes:
    return (*makes[:number], makes[number]._replace(**changes), *makes[number + 1 :])  # type: ignore[arg-type]


def _split(makes: _Makes, place: float, corner: bool) -> _Makes:
    before = [make for make in makes if make.starts < place]
    return (*before, _Make(place, corner, before[-1].terms), *makes[len(before) :])


def _neighbours(makes: _Makes) -> Iterator[_Makes]:
    for number, make in enumerate(makes):
        yield _changed(makes, number, corner=not make.corner)
        for terms in range(min(make.terms + 2, _MOST_TERMS) + 1):
            if terms != make.terms:
                yield _changed(makes, number, terms=terms)
        if number:
            yield (*makes[:number], *makes[number + 1 :])
