"""Views of a part as plain lines. In each, x points up; in the section and the side view, z points right."""

from dataclasses import dataclass
from typing import Literal

from clutchwork.core.arrays import Floats
from clutchwork.geometry.shapes import FaceGroove, Keyway, Shape, Slots, Turned
from clutchwork.geometry.volumes import blank

ViewName = Literal["section", "side", "left end", "right end"]

_SAME_RADIUS = 1e-6  # mm


@dataclass(frozen=True)
class ArcStroke:
    """An arc that runs anticlockwise from its `first` angle to its `last`, in degrees."""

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


def grooved_end(groove: FaceGroove) -> ViewName:
    return "left end" if groove.down > 0 else "right end"


def keyed_end(shape: Turned) -> ViewName | None:
    """The only end from which a keyway shows, if its bore is blind."""
    narrowest = min(radius for radius, _ in shape.outline)
    for keyway in shape.keyways:
        if narrowest < keyway.shaft / 2 - _SAME_RADIUS:
            _, high = keyway.heights
            return "right end" if high > blank(shape).end else "left end"
    return None


def views_needed(shape: Shape) -> tuple[ViewName, ...]:
    """Each face that has grooves is shown, and the outside if it has grooves or windows."""
    if not isinstance(shape, Turned):
        return ("right end",)
    if shape.grooves is not None and not shape.grooves.path.inward:
        return "section", "left end", "right end"
    if shape.grooves is not None or _has_windows(shape):
        return "section", "side", "right end"
    return "section", *(sorted(_ends_with_features(shape)) or ["right end"])


def _has_windows(shape: Turned) -> bool:
    start, end = blank(shape).heights
    slots = (cut.heights for cut in shape.cuts if isinstance(cut, Slots))
    return any(start < low < high < end for low, high in slots)


def _ends_with_features(shape: Turned) -> set[ViewName]:
    """The ends that show something which the other does not."""
    start, end = blank(shape).heights
    ends = {grooved_end(groove) for groove in shape.face_grooves}
    if keyed := keyed_end(shape):
        ends.add(keyed)
    for low, high in (cut.heights for cut in shape.cuts if not isinstance(cut, Keyway)):
        if low < start and high < end:
            ends.add("left end")
        if low > start and high > end:
            ends.add("right end")
    return ends
