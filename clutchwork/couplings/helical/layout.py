"""The dimensions of everything round the grooves, in a clutch with a spring.

From −z to +z the inner half has a journal with a thrust washer, a threaded sleeve with two nuts and the spring, the
grooved collar, and a second journal. The outer half has the grooved ring, a web and a hub. The housing is a cup
that slides over it all; a retaining ring behind the web closes it. One flanged bush in the housing and
one in the web centre the inner half. The first one's flange takes the thrust.

All the proportions are rules of our own.
"""

from dataclasses import dataclass
from math import ceil, radians, tan

from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.common.fasteners import thread_for, thread_name
from clutchwork.couplings.common.nuts import Nuts
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.common.springs import Pack
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.ridge import radius_within_ridge
from clutchwork.couplings.helical.tolerances import LengthTolerances, tolerances_for, up_to_tenths
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.geometry.features import Span
from clutchwork.mechanics.circlips import Circlip, stock_circlip_for
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.threads import Thread

# In mm.
LEAST_WALL = 0.5
SPRING_PLAY = 0.2  # on the radius: between the thread and the spring, and between that or the nuts and the housing
_AXIAL_GAP = 1  # between parts that must not touch
_LEAST_BUSH_WALL = 1.0
_KEYWAY_RELIEF = 0.4  # between the outer keyway's corners and the bush's seat
_LEAST_SHOULDER = 3  # on the diameter, from the journal to the thread
_THINNEST_PART = 1.5
_RADIAL_PLAY = 0.2  # of a bush's flange within the collar
_SPARE_THREAD = 0.04  # over the spring's free length, which may be that much longer
_BUSH_WALL = 0.1  # over the inner bore
_BUSH_LENGTH = 0.3  # over the journal's diameter
_SHOULDER = 0.14  # on the diameter, over the journal's
_WALL = 0.1  # of the lesser parts, over the pitch radius

# In walls.
_FLANGE_THICKNESS = 1.5
_NUT_LENGTH = 2
_NUT_WALL = 1.5
_SPANNER_SLOT = 2
_WEB_THICKNESS = 3
_BOSS_WALL = 1.5

# A retaining ring that is made to suit. Those without a unit are in walls.
_RETAINED_WIDTH = 1.5
_RETAINING_THICKNESS = 0.75
_RETAINING_GROOVE_DEPTH = 0.5
_RETAINING_MARGIN = 3  # in groove depths
_RETAINING_TOLERANCE = 0.05  # mm
_RETAINING_PLAY = 0.15  # mm in its groove

# The pressure ring's nose.
_NOSE_FLAT = 0.45  # of the gap: how far its flat reaches beyond the balls' poles
NOSE_RELIEF = radians(20)  # beyond that, it keeps the pressure ring off the outer half's face

# In ball radii.
_END_WALL = 0.25  # behind a groove's blind end
_PRESSURE_RING_OVERHANG = 0.4  # beyond the pitch circle
_HOUSING_BORE = 1.06  # beyond the pitch circle: it just clears the balls, and so keeps them in


@dataclass(frozen=True, kw_only=True)
class Sleeve:
    """The diameters of the inner half's journals and thread, and the bushes' wall."""

    journal: float
    thread: float
    bush_wall: float

    @property
    def designation(self) -> str:
        return thread_name(self.thread)

    @property
    def bush_seat(self) -> float:
        """The radius of the bore that holds a bush."""
        return self.journal / 2 + self.bush_wall


def sleeve_for(inner_bore: float, outer_bore: float) -> Sleeve:
    """The journals leave a wall round the inner keyway. The outer one is broached through, within the bush's seat."""
    wall = max(_LEAST_BUSH_WALL, _to_half_millimetres(_BUSH_WALL * inner_bore))
    for_inner_keyway = Key.for_shaft(inner_bore).corner_radius + wall
    for_outer_keyway = Key.for_shaft(outer_bore).corner_radius + _KEYWAY_RELIEF - wall
    journal = ceil(2 * max(for_inner_keyway, for_outer_keyway))
    thread = thread_for(journal + max(_LEAST_SHOULDER, _SHOULDER * journal))
    return Sleeve(journal=journal, thread=thread, bush_wall=wall)


def _to_half_millimetres(length: float) -> float:
    return round(length * 2) / 2


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Radii, and heights along the axis, with the balls seated."""

    wall: float  # of the lesser parts
    bush_length: float
    housing_bore: float
    tolerances: LengthTolerances
    circlip: Circlip

    # The inner half
    sleeve: Sleeve
    shoulder: float  # where the thread begins, and the inner half bears on the thrust washer
    collar: Span
    collar_radius: float
    inner_end: End

    # The spring, its nuts and the pressure ring
    pack: Pack
    spring_span: Span
    nuts: Nuts
    ring_flange: Span
    ring_nose: float
    ring_radius: float
    flat_radius: float  # of the nose

    # The outer half
    recess_radius: float  # of the grooved bore, which holds the collar
    recess_bottom: float
    outer_radius: float
    web: Span
    boss: float  # behind the web, round the bush
    boss_end: float
    outer_end: End

    @property
    def washer(self) -> Span:
        """The thrust washer gives the housing's bush a plain face to run on, which the thread's end is not."""
        return Span(self.shoulder - _washer_thickness(self.sleeve), self.shoulder)

    @property
    def flange_radius(self) -> float:
        """That of the bushes' flanges, and of the thrust washer."""
        sleeve = self.sleeve
        wanted = max(sleeve.thread / 2, sleeve.bush_seat + sleeve.bush_wall)
        return min(wanted, self.collar_radius - _RADIAL_PLAY)

    @property
    def journals(self) -> Span:
        """The inner half from the far end of one journal to that of the other."""
        return Span(self.washer.start - self.bush_length, self.collar.end + self.bush_length)

    @property
    def nuts_reach(self) -> float:
        """The height up to which the nuts are run for the largest preload."""
        return self.spring_span.start - self.pack.preload + self.pack.largest_preload

    @property
    def seat_radius(self) -> float:
        """That of the pressure ring's flange, and so the most that the spring or its nuts take of the housing."""
        _, spring_radius = self.pack.radii
        return max(self.nuts.rim, spring_radius)

    @property
    def nose_relief(self) -> float:
        """How far the nose has fallen back where the outer half's face begins."""
        return (self.recess_radius - self.flat_radius) * tan(NOSE_RELIEF)

    @property
    def ring_tilt(self) -> float:
        """The angle at which the pressure ring's bore touches the collar at both of its ends."""
        return 2 * RUNNING_CLEARANCE / (self.ring_nose - self.collar.start)

    @property
    def retained_radius(self) -> float:
        """From here outwards the retaining ring bears on the web."""
        return self.circlip.groove / 2 - self.circlip.width


def housing_bore_for(p: Helical) -> float:
    return up_to_tenths(2 * (p.balls.pitch_radius + _HOUSING_BORE * p.balls.radius)) / 2


def _washer_thickness(sleeve: Sleeve) -> float:
    return max(sleeve.bush_wall, _THINNEST_PART)


def _nuts(p: Helical, sleeve: Sleeve, pack: Pack, wall: float) -> Nuts:
    """Stock ones are too wide for the housing. A coil bears on their rim, and a stack of discs near their bore."""
    _, spring_radius = pack.radii
    rim = sleeve.thread / 2 + _NUT_WALL * wall
    return Nuts(
        thread=Thread.fine(sleeve.thread),
        rim=rim if p.spring.of_discs else max(rim, spring_radius),
        length=_NUT_LENGTH * wall,
        slot=_SPANNER_SLOT * wall,
    )


def layout_of(p: Helical, tracks: Tracks) -> Layout:
    r = p.balls.radius
    pitch_radius = p.balls.pitch_radius
    gap = p.groove.gap
    sleeve = sleeve_for(p.inner.bore, p.outer.bore)
    wall = max(_THINNEST_PART, _to_half_millimetres(_WALL * pitch_radius))
    bush_length = float(ceil(_BUSH_LENGTH * sleeve.journal))

    round_the_bush = max(p.outer.radius, sleeve.bush_seat + _BOSS_WALL * wall)
    # The web ends before the bush does, unless it holds bolts, or the boss round that leaves no room for a circlip.
    thin_web = p.overload is None and round_the_bush <= pitch_radius
    boss = round_the_bush if thin_web else p.outer.radius
    circlip = _circlip_for(p, wall, hub=2 * boss)
    flat_radius = pitch_radius + _NOSE_FLAT * gap
    tolerances = tolerances_for(p, tracks, circlip)

    # From the grooves towards +z
    around_grooves = _around_inner_grooves(p, tracks)
    recess_bottom = _recess_bottom(p, tracks, around_grooves.end + tolerances.end_float + sleeve.bush_wall)
    collar = Span(around_grooves.start, recess_bottom - tolerances.end_float - sleeve.bush_wall)
    journal_end = collar.end + bush_length
    bore_floor = journal_end + _AXIAL_GAP
    web = Span(recess_bottom, (recess_bottom if thin_web else bore_floor) + _WEB_THICKNESS * wall)
    boss_end = max(bore_floor + _BOSS_WALL * wall, web.end)
    housing_end = web.end + circlip.thickness + circlip.margin
    hub_name = "outer" if p.overload is None else "carrier"

    # From the grooves towards −z
    pack = p.spring.pack(p, tracks.stroke)
    flange_end = collar.start - _AXIAL_GAP
    ring_flange = Span(flange_end - _FLANGE_THICKNESS * wall, flange_end)
    free_foot = ring_flange.start - pack.free_length  # where the spring ends without preload
    nuts = _nuts(p, sleeve, pack, wall)
    spare = 0 if p.seated else _SPARE_THREAD * pack.free_length  # a limiter's turns count from a slack nut
    shoulder = round(free_foot - 2 * nuts.length - spare, 1)
    housing_start = shoulder - _washer_thickness(sleeve) - bush_length

    return Layout(
        wall=wall,
        bush_length=bush_length,
        housing_bore=housing_bore_for(p),
        tolerances=tolerances,
        circlip=circlip,
        sleeve=sleeve,
        shoulder=shoulder,
        collar=collar,
        collar_radius=pitch_radius - gap / 2,
        inner_end=end_of(
            "inner", p.inner, floor=journal_end, free=housing_start, radius=sleeve.journal / 2, key_from=shoulder
        ),
        pack=pack,
        spring_span=Span(free_foot + pack.preload, ring_flange.start),
        nuts=nuts,
        ring_flange=ring_flange,
        ring_nose=tracks.ball_height - r,
        ring_radius=min(pitch_radius + max(_PRESSURE_RING_OVERHANG * r, gap), radius_within_ridge(p, tracks)),
        flat_radius=flat_radius,
        recess_radius=pitch_radius + gap / 2,
        recess_bottom=recess_bottom,
        outer_radius=p.outer.diameter / 2,
        web=web,
        boss=boss,
        boss_end=boss_end,
        outer_end=end_of(hub_name, p.outer, floor=bore_floor, free=max(housing_end, boss_end)),
    )


def _circlip_for(p: Helical, wall: float, hub: float) -> Circlip:
    """A stock one, unless the clutch is beyond the table, or its hub is in the way."""
    rim = p.outer.diameter
    if stock := stock_circlip_for(rim, hub):
        return stock
    room = (rim - hub) / 2
    groove_depth = min(_RETAINING_GROOVE_DEPTH * wall, room / 2)
    thickness = _RETAINING_THICKNESS * wall
    return Circlip(
        bore=rim,
        thickness=thickness,
        thinner_by=_RETAINING_TOLERANCE,
        width=groove_depth + min(_RETAINED_WIDTH * wall, room / 2),
        groove=rim + 2 * groove_depth,
        groove_width=thickness + _RETAINING_PLAY,
        margin=_RETAINING_MARGIN * groove_depth,
    )


def sliding_ring_length(tracks: Tracks) -> float:
    """A safety freewheel's outer half reaches from z = 0 to a ball's radius behind its seats."""
    profile = tracks.outer.profile
    return float(ceil(tracks.ball_height + profile.reach + profile.ball_radius))


def _end_wall(p: Helical) -> float:
    return max(_END_WALL * p.balls.radius, LEAST_WALL)


def _around_inner_grooves(p: Helical, tracks: Tracks) -> Span:
    """The shortest collar that holds the grooves."""
    grooves = tracks.inner
    first, last = tracks.inner_span
    margin = grooves.profile.reach + abs(grooves.profile.axis) + _end_wall(p)
    return Span(round(first - margin, 1), round(last + margin, 1))


def _recess_bottom(p: Helical, tracks: Tracks, behind_collar: float) -> float:
    """The recess clears the collar and the outer grooves. In a safety freewheel it ends behind the overload springs."""
    if p.overload is not None:
        pack = p.overload.pack(p, stroke=p.balls.diameter)
        return sliding_ring_length(tracks) + pack.free_length - pack.preload
    behind_pockets = tracks.ball_height + tracks.outer.profile.reach + _end_wall(p)
    return max(behind_collar, round(behind_pockets, 1))
