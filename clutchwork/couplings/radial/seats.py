"""A ball's contact with the end of a groove, when all the balls have engaged and when only one has."""

from dataclasses import dataclass
from functools import partial
from math import asin, cos, sin

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common import surfaces
from clutchwork.couplings.common.contacts import (
    ALONG,
    Ball,
    Joint,
    Others,
    Surface,
    ball_contact,
    flank_curvature,
    joints_across,
    lip,
    other_elements,
)
from clutchwork.couplings.radial.grooves import Grooves, end_heading
from clutchwork.couplings.radial.layout import Layout, Side
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.statics import normal_force

_OUTWARD = (1, 0, 0)
_ROUND = 1e-9  # 1/mm: curvatures that differ by less make a round patch

LARGEST_PATCH = 0.7  # its semi-axis over the ball's radius, beyond which the ball is no small-patch indenter


@dataclass(frozen=True)
class Loading:
    """The worst ball has the torque's share of one in `carrying`, and the `others` have the rest."""

    name: str
    carrying: float
    others: Others = ()


@dataclass(frozen=True)
class Seat:
    """The worst ball's contact under a loading, on a half of this `material`."""

    loading: Loading
    contact: PointContact
    material: Material

    @property
    def resolvable(self) -> bool:
        """Whether the patch is small enough for the finite elements' contact."""
        return self.contact.hertz.semi_major <= LARGEST_PATCH * self.contact.radius


@dataclass(frozen=True)
class Seats:
    """`every` seat of both halves, under each loading. The `usual` loading is that of all the balls."""

    every: tuple[Seat, ...]
    usual: Loading

    @classmethod
    def of(cls, p: Radial, layout: Layout) -> "Seats":
        loadings = _loadings(p)
        every = tuple(_seat(p, layout.grooves, side, loading) for side in layout.sides for loading in loadings)
        return cls(every, usual=max(loadings, key=lambda loading: loading.carrying))

    def on(self, side: Side) -> tuple[Seat, ...]:
        return tuple(seat for seat in self.every if seat.contact.part == side.name)

    @property
    def force_shared(self) -> float:
        """The normal force of the worst ball, when all carry."""
        return min(seat.contact.force for seat in self.every)

    @property
    def force_alone(self) -> float:
        """The normal force of a ball that carries alone."""
        return max(seat.contact.force for seat in self.every)

    @property
    def approach(self) -> float:
        """Hertz's approach of the two halves through the worst ball, when all carry."""
        return sum(seat.contact.hertz.approach for seat in self.every if seat.loading is self.usual)


def _loadings(p: Radial) -> tuple[Loading, ...]:
    alone = Loading("one ball", carrying=1)
    count = p.balls.count
    if count == 1:
        return (alone,)
    sharing = p.balls.load_sharing
    together = Loading("all balls", carrying=max(count * sharing, 1), others=other_elements(count, sharing))
    return together, alone


def _seat(p: Radial, grooves: Grooves, side: Side, loading: Loading) -> Seat:
    phi = grooves.contact_angle
    surface = _groove_end(p, grooves, side)
    contact = ball_contact(
        side.name,
        f"seat, {loading.name}",
        site=loading.name,
        ball=Ball(grooves.profile.ball_radius, p.material(p.balls.material)),
        surface=surface,
        force=normal_force(p.load.peak_torque, p.track.seat_radius, phi, loading.carrying),
        centre=(p.track.seat_radius, 0, 0),
        direction=_load_line(side, phi),
        across=_towards_the_lip(side, phi),
        along=_OUTWARD,
        major_axis=None if surface.curvature_across < surface.curvature_along - _ROUND else _OUTWARD,
        others=loading.others,
    )
    return Seat(loading, contact, surface.material)


def _load_line(side: Side, phi: float) -> Floats:
    return side.way * np.array([0, sin(phi), cos(phi)])


def _towards_the_lip(side: Side, phi: float) -> Floats:
    return side.way * np.array([0, cos(phi), -sin(phi)])


def _groove_end(p: Radial, grooves: Grooves, side: Side) -> Surface:
    """The end is the groove's section, revolved about the cutter's axis.

    At a distance a from that axis, its curvature round the end is −sin φ/a (Meusnier's theorem).
    """
    profile = grooves.profile
    phi = grooves.contact_angle
    touch = profile.touch()
    from_cutters_axis = profile.ball_radius * sin(phi) - profile.axis
    to_flank = profile.ball_radius * asin(sin(phi) * abs(sin(end_heading(side.branches.path))))
    path = side.branches.path
    seat = path.frames(path.length, side.branches.down)
    return Surface(
        material=p.material(side.table.material),
        curvature_along=-sin(phi) / from_cutters_axis,
        curvature_across=float(touch.curvature),
        edges=(lip(float(touch.to_lip)),),
        joints=(Joint(to_flank, ALONG), *joints_across(touch)),
        varying=(flank_curvature(profile, touch),),
        on_lip=profile.upright,
        points=partial(
            surfaces.of_groove_end,
            profile=profile,
            centre=seat.origin,
            down=seat.down,
            into_groove=-seat.along,
            contact=(p.track.seat_radius, 0, 0) + profile.ball_radius * _load_line(side, phi),
            axes=np.array([_towards_the_lip(side, phi), _OUTWARD]),
        ),
        angle=phi,
    )
