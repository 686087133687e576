"""Swept faces that are exact across the sweep, and their sewing into solids.

OpenCASCADE's own sweep approximates in both directions and cannot vary a section's path. A contact
feels a flank's radius to a thousandth of a millimetre, so the arcs here stay rational, and only each
control point's path is interpolated.
"""

from collections.abc import Iterable, Sequence

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal
from scipy.interpolate import make_interp_spline

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError

_DEGREE = 5
_SEWING = 2e-5  # mm; neighbouring faces share their control points, so they meet far closer than this


def skin(paths: Floats, weights: Sequence[float]) -> cq.Face:
    """The face swept by a rational Bézier curve whose control points run through `paths` (points, stations, 3)."""
    count, stations, _ = paths.shape
    spline = make_interp_spline(np.linspace(0, 1, stations), paths, k=_DEGREE, axis=1)
    poles = TColgp_Array2OfPnt(1, count, 1, stations)
    pole_weights = TColStd_Array2OfReal(1, count, 1, stations)
    for i, j in np.ndindex(count, stations):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*spline.c[j, i]))
        pole_weights.SetValue(i + 1, j + 1, weights[i])
    knots, repeats = np.unique(spline.t, return_counts=True)
    surface = Geom_BSplineSurface(
        poles,
        pole_weights,
        _array(TColStd_Array1OfReal, [0.0, 1.0]),
        _array(TColStd_Array1OfReal, knots.tolist()),
        _array(TColStd_Array1OfInteger, [count, count]),
        _array(TColStd_Array1OfInteger, repeats.tolist()),
        count - 1,
        _DEGREE,
    )
    return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())


def curve(poles: Floats, weights: Sequence[float]) -> cq.Edge:
    """The rational Bézier curve with these control points (points, 3)."""
    count = len(poles)
    spline = Geom_BSplineCurve(
        _array(TColgp_Array1OfPnt, [gp_Pnt(*pole) for pole in poles]),
        _array(TColStd_Array1OfReal, [float(weight) for weight in weights]),
        _array(TColStd_Array1OfReal, [0.0, 1.0]),
        _array(TColStd_Array1OfInteger, [count, count]),
        count - 1,
    )
    return cq.Edge(BRepBuilderAPI_MakeEdge(spline).Edge())


def _array(kind: type, values: Sequence[object]) -> object:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def sewn(faces: Iterable[cq.Shape], what: str) -> cq.Solid:
    sewing = BRepBuilderAPI_Sewing(_SEWING)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise ComputationError(f"the faces of {what} do not close into one solid")
    return cq.Solid.makeSolid(shells[0])
