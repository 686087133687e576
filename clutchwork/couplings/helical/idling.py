"""The freewheel without a spring: its balls idle in a ring groove of the outer half, and may run on a cone."""

from collections.abc import Iterator
from dataclasses import replace
from math import atan, ceil, cos, degrees, pi, radians, sqrt, tan

from clutchwork.core.checks import Check, Driver, Figure, Kind, function_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Body
from clutchwork.couplings.common.casing import END_FLOAT, Casing
from clutchwork.couplings.common.hubs import Hub, end_faces
from clutchwork.couplings.common.parts import ball_part
from clutchwork.couplings.family import GRAVITY
from clutchwork.couplings.helical import bodies
from clutchwork.couplings.helical.freewheel import freewheel
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Cone, Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import Part, Pose, Turned, stepped

_RING_PLAY = 0.15  # mm beyond an idling ball, and beyond the grooves' bottoms


def _path_radius(p: Helical, tracks: Tracks, height: float) -> float:
    return p.balls.pitch_diameter / 2 + (height - tracks.ball_height) * tan(p.taper)


def operation_of(p: Helical, cone: Cone, tracks: Tracks) -> Operation:
    found = freewheel(p, tracks, 0, p.load.design_torque)
    ring = _path_radius(p, tracks, -p.balls.diameter / 2)
    critical = (
        30 / pi * sqrt(GRAVITY / ring / (tan(radians(cone.angle)) if cone.shaft == "upright" and cone.angle else 1))
    )
    bounded = cone.angle > 0 and (cone.ring == "wide" or cone.shaft == "level")
    end = "highest" if cone.ring == "wide" else "least"
    figure = Figure(f"{end} speed that engages", critical, "rpm", key=f"{end}_engaging_speed")
    return replace(
        found,
        figures=(*[figure] * bounded, *found.figures),
        checks=(*_engagement(p, cone, critical, bounded), *found.checks),
        not_checked=(
            *found.not_checked,
            *["that it engages, since there is no load.speed"] * (bounded and p.load.speed is None),
        ),
    )


def _engagement(p: Helical, cone: Cone, critical: float, bounded: bool) -> Iterator[Check]:
    speed = p.load.speed
    if cone.shaft == "level":
        least = degrees(atan(cone.rolling_friction))
        note = "on a level shaft only a cone steeper than the angle of rolling friction brings the balls to their seats"
        yield function_check(
            "engagement slope",
            kind=Kind.ENGAGEMENT,
            value=cone.angle,
            limit=least,
            unit="°",
            passed=cone.angle > least,
            note=note,
        )
    if bounded and speed is not None:
        wide = cone.ring == "wide"
        note = (
            "gravity engages it only while R < g/ω²" if wide else "the balls are thrown to their seats only if R > g/ω²"
        )
        yield function_check(
            "engagement",
            kind=Kind.ENGAGEMENT,
            driver=Driver.SPEED,
            value=speed,
            limit=critical,
            unit="rpm",
            passed=speed < critical if wide else speed > critical,
            note=note,
        )


def built(p: Helical, tracks: Tracks, loads: Operation) -> tuple[tuple[Part, ...], tuple[Body, ...], tuple[Check, ...]]:
    def cone(offset: float, *heights: float) -> tuple[tuple[float, float], ...]:
        return tuple((round(_path_radius(p, tracks, z) + offset / cos(p.taper), 6), z) for z in heights)

    r, half_gap, profile = p.balls.diameter / 2, p.groove.gap / 2, tracks.inner.profile
    ends, margin = (
        tracks.inner.frames(2).origin[:, 2],
        profile.reach + profile.depth * abs(tan(p.taper)) + max(0.3 * r, 0.6),
    )
    collar = round(float(ends[0]) - margin, 1), round(float(ends[1]) + margin, 1)
    faces, key = (collar[0] - END_FLOAT, collar[1] + END_FLOAT), p.inner.key
    ring = cone(tracks.outer.profile.depth + _RING_PLAY, 0, faces[0])
    inside = max(radius for radius, _ in (*ring, *cone(tracks.outer.profile.depth, tracks.ball_height + r)))
    hub = Hub(bore=p.outer.bore, key_length=p.outer.key_length, material=p.keys.material)
    casing = Casing(
        ceil(2 * key.corner_radius + max(2, 0.15 * key.shaft)) / 2, inside, p.outer.diameter / 2, faces, hub
    )
    casing.refuse_conflicts("outer.diameter")
    root = min(radius for radius, _ in cone(-profile.depth, *collar))
    if root < max(key.corner_radius + 0.5, casing.journal - 0.5 * r):
        raise InputError(
            f"inner.bore = {p.inner.bore:g} leaves no wall under grooves that reach down to a radius of {root:.3g}: "
            "use a smaller bore or cone.angle, or a larger balls.pitch_diameter"
        )
    start, end = collar[0] - casing.thickness, collar[1] + casing.thickness
    if p.inner.key_length > end - start:
        raise InputError(
            f"inner.key_length = {p.inner.key_length:g} is longer than the inner half, {end - start:.4g} mm"
        )
    journals = stepped(
        (casing.journal, collar[1], end), (key.shaft / 2, end, start), (casing.journal, start, collar[0])
    )
    inner = Turned((*cone(-half_gap, *collar), *journals), (p.inner.keyway((start, end)),), tracks.inner)
    outer = Turned((*stepped((casing.rim, *faces)), *cone(half_gap, faces[1], 0), *ring), (casing.holes,), tracks.outer)
    seats = (
        Pose((p.balls.pitch_diameter / 2, 0, tracks.ball_height), 2 * pi * k / p.balls.count)
        for k in range(p.balls.count)
    )
    made = (
        Part(
            "inner",
            inner,
            p.inner.material,
            p.material(p.inner.material).density,
            "#4f81bd",
            f"inner half; {p.inner.description}",
        ),
        Part(
            "outer",
            outer,
            p.outer.material,
            p.material(p.outer.material).density,
            "#e08a3c",
            "outer half, with the ring groove",
        ),
        ball_part(p, 2 * r, p.balls.material, tuple(seats)),
        *casing.parts(p),
    )
    keyed = end - p.inner.key_length, end
    solved = (
        bodies.inner_on(
            p, tracks, loads.inner_cases, keyed, end_faces(collar, casing.flange), collar, 0.4 * casing.journal
        ),
        bodies.outer_on(p, tracks, loads, casing.supports),
    )
    return made, solved, (casing.screw_check(loads.largest_torque, p),)
