"""Views of a part as plain lines. In each, x points up; in the section and the side view, z points right."""

from dataclasses import dataclass
from typing import Literal

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import Keyway, Shape, Slots, Turned

ViewName = Literal["section", "side", "left end", "right end"]


@dataclass(frozen=True)
class ArcStroke:
    """Anticlockwise, in degrees."""

    centre: tuple[float, float]
    radius: float
    first: float
    last: float


Stroke = ArcStroke | Floats


@dataclass(frozen=True)
class Views:
    """`cut_faces` are those of the section, each as its outer loop and its holes."""

    strokes: dict[ViewName, list[Stroke]]
    cut_faces: list[list[Floats]]


def keyed_end(shape: Turned) -> ViewName | None:
    """The only end from which a keyway shows, if its bore is blind."""
    for cut in shape.cuts:
        if isinstance(cut, Keyway) and min(radius for radius, _ in shape.outline) < cut.shaft / 2 - 1e-6:
            return "right end" if cut.heights[1] > max(height for _, height in shape.outline) else "left end"
    return None


def views_needed(shape: Shape) -> tuple[ViewName, ...]:
    """Each face that has grooves is shown, and the outside if it has grooves or windows."""
    if not isinstance(shape, Turned):
        return ("right end",)
    ends: list[ViewName] = ["left end" if groove.down > 0 else "right end" for groove in shape.face_grooves]
    heights = [height for _, height in shape.outline]
    if shape.grooves is not None:
        return ("section", "side", "right end") if shape.grooves.path.inward else ("section", "left end", "right end")
    if any(isinstance(c, Slots) and min(heights) < c.heights[0] < c.heights[1] < max(heights) for c in shape.cuts):
        return "section", "side", "right end"
    ends += filter(None, [keyed_end(shape)])
    cuts = [cut for cut in shape.cuts if not isinstance(cut, Keyway)]
    if any(cut.heights[0] < min(heights) and cut.heights[1] < max(heights) for cut in cuts):
        ends.append("left end")
    if any(cut.heights[1] > max(heights) and cut.heights[0] > min(heights) for cut in cuts) or not ends:
        ends.append("right end")
    return "section", *sorted(set(ends))
