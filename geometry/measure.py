"""What is asked of every solid."""

import cadquery as cq
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from clutchwork.core.errors import ComputationError


def volume(shape: cq.Shape) -> float:
    """By adaptive integration; `Shape.Volume` can be several percent off on spline faces."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-6)
    return float(properties.Mass())


def one_solid(shape: cq.Shape, step: str) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise ComputationError(f"{step} gave {len(solids)} solids instead of one")
    if not solids[0].isValid():
        raise ComputationError(f"{step} gave an invalid solid")
    return solids[0]
