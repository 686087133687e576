"""How a design, a study and a sheet name the solids that stand for parts. None of this opens them."""

import pickle
import shutil

import pytest
from support import STARTER, run

import clutchwork
from clutchwork import InputError


def step(content, saved="today"):
    return f"ISO-10303-21;\nHEADER;\nFILE_NAME('{saved}');\nENDSEC;\nDATA;\n{content}\nENDSEC;\n"


@pytest.fixture
def folder(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.step").write_text(step(name))
    (tmp_path / "mine.toml").write_text(STARTER.read_text("utf-8") + '\n[Solids]\nOuter = "a.step"\n', "utf-8")
    shutil.copy(STARTER, tmp_path)
    return tmp_path


def test_the_hash_follows_what_the_file_holds(folder, starter):
    mine = clutchwork.load_design(folder / "mine.toml")
    assert mine.values["solids"] == {"outer": "a.step"}
    (folder / "again.step").write_bytes(step("a", saved="tomorrow").replace("\n", "\r\n").encode())
    assert mine.with_values({"solids.outer": "again.step"}).hash == mine.hash != starter.hash
    assert mine.with_values({"solids.outer": None}).hash == starter.hash
    (folder / "a.step").write_text(step("changed"))
    assert clutchwork.load_design(folder / "mine.toml").hash != mine.hash
    assert pickle.loads(pickle.dumps(mine)).hash == mine.hash


def test_an_estimate_says_that_it_is_of_the_drawn_part_and_size_refuses(folder):
    assert "only `check` and `export` open a.step" in clutchwork.estimate(folder / "mine.toml").warnings[0]
    with pytest.raises(InputError, match=r"\[solids\] would no longer fit"):
        clutchwork.size(folder / "mine.toml")


def test_a_study_a_sheet_and_vary_name_the_same_variants(folder):
    (folder / "study.toml").write_text('design = "starter.toml"\n[vary]\nsolids.outer = ["none", "a.step", "b.step"]')
    (folder / "sheet.csv").write_text("design,Solids Outer\nstarter.toml,\nstarter.toml,a.step\nstarter.toml,b.step\n")
    studies = [
        clutchwork.compare(folder / "study.toml", estimate=True),
        clutchwork.compare(folder / "sheet.csv", estimate=True),
        clutchwork.compare(folder / "mine.toml", vary={"solids.outer": "none,a.step,b.step"}, estimate=True),
        clutchwork.compare(
            folder / "starter.toml",
            vary={"solids.outer": [None, folder / "a.step", folder / "b.step"]},
            estimate=True,
            out=folder / "out",
        ),
    ]
    hashes = {tuple(variant.result.design_hash for variant in study.variants) for study in studies}
    assert [len(set(each)) for each in hashes] == [3]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"solids.outre": "a.step"}, "no such part; did you mean.*outer"),
        ({"solids.ball": "a.step"}, "that part is bought"),
        ({"solids.outer": "c.step"}, 'solids.outer: "c.step": there is no such file in the current folder or'),
        ({"solids.outer": "mine.toml"}, "is not a STEP file"),
        ({"solids.outer": 5}, "not this int"),
        ({"solids": "a.step"}, "a table of parts"),
        ({"solids.outer.file": "a.step"}, "not a known key"),
    ],
)
def test_a_wrong_entry_is_named(folder, values, words):
    with pytest.raises(InputError, match=words):
        clutchwork.load_design(folder / "starter.toml", values)


def test_a_file_that_holds_nothing_is_bad_input(folder):
    done = run("check", "starter.toml", "--part", "outer=a.step", cwd=folder)
    assert (done.returncode, "a.step" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert not (folder / "outputs").exists()
    assert "NAME=FILE" in run("check", "starter.toml", "--part", "a.step", cwd=folder).stderr
