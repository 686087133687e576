"""The element size that the hints ask for at a point, as machine code that Gmsh calls.

Gmsh can read the same as a formula, but then spends a third of its time on that.
"""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from math import cos, sin, sqrt
from typing import Any, TypeVar, cast

import gmsh
import numba
import numpy as np
from numba import types

from clutchwork.core.arrays import Floats, contact_axes
from clutchwork.core.compiling import kept
from clutchwork.core.loads import Rod, Zone
from clutchwork.mesh.sizing import Arc, Hint, Sizing

Function = TypeVar("Function", bound=Callable[..., float])

_WIDEST_ARC = 1.2  # rad, each way; the formula for the distance fails towards a right angle

_ARC, _ROD, _ZONE = range(3)
_ROW = np.dtype(
    [
        ("rows", "i8"),  # of the whole table, since Gmsh passes on nothing but its address
        ("kind", "i8"),
        ("size", "f8"),
        ("growth", "f8"),
        ("radius", "f8"),  # within which the size does not grow
        ("origin", "f8", 3),
        ("axes", "f8", (3, 3)),
        ("half_length", "f8"),  # of a rod; a zone's is along z
        ("half_width", "f8"),  # of a zone
        ("circle", "f8"),  # the radius of an arc, or of a zone's middle
        ("end", "f8", 2),  # the cosine and sine of an arc's half angle
    ]
)


@contextmanager
def sizes_by_hints(sizing: Sizing) -> Iterator[None]:
    """Gmsh's current model gets no larger elements than the hints allow."""
    table = table_of(sizing)
    error = ctypes.c_int()
    # Gmsh's Python layer would wrap the function in a slow one of its own.
    gmsh.lib.gmshModelMeshSetSizeCallback(
        ctypes.c_void_p(size_at.address), ctypes.c_void_p(table.ctypes.data), ctypes.byref(error)
    )
    if error.value:
        raise RuntimeError(gmsh.logger.getLastError())
    try:
        yield
    finally:
        gmsh.model.mesh.removeSizeCallback()


def table_of(sizing: Sizing) -> np.ndarray:
    """A row for each hint. A spare one is there so that the table is never empty."""
    table = np.zeros(len(sizing.hints) + 1, _ROW)
    table["rows"] = len(sizing.hints)
    table["growth"] = sizing.growth
    for row, hint in zip(table, sizing.hints, strict=False):
        row["size"] = hint.size
        for name, value in _geometry_of(hint).items():
            row[name] = value
    return table


def _geometry_of(hint: Hint) -> dict[str, Any]:
    match hint:
        case Arc():
            angle = min(hint.half_length / hint.ball_radius, _WIDEST_ARC)
            return dict(
                kind=_ARC,
                origin=hint.centre,
                axes=contact_axes(hint.direction, hint.axis),
                radius=hint.radius,
                circle=hint.ball_radius,
                end=(cos(angle), sin(angle)),
            )
        case Rod():
            span = np.subtract(hint.end, hint.start)
            return dict(
                kind=_ROD,
                origin=hint.start + span / 2,
                axes=np.linalg.svd(span[None]).Vh,  # along the line, and two across it
                radius=hint.radius,
                half_length=np.linalg.norm(span) / 2,
            )
        case Zone():
            inner, outer = hint.radii
            low, high = hint.heights
            return dict(
                kind=_ZONE,
                origin=(0, 0, (low + high) / 2),
                axes=np.eye(3),
                half_length=(high - low) / 2,
                half_width=(outer - inner) / 2,
                circle=(inner + outer) / 2,
            )


def _compiled(function: Function) -> Function:
    return cast(Function, numba.njit(inline="always")(function))


@_compiled
def _along(axis: Floats, origin: Floats, x: float, y: float, z: float) -> float:
    along: float = axis[0] * (x - origin[0]) + axis[1] * (y - origin[1]) + axis[2] * (z - origin[2])
    return along


@_compiled
def _from_line(rod: Any, x: float, y: float, z: float) -> float:
    past_the_end = max(0, abs(x) - rod.half_length)
    return sqrt(past_the_end**2 + y**2 + z**2)


@_compiled
def _from_arc(arc: Any, x: float, y: float, z: float) -> float:
    cosine, sine = arc.end
    past_the_end = max(0, abs(x) * cosine - z * sine)
    radial = sqrt(max(0, x**2 + max(0, z) ** 2 - past_the_end**2)) - arc.circle
    return sqrt(radial**2 + past_the_end**2 + y**2 + min(0, z) ** 2)


@_compiled
def _from_zone(zone: Any, x: float, y: float, z: float) -> float:
    """Negative inside."""
    radial: float = abs(sqrt(x**2 + y**2) - zone.circle) - zone.half_width
    axial: float = abs(z) - zone.half_length
    return max(radial, axial)


@_compiled
def _distance(hint: Any, x: float, y: float, z: float) -> float:
    first = _along(hint.axes[0], hint.origin, x, y, z)
    second = _along(hint.axes[1], hint.origin, x, y, z)
    third = _along(hint.axes[2], hint.origin, x, y, z)
    if hint.kind == _ARC:
        return _from_arc(hint, first, second, third)
    if hint.kind == _ROD:
        return _from_line(hint, first, second, third)
    return _from_zone(hint, first, second, third)


def _size_at(_dimension: int, _tag: int, x: float, y: float, z: float, size: float, table: Any) -> float:
    """`size` is what Gmsh would take otherwise."""
    rows = numba.carray(table, 1)[0].rows
    for hint in numba.carray(table, rows):
        size = min(size, hint.size + hint.growth * max(0, _distance(hint, x, y, z) - hint.radius))
    return size


_CALLBACK = types.double(types.intc, types.intc, *4 * [types.double], types.CPointer(numba.from_dtype(_ROW)))
size_at = kept(partial(numba.cfunc, _CALLBACK), _size_at)
