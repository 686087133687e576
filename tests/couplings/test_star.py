from math import cos, degrees, radians

import numpy as np
from pytest import approx
from support import design, figure_named

import clutchwork
from clutchwork.inputs.design import model_of


def estimate(name, **values):
    return clutchwork.estimate(design(name, **values))


def test_speed_lifts_the_stars_roots_and_leaves_its_tips_alone():
    """A parabola carries an even load without bending, so a lobe's centrifugal force goes to its roots."""
    still, spun = (model_of(design("star", load__speed=speed, friction=0.05)).analysis for speed in (0, 2000))
    lobe = 7850e-12 * 20 * 0.5 * 43 * (2000 * np.pi / 30) ** 2 * 32
    seats = [sum(push.force for push in each.bodies[0].cases[0].pushes) * cos(radians(28.4)) for each in (still, spun)]
    assert seats[0] - seats[1] == approx(lobe, rel=0.2)
    assert spun.torque.peak == approx(still.torque.peak, rel=0.005)


def test_a_star_that_is_squeezed_far_warns_of_linear_theory():
    def warned(preload):
        return any(
            "linear theory" in text for text in clutchwork.estimate(design("star", star__preload=preload)).warnings
        )

    assert warned(0.3) and not warned(0.05)


def test_the_stars_tips_leave_over_the_edge():
    result = clutchwork.estimate(design("star"))
    recess = degrees(np.sqrt(2 * 0.08 / (1 / 12 - 1 / 39.87)) / 39.87)
    assert 0.5 * recess < figure_named(result, "turn at the trip torque") < 1.2 * recess
    assert result.torque.peak > figure_named(result, "torque on the lands")
