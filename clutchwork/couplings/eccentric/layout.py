"""The dimensions of everything round the grooves, and the refusal of those that conflict.

The first row's ball centres are at z = 0, and its grooves' centres on +x. From −z to +z come the driven
half's hub and web, the driving half's flange, the middle disc, the pressure disc, the spring and its nuts.
The discs ride on the driving half's sleeve, and the driven half's drum reaches over to the middle disc's teeth.

Every size across the axis is a radius unless its name says otherwise, and every height is that at rest.
"""

from dataclasses import dataclass
from math import ceil, pi

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import thread_for, thread_name
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.geometry.shapes import Span
from clutchwork.mechanics.profiles import Profile

# The sizes and proportions are rules of our own. These are in mm.
SPLINE_PLAY = 0.05  # at each flank
TIP_CLEARANCE = 0.3  # of a tooth or a lug
DRUM_CLEARANCE = 0.5  # round the discs' rim
POCKET_PLAY = 0.1  # on the radius of the cage's pockets
_LEAST_CAGE_WEB = 0.5
_LEAST_SLEEVE_STOCK = 4  # on the diameter, beyond the keyway's corners
_LEAST_WALL = 2.0
_LEAST_BUSH_WALL = 1.0
_ROUND_THE_BUSH = 0.5  # of the middle disc, inside its grooves
_BEARING_CLEARANCE = 1  # round the bush
_WEB_CLEARANCE = 2  # behind the flange
_DRUM_RELIEF = 1  # beyond the teeth's tips, and along the axis past the flange's face
_LEAST_LUG_WIDTH = 2
_LEAST_LUG_DEPTH = 1

# These are in the track's mean radii.
_WALL = 0.07
_BUSH_WALL = 0.04
_TOOTH_WIDTH = 0.25

# These are in the ball's radii.
_RIM_BEYOND_GROOVE = 0.4
_CAGE_BEYOND_POCKETS = 1.18  # from the balls' centres, less the pockets' play
_ROOM_FOR_THE_CAGE = 1.2
_THICKEST_HALF_CAGE = 0.25

# These are in the lesser parts' walls.
_BEARING_HEIGHT = 1.5
_NUTS_HEIGHT = 5  # of both
_NUT_WALL = 2
_WEB_THICKNESS = 2
_SHORTEST_DRIVEN_HUB = 3

_TEETH = 6
_LUGS = 4
_FIRST_LUG = pi / 4  # clear of the keyway
_LUG_WIDTH = 0.3  # over the sleeve's radius
_LUG_DEPTH = 0.1
_SLEEVE_STOCK = 0.25  # on the diameter, over the bore
_CAGE_WEB = 0.06  # over the ball's diameter
_CAGE_FILL = 0.8  # of the room between the flanks
_CAGE_POSITIONS = 9  # of the balls' climb, at which that room is measured


@dataclass(frozen=True, kw_only=True)
class Spline:
    """Equally spaced teeth with parallel sides, each in a slot of this `width`. The first is at the angle `first`."""

    count: int
    first: float
    width: float

    @property
    def tooth_width(self) -> float:
        return self.width - 2 * SPLINE_PLAY


@dataclass(frozen=True, kw_only=True)
class Cage:
    """A flat ring through the balls' centres."""

    half_width: float
    half_thickness: float


@dataclass(frozen=True, kw_only=True)
class DrivenHalf:
    """A hub, a web and a drum. The drum is relieved to `drum_bore` from the web up to `splines_start`."""

    hub: Span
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

    sleeve: float
    bush: float
    rim: float
    bearing_radii: tuple[float, float]  # of a one-row clutch's thrust bearing
    nut_radius: float

    flange: Span
    middle_disc: Span
    pressure_disc: Span
    nuts: Span
    driving_key: Span
    sleeve_end: float

    teeth: Spline
    tooth_tip: float
    lugs: Spline
    lug_tip: float
    driven: DrivenHalf

    @property
    def running_bore(self) -> float:
        """The bore of what slides on the sleeve."""
        return self.sleeve + RUNNING_CLEARANCE


def least_pitch(ball_diameter: float) -> float:
    """The distance from ball to ball that leaves a web of the cage between them."""
    return ball_diameter + 2 * POCKET_PLAY + max(_CAGE_WEB * ball_diameter, _LEAST_CAGE_WEB)


def sleeve_diameter(hub: Hub) -> float:
    """The diameter of the driving half's sleeve and thread."""
    return thread_for(2 * hub.key.corner_radius + max(_LEAST_SLEEVE_STOCK, _SLEEVE_STOCK * hub.key.shaft))


def sleeve_room(p: Eccentric, profile: Profile) -> float:
    """The largest radius of a sleeve within the bush, the grooves and the cage."""
    reach = max(profile.reach, _ROOM_FOR_THE_CAGE * profile.ball_radius)
    return p.track.mean_radius - p.track.eccentricity - reach - _bush_wall(p) - _ROUND_THE_BUSH


def rim_radius(p: Eccentric, profile: Profile) -> float:
    """The radius of the discs, without their teeth."""
    groove_edge = p.track.mean_radius + p.track.eccentricity + profile.reach
    return ceil(2 * (groove_edge + _RIM_BEYOND_GROOVE * profile.ball_radius)) / 2


def lay_out(p: Eccentric, profile: Profile, stroke: float) -> Layout:
    mean_radius = p.track.mean_radius
    pack = p.spring.pack(p, stroke)
    _, spring_radius = pack.radii
    wall = max(_LEAST_WALL, _in_half_millimetres(_WALL * mean_radius))
    sleeve = sleeve_diameter(p.driving) / 2
    bush = sleeve + _bush_wall(p)
    rim = rim_radius(p, profile)
    tooth_tip = rim + wall

    # A grooved disc's face and its back lie this far from the balls' centres.
    to_face = p.groove.gap / 2
    to_back = round(profile.depth + p.discs.wall, 1)
    second_row = round(to_back + profile.depth, 1)
    flange = Span(-to_back, -to_face)
    if p.track.rows == 2:
        middle_disc = Span(to_face, second_row - to_face)
        pressure_disc = Span(second_row + to_face, second_row + to_back)
    else:
        bearing_height = _BEARING_HEIGHT * wall
        middle_disc = Span(to_face, to_back)
        pressure_disc = Span(to_back + bearing_height, 2 * to_back + bearing_height)
    free_spring_end = pressure_disc.end + pack.free_length
    nuts_start = free_spring_end - pack.preload

    layout = Layout(
        profile=profile,
        pack=pack,
        cage=_cage(profile, p.track.eccentricity, to_face),
        wall=wall,
        second_row=second_row,
        sleeve=sleeve,
        bush=bush,
        rim=rim,
        bearing_radii=(bush + _BEARING_CLEARANCE, float(round(mean_radius))),
        nut_radius=max(sleeve + _NUT_WALL * wall, spring_radius),
        flange=flange,
        middle_disc=middle_disc,
        pressure_disc=pressure_disc,
        nuts=Span(nuts_start, nuts_start + _NUTS_HEIGHT * wall),
        driving_key=Span(flange.start, flange.start + p.driving.key_length),
        sleeve_end=ceil(free_spring_end + _NUTS_HEIGHT * wall),
        teeth=Spline(count=_TEETH, first=0, width=float(round(_TOOTH_WIDTH * mean_radius))),
        tooth_tip=tooth_tip,
        lugs=Spline(count=_LUGS, first=_FIRST_LUG, width=float(max(round(_LUG_WIDTH * sleeve), _LEAST_LUG_WIDTH))),
        lug_tip=sleeve - max(_in_half_millimetres(_LUG_DEPTH * sleeve), _LEAST_LUG_DEPTH),
        driven=_driven_half(p, flange, wall, tooth_tip, lifted_teeth=middle_disc.end + stroke / p.track.rows),
    )
    _refuse_conflicts(p, layout)
    return layout


def _driven_half(p: Eccentric, flange: Span, wall: float, tooth_tip: float, lifted_teeth: float) -> DrivenHalf:
    """`lifted_teeth` is the height that the middle disc reaches at full stroke."""
    face = flange.start - _WEB_CLEARANCE
    hub_length = max(p.driven.key_length, _SHORTEST_DRIVEN_HUB * wall)
    drum_bore = tooth_tip + _DRUM_RELIEF
    return DrivenHalf(
        hub=Span(face - hub_length, face),
        web=Span(face - _WEB_THICKNESS * wall, face),
        drum_bore=drum_bore,
        drum_outside=drum_bore + wall,
        splines_start=flange.end - _DRUM_RELIEF,
        end=ceil(lifted_teeth),
    )


def _cage(profile: Profile, eccentricity: float, to_face: float) -> Cage:
    """It is as thick as the flanks allow at its edge, wherever the balls have climbed to."""
    half_width = _CAGE_BEYOND_POCKETS * profile.ball_radius + POCKET_PLAY
    touch = profile.climbed(np.linspace(0, eccentricity, _CAGE_POSITIONS))
    across, down = profile.polyline().T
    surface_at_edge = np.maximum(np.interp(half_width + touch.across, across, down), to_face)
    room = float((surface_at_edge - touch.down).min())
    half_thickness = min(_CAGE_FILL * room, _THICKEST_HALF_CAGE * profile.ball_radius)
    return Cage(half_width=half_width, half_thickness=round(half_thickness, 2))


def _refuse_conflicts(p: Eccentric, layout: Layout) -> None:
    room = sleeve_room(p, layout.profile)
    if layout.sleeve > room:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a sleeve with the thread {thread_name(2 * layout.sleeve)}, but "
            f"inside the grooves of track.mean_radius = {p.track.mean_radius:g}, track.eccentricity = "
            f"{p.track.eccentricity:g} and balls.diameter = {p.balls.diameter:g} there is room for "
            f"{max(2 * room, 0):.3g} mm. Use a smaller bore or ball, or a larger radius"
        )
    _, spring_radius = layout.pack.radii
    if spring_radius > layout.rim:
        raise InputError(
            f"the spring is {2 * spring_radius:.4g} mm across, and the pressure disc only {2 * layout.rim:g}: "
            "use a smaller spring, or a larger track.mean_radius"
        )
    driving_length = layout.sleeve_end - layout.flange.start
    if p.driving.key_length > driving_length:
        raise InputError(
            f"driving.key_length = {p.driving.key_length:g} is longer than the driving half, {driving_length:.4g} mm"
        )
    if p.driven.radius > layout.rim - layout.wall:
        raise InputError(
            f"driven.bore = {p.driven.bore:g} needs a hub {2 * p.driven.radius:g} mm across, which is as large as the "
            "drum: use a smaller bore, or a larger track.mean_radius"
        )


def _bush_wall(p: Eccentric) -> float:
    return max(_LEAST_BUSH_WALL, _in_half_millimetres(_BUSH_WALL * p.track.mean_radius))


def _in_half_millimetres(length: float) -> float:
    return round(2 * length) / 2
