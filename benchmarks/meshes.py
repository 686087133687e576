"""Meshes of a specimen's block and ball, for the benchmarks in which CalculiX meshes both."""

import io
from math import degrees

import cadquery as cq

from clutchwork.core.tet10 import Mesh
from clutchwork.geometry.solids import build
from clutchwork.mesh.mesher import mesh_solid
from clutchwork.mesh.sizing import Sizing
from clutchwork.pipeline.verification.specimens import RADIUS, Specimen


def block_and_ball(specimen: Specimen, sizing: Sizing, halved: bool) -> tuple[Mesh, Mesh]:
    """The ball is the half that faces the block. `halved` keeps only the side y > 0 of both."""
    sphere = cq.Solid.makeSphere(RADIUS, angleDegrees1=-90, angleDegrees2=90).rotate((0, 0, 0), (0, 1, 0), 90)
    ball = sphere.intersect(cq.Solid.makeBox(40, 40, 20, (-20, -20, 0))).rotate(
        (0, 0, 0), (0, 1, 0), degrees(specimen.angle)
    )
    meshes = []
    for solid in (build(specimen.block), ball):
        buffer = io.BytesIO()
        (solid.intersect(cq.Solid.makeBox(80, 40, 80, (-40, 0, -40))) if halved else solid).exportBrep(buffer)
        meshes.append(mesh_solid(specimen.name, buffer.getvalue(), sizing).mesh)
    return meshes[0], meshes[1]
