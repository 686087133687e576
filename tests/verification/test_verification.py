import json

from support import run

import clutchwork
from clutchwork.verification import contact, discretisation, life, lines, notches, structures, thin_bodies, transients


def test_the_quick_cases_pass():
    done = run("verify", "--quick", "--json")
    cases = json.loads(done.stdout)["cases"]
    assert [case for case in cases if not case["passed"]] == []
    assert done.returncode == 0 and len(cases) > 25
    assert set(cases[0]) == {"name", "expected", "computed", "tolerance", "passed"}


def test_a_wrong_solver_fails_verification(monkeypatch):
    monkeypatch.setattr(structures, "PROBLEMS", (structures.thick_ring,))
    for others in (discretisation, thin_bodies, lines, life, transients):
        monkeypatch.setattr(others, "PROBLEMS", ())
    monkeypatch.setattr(contact, "cases", lambda quick, stages: [])
    monkeypatch.setattr(notches, "cases", lambda stages: [])
    assert clutchwork.verify().passed
    right = clutchwork.fea.nodal_stress
    monkeypatch.setattr(clutchwork.fea, "nodal_stress", lambda *arguments: 1.02 * right(*arguments))
    assert not clutchwork.verify().passed
