"""The tolerance stacks of a clutch with a spring.

The spring and the balls' thrust always push the halves apart: the inner one against the housing's bush, and the outer
one against the retaining ring. All the end float then lies at the outer half's bush.
"""

from clutchwork.couplings.common.stacks import CLEAR, Chain, Link, Shown, backwards
from clutchwork.couplings.helical.housing import Housing
from clutchwork.couplings.helical.layout import Layout
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tolerances import LEAST_END_FLOAT
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.parts import TolerancedLength
from clutchwork.mechanics.circlips import StockCirclip


def stacks_of(p: Helical, tracks: Tracks, layout: Layout) -> tuple[Chain, ...]:
    housing = Housing(layout, tracks.face)
    close, loose = layout.tolerances.close, layout.tolerances.loose
    collar = layout.collar
    back_part = "outer" if p.overload is None else "carrier"
    seats = tracks.ball_height

    circlip = _circlip(housing)
    round_the_housing = (*_shoulder_to_groove(housing), circlip)
    web = Link.within(close, back_part, "recess to the web's back", (layout.web.end, layout.recess_bottom))
    back_to_face = _back_to_face(p, tracks, layout, web)
    seat = Link.within(close, "outer", "left face to the seated balls' centres", (tracks.face, seats), Shown.AS_NOTE)
    shoulder_to_seats = (*round_the_housing, *back_to_face, seat)
    pole = Link.within(0, "ball", "radius", (layout.ring_nose, seats), Shown.NOT_AT_ALL)

    flange_heights = layout.recess_bottom, layout.recess_bottom - layout.sleeve.bush_wall
    outer_flange = Link.within(layout.tolerances.thin, "outer_bush", "flange", flange_heights)
    collar_end = Link.within(close, "inner", "shoulder to the collar's end", (collar.end, layout.shoulder))
    collar_start = Link.within(loose, "inner", "shoulder to the collar", (layout.shoulder, collar.start))
    journal = Link.within(loose, "inner", "journal", (layout.journals.end, collar.end))
    bush_seat = Link.within(loose, back_part, "bush's seat", (layout.recess_bottom, layout.outer_end.floor))
    cup = Link.within(loose, "pressure_ring", "flange to the nose", (layout.ring_flange.end, layout.ring_nose))
    relief_heights = layout.ring_nose - layout.nose_relief, layout.ring_nose
    relief = Link.within(0, "pressure_ring", "nose's relief", relief_heights, Shown.NOT_AT_ALL)
    step = Link.within(close, "housing", "step to the groove's far flank", (housing.step.end, housing.groove.end))
    groove = Link("housing", TolerancedLength("groove's width", housing.groove, 0, layout.circlip.groove_wider_by))

    return (
        Chain("end float", (collar_end, *round_the_housing, web, outer_flange), LEAST_END_FLOAT),
        Chain("retaining ring in its groove", (groove, circlip), CLEAR),
        Chain("housing's step to the outer half", (step, circlip, *back_to_face), CLEAR),
        Chain("journal to the web, pushed together", (journal, outer_flange.reversed, bush_seat), CLEAR),
        Chain("pressure ring to the collar", (cup, pole, *backwards(shoulder_to_seats), collar_start), CLEAR),
        *([Chain("pressure ring to the outer half", (relief, pole, seat.reversed), 0)] if p.seated else []),
        *_balls_within_inner_grooves(tracks, layout, shoulder_to_seats),
    )


def _shoulder_to_groove(housing: Housing) -> tuple[Link, ...]:
    layout = housing.layout
    close, thin = layout.tolerances.close, layout.tolerances.thin
    washer = layout.washer
    floor = housing.floor.end
    return (
        Link.within(thin, "thrust_washer", "thickness", (washer.end, washer.start)),
        Link.within(thin, "housing_bush", "flange", (washer.start, floor)),
        Link.within(close, "housing", "floor to the groove's far flank", (floor, housing.groove.end)),
    )


def _circlip(housing: Housing) -> Link:
    circlip = housing.layout.circlip
    thickness = TolerancedLength("thickness", (housing.ring.end, housing.ring.start), -circlip.thinner_by, 0)
    shown = Shown.NOT_AT_ALL if isinstance(circlip, StockCirclip) else Shown.AS_DIMENSION
    return Link("retaining_ring", thickness, shown)


def _back_to_face(p: Helical, tracks: Tracks, layout: Layout, web: Link) -> tuple[Link, ...]:
    """In a safety freewheel the bolts hold the outer half against its springs, at a distance that the fitter sets."""
    close = layout.tolerances.close
    if p.overload is None:
        return (Link.within(close, "outer", "face to the web's back", (layout.web.end, tracks.face)),)
    name = "screw all bolts in alike, with locking compound. The outer half's grooved face to the carrier's is then"
    return web, Link.within(close, "bolt", name, (layout.recess_bottom, tracks.face), Shown.AS_NOTE)


def _balls_within_inner_grooves(tracks: Tracks, layout: Layout, shoulder_to_seats: tuple[Link, ...]) -> list[Chain]:
    close = layout.tolerances.close
    start, end = tracks.inner_span
    seats = tracks.ball_height
    stroke = Link.within(0, "ball", "stroke", (seats, seats - tracks.stroke), Shown.NOT_AT_ALL)
    name = "thread's shoulder to the cutter's centre, at the grooves' {} end"
    to_start = Link.within(close, "inner", name.format("left"), (start, layout.shoulder), Shown.AS_NOTE)
    to_end = Link.within(close, "inner", name.format("right"), (layout.shoulder, end), Shown.AS_NOTE)
    way_out = "Use a larger inner.length, or larger balls"
    chains = [Chain("lifted balls to the inner grooves' ends", (to_start, *shoulder_to_seats, stroke), 0, way_out)]
    if tracks.inner.blind_end:
        links = *backwards(shoulder_to_seats), to_end
        chains.append(Chain("seated balls to the inner grooves' ends", links, 0, way_out))
    return chains
