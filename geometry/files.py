"""BREP and STEP files, as bytes. Every STEP file is read back, since a good solid can export as nothing."""

import io
import tempfile
from collections.abc import Sequence
from functools import lru_cache
from math import degrees
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
from cadquery.occ_impl.assembly import setColor, setName, toCAF
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from clutchwork.core.errors import ComputationError
from clutchwork.geometry.measure import volume
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import LABEL, Shape
from clutchwork.geometry.solids import build
from clutchwork.geometry.volumes import Measured

_SAME_VOLUME = 1e-4


class Built(NamedTuple):
    solid: cq.Solid
    volume: float


@lru_cache(maxsize=64)
def _built(shape: Shape) -> Built:
    solid = build(shape)
    return Built(solid, volume(solid))


def solid_named(name: str, shape: Shape) -> Built:
    try:
        return _built(shape)
    except ComputationError as error:
        raise ComputationError(f"CAD failed on the part '{name}': {error}") from error


def brep(name: str, shape: Shape) -> bytes:
    buffer = io.BytesIO()
    solid_named(name, shape).solid.exportBrep(buffer)
    return buffer.getvalue()


def volumes(parts: Sequence[Part]) -> list[Measured]:
    return [measured(*solid_named(part.name, part.shape)) for part in parts]


def measured(solid: cq.Solid, size: float) -> Measured:
    """`size` is its volume."""
    moments = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, moments)
    centre = moments.CentreOfMass()
    about_z = moments.MatrixOfInertia().Value(3, 3)
    return Measured(size, about_z, (centre.X(), centre.Y()))


def location(pose: Pose) -> cq.Location:
    origin = cq.Vector()
    flip = cq.Location(origin, cq.Vector(1, 0, 0), 180 if pose.flipped else 0)
    shift = cq.Location(cq.Vector(*pose.shift))
    turn = cq.Location(origin, cq.Vector(0, 0, 1), degrees(pose.turn))
    return turn * shift * flip


def step_files(parts: Sequence[Part]) -> dict[str, bytes]:
    """<part>.step for each part, and assembly.step. The name of each file's top product holds LABEL."""
    assembly = cq.Assembly(name=LABEL)
    files = {}
    volumes_placed = []
    for part in parts:
        solid, size = solid_named(part.name, part.shape)
        colour = cq.Color(*(level / 255 for level in bytes.fromhex(part.colour.removeprefix("#"))))
        document = _single_product(solid, f"{part.name} of {LABEL}", colour)
        files[f"{part.name}.step"] = _step(document, part.name, [size])
        for number, pose in enumerate(part.poses, 1):
            name = part.name if len(part.poses) == 1 else f"{part.name}_{number}"
            assembly.add(solid, name=name, color=colour, loc=location(pose))
            volumes_placed.append(size)
    _, document = toCAF(assembly, coloredSTEP=True)
    return files | {"assembly.step": _step(document, "assembly", volumes_placed)}


def _single_product(solid: cq.Solid, name: str, colour: cq.Color) -> TDocStd_Document:
    """CadQuery would wrap the part in an assembly without a name."""
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    label = shapes.NewShape()
    shapes.SetShape(label, cq.Compound.makeCompound([solid]).wrapped)
    setName(label, name, shapes)
    setColor(label, colour, XCAFDoc_DocumentTool.ColorTool_s(document.Main()))
    return document


def _step(document: TDocStd_Document, name: str, sizes: list[float]) -> bytes:
    """AP214 in mm, which is the writer's default."""
    with tempfile.TemporaryDirectory(prefix="clutchwork-") as folder:
        path = Path(folder, f"{name}.step")
        if not STEPCAFControl_Writer().Perform(document, str(path)):
            raise ComputationError(f"{path} could not be written; is there room on that disk?")
        solids = cq.importers.importStep(str(path)).solids().vals()
        data = path.read_bytes()
    if len(solids) != len(sizes):
        raise ComputationError(f"{path.name} reads back as {len(solids)} solids instead of {len(sizes)}")
    for found, expected in zip(sorted(map(volume, solids)), sorted(sizes), strict=True):
        if abs(found / expected - 1) > _SAME_VOLUME:
            raise ComputationError(f"{path.name} reads back with a solid of {found:.6g} mm³ instead of {expected:.6g}")
    if len(solids) == 1 and not solids[0].isValid():
        raise ComputationError(f"{path.name} reads back as an invalid solid")
    return data
