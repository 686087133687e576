"""The pressure between a ball and a surface of any shape, with both taken as elastic half-spaces.

The ball is covered with rectangular cells in the stereographic plane that touches it on its load line: x runs across
the groove, and y along it. Each cell has an even pressure, whose deflections are Love's (Johnson, Contact Mechanics,
1985, sections 3.3 and 5.9). The gap is measured along rays from the ball's centre, and the ball shifts until the
resultant is its force. The cells are narrow only where a sharp bend of the surface raises a ridge of pressure.
"""

import pickle
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from math import ceil
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from clutchwork.core.arrays import Floats, Mask, contact_axes
from clutchwork.core.contact_results import Crest, HalfSpace
from clutchwork.core.loads import PointContact, TrueSurface

_ROWS = 17  # of cells across the groove, where there is no ridge
_COLUMNS = 13
_MARGIN = 1.25  # the first grid over Hertz's patch
_GROWTH = 1.3  # of a grid whose border the patch has reached
_MOST_GRIDS = 7
_CELLS_TO_A_RIDGE = 4  # to its half-width
_GRADING = 0.35  # of the cells' width with their distance from a ridge

_EDGE = 2  # over the ball's curvature: a gap that is curved more sharply is at an edge; our own rule
_LEAST_PATCH = 2e-3  # of the ball's radius
_CLOSER = 8  # times, where an edge begins
_SCANNED = 801  # places across the groove, at which the surface's shape is first read
_FURTHEST = 1.5  # in the ball's radii; a patch that reaches further has wrapped round it
_OUT_OF_SIGHT = 100  # in the ball's radii; the plane has its far side at infinity
_SAMPLES_TO_A_ROW = 3
_SAMPLES_ALONG = 81
_MOST_PASSES = 40


@dataclass(frozen=True, eq=False)
class _Scan:
    """The gap on the line y = 0: at the surface's `lengths` across, which lie at `x`."""

    lengths: Floats
    x: Floats
    gaps: Floats

    @cached_property
    def curvatures(self) -> Floats:
        return np.asarray(np.gradient(np.gradient(self.gaps, self.x), self.x))


@dataclass(frozen=True, eq=False)
class _Grid:
    """The lines between the cells, on a ball of this radius. Those in y are evenly spaced."""

    x_lines: Floats
    y_lines: Floats
    radius: float

    @cached_property
    def x(self) -> Floats:
        return (self.x_lines[1:] + self.x_lines[:-1]) / 2

    @cached_property
    def y(self) -> Floats:
        return (self.y_lines[1:] + self.y_lines[:-1]) / 2

    @cached_property
    def scale(self) -> Floats:
        """Length on the ball over length in the plane."""
        return 1 / (1 + (self.x[:, None] ** 2 + self.y**2) / (4 * self.radius**2))

    @cached_property
    def plane_areas(self) -> Floats:
        return np.outer(np.diff(self.x_lines), np.diff(self.y_lines))

    @cached_property
    def rays(self) -> Floats:
        """From the ball's centre to each cell."""
        scale = self.scale
        return np.stack([scale * self.x[:, None] / self.radius, scale * self.y / self.radius, 2 * scale - 1], axis=-1)

    def compliances(self, modulus: float) -> Floats:
        """Each cell's deflection under a unit force on each: the mean of 1/(π·E*·chord) over the loaded cell.

        A chord is the distance in the plane times the root of both ends' scales.
        """
        columns = len(self.y)
        u = (self.x_lines - self.x[:, None])[..., None]
        v = (np.arange(columns + 1) - 0.5) * (self.y_lines[1] - self.y_lines[0])
        at_corners = u * np.arcsinh(v / np.abs(u)) + v * np.arcsinh(u / np.abs(v))
        over_cells = np.diff(np.diff(at_corners, axis=1), axis=2)
        apart = np.abs(np.subtract.outer(np.arange(columns), np.arange(columns)))
        compliances = over_cells.take(apart, axis=2).transpose(0, 2, 1, 3).reshape(self.scale.size, -1)
        weights = self.scale.ravel() ** -0.5
        compliances *= weights[:, None]
        compliances *= weights / (np.pi * modulus * self.plane_areas.ravel())
        return compliances


def pressure_between(contact: PointContact) -> HalfSpace | None:
    """None if its surface is not known, if it is all but unloaded, or if no patch on the ball's near side bears it."""
    if contact.surface is None or contact.force <= 0 or contact.hertz.semi_major < _LEAST_PATCH * contact.radius:
        return None
    # Variants of a design, such as those at other frictions, often have the same contact on the same surface.
    problem = _Problem(replace(contact, drag=(0, 0, 0), others=()), pickle.dumps(contact.surface))
    with _libraries().limit(limits=1):  # on matrices this small, more threads only wait for each other
        return _solved(problem)


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


class _Problem(NamedTuple):
    """Contacts are compared without their surfaces, so this has the surface's bytes too."""

    contact: PointContact
    surface: bytes


@lru_cache(maxsize=256)
def _solved(problem: _Problem) -> HalfSpace | None:
    contact = problem.contact
    surface = contact.surface
    assert surface is not None
    semi_across, semi_along, curvature_across, _ = _hertz_on(contact, surface)
    axes = contact_axes(contact.direction, surface.across)
    reach = np.full(2, _MARGIN)  # towards each end in x, over Hertz's patch
    width = 2 * _MARGIN * semi_along / _COLUMNS
    columns = np.full(2, _COLUMNS / 2)  # to each side
    for _ in range(_MOST_GRIDS):
        scan = _scanned(contact, surface, axes, 2 * reach.max() * semi_across)
        ends = _ends(scan, curvature_across * (reach * semi_across) ** 2 / 2)
        before, after = columns
        grid = _Grid(_x_lines(contact, scan, ends), width * np.arange(-before, after + 0.5), contact.radius)
        gaps = _gaps(contact, surface, axes, scan, grid)
        within_hertz = (grid.x[:, None] / semi_across) ** 2 + (grid.y / semi_along) ** 2 < 1
        first_guess = within_hertz & (gaps < contact.hertz.approach)
        forces = _cell_forces(grid, gaps, contact.force, contact.hertz.modulus, first_guess)
        if forces is None:
            return None
        at_ends = forces[[0, -1]].any(axis=1)
        at_sides = forces[:, [0, -1]].any(axis=0)
        if not at_ends.any() and not at_sides.any():
            return _result(grid, scan, forces)
        reach = np.where(at_ends, _GROWTH * reach, reach)
        columns = np.where(at_sides, columns + np.ceil((_GROWTH - 1) * columns), columns)
    return None


class _Ellipse(NamedTuple):
    """Hertz's semi-axes across the groove and along it, and his gap's curvatures."""

    semi_across: float
    semi_along: float
    curvature_across: float
    curvature_along: float

    def gaps(self, x: Floats, y: Floats) -> Floats:
        return (self.curvature_across * x**2 + self.curvature_along * y**2) / 2


def _hertz_on(contact: PointContact, surface: TrueSurface) -> _Ellipse:
    hertz = contact.hertz
    flatter, sharper = hertz.curvatures
    if surface.hugs_across:
        return _Ellipse(hertz.semi_major, hertz.semi_minor, flatter, sharper)
    return _Ellipse(hertz.semi_minor, hertz.semi_major, sharper, flatter)


def _seen_from_the_ball(contact: PointContact, axes: Floats, points: Floats) -> tuple[Floats, Floats, Floats]:
    """The points' x and y, and their gaps."""
    local = axes @ points.reshape(-1, 3).T - (axes @ contact.centre)[:, None]
    x, y, z = local.reshape(3, *points.shape[:-1])
    distances = np.sqrt(x**2 + y**2 + z**2)
    to_plane = 2 * contact.radius / (distances + z)
    return to_plane * x, to_plane * y, distances - contact.radius


def _scanned(contact: PointContact, surface: TrueSurface, axes: Floats, reach: float) -> _Scan:
    """It is read again, more closely, where an edge begins."""

    def read(lengths: Floats) -> _Scan:
        x, _, gaps = _seen_from_the_ball(contact, axes, surface.points(lengths, np.zeros(1))[:, 0])
        known = np.flatnonzero(np.isfinite(x))
        in_sight = known[np.r_[True, np.diff(np.maximum.accumulate(x[known])) > 0]]
        return _Scan(lengths[in_sight], x[in_sight], gaps[in_sight])

    first = read(np.linspace(-1, 1, _SCANNED) * min(reach, _FURTHEST * contact.radius))
    at_an_edge = first.curvatures * contact.radius > _EDGE
    near_a_jump = np.flatnonzero(np.convolve(np.diff(at_an_edge), np.ones(7), "same"))
    if not len(near_a_jump):
        return first
    steps = np.diff(first.lengths)[near_a_jump, None] * np.arange(1, _CLOSER) / _CLOSER
    return read(np.sort(np.r_[first.lengths, (first.lengths[near_a_jump, None] + steps).ravel()]))


def _ends(scan: _Scan, largest_gaps: Floats) -> tuple[float, float]:
    """The x on each side at which the gap first grows to its largest."""
    middle = int(np.abs(scan.x).argmin())
    first, last = (
        float(np.interp(largest, np.maximum.accumulate(scan.gaps[side]) - scan.gaps[middle], scan.x[side]))
        for largest, side in zip(largest_gaps, (slice(middle, None, -1), slice(middle, None)), strict=True)
    )
    return first, last


def _x_lines(contact: PointContact, scan: _Scan, ends: tuple[float, float]) -> Floats:
    """A ridge of the pressure p, where the gap has the curvature κ, has the half-width 2p/(E*·κ)."""
    first, last = ends
    usual = (last - first) / _ROWS
    curvatures = scan.curvatures
    ridge_times_curvature = 2 * contact.hertz.peak_pressure / contact.hertz.modulus
    sharp = _CELLS_TO_A_RIDGE * usual * curvatures > ridge_times_curvature
    x = np.linspace(first, last, _SCANNED)
    widths = np.full_like(x, usual)
    for side in ((first < scan.x) & (scan.x < 0), (scan.x >= 0) & (scan.x < last)):
        if (bend := sharp & side).any():
            half_width = ridge_times_curvature / curvatures[bend].max()
            at_the_bend = scan.x[bend & (curvatures > curvatures[bend].max() / 2)]
            begins = at_the_bend[np.abs(at_the_bend).argmin()]
            beyond = np.maximum(np.abs(x - begins) - half_width, 0)
            widths = np.minimum(widths, half_width / _CELLS_TO_A_RIDGE + _GRADING * beyond)
    counts = np.r_[0, (np.diff(x) * 2 / (widths[1:] + widths[:-1])).cumsum()]
    return np.interp(np.linspace(0, counts[-1], ceil(counts[-1] - 1e-6) + 1), counts, x)


def _gaps(contact: PointContact, surface: TrueSurface, axes: Floats, scan: _Scan, grid: _Grid) -> Floats:
    """At the cells' centres; infinite where there is no surface. Its lines along the groove are followed to each y."""
    steps = np.arange(_SAMPLES_TO_A_ROW * len(grid.x) * 2 + 1) / (_SAMPLES_TO_A_ROW * 2)
    sampled_x = np.interp(steps[1::2], np.arange(len(grid.x_lines)), grid.x_lines)
    margin = np.linspace(0, np.abs(grid.y_lines).max() / 2, 5)[1:]  # the lines run askew
    sampled_x = np.r_[sampled_x[0] - margin[::-1], sampled_x, sampled_x[-1] + margin]
    across = np.unique(np.interp(sampled_x, scan.x, scan.lengths))

    # Round a bend the flank is far shorter than the path, so the samples crowd near the contact and reach far.
    near = np.abs(grid.y_lines).max() / 2
    along = near * np.sinh(np.linspace(-1, 1, _SAMPLES_ALONG) * np.arcsinh(_FURTHEST * contact.radius / near))
    x, y, gaps = _seen_from_the_ball(contact, axes, surface.points(across, along))
    hertz = _hertz_on(contact, surface)
    gaps = gaps - hertz.gaps(x, y)  # what is left is nearly straight between the samples
    middle = _SAMPLES_ALONG // 2
    if np.nansum(np.sign(y[:, middle + 1] - y[:, middle])) < 0:
        x, y, gaps = x[:, ::-1], y[:, ::-1], gaps[:, ::-1]

    x_at_y, gaps_at_y = _interpolated(grid.y / contact.radius, y / contact.radius, x, gaps)
    (found,) = _interpolated(grid.x / contact.radius, x_at_y.T / contact.radius, gaps_at_y.T)
    return np.where(np.isnan(found), np.inf, found).T + hertz.gaps(grid.x[:, None], grid.y)


def _interpolated(wanted: Floats, places: Floats, *tables: Floats) -> list[Floats]:
    """In each row of each table, linearly between its finite `places`, which are in ball radii. Beyond them it is NaN.

    The rows are laid end to end, far apart, so that one call serves for all.
    """
    known = np.isfinite(places)
    if not known.any():
        return [np.full((len(places), len(wanted)), np.nan) for _ in tables]
    rising = np.fmax.accumulate(np.where(known, places.clip(-_OUT_OF_SIGHT, _OUT_OF_SIGHT), np.nan), axis=1)
    within = (np.fmin.reduce(rising, axis=1, keepdims=True) <= wanted) & (wanted <= rising[:, -1:])
    shifts = 3 * _OUT_OF_SIGHT * np.arange(len(places))[:, None]
    end_to_end = (rising + shifts)[known]
    return [np.where(within, np.interp(wanted + shifts, end_to_end, table[known]), np.nan) for table in tables]


def _cell_forces(grid: _Grid, gaps: Floats, force: float, modulus: float, first_guess: Mask) -> Floats | None:
    """Finds f ≥ 0 such that gap + C·f − rays·shift ≥ 0, with equality wherever f > 0, and Σ f·rays = (0, 0, force).

    Each pass solves the equalities on the cells now in contact, then drops those that pull and adds those that overlap.
    """
    compliances = grid.compliances(modulus)
    rays = grid.rays.reshape(-1, 3)
    gap = gaps.ravel()
    rays_and_gap = np.column_stack([rays, gap])
    touching = first_guess.ravel()
    for _ in range(_MOST_PASSES):
        cells = np.flatnonzero(touching)
        if len(cells) <= len(rays.T):
            return None
        own = np.linalg.solve(compliances.take(cells, axis=0).take(cells, axis=1), rays_and_gap[cells])
        by_shift, by_gap = own[:, :3], own[:, 3]
        shift = np.linalg.lstsq(rays[cells].T @ by_shift, rays[cells].T @ by_gap + [0, 0, force])[0]
        forces = np.zeros_like(gap)
        forces[cells] = by_shift @ shift - by_gap
        overlapping = ~touching & (gap + compliances @ forces < rays @ shift)
        if not overlapping.any() and forces.min() >= 0:
            return forces.reshape(gaps.shape)
        touching = (forces > 0) | overlapping
    return None


def _result(grid: _Grid, scan: _Scan, forces: Floats) -> HalfSpace:
    pressures = forces / (grid.plane_areas * grid.scale**2)
    on_the_ball = 2 * grid.radius * np.arctan(grid.x / (2 * grid.radius))
    loaded = grid.x[forces.any(axis=1)]
    under_load = scan.curvatures[(loaded.min() <= scan.x) & (scan.x <= loaded.max())]
    return HalfSpace(
        peak_pressure=float(pressures.max()),
        reaches_edge=bool(under_load.max() * grid.radius > _EDGE),
        crest=Crest(on_the_ball.round(6), pressures.max(axis=1).round(2)),
    )
