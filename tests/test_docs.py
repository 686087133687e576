import re
import shlex
import shutil
import subprocess
import sys

import pytest
import typer.main
from support import ROOT, run

from clutchwork import cli
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.keys import keys_of

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.DOTALL)


@pytest.mark.thorough
@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_python_runs(example, tmp_path):
    done = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("family", FAMILIES)
def test_every_key_is_in_the_manual(family):
    text = "".join(
        (ROOT / "docs" / name).read_text("utf-8")
        for name in (
            "design-files.md",
            "profiles.md",
            "sizing.md",
            "tolerances.md",
            "life.md",
            "transients.md",
            f"{family}.md",
        )
    )
    assert [key for key in keys_of(FAMILIES[family].parameters) if "." in key and f"`{key}`" not in text] == []


def commands(page):
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    lines = (line for block in blocks for line in block.splitlines() if line.startswith("clutchwork "))
    return [shlex.split(line, comments=True)[1:] for line in lines]


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_every_command_in_the_manual_parses_and_every_link_leads_somewhere():
    known = typer.main.get_command(cli.app).commands
    every = [words for page in PAGES for words in commands(page)]
    assert len(every) > 12
    for name, *arguments in every:
        assert known[name].make_context(name, arguments).params
    for page in PAGES:
        for link, _, anchor in (found.partition("#") for found in re.findall(r"\]\((.*?)\)", page.read_text("utf-8"))):
            target = page.parent / link if link else page
            assert target.exists(), (page.name, link)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
                assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.stem)
def test_the_manuals_commands_run(page, tmp_path):
    shutil.copytree(ROOT / "designs", tmp_path / "designs")
    for words in commands(page):
        if "--scheduler" not in words:
            done = run(*words, cwd=tmp_path)
            assert done.returncode == 0, (words, done.stderr)
