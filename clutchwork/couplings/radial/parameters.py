"""The keys of a radial design file."""

from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Length, Parameters, Table

Mode = Literal["ring-groove", "leaf-spring", "gravity", "centre-hole", "sloping"]


class Balls(Table):
    diameter: Annotated[float, Field(ge=2, le=100)]
    count: Annotated[int, Field(ge=1, le=24)] | None = None
    load_sharing: Annotated[float, Field(ge=0.01, le=1)] = 0.9
    rolling_friction: Annotated[float, Field(ge=0, le=0.3)] = 0.02
    material: str = "100Cr6"


class Track(Table):
    seat_radius: Length
    ring_radius: Length | None = None
    grooves: Annotated[int, Field(ge=3, le=8)] | None = None
    hole_radius: Length | None = None
    slope_angle: Annotated[float, Field(ge=0, le=6)] | None = None


class Groove(Table):
    form: Literal["straight", "inclined", "arc"] | None = None
    angle: Annotated[float, Field(ge=0, le=70)] | None = None
    arc_radius: Length | None = None
    ends: Literal["spherical", "cylindrical"] = "spherical"
    radius: Length | None = None
    lip_radius: Length | None = None
    gap: Length | None = None


class Half(Hub):
    thickness: Length | None = None


class Radial(Parameters):
    mode: Mode = "ring-groove"
    balls: Balls
    track: Track
    groove: Groove = Groove()
    driving: Half = Half()
    driven: Half = Half()
