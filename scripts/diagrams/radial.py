"""A ball between the ends of two grooves: N = F/sin φ on each, without friction."""

from math import isclose

from clutchwork.couplings.radial.layout import lay_out
from clutchwork.couplings.radial.statics import normal_force
from diagrams.sketch import BLUE, DOWN, ORANGE, RIGHT, Force, block_under, example, flank_of, panels, save, towards


def draw() -> None:
    p = example("radial")
    grooves = lay_out(p).grooves
    r = grooves.profile.ball_radius
    phi = grooves.contact_angle
    carrying = p.balls.count * p.balls.load_sharing
    normal = normal_force(p.load.peak_torque, p.track.seat_radius, phi, carrying)
    to_driving = DOWN * towards(-phi)
    from_driving = -normal * to_driving
    assert isclose(from_driving.real, p.load.peak_torque / (carrying * p.track.seat_radius)), "F = T/(K·z·R)"

    figure, (sketch,) = panels("Section along the circle of the seats; the axis is upright")
    groove_end = -flank_of(grooves.profile).conj()[::-1]
    driving = block_under(groove_end, -2.8 * r, 2.8 * r, -2.3 * r)
    sketch.part(driving, BLUE)
    sketch.part(-driving, ORANGE)
    sketch.ball(0, r)
    contact = r * to_driving
    longest = 1.4 * r
    sketch.free_body([Force("N", contact, from_driving), Force("N", -contact, -from_driving)], longest)

    tail = contact + longest * to_driving
    corner = complex(contact.real, tail.imag)
    sketch.length("F", tail, corner, DOWN)
    sketch.length("F/tan φ", corner, contact, RIGHT + 0.3 * DOWN)
    sketch.angle("φ", 0, DOWN, to_driving, 0.5 * r)
    sketch.way("the driving half", r * (0.4 - 2j), 0.6 * r * RIGHT)
    sketch.text("the driven half", r * (-1.7 + 1.9j), size=9)
    sketch.frame(0, 5.8 * r)
    save(figure, "radial-forces")
