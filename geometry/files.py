"""BREP and STEP files. Every STEP file is read back, since a good solid can export as nothing."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import cadquery as cq

from ..core.errors import ComputationError
from .measure import volume
from .shapes import Part, Shape
from .solids import build

_SAME_VOLUME = 1e-4


@lru_cache(maxsize=32)
def _built(shape: Shape) -> tuple[cq.Solid, float]:
    solid = build(shape)
    return solid, volume(solid)


def write_brep(part: Part, path: Path) -> None:
    if not _solid(part)[0].exportBrep(str(path)):
        raise OSError(f"could not write {path}")


def volume_of(part: Part) -> float:
    return _solid(part)[1]


def write_step_files(parts: Sequence[Part], folder: Path, label: str) -> None:
    """Write <part>.step for each part, and assembly.step. `label` ties each product's name to the design."""
    assembly, volumes = cq.Assembly(name=label), {}
    for part in parts:
        solid, volumes[part.name] = _solid(part)
        colour = cq.Color(*(int(part.colour[k : k + 2], 16) / 255 for k in (1, 3, 5)))
        single = cq.Assembly(solid, name=f"{part.name} of {label}", color=colour)
        _write(single, folder / f"{part.name}.step", [volumes[part.name]])
        for number, position in enumerate(part.positions, 1):
            name = part.name if len(part.positions) == 1 else f"{part.name}_{number}"
            assembly.add(solid, name=name, color=colour, loc=cq.Location(cq.Vector(*position)))
    _write(assembly, folder / "assembly.step", [volumes[part.name] for part in parts for _ in part.positions])


def _solid(part: Part) -> tuple[cq.Solid, float]:
    try:
        return _built(part.shape)
    except ComputationError as error:
        raise ComputationError(f"CAD failed on the part '{part.name}': {error}") from error


def _write(assembly: cq.Assembly, path: Path, volumes: list[float]) -> None:
    assembly.export(str(path), "STEP")
    if not path.is_file():
        raise OSError(f"could not write {path}")
    solids = cq.importers.importStep(str(path)).solids().vals()
    if len(solids) != len(volumes):
        raise ComputationError(f"{path.name} reads back as {len(solids)} solids instead of {len(volumes)}")
    for found, expected in zip(sorted(map(volume, solids)), sorted(volumes), strict=True):
        if abs(found / expected - 1) > _SAME_VOLUME:
            raise ComputationError(f"{path.name} reads back with a solid of {found:.6g} mm³ instead of {expected:.6g}")
    if len(solids) == 1 and not solids[0].isValid():
        raise ComputationError(f"{path.name} reads back as an invalid solid")
