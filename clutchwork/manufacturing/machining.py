"""How a shape's grooves and cuts are made and measured, in words and as tool paths."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, degrees, pi, tan

import numpy as np

from clutchwork.core.arrays import Floats, turned
from clutchwork.geometry.shapes import (
    Branches,
    FaceGroove,
    Grooves,
    Holes,
    Keyway,
    Pockets,
    RadialGrooves,
    RingGroove,
    Shape,
    Slots,
    Track,
    Turned,
)
from clutchwork.geometry.strokes import keyed_end
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics.paths import Frames
from clutchwork.mechanics.profiles import Profile
from clutchwork.mechanics.stock import nearest_ball

_SAG = 0.001  # mm by which a straight move between two points may leave the path


@dataclass(frozen=True)
class ToolPath:
    """The cutter's tip runs through `tips`. Its `axes` point from there to the spindle."""

    cutter: str
    tips: Floats
    axes: Floats


def cutter_for(profile: Profile) -> str:
    return f"{profile.cutter}; then round the lips to R{profile.lip_radius:.3g}"


def _count(length: float, radius: float) -> int:
    return int(length / (8 * _SAG * radius) ** 0.5) + 2


def _run(profile: Profile, frames: Frames, count: int = 1) -> Iterator[ToolPath]:
    tips = frames.point(profile.axis, profile.depth)
    for k in range(count):
        yield ToolPath(cutter_for(profile), turned(tips, 2 * pi * k / count), turned(-frames.down, 2 * pi * k / count))


def tool_paths(shape: Shape) -> list[ToolPath]:
    """In the part's own coordinates, which are those of its STEP file."""
    if not isinstance(shape, Turned):
        return []
    found: list[ToolPath] = []
    if (grooves := shape.grooves) is not None:
        path, (start, end) = grooves.path, grooves.stations
        frames = grooves.frames(_count(end - start, path.bend.radius if path.bend else path.radius))
        found += _run(grooves.profile, frames, grooves.count)
    for groove in shape.face_grooves:
        if isinstance(groove, Track):
            found += _track(groove)
        elif isinstance(groove, RingGroove):
            found += _round(groove)
        elif isinstance(groove, Branches):
            length, bend = groove.path.length, abs(groove.path.curvature)
            stations = np.linspace(0, length, _count(length, 1 / bend) if bend else 2)
            found += () if groove.ring is None else _round(groove.ring)
            found += _run(groove.profile, groove.path.frames(stations, groove.down), groove.count)
        else:
            found += _run(groove.profile, groove.frames(np.array([groove.radii[0], groove.radii[1] + 1])), groove.count)
    return found


def _round(groove: RingGroove) -> Iterator[ToolPath]:
    return _run(groove.profile, groove.frames(np.linspace(0, 2 * pi, _count(2 * pi * groove.radius, groove.radius))))


def _track(track: Track) -> Iterator[ToolPath]:
    foot, floor = track.wall[0].start
    upright = abs(track.contact_angle - pi / 2) < 1e-9
    cutter = f"form cutter with the wall's section and a flat tip of Ø{2 * foot:.4g}"
    if upright:
        cutter = f"end mill Ø{2 * track.ball_radius:g} with corners of R{track.ball_radius - foot:.3g}"
    for path in (track.inner, track.outer):
        frames = path.frames(
            np.linspace(0, 2 * pi, _count(1.3 * path.length, min(path.x, path.y))), track.height, track.down
        )
        yield ToolPath(f"{cutter}; clear the floor between the two passes", frames.point(0, floor), -frames.down)


def over_balls(grooves: Grooves) -> float:
    """Across two balls in the grooves that are most nearly opposite: over them outside, and between them inside."""
    way = 1 if grooves.path.inward else -1
    circle = 2 * (grooves.path.radius - way * grooves.profile.resting_depth * cos(grooves.path.taper))
    return circle * cos(pi * (grooves.count % 2) / (2 * grooves.count)) + way * 2 * grooves.profile.ball_radius


def groove_notes(shape: Turned, tolerance: float) -> Iterator[str]:
    """Heights count from the left face. `tolerance` is that of a measurement on one ball."""
    start = blank(shape)[2][0]
    if (grooves := shape.grooves) is not None:
        path, ball = grooves.path, 2 * grooves.profile.ball_radius
        slant, ends = tan(path.heading), path.frames(np.array(grooves.stations)).origin[:, 2] - start
        course = "along the axis"
        if abs(slant) > 1e-6:
            course = (
                f"{'right' if slant > 0 else 'left'}-handed at {degrees(np.arctan(abs(slant))):.4g}° from the axis, "
                f"lead {2 * pi * path.radius / abs(slant):.3f}"
            )
        end = f"to {ends[1]:.2f}" if grooves.blind_end else "out through the face"
        if path.bend is not None:
            end = f"round a bend of R{path.bend.radius:.3f} into a raceway at {ends[1]:.2f}"
            end += ", and on as their own mirror image" * grooves.mirrored
        if path.taper:
            course = (
                f"{course.partition(', lead')[0]} on a cone of half-angle {degrees(abs(path.taper)):g}°, at "
                f"{path.height - start:.2f}"
            )
        yield (
            f"{grooves.count} equally spaced grooves, {course}, with the balls' path on Ø{2 * path.radius:g}. "
            f"They run from the cutter's centre at {ends[0]:.2f} {end}. Use a {cutter_for(grooves.profile)}."
        )
        yield (
            f"{'Over' if path.inward else 'Between'} two Ø{ball:g} balls at {path.height - start:.2f}, in the "
            "grooves that are most "
            f"nearly opposite: {over_balls(grooves):.3f} ± {2 * tolerance:g}."
        )
    for groove in shape.face_grooves:
        yield from _face_notes(groove, tolerance)


def _face_notes(groove: FaceGroove, tolerance: float) -> Iterator[str]:
    face = f"In the face towards the {'left' if groove.down > 0 else 'right'}"
    if isinstance(groove, Track):
        inner, outer, ball, sunk = groove.inner, groove.outer, groove.ball_radius, 0.0
        yield (
            f"{face}: a track {ball - groove.land:.3f} deep. Its balls' paths lie {ball:g} outside an ellipse of "
            f"{2 * inner.y:g} × {2 * inner.x:g}, and {ball:g} inside one of {2 * outer.x:g} × {2 * outer.y:g} that is "
            f"turned by 90°. Use: {next(_track(groove)).cutter}."
        )
    else:
        nearest = nearest_ball(2 * groove.profile.ball_radius)
        ball, sunk = groove.profile.gauge(nearest / 2)
        if isinstance(groove, Branches):
            course = _course(groove)
        elif isinstance(groove, RadialGrooves):
            course = f"{groove.count} radial grooves, from the cutter's centre at R{groove.radii[0]:g} out to the rim"
        else:
            course = f"a ring groove on Ø{2 * groove.radius:g}" + f", {abs(groove.offset):g} off the axis" * bool(
                groove.offset
            )
        yield f"{face}: {course}, {groove.profile.depth - groove.land:.3f} deep. Use a {cutter_for(groove.profile)}."
    yield f"A Ø{2 * ball:.5g} ball in it stands {ball + groove.land - sunk:.3f} ± {tolerance:g} above that face."


def _course(groove: Branches) -> str:
    path, (end, _) = groove.path, groove.path.points(groove.path.length)
    form = f"along R{1 / abs(path.curvature):.4g}" if path.curvature else "straight"
    course = (
        f"{groove.count} equally spaced, {form}, from the cutter's centre at R{abs(path.start):.4g} to R{abs(end):.5g}"
    )
    course += f", {abs(path.rise):.2f} {'deeper' if path.rise * groove.down > 0 else 'shallower'} at the start" * bool(
        path.rise
    )
    if (ring := groove.ring) is not None:
        course += f", out of a ring groove on Ø{2 * ring.radius:g} and {ring.profile.depth - ring.land:.2f} deep"
    if groove.centre:
        course += f", out of a pocket Ø{2 * groove.centre:.3g} and {groove.centre_depth - groove.land:.2f} deep"
    return f"grooves as in the tool path, {course}; the seats"


def cut_notes(shape: Turned, position: float) -> Iterator[str]:
    """Pockets are described by their part's own notes. `position` is the tolerance of holes for fitted pins."""
    _, largest, (start, _) = blank(shape)
    for cut in shape.cuts:
        if isinstance(cut, Pockets):
            continue
        radii = (cut.circle - cut.diameter / 2, cut.circle + cut.diameter / 2) if isinstance(cut, Holes) else cut.radii
        metal = shape.heights_between(*radii)
        low, high = max(cut.heights[0], metal[0]), min(cut.heights[1], metal[1])
        reach = "through" if (low, high) == metal else f"from {low - start:.4g} to {high - start:.4g}"
        first = ", the first at the top"
        if cut.turn:
            first = f", the first {degrees(cut.turn):.4g}° anticlockwise from the top as seen from the right"
        if isinstance(cut, Keyway):
            reach = "through the bore" if keyed_end(shape) is None else "along the blind bore into its relief"
            yield f"Keyway {cut.width:g} JS9 (DIN 6885-1), {reach}, symmetric to A within 0.02."
        elif isinstance(cut, Holes):
            size = cut.callout or f"Ø{cut.diameter:.4g}"
            place = f"position within {position if size.endswith(('H7', 'F8')) else 0.1:g}"
            yield f"{cut.count} × {size}, equally spaced on Ø{2 * cut.circle:.5g}{first}, {reach}; {place}."
        elif isinstance(cut, Slots) and cut.width > 2 * largest:
            yield f"Two flats, {2 * cut.radii[0]:.4g} h8 apart, {reach}."
        else:
            inner, outer = cut.radii
            depth = f"from R{inner:.4g} outwards" if outer >= largest else f"between R{inner:.4g} and R{outer:.4g}"
            yield f"{cut.count} equally spaced slots, {cut.width:.4g} H9 wide{first}, {depth}, {reach}."
