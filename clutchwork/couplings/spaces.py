"""What `size` may change in a design, and within which ranges."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from clutchwork.couplings.common.springs import COIL_KEYS, DISC_KEYS

Function = Literal["limiter", "freewheel", "elastic"]


def steps(first: float, last: float, count: int) -> tuple[float, ...]:
    """Numbers from `first` to `last`, each the same multiple of the one before."""
    return tuple(np.geomspace(first, last, count).tolist())


@dataclass(frozen=True)
class Knob:
    """A key takes one of its `choices`, times the earlier key that it is `of`, or what a function makes of those.
    Such a product is rounded to `step`.
    """

    key: str
    choices: Sequence[float]
    of: str | Callable[[Mapping[str, float]], float] | None = None
    step: float = 1.0

    def value(self, choice: int, earlier: Mapping[str, float]) -> float:
        if self.of is None:
            return self.choices[choice]
        scale = earlier[self.of] if isinstance(self.of, str) else self.of(earlier)
        whole_steps = max(round(self.choices[choice] * scale / self.step), 1)
        return round(whole_steps * self.step, 6)


@dataclass(frozen=True)
class Space:
    """`released` keys go back to their defaults, and the `hubs` get the least shaft that bears the torque.

    The trip torque grows with the key `tuned`. If that is in a table with a spring, the spring is first sized anew.
    A `preferred` key gets its value, unless a key of its table is kept. A family whose estimates are quick can afford
    more `generations` of the search. As made, the `highest_trip` is usually so many times the nominal one.
    """

    knobs: tuple[Knob, ...]
    released: tuple[str, ...]
    hubs: tuple[str, ...]
    tuned: str | None = None
    preferred: Mapping[str, str] = field(default_factory=dict)
    generations: int = 7
    highest_trip: float = 1.25


@dataclass(frozen=True, kw_only=True)
class Start:
    """One form of a family, which these `values` select, and the `functions` that it serves.

    Its `example` is a file in `designs/`, and lends the dimensions that a duty lacks. `caveat` is what a buyer must
    know. A form that is a `speciality` is offered only for a duty with a trip torque.
    """

    name: str
    functions: tuple[Function, ...]
    example: str
    values: Mapping[str, Any] = field(default_factory=dict)
    caveat: str = ""
    needs_speed: bool = False
    trips: bool = False
    speciality: bool = False


def spring_keys(table: str) -> tuple[str, ...]:
    """The dotted keys that give the spring in this table its size."""
    return tuple(f"{table}.{key}" for key in (*COIL_KEYS, *DISC_KEYS))
