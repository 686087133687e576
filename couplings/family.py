"""What a family is, and what it hands to the pipeline."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..core.loads import BallContact, Body
from ..core.material import Material
from ..core.results import Check, Figure, Torque
from ..geometry.shapes import Part
from .parameters import Parameters

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Analysis:
    """Everything that the closed forms say of one design, and what is to be built and solved.

    The contacts in the load cases of the `bodies` are solved by finite elements. `minor_contacts` are on
    other parts, each with that part's material, and are checked by Hertz alone. `checks` are the
    family's own; the pipeline adds those of contacts and bodies.
    """

    torque: Torque
    figures: tuple[Figure, ...]
    minor_contacts: tuple[tuple[BallContact, Material], ...]
    checks: tuple[Check, ...]
    parts: tuple[Part, ...]
    bodies: tuple[Body, ...]
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Family(Generic[P]):
    """`complete` fills in every default; it and `analyse` raise InputError for impossible geometry."""

    summary: str
    parameters: type[P]
    complete: Callable[[P], P]
    analyse: Callable[[P], Analysis]


def strength_check(
    name: str, value: float, limit: float, note: str, required: float, *, unit: str = "MPa", exponent: float = 1
) -> Check:
    """`value` grows as the load to the power 1/`exponent`."""
    factor = float((limit / value) ** exponent)
    return Check(name, float(value), float(limit), unit, factor, factor >= required, note)
