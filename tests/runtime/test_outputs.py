from pathlib import Path

import pytest

from clutchwork import ComputationError, InputError
from clutchwork.runtime.outputs import MANIFEST, default_folder, staged


def write(folder, design, **files):
    with staged(folder, design, []) as staging:
        for name, text in files.items():
            (staging / name.replace("_", ".")).write_text(text)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != MANIFEST}


def test_a_run_replaces_only_what_an_earlier_one_wrote(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    write(tmp_path, "a", result_json="1", old_step="1")
    write(tmp_path, "b", result_json="2")
    assert contents(tmp_path) == {"notes.txt": "mine", "result.json": "2"}


@pytest.mark.parametrize("written_before", [False, True])
def test_a_users_file_is_never_overwritten(tmp_path, written_before):
    if written_before:
        write(tmp_path, "a", inner_step="1")
    (tmp_path / "inner.step").write_text("mine")
    with pytest.raises(InputError, match=r"inner\.step"):
        write(tmp_path, "a", inner_step="2")
    assert contents(tmp_path) == {"inner.step": "mine"}


def test_an_export_keeps_the_same_designs_check_but_not_anothers(tmp_path):
    write(tmp_path, "a", result_json="1", inner_step="1")
    write(tmp_path, "a", inner_step="2")
    assert contents(tmp_path) == {"result.json": "1", "inner.step": "2"}
    write(tmp_path, "b", inner_step="3")
    assert contents(tmp_path) == {"inner.step": "3"}


@pytest.mark.parametrize("failing_move", range(6))
def test_a_failure_while_moving_restores_the_earlier_results(tmp_path, monkeypatch, failing_move):
    write(tmp_path, "a", result_json="1", inner_step="1")
    moves, real = iter(range(100)), Path.replace

    def replace(source, target):
        if next(moves) == failing_move:
            raise PermissionError("locked by a viewer")
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(ComputationError, match="locked"):
        write(tmp_path, "b", result_json="2", inner_step="2")
    assert contents(tmp_path) == {"result.json": "1", "inner.step": "1"}


def test_variants_get_folders_of_their_own_inside_outputs(starter):
    variants = [{}, {"groove.profile": "vee"}, {"groove.radius": 4.2}, {"name": "../../x"}, {"name": ".."}]
    folders = [default_folder(values.get("name", "starter"), "check", values) for values in variants]
    assert folders[0] == Path("outputs/starter/check")
    assert len(set(folders)) == len(variants)
    assert all(len(folder.parts) == 3 and ".." not in folder.parts for folder in folders)


def test_a_relative_folder_is_written_and_is_no_more_private_than_the_users_others(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("usual").mkdir()
    with staged(Path("outputs/a"), "a", []) as staging:
        assert staging.stat().st_mode == Path("usual").stat().st_mode  # Windows' files inherit it
        (staging / "result.json").write_text("1")
    assert contents(Path("outputs/a")) == {"result.json": "1"}
