"""A section whose flanks are set apart, with a flat bottom between them.

A ball that rests on both flanks would touch a groove's round end all the way round. Play gives it one point there.
"""

from dataclasses import dataclass
from typing import Self

from clutchwork.mechanics.profiles.base import GrooveSize, Profile
from clutchwork.mechanics.profiles.outline import Land
from clutchwork.mechanics.profiles.segments import Segment
from clutchwork.mechanics.profiles.shaped import ShapedFlank


@dataclass(frozen=True)
class Widened(ShapedFlank):
    """The ball on the path still touches the loaded flank as it does in the `plain` section."""

    name = "widened"

    plain: Profile

    @classmethod
    def by(cls, play: float, plain: Profile) -> Self:
        """Each flank moves out by `play`."""
        floor = Segment.line((0.0, plain.depth), (play, plain.depth), 0)
        return cls(
            ball_radius=plain.ball_radius,
            contact_angle=plain.contact_angle,
            flank_radius=plain.flank_radius,
            lip_radius=plain.lip_radius,
            axis=-play,
            outline=(floor, *(segment.moved(play, 0) for segment in plain.outline)),
            flank=plain.flank + 1,
            plain=plain,
        )

    @classmethod
    def cut(cls, size: GrooveSize, land: Land) -> Self:
        raise NotImplementedError("it is made from another section, with `by`")

    @property
    def cutter(self) -> str:
        floor, *_ = self.outline
        return f"{self.plain.cutter}, in which a flat tip of Ø{2 * floor.length:.3f} parts the flanks"

    @property
    def resting_depth(self) -> float:
        return self.depth_of_a_loose_ball
