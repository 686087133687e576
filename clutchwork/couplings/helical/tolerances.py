"""The tolerances of the lengths in a clutch with a spring, and the gaps that allow for them. The rules are our own."""

from dataclasses import dataclass
from math import ceil, inf

from clutchwork.couplings.common.stacks import CLOSE, LOOSE, THIN
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks
from clutchwork.mechanics.circlips import Circlip

LEAST_END_FLOAT = 0.05  # mm between the collar and the outer bush's flange
_CLOSE_TOLERANCES = (0.1, 0.05, 0.02, 0.01)  # ± mm
_CLOSE_OVER_PITCH = 1 / 1200  # a clutch gets more than the usual one only if that is under this share of its size


@dataclass(frozen=True)
class LengthTolerances:
    """The ± tolerances of the lengths in a stack: `close` for those that place the balls, or set the end float."""

    close: float

    @property
    def thin(self) -> float:
        """That of a washer's or a flange's thickness."""
        return min(self.close, THIN)

    @property
    def loose(self) -> float:
        """That of a length that only keeps two parts apart."""
        return LOOSE

    @property
    def end_float(self) -> float:
        """The nominal one. Three close lengths and three thin ones can take from it."""
        return up_to_tenths(LEAST_END_FLOAT + 3 * self.close + 3 * self.thin)

    @property
    def face_gap(self) -> float:
        """The nominal one between the housing's step and the outer half. Up to three close lengths take from it."""
        return up_to_tenths(LEAST_END_FLOAT + 3 * self.close)


def up_to_tenths(length: float) -> float:
    return ceil(round(10 * length, 6)) / 10


def tolerances_for(p: Helical, tracks: Tracks, circlip: Circlip) -> LengthTolerances:
    """The widest that keep the balls from the inner grooves' ends, and the pressure ring from the outer half.

    This only chooses them. The stacks prove them.
    """
    start, end = tracks.inner_span
    spare = min(end - tracks.ball_height, tracks.ball_height - tracks.stroke - start)
    under_the_poles = p.balls.radius - tracks.ball_height if p.seated else inf  # a limiter's face has a raceway
    widest = max(CLOSE, _CLOSE_OVER_PITCH * p.balls.pitch_diameter)
    for close in _CLOSE_TOLERANCES:
        tolerances = LengthTolerances(close)
        misplacement = 5 * close + 2 * tolerances.thin + circlip.thinner_by
        if close <= min(widest, under_the_poles) and misplacement <= spare:
            break
    return tolerances
