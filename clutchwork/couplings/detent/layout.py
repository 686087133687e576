"""The dimensions of everything round the balls, and the refusal of those that conflict.

From −z to +z, the driving half's sleeve carries two nuts, a collar, a thrust bearing and the driven flange. Then come
its own flange with the balls, the pressure ring, the spring, its seat and two more nuts.

Every size across the axis is a radius unless its name says otherwise, and every height is that at rest.
"""

from dataclasses import dataclass, replace
from math import ceil, floor, inf, pi

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import screw_for
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.nuts import Nuts
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.sleeves import SPRING_PLAY, Sleeve, sleeve_for
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_for
from clutchwork.couplings.detent.parameters import Detent
from clutchwork.couplings.detent.seats import Climb
from clutchwork.couplings.detent.spacing import Spacing, spacing_of
from clutchwork.geometry.features import OVERRUN, Holes, Span
from clutchwork.mechanics.bearings import StockBush, ThrustBearing, stock_bush, stock_thrust_bearing
from clutchwork.mechanics.lock_nuts import stock_lock_nut
from clutchwork.mechanics.springs import DiscStack

# The sizes and proportions are rules of our own. These are in mm.
_LEAST_GAP = 0.2  # on each side of the hub's flange
_BUSH_SETBACK = 0.5  # from the driven flange's back
_BUSH_CLEAR_OF_FILLET = 1.5  # and from its face
_LEAST_BUSH_WALL = 1.5
_LEAST_WALL = 1.5
_ROUNDING = 1e-6
_SPARE_TRAVEL = 1
_UNDER_THE_COLLAR = 1.5  # of the journal, which centres it
_SPIGOT_HEIGHT = 2
_ROUND_THE_BEARING = 0.5
_SEAT_BEYOND_RELIEF = 2  # the spring's seat bridges the thread's relief at any setting
_SEAT_OVERHANG = 1  # beyond where the spring bears on it

# These are in the ball's radii.
_GAP = 0.06
_HOLE_PLAY = 0.02  # on the radius; any closer, and the patch would wrap round the ball
_ABOVE_THE_STROKE = 0.25  # of the holes, for the patch
_BEYOND_THE_BALLS = 0.35  # of the flanges' rims
_UNDER_THE_SEATS = 0.3

# These are in the sleeve's radii.
_BUSH_WALL = 0.1
_WASHER = 0.2  # the thickness of the collar, and the least of the spring's seat
_MADE_NUT = 0.15  # the wall that its sizes follow from

_SCREW_COUNT = 6
_SCREW_SIZE = 0.07  # over the pitch diameter
_SMALLEST_SCREW = 3
_SCREW_DEPTH = 1.5  # of its hole, in its diameters
_ROUND_A_SCREW = 1.0  # from its axis to the spigot and to the rim, in its diameters


@dataclass(frozen=True, kw_only=True)
class DrivenFlange:
    """A sprocket lies on its `flange`, and is centred by the `spigot` that stands out from there to its `back`."""

    rim: float
    spigot: float
    bore: float
    back: float
    flange: float
    face: float
    screws: Holes
    bush: Span
    stock_bush: StockBush | None


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The `holes` hold the balls, in the hub's `flange`. Each thread has a relief between it and its journal."""

    climb: Climb
    spacing: Spacing
    pack: Pack
    sleeve: Sleeve
    end: End

    flange: Span
    flange_rim: float
    holes: Holes
    ring: Span
    ring_rim: float
    spring_seat: Span
    seat_rim: float
    spring_thread: Span

    driven: DrivenFlange
    thrust_bearing: ThrustBearing
    collar: Span
    bearing_thread: Span

    @property
    def hole_play(self) -> float:
        return self.holes.diameter / 2 - self.climb.profile.ball_radius

    @property
    def running_bore(self) -> float:
        return self.sleeve.journal + RUNNING_CLEARANCE

    @property
    def journal(self) -> Span:
        relief = self.sleeve.thread.relief_width
        return Span(self.bearing_thread.end + relief, self.spring_thread.start - relief)

    @property
    def adjusting_nuts(self) -> Span:
        return Span(self.spring_seat.end, self.spring_seat.end + 2 * self.sleeve.nuts.length)

    @property
    def bearing_nuts(self) -> Span:
        return Span(self.collar.start - 2 * self.sleeve.nuts.length, self.collar.start)

    @property
    def bearing_nut_grip(self) -> float:
        """The first nut overhangs the relief."""
        return self.sleeve.nuts.length - max(self.collar.start - self.bearing_thread.end, 0)

    @property
    def bearing_radii(self) -> tuple[float, float]:
        return self.thrust_bearing.bore / 2, self.thrust_bearing.outside / 2


def sleeve_of(hub: Hub) -> Sleeve:
    """Its journal centres the thrust bearing, so it takes a size that both bearings and nuts are made in."""
    sleeve = sleeve_for(hub, room=inf, wall=max(_LEAST_WALL, round(_MADE_NUT * hub.bore / 2)))
    bearing = stock_thrust_bearing(sleeve.thread.size)
    nut = None if bearing is None else stock_lock_nut(bearing.bore)
    return sleeve if nut is None else Sleeve(Nuts.from_stock(nut))


def guiding_sleeve(p: Detent, climb: Climb, bore: float) -> Sleeve:
    """The hub's own, or the widest that has room within discs of this bore."""
    own = sleeve_of(p.driving)
    widest = min(bore - SPRING_PLAY + _ROUNDING, 2 * sleeve_room(p, climb))
    sizes = range(floor(widest), ceil(own.thread.size), -1)
    wider = (sleeve_of(p.driving.replaced(sleeve=size)) for size in sizes)
    return next((sleeve for sleeve in wider if sleeve.thread.size <= widest), own)


def sleeve_room(p: Detent, climb: Climb) -> float:
    """The largest radius of a sleeve within its bush and the seats."""
    inside_the_seats = p.balls.pitch_radius - max(climb.profile.half_width, p.balls.radius) - _LEAST_WALL
    return min(inside_the_seats / (1 + _BUSH_WALL), inside_the_seats - _LEAST_BUSH_WALL)


def least_thickness(p: Detent, climb: Climb) -> float:
    """Of the driven flange, whose screws end below the seats."""
    seat_depth = climb.profile.depth - (p.balls.radius - p.groove.depth)
    return float(ceil(seat_depth + max(_UNDER_THE_SEATS * p.balls.radius, _LEAST_WALL) + _SCREW_DEPTH * _screw(p)))


def lay_out(p: Detent, climb: Climb) -> Layout:
    r = p.balls.radius
    spacing = spacing_of(p, climb.profile.half_width)
    pack = p.spring.pack(p, climb.stroke)
    sleeve = guiding_sleeve(p, climb, pack.spring.inner) if isinstance(pack.spring, DiscStack) else sleeve_of(p.driving)
    _refuse_conflicts(p, climb)
    bearing = thrust_bearing_for(least_bore=sleeve.thread.size, largest_outside=inf)
    driven = _driven_flange(p, climb, sleeve, bearing)
    gap = round(max(_GAP * r, _LEAST_GAP), 1)
    flange = Span(driven.face + gap, min(r - gap, round(climb.stroke + _ABOVE_THE_STROKE * r, 1)))
    washer = float(ceil(max(_WASHER * sleeve.journal, _LEAST_WALL)))
    relief = sleeve.thread.relief_width
    nuts = 2 * sleeve.nuts.length

    ring = Span(r, r + p.pressure_ring.thickness)
    free_end = ring.end + pack.free_length
    seat_length = max(washer, ceil(relief + _SEAT_BEYOND_RELIEF))
    seat = Span(free_end - pack.preload, free_end - pack.preload + seat_length)
    nuts_reach = floor(free_end - pack.largest_preload + seat_length)
    thread_start = max(nuts_reach, ceil(ring.end + climb.stroke + _SPARE_TRAVEL) + relief)
    spring_thread = Span(thread_start, ceil(max(free_end + seat_length, thread_start) + nuts))

    collar_end = driven.back - bearing.height
    collar = Span(collar_end - washer, collar_end)
    bearing_thread = Span(floor(collar.start - nuts), collar.end - _UNDER_THE_COLLAR - relief)

    _, spring_radius = pack.radii
    _, on_the_seat = pack.seats
    hole = round(p.balls.diameter * (1 + _HOLE_PLAY), 2)
    end = end_of(
        "driving", p.driving, floor=bearing_thread.start, free=spring_thread.end, radius=sleeve.thread.relief / 2
    )
    return Layout(
        climb=climb,
        spacing=spacing,
        pack=pack,
        sleeve=sleeve,
        end=replace(end, through=True),
        flange=flange,
        flange_rim=_in_halves(p.balls.pitch_radius + hole / 2 + max(_BEYOND_THE_BALLS * r, _LEAST_WALL)),
        holes=Holes(
            diameter=hole,
            circle=p.balls.pitch_radius,
            heights=(flange.start - OVERRUN, flange.end + OVERRUN),
            count=p.balls.count,
            uneven=spacing.uneven,
            callout=f"Ø{hole:g} H7",
            fitted=True,
        ),
        ring=ring,
        ring_rim=_in_halves(max(p.balls.pitch_radius + r + _LEAST_WALL, spring_radius)),
        spring_seat=seat,
        seat_rim=_in_halves(max(min(on_the_seat + _wire(p) + _SEAT_OVERHANG, spring_radius), sleeve.nuts.face_radius)),
        spring_thread=spring_thread,
        driven=driven,
        thrust_bearing=bearing,
        collar=collar,
        bearing_thread=bearing_thread,
    )


def _driven_flange(p: Detent, climb: Climb, sleeve: Sleeve, bearing: ThrustBearing) -> DrivenFlange:
    r = p.balls.radius
    face = -(r - p.groove.depth)
    flange = face - p.driven.thickness
    back = flange - _SPIGOT_HEIGHT
    room = Span(back + _BUSH_SETBACK, face - _BUSH_CLEAR_OF_FILLET)
    bush = stock_bush(least_bore=sleeve.thread.size, longest=room.length)
    if bush is not None and bush.bore != sleeve.thread.size:
        bush = None
    made_bore = sleeve.journal + floor(2 * max(_BUSH_WALL * sleeve.journal, _LEAST_BUSH_WALL)) / 2

    screw = _screw(p)
    spigot = _in_halves(max(bearing.outside / 2, sleeve.nuts.rim) + _ROUND_THE_BEARING)
    circle = _in_halves(spigot + _ROUND_A_SCREW * screw)
    beyond_the_seats = p.balls.pitch_radius + climb.profile.half_width + _BEYOND_THE_BALLS * r
    return DrivenFlange(
        rim=_in_halves(max(circle + _ROUND_A_SCREW * screw, beyond_the_seats)),
        spigot=spigot,
        bore=made_bore if bush is None else bush.outside / 2,
        back=back,
        flange=flange,
        face=face,
        screws=Holes(
            diameter=screw,
            circle=circle,
            heights=(flange - OVERRUN, flange + _SCREW_DEPTH * screw),
            count=_SCREW_COUNT,
            turn=pi / _SCREW_COUNT,
            root_room=screw / 4,
        ),
        bush=room if bush is None else Span(room.start, room.start + bush.length),
        stock_bush=bush,
    )


def refuse_wide_sleeve(p: Detent, climb: Climb) -> None:
    sleeve = sleeve_of(p.driving)
    room = sleeve_room(p, climb)
    if sleeve.journal > room:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a sleeve with the thread {sleeve.thread.name}, but inside the "
            f"seats of balls.pitch_diameter = {p.balls.pitch_diameter:g} there is room for {max(2 * room, 0):.3g} mm. "
            "Use a smaller bore, sleeve or ball, or a larger circle"
        )


def _refuse_conflicts(p: Detent, climb: Climb) -> None:
    if p.driven.thickness < least_thickness(p, climb):
        raise InputError(
            f"driven.thickness = {p.driven.thickness:g} must be at least {least_thickness(p, climb):g}, or the "
            "flange's screws run into the seats"
        )


def _screw(p: Detent) -> float:
    return screw_for(max(_SCREW_SIZE * p.balls.pitch_diameter, _SMALLEST_SCREW))


def _wire(p: Detent) -> float:
    return p.spring.value_or("wire", 0.0)


def _in_halves(radius: float) -> float:
    """Rounded up, for a diameter in whole millimetres."""
    return ceil(2 * radius - 1e-9) / 2
