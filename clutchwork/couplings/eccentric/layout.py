"""The dimensions of everything round the grooves, and the refusal of those that conflict.

The first row's ball centres are at z = 0, and its grooves' centres on +x. From −z to +z come the driven
half's hub and web, the driving half's flange, the middle disc, the pressure disc, the spring and its nuts.
The discs ride on the driving half's sleeve, and the driven half's drum reaches over to the middle disc's teeth.
A cover on the drum's end reaches in to the pressure disc's rim.

Every size across the axis is a radius unless its name says otherwise, and every height is that at rest.
"""

from dataclasses import dataclass
from math import ceil, floor, hypot, pi

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import thread_name
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.sleeves import SPRING_PLAY, Sleeve, guides_discs, least_sleeve_diameter, sleeve_for
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_for
from clutchwork.couplings.eccentric.cage import Cage, cage_of
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.geometry.features import Span
from clutchwork.mechanics.bearings import ThrustBearing
from clutchwork.mechanics.profiles import Profile
from clutchwork.mechanics.springs import DiscStack

# The sizes and proportions are rules of our own. These are in mm.
SPLINE_PLAY = 0.05  # at each flank
TIP_CLEARANCE = 0.3  # of a tooth or a lug
DRUM_CLEARANCE = 0.5  # round the discs' rim, also within the cover
WEB_CLEARANCE = 2  # behind the flange
SLOT_RUN_OUT = 1  # of the sleeve's slots, below the pressure disc
_SPARE_TRAVEL = 1  # beyond the stroke: of the drum's splines, of the journal, and of the bush before the slots
_LEAST_WALL = 2.0
_LEAST_BUSH_WALL = 1.0
_ROUND_THE_BUSH = 0.5  # of the middle disc, inside its grooves
_BEARING_CLEARANCE = 1  # round the bush
_DRUM_RELIEF = 1  # beyond the teeth's tips, and along the axis past the flange's face
_LEAST_LUG_WIDTH = 2
_LEAST_BELOW_RELIEF = 0.7  # from the thread's relief down to the slots' floors
_CLAMP_BELOW_SLOTS = 0.25
_ROUNDING = 1e-9

# These are in the track's mean radii.
_WALL = 0.07
_BUSH_WALL = 0.04
_TOOTH_WIDTH = 0.25

# These are in the ball's radii.
_RIM_BEYOND_GROOVE = 0.4
_ROOM_FOR_THE_CAGE = 1.2

# These are in the lesser parts' walls.
_WEB_THICKNESS = 1.5
_SEAT_THICKNESS = 1.25

_TEETH = 6
_LUG_PLACES = 4  # one of them stays empty, so that the pressure disc fits one way only
_FIRST_LUG = pi / 4  # clear of the keyway and the set screw
_LUG_WIDTH = 0.3  # over the sleeve's radius
_BELOW_RELIEF = 0.04
_SHORTEST_BUSH = 0.5  # of the middle disc's thickness


@dataclass(frozen=True, kw_only=True)
class Spline:
    """Teeth with parallel sides, each in a slot of this `width`. The first is at the angle `first`.

    They stand in equally spaced `places`, of which the last `missing` stay empty.
    """

    places: int
    first: float
    width: float
    missing: int = 0

    @property
    def count(self) -> int:
        return self.places - self.missing

    @property
    def angles(self) -> list[float]:
        return [self.first + 2 * pi * k / self.places for k in range(self.count)]

    @property
    def tooth_width(self) -> float:
        return self.width - 2 * SPLINE_PLAY


@dataclass(frozen=True, kw_only=True)
class DrivenHalf:
    """A hub, a web and a drum. The drum is relieved to `drum_bore` from the web up to `splines_start`."""

    hub: End
    web: Span
    drum_bore: float
    drum_outside: float
    splines_start: float
    end: float


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The `teeth` are the middle disc's, from its `rim` outwards. The `lugs` are the pressure disc's, in its bore."""

    profile: Profile
    pack: Pack
    cage: Cage
    wall: float  # of the lesser parts
    second_row: float  # the height of its balls' centres
    lift: float  # of the middle disc, at full stroke

    sleeve: Sleeve
    bush_seat: float
    rim: float
    thrust_bearing: ThrustBearing | None  # in place of a second row

    flange: Span
    middle_disc: Span
    bush: Span
    pressure_disc: Span
    spring_seat: Span
    journal_end: float
    thread: Span
    driving_end: End

    teeth: Spline
    tooth_tip: float
    lugs: Spline
    lug_tip: float
    driven: DrivenHalf

    @property
    def running_bore(self) -> float:
        """The bore of what slides on the sleeve."""
        return self.sleeve.journal + RUNNING_CLEARANCE

    @property
    def nuts(self) -> Span:
        return Span(self.spring_seat.end, self.spring_seat.end + 2 * self.sleeve.nuts.length)

    @property
    def cover_end(self) -> float:
        """The cover still overlaps the pressure disc at full stroke."""
        return max(self.driven.end, ceil(self.pressure_disc.start + self.pack.stroke)) + self.wall


def lesser_wall(p: Eccentric) -> float:
    return max(_LEAST_WALL, _in_half_millimetres(_WALL * p.track.mean_radius))


def sleeve_room(p: Eccentric, profile: Profile) -> float:
    """The largest radius of a sleeve within the bush, the grooves and the cage."""
    reach = max(profile.reach, _ROOM_FOR_THE_CAGE * profile.ball_radius)
    return p.track.mean_radius - p.track.eccentricity - reach - _bush_wall(p) - _ROUND_THE_BUSH


def sleeve_within(p: Eccentric, profile: Profile, bore: float, of_discs: bool) -> Sleeve:
    """That within a spring's bore. It is widened to guide discs, unless a thrust bearing must go round it."""
    room = min(sleeve_room(p, profile), (bore - SPRING_PLAY) / 2 + _ROUNDING)
    own = sleeve_for(p.driving, room, lesser_wall(p))
    if not of_discs or guides_discs(own, bore) or p.track.rows == 1:
        return own
    wider = (sleeve_for(p.driving, room, lesser_wall(p), size) for size in range(ceil(own.thread.size), ceil(2 * room)))
    return next((sleeve for sleeve in wider if sleeve.journal <= room and guides_discs(sleeve, bore)), own)


def rim_radius(p: Eccentric, profile: Profile) -> float:
    """The radius of the discs, without their teeth."""
    groove_edge = p.track.mean_radius + p.track.eccentricity + profile.reach
    return ceil(2 * (groove_edge + _RIM_BEYOND_GROOVE * profile.ball_radius)) / 2


def lay_out(p: Eccentric, profile: Profile, stroke: float) -> Layout:
    pack = p.spring.pack(p, stroke)
    spring_bore, _ = pack.radii
    wall = lesser_wall(p)
    rim = rim_radius(p, profile)
    _refuse_conflicts(p, profile, pack)
    sleeve = sleeve_within(p, profile, 2 * spring_bore, of_discs=isinstance(pack.spring, DiscStack))
    bush_seat = sleeve.journal + _bush_wall(p)
    tooth_tip = rim + wall
    teeth = Spline(places=_TEETH, first=0, width=float(round(_TOOTH_WIDTH * p.track.mean_radius)))
    lift = stroke / p.track.rows

    # A grooved disc's face and its back lie this far from the balls' centres.
    to_face = p.groove.gap / 2
    to_back = round(profile.depth + p.discs.wall, 1)
    second_row = round(to_back + profile.depth, 1)
    flange = Span(-to_back, -to_face)
    if p.track.rows == 2:
        bearing = None
        middle_disc = Span(to_face, second_row - to_face)
        pressure_disc = Span(second_row + to_face, second_row + to_back)
    else:
        bearing = thrust_bearing_for(least_bore=2 * (bush_seat + _BEARING_CLEARANCE), largest_outside=2 * rim)
        middle_disc = Span(to_face, to_back)
        pressure_disc = Span(to_back + bearing.height, 2 * to_back + bearing.height)
    slots_start = pressure_disc.start - SLOT_RUN_OUT
    bush_length = max(floor(slots_start - lift - _SPARE_TRAVEL - to_face), _SHORTEST_BUSH * middle_disc.length)

    free_spring_end = pressure_disc.end + pack.free_length
    seat = Span(free_spring_end - pack.preload, free_spring_end - pack.preload + _SEAT_THICKNESS * wall)
    nuts_reach = floor(free_spring_end - pack.largest_preload + seat.length)
    journal_end = max(nuts_reach - sleeve.thread.relief_width, ceil(pressure_disc.end + stroke + _SPARE_TRAVEL))
    thread_start = journal_end + sleeve.thread.relief_width
    thread = Span(thread_start, ceil(max(free_spring_end + seat.length, thread_start) + 2 * sleeve.nuts.length))
    lug_tip = floor(sleeve.thread.relief - 2 * max(_BELOW_RELIEF * sleeve.journal, _LEAST_BELOW_RELIEF)) / 2
    end_radius = sleeve.thread.relief / 2 if p.driving.end == "keyed" else lug_tip - _CLAMP_BELOW_SLOTS

    return Layout(
        profile=profile,
        pack=pack,
        cage=cage_of(profile, p.track.eccentricity, to_face),
        wall=wall,
        second_row=second_row,
        lift=lift,
        sleeve=sleeve,
        bush_seat=bush_seat,
        rim=rim,
        thrust_bearing=bearing,
        flange=flange,
        middle_disc=middle_disc,
        bush=Span(to_face, to_face + min(bush_length, middle_disc.length)),
        pressure_disc=pressure_disc,
        spring_seat=seat,
        journal_end=journal_end,
        thread=thread,
        driving_end=end_of("driving", p.driving, floor=flange.start, free=thread.end, radius=end_radius),
        teeth=teeth,
        tooth_tip=tooth_tip,
        lugs=_lugs(sleeve),
        lug_tip=lug_tip,
        driven=_driven_half(p, flange, wall, teeth, tooth_tip, lifted_teeth=middle_disc.end + lift),
    )


def _lugs(sleeve: Sleeve) -> Spline:
    width = float(max(round(_LUG_WIDTH * sleeve.journal), _LEAST_LUG_WIDTH))
    return Spline(places=_LUG_PLACES, first=_FIRST_LUG, width=width, missing=1)


def _driven_half(
    p: Eccentric, flange: Span, wall: float, teeth: Spline, tooth_tip: float, lifted_teeth: float
) -> DrivenHalf:
    """`lifted_teeth` is the height that the middle disc reaches at full stroke."""
    face = flange.start - WEB_CLEARANCE
    web = Span(face - _WEB_THICKNESS * wall, face)
    slots_corners = hypot(tooth_tip + TIP_CLEARANCE, teeth.width / 2)
    drum_bore = max(tooth_tip + _DRUM_RELIEF, ceil(2 * (slots_corners + TIP_CLEARANCE)) / 2)
    return DrivenHalf(
        hub=end_of("driven", p.driven, floor=face, free=web.start),
        web=web,
        drum_bore=drum_bore,
        drum_outside=drum_bore + wall,
        splines_start=flange.end - _DRUM_RELIEF,
        end=ceil(lifted_teeth + _SPARE_TRAVEL),
    )


def _refuse_conflicts(p: Eccentric, profile: Profile, pack: Pack) -> None:
    room = sleeve_room(p, profile)
    least = least_sleeve_diameter(p.driving)
    if least / 2 > room:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a sleeve with the thread {thread_name(least)}, but "
            f"inside the grooves of track.mean_radius = {p.track.mean_radius:g}, track.eccentricity = "
            f"{p.track.eccentricity:g} and balls.diameter = {p.balls.diameter:g} there is room for "
            f"{max(2 * room, 0):.3g} mm. Use a smaller bore or ball, or a larger radius"
        )
    rim = rim_radius(p, profile)
    _, spring_radius = pack.radii
    if spring_radius > rim:
        raise InputError(
            f"the spring is {2 * spring_radius:.4g} mm across, and the pressure disc only {2 * rim:g}: "
            "use a smaller spring, or a larger track.mean_radius"
        )
    if p.driven.radius > rim - lesser_wall(p):
        raise InputError(
            f"driven.bore = {p.driven.bore:g} needs a hub {2 * p.driven.radius:g} mm across, which is as large as the "
            "drum: use a smaller bore, or a larger track.mean_radius"
        )


def _bush_wall(p: Eccentric) -> float:
    return max(_LEAST_BUSH_WALL, _in_half_millimetres(_BUSH_WALL * p.track.mean_radius))


def _in_half_millimetres(length: float) -> float:
    return round(2 * length) / 2
