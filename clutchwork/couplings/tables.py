"""How the keys of a design file are declared: their bounds, their units, and whether they may be left out.

    diameter: Length                          it must be given
    count: Annotated[int, NUMBER] = 6         it has a fixed default
    gap: Derived[Length] = UNFILLED           completing a design fills it in from the other keys
    mouth_radius: OfMode[Length] = UNFILLED   the same, in those modes that have it
    power: Power | None = None                a design can do without it

To a type checker the third and fourth are plain numbers. Reading one before it is filled in raises an error.
A table's docstring is shown to users, in the schema.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, Self, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo

T = TypeVar("T")


@dataclass(frozen=True)
class Unit:
    """The unit that a key takes a bare number in."""

    symbol: str


NUMBER = Unit("")  # a count or a ratio
PERCENT = Unit("%")
MM = Unit("mm")
DEGREES = Unit("°")
MPA = Unit("MPa")
RPM = Unit("rpm")

# The bounds lie well outside any real use. They keep slips of the pen from reaching CAD.
_Positive = Annotated[float, Field(ge=1e-6, le=1e9)]
Length = Annotated[float, Field(ge=0.01, le=5000), MM]
Allowance = Annotated[float, Field(ge=0, le=1), MM]
Torque = Annotated[_Positive, Unit("N·m")]
Power = Annotated[_Positive, Unit("kW")]
Stress = Annotated[_Positive, MPA]
SpringRate = Annotated[_Positive, Unit("N/mm")]
Friction = Annotated[float, Field(ge=0, le=1), NUMBER]
RollingFriction = Annotated[float, Field(ge=0, le=0.3), NUMBER]
LoadSharing = Annotated[float, Field(ge=0.01, le=1), NUMBER]


class _Filled(Enum):
    ALWAYS = auto()
    IN_SOME_MODES = auto()


Derived = Annotated[T, _Filled.ALWAYS]
OfMode = Annotated[T, _Filled.IN_SOME_MODES]
UNFILLED: Any = None


class IdleKey(NamedTuple):
    """A dotted key that changes nothing in this design, and why."""

    key: str
    reason: str


class UnfilledKeyError(RuntimeError):
    """A fault of a family's code: it has read a key that it did not fill in, or has left one out."""


class _Guard:
    """Stands for a derived key on its table's class, and lets the key be read only once it is filled in."""

    def __init__(self, key: str) -> None:
        self._key = key

    def __get__(self, table: "Table | None", owner: type) -> Any:
        if table is None:
            raise AttributeError(self._key)  # else pydantic would take the guard for a subclass's default
        value = table.__dict__[self._key]
        if value is None:
            raise UnfilledKeyError(f"{owner.__name__}.{self._key} is read, but has not been filled in")
        return value

    def __set__(self, table: "Table", value: Any) -> None:
        """Python asks a descriptor before the instance only if it has this method."""
        raise AttributeError(f"{self._key} cannot be changed")


class Table(BaseModel):
    """One table of a design file."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True)
    flexes: ClassVar[bool] = False  # it describes a spring, for which a harder steel is no remedy
    sizes_itself: ClassVar[bool] = False  # its keys that are left out are chosen to suit the load

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        for key in (*_keys_filled(cls, _Filled.ALWAYS), *_keys_filled(cls, _Filled.IN_SOME_MODES)):
            setattr(cls, key, _Guard(key))

    def has(self, key: str) -> bool:
        """Whether the key is given, or has been filled in."""
        return self.__dict__[key] is not None

    def value_or(self, key: str, fallback: T) -> T:
        """The key's value, or the `fallback` while it has none."""
        return getattr(self, key) if self.has(key) else fallback

    def with_defaults(self, **defaults: Any) -> Self:
        """A copy in which those of these keys that had no value are filled in."""
        return self.model_copy(update={key: value for key, value in defaults.items() if not self.has(key)})

    def replaced(self, **values: Any) -> Self:
        """A copy with these keys or tables in place of its own."""
        return self.model_copy(update=values)

    def unfilled_keys(self) -> Iterator[str]:
        """The dotted keys that completing the design still has to fill in, whatever its mode."""
        yield from (key for key in _keys_filled(type(self), _Filled.ALWAYS) if not self.has(key))
        for name, value in self.__dict__.items():
            if type(value) is dict:
                tables = {f"{name}.{entry}": table for entry, table in value.items()}
            elif hasattr(value, "unfilled_keys"):
                tables = {name: value}
            else:
                continue
            for path, table in tables.items():
                yield from (f"{path}.{key}" for key in table.unfilled_keys())


@cache
def _keys_filled(table: type[Table], when: _Filled) -> tuple[str, ...]:
    return tuple(key for key, field in table.model_fields.items() if when in field.metadata)


def declared_unit(field: FieldInfo) -> Unit | None:
    """The unit of a key or of its list's entries. Text and tables have none."""
    marks = (*field.metadata, *_nested_in(field.annotation))
    return next((mark for mark in marks if isinstance(mark, Unit)), None)


def _nested_in(annotation: Any) -> Iterator[Any]:
    for argument in get_args(annotation):
        yield argument
        yield from _nested_in(argument)
