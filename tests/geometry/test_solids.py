from dataclasses import replace
from math import pi

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from clutchwork import ComputationError
from clutchwork.geometry import files, solids
from clutchwork.geometry.features import Slots
from clutchwork.geometry.measure import volume
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Sphere, Turned, stepped
from clutchwork.inputs.design import model_of


@pytest.fixture(scope="module")
def two_grooves(starter):
    return model_of(starter.with_values({"balls.count": 2, "inner.length": 10})).analysis.parts[0].shape


def test_a_keyed_bush_has_its_volume():
    bush = Turned(stepped((12, 0, 10), (7, 10, 0)), (Slots(5, (0, 9.3), (-1, 11)),))
    under_key = 2.5 * (7**2 - 2.5**2) ** 0.5 + 7**2 * np.arcsin(2.5 / 7)
    assert volume(solids.build(bush)) == approx(10 * (pi * (12**2 - 7**2) - (5 * 9.3 - under_key)))


def test_a_seat_is_cut_in_a_bore_that_lies_above_its_equator(starter):
    tight = {"balls.count": 2, "groove.gap": 0.1, "groove.lip_radius": 0.1, "outer.helix_angle": 10}
    outer = model_of(starter.with_values(tight)).analysis.parts[1].shape
    assert outer.grooves.profile.lip_radius > 0.1 and solids.build(outer).isValid()


def test_a_cut_that_silently_removes_nothing_is_caught(two_grooves, monkeypatch):
    monkeypatch.setattr(solids, "_cut", lambda blank, tool: blank)
    with pytest.raises(ComputationError, match="removed 0 "):
        solids.build(two_grooves)


def test_a_flank_a_hundredth_out_of_place_is_caught(two_grooves):
    solid = solids.build(two_grooves)
    path = replace(two_grooves.grooves.path, height=two_grooves.grooves.path.height + 0.02)
    with pytest.raises(ComputationError, match=r"flank 4\.01"):
        solids._check_flanks(solid, replace(two_grooves.grooves, path=path))


def test_a_step_file_in_the_wrong_unit_is_caught(monkeypatch):
    monkeypatch.setattr(cq.importers, "importStep", lambda path: cq.Workplane().sphere(4 * 25.4))
    with pytest.raises(ComputationError, match="reads back"):
        files.step_files([Part("ball", Sphere(4), "steel", 7850, "#ffffff", "")])


def test_a_limiters_ball_runs_its_whole_way_touching_the_outer_groove_but_never_cutting_it(limiter):
    design = limiter.with_values({"balls.count": 3, "groove.profile": "vee"})
    shape = model_of(design).analysis.parts[1].shape
    solid, path = solids.build(shape), shape.grooves.path
    stations = [1, path.bend.start, *np.linspace(path.bend.start + 0.3, path.bend_end, 4), path.bend_end + 10]
    for centre in path.frames(stations).origin:
        assert cq.Vertex.makeVertex(*centre).distance(solid) == approx(5, abs=1e-4)
