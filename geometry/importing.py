"""Reads a user's solid. OpenCASCADE turns a STEP file's own unit of length into mm."""

import io
import tempfile
from functools import lru_cache
from pathlib import Path

import cadquery as cq

from clutchwork.core.errors import InputError
from clutchwork.geometry.given import Imported, SolidFile
from clutchwork.geometry.measure import volume
from clutchwork.geometry.sampling import samples_of, spacing_for
from clutchwork.geometry.walls import thin_walls


@lru_cache(maxsize=16)
def solid_in(file: SolidFile) -> cq.Solid:
    """Raises InputError unless it holds one valid solid."""
    solids = _shape_in(file).Solids()
    if not solids:
        raise InputError(f"{file} holds no solid. If it has only surfaces, sew them into one, and save it again")
    if len(solids) > 1:
        raise InputError(f"{file} holds {len(solids)} solids: fuse them into one, or give the one part alone")
    (solid,) = solids
    if not solid.isValid() or volume(solid) <= 0:
        raise InputError(f"{file} holds a solid that is not valid: repair it in the program that made it")
    return solid


def _shape_in(file: SolidFile) -> cq.Shape:
    try:
        if file.kind == "brep":
            return cq.Shape.importBrep(io.BytesIO(file.data))
        with tempfile.TemporaryDirectory(prefix="clutchwork-") as folder:
            path = Path(folder, "solid.step")
            path.write_bytes(file.data)
            return cq.Compound.makeCompound(cq.importers.importStep(str(path)).vals())
    except ValueError:
        raise InputError(f"{file} could not be read: it is damaged, or cut short. Save it again") from None


def imported(file: SolidFile) -> Imported:
    solid = solid_in(file)
    buffer = io.BytesIO()
    solid.exportBrep(buffer)
    box = solid.BoundingBox()
    low = box.xmin, box.ymin, box.zmin
    high = box.xmax, box.ymax, box.zmax
    spacing = spacing_for(solid)
    walls = thin_walls(samples_of(solid, spacing), spacing)
    return Imported(buffer.getvalue(), volume(solid), solid.Area(), low, high, walls)
