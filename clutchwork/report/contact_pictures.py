"""One contact's picture: where it lies, its pressure beside Hertz's, and the stress below it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import Contact, PointContact
from clutchwork.core.material import Elastic
from clutchwork.core.patches import LinePatch, Patch, Section
from clutchwork.core.solved import SolvedContact
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import probe, von_mises
from clutchwork.mechanics import hertz
from clutchwork.report import canvas
from clutchwork.report.canvas import COLOURS, LINE
from clutchwork.report.surfaces import draw_surface

_GREY = np.array([0.8, 0.83, 0.87, 1.0])
_ENDLESS = 300  # an ellipse this many times as long as it is wide stands for a line
_PANELS = {
    "The patch on the part": (0, 0.05, 0.29, 0.86),
    "Pressure, MPa": (0.37, 0.59, 0.27, 0.35),
    "Highest pressure along it, MPa": (0.74, 0.59, 0.24, 0.35),
    "von Mises stress below, MPa": (0.37, 0.09, 0.27, 0.35),
    "The same under its centre, MPa": (0.74, 0.09, 0.24, 0.35),
}


def contact_stress(solved: SolvedContact, mesh: Mesh, material: Elastic, stress: Floats) -> str:
    contact = solved.contact
    patch = solved.patch
    section = patch.section if isinstance(patch, LinePatch) else _section_of_mesh(contact, patch, mesh, stress)

    figure, panels = canvas.figure(11, 5.6, *_PANELS.values())
    place, plan, crest, cut, centre = panels
    _on_the_part(place, contact, patch, mesh)
    _pressure(figure, plan, patch)
    _along_the_crest(crest, contact, patch)
    _stress_below(figure, cut, section)
    _under_the_centre(centre, contact, section, material)
    for axes, title in zip(panels, _PANELS, strict=True):
        axes.set_title(title, y=1, fontsize=11)
    return canvas.data_url(figure)


def _on_the_part(axes: Axes, contact: Contact, patch: Patch, mesh: Mesh) -> None:
    """The surface and the patch, as the ball sees them."""
    eye = -unit(contact.direction)
    view = np.array([np.cross(contact.major_axis, eye), contact.major_axis, eye])
    reach = max(1.5 * contact.radius, 1.15 * patch.semi_major)
    nodes = (mesh.points[mesh.boundary] - contact.point) @ view.T
    sizes = np.ptp(nodes, axis=1).max(axis=1)
    near = (np.abs(nodes).min(axis=1) < 2 * reach + sizes[:, None]).all(axis=1)
    before_the_eye = nodes[..., 2].min(axis=1) < 1.2 * contact.radius
    shown = nodes[near & before_the_eye]
    draw_surface(axes, shown, np.tile(_GREY, (len(shown), 6, 1)))

    x, y, _ = np.moveaxis((patch.points - contact.point) @ view.T, -1, 0)
    axes.contourf(x, y, patch.pressure, np.linspace(0.02, 1.0001, 12) * patch.peak_pressure, cmap=COLOURS)
    axes.set(xlim=(-reach, reach), ylim=(-1.3 * reach, 1.3 * reach))


def _pressure(figure: Figure, axes: Axes, patch: Patch) -> None:
    image = axes.pcolormesh(patch.x, patch.y, np.ma.masked_equal(patch.pressure.T, 0), cmap=COLOURS, vmin=0)
    axes.set(xlabel="Along the patch, mm", ylabel="Across, mm")
    figure.colorbar(image, ax=axes)


def _along_the_crest(axes: Axes, contact: Contact, patch: Patch) -> None:
    exact = contact.hertz
    turn = np.linspace(0, np.pi, 100)
    crest = np.sin(turn) if isinstance(contact, PointContact) else np.ones_like(turn)
    axes.plot(exact.semi_major * np.cos(turn), exact.peak_pressure * crest, "--", color="gray", label="Hertz")
    axes.plot(patch.x, patch.pressure.max(axis=1), color=LINE, label="Finite elements")
    axes.set(xlabel="Along the patch, mm", ylim=(0, None))
    axes.legend(loc="lower center", fontsize="small")


def _stress_below(figure: Figure, axes: Axes, section: Section) -> None:
    field = axes.contourf(section.across, section.depths, np.ma.masked_invalid(section.von_mises), 14, cmap=COLOURS)
    axes.set(xlabel="Across, mm", ylabel="Depth, mm", ylim=(section.depths.max(), 0))
    figure.colorbar(field, ax=axes)


def _under_the_centre(axes: Axes, contact: Contact, section: Section, material: Elastic) -> None:
    exact = contact.hertz
    semi_major = exact.semi_major if isinstance(contact, PointContact) else _ENDLESS * exact.semi_minor
    on_axis = hertz.axis_stresses(section.depths, semi_major, exact.semi_minor, material.poisson_ratio)
    axes.plot(section.depths, exact.peak_pressure * hertz.von_mises(on_axis), "--", color="gray")
    axes.plot(section.depths, section.von_mises[:, np.abs(section.across).argmin()], color=LINE)
    axes.set(xlabel="Depth, mm", ylim=(0, None))


def _section_of_mesh(contact: Contact, patch: Patch, mesh: Mesh, stress: Floats) -> Section:
    """Across a ball's patch, through its peak."""
    row, column = np.unravel_index(patch.pressure.argmax(), patch.pressure.shape)
    peak = patch.points[row, column]
    down = unit(peak - contact.centre)
    sideways = unit(patch.points[row, -1] - patch.points[row, 0])
    across = patch.semi_minor * np.linspace(-2, 2, 41)
    depths = patch.semi_minor * np.linspace(0, 3, 31)
    # The surface curves away from the ball as the gap does: by the square of the distance, and its curvature.
    sag = across**2 / 2 * (1 / contact.radius - contact.hertz.curvatures[1])
    points = peak + across[:, None] * sideways + (depths[:, None, None] - sag[:, None]) * down
    equivalent = von_mises(probe(mesh, stress, points.reshape(-1, 3)))
    return Section(across, depths, equivalent.reshape(len(depths), len(across)))
