"""The keys of a rope design file."""

from collections.abc import Iterator
from math import pi
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub, idle_key_lengths
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import (
    DEGREES,
    MM,
    MPA,
    NUMBER,
    UNFILLED,
    Derived,
    IdleKey,
    Length,
    LoadSharing,
    Table,
    Torque,
)


class Ropes(Table):
    layout: Literal["tangential", "chordal"] = "tangential"
    count: Annotated[int, Field(ge=2, le=24), NUMBER] = 4
    diameter: Annotated[float, Field(ge=1, le=60), MM]
    wire: Derived[Length] = UNFILLED
    wires: Annotated[int, Field(ge=7, le=1000), NUMBER] = 114
    modulus: Annotated[float, Field(ge=20_000, le=210_000), MPA] = 110_000.0
    wire_strength: Annotated[float, Field(ge=100, le=4000), MPA] = 1770.0
    load_sharing: LoadSharing = 0.9
    tolerance: Annotated[float, Field(ge=0, le=5), MM] = 0.05
    compression: Annotated[list[float], Field(min_length=2, max_length=6), NUMBER] | None = None
    reverse_torque: Torque | None = None

    @property
    def area(self) -> float:
        """A, the cross-section of one rope's wires."""
        return self.wires * pi * self.wire**2 / 4

    @property
    def axial_stiffness(self) -> float:
        """E·A, the force for each unit of strain."""
        return self.modulus * self.area


class Pins(Table):
    outer_circle: Length
    inner_circle: Derived[Length] = UNFILLED
    angle: Derived[Annotated[float, Field(ge=5, le=120), DEGREES]] = UNFILLED
    diameter: Derived[Length] = UNFILLED
    material: str = "41Cr4"


class Flange(Hub):
    thickness: Derived[Length] = UNFILLED
    material: str = "C45"


class Rope(Parameters):
    ropes: Ropes
    pins: Pins
    driving: Flange = Flange()
    driven: Flange = Flange()

    @property
    def is_pushed(self) -> bool:
        """Whether a torque backwards is checked."""
        return self.ropes.reverse_torque is not None or self.reversal > 0

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from idle_key_lengths(self)
        for key in ("friction", "life.slip_time", "life.overrun_speed", "life.temperature"):
            yield IdleKey(key, "nothing slides in a rope coupling")
        yield IdleKey("limits.contact_pressure", "a rope coupling has no balls or rollers")
        yield IdleKey("tolerances.ball_grade", "ropes have ropes.tolerance")
