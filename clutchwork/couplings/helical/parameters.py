"""The keys of a helical design file."""

from collections.abc import Iterator
from dataclasses import replace
from math import radians
from typing import Annotated, Literal, Self

from pydantic import Field

from clutchwork.couplings.common import springs
from clutchwork.couplings.common.balls import BallCircle
from clutchwork.couplings.common.groove_keys import GrooveKeys
from clutchwork.couplings.common.hubs import Hub, SleeveHub, idle_key_lengths
from clutchwork.couplings.parameters import Parameters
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
    SpringRate,
    Table,
)
from clutchwork.mechanics.materials import SPRING_STEEL, spring_moduli
from clutchwork.mechanics.profiles import Arc, GrooveSize, ProfileName
from clutchwork.mechanics.springs import CoilSpring

HelixAngle = Annotated[float, Field(ge=-80, le=80), DEGREES]


class Balls(BallCircle):
    diameter: Annotated[float, Field(ge=1, le=100), MM]
    count: Annotated[int, Field(ge=2, le=60), NUMBER] = 6
    pitch_diameter: Length
    load_sharing: LoadSharing = 0.9
    material: str = "100Cr6"


class Groove(GrooveKeys):
    profile: ProfileName = Arc.name
    radius: Derived[Length] = UNFILLED
    contact_angle: Annotated[float, Field(ge=10, le=90), DEGREES] = 45.0
    gap: Derived[Length] = UNFILLED


class Half(Hub):
    helix_angle: Derived[HelixAngle] = UNFILLED


class Inner(SleeveHub, Half):
    length: Derived[Length] = UNFILLED


class Outer(Half):
    diameter: Derived[Length] = UNFILLED
    mouth_radius: OfMode[Length] = UNFILLED


class Coil(Table):
    flexes = True
    sizes_itself = True

    wire: OfMode[Length] = UNFILLED
    coil: OfMode[Length] = UNFILLED
    turns: OfMode[springs.Turns] = UNFILLED
    rate: OfMode[SpringRate] = UNFILLED
    preload: OfMode[springs.Preload] = UNFILLED
    shear_modulus: Derived[springs.ShearModulus] = UNFILLED
    material: str = SPRING_STEEL

    def with_modulus(self, p: Parameters) -> Self:
        return self.with_defaults(shear_modulus=spring_moduli(p.material(self.material)).shear_modulus)

    @property
    def as_coil(self) -> CoilSpring:
        return CoilSpring(self.wire, self.coil, self.turns, self.shear_modulus)


# A freewheel with a cone has none. Without a kind or a disc's keys it is a coil.
class Spring(Coil):
    kind: Literal["coil", "disc"] | None = None
    outer_diameter: OfMode[Length] = UNFILLED
    inner_diameter: OfMode[Length] = UNFILLED
    thickness: OfMode[Length] = UNFILLED
    cone_height: OfMode[Length] = UNFILLED
    discs: OfMode[springs.Discs] = UNFILLED

    @property
    def of_discs(self) -> bool:
        return self.kind == "disc" or (self.kind is None and any(map(self.has, springs.DISC_KEYS)))

    def as_discs(self, p: Parameters) -> springs.Spring:
        """The same keys in the table that the other families have. A stack's modulus is its material's."""
        return springs.Spring.model_construct(kind="disc", **self.model_dump(exclude={"kind"})).with_moduli(p)

    def pack(self, p: "Helical", stroke: float) -> springs.Pack:
        """The nuts can set it higher by at least a ball's radius."""
        if self.of_discs:
            return replace(self.as_discs(p).pack(p, stroke), setting_range=p.balls.radius)
        return springs.Pack(
            spring=self.as_coil,
            material=p.material(self.material),
            rate=None,
            preload=self.preload,
            stroke=stroke,
            setting_range=p.balls.radius,
        )


class PressureRing(Table):
    material: str = "100Cr6"


class Overload(Coil):
    """A safety freewheel's coil springs, each on a bolt."""

    count: Annotated[int, Field(ge=2, le=16), NUMBER] = 6
    bolt: Derived[Length] = UNFILLED

    @property
    def spring(self) -> springs.Spring:
        return springs.Spring.model_construct(kind="coil", **self.model_dump(exclude={"count", "bolt"}))

    def pack(self, p: Parameters, stroke: float) -> springs.Pack:
        return springs.Pack(
            spring=self.as_coil, material=p.material(self.material), rate=self.rate, preload=self.preload, stroke=stroke
        )


class Cone(Table):
    """With this table a freewheel has no spring, and its balls idle in a ring groove."""

    angle: Annotated[float, Field(ge=0, le=15), DEGREES] = 0.0
    ring: Literal["wide", "narrow"] = "narrow"
    shaft: Literal["level", "upright"] = "level"
    rolling_friction: RollingFriction = 0.02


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
        return self.mode in ("freewheel", "safety-freewheel")

    @property
    def two_way(self) -> bool:
        return self.mode == "two-way-limiter"

    @property
    def rounds_seat_mouths(self) -> bool:
        """A freewheel's mouths count only for its life."""
        return self.seated and self.life is not None and self.outer.has("mouth_radius")

    @property
    def taper(self) -> float:
        """The cone's half-angle, positive if it widens towards the seats."""
        if self.cone is None:
            return 0.0
        half_angle = radians(self.cone.angle)
        return half_angle if self.cone.ring == "narrow" else -half_angle

    @property
    def trip_spring(self) -> str | None:
        if self.mode == "freewheel":
            return None
        return "overload" if self.mode == "safety-freewheel" else "spring"

    @property
    def groove_size(self) -> GrooveSize:
        return self.groove.size(self.balls.radius, radians(self.groove.contact_angle))

    def idle_keys(self) -> Iterator[IdleKey]:
        yield from idle_key_lengths(self)
        if self.spring.of_discs:
            yield IdleKey("spring.shear_modulus", "a disc's force follows from Young's modulus")
        if self.seated and self.life is None:
            yield IdleKey("outer.mouth_radius", "only a limiter has one")
        if self.seated:
            yield ONE_WAY
        yield from self.groove.idle_keys()
        if self.cone is not None:
            yield IdleKey("spring.shear_modulus", "a freewheel with a cone has no spring")
            yield IdleKey("pressure_ring.material", "a freewheel with a cone has no pressure ring")
