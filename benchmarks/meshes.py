"""Meshes of a specimen's block and ball, for the benchmarks in which CalculiX meshes both."""

import io
from math import degrees

import cadquery as cq
import numpy as np

from clutchwork.core.tet10 import Mesh
from clutchwork.geometry.solids import build
from clutchwork.mesh.mesher import mesh_solid
from clutchwork.mesh.sizing import Sizing
from clutchwork.verification.specimens import RADIUS, Specimen


def block_and_ball(specimen: Specimen, sizing: Sizing) -> tuple[Mesh, Mesh]:
    """The side y > 0 of both; of the ball, only the part that faces the block."""
    sphere = cq.Solid.makeSphere(RADIUS, angleDegrees1=-90, angleDegrees2=90).rotate((0, 0, 0), (0, 1, 0), 90)
    ball = sphere.intersect(cq.Solid.makeBox(40, 40, 20, (-20, -20, 0))).rotate(
        (0, 0, 0), (0, 1, 0), degrees(specimen.angle)
    )
    meshes = []
    for solid in (build(specimen.block), ball):
        buffer = io.BytesIO()
        solid.intersect(cq.Solid.makeBox(80, 40, 80, (-40, 0, -40))).exportBrep(buffer)
        meshes.append(mesh_solid(specimen.name, buffer.getvalue(), sizing).mesh)
    return meshes[0], meshes[1]


def mirrored(half: Mesh) -> Mesh:
    """The half and its image in y = 0, joined."""
    off_plane = np.abs(half.points[:, 1]) > 1e-6
    image = np.where(off_plane, len(half.points) + np.cumsum(off_plane) - 1, np.arange(len(half.points)))
    turned_back = half.cells[:, [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]]
    return Mesh(
        np.vstack([half.points, half.points[off_plane] * [1, -1, 1]]), np.vstack([half.cells, image[turned_back]])
    )
