"""Puts a roller design together for the pipeline."""

from collections.abc import Iterator
from functools import partial
from math import degrees, sin

import numpy as np

from clutchwork.core.checks import Figure
from clutchwork.core.results import Curve
from clutchwork.couplings.common.casing_checks import screw_check
from clutchwork.couplings.common.freewheels import unless_simulated
from clutchwork.couplings.common.parts import RUNNING_CLEARANCE
from clutchwork.couplings.family import Analysis, Characteristic, OwnTolerance, Sharing
from clutchwork.couplings.roller import bodies, checks
from clutchwork.couplings.roller.instructions import instructions
from clutchwork.couplings.roller.layout import lay_out
from clutchwork.couplings.roller.motion import motion_of
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.parts import parts
from clutchwork.couplings.roller.wedging import FORCE_EXPONENT, LEAST_CROWN, Wedging

_CURVE_POINTS = 41
_OVER_CROWNED = 2  # times the least crown; our own. The example's peak pressure is then 6 % over Hertz's


def analyse(p: Roller) -> Analysis:
    layout = lay_out(p)
    wedging = Wedging(p, layout)
    torque = p.load.peak_torque
    every_part = parts(p, layout)
    return Analysis(
        torque=_characteristic(wedging),
        figures=tuple(_figures(wedging)),
        checks=(
            checks.grip(wedging),
            checks.travel(wedging),
            checks.release(wedging),
            layout.inner_end.check(torque, p),
            layout.casing.carrier_end.check(torque, p),
            screw_check(layout.casing, torque, p),
        ),
        parts=every_part,
        moves=partial(motion_of, p, layout, every_part),
        bodies=(bodies.inner(wedging), bodies.race(wedging)),
        not_checked=(
            "the shafts, the carrier, and the bushes' wear and heat",
            *unless_simulated(p),
            "rollers that skew or tilt",
        ),
        warnings=tuple(_warnings(wedging)),
        statics=(_statics(wedging),),
        assumptions=("The rollers stay parallel to the axis",),
        sharing=_sharing(wedging),
        chains=partial(layout.casing.stacks_round, "inner", layout.collar, ring="race"),
        instructions=partial(instructions, wedging),
    )


def _characteristic(wedging: Wedging) -> Characteristic:
    torque = wedging.p.load.peak_torque
    loads = np.linspace(0, 1, _CURVE_POINTS)
    curve = Curve(np.degrees(wedging.wind_up(loads)), loads * torque / 1000)
    return Characteristic(peak=torque / 1000, kind="rated", curve=curve)


def _figures(wedging: Wedging) -> Iterator[Figure]:
    def angle(name: str, value: float, key: str) -> Figure:
        return Figure(name, degrees(value), "°", key=key)

    yield angle("wedge angle, least", wedging.least_angle, "least_wedge_angle")
    yield angle("wedge angle, largest", wedging.largest_angle(load=0), "largest_wedge_angle")
    yield angle("wedge angle, largest under load", wedging.largest_angle(load=1), "largest_wedge_angle_under_load")
    yield angle("wedge angle for the stresses", wedging.checked_angle, "wedge_angle_for_stresses")


def _warnings(wedging: Wedging) -> Iterator[str]:
    crown = wedging.p.rollers.crown
    if crown == 0:
        yield "rollers without a crown have a singular pressure at their ends, which grows as the mesh is refined"
    elif crown > max(_OVER_CROWNED * wedging.least_crown, LEAST_CROWN):
        yield (
            f"rollers.crown = {crown:g} is {crown / wedging.least_crown:.1f} times the {wedging.least_crown:.2g} that "
            "perfect parts need at this load, so the rollers' middle carries more. Only `check` finds that: "
            "an estimate's pressure is too low, and its capacity too high"
        )


def _statics(wedging: Wedging) -> str:
    p = wedging.p
    half_angle = degrees(wedging.checked_angle) / 2
    divisor = f"{p.rollers.load_sharing:.4g}·{p.rollers.count}·{p.race.bore / 2:g}·tan {half_angle:.4g}°"
    return (
        f"N = T/(K·z·R·tan(α/2)) = {p.load.peak_torque:.6g}/({divisor}) = {wedging.checked_force:.5g}, with the "
        "friction N·tan(α/2) at both contacts"
    )


def _sharing(wedging: Wedging) -> Sharing:
    rollers = wedging.p.rollers
    mean_force = wedging.checked_force * rollers.load_sharing
    return Sharing(
        table="rollers",
        count=rollers.count,
        force=mean_force,
        approach=float(wedging.approach(mean_force)),
        exponent=FORCE_EXPONENT,
        by_pitch=sin(wedging.layout.wedge.angle),
        by_depth=1,
        compliance=wedging.race_compliance,
        play=RUNNING_CLEARANCE,
        sized=OwnTolerance("rollers.tolerance", rollers.tolerance),
        seats=OwnTolerance("ramp.tolerance", wedging.p.ramp.tolerance),
    )
