"""The notes that say how a shape's grooves and cuts are made and measured. Heights count from the left face."""

from cmath import phase
from collections.abc import Iterator, Mapping
from itertools import groupby
from math import atan, cos, degrees, hypot, pi, tan

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.common.parts import SPLINE_POSITION
from clutchwork.geometry.edited import as_drawn
from clutchwork.geometry.features import (
    Branches,
    CrossHole,
    FaceGroove,
    Grooves,
    Holes,
    Keyway,
    RadialGrooves,
    RingGroove,
    Seats,
    Slots,
    Track,
)
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.strokes import keyed_end
from clutchwork.geometry.volumes import blank
from clutchwork.manufacturing.corner_notes import least_radius
from clutchwork.manufacturing.faces import end_showing
from clutchwork.manufacturing.figures import exact, general
from clutchwork.manufacturing.requirements import Demand, hole_size
from clutchwork.manufacturing.tool_paths import cutter_for, cutter_for_track
from clutchwork.mechanics.profiles import Gauge
from clutchwork.mechanics.stock import nearest_ball

_STRAIGHT = 1e-6  # a groove of less slope has no lead

# Where a ball measures a groove in a bore:
_BEYOND_THE_SEAT = 0.25  # of its radius
_TOWARDS_THE_BEND = 0.7  # of the way from the seat


def groove_notes(shape: Turned, tolerance: float, ball_radius: float | None) -> Iterator[str]:
    """`tolerance` is that of a measurement on one ball. `ball_radius` is that of the design's own, if it has any."""
    if shape.grooves is not None:
        left_face = blank(shape).start
        yield _cutting_on_cylinder(shape.grooves, left_face)
        yield _measuring_on_cylinder(shape.grooves, left_face, tolerance)
    for groove in shape.face_grooves:
        side = "left" if groove.down > 0 else "right"
        yield f"In the face towards the {side}: {_cutting_in_face(groove, tolerance)}."
        yield _measuring_in_face(groove, tolerance, ball_radius)


def _cutting_on_cylinder(grooves: Grooves, left_face: float) -> str:
    path = grooves.path
    first, last = path.frames(np.array(grooves.stations)).origin[:, 2] - left_face
    if path.bend is None:
        ending = f"to {general(last)}" if grooves.blind_end else "out through the face"
    else:
        ending = f"round a bend of R{path.bend.radius:.3f} into a raceway at {general(last)}"
        if grooves.mirrored:
            ending += ", and on as their own mirror image"
    return (
        f"{grooves.count} equally spaced grooves, {_helix(grooves, left_face)}, with the balls' path on "
        f"Ø{exact(2 * path.radius)}. They run from the cutter's centre at {general(first)} {ending}. "
        f"Use {_a(cutter_for(grooves.profile))}."
    )


def _a(tool: str) -> str:
    return f"{'an' if tool[0] in 'aeiou' else 'a'} {tool}"


def _helix(grooves: Grooves, left_face: float) -> str:
    """On a cone the lead varies, so only the angle is given."""
    path = grooves.path
    slope = tan(path.heading)
    winds = abs(slope) > _STRAIGHT
    course = "along the axis"
    if winds:
        course = f"{'right' if slope > 0 else 'left'}-handed at {degrees(atan(abs(slope))):.4g}° from the axis"
    if path.taper:
        return f"{course} on a cone of half-angle {degrees(abs(path.taper)):g}°, at {path.height - left_face:.2f}"
    return f"{course}, lead {2 * pi * path.radius / abs(slope):.3f}" if winds else course


def _measuring_on_cylinder(grooves: Grooves, left_face: float, tolerance: float) -> str:
    *_, height = _gauged_place(grooves)
    return (
        f"{'Over' if grooves.path.inward else 'Between'} two Ø{2 * grooves.profile.ball_radius:g} balls at "
        f"{height - left_face:.2f}, in the grooves that are most nearly opposite: "
        f"{over_balls(grooves):.3f} ± {2 * tolerance:g}."
    )


def _gauged_place(grooves: Grooves) -> Floats:
    """A ball's centre at rest in the plain run. In a bore the seat is none: it is a blind end, or two grooves meet."""
    path, profile = grooves.path, grooves.profile
    seat, _ = grooves.stations
    if path.inward:
        station = 0.0
    elif path.bend is None:
        station = seat + _BEYOND_THE_SEAT * profile.ball_radius
    else:
        station = _TOWARDS_THE_BEND * path.bend.start
    return path.frames(station).point(profile.axis, profile.resting_depth)


def over_balls(grooves: Grooves) -> float:
    """The size across two balls in the most nearly opposite grooves: over them outside, and between them inside.

    M = D·cos ε ± d, for balls of the diameter d that rest on the circle D. An odd count z has ε = π/2z, else ε = 0.
    """
    path, profile = grooves.path, grooves.profile
    outwards = 1 if path.inward else -1
    x, y, _ = _gauged_place(grooves)
    circle = 2 * hypot(x, y)
    skew = pi / (2 * grooves.count) if grooves.count % 2 else 0
    return circle * cos(skew) + outwards * 2 * profile.ball_radius


def _cutting_in_face(groove: FaceGroove, tolerance: float) -> str:
    if isinstance(groove, Track):
        return _track(groove)
    if isinstance(groove, RingGroove):
        course = f"a ring groove on Ø{exact(2 * groove.radius)} ± {2 * tolerance:g}"
        if groove.offset:
            course += f", {abs(groove.offset):g} off the axis"
    elif isinstance(groove, RadialGrooves):
        start, end = groove.radii
        course = f"{groove.count} radial grooves, from the cutter's centre at R{general(start)} to R{general(end)}"
    elif isinstance(groove, Seats):
        course = f"{groove.count} round seats on Ø{exact(2 * groove.circle)}, {_spacing(groove)}"
    else:
        course = _branches(groove)
    cutting = f"{course}, {groove.profile.depth - groove.land:.3f} deep. Use {_a(cutter_for(groove.profile))}"
    if isinstance(groove, Seats):
        cutting += ". The balls roll over the lips: blend these into the face without an edge, and polish them"
    if isinstance(groove, Branches) and groove.ring is not None and _has_another_cutter(groove, groove.ring):
        cutting += f". The ring groove has its own cutter: {_a(cutter_for(groove.ring.profile))}"
    return cutting


def _has_another_cutter(branches: Branches, ring: RingGroove) -> bool:
    return ring.profile.needs_file or ring.profile.cutter != branches.profile.cutter


def _track(track: Track) -> str:
    inner, outer = track.inner, track.outer
    radius = track.ball_radius
    return (
        f"a track {radius - track.land:.3f} deep. Its balls' paths lie {radius:g} outside an ellipse of "
        f"{2 * inner.y:g} × {2 * inner.x:g}, and {radius:g} inside one of {2 * outer.x:g} × {2 * outer.y:g} that is "
        f"turned by 90°. Use: {cutter_for_track(track)}"
    )


def _branches(groove: Branches) -> str:
    path, ring = groove.path, groove.ring
    seat = path.points(path.length).point
    sense = "anticlockwise" if path.curvature > 0 else "clockwise"
    clauses = [
        "one groove" if groove.count == 1 else f"{groove.count} equally spaced grooves",
        f"along R{1 / abs(path.curvature):.4g} and turning {sense}" if path.curvature else "straight",
        f"the first from the cutter's centre at {_polar(path.start)} to {_polar(complex(seat))}",
        "with angles anticlockwise from the top as seen from the right",
    ]
    if path.rise:
        clauses.append(f"{abs(path.rise):.2f} {'deeper' if path.rise * groove.down > 0 else 'shallower'} at the start")
    if ring is not None:
        clauses.append(
            f"out of a ring groove on Ø{exact(2 * ring.radius)} and {ring.profile.depth - ring.land:.2f} deep"
        )
    if groove.centre:
        clauses.append(f"out of a pocket Ø{2 * groove.centre:.3g} and {groove.centre_depth - groove.land:.2f} deep")
    if groove.centre_root_radius:
        clauses.append(f"whose root has {least_radius(groove.centre_root_radius)}")
    return f"{', '.join(clauses)}; the seats"


def _polar(place: complex) -> str:
    return f"R{abs(place):.3f} and {round(degrees(phase(place)), 2) % 360:.2f}°"


def _measuring_in_face(groove: FaceGroove, tolerance: float, ball_radius: float | None) -> str:
    if isinstance(groove, Track):
        gauge = Gauge(groove.ball_radius, depth=0.0)
    else:
        gauge = groove.profile.gauge(nearest_ball(2 * (ball_radius or groove.profile.ball_radius)) / 2)
    stands = gauge.radius + groove.land - gauge.depth
    return f"A Ø{2 * gauge.radius:.5g} ball in it stands {stands:.3f} ± {tolerance:g} above that face."


def cut_notes(shape: Turned, of_holes: Mapping[Holes, Demand]) -> Iterator[str]:
    """Pockets and a wedge's tracks are described by their part's own notes."""
    for cut in shape.cuts:
        if isinstance(cut, Keyway):
            reach = "through the bore" if keyed_end(shape) is None else "along the blind bore into its relief"
            yield f"Keyway {cut.width:g} JS9 (DIN 6885-1), {reach}{_roots(cut)}."
        elif isinstance(cut, Holes):
            yield _holes(cut, shape, of_holes[cut])
        elif isinstance(cut, Slots):
            yield _slots(cut, shape)
        elif cut.root_radius:
            yield f"Inside corners of the pockets {least_radius(cut.root_radius)}."


def _spacing(row: Holes | Seats) -> str:
    if not row.uneven:
        return "equally spaced"
    angles = ", ".join(f"{degrees(angle):.3f}°" for angle in row.uneven)
    return f"at {angles} anticlockwise from the top as seen from the right"


def _roots(cut: Holes | Slots) -> str:
    return f"; roots {least_radius(cut.root_radius)}" if cut.root_radius else ""


def _holes(holes: Holes, shape: Turned, demand: Demand) -> str:
    """Their circle and position are given here only if no end view shows them."""
    (frame,) = demand.frames
    first = "" if holes.uneven else f", {_first(holes)}"
    place = "" if end_showing(shape, holes) else f" on Ø{exact(2 * holes.circle)}, each within Ø{frame.zone:g} to A"
    return (
        f"{holes.count} × {hole_size(holes)}, {_spacing(holes)}{place}{first}, {_reach(holes, shape)}{_roots(holes)}."
    )


def _slots(slots: Slots, shape: Turned) -> str:
    inner, _ = slots.radii
    reach = f"{_reach(slots, shape)}{_roots(slots)}"
    rim = blank(as_drawn(shape)).radius
    if slots.width > 2 * rim:
        apart = f"{exact(2 * inner)} h8" if slots.fitted else general(2 * inner)
        return f"Two flats, {apart} apart, {reach}."
    depth = _depth_of_slots(slots, shape)
    width = f"{exact(slots.width)} H9" if slots.fitted else general(slots.width)
    count = slots.count - slots.missing
    if count == 1:
        return f"A slot, {width} wide, {_place(slots.turn)}, {depth}, {reach}."
    spaced = f"slots, {360 / slots.count:g}° apart anticlockwise" if slots.missing else "equally spaced slots"
    true_to = f" Each within {SPLINE_POSITION:g} of its true place to A." if slots.fitted else ""
    return f"{count} {spaced}, {width} wide, {_first(slots)}, {depth}, {reach}.{true_to}"


def _depth_of_slots(slots: Slots, shape: Turned) -> str:
    """The cutter's reach is no size where it ends in the air."""
    inner, outer = slots.radii
    bore, outside = shape.radii_between(*slots.heights)
    if hypot(inner, slots.width / 2) <= bore or inner == 0:
        return "through the wall" if outer >= outside else f"out to a flat floor at {general(outer)} from the axis"
    if outer >= outside:
        return f"down to a flat floor at {general(inner)} from the axis"
    return f"between {general(inner)} and {general(outer)} from the axis"


def cross_hole_notes(shape: Turned) -> Iterator[str]:
    """Holes on one line share a note. Seen from the right, x is up and y to the left."""
    left_face = blank(shape).start
    for (height, offset, turn), holes in groupby(shape.cross_holes, lambda hole: (hole.height, hole.offset, hole.turn)):
        place = general(height - left_face)
        if offset:
            sizes = "; ".join(map(_length_of_cross_hole, holes))
            yield f"An upright hole at {place}, {general(offset)} left of the axis as seen from the right: {sizes}."
        else:
            yield from (f"A radial hole {_cross_hole_size(hole)} at {place}, {_place(turn)}." for hole in holes)


def _cross_hole_size(hole: CrossHole) -> str:
    return hole.thread.inner_callout if hole.thread else f"Ø{exact(hole.diameter)}"


def _length_of_cross_hole(hole: CrossHole) -> str:
    start, _ = hole.reach
    if start > 0:
        return f"counterbored {_cross_hole_size(hole)} from above, down to {general(start)} over the axis"
    return f"{_cross_hole_size(hole)} {'below' if start < 0 else 'above'} the axis"


def thread_notes(part: Part) -> Iterator[str]:
    """A thread that runs through the whole part needs none."""
    start, end = blank(part.shape).heights
    for side, threaded in (("outside", part.outer_thread), ("inside", part.inner_thread)):
        if threaded is not None and tuple(threaded.heights) != (start, end):
            first, last = (general(height - start) for height in threaded.heights)
            thread = threaded.thread
            yield (
                f"Full thread {thread.name} {side} from {first} to {last}. Where "
                f"it has no relief, it may run out over {2 * thread.pitch:g}."
            )


def _place(turn: float) -> str:
    return f"{degrees(turn):.4g}° anticlockwise from the top as seen from the right" if turn else "at the top"


def _first(cut: Holes | Slots) -> str:
    return f"the first {_place(cut.turn)}"


def _reach(cut: Holes | Slots, shape: Turned) -> str:
    low, high = cut.heights
    metal_low, metal_high = shape.heights_between(*cut.radii)
    if low <= metal_low and high >= metal_high:
        return "through"
    left_face = blank(shape).start
    return f"from {general(max(low, metal_low) - left_face)} to {general(min(high, metal_high) - left_face)}"
