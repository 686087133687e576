"""How elements that lie side by side share a load, when some are met sooner than others."""

import numpy as np

from clutchwork.core.arrays import Floats

_MOST_STEPS = 60
_BALANCED = 1e-9  # the error that may remain in the sum of the shares

# Newton steps for each element's own equation: more where its support yields by over this share of its approach.
_SOFT_SUPPORT = 0.3
_STEPS_IF_SOFT = 12
_STEPS_IF_STIFF = 4


def shares(leads: Floats, approach: float, exponent: float, give: float = 0.0) -> Floats:
    """Each element's force over the mean, for each row of `leads` (samples, elements).

    At the mean force, a contact yields by its `approach` δ and its support by `give`, c. So an element with the share
    s yields by  δ·s^(1/exponent) + c·s,  which must equal the common travel plus its lead. The travel is the one at
    which the shares' mean is one. In t = s^(1/exponent) both equations are convex, so Newton's method falls
    straight onto them from above.
    """
    leads = leads - leads.max(axis=1, keepdims=True)
    samples, count = leads.shape
    if_one_carries_all = approach * count ** (1 / exponent) + give * count
    travel = np.full((samples, 1), if_one_carries_all)
    for _ in range(_MOST_STEPS):
        closure = np.maximum(travel + leads, 0)
        t = _approach_ratios(closure, approach, exponent, give)
        excess = (t**exponent).sum(axis=1, keepdims=True) - count
        if np.abs(excess).max() < _BALANCED:
            break
        share_by_t = np.where(closure > 0, exponent * t ** (exponent - 1), 0)
        share_by_travel = share_by_t / (approach + give * share_by_t)
        travel -= excess / share_by_travel.sum(axis=1, keepdims=True)
    return t**exponent


def _approach_ratios(closure: Floats, approach: float, exponent: float, give: float) -> Floats:
    """Solves δ·t + c·t^exponent = closure for t."""
    t = closure / approach
    if give:
        for _ in range(_STEPS_IF_SOFT if give > _SOFT_SUPPORT * approach else _STEPS_IF_STIFF):
            t -= (approach * t + give * t**exponent - closure) / (approach + give * exponent * t ** (exponent - 1))
    return t
