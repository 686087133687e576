"""What the assembly sheet tells the fitter."""

import re

import numpy as np
import pytest
from pytest import approx
from support import ROOT, design

import clutchwork
from clutchwork.core.results import Item
from clutchwork.geometry.sections import section
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.assembly import assembly_text

EXAMPLES = sorted(file.stem for file in (ROOT / "designs").glob("*.toml"))


def chapters(found):
    model = model_of(found)
    items = [
        Item(name=part.name, quantity=len(part.poses), material=part.material, mass=1, description=part.description)
        for part in model.parts
    ]
    return {chapter.heading: chapter for chapter in assembly_text(model, items, "").chapters}


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_order_of_assembly_leaves_no_part_out(example):
    found = design(example)
    steps = " ".join(chapters(found)["Order of assembly"].paragraphs)
    fitted_on_the_shaft = ("_set_screw", "_clamp", "_clamp_screw")
    for number, part in enumerate(model_of(found).parts, 1):
        assert f"({number})" in steps or part.name.endswith(fitted_on_the_shaft), part.name


@pytest.mark.parametrize(("example", "sense"), [("starter", "clockwise"), ("limiter", "anticlockwise")])
def test_the_direction_of_drive_follows_from_the_hand_of_the_grooves(example, sense):
    """A right-handed screw that turns clockwise, seen from +z, drives a nut that is held towards +z.

    The seats lie towards +z. A freewheel drives its balls into them, and a limiter out of them.
    """
    found = design(example)
    (inner,) = (part for part in model_of(found).parts if part.name == "inner")
    first, second = inner.shape.grooves.frames(50).point(0, 0)[:2]
    assert np.cross(first, second)[2] * (second - first)[2] > 0
    (words,) = chapters(found)["Direction of drive"].paragraphs
    assert f"inner half (1) drives when it turns {sense}, as seen from the right" in words


@pytest.mark.thorough
@pytest.mark.parametrize("values", [{}, {"spring": {"kind": "disc"}}], ids=["coil", "discs"])
def test_a_spring_set_to_a_length_of_the_table_trips_at_its_torque(values):
    found = design("limiter", **values)
    found = found.with_values({"spring": found.values["spring"]})
    _, *rows = chapters(found)["Torque"].table
    assert len(rows) >= 4
    free_length = fitted_length(found) + found.values["spring"]["preload"]
    for length, preload, turns, _, trips, _ in rows[1:-1]:
        changed = found.with_values({"spring.preload": float(preload)})
        assert clutchwork.estimate(changed).torque.peak == approx(float(trips), rel=0.01)
        assert free_length - float(preload) == approx(float(length), abs=0.11)
        assert float(turns) * 1.5 == approx(float(preload), abs=0.13)


def fitted_length(found):
    """From the nearer nut to the pressure ring."""
    parts = {part.name: part for part in model_of(found).parts}

    def heights(name):
        return [pose.height_of(height) for pose in parts[name].poses for _, height in parts[name].shape.outline]

    return min(heights("pressure_ring")) - max(heights("adjusting_nut"))


def test_a_star_that_needs_its_friction_is_not_greased_and_says_what_less_would_do():
    found = design("star")
    words = " ".join(chapters(found)["Lubricant"].paragraphs)
    assert "grease would lower it" in words
    friction, trips = map(float, re.search(r"At ([\d.]+) it trips at ([\d.]+)", words).groups())
    assert clutchwork.estimate(found.with_values({"friction": friction})).torque.peak == approx(trips, rel=0.01)


def test_the_section_cuts_both_of_the_eccentrics_cages_where_they_lie():
    parts = [part for part in model_of(design("eccentric")).parts if part.name in ("ball", "cage")]
    _, cages = section(parts)
    assert len({round(face.loops[0][:, 0].min(), 3) for face in cages}) == 2


def test_the_sheet_has_what_the_estimate_knows_of_the_torque_and_the_speed():
    band = clutchwork.estimate(design("safety-freewheel")).as_made.trip_torque
    torque = chapters(design("safety-freewheel"))["Torque"]
    assert f"from {band.least:.3g} N·m to {band.most:.3g} N·m" in torque.paragraphs[0]
    assert torque.table[1][-1] == "as drawn"  # its bolts allow no lower setting
    assert "under the working torque" in chapters(design("nut-runner"))["Torque"].table[1][-1]
    for example, speed in (("radial", 202), ("cone-freewheel", 198)):
        assert f"only above {speed} rpm" in chapters(design(example))["Direction of drive"].paragraphs[0]


@pytest.mark.parametrize("family", ["eccentric", "rope"])
def test_a_flange_that_nothing_carries_is_warned_of(family):
    assert "needs bearings of its own" in " ".join(
        chapters(design(family, driven__end="flange"))["Cautions"].paragraphs
    )


def test_a_large_torque_is_written_out():
    large = design("rope", load__torque=1234, ropes__diameter=8, pins__outer_circle=280, pins__inner_circle=180)
    assert "designed for 1230 N·m" in " ".join(chapters(large)["Torque"].paragraphs)


def test_the_sheet_gives_no_trip_torque_for_a_friction_at_which_the_parts_cannot_work():
    text = str(chapters(design("star", friction=0.18)))
    assert "At 0.135 it trips at" in text
    assert "At 0.225 it does not work." in text
