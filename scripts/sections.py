"""Draws the labelled sections of the manual: `python scripts/sections.py detent` renews docs/detent.png.

Without a name it draws them all.
"""

import sys
from collections.abc import Sequence

import cadquery as cq
import numpy as np
from diagrams.sketch import INK, ROOT, save
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

import clutchwork
from clutchwork.core.arrays import Complexes
from clutchwork.geometry.files import location, solid_named
from clutchwork.geometry.parts import Part
from clutchwork.geometry.sections import section
from clutchwork.geometry.strokes import CutFace
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.drawings.picture import as_complex

EXAMPLES = "limiter", "radial", "elliptic", "eccentric", "detent", "star", "rope", "roller"
# These examples are also cut across the axis, through the middle of this part.
_ALSO_ACROSS = {"star": "spring", "rope": "rope", "roller": "roller"}
_LABELS_OFF = 1.3  # of the largest radius
_FEW_LABELS = 3  # so many have room on one side within the section's own width
_POINTS_ROUND_A_LOOP = 1500
_CHORD = 0.02  # of a face's size, for the triangles among which its label's spot is found

Cut = list[tuple[Part, list[CutFace]]]


def draw(example: str) -> None:
    parts = model_of(clutchwork.load_design(ROOT / "designs" / f"{example}.toml")).parts
    along = [(part, faces) for part, faces in zip(parts, section(parts), strict=True) if faces]
    if example in _ALSO_ACROSS:
        figure = Figure(figsize=(12, 5.4), layout="constrained")
        lengthwise, crosswise = figure.subplots(1, 2, width_ratios=(3, 2))
        (working,) = (part for part in parts if part.name == _ALSO_ACROSS[example])
        height = _placed(working)[0].Center().z
        _panel(crosswise, [(part, faces) for part in parts if (faces := _across(part, height))])
    else:
        figure = Figure(figsize=(10, 5.8), layout="tight")
        lengthwise = figure.add_subplot()
    _panel(lengthwise, along)
    lengthwise.axhline(0, color=INK, linestyle="-.", linewidth=0.6)
    save(figure, example)


def _placed(part: Part) -> list[cq.Shape]:
    solid = solid_named(part.name, part.shape).solid
    return [solid.moved(location(pose)) for pose in part.poses]


def _across(part: Part, height: float) -> list[CutFace]:
    """The part's faces in the plane z = `height`, seen from +z."""
    faces: list[CutFace] = []
    for placed in _placed(part):
        box = placed.BoundingBox()
        size = 2 * box.DiagonalLength
        plane = cq.Face.makePlane(size, size, (box.center.x, box.center.y, height))
        faces += map(_plain, placed.intersect(plane).Faces())
    return faces


def _plain(face: cq.Face) -> CutFace:
    """Its loops as points, and the middle of its largest triangle as the spot."""
    loops = []
    for wire in face.outerWire(), *face.innerWires():
        shares = np.linspace(0, 1, _POINTS_ROUND_A_LOOP)
        loops.append(np.array([(point.x, point.y) for point in wire.positions(shares)]))
    points, triangles = face.tessellate(_CHORD * face.BoundingBox().DiagonalLength)
    corners = np.array([complex(point.x, point.y) for point in points])[np.array(triangles)]
    first, second, third = corners.T
    areas = np.abs(((second - first) * (third - first).conj()).imag)
    return CutFace(loops, complex(corners[areas.argmax()].mean()))


def _panel(axes: Axes, cut: Cut) -> None:
    axes.set_aspect("equal")
    axes.set_axis_off()
    for part, faces in cut:
        for face in faces:
            _fill(axes, face, part.colour)
    axes.autoscale()

    sides: dict[int, dict[str, tuple[float, float]]] = {1: {}, -1: {}}
    for part, faces in sorted(cut, key=lambda each: each[1][0].spot.real):
        reached = [side for side in sides if side * _spot(faces, side)[1] >= 0]
        emptier = min(reached, key=lambda side: len(sides[side]))
        sides[emptier][part.name] = _spot(faces, emptier)
    for side, spots in sides.items():
        _label(axes, spots, side)


def _fill(axes: Axes, face: CutFace, colour: str) -> None:
    """A hole stays open, and shows what lies in it, if its loop runs against the outline."""
    outline, *holes = (_anticlockwise(as_complex(loop)) for loop in face.loops)
    loops = outline, *(hole[::-1] for hole in holes)
    path = Path.make_compound_path(*(Path(np.c_[loop.real, loop.imag]) for loop in loops))
    axes.add_patch(PathPatch(path, facecolor=colour, edgecolor=INK, linewidth=0.5))


def _anticlockwise(loop: Complexes) -> Complexes:
    """The loop, closed. Its area by the shoelace formula is positive if it runs anticlockwise."""
    closed = np.r_[loop, loop[0]]
    twice_the_area = (closed[:-1].conj() * closed[1:]).imag.sum()
    return closed if twice_the_area > 0 else closed[::-1]


def _spot(faces: Sequence[CutFace], side: int) -> tuple[float, float]:
    """In the face that lies furthest to this side of the axis."""
    spot = max((face.spot for face in faces), key=lambda spot: side * spot.imag)
    return spot.real, spot.imag


def _label(axes: Axes, spots: dict[str, tuple[float, float]], side: int) -> None:
    whole = axes.dataLim
    reach = max(whole.width / 2, whole.height) if len(spots) > _FEW_LABELS else whole.width / 3
    places = np.linspace(-reach, reach, len(spots)) + (whole.x0 + whole.x1) / 2
    for place, name in zip(places, sorted(spots, key=lambda name: spots[name]), strict=True):
        leader = {"arrowstyle": "-", "linewidth": 0.6, "shrinkB": 0}
        axes.annotate(name, spots[name], (place, side * _LABELS_OFF * whole.y1), ha="center", arrowprops=leader)
        axes.plot(*spots[name], "o", markersize=2.5, color="black", scalex=False, scaley=False)


if __name__ == "__main__":
    for name in sys.argv[1:] or EXAMPLES:
        draw(name)
