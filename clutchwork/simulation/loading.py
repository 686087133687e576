"""The nodal loads of a load case, apart from those of the contacts that it resolves."""

import numpy as np

from clutchwork.core.arrays import Floats, Mask, contact_axes, turned, unit
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Contact, LineContact, LoadCase
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.body_forces import centrifugal_forces
from clutchwork.fea.contact.pressure_grid import CylinderGrid, PressureGrid
from clutchwork.fea.contact.rays import cast
from clutchwork.simulation.supports import Supports, spread_force

_POINTS_ALONG_A_LINE = 200
_ASTRAY = 0.05  # the distance from the surface, over the radius, that shows a push to be in the wrong place


class Loading:
    """Spread forces, pushes and spin, and the reactions of the `supports`. `density` is in kg/m³."""

    def __init__(self, mesh: Mesh, case: LoadCase, density: float, supports: Supports) -> None:
        self._mesh = mesh
        self._supports = supports
        self._on_surface = np.zeros_like(mesh.points)
        for face, force in case.spread:
            self._on_surface += spread_force(mesh, face, force, supports.tolerance)
        for push in case.pushes:
            self._on_surface += push_forces(mesh, push)
        self._given: Floats = self._on_surface
        if case.speed:
            self._given = self._on_surface + centrifugal_forces(mesh, density, case.speed)

    def other_loads(self, contact_forces: Floats) -> Floats:
        """All but the contacts' own nodal forces. With those, they balance."""
        return self._given + self._reactions(contact_forces)

    def free_nodes(self, contact_forces: Floats) -> Mask:
        """The nodes whose surface carries neither load nor support."""
        loaded = np.any(contact_forces + self._on_surface + self._reactions(contact_forces) != 0, axis=1)
        # An even pressure puts no force on a face's corners, so its mid-side nodes tell whether it is loaded.
        faces = self._mesh.boundary
        loaded[faces[loaded[faces[:, 3:]].any(axis=1)]] = True
        return np.asarray(~loaded)

    def _reactions(self, contact_forces: Floats) -> Floats:
        return self._supports.reactions(contact_forces + self._given)


def push_forces(mesh: Mesh, push: Contact) -> Floats:
    """Nodal forces of a contact's resultant, spread over the middle of its patch or along its line."""
    grid = _grid_of(push)
    normal = unit(push.direction)
    forces = np.zeros_like(mesh.points)
    for angle, share in push.repeats:
        footprint = cast(mesh, grid.turned(angle))
        if not np.abs(footprint.gap).min() < _ASTRAY * push.radius:  # a coarse face may bulge into part of the patch
            raise ComputationError(f"the {push.counterpart} at {push.centre} does not touch the part '{push.part}'")
        weights = footprint.loading.sum(axis=1).reshape(-1, 3) @ turned(normal, angle)
        resultant = share * push.force * turned(normal + push.drag, angle)
        forces += np.outer(weights / weights.sum(), resultant)
    return forces


def _grid_of(push: Contact) -> PressureGrid:
    centre = np.array(push.centre)
    axes = contact_axes(push.direction, push.major_axis)
    width = push.hertz.semi_minor
    if isinstance(push, LineContact):
        cell = push.length / _POINTS_ALONG_A_LINE, width
        return CylinderGrid(centre, push.radius, axes, cell, shape=(_POINTS_ALONG_A_LINE, 1))
    return PressureGrid(centre, push.radius, axes, cell=(width / 2, width / 2), shape=(3, 3))
