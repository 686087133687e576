"""Plain descriptions of what is cut into a turned part: corners, slots, holes and grooves."""

from dataclasses import dataclass
from math import cos, hypot, pi, sin
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, unit
from clutchwork.mechanics.paths import ArcPath, CylinderPath, EllipsePath, Frames
from clutchwork.mechanics.profiles import Point, Profile, Segment
from clutchwork.mechanics.threads import Thread

_POCKET_DEPTH = 1.02  # over that of the grooves that leave it, so that their bottoms are not tangent to its floor

Contour = tuple[tuple[Point, ...], ...]
"""A closed row of pieces in the x-y plane: two points make a line, three an arc, and more a spline."""

OVERRUN = 1.0
"""In mm: a cut passes the faces that it opens by this much, so that CAD leaves no skin."""


class Span(NamedTuple):
    """A length of the axis, from −z to +z."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class Corner(NamedTuple):
    """A corner of a turned outline, and the radius of its fillet or the width of its chamfer."""

    place: Point
    size: float


@dataclass(frozen=True, kw_only=True)
class Rooted:
    """A cut whose inside corners have the `root_radius`.

    Its family says how much room there is for one: none, if the cut leaves no inside corner that bears a load.
    """

    root_room: float = 0.0
    root_radius: float = 0.0


@dataclass(frozen=True)
class Slots(Rooted):
    """Equally spaced straight slots, the first at `turn` from the x axis: a keyway, spanner slots, windows.

    The last `missing` of the row are not cut. If they are `fitted`, another part slides on their flanks.
    """

    width: float
    radii: tuple[float, float]
    heights: tuple[float, float]
    count: int = 1
    turn: float = 0.0
    missing: int = 0
    fitted: bool = False


@dataclass(frozen=True)
class Keyway(Slots):
    """A slot in a bore for this `shaft`, for a `key` of this height and length."""

    shaft: float = 0.0
    key: tuple[float, float] = (0.0, 0.0)

    @property
    def roof(self) -> float:
        """The distance from the axis to its bottom."""
        return self.radii[1]

    @property
    def corner_radius(self) -> float:
        """The distance from the axis to its corners."""
        return hypot(self.roof, self.width / 2)


@dataclass(frozen=True)
class Pockets(Rooted):
    """What lies within a contour between two heights, repeated round the axis.

    If it `finishes` a whole cylinder, that has the first radius in the outline, and the second when it is done.
    """

    contour: Contour
    heights: tuple[float, float]
    count: int = 1
    finishes: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Holes(Rooted):
    """Holes along z on a circle: equally spaced, the first at `turn` from the x axis, or else at `uneven` angles."""

    diameter: float
    circle: float  # radius
    heights: tuple[float, float]
    count: int
    turn: float = 0.0
    callout: str = ""  # a thread or a fit
    fitted: bool = False  # each holds a pin or a bolt without play, so their positions matter
    thread: Thread | None = None  # of tapped holes, whose diameter is then its core's
    uneven: tuple[float, ...] = ()

    @property
    def angles(self) -> tuple[float, ...]:
        return self.uneven or tuple(self.turn + 2 * pi * k / self.count for k in range(self.count))

    @property
    def radii(self) -> tuple[float, float]:
        """How near to the axis and how far from it they reach."""
        return self.circle - self.diameter / 2, self.circle + self.diameter / 2

    @property
    def centres(self) -> tuple[Point, ...]:
        return tuple((self.circle * cos(angle), self.circle * sin(angle)) for angle in self.angles)


@dataclass(frozen=True)
class WedgeTracks(Rooted):
    """Two straight ball tracks of this `radius`, on the sides +x and −x of a wedge that points down the z axis.

    Each one's bottom rises at this `angle` from the face, from the point `start` (x, z) up to the height `end`.
    """

    radius: float
    angle: float
    start: Point
    end: float
    count: int = 2

    @property
    def heights(self) -> tuple[float, float]:
        _, low = self.start
        return low, self.end


@dataclass(frozen=True, kw_only=True)
class CrossHole:
    """A hole square to the axis, at this `height`. It runs along x over its `reach`, at y = `offset`.

    Then it is turned about the axis by `turn`. A tapped one has its core's diameter.
    """

    diameter: float
    height: float
    reach: tuple[float, float]
    offset: float = 0.0
    turn: float = 0.0
    thread: Thread | None = None


@dataclass(frozen=True)
class RingGroove:
    """A circular groove in a face, about the point (`offset`, 0).

    Here and below, the balls' centres are at `height`, `down` is the sign of z towards the groove's
    bottom, and the face lies `land` that way from the centres.
    """

    profile: Profile
    radius: float
    offset: float
    height: float
    down: int
    land: float

    def frames(self, angles: Floats) -> Frames:
        outward = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=-1)
        origin = np.array([self.offset, 0, self.height]) + self.radius * outward
        return Frames(origin, np.cross([0, 0, 1], outward), outward, 0 * outward + [0, 0, self.down])


@dataclass(frozen=True)
class RadialGrooves:
    """Straight grooves in a face, the first on the x axis. Their cutter's centre runs between two radii."""

    profile: Profile
    radii: tuple[float, float]
    height: float
    down: int
    land: float
    count: int

    def frames(self, radii: Floats) -> Frames:
        along, across, down = (0 * radii[..., None] + axis for axis in np.diag([1.0, 1, self.down]))
        return Frames(radii[..., None] * along + [0, 0, self.height], along, across, down)


@dataclass(frozen=True)
class Seats:
    """Round seats in a face, each the section revolved about its own axis. They stand on a `circle`, as `Holes` do."""

    profile: Profile
    circle: float
    height: float
    down: int
    land: float
    count: int
    uneven: tuple[float, ...] = ()

    @property
    def angles(self) -> tuple[float, ...]:
        return self.uneven or tuple(2 * pi * k / self.count for k in range(self.count))

    def frames(self, angles: Floats) -> Frames:
        """On the axes of the seats at these angles."""
        return RingGroove(self.profile, self.circle, 0, self.height, self.down, self.land).frames(angles)


@dataclass(frozen=True)
class Branches:
    """Equally spaced grooves in a face, blind at both ends, whose balls' centres end at z = 0. They may run out of
    a `ring` groove, or out of a flat-bottomed pocket in the `centre`, of this radius.
    """

    profile: Profile
    path: ArcPath
    down: int
    land: float
    count: int
    ring: RingGroove | None = None
    centre: float = 0.0
    centre_root_radius: float = 0.0

    @property
    def centre_depth(self) -> float:
        return _POCKET_DEPTH * self.profile.depth


@dataclass(frozen=True)
class Track:
    """A closed, flat-bottomed groove in a face, with a ball running along each of its walls.

    `wall` is the section from the floor up, measured from either ball's path towards its wall. A ball
    of `ball_radius` touches it at `contact_angle`. It is one side of the groove `profile`.
    """

    inner: EllipsePath
    outer: EllipsePath
    wall: tuple[Segment, ...]
    profile: Profile
    ball_radius: float
    contact_angle: float
    height: float
    down: int
    land: float

    @property
    def foot(self) -> Point:
        """Where the wall leaves the floor."""
        return self.wall[0].start

    @property
    def top(self) -> Point:
        """Where the cutter ends, in the air."""
        return self.wall[-1].end

    @property
    def surface(self) -> tuple[Segment, ...]:
        """The segments that are left in the part: from the floor to the end of the lip."""
        *surface, _run_out, _shank = self.wall
        return tuple(surface)


@dataclass(frozen=True)
class Grooves:
    """Equally spaced grooves, each what a form cutter removes between two stations of the path.

    The start is blind; so is the end if `blind_end`. Where the path bends, no part of the loaded flank
    turns with a radius much under `least_bend`. A `mirrored` groove goes on beyond its end as its own mirror image.
    """

    path: CylinderPath
    profile: Profile
    stations: tuple[float, float]
    blind_end: bool
    count: int
    least_bend: float = 0.0
    mirrored: bool = False

    def frames(self, count: int) -> Frames:
        """Frames spread evenly along the whole of the first groove."""
        frames = self.path.frames(np.linspace(*self.stations, count))
        if not self.mirrored:
            return frames
        mirror_normal = np.cross([0, 0, 1], unit(frames.origin[-1] * [1, 1, 0]))

        def with_image(vectors: Floats) -> Floats:
            way_back = vectors[::-1][1:]
            return np.vstack([vectors, way_back - 2 * np.outer(way_back @ mirror_normal, mirror_normal)])

        return Frames(*map(with_image, (frames.origin, frames.along, frames.across, frames.down)))


FaceGroove = RingGroove | RadialGrooves | Seats | Branches | Track
Cut = Slots | Pockets | Holes | WedgeTracks
