"""A fifth profile, which test_new_profile.py adds to a copy of the product: straight flanks on a flat floor."""

from math import cos, degrees, dist, sin, tan

import numpy as np

from clutchwork.mechanics.profiles.base import FLOOR_CORNER, Profile, Touch
from clutchwork.mechanics.profiles.outline import fit_lip
from clutchwork.mechanics.profiles.segments import Segment
from clutchwork.mechanics.profiles.vee import Vee

FLOOR = 1.05  # its depth, over the ball's radius


class Trapezoid(Profile):
    name = "trapezoid"

    @classmethod
    def cut(cls, size, land):
        r, phi = size.ball_radius, size.contact_angle

        def across(down, distance):
            """On the line that lies `distance` from the ball's centre, parallel to the flank."""
            return (distance - down * cos(phi)) / sin(phi)

        lip = fit_lip(land, size.lip_radius, lambda down: (across(down, r + size.lip_radius), phi)).arc
        radius = FLOOR_CORNER * r
        down = FLOOR * r - radius
        corner = Segment.arc((across(down, r - radius), down), radius, 0, phi)
        floor = Segment.line((0, FLOOR * r), corner.start, 0)
        return cls.joined(size, land, [floor, corner, Segment.line(corner.end, lip.start, phi)], lip)

    @classmethod
    def wall(cls, size, smooth_flank):
        return Vee.wall(size, smooth_flank)

    def touch(self):
        return self.climbed(0)

    def climbed(self, across):
        r, phi, flank = self.ball_radius, self.contact_angle, self.flank_segment
        at_rest = (r * sin(phi), r * cos(phi))
        along = np.asarray(across) / cos(phi)
        return Touch.of(
            across=across,
            down=-np.asarray(across) * tan(phi),
            angle=phi,
            curvature=0,
            to_lip=dist(at_rest, flank.end) - along,
            to_root=dist(at_rest, flank.start) + along,
        )

    @property
    def cutter(self):
        return f"flat-tipped cutter of {180 - 2 * degrees(self.contact_angle):.4g}°"
