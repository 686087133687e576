"""What the page's 3D view shows, packed for the browser."""

import base64
import gzip
import json
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.solved import SolvedBody
from clutchwork.fea.stress import von_mises
from clutchwork.geometry.parts import Pose
from clutchwork.report.cutaway import Cutaway, Shown
from clutchwork.report.sight import eye_for

_MOST_FACES = 15_000  # beyond this, a face is shown flat rather than in quarters
_MOST_TRIANGLES = 150_000  # of one part's copies together


def _packed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, 6, mtime=0)).decode()


def library() -> str:
    """Plotly's script, from its Python package, which need not be loaded for that."""
    found = find_spec("plotly")
    if found is None or found.origin is None:
        raise ImportError("No module named 'plotly'")
    return _packed((Path(found.origin).parent / "package_data" / "plotly.min.js").read_bytes())


def _surface(points: Floats, triangles: Ints) -> dict[str, Any]:
    return {"points": points.T.astype(float).round(3).tolist(), "triangles": triangles.T.tolist()}


def assembly(cutaway: Cutaway) -> str:
    return _as_json({"assembly": [_part(shown) for shown in cutaway.parts], "eye": cutaway.eye.tolist()})


def stresses(bodies: Sequence[SolvedBody]) -> str:
    return _as_json([_stress(body) for body in bodies])


def _as_json(content: object) -> str:
    return _packed(json.dumps(content, separators=(",", ":")).encode())


def _part(shown: Shown) -> dict[str, Any]:
    copies = max(_MOST_TRIANGLES // len(shown.surface.triangles), 1)
    return _surface(*shown.surface) | {
        "name": shown.name,
        "colour": shown.part.colour,
        "poses": _poses(shown.part.poses[:copies]),
        "whole": _poses(shown.whole[:copies]),
        "skin": _surface(*shown.cut.skin),
        "caps": _surface(*shown.cut.caps) | {"colour": shown.cap_colour},
    }


def _poses(poses: Sequence[Pose]) -> list[list[float]]:
    return [[*pose.shift, pose.turn, pose.flipped] for pose in poses]


def _stress(solved: SolvedBody) -> dict[str, Any]:
    faces = solved.mesh.boundary
    case = solved.peak.case
    triangles = faces[:, tri6.QUARTERS].reshape(-1, 3) if len(faces) <= _MOST_FACES else faces[:, :3]
    nodes, numbers = np.unique(triangles, return_inverse=True)
    return _surface(solved.mesh.points[nodes], numbers.reshape(-1, 3)) | {
        "name": solved.body.name,
        "stress": [float(f"{value:.3g}") for value in von_mises(case.stress[nodes])],
        "nominal": solved.nominal.stress,
        "peak": solved.peak.stress,
        "spot": solved.peak.place.tolist(),
        "eye": eye_for(solved.peak.place, solved.mesh.points[faces[:, :3]]).tolist(),
    }
