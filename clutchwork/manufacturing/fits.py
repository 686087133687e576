"""Which of a part's diameters are fits, and which is its datum. In a dimension's text, <> stands for the figure."""

from collections.abc import Iterator, Sequence

from clutchwork.geometry.shapes import Cylinder, Part, Turned

_MATING = 0.03  # mm between two radii that guide each other
_SHAFT_FIT = "Ø<> h6"
_BORE_FIT = "Ø<> H7"


def nominal(size: float) -> float:
    """Rounds away the noise of arithmetic, so that equal sizes are equal keys."""
    return round(size, 6)


def fits_of(part: Part, assembly: Sequence[Part]) -> dict[float, str]:
    """The text of each diameter that has one, by its radius.

    A cylinder that meets another part's is a fit. Running clearance is in the nominal sizes.
    """
    axis = part.poses[0].axis
    neighbours = (other for other in assembly if other is not part and other.poses[0].axis == axis)
    theirs = [cylinder for other in neighbours for cylinder in _assembled_cylinders(other)]
    mating = {
        nominal(own.radius): _SHAFT_FIT if own.outwards else _BORE_FIT
        for own in _assembled_cylinders(part)
        if any(_mate(own, other) for other in theirs)
    }
    callouts = {nominal(radius): text for radius, text in part.callouts}
    return mating | callouts | dict.fromkeys(_keyed_radii(part), _BORE_FIT)


def datum_radius(part: Part, fits: dict[float, str]) -> float | None:
    """Datum A is the keyed bore, or else the smallest fit, or else the smallest cylinder."""
    if not isinstance(part.shape, Turned):
        return None
    cylinders = [nominal(cylinder.radius) for cylinder in part.shape.cylinders]
    return next(iter(_keyed_radii(part) or sorted(fits) or sorted(cylinders)), None)


def _keyed_radii(part: Part) -> list[float]:
    return [nominal(keyway.shaft / 2) for keyway in part.shape.keyways] if isinstance(part.shape, Turned) else []


def _assembled_cylinders(part: Part) -> Iterator[Cylinder]:
    """The cylinders of every copy on the first one's axis, at their heights in the assembly."""
    if not isinstance(part.shape, Turned):
        return
    for pose in part.poses:
        if pose.axis == part.poses[0].axis:
            for cylinder in part.shape.cylinders:
                low, high = sorted((pose.height_of(cylinder.low), pose.height_of(cylinder.high)))
                yield cylinder._replace(low=low, high=high)


def _mate(first: Cylinder, second: Cylinder) -> bool:
    overlap = min(first.high, second.high) > max(first.low, second.low)
    return overlap and first.outwards != second.outwards and abs(first.radius - second.radius) < _MATING
