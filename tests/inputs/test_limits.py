"""Input past a limit is refused in few words, within the memory and the processor time of a few estimates."""

import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from support import STARTER

resource = pytest.importorskip("resource")

MEMORY = 500_000_000  # bytes of data
SECONDS = 6  # of processor time; each of these inputs takes a multiple of one cap or the other if it is parsed
DESIGN = STARTER.read_text("utf-8")
STUDY = f"designs = [{str(STARTER)!r}]\n"


def capped(folder, *arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))

    command = [sys.executable, "-m", "clutchwork", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, preexec_fn=cap, capture_output=True, encoding="utf-8", timeout=60)


def workbook(rows):
    book = openpyxl.Workbook()
    book.active.append(["load.torque"])
    book.save(small := io.BytesIO())
    large = io.BytesIO()
    with zipfile.ZipFile(small) as old, zipfile.ZipFile(large, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    return large.getvalue()


INPUTS = {
    "three-million-rows.csv": (lambda: "load.torque,friction\n" + "20,0.1\n" * 3_000_000, "lines"),
    "million-rows.csv": (lambda: "load.torque,friction\n" + "20,0.1\n" * 1_000_000, "100,000 variants"),
    "one-long-row.csv": (lambda: "load.torque,friction\n" + "2," * 20_000_000, "letters"),
    "wide.csv": (lambda: "load.torque,friction\n" + "2," * 300, "200 columns"),
    "million-rows.xlsx": (lambda: workbook(b"<row><c><v>20</v></c></row>" * 1_000_000), "100,000 variants"),
    "one-long-row.xlsx": (lambda: workbook(b"<row>" + b"<c><v>2</v></c>" * 3_000_000 + b"</row>"), "one of its rows"),
    "many-keys.toml": (lambda: DESIGN + "".join(f"k{n} = 1\n" for n in range(60_000)), "limit is 10,000"),
    "many-keys-in-a-study.toml": (
        lambda: STUDY + "".join(f"k{n} = 1\n" for n in range(60_000)) + "[[variant]]",
        "59,980 more faults",
    ),
    "long-key.toml": (lambda: DESIGN + "a." * 20_000 + "a = 1\n", "dotted parts"),
    "long-quoted-key.toml": (lambda: DESIGN + '"a" . ' * 20_000 + "a = 1\n", "dotted parts"),
    "long-key-in-a-study.toml": (lambda: STUDY + "[set]\n" + "a." * 3_000 + "a = 1\n", "dotted parts"),
    "deep.toml": (lambda: STUDY + "set = " + "{a = " * 200 + "1" + "}" * 200, "nested"),
    "long-name.toml": (lambda: STUDY + "a" * 900_000 + " = 1\n", "not a known key"),
    "open-quotes.toml": (lambda: 'name = "' + '\\"' * 400_000, "not valid TOML"),
    "many-designs.toml": (lambda: "designs = [" + '"a",' * 200_000 + "]", "200,000 variants"),
}


def test_an_estimate_runs_under_the_caps(tmp_path):
    assert capped(tmp_path, "estimate", STARTER).returncode == 0


@pytest.mark.thorough
@pytest.mark.parametrize("name", INPUTS)
def test_a_file_past_a_limit(tmp_path, name):
    make, words = INPUTS[name]
    content = make()
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    done = capped(tmp_path, "compare", STARTER, name, "--estimate")
    assert done.returncode == 2 and words in done.stderr and name in done.stderr
    assert len(done.stderr) < 5000


@pytest.mark.parametrize("setting", ["a." * 3000 + "a=1", "load=" + "{a=" * 3000], ids=["key", "value"])
def test_an_option_past_a_limit(tmp_path, setting):
    done = capped(tmp_path, "estimate", STARTER, "--set", setting)
    assert done.returncode == 2 and "the limit" in done.stderr and len(done.stderr) < 500


def test_dots_and_brackets_in_text_are_not_counted(tmp_path):
    (tmp_path / "fine.toml").write_text(DESIGN.replace('"starter"', f'"{"[a." * 20}"  # {"{b." * 20}'), "utf-8")
    assert capped(tmp_path, "estimate", "fine.toml").returncode == 0
