"""The closed forms of a radial freewheel, from part 2 of Malashchenko et al.

T is the torque, R the radius of the seats, d = 2r the ball's diameter, and u the gap between the halves' faces.
A ball touches the end of a groove at the angle φ from the groove's bottom.
"""

from math import asin, pi, sin, tan


def spherical_contact_angle(ball_radius: float, gap: float) -> float:
    """φ = 45° − asin(u/d)/2: a spherical end is touched halfway between its bottom and the face."""
    return pi / 4 - asin(gap / (2 * ball_radius)) / 2


def normal_force(torque: float, seat_radius: float, contact_angle: float, carrying: float) -> float:
    """N = T/(n·R·sin φ) on each end, for n `carrying` balls."""
    return torque / (seat_radius * sin(contact_angle) * carrying)


def thrust(torque: float, seat_radius: float, contact_angle: float) -> float:
    """All the balls together push the halves apart with T/(R·tan φ)."""
    return torque / seat_radius / tan(contact_angle)


def ball_shear_stress(tangential_force: float, ball_radius: float) -> float:
    """τ = F/(π·r²), across the middle of a ball that carries the tangential force F."""
    return tangential_force / (pi * ball_radius**2)


def slender_ring_stress(*, force: float, load_radius: float, radii: tuple[float, float], thickness: float) -> float:
    """σ = 6M/((r_o − r_i)·h²), with M = 3·F·R/4π, for one axial force F on a ring of thickness h.

    It is made for a slender ring, which a half is not, so it is shown and never judged.
    """
    inner, outer = radii
    moment = 3 * force * load_radius / (4 * pi)
    return 6 * moment / ((outer - inner) * thickness**2)
