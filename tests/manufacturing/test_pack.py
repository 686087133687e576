"""The manufacturing pack, read back as a workshop would."""

import csv
import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import meshio
import numpy as np
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode
from plausible import DESIGNS, plausible_values
from pytest import approx
from support import ROOT

import clutchwork
from clutchwork.couplings.common.stacks import Shown
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing import pack
from clutchwork.manufacturing.drawings.legibility import collisions_in


@pytest.fixture(scope="module")
def exported(tmp_path_factory, starter):
    folder, design = tmp_path_factory.mktemp("pack"), starter.with_values({"name": "стартер", "load.speed": 10})
    return clutchwork.export(design, stl=True, three_mf=True, out=folder), folder


def dimensions(path):
    """What each dimension measures in the drawing's geometry, and what its text says."""
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    found = []
    for dimension in document.modelspace().query("DIMENSION"):
        measured = dimension.get_measurement() * dimension.override().get("dimlfac", 1)
        (drawn,) = dimension.get_geometry_block().query("MTEXT")
        assert dimension.dxf.text == drawn.text
        found.append((measured, drawn.text))
    return found


def words_on(path):
    return " ".join(entity.dxf.text for entity in ezdxf.readfile(path).modelspace().query("TEXT"))


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_every_file_that_is_named_is_written(exported):
    assert sorted(exported[0].files) == sorted(str(path) for path in exported[1].glob("[!.]*"))
    assert (exported[1] / "inner.pdf").read_bytes().startswith(b"%PDF") and not (exported[1] / "ball.pdf").exists()
    assert "AUTOMOTIVE_DESIGN" in (exported[1] / "inner.step").read_text()


def test_the_drawings_dimensions_are_the_designs(exported):
    inner, outer = (dimensions(exported[1] / f"{name}.dxf") for name in ("inner", "outer"))
    wanted = [
        (14, "Ø14 H7"),
        (5, "5 JS9"),
        (16.3, "16.3 +0.1/0"),
        (4.1, "R4.1 ±0.01"),
        (8, "ball Ø8"),
        (35.52, "Ø35.52 h6"),
    ]
    for value, text in wanted:
        assert (approx(value, abs=1e-3), text) in inner
    assert (approx(54), "Ø54 h6") in outer


def test_the_measurement_over_balls_is_that_of_the_solid(exported):
    text = words_on(exported[1] / "inner.dxf")
    over = float(text.partition("opposite: ")[2].split()[0])
    solid, middle = (
        cq.importers.importStep(str(exported[1] / "inner.step")).val(),
        rows(exported[1] / "inner-toolpath.csv")[20],
    )
    x, y, z = (float(middle[f"tip {axis}"]) for axis in "xyz")
    scale = (over / 2 - 4) / np.hypot(x, y)
    assert cq.Vertex.makeVertex(scale * x, scale * y, z).distance(solid) == approx(4, abs=1e-3)
    assert "стартер" in text and "NOT CHECKED" in text and "47 +3 HRC" in text


def test_the_cutters_tip_runs_along_the_bottom_of_each_groove(exported):
    solid, path = (
        cq.importers.importStep(str(exported[1] / "inner.step")).val(),
        rows(exported[1] / "inner-toolpath.csv"),
    )
    assert {row["pass"] for row in path} == set("123456") and "ball-nose cutter Ø8.2" in path[0]["cutter"]
    for row in path[::67]:
        centre = [float(row[f"tip {axis}"]) + 4.1 * float(row[f"axis {axis}"]) for axis in "xyz"]
        assert cq.Vertex.makeVertex(*centre).distance(solid) == approx(4.1, abs=1e-3)


def test_the_parts_list_and_the_files_to_print(exported):
    listed = {row["part"]: row for row in rows(exported[1] / "parts.csv")}
    assert (listed["ball"]["quantity"], listed["ball"]["source"]) == ("6", "bought")
    assert {name: row["stock designation"] for name, row in listed.items() if row["source"] == "bought"} == {
        "ball": "ISO 3290-1 8 G20",
        "spring": "",
        "retaining_ring": "DIN 472 55 × 2",
        "inner_set_screw": "ISO 4029 M4 × 4",
        "outer_set_screw": "ISO 4029 M4 × 6",
        "inner_key": "DIN 6885-A 5 × 5 × 22",
        "outer_key": "DIN 6885-A 5 × 5 × 22",
    }
    mesh = meshio.read(exported[1] / "inner.stl")
    a, b, c = mesh.points[mesh.cells_dict["triangle"]].transpose(1, 0, 2).astype(float)
    assert 7.85e-6 * (np.cross(a, b) * c).sum() / 6 == approx(float(listed["inner"]["kg each"]), rel=0.005)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"outer.diameter": 45.6}, "outer: a thin wall"),
        ({"balls.count": 20, "balls.diameter": 3, "groove.radius": 1.55}, "the land between the grooves"),
        ({"balls.diameter": 4, "groove.radius": 2.05, "balls.pitch_diameter": 24, "inner.bore": 8}, "no angle head"),
        ({"balls.diameter": 7.7}, "not a stock size"),
    ],
)
def test_what_is_hard_to_make_is_named(starter, values, words):
    assert words in " ".join(pack.warnings(model_of(starter.with_values(values))))
    assert list(pack.warnings(model_of(starter))) == []


def test_the_wall_under_the_grooves_of_a_clamped_half_ends_at_its_bore(starter):
    large_balls = {"balls.diameter": 30, "balls.count": 3, "balls.pitch_diameter": 60, "groove.radius": 15.5}
    halves = {"inner.end": "clamp", "inner.length": 40, "outer.diameter": 130, "outer.bore": 14}
    clamped = starter.with_values(large_balls | halves)
    warnings = pack.warnings(model_of(clamped.with_values({"inner.bore": 28.5})))
    assert any(re.search(r"thin wall of 0\.6\d* mm under the grooves", text) for text in warnings)
    with pytest.raises(clutchwork.InputError, match="it reaches a radius of 15 mm"):
        model_of(clamped.with_values({"inner.bore": 30}))


def test_a_drawing_asks_for_the_chamfer_that_clears_its_neighbours_radius(exported):
    assert "Chamfer 0.45 +0.1 × 45° on Ø23.05 at 0," in words_on(exported[1] / "outer_bush.dxf")


def test_the_drawing_has_the_radii_and_the_keys_place_that_were_solved(exported, starter):
    text = words_on(exported[1] / "inner.dxf")
    assert "roots R0.2 +0.05" in text and "Turned inside corners R0.4 +0.05" in text
    start, end = map(float, re.search(r"key that bears from ([\d.]+) to ([\d.]*\d)", text).groups())
    left_face = cq.importers.importStep(str(exported[1] / "inner.step")).val().BoundingBox().zmin
    bore, *_ = model_of(starter).analysis.bodies[0].supports
    assert (left_face + start, left_face + end) == approx(bore.heights, abs=0.06)


def test_a_plastic_part_is_warned_of(starter):
    plastic = {"youngs_modulus": 2900, "poisson_ratio": 0.38, "density": 1410, "yield_strength": 65}
    design = starter.with_values({"materials.POM": plastic, "inner.material": "POM", "load.torque": 0.5})
    for warnings in (pack.warnings(model_of(design)), clutchwork.estimate(design).warnings):
        assert any(text.startswith("POM is no steel") for text in warnings)


@pytest.mark.thorough
def test_the_stars_contour_is_full_size_and_its_travel_is_warned_of(tmp_path):
    exported = clutchwork.export(ROOT / "designs" / "star.toml", out=tmp_path)
    entities = ezdxf.readfile(tmp_path / "spring-contour.dxf").modelspace()
    paths = [np.array(list(ezdxf.path.make_path(entity).flattening(1e-4))) for entity in entities]
    length = sum(np.linalg.norm(np.diff(points, axis=0), axis=1).sum() for points in paths) / 2
    stated = next(item.description for item in exported.parts_list if item.name == "spring").split("length ")[1]
    assert length == approx(float(stated.split(";")[0]), abs=0.1)
    assert max(np.linalg.norm(points, axis=1).max() for points in paths) == approx(40)
    assert (approx(79.74), "Ø79.74 ±0.01") in dimensions(tmp_path / "outer.dxf")
    assert any("working travel" in warning for warning in exported.warnings)
    assert "Chamfer 0.45 +0.1 × 45°" in words_on(tmp_path / "retaining_ring.dxf")
    assert collisions_in(tmp_path) == []


def test_lengths_and_angles_are_plain_text_since_some_programs_drop_their_kinds_of_dimension(exported):
    space = ezdxf.readfile(exported[1] / "inner.dxf").modelspace()
    assert {dimension.dimtype for dimension in space.query("DIMENSION")} == {0, 4}  # linear and radial
    assert {"0", "16.5", "45°"} <= {text.text for text in space.query("MTEXT")}


def test_no_text_on_a_sheet_crosses_a_line_or_other_text(exported):
    assert collisions_in(exported[1]) == []


def test_each_length_of_a_stack_stands_on_its_parts_drawing(exported, starter):
    links = [link for chain in model_of(starter).analysis.stacks for link in chain.links]
    dimensioned = [link for link in links if link.shown is Shown.AS_DIMENSION]
    assert len(dimensioned) > 10
    for link in dimensioned:
        drawn = [(value, text.replace(" ", "")) for value, text in dimensions(exported[1] / f"{link.part}.dxf")]
        assert (approx(link.length.nominal), link.size.replace(" ", "")) in drawn, link
    assert "Left face to the seated balls' centres: 3.68 ± 0.05." in words_on(exported[1] / "outer.dxf")


def test_the_assembly_sheet_numbers_every_item_and_names_the_drawing_that_bears_that_number(exported):
    text = words_on(exported[1] / "assembly.dxf")
    for number, item in enumerate(exported[0].parts_list, 1):
        source = item.designation or f"СТАРТЕР-{number:02}"
        assert f"{number} {item.name.replace('_', ' ')} {item.quantity} {item.material} {source}" in text
        assert item.designation or source in words_on(exported[1] / f"{item.name}.dxf")


def test_a_coils_data_sheet_gives_its_force_at_the_length_that_it_has_in_the_assembly(exported):
    force, length = re.search(r"F1 ([\d.]+) N at a length of ([\d.]+)", words_on(exported[1] / "spring.dxf")).groups()
    coil = cq.importers.importStep(str(exported[1] / "spring.step")).val()
    fitted = np.ptp([vertex.Z for vertex in coil.Vertices()])
    assert (float(force), float(length)) == (approx(0.983 * 4, rel=1e-3), approx(fitted, abs=0.1))


def test_the_list_of_stacks_adds_up_to_what_export_proved(exported):
    end_float = [row for row in rows(exported[1] / "stacks.csv") if row["stack"] == "end float"]
    nominal = sum(float(row["size"].split()[0]) * (1 if row["counts"] == "plus" else -1) for row in end_float)
    (proved,) = (stack for stack in exported[0].stacks if stack.name == "end float")
    tolerances = 3 * 0.05 + 3 * 0.02
    thinnest_circlip = 0.07
    assert (proved.least, proved.most) == approx((nominal - tolerances, nominal + tolerances + thinnest_circlip))


def assert_closed(path, volume):
    model = ElementTree.fromstring(zipfile.ZipFile(path).read("3D/3dmodel.model"))
    points = np.array([[float(vertex.get(axis)) for axis in "xyz"] for vertex in model.iterfind(".//{*}vertex")])
    triangles = [[int(each.get(f"v{k}")) for k in (1, 2, 3)] for each in model.iterfind(".//{*}triangle")]
    edges = Counter(edge for a, b, c in triangles for edge in ((a, b), (b, c), (c, a)))
    assert all(count == edges[b, a] == 1 and a != b for (a, b), count in edges.items()), path.name
    a, b, c = points[triangles].transpose(1, 0, 2)
    assert (np.cross(a, b) * c).sum() / 6 == approx(volume, rel=0.01), path.name


def assert_all_closed(folder):
    files = list(folder.glob("*.3mf"))
    assert len(files) > 3
    for file in files:
        solid = cq.importers.importStep(str(file.with_suffix(".step"))).val()
        assert_closed(file, solid.Volume(tol=1e-6))  # without a tolerance, a coil's is 1 % high


def test_each_3mf_file_is_a_closed_surface_round_the_parts_volume(exported):
    assert_all_closed(exported[1])


@pytest.mark.slow
@pytest.mark.parametrize("file", sorted((ROOT / "designs").glob("*.toml")), ids=lambda file: file.stem)
def test_every_examples_3mf_files_are_closed(file, tmp_path):
    clutchwork.export(file, three_mf=True, out=tmp_path)
    assert_all_closed(tmp_path)


def test_a_parts_step_file_is_one_product_named_for_the_part_and_the_design(exported):
    for part in ("inner", "ball"):
        (name,) = re.findall(r"= PRODUCT\('(.*?)'", (exported[1] / f"{part}.step").read_text())
        assert name == rf"{part} of \X2\0441044204300440044204350440\X0\ {exported[0].design_hash}"


def test_a_name_stays_text_in_a_drawing_and_one_beyond_the_font_is_warned_of(tmp_path):
    name = r"a^J %%c \U+0041 \P {\H9;z} 联轴器^"
    exported = clutchwork.export(clutchwork.load_design(ROOT / "designs" / "rope.toml", {"name": name}), out=tmp_path)
    texts = ezdxf.readfile(tmp_path / "pin.dxf").modelspace().query("TEXT")
    assert name.replace(" ", "") in "".join(decode_dxf_unicode(text.plain_text()) for text in texts).replace(" ", "")
    assert not any(re.search(r"%%|\\.|\^\S", text.dxf.text) for text in texts)
    assert "cannot show 联轴器" in exported.warnings[-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "seed"),
    [
        pytest.param("eccentric", 3, id="the views shrink before a groove's detail does"),
        pytest.param("elliptic", 5, id="a small section's lengths make way for its diameters"),
    ],
)
def test_a_crowded_sheet_stays_legible(family, seed, tmp_path):
    clutchwork.export(clutchwork.load_design(DESIGNS / f"{family}.toml", plausible_values(family, seed)), out=tmp_path)
    assert collisions_in(tmp_path) == []
