"""The keys of an elliptic design file."""

from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.springs import Spring
from clutchwork.couplings.parameters import Length, Parameters, Table
from clutchwork.mechanics.profiles import PROFILES, Profile, ProfileName, Rectangular

Friction = Annotated[float, Field(ge=0, le=1)]


class Track(Table):
    semi_major: Length
    semi_minor: Length
    mean_radius: Length
    floor_friction: Friction | None = None


class Balls(Table):
    diameter: Annotated[float, Field(ge=2, le=100)]
    material: str = "100Cr6"


class Groove(Table):
    profile: ProfileName = Rectangular.name
    contact_angle: Annotated[float, Field(ge=45, le=85)] | None = None
    radius: Length | None = None
    lip_radius: Length | None = None

    @property
    def kind(self) -> type[Profile]:
        return PROFILES[self.profile]


class Cam(Table):
    count: Literal[2] = 2
    cone_angle: Annotated[float, Field(ge=15, le=70)] = 45.0
    slot_friction: Friction | None = None
    material: str = "100Cr6"


class Driven(Table):
    floor: Length | None = None
    material: str = "100Cr6"


class Elliptic(Parameters):
    track: Track
    balls: Balls
    groove: Groove = Groove()
    cam: Cam = Cam()
    spring: Spring = Spring()
    driving: Hub = Hub()
    driven: Driven = Driven()
