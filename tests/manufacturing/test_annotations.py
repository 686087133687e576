"""What a drawing says, before it is drawn."""

import re

import cadquery as cq
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar
from support import design

from clutchwork.core.results import Item
from clutchwork.geometry.parts import TolerancedLength
from clutchwork.geometry.shapes import Turned, stepped
from clutchwork.geometry.solids import build
from clutchwork.geometry.strokes import Views
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.annotations import annotate
from clutchwork.manufacturing.drawings.lengthwise import section_view
from clutchwork.manufacturing.figures import general, told_apart
from clutchwork.manufacturing.lengths import lengths_of
from clutchwork.manufacturing.machining_notes import groove_notes
from clutchwork.manufacturing.requirements import Characteristic
from clutchwork.manufacturing.title import drawing_number

SHAFT = Turned(stepped((5, 0, 10), (8, 10, 30), (6, 30, 45), (2, 45, 0)))


def annotations(example, name, **values):
    model = model_of(design(example, **values))
    (part,) = (part for part in model.parts if part.name == name)
    return annotate(model, part, Item(name, 1, part.material, 0.1, ""), "NOT CHECKED")


def title(found):
    return {field.label: field.value for row in found.title for field in row}


def test_a_face_with_a_length_of_its_own_is_not_also_dimensioned_from_the_datum():
    lengths = lengths_of(SHAFT, [TolerancedLength("collar", (10, 30), -0.05, 0.05)])
    assert [each.text for each in lengths.direct] == ["20 ±0.05"]
    assert [each.text for each in lengths.from_datum] == ["0", "10", "45"]


@pytest.mark.parametrize(
    ("ends", "words"), [([(0, 10), (10, 30), (0, 30)], "closes a chain"), ([(0, 12)], "has no face")]
)
def test_lengths_that_no_part_could_be_made_to_are_not_drawn(ends, words):
    with pytest.raises(ValueError, match=words):
        lengths_of(SHAFT, [TolerancedLength("length", each, -0.05, 0.05) for each in ends])


def test_free_sizes_are_rounded_unless_two_would_look_alike():
    assert general(98.579) == "98.6"
    assert told_apart([10.004, 36.102, 36.11]) == ["10", "36.102", "36.11"]


def test_a_drawings_number_is_the_designs_name_and_the_parts_place_in_the_list():
    assert drawing_number("Conveyor 3, line/B", 7) == "CONVEYOR-3-LINE-B-07"
    changed = title(annotations("starter", "outer", balls__count=5))
    unchanged = title(annotations("starter", "outer"))
    assert changed["Drawing number"] == unchanged["Drawing number"] == "STARTER-02"
    assert changed["Revision"] != unchanged["Revision"]


def test_a_plastic_part_is_neither_heat_treated_nor_oiled():
    plastic = {"youngs_modulus": 2900, "poisson_ratio": 0.38, "density": 1410, "yield_strength": 65}
    fields = title(annotations("starter", "inner", materials__POM=plastic, inner__material="POM", load__torque=0.5))
    assert (fields["Hardness"], fields["Finish"]) == ("as supplied, with a yield of 65 MPa", "as machined")


def test_the_pressure_rings_narrow_nose_is_only_deburred():
    assert any("faces under 1.5 wide" in note for note in annotations("starter", "pressure_ring").notes)


def test_an_eccentric_groove_has_a_position_and_no_runout():
    grooves = annotations("eccentric", "driving").dimensioning.requirements.grooves
    asked = {frame.characteristic for each in grooves for frame in each.demand.frames}
    assert Characteristic.POSITION in asked and Characteristic.RUNOUT not in asked


def test_a_circlips_groove_has_its_standards_class():
    diameters = annotations("starter", "housing").dimensioning.diameters
    assert "Ø58 H12" in [each.text for each in (*diameters.left, *diameters.right)]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("example", "values"),
    [("starter", {}), ("cone-freewheel", {}), ("limiter", {}), ("nut-runner", {"groove": {"profile": "gothic"}})],
)
def test_a_ball_laid_in_the_outer_solid_gives_the_size_between_balls(example, values):
    model = model_of(design(example, **values))
    (shape,) = (part.shape for part in model.parts if part.name == "outer")
    _, note = groove_notes(shape, 0.005, None)
    ball, place, between = map(float, re.search(r"Ø([\d.]+) balls at ([\d.]+),.*: ([\d.]+) ±", note).groups())
    radius = (between + ball) / 2
    height = blank(shape).start + place
    path = shape.grooves.frames(400).origin[:200]
    x, y, _ = path[np.abs(path[:, 2] - height).argmin()]
    solid = build(shape)

    def room(turn):
        return cq.Vertex.makeVertex(radius * np.cos(turn), radius * np.sin(turn), height).distance(solid)

    near = np.arctan2(y, x)
    best = minimize_scalar(lambda turn: -room(turn), bounds=(near - 0.02, near + 0.02), options={"xatol": 2e-5})
    assert -best.fun == approx(ball / 2, abs=1e-3)


def test_a_bore_and_an_outside_of_one_size_are_both_dimensioned():
    diameters = annotations("limiter", "housing").dimensioning.diameters
    assert {"Ø75 H12", "Ø75"} <= {each.text for each in (*diameters.left, *diameters.right)}


def test_a_narrow_gap_cannot_close_within_its_tolerances():
    def texts(part):
        diameters = annotations("eccentric", part).dimensioning.diameters
        return {each.text for each in (*diameters.left, *diameters.right)}

    assert "Ø40.2 H11" in texts("spring_seat")
    assert any(text.endswith(" H11") for text in texts("cover"))


def test_a_press_fit_has_a_lead_in():
    assert "Give Ø23 R7 a lead-in" in " ".join(annotations("starter", "thrust_washer").notes)


def test_a_groove_and_an_outside_of_the_same_diameter_are_both_drawn():
    found = annotations("limiter", "housing").dimensioning
    (part,) = (part for part in model_of(design("limiter")).parts if part.name == "housing")
    section = section_view(part.shape, Views({"section": []}, []), found, windows=[], scale=1)
    figures = [words.text for mark in section.marks for words in mark.words]
    assert figures.count("Ø75 H12") == figures.count("Ø75") == 1
