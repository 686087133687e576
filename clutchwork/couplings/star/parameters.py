"""The keys of a star design file."""

from typing import Annotated

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Length, Parameters, Table

Squeeze = Annotated[float, Field(ge=0.002, le=100)]


class Spring(Table):
    flexes = True

    lobes: Annotated[int, Field(ge=3, le=24)] = 6
    outer_diameter: Annotated[float, Field(ge=25, le=1000)]
    span: Length
    rise: Length
    thickness: Annotated[float, Field(ge=0.1, le=20)]
    width: Length
    preload: Squeeze
    material: str = "60S2A"


class Recesses(Table):
    radius: Length | None = None
    depth: Squeeze
    edge_radius: Length | None = None


class Inner(Hub):
    material: str = "41Cr4 47HRC"


class Outer(Inner):
    diameter: Length | None = None


class Star(Parameters):
    star: Spring
    recess: Recesses
    inner: Inner = Inner()
    outer: Outer = Outer()
