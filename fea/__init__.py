"""A linear-elastic solver for quadratic tetrahedra, with contact. It works alone, on any such mesh.

The names listed here are the public ones.
"""

from clutchwork.core.material import Elastic
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.basis import Basis, SurfaceBasis
from clutchwork.fea.constraints import Fix
from clutchwork.fea.contact.ball import Ball
from clutchwork.fea.contact.point import press
from clutchwork.fea.forms import BilinearForm, LinearForm, ddot, div, dot, linear_elasticity, sym_grad
from clutchwork.fea.solver import Solver, solve
from clutchwork.fea.stress import nodal_stress, probe, von_mises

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
