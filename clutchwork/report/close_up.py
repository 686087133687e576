"""A part's peak stress, close up: in a cut square to its notch, and along that."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from clutchwork.core import tri6
from clutchwork.core.arrays import Floats, unit
from clutchwork.core.notches import Measure
from clutchwork.core.solved import Peak, SolvedBody
from clutchwork.fea.stress import probe, von_mises
from clutchwork.geometry.shapes import Shape
from clutchwork.report import canvas
from clutchwork.report.canvas import COLOURS
from clutchwork.report.corner_names import corner_name

_REACH = 4  # radii of the notch, each way from the peak
_PIXELS = 120
_ON_A_NODE = 1e-6  # mm


def close_up(solved: SolvedBody) -> str:
    peak = solved.peak
    reach = solved.body.corner_distance * 2 if peak.radius is None else _REACH * peak.radius
    outward, along = _directions(solved, peak)
    boxes = (0.06, 0.13, 0.36, 0.79), (0.49, 0.13, 0.36, 0.79), (0.9, 0.13, 0.02, 0.79)
    figure, (across_it, along_it, bar) = canvas.figure(10, 4.2, *boxes)
    scale = Normalize(0, peak.stress)
    titles = ("A cut", "The cut square to it") if peak.radius is None else ("Across the notch", "Along the notch")
    for axes, right, title in zip((across_it, along_it), (np.cross(along, outward), along), titles, strict=True):
        _cut(axes, solved, reach * np.array([right, outward]), scale)
        axes.set_title(title, y=1, fontsize=10)
    figure.colorbar(ScalarMappable(scale, COLOURS), bar, label="von Mises stress, MPa")
    return canvas.data_url(figure)


def caption(solved: SolvedBody, shape: Shape | None) -> str:
    peak = solved.peak
    from_the_edit = np.linalg.norm(solved.mesh.points[solved.new_nodes] - peak.place, axis=1).min(initial=np.inf)
    if from_the_edit < _ON_A_NODE:
        return "The peak, close up. It lies on a face that the edit made."
    if peak.radius is None:
        return "The peak, close up. It lies clear of the inside corners."
    corner = corner_name(shape, peak.place, peak.radius)
    beside = ", beside a face that the edit made" if from_the_edit < _REACH * peak.radius else ""
    return f"The peak, close up, in {corner}, R{peak.radius:.3g}{beside}."


def _directions(solved: SolvedBody, peak: Peak) -> tuple[Floats, Floats]:
    """The surface's normal, and square to that the direction of the notch, or else of a circle round the axis."""
    nodes = solved.mesh.points[solved.mesh.boundary]
    nearest = np.linalg.norm(nodes.mean(axis=1) - peak.place, axis=1).argmin()
    outward = unit(tri6.area_vectors(nodes[[nearest]], tri6.NODES[3:]).mean(axis=1)[0])
    along = unit(np.cross([0.01, 0.02, 1], peak.place)) + [0, 0, 0.01]  # never quite the normal
    if peak.radius is not None:
        notches = peak.case.notches[Measure.VON_MISES].notches
        along = notches.tangents[np.linalg.norm(notches.places - peak.place, axis=1).argmin()]
    return outward, unit(along - (along @ outward) * outward)


def _cut(axes: Axes, solved: SolvedBody, half_sides: Floats, scale: Normalize) -> None:
    """The square round the peak, which reaches as far as the two `half_sides`: to the right, and up."""
    peak = solved.peak
    steps = np.linspace(-1, 1, _PIXELS)
    places = peak.place + np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2) @ half_sides
    stress = von_mises(probe(solved.mesh, peak.case.stress, places)).reshape(_PIXELS, _PIXELS)
    reach = float(np.linalg.norm(half_sides[0]))
    axes.imshow(stress, origin="lower", extent=(-reach, reach, -reach, reach), cmap=COLOURS, norm=scale)
    axes.plot(0, 0, "o", ms=13, mfc="none", color="magenta", mew=2)
    axes.set(xlabel="mm")
