"""What is asked of every solid."""

from dataclasses import dataclass
from math import pi

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from clutchwork.core.arrays import Floats, turned
from clutchwork.core.errors import ComputationError

_FLANK_TOLERANCE = 1e-4  # mm


@dataclass(frozen=True)
class Rays:
    """From each of the `origins`, a groove's surface must lie `length` away along its direction."""

    origins: Floats
    directions: Floats
    length: float

    def repeated(self, count: int) -> "Rays":
        """The same rays in each of `count` equally spaced grooves."""
        angles = [2 * pi * copy / count for copy in range(count)]
        origins = np.concatenate([turned(self.origins, angle) for angle in angles])
        directions = np.concatenate([turned(self.directions, angle) for angle in angles])
        return Rays(origins, directions, self.length)


def volume(shape: cq.Shape) -> float:
    """By Gauss and Kronrod's rule, span by span; `Shape.Volume` can be several percent off on spline faces."""
    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(shape.wrapped, properties, 1e-5, OnlyClosed=False, IsUseSpan=True)
    return float(properties.Mass())


def one_solid(shape: cq.Shape, step: str) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise ComputationError(f"{step} gave {len(solids)} solids instead of one")
    if not solids[0].isValid():
        raise ComputationError(f"{step} gave an invalid solid")
    return solids[0]


def check_rays(solid: cq.Solid, rays: Rays) -> None:
    hits = IntCurvesFace_ShapeIntersector()
    hits.Load(solid.wrapped, 1e-7)
    for origin, direction in zip(rays.origins, rays.directions, strict=True):
        hits.Perform(gp_Lin(gp_Pnt(*origin), gp_Dir(*direction)), 0, 1.5 * rays.length)
        distance = min((hits.WParameter(k + 1) for k in range(hits.NbPnt())), default=np.inf)
        if abs(distance - rays.length) > _FLANK_TOLERANCE:
            raise ComputationError(
                f"a groove has its flank {distance:.5g} mm from the ball's centre at {origin.round(2).tolist()}, "
                f"not {rays.length:g}"
            )
