"""The keys of a rope design file."""

from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Length, Parameters, Positive, Table


class Ropes(Table):
    layout: Literal["tangential", "chordal"] = "tangential"
    count: Annotated[int, Field(ge=2, le=24)] = 4
    diameter: Annotated[float, Field(ge=1, le=60)]
    wire: Length | None = None
    wires: Annotated[int, Field(ge=7, le=1000)] = 114
    modulus: Annotated[float, Field(ge=20_000, le=210_000)] = 110_000.0
    wire_strength: Annotated[float, Field(ge=100, le=4000)] = 1770.0
    load_sharing: Annotated[float, Field(ge=0.01, le=1)] = 0.9
    compression: Annotated[list[float], Field(min_length=2, max_length=6)] | None = None
    reverse_torque: Positive | None = None


class Pins(Table):
    outer_circle: Length
    inner_circle: Length | None = None
    angle: Annotated[float, Field(ge=5, le=120)] | None = None
    diameter: Length | None = None
    material: str = "41Cr4"


class Flange(Hub):
    thickness: Length | None = None
    material: str = "C45"


class Rope(Parameters):
    ropes: Ropes
    pins: Pins
    driving: Flange = Flange()
    driven: Flange = Flange()
