"""What a shape's volume should be, worked out without CAD, so that a wrong boolean is noticed."""

from math import pi

import numpy as np

from ..core.arrays import Floats, Mask, turned
from ..mechanics.profiles import Point
from .shapes import Grooves

_SAMPLES = 12_000
_STRIDES = 1.2207440846 ** -np.arange(1.0, 4)  # multiples of these fill a cube evenly


def grooves_volume(grooves: Grooves, outline: tuple[Point, ...]) -> float:
    """The material within reach of the cutter, by sampling one pitch. It is good to about 2 %."""
    path, profile = grooves.path, grooves.profile
    pitch, length = 2 * pi / grooves.count, grooves.stations[1] - grooves.stations[0]
    frames = path.frames(np.linspace(*grooves.stations, int(5 * length / profile.reach) + 2))
    tips = frames.point(profile.axis, 0)
    heights = tips[:, 2].min() - profile.reach, tips[:, 2].max() + profile.reach
    deepest = path.radius + (-1 if path.inward else 1) * profile.depth
    radii = sorted((path.radius, deepest if path.inward else float(np.hypot(deepest, profile.reach))))

    u, v, w = (np.arange(_SAMPLES)[:, None] * _STRIDES % 1).T
    radius, height = np.sqrt(radii[0] ** 2 + u * (radii[1] ** 2 - radii[0] ** 2)), heights[0] + v * np.ptp(heights)
    points = np.stack([radius * np.cos(w * pitch), radius * np.sin(w * pitch), height], axis=1)
    points = points[_inside(outline, radius, height)]
    section, cut = profile.polyline(), np.zeros(len(points), dtype=bool)
    for copy in range(grooves.count):
        for tip, down in zip(turned(tips, copy * pitch), turned(frames.down, copy * pitch), strict=True):
            if np.linalg.norm(tip[:2] - points[0, :2]) > pitch * radii[1] + 2 * profile.reach + profile.depth:
                continue
            offsets = points - tip
            depth = offsets @ down
            distance = np.sqrt(np.maximum(np.einsum("ij,ij->i", offsets, offsets) - depth**2, 0))
            reached = np.interp(distance, section[:, 0], section[:, 1], right=-np.inf)
            cut |= (depth < reached) & (depth > section[-1, 1])
    return float(cut.sum() / _SAMPLES * pi * (radii[1] ** 2 - radii[0] ** 2) * np.ptp(heights))


def _inside(outline: tuple[Point, ...], radius: Floats, height: Floats) -> Mask:
    inside = np.zeros(len(radius), dtype=bool)
    for (r0, z0), (r1, z1) in zip(outline, (*outline[1:], outline[0]), strict=True):
        if z0 != z1:
            inside ^= ((z0 > height) != (z1 > height)) & (radius < r0 + (height - z0) * (r1 - r0) / (z1 - z0))
    return inside
