"""Array operations on a `Touch`, which holds one entry for each position of the ball."""

import numpy as np

from clutchwork.core.arrays import Mask
from clutchwork.mechanics.profiles import Touch


def repeated(touch: Touch, count: int) -> Touch:
    """The same touch at each of `count` positions."""
    return Touch(**{name: np.full(count, value) for name, value in vars(touch).items()})


def picked(touch: Touch, index: int) -> Touch:
    """The touch at one of the positions."""
    return Touch(**{name: values[index] for name, values in vars(touch).items()})


def either(condition: Mask, yes: Touch, no: Touch) -> Touch:
    """The touch `yes` at the positions where the condition holds, and `no` at the rest."""
    otherwise = vars(no)
    return Touch(**{name: np.where(condition, values, otherwise[name]) for name, values in vars(yes).items()})
