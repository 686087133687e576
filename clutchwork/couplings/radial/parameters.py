"""The keys of a radial design file."""

from collections.abc import Iterator
from math import radians
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.groove_keys import GrooveKeys
from clutchwork.couplings.common.hubs import Hub, idle_key_lengths
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.radial.statics import spherical_contact_angle
from clutchwork.couplings.service import ONE_WAY
from clutchwork.couplings.tables import (
    DEGREES,
    MM,
    NUMBER,
    UNFILLED,
    Derived,
    IdleKey,
    Length,
    LoadSharing,
    OfMode,
    RollingFriction,
    Table,
)
from clutchwork.mechanics.profiles import GrooveSize, ProfileName

Mode = Literal["ring-groove", "leaf-spring", "gravity", "centre-hole", "sloping"]


class Balls(Table):
    diameter: Annotated[float, Field(ge=2, le=100), MM]
    count: Derived[Annotated[int, Field(ge=1, le=24), NUMBER]] = UNFILLED
    load_sharing: LoadSharing = 0.9
    rolling_friction: RollingFriction = 0.02
    material: str = "100Cr6"


class Track(Table):
    seat_radius: Length
    ring_radius: OfMode[Length] = UNFILLED
    grooves: OfMode[Annotated[int, Field(ge=3, le=8), NUMBER]] = UNFILLED
    hole_radius: OfMode[Length] = UNFILLED
    slope_angle: OfMode[Annotated[float, Field(ge=0, le=6), DEGREES]] = UNFILLED


class Groove(GrooveKeys):
    profile: Derived[ProfileName] = UNFILLED
    contact_angle: OfMode[Annotated[float, Field(ge=20, le=70), DEGREES]] = UNFILLED
    form: Derived[Literal["straight", "inclined", "arc"]] = UNFILLED
    angle: OfMode[Annotated[float, Field(ge=0, le=70), DEGREES]] = UNFILLED
    arc_radius: OfMode[Length] = UNFILLED
    ends: Literal["spherical", "cylindrical"] = "spherical"
    gap: Derived[Length] = UNFILLED


class Half(Hub):
    thickness: Derived[Length] = UNFILLED


class Radial(Parameters):
    mode: Mode = "ring-groove"
    balls: Balls
    track: Track
    groove: Groove = Groove()
    driving: Half = Half()
    driven: Half = Half()

    @property
    def groove_size(self) -> GrooveSize:
        ball_radius = self.balls.diameter / 2
        if self.groove.has("contact_angle"):
            return self.groove.size(ball_radius, radians(self.groove.contact_angle))
        return self.groove.size(ball_radius, spherical_contact_angle(ball_radius, self.groove.gap))

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from idle_key_lengths(self)
        yield from self.groove.idle_keys()
        yield ONE_WAY
        if self.life is None:
            yield IdleKey("friction", "the statics of radial grooves leave it out")
        if self.mode != "ring-groove":
            yield IdleKey("balls.load_sharing", "there is only one ball")
        if self.mode in ("ring-groove", "gravity"):
            yield IdleKey("balls.rolling_friction", "in this mode it does not decide the engagement")
