"""What the families share round their shafts: keyed bores, threads and nuts."""

from math import ceil
from typing import Annotated, Self

from pydantic import Field

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Face, Flat, Rod, Round
from clutchwork.couplings.parameters import Length, Parameters, Table, Tolerances, known
from clutchwork.geometry.shapes import Holes, Keyway, Part, Pose, Slots, Sphere, Turned, ring, stepped
from clutchwork.mechanics.keys import LARGEST_SHAFT, SMALLEST_SHAFT, Key
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.stock import SHAFTS

RUNNING_CLEARANCE = 0.02  # mm on the radius, where one part turns or slides on another
PLAIN_STEEL = "C45", STEEL["density"]
BRONZE = "bearing bronze", 8800.0
UP, DOWN = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)

_THREADS = (12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 68, 72, 76, 80)  # ISO 261
_SCREW_LENGTHS: tuple[int, ...] = (
    3,
    4,
    5,
    6,
    8,
    10,
    12,
    16,
    20,
    25,
    30,
    35,
    40,
    45,
    50,
    55,
    60,
    65,
    *range(70, 160, 10),
)
_SCREW_LENGTHS += tuple(range(160, 301, 20))
_SCREWS = {
    2: 0.4,
    2.5: 0.45,
    3: 0.5,
    4: 0.7,
    5: 0.8,
    6: 1,
    8: 1.25,
    10: 1.5,
    12: 1.75,
    16: 2,
    20: 2.5,
}  # with the pitch


class Hub(Table):
    """A half with a keyed bore."""

    bore: Annotated[float, Field(ge=SMALLEST_SHAFT, le=LARGEST_SHAFT)] | None = None
    key_length: Length | None = None
    material: str = "100Cr6"

    def completed(self, name: str, largest_bore: float) -> Self:
        """The default bore is the largest usual shaft up to `largest_bore`."""
        hub = self.with_defaults(bore=float(max((s for s in SHAFTS if s <= largest_bore), default=SHAFTS[0])))
        hub = hub.with_defaults(key_length=float(round(1.5 * known(hub.bore))))
        if known(hub.key_length) < hub.key.width:
            raise InputError(
                f"{name}.key_length = {hub.key_length:g} must be at least the key's width, {hub.key.width:g} mm"
            )
        return hub

    @property
    def key(self) -> Key:
        return Key.for_shaft(known(self.bore))

    @property
    def radius(self) -> float:
        """Of a sound hub round this bore."""
        return ceil(2 * self.key.corner_radius + max(0.5 * self.key.shaft, 4)) / 2

    @property
    def corner_distance(self) -> float:
        return self.key.width / 4

    @property
    def description(self) -> str:
        size = f"{self.key.width:g} × {self.key.height:g} × {self.key_length:g}"
        return f"bore {self.bore:g} H7 with a keyway for a key {size} (DIN 6885-1)"

    def keyway(self, heights: tuple[float, float]) -> Keyway:
        key, through = self.key, (heights[0] - 1, heights[1] + 1)
        return Keyway(key.width, (0, key.roof), through, shaft=key.shaft, key=(key.height, known(self.key_length)))

    def bearings(self, heights: tuple[float, float]) -> tuple[Face, ...]:
        """The bore and both flanks of the keyway, along the key."""
        key = self.key
        flanks = (Flat((0, side, 0), -key.width / 2, (0, key.corner_radius), heights) for side in (1.0, -1.0))
        return Round(key.shaft / 2, heights), *flanks

    def refinements(self, heights: tuple[float, float]) -> tuple[Rod, ...]:
        """The finer mesh that the keyway's corners need."""
        key = self.key
        corners = [[(key.roof, side * key.width / 2, height) for height in heights] for side in (1, -1)]
        return tuple(Rod(start, end, key.width / 4, key.width / 5) for start, end in corners)

    def key_check(self, name: str, torque: float, p: Parameters) -> Check:
        limit = p.allowables.key_pressure(p.material(self.material), p.material(p.keys.material))
        pressure = self.key.pressure(torque, known(self.key_length))
        key = self.key
        working = (
            f"p = 2T/(d·(h − t₁)·l) = 2·{torque:.5g}/({key.shaft:g}·({key.height:g} − "
            f"{key.shaft_depth:g})·{self.key_length:g})"
        )
        return strength_check(
            f"{name}: key pressure",
            kind=Kind.KEY_PRESSURE,
            part=name,
            value=pressure,
            limit=limit.value,
            required=p.load.safety,
            note=limit.basis,
            working=working,
        )


def end_faces(heights: tuple[float, float], radius: float) -> tuple[Face, Face]:
    """A part's two ends, out to a radius, as bearings for what axial force is left over."""
    return Flat(DOWN, -heights[0], (0, radius)), Flat(UP, heights[1], (0, radius))


def thread_for(least: float) -> float:
    return float(next((size for size in _THREADS if size >= least), 5 * ceil(least / 5)))


def thread_name(size: float) -> str:
    return f"M{size:g} × {1 if size < 20 else 1.5 if size <= 80 else 2}"


def threads(*radii: float) -> tuple[tuple[float, str], ...]:
    """Callouts for cylinders that stand for threads."""
    return tuple((radius, thread_name(2 * radius)) for radius in radii)


def ball_part(p: Parameters, diameter: float, material: str, poses: tuple[Pose, ...]) -> Part:
    grade = (p.tolerances or Tolerances()).completed().ball_grade
    text = f"ball {diameter:g}, grade G{grade} (ISO 3290-1), all from one lot"
    return Part(
        "ball", Sphere(diameter / 2), material, p.material(material).density, "#d9d9d9", text, poses, bought=True
    )


def screw_for(about: float) -> float:
    return float(min(_SCREWS, key=lambda size: abs(size - about)))


def core_diameter(size: float) -> float:
    """Of a coarse thread."""
    return size - 1.2269 * _SCREWS[screw_for(size)]


def screw_length(room: float, least: float = 0) -> float:
    """The longest usual one that fits the `room`, or else the shortest that reaches `least`."""
    if not (usable := [length for length in _SCREW_LENGTHS if length >= least]):
        raise InputError(
            f"the parts that the screws join need them {least:.0f} mm long, and none is made over "
            f"{_SCREW_LENGTHS[-1]}: use shorter rollers or grooves"
        )
    return float(max((length for length in usable if length <= room), default=usable[0]))


def screws_part(holes: Holes, seat: float, length: float, flipped: bool = False) -> Part:
    """Their heads stand on the height `seat`, above it unless `flipped`."""
    size = holes.diameter
    shape = Turned(((0, -length), *stepped((size / 2, -length, 0), (0.8 * size, 0, size)), (0, size)))
    text, poses = (
        f"socket head screw ISO 4762 M{size:g} × {length:g}",
        (Pose((x, y, seat), 0, flipped) for x, y in holes.centres),
    )
    return Part("screw", shape, "steel 8.8", STEEL["density"], "#6b5b95", text, tuple(poses), bought=True)


def slotted_nut(radii: tuple[float, float], heights: tuple[float, float], slot: float) -> Turned:
    """A round nut with four slots for a hook spanner, each `slot` wide."""
    depth = min(0.35 * slot, 0.5 * (radii[1] - radii[0]))
    return ring(radii, heights, Slots(slot, (radii[1] - depth, radii[1] + 1), (heights[0] - 1, heights[1] + 1), 4))
