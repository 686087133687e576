"""The notes on a turned part's radii and chamfers. Lengths count from the left face."""

from collections import Counter
from collections.abc import Iterator, Sequence

from clutchwork.core.notches import SHARP_RADIUS
from clutchwork.geometry.corners import RADIUS_TOLERANCE
from clutchwork.geometry.edited import Edited
from clutchwork.geometry.features import Corner
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.faces import NARROW, faces_of
from clutchwork.manufacturing.figures import general

_CHAMFER_TOLERANCE = 0.1  # mm
_BROKEN_EDGE = 0.2  # mm


def least_radius(radius: float) -> str:
    """It may be larger, but not smaller: the stress was found with it."""
    return f"R{radius:g} +{RADIUS_TOLERANCE:g}"


def corner_notes(shape: Turned) -> Iterator[str]:
    left_face = blank(shape).start
    if shape.fillets:
        usual, *others = _sizes(shape.fillets)
        but = [f"{least_radius(size)} {_places(shape.fillets, size, left_face)}" for size in others]
        exceptions = f", but {'; '.join(but)}" if but else ""
        yield f"Turned inside corners {least_radius(usual)}, without steps or scores{exceptions}."
    for size in _sizes(shape.chamfers):
        places = _places(shape.chamfers, size, left_face)
        yield f"Chamfer {size:g} +{_CHAMFER_TOLERANCE:g} × 45° {places}, to clear the next part's radius."


def edge_note(shape: Turned, works: bool) -> str:
    """Breaking an edge must take nothing from a surface that works, or from one that has little to give."""
    spared = []
    if shape.grooved:
        spared.append("the grooves' lips")
    elif works:
        spared.append("the working surfaces")
    if any(face.width < NARROW for face in faces_of(shape)):
        spared.append(f"faces under {NARROW:g} wide")
    exceptions = f", but only deburr those of {' and of '.join(spared)}" if spared else ""
    others = f"Keep other inside corners under R{_BROKEN_EDGE:g}."
    if isinstance(shape, Edited):
        others = (
            f"The edit's own fillets are those of the STEP file. Give the inside corners that are sharp there "
            f"R{SHARP_RADIUS:g} to R{_BROKEN_EDGE:g}."
        )
    return f"Break edges {_BROKEN_EDGE:g}{exceptions}. {others}"


def _sizes(corners: Sequence[Corner]) -> list[float]:
    """The commonest first."""
    return [size for size, _ in Counter(corner.size for corner in corners).most_common()]


def _places(corners: Sequence[Corner], size: float, left_face: float) -> str:
    places = (corner.place for corner in corners if corner.size == size)
    return " and ".join(f"on Ø{general(2 * radius)} at {general(height - left_face)}" for radius, height in places)
