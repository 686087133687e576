"""The lines, arcs and curves of a groove's section.

A section lies in the plane normal to the ball's path, with the path at the origin. Its coordinates
are `across` (towards the loaded flank) and `down` (towards the bottom). An angle is that of the
surface's inward normal, from `down` towards `across`; at a contact it is the contact angle.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import cos, pi, sin, tan
from typing import NamedTuple, Self

import numpy as np
import scipy
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats

Point = tuple[float, float]

_STEPS = 256  # along each segment; straight lines between them stay within a millionth of a radius of its offsets
_DEGREES = range(5, 15)  # of a curve through given points
_NEAR_ENOUGH = 5e-8  # of its length


class Places(NamedTuple):
    """Points of a section. `turning` is the rate at which the angle grows: the curvature, hollow positive."""

    across: Floats
    down: Floats
    angle: Floats
    turning: Floats

    def behind(self, distance: float) -> tuple[Floats, Floats]:
        """The points that lie this far within the metal; in the air, if it is negative."""
        return self.across + distance * np.sin(self.angle), self.down + distance * np.cos(self.angle)


@dataclass(frozen=True)
class Segment:
    """A line, or an arc whose normal turns from one angle to the other."""

    start: Point
    end: Point
    angles: tuple[float, float]

    @staticmethod
    def line(start: Point, end: Point, angle: float) -> "Segment":
        return Segment(start, end, (angle, angle))

    @staticmethod
    def arc(centre: Point, radius: float, start_angle: float, end_angle: float) -> "Segment":
        """A negative radius makes the material convex."""
        across, down = centre
        start, end = ((across + radius * sin(a), down + radius * cos(a)) for a in (start_angle, end_angle))
        return Segment(start, end, (start_angle, end_angle))

    @staticmethod
    def onwards(start: Point, angle: float, length: float, turning: float) -> "Segment":
        """The line or arc of this length that leaves a point at this angle."""
        turn = turning * length
        chord = length * _chord_over_arc(turn)
        end = start[0] + chord * cos(angle + turn / 2), start[1] - chord * sin(angle + turn / 2)
        return Segment(start, end, (angle, angle + turn))

    @property
    def start_angle(self) -> float:
        return self.angles[0]

    @property
    def end_angle(self) -> float:
        return self.angles[1]

    @property
    def turn(self) -> float:
        return self.end_angle - self.start_angle

    @property
    def length(self) -> float:
        chord = float(np.hypot(self.end[0] - self.start[0], self.end[1] - self.start[1]))
        return chord / _chord_over_arc(self.turn)

    @property
    def radius(self) -> float | None:
        """That of a circular arc; negative if the metal is convex."""
        return self.length / self.turn if self.turn else None

    def point(self, share: float) -> Point:
        """The point at this share of the way."""
        across, down, _, _ = self.at(share)
        return float(across), float(down)

    def at(self, shares: ArrayLike) -> Places:
        """Shares below 0 and above 1 carry the segment on."""
        shares = np.asarray(shares, dtype=float)
        length = self.length
        turn = self.turn * shares
        chord = length * shares * np.sinc(turn / (2 * pi))
        slope = self.start_angle + turn / 2
        turning = np.full_like(shares, self.turn / length if self.turn else 0)
        across, down = self.start
        return Places(across + chord * np.cos(slope), down - chord * np.sin(slope), self.start_angle + turn, turning)

    def split(self, share: float) -> tuple[Self, Self]:
        point = self.point(share)
        angle = float(self.at(share).angle)
        first = replace(self, end=point, angles=(self.start_angle, angle))
        return first, replace(self, start=point, angles=(angle, self.end_angle))

    def moved(self, across: float, down: float, scale: float = 1.0) -> Self:
        """It is first scaled about the origin."""
        start, end = ((scale * x + across, scale * y + down) for x, y in (self.start, self.end))
        return replace(self, start=start, end=end)

    def bezier(self) -> tuple[list[Point], list[float]]:
        """The control points and weights that give it exactly. An arc's middle one is where its tangents meet."""
        if self.turn == 0:
            return [self.start, self.end], [1, 1]
        tangent = self.length / self.turn * tan(self.turn / 2)
        across, down = self.start
        apex = across + tangent * cos(self.start_angle), down - tangent * sin(self.start_angle)
        return [self.start, apex, self.end], [1, cos(self.turn / 2), 1]


def _chord_over_arc(turn: float) -> float:
    """sin(θ/2) / (θ/2), for an arc that turns by θ."""
    return sin(turn / 2) / (turn / 2) if turn else 1.0


@dataclass(frozen=True)
class Curve(Segment):
    """A rational Bézier curve, whose curvature changes along it. A share is a value of its parameter.

    Its control points are its two ends, and the `handles` between them.
    """

    handles: tuple[Point, ...]
    weights: tuple[float, ...]

    @classmethod
    def of(cls, poles: Floats, weights: Floats) -> "Curve":
        """Weights in geometric progression only shift the parameter, so both ends get the weight one, as on an arc."""
        weights = weights / np.geomspace(weights[0], weights[-1], len(weights))
        start, *handles, end = (tuple(pole) for pole in poles.tolist())
        unturned = cls(start, end, (0.0, 0.0), tuple(handles), tuple(weights.tolist()))
        first, last = unturned.at([0, 1]).angle.tolist()
        return replace(unturned, angles=(first, last))

    @classmethod
    def through(cls, points: Floats) -> "Curve":
        """The polynomial of the least degree that follows these many, equally spaced points (n, 2)."""
        shares = np.linspace(0, 1, len(points))
        length = np.hypot(*np.diff(points, axis=0).T).sum()
        ends = points[[0, -1]]
        for degree in _DEGREES:
            basis = _bernstein(degree, shares)
            handles = np.linalg.lstsq(basis[:, 1:-1], points - basis[:, [0, -1]] @ ends)[0]
            poles = np.vstack([points[0], handles, points[-1]])
            if np.abs(basis @ poles - points).max() < _NEAR_ENOUGH * length:
                break
        return cls.of(poles, np.ones(len(poles)))

    @property
    def length(self) -> float:
        return float(Run.of([self]).lengths[-1])

    @property
    def radius(self) -> None:
        return None

    def at(self, shares: ArrayLike) -> Places:
        """z = n/w, for the polynomials n and w. So z' = (n' − z·w')/w, and z'' = (n'' − 2·z'·w' − z·w'')/w."""
        shares = np.asarray(shares, dtype=float)
        poles, weights = self.bezier()
        n, n1, n2 = _with_derivatives(np.array([complex(x, -y) for x, y in poles]) * weights, shares)
        w, w1, w2 = _with_derivatives(np.array(weights), shares)
        z = n / w
        z1 = (n1 - z * w1) / w
        z2 = (n2 - 2 * z1 * w1 - z * w2) / w
        return Places(z.real, -z.imag, np.angle(z1), (z2 / z1).imag / np.abs(z1))

    def split(self, share: float) -> tuple["Curve", "Curve"]:
        """By de Casteljau's algorithm."""
        poles, weights = self.bezier()
        rows = [np.c_[poles, np.ones(len(poles))] * np.array(weights)[:, None]]
        while len(rows[-1]) > 1:
            rows.append((1 - share) * rows[-1][:-1] + share * rows[-1][1:])
        halves = np.array([row[0] for row in rows]), np.array([row[-1] for row in reversed(rows)])
        first, second = (Curve.of(half[:, :2] / half[:, 2:], half[:, 2]) for half in halves)
        return first, second

    def moved(self, across: float, down: float, scale: float = 1.0) -> Self:
        handles = tuple((scale * x + across, scale * y + down) for x, y in self.handles)
        return replace(super().moved(across, down, scale), handles=handles)

    def bezier(self) -> tuple[list[Point], list[float]]:
        return [self.start, *self.handles, self.end], list(self.weights)


def _bernstein(degree: int, shares: Floats) -> Floats:
    k = np.arange(degree + 1)
    t = shares[..., None]
    return scipy.special.comb(degree, k) * t**k * (1 - t) ** (degree - k)


def _with_derivatives(poles: Floats, shares: Floats) -> tuple[Floats, Floats, Floats]:
    """A Bézier polynomial, and its first two derivatives."""
    n = len(poles) - 1
    return (
        _bernstein(n, shares) @ poles,
        n * _bernstein(n - 1, shares) @ np.diff(poles),
        n * (n - 1) * _bernstein(n - 2, shares) @ np.diff(poles, 2),
    )


@dataclass(frozen=True, eq=False)
class Run:
    """Segments end to end, at closely spaced `places`. Each joint is there twice.

    For each place, `lengths` has the way from the start, and `marks` its segment's number plus its share of that.
    """

    segments: tuple[Segment, ...]
    places: Places
    lengths: Floats
    marks: Floats

    @classmethod
    def of(cls, segments: Sequence[Segment]) -> "Run":
        shares = np.linspace(0, 1, _STEPS + 1)
        places = Places(*np.hstack([segment.at(shares) for segment in segments]))
        steps = np.hypot(np.diff(places.across), np.diff(places.down))
        marks = np.concatenate([number + shares for number in range(len(segments))])
        return cls(tuple(segments), places, np.r_[0, steps.cumsum()], marks)

    @property
    def joints(self) -> Floats:
        """The lengths at which one segment ends and the next begins."""
        return self.lengths[_STEPS : -1 : _STEPS + 1]

    def mark_where(self, rising: Floats, value: float) -> float:
        """The first place at which a quantity, given for each place, reaches this value."""
        return float(np.interp(value, np.maximum.accumulate(rising), self.marks))

    def at(self, mark: float) -> Places:
        segment, share = self.segment_at(mark)
        return segment.at(share)

    def up_to(self, mark: float) -> list[Segment]:
        segment, share = self.segment_at(mark)
        last, _ = segment.split(share)
        return [*self.segments[: self.segments.index(segment)], last]

    def on_from(self, mark: float) -> list[Segment]:
        segment, share = self.segment_at(mark)
        _, first = segment.split(share)
        return [first, *self.segments[self.segments.index(segment) + 1 :]]

    def points(self, lengths: Floats) -> tuple[Floats, Floats]:
        """The exact points, across and down, at about these lengths."""
        marks = np.interp(lengths, self.lengths, self.marks)
        numbers = np.minimum(marks.astype(int), len(self.segments) - 1)
        across, down = np.empty((2, *marks.shape))
        for number in np.flatnonzero(np.bincount(numbers.ravel())):
            own = numbers == number
            across[own], down[own], _, _ = self.segments[number].at(marks[own] - number)
        return across, down

    def segment_at(self, mark: float) -> tuple[Segment, float]:
        number = min(int(mark), len(self.segments) - 1)
        return self.segments[number], mark - number
