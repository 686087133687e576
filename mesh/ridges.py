"""Covers a cloud of places with a few straight lines. Peaks of stress mostly run along edges."""

from collections.abc import Iterator

import numpy as np

from clutchwork.core.arrays import Floats, unit

_HEADINGS = 60  # directions tried from each starting place
_LONGEST_GAP = 4  # between neighbours on one line, in widths


def ridges(places: Floats, width: float) -> Iterator[tuple[Floats, Floats]]:
    """The ends of lines that pass within `width` of all the places. Each starts from the first one left."""
    while len(places):
        offsets = places - places[0]
        far = offsets[np.linalg.norm(offsets, axis=1) > 2 * width]
        headings = unit(far[:: len(far) // _HEADINGS + 1]) if len(far) else np.eye(3)
        runs = [_run(offsets, heading, width) for heading in headings]
        best = int(np.argmax([high - low for low, high in runs]))
        heading = headings[best]
        low, high = runs[best]
        yield places[0] + low * heading, places[0] + high * heading
        nearest = np.outer(np.clip(offsets @ heading, low, high), heading)
        places = places[np.linalg.norm(offsets - nearest, axis=1) > width]


def _run(offsets: Floats, heading: Floats, width: float) -> tuple[float, float]:
    """How far the places follow this line each way from the origin, without a break."""
    along = offsets @ heading
    along = np.sort(along[np.linalg.norm(offsets - np.outer(along, heading), axis=1) < width / 2])
    pieces = np.split(along, np.flatnonzero(np.diff(along) > _LONGEST_GAP * width) + 1)
    piece = next(piece for piece in pieces if piece[-1] >= 0)
    return float(piece[0]), float(piece[-1])
