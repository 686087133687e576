"""The parts of a clutch with a spring, as they lie in the assembly with the balls seated."""

from dataclasses import dataclass, replace
from math import ceil, tan

from clutchwork.core.arrays import as_vector, turned
from clutchwork.couplings.common.bushes import bush_part
from clutchwork.couplings.common.parts import PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.helical.housing import Housing
from clutchwork.couplings.helical.layout import NOSE_RELIEF, Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.parts import OuterThread, Part, Pose
from clutchwork.geometry.shapes import Turned, ring, stepped
from clutchwork.mechanics.profiles import Point

# The proportions are rules of our own.
_RADIAL_PLAY = 0.2  # mm, of the pressure ring on the thread

INNER_COLOUR = "#4f81bd"
_OUTER_COLOUR = "#e08a3c"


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
        outer=layout.outer_end.half(p, _outer_shape(tracks, layout), _OUTER_COLOUR, "outer half"),
        others=lesser_parts(p, tracks, layout),
    )


def lesser_parts(p: Helical, tracks: Tracks, layout: Layout) -> tuple[Part, ...]:
    """Everything but the halves."""
    housing = Housing(layout, tracks.face)
    return (
        _balls(p, tracks),
        replace(_pressure_ring(p, layout), travel=-tracks.stroke),
        layout.pack.part(p, foot=layout.spring_span.start, lift=0),
        layout.nuts.part("adjusting_nut", start=layout.spring_span.start - 2 * layout.nuts.length, colour="#8064a2"),
        housing.part(),
        housing.retaining_ring(),
        _thrust_washer(layout),
        _bush("housing_bush", layout, face=layout.washer.start, towards=-1),
        _bush("outer_bush", layout, face=layout.recess_bottom - layout.sleeve.bush_wall, towards=1),
        housing.window_sleeve(),
        *layout.inner_end.parts,
        *layout.outer_end.parts,
    )


def outer_half(p: Helical, shape: Turned, description: str) -> Part:
    return Part(
        name="outer",
        shape=shape,
        material=p.outer.material,
        density=p.material(p.outer.material).density,
        colour=_OUTER_COLOUR,
        description=description,
    )


def threaded_inner_half(p: Helical, tracks: Tracks, layout: Layout, collar: tuple[Point, ...]) -> Part:
    """The inner half round this outline of its `collar`."""
    sleeve = layout.sleeve
    thread = layout.nuts.thread
    outside = (
        *stepped((sleeve.journal / 2, layout.journals.start, layout.shoulder)),
        *stepped((sleeve.thread / 2, layout.shoulder, layout.collar.start)),
        *collar,
        *stepped((sleeve.journal / 2, layout.collar.end, layout.journals.end)),
    )
    shape = replace(layout.inner_end.shape(outside[::-1]), grooves=tracks.inner)
    half = layout.inner_end.half(p, shape, INNER_COLOUR, f"inner half; thread {sleeve.designation}")
    threaded = layout.shoulder, layout.shoulder + ceil(layout.nuts_reach - layout.shoulder)
    return replace(
        half,
        outer_thread=OuterThread(thread, sleeve.thread / 2, threaded),
        notes=("Only deburr the thread's left end: it bears the thrust.", *half.notes),
    )


def web_and_hub(layout: Layout, front: tuple[Point, ...]) -> Turned:
    """The back of the outer half. The outline of its `front` runs from the bush's seat out to the rim."""
    web = layout.web
    end = layout.outer_end
    seat = stepped((layout.sleeve.bush_seat, end.floor, layout.recess_bottom))
    back = (layout.outer_radius, web.end), *stepped((layout.boss, web.end, layout.boss_end))
    return end.shape((*seat, *front, *back, (end.radius, layout.boss_end)))


def _outer_shape(tracks: Tracks, layout: Layout) -> Turned:
    recess = stepped((layout.recess_radius, layout.recess_bottom, tracks.face))
    return replace(web_and_hub(layout, (*recess, (layout.outer_radius, tracks.face))), grooves=tracks.outer)


def _balls(p: Helical, tracks: Tracks) -> Part:
    first = p.balls.pitch_radius, 0, tracks.ball_height
    poses = tuple(Pose(as_vector(turned(first, turn))) for turn in p.balls.turns)
    return ball_part(p, p.balls.diameter, p.balls.material, poses)


def _pressure_ring(p: Helical, layout: Layout) -> Part:
    """A cup over the collar: its flange takes the spring, and its nose reaches the balls' poles."""
    flange = layout.ring_flange
    flat_radius = layout.flat_radius
    rim_end = layout.ring_nose - (layout.ring_radius - flat_radius) * tan(NOSE_RELIEF)
    if layout.seat_radius > layout.ring_radius:
        outside = stepped((layout.seat_radius, flange.start, flange.end), (layout.ring_radius, flange.end, rim_end))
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


def _thrust_washer(layout: Layout) -> Part:
    material, density = PLAIN_STEEL
    bore = layout.sleeve.journal / 2
    return Part(
        name="thrust_washer",
        shape=ring((bore, layout.flange_radius), layout.washer),
        material=material,
        density=density,
        colour="#5b6770",
        description="thrust washer; pressed on the journal after the nuts are on",
        callouts=((bore, "Ø<> R7"),),
        notes=("The left face runs on a bronze bush: Ra 0.4.",),
    )


def _bush(name: str, layout: Layout, *, face: float, towards: int) -> Part:
    """`face` is the height of the flange's bearing face, and `towards` the sign of z in which the bush runs."""
    sleeve = layout.sleeve
    flange_back = face + towards * sleeve.bush_wall
    end = face + towards * layout.bush_length
    outline = stepped(
        (layout.flange_radius, face, flange_back),
        (sleeve.bush_seat, flange_back, end),
        (sleeve.journal / 2 + RUNNING_CLEARANCE, end, face),
    )
    return bush_part(name, Turned(outline), sleeve.bush_seat)
