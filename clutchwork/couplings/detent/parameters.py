"""The keys of a detent's design file."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.balls import BallCircle
from clutchwork.couplings.common.groove_keys import ClimbedGroove
from clutchwork.couplings.common.hubs import ThreadedHub, idle_key_lengths
from clutchwork.couplings.common.springs import Spring
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import DEGREES, MM, NUMBER, UNFILLED, Derived, IdleKey, Length, LoadSharing, Table
from clutchwork.mechanics.profiles import GrooveSize, ProfileName, Vee

MOST_BALLS = 120


class Balls(BallCircle):
    diameter: Annotated[float, Field(ge=2, le=100), MM]
    pitch_diameter: Length
    count: Derived[Annotated[int, Field(ge=3, le=MOST_BALLS), NUMBER]] = UNFILLED
    load_sharing: LoadSharing = 1.0
    material: str = "100Cr6"


class Groove(ClimbedGroove):
    """The section of the round seats. A ball sinks into its seat by the `depth`."""

    profile: ProfileName = Vee.name
    contact_angle: Annotated[float, Field(ge=15, le=70), DEGREES] = 45.0
    depth: Derived[Length] = UNFILLED


class Plate(Table):
    thickness: Derived[Length] = UNFILLED
    material: str = "100Cr6"


class Detent(Parameters):
    mode: Literal["ratcheting", "once-a-turn"] = "ratcheting"
    balls: Balls
    groove: Groove = Groove()
    spring: Spring = Spring()
    driving: ThreadedHub = ThreadedHub()
    driven: Plate = Plate()
    pressure_ring: Plate = Plate()

    @property
    def trip_spring(self) -> str:
        return "spring"

    @property
    def groove_size(self) -> GrooveSize:
        return self.groove.size_at_rest(self.balls.radius)

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from self.spring.idle_keys()
        yield from idle_key_lengths(self)
        yield from self.groove.idle_keys_for(self.groove_size)
