"""Designs, studies and sheets as people type and save them."""

import json
import subprocess
import sys
import tomllib
from contextlib import suppress

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import ROOT, STARTER, design

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import model_of
from clutchwork.inputs.keys import keys_of
from clutchwork.inputs.records import to_json
from clutchwork.runtime.outputs import default_folder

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
        *(("load.torque", f"15 {unit}", 20.3373) for unit in ("lb-ft", "ft-lb", "ft.lbs.", "LB FT", "ftlb")),
        ("load.torque", "180 in-lb", 20.3373),
        ("load.torque", "2 daNm", 20),
        ("load.torque", "2 kg·m", 19.6133),
        ("load.torque", "0,02 кН·м", 20),
        ("load.torque", "0.02 KN-M", 20),
        *(("load.speed", f"1500{unit}", 1500) for unit in (" rev/min", "/min", " min⁻¹", " об/мин", " RPM")),
        *(("inner.helix_angle", f"45 {unit}", 45) for unit in ("grad", "Grad", "град.", "deg", "°")),
        ("inner.helix_angle", "50 gon", 45),
        ("limits.body_stress", "0,6 ГПа", 600),
        ("limits.body_stress", "600 Н/мм²", 600),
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
    assert model_of(starter.with_values({key: text})).value_of(key) == approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("balls.diameter", "8 kg", "wrong kind"),
        ("load.torque", "15 lb", "wrong kind"),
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


@pytest.mark.parametrize(
    ("key", "text", "encoding"),
    [
        *(("name", text, "utf-8") for text in ("Вал", "ШХ15", "é", "联轴器")),
        *(("name", text, "cp1251") for text in ("Вал", "ШХ15", "40Х", "Кулькова муфта її")),
        *(("name", text, "cp1252") for text in ("Kupplung für Förderer", "Señal", "Ø40 – Müller")),
        *(("name", "Вал", encoding) for encoding in ("utf-16", "utf-16-be", "utf-32")),
        *(("load.torque", text, "cp1251") for text in ("3 Н·м", "0,3 даН·м")),
        ("load.torque", "3 N·m", "cp1252"),
        ("limits.body_stress", "600 N/mm²", "cp1252"),
        ("groove.radius", "4,2 мм", "cp1251"),
        *(("groove.radius", text, "cp1252") for text in ("4½", "4¼", "4200 µm")),
    ],
)
def test_a_few_letters_among_many_plain_ones_are_read_as_they_were_saved(starter, tmp_path, key, text, encoding):
    plain = model_of(starter.with_values({key: "@"} if key == "name" else {key: 4.321})).statement.as_toml()
    saved = "\n" + plain.replace("@", text).replace("4.321", f'"{text}"')
    (tmp_path / "saved.toml").write_bytes(saved.encode(encoding))
    assert clutchwork.load_design(tmp_path / "saved.toml").hash == starter.with_values({key: text}).hash


@pytest.mark.parametrize(
    ("given", "name", "stands_in"),
    [
        ("c45", "C45", False),
        ("С45", "C45", False),
        ("41cr4 47 hrc", "41Cr4 47HRC", False),
        (1045, "C45", True),
        ("AISI 52100", "100Cr6", True),
        ("шх15", "100Cr6", True),
        ("40X", "41Cr4", True),
    ],
)
def test_a_steel_by_another_name(starter, given, name, stands_in):
    named = starter.with_values({"inner.material": given})
    assert named.hash == starter.with_values({"inner.material": name}).hash
    assert any("near equivalent" in warning for warning in clutchwork.estimate(named).warnings) == stands_in


def test_a_users_own_steel_comes_before_a_built_in_one(starter):
    own = starter.with_values({"inner.material": "c45", "materials.c45.yield_strength": 999}).values
    assert own["materials"][own["inner"]["material"]]["yield_strength"] == 999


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


@pytest.mark.thorough
@pytest.mark.parametrize("name", EXAMPLES)
@given(data=st.data())
def test_any_design_gives_finite_numbers_or_a_refusal(name, data):
    start = design(name)
    keys, changes = [key for key in keys_of(FAMILIES[start.family].parameters) if not key.startswith("tol")], {}
    for key in data.draw(st.lists(st.sampled_from(keys), min_size=1, max_size=3)):
        value = model_of(start).value_of(key)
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


@pytest.mark.parametrize(
    ("key", "text", "value"), [("torque", "15 mNm", 0.015), ("torque", "15 mN·m", 0.015), ("speed", "3000 U/min", 3000)]
)
def test_more_spellings_of_units(starter, key, text, value):
    assert starter.with_values({f"load.{key}": text}).values["load"][key] == pytest.approx(value)


def test_a_name_that_is_a_long_number_keeps_its_digits(starter):
    assert starter.with_values({"name": 20240115}).name == "20240115"
