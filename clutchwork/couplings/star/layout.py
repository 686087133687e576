"""The dimensions of everything round the strip, and the refusal of those that conflict.

The strip stands from z = 0 to its width, on the inner half's collar, between two retaining rings. The outer half is a
cup that is open towards +z, where the cover closes it and the inner half's hub comes out. One bearing sits in the cup's
floor, and one in the cover.
All proportions and limits here are rules of our own.
"""

from dataclasses import dataclass
from math import ceil, cos, sin

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import screw_for
from clutchwork.couplings.star.bearings import Bearing, bearing_for
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.strip import Strip
from clutchwork.couplings.star.working_parts import recess_of, strip_of
from clutchwork.geometry.features import Holes, Span

SEAT_BOTTOM_RADIUS = 0.4  # over that of the root's face
_FLANK_BY_ROOT = 0.35  # a seat's flank goes on beyond its contact by this share of the root's radius,
_FLANK_BY_SPAN = 0.1  # but by no more than this share of the span

CLEARANCE = 0.5  # mm on the radius, between parts that must not touch
_END_PLAY = 0.15  # mm between the strip and each retaining ring
_END_FLOAT = 0.5  # mm behind the cover's bearing
_CUP_BEYOND_STRIP = 1  # mm at each end, with two of the lesser parts' walls
_BEHIND_THE_JOURNAL = 1  # mm to the floor of the outer half's bore
_KEYWAY_RELIEF = 0.3  # mm beyond the keyway's corners
_GAP = 0.25  # mm on the radius, between the cover and the journal
_RIM_WALL = 1.6  # screw sizes, round the cover's threads
_THREAD_DEPTH = 2.5  # screw sizes
_SCREW_COUNTS = (6, 4, 5, 3)  # in order of preference; one that divides the lobes puts every screw behind a land


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Sizes across the axis are radii."""

    strip: Strip
    recess: Recess
    wall: float  # of the lesser parts
    bearing: Bearing

    # The inner half:
    collar: Span
    collar_radius: float
    core_radius: float  # within the seats
    ring_thickness: float
    ring_radius: float
    inner_end: End

    # The outer half:
    cup: Span
    rim_radius: float
    relief_radius: float  # of the undercut in which the recesses' cutter runs out
    relief_top: float
    web_back: float
    boss: float  # round the bearing
    cavity: float  # behind it
    outer_end: End

    # The cover:
    cover_back: float
    cover_seat_end: float
    cover_end: float
    screws: Holes

    @property
    def cup_radii(self) -> tuple[float, float]:
        """The cup's wall as a plain ring, from the recesses' bottoms to the rim."""
        return self.recess.bottom, self.rim_radius

    @property
    def bearings(self) -> tuple[Span, Span]:
        """They lie flush with the cup's floor and its face."""
        floor, face = self.cup
        return Span(floor - self.bearing.width, floor), Span(face, face + self.bearing.width)

    @property
    def cover_bore(self) -> float:
        return self.bearing.journal + _GAP


def lay_out(p: Star) -> Layout:
    strip = strip_of(p)
    recess = recess_of(p, strip)
    wall = _lesser_wall(p)
    screw = screw_size(p)
    core = core_radius(p, strip)
    rim_radius = p.outer.diameter / 2
    relief_radius = round(recess.bottom + 0.25 * wall, 1)
    _refuse_large_inner_hub(p, core)
    _refuse_thin_rim(rim_radius, relief_radius, screw)
    if p.outer.radius > recess.bore_radius:
        raise InputError(f"outer.bore = {p.outer.bore:g} needs a hub as large as the cup: use a smaller bore")

    bearing = bearing_for(p.inner, largest_journal=core, largest_seat=recess.bore_radius - 2 * wall)
    beyond_strip = 2 * wall + _CUP_BEYOND_STRIP
    cup = Span(-beyond_strip, strip.width + beyond_strip)
    journal_end = cup.start - bearing.width
    cavity = max(bearing.outer_shoulder, round(p.outer.key.corner_radius + _KEYWAY_RELIEF, 1))
    bore_floor = journal_end - 2 * _BEHIND_THE_JOURNAL
    boss_end = bore_floor - 1.5 * wall

    cover_back = cup.end + 1.5 * wall
    seat_end = cup.end + bearing.width + _END_FLOAT
    cover_end = max(seat_end + wall, cover_back)
    free = cover_end if p.inner.end == "keyed" else max(cover_end, cover_back + screw)
    seat_top = _seat_top(strip)
    return Layout(
        strip=strip,
        recess=recess,
        wall=wall,
        bearing=bearing,
        collar=Span(-_END_PLAY, strip.width + _END_PLAY),
        collar_radius=round(seat_top, 2),
        core_radius=core,
        ring_thickness=0.75 * wall,
        ring_radius=min(float(ceil(seat_top + strip.thickness + wall)), round(recess.bore_radius - CLEARANCE, 1)),
        inner_end=end_of("inner", p.inner, floor=journal_end, free=free, radius=bearing.journal, key_from=strip.width),
        cup=cup,
        rim_radius=rim_radius,
        relief_radius=relief_radius,
        relief_top=-wall,
        web_back=max(cup.start - 2 * wall, boss_end),
        boss=min(max(ceil(max(bearing.seat, cavity) + 1.5 * wall), p.outer.radius), rim_radius),
        cavity=cavity,
        outer_end=end_of("outer", p.outer, floor=bore_floor, free=boss_end),
        cover_back=cover_back,
        cover_seat_end=seat_end,
        cover_end=cover_end,
        screws=Holes(
            diameter=screw,
            circle=round((relief_radius + rim_radius) / 2, 1),
            heights=(cup.end - min(_THREAD_DEPTH * screw, cup.length), cup.end + 2 * wall),
            count=next((count for count in _SCREW_COUNTS if strip.lobes % count == 0), strip.lobes),
            turn=strip.pitch / 2,
        ),
    )


def screw_size(p: Star) -> float:
    return screw_for(0.05 * p.star.outer_diameter)


def core_radius(p: Star, strip: Strip) -> float:
    """The collar is whole up to a little below the seats' bottoms."""
    below_roots_centre = strip.seated_radius * ((1 - SEAT_BOTTOM_RADIUS) / cos(strip.seat_angle) + SEAT_BOTTOM_RADIUS)
    seat_bottom = abs(strip.root_centre) - below_roots_centre
    return round(seat_bottom - 0.2 * _lesser_wall(p) - 0.1, 1)


def _lesser_wall(p: Star) -> float:
    """The unit of the lesser parts' sizes: a fortieth of the spring's diameter, in half millimetres."""
    return max(1.0, round(0.05 * p.star.outer_diameter) / 2)


def _seat_top(strip: Strip) -> float:
    """The radius at which a seat's flanks end."""
    beyond_contact = min(_FLANK_BY_ROOT * strip.seated_radius, _FLANK_BY_SPAN * strip.span)
    flank_normal = complex(cos(strip.seat_angle), sin(strip.seat_angle))
    return abs(abs(strip.root_centre) - (strip.seated_radius + 1j * beyond_contact) * flank_normal)


def _refuse_large_inner_hub(p: Star, core: float) -> None:
    room = core - CLEARANCE
    if p.inner.radius > room:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} needs a hub {2 * p.inner.radius:g} mm across, but the roots leave "
            f"{max(2 * room, 0):.3g}: use a smaller bore or star.rise, or a larger star.outer_diameter"
        )


def _refuse_thin_rim(rim_radius: float, relief_radius: float, screw: float) -> None:
    least = relief_radius + _RIM_WALL * screw
    if rim_radius < least:
        raise InputError(
            f"outer.diameter = {2 * rim_radius:g} leaves no wall for the cover's screws, M{screw:g}: it must be at "
            f"least {2 * least + 0.05:.1f}"
        )
