import tomllib
from dataclasses import replace
from functools import partial
from math import cos, radians, sin

import numpy as np
import pytest
from pytest import approx
from support import ROOT, design

from clutchwork.assessment.groove_pressure import contact_angle, groove_contacts, with_depth_errors
from clutchwork.core.loads import TrueSurface
from clutchwork.couplings.common import surfaces
from clutchwork.couplings.common.contacts import Ball, Surface, ball_contact
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.half_spaces import pressure_between
from clutchwork.mechanics.paths import Frames
from clutchwork.verification.specimens import BEYOND_HERTZ, RADIUS, STEEL

CALCULIX = tomllib.loads((ROOT / "clutchwork" / "verification" / "calculix.toml").read_text(encoding="utf-8"))
X, Y, Z = np.eye(3)


def pressed(force, across, along):
    surface = Surface(material=STEEL, curvature_across=across, curvature_along=along)
    ball = Ball(RADIUS, STEEL)
    return ball_contact("", "", ball=ball, surface=surface, force=force, centre=0 * X, direction=Z, across=X, along=Y)


@pytest.mark.parametrize(("across", "along"), [(0, 0), (-1 / 4.4, 0), (-1 / 4.2, 0.05), (0.5, 0), (-0.2, -0.2)])
def test_a_small_patch_has_hertzs_pressure(across, along):
    contact = pressed(2, across, along)
    found = pressure_between(contact)
    assert found.peak_pressure == approx(contact.hertz.peak_pressure, rel=0.01)


@pytest.mark.parametrize("specimen", BEYOND_HERTZ, ids=lambda specimen: specimen.name)
def test_beyond_hertz_it_agrees_with_calculix_and_a_meshed_ball(specimen):
    peer = CALCULIX[specimen.name]
    groove = specimen.block.groove
    if groove is None:
        contact = pressed(peer["force"], *specimen.curvatures)
    else:
        angle = radians(peer["angle"])
        contact = replace(specimen, force=peer["force"], angle=angle).contact
        points = partial(
            surfaces.of_circular_groove,
            frame=Frames(origin=groove.axis * X, along=Y, across=X, down=Z),
            curvature=0,
            outline=groove.outline,
            contact=(RADIUS * sin(angle) - groove.axis, RADIUS * cos(angle)),
        )
        across = cos(angle), 0, -sin(angle)
        surface = TrueSurface(points=points, across=across, hugs_across=specimen.curvatures[0] < 0)
        contact = replace(contact, surface=surface)
    found = pressure_between(contact)
    assert found.peak_pressure == approx(peer["peak_pressure"], rel=0.05)
    assert found.reaches_edge == (groove is not None)


@pytest.mark.parametrize("example", ["starter", "limiter", "safety-freewheel", "eccentric", "elliptic", "radial"])
@pytest.mark.parametrize("profile", ["arc", "vee", "ellipse"])
def test_each_true_surface_has_the_curvatures_of_the_statics(example, profile):
    """The one comes from the solid's section and path, and the other from formulas."""
    smaller = {"track__eccentricity": 1.2} if example == "eccentric" else {}
    contacts = groove_contacts(model_of(design(example, groove__profile=profile, **smaller)))
    on_one_face = [contact for contact in contacts if "two faces" not in contact.hertz.reason]
    assert on_one_face
    for contact in on_one_face:
        light = contact.under(contact.force / 300)
        assert pressure_between(light).peak_pressure == approx(light.hertz.peak_pressure, rel=0.015)


def test_an_error_of_depth_moves_the_contact_as_the_arcs_own_geometry_does():
    model = model_of(design("starter"))
    (contact,) = groove_contacts(model)
    arc = next(part for part in model.parts if part.name == "inner").shape.grooves.profile
    for moved, lift in zip(with_depth_errors(contact, 0.01), (0.01, -0.01), strict=True):
        expected = design("starter", groove__contact_angle=np.degrees(float(arc.lifted_by(lift).angle)))
        (built_so,) = groove_contacts(model_of(expected))
        assert contact_angle(moved) == approx(contact_angle(built_so))
        assert pressure_between(moved).peak_pressure == approx(pressure_between(built_so).peak_pressure, rel=0.005)
