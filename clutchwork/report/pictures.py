"""The report's pictures, as data URLs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.part_results import PartResult
from clutchwork.core.results import Torque
from clutchwork.core.solved import SolvedBody
from clutchwork.core.tolerance_results import Spread
from clutchwork.fea.stress import von_mises
from clutchwork.report import canvas
from clutchwork.report.canvas import COLOURS, LINE
from clutchwork.report.surfaces import draw_surface

_UP = np.array([0, 0, 1.0])


def torque_curve(torque: Torque) -> str:
    figure, (axes,) = canvas.figure(7, 3.2, (0.1, 0.16, 0.87, 0.8))
    axes.plot(torque.curve.angle, torque.curve.torque, color=LINE, linewidth=2)
    axes.set(xlabel="Relative turn of the halves, °", ylabel="Torque, N·m")
    axes.set_ylim(1.1 * min(torque.curve.torque.min(), 0), 1.1 * torque.curve.torque.max())
    axes.grid(alpha=0.3)
    return canvas.data_url(figure)


def part_stress(solved: SolvedBody) -> str:
    """The surface from two sides, coloured up to the nominal stress, with its hot spot marked."""
    peak = solved.peak
    case = peak.case
    mesh = solved.mesh
    figure, (*views, bar) = canvas.figure(10, 4.2, (0, 0, 0.44, 1), (0.44, 0, 0.44, 1), (0.9, 0.08, 0.02, 0.84))
    scale = Normalize(0, solved.nominal.stress)
    colours = COLOURS(scale(von_mises(case.stress)))
    for axes, eye in zip(views, _eyes(solved), strict=True):
        up = unit(np.cross(eye, _UP))
        view = np.array([np.cross(up, eye), up, eye])
        draw_surface(axes, mesh.points[mesh.boundary] @ view.T, colours[mesh.boundary])
        axes.plot(*(view @ peak.place)[:2], "o", ms=13, mfc="none", color="magenta", mew=2)
    figure.colorbar(ScalarMappable(scale, COLOURS), bar, label="von Mises stress, MPa", extend="max")
    return canvas.data_url(figure)


def _eyes(solved: SolvedBody) -> tuple[Floats, Floats]:
    """One looks at the first contact, and the other at the opposite end."""
    case = solved.peak.case.case
    contact = next(iter((*case.contacts, *case.pushes)), None)
    if contact is None:
        return unit([-0.6, 0.2, 1]), unit([-0.6, 0.2, -1])
    outward = unit(contact.point * [1, 1, 0])
    radial = float(np.dot(contact.direction, outward))
    axial = contact.direction[2]
    on_a_wide_part = np.ptp(solved.mesh.points[:, 0]) > 10 * contact.radius
    in_a_face = isinstance(contact, PointContact) and abs(axial) > 0.6 * abs(radial) and on_a_wide_part
    if in_a_face:
        eye = np.copysign(0.5, -radial) * outward - np.sign(axial) * _UP
    elif radial < 0:  # on the outside
        eye = outward - 0.5 * _UP
    else:  # in a bore
        eye = -outward - 1.4 * _UP
    return unit(eye), unit(-0.6 * outward - np.sign(eye @ _UP) * _UP)


def formulas(bodies: Sequence[SolvedBody]) -> str | None:
    """Each gauge's stress round the part, beside its ring or plate formula."""
    gauged = [(solved, solved.body.gauge) for solved in bodies if solved.body.gauge is not None]
    if not gauged:
        return None
    figure, every = canvas.figure(3.6 * len(gauged), 3, *canvas.row(len(gauged)))
    for axes, (solved, gauge) in zip(every, gauged, strict=True):
        reading = solved.cases[0].gauge
        values = None if reading is None else reading.round_the_circle
        if values is None:
            axes.bar(["Finite elements", "Formula"], [solved.gauge, gauge.formula], color=[LINE, "gray"])
        else:
            sign = np.sign(np.nanmean(values) if gauge.mean else values[np.nanargmax(np.abs(values))])
            axes.plot(np.linspace(0, 360, len(values), endpoint=False), values, color=LINE, label="Finite elements")
            label = "Formula's mean" if gauge.mean else "Formula's peak"
            axes.axhline(sign * gauge.formula, color="gray", ls="--", label=label)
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
    *boxes, _for_the_legend = canvas.row(3)
    figure, (of_pressure, of_stress) = canvas.figure(10, 3, *boxes)
    for number, part in enumerate(parts):
        unknowns = [mesh.dofs / 1000 for mesh in part.meshes]
        pressures = np.array([mesh.peak_pressure for mesh in part.meshes])
        stresses = np.array([mesh.peak_stress or mesh.body_stress for mesh in part.meshes])
        for axes, values in ((of_pressure, pressures), (of_stress, stresses)):
            if last := values[-1]:
                axes.plot(unknowns, 100 * (values / last - 1), "o-", color=f"C{number}", label=part.name)
    for axes, title in ((of_pressure, "Peak pressure"), (of_stress, "Peak stress")):
        axes.set(xlabel="Thousand unknowns", xlim=(0, None))
        axes.set_title(f"{title}, % from the last mesh", y=1, fontsize=10)
        axes.grid(alpha=0.3)
    if not of_pressure.lines:  # no part has a contact
        of_stress.set_position(of_pressure.get_position())
        of_pressure.remove()
    of_stress.legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    return canvas.data_url(figure)
