"""One contact's picture: where it lies, its pressure beside Hertz's, and the stress below it."""

import numpy as np
from matplotlib.axes import Axes

from clutchwork.core.arrays import Floats, unit
from clutchwork.core.loads import Contact, LineContact, PointContact
from clutchwork.core.material import Elastic
from clutchwork.core.patches import Patch, Section
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import probe, von_mises
from clutchwork.mechanics import hertz
from clutchwork.report import canvas
from clutchwork.report.canvas import COLOURS, LINE
from clutchwork.report.surfaces import draw_surface

_GREY = np.array([0.8, 0.83, 0.87, 1.0])


def contact_stress(contact: Contact, patch: Patch, mesh: Mesh, material: Elastic, stress: Floats) -> str:
    top, bottom = ([(x, y, width, 0.35) for x, width in row] for y, row in (
        (0.59, ((0.37, 0.27), (0.74, 0.24))), (0.09, ((0.37, 0.27), (0.74, 0.24)))))  # fmt: skip
    figure, (place, plan, line, section, depth) = canvas.figure(11, 5.6, (0, 0.05, 0.29, 0.86), *top, *bottom)
    _on_the_part(place, contact, patch, mesh)
    image = plan.pcolormesh(patch.x, patch.y, np.ma.masked_equal(patch.pressure.T, 0), cmap=COLOURS, vmin=0)
    plan.set(xlabel="Along the patch, mm", ylabel="Across, mm")
    figure.colorbar(image, ax=plan)
    exact, turn = contact.hertz, np.linspace(0, np.pi, 100)
    crest = np.sin(turn) if isinstance(contact, PointContact) else np.ones_like(turn)
    line.plot(exact.semi_major * np.cos(turn), exact.peak_pressure * crest, "--", color="gray", label="Hertz")
    line.plot(patch.x, patch.pressure.max(axis=1), color=LINE, label="Finite elements")
    line.set(xlabel="Along the patch, mm", ylim=(0, None))
    line.legend(loc="lower center", fontsize="small")
    below = patch.section or _section(contact, patch, mesh, stress)
    z = below.depths
    field = section.contourf(below.across, z, np.ma.masked_invalid(below.von_mises), 14, cmap=COLOURS)
    section.set(xlabel="Across, mm", ylabel="Depth, mm", ylim=(z[-1], 0))
    figure.colorbar(field, ax=section)
    slender = exact.semi_major if isinstance(contact, PointContact) else 300 * exact.semi_minor
    on_axis = hertz.von_mises(hertz.axis_stresses(z, slender, exact.semi_minor, material.poisson_ratio))
    depth.plot(z, exact.peak_pressure * on_axis, "--", color="gray")
    depth.plot(z, below.von_mises[:, np.abs(below.across).argmin()], color=LINE)
    depth.set(xlabel="Depth, mm", ylim=(0, None))
    titles = (
        "The patch on the part",
        "Pressure, MPa",
        "Pressure along its crest, MPa",
        "von Mises stress below, MPa",
        "The same under its centre, MPa",
    )
    for axes, title in zip((place, plan, line, section, depth), titles, strict=True):
        axes.set_title(title, y=1, fontsize=11)
    return canvas.data_url(figure)


def _on_the_part(axes: Axes, contact: Contact, patch: Patch, mesh: Mesh) -> None:
    """As the ball sees it."""
    middle = np.add(contact.centre, contact.radius * np.array(contact.direction))
    eye, reach = -unit(contact.direction), max(1.5 * contact.radius, 1.15 * patch.semi_major)
    view = np.array([np.cross(contact.major_axis, eye), contact.major_axis, eye])
    nodes = (mesh.points[mesh.boundary] - middle) @ view.T
    sizes = np.ptp(nodes, axis=1).max(axis=1)
    near = (np.abs(nodes).min(axis=1) < 2 * reach + sizes[:, None]).all(axis=1) & (
        nodes[..., 2].min(axis=1) < 1.2 * contact.radius
    )
    draw_surface(axes, nodes[near], np.tile(_GREY, (near.sum(), 6, 1)))
    x, y, _ = np.moveaxis((patch.points - middle) @ view.T, -1, 0)
    axes.contourf(x, y, patch.pressure, np.linspace(0.02, 1.0001, 12) * patch.peak_pressure, cmap=COLOURS)
    axes.set(xlim=(-reach, reach), ylim=(-1.3 * reach, 1.3 * reach))


def _section(contact: Contact, patch: Patch, mesh: Mesh, stress: Floats) -> Section:
    along, across = np.unravel_index(patch.pressure.argmax(), patch.pressure.shape)
    point, axis = patch.points[along, across], np.array(contact.major_axis) * (isinstance(contact, LineContact))
    centre = contact.centre + axis * ((point - contact.centre) @ axis)
    down, sideways = unit(point - centre), unit(patch.points[along, -1] - patch.points[along, 0])
    x, z = patch.semi_minor * np.linspace(-2, 2, 41), patch.semi_minor * np.linspace(0, 3, 31)
    # The surface curves away from the ball as the gap does: by the square of the distance, and its curvature.
    sag = x**2 / 2 * (1 / contact.radius - contact.hertz.curvatures[1])
    points = point + x[:, None] * sideways + (z[:, None, None] - sag[:, None]) * down
    return Section(x, z, von_mises(probe(mesh, stress, points.reshape(-1, 3))).reshape(len(z), len(x)))
