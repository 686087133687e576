"""The result of a contact solve, whether at points or along lines."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from clutchwork.core.arrays import Floats, Mask
from clutchwork.core.patches import Patch
from clutchwork.fea.solver import Solution

AnyPatch = TypeVar("AnyPatch", bound=Patch, covariant=True)

OtherLoads = Callable[[Floats], Floats]
"""Takes the contacts' nodal forces, and returns all further ones."""

FreeNodes = Callable[[Floats], Mask]
"""Takes the contacts' nodal forces, and marks the nodes whose surface carries neither load nor support."""


@dataclass(frozen=True, kw_only=True)
class ContactSolution(Generic[AnyPatch]):
    """`forces` are all the nodal loads that the `solution` answers, and `stress` is its nodal stress.

    `normal_forces` are the contacts' nodal forces without friction.
    """

    solution: Solution
    forces: Floats
    normal_forces: Floats
    stress: Floats
    patches: tuple[AnyPatch, ...]
