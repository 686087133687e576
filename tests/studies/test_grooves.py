import numpy as np
import pytest
from pytest import approx
from support import ROOT, design

import clutchwork
from clutchwork.inputs.design import model_of
from clutchwork.inputs.records import to_json
from clutchwork.studies.grooves import figures_of


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("profiles")


@pytest.fixture(scope="module")
def heavy(folder):
    """The shipped study under its heavy load, by profile."""
    study = ROOT / "designs" / "studies" / "all-profiles.toml"
    found = clutchwork.compare(study, vary={"load.torque": [250]}, estimate=True, out=folder)
    return {variant.values["groove.profile"]: variant for variant in found.variants}


def test_the_pressure_against_torque_passes_through_each_designs_own_point(heavy):
    assert len(heavy) == 7
    for variant in heavy.values():
        groove = variant.groove
        flank = variant.result.contacts[0]
        assert np.interp(250, groove.torque, groove.peak_pressure) == approx(flank.peak_pressure, rel=0.02)
        assert groove.capacity == variant.result.sheet.capacity and groove.capacity in groove.torque


def test_the_arc_and_its_relief_cross(heavy):
    def at(profile, torque):
        return np.interp(torque, heavy[profile].groove.torque, heavy[profile].groove.peak_pressure)

    assert at("arc", 100) < at("relieved", 100) and at("arc", 250) > 1.2 * at("relieved", 250)


def test_the_cutters_tolerance_is_what_another_radius_does():
    study = clutchwork.compare(design("starter"), vary={"groove.radius": [4.2, 4.21]}, estimate=True)
    nominal, wider = (variant.result.contacts[0].hertz.peak_pressure for variant in study.variants)
    assert study.variants[0].groove.by_cutter == approx(wider / nominal - 1, rel=0.1)


def test_perfect_placing_costs_nothing_and_a_straight_flank_has_no_radius_to_miss(heavy):
    exact = {f"tolerances.{key}": 0 for key in ("pitch", "groove_depth", "runout", "ball_grade")}
    study = clutchwork.compare(design("starter"), vary={"groove.radius": [4.1, 4.2]}, values=exact, estimate=True)
    assert [variant.groove.by_misplacement for variant in study.variants] == approx([0, 0], abs=1e-3)
    assert (heavy["vee"].groove.by_cutter, heavy["vee"].groove.angle_error) == (0, 0)
    assert heavy["arc"].groove.by_misplacement > heavy["relieved"].groove.by_misplacement > 0


def test_the_page_has_the_profiles_pictures(heavy, folder):
    page = (folder / "compare.html").read_text(encoding="utf-8")
    for heading in ("over each other", "along the flank", "against torque", "What each profile costs"):
        assert heading in page


@pytest.mark.parametrize("example", ["limiter", "safety-freewheel", "elliptic", "eccentric", "star"])
def test_a_result_keeps_its_histories_and_its_contacts_lie_on_them(example, tmp_path):
    (tmp_path / "result.json").write_text(to_json(clutchwork.estimate(design(example))), encoding="utf-8")
    result = clutchwork.load_result(tmp_path)
    histories = {(history.part, history.name): history for history in result.histories}
    marked = [contact for contact in result.contacts if (contact.part, contact.history) in histories]
    assert marked
    for contact in marked:
        history = histories[contact.part, contact.history]
        position = np.abs(history.angle - contact.angle).argmin()
        assert history.force[position] == approx(contact.force)
        assert history.peak_pressure[position] == approx(contact.hertz.peak_pressure)


def test_a_limiters_groove_capacity_keeps_the_required_safety():
    def capacity(safety):
        model = model_of(design("limiter", load__safety=safety))
        return figures_of(model, clutchwork.estimate(design("limiter", load__safety=safety))).capacity

    assert capacity(1.25) == approx(capacity(1) / 1.25, rel=0.001)
