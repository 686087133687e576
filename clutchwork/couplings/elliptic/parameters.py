"""The keys of an elliptic design file."""

from collections.abc import Iterator
from math import pi, radians
from typing import Annotated, Literal, Self

from pydantic import Field

from clutchwork.couplings.common.groove_keys import GrooveKeys
from clutchwork.couplings.common.hubs import SleeveHub, idle_key_lengths
from clutchwork.couplings.common.springs import Spring
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import DEGREES, MM, NUMBER, UNFILLED, Derived, Friction, IdleKey, Length, OfMode, Table
from clutchwork.mechanics.profiles import GrooveSize, ProfileName, Rectangular


class Track(Table):
    semi_major: Length
    semi_minor: Length
    mean_radius: Length
    floor_friction: Derived[Friction] = UNFILLED


class Balls(Table):
    diameter: Annotated[float, Field(ge=2, le=100), MM]
    material: str = "100Cr6"


class Groove(GrooveKeys):
    profile: ProfileName = Rectangular.name
    contact_angle: OfMode[Annotated[float, Field(ge=45, le=85), DEGREES]] = UNFILLED


class Cam(Table):
    count: Annotated[Literal[2], NUMBER] = 2
    cone_angle: Annotated[float, Field(ge=15, le=70), DEGREES] = 45.0
    form: Literal["cone", "wedge"] | None = None  # a wedge has two ball tracks; by default it is a cone
    track_radius: OfMode[Length] = UNFILLED
    slot_friction: Derived[Friction] = UNFILLED
    material: str = "100Cr6"

    @property
    def track(self) -> float | None:
        """The radius of a wedge's tracks."""
        return self.track_radius if self.form == "wedge" else None


class Driven(Table):
    floor: Derived[Length] = UNFILLED
    material: str = "100Cr6"


class Elliptic(Parameters):
    track: Track
    balls: Balls
    groove: Groove = Groove()
    cam: Cam = Cam()
    spring: Spring = Spring()
    driving: SleeveHub = SleeveHub()
    driven: Driven = Driven()

    @property
    def trip_spring(self) -> str:
        return "spring"

    def with_friction(self, friction: float) -> Self:
        """The slots' friction changes in proportion, and the floor's never exceeds the sliding one."""
        if friction == self.friction:
            return self
        slot = self.cam.slot_friction * friction / self.friction if self.friction > 0 else friction
        return self.replaced(
            friction=friction,
            cam=self.cam.replaced(slot_friction=slot),
            track=self.track.replaced(floor_friction=min(self.track.floor_friction, friction)),
        )

    @property
    def groove_size(self) -> GrooveSize:
        angle = pi / 2 if self.groove.kind.upright else radians(self.groove.contact_angle)
        return self.groove.size(self.balls.diameter / 2, angle)

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from self.spring.idle_keys()
        yield from idle_key_lengths(self)
        yield from self.groove.idle_keys()
        if self.cam.form != "wedge":
            yield IdleKey("cam.track_radius", 'only cam.form = "wedge" has tracks')
