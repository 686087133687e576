"""A crowned roller on a meshed body that is symmetric about the roller's middle.

As for a strip, the mesh carries the load over a band. The load along the roller is solved between half-spaces, and
the difference between the mesh's dent under the band and a half-space's is added to the gap until it settles.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from clutchwork.core.arrays import Floats, as_vector, turned
from clutchwork.core.errors import ComputationError
from clutchwork.core.loads import Contact
from clutchwork.core.material import Elastic
from clutchwork.fea.contact.line import Layers, Line, PressedLine, without_pull
from clutchwork.fea.contact.point import ContactSolution
from clutchwork.fea.solver import Solver
from clutchwork.mechanics.hertz import contact_modulus, relief

_SETTLED = 2e-3  # change of load in one round, over the largest
_MOST_ROUNDS = 30


def band_of(contact: Contact) -> float:
    return max(0.15 * contact.radius, 1.2 * contact.hertz.semi_minor)


def press_roller(
    solver: Solver, material: Elastic, contact: Contact, cells: int, other_loads: Callable[[Floats], Floats]
) -> tuple[ContactSolution, PressedLine, Layers]:
    length, band, exact = 2 * contact.hertz.semi_major, band_of(contact), contact.hertz
    layers = Layers(solver.mesh, length / 2 * np.linspace(0, 1, 2 * cells + 1) ** 2, stretched=False)
    across, point = (
        6 * exact.semi_minor * np.linspace(-1, 1, 241),
        np.add(contact.centre, contact.radius * np.array(contact.direction)),
    )
    line = Line(
        point=as_vector(point * [1, 1, 0]),
        normal=contact.direction,
        curvature=exact.curvatures[1] - 1 / contact.radius + 1e-7,
        material=contact.counterpart_material,
        half_width=exact.semi_minor,
        gap=(across, exact.curvatures[1] * across**2 / 2),
        reading=contact.direction,
        drag=contact.drag,
    )
    copies = []
    for angle, factor in ((0.0, 1.0), *contact.others):
        there = replace(line, point=as_vector(turned(line.point, angle)), normal=as_vector(turned(line.normal, angle)))
        halves = sum(layers.shares(there, band, heights) for heights in (layers.middles, length - layers.middles))
        copies.append((halves, factor * turned(np.add(line.normal, line.drag), angle)))
    both, own = (
        layers.dents(exact.semi_minor) / contact_modulus(material, line.material),
        layers.dents(band) / material.plane_strain_modulus,
    )
    gap = relief(1 - 2 * layers.middles / length, getattr(contact, "crown", 0)) @ layers.weights
    correction, loads, displacement = 0 * gap, 0 * gap, None
    for _ in range(_MOST_ROUNDS):
        before, loads = (
            loads,
            without_pull(both, -gap - correction, layers.lengths, layers.lengths, contact.force / 2)[0],
        )
        pushes = np.sum(
            [np.outer(shares @ (layers.weights @ loads), direction) for shares, direction in copies], axis=0
        )
        forces, settled = pushes + other_loads(pushes), np.abs(loads - before).max() < _SETTLED * loads.max()
        solution = solver.solve(forces, guess=displacement, **({} if settled else {"tolerance": 1e-5}))
        if settled:
            return (
                ContactSolution(solution, forces, pushes, ()),
                PressedLine(line, layers.heights, loads, band, pushes),
                layers,
            )
        displacement = solution.displacement
        excess = (displacement @ line.normal) @ copies[0][0] @ layers.weights / 2 - own @ loads
        # What is finer than the band is the mesh's own error, so only an even polynomial of it is kept.
        powers = (1 - 2 * layers.middles[:, None] / length) ** [0, 2, 4]
        basis, scale = layers.weights.T @ powers, layers.lengths**-0.5
        correction = basis @ np.linalg.lstsq(basis * scale[:, None], excess * scale)[0]
    raise ComputationError("the load along the roller did not settle")
