"""A half's table in a design file: its bore, its key, and how it meets its shaft."""

from collections.abc import Callable, Iterator
from math import ceil
from typing import Annotated, Literal, Self

from pydantic import Field

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.fasteners import screw_for
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.tables import MM, UNFILLED, Derived, IdleKey, Length, Table
from clutchwork.mechanics.keys import LARGEST_SHAFT, SMALLEST_SHAFT, Key
from clutchwork.mechanics.stock import SHAFTS, key_length_from

# The proportions are rules of our own.
_USUAL_KEY_LENGTH = 1.5  # over the bore
_HUB_WALL = 0.25  # behind the keyway's corners, over the bore
_LEAST_HUB_WALL = 2.0  # mm
_FLANGE_SCREW = 0.2  # over the spigot's diameter
_SMALLEST_FLANGE_SCREW = 3
_ROUND_A_FLANGE_SCREW = 1.2  # from its axis to the spigot and to the rim, in its diameters

_CORNER_DISTANCE = 1 / 4  # of the key's width; nearer to a sharp corner, the stress has no limit value


class Hub(Table):
    """A half that meets a shaft. With a flange, the `bore` is that of the sprocket or pulley which sits on it."""

    end: Literal["keyed", "clamp", "flange"] = "keyed"
    bore: Derived[Annotated[float, Field(ge=SMALLEST_SHAFT, le=LARGEST_SHAFT), MM]] = UNFILLED
    key_length: Derived[Length] = UNFILLED
    material: str = "100Cr6"

    def completed(self, name: str, largest_bore: float, stock_key: Callable[[float], float] = key_length_from) -> Self:
        """The default bore is the largest usual shaft up to `largest_bore`. `stock_key` rounds the key's length."""
        shaft = max((shaft for shaft in SHAFTS if shaft <= largest_bore), default=SHAFTS[0])
        hub = self.with_defaults(bore=float(shaft))
        hub = hub.with_defaults(key_length=stock_key(round(_USUAL_KEY_LENGTH * hub.bore)))
        if hub.key_length < hub.key.width:
            raise InputError(
                f"{name}.key_length = {hub.key_length:g} must be at least the key's width, {hub.key.width:g} mm"
            )
        return hub

    @property
    def key(self) -> Key:
        return Key.for_shaft(self.bore)

    @property
    def radius(self) -> float:
        """The radius of a sound hub round this bore, or of the flange, for a diameter in whole millimetres."""
        if self.end == "flange":
            return ceil(2 * (self.flange_circle + _ROUND_A_FLANGE_SCREW * self.flange_screw)) / 2
        wall = max(_HUB_WALL * self.bore, _LEAST_HUB_WALL)
        return ceil(2 * (self.key.corner_radius + wall)) / 2

    @property
    def flange_screw(self) -> float:
        return screw_for(max(_FLANGE_SCREW * self.bore, _SMALLEST_FLANGE_SCREW))

    @property
    def flange_circle(self) -> float:
        """The radius on which a flange's screws stand."""
        return ceil(self.bore + 2 * _ROUND_A_FLANGE_SCREW * self.flange_screw) / 2

    @property
    def corner_distance(self) -> float:
        return _CORNER_DISTANCE * self.key.width


class SleeveHub(Hub):
    """Other parts slide over this half at assembly, so it can have no flange."""

    end: Literal["keyed", "clamp"] = "keyed"


class ThreadedHub(SleeveHub):
    """`sleeve` is the least diameter of its thread, for a thicker wall behind the keyway than the usual one."""

    sleeve: Length | None = None

    def completed(self, name: str, largest_bore: float, stock_key: Callable[[float], float] = key_length_from) -> Self:
        hub = super().completed(name, largest_bore, stock_key)
        if hub.sleeve is not None and hub.sleeve <= hub.bore:
            raise InputError(f"{name}.sleeve = {hub.sleeve:g} is a diameter, and must exceed the bore, {hub.bore:g}")
        return hub


def unchecked_pulls(p: Parameters) -> Iterator[str]:
    """For the list of what is not checked."""
    for name, table in vars(p).items():
        if isinstance(table, Hub) and table.end == "flange":
            yield f"the pull of a chain or belt on the {name}'s flange, and on the bearings between the halves"


def uncarried_flanges(p: Parameters) -> Iterator[str]:
    """Warnings, for a family whose halves have no bearing between them."""
    for name, table in vars(p).items():
        if isinstance(table, Hub) and table.end == "flange":
            yield f"nothing in the coupling carries the {name} half: the wheel on its flange needs bearings of its own"


def idle_key_lengths(p: Parameters) -> Iterator[IdleKey]:
    for name, table in vars(p).items():
        if isinstance(table, Hub) and table.end != "keyed":
            yield IdleKey(f"{name}.key_length", f"a {table.end} has no key")
