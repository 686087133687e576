"""What compare.html shows."""

import base64
import io

import pytest
from matplotlib.image import imread
from support import STARTER

import clutchwork
from clutchwork.report import canvas, study_wording
from clutchwork.report.study_columns import CAPACITY, Entry

LABEL = "4: starter, groove.radius = 4.1, groove.contact_angle = 45, balls.pitch_diameter = 35.5"


def picture_with(labels):
    axes = canvas.with_legend()
    for label in labels:
        axes.plot([0, 1], [0, 1], label=canvas.wrapped(label))
    pixels = imread(io.BytesIO(base64.b64decode(canvas.finished(axes).partition(",")[2])))
    return pixels, axes.get_legend().get_window_extent()


def test_a_long_label_keeps_all_its_values():
    assert canvas.wrapped(LABEL).split() == LABEL.split()


def test_a_picture_grows_only_to_hold_its_legend():
    plain, _ = picture_with([LABEL])
    assert plain.shape[:2] == (396, 1100)
    grown, legend = picture_with([LABEL + ", name = " + 38 * "W"] * 10)
    height, width, _ = grown.shape
    assert height >= legend.height > 396 and width + 1 >= legend.x1 > 1100
    assert (grown[-1] == 1).all() and (grown[:, -1] == 1).all()


@pytest.fixture(scope="module")
def study():
    return clutchwork.compare(STARTER, vary={"balls.pitch_diameter": [36, 35.5]}, estimate=True, jobs=1)


def test_the_summary_rounds_a_safety_factor_down_as_the_table_does(study):
    assert 3.555 < study.ranked[1].result.governing.safety_factor < 3.56
    _, _, runner_up, _ = study_wording.summary(study, [])
    assert "least safety factor 3.55 against 3.61;" in runner_up


def test_a_capacity_is_rounded_down_as_on_the_data_sheet(study):
    second = study.ranked[1]
    assert 64.915 < second.result.sheet.capacity < 64.92
    assert CAPACITY.text(Entry(second, ties=False)) == "64.91"
    _, _, runner_up, _ = study_wording.summary(study, [])
    assert "torque capacity 64.91 N·m against 65.94 N·m" in runner_up
