"""How elements that lie side by side share a load, when some are met sooner than others."""

import numpy as np

from clutchwork.core.arrays import Floats


def shares(leads: Floats, approach: float, exponent: float, give: float = 0.0) -> Floats:
    """Each element's force over the mean, for each row of `leads` (samples, elements).

    An element with the share s gives way by approach·s^(1/exponent) + give·s, which must equal the common travel plus
    its lead. The travel is the one at which the shares' mean is one.
    """
    leads = leads - leads.max(axis=1, keepdims=True)
    # In t = s^(1/exponent), both equations are convex, so Newton's method falls straight onto them from above.
    count = leads.shape[1]
    travel = np.full((len(leads), 1), approach * count ** (1 / exponent) + give * count)
    for _ in range(60):
        closed = np.maximum(travel + leads, 0)
        t = closed / approach
        for _ in range(12 if give > 0.3 * approach else 4 if give else 0):
            t -= (approach * t + give * t**exponent - closed) / (approach + give * exponent * t ** (exponent - 1))
        rate = exponent * t ** (exponent - 1) * (closed > 0)
        excess = (t**exponent).sum(axis=1, keepdims=True) - count
        if np.abs(excess).max() < 1e-9:
            break
        travel -= excess / (rate / (approach + give * rate)).sum(axis=1, keepdims=True)
    return t**exponent
