"""Rates the sharp inside corners that an edit made, as if a tool had left its least radius there.

Their own stress has no limit, and the nominal one is read too far away to show a neck between two of them.
"""

import numpy as np

from clutchwork.core.arrays import Floats, Mask, unit
from clutchwork.core.notches import SHARP_RADIUS, Measure, Notches, SharpCorner
from clutchwork.mesh.quality import MeshedSolid
from clutchwork.simulation.notch_stress import MEASURES, estimates

_MOST_OVER_ESTIMATE = 1.3  # what a notch turns out to have, once a mesh resolves it


def read(meshed: MeshedSolid, stress: Floats, in_body: Mask, corner_distance: float) -> dict[Measure, SharpCorner]:
    """The hottest by each measure. Only the nodes `in_body` count."""
    middles, starts, ends = meshed.mesh.points[meshed.new_corners.T]
    if not len(middles):
        return {}
    as_notches = Notches(
        triangles=np.zeros((len(middles), 6), dtype=int),
        places=middles,
        tangents=unit(ends - starts),
        radii=np.full(len(middles), SHARP_RADIUS),
        sizes=np.linalg.norm(ends - starts, axis=1),
        kinds=np.zeros(len(middles), dtype=int),
    )
    hottest = {}
    for measure, estimated in estimates(meshed.mesh, stress, as_notches, in_body, corner_distance).items():
        # A mean over the surroundings hides a web that is far smaller than they are.
        on_the_mesh = MEASURES[measure](stress[meshed.new_corners]).max(axis=1)
        values = np.maximum(_MOST_OVER_ESTIMATE * estimated, on_the_mesh)
        hottest[measure] = SharpCorner(float(values.max()), middles[values.argmax()])
    return hottest
