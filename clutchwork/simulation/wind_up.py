"""The elastic twist of a part between its balls and its supports."""

from collections.abc import Sequence

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Contact
from clutchwork.core.patches import Patch, PointPatch
from clutchwork.core.solved import WindUp
from clutchwork.fea.contact.solution import ContactSolution
from clutchwork.fea.linalg.rigid_motions import rigid_motions
from clutchwork.fea.solver import Solver
from clutchwork.simulation.stress_regions import ContactRegion, contact_regions
from clutchwork.simulation.supports import Supports

_TOLERANCE = 1e-4  # the work's error is of the order of its square
_SHELL = 0.7, 1.1  # the material that carries a ball along, in reaches of its region: clear of the dent, but close


def wind_up(solver: Solver, supports: Supports, contacts: Sequence[Contact], pressed: ContactSolution[Patch]) -> WindUp:
    """From the work of the balls' normal forces: spin, friction and springs move a part, but do not wind it up.

    The mesh is too coarse under the other balls to show their deflection. So each ball travels with the rigid motion
    of the material round it, plus the first ball's approach δ. By Hertz δ grows as the force to the power 2/3, so a
    ball with the share s of the force F does the work F·δ·s^(5/3).
    """
    points = solver.mesh.points
    reactions = supports.reactions(pressed.normal_forces)
    forces = pressed.normal_forces + reactions
    displacement = solver.solve(forces, tolerance=_TOLERANCE, guess=pressed.solution.displacement).displacement

    work_of_body = float((reactions * displacement).sum())
    work_of_contacts = 0.0
    for contact, patch in zip(contacts, pressed.patches, strict=True):
        assert isinstance(patch, PointPatch), "only a ball's approach is known"
        shares = np.array([share for _, share in contact.repeats])
        travels = [travel_of(region, points, displacement) for region in contact_regions(contact)]
        mean_deflection = (patch.nodal_forces * displacement).sum() / contact.force
        approach = mean_deflection - travels[0] + patch.closure
        work_of_body += contact.force * float(shares @ travels)
        work_of_contacts += contact.force * float(approach * (shares ** (5 / 3)).sum())
    torque = abs(float(np.cross(points, pressed.normal_forces)[:, 2].sum()))
    return WindUp(torque, work_of_body, work_of_contacts)


def travel_of(region: ContactRegion, points: Floats, displacement: Floats) -> float:
    """How far the material round a contact moves along its load line, as a rigid body."""
    inner, outer = _SHELL
    distances = np.linalg.norm(points - region.place, axis=1) / region.reach
    shell = (distances > inner) & (distances < outer)
    motions = rigid_motions(points[shell], region.place, 1).reshape(-1, 6)
    translation = np.linalg.lstsq(motions, displacement[shell].ravel())[0][:3]
    return float(translation @ region.direction)
