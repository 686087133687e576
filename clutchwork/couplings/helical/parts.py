"""The shapes of a helical clutch's parts, as they lie in the assembly with the balls seated."""

from math import pi, radians, tan

from clutchwork.core.arrays import as_vector, turned
from clutchwork.couplings.common.fasteners import slotted_nut, threads
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.common.springs import coil_description
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import Coil, Part, Pose, Shape, Slots, Turned, stepped
from clutchwork.mechanics.materials import STEEL

_NOSE_RELIEF = radians(20)  # keeps the pressure ring off the outer half's face


def parts(p: Helical, tracks: Tracks, at: Layout) -> tuple[Part, ...]:
    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    plain, bronze = PLAIN_STEEL, BRONZE
    sleeve, spring, count = at.sleeve, at.spring, p.balls.count
    centres = [turned((p.balls.pitch_diameter / 2, 0, tracks.ball_height), 2 * pi * k / count) for k in range(count)]
    nut, thread = at.spring_heights[0] - at.nut_length, f"thread {sleeve.designation}"
    bush = f"flanged bush, {sleeve.journal:g} × {2 * sleeve.bush_seat:g} × {at.bush_length:g}"
    threaded = threads(sleeve.thread / 2)
    housing, retaining_ring = _housing(tracks, at)
    return (
        Part("inner", _inner(p, tracks, at), *made_of(p.inner.material), "#4f81bd",
             f"inner half; {p.inner.description}; {thread}", callouts=threaded),
        Part("outer", _outer(p, tracks, at), *made_of(p.outer.material), "#e08a3c",
             f"outer half; {p.outer.description}"),
        ball_part(p, p.balls.diameter, p.balls.material, tuple(Pose(as_vector(centre)) for centre in centres)),
        Part("pressure_ring", _pressure_ring(p, at), *made_of(p.pressure_ring.material), "#5fa55a",
             "pressure ring; its nose bears on the balls",
             notes=("The flat at the right end bears on the balls. Keep it square to A within 0.02, with Ra 0.4.",)),
        Part("spring", Coil(spring, at.spring_heights), *made_of(p.spring.material), "#b5484d",
             coil_description(spring, at.free_length), bought=True),
        Part("adjusting_nut", _nut(at, nut), *plain, "#8064a2", f"slotted nut and lock nut, {thread}",
             (Pose(), Pose((0.0, 0.0, -at.nut_length))), callouts=threaded),
        Part("housing", housing, *plain, "#93a1ad", "housing, with windows to reach the nuts"),
        Part("retaining_ring", retaining_ring, "spring steel", STEEL["density"], "#404040",
             f"internal retaining ring for a bore of {2 * at.outer_radius:g}, {0.75 * at.wall:.3g} thick", bought=True),
        Part("housing_bush", _bush(at, at.shoulder, -1), *bronze, "#c9a227", bush, bought=True),
        Part("outer_bush", _bush(at, at.ring_bottom - sleeve.bush_wall, 1), *bronze, "#c9a227", bush, bought=True),
    )  # fmt: skip


def _inner(p: Helical, tracks: Tracks, at: Layout) -> Shape:
    (start, end), bore = at.inner_heights, p.inner.bore
    outline = stepped(
        (at.sleeve.journal / 2, start, at.shoulder),
        (at.sleeve.thread / 2, at.shoulder, at.collar[0]),
        (at.collar_radius, *at.collar),
        (at.sleeve.journal / 2, at.collar[1], end),
        (bore / 2, end, start),
    )
    return Turned(outline, (p.inner.keyway((start, end)),), tracks.inner)


def _outer(p: Helical, tracks: Tracks, at: Layout) -> Shape:
    end, bore = max(at.outer_key[1], at.web[1] + 2 * at.wall), p.outer.bore
    outline = stepped(
        (at.outer_radius, tracks.face, at.web[1]),
        (at.hub_radius, at.web[1], end),
        (bore / 2, end, at.web[0]),
        (at.sleeve.bush_seat, at.web[0], at.ring_bottom),
        (at.ring_bore, at.ring_bottom, tracks.face),
    )
    return Turned(outline, (p.outer.keyway((at.web[0], end)),), tracks.outer)


def _pressure_ring(p: Helical, at: Layout) -> Shape:
    """A cup over the collar: its flange takes the spring, and its nose reaches the balls' poles."""
    (back, front), flat = at.ring_flange, p.balls.pitch_diameter / 2 + 0.45 * p.groove.gap
    rim = at.ring_nose - (at.ring_radius - flat) * tan(_NOSE_RELIEF)
    outside = stepped((at.ring_radius, back, rim))
    if at.nut_radius > at.ring_radius:
        outside = stepped((at.nut_radius, back, front), (at.ring_radius, front, rim))
    inside = stepped(
        (at.collar_radius + RUNNING_CLEARANCE, at.ring_nose, front), (at.sleeve.thread / 2 + 0.2, front, back)
    )
    return Turned((*outside, (flat, at.ring_nose), *inside))


def _nut(at: Layout, start: float) -> Shape:
    return slotted_nut((at.sleeve.thread / 2, at.nut_radius), (start, start + at.nut_length), 2 * at.wall)


def _bush(at: Layout, face: float, way: int) -> Shape:
    """`face` is the height of the flange's bearing face, and `way` the direction in which the bush runs."""
    sleeve = at.sleeve
    back, end = face + way * sleeve.bush_wall, face + way * at.bush_length
    flange = min(max(sleeve.thread / 2, sleeve.bush_seat + sleeve.bush_wall), at.collar_radius - 0.2)
    bore = sleeve.journal / 2 + RUNNING_CLEARANCE
    return Turned(stepped((flange, face, back), (sleeve.bush_seat, back, end), (bore, end, face)))


def _housing(tracks: Tracks, at: Layout) -> tuple[Shape, Shape]:
    """The housing and its retaining ring."""
    start, floor = at.shoulder - at.bush_length, at.shoulder - at.sleeve.bush_wall
    ring = at.web[1], at.web[1] + 0.75 * at.wall
    groove, end = at.outer_radius + 0.6 * at.wall, ring[1] + 1.5 * at.wall
    outside = groove + at.wall
    outline = stepped(
        (outside, start, end),
        (at.outer_radius, end, ring[1]),
        (groove, ring[1], ring[0]),
        (at.outer_radius, ring[0], tracks.face),
        (at.housing_bore, tracks.face, floor),
        (at.sleeve.bush_seat, floor, start),
    )
    nuts = at.shoulder + 0.5, at.shoulder + 2 * at.nut_length + at.largest_preload
    windows = Slots(at.housing_bore, (0.8 * at.housing_bore, outside + 1), nuts, count=2)
    # The ring's gap lets it close by the groove's depth.
    gap = Slots(2 * pi * 0.6 * at.wall + 1, (0, groove + 1), (ring[0] - 1, ring[1] + 1))
    return Turned(outline, (windows,)), Turned(stepped((groove, *ring), (at.retained_radius, *ring[::-1])), (gap,))
