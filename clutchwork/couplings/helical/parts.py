"""The parts of a clutch with a spring, as they lie in the assembly with the balls seated."""

from dataclasses import dataclass
from math import pi, radians, tan

from clutchwork.core.arrays import as_vector, turned
from clutchwork.couplings.common.fasteners import slotted_nut, threads
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.common.springs import coil_description
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.shapes import OVERRUN, Coil, Part, Pose, Slots, Span, Turned, ring, stepped
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.profiles import Point

# The proportions are rules of our own.
_NOSE_FLAT = 0.45  # of the gap: how far the pressure ring's flat reaches beyond the balls' poles
_NOSE_RELIEF = radians(20)  # beyond that, it keeps the pressure ring off the outer half's face
_RADIAL_PLAY = 0.2  # mm, of the pressure ring on the thread, and of a bush's flange within the collar
_WINDOW_SILL = 0.5  # mm from the inner half's shoulder to the housing's windows
_WINDOW_FOOT = 0.8  # of the housing's bore: a window's cut starts this far in, to break through at its sides too
_RING_GAP = 1  # mm that are left of the retaining ring's gap when it is closed

# In walls.
_LEAST_HUB_LENGTH = 2  # beyond the web
_SPANNER_SLOT = 2
_RETAINING_THICKNESS = 0.75
_RETAINING_GROOVE_DEPTH = 0.6
_HOUSING_LIP = 1.5  # beyond that groove


@dataclass(frozen=True, kw_only=True)
class Parts:
    """The two grooved halves, and everything else."""

    inner: Part
    outer: Part
    others: tuple[Part, ...]


def parts_of(p: Helical, tracks: Tracks, layout: Layout) -> Parts:
    plain_collar = stepped((layout.collar_radius, layout.collar.start, layout.collar.end))
    return Parts(
        inner=threaded_inner_half(p, tracks, layout, plain_collar),
        outer=outer_half(p, _outer_shape(p, tracks, layout), f"outer half; {p.outer.description}"),
        others=lesser_parts(p, tracks, layout),
    )


def lesser_parts(p: Helical, tracks: Tracks, layout: Layout) -> tuple[Part, ...]:
    """Everything but the halves."""
    return (
        _balls(p, tracks),
        _pressure_ring(p, layout),
        _spring(p, layout),
        _nuts(layout),
        _housing(tracks, layout),
        _retaining_ring(layout),
        _bush("housing_bush", layout, face=layout.shoulder, towards=-1),
        _bush("outer_bush", layout, face=layout.recess_bottom - layout.sleeve.bush_wall, towards=1),
    )


def inner_half(p: Helical, shape: Turned, description: str, callouts: tuple[tuple[float, str], ...] = ()) -> Part:
    return Part(
        name="inner",
        shape=shape,
        material=p.inner.material,
        density=p.material(p.inner.material).density,
        colour="#4f81bd",
        description=description,
        callouts=callouts,
    )


def outer_half(p: Helical, shape: Turned, description: str) -> Part:
    return Part(
        name="outer",
        shape=shape,
        material=p.outer.material,
        density=p.material(p.outer.material).density,
        colour="#e08a3c",
        description=description,
    )


def threaded_inner_half(p: Helical, tracks: Tracks, layout: Layout, collar: tuple[Point, ...]) -> Part:
    """The inner half round this outline of its `collar`."""
    whole = layout.inner_span
    sleeve = layout.sleeve
    outline = (
        *stepped((sleeve.journal / 2, whole.start, layout.shoulder)),
        *stepped((sleeve.thread / 2, layout.shoulder, layout.collar.start)),
        *collar,
        *stepped((sleeve.journal / 2, layout.collar.end, whole.end)),
        *stepped((p.inner.bore / 2, whole.end, whole.start)),
    )
    shape = Turned(outline, cuts=(p.inner.keyway(whole),), grooves=tracks.inner)
    description = f"inner half; {p.inner.description}; thread {sleeve.designation}"
    return inner_half(p, shape, description, callouts=threads(sleeve.thread / 2))


def web_and_hub(p: Helical, layout: Layout, rim_start: float) -> Turned:
    """The back of the outer half. Its outline runs from the height `rim_start` on the rim to the bush's seat."""
    web = layout.web
    end = max(layout.outer_key.end, web.end + _LEAST_HUB_LENGTH * layout.wall)
    outline = stepped(
        (layout.outer_radius, rim_start, web.end),
        (layout.hub_radius, web.end, end),
        (p.outer.bore / 2, end, web.start),
        (layout.sleeve.bush_seat, web.start, layout.recess_bottom),
    )
    return Turned(outline, cuts=(p.outer.keyway((web.start, end)),))


def _outer_shape(p: Helical, tracks: Tracks, layout: Layout) -> Turned:
    back = web_and_hub(p, layout, rim_start=tracks.face)
    recess = stepped((layout.recess_radius, layout.recess_bottom, tracks.face))
    return Turned((*back.outline, *recess), cuts=back.cuts, grooves=tracks.outer)


def _balls(p: Helical, tracks: Tracks) -> Part:
    first = p.balls.pitch_radius, 0, tracks.ball_height
    poses = tuple(Pose(as_vector(turned(first, turn))) for turn in p.balls.turns)
    return ball_part(p, p.balls.diameter, p.balls.material, poses)


def _pressure_ring(p: Helical, layout: Layout) -> Part:
    """A cup over the collar: its flange takes the spring, and its nose reaches the balls' poles."""
    flange = layout.ring_flange
    flat_radius = p.balls.pitch_radius + _NOSE_FLAT * p.groove.gap
    rim_end = layout.ring_nose - (layout.ring_radius - flat_radius) * tan(_NOSE_RELIEF)
    if layout.nut_radius > layout.ring_radius:
        outside = stepped((layout.nut_radius, flange.start, flange.end), (layout.ring_radius, flange.end, rim_end))
    else:
        outside = stepped((layout.ring_radius, flange.start, rim_end))
    inside = stepped(
        (layout.collar_radius + RUNNING_CLEARANCE, layout.ring_nose, flange.end),
        (layout.sleeve.thread / 2 + _RADIAL_PLAY, flange.end, flange.start),
    )
    return Part(
        name="pressure_ring",
        shape=Turned((*outside, (flat_radius, layout.ring_nose), *inside)),
        material=p.pressure_ring.material,
        density=p.material(p.pressure_ring.material).density,
        colour="#5fa55a",
        description="pressure ring; its nose bears on the balls",
        notes=("The flat at the right end bears on the balls. Keep it square to A within 0.02, with Ra 0.4.",),
    )


def _spring(p: Helical, layout: Layout) -> Part:
    return Part(
        name="spring",
        shape=Coil(layout.spring, layout.spring_span),
        material=p.spring.material,
        density=p.material(p.spring.material).density,
        colour="#b5484d",
        description=coil_description(layout.spring, layout.free_length),
        bought=True,
    )


def _nuts(layout: Layout) -> Part:
    """One nut carries the spring, and its twin locks it."""
    thread_radius = layout.sleeve.thread / 2
    start = layout.spring_span.start - layout.nut_length
    material, density = PLAIN_STEEL
    return Part(
        name="adjusting_nut",
        shape=slotted_nut(
            radii=(thread_radius, layout.nut_radius),
            heights=(start, start + layout.nut_length),
            slot=_SPANNER_SLOT * layout.wall,
        ),
        material=material,
        density=density,
        colour="#8064a2",
        description=f"slotted nut and lock nut, thread {layout.sleeve.designation}",
        poses=(Pose(), Pose((0.0, 0.0, -layout.nut_length))),
        callouts=threads(thread_radius),
    )


def _bush(name: str, layout: Layout, *, face: float, towards: int) -> Part:
    """`face` is the height of the flange's bearing face, and `towards` the sign of z in which the bush runs."""
    sleeve = layout.sleeve
    flange_back = face + towards * sleeve.bush_wall
    end = face + towards * layout.bush_length
    wanted_flange = max(sleeve.thread / 2, sleeve.bush_seat + sleeve.bush_wall)
    flange = min(wanted_flange, layout.collar_radius - _RADIAL_PLAY)
    bore = sleeve.journal / 2 + RUNNING_CLEARANCE
    material, density = BRONZE
    return Part(
        name=name,
        shape=Turned(stepped((flange, face, flange_back), (sleeve.bush_seat, flange_back, end), (bore, end, face))),
        material=material,
        density=density,
        colour="#c9a227",
        description=f"flanged bush, {sleeve.journal:g} × {2 * sleeve.bush_seat:g} × {layout.bush_length:g}",
        bought=True,
    )


def _retaining_span(layout: Layout) -> Span:
    return Span(layout.web.end, layout.web.end + _RETAINING_THICKNESS * layout.wall)


def _retaining_groove_radius(layout: Layout) -> float:
    return layout.outer_radius + _RETAINING_GROOVE_DEPTH * layout.wall


def _housing(tracks: Tracks, layout: Layout) -> Part:
    groove = _retaining_span(layout)
    groove_radius = _retaining_groove_radius(layout)
    outside = groove_radius + layout.wall
    start = layout.inner_span.start
    floor = layout.shoulder - layout.sleeve.bush_wall
    end = groove.end + _HOUSING_LIP * layout.wall
    outline = stepped(
        (outside, start, end),
        (layout.outer_radius, end, groove.end),
        (groove_radius, groove.end, groove.start),
        (layout.outer_radius, groove.start, tracks.face),
        (layout.housing_bore, tracks.face, floor),
        (layout.sleeve.bush_seat, floor, start),
    )
    tightest_nuts_end = layout.shoulder + 2 * layout.nut_length + layout.largest_preload
    windows = Slots(
        width=layout.housing_bore,
        radii=(_WINDOW_FOOT * layout.housing_bore, outside + OVERRUN),
        heights=(layout.shoulder + _WINDOW_SILL, tightest_nuts_end),
        count=2,
    )
    material, density = PLAIN_STEEL
    return Part(
        name="housing",
        shape=Turned(outline, cuts=(windows,)),
        material=material,
        density=density,
        colour="#93a1ad",
        description="housing, with windows to reach the nuts",
    )


def _retaining_ring(layout: Layout) -> Part:
    """Its gap lets it close by the groove's depth."""
    span = _retaining_span(layout)
    outside = _retaining_groove_radius(layout)
    gap = Slots(
        width=2 * pi * _RETAINING_GROOVE_DEPTH * layout.wall + _RING_GAP,
        radii=(0, outside + OVERRUN),
        heights=(span.start - OVERRUN, span.end + OVERRUN),
    )
    thickness = _RETAINING_THICKNESS * layout.wall
    return Part(
        name="retaining_ring",
        shape=ring((layout.retained_radius, outside), span, gap),
        material="spring steel",
        density=STEEL["density"],
        colour="#404040",
        description=f"internal retaining ring for a bore of {2 * layout.outer_radius:g}, {thickness:.3g} thick",
        bought=True,
    )
