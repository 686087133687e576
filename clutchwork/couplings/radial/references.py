"""Malashchenko's test clutch, bicycle hub, and ring and plate, for `verify`."""

from collections.abc import Iterator
from typing import Any

from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.common import gauges
from clutchwork.couplings.radial import statics
from clutchwork.couplings.radial.analysis import analyse
from clutchwork.couplings.radial.defaults import complete
from clutchwork.couplings.radial.layout import lay_out
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.seats import Seats
from clutchwork.mechanics import plates
from clutchwork.mechanics.materials import built_in

# Malashchenko's example of a half, in N and mm:
_AXIAL_FORCE = 800
_LOAD_RADIUS = 20
_OUTER_RADIUS = 24.5
_THICKNESS = 1.5


def references() -> Iterator[Case | Published]:
    yield from _test_clutch(groove_angle=0, turn=73.74, printed_time=24.7, measured_time=90)
    yield from _test_clutch(groove_angle=15, turn=61.27, printed_time=20.3, measured_time=88)
    yield from _bicycle_hub()
    yield from _plate_under_many_balls()
    yield from _ring_under_one_ball()


def _design(**tables: dict[str, Any]) -> Radial:
    return complete(Radial.model_validate({"name": "reference", "family": "radial", **tables}))


def _test_clutch(
    *, groove_angle: float, turn: float, printed_time: float, measured_time: float
) -> Iterator[Case | Published]:
    """The expected `turn` is our own second derivation. The torque is assumed, and does not matter."""
    p = _design(
        load={"torque": 2, "speed": 500},
        balls={"diameter": 5},
        track={"seat_radius": 25, "ring_radius": 20},
        groove={"angle": groove_angle},
    )
    figures = {figure.key: figure.value for figure in analyse(p).figures}
    name = f"radial, grooves at {groove_angle}°"
    yield Case.judged(f"{name}: engagement turn", turn, figures["least_engagement_turn"], 2e-4)
    longest = figures["longest_engagement_time"]
    yield Published(
        name=f"{name}: least engagement time at 500 rpm",
        unit="ms",
        printed=printed_time,
        measured=(measured_time, measured_time),
        computed=figures["least_engagement_time"],
        note=f"the measured mean lies between ours and the {longest:.0f} of a whole turn's wait",
    )


def _bicycle_hub() -> Iterator[Published]:
    """The grooves' angle is assumed, as in designs/bicycle-hub.toml."""
    p = _design(
        load={"torque": 105},
        balls={"diameter": 4, "count": 10, "load_sharing": 1},
        track={"seat_radius": 17.5},
        groove={"angle": 45},
    )
    on_each_ball = p.load.design_torque / (p.balls.count * p.track.seat_radius)
    yield Published(
        name="radial, bicycle hub: shear across a ball",
        unit="MPa",
        printed=11.9,
        measured=None,
        computed=statics.ball_shear_stress(on_each_ball, p.balls.diameter / 2),
        note="Malashchenko takes the diameter for the radius",
    )
    seats = Seats.of(p, lay_out(p))
    yield Published(
        name="radial, bicycle hub: contact pressure, ten balls",
        unit="MPa",
        printed=1343,
        measured=None,
        computed=max(seat.contact.hertz.peak_pressure for seat in seats.every if seat.loading is seats.usual),
        note="Malashchenko spreads the force along a line; ours is in a spherical seat. Both exceed the 700 allowed",
    )


def _plate_under_many_balls() -> Iterator[Case | Published]:
    """The expected moment is our own second derivation."""
    bore_radius = 10
    moment = plates.radial_moment(_AXIAL_FORCE, 0, (bore_radius, _OUTER_RADIUS), _LOAD_RADIUS, bore_radius, 0.3)
    yield Case.judged("radial, plate under many balls: moment at the root", 96.71, moment, 2e-4)
    yield Published(
        name="radial, plate under many balls: stress",
        unit="MPa",
        printed=70.2,
        measured=None,
        computed=_plate_stress(bore_radius, balls=None),
        note="Kirchhoff's plate, which finite elements confirm; the printed stress is on the unsafe side",
    )


def _ring_under_one_ball() -> Iterator[Case | Published]:
    """The case shows only that a design's figure is Malashchenko's formula, not that the formula suits a half."""
    bore_radius = 6.5
    printed = 566
    ring_stress = statics.slender_ring_stress(
        force=_AXIAL_FORCE, load_radius=_LOAD_RADIUS, radii=(bore_radius, _OUTER_RADIUS), thickness=_THICKNESS
    )
    yield Case.judged("radial, slender ring under one ball: stress", printed, ring_stress, 0.001)
    yield Published(
        name="radial, ring under one ball: stress",
        unit="MPa",
        printed=printed,
        measured=None,
        computed=_plate_stress(bore_radius, balls=1),
        note="Malashchenko's is slender-ring theory on a wide ring; ours is a plate clamped at the same bore",
    )


def _plate_stress(bore_radius: float, balls: int | None) -> float:
    """The stress at the clamped bore, by the gauge that a design's halves get."""
    gauge = gauges.clamped_plate(
        force=_AXIAL_FORCE,
        count=balls,
        load_radius=_LOAD_RADIUS,
        radii=(bore_radius, _OUTER_RADIUS),
        thickness=_THICKNESS,
        material=built_in()["100Cr6"],
        clamp="the bore",
        radius=bore_radius,
        height=0,
    )
    return gauge.formula
