"""The dimensions of the two halves, and the refusal of those that conflict.

The driving half lies above the balls: a thin disc that covers the groove, and across it a bar with the two cam bores.
Its shaft enters from above. Its hub runs down through the driven half, which turns on a bush there.

Every size across the axis is a radius unless its name says otherwise, and every height is that at rest.
"""

from dataclasses import dataclass, replace
from math import ceil, floor, pi

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import screw_for
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.elliptic.bearings import Bearings, bearings_of, least_journal
from clutchwork.couplings.elliptic.kinematics import Cycle
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import Cone, Sections, cone_of
from clutchwork.couplings.elliptic.station import Station, station_of
from clutchwork.geometry.features import OVERRUN, Holes, Span

# The sizes and proportions are rules of our own. These are in mm.
_LEAST_WALL = 1.5
_BETWEEN_HUB_AND_SLEEVE = 0.25
_LEAST_WALL_AT_KEYWAY = 0.25
_HIGHEST_SPIGOT = 2

# These are in the track's mean radii.
_WALL = 0.05
_SCREW_SIZE = 0.12

_SLOT_RUN_OUT = 0.3  # past the balls' places at rest, in their radii
_SPIGOT = 0.3  # its height, over the floor's thickness

_SCREW_COUNT = 6
_SCREWS_BEYOND_GROOVE = 1.1  # in their diameters
_RIM_BEYOND_SCREWS = 1.2
_SPIGOT_WITHIN_SCREWS = 0.8


@dataclass(frozen=True, kw_only=True)
class DrivingHalf:
    """Its `disc` reaches out to the `rim`. The bar on it is twice `bar_half_width` wide, and ends at its `back`."""

    rim: float
    slots: tuple[float, float]  # the radii between which their cutter runs
    disc: Span
    bar_half_width: float
    back: float
    end: End

    @property
    def face(self) -> float:
        return self.disc.start


@dataclass(frozen=True, kw_only=True)
class DrivenHalf:
    """A sprocket lies on its `flange`, and is centred by the `spigot` that stands out from there to its `back`."""

    rim: float
    spigot: float
    back: float
    flange: float
    face: float
    screws: Holes


@dataclass(frozen=True, kw_only=True)
class Layout:
    sections: Sections
    cone: Cone
    pack: Pack
    cam: Station
    bearings: Bearings
    driving: DrivingHalf
    driven: DrivenHalf

    @property
    def cycle(self) -> Cycle:
        return self.sections.cycle


def journal_room(p: Elliptic, sections: Sections) -> float:
    """The largest radius of a journal inside the inner wall and the slots."""
    inside_the_wall = p.track.semi_minor - (sections.wall_reach - sections.ball_radius)
    slot_start, _ = _slots(sections)
    inside_the_slots = slot_start - sections.slot.reach
    return min(inside_the_wall, inside_the_slots) - 2 * _wall(p)


def lay_out(p: Elliptic, sections: Sections) -> Layout:
    cone = cone_of(p, sections)
    pack = p.spring.pack(p, sections.cycle.stroke)
    room = journal_room(p, sections)
    _refuse_large_journal(p, room)
    cam = station_of(sections, cone, pack, _wall(p))
    _refuse_large_cams(p, cam, cone, pack)
    driven = _driven_half(p, sections)
    bearings = bearings_of(p.driving, Span(driven.back, driven.face), room=room, rim=driven.spigot, wall=_wall(p))
    driving = _driving_half(p, sections, cam, bearings)
    return Layout(sections=sections, cone=cone, pack=pack, cam=cam, bearings=bearings, driving=driving, driven=driven)


def _refuse_large_journal(p: Elliptic, room: float) -> None:
    journal = least_journal(p.driving)
    if journal > room:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} needs a hub {2 * journal:g} mm across, but inside track.semi_minor = "
            f"{p.track.semi_minor:g} there is room for {max(2 * room, 0):.3g}. Use a smaller bore, or a larger track"
        )


def _refuse_large_cams(p: Elliptic, cam: Station, cone: Cone, pack: Pack) -> None:
    _, spring_radius = pack.radii
    if _between_the_sleeves(p, cam) < p.driving.key.corner_radius + _LEAST_WALL_AT_KEYWAY:
        raise InputError(
            f"a cam bore {2 * cam.bore:g} mm across, for a cone of {2 * cone.largest:.3g} and a spring of "
            f"{2 * spring_radius:.4g}, runs into driving.bore = {p.driving.bore:g} at track.mean_radius = "
            f"{p.track.mean_radius:g}. Use a smaller spring or bore, a narrower groove, or a larger track"
        )


def _between_the_sleeves(p: Elliptic, cam: Station) -> float:
    """The radius that stays clear of them."""
    return floor(4 * (p.track.mean_radius - cam.bore - _BETWEEN_HUB_AND_SLEEVE)) / 4


def _driven_half(p: Elliptic, sections: Sections) -> DrivenHalf:
    mean_radius = p.track.mean_radius
    back = -sections.ball_radius - p.driven.floor
    screw = screw_for(_SCREW_SIZE * mean_radius)
    groove_edge = 2 * mean_radius - p.track.semi_minor + sections.wall_reach - sections.ball_radius
    screws = Holes(
        diameter=screw,
        circle=float(ceil(groove_edge + _SCREWS_BEYOND_GROOVE * screw)),
        heights=(back - OVERRUN, sections.driven_face + OVERRUN),
        count=_SCREW_COUNT,
        turn=pi / _SCREW_COUNT,
    )
    return DrivenHalf(
        rim=ceil(2 * (screws.circle + _RIM_BEYOND_SCREWS * screw)) / 2,
        spigot=floor(2 * (screws.circle - _SPIGOT_WITHIN_SCREWS * screw)) / 2,
        back=back,
        flange=back + round(min(_SPIGOT * p.driven.floor, _HIGHEST_SPIGOT), 1),
        face=sections.driven_face,
        screws=screws,
    )


def _driving_half(p: Elliptic, sections: Sections, cam: Station, bearings: Bearings) -> DrivingHalf:
    wall = _wall(p)
    slot_start, slot_end = _slots(sections)
    round_the_cams = p.track.mean_radius + cam.bore + wall
    round_the_slots = slot_end + sections.slot.reach + wall / 2
    face = sections.driving_face
    end = _end(p, cam, bearings)
    return DrivingHalf(
        rim=float(ceil(max(round_the_cams, round_the_slots))),
        slots=(round(slot_start, 1), round(slot_end, 1)),
        disc=Span(face, face + wall),
        bar_half_width=float(ceil(max(cam.bore, bearings.journal, p.driving.radius) + wall)),
        back=cam.back,
        end=end,
    )


def _end(p: Elliptic, cam: Station, bearings: Bearings) -> End:
    """A set screw stands between the sleeves, across the bar. A clamp's collar has room only below the nuts."""
    thread_end = bearings.thread_span.start
    if p.driving.end == "clamp":
        return end_of("driving", p.driving, floor=cam.back, free=thread_end, radius=bearings.nuts.thread.size / 2)
    radius = min(p.driving.radius, _between_the_sleeves(p, cam))
    return replace(end_of("driving", p.driving, floor=thread_end, free=cam.back, radius=radius), screw_turn=pi / 2)


def _slots(sections: Sections) -> tuple[float, float]:
    run_out = _SLOT_RUN_OUT * sections.ball_radius
    return sections.cycle.inner.rest_radius - run_out, sections.cycle.outer.rest_radius + run_out


def _wall(p: Elliptic) -> float:
    """The wall of the lesser parts, in half millimetres."""
    return max(_LEAST_WALL, round(2 * _WALL * p.track.mean_radius) / 2)
