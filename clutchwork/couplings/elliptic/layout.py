"""The dimensions of everything round the balls, and the refusal of those that conflict.

The driving half's flange lies above the balls, with a spring sleeve screwed into each cam bore. Its hub runs
down through the driven half, which turns on a bush there. A thrust bearing and two nuts hold the halves together.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import screw_for, thread_for
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import Cone, Sections, cone_of
from clutchwork.couplings.elliptic.statics import Cycle
from clutchwork.geometry.shapes import Holes

BLADE_PLAY = 0.03  # mm at each of the cone's flats
_SPRING_PLAY = 0.2  # mm on the radius, in its sleeve


def floating(cycle: Cycle) -> float:
    """How far a cone must be free to move from its place at rest, with a margin."""
    return round(float(np.abs(cycle.middle - cycle.middle[0]).max()) + 0.1, 2)


def _thread(hub: Hub) -> float:
    return thread_for(2 * hub.key.corner_radius + max(3, 0.2 * hub.key.shaft))


def journal_for(hub: Hub) -> float:
    """The diameter on which the driven half turns; its step takes the thrust bearing's washer."""
    return _thread(hub) + 2


def _wall(p: Elliptic) -> float:
    return max(1.5, round(0.1 * p.track.mean_radius) / 2)


def journal_room(p: Elliptic, sections: Sections) -> float:
    """The largest radius of a journal inside the inner wall and the slots."""
    slots = float(sections.cycle.runs[0].radius[0]) - 0.3 * sections.radius - sections.slot.reach
    return min(p.track.semi_minor - (sections.outline[-1].end[0] - sections.radius), slots) - 2 * _wall(p)


@dataclass(frozen=True)
class Layout:
    """Radii, and heights at rest; a pair of heights runs from −z to +z."""

    sections: Sections
    cone: Cone
    pack: Pack
    wall: float  # of the lesser parts
    thread: float
    journal: float
    bush: float
    bearing: float
    back: float  # of the driven half
    rim: float
    screws: Holes
    nuts: tuple[float, float]
    key: tuple[float, float]
    flange: tuple[float, float]
    flange_rim: float
    slots: tuple[float, float]
    window: float  # half its straight length
    cam_bore: float
    cam_floor: float
    head: float
    head_heights: tuple[float, float]
    head_room: tuple[float, float]  # the radius and the top of the sleeve's lower bore
    spring_bore: float
    plugs: tuple[float, float]
    sleeve_end: float


def lay_out(p: Elliptic, sections: Sections) -> Layout:
    r, radius, cycle, wall = sections.radius, p.track.mean_radius, sections.cycle, _wall(p)
    cone, pack, play = cone_of(p, sections), p.spring.pack(float(cycle.travel.max())), floating(cycle)
    journal = journal_for(p.driving) / 2
    if journal > (room := journal_room(p, sections)):
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a hub {2 * journal:g} mm across, but inside track.semi_minor = "
            f"{p.track.semi_minor:g} there is room for {max(2 * room, 0):.3g}. Use a smaller bore, or a larger track"
        )
    spring_bore = ceil(4 * (pack.radii[1] + _SPRING_PLAY)) / 4
    head = max(cone.largest, pack.radii[1] - play)
    window = cone.largest + play
    cam_bore = thread_for(2 * max(max(head + play, spring_bore) + wall, window + cone.width / 2 + 0.5)) / 2
    if radius - cam_bore < p.driving.key.corner_radius + wall:
        raise InputError(
            f"a cam bore {2 * cam_bore:g} mm across, for a cone of {2 * cone.largest:.3g} and a spring of "
            f"{2 * pack.radii[1]:.4g}, runs into driving.bore = {p.driving.bore:g} at track.mean_radius = {radius:g}. "
            "Use a smaller spring or bore, a narrower groove, or a larger track"
        )
    cam_floor = round(max(sections.slot.depth, cone.height(cone.largest)) + 1.5 * r, 1)
    foot = cam_floor + 0.5 + max(r, 0.25 * head)
    flange = sections.face, float(ceil(cam_floor + 0.7 * cam_bore))
    back, screw = -r - p.driven.floor, screw_for(0.12 * radius)
    circle = float(ceil(2 * radius - p.track.semi_minor + sections.outline[-1].end[0] - r + 1.1 * screw))
    nuts = back - 6 * wall, back - 2 * wall
    if p.driving.key_length > flange[1] - nuts[0]:
        raise InputError(
            f"driving.key_length = {p.driving.key_length:g} is longer than the driving half, "
            f"{flange[1] - nuts[0]:.4g} mm"
        )
    flange_rim = float(ceil(max(radius + cam_bore + wall, float(cycle.runs[1].radius[0]) + 1.5 * r)))
    first_plug = foot + pack.free_length - pack.preload
    return Layout(
        sections=sections,
        cone=cone,
        pack=pack,
        wall=wall,
        thread=_thread(p.driving) / 2,
        journal=journal,
        bush=journal + 0.8 * wall,
        bearing=float(round(journal + 0.8 * wall + max(0.2 * radius, 4))),
        back=back,
        rim=circle + 1.2 * screw,
        screws=Holes(screw, circle, (back - 1, sections.top + 1), 6, np.pi / 6, f"M{screw:g}"),
        nuts=nuts,
        key=(flange[1] - p.driving.key_length, flange[1]),
        flange=flange,
        flange_rim=flange_rim,
        slots=(round(float(cycle.runs[0].radius[0]) - 0.3 * r, 1), flange_rim),
        window=window,
        cam_bore=cam_bore,
        cam_floor=cam_floor,
        head=head,
        head_heights=(cam_floor + 0.5, foot),
        head_room=(max(head + play, spring_bore), foot + pack.stroke + 0.5),
        spring_bore=spring_bore,
        plugs=(first_plug, first_plug + 5 * wall),
        sleeve_end=float(ceil(foot + max(pack.free_length, pack.stroke + 1) + 5 * wall)),
    )
