"""The report's pictures, as data URLs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.results import PartResult, Spread, Torque
from clutchwork.core.solved import SolvedBody
from clutchwork.fea.stress import von_mises
from clutchwork.report import canvas
from clutchwork.report.canvas import COLOURS, LINE
from clutchwork.report.surfaces import draw_surface
from clutchwork.simulation.stress_regions import contact_points


def torque_curve(torque: Torque) -> str:
    figure, (axes,) = canvas.figure(7, 3.2, (0.1, 0.16, 0.87, 0.8))
    axes.plot(torque.curve.angle, torque.curve.torque, color=LINE, linewidth=2)
    axes.set(xlabel="Relative turn of the halves, °", ylabel="Torque, N·m")
    axes.set_ylim(1.1 * min(torque.curve.torque.min(), 0), 1.1 * torque.curve.torque.max())
    axes.grid(alpha=0.3)
    return canvas.data_url(figure)


def part_stress(solved: SolvedBody) -> str:
    """The surface from two sides, coloured up to the body stress, with its hot spot marked."""
    case, mesh = solved.worst, solved.mesh
    figure, (*views, bar) = canvas.figure(10, 4.2, (0, 0, 0.44, 1), (0.44, 0, 0.44, 1), (0.9, 0.08, 0.02, 0.84))
    scale = Normalize(0, case.body_stress)
    colours = COLOURS(scale(von_mises(case.stress)))
    for axes, eye in zip(views, _eyes(solved), strict=True):
        up = unit(np.cross(eye, [0, 0, 1]))
        view = np.array([np.cross(up, eye), up, eye])
        draw_surface(axes, mesh.points[mesh.boundary] @ view.T, colours[mesh.boundary])
        axes.plot(*(view @ case.hot_spots[0])[:2], "o", ms=13, mfc="none", color="magenta", mew=2)
    figure.colorbar(ScalarMappable(scale, COLOURS), bar, label="von Mises stress, MPa", extend="max")
    return canvas.data_url(figure)


def _eyes(solved: SolvedBody) -> tuple[Floats, Floats]:
    """One looks at the first contact, and the other at the opposite end."""
    case, up = solved.worst.case, np.array([0, 0, 1.0])
    contact = next(iter((*case.contacts, *case.pushes)), None)
    if contact is None:
        return unit([-0.6, 0.2, 1]), unit([-0.6, 0.2, -1])
    outward = unit(contact_points(contact)[0][0] * [1, 1, 0])
    radial, axial = float(np.dot(contact.direction, outward)), contact.direction[2]
    if (
        isinstance(contact, PointContact)
        and abs(axial) > 0.6 * abs(radial)
        and np.ptp(solved.mesh.points[:, 0]) > 10 * contact.radius
    ):
        end, side = -np.sign(axial), np.copysign(0.5, -radial)  # a groove in a face
    else:
        end, side = (-0.5, 1) if radial < 0 else (-1.4, -1)
    return unit(side * outward + end * up), unit(-0.6 * outward - np.sign(end) * up)


def formulas(bodies: Sequence[SolvedBody]) -> str | None:
    """Each gauge's stress round the part, beside its ring or plate formula."""
    gauged = [(solved, solved.body.gauge) for solved in bodies if solved.body.gauge is not None]
    if not gauged:
        return None
    figure, every = canvas.figure(3.6 * len(gauged), 3, *canvas.row(len(gauged)))
    for axes, (solved, gauge) in zip(every, gauged, strict=True):
        values = solved.cases[0].gauge_values
        if values is None:
            axes.bar(["Finite elements", "Formula"], [solved.gauge, gauge.formula], color=[LINE, "gray"])
        else:
            sign = np.sign(np.nanmean(values) if gauge.mean else values[np.nanargmax(np.abs(values))])
            axes.plot(np.linspace(0, 360, len(values), endpoint=False), values, color=LINE, label="Finite elements")
            axes.axhline(
                sign * gauge.formula, color="gray", ls="--", label=f"Formula's {'mean' if gauge.mean else 'peak'}"
            )
            axes.set(xlabel="Round the part, °", xticks=range(0, 361, 90))
            axes.legend(fontsize="x-small")
        axes.set_title(f"{solved.body.name}: {gauge.stress} stress, MPa", y=1, fontsize=10)
    return canvas.data_url(figure)


def scatters(spread: Spread) -> str:
    figure, every = canvas.figure(3.4 * len(spread.figures), 2.8, *canvas.row(len(spread.figures)))
    for axes, scatter in zip(every, spread.figures, strict=True):
        axes.stairs(100 * scatter.counts / spread.samples, scatter.edges, fill=True, color=LINE)
        axes.axvline(scatter.nominal, color="black", lw=1)
        for value in (scatter.low, scatter.high):
            axes.axvline(value, color="gray", ls="--")
        axes.set(xlabel=f"{scatter.name.capitalize()}, {scatter.unit}")
    every[0].set_ylabel("Samples, %")
    return canvas.data_url(figure)


def convergence(parts: Sequence[PartResult]) -> str:
    figure, every = canvas.figure(10, 3, *canvas.row(3)[:2])
    for k, part in enumerate(parts):
        unknowns = [mesh.dofs / 1000 for mesh in part.meshes]
        for axes, values in zip(
            every, zip(*((m.peak_pressure, m.body_stress) for m in part.meshes), strict=True), strict=True
        ):
            if values[-1]:
                axes.plot(unknowns, 100 * (np.array(values) / values[-1] - 1), "o-", color=f"C{k}", label=part.name)
    for axes, title in zip(every, ("Peak pressure", "Body stress"), strict=True):
        axes.set(xlabel="Thousand unknowns", xlim=(0, None))
        axes.set_title(f"{title}, % from the last mesh", y=1, fontsize=10)
        axes.grid(alpha=0.3)
    every[1].legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    return canvas.data_url(figure)
