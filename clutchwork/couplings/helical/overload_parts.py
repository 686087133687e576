"""The parts of a safety freewheel: its outer half is split into a sliding ring and a carrier."""

from dataclasses import replace
from math import ceil, sin

from clutchwork.couplings.common.fasteners import tapped
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.parts import Parts, lesser_parts, outer_half, threaded_inner_half, web_and_hub
from clutchwork.couplings.helical.sliding_ring import COUNTERBORE, SlidingRing
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import OVERRUN
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, stepped
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.profiles import Point
from clutchwork.mechanics.threads import Thread

# The proportions are rules of our own. Those without a unit are in the bolts' diameters.
_HEAD_HEIGHT = 0.5
_HEAD_RADIUS = 0.75
_THREAD_LENGTH = 2
_SLOT_WIDTH = 0.2
_TIP_CLEARANCE = 0.5  # mm by which a bolt ends within the carrier's web
_RING_GROOVE_PLAY = 0.15  # mm below the inner grooves' bottoms


def parts_of(p: Helical, tracks: Tracks, layout: Layout, ring: SlidingRing) -> Parts:
    outer = outer_half(p, _ring_shape(tracks, layout, ring), "outer half; it slides on the bolts")
    return Parts(
        inner=threaded_inner_half(p, tracks, layout, _collar_with_ring_groove(tracks, layout, ring)),
        outer=replace(outer, travel=ring.pack.stroke),
        others=(_carrier(p, layout, ring), *lesser_parts(p, tracks, layout), _springs(p, ring), _bolts(layout, ring)),
    )


def _collar_with_ring_groove(tracks: Tracks, layout: Layout, ring: SlidingRing) -> tuple[Point, ...]:
    """The ring groove begins where a ball touches its flank at the end of the stroke, r·sin φ·sin α₁ behind it."""
    profile = tracks.inner.profile
    contact_lag = profile.ball_radius * sin(profile.contact_angle) * sin(tracks.inner.path.heading)
    edge = round(tracks.ball_height + ring.pack.stroke - contact_lag, 2)
    bottom = round(tracks.inner_root - _RING_GROOVE_PLAY, 1)
    return stepped((layout.collar_radius, layout.collar.start, edge), (bottom, edge, layout.collar.end))


def _head_height(ring: SlidingRing) -> float:
    return round(_HEAD_HEIGHT * ring.bolt, 1)


def _ring_shape(tracks: Tracks, layout: Layout, ring: SlidingRing) -> Turned:
    outline = stepped((layout.outer_radius - RUNNING_CLEARANCE, 0, ring.length), (layout.recess_radius, ring.length, 0))
    counterbores = replace(
        ring.holes,
        diameter=COUNTERBORE * ring.bolt,
        heights=(-OVERRUN, _head_height(ring)),
        callout="",
        fitted=False,
        root_room=(COUNTERBORE / 2 - _HEAD_RADIUS) * ring.bolt,
    )
    return Turned(outline, cuts=(ring.holes, counterbores), grooves=tracks.outer)


def _carrier(p: Helical, layout: Layout, ring: SlidingRing) -> Part:
    blank = web_and_hub(layout, front=((layout.outer_radius, layout.recess_bottom),))
    through_web = layout.recess_bottom - OVERRUN, layout.web.end + OVERRUN
    threads = replace(tapped(replace(ring.holes, diameter=ring.bolt, heights=through_web)), fitted=True)
    return layout.outer_end.half(p, replace(blank, cuts=(*blank.cuts, threads)), "#c9702a", "carrier")


def _springs(p: Helical, ring: SlidingRing) -> Part:
    springs = ring.pack.part(p, foot=ring.length, lift=0, radius=ring.holes.circle, count=ring.holes.count)
    return replace(springs.moved(turn=ring.holes.turn), name="overload_spring")


def _bolts(layout: Layout, ring: SlidingRing) -> Part:
    size = ring.bolt
    head = _head_height(ring)
    tip = min(layout.recess_bottom + _THREAD_LENGTH * size, layout.web.end - _TIP_CLEARANCE)
    head_and_shank = stepped((_HEAD_RADIUS * size, 0, head), (size / 2, head, tip))
    threaded = tip - layout.recess_bottom
    thread = Thread.coarse(size)
    return Part(
        name="bolt",
        shape=Turned(((0, 0), *head_and_shank, (0, tip))),
        material="steel 10.9",
        density=STEEL["density"],
        colour="#6b5b95",
        description=f"guide bolt with a low head, M{size:g} at its end",
        poses=tuple(Pose((x, y, 0)) for x, y in ring.holes.centres),
        callouts=((size / 2, "Ø<> h6"),),
        notes=(
            f"Thread {thread.outer_callout} for {ceil(threaded + thread.pitch)} at the right end.",
            f"A screwdriver's slot in the head, {_SLOT_WIDTH * size:.2g} wide and {head / 2:.2g} deep, is not drawn.",
        ),
    )
