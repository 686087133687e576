"""Each family's example, from `new` to a verdict and an assembly that can turn."""

import shutil

import calculix
import meshio
import overlaps
import pytest
from pytest import approx
from support import design, figure_named

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.roller.layout import lay_out
from clutchwork.couplings.roller.wedging import Wedging
from clutchwork.inputs.design import model_of

pytestmark = pytest.mark.thorough

SLOW = ("helical", "elliptic", "eccentric", "radial")


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    def check(family):
        if family not in done:
            folder = tmp_path_factory.mktemp(family)
            clutchwork.new(family, out=folder / "mine.toml")
            design = clutchwork.load_design(folder / "mine.toml")
            result = clutchwork.check(design, accuracy="draft", deck=True, out=folder / "out")
            done[family] = design, result, folder / "out"
        return done[family]

    done = {}
    return check


@pytest.mark.parametrize("family", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in FAMILIES])
def test_what_new_writes_passes_and_nothing_interferes(checked, family):
    design, result, folder = checked(family)
    assert result.passed, result.governing
    assert overlaps.at_rest(design, folder) + overlaps.along_the_cycle(design) == []
    assert any(part.comparison for part in result.parts)
    for contact in result.contacts:
        if contact.hertz.valid:
            assert contact.fe.peak_pressure == approx(contact.hertz.peak_pressure, rel=0.02)


def test_a_crowned_roller_spreads_its_load_and_its_race_is_a_thin_ring(checked):
    """The least crown spreads the load evenly, as Hertz assumes. The default suits the worst roller, so is larger."""
    example, result, _ = checked("roller")
    p = model_of(example).parameters
    crown = Wedging(p, lay_out(p)).least_crown
    evenly = clutchwork.check(example.with_values({"rollers.crown": crown}), accuracy="draft")
    for even, contact in zip(evenly.contacts, result.contacts, strict=True):
        assert even.fe.peak_pressure == approx(even.hertz.peak_pressure, rel=0.03)
        assert 1 < contact.fe.peak_pressure / even.fe.peak_pressure < 1.02
        crest = contact.fe.crest.pressure
        assert crest[0] < crest.max()
    assert result.parts[1].comparison.fe == approx(result.parts[1].comparison.formula, rel=0.1)


@pytest.mark.parametrize("values", [{}, {"ropes": {"diameter": 12}, "pins": {"outer_circle": 291}}])
def test_the_ropes_pin_is_a_cantilever(values):
    found = clutchwork.check(design("rope", **values), accuracy="draft").parts[2].comparison
    assert found.fe == approx(found.formula, rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["nut-runner", "safety-freewheel", "cone-freewheel", "radial-test-clutch", "bicycle-hub"]
)
def test_the_other_examples(name, tmp_path):
    found = design(name)
    assert clutchwork.check(found, accuracy="draft", out=tmp_path).passed == (name != "bicycle-hub")
    assert overlaps.at_rest(found, tmp_path) == [] and clutchwork.export(found, out=tmp_path).files


def test_the_stars_strip_agrees_with_the_curved_beam_and_is_stiffer_than_the_arch(checked):
    design, result, _ = checked("star")
    assert result.torque.peak == approx(clutchwork.estimate(design).torque.peak, rel=0.03)
    assert 10 < figure_named(result, "finite elements against the hinged arch: trip torque") < 20
    slipping = result.contacts[0]
    assert 1 < slipping.fe.peak_pressure / slipping.hertz.peak_pressure < 1.25  # the edges curl away


@pytest.mark.skipif(shutil.which("ccx") is None, reason="CalculiX is not installed")
def test_calculix_agrees_on_the_stars_strip(checked, tmp_path):
    folder = checked("star")[2]
    deck = shutil.copy(folder / "spring.inp", tmp_path / "spring.inp")
    calculix.run(deck)
    ours = meshio.read(folder / "spring.vtu").point_data["displacement"]
    assert calculix.read(deck, "DISP")[1] == approx(ours, abs=1e-3 * abs(ours).max())
