"""The keys of a star design file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub, SleeveHub, idle_key_lengths
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import MM, NUMBER, UNFILLED, Derived, IdleKey, Length, Table

Squeeze = Annotated[float, Field(ge=0.002, le=100), MM]


class Spring(Table):
    flexes = True

    lobes: Annotated[int, Field(ge=3, le=24), NUMBER] = 6
    outer_diameter: Annotated[float, Field(ge=25, le=1000), MM]
    span: Length
    rise: Length
    thickness: Annotated[float, Field(ge=0.1, le=20), MM]
    width: Length
    preload: Squeeze
    material: str = "60S2A"


class Recesses(Table):
    radius: Derived[Length] = UNFILLED
    depth: Squeeze
    edge_radius: Derived[Length] = UNFILLED


class Inner(SleeveHub):
    material: str = "41Cr4 47HRC"


class Outer(Hub):
    material: str = "41Cr4 47HRC"
    diameter: Derived[Length] = UNFILLED


class Star(Parameters):
    star: Spring
    recess: Recesses
    inner: Inner = Inner()
    outer: Outer = Outer()

    @property
    def trip_spring(self) -> str:
        return "star"

    @property
    def has_joint(self) -> bool:
        return True

    def idle_keys(self) -> Iterator[IdleKey]:
        return idle_key_lengths(self)
