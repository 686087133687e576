"""Solids, STEP files and meshes: from the cache, or else from a child process."""

import re
from pathlib import Path

from ..core.results import Item
from ..geometry.shapes import LABEL, Shape
from ..mesh.quality import MeshedSolid
from ..mesh.sizing import Sizing
from .cache import cached
from .design import Design
from .worker import Worker

_CAD, _MESHER = "clutchwork.geometry.files", "clutchwork.mesh.mesher"


def solid_of(name: str, shape: Shape, cad: Worker) -> bytes:
    return cached(("solid", shape), lambda: cad.call(f"building the part '{name}'", f"{_CAD}:brep", name, shape))


def mesh_of(name: str, shape: Shape, solid: bytes, sizing: Sizing, mesher: Worker) -> MeshedSolid:
    task = f"meshing the part '{name}'"
    return cached(("mesh", shape, sizing), lambda: mesher.call(task, f"{_MESHER}:mesh_solid", name, solid, sizing))


def parts_list(design: Design, cad: Worker) -> tuple[Item, ...]:
    parts = design._analysis.parts
    volumes = cached(
        ("volumes", [p.shape for p in parts]), lambda: cad.call("building the parts", f"{_CAD}:volumes", parts)
    )
    return tuple(
        Item(part.name, len(part.poses), part.material, volume * part.density * 1e-9, part.description)
        for part, volume in zip(parts, volumes, strict=True)
    )


def write_step_files(design: Design, folder: Path, cad: Worker) -> None:
    """The design's name and hash go in last, so that a change of load alone needs no CAD."""
    parts = design._analysis.parts
    inputs = "step", [(part.name, part.shape, part.colour, part.poses) for part in parts]
    files = cached(inputs, lambda: cad.call("writing the STEP files", f"{_CAD}:step_files", parts))
    # ISO 10303-21 spells all but plain characters in hexadecimal.
    label = re.sub(r"[^ \w.,+-]+", _step_escape, f"{design.name} {design.hash}", flags=re.ASCII).encode("ascii")
    for name, data in files.items():
        (folder / name).write_bytes(data.replace(LABEL.encode(), label))


def _step_escape(text: re.Match[str]) -> str:
    return f"\\X2\\{text[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
