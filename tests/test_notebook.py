import json

import pytest
from support import ROOT

NOTEBOOK = json.loads((ROOT / "examples" / "three-uses.ipynb").read_text("utf-8"))
CODE_CELLS = [cell for cell in NOTEBOOK["cells"] if cell["cell_type"] == "code"]


def test_the_notebook_is_saved_without_outputs():
    assert [cell["id"] for cell in CODE_CELLS if cell["outputs"] or cell["execution_count"]] == []


@pytest.mark.thorough
def test_the_notebook_runs_and_gives_what_its_text_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in CODE_CELLS:
        exec(compile("".join(cell["source"]), cell["id"], "exec"), names)

    assert names["result"].passed
    assert (tmp_path / "outputs" / "check" / "report.html").exists()

    *hugging, flat, on_its_lip = (row.values["groove.profile"] for row in names["study"].ranked)
    assert (set(hugging), flat, on_its_lip) == ({"arc", "gothic"}, "vee", "rectangular")

    pack = tmp_path / "outputs" / "pack"
    assert (pack / "assembly.pdf").exists()
    assert (pack / "inner.step").exists()
    assert "NOT CHECKED" in (pack / "inner.dxf").read_text("utf-8")
