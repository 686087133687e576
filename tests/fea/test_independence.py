import re

from support import ROOT


def test_the_solver_knows_nothing_of_couplings():
    """The layers let it import all of core, which also holds what the families tell the simulation."""
    texts = {file.name: file.read_text("utf-8") for file in (ROOT / "fea").rglob("*.py")}
    assert len(texts) > 20
    of_couplings = re.compile(r"core\.(loads|solved|results|checks)\b|\b(roller|strip|groove|gauge|wind.up|clutch)s?\b")
    assert [name for name, text in texts.items() if of_couplings.search(text)] == []
