"""The textbook's formula, which is recalled and not confirmed, for F = 2000 N on a circle of 60 mm at 45°."""

from collections.abc import Iterator
from math import atan, pi, tan

import numpy as np

from clutchwork.core.verification_results import Case
from clutchwork.couplings.detent import statics

_FORCE = 2000.0
_RADIUS = 30.0


def references() -> Iterator[Case]:
    for friction in (0, 0.1):
        by_the_book = _FORCE * _RADIUS / (tan(pi / 4 - atan(friction)) - friction) / 1000
        holes = statics.forces(np.array([pi / 4]), np.array([_FORCE]), friction).holes.item()
        yield Case.judged(f"detent, f = {friction}: trip torque", by_the_book, holes * _RADIUS / 1000, tolerance=0.001)
