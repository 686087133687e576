"""A linear-elastic solver for quadratic tetrahedra, with contact. It works alone, on any such mesh.

The names listed here are the public ones.
"""

from ..core.material import Elastic
from ..core.tet10 import Mesh
from .basis import Basis, SurfaceBasis
from .constraints import Fix
from .contact import press
from .forms import BilinearForm, LinearForm, ddot, div, dot, linear_elasticity, sym_grad
from .grids import Ball
from .solver import Solver, solve
from .stress import nodal_stress, probe, von_mises

__all__ = [
    "Ball",
    "Basis",
    "BilinearForm",
    "Elastic",
    "Fix",
    "LinearForm",
    "Mesh",
    "Solver",
    "SurfaceBasis",
    "ddot",
    "div",
    "dot",
    "linear_elasticity",
    "nodal_stress",
    "press",
    "probe",
    "solve",
    "sym_grad",
    "von_mises",
]
