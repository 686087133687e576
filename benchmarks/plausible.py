"""Seeded, plausible helical designs, and a test of their assemblies that shares no code with the builder's own."""

import random
from itertools import combinations
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np

import clutchwork

EXAMPLE = Path(__file__).parents[1] / "designs" / "helical.toml"
_TOUCHING = 2e-4  # mm of overlap that is no more than CAD's tolerance


def plausible_values(seed: int) -> dict[str, Any]:
    """Changes to the example design. Some of them conflict, as a user's would."""
    pick = random.Random(seed)
    ball = pick.choice([3, 4, 5, 6, 8, 10, 12, 16, 20])
    count, pitch = pick.randint(3, 8), round(ball * pick.uniform(4.2, 9))
    mode, angle = pick.choice(["freewheel", "freewheel", "limiter"]), pick.randrange(15, 65, 5)
    return {
        "mode": mode,
        "friction": pick.choice([0, 0.05, 0.1]),
        "load.torque": round(
            ball**2 * count * pitch * pick.uniform(0.1, 1.5) / (1000 if mode == "freewheel" else 15000), 3
        ),
        "balls.diameter": ball,
        "balls.count": count,
        "balls.pitch_diameter": pitch,
        "balls.load_sharing": pick.choice([0.85, 0.9, 1]),
        "groove.profile": pick.choice(["arc", "arc", "gothic", "vee", "rectangular"]),
        "groove.radius": round(ball * pick.uniform(0.51, 0.56), 3),
        "groove.contact_angle": pick.choice([35, 40, 45, 45, 50, 60, 70]),
        "inner.helix_angle": angle,
        "outer.helix_angle": pick.choice([angle, angle, pick.randrange(0, 60, 5)]),
    }


def interferences(design: clutchwork.Design, folder: Path) -> list[str]:
    """What overlaps in the exported assembly."""
    solids: dict[str, cq.Shape] = {}
    for name, child in cq.Assembly.importStep(str(folder / "assembly.step")).objects.items():
        if child.obj is not None:
            solids[name] = child.obj.moved(child.loc)
    balls = {name: solids.pop(name) for name in list(solids) if name.startswith("ball")}
    radius, found = design.values["balls"]["diameter"] / 2, []
    # A boolean of a ball with the groove that it touches is ill-conditioned; a distance is not.
    for name in (min(balls), max(balls)):
        centre = cq.Vertex.makeVertex(*balls[name].Center().toTuple())
        found += [
            f"{name} and {other}" for other, solid in solids.items() if centre.distance(solid) < radius - _TOUCHING
        ]
    extents = {name: _extent(solid) for name, solid in solids.items()}
    for first, second in combinations(solids, 2):
        (a, b), (c, d) = extents[first], extents[second]
        if (np.minimum(b, d) - np.maximum(a, c)).min() > _TOUCHING and solids[first].intersect(
            solids[second]
        ).Volume() > 1e-3:
            found.append(f"{first} and {second}")
    return found


def _extent(solid: cq.Shape) -> tuple[Any, Any]:
    """The least and the largest radius and height of the points along a part's edges."""
    points = np.array(
        [p.toTuple() for edge in solid.Edges() if edge.Length() > 1e-6 for p in edge.positions([0, 0.3, 0.7, 1])]
    )
    cylindrical = np.stack([np.hypot(points[:, 0], points[:, 1]), points[:, 2]], axis=1)
    return cylindrical.min(axis=0), cylindrical.max(axis=0)
