"""The whole pipeline, as a user runs it."""

import io
import json
import shutil

import cadquery as cq
import calculix
import meshio
import numpy as np
import overlaps
import pytest
from matplotlib.image import imread
from pytest import approx
from support import LIMITER, STARTER, check_named, run
from sweep import try_design

import clutchwork
from clutchwork.core.tet10 import jacobian_bound
from clutchwork.runtime.worker import Worker
from clutchwork.simulation import self_checks


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    home = tmp_path_factory.mktemp("a folder")
    (home / "mesh.py").write_text("raise SystemExit('the user has a mesh.py of their own')")
    done = run("check", STARTER, "--json", "--deck", cwd=home)
    assert done.returncode == 0, done.stderr
    return done, home / "outputs" / "starter" / "check"


def test_the_starter_passes_and_agrees_with_hertz(checked):
    done, folder = checked
    result = json.loads(done.stdout)
    assert result == json.loads((folder / "result.json").read_text())
    flank = result["contacts"][0]
    assert (result["verdict"], flank["part"], flank["hertz"]["valid"]) == ("pass", "inner", True)
    assert flank["force"] == approx(370.4, abs=0.05)
    assert flank["fe"]["peak_pressure"] == approx(1576.8, rel=0.02)
    assert flank["fe"]["max_von_mises"] == approx(0.57 * 1576.8, rel=0.05)
    assert [part["name"] for part in result["parts"]] == ["inner", "outer"]
    assert "inner: solve 2" in done.stderr


def test_even_a_draft_finds_the_stress_at_the_set_screws_hole(starter):
    """The value is our own, on 1.7 million unknowns. Without finer elements at the hole, a draft finds 60."""
    draft = clutchwork.check(starter, accuracy="draft")
    assert check_named(draft, "outer: body stress").value == approx(73.4, rel=0.06)


def test_the_peak_is_in_the_keyways_root_and_as_certain_as_standard_accuracy_promises(checked):
    result = clutchwork.load_result(checked[1])
    outer = result.parts[1]
    assert outer.notch.radius == approx(0.2)
    assert outer.max_von_mises > 2 * outer.nominal_von_mises  # which is that at the edge of the set screw's hole
    assert np.abs(outer.hot_spot[:2]) == approx([9.3, 2.5], abs=0.2)
    assert all(part.singular_peak is None and part.uncertainty <= 0.05 for part in result.parts)
    close = [check for check in result.checks if check.uncertainty and (check.safety_factor or 3) < 3]
    assert all(check.uncertainty <= 0.03 for check in (result.governing, *close))


def test_the_starter_passes_as_made_with_less_to_spare(checked):
    result = clutchwork.load_result(checked[1])
    assert result.for_perfect_parts and result.as_made.passed
    assert 1 < result.as_made.safety_factor < 0.75 * result.governing.safety_factor


def test_the_fields_are_on_a_valid_mesh(checked):
    for part in clutchwork.load_result(checked[1]).parts:
        fields = meshio.read(checked[1] / f"{part.name}.vtu")
        assert jacobian_bound(fields.points[fields.cells_dict["tetra10"]]).min() > 0
        assert fields.point_data["displacement"].size == part.dofs
        assert fields.point_data["stress"].shape[1] == 6
        assert fields.point_data["von_mises"].max() > part.max_von_mises


def test_the_rule_for_the_wall_behind_a_keyway_is_near_the_finite_elements(checked):
    result = clutchwork.load_result(checked[1])
    by_rule = check_named(result, "inner: wall between keyway and thread").value
    assert by_rule == approx(result.parts[0].max_von_mises, rel=0.15)


def test_the_torque_leaves_through_the_keys_flank(checked):
    """Behind its pockets, the outer half's ring lies between the balls and the key, and carries all the torque."""
    from clutchwork import fea

    fields = meshio.read(checked[1] / "outer.vtu")
    mesh = fea.Mesh(fields.points, fields.cells_dict["tetra10"])
    bore, rim = 18.24, 27
    step = (rim - bore) / 28
    radius, angle = np.meshgrid(np.arange(bore + step / 2, rim, step), np.linspace(0, 2 * np.pi, 60, endpoint=False))
    x, y = (radius * np.cos(angle)).ravel(), (radius * np.sin(angle)).ravel()
    torques = []
    for height in np.linspace(10, 14, 5):  # the stresses in one plane scatter with the elements that it cuts
        stress = fea.probe(mesh, fields.point_data["stress"], np.c_[x, y, np.full_like(x, height)])
        torques.append(((x * stress[:, 4] - y * stress[:, 5]) * radius.ravel()).sum() * step * 2 * np.pi / 60)
    assert abs(np.mean(torques)) == approx(20_000, rel=0.02)


def test_the_assembly_is_named_coloured_and_free_of_overlaps(checked, starter):
    children = cq.Assembly.importStep(str(checked[1] / "assembly.step")).children
    assert {"inner", "outer", "ball_6", "spring", "pressure_ring", "housing"} <= {child.name for child in children}
    assert len({child.color.toTuple() for child in children}) >= 8
    assert overlaps.at_rest(starter, checked[1]) == []
    for name in ("inner.step", "assembly.step", "report.html"):
        assert starter.hash in (checked[1] / name).read_text("utf-8")


def test_the_report_holds_the_verdict_and_its_pictures(checked):
    page = (checked[1] / "report.html").read_text("utf-8")
    assert "PASS for static duty" in page and "fatigue life" in page
    assert page.count('src="data:image/png') == 10 and len(page) < 10e6
    assert page.count("The peak, close up, in the keyway&#39;s root, R0.2.") == 2
    assert "p₀ = 3N/(2π·a·b) = 3·370.37/(2π·1.124·0.09981) = 1576.8" in page


@pytest.mark.thorough
def test_the_report_opens_on_a_cutaway_and_turns_it_without_network_or_errors(checked, browser):
    page = browser(checked[1] / "report.html")
    view = page.wait_for_selector("#view[data-ready]")
    view.scroll_into_view_if_needed()
    box, pictures = view.bounding_box(), [view.screenshot()]
    red, green, blue = imread(io.BytesIO(pictures[0]))[..., :3].T
    of_the_spring = (red > 1.8 * green) & (abs(green - blue) < 0.05)
    assert of_the_spring.mean() > 0.005 and not page.is_visible("#still")
    eye = "document.getElementById('view').layout.scene.camera.eye.x"
    first_eye = page.evaluate(eye)
    page.mouse.move(box["x"] + 300, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 450, box["y"] + 260, steps=5)
    page.mouse.up()
    page.wait_for_function(f"Math.abs({eye} - {first_eye}) > 0.01")
    for act in (
        lambda: page.select_option("#shown", label="the whole assembly"),
        lambda: page.fill("#explode", "100"),
        lambda: page.select_option("#shown", label="stress in the inner"),
        lambda: page.click("#jump"),
    ):
        act()
        page.wait_for_timeout(300)
        pictures.append(view.screenshot())
    assert len(set(pictures)) == 5 and "von Mises, MPa" in view.text_content() and "hot spot" in view.text_content()
    page.emulate_media(media="print")
    assert page.is_visible("#still img") and not page.is_visible("#view")


@pytest.mark.parametrize(
    "browser", [{"args": ["--disable-3d-apis"]}, {"scripts": False}], ids=["WebGL", "JavaScript"], indirect=True
)
def test_the_still_picture_stands_in_for_the_view_without(checked, browser):
    page = browser(checked[1] / "report.html")
    page.wait_for_timeout(1000)
    assert page.locator("#still img").bounding_box()["height"] > 300
    assert "pressure ring" in page.inner_text("#still")
    assert not page.is_visible("#view") and not page.is_visible("#explode")


def test_the_hot_spots_label_gives_the_stress_at_its_place(checked, browser):
    outer = clutchwork.load_result(checked[1]).parts[1]
    page = browser(checked[1] / "report.html")
    page.wait_for_selector("#view[data-ready]")
    page.select_option("#shown", label="stress in the outer")
    (label,) = page.evaluate("document.getElementById('view').layout.scene.annotations")
    assert (label["y"], label["z"], label["x"]) == approx(outer.hot_spot, abs=1e-3)
    assert float(label["text"].split()[-2]) == approx(outer.max_von_mises, rel=0.005)


def test_the_data_sheet_is_that_of_the_solids(checked):
    sheet = clutchwork.load_result(checked[1]).sheet
    children = cq.Assembly.importStep(str(checked[1] / "assembly.step")).children
    solids = {child.name: child.obj.moved(child.loc) for child in children}
    whole = cq.Compound.makeCompound(list(solids.values()))
    as_if_of_steel = 7850e-15 * cq.Shape.matrixOfInertia(whole)[2][2]
    lighter_in_plastic = (7850e-15 - 1410e-15) * cq.Shape.matrixOfInertia(solids["window_sleeve"])[2][2]
    assert sheet.inertia == approx(as_if_of_steel - lighter_in_plastic, rel=0.01)
    assert (sheet.diameter, sheet.length) == approx((whole.BoundingBox().ylen, whole.BoundingBox().zlen), abs=0.1)


@pytest.mark.thorough
@pytest.mark.skipif(shutil.which("ccx") is None, reason="CalculiX is not installed")
def test_calculix_runs_the_deck_unchanged_and_agrees(checked, tmp_path):
    deck = shutil.copy(checked[1] / "outer.inp", tmp_path / "outer.inp")
    calculix.run(deck)
    ours = meshio.read(checked[1] / "outer.vtu").point_data["displacement"]
    assert calculix.read(deck, "DISP")[1] == approx(ours, abs=1e-3 * abs(ours).max())


def test_the_stated_uncertainty_covers_a_finer_mesh_and_a_new_load_needs_no_cad(checked, starter, monkeypatch):
    tasks, call = [], Worker.call
    monkeypatch.setattr(Worker, "call", lambda self, task, *rest: tasks.append(task) or call(self, task, *rest))
    draft, standard = clutchwork.check(starter, accuracy="draft"), clutchwork.load_result(checked[1])
    pairs = [pair for pair in zip(draft.checks, standard.checks, strict=True) if pair[0].uncertainty is not None]
    assert len(pairs) >= 7
    for rough, finer in pairs:
        assert rough.value == approx(finer.value, rel=rough.uncertainty), rough.name
    assert any("does not survey the notches" in warning for warning in draft.warnings)
    assert not any("survey" in warning for warning in standard.warnings)
    clutchwork.export(starter.with_values({"load.torque": 25, "load.speed": 100}))
    assert all(task.startswith("meshing") for task in tasks)
    clutchwork.export(starter.with_values({"balls.count": 2, "inner.length": 10.5}))
    assert "building the parts" in tasks


def test_the_wind_up_exceeds_that_of_the_contacts_alone_by_about_the_halves_twist(checked):
    result = clutchwork.load_result(checked[1])
    of_contacts = result.torque.curve.angle[-1]
    of_the_sleeve = np.degrees(20_000 * 31 / (80_770 * np.pi / 32 * (27**4 - 14**4)))  # from mid-key to the collar
    assert 1.1 * of_contacts < result.stiffness.wind_up - of_the_sleeve < 2 * of_contacts
    assert result.stiffness.secant < result.stiffness.tangent < 1.5 * result.stiffness.secant


def test_a_failed_self_check_gives_no_number_and_leaves_earlier_results_whole(checked, starter, monkeypatch):
    folder = checked[1]
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    monkeypatch.setitem(self_checks.TOLERANCE, "draft", 1e-5)
    with pytest.raises(clutchwork.ComputationError, match="self-check failed"):
        clutchwork.check(starter, accuracy="draft", out=folder)
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.slow
def test_a_vee_fails_and_says_why(tmp_path):
    done = run("check", STARTER, "--set", "groove.profile=vee", "--accuracy", "draft", "--out", tmp_path)
    assert done.returncode == 1
    assert "FAIL for static duty, for perfect parts. Worst: inner flank" in done.stdout
    assert 'Set groove.profile = "relieved"' in done.stdout
    assert clutchwork.load_result(tmp_path).contacts[0].fe.peak_pressure == approx(4015.7, rel=0.02)


@pytest.mark.slow
def test_a_rectangular_groove_reports_edge_contact(starter):
    result = clutchwork.check(starter.with_values({"groove.profile": "rectangular"}), accuracy="draft")
    lip, seat = result.contacts
    assert lip.edge_contact and seat.edge_contact and not result.passed
    assert seat.fe.peak_pressure > 1.2 * seat.hertz.peak_pressure
    assert "edge contact" in result.governing.note


@pytest.mark.slow
def test_the_limiter_is_solved_at_its_mouth():
    result = clutchwork.check(LIMITER, accuracy="draft")
    worst = max(result.contacts, key=lambda contact: contact.fe.peak_pressure)
    assert result.passed and worst.name.startswith("mouth")
    assert worst.fe.peak_pressure == approx(worst.hertz.peak_pressure, rel=0.05)
    assert check_named(result, "working torque").limit == result.torque.peak


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "seed"),
    [
        pytest.param("eccentric", 3, id="Gmsh leaves a flat element"),
        pytest.param("star", 13, id="Gmsh crashes"),
        pytest.param("helical", 12, id="a second flank beside the raceway"),
        pytest.param("eccentric", 13, id="a pointed gothic"),
    ],
)
def test_the_sweeps_hard_designs_get_a_verdict(family, seed):
    outcome, details = try_design(family, seed, "draft")
    assert outcome in ("pass", "fail") and "sharp" not in details, details
