"""The keys of an eccentric design file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from clutchwork.couplings.common.groove_keys import ClimbedGroove
from clutchwork.couplings.common.hubs import Hub, ThreadedHub, idle_key_lengths
from clutchwork.couplings.common.springs import Spring
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import DEGREES, MM, NUMBER, UNFILLED, Derived, Friction, IdleKey, Length, Table
from clutchwork.mechanics.profiles import GrooveSize, ProfileName, Vee

MOST_BALLS = 120  # in a row


class Track(Table):
    mean_radius: Length
    eccentricity: Length
    rows: Annotated[int, Field(ge=1, le=2), NUMBER] = 2


class Balls(Table):
    diameter: Annotated[float, Field(ge=1, le=100), MM]
    count: Derived[Annotated[int, Field(ge=4, le=MOST_BALLS), NUMBER]] = UNFILLED
    material: str = "100Cr6"


class Groove(ClimbedGroove):
    profile: ProfileName = Vee.name
    contact_angle: Annotated[float, Field(ge=10, le=70), DEGREES] = 45.0
    gap: Derived[Length] = UNFILLED


class Driven(Hub):
    material: str = "C45"


class Discs(Table):
    wall: Derived[Length] = UNFILLED
    material: str = "100Cr6"


class Eccentric(Parameters):
    friction: Friction = 0.04
    track: Track
    balls: Balls
    groove: Groove = Groove()
    spring: Spring = Spring()
    driving: ThreadedHub = ThreadedHub()
    driven: Driven = Driven()
    discs: Discs = Discs()

    @property
    def trip_spring(self) -> str:
        return "spring"

    @property
    def groove_size(self) -> GrooveSize:
        return self.groove.size_at_rest(self.balls.diameter / 2)

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from self.spring.idle_keys()
        yield from idle_key_lengths(self)
        yield from self.groove.idle_keys_for(self.groove_size)
