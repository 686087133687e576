"""Finds parts that overlap, with tests that the builder of the solids does not use."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from pathlib import Path

import cadquery as cq
import numpy as np

import clutchwork
from clutchwork.geometry.features import Holes
from clutchwork.geometry.files import location
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of

_TOUCHING = 2e-4  # mm of overlap that is no more than CAD's tolerance
_PLACES = (0.15, 0.5, 0.8)  # shares of the slip cycle


def at_rest(design: clutchwork.Design, folder: Path) -> list[str]:
    """In the exported assembly."""
    children = cq.Assembly.importStep(str(folder / "assembly.step")).objects.items()
    return list(_overlaps(design, {name: c.obj.moved(c.loc) for name, c in children if c.obj is not None}))


def along_the_cycle(design: clutchwork.Design) -> list[str]:
    model = model_of(design)
    analysis = model.analysis
    # A spring changes its shape along the cycle. The other parts keep theirs, with the corners' radii.
    finished = {sharp.shape: part.shape for sharp, part in zip(analysis.parts, model.parts, strict=True)}
    built = cache(build)
    found = []
    for share in _PLACES if analysis.turned else ():
        turn = share * analysis.torque.curve.angle[-1]
        solids = {
            f"{part.name}_{number}": built(finished.get(part.shape, part.shape)).moved(location(pose))
            for part in analysis.turned(np.radians(turn))
            for number, pose in enumerate(part.poses, 1)
        }
        found += [f"{pair} at {turn:.0f}°" for pair in _overlaps(design, solids)]
    return found


def _kind(name: str) -> str:
    return name.rstrip("0123456789").rstrip("_")


def _overlaps(design: clutchwork.Design, solids: dict[str, cq.Shape]) -> Iterator[str]:
    balls = {name: solids.pop(name) for name in list(solids) if _kind(name) == "ball"}
    discs = [name for name in solids if _kind(name) == "disc_spring"]
    solids = {name: solid for name, solid in solids.items() if name not in discs[2:-1]}
    if "wire" in design.values.get("spring", {}):
        solids |= {name: _envelope(design, solid) for name, solid in solids.items() if _kind(name) == "spring"}
    boxes = {name: _box(solid) for name, solid in solids.items()}
    # A boolean of a ball with the groove that it touches is ill-conditioned; a distance is not.
    for name in list(balls)[:: max(len(balls) // 4, 1) | 1]:
        centre = np.array(balls[name].Center().toTuple())
        radius = design.values["balls"]["diameter"] / 2
        for other, solid in solids.items():
            near = (boxes[other][0][:3] - radius < centre).all() and (centre < boxes[other][1][:3] + radius).all()
            if near and cq.Vertex.makeVertex(*centre).distance(solid) < radius - _TOUCHING:
                yield f"{name} and {other}"
    for first, second in combinations(solids, 2):
        (a, b), (c, d) = boxes[first], boxes[second]
        if (np.minimum(b, d) - np.maximum(a, c)).min() <= _TOUCHING:
            continue
        allowed = _allowed(design, {_kind(first), _kind(second)})
        common = solids[first].intersect(solids[second])
        if common.Volume() > allowed:
            threads = [zone for name in (first, second) for zone in _threads(design, name, solids[name])]
            if not threads or common.cut(*threads).Volume() > allowed:
                yield f"{first} and {second}"


def _threads(design: clutchwork.Design, name: str, solid: cq.Shape) -> Iterator[cq.Shape]:
    """What is cut from a part's holes when they are threaded. A screw's crests lie there."""
    part = next(part for part in model_of(design).parts if part.name in (name, _kind(name)))
    if not isinstance(part.shape, Turned):
        return
    holes = [cut for cut in part.shape.cuts if isinstance(cut, Holes) and cut.thread]
    places = [(cut.thread, centre, cut.heights) for cut in holes for centre in cut.centres]
    if part.inner_thread:
        places.append((part.inner_thread.thread, (0, 0), part.inner_thread.heights))
    for thread, (x, y), (low, high) in places:
        yield cq.Solid.makeCylinder(thread.size / 2 + _TOUCHING, high - low, (x, y, low)).moved(solid.location())
    for hole in (hole for hole in part.shape.cross_holes if hole.thread):
        start, end = hole.reach
        foot = start, hole.offset, hole.height
        tapped = cq.Solid.makeCylinder(hole.thread.size / 2 + _TOUCHING, end - start, foot, (1, 0, 0))
        yield tapped.rotate((0, 0, 0), (0, 0, 1), np.degrees(hole.turn)).moved(solid.location())


def _envelope(design: clutchwork.Design, coil: cq.Shape) -> cq.Shape:
    """The tube that a coil fills as it turns. A boolean with the coil itself takes seconds."""
    (low, high), spring = _box(coil), design.values["spring"]
    x, y, _ = coil.location().toTuple()[0]
    outside, inside = (
        cq.Solid.makeCylinder((spring["coil"] + way * spring["wire"]) / 2, high[2] - low[2], (x, y, low[2]))
        for way in (1, -1)
    )
    return outside.cut(inside)


def _allowed(design: clutchwork.Design, pair: set[str]) -> float:
    """A star spring is drawn free, so each tip reaches into the outer half by a sliver as deep as its squeeze."""
    if design.family != "star" or pair != {"spring", "outer"}:
        return 1e-3
    star = design.values["star"]
    squeeze = star["preload"] + design.values["recess"]["depth"]
    return star["lobes"] * star["width"] * squeeze * star["span"] * (squeeze / star["rise"]) ** 0.5


def _box(solid: cq.Shape) -> tuple[np.ndarray, np.ndarray]:
    """The least and the largest x, y, z and radius of the points along a part's edges."""
    edges = (edge for edge in solid.Edges() if edge.Length() > 1e-6)
    points = np.array([p.toTuple() for edge in edges for p in edge.positions(np.linspace(0, 1, 17))])
    points = np.c_[points, np.hypot(points[:, 0], points[:, 1])]
    margin = 0.02 * np.ptp(points, axis=0) * [1, 1, 0, 0]
    return points.min(axis=0) - margin, points.max(axis=0) + margin
