"""Builds a shape with CadQuery, and proves it right: a valid solid can still be the wrong one."""

from collections.abc import Sequence
from functools import reduce

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.TopTools import TopTools_ListOfShape

from clutchwork.core.errors import ComputationError
from clutchwork.geometry.coils import coil
from clutchwork.geometry.corners import finished_outline
from clutchwork.geometry.cuts import band, copies, cut, drill, wire
from clutchwork.geometry.cutters import cutter, straight_cutter
from clutchwork.geometry.edited import Edited
from clutchwork.geometry.faces import Tooling, tooling
from clutchwork.geometry.features import OVERRUN, Grooves
from clutchwork.geometry.importing import solid_in
from clutchwork.geometry.measure import Rays, check_rays, one_solid, volume
from clutchwork.geometry.removed import by_grooves
from clutchwork.geometry.shapes import Band, Block, Coil, Crosswise, Link, Shape, Sphere, Turned, Zigzag

_ORIGIN = (0, 0, 0)
_X = (1, 0, 0)
_Y = (0, 1, 0)
_Z = (0, 0, 1)
_SEAMS = (187.0, 163.0, 211.0)  # degrees; a boolean that trips over the blank's seam succeeds with another
_VOLUME_TOLERANCE = 0.06  # three times the sampling's error
_FACE_VOLUME_TOLERANCE = 0.01  # three times the error of sampling branches
_OFF_THE_JOINT = 1e-3  # mm along the path, so that a ray meets one face and not the edge between two


def build(shape: Shape) -> cq.Solid:
    if isinstance(shape, Edited):
        return solid_in(shape.file)
    if isinstance(shape, Sphere):
        return cq.Solid.makeSphere(shape.radius, angleDegrees1=-90, angleDegrees2=90)
    if isinstance(shape, Coil):
        return coil(shape)
    if isinstance(shape, Band):
        return band(shape)
    if isinstance(shape, Crosswise):
        return build(shape.screw).rotate(_ORIGIN, _Y, 90)
    if isinstance(shape, Zigzag):
        return _zigzag(shape)
    if isinstance(shape, Link):
        return _link(shape)
    if isinstance(shape, Block):
        return _block(shape)
    *first_seams, last_seam = _SEAMS
    for seam in first_seams:
        try:
            return _turned(shape, seam)
        except ComputationError:
            continue
    return _turned(shape, last_seam)


def _link(shape: Link) -> cq.Solid:
    def eyes(radius: float, half: float) -> list[cq.Solid]:
        return [cq.Solid.makeCylinder(radius, 2 * half, (x, 0, -half)) for x in (0, shape.length)]

    rope = cq.Solid.makeCylinder(shape.diameter / 2, shape.length, _ORIGIN, _X)
    bore, outside = shape.eye
    whole = rope.fuse(*eyes(outside, shape.half_height)).cut(*eyes(bore, shape.half_height + 1))
    return one_solid(whole.clean(), "drawing the rope")


def _zigzag(shape: Zigzag) -> cq.Solid:
    """The folds are drawn square: a block, with a slot from each side by turns."""
    low, high = shape.heights
    left = -shape.width / 2
    block = cq.Solid.makeBox(shape.width, shape.length, high - low, (left, -shape.length / 2, low))
    slots = []
    for k in range(shape.legs - 1):
        x = left + (-1) ** k * shape.thickness
        y = -shape.length / 2 + shape.thickness + k * (shape.thickness + shape.gap)
        slots.append(cq.Solid.makeBox(shape.width, shape.gap, high - low + 2 * OVERRUN, (x, y, low - OVERRUN)))
    return one_solid(block.cut(*slots), "folding the strip")


def _block(shape: Block) -> cq.Solid:
    half = shape.half_width
    solid = cq.Solid.makeBox(2 * half, 2 * half, shape.bottom - shape.top, (-half, -half, shape.top))
    if shape.groove is not None:
        solid = solid.cut(straight_cutter(shape.groove, half + 1))
    if shape.seat is not None:
        # Turned so that the sphere's poles and seam lie in the air.
        radius, ball_radius = shape.seat
        solid = solid.cut(build(Sphere(radius)).rotate(_ORIGIN, _Y, 90).translate((0, 0, ball_radius - radius)))
    return one_solid(solid, "cutting the block")


def _turned(shape: Turned, seam: float) -> cq.Solid:
    section = cq.Face.makeFromWires(wire(finished_outline(shape), 0)).rotate(_ORIGIN, _X, 90)
    solid = one_solid(cq.Solid.revolve(section, 360, _ORIGIN, _Z).rotate(_ORIGIN, _Z, seam), "turning")
    for groove in shape.face_grooves:
        solid = _with_face_groove(solid, tooling(groove))
    for cutting in shape.cuts:
        solid = cut(solid, cutting, shape)
    for hole in shape.cross_holes:
        solid = drill(solid, hole)
    if shape.grooves is None:
        return solid
    return _with_grooves(solid, shape.grooves, by_grooves(shape.grooves, shape), attempt=_SEAMS.index(seam))


def _with_grooves(blank: cq.Solid, grooves: Grooves, expected: float, attempt: int) -> cq.Solid:
    cutters = copies(cutter(grooves, attempt), grooves.count)
    # As one compound, cutters are not tested against each other, which would take most of the time. Those
    # that bend run into their neighbours, and a compound that overlaps itself removes nothing.
    tools: Sequence[cq.Shape] = cutters if grooves.path.bend else [cq.Compound.makeCompound(cutters)]
    before = volume(blank)
    solid = one_solid(reduce(_cut, tools, blank), "cutting the grooves")
    removed = before - volume(solid)
    if abs(removed / expected - 1) > _VOLUME_TOLERANCE:
        raise ComputationError(f"cutting the grooves removed {removed:.4g} mm³ instead of about {expected:.4g}")
    _check_flanks(solid, grooves)
    return solid


def _with_face_groove(blank: cq.Solid, groove: Tooling) -> cq.Solid:
    solid = one_solid(reduce(_cut, groove.tools, blank), "cutting a groove")
    removed = volume(blank) - volume(solid)
    if abs(removed / groove.volume - 1) > _FACE_VOLUME_TOLERANCE:
        raise ComputationError(f"cutting a groove removed {removed:.5g} mm³ instead of {groove.volume:.5g}")
    check_rays(solid, groove.rays)
    return solid


def _cut(blank: cq.Shape, tool: cq.Shape) -> cq.Shape:
    """`Shape.cut` with oriented bounding boxes, which rule out most pairs of slanted faces at once."""
    arguments = TopTools_ListOfShape()
    arguments.Append(blank.wrapped)
    tools = TopTools_ListOfShape()
    tools.Append(tool.wrapped)
    boolean = BRepAlgoAPI_Cut()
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
    frames = grooves.path.frames(_stations_to_check(grooves))
    touch = grooves.profile.checked_touch()
    to_the_flank = Rays(
        origins=frames.point(touch.across, touch.down),
        directions=frames.direction(np.sin(touch.angle), np.cos(touch.angle)),
        length=grooves.profile.ball_radius,
    )
    check_rays(solid, to_the_flank.repeated(grooves.count))


def _stations_to_check(grooves: Grooves) -> list[float]:
    """Only those at which the flank is sure to be there: not where the groove has left the part, or meets its image."""
    path = grooves.path
    start, end = grooves.stations
    at_the_start = start + _OFF_THE_JOINT
    if path.bend is not None:
        in_and_beyond_the_bend = [(path.bend.start + path.bend_end) / 2, path.bend_end + _OFF_THE_JOINT]
        return in_and_beyond_the_bend if grooves.mirrored else [at_the_start, *in_and_beyond_the_bend]
    if grooves.blind_end:
        return np.linspace(at_the_start, end - _OFF_THE_JOINT, 4).tolist()
    return [at_the_start]
