"""The dimensions of everything round the grooves, and the refusal of those that conflict.

From −z to +z the inner half has a journal, a threaded sleeve with two nuts and the spring, the grooved
collar, and a second journal. The outer half has the grooved ring, a web and a hub. The housing is a cup
that slides over it all; a retaining ring behind the web closes it. One flanged bush in the housing and
one in the web centre the inner half, and their flanges take the thrust.
"""

from dataclasses import dataclass
from math import ceil, inf

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import thread_for, thread_name
from clutchwork.couplings.common.springs import coil_free_length
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.keys import Key
from clutchwork.mechanics.springs import CoilSpring

END_FLOAT = 0.1  # mm between the collar and the outer bush's flange
_LEAST_WALL = 0.5  # mm


@dataclass(frozen=True)
class Sleeve:
    """Diameters of the inner half's journals and thread, and the bushes' wall."""

    journal: float
    thread: float
    bush_wall: float

    @property
    def designation(self) -> str:
        return thread_name(self.thread)

    @property
    def bush_seat(self) -> float:
        """Radius."""
        return self.journal / 2 + self.bush_wall


def sleeve_for(inner_bore: float, outer_bore: float) -> Sleeve:
    wall = max(1.0, round(0.1 * inner_bore * 2) / 2)
    # The outer half's keyway is broached through, so it must pass within the bush's seat.
    radius = max(Key.for_shaft(inner_bore).corner_radius + wall, Key.for_shaft(outer_bore).corner_radius + 0.4 - wall)
    journal = ceil(2 * radius)
    least = journal + max(3, 0.14 * journal)
    return Sleeve(journal, thread_for(least), wall)


@dataclass(frozen=True)
class Layout:
    """Radii, and heights along the axis; a pair of heights runs from −z to +z."""

    sleeve: Sleeve
    spring: CoilSpring
    wall: float  # of the lesser parts
    bush_length: float
    free_length: float
    largest_preload: float
    collar_radius: float
    collar: tuple[float, float]
    ring_nose: float
    ring_radius: float
    ring_flange: tuple[float, float]
    spring_heights: tuple[float, float]
    nut_radius: float
    nut_length: float
    shoulder: float  # where the thread begins, and the inner half bears on the housing's bush
    inner_key: tuple[float, float]
    ring_bore: float  # the outer half's
    outer_radius: float
    ring_bottom: float
    web: tuple[float, float]
    hub_radius: float
    outer_key: tuple[float, float]
    housing_bore: float

    @property
    def inner_heights(self) -> tuple[float, float]:
        return self.shoulder - self.bush_length, self.collar[1] + self.bush_length

    @property
    def retained_radius(self) -> float:
        """From here outwards the retaining ring bears on the web."""
        return max(self.outer_radius - 1.5 * self.wall, (self.hub_radius + self.outer_radius) / 2)


def sliding_end(tracks: Tracks) -> float:
    """The back of a safety freewheel's outer half."""
    return float(ceil(tracks.ball_height + tracks.outer.profile.reach + tracks.outer.profile.ball_radius))


def _room_in_a_pocket(p: Helical, tracks: Tracks) -> float:
    """Two mirrored grooves leave a ridge between them, which the pressure ring must pass. This is a radius."""
    if not (grooves := tracks.outer).mirrored:
        return inf
    frames, section, path = grooves.frames(80), grooves.profile.polyline(), grooves.path
    radii = path.radius + grooves.profile.depth * np.linspace(1, 0, 60)
    offsets = np.c_[radii, 0 * radii, 0 * radii + tracks.face][:, None] - frames.point(grooves.profile.axis, 0)
    depths = np.einsum("ijk,jk->ij", offsets, frames.down)
    across = np.sqrt(np.maximum((offsets**2).sum(axis=2) - depths**2, 0))
    cut = (depths < np.interp(across, section[:, 0], section[:, 1], right=-inf)).any(axis=1)
    room = round(float(radii[cut].max(initial=0)) - 0.1, 2)
    if room < path.radius + p.groove.gap:
        raise InputError(
            f"at outer.helix_angle = {p.outer.helix_angle:g} the ridge between a pocket's two grooves stands in the "
            "pressure ring's way: use a smaller angle, or a smaller groove.contact_angle"
        )
    return room


def lay_out(p: Helical, tracks: Tracks) -> Layout:
    r, radius, gap = p.balls.diameter / 2, p.balls.pitch_diameter / 2, p.groove.gap
    sleeve = sleeve_for(p.inner.bore, p.outer.bore)
    spring = p.spring.as_coil
    wall, bush_length = max(1.5, round(0.2 * radius) / 2), float(ceil(0.3 * sleeve.journal))
    grooves, preload = tracks.inner, p.spring.preload

    ends = grooves.path.unrolled(grooves.stations)[1]
    margin = grooves.profile.reach + abs(grooves.profile.axis) + max(0.25 * r, _LEAST_WALL)
    collar = round(float(ends[0]) - margin, 1), round(float(ends[1]) + margin, 1)
    ring_flange = collar[0] - 1 - 1.5 * wall, collar[0] - 1
    largest_preload = max(1.5 * preload, preload + r)
    free_length = coil_free_length(spring, largest_preload + tracks.stroke)
    nut_length = 2 * wall

    pocket_bottom = tracks.ball_height + tracks.outer.profile.reach + max(0.25 * r, _LEAST_WALL)
    ring_bottom = max(collar[1] + END_FLOAT + sleeve.bush_wall, round(pocket_bottom, 1))
    if p.overload is not None:
        pack = p.overload.pack(2 * r)
        ring_bottom = sliding_end(tracks) + pack.free_length - pack.preload
    collar = collar[0], ring_bottom - END_FLOAT - sleeve.bush_wall
    web = collar[1] + bush_length + 1, collar[1] + bush_length + 1 + 3 * wall
    shoulder = round(ring_flange[0] - free_length - 2 * nut_length, 1)
    key_end = min(tracks.ball_height + p.inner.key_length / 2, collar[1] + bush_length)
    layout = Layout(
        sleeve=sleeve,
        spring=spring,
        wall=wall,
        bush_length=bush_length,
        free_length=free_length,
        largest_preload=largest_preload,
        collar_radius=radius - gap / 2,
        collar=collar,
        ring_nose=tracks.ball_height - r,
        ring_radius=min(radius + max(0.4 * r, gap), _room_in_a_pocket(p, tracks)),
        ring_flange=ring_flange,
        spring_heights=(ring_flange[0] - free_length + preload, ring_flange[0]),
        nut_radius=max(sleeve.thread / 2 + 1.5 * wall, (spring.coil + spring.wire) / 2),
        nut_length=nut_length,
        shoulder=shoulder,
        inner_key=(key_end - p.inner.key_length, key_end),
        ring_bore=radius + gap / 2,
        outer_radius=p.outer.diameter / 2,
        ring_bottom=ring_bottom,
        web=web,
        hub_radius=p.outer.radius,
        outer_key=(web[0], web[0] + p.outer.key_length),
        housing_bore=radius + 1.06 * r,
    )
    _refuse_conflicts(p, tracks, layout)
    return layout


def _refuse_conflicts(p: Helical, tracks: Tracks, layout: Layout) -> None:
    radius, spring, sleeve = p.balls.pitch_diameter / 2, layout.spring, layout.sleeve
    balls = f"balls.pitch_diameter = {2 * radius:g} and balls.diameter = {p.balls.diameter:g}"
    bores = f"inner.bore = {p.inner.bore:g} and outer.bore = {p.outer.bore:g}"
    root, corner = radius - tracks.inner.profile.depth, Key.for_shaft(p.inner.bore).corner_radius
    if root - corner < _LEAST_WALL:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} is too large: its keyway reaches a radius of {corner:.3g} mm, and with "
            f"{balls} the grooves reach down to {root:.3g}. Use a smaller bore or a larger pitch diameter"
        )
    if max(sleeve.thread / 2, sleeve.bush_seat + 0.5) > layout.collar_radius - 0.4:
        raise InputError(
            f"{bores} need a sleeve with the thread {sleeve.designation}, which does not fit within "
            f"balls.pitch_diameter = {2 * radius:g}. Use smaller bores or a larger pitch diameter"
        )
    least = 2 * (max(radius + tracks.outer.profile.depth, layout.housing_bore) + _LEAST_WALL)
    if 2 * layout.outer_radius < least:
        raise InputError(
            f"outer.diameter = {p.outer.diameter:g} leaves no wall behind the grooves: with {balls} it must be at "
            f"least {least + 0.05:.1f}, and {ceil(least + p.balls.diameter)} is usual"
        )
    if layout.hub_radius > layout.outer_radius - 1:
        raise InputError(
            f"outer.bore = {p.outer.bore:g} needs a hub {2 * layout.hub_radius:g} mm across, which does not fit "
            f"within outer.diameter = {p.outer.diameter:g}. Use a smaller bore or a larger diameter"
        )
    coil = f"spring.coil = {spring.coil:g} with spring.wire = {spring.wire:.4g}"
    if spring.coil - spring.wire < sleeve.thread + 0.4:
        raise InputError(
            f"{coil} does not pass over the thread {sleeve.designation} that {bores} need: "
            f"the coil must be at least {sleeve.thread + spring.wire + 0.45:.1f}, or the bores smaller"
        )
    if spring.coil < 3 * spring.wire:
        raise InputError(f"{coil} cannot be wound: the coil must be at least 3 times the wire, and 4 to 16 is usual")
    if layout.nut_radius > layout.housing_bore - 0.2:
        raise InputError(
            f"{coil} and its nut need {2 * layout.nut_radius:.4g} mm, but with {balls} the housing that keeps the "
            f"balls in has a bore of {2 * layout.housing_bore:.4g}. Use a smaller coil, wire or inner.bore "
            "(a limiter's default spring follows load.torque), or a larger pitch diameter"
        )
    if layout.inner_key[0] < layout.inner_heights[0]:
        raise InputError(
            f"inner.key_length = {p.inner.key_length:g} is longer than the inner half, "
            f"{layout.inner_heights[1] - layout.inner_heights[0]:.4g} mm"
        )
