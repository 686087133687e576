"""One half of a groove's section from a DXF file, as points from its bottom outwards. x is across, and y is up."""

from collections.abc import Iterator
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf import recover
from ezdxf.entities.arc import Arc as DxfArc
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.ellipse import Ellipse as DxfEllipse
from ezdxf.entities.line import Line as DxfLine
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.spline import Spline

from clutchwork.core.arrays import Complexes
from clutchwork.core.errors import InputError

_POINTS = 240  # on the whole outline
_SAMPLES = 2000  # on each curve, from which those are picked
_MOST_CURVES = 5000
_JOINED = 1e-3  # of the outline's size: ends that lie nearer than this meet
_MANY_SIDES = 8  # a polyline of more straight sides stands for the curve through its corners
_MILLIMETRES = {1: 25.4, 5: 10.0, 6: 1000.0, 9: 0.0254, 13: 0.001}  # in each of DXF's units, by its number
_CHORD = 2.5  # a side that is this many times as long as most is a straight even then
_WIDTHS = 0.2, 120  # mm: those that half a groove can have


def outline_in(path: Path) -> list[tuple[float, float]]:
    try:
        drawing, _ = recover.readfile(path)
    except (ezdxf.DXFError, OSError, ValueError, StopIteration) as error:  # type: ignore[attr-defined]
        raise InputError(f"this cannot be read as DXF ({error}); save it as ASCII DXF") from None
    shown = [entity for entity in drawing.modelspace() if _is_outline(entity)]
    curves = [curve for entity in shown for curve in _curves_of(entity) if np.ptp(curve.real) or np.ptp(curve.imag)]
    if not curves:
        raise InputError("it has no lines, arcs, polylines or splines in its model space; explode any blocks")
    if len(curves) > _MOST_CURVES:
        raise InputError(f"it has over {_MOST_CURVES} curves: keep only one half of the groove's section")
    points = _evenly(_chained(curves))

    # Many programs write a unit that nobody chose, so one that gives no groove's size is passed over.
    stated = _MILLIMETRES.get(drawing.units, 1.0)
    least, most = _WIDTHS
    scale = stated if least <= stated * np.ptp(points.real) <= most else 1.0
    return [(scale * point.real, scale * point.imag) for point in points.tolist()]


def _is_outline(entity: DXFGraphic) -> bool:
    """Centre lines and hidden layers are not."""
    assert entity.doc is not None
    layers = entity.doc.layers
    layer = layers.get(entity.dxf.layer) if entity.dxf.layer in layers else None
    if layer is not None and (layer.is_off() or layer.is_frozen()):
        return False
    linetype = entity.dxf.linetype.upper()
    if linetype == "BYLAYER" and layer is not None:
        linetype = layer.dxf.linetype.upper()
    return not linetype.startswith(("CENTER", "DASHDOT", "PHANTOM"))


def _curves_of(entity: DXFGraphic) -> Iterator[Complexes]:
    """A line has its two ends, and any other curve many points that lie exactly on it."""
    if isinstance(entity, LWPolyline | Polyline):
        for side in entity.virtual_entities():
            yield from _curves_of(side)
        return
    if isinstance(entity, DxfLine):
        points = [entity.dxf.start, entity.dxf.end]
    elif isinstance(entity, DxfArc):
        points = list(entity.vertices(entity.angles(_SAMPLES)))
    elif isinstance(entity, DxfEllipse):
        points = list(entity.vertices(entity.params(_SAMPLES)))
    elif isinstance(entity, Spline):
        points = list(entity.construction_tool().approximate(_SAMPLES))
    else:
        return
    yield np.array([complex(point.x, point.y) for point in points])


def _chained(curves: list[Complexes]) -> list[Complexes]:
    """End to end, from the lower of the two free ends."""
    ends = np.array([curve[[0, -1]] for curve in curves])
    near = _JOINED * abs(complex(np.ptp(ends.real), np.ptp(ends.imag)))
    free = [end for end in ends.ravel().tolist() if (np.abs(ends - end) <= near).sum() == 1]
    if len(free) != 2:
        places = ", ".join(f"({end.real:z.3f}, {end.imag:z.3f})" for end in free[:6])
        found = f"it has loose ends at {places}" if free else "it is closed"
        raise InputError(f"its curves must make one open outline, half of the groove's section, but {found}")
    place = min(free, key=lambda end: end.imag)
    chain = []
    for _ in curves:
        distances = np.abs(ends - place)
        number, end = np.unravel_index(distances.argmin(), distances.shape)
        if distances[number, end] > near:
            raise InputError(f"the outline ends at ({place.real:z.3f}, {place.imag:z.3f}), but there are more curves")
        chain.append(curves[number][::-1] if end else curves[number])
        place = chain[-1][-1]
        ends[number] = np.inf
    return chain


def _evenly(chain: list[Complexes]) -> Complexes:
    """Points about evenly spaced along it, with every joint."""
    lengths = [float(np.abs(np.diff(curve)).sum()) for curve in chain]
    sides = [length for curve, length in zip(chain, lengths, strict=True) if len(curve) == 2]
    longest_chord = _CHORD * float(np.median(sides)) if len(sides) > _MANY_SIDES else 0
    points = [chain[0][:1]]
    for curve, length in zip(chain, lengths, strict=True):
        count = max(round(_POINTS * length / sum(lengths)), 2)
        if len(curve) > 2:
            points.append(curve[np.linspace(0, len(curve) - 1, count + 1).round().astype(int)[1:]])
        elif length < longest_chord:
            points.append(curve[1:])
        else:
            start, end = curve
            points.append(start + (end - start) * np.arange(1, count + 1) / count)
    return np.concatenate(points)
