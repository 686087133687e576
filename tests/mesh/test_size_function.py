"""The sizes that Gmsh is given, against distances that are found by sampling."""

import numpy as np
import pytest
from pytest import approx

from clutchwork.core.loads import Rod, Zone
from clutchwork.mesh.size_function import size_at, table_of
from clutchwork.mesh.sizing import Arc, Sizing

GROWTH = 0.4
SHARES = np.linspace(-1, 1, 4001)[:, None]


def size(hints, point, otherwise=1e3):
    table = table_of(Sizing(largest=1e3, growth=GROWTH, hints=hints))
    return size_at.ctypes(3, 1, *point, otherwise, table.ctypes.data_as(size_at.ctypes.argtypes[-1]))


ARC = Arc((1, 2, 3), ball_radius=4, direction=(0.6, 0, 0.8), axis=(0, 1, 0), half_length=2, radius=0.3, size=0.1)
ON_THE_ARC = ARC.centre + 4 * (np.cos(SHARES / 2) * ARC.direction + np.sin(SHARES / 2) * ARC.axis)
ROD = Rod((0, 1, 2), (4, -3, 4), radius=0.5, size=0.2)
ON_THE_ROD = (2, -1, 3) + SHARES * (2, -2, 1)
DOT = Rod((2, 2, 5), (2, 2, 5), radius=0, size=0.3)


@pytest.mark.parametrize(("hint", "curve"), [(ARC, ON_THE_ARC), (ROD, ON_THE_ROD), (DOT, np.array([DOT.start]))])
def test_the_size_grows_with_the_distance_from_a_hint(hint, curve):
    generator = np.random.default_rng(0)
    for point in generator.choice(curve, 50) + generator.uniform(-1.2, 1.2, (50, 3)):
        distance = np.linalg.norm(curve - point, axis=1).min()
        assert size((hint,), point) == approx(hint.size + GROWTH * max(distance - hint.radius, 0), abs=1e-4)


def test_a_zone_is_a_ring_round_the_axis():
    zone = Zone(radii=(10, 14), heights=(2, 6), size=1)
    points = (0, 11, 3), (0, -17, 3), (8, 0, 3), (12, 0, -3)
    assert [size((zone,), point) for point in points] == approx([1, 1 + 3 * GROWTH, 1 + 2 * GROWTH, 1 + 5 * GROWTH])


def test_the_least_size_counts_and_that_may_be_gmshs_own():
    assert size((ARC, ROD, DOT), DOT.start) == DOT.size
    assert size((DOT,), DOT.start, otherwise=0.05) == 0.05
    assert size((), DOT.start, otherwise=7) == 7
