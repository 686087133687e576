"""Solids, STEP files and meshes: from the cache, or else from a child process."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import CrashError
from clutchwork.core.material import Material
from clutchwork.core.results import Item
from clutchwork.couplings.common.keyways import key_chamfer
from clutchwork.geometry.features import Keyway
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import LABEL, Shape, Turned
from clutchwork.geometry.strokes import CutFace, Views
from clutchwork.geometry.volumes import CUBIC_METRES
from clutchwork.inputs.model import Model
from clutchwork.mechanics.stock import KEY_LENGTHS
from clutchwork.mesh.quality import MeshedSolid
from clutchwork.mesh.sizing import Sizing
from clutchwork.runtime.cache import cached, has
from clutchwork.runtime.worker import Worker

_CAD = "clutchwork.geometry.files"
_VIEWS = "clutchwork.geometry.views"
_PRINTING = "clutchwork.geometry.printing"
_MESHER = "clutchwork.mesh.mesher"

_METRES_TO_THE_FIFTH = 1e-15  # in a mm⁵


def solid_of(name: str, shape: Shape, cad: Worker) -> bytes:
    return cached(("solid", shape), lambda: cad.call(f"building the part '{name}'", f"{_CAD}:brep", name, shape))


def prepare_to_mesh(name: str, shape: Shape, mesher: Worker) -> None:
    """A part that has yet to be built has no meshes either. Gmsh can load while that is done."""
    if not has(("solid", shape)):
        mesher.prepare(f"meshing the part '{name}'", _MESHER)


def mesh_of(name: str, shape: Shape | SolidFile, solid: bytes, sizing: Sizing, mesher: Worker) -> MeshedSolid:
    task = f"meshing the part '{name}'"

    def mesh() -> Any:
        try:
            return mesher.call(task, f"{_MESHER}:mesh_solid", name, solid, sizing)
        except CrashError:
            return mesher.call(task, f"{_MESHER}:mesh_after_a_crash", name, solid, sizing)

    return cached(("mesh", shape, sizing), mesh)


def parts_list(model: Model, cad: Worker) -> tuple[Item, ...]:
    parts = model.parts
    volumes = cached(
        ("volumes", [p.shape for p in parts]), lambda: cad.call("building the parts", f"{_CAD}:volumes", parts)
    )
    made_or_bought = (_item(part, *measured) for part, measured in zip(parts, volumes, strict=True))
    return (*made_or_bought, *_keys(model))


def _item(part: Part, volume: float, own_moment: float, centroid: tuple[float, float]) -> Item:
    """`own_moment` is one piece's second moment of volume about its centroid. Steiner's rule moves it to the axis."""
    count = len(part.poses)
    placed = np.array([pose.to_assembly(np.array([*centroid, 0])) for pose in part.poses])
    squared_arms = float((placed[:, :2] ** 2).sum())
    mass = CUBIC_METRES * part.density * volume
    inertia = _METRES_TO_THE_FIFTH * part.density * (own_moment * count + volume * squared_arms)
    if part.bought:
        return Item(part.name, count, part.material, mass, _to_order(part), "bought", inertia, part.designation)
    return Item(part.name, count, part.material, mass, part.description, "made", inertia)


def _to_order(part: Part) -> str:
    """A stock part has no drawing that could show its chamfers."""
    corners = part.shape.chamfers if isinstance(part.shape, Turned) else ()
    chamfers = dict.fromkeys(f"{corner.size:g} × 45° on Ø{2 * corner.place[0]:.3g}" for corner in corners)
    if not chamfers:
        return part.description
    return f"{part.description}; chamfer at least {' and '.join(chamfers)}, to clear the next part's radius"


def _keys(model: Model) -> Iterator[Item]:
    """They belong to the shafts, so the assembly does not show them."""
    material = model.parameters.material(model.parameters.keys.material)
    for part in model.parts:
        for keyway in part.shape.keyways if isinstance(part.shape, Turned) else ():
            yield _key(f"{part.name}_key", keyway, material)


def _key(name: str, keyway: Keyway, material: Material) -> Item:
    height, length = keyway.key
    size = f"{keyway.width:g} × {height:g} × {length:g}"
    in_stock = length in KEY_LENGTHS
    text = f"parallel key {size} with round ends (DIN 6885-1, form A)"
    if not in_stock:
        text += "; no stock length, so cut it from key steel"
    if chamfer := key_chamfer(keyway):
        text += f"; chamfer its edges {chamfer:g} × 45°"
    mass = CUBIC_METRES * material.density * keyway.width * height * length
    return Item(name, 1, material.name, mass, text, "bought", designation=f"DIN 6885-A {size}" if in_stock else "")


def views_of(part: Part, cad: Worker) -> Views:
    task = f"drawing the part '{part.name}'"
    return cached(("views", part.shape), lambda: cad.call(task, f"{_VIEWS}:views", part.name, part.shape))


def section_of(parts: Sequence[Part], cad: Worker) -> list[list[CutFace]]:
    inputs = "section", [(part.shape, part.poses) for part in parts]
    return cached(inputs, lambda: cad.call("cutting the section", "clutchwork.geometry.sections:section", parts))


def facets_of(parts: Sequence[Part], cad: Worker) -> list[tuple[Floats, Ints]]:
    inputs = "facets", [(part.shape, len(part.poses)) for part in parts]
    return cached(inputs, lambda: cad.call("faceting the parts", "clutchwork.geometry.facets:facets", parts))


def printable(part: Part, suffix: str, cad: Worker) -> bytes:
    task = f"faceting the part '{part.name}'"
    inputs = part.name, part.shape, suffix
    return cached(inputs, lambda: cad.call(task, f"{_PRINTING}:printable", *inputs))


def write_step_files(model: Model, folder: Path, cad: Worker) -> None:
    """The design's name and hash go in last, so that a change of load alone needs no CAD."""
    parts = model.parts
    inputs = "step", [(part.name, part.shape, part.colour, part.poses) for part in parts]
    files = cached(inputs, lambda: cad.call("writing the STEP files", f"{_CAD}:step_files", parts))
    # ISO 10303-21 spells all but plain characters in hexadecimal.
    label = re.sub(r"[^ \w.,+-]+", _step_escape, f"{model.name} {model.hash}", flags=re.ASCII).encode("ascii")
    for name, data in files.items():
        (folder / name).write_bytes(data.replace(LABEL.encode(), label))


def _step_escape(text: re.Match[str]) -> str:
    if max(text[0]) > "\uffff":
        return f"\\X4\\{text[0].encode('utf-32-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X2\\{text[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
