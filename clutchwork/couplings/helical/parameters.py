"""The keys of a helical design file."""

from math import radians
from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common import springs
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Length, Parameters, Positive, Table
from clutchwork.mechanics.profiles import PROFILES, Arc, Profile, ProfileName

HelixAngle = Annotated[float, Field(ge=-80, le=80)]


class Balls(Table):
    diameter: Annotated[float, Field(ge=1, le=100)]
    count: Annotated[int, Field(ge=2, le=60)] = 6
    pitch_diameter: Length
    load_sharing: Annotated[float, Field(ge=0.01, le=1)] = 0.9
    material: str = "100Cr6"


class Groove(Table):
    profile: ProfileName = Arc.name
    radius: Length | None = None
    contact_angle: Annotated[float, Field(ge=10, le=90)] = 45.0
    lip_radius: Length | None = None
    gap: Length | None = None

    @property
    def kind(self) -> type[Profile]:
        return PROFILES[self.profile]


class Half(Hub):
    helix_angle: HelixAngle | None = None


class Inner(Half):
    length: Length | None = None


class Outer(Half):
    diameter: Length | None = None
    mouth_radius: Length | None = None


class Spring(Table):
    flexes = True

    wire: Length | None = None
    coil: Length | None = None
    turns: Annotated[float, Field(ge=1.5, le=40)] | None = None
    rate: Positive | None = None
    preload: Annotated[float, Field(ge=0, le=1000)] | None = None
    shear_modulus: Annotated[float, Field(ge=1000, le=200_000)] = 80_000.0
    material: str = "60S2A"


class PressureRing(Table):
    material: str = "100Cr6"


class Overload(Spring):
    """A safety freewheel's coil springs, each on a bolt."""

    count: Annotated[int, Field(ge=2, le=16)] = 6
    bolt: Length | None = None

    @property
    def spring(self) -> springs.Spring:
        return springs.Spring.model_construct(kind="coil", **self.model_dump(exclude={"count", "bolt"}))


class Cone(Table):
    """With this table a freewheel has no spring, and its balls idle in a ring groove."""

    angle: Annotated[float, Field(ge=0, le=15)] = 0.0
    ring: Literal["wide", "narrow"] = "narrow"
    shaft: Literal["level", "upright"] = "level"
    rolling_friction: Annotated[float, Field(ge=0, le=0.3)] = 0.02


class Helical(Parameters):
    mode: Literal["freewheel", "limiter", "two-way-limiter", "safety-freewheel"] = "freewheel"
    balls: Balls
    groove: Groove = Groove()
    inner: Inner = Inner()
    outer: Outer = Outer()
    spring: Spring = Spring()
    pressure_ring: PressureRing = PressureRing()
    overload: Overload | None = None
    cone: Cone | None = None

    @property
    def seated(self) -> bool:
        """Whether the torque presses the balls into their seats, rather than out of them."""
        return self.mode.endswith("freewheel")

    @property
    def taper(self) -> float:
        """The cone's half-angle, positive if it widens towards the seats."""
        return 0.0 if self.cone is None else radians(self.cone.angle) * (1 if self.cone.ring == "narrow" else -1)
