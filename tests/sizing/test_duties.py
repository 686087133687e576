"""`size` from a duty alone."""

import json
import tomllib

import pytest
from pytest import approx
from support import ROOT, run

import clutchwork
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import statement_of
from clutchwork.inputs.statement import Statement
from clutchwork.sizing.confirmation import finalists, search_of
from clutchwork.sizing.request import Request
from clutchwork.sizing.shafts import changed_hubs, hub_keys
from clutchwork.sizing.trials import Margins
from clutchwork.studies import contest
from clutchwork.studies.contest import Entry, searched

CONVEYOR = ROOT / "designs" / "duties" / "conveyor.toml"
NO_OPTIONS = dict.fromkeys(("trip_torque", "max_diameter", "max_length", "goal", "keep"))
STARTS = [(family, start) for family in FAMILIES for start in FAMILIES[family].starts]


def request(text, **changes):
    statement = Statement("duty.toml", {"name": "duty"} | tomllib.loads(text), changes)
    return Request(statement.settled(), NO_OPTIONS, None, None)


def winner(asked):
    return finalists(search_of(*asked.resolved(), tell=lambda _: None), Margins())[0]


@pytest.mark.parametrize(("family", "start"), STARTS, ids=[start.name for _, start in STARTS])
def test_every_form_starts_from_a_duty_without_dimensions(family, start):
    model, duty = request("load = {torque = 40, speed = 600}", family=family, **start.values).resolved()
    assert duty.torque == 40 and (model.analysis.torque.kind == "trip") == start.trips
    assert all(model.value_of(key) == value for key, value in start.values.items())


@pytest.mark.thorough
def test_the_winner_keeps_the_users_keys_and_shaft():
    conveyor = statement_of(CONVEYOR).with_changes({"function": None, "family": "detent", "friction": 0.08})
    found = winner(Request(conveyor.settled(), NO_OPTIONS, None, None))
    written = tomllib.loads(found.model.statement.as_toml())
    assert (written["load"]["power"], written["load"]["speed"], written["friction"]) == (1.5, 280, 0.08)
    assert "torque" not in written["load"] and written["driving"]["bore"] == 25
    assert found.assessment.passed and found.assessment.peak_torque == approx(80, rel=0.005)
    assert found.envelope.diameter <= 100


@pytest.mark.parametrize(
    ("family", "mode", "name"),
    [
        ("helical", "limiter", "helical limiter"),
        ("detent", "once-a-turn", "detent, once a turn"),
        ("detent", "ratcheting", "detent"),
    ],
)
def test_a_duty_that_names_a_mode_tries_that_form_alone(family, mode, name):
    asked = request('function = "limiter"\nload.torque = 5', family=family, mode=mode)
    assert [entry.start.name for entry in contest._entries(asked)] == [name]


def test_a_hubs_dimension_that_changes_is_told():
    model, duty = request('family = "detent"\nload.torque = 50\ndriving = {bore = 12, sleeve = 40}').resolved()
    space = FAMILIES["detent"].space(model.parameters)
    keys = hub_keys(model, space, duty)
    assert keys["driving.sleeve"] == 40
    (told,) = changed_hubs(model, model.with_values(keys), space)
    assert told.startswith("driving.bore is now 16, not 12")


def test_a_heavy_duty_gets_a_thicker_sleeve_on_the_same_shaft():
    def sleeve(torque):
        model, duty = request('family = "detent"\nsize.shafts = [25]', **{"size.trip_torque": torque}).resolved()
        return hub_keys(model, FAMILIES["detent"].space(model.parameters), duty)["driving.sleeve"]

    assert sleeve(80) is None and sleeve(300) > 35


def test_dimensions_that_do_not_fit_are_no_reason_to_refuse():
    text = 'family = "rope"\nload.torque = 200\nropes = {count = 14, diameter = 6}\npins.outer_circle = 60'
    assert winner(request(text)).assessment.passed


@pytest.mark.parametrize(("shafts", "ends"), [([30, 35], ("keyed", "keyed")), ("30 mm", ("keyed", "flange"))])
def test_two_shafts_get_two_hubs_and_one_gets_a_flange(shafts, ends):
    values = winner(request('family = "rope"\nload.torque = 200', **{"size.shafts": shafts})).model.values
    assert (values["driving"]["end"], values["driven"]["end"]) == ends and values["driving"]["bore"] == 30


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"size.shafts": [20, 20]}, "joins no two"), ({"size.max_diameter": 40}, "the smallest found")],
)
def test_a_form_that_drops_out_says_why(keys, words):
    start, _ = FAMILIES["detent"].starts
    asked = request('family = "detent"\nsize.trip_torque = 80', **keys)
    contender = searched(Entry("detent", start, asked)).contender
    assert contender.option is None and words in contender.limit


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('function = "limitter"\nload.torque = 5', "did you mean limiter"),
        ('function = "freewheel"\nfamily = "rollr"\nload.torque = 5', "did you mean roller"),
        ('function = "freewheel"\nload.torque = 5\nballs.materal = "C45"', "did you mean .*material"),
        ('function = "limiter"\nfamily = "detent"\nload.torque = 100\nsize.trip_torque = 80', "must stay below"),
        ('family = "detent"\nload.torque = 50\nsize.keep = ["groove.lip_radius"]', "gives it no value"),
        ('family = "detent"\nload.torque = 50\nsize.shafts = [25]\ndriving.bore = 30', "contradicts the shaft"),
        ('function = "limiter"', "needs a duty"),
        ('family = "detent"', "needs a duty"),
        ('function = "limiter"\nload.tork = 5', "load.tork is not a known key"),
        ('function = "freewheel"\nfamily = "rope"\nload.torque = 5', "does not serve"),
        ('function = "limiter"\nload.torque = 5\nsize.shafts = [10, 12, 14]', "too many"),
    ],
)
def test_a_duty_that_cannot_be_read_is_refused(text, words, tmp_path):
    (tmp_path / "duty.toml").write_text(text, "utf-8")
    with pytest.raises(clutchwork.InputError, match=words):
        clutchwork.size(tmp_path / "duty.toml")


def test_a_duty_is_not_a_design():
    with pytest.raises(clutchwork.InputError, match="clutchwork size"):
        clutchwork.load_design(CONVEYOR)


@pytest.mark.thorough
def test_a_function_gets_the_best_of_each_family_and_a_design_that_passes(tmp_path):
    (tmp_path / "duty.toml").write_text('function = "freewheel"\nload.torque = 20\n', "utf-8")
    done = run("size", "duty.toml", "--accuracy", "draft", "--json", cwd=tmp_path)
    contenders = json.loads(done.stdout)["contenders"]
    masses = [each["option"]["mass"] for each in contenders if each["option"]]
    assert done.returncode == 0 and len(masses) >= 2 and masses == sorted(masses)
    assert any("load.speed" in each["limit"] for each in contenders) and "searched" in done.stderr
    (written,) = tmp_path.rglob("sized.toml")
    design = clutchwork.load_design(written)
    assert (
        design.family == contenders[0]["family"] and clutchwork.load_result(written.parent).design_hash == design.hash
    )


def test_a_sized_rope_has_room_for_its_ferrules():
    model = winner(request('family = "rope"\nload.torque = 150')).model
    (rope,) = (part.shape for part in model.parts if part.name == "rope")
    _, eye_radius = rope.eye
    assert rope.length - 2 * eye_radius >= 9 * rope.diameter
    assert not any("ferrules" in text for text in model.analysis.warnings)


def test_kept_keys_that_leave_no_room_for_the_ferrules_are_named_as_the_cause():
    keep = ["ropes.diameter", "pins.outer_circle", "pins.inner_circle"]
    sized = clutchwork.size(ROOT / "designs" / "rope.toml", keep=keep)
    assert sized.text is None and "two pressed ferrules" in sized.advice[0]
