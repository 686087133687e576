"""The dimensions of a radial freewheel's halves, and of the casing that holds their faces together.

The proportions are our own.
"""

from dataclasses import dataclass
from math import ceil

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import Casing, wall_for
from clutchwork.couplings.common.ends import End, end_of
from clutchwork.couplings.radial.grooves import Grooves, grooves_of
from clutchwork.couplings.radial.parameters import Half, Radial
from clutchwork.geometry.features import Branches

_RIM = 0.8  # the steel outside a seat, over the ball's radius
_LEAST_RIM = 2  # mm
_SPACER_CLEARANCE = 1  # mm round the halves
_SPACER_WALL = 0.5  # of a casing's usual one, since it carries no torque
_BORE_FLOOR = 1  # mm behind a half's back
KEYWAY_RELIEF = 2  # mm at the floor of a blind bore, in which the slotting tool runs out


@dataclass(frozen=True, kw_only=True)
class Side:
    """One half. Its disc's `back` and its bore's `floor` are distances from the balls' centres."""

    name: str
    table: Half
    branches: Branches
    back: float
    floor: float
    end: End

    @property
    def way(self) -> int:
        """The sign of z on this side of the balls."""
        return self.branches.down

    def heights(self, near: float, far: float) -> tuple[float, float]:
        """The stretch of the axis, from −z to +z, between two distances from the balls' centres."""
        return (near, far) if self.way > 0 else (-far, -near)


@dataclass(frozen=True, kw_only=True)
class Layout:
    grooves: Grooves
    rim_radius: float
    casing: Casing
    driving: Side
    driven: Side

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.driving, self.driven


def lay_out(p: Radial) -> Layout:
    grooves = grooves_of(p)
    profile = grooves.profile
    rim_radius = float(ceil(p.track.seat_radius + profile.reach + max(_RIM * profile.ball_radius, _LEAST_RIM)))

    def back_of(half: Half) -> float:
        return round(profile.depth + half.thickness, 1)

    spacer_bore = rim_radius + _SPACER_CLEARANCE
    casing = Casing(
        journal=max(p.driving.radius, p.driven.radius),
        inside=spacer_bore,
        rim=spacer_bore + _SPACER_WALL * wall_for(rim_radius),
        faces=(-back_of(p.driving), back_of(p.driven)),
    )
    if casing.flange > rim_radius:
        raise InputError(
            f"driving.bore = {p.driving.bore:g} and driven.bore = {p.driven.bore:g} need hubs of "
            f"{2 * casing.journal:g}, which leave no shoulder on discs of {2 * rim_radius:g}: use smaller bores, or a "
            "larger track.seat_radius"
        )

    def side(name: str, half: Half, branches: Branches) -> Side:
        back = back_of(half)
        floor = back + _BORE_FLOOR
        way = branches.down
        free = casing.free_below(half) if way < 0 else back + casing.thickness
        free = way * max(abs(free), floor + 2 * KEYWAY_RELIEF)
        end = end_of(name, half, floor=way * (floor + KEYWAY_RELIEF), free=free, radius=casing.journal)
        return Side(name=name, table=half, branches=branches, back=back, floor=floor, end=end)

    return Layout(
        grooves=grooves,
        rim_radius=rim_radius,
        casing=casing,
        driving=side("driving", p.driving, grooves.driving),
        driven=side("driven", p.driven, grooves.driven),
    )
