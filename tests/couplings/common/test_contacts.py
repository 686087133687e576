import pytest
from pytest import approx

from clutchwork.couplings.common.contacts import ACROSS, ALONG, Ball, Joint, Surface, ball_contact, lip, square_edge
from clutchwork.mechanics.materials import built_in

STEEL = built_in()["100Cr6"]
FORCE = 100.0
RADIUS = 5.0
PATCH = (3 * FORCE * RADIUS * (1 - STEEL.poisson_ratio**2) / (2 * STEEL.youngs_modulus)) ** (1 / 3)  # on a flat


def pressed(**surface):
    return ball_contact(
        "half",
        "flank",
        ball=Ball(RADIUS, STEEL),
        surface=Surface(material=STEEL, **surface),
        force=FORCE,
        centre=(0, 0, RADIUS),
        direction=(0, 0, -1),
        across=(1, 0, 0),
        along=(0, 1, 0),
    )


def test_a_ball_on_a_flat_has_the_textbooks_patch():
    assert pressed().hertz.semi_major == approx(PATCH)


@pytest.mark.parametrize(
    ("edge", "valid", "bears_on_it"),
    [
        (lip(0.99 * PATCH), False, True),
        (lip(1.99 * PATCH), False, False),
        (lip(2.01 * PATCH), True, False),
        (square_edge("an edge", 2.99 * PATCH), False, False),
        (square_edge("an edge", 3.01 * PATCH), True, False),
    ],
)
def test_an_edge_cuts_a_patch_off_or_softens_it(edge, valid, bears_on_it):
    contact = pressed(edges=(edge,))
    assert (contact.hertz.valid, contact.edge_contact) == (valid, bears_on_it)


def test_a_boundary_is_judged_by_the_semi_axis_that_points_at_it():
    groove = {"curvature_across": -1 / (1.2 * RADIUS)}
    free = pressed(**groove)
    between = (free.hertz.semi_major + free.hertz.semi_minor) / 2
    assert free.major_axis == (1, 0, 0)
    assert pressed(**groove, joints=(Joint(between, ALONG),)).hertz.valid
    assert not pressed(**groove, joints=(Joint(between, ACROSS),)).hertz.valid


def test_a_joint_does_not_hide_that_an_edge_cuts_the_patch():
    assert pressed(edges=(lip(0.5 * PATCH),), joints=(Joint(0.1 * PATCH),)).edge_contact
