import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import STARTER, check_named

from clutchwork import InputError, estimate, load_design, load_result
from clutchwork.inputs.reading import parse_settings
from clutchwork.inputs.records import to_json


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"groove.raduis": 4.2}, ["groove.raduis", "did you mean groove.radius"]),
        ({"radius": 4.2}, ["did you mean corners.radius or groove.radius"]),
        ({"groove.radius": 3.9}, ["groove.radius = 3.9", "4 mm", "4.08 to 4.24"]),
        ({"groove.profile": "round"}, ['"round"', '"gothic"']),
        ({"groove.contact_angle": 88}, ["groove.contact_angle = 88", "ends at about"]),
        ({"balls.count": 12}, ["overlap", "balls.count = 12", "at most 8 balls"]),
        ({"balls.count": 6.5}, ["balls.count = 6.5", "whole number"]),
        ({"balls.count": True}, ["balls.count = true"]),
        ({"balls.diameter": float("nan")}, ["balls.diameter", "finite"]),
        ({"balls.diameter": "eight"}, ['"eight"', "must be a number"]),
        ({"balls": None}, ["balls is missing", "diameter and pitch_diameter"]),
        ({"load.torque": -1}, ["load.torque = -1", "at least"]),
        ({"load.torque": None}, ["load.torque is missing"]),
        ({"load.power": 1}, ["contradicts", "2.387"]),
        ({"inner.bore": 24}, ["inner.bore = 24", "smaller bore"]),
        ({"inner.length": 6}, ["inner.length = 6", "at least 9.3"]),
        ({"outer.diameter": 44}, ["outer.diameter = 44", "at least 45.5"]),
        ({"inner.material": "41Cr"}, ["inner.material", '"41Cr4"']),
        ({"spring.coil": 20, "spring.wire": 2}, ["spring.coil = 20", "M27"]),
        ({"family": "helicl"}, ["did you mean helical"]),
        ({"format": 2}, ["newer"]),
        ({"friction.static": 0.1}, ["not a table"]),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_way_out(starter, values, words):
    with pytest.raises(InputError) as caught:
        starter.with_values(values)
    assert str(caught.value).startswith(f"{STARTER}: ")
    for word in words:
        assert word in str(caught.value)


def test_all_faults_come_at_once(starter):
    with pytest.raises(InputError) as caught:
        starter.with_values({"balls.count": 0, "grove.radius": 4, "friction": "low"})
    assert len(str(caught.value).splitlines()) == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_mean_the_same(starter, tmp_path, encoding):
    (tmp_path / "a.toml").write_text(STARTER.read_text("utf-8"), encoding, newline="\r\n")
    assert load_design(tmp_path / "a.toml").hash == starter.hash


def test_an_accent_means_the_same_however_it_is_composed(starter, tmp_path):
    (tmp_path / "a.toml").write_text(STARTER.read_text("utf-8").replace('"starter"', '"de\u0301marreur"'), "utf-8")
    assert load_design(tmp_path / "a.toml").hash == starter.with_values({"name": "d\u00e9marreur"}).hash


@pytest.mark.parametrize("fixture", ["starter", "limiter"])
def test_the_recorded_values_are_a_design_that_gives_the_same_result(request, fixture):
    design = request.getfixturevalue(fixture)
    again = design.with_values(design.values)
    assert again.hash == design.hash
    assert estimate(again).checks == estimate(design).checks


def test_defaults_follow_a_changed_value(limiter):
    wider = limiter.with_values({"balls.pitch_diameter": np.float64(60)})
    assert wider.values["outer"]["diameter"] > limiter.values["outer"]["diameter"] + 9
    assert wider.hash != limiter.hash


def test_power_and_speed_give_the_torque(starter):
    design = starter.with_values({"load.torque": None, "load.power": 1.5})
    assert design.values["load"]["torque"] == approx(3.581, abs=1e-3)


def test_a_spring_can_be_given_by_its_rate(limiter):
    by_rate = limiter.with_values({"spring.wire": None, "spring.rate": 9})
    assert by_rate.values["spring"]["wire"] == approx(4.5)


def test_a_users_own_material_and_limit(starter):
    values = parse_settings(['materials."St 3.1".yield_strength=572', "inner.material=St 3.1"])
    assert check_named(estimate(starter.with_values(values)), "inner flank: contact pressure").limit == approx(
        1000, rel=0.005
    )
    own = estimate(starter.with_values({"limits.contact_pressure": 1500}))
    assert not own.passed


@pytest.mark.parametrize(
    ("material", "name"), [("41Cr4 47HRC", "inner flank: contact pressure"), ("20Cr4", "inner flank: core stress")]
)
def test_a_safety_factor_is_the_factor_on_the_load(starter, material, name):
    design = starter.with_values({"inner.material": material, "groove.radius": 4.4})
    factor = check_named(estimate(design), name).safety_factor
    at_limit = check_named(estimate(design.with_values({"load.torque": 20 * factor})), name)
    assert at_limit.value == approx(at_limit.limit, rel=1e-4)


def test_the_required_safety_decides_the_verdict(starter):
    least = estimate(starter).governing.safety_factor
    assert estimate(starter.with_values({"load.safety": 0.99 * least})).passed
    assert not estimate(starter.with_values({"load.safety": 1.01 * least})).passed


def test_results_survive_json_and_pickle(limiter, tmp_path):
    result = estimate(limiter, out=tmp_path)
    for copy in (load_result(tmp_path), pickle.loads(pickle.dumps(result))):
        assert to_json(copy) == to_json(result)
        assert copy.contacts == result.contacts
        assert isinstance(copy.torque.curve.angle, np.ndarray)
    assert "| working torque |" in result._repr_markdown_()


NUMBERS = st.one_of(st.floats(-100, 200), st.integers(0, 12), st.sampled_from([0.01, 1e-9, 1e12, float("inf")]))
TABLES = {
    "load": "torque speed",
    "balls": "diameter count pitch_diameter load_sharing",
    "groove": "radius contact_angle lip_radius gap",
    "inner": "helix_angle length bore key_length",
    "outer": "helix_angle bore diameter mouth_radius",
    "spring": "wire coil turns rate preload",
}
KEYS = st.sampled_from(["friction", *(f"{table}.{key}" for table, keys in TABLES.items() for key in keys.split())])


@pytest.mark.thorough
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("mode", ["freewheel", "limiter"])
@pytest.mark.parametrize("profile", ["arc", "gothic", "vee", "rectangular"])
@settings(max_examples=12)
@given(values=st.dictionaries(KEYS, NUMBERS, max_size=2))
def test_any_values_give_finite_numbers_or_a_refusal(limiter, mode, profile, values):
    try:
        result = estimate(limiter.with_values({"mode": mode, "groove.profile": profile} | values))
    except InputError as error:
        assert " = " in str(error) or "spring" in str(error)
    else:
        assert "NaN" not in to_json(result)
