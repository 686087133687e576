"""The report's pictures, as data URLs."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import TriMesh
from matplotlib.colors import Normalize
from matplotlib.tri import Triangulation

from ..core import tri6
from ..core.arrays import Floats, unit
from ..core.loads import BallContact
from ..core.results import Torque
from ..core.tet10 import Mesh
from ..fea.bodies import SolvedBody
from ..fea.grids import Patch, Section
from ..fea.stress import probe, von_mises
from ..fea.zones import contact_points
from . import canvas
from .canvas import COLOURS, LINE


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
        _draw_surface(axes, mesh, colours, eye, case.hot_spots[0])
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
        contact.roller_length is None
        and abs(axial) > 0.6 * abs(radial)
        and np.ptp(solved.mesh.points[:, 0]) > 10 * contact.radius
    ):
        end, side = -np.sign(axial), -0.5 * np.sign(radial)  # a groove in a face
    else:
        end, side = (-0.5, 1) if radial < 0 else (-1.4, -1)
    return unit(side * outward + end * up), unit(-0.6 * outward - np.sign(end) * up)


def _draw_surface(axes: Axes, mesh: Mesh, colours: Floats, eye: Floats, mark: Floats) -> None:
    """Paints the faces that are turned to the eye, from the furthest to the nearest."""
    up = unit(np.cross(eye, [0, 0, 1]))
    view = np.array([np.cross(up, eye), up, eye])
    nodes = mesh.points[mesh.boundary] @ view.T
    normals = unit(tri6.area_vectors(nodes, tri6.NODES))
    light = 0.45 + 0.55 * np.clip(normals @ unit([-0.35, 0.5, 0.8]), 0, 1)
    shaded = colours[mesh.boundary]
    shaded[..., :3] = (0.15 + 0.85 * shaded[..., :3]) * light[..., None]
    corners, shaded = nodes[:, tri6.QUARTERS].reshape(-1, 3, 3), shaded[:, tri6.QUARTERS].reshape(-1, 3, 4)
    seen = np.flatnonzero(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] > 0)
    seen = seen[np.argsort(corners[seen, :, 2].mean(axis=1))]
    x, y, _ = corners[seen].reshape(-1, 3).T
    triangles = Triangulation(x, y, np.arange(len(x)).reshape(-1, 3))
    axes.add_collection(TriMesh(triangles, facecolors=shaded[seen].reshape(-1, 4)))
    axes.plot(*(view @ mark)[:2], "o", markersize=13, markerfacecolor="none", color="magenta", markeredgewidth=2)
    margin = 0.03 * np.ptp(x)
    axes.set(xlim=(x.min() - margin, x.max() + margin), ylim=(y.min() - margin, y.max() + margin), aspect="equal")
    axes.set_axis_off()


def contact_stress(contact: BallContact, patch: Patch, mesh: Mesh, stress: Floats) -> str:
    """The patch, the pressure along it beside Hertz's, and the stress in a section across it."""
    boxes = (0.065, 0.15, 0.235, 0.75), (0.43, 0.15, 0.22, 0.75), (0.72, 0.15, 0.25, 0.75)
    figure, (plan, line, section) = canvas.figure(11.5, 3.3, *boxes)
    image = plan.pcolormesh(patch.x, patch.y, np.ma.masked_equal(patch.pressure.T, 0), cmap=COLOURS, vmin=0)
    plan.set(xlabel="Along the patch, mm", ylabel="Across, mm")
    plan.set_title("Pressure, MPa", y=1)
    figure.colorbar(image, ax=plan)

    a, turn = contact.hertz.semi_major, np.linspace(0, np.pi, 100)
    crest = np.sin(turn) if contact.roller_length is None else np.ones_like(turn)
    line.plot(a * np.cos(turn), contact.hertz.peak_pressure * crest, "--", color="gray", label="Hertz")
    line.plot(patch.x, patch.pressure.max(axis=1), color=LINE, label="Finite elements")
    line.set(xlabel="Along the patch, mm", ylim=(0, None))
    line.set_title("Pressure along its crest, MPa", y=1)
    line.legend(loc="lower center", fontsize="small")

    below = patch.section or _section(contact, patch, mesh, stress)
    z = below.depths
    image2 = section.contourf(below.across, z, np.ma.masked_invalid(below.von_mises), 14, cmap=COLOURS)
    section.set(xlabel="Across, mm", ylabel="Depth, mm", ylim=(z[-1], 0))
    section.set_title("von Mises stress below, MPa", y=1)
    figure.colorbar(image2, ax=section)
    return canvas.data_url(figure)


def _section(contact: BallContact, patch: Patch, mesh: Mesh, stress: Floats) -> Section:
    along, across = np.unravel_index(patch.pressure.argmax(), patch.pressure.shape)
    down = unit(patch.points[along, across] - contact.centre)
    sideways = unit(patch.points[along, -1] - patch.points[along, 0])
    x, z = patch.semi_minor * np.linspace(-2, 2, 45), patch.semi_minor * np.linspace(0, 3, 35)
    angle = x[:, None] / contact.radius
    directions = down * np.cos(angle) + sideways * np.sin(angle)
    points = contact.centre + (contact.radius + z[:, None, None]) * directions
    return Section(x, z, von_mises(probe(mesh, stress, points.reshape(-1, 3))).reshape(len(z), len(x)))
