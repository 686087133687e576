"""Malashchenko's example of a roller freewheel, for `verify`."""

from collections.abc import Iterator
from math import sqrt

from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.roller.bodies import on_ramp
from clutchwork.couplings.roller.defaults import complete
from clutchwork.couplings.roller.layout import lay_out
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.wedging import Wedging

_EXAMPLE = {
    "name": "reference",
    "family": "roller",
    "load": {"torque": 490},
    "rollers": {"diameter": 25, "length": 40, "count": 5},
    "race": {"bore": 200},
    "ramp": {"wedge_angle": 6},
}
_FORCE = 18_700  # N, by our own second derivation
_PRESSURE = 0.418 * sqrt(_FORCE * 210_000 / (40 * 12.5))  # Malashchenko's p₀ = 0.418·√(N·E/(l·r))


def references() -> Iterator[Case | Published]:
    p = complete(Roller.model_validate(_EXAMPLE))
    contact = on_ramp(Wedging(p, lay_out(p)))
    yield Case.judged("roller: normal force", _FORCE, contact.force, 0.001)
    yield Case.judged("roller: peak pressure on a flat", _PRESSURE, contact.hertz.peak_pressure, 0.001)
    yield Published(
        name="roller: normal force",
        unit="kN",
        printed=19.6,
        measured=None,
        computed=contact.force / 1000,
        note="Malashchenko rounds the angle to 0.1 rad",
    )
