"""The linear problem that the solvers race on: the starter's inner half, held in its bore and loaded at its balls."""

import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from clutchwork import fea
from clutchwork.inputs.design import model_of
from clutchwork.runtime.worker import close_idle_workers, worker
from clutchwork.simulation import cad_jobs
from clutchwork.simulation.resolution import Resolution
from clutchwork.simulation.stress_regions import contact_regions

STEEL = fea.Elastic(210_000, 0.3)
CORES = 2
TOLERANCE = 1e-8


@dataclass(frozen=True)
class Problem:
    """The forces are on corner nodes, which every solver's basis takes alike."""

    points: np.ndarray
    cells: np.ndarray
    held_faces: np.ndarray
    forces: np.ndarray

    @property
    def held(self) -> np.ndarray:
        return np.unique(self.held_faces)


def inner_half(fineness: float) -> Problem:
    analysis = model_of(Path(__file__).parents[1] / "designs" / "starter.toml").analysis
    body = analysis.bodies[0]
    shape = analysis.parts[0].shape
    with worker("cad") as cad, worker("mesh") as mesher:
        sizing = Resolution(fineness, fineness).sizing(body)
        mesh = cad_jobs.mesh_of("inner", shape, cad_jobs.solid_of("inner", shape, cad), sizing, mesher).mesh
    close_idle_workers()
    corners = np.unique(mesh.boundary[:, :3])
    contact = body.cases[0].contacts[0]
    forces = np.zeros_like(mesh.points)
    for region in contact_regions(contact):
        near = corners[np.argsort(region.distances(mesh.points[corners]))[:12]]
        forces[near] = contact.force * region.direction / len(near)
    in_bore = (np.hypot(*mesh.points[mesh.boundary[:, :3], :2].T) < 7.001).all(axis=0)
    return Problem(mesh.points, mesh.cells, mesh.boundary[in_bore], forces)


def ours(problem: Problem) -> tuple[float, np.ndarray, int]:
    """Seconds from the mesh's arrays to the displacements; those; and the iterations."""
    started = time.perf_counter()
    stiffness = fea.linear_elasticity(STEEL).assemble(fea.Basis(fea.Mesh(problem.points, problem.cells)), threads=CORES)
    solution = fea.solve(stiffness, problem.forces, [fea.Fix(problem.held)], tolerance=TOLERANCE)
    return time.perf_counter() - started, solution.displacement, solution.iterations
