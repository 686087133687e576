"""Which solids may stand for a part."""

import re
from functools import cache

import cadquery as cq
import numpy as np
import pytest
from OCP.Interface import Interface_Static
from pytest import approx
from support import design

import clutchwork
from clutchwork import InputError
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.assessment.rules.speed import ring_speed
from clutchwork.geometry.volumes import inertia_of
from clutchwork.inputs.design import model_of
from clutchwork.manufacturing.diameters import diameters_of
from clutchwork.manufacturing.lengths import lengths_of
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import worker
from clutchwork.simulation.cad_jobs import mesh_of, solid_of
from clutchwork.simulation.edited_bodies import edited_body
from clutchwork.simulation.own_parts import with_own_parts
from clutchwork.simulation.resolution import Resolution

pytestmark = pytest.mark.thorough


@cache
def drawn(example):
    return clutchwork.solids(design(example))


def accepted(example, **solids):
    changes = {f"solids.{name}": solid for name, solid in solids.items()}
    return with_own_parts(model_of(design(example).with_values(changes)), Stages(None))


def ring(inner, outer, low, high):
    return cq.Workplane(origin=(0, 0, low)).circle(outer).circle(inner).extrude(high - low).val()


def rod(radius, start, direction, length):
    return cq.Solid.makeCylinder(radius, length, start, direction)


def place_in(error):
    return [float(number) for number in re.findall(r"\((\S+), (\S+), (\S+)\)", str(error))[-1]]


X, Z = (1, 0, 0), (0, 0, 1)


@pytest.mark.parametrize(
    ("edit", "words", "is_there"),
    [
        (lambda s: s.cut(rod(0.25, (0, 0, 5.6), X, 40)), "working face", lambda r, z: 17 < r < 24 and 4 < z < 8),
        (lambda s: s.cut(ring(23, 28, 4, 7)), "within 1.6 mm of a working face", lambda r, z: r == approx(23, abs=0.2)),
        (lambda s: s.fuse(ring(18.3, 26, -0.2, 0)), "in front of a working face", lambda r, z: z <= 0),
        (lambda s: s.cut(rod(7.005, (0, 0, 0), Z, 50)), "100% of the supporting face Ø14", lambda r, z: z > 21),
        (lambda s: s.cut(cq.Solid.makeBox(9, 5.2, 30, (0, -2.6, 20))), "keyway's flank", lambda r, z: 7 < r < 10),
        (lambda s: s.cut(ring(26.9, 28, -1, 21)), "seats the housing", lambda r, z: r == approx(27, abs=0.1)),
        (lambda s: s.fuse(ring(13, 29, 25, 27)), "hits the housing", lambda r, z: r > 27.4 and 25 <= z <= 27),
        (lambda s: s.fuse(rod(13, (0, 0, 43.6), Z, 3)), "in the way of the shaft", lambda r, z: r < 7 and z > 43),
        (lambda s: s.fuse(ring(7, 13, 43.6, 46)), "in the way of the key", lambda r, z: 6.9 < r < 10 and z > 43),
    ],
    ids=["pierced", "thinned", "closed", "bored", "widened", "turned down", "flange", "lid", "no keyway"],
)
def test_an_edit_that_spoils_the_part_is_refused_with_the_place(edit, words, is_there):
    with pytest.raises(InputError, match=f"starter.toml: solids.outer: .*{words}") as refusal:
        accepted("starter", outer=edit(drawn("starter")["outer"]))
    x, y, z = place_in(refusal.value)
    assert is_there(np.hypot(x, y), z)


@pytest.mark.parametrize(
    ("solid", "words"),
    [
        (lambda: drawn("starter")["outer"].scale(25.4), "moved, turned or scaled.* 685.8 from the z axis"),
        (lambda: drawn("starter")["inner"], "another part"),
        (lambda: drawn("starter")["outer"].translate((0, 0, 0.01)), "a working face has moved"),
        (lambda: clutchwork.solids(design("starter", groove__radius=4.11))["outer"], "a working face has moved"),
        (lambda: drawn("starter")["outer"].fuse(ring(40, 50, 0, 1)), "holds 2 solids"),
        (lambda: drawn("starter")["outer"].Faces()[0], "holds no solid"),
    ],
    ids=["inches as mm", "the other half", "shifted", "another design's", "loose flange", "a face"],
)
def test_a_wrong_solid_is_refused(solid, words):
    with pytest.raises(InputError, match=words):
        accepted("starter", outer=solid())


def test_metal_in_the_way_of_a_sliding_part_is_refused():
    behind_the_ring = drawn("starter")["housing"].fuse(ring(19, 23, -23.5, -22.5))
    with pytest.raises(InputError, match="hits the pressure ring as the coupling works"):
        accepted("starter", housing=behind_the_ring)


def test_two_lugs_that_meet_as_the_halves_turn_are_refused():
    parts = drawn("starter")
    on_the_inner = parts["inner"].fuse(cq.Solid.makeBox(9, 2, 2, (11, -1, -75)))
    on_the_housing = parts["housing"].fuse(rod(1, (-18, 0, -68), (0, 0, -1), 7))
    with pytest.raises(InputError, match=r"hits the (inner|housing) as the two turn"):
        accepted("starter", inner=on_the_inner, housing=on_the_housing)


def test_a_flange_that_traps_a_ring_gets_a_warning_and_lowers_the_speed_limit():
    model = accepted("starter", outer=drawn("starter")["outer"].fuse(ring(13, 60, 30, 34)))
    assert "cannot be assembled as drawn: the retaining ring must pass" in model.warnings[0]
    assert (ring_speed(model)[1], ring_speed(model_of(design("starter")))[1] == "outer") == ("outer", False)


def test_a_flange_adds_its_inertia():
    plain = drawn("starter")["outer"]
    model = accepted("starter", outer=plain.fuse(ring(13, 60, 30, 34)))
    (part,) = (part for part in model.parts if part.name == "outer")
    of_flange = np.pi / 2 * (60**4 - 13.5**4) * 4
    second_moment = cq.Shape.matrixOfInertia(plain)[2][2] + of_flange
    assert inertia_of(part) == approx(1e-15 * part.density * second_moment, rel=1e-3)


@pytest.mark.parametrize(("unit", "word"), [("M", "SI_UNIT($,.METRE.)"), ("INCH", "'INCH'")])
def test_a_step_file_may_have_another_unit(unit, word, tmp_path):
    flanged = drawn("starter")["outer"].fuse(ring(13, 22, 30, 34))
    try:
        flanged.exportStep(str(tmp_path / "outer.step"), outputUnit=unit)
    finally:
        Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert word in (tmp_path / "outer.step").read_text()
    shape = accepted("starter", outer=tmp_path / "outer.step").edits["outer"].shape
    assert shape.volume == approx(drawn("starter")["outer"].Volume() + 4 * np.pi * (22**2 - 13.5**2), rel=1e-3)
    assert [each.radius for each in shape.new_cylinders] == [22]


def test_the_same_part_as_splines_is_no_edit():
    assert accepted("starter", outer=drawn("starter")["outer"].toNURBS()).edits == {}


def test_a_drawing_drops_what_is_gone_and_counts_from_the_new_end():
    inner = drawn("starter")["inner"]
    keyway = cq.Solid.makeBox(9.3, 5, 20, (0, -2.5, -90))
    shape = accepted("starter", inner=inner.fuse(ring(7, 11, -82, -76.4).cut(keyway))).edits["inner"].shape
    assert "Ø22" in [each.text for side in diameters_of(shape, {}) for each in side]
    assert [each.text for each in lengths_of(shape, ()).from_datum][:2] == ["0", "5.6"]

    shape = accepted("starter", outer=drawn("starter")["outer"].cut(ring(13.5, 17, 21.4, 25))).edits["outer"].shape
    assert "Ø32" not in [each.text for side in diameters_of(shape, {}) for each in side]
    assert "24.6" not in [each.text for each in lengths_of(shape, ()).from_datum]


def test_the_rollers_are_also_put_beside_a_hole_in_their_race():
    angle = 1.0
    drilled = drawn("roller")["race"].cut(rod(1.5, (25 * np.cos(angle), 25 * np.sin(angle), -5), Z, 30))
    model = accepted("roller", race=drilled)
    own, *turned = edited_body(model.analysis.bodies[1], model.edits["race"]).cases
    assert (len(own.contacts), len(turned)) == (1, 4)
    x, y, _ = turned[0].pushes[0].point
    assert np.arctan2(y, x) == approx(angle, abs=0.03)
    assert turned[0].pushes[0].force == own.contacts[0].force


def test_metal_across_a_clamps_slit_is_refused():
    clamped = design("starter", outer__end="clamp")
    shape = next(part.shape for part in model_of(clamped).parts if part.name == "outer")
    (slits,) = shape.cuts
    low, _ = slits.heights
    plug = cq.Solid.makeBox(1, 2 * slits.width, 2, (7.2, -slits.width, low + 2)).rotate(
        (0, 0, 0), Z, np.degrees(slits.turn)
    )
    with pytest.raises(InputError, match="bridges the slit"):
        clutchwork.export(clamped, solids={"outer": clutchwork.solids(clamped)["outer"].fuse(plug)})


def test_a_cut_that_balls_pass_at_places_that_are_not_solved_is_told_of():
    def tells(cutter):
        model = accepted("starter", outer=drawn("starter")["outer"].cut(cutter))
        return any("other places along their paths" in text for text in brief_estimate(model).not_checked)

    assert tells(rod(1, (25.5, 0, 6), X, 5))
    assert not tells(rod(1, (0, 10, 35), (0, 1, 0), 5))


def test_a_fillet_that_runs_into_a_drawn_face_is_a_new_notch():
    flanged = cq.Workplane(obj=drawn("starter")["outer"].fuse(ring(13, 22, 30, 34)).clean())
    roots = flanged.edges("%CIRCLE").filter(lambda edge: edge.radius() == approx(13.5) and 29 < edge.Center().z < 35)
    model = accepted("starter", outer=roots.fillet(2))
    body = edited_body(model.analysis.bodies[1], model.edits["outer"])
    shape = model.parts[1].shape
    with worker("cad") as cad, worker("mesh") as mesher:
        meshed = mesh_of("outer", shape, solid_of("outer", shape, cad), Resolution(0.5, 0.5).sizing(body), mesher)
    assert body.corner_distance < 2
    assert np.unique(np.sign(meshed.notches.places[meshed.notches.radii == 2, 2] - 32)).tolist() == [-1, 1]
    assert len(meshed.new_corners) == 0


def test_a_hole_through_both_flanks_of_a_keyway_gets_one_warning():
    edit = accepted("starter", outer=drawn("starter")["outer"].cut(rod(3.4, (0, 0, 38.5), X, 15))).edits["outer"]
    (warning,) = edit.warnings
    assert warning.endswith("of the keyway's flank")
    chord = 2 * np.sqrt(3.4**2 - 2.5**2)
    assert edit.share_of_key_flank == approx(1 - chord / 22, abs=0.03)
