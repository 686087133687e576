"""Contact between two half-planes on equal cells, and the stress below. See Johnson, Contact Mechanics, chapter 2."""

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError


class BeyondGridError(ComputationError):
    """A patch reaches the end of its cells."""


def forces_across(offsets: Floats, gap: Floats, load: float, modulus: float) -> Floats:
    """The forces on the cells at these `offsets` that close the `gap` and add up to `load`, all for each mm of line.

    A pressure p deflects the two surfaces together by −(2/πE*)·∫ p·ln|distance|, with E* the contact's `modulus`.
    """
    forces = np.zeros(len(offsets))
    if load <= 0:
        return forces
    cell = offsets[1] - offsets[0]
    distances = offsets[:, None] - offsets

    def integral(edge: Floats) -> Floats:
        return edge * np.log(np.abs(edge))

    compliance = 2 / (np.pi * modulus * cell) * (integral(distances - cell / 2) - integral(distances + cell / 2))
    touching = np.ones(len(offsets), dtype=bool)
    while True:
        ones = np.ones(touching.sum())
        system = np.block([[compliance[touching][:, touching], -ones[:, None]], [ones, 0]])
        *found, _approach = np.linalg.solve(system, np.r_[-gap[touching], load])
        forces[touching] = found
        if forces.min() >= 0:
            break
        touching &= forces > 0
        forces[~touching] = 0
    if forces[0] or forces[-1]:
        raise BeyondGridError("a line contact spreads far beyond Hertz's width, which is beyond this contact model")
    return forces


def unit_stresses(cells: Floats, across: Floats, depths: Floats, friction: float, poisson_ratio: float) -> Floats:
    """The stress (depths, across, cells, 6) of a force of one on each cell, with its friction, in plane strain.

    Its axes run across the line, down, and along it. The formulas are those for an even traction, in section 2.5. Seen
    from a point, the cell's edges lie at the complex places z₁ and z₂; they need only the angle between those, the
    ratio of their sizes, and their doubled angles.
    """
    size = cells[1] - cells[0]
    middle = across[:, None] - cells + 1j * depths[:, None, None]
    right = middle - size / 2
    left = middle + size / 2
    angle = 2 * np.angle(right / left)
    doubled = right / right.conj() - left / left.conj()

    sideways = -angle - doubled.imag + friction * (4 * np.log(np.abs(right / left)) - doubled.real)
    down = -angle + doubled.imag + friction * doubled.real
    along = poisson_ratio * (sideways + down)
    shear = doubled.real - friction * (angle + doubled.imag)
    none = np.zeros_like(down)
    return np.stack([sideways, down, along, shear, none, none], axis=-1) / (2 * np.pi * size)
