"""A turned part's section, with its dimensions, datums and frames, and its side view. Constants are on the paper."""

from collections.abc import Iterator, Sequence

import numpy as np

from clutchwork.geometry.edited import Edited
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.strokes import Views
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.annotations import Dimensioning
from clutchwork.manufacturing.diameters import Diameter
from clutchwork.manufacturing.drawings import dimensions
from clutchwork.manufacturing.drawings.dimensions import STEP, Linear, Ordinate, draw_ordinates
from clutchwork.manufacturing.drawings.leaders import Anchor, along_face, attach_datum, attach_demand
from clutchwork.manufacturing.drawings.marks import DOWN, LEFT, RIGHT, UP, Distance, Layer, line
from clutchwork.manufacturing.drawings.picture import Picture, as_complex
from clutchwork.manufacturing.drawings.windows import Window, ring_of, write_letter
from clutchwork.manufacturing.faces import Face
from clutchwork.manufacturing.fits import nominal
from clutchwork.manufacturing.lengths import FaceToFace
from clutchwork.manufacturing.requirements import AXIS, LEFT_FACE

_FIRST_DIAMETER = 12  # from the part's face
_FIRST_LENGTHS = (9, 24, 40)  # from its rim; further out, they leave room for a small part's diameters
_CHAIN_LINE_OFF = 1.2  # from a hardened face
_INTO_THE_METAL = 0.05  # behind a face, where it is probed
_PROBES = 12
_EDGE = 1e-3  # mm on the part: the width of a face that stands for an edge


def side_view(shape: Turned, views: Views, scale: float) -> Picture:
    picture = Picture(scale)
    start, end = blank(shape).heights
    picture.strokes(views.strokes["side"])
    picture.axis(scale * start, scale * end)
    picture.heading("From the side", middle=scale * (start + end) / 2)
    return picture


def section_view(
    shape: Turned, views: Views, dimensioning: Dimensioning, windows: Sequence[Window], scale: float
) -> Picture:
    """With its lengths as near to it as leaves room for every figure."""
    for first_length in _FIRST_LENGTHS:
        picture = _section(shape, views, dimensioning, windows, scale, first_length)
        if not picture.crowded:
            break
    return picture


def _section(
    shape: Turned,
    views: Views,
    dimensioning: Dimensioning,
    windows: Sequence[Window],
    scale: float,
    first_length: float,
) -> Picture:
    """All lines whose places are given come first. Then each figure and symbol looks for room between them."""
    picture = Picture(scale)
    uncut = blank(shape)
    picture.strokes(views.strokes["section"])
    for loops in views.cut_faces:
        picture.hatch([scale * as_complex(loop) for loop in loops])
    picture.axis(scale * uncut.start, scale * uncut.end)
    picture.draw(*(ring_of(window, scale) for window in windows))
    for face in _on_both_sides(dimensioning.hardened):
        ends = (scale * point + _CHAIN_LINE_OFF * face.outwards for point in (face.start, face.end))
        picture.draw(line(*ends, layer=Layer.HARDENED))
    for root in _on_both_sides(dimensioning.thread_roots):
        picture.draw(line(scale * root.start, scale * root.end, layer=Layer.THIN))

    left, right = dimensioning.diameters
    diameters = _diameters(left, uncut.start, LEFT, scale) | _diameters(right, uncut.end, RIGHT, scale)
    lengths = _direct_lengths(dimensioning.lengths.direct, scale * uncut.radius + first_length, scale)
    linear = [*diameters.values(), *lengths]
    dimensions.reserve(picture, linear)
    if from_datum := dimensioning.lengths.from_datum:
        ordinates = [Ordinate(text, scale * complex(level.height, -level.radius)) for text, level in from_datum]
        draw_ordinates(picture, ordinates, bottom=-scale * uncut.radius)
    if dimensioning.datum is not None:
        of_its_size = (diameter for diameter in diameters if diameter.radius == dimensioning.datum)
        _attach_axis(picture, diameters[max(of_its_size, key=lambda diameter: diameter.fit)])
    dimensions.write(picture, linear)

    for window in windows:
        write_letter(picture, window)
    demands = dimensioning.requirements.faces
    for face in sorted(demands, key=lambda face: face.width):  # a narrow face leaves the least choice
        attach_demand(picture, demands[face], _anchors(picture, face))
    attach_datum(picture, LEFT_FACE, _anchors(picture, _left_face(shape)))
    picture.heading("Section through the axis", middle=scale * (uncut.start + uncut.end) / 2)
    return picture


def _on_both_sides(faces: Sequence[Face]) -> list[Face]:
    return [*faces, *(face.mirrored for face in faces)]


def _diameters(diameters: Sequence[Diameter], face: float, side: complex, scale: float) -> dict[Diameter, Linear]:
    """Each stands a step further out than the one before it."""
    found = {}
    for number, diameter in enumerate(diameters):
        top = scale * complex(diameter.height, diameter.radius)
        through = scale * face + side * (_FIRST_DIAMETER + STEP * number)
        found[diameter] = Linear(diameter.text, Distance(top.conjugate(), top, through, UP))
    return found


def _direct_lengths(lengths: Sequence[FaceToFace], nearest: float, scale: float) -> Iterator[Linear]:
    """They stand above the section, the shortest nearest to it."""
    for number, (text, left, right) in enumerate(lengths):
        through = UP * (nearest + STEP * number)
        yield Linear(text, Distance(scale * complex(*left), scale * complex(*right), through, RIGHT))


def _attach_axis(picture: Picture, diameter: Linear) -> None:
    """In line with a diameter's arrows, a datum is that cylinder's axis (ISO 5459)."""
    bottom, top = diameter.ends
    attach_datum(picture, AXIS, [Anchor(bottom, DOWN), Anchor(top, UP)])


def _left_face(shape: Turned) -> Face:
    """If the part ends in an edge, its plane is that of the edge."""
    start = nominal(blank(shape).start)
    shoulders = [*shape.shoulders, *(shape.new_shoulders if isinstance(shape, Edited) else ())]
    flats = [Face.of_shoulder(shoulder) for shoulder in shoulders if nominal(shoulder.height) == start]
    edges = (complex(height, radius) for radius, height in shape.outline if nominal(height) == start)
    edge = next(edges, complex(start, blank(shape).radius))
    return max(flats, key=lambda face: face.end.imag, default=Face(edge, edge + _EDGE * UP, LEFT))


def _anchors(picture: Picture, face: Face) -> list[Anchor]:
    """A keyway or a groove may take the face away on one side of the section. No leader points at what is not there."""
    scale, in_metal = picture.scale, picture.room.covers
    everywhere = []
    on_metal = []
    for side in _on_both_sides([face]):
        start, end = scale * side.start, scale * side.end
        anchors = along_face(start, end, side.outwards)
        everywhere += anchors
        behind = np.linspace(start, end, _PROBES) - _INTO_THE_METAL * side.outwards
        if any(map(in_metal, behind)):
            for anchor in anchors:
                on_the_face = anchor.extension is None
                if in_metal(anchor.point - _INTO_THE_METAL * anchor.outwards) == on_the_face:
                    on_metal.append(anchor)
    return on_metal or everywhere
