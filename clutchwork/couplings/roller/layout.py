"""The dimensions of a roller freewheel, and the refusal of those that conflict. The proportions are our own.

The rollers stand from z = 0 to their length. Each lies in a pocket of the inner half, whose floor is its ramp.
"""

from dataclasses import dataclass
from math import ceil, pi

import numpy as np

from clutchwork.core.arrays import Complexes
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import END_FLOAT, Casing
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Wedge, wedge_of

# In roller radii:
LEAD = 0.4  # the room in front of a roller
POCKET_FRONT = 1 + LEAD  # from the contact, along the ramp
_POCKET_BACK = 2.3  # which leaves room for the spring
_LEAST_TOOTH = 0.4  # between two pockets
_RUN_OUT = 0.3  # of the ramp and the race beyond a roller's ends
_COLLAR_CLEARANCE = 0.3  # within the race

# In roller diameters:
_SHORTEST_ROLLER = 0.8
_LONGEST_ROLLER = 6

# A journal's diameter exceeds that over the keyway's corners by a share of the shaft's, or by the least.
_JOURNAL_ALLOWANCE = 0.15
_LEAST_JOURNAL_ALLOWANCE = 2  # mm
_LEAST_SHOULDER = 0.3  # mm from a journal to the pockets
_FLOOR_POINTS = 9  # at which a pocket's depth is measured


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The inner half's `collar` is a stretch of the axis, from −z to +z."""

    wedge: Wedge
    casing: Casing
    collar: tuple[float, float]
    collar_radius: float
    inner_end: End


def pocket_floor(wedge: Wedge, count: int) -> Complexes:
    """So many points of the first ramp, from its pocket's front wall to its back wall."""
    return wedge.ramp(wedge.roller_radius * np.linspace(-POCKET_FRONT, _POCKET_BACK, count))


def to_back_wall(wedge: Wedge) -> float:
    """The distance from the contact to its pocket's back wall."""
    *_, back = pocket_floor(wedge, wedge.outline_points)
    return float(((back - wedge.contact) / wedge.normal).imag)


def lay_out(p: Roller) -> Layout:
    wedge = wedge_of(p)
    diameter = p.rollers.diameter
    length = p.rollers.length
    if not _SHORTEST_ROLLER * diameter <= length <= _LONGEST_ROLLER * diameter:
        raise InputError(
            f"rollers.length = {length:g} must be {_SHORTEST_ROLLER} to {_LONGEST_ROLLER} times "
            f"rollers.diameter = {diameter:g}"
        )
    floor = pocket_floor(wedge, _FLOOR_POINTS)
    _refuse_crowding(p, wedge, floor)

    run_out = round(_RUN_OUT * wedge.roller_radius, 1)
    casing = Casing(
        journal=_journal_radius(p, floor),
        inside=wedge.race_radius,
        rim=p.race.diameter / 2,
        faces=(-run_out - END_FLOAT, length + run_out + END_FLOAT),
        hub=p.carrier,
    )
    casing.refuse_conflicts("race.diameter", hub_table="carrier")
    floor_of_bore = length + run_out + casing.thickness
    return Layout(
        wedge=wedge,
        casing=casing,
        collar=(-run_out, length + run_out),
        collar_radius=round(wedge.race_radius - _COLLAR_CLEARANCE * wedge.roller_radius, 1),
        inner_end=end_of(
            "inner",
            p.inner,
            floor=floor_of_bore,
            free=casing.free_below(p.inner),
            radius=casing.journal,
            key_from=-run_out,
        ),
    )


def _refuse_crowding(p: Roller, wedge: Wedge, floor: Complexes) -> None:
    front, *_, back = floor
    pocket_angle = float(np.angle(back / front))
    tooth_angle = _LEAST_TOOTH * wedge.roller_radius / abs(wedge.contact)
    least_pitch = pocket_angle + tooth_angle
    if least_pitch > 2 * pi / p.rollers.count:
        raise InputError(
            f"rollers.count = {p.rollers.count} leaves no teeth between the pockets for rollers.diameter = "
            f"{p.rollers.diameter:g} in race.bore = {p.race.bore:g}: at most {int(2 * pi / least_pitch)} fit"
        )


def _journal_radius(p: Roller, floor: Complexes) -> float:
    key = p.inner.key
    allowance = max(_LEAST_JOURNAL_ALLOWANCE, _JOURNAL_ALLOWANCE * key.shaft)
    radius = ceil(2 * key.corner_radius + allowance) / 2
    under_pockets = float(np.abs(floor).min())
    if radius > under_pockets - _LEAST_SHOULDER:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} needs journals of {2 * radius:g}, but the pockets reach in to "
            f"{2 * under_pockets:.3g}: use a smaller bore or roller, or a larger race.bore"
        )
    return radius
