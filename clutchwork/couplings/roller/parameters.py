"""The keys of a roller design file."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub, SleeveHub, idle_key_lengths
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.service import ONE_WAY
from clutchwork.couplings.tables import (
    DEGREES,
    MM,
    NUMBER,
    UNFILLED,
    Allowance,
    Derived,
    IdleKey,
    Length,
    LoadSharing,
    OfMode,
    Table,
)


class Rollers(Table):
    diameter: Annotated[float, Field(ge=2, le=100), MM]
    length: Derived[Length] = UNFILLED
    count: Annotated[int, Field(ge=3, le=40), NUMBER] = 5
    load_sharing: LoadSharing = 1.0
    crown: Derived[Allowance] = UNFILLED
    tolerance: Allowance = 0.002
    material: str = "100Cr6"


class Race(Table):
    bore: Length
    diameter: Derived[Length] = UNFILLED
    tolerance: Allowance = 0.01
    material: str = "100Cr6"


class Ramp(Table):
    kind: Literal["flat", "circular", "logarithmic"] = "flat"
    wedge_angle: Derived[Annotated[float, Field(ge=1, le=25), DEGREES]] = UNFILLED
    distance: Length | None = None
    radius: OfMode[Length] = UNFILLED
    tolerance: Allowance = 0.01


class Carrier(Hub):
    material: str = "C45"


class Roller(Parameters):
    rollers: Rollers
    race: Race
    ramp: Ramp = Ramp()
    inner: SleeveHub = SleeveHub()
    carrier: Carrier = Carrier()

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from idle_key_lengths(self)
        yield ONE_WAY
        yield IdleKey("tolerances.ball_grade", "rollers have rollers.tolerance")
        if self.ramp.kind != "circular":
            yield IdleKey("ramp.radius", "the ramp is not circular")
