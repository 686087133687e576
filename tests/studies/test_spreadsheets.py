"""Sheets of variants as people fill them in and save them."""

import datetime
import json
import zipfile

import openpyxl
import pytest
import xlsxwriter
from pytest import approx
from support import STARTER, run

import clutchwork
from clutchwork.inputs.design import model_of

POUND_FOOT = 1.355818  # N·m


def compared(path):
    return clutchwork.compare([STARTER, path], estimate=True)


def sheet_values(path):
    variants = compared(path).variants
    return [(v.result.name, v.result.design["groove"]["radius"]) if v.result else v.error for v in variants]


def column(path, key):
    return [model_of(STARTER).with_values(v.values).value_of(key) for v in compared(path).variants]


@pytest.fixture
def csv(tmp_path):
    def write(text):
        (tmp_path / "rows.csv").write_text(text, "utf-8")
        return tmp_path / "rows.csv"

    return write


@pytest.mark.parametrize(
    "text",
    [
        "load.torque;load.speed\n1.500;300\n900;300\n",
        "load.torque;load.speed\n900;300\n1,500;300\n",
        "load.torque\tload.speed\n1.500 Nm\t300\n",
        "load.torque\n900\n1.500\n",
        "load.torque;groove.radius\n1.500;4,2\n",
        'load.torque,groove.radius\n900,4.2\n"1,500",4.2\n',
        "load.torque;note\n1,500;1,2\n",
        "groove.gap (um);load.torque\n1,500;20\n",
    ],
)
def test_a_mark_that_could_be_for_thousands_refuses_the_whole_sheet(csv, text):
    with pytest.raises(clutchwork.InputError, match=r"row \d: .* could be 1\.5 or 1500"):
        compared(csv(text))


@pytest.mark.parametrize(
    ("text", "key", "values"),
    [
        ("load.torque;groove.radius\n20;4,125\n25;4,250\n", "groove.radius", [4.125, 4.25]),
        ("load.torque;groove.radius\n20;4.125\n", "groove.radius", [4.125]),
        ("load.torque;groove.radius\n1,500;4,125\n", "load.torque", [1.5]),
        ("load.torque;groove.radius\n1.500;4.2\n", "load.torque", [1.5]),
        ("load.torque,load.speed\n1.500,300\n", "load.torque", [1.5]),
        ("load.torque;load.speed\n1.500,0;300\n1 500;300\n", "load.torque", [1500, 1500]),
    ],
)
def test_a_mark_that_the_sheet_or_the_key_settles_is_read(csv, text, key, values):
    assert column(csv(text), key) == values


@pytest.mark.parametrize(
    "head",
    [
        "name,load.torque,load.speed\n,lbf*ft,rpm\n",
        "name,load.torque,load.speed\nUnits,[lb-ft],(1/min)\n",
        "name,load.torque,load.speed\n\n# units,lb-ft,-\n",
        ",ft-lb,rpm\nname,load.torque,load.speed\n",
        "name,load.torque (lb-ft),load.speed\n",
        "name,load.torque,load.speed,friction,balls.count\n,lbf*ft,rpm,1,pcs\n",
        ",lbf*ft,rpm,1\nname,load.torque,load.speed,friction\n",
        "Variant,Torque (lbf*ft),Speed [rpm]\nname,load.torque,load.speed\n",
        "name,load.torque,load.speed\nVariant,Torque (lbf*ft),Speed [rpm]\n",
        "name,load.torque (lb-ft),load.speed\n,lbf*ft,\n",
    ],
)
def test_units_in_a_row_or_a_heading_hold_for_their_columns(csv, head):
    sheet = csv(head + "a,60,1500\nb,70,1500\n")
    assert column(sheet, "load.torque") == approx([60 * POUND_FOOT, 70 * POUND_FOOT])
    assert column(sheet, "load.speed") == [1500, 1500]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,load.torque,load.speed\n,foot pounds of torque,rpm\na,60,1500\n", "neither a number nor a unit"),
        ("name,load.torque\n,mm\na,60\n", "neither a number nor a unit"),
        ("name,load.torque (Nm)\n,lb-ft\na,60\n", "keep one of them"),
        ("name,load.torque\na,60\n,lb-ft\nb,60\n", "row 3: other units"),
        ("name,load.torque\na,60\nname,load.torque (lb-ft)\nb,60\n", "row 3: other units"),
        ("name,load.torque,friction\n,lb-ft,0.1\na,60,0.1\n", "no unit, in a row of units"),
        ("name,load.torque,friction\na,60,0.1\n,lb-ft,1\nb,60,0.1\n", "row 3: other units"),
        ("Drawn by,CM\nname,inner.length\na,20\n", "could be the unit of inner.length, or part of a title"),
        ("name,load.torque (furlongz)\na,60\n", "not known"),
    ],
)
def test_units_in_doubt_refuse_the_whole_sheet(csv, text, words):
    with pytest.raises(clutchwork.InputError, match=words):
        compared(csv(text))


@pytest.mark.parametrize(
    ("heading", "stored", "shown_as", "value"),
    [
        ("friction (%)", 0.12, "0%", 0.12),
        ("friction", 0.12, "0.0%", 0.12),
        ("friction (%)", 12, "General", 0.12),
        ("friction", 12, '0" %"', 0.12),
        ("load.torque", 20, '0.0 "lb-ft"', 20 * POUND_FOOT),
        ("load.torque", 1500, '0.0, "kNm"', 1500),
        ("load.torque", 1500, '#,##0 "(max)"', 1500),
        ("groove.radius", 0.165, '0.000\\"', 4.191),
    ],
)
def test_a_workbooks_number_means_what_it_shows(tmp_path, heading, stored, shown_as, value):
    book = openpyxl.Workbook()
    book.active["A1"] = heading
    book.active["A2"] = stored
    book.active["A2"].number_format = shown_as
    book.save(tmp_path / "rows.xlsx")
    assert column(tmp_path / "rows.xlsx", heading.split()[0]) == [approx(value)]


def test_a_formula_gives_its_value_and_an_empty_one_leaves_its_key_alone(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "rows.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["name", "a", "b"])
        sheet.write(0, 1, "groove.radius")
        sheet.write_formula(1, 1, "=4+0.2", value=4.2)
        sheet.write_formula(2, 1, '=IF(TRUE,"",1)', value="EMPTY")
    with zipfile.ZipFile(tmp_path / "rows.xlsx") as old, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"EMPTY", b""))
    assert sheet_values(tmp_path / "saved.xlsx") == [("a", 4.2), ("b", 4.1)]


def test_a_variant_that_is_skipped_as_a_remark_is_named(csv, tmp_path):
    sheet = csv("name,load.torque\n# only words\n#<A>,20\nB,60\n")
    (warning,) = json.loads(run("compare", STARTER, sheet, "--estimate", "--json", cwd=tmp_path).stdout)["warnings"]
    assert warning.endswith("not compared: row 3 (#<A>)")
    assert "row 3 (#<A>)" in run("compare", STARTER, sheet, "--estimate", "--out", tmp_path / "out").stdout
    assert "row 3 (#&lt;A&gt;)" in (tmp_path / "out" / "compare.html").read_text("utf-8")


def test_a_variant_may_be_named_mean_unless_it_is_the_others_mean(csv):
    assert column(csv("name,load.torque\nMean,20\nPeak,60\nTotal,50\n"), "load.torque") == [20, 60, 50]
    for last in ("Mean,40", "Total:,80", "Grand Total,80", "Summe,80"):
        with pytest.raises(clutchwork.InputError, match="sums up"):
            compared(csv(f"name,load.torque\na,20\nb,60\n{last}\n"))


def test_materials_in_any_case(csv):
    assert column(csv("name,inner.material\na,c45\nb,100CR6\nc,ШХ15\n"), "inner.material") == ["C45", *["100Cr6"] * 2]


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


def test_merged_cells_and_errors_in_a_sheet_lose_no_row(tmp_path):
    book = openpyxl.Workbook()
    for row in [["name", "groove.radius"], ["#1", 4.2], ["#2"], ["# later", 4.3]]:
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "rows.xlsx")
    assert sheet_values(tmp_path / "rows.xlsx") == [("#1", 4.2), ("#2", 4.2)]
    (tmp_path / "rows.csv").write_text("groove.radius;friction\n#N/A;0.1\n#REF!;0.1\n")
    assert ["must be a number" in error for error in sheet_values(tmp_path / "rows.csv")] == [True, True]


def test_a_title_is_never_read_as_units(csv):
    sheet = csv("Drawn by,CM\n\nname,inner.length\na,20\n")
    assert column(sheet, "inner.length") == [20]
    assert 'row 1 is taken as a title, so "CM"' in compared(sheet).warnings[0]
    assert not compared(csv("Sizes in,mm\nname,inner.length\na,20\n")).warnings


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('name,load.torque,notes\na,20,"best so far\nb,30,x\nc,40,y\n', "row 2: .* takes the next rows"),
        ('name,load.torque,notes\na,20,ok\nb,30,"\nc,40,"\nd,50,x\n', "row 3: .* takes the next rows"),
        ('name,load.torque\na,20\n",30\n",40\n', "row 3: .* takes the next rows"),
        ("name,load.torque\na,20\n\nname,load.torque,groove.radius\nb,30,4.2\n", "row 1 has keys of its own"),
        ("name,load.torque,notes\na,1,500,\n", "half of a number"),
    ],
)
def test_a_sheet_is_never_ranked_in_part(csv, text, words):
    with pytest.raises(clutchwork.InputError, match=words):
        compared(csv(text))


def test_a_remark_may_run_over_lines_and_a_value_may_be_missing(csv):
    assert column(csv('name,load.torque,notes\na,20,"soft, then\nhard, 2 runs"\nb,30,\n'), "load.torque") == [20, 30]
    assert [v.status for v in compared(csv("name,load.torque\na,n/a\nb,30\n")).variants] == ["invalid", "done"]


def test_what_may_be_no_variant_or_is_left_out_is_named(csv, tmp_path):
    assert "row 3 has only a name" in compared(csv("name,load.torque\na,20\nPrepared by the office\n")).warnings[0]
    book = openpyxl.Workbook()
    for row in (["load.torque", "friction"], [20, 0.1]):
        book.active.append(row)
    book.create_sheet("Earlier").append(["load.torque"])
    book.save(tmp_path / "rows.xlsx")
    assert '"Earlier" has keys too' in compared(tmp_path / "rows.xlsx").warnings[0]


def test_cells_merged_across_columns_and_headings_merged_beside_units(tmp_path):
    book = openpyxl.Workbook()
    for row in (["inner.helix_angle", "outer.helix_angle", "load.torque"], [None, None, "lb-ft"], [30, None, 10]):
        book.active.append(row)
    for area in ("A1:A2", "B1:B2", "A3:B3"):
        book.active.merge_cells(area)
    book.save(tmp_path / "rows.xlsx")
    assert column(tmp_path / "rows.xlsx", "outer.helix_angle") == [30]
    assert column(tmp_path / "rows.xlsx", "load.torque") == approx([10 * POUND_FOOT])
