"""The monograph's test clutch (a ring of radius 20, seats at 25), its bicycle hub, and its ring and plate."""

from collections.abc import Iterator
from math import degrees, pi, radians

from clutchwork.core.material import Elastic
from clutchwork.core.results import Case, Published
from clutchwork.couplings.radial.grooves import branch, span
from clutchwork.mechanics import hertz, plates


def references() -> Iterator[Case | Published]:
    for angle, turn, printed, measured in ((0, 73.74, 24.7, 90), (15, 61.27, 20.3, 88)):
        ours, name = (
            degrees(span(branch(20, 0, 0, 25)) + span(branch(20, radians(angle), 0, 25))),
            f"radial, grooves at {angle}°",
        )
        yield Case.judged(f"{name}: engagement turn", turn, ours, 2e-4)
        note = f"the measured mean lies between ours and the {(ours + 360) / 3:.0f} of a whole turn's wait"
        yield Published(
            f"{name}: least engagement time at 500 rpm", "ms", printed, (measured, measured), ours / 3, note
        )
    force, steel = 105_000 / (10 * 17.5), Elastic(210_000, 0.3)
    yield Published(
        "radial, bicycle hub: shear across a ball",
        "MPa",
        11.9,
        None,
        force / (pi * 2**2),
        "the source takes the diameter for the radius",
    )
    seat = hertz.solve(force * 2**0.5, (1 / 2 - 1 / 2.12,) * 2, steel, steel).peak_pressure
    note = "the source spreads the force along a line; ours is in a spherical seat. Both exceed the 700 allowed"
    yield Published("radial, bicycle hub: contact pressure, ten balls", "MPa", 1343, None, seat, note)
    moment = plates.radial_moment(800, 0, (10, 24.5), 20, 10, 0.3)
    yield Case.judged("radial, plate under many balls: moment at the root", 96.71, moment, 2e-4)
    note = "Kirchhoff's plate, which finite elements confirm; the printed stress is on the unsafe side"
    yield Published("radial, plate under many balls: stress", "MPa", 70.2, None, 6 * moment / 1.5**2, note)
    ring = 6 * (3 * 800 * 20 / (4 * pi)) / (18 * 1.5**2)
    yield Case.judged("radial, slender ring under one ball: stress", 566, ring, 0.001)
    note = "the source's is slender-ring theory on a wide ring; ours is a plate clamped at the same bore"
    plate = 6 * plates.radial_moment(800, 1, (6.5, 24.5), 20, 6.5, 0.3) / 1.5**2
    yield Published("radial, ring under one ball: stress", "MPa", 566, None, plate, note)
