"""The sheet, read as by a program that draws each dimension anew from the file's header, as LibreCAD does."""

import ezdxf
import numpy as np
import pytest
from pytest import approx

from clutchwork.manufacturing.drawings.sheet import Sheet


@pytest.fixture(scope="module", params=[4, 2, 1, 0.5], ids=lambda scale: f"scale {scale}")
def saved(request, tmp_path_factory):
    sheet = Sheet(request.param)
    sheet.linear("<>", np.array([0, 0]), np.array([40, 0]), through=np.array([0, 20]))
    stem = tmp_path_factory.mktemp("sheet") / "part"
    sheet.save(stem)
    return request.param, ezdxf.readfile(stem.with_suffix(".dxf"))


def test_figures_and_arrows_are_two_and_a_half_millimetres_on_the_paper(saved):
    scale, document = saved
    header = document.header
    (dimension,) = document.modelspace().query("DIMENSION")
    (figure,) = dimension.get_geometry_block().query("MTEXT")
    assert scale * figure.dxf.char_height == approx(2.5)
    assert scale * header["$DIMSCALE"] * header["$DIMTXT"] == approx(2.5)
    assert scale * header["$DIMSCALE"] * header["$DIMASZ"] == approx(2.5)


def test_the_header_repeats_the_style_of_the_dimensions(saved):
    _, document = saved
    (dimension,) = document.modelspace().query("DIMENSION")
    style = document.dimstyles.get(dimension.dxf.dimstyle)
    assert document.header["$DIMSTYLE"] == style.dxf.name
    for setting in ("dimgap", "dimexe", "dimexo", "dimtad", "dimtih", "dimdec", "dimdsep", "dimtxsty"):
        assert document.header[f"${setting.upper()}"] == style.dxf.get(setting), setting


def test_a_tolerance_keeps_its_sign_in_a_font_without_a_minus():
    sheet = Sheet(1)
    sheet.text("20 −0.1", (0, 0))
    assert [text.dxf.text for text in sheet.space.query("TEXT")] == ["20 -0.1"]
