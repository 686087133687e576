"""The two ways in which a mesh answers the line solver: factorised for all loads at once, or solved for each."""

from collections.abc import Iterable, Sequence

import numpy as np
import scipy.sparse as sparse

from clutchwork.core.arrays import Floats, Vector
from clutchwork.core.material import Elastic
from clutchwork.fea.contact.line import FreeMotion, LoadedBody
from clutchwork.fea.contact.solution import OtherLoads
from clutchwork.fea.contact.stations import ALONG, Line, Stations
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.solver import Solver

_ROUGH_TOLERANCE = 1e-5  # of the solves before the load has settled
_SMOOTH_POWERS = [0, 2, 4]


class CyclicBody:
    """One pitch of a body that repeats round the z axis, and is free to turn about it. The overlaps set the forces.

    Its matrix is factorised, so its whole compliance is known, and there is no excess. `other_loads` are nodal.
    """

    def __init__(
        self, solver: CyclicSolver, material: Elastic, stations: Stations, lines: Sequence[Line], other_loads: Floats
    ) -> None:
        self.material = material
        self.stations = stations
        self.lines = lines
        self._solver = solver
        self._other_loads = other_loads
        self._shares = [stations.nodal_shares(line, stations.middles) @ stations.weights for line in lines]
        self._tractions = self._along(line.traction for line in lines)
        self._turning = np.cross(ALONG, solver.mesh.points).ravel()
        readings = self._along(line.reading for line in lines)

        self._under_unit_loads = solver.solve(self._tractions.toarray())
        self._under_other_loads = solver.solve(other_loads.ravel())
        self.compliance: Floats = readings.T @ self._under_unit_loads
        self.initial_deflection: Floats = readings.T @ self._under_other_loads
        self.free_motion = FreeMotion(
            opening=self._turning @ readings, resultant=self._turning @ self._tractions, total=0.0
        )

    def excess_deflection(self, loads: Floats) -> Floats:
        return np.zeros_like(loads)

    def under(self, loads: Floats, travel: float) -> LoadedBody:
        displacement = self._under_unit_loads @ loads + self._under_other_loads + travel * self._turning
        contact_forces = (self._tractions @ loads).reshape(-1, 3)
        forces = contact_forces + self._other_loads
        return LoadedBody(
            solution=self._solver.solution(displacement.reshape(-1, 3), forces),
            forces=forces,
            contact_forces=contact_forces,
            normal_forces=(self._along(line.normal for line in self.lines) @ loads).reshape(-1, 3),
        )

    def _along(self, directions: Iterable[Vector | Floats]) -> sparse.csr_array:
        """The flattened nodal forces of a unit load at each station, along its line's direction."""
        blocks = [
            sparse.kron(sparse.csr_array(shares), np.array(direction)[:, None])
            for shares, direction in zip(self._shares, directions, strict=True)
        ]
        return sparse.csr_array(sparse.hstack(blocks))


class WholeBody:
    """A body that is symmetric about the middle of one line, which is pressed on it with `force`.

    `copies` are further lines that carry the same load: each a turn about the z axis, and a factor. The mesh is too
    large to factorise, so a half-space stands for its compliance, and each round solves it for the excess.
    """

    def __init__(
        self,
        solver: Solver,
        material: Elastic,
        stations: Stations,
        line: Line,
        *,
        force: float,
        copies: Sequence[tuple[float, float]],
        other_loads: OtherLoads,
    ) -> None:
        self.material = material
        self.stations = stations
        self.lines: Sequence[Line] = (line,)
        self._solver = solver
        self._line = line
        self._other_loads = other_loads
        self._last_displacement: Floats | None = None
        self._own_shares = self._shares_of(line)
        self._pressing = [(line, self._own_shares)]
        for angle, factor in copies:
            copy = line.turned(angle)
            self._pressing.append((copy, factor * self._shares_of(copy)))

        self.compliance = stations.half_space_compliance(line.band) / material.plane_strain_modulus
        self.initial_deflection = np.zeros_like(stations.lengths)
        self.free_motion = FreeMotion(opening=stations.lengths, resultant=stations.lengths, total=force / 2)

    def excess_deflection(self, loads: Floats) -> Floats:
        contact_forces = self._contact_forces(loads)
        forces = contact_forces + self._other_loads(contact_forces)
        solution = self._solver.solve(forces, guess=self._last_displacement, tolerance=_ROUGH_TOLERANCE)
        self._last_displacement = solution.displacement
        of_both_halves = (solution.displacement @ self._line.normal) @ self._own_shares @ self.stations.weights
        return self._smoothed(of_both_halves / 2 - self.compliance @ loads)

    def under(self, loads: Floats, travel: float) -> LoadedBody:
        """The travel is the other body's, and leaves this one where it is."""
        contact_forces = self._contact_forces(loads)
        forces = contact_forces + self._other_loads(contact_forces)
        cell_forces = self.stations.weights @ loads
        return LoadedBody(
            solution=self._solver.solve(forces, guess=self._last_displacement),
            forces=forces,
            contact_forces=contact_forces,
            normal_forces=np.sum([np.outer(shares @ cell_forces, line.normal) for line, shares in self._pressing], 0),
        )

    def _shares_of(self, line: Line) -> sparse.csr_array:
        """Each node's share of a force on each cell, and on its mirror image."""
        stations = self.stations
        mirrored = stations.line_length - stations.middles
        return stations.nodal_shares(line, stations.middles) + stations.nodal_shares(line, mirrored)

    def _contact_forces(self, loads: Floats) -> Floats:
        cell_forces = self.stations.weights @ loads
        return np.sum([np.outer(shares @ cell_forces, line.traction) for line, shares in self._pressing], 0)

    def _smoothed(self, deflection: Floats) -> Floats:
        """What is finer than the band is the mesh's own error, so only an even polynomial of it is kept."""
        stations = self.stations
        polynomials = stations.weights.T @ stations.from_middle[:, None] ** _SMOOTH_POWERS
        scale = stations.lengths**-0.5
        return polynomials @ np.linalg.lstsq(polynomials * scale[:, None], deflection * scale)[0]
