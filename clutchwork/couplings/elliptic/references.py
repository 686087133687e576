"""The source's test clutch: semi-axes 40 and (assumed) 34.8, a mean radius of 50, 45° cones, 200 N/mm and 10 mm."""

from collections.abc import Iterator
from math import degrees, pi

from clutchwork.core.results import Case, Published
from clutchwork.couplings.elliptic.defaults import complete
from clutchwork.couplings.elliptic.loading import frictions
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import sections_of
from clutchwork.couplings.elliptic.statics import Cycle, Frictions

_MEASURED = 82, 88


def _peak(cycle: Cycle, f: Frictions) -> tuple[float, float]:
    torques = cycle.torque(200 * (10 + cycle.travel), f)
    return float(torques.max()) / 1000, degrees(cycle.turn[torques.argmax()])


def references() -> Iterator[Case | Published]:
    # The independent figures take the walls for the balls' paths, and upright slots.
    ideal = Cycle.of(40, 34.8, 50, 0, (pi / 4, pi / 2, 0))
    for name, f, torque in (
        ("no friction", Frictions(0, 0, 0), 26.67),
        ("f = 0.15 at cones and walls", Frictions(0.15, 0, 0), 91.8),
        ("f = 0.15 in the slots too", Frictions(0.15, 0.15, 0), 95.5),
        ("f = 0.15 at cones, walls and floor", Frictions(0.15, 0, 0.15), 133.3),
    ):
        yield Case.judged(f"elliptic, {name}: trip torque", torque, _peak(ideal, f)[0], 0.001)
    yield Case.judged("elliptic, no friction: turn at the trip", 51.8, _peak(ideal, Frictions(0, 0, 0))[1], 0.005)

    track = {"semi_major": 40, "semi_minor": 34.8, "mean_radius": 50}
    given = {"friction": 0.15, "track": track, "balls": {"diameter": 8}, "spring": {"rate": 200, "preload": 10}}
    p = complete(Elliptic.model_validate({"name": "source", "family": "elliptic", **given}))
    torque, turn = _peak(sections_of(p).cycle, frictions(p))
    note = f"{2 * torque / sum(_MEASURED) - 1:.0%} over the test, with the minor axis and the balls assumed"
    yield Published("elliptic, f = 0.15: trip torque", "N·m", 74.7, _MEASURED, torque, note)
    note = "at 90° the walls are level, so only friction is left there"
    yield Published("elliptic, f = 0.15: turn at the trip", "°", 90, None, turn, note)
