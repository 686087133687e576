"""Two straight flanks, with a rounded root. r is the ball's radius, and φ the contact angle."""

from math import cos, degrees, dist, sin, tan
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.mechanics.profiles.base import FLOOR_CORNER, Gauge, GrooveSize, Profile, Touch, Wall
from clutchwork.mechanics.profiles.outline import Land, fit_lip
from clutchwork.mechanics.profiles.segments import Segment

_ROOT = 0.4  # the root's radius over the ball's: no cutter has a sharp tip
_NEAR_ENOUGH = 0.05  # a gauge ball within this share of the ball's size still rests on the straight flanks
_ROUNDED_UP = 0.1  # mm, so that a diameter given to one decimal is large enough


class Vee(Profile):
    name = "vee"

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        """The flank is the line across·sin φ + down·cos φ = r."""
        r, phi = size.ball_radius, size.contact_angle

        def on_flank(down: float) -> tuple[float, float]:
            return (r + size.lip_radius - down * cos(phi)) / sin(phi), phi

        lip = fit_lip(land, size.lip_radius, on_flank).arc
        root = Segment.arc((0, (1 - _ROOT) * r / cos(phi)), _ROOT * r, 0, phi)
        return cls.joined(size, land, [root, Segment.line(root.end, lip.start, phi)], lip)

    @classmethod
    def wall(cls, size: GrooveSize, smooth_flank: float) -> Wall:
        r, phi = size.ball_radius, size.contact_angle
        top = size.lip_radius + (smooth_flank * sin(phi) - r * cos(phi))
        profile = cls.cut(size, Land.flat(-top))
        corner_radius = FLOOR_CORNER * r
        corner = Segment.arc(((r - corner_radius) * tan(phi / 2), r - corner_radius), corner_radius, 0, phi)
        flank = Segment.line(corner.end, profile.flank_segment.end, phi)
        return Wall(profile, (corner, flank, *profile.beyond_flank), top)

    def touch(self) -> Touch:
        r, phi = self.ball_radius, self.contact_angle
        contact = (r * sin(phi), r * cos(phi))
        flank = self.flank_segment
        return Touch.of(angle=phi, curvature=0, to_lip=dist(contact, flank.end), to_root=dist(contact, flank.start))

    def climbed(self, across: ArrayLike) -> Touch:
        across = np.asarray(across, dtype=float)
        at_rest = self.touch()
        along_flank = across / cos(self.contact_angle)
        return Touch.of(
            across=across,
            down=-across * tan(self.contact_angle),
            angle=self.contact_angle,
            curvature=0,
            to_lip=at_rest.to_lip - along_flank,
            to_root=at_rest.to_root + along_flank,
        )

    def cure_for_overrun(self, across: float, patch: float) -> str:
        """The flank above the contact is r/tan φ long, less what gap and lip take. So it grows with the ball."""
        lacking = patch - float(self.climbed(across).to_lip)
        least = self.ball_radius + lacking * tan(self.contact_angle)
        return f"Use balls.diameter = {2 * least + _ROUNDED_UP:.1f} or more, or a smaller eccentricity or contact angle"

    @property
    def cutter(self) -> str:
        included_angle = 180 - 2 * degrees(self.contact_angle)
        return f"vee cutter of {included_angle:.4g}° with a tip of R{_ROOT * self.ball_radius:.3g}"

    def gauge(self, stock_radius: float) -> Gauge:
        """Any ball near the size measures a vee. One that is smaller by Δr sinks by Δr/cos φ."""
        if abs(stock_radius / self.ball_radius - 1) >= _NEAR_ENOUGH:
            return super().gauge(stock_radius)
        return Gauge(stock_radius, (self.ball_radius - stock_radius) / cos(self.contact_angle))
