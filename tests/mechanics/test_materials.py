"""The allowed stresses, against figures worked out by hand from the table in docs/design-files.md."""

from dataclasses import replace

import pytest
from pytest import approx
from support import design

import clutchwork
from clutchwork.core.checks import SOLID, Kind
from clutchwork.couplings import FAMILIES
from clutchwork.mechanics.materials import Allowables, built_in

STEELS = built_in()
STATIC = Allowables("static")
REPEATED = Allowables("repeated")
ROUND_PATCH = 0.62  # the largest von Mises stress below it, over the peak pressure

# In MPa, under repeated loading: contact pressure, strength, and a spring's shear.
BY_HAND = {
    "C45": (411.2, 325, 187.6),
    "41Cr4": (544.9, 450, 259.8),
    "41Cr4 47HRC": (908.6, 790, 456.1),
    "100Cr6": (1500, 1100, 635.1),
    "20Cr4": (1500, 417.5, 241.0),
    "51CrV4": (651.9, 550, 317.5),
    "60S2A": (903.2, 785, 453.2),
}


@pytest.mark.parametrize(
    ("name", "edge", "line", "limit"),
    [
        ("100Cr6", False, False, 4200),
        ("100Cr6", False, True, 4000),
        ("100Cr6", True, False, 2741.9),
        ("20Cr4", False, False, 4200),
        ("20Cr4", True, False, 2741.9),
        ("C45", False, False, 693.5),
    ],
)
def test_static_contact_pressure(name, edge, line, limit):
    assert STATIC.contact_pressure(STEELS[name], ROUND_PATCH, edge, line).value == approx(limit, abs=0.05)


@pytest.mark.parametrize("name", STEELS)
def test_each_repeated_limit_of_each_steel(name):
    steel = STEELS[name]
    pressure, strength, shear = BY_HAND[name]
    for edge, line in ((False, False), (True, False), (False, True)):
        assert REPEATED.contact_pressure(steel, ROUND_PATCH, edge, line).value == approx(pressure, abs=0.05)
    assert REPEATED.body_stress(steel).value == strength
    assert REPEATED.key_pressure(steel, STEELS["100Cr6"]).value == strength
    assert REPEATED.key_pressure(STEELS["100Cr6"], steel).value == strength
    assert REPEATED.spring_shear(steel).value == approx(shear, abs=0.05)


def test_a_steel_that_yields_early_is_allowed_no_more_for_being_loaded_repeatedly():
    annealed = replace(STEELS["C45"], yield_strength=200)
    assert REPEATED.body_stress(annealed).value == 200
    assert REPEATED.contact_pressure(annealed, ROUND_PATCH, edge=False).value == approx(322.6, abs=0.05)


def test_a_designs_own_limits_replace_the_repeated_ones():
    own = Allowables("repeated", own_contact_pressure=2000, own_body_stress=600, own_key_pressure=90)
    steel = STEELS["C45"]
    assert own.contact_pressure(steel, ROUND_PATCH, edge=False).value == 2000
    assert own.body_stress(steel).value == 600
    assert own.key_pressure(steel, steel).value == 90


KEY = {Kind.KEY_PRESSURE: {325}}  # of C45
HARD = {Kind.CONTACT_PRESSURE: {1500}}
COIL = {Kind.SPRING_STRESS: {453.2}}  # of 60S2A
SCREWS = {Kind.SHEAR_STRESS: {185}}  # half of class 8.8's shear yield
THRUST = {  # the bronze's dynamic limit, and in fatigue C45's, 100Cr6's, and that of a keyway's root in 100Cr6
    Kind.BEARING_PRESSURE: {25, 325},
    Kind.SECTION_STRESS: {325, 1100, 849.1},
    Kind.SHEAR_STRESS: {187.6},
}
ON_A_BUSH = {Kind.BEARING_PRESSURE: {25}}
CASING = {Kind.BEARING_PRESSURE: {25}, Kind.SECTION_STRESS: {192, 325}}  # 192 is half of the screws' tightening
LIMITS_OF_EXAMPLES = {
    "starter": KEY | COIL | THRUST | {Kind.CONTACT_PRESSURE: {908.6, 1500}, Kind.SECTION_STRESS: {325, 1100, 896}},
    "limiter": KEY | HARD | COIL | THRUST,
    "safety-freewheel": KEY | HARD | COIL | THRUST | {Kind.BENDING_STRESS: {450}},  # half of class 10.9's yield
    "cone-freewheel": KEY | HARD | SCREWS | CASING,
    "elliptic": KEY | HARD | COIL | ON_A_BUSH | {Kind.SECTION_STRESS: {325}, Kind.SHEAR_STRESS: {185, 187.6}},
    "eccentric": KEY | HARD | COIL | THRUST | ON_A_BUSH | {Kind.SECTION_STRESS: {325, 849.1}},
    "detent": KEY | HARD | THRUST | ON_A_BUSH | {Kind.SPRING_STRESS: {785}, Kind.SHEAR_STRESS: {185, 187.6}},
    "radial": KEY | HARD | CASING,
    "roller": KEY | HARD | SCREWS,
    "star": KEY | {Kind.CONTACT_PRESSURE: {903.2, 908.6}, Kind.BENDING_STRESS: {785}},
    "rope": KEY | {Kind.BENDING_STRESS: {450}, Kind.BEARING_PRESSURE: {325}},
}


def stress_limits(result):
    limits = {}
    for check in result.checks:
        if check.unit == "MPa" and check.site != SOLID:
            limits.setdefault(check.kind, set()).add(round(check.limit, 1))
    return limits


def test_the_examples_cover_every_family():
    assert {design(example).values["family"] for example in LIMITS_OF_EXAMPLES} == set(FAMILIES)


@pytest.mark.parametrize("example", LIMITS_OF_EXAMPLES)
def test_an_estimate_holds_every_stress_to_its_repeated_limit(example):
    repeated = clutchwork.estimate(design(example, load__duty="repeated"))
    assert stress_limits(repeated) == LIMITS_OF_EXAMPLES[example]


def test_a_rope_keeps_a_fifth_of_its_force():
    def allowed(duty):
        checks = clutchwork.estimate(design("rope", load__duty=duty)).checks
        return next(check.limit for check in checks if check.kind is Kind.BREAKING_FORCE)

    assert allowed("repeated") == approx(allowed("static") / 5)


def test_a_disc_spring_is_held_to_half_its_tensile_strength():
    values = {"load.duty": "repeated", "spring.kind": "disc", "spring.outer_diameter": 20}
    values |= {"spring.inner_diameter": 10.2, "spring.thickness": 1.1, "spring.cone_height": 0.45, "spring.discs": 60}
    with_discs = design("elliptic", spring__rate=None, **values)
    assert stress_limits(clutchwork.estimate(with_discs))[Kind.SPRING_STRESS] == {785}
