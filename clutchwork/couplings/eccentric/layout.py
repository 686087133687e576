"""The dimensions of everything round the grooves, and the refusal of those that conflict.

The first row's ball centres are at z = 0, and its grooves' centres on +x. From −z to +z come the driven
half's hub and web, the driving half's flange, the middle disc, the pressure disc, the spring and its nuts.
The discs ride on the driving half's sleeve, and the driven half's drum reaches over to the middle disc's teeth.
"""

from dataclasses import dataclass
from math import ceil, pi

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import thread_for, thread_name
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.mechanics.profiles import Profile

TEETH, LUGS = 6, 4
FIRST_LUG = pi / 4  # clear of the keyway
SPLINE_PLAY = 0.05  # mm at each flank
POCKET_PLAY = 0.1  # mm on the radius of the cage's pockets


def least_pitch(ball: float) -> float:
    """From ball to ball, with a web of the cage between them."""
    return ball + 2 * POCKET_PLAY + max(0.06 * ball, 0.5)


def sleeve_for(hub: Hub) -> float:
    """The diameter of the driving half's sleeve and thread."""
    return thread_for(2 * hub.key.corner_radius + max(4, 0.25 * hub.key.shaft))


def _bush_wall(p: Eccentric) -> float:
    return max(1.0, round(0.08 * p.track.mean_radius) / 2)


def sleeve_room(p: Eccentric, profile: Profile) -> float:
    """The largest radius of a sleeve within the bush, the grooves and the cage."""
    reach = max(profile.reach, 1.2 * profile.ball_radius)
    return p.track.mean_radius - p.track.eccentricity - reach - _bush_wall(p) - 0.5


@dataclass(frozen=True)
class Layout:
    """Radii, and heights at rest; a pair of heights runs from −z to +z."""

    profile: Profile
    pack: Pack
    wall: float  # of the lesser parts
    sleeve: float
    bush: float
    rim: float
    flange: tuple[float, float]
    middle: tuple[float, float]
    second_row: float
    bearing: tuple[float, float]  # the radii of a one-row clutch's thrust bearing
    pressure: tuple[float, float]
    lug_width: float
    lug_root: float
    tooth_width: float
    tooth_tip: float
    cage: tuple[float, float]  # half its width and half its thickness
    nut_radius: float
    nuts: tuple[float, float]
    end: float
    driving_key: tuple[float, float]
    drum: tuple[float, float]  # radii, behind the splines
    drum_end: float
    web: tuple[float, float]
    driven_key: tuple[float, float]


def lay_out(p: Eccentric, profile: Profile, stroke: float) -> Layout:
    radius, e, r, land = p.track.mean_radius, p.track.eccentricity, profile.ball_radius, p.groove.gap / 2
    pack, sleeve, wall = p.spring.pack(stroke), sleeve_for(p.driving) / 2, max(2.0, round(0.14 * radius) / 2)
    if sleeve > (room := sleeve_room(p, profile)):
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a sleeve with the thread {thread_name(2 * sleeve)}, but inside "
            f"the grooves of track.mean_radius = {radius:g}, track.eccentricity = {e:g} and balls.diameter = {2 * r:g} "
            f"there is room for {max(2 * room, 0):.3g} mm. Use a smaller bore or ball, or a larger radius"
        )
    rim, thick = ceil(2 * (radius + e + profile.reach + 0.4 * r)) / 2, round(profile.depth + p.discs.wall, 1)
    second_row, two = round(thick + profile.depth, 1), p.track.rows == 2
    middle = land, second_row - land if two else thick
    pressure = (second_row + land, second_row + thick) if two else (thick + 1.5 * wall, 2 * thick + 1.5 * wall)
    if pack.radii[1] > rim:
        raise InputError(
            f"the spring is {2 * pack.radii[1]:.4g} mm across, and the pressure disc only {2 * rim:g}: "
            "use a smaller spring, or a larger track.mean_radius"
        )
    first_nut = pressure[1] + pack.free_length - pack.preload
    end = ceil(pressure[1] + pack.free_length + 5 * wall)
    tooth_tip = rim + wall
    web = -thick - 2 - 2 * wall, -thick - 2
    if p.driving.key_length > end + thick:
        raise InputError(
            f"driving.key_length = {p.driving.key_length:g} is longer than the driving half, {end + thick:.4g} mm"
        )
    if p.driven.radius > rim - wall:
        raise InputError(
            f"driven.bore = {p.driven.bore:g} needs a hub {2 * p.driven.radius:g} mm across, which is as large as the "
            "drum: use a smaller bore, or a larger track.mean_radius"
        )
    return Layout(
        profile=profile,
        pack=pack,
        wall=wall,
        sleeve=sleeve,
        bush=sleeve + _bush_wall(p),
        rim=rim,
        flange=(-thick, -land),
        middle=middle,
        second_row=second_row,
        bearing=(sleeve + _bush_wall(p) + 1, float(round(radius))),
        pressure=pressure,
        lug_width=float(max(round(0.3 * sleeve), 2)),
        lug_root=sleeve - max(round(0.2 * sleeve) / 2, 1),
        tooth_width=float(round(0.25 * radius)),
        tooth_tip=tooth_tip,
        cage=_cage(profile, e, land),
        nut_radius=max(sleeve + 2 * wall, pack.radii[1]),
        nuts=(first_nut, first_nut + 5 * wall),
        end=end,
        driving_key=(-thick, p.driving.key_length - thick),
        drum=(tooth_tip + 1, tooth_tip + 1 + wall),
        drum_end=ceil(middle[1] + stroke / p.track.rows),
        web=web,
        driven_key=(web[1] - max(p.driven.key_length, 3 * wall), web[1]),
    )


def _cage(profile: Profile, eccentricity: float, land: float) -> tuple[float, float]:
    """A flat ring through the balls' centres, as thick as the flanks allow wherever the balls have climbed to."""
    half_width, section = 1.18 * profile.ball_radius + POCKET_PLAY, profile.polyline()
    touch = profile.climbed(np.linspace(0, eccentricity, 9))
    room = np.maximum(np.interp(half_width + touch.across, section[:, 0], section[:, 1]), land) - touch.down
    return half_width, round(min(0.8 * float(room.min()), 0.25 * profile.ball_radius), 2)
