import pickle
import shutil
from math import cos, radians, sin

import ezdxf
import numpy as np
import pytest
import tracings
from pytest import approx
from support import STARTER, design

import clutchwork
from clutchwork.inputs.design import model_of

POINTS = tracings.arc(4.1).round(5)


def rows(pattern, points=POINTS):
    return "".join(pattern.format(*point) for point in points)


def from_file(path):
    return design("starter", groove__profile="table", groove__file=str(path))


def radius_of(loaded):
    return model_of(loaded).parameters.curved_flank.radius


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (rows("{:.5f},{:.5f}\n"), "utf-8"),
        ("across,up\r\n" + rows("{:.5f},{:.5f}\r\n") + ",\r\n", "utf-8-sig"),
        ("Profil Nr. 3\nx;y\n" + rows("{:.5f};{:.5f}\n").replace(".", ","), "cp1252"),
        ("# measured\n" + rows("{:.5f}\t{:.5f}\n"), "utf-16"),
        (rows("  {:.5f}   {:.5f}\n"), "ascii"),
        (rows('"{:.5f}","{:.5f}"\n').replace(".", ","), "ascii"),
        ("x (µm),y (µm)\n" + rows("{:.2f},{:.2f}\n", 1000 * POINTS), "utf-8"),
        ("x,y\nµm,µm\n" + rows("{:.2f},{:.2f}\n", 1000 * POINTS), "utf-8"),
        ("no.,x,y,remark\n" + rows("7,{:.5f},{:.5f},checked\n"), "utf-8"),
        (rows(",{:.5f},{:.5f},checked\n"), "utf-8"),
        ("Z,Y\n" + rows("{1:.5f},{0:.5f}\n"), "utf-8"),
        ("# up, across\n" + rows("{1:.5f},{0:.5f}\n"), "utf-8"),
        ("X (mm) Z (um)\n" + rows("{:.5f} {:.2f}\n", POINTS * [1, 1000]), "utf-8"),
        ("Part,17\nX (measured),Y,Z\n" + rows("{:.5f},12.5,{:.5f}\n") + "End of data\n", "utf-8"),
        ("up,across\n" + rows("{1:.5f},{0:.5f}\n"), "utf-8"),
        (rows("{:.5f} mm, {:.5f} mm\n"), "utf-8"),
    ],
)
def test_a_table_as_people_save_it_gives_the_same_points(tmp_path, text, encoding):
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    assert from_file(tmp_path / "a.csv").values["groove"]["points"] == approx(POINTS, abs=1e-7)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("0,0\n1,x\n2,2\n", "line 2: `x` must be a number"),
        ("0,0,0\n1,1,2\n", "line 1, `0 0 0`, needs two numbers"),
        ("0,0\n1,5,0,3\n", "line 2, `1 5 0 3`, needs two numbers"),
        ("#DIV/0!,0\n1,1\n2,2\n", "line 1: `#DIV/0!` must be a number"),
        ("", "no table of points"),
    ],
)
def test_a_table_in_doubt_is_refused_with_its_line(tmp_path, text, reason):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    with pytest.raises(clutchwork.InputError, match=f"a.csv.*{reason}"):
        from_file(tmp_path / "a.csv")


def test_the_file_lies_beside_its_design_and_the_design_holds_its_points(tmp_path):
    text = STARTER.read_text(encoding="utf-8").replace('profile = "arc"', 'profile = "table"\nfile = "a.csv"')
    (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    (tmp_path / "a.csv").write_text(rows("{},{}\n"), encoding="utf-8")
    loaded = clutchwork.load_design(tmp_path / "mine.toml")
    (tmp_path / "a.csv").write_text(rows("{},{}\n", tracings.arc(4.2)), encoding="utf-8")
    changed = clutchwork.load_design(tmp_path / "mine.toml")
    (tmp_path / "a.csv").unlink()
    assert radius_of(pickle.loads(pickle.dumps(loaded)).with_values({"load.torque": 5})) == approx(4.1, abs=1e-4)
    assert changed.hash != loaded.hash
    with pytest.raises(clutchwork.InputError, match=r'groove\.file = "a\.csv": there is no such file'):
        clutchwork.load_design(tmp_path / "mine.toml")


def test_a_study_finds_its_files_beside_it(tmp_path):
    (tmp_path / "designs").mkdir()
    shutil.copy(STARTER, tmp_path / "designs")
    for radius in (4.1, 4.3):
        (tmp_path / f"{radius}.csv").write_text(rows("{},{}\n", tracings.arc(radius)), encoding="utf-8")
    study = (
        'design = "designs/starter.toml"\nset.groove.profile = "table"\nvary.groove.file = ["4.3.csv", "4.1.csv", "no"]'
    )
    (tmp_path / "study.toml").write_text(study, encoding="utf-8")
    ranked = clutchwork.compare(tmp_path / "study.toml", estimate=True, rank="pressure").ranked
    assert [(each.values["groove.file"], each.status) for each in ranked] == [
        ("4.1.csv", "done"),
        ("4.3.csv", "done"),
        ("no", "invalid"),
    ]


def as_an_arc(space):
    space.add_arc((10, 24.1), 4.1, 270, 358)
    space.add_line((10, 15), (10, 30), dxfattribs={"linetype": "CENTER"})
    space.add_text("groove")


def as_a_bulge(space):
    space.add_lwpolyline([(4.1, 4.1, -np.tan(radians(90) / 4)), (0, 0, 0)], format="xyb")


def as_a_polyline(space):
    space.add_lwpolyline(POINTS.tolist())


def as_a_left_half_in_two_arcs(space):
    space.add_arc((0, 4.1), 4.1, 182, 230)
    space.add_arc((0, 4.1), 4.1, 230, 270)


def as_a_spline(space):
    half_turn = radians(44)
    apex = 4.1 * np.tan(half_turn), 0
    end = 4.1 * sin(2 * half_turn), 4.1 * (1 - cos(2 * half_turn))
    space.add_rational_spline([(0, 0), apex, end], [1, cos(half_turn), 1], degree=2)


@pytest.mark.parametrize("draw", [as_an_arc, as_a_bulge, as_a_polyline, as_a_left_half_in_two_arcs, as_a_spline])
def test_a_drawn_arc_is_read_however_it_was_drawn(tmp_path, draw):
    drawing = ezdxf.new(setup=True)  # it says metres
    draw(drawing.modelspace())
    drawing.saveas(tmp_path / "a.DXF")
    assert radius_of(from_file(tmp_path / "a.DXF")) == approx(4.1, abs=1e-4)


def test_a_drawing_in_inches_is_converted(tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.IN)
    drawing.modelspace().add_arc((0, 0), 4.1 / 25.4, 270, 358)
    drawing.saveas(tmp_path / "a.dxf")
    assert radius_of(from_file(tmp_path / "a.dxf")) == approx(4.1, abs=1e-4)


def test_a_drawing_with_a_break_is_refused_with_its_place(tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_line((0, 0), (2, 2))
    drawing.modelspace().add_line((2.1, 2.1), (6, 6))
    drawing.saveas(tmp_path / "a.dxf")
    with pytest.raises(clutchwork.InputError, match=r"loose ends at .*\(2\.100, 2\.100\)"):
        from_file(tmp_path / "a.dxf")
    (tmp_path / "a.dxf").write_text("no drawing", encoding="utf-8")
    with pytest.raises(clutchwork.InputError, match=r"DXF|no lines"):
        from_file(tmp_path / "a.dxf")
