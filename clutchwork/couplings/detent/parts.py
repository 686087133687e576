"""A detent's parts: their shapes, what their drawings say, and their places as the halves turn."""

from dataclasses import replace
from math import pi

import numpy as np

from clutchwork.couplings.common.bushes import bush_part, stock_bush_part
from clutchwork.couplings.common.fasteners import tapped
from clutchwork.couplings.common.parts import PLAIN_STEEL, ball_part
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_part
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.statics import turn_of
from clutchwork.geometry.features import Seats
from clutchwork.geometry.parts import OuterThread, Part, Pose
from clutchwork.geometry.shapes import Turned, ring, stepped

WASHER_PLAY = 0.1  # mm on the radius, of the collar and of the spring's seat


def parts(p: Detent, layout: Layout, thrust: float, turn: float = 0.0) -> tuple[Part, ...]:
    """`thrust` is the largest on the bearing. The driving half has turned by `turn` against the driven one."""
    period = layout.spacing.period
    from_its_seat = abs((turn + period / 2) % period - period / 2)
    lift = float(np.interp(from_its_seat, turn_of(layout.climb, p.balls.pitch_radius), layout.climb.lift))
    balls = tuple(Pose((x, y, lift)) for x, y in layout.holes.centres)
    nuts = layout.sleeve.nuts
    turning = (
        _driving(p, layout),
        ball_part(p, p.balls.diameter, p.balls.material, balls),
        _pressure_ring(p, layout).moved(lift=lift),
        layout.pack.part(p, foot=layout.ring.end, lift=lift),
        _spring_seat(layout),
        nuts.part("adjusting_nut", layout.adjusting_nuts.start, colour="#8064a2"),
        _collar(layout),
        nuts.part("bearing_nut", layout.bearing_nuts.start, colour="#6b5b95"),
        *layout.end.parts,
    )
    standing = _bush(layout), thrust_bearing_part(layout.thrust_bearing, layout.collar.end, thrust)
    first, *others = (part.moved(turn=turn) for part in turning)
    return first, _driven(p, layout), *others, *standing


def _driving(p: Detent, layout: Layout) -> Part:
    sleeve = layout.sleeve
    thread = sleeve.thread
    journal = layout.journal
    outside = stepped(
        (sleeve.crests, *layout.bearing_thread),
        (thread.relief / 2, layout.bearing_thread.end, journal.start),
        (sleeve.journal, journal.start, layout.flange.start),
        (layout.flange_rim, *layout.flange),
        (sleeve.journal, layout.flange.end, journal.end),
        (thread.relief / 2, journal.end, layout.spring_thread.start),
        (sleeve.crests, *layout.spring_thread),
    )
    shape = layout.end.shape((*outside, (layout.end.radius, layout.spring_thread.end)), layout.holes)
    description = f"hub; {p.balls.count} holes for the balls; two threads {thread.name}"
    half = layout.end.half(p, shape, "#4f81bd", description)
    bush = layout.driven.stock_bush
    notes = (
        f"The thread at the left end is {thread.name}-6g too, and full over {layout.bearing_thread.length:.3g}.",
        "The balls slide in the holes under load: hone these to Ra 0.4, and break their edges by no more than 0.1.",
    )
    return replace(
        half,
        callouts=(*half.callouts, (sleeve.journal, f"Ø<> {'h6' if bush is None else bush.journal_class}")),
        notes=(*notes, *half.notes),
        outer_thread=OuterThread(thread, sleeve.crests, layout.spring_thread),
        cut_away=p.balls.count * pi * layout.holes.diameter**2 / 4 * layout.flange.length,
    )


def _driven(p: Detent, layout: Layout) -> Part:
    driven = layout.driven
    screws = driven.screws
    seats = Seats(
        profile=layout.climb.profile,
        circle=p.balls.pitch_radius,
        height=0,
        down=-1,
        land=-driven.face,
        count=p.balls.count,
        uneven=layout.spacing.uneven,
    )
    outline = stepped(
        (driven.spigot, driven.back, driven.flange),
        (driven.rim, driven.flange, driven.face),
        (driven.bore, driven.face, driven.back),
    )
    return Part(
        name="driven",
        shape=Turned(outline, cuts=(tapped(screws),), face_grooves=(seats,)),
        material=p.driven.material,
        density=p.material(p.driven.material).density,
        colour="#e08a3c",
        description=(
            f"output flange; {screws.count} holes M{screws.diameter:g} on a circle of {2 * screws.circle:g} for a "
            "sprocket or pulley"
        ),
        callouts=((driven.spigot, "Ø<> h7"),),
        notes=("The balls slide on the face between the seats: Ra 0.4.",),
    )


def _pressure_ring(p: Detent, layout: Layout) -> Part:
    return Part(
        name="pressure_ring",
        shape=ring((layout.running_bore, layout.ring_rim), layout.ring),
        material=p.pressure_ring.material,
        density=p.material(p.pressure_ring.material).density,
        colour="#5fa55a",
        description=f"pressure ring; it moves by {layout.climb.stroke:.2g} for a trip switch",
        notes=(f"The balls bear on the left face: Ra 0.4, and flat within {p.drawn_tolerances.groove_depth:g}.",),
        working=True,
    )


def _spring_seat(layout: Layout) -> Part:
    shape = ring((layout.sleeve.journal + WASHER_PLAY, layout.seat_rim), layout.spring_seat)
    return Part("spring_seat", shape, *PLAIN_STEEL, "#5b6770", "washer between the spring and its nut")


def _collar(layout: Layout) -> Part:
    _, rim = layout.bearing_radii
    shape = ring((layout.sleeve.journal + WASHER_PLAY, rim), layout.collar)
    notes = ("Keep its faces parallel within 0.01.",)
    return Part("thrust_collar", shape, *PLAIN_STEEL, "#3f9c9c", "collar that backs the thrust bearing", notes=notes)


def _bush(layout: Layout) -> Part:
    driven = layout.driven
    if driven.stock_bush is not None:
        return stock_bush_part("bush", driven.stock_bush, driven.bush.start)
    return bush_part("bush", ring((layout.running_bore, driven.bore), driven.bush), driven.bore)
