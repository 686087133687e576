"""A line of contact parallel to z, and the stations along it at which its load is solved."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Vector, as_vector, turned
from clutchwork.core.errors import ComputationError
from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import locate, probe

ALONG = np.array([0, 0, 1.0])
"""The direction of every line."""

_CELLS_BETWEEN_STATIONS = 6
_POINTS_ACROSS_A_BAND = 24
_CELLS_ACROSS = 241  # of the pressure grid
_GRID_REACH = 6  # each way, in expected half-widths: a line's end may carry many times the mean load


def grid_offsets(half_width: float, widening: int = 1) -> Floats:
    """The middles of the pressure cells across a line whose patch is expected to have this half-width.

    A `widening` adds cells of the same size, since larger ones would change the stress just below them.
    """
    return _GRID_REACH * half_width * np.linspace(-widening, widening, widening * (_CELLS_ACROSS - 1) + 1)


def band_shares(count: int) -> tuple[Floats, Floats]:
    """Places from −1 to 1, and the shares of a parabolic load at each."""
    places = (2 * np.arange(count) + 1) / count - 1
    return places, (1 - places**2) / (1 - places**2).sum()


@dataclass(frozen=True, kw_only=True)
class Line:
    """Another body, of `material`, presses along `normal` on a line that starts at `point`, where z = 0.

    This body is convex by `curvature` there. `half_width` guesses the patch's, and the mesh carries the load over
    ± `band`. `drag` is the friction force on this body over the normal force. `widening` is the pressure grid's.

    `gap` is the distance between the two at the `offsets`, towards z × `normal`. `relief` is that along the line, as a
    function of the distance from its middle over half its length. The other body overlaps the unloaded one by
    `overlap`, which the displacement along `reading` must take up, and as a whole it yields with this `compliance`.
    """

    point: Vector
    normal: Vector
    curvature: float
    material: Elastic
    half_width: float
    band: float
    gap: Floats
    reading: Vector
    relief: Callable[[Floats], Floats] = np.zeros_like
    overlap: float = 0.0
    compliance: float = 0.0
    drag: Vector = (0.0, 0.0, 0.0)
    widening: int = 1

    @property
    def offsets(self) -> Floats:
        return grid_offsets(self.half_width, self.widening)

    @property
    def across(self) -> Floats:
        return np.cross(ALONG, self.normal)

    @property
    def traction(self) -> Floats:
        """The force on this body for a normal force of one."""
        return np.add(self.normal, self.drag)

    def turned(self, angle: float) -> "Line":
        """The same line, turned about the z axis."""
        return replace(
            self,
            point=as_vector(turned(self.point, angle)),
            normal=as_vector(turned(self.normal, angle)),
            reading=as_vector(turned(self.reading, angle)),
            drag=as_vector(turned(self.drag, angle)),
        )

    def places(self, offsets: Floats, depths: Floats | float, heights: Floats) -> Floats:
        """Points by their length along the surface, their depth below it, and their height; these broadcast."""
        angle = offsets * self.curvature
        # Written with sin(x)/x, so that a flat surface needs no radius.
        sideways = (1 - depths * self.curvature) * offsets * np.sinc(angle / np.pi)
        sag = angle * offsets / 2 * np.sinc(angle / (2 * np.pi)) ** 2
        down = sag + depths * np.cos(angle)
        in_plane = sideways[..., None] * self.across + down[..., None] * np.array(self.normal)
        return self.point + in_plane + heights[..., None] * ALONG


class Stations:
    """The `heights` along half of a line on this `mesh`, from its end to its middle. The other half mirrors it.

    The load on each mm is linear between two stations. It is integrated over cells, whose heights are `middles`.
    `weights` turn the stations' loads into the cells' forces, and `lengths` into the force on this half.

    If the mesh is `layered` at these heights, points are sought in a copy whose layers are all alike, since the
    nearest centres of long elements do not show which of them holds a point.
    """

    def __init__(self, mesh: Mesh, heights: Floats, *, layered: bool) -> None:
        self.mesh = mesh
        self.heights = heights
        self._layered = layered
        self._search_mesh = Mesh(self._evened(mesh.points), mesh.cells) if layered else mesh

        cell_count = (len(heights) - 1) * _CELLS_BETWEEN_STATIONS
        self._ends = np.interp(np.arange(cell_count + 1) / _CELLS_BETWEEN_STATIONS, np.arange(len(heights)), heights)
        self.middles = (self._ends[1:] + self._ends[:-1]) / 2
        self._hats = interpolation(self.middles, heights)
        self.weights = self._hats * np.diff(self._ends)[:, None]
        self.lengths = self.weights.sum(axis=0)

    @property
    def line_length(self) -> float:
        return 2 * float(self.heights[-1])

    @property
    def from_middle(self) -> Floats:
        """Each cell's distance from the line's middle, over half its length."""
        return 1 - 2 * self.middles / self.line_length

    def half_space_compliance(self, half_width: float) -> Floats:
        """Among the stations, for a plane-strain modulus of one, with the mirrored half's loads.

        It is Boussinesq's deflection 1/(π·distance), integrated over rectangles of this half-width.
        """

        def up_to(edges: Floats) -> Floats:
            distance = edges - self.middles[:, None]
            return distance * np.arcsinh(half_width / np.abs(distance)) / half_width + np.arcsinh(distance / half_width)

        both_halves = np.diff(up_to(self._ends) - up_to(self.line_length - self._ends), axis=1)
        return self.weights.T @ both_halves @ self._hats / np.pi

    def nodal_shares(self, line: Line, heights: Floats) -> sparse.csr_array:
        """Each node's share (nodes, heights) of a force on the line's band at each height."""
        offsets, shares = band_shares(_POINTS_ACROSS_A_BAND)
        places = line.places(line.band * offsets, 0.0, heights[:, None])
        nodes, shape_values = locate(self._search_mesh, self._evened(places))
        if np.isnan(shape_values).any():
            raise ComputationError(f"the line of contact at {line.point} does not lie on the part")
        values = shape_values * np.tile(shares, len(heights))[:, None]
        columns = np.arange(len(heights)).repeat(nodes.size // len(heights))
        return sparse.csr_array((values.ravel(), (nodes.ravel(), columns)), shape=(len(self.mesh.points), len(heights)))

    def probe(self, field: Floats, points: Floats) -> Floats:
        """A nodal field at these points."""
        return probe(self._search_mesh, field, self._evened(points))

    def _evened(self, points: Floats) -> Floats:
        points = points.reshape(-1, 3)
        if not self._layered:
            return points
        even_heights = np.arange(len(self.heights)) * np.diff(self.heights).min()
        return np.c_[points[:, :2], np.interp(points[:, 2], self.heights, even_heights)]


def interpolation(wanted: Floats, known: Floats) -> Floats:
    """The matrix (wanted, known) that interpolates linearly between values at the known places."""
    return np.array([np.interp(wanted, known, row) for row in np.eye(len(known))]).T
