from math import radians, tan

import numpy as np
import pytest
from pytest import approx
from support import design, figure_named

import clutchwork
from clutchwork.couplings.elliptic.layout import lay_out as elliptic_layout
from clutchwork.couplings.elliptic.loading import fling
from clutchwork.couplings.elliptic.parts import cone_shape
from clutchwork.couplings.elliptic.sections import sections_of
from clutchwork.couplings.elliptic.statics import Frictions
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_the_published_elliptic_clutch_fails_at_its_cones():
    result = clutchwork.estimate(design("elliptic-published"))
    assert result.governing.name.startswith(("cone", "ball")) and result.governing.value > 8800
    assert figure_named(result, "stroke") == approx((40 - 34.8) * tan(radians(45)), rel=1e-6)
    assert figure_named(result, "turn at the trip torque") < 80  # but the contact is worst at the narrowest place
    assert result.contacts[-1].name == "flank at 90° of turn"


def test_a_cones_centrifugal_force_is_carried_by_its_outer_ball():
    p = model_of(design("elliptic", load__speed=1500)).parameters
    at = elliptic_layout(p, sections_of(p))
    cycle, flung = at.sections.cycle, fling(p, cone_shape(at))
    mass = 1e-12 * p.material(p.cam.material).density * build(cone_shape(at)).Volume()
    inner, outer = cycle.forces(np.full(len(cycle.turn), 600.0), Frictions(0, 0, 0), flung)
    assert (outer.cone - inner.cone) * np.sin(cycle.cone_angle) == approx(
        mass * (50 * np.pi) ** 2 * cycle.middle, rel=0.01
    )
    assert (outer.cone + inner.cone) * np.cos(cycle.cone_angle) == approx(600)
    with pytest.raises(clutchwork.InputError, match="leave their wall"):
        design("elliptic", load__speed=3500)
