"""Tables that trace the fixed profiles, from their definitions and not from the product's sections."""

from math import asin, cos, radians, sin, tan

import numpy as np


def arc(radius, count=30, up_to=88):
    angles = np.radians(np.linspace(0, up_to, count))
    return np.c_[radius * np.sin(angles), radius * (1 - np.cos(angles))]


def gothic(radius, ball_radius, angle, count=30):
    offset = (radius - ball_radius) * sin(radians(angle))
    first = asin(offset / radius)
    angles = np.linspace(first, radians(90), count)
    return np.c_[radius * np.sin(angles) - offset, radius * (cos(first) - np.cos(angles))]


def vee(ball_radius, angle, count=2):
    across = np.linspace(0, 1.5 * ball_radius / sin(radians(angle)), count)
    return np.c_[across, across * tan(radians(angle))]


def of(profile, values):
    """For a design with these values."""
    groove = values["groove"]
    ball_radius = values["balls"]["diameter"] / 2
    if profile == "arc":
        return arc(groove["radius"])
    if profile == "gothic":
        return gothic(groove["radius"], ball_radius, groove["contact_angle"])
    return vee(ball_radius, groove["contact_angle"])
