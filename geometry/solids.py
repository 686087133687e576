"""Builds a shape with CadQuery, and proves it right: a valid solid can still be the wrong one."""

from functools import reduce
from math import pi

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopTools import TopTools_ListOfShape

from clutchwork.core.arrays import Floats, turned
from clutchwork.core.errors import ComputationError
from clutchwork.geometry.coils import coil
from clutchwork.geometry.cuts import band, copies, cut
from clutchwork.geometry.cutters import cutter, straight_cutter
from clutchwork.geometry.faces import Tooling, tooling
from clutchwork.geometry.measure import one_solid, volume
from clutchwork.geometry.shapes import Band, Block, Coil, Grooves, Link, Shape, Sphere, Turned
from clutchwork.geometry.volumes import grooves_volume

_ORIGIN, _Z = (0, 0, 0), (0, 0, 1)
_SEAMS = (187.0, 163.0, 211.0)  # degrees; a boolean that trips over the blank's seam succeeds with another
_VOLUME_TOLERANCE = 0.06  # three times the sampling's error
_FACE_VOLUME_TOLERANCE = 0.01  # a radial groove's end at the round rim is taken as square
_FLANK_TOLERANCE = 1e-4  # mm


def build(shape: Shape) -> cq.Solid:
    if isinstance(shape, Sphere):
        return cq.Solid.makeSphere(shape.radius, angleDegrees1=-90, angleDegrees2=90)
    if isinstance(shape, Coil):
        return coil(shape)
    if isinstance(shape, Band):
        return band(shape)
    if isinstance(shape, Link):
        return _link(shape)
    if isinstance(shape, Block):
        return _block(shape)
    for seam in _SEAMS[:-1]:
        try:
            return _turned(shape, seam)
        except ComputationError:
            continue
    return _turned(shape, _SEAMS[-1])


def _link(shape: Link) -> cq.Solid:
    def eyes(radius: float, half: float) -> list[cq.Solid]:
        return [cq.Solid.makeCylinder(radius, 2 * half, (x, 0, -half)) for x in (0, shape.length)]

    rope = cq.Solid.makeCylinder(shape.diameter / 2, shape.length, _ORIGIN, (1, 0, 0))
    whole = rope.fuse(*eyes(shape.eye[1], shape.half_height)).cut(*eyes(shape.eye[0], shape.half_height + 1))
    return one_solid(whole.clean(), "drawing the rope")


def _block(shape: Block) -> cq.Solid:
    half = shape.half_width
    solid = cq.Solid.makeBox(2 * half, 2 * half, shape.bottom - shape.top, (-half, -half, shape.top))
    if shape.groove is not None:
        solid = solid.cut(straight_cutter(shape.groove, half + 1))
    if shape.seat is not None:
        # Turned so that the sphere's poles and seam lie in the air.
        radius, ball_radius = shape.seat
        solid = solid.cut(build(Sphere(radius)).rotate(_ORIGIN, (0, 1, 0), 90).translate((0, 0, ball_radius - radius)))
    return one_solid(solid, "cutting the block")


def _turned(shape: Turned, seam: float) -> cq.Solid:
    corners = [(radius, 0, height) for radius, height in shape.outline]
    section = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
    solid = one_solid(cq.Solid.revolve(section, 360, _ORIGIN, _Z).rotate(_ORIGIN, _Z, seam), "turning")
    for groove in shape.face_grooves:
        solid = _with_face_groove(solid, tooling(groove))
    for cutting in shape.cuts:
        solid = cut(solid, cutting)
    if shape.grooves is None:
        return solid
    grooves, before = shape.grooves, volume(solid)
    cutters = copies(cutter(grooves, _SEAMS.index(seam)), grooves.count)
    # As one compound, cutters are not tested against each other, which would take most of the time. Those
    # that bend run into their neighbours, and a compound that overlaps itself removes nothing.
    for tool in cutters if grooves.path.bend else [cq.Compound.makeCompound(cutters)]:
        solid = _cut(solid, tool)
    solid = one_solid(solid, "cutting the grooves")
    removed, expected = before - volume(solid), grooves_volume(grooves, shape.outline)
    if abs(removed / expected - 1) > _VOLUME_TOLERANCE:
        raise ComputationError(f"cutting the grooves removed {removed:.4g} mm³ instead of about {expected:.4g}")
    _check_flanks(solid, grooves)
    return solid


def _with_face_groove(blank: cq.Solid, groove: Tooling) -> cq.Solid:
    solid = one_solid(reduce(_cut, groove.tools, blank), "cutting a groove")
    if abs((removed := volume(blank) - volume(solid)) / groove.volume - 1) > _FACE_VOLUME_TOLERANCE:
        raise ComputationError(f"cutting a groove removed {removed:.5g} mm³ instead of {groove.volume:.5g}")
    _check_distances(solid, groove.centres, groove.directions, groove.distance)
    return solid


def _cut(blank: cq.Shape, tool: cq.Shape) -> cq.Shape:
    """`Shape.cut` with oriented bounding boxes, which rule out most pairs of slanted faces at once."""
    arguments, tools, boolean = TopTools_ListOfShape(), TopTools_ListOfShape(), BRepAlgoAPI_Cut()
    arguments.Append(blank.wrapped)
    tools.Append(tool.wrapped)
    boolean.SetArguments(arguments)
    boolean.SetTools(tools)
    boolean.SetUseOBB(True)
    boolean.SetRunParallel(True)
    boolean.SetToFillHistory(False)
    boolean.Build()
    if not boolean.IsDone():
        raise ComputationError("cutting the grooves failed")
    return cq.Shape.cast(boolean.Shape())


def _check_flanks(solid: cq.Solid, grooves: Grooves) -> None:
    """From ball centres in every groove, the loaded flank must lie exactly one radius away."""
    path, profile, (start, end) = grooves.path, grooves.profile, grooves.stations
    if path.bend is not None:
        stations = [start + 1e-3, (path.bend.start + path.bend_end) / 2, path.bend_end + 1e-3][grooves.mirrored :]
    elif grooves.blind_end:
        stations = np.linspace(start + 1e-3, end - 1e-3, 4).tolist()
    else:
        stations = [start + 1e-3]
    frames = path.frames(stations)
    touch = profile.checked_touch()
    centres = frames.point(touch.across, touch.down)
    directions = frames.direction(np.sin(touch.angle), np.cos(touch.angle))
    angles = [2 * pi * copy / grooves.count for copy in range(grooves.count)]
    every = (np.concatenate([turned(vectors, angle) for angle in angles]) for vectors in (centres, directions))
    _check_distances(solid, next(every), next(every), profile.ball_radius)


def _check_distances(solid: cq.Solid, centres: Floats, directions: Floats, radius: float) -> None:
    rays = IntCurvesFace_ShapeIntersector()
    rays.Load(solid.wrapped, 1e-7)
    for origin, direction in zip(centres, directions, strict=True):
        rays.Perform(gp_Lin(gp_Pnt(*origin), gp_Dir(*direction)), 0, 1.5 * radius)
        distance = min((rays.WParameter(k + 1) for k in range(rays.NbPnt())), default=np.inf)
        if abs(distance - radius) > _FLANK_TOLERANCE:
            raise ComputationError(
                f"a groove has its flank {distance:.5g} mm from the ball's centre at {origin.round(2).tolist()}, "
                f"not {radius:g}"
            )
