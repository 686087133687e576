"""What a shape's volume should be, worked out without CAD, so that a wrong boolean is noticed."""

from functools import lru_cache
from math import hypot, pi

import numpy as np

from clutchwork.core.arrays import Floats, Mask, turned
from clutchwork.geometry.shapes import Band, Branches, Coil, Grooves, Link, Part, Shape, Sphere, Turned
from clutchwork.mechanics.profiles import Point, Profile
from clutchwork.mechanics.springs import END_TURNS

_SAMPLES = 12_000
_STRIDES = 1.2207440846 ** -np.arange(1.0, 4)  # multiples of these fill a cube evenly


def grooves_volume(grooves: Grooves, outline: tuple[Point, ...]) -> float:
    """The material within reach of the cutter, by sampling one pitch. It is good to about 2 %."""
    path, profile = grooves.path, grooves.profile
    pitch, length = 2 * pi / grooves.count, grooves.stations[1] - grooves.stations[0]
    frames = grooves.frames(int(5 * length / profile.reach) + 2)
    tips = frames.point(profile.axis, 0)
    heights = tips[:, 2].min() - profile.reach, tips[:, 2].max() + profile.reach
    deepest = path.radius + (-1 if path.inward else 1) * profile.depth
    radii = sorted((path.radius, deepest if path.inward else float(np.hypot(deepest, profile.reach))))
    widening = np.tan(path.taper) * (np.array(heights) - path.height)
    radii = [radii[0] + widening.min(), radii[1] + widening.max()]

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


def _section(profile: Profile) -> tuple[Floats, Floats]:
    across, down = profile.polyline(40).T
    return across, down


def branches_volume(branches: Branches) -> float:
    """From the depth of the deepest cut at each of many places in the face. It is good to about 0.3 %."""
    path, profile, ring, pitch = branches.path, branches.profile, branches.ring, 2 * pi / branches.count
    reach = abs(path.points(path.length)[0]) + 1.2 * profile.reach
    u, v = (np.arange(8 * _SAMPLES) + 0.5) / (8 * _SAMPLES), np.arange(8 * _SAMPLES) * 0.6180339887 % 1
    points = reach * np.sqrt(u) * np.exp(1j * pitch * v)
    depths = [np.where(np.abs(points) < branches.centre, branches.centre_depth, 0)]
    if ring is not None:
        depths.append(np.interp(np.abs(np.abs(points) - ring.radius), *_section(ring.profile), right=0))
    for copy in range(branches.count):
        local = points * np.exp(1j * pitch * copy)
        stations = path.nearest(local)
        below = np.interp(np.abs(local - path.points(stations)[0]), *_section(profile), right=-np.inf)
        depths.append(below + branches.down * path.rise * (1 - stations / path.length))
    return float(np.maximum(np.max(depths, axis=0) - branches.land, 0).mean() * pi * reach**2)


def blank(shape: Shape) -> tuple[float, float, tuple[float, float]]:
    """The volume before any cut, the largest radius, and the heights."""
    if isinstance(shape, Turned):
        return _revolved(shape.outline)
    if isinstance(shape, Sphere):
        return 4 / 3 * pi * shape.radius**3, shape.radius, (-shape.radius, shape.radius)
    if isinstance(shape, Coil):
        wire, coil = shape.spring.wire, shape.spring.coil
        return (pi * wire) ** 2 / 4 * coil * (shape.spring.turns + END_TURNS - 0.8), (coil + wire) / 2, shape.heights
    if isinstance(shape, Link):
        (bore, outside), half = shape.eye, shape.half_height
        volume = 4 * pi * (outside**2 - bore**2) * half + pi * shape.diameter**2 / 4 * (shape.length - 2 * outside)
        return volume, outside, (-half, half)
    assert isinstance(shape, Band)
    radius = max(hypot(*point) for piece in shape.outside[:2] for point in piece)
    return shape.area * (shape.heights[1] - shape.heights[0]), radius, shape.heights


@lru_cache(maxsize=256)
def _revolved(outline: tuple[Point, ...]) -> tuple[float, float, tuple[float, float]]:
    edges = zip(outline, (*outline[1:], outline[0]), strict=True)
    volume = pi / 3 * abs(sum((z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) for (r0, z0), (r1, z1) in edges))
    radii, heights = zip(*outline, strict=True)
    return volume, max(radii), (min(heights), max(heights))


def envelope(parts: tuple[Part, ...]) -> tuple[float, float, float]:
    """The blanks' mass in kg, and the assembly's diameter and length."""
    mass, reach, ends = 0.0, 0.0, []
    for part in parts:
        volume, radius, heights = blank(part.shape)
        mass += 1e-9 * volume * part.density * len(part.poses)
        for pose in (part.poses[0], part.poses[-1]):
            reach = max(reach, hypot(*pose.shift[:2]) + radius)
            ends += [pose.shift[2] + (-height if pose.flipped else height) for height in heights]
    return mass, 2 * reach, max(ends) - min(ends)


def _inside(outline: tuple[Point, ...], radius: Floats, height: Floats) -> Mask:
    inside = np.zeros(len(radius), dtype=bool)
    for (r0, z0), (r1, z1) in zip(outline, (*outline[1:], outline[0]), strict=True):
        if z0 != z1:
            inside ^= ((z0 > height) != (z1 > height)) & (radius < r0 + (height - z0) * (r1 - r0) / (z1 - z0))
    return inside
