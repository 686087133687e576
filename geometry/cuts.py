"""Plain cuts along the axis, and solids drawn from contours."""

from math import degrees

import cadquery as cq

from clutchwork.core.errors import ComputationError
from clutchwork.geometry.measure import one_solid, volume
from clutchwork.geometry.shapes import Band, Contour, Cut, Holes, Slots

_SAME_AREA = 1e-3
_SAME_VOLUME = 1e-7


def copies(solid: cq.Solid, count: int, turn: float = 0.0) -> list[cq.Solid]:
    return [solid.rotate((0, 0, 0), (0, 0, 1), degrees(turn) + 360 * k / count) for k in range(count)]


def cut(solid: cq.Solid, cutting: Cut) -> cq.Solid:
    what = f"cutting the {type(cutting).__name__.lower()}"
    low, high = cutting.heights
    if isinstance(cutting, Slots):
        inner, outer = cutting.radii
        box = cq.Solid.makeBox(outer - inner, cutting.width, high - low, (inner, -cutting.width / 2, low))
        tools = copies(box, cutting.count, cutting.turn)
    elif isinstance(cutting, Holes):
        tools = [cq.Solid.makeCylinder(cutting.diameter / 2, high - low, (x, y, low)) for x, y in cutting.centres]
    else:
        tools = copies(cq.Solid.extrudeLinear(_wire(cutting.contour, low), [], (0, 0, high - low)), cutting.count)
    result = one_solid(solid.cut(*tools), what)
    if not volume(result) < volume(solid) * (1 - _SAME_VOLUME):
        raise ComputationError(f"{what} removed nothing")
    return result


def band(shape: Band) -> cq.Solid:
    low, high = shape.heights
    solid = cq.Solid.extrudeLinear(_wire(shape.outside, low), [_wire(shape.inside, low)], (0, 0, high - low))
    # A spline that is merely extruded can come back from STEP as nothing.
    solid = one_solid(solid.toNURBS(), "drawing the strip")
    area = volume(solid) / (high - low)
    if abs(area / shape.area - 1) > _SAME_AREA:
        raise ComputationError(f"the strip's edge has an area of {area:.5g} mm² instead of {shape.area:.5g}")
    return solid


def _wire(contour: Contour, height: float) -> cq.Wire:
    return cq.Wire.assembleEdges([_edge([cq.Vector(x, y, height) for x, y in piece]) for piece in contour])


def _edge(points: list[cq.Vector]) -> cq.Edge:
    match points:
        case [start, end]:
            return cq.Edge.makeLine(start, end)
        case [start, middle, end]:
            return cq.Edge.makeThreePointArc(start, middle, end)
        case _:
            return cq.Edge.makeSpline(points)
