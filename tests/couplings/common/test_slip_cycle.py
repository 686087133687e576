import numpy as np
from plausible import DESIGNS, plausible_values
from pytest import approx
from support import design

import clutchwork
from clutchwork.couplings.common.slip_cycle import SAME_LOAD, BodyLoad, History, critical_positions
from clutchwork.inputs.design import model_of


def history(*forces, whole=None):
    force = np.array(forces, dtype=float)
    angle = np.arange(len(force), dtype=float)
    return History(part="half", name="flank", angle=angle, force=force, peak_pressure=np.cbrt(force), whole=whole)


def test_a_position_stands_in_only_for_practically_the_same_load():
    torque = BodyLoad("largest torque", np.array([1.0, 3.0, 2.0]))
    alike = history(10, 99.6, 100)
    worse = history(10, 99.4, 100)
    found = critical_positions(torque, alike, worse)
    assert [(position.index, position.rated) for position in found] == [(1, (alike,)), (2, (worse,))]


def test_a_contact_whose_peak_spans_two_faces_is_also_rated_at_its_worst_whole_patch():
    contact = history(50, 80, 100, whole=np.array([True, True, False]))
    assert {position.index for position in critical_positions(contact) if position.rated} == {1, 2}


def test_a_contact_that_never_bears_has_no_position():
    assert critical_positions(history(0, 0, 0)) == ()


def tripping_designs():
    for name in ("limiter", "nut-runner", "safety-freewheel", "elliptic", "eccentric", "star"):
        yield design(name)
    yield design("limiter", groove__profile="vee", outer__helix_angle=30)
    yield design("elliptic", load__speed=1500)
    for family in ("elliptic", "eccentric", "star"):
        for seed in range(4):
            try:
                yield clutchwork.load_design(DESIGNS / f"{family}.toml", plausible_values(family, seed))
            except clutchwork.InputError:
                continue


def test_every_history_peaks_at_a_contact_that_is_rated():
    """The histories come from arrays over the cycle, and the rated contacts from Hertz's solution of one position."""
    for found in tripping_designs():
        analysis = model_of(found).analysis
        rated = [contact for body in analysis.solved for case in body.cases for contact in case.contacts]
        rated += [contact for contact, _ in analysis.minor_contacts]
        assert analysis.slip_cycle.histories
        for each in analysis.slip_cycle.histories:
            loads = [c.hertz.peak_pressure**c.load_exponent for c in rated if c.part == each.part]
            assert approx(each.severity.max(), rel=SAME_LOAD) in loads, (found, each.part, each.name)
