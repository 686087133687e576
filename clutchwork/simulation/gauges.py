"""Reads the stress round a gauge's circle, to be set beside a ring or plate formula."""

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import Gauge
from clutchwork.core.solved import GaugeReading
from clutchwork.core.tet10 import Mesh
from clutchwork.fea.stress import as_tensor, probe

_POINTS = 360


def read(gauge: Gauge, mesh: Mesh, stress: Floats) -> GaugeReading:
    """Where the circle leaves the part, as in a keyway, its values are NaN and do not count."""
    angles = np.linspace(0, 2 * np.pi, _POINTS, endpoint=False)
    radial = np.stack([np.cos(angles), np.sin(angles), np.zeros(_POINTS)], axis=1)
    tensors = as_tensor(probe(mesh, stress, gauge.radius * radial + [0, 0, gauge.height]))
    face, direction = gauge.axes(radial)
    values = np.einsum("ni,nij,nj->n", face, tensors, direction)
    size = abs(np.nanmean(values)) if gauge.mean else np.nanmax(np.abs(values))
    return GaugeReading(float(size), values)
