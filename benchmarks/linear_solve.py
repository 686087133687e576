"""Assembly plus solve at about 200,000 unknowns, beside CalculiX, NGSolve and scikit-fem, on two cores.

Each time runs from the mesh in memory to the displacements. CalculiX can only be run on files, so the
time that it takes to read its deck is measured apart and taken off. Our kernels are compiled beforehand.
"""

import argparse
import json
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import calculix
import numpy as np
from problem import CORES, STEEL, TOLERANCE, Problem, inner_half, ours

from clutchwork import fea
from clutchwork.fea.linalg.rigid_motions import extent, rigid_motions
from clutchwork.mesh.decks import write_deck

_AGREEMENT = 1e-3
# This solver stops at a residual of its own choosing, short of CalculiX's direct answer. Its time still counts.
_STOPS_EARLY = {"CalculiX, iterative Cholesky": 1e-2}
_FINENESS = 1.4
_REPEATS = 3  # of any solver that takes under ten seconds; the best run counts

Timed = tuple[float, np.ndarray]


def with_calculix(solver: str, problem: Problem) -> Timed:
    held = [(node, direction, 0.0) for node in problem.held for direction in range(3)]
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "job.inp")
        write_deck(deck, fea.Mesh(problem.points, problem.cells), STEEL, problem.forces, held, solver)
        text = deck.read_text().replace("*EL FILE\nS\n", "")
        deck.write_text(text.partition("*STEP")[0])
        reading = calculix.run(deck)
        deck.write_text(text)
        return calculix.run(deck) - reading, calculix.read(deck, "DISP")[1]


def with_ngsolve(direct: bool, problem: Problem) -> Timed:
    import ngsolve as ng
    from netgen import meshing

    corners = np.unique(problem.cells[:, :4])
    order = np.r_[corners, np.setdiff1d(np.arange(len(problem.points)), corners)]
    rank = np.argsort(order).astype(np.int32)
    geometry = meshing.Mesh(dim=3)
    geometry.AddPoints(problem.points[order])
    geometry.AddElements(
        3, geometry.AddRegion("steel", 3), rank[problem.cells[:, [0, 2, 1, 3, 6, 4, 7, 5, 9, 8]]].copy(order="C")
    )
    geometry.AddElements(
        2, geometry.AddRegion("bore", 2), rank[problem.held_faces[:, [0, 1, 2, 4, 5, 3]]].copy(order="C")
    )
    mesh = ng.Mesh(geometry)
    ng.ngsglobals.msg_level = 0
    ng.SetNumThreads(CORES)
    started = time.perf_counter()
    with ng.TaskManager():
        space = ng.VectorH1(mesh, order=2, dirichlet="bore")
        u, v = space.TnT()
        shear = ng.InnerProduct(ng.Sym(ng.Grad(u)), ng.Sym(ng.Grad(v)))
        energy = 2 * STEEL.shear_modulus * shear + STEEL.lame * ng.div(u) * ng.div(v)
        matrix = ng.BilinearForm(energy * ng.dx).Assemble().mat
        load = ng.GridFunction(space)
        found = ng.GridFunction(space)
        load.vec.FV().NumPy().reshape(3, -1)[:, : len(corners)] = problem.forces[corners].T
        if direct:
            found.vec.data = matrix.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load.vec
        else:
            cycle = _two_level_cycle(matrix, np.array(list(space.FreeDofs())).reshape(3, -1), len(corners))
            found.vec.data = ng.CGSolver(matrix, cycle, tol=TOLERANCE, maxiter=1000) * load.vec
    seconds = time.perf_counter() - started
    displacement = np.full_like(problem.points, np.nan)
    displacement[corners] = found.vec.FV().NumPy().reshape(3, -1)[:, : len(corners)].T
    return seconds, displacement


def _two_level_cycle(matrix: Any, free: np.ndarray, corners: int) -> Any:
    """Our own method from NGSolve's parts, which is several times as fast here as its BDDC or its multigrid."""
    import ngsolve as ng

    count = free.shape[1]
    on_corners = ng.BitArray((free & (np.arange(count) < corners)).ravel().tolist())
    coarse = matrix.Inverse(on_corners, inverse="sparsecholesky")
    blocks = [[k, k + count, k + 2 * count] for k in np.flatnonzero(free[0]).tolist()]
    smoother = matrix.CreateBlockSmoother(blocks, parallel=True)

    class Cycle(ng.BaseMatrix):
        def Shape(self) -> Any:
            return matrix.shape

        def CreateVector(self, column: bool) -> Any:
            return matrix.CreateVector(column)

        def Mult(self, right: Any, x: Any) -> None:
            x[:] = 0
            smoother.Smooth(x, right)
            x.data += coarse * (right - matrix * x)
            smoother.SmoothBack(x, right)

    return Cycle()


def with_scikit_fem(problem: Problem) -> Timed:
    import pyamg
    import skfem
    from scipy.spatial import KDTree
    from skfem.models.elasticity import linear_elasticity

    mesh = skfem.MeshTet2(problem.points.T.copy(), problem.cells.T.copy())
    started = time.perf_counter()
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
    node = KDTree(problem.points).query(basis.doflocs.T[::3])[1]
    free = np.flatnonzero(~np.isin(node, problem.held).repeat(3))
    matrix = linear_elasticity(STEEL.lame, STEEL.shear_modulus).assemble(basis)[free][:, free].tobsr((3, 3))
    motions = rigid_motions(problem.points[node], *extent(problem.points)).reshape(-1, 6)[free]
    multigrid = pyamg.smoothed_aggregation_solver(matrix, B=motions, improve_candidates=None)
    found = np.zeros(basis.N)
    found[free] = multigrid.solve(problem.forces[node].ravel()[free], tol=TOLERANCE, accel="cg", maxiter=1000)
    return time.perf_counter() - started, found.reshape(-1, 3)[np.argsort(node)]


PEERS: dict[str, Callable[[Problem], Timed]] = {
    "CalculiX, iterative Cholesky": partial(with_calculix, "ITERATIVE CHOLESKY"),
    "CalculiX, SPOOLES": partial(with_calculix, "SPOOLES"),
    "NGSolve, two-level CG": partial(with_ngsolve, False),
    "NGSolve, sparse Cholesky": partial(with_ngsolve, True),
    "scikit-fem with pyamg": with_scikit_fem,
}


def best_of(solver: Callable[[Problem], tuple], problem: Problem) -> tuple:
    first = solver(problem)
    return min([first, *(solver(problem) for _ in range(_REPEATS - 1 if first[0] < 10 else 0))], key=lambda run: run[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--only", default="", help="only the peers whose names hold this")
    arguments = parser.parse_args()
    problem = inner_half(_FINENESS)
    ours(problem)
    seconds, displacement, iterations = best_of(ours, problem)
    log = partial(print, file=sys.stderr if arguments.json else sys.stdout, flush=True)
    log(f"{problem.points.size:,} unknowns\n{'Clutchwork':30} {seconds:6.2f} s  {iterations} iterations")
    peers = {}
    for name, solver in PEERS.items():
        if arguments.only in name:
            theirs, found = best_of(solver, problem)
            difference = float(np.nanmax(np.abs(found - displacement)) / np.abs(displacement).max())
            peers[name] = {"seconds": theirs, "difference": difference}
            log(f"{name:30} {theirs:6.2f} s  differs by {difference:.1e}")
    speedup = min(peer["seconds"] for peer in peers.values()) / seconds
    agree = all(peer["difference"] < _STOPS_EARLY.get(name, _AGREEMENT) for name, peer in peers.items())
    log(f"{speedup:.1f} times as fast as the fastest peer; the answers {'agree' if agree else 'DO NOT agree'}")
    if arguments.json:
        print(
            json.dumps(
                {
                    "unknowns": problem.points.size,
                    "seconds": seconds,
                    "peers": peers,
                    "agree": agree,
                    "speedup": speedup,
                }
            )
        )
    sys.exit(0 if agree else 1)


if __name__ == "__main__":
    main()
