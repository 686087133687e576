"""A solid that a user gave, as the bytes of its file."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from clutchwork.core.arrays import Vector
from clutchwork.core.loads import Trail


@dataclass(frozen=True, repr=False)
class SolidFile:
    """`name` is what the user calls it. Its repr stands for the content alone, as a cache's key needs."""

    name: str
    kind: Literal["step", "brep"]
    data: bytes

    @cached_property
    def digest(self) -> str:
        """Without a STEP file's header, which has the time at which it was saved."""
        content = self.data.partition(b"ENDSEC;")[2] if self.kind == "step" else self.data
        return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()

    def __repr__(self) -> str:
        return f"<solid {self.digest[:32]}>"

    def __str__(self) -> str:
        return self.name


class Imported(NamedTuple):
    """A solid as a BREP file, with the corners of its bounding box."""

    brep: bytes
    volume: float
    area: float
    low: Vector
    high: Vector
    thin_walls: tuple[Trail, ...]
