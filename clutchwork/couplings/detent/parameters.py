"""The keys of a detent's design file."""

from collections.abc import Iterator
from dataclasses import replace
from math import radians
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.groove_keys import GrooveKeys
from clutchwork.couplings.common.hubs import ThreadedHub, idle_key_lengths
from clutchwork.couplings.common.springs import Spring
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import DEGREES, MM, NUMBER, UNFILLED, Derived, IdleKey, Length, LoadSharing, Table
from clutchwork.mechanics.profiles import GrooveSize, ProfileName, Vee

MOST_BALLS = 120


class Balls(Table):
    diameter: Annotated[float, Field(ge=2, le=100), MM]
    pitch_diameter: Length
    count: Derived[Annotated[int, Field(ge=3, le=MOST_BALLS), NUMBER]] = UNFILLED
    load_sharing: LoadSharing = 1.0
    material: str = "100Cr6"

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def pitch_radius(self) -> float:
        return self.pitch_diameter / 2

    @property
    def worst_share(self) -> float:
        """The worst ball's share of the whole load. At worst, one carries all."""
        return 1 / max(self.count * self.load_sharing, 1)


class Groove(GrooveKeys):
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
        """A ball that rolls rests at the seat's bottom; any other at the contact angle."""
        size = self.groove.size(self.balls.radius, radians(self.groove.contact_angle))
        return replace(size, contact_angle=self.groove.kind.angle_at_rest(size))

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from self.spring.idle_keys()
        yield from idle_key_lengths(self)
        yield from self.groove.idle_keys()
        if self.groove.kind.takes_points and self.groove_size.contact_angle != radians(self.groove.contact_angle):
            yield IdleKey("groove.contact_angle", "the ball rests in this table's bottom")
