from math import radians, tan

import numpy as np
import pytest
from pytest import approx
from support import design, figure_named

import clutchwork
from clutchwork.core.arrays import turned
from clutchwork.couplings.elliptic import statics
from clutchwork.couplings.elliptic.contacts import Contacts
from clutchwork.couplings.elliptic.kinematics import Row
from clutchwork.couplings.elliptic.layout import lay_out
from clutchwork.couplings.elliptic.loading import centrifugal_forces, frictions
from clutchwork.couplings.elliptic.sections import sections_of
from clutchwork.couplings.elliptic.shapes import cone_shape
from clutchwork.geometry.solids import build
from clutchwork.inputs.design import model_of


def test_the_published_elliptic_clutch_fails_at_its_cones():
    result = clutchwork.estimate(design("elliptic-published"))
    assert result.governing.name.startswith(("cone", "ball"))
    assert result.governing.value > 8800
    assert figure_named(result, "stroke") == approx((40 - 34.8) * tan(radians(45)), rel=1e-6)
    assert figure_named(result, "turn at the trip torque") < 80  # but the contact is worst at the narrowest place
    assert result.contacts[-1].name == "flank at 90° of turn"


@pytest.mark.parametrize("profile", ["rectangular", "vee"])
def test_each_ball_is_balanced_by_the_contacts_that_it_makes(profile):
    """The contacts' directions and drags are made apart from the statics, so their vector sum is a test of both."""
    p = model_of(design("elliptic", groove__profile=profile, track__floor_friction=0.0)).parameters
    layout = lay_out(p, sections_of(p))
    cycle = layout.cycle
    forces = statics.ball_forces(cycle, np.full(len(cycle.turn), 600.0), frictions(p))
    contacts = Contacts(p, layout, forces)

    def on_the_part(contact):
        return contact.force * np.add(contact.direction, contact.drag)

    for index in (40, 120, 250, 320):
        for row in Row:
            on_driven = on_the_part(contacts.wall(row, index)) + on_the_part(contacts.floor(row, index))
            on_driving = on_the_part(contacts.slot(row, index))
            on_cone = on_the_part(contacts.cone(index)) * [row.towards_wall, 1, 1]
            total = turned(on_driven, -cycle.turn[index]) + on_driving + on_cone
            assert total == approx(np.zeros(3), abs=1e-6)


@pytest.mark.parametrize("form", ["cone", "wedge"])
def test_a_cones_centrifugal_force_is_carried_by_its_outer_ball(form):
    p = model_of(design("elliptic", cam__form=form, load__speed=1500)).parameters
    layout = lay_out(p, sections_of(p))
    cycle = layout.cycle
    spring_force = np.full(len(cycle.turn), 600.0)
    frictionless = statics.Frictions(sliding=0, slot=0, floor=0)
    forces = statics.ball_forces(cycle, spring_force, frictionless, centrifugal_forces(p, layout))
    inner = forces[Row.INNER].cone
    outer = forces[Row.OUTER].cone

    mass = 1e-12 * p.material(p.cam.material).density * build(cone_shape(layout)).Volume()
    spin = 1500 * np.pi / 30
    assert (outer - inner) * np.sin(cycle.angles.cone) == approx(mass * spin**2 * cycle.cone_orbit, rel=0.01)
    assert (outer + inner) * np.cos(cycle.angles.cone) == approx(600)


def test_a_speed_that_lifts_the_inner_balls_is_refused():
    with pytest.raises(clutchwork.InputError, match="leave their wall"):
        design("elliptic", load__speed=15_000)
