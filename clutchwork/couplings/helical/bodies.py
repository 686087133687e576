"""The two halves as finite elements solve them: their supports, their elements' sizes, and a gauge."""

from collections.abc import Sequence

import numpy as np

from clutchwork.core.arrays import as_vector, turned, unit
from clutchwork.core.loads import DOWN, UP, Body, Face, Flat, Gauge, LoadCase, PointContact, Rod, Round, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.ends import End
from clutchwork.couplings.helical.idling_parts import IdlingLayout
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.operation import Operation
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.sliding_ring import SlidingRing
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import Span

# These are rules of our own. First come the elements' sizes.
_INNER_ELEMENT = 0.2  # over the diameter of the sleeve or the journal
_OUTER_ELEMENT = 0.2  # over the outer radius
_GROOVE_ELEMENT = 0.35  # over the ball's diameter
_WALL_ELEMENT = 0.35  # behind a ball, over the wall

_HOOP_PEAK_RADIUS = 0.4  # over the wall: the hoop stress peaks over about the wall's thickness
_HOOP_PEAK_REACH = 1.5  # in ball radii along the load line: the peak lies outside of that point
_THINNEST_WALL = 0.4  # in ball radii; a thinner wall gets no finer elements
_GAUGE_FROM_FACE = 0.1  # in ball radii, at the least


def threaded_inner(p: Helical, tracks: Tracks, layout: Layout, operation: Operation) -> Body:
    """The inner half of a clutch with a spring. It turns in two bushes, and its shoulders bear beside them."""
    sleeve = layout.sleeve
    journal = sleeve.journal / 2
    thrust_radii = journal, sleeve.thread / 2
    supports = (
        Flat(DOWN, -layout.shoulder, thrust_radii),
        Flat(UP, layout.collar.end, thrust_radii),
        Round(journal, (layout.journals.start, layout.washer.start)),
        Round(journal, (layout.collar.end, layout.journals.end)),
    )
    return _inner(p, tracks, operation, layout.inner_end, collar=layout.collar, supports=supports, size=sleeve.thread)


def idling_inner(p: Helical, tracks: Tracks, layout: IdlingLayout, operation: Operation) -> Body:
    """The inner half of a freewheel without a spring."""
    casing = layout.casing
    supports = casing.round_the_collar(layout.collar, casing.flange)
    size = 2 * casing.journal
    return _inner(p, tracks, operation, layout.inner_end, collar=layout.collar, supports=supports, size=size)


def _inner(
    p: Helical, tracks: Tracks, operation: Operation, end: End, *, collar: Span, supports: tuple[Face, ...], size: float
) -> Body:
    """`size` is the diameter of its sleeve or its journals."""
    grooved = Zone(
        radii=(tracks.inner_root, p.balls.pitch_radius), heights=collar, size=_GROOVE_ELEMENT * p.balls.diameter
    )
    return end.body(
        p,
        supports=supports,
        cases=operation.inner_cases,
        element_size=_INNER_ELEMENT * size,
        refinements=(grooved,),
        winds_up=True,
    )


def keyed_outer(p: Helical, tracks: Tracks, layout: Layout, operation: Operation) -> Body:
    """The outer half with its own hub. It stands between the retaining ring and its bush."""
    on_retaining_ring = Flat(UP, layout.web.end, (layout.retained_radius, layout.outer_radius))
    on_bush = Flat(DOWN, -layout.recess_bottom, (layout.sleeve.bush_seat, layout.recess_radius))
    ring = outer_ring(p, tracks, operation, supports=(on_retaining_ring, on_bush))
    return layout.outer_end.body(
        p,
        supports=ring.supports,
        cases=ring.cases,
        element_size=ring.element_size,
        refinements=ring.refinements,
        gauge=ring.gauge,
        winds_up=ring.winds_up,
    )


def sliding_outer(p: Helical, tracks: Tracks, layout: Layout, ring: SlidingRing, operation: Operation) -> Body:
    """A safety freewheel's outer half. It rests on its bolts and its springs."""
    holes = ring.holes
    on_bolts = (Round(holes.diameter / 2, (0, ring.length), centre) for centre in holes.centres)
    on_springs = Flat(UP, ring.length, (holes.circle - ring.wall / 2, layout.outer_radius))
    return outer_ring(p, tracks, operation, supports=(*on_bolts, on_springs))


def outer_ring(p: Helical, tracks: Tracks, operation: Operation, supports: tuple[Face, ...]) -> Body:
    """The outer half as a plain ring."""
    hoop = _hoop_gauge(p, tracks, operation.outer_cases)
    grooved = Zone(
        radii=(p.balls.pitch_radius, tracks.outer_root),
        heights=(tracks.face, tracks.ball_height + p.balls.radius),
        size=_GROOVE_ELEMENT * p.balls.diameter,
    )
    return Body(
        name="outer",
        material=p.material(p.outer.material),
        supports=supports,
        cases=operation.outer_cases,
        element_size=_OUTER_ELEMENT * p.outer.diameter / 2,
        corner_distance=p.outer.corner_distance,
        refinements=(*_at_hoop_peaks(p, tracks, operation.outer_contact, hoop), grooved),
        gauge=hoop,
        winds_up=True,
    )


def _at_hoop_peaks(p: Helical, tracks: Tracks, contact: PointContact, hoop: Gauge) -> tuple[Rod, ...]:
    """Finer elements on the gauge's circle, behind each ball."""
    r = p.balls.radius
    x, y, _ = np.add(contact.centre, _HOOP_PEAK_REACH * r * np.array(contact.direction))
    x, y, _ = unit([x, y, 0]) * hoop.radius
    peaks = (as_vector(turned([x, y, hoop.height], turn)) for turn in p.balls.turns)
    wall = max(p.outer.diameter / 2 - tracks.outer_root, _THINNEST_WALL * r)
    return tuple(Rod(peak, peak, radius=_HOOP_PEAK_RADIUS * wall, size=_WALL_ELEMENT * wall) for peak in peaks)


def _hoop_gauge(p: Helical, tracks: Tracks, cases: Sequence[LoadCase]) -> Gauge:
    """The wall behind the grooves, from the face to the grooves' ends, as a free ring under the balls.

    It is read at the height of the heaviest contact, in the case that presses outwards the most.
    """
    contacts = max(((*case.contacts, *case.pushes) for case in cases), key=gauges.outward_force)
    heaviest = max(contacts, key=lambda contact: contact.force)
    _, _, centre_height = heaviest.centre
    _, _, rise = heaviest.direction
    r = p.balls.radius
    return gauges.thin_ring(
        force=gauges.outward_force(contacts),
        count=p.balls.count,
        radii=(tracks.outer_root, p.outer.diameter / 2),
        width=tracks.ball_height + r - tracks.face,
        height=max(centre_height + r * rise, tracks.face + _GAUGE_FROM_FACE * r),
        rated=True,
    )
