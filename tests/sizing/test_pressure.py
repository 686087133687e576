import tomllib
from itertools import product

import pytest
import tracings
from pytest import approx
from support import design

import clutchwork
from clutchwork.inputs.design import model_of
from clutchwork.sizing.duty import with_tolerances_stated
from clutchwork.sizing.pressure import pressure_as_made

pytestmark = pytest.mark.thorough


def test_it_finds_a_groove_that_no_point_of_a_grid_beats_and_changes_nothing_else(starter):
    sized = clutchwork.size(starter, goal="pressure", accuracy="draft")
    chosen = sized.options[0]
    as_made = with_tolerances_stated(model_of(starter))
    grid = [
        pressure_as_made(as_made.with_values({"groove.radius": radius, "groove.contact_angle": angle}))
        for radius, angle in product((4.04, 4.06, 4.08, 4.1, 4.15), (40, 45, 50, 55, 60))
    ]
    assert chosen.peak_pressure < 1.005 * min(grid) and chosen.peak_pressure < 0.95 * pressure_as_made(as_made)
    assert sized.result.passed and sized.result.contacts[0].fe.peak_pressure < chosen.peak_pressure
    assert tomllib.loads(sized.text)["groove"]["radius"] == chosen.values["groove.radius"]
    for table in ("balls", "inner", "outer", "spring"):
        assert sized.result.design[table] | {"load_sharing": 0} == starter.values[table] | {"load_sharing": 0}


@pytest.mark.slow
def test_a_limiter_keeps_its_trip_torque(limiter):
    sized = clutchwork.size(limiter, goal="pressure", accuracy="draft")
    assert sized.result.design["groove"] != limiter.values["groove"]
    assert sized.result.torque.peak == approx(clutchwork.estimate(limiter).torque.peak, rel=0.003)


@pytest.mark.parametrize(
    ("example", "values", "options", "reason"),
    [
        ("roller", {}, {}, "has none"),
        ("starter", {"groove__profile": "table", "groove__points": tracings.arc(4.1)}, {}, "nothing to vary"),
        ("starter", {}, {"keep": ["groove.radius", "groove.contact_angle"]}, "nothing to vary"),
        ("starter", {}, {"max_diameter": 70}, "keeps the size"),
        ("starter", {}, {"trip_torque": 70}, "does not trip"),
    ],
)
def test_what_it_cannot_do_is_refused(example, values, options, reason):
    with pytest.raises(clutchwork.InputError, match=reason):
        clutchwork.size(design(example, **values), goal="pressure", **options)
