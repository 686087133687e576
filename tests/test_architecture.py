"""What keeps the code open to a new family, profile or check."""

from support import ROOT

from clutchwork.couplings import FAMILIES

ABOVE_THE_FAMILIES = ("assessment", "inputs", "manufacturing", "report", "runtime", "simulation", "sizing", "studies")


def test_nothing_above_the_families_names_one():
    files = [file for folder in ABOVE_THE_FAMILIES for file in (ROOT / "clutchwork" / folder).rglob("*.*")]
    texts = {file: file.read_text("utf-8") for file in files if file.suffix in (".py", ".html")}
    assert len(texts) > 50
    named = [
        (file, name) for file, text in texts.items() for name in FAMILIES if f'"{name}"' in text or f".{name} " in text
    ]
    assert named == []
