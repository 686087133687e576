"""Which lengths a turned part's section gives. Each face is fixed once: from datum B, or else from another face."""

from collections.abc import Sequence
from typing import NamedTuple

from clutchwork.geometry.edited import Edited
from clutchwork.geometry.parts import TolerancedLength
from clutchwork.geometry.shapes import Turned
from clutchwork.manufacturing.diameters import MOST_NEW_DIMENSIONS
from clutchwork.manufacturing.figures import told_apart, toleranced
from clutchwork.mechanics.profiles import Point

_SAME_FACE = 5e-4  # mm; closer heights would be printed alike


class Level(NamedTuple):
    """A height at which the outline has corners, and the radius of the outermost of them."""

    height: float
    radius: float


class FromDatum(NamedTuple):
    text: str
    level: Level


class FaceToFace(NamedTuple):
    text: str
    left: Level
    right: Level


class Lengths(NamedTuple):
    """Those `from_datum` begin with datum B's own, unless there is no other. The `direct` ones ascend in size."""

    from_datum: list[FromDatum]
    direct: list[FaceToFace]


def lengths_of(shape: Turned, toleranced_lengths: Sequence[TolerancedLength]) -> Lengths:
    """Of the faces that toleranced lengths tie together, only the one nearest to datum B is dimensioned from it.

    Raises ValueError if they close a chain, which no part could be made to.
    """
    levels = _levels(shape)
    leftmost_tied = {level: level for level in levels}
    direct: list[FaceToFace] = []
    for length in sorted(toleranced_lengths, key=lambda length: length.nominal):
        left, right = sorted(_level_at(height, levels, length) for height in length.heights)
        dimension = FaceToFace(toleranced(length.nominal, length.lower, length.upper), left, right)
        if dimension in direct:  # two stacks may rest on one length
            continue
        first, second = sorted((leftmost_tied[left], leftmost_tied[right]))
        if first == second:
            raise ValueError(f'the length "{length.name}" closes a chain: other lengths fix both of its faces')
        leftmost_tied = {level: first if tied == second else tied for level, tied in leftmost_tied.items()}
        direct.append(dimension)

    free = [level for level in levels if leftmost_tied[level] == level]
    datum, *others = free
    if not others:
        return Lengths([], direct)
    texts = told_apart([level.height - datum.height for level in free])
    return Lengths([FromDatum(*each) for each in zip(texts, free, strict=True)], direct)


def _levels(shape: Turned) -> list[Level]:
    """From the left face to the right."""
    levels: list[Level] = []
    for radius, height in sorted(_corners(shape), reverse=True):
        if all(abs(height - level.height) > _SAME_FACE for level in levels):
            levels.append(Level(height, radius))
    return sorted(levels)


def _corners(shape: Turned) -> list[Point]:
    """The outline's. An edit takes those of the faces that are gone, and adds its own widest faces and its ends."""
    if not isinstance(shape, Edited):
        return list(shape.outline)
    gone = {(radius, each.height) for each in shape.gone_shoulders for radius in (each.inner, each.outer)}
    start, end = shape.heights
    left = [(r, z) for r, z in shape.outline if (r, z) not in gone and start - _SAME_FACE <= z <= end + _SAME_FACE]
    widest_first = sorted(shape.new_shoulders, key=lambda each: each.inner - each.outer)
    heights = list(dict.fromkeys(each.height for each in widest_first))[:MOST_NEW_DIMENSIONS]
    widest = [each for each in widest_first if each.height in heights]
    at_the_ends = [each for each in shape.new_shoulders if each.height in shape.heights]
    return [*left, *((each.outer, each.height) for each in (*widest, *at_the_ends)), (0, start), (0, end)]


def _level_at(height: float, levels: Sequence[Level], length: TolerancedLength) -> Level:
    nearest = min(levels, key=lambda level: abs(level.height - height))
    if abs(nearest.height - height) > _SAME_FACE:
        raise ValueError(f'the length "{length.name}" ends at z = {height:g}, where its part has no face')
    return nearest
