import pytest
from pytest import approx
from support import ROOT, design

import clutchwork

FRICTIONS = {"friction": [0.04, 0.08, 0.12]}


@pytest.fixture(scope="module")
def conveyor():
    return design(
        "helical",
        mode="two-way-limiter",
        friction=0.08,
        load={"power": 1.5, "speed": 280, "safety": 1.2},
        balls={"diameter": 8, "count": 8, "pitch_diameter": 58},
        inner={"bore": 25},
        outer={"bore": 30, "helix_angle": 30},
        spring={"preload": 6},
    )


def trips(study):
    return [variant.result.torque.peak for variant in study.variants]


def test_a_note_names_the_derived_values_that_differ(conveyor):
    study = clutchwork.compare(conveyor, vary=FRICTIONS, estimate=True)
    assert trips(study) == approx([78, 78, 77], abs=0.5)
    (note,) = study.warnings
    assert "spring.wire (7.5 to 9.45)" in note and "--freeze" in note


def test_frozen_variants_have_one_spring(conveyor):
    study = clutchwork.compare(conveyor, vary=FRICTIONS, estimate=True, freeze=True)
    assert trips(study) == approx([56, 78, 125], abs=0.5) and study.warnings == ()


@pytest.mark.parametrize(
    "vary",
    [
        {"load.speed": [280, 500]},
        {"spring.rate": [40, 80]},
        {"spring.wire": [7, 8]},
        {"spring.preload": [4, 8]},
        {"spring.material": ["60S2A", "51CrV4"]},
    ],
    ids=lambda vary: next(iter(vary)),
)
def test_freezing_never_contradicts_what_is_varied(conveyor, vary):
    study = clutchwork.compare(conveyor, vary=vary, estimate=True, freeze=True)
    first, second = (variant.result for variant in study.variants)
    assert (first.torque.peak, first.design["load"]) != (second.torque.peak, second.design["load"])


@pytest.mark.parametrize("name", ["helical", "safety-freewheel", "elliptic", "eccentric", "star", "radial", "roller"])
def test_freezing_leaves_the_design_itself_as_it_is(name):
    given = design(name)
    study = clutchwork.compare(given, vary={"load.duty": ["static"]}, estimate=True, freeze=True)
    assert study.variants[0].result.design_hash == given.hash


def study_file(folder, name, text):
    (folder / f"{name}.toml").write_text(f"designs = [{str(ROOT / 'designs' / 'eccentric.toml')!r}]\n{text}")
    return folder / f"{name}.toml"


def test_a_variant_with_its_own_spring_hides_no_difference_between_the_others(tmp_path):
    rows = "[[variant]]\nfriction = 0.02\n[[variant]]\nfriction = 0.06\n[[variant]]\nspring.rate = 90"
    (note,) = clutchwork.compare(study_file(tmp_path, "three", rows), estimate=True).warnings
    assert "spring.rate" in note


def test_each_study_freezes_or_not_whatever_their_order(tmp_path):
    vary = "[vary]\nfriction = [0.02, 0.06]"
    loose, frozen = study_file(tmp_path, "loose", vary), study_file(tmp_path, "frozen", f"freeze = true\n{vary}")
    first, second, third, fourth = trips(clutchwork.compare([loose, frozen], estimate=True))
    assert first == approx(second) and third < 0.9 * fourth
    assert trips(clutchwork.compare([frozen, loose], estimate=True)) == [third, fourth, first, second]
