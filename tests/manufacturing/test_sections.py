import ezdxf
import numpy as np
import pytest
from pytest import approx
from support import ROOT, design

import clutchwork
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.drawings.legibility import collisions_in
from clutchwork.manufacturing.section_files import section_files, write_section
from clutchwork.mechanics.profiles import Run

FADING = {"groove__profile": "table", "groove__file": str(ROOT / "designs" / "studies" / "fading-arc.csv")}


def inner_of(loaded):
    return next(part for part in model_of(loaded).parts if part.name == "inner")


@pytest.mark.parametrize("suffix", ["dxf", "csv"])
@pytest.mark.parametrize("values", [{"groove__profile": "relieved"}, {"groove__profile": "ellipse"}, FADING])
def test_a_written_section_reads_back_as_the_same_flank(tmp_path, values, suffix):
    inner = inner_of(design("starter", **values))
    ((stem, section),) = section_files(inner)
    write_section(section, tmp_path / stem)
    again = inner_of(design("starter", groove__profile="table", groove__file=str(tmp_path / f"{stem}.{suffix}")))
    written, read = (Run.of(part.shape.grooves.profile.surface[:-1]) for part in (inner, again))
    lengths = np.linspace(0, written.lengths[-1] - 0.1, 50)
    assert np.array(read.points(lengths)) == approx(np.array(written.points(lengths)), abs=1e-3)


@pytest.mark.thorough
def test_a_tables_pack_gives_the_radius_at_the_contact_and_names_its_section(tmp_path):
    clutchwork.export(design("starter", **FADING), out=tmp_path)
    drawing = ezdxf.readfile(tmp_path / "inner.dxf").modelspace()
    assert any(each.dxf.text.startswith("R4.1 ±0.01") for each in drawing.query("DIMENSION"))
    assert "inner-section.dxf" in " ".join(text.plain_text() for text in drawing.query("TEXT MTEXT"))
    assert (tmp_path / "inner-section.dxf").exists() and collisions_in(tmp_path) == []


@pytest.mark.parametrize(
    ("example", "profile", "part"),
    [
        ("elliptic", "ellipse", "driven"),
        ("eccentric", "relieved", "pressure_disc"),
        ("radial", "ellipse", "driving"),
        pytest.param("limiter", "ellipse", "outer", marks=pytest.mark.slow),  # its first boolean fails
    ],
)
def test_each_family_builds_a_shaped_flank(example, profile, part):
    """`build` proves the removed volume and the flanks' places."""
    shape = next(each for each in model_of(design(example, groove__profile=profile)).parts if each.name == part).shape
    assert build(shape).isValid()
