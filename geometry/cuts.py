"""Plain cuts along the axis and across it, and solids drawn from contours."""

from collections.abc import Sequence
from math import cos, degrees, sin

import cadquery as cq
import numpy as np

from clutchwork.core.errors import ComputationError
from clutchwork.geometry.features import OVERRUN, Contour, CrossHole, Cut, Holes, Slots, WedgeTracks
from clutchwork.geometry.measure import one_solid, volume
from clutchwork.geometry.shapes import Band, Turned
from clutchwork.geometry.volumes import blank

_SAME_AREA = 1e-3
_SAME_VOLUME = 1e-7
_POINTS_ON_AN_EDGE = 101


def copies(solid: cq.Solid, count: int, turn: float = 0.0) -> list[cq.Solid]:
    return [solid.rotate((0, 0, 0), (0, 0, 1), degrees(turn) + 360 * k / count) for k in range(count)]


def copies_at(solid: cq.Solid, angles: Sequence[float]) -> list[cq.Solid]:
    return [solid.rotate((0, 0, 0), (0, 0, 1), degrees(angle)) for angle in angles]


def cut(solid: cq.Solid, cutting: Cut, shape: Turned) -> cq.Solid:
    """`shape` is that of which the solid is being made."""
    what = f"cutting the {type(cutting).__name__.lower()}"
    low, high = cutting.heights
    if cutting.root_radius:
        start, end = blank(shape).heights
        low = max(low, start - OVERRUN)
        high = min(high, end + OVERRUN)
    turn = 0.0
    if isinstance(cutting, Slots):
        inner, outer = cutting.radii
        tool = cq.Solid.makeBox(outer - inner, cutting.width, high - low, (inner, -cutting.width / 2, low))
        turn = cutting.turn
    elif isinstance(cutting, Holes):
        tool = cq.Solid.makeCylinder(cutting.diameter / 2, high - low, (cutting.circle, 0, low))
        turn = cutting.turn
    elif isinstance(cutting, WedgeTracks):
        tool = _track_cutter(cutting)
    else:
        tool = cq.Solid.extrudeLinear(wire(cutting.contour, low), [], (0, 0, high - low))
    if cutting.root_radius:
        tool = _rounded(tool, cutting.root_radius, shape)
    tools = copies(tool, cutting.count, turn)
    if isinstance(cutting, Slots):
        tools = tools[: cutting.count - cutting.missing]
    if isinstance(cutting, Holes) and cutting.uneven:
        tools = copies_at(tool, cutting.uneven)
    return _without(solid, tools, what)


def _track_cutter(tracks: WedgeTracks) -> cq.Solid:
    """A cylinder, whose seam lies on the side away from the wedge."""
    x, low = tracks.start
    uphill = cq.Vector(cos(tracks.angle), 0, sin(tracks.angle))
    outwards = cq.Vector(sin(tracks.angle), 0, -cos(tracks.angle))
    plane = cq.Plane(origin=cq.Vector(x, 0, low) + outwards * tracks.radius, xDir=outwards, normal=uphill)
    return cq.Solid.makeCylinder(tracks.radius, (tracks.end - low) / sin(tracks.angle)).transformShape(plane.rG)


def drill(solid: cq.Solid, hole: CrossHole) -> cq.Solid:
    start, end = hole.reach
    tool = cq.Solid.makeCylinder(hole.diameter / 2, end - start, (start, hole.offset, hole.height), (1, 0, 0))
    return _without(solid, copies(tool, 1, hole.turn), "drilling across the axis")


def _without(solid: cq.Solid, tools: list[cq.Solid], what: str) -> cq.Solid:
    result = one_solid(solid.cut(*tools), what)
    if not volume(result) < volume(solid) * (1 - _SAME_VOLUME):
        raise ComputationError(f"{what} removed nothing")
    return result


def _rounded(tool: cq.Solid, radius: float, shape: Turned) -> cq.Solid:
    """Each edge of a tool that passes through the blank would leave an inside corner there."""

    def leaves_a_corner(edge: cq.Edge) -> bool:
        is_a_seam = len(edge.ancestors(tool, "Face").Faces()) == 1
        x, y, z = np.array([point.toTuple() for point in edge.positions(np.linspace(0, 1, _POINTS_ON_AN_EDGE))]).T
        return not is_a_seam and bool(shape.holds(np.hypot(x, y), z).any())

    edges = [edge for edge in tool.Edges() if leaves_a_corner(edge)]
    return one_solid(tool.fillet(radius, edges), "rounding a cut's roots") if edges else tool


def band(shape: Band) -> cq.Solid:
    low, high = shape.heights
    solid = cq.Solid.extrudeLinear(wire(shape.outside, low), [wire(shape.inside, low)], (0, 0, high - low))
    # A spline that is merely extruded can come back from STEP as nothing.
    solid = one_solid(solid.toNURBS(), "drawing the strip")
    area = volume(solid) / (high - low)
    if abs(area / shape.area - 1) > _SAME_AREA:
        raise ComputationError(f"the strip's edge has an area of {area:.5g} mm² instead of {shape.area:.5g}")
    return solid


def wire(contour: Contour, height: float) -> cq.Wire:
    return cq.Wire.assembleEdges([_edge([cq.Vector(x, y, height) for x, y in piece]) for piece in contour])


def _edge(points: list[cq.Vector]) -> cq.Edge:
    match points:
        case [start, end]:
            return cq.Edge.makeLine(start, end)
        case [start, middle, end]:
            return cq.Edge.makeThreePointArc(start, middle, end)
        case _:
            return cq.Edge.makeSpline(points)
