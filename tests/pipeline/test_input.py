"""Designs, studies and sheets as people type and save them."""

import datetime
import json
import subprocess
import sys
import tomllib
from contextlib import suppress

import jsonschema
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import ROOT, STARTER, design

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.pipeline.messages import keys_of
from clutchwork.pipeline.outputs import default_folder
from clutchwork.pipeline.records import to_json
from clutchwork.pipeline.search import value_at

EXAMPLES = sorted(file.stem for file in (ROOT / "designs").glob("*.toml"))


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("balls.diameter", "5/16 in", 7.9375),
        ("balls.pitch_diameter", '1 1/2"', 38.1),
        ("balls.pitch_diameter", "1½ in", 38.1),
        ("balls.pitch_diameter", "36 MM", 36),
        ("groove.radius", " 4,2 ", 4.2),
        ("groove.radius", "4,2 мм", 4.2),
        ("load.torque", "15 lbf*ft", 20.3373),
        ("load.torque", "15 ft-lbf", 20.3373),
        ("load.torque", "20 Nm", 20),
        ("load.torque", "20000 N mm", 20),
        ("load.speed", "50 Hz", 3000),
        ("load.speed", "100 rad/s", 954.93),
        ("load.speed", "3 000 1/min", 3000),
        ("inner.helix_angle", "0.5 rad", 28.648),
        ("limits.body_stress", "600 N/mm2", 600),
        ("limits.body_stress", "100 ksi", 689.48),
        ("balls.count", "5", 5),
        ("balls.count", 5.0, 5),
    ],
)
def test_a_value_means_what_it_says(starter, key, text, value):
    assert value_at(starter.with_values({key: text}), key) == approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("balls.diameter", "8 kg", "wrong kind"),
        ("load.torque", "15 lb*ft", "lbf"),
        ("inner.helix_angle", "45 mm", "wrong kind"),
        ("friction", "0.1 mm", "without a unit"),
        ("load.speed", "4,000", "could be 4.000 or 4000"),
        ("balls.diameter", "8 furlongz", "not known"),
        ("balls.diameter", "9**9**9", "not known"),
        ("balls.diameter", 0.008, "at least 1 mm"),
        ("materials.mine.youngs_modulus", 2.1e11, "MPa"),
        ("materials.mine.youngs_modulus", 210, "MPa"),
        ("load.torque", float("nan"), "finite"),
    ],
)
def test_a_value_that_could_be_misread_is_refused(starter, key, text, words):
    with pytest.raises(clutchwork.InputError, match=words):
        starter.with_values({key: text})


def test_radians_for_degrees_get_a_warning(starter):
    assert '"0.785 rad"' in clutchwork.estimate(starter.with_values({"inner.helix_angle": 0.785})).warnings[0]


def test_units_are_loaded_only_when_needed():
    code = f"import clutchwork, sys; clutchwork.estimate({str(STARTER)!r}); sys.exit('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16-le", "utf-8-sig"])
def test_capitals_and_cyrillic_mean_the_same(starter, tmp_path, encoding):
    text = STARTER.read_text("utf-8").replace('"starter"', '"Муфта стартера"').replace("[balls]", "[Balls]")
    file = tmp_path / "моя муфта.TOML"
    file.write_bytes(text.replace("family =", "FAMILY\u00a0=").replace('"helical"', '"Helical "').encode(encoding))
    assert clutchwork.load_design(file).hash == starter.with_values({"name": "Муфта стартера"}).hash


def sheet_values(path):
    variants = clutchwork.compare([STARTER, path], estimate=True).variants
    return [(v.result.name, v.result.design["groove"]["radius"]) if v.result else v.error for v in variants]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,groove.radius\nПервый,4.125\nb,4.2\n", "utf-8"),
        ("Study of 2026\r\n\r\n Name ;Groove Radius (mm);notes\r\nПервый;4,125;ok\r\n;;\r\nb;4,2;\r\n", "cp1251"),
        ('sep=,\nname,groove.radius,\nПервый,"4,125",\nb,"4,2",\n', "utf-8-sig"),
        ("name\tgroove.radius [cm]\nПервый\t0.4125\n# later\nb\t4.2 mm\n", "utf-16"),
    ],
)
def test_a_sheet_means_the_same_however_it_is_saved(tmp_path, text, encoding):
    (tmp_path / "rows.csv").write_bytes(text.encode(encoding))
    assert sheet_values(tmp_path / "rows.csv") == [("Первый", 4.125), ("b", 4.2)]


@pytest.mark.parametrize(("cell", "radius"), [("4½", 4.5), ("4 1/4", 4.25), ("0.42 cm", 4.2)])
def test_a_headings_unit_holds_for_every_number_without_its_own(tmp_path, cell, radius):
    (tmp_path / "rows.csv").write_text(f"groove.radius (mm);groove.gap (um)\n{cell};412½\n", "utf-8")
    groove = clutchwork.compare([STARTER, tmp_path / "rows.csv"], estimate=True).variants[0].result.design["groove"]
    assert (groove["radius"], groove["gap"]) == (radius, 0.4125)


def test_a_remark_does_not_settle_what_a_comma_means(tmp_path):
    (tmp_path / "rows.csv").write_text("load.torque;note\n1,200;1,2\n")
    assert "could be 1.200 or 1200" in sheet_values(tmp_path / "rows.csv")[0]


def test_a_single_column_may_have_decimal_commas(tmp_path):
    (tmp_path / "rows.csv").write_text("groove.radius\n4,15\n4,2\n")
    assert sheet_values(tmp_path / "rows.csv") == [("starter", 4.15), ("starter", 4.2)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["name", "groove.radious"], ["a", 4.2]], "did you mean groove.radius"),
        ([["name", "groove.radius"], ["a", 4, 2]], "has no key"),
        ([["name", "groove.radius"], ["a", datetime.date(2026, 2, 4)]], "holds the date"),
        ([["name", "groove.radius"], ["a", "=4+0.2"]], "formula without a value"),
        ([["name", "groove.radius"], ["a", 4.2], ["Total", 4.2]], "sums up"),
        ([["groove.radius", "Groove.Radius"], [4.1, 4.2]], "two columns"),
    ],
)
def test_a_sheet_that_could_be_misread_is_refused(tmp_path, rows, words):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "rows.xlsx")
    with pytest.raises(clutchwork.InputError, match=words):
        sheet_values(tmp_path / "rows.xlsx")


@pytest.mark.parametrize("name", ["../../escape", "/etc", "C:\\x", "..", "nul", "a\x00b"])
def test_a_name_cannot_leave_the_output_folder(name):
    outputs, folder, command = default_folder(name, "check", {}).parts
    assert (outputs, command) == ("outputs", "check") and folder not in ("..", "nul") and ":" not in folder


def test_the_schema_takes_every_example_and_finds_a_wrong_key():
    schema = clutchwork.schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    for name in EXAMPLES:
        jsonschema.validate(table := tomllib.loads((ROOT / "designs" / f"{name}.toml").read_text("utf-8")), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(table | {"load": {"torqe": 1}}, schema)


ODD = st.sampled_from(
    [0, -1, 1, 3, 0.011, 45, 90, 4999, 1e300, float("inf"), "", "arc", "2 in", [], [1, 2], {}, True, None]
)


@pytest.mark.parametrize("name", EXAMPLES)
@given(data=st.data())
def test_any_design_gives_finite_numbers_or_a_refusal(name, data):
    start = design(name)
    keys, changes = [key for key in keys_of(FAMILIES[start.family].parameters) if not key.startswith("tol")], {}
    for key in data.draw(st.lists(st.sampled_from(keys), min_size=1, max_size=3)):
        value = value_at(start, key)
        scaled = st.sampled_from([0.02, 0.3, 0.7, 0.95, 1.1, 1.6, 4, 30]).map(lambda x, v=value: type(v)(v * x))
        changes[key] = data.draw(scaled | scaled | ODD if type(value) in (int, float) else ODD)
    with suppress(clutchwork.InputError):
        assert json.loads(to_json(clutchwork.compare(start.with_values(changes), estimate=True).variants[0].result))


@given(start=st.integers(0, 700), length=st.integers(0, 30), junk=st.binary(max_size=6))
def test_any_damage_to_a_file_gives_a_design_or_a_refusal(tmp_path_factory, start, length, junk):
    file, data = tmp_path_factory.getbasetemp() / "damaged.toml", STARTER.read_bytes()
    file.write_bytes(data[:start] + junk + data[start + length :])
    with suppress(clutchwork.InputError):
        assert clutchwork.load_design(file).family == "helical"


def test_merged_cells_and_errors_in_a_sheet_lose_no_row(tmp_path):
    book = openpyxl.Workbook()
    for row in [["name", "groove.radius"], ["#1", 4.2], ["#2"], ["# later", 4.3]]:
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "rows.xlsx")
    assert sheet_values(tmp_path / "rows.xlsx") == [("#1", 4.2), ("#2", 4.2)]
    (tmp_path / "rows.csv").write_text("groove.radius;friction\n#N/A;0.1\n#REF!;0.1\n")
    assert ["must be a number" in error for error in sheet_values(tmp_path / "rows.csv")] == [True, True]


@pytest.mark.parametrize(("key", "text", "value"), [("torque", "15 mNm", 0.015), ("speed", "3000 U/min", 3000)])
def test_more_spellings_of_units(starter, key, text, value):
    assert starter.with_values({f"load.{key}": text}).values["load"][key] == pytest.approx(value)
