"""What the tolerances and the load do to the wedge: its angle, the rollers' force, and their travel."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan, degrees, tan

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Kind, function_check, secant_exponent
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.parts import LEAD, Layout
from clutchwork.couplings.roller.ramps import normal_force
from clutchwork.mechanics import rings

_PALMGREN = 3.84e-5  # a steel roller's approach at one contact, over N^0.9/l^0.8
_MOST_LOAD = 1000.0  # times the rated one; a limit beyond it is never reached
_GRIP = "cos α = (2u + d)/(D − d) on a flat, with D grown by its tolerance and the parts' give; α"
_TRAVEL = "s = (the tolerances on the radius + the parts' give)/tan α"


@dataclass(frozen=True)
class Wedging:
    """A `way` of +1 puts every tolerance at the end that opens the wedge, and −1 at the other."""

    p: Roller
    at: Layout

    def force(self, angle: float) -> float:
        rollers = self.p.rollers
        carrying = max(rollers.count * rollers.load_sharing, 1)
        return normal_force(self.p.load.design_torque, carrying, self.at.wedge.race, angle)

    @cached_property
    def give(self) -> float:
        """The race's growth for each unit of force."""
        casing, modulus = self.at.casing, self.p.material(self.p.race.material).youngs_modulus
        width = casing.faces[1] - casing.faces[0]
        return rings.radial_compliance(self.p.rollers.count, casing.inside, casing.rim, width, modulus)

    def approach(self, force: ArrayLike) -> Floats:
        return 2 * _PALMGREN * np.power(force, 0.9) / float(self.p.rollers.length**0.8)

    def opening(self, load: ArrayLike) -> Floats:
        """At this share of the rated torque."""
        force = np.multiply(load, self.force(self.at.wedge.angle))
        return self.approach(force) + self.give * force

    def angle(self, way: int, opening: float = 0) -> float:
        p = self.p
        race, roller, ramp = way * p.race.tolerance / 2, -way * p.rollers.tolerance / 2, -way * p.ramp.tolerance
        return self.at.wedge.angle_with(race + opening, roller, ramp)

    @cached_property
    def checked_angle(self) -> float:
        """The nominal one, or the least that the tolerances leave once the contacts have given way, if that is less."""

        def excess(angle: float) -> float:
            return self.angle(-1, float(self.approach(self.force(angle)))) - angle

        nominal = self.at.wedge.angle
        if excess(nominal) >= 0:
            return nominal
        least = 0.02 * nominal
        return float(brentq(excess, least, nominal)) if excess(least) > 0 else least

    def widest(self, load: float) -> float:
        return self.angle(1, float(self.opening(load)))

    def travel(self, load: float) -> float:
        p = self.p
        slack = p.race.tolerance / 2 + p.rollers.tolerance + p.ramp.tolerance + float(self.opening(load))
        return slack / tan((self.at.wedge.angle + self.widest(load)) / 2)

    def checks(self) -> Iterator[Check]:
        friction, least = self.p.friction, self.angle(-1)
        yield self._growing(
            Check("grip", 0, degrees(2 * atan(friction)), "°", None, True, working=_GRIP, kind=Kind.GRIP),
            lambda load: degrees(self.widest(load)),
            "the wedge angle, with its tolerances and the load, within twice the friction's",
            f"at friction = {friction:g} the rollers slip: use a smaller ramp.wedge_angle, or a logarithmic ramp",
        )
        yield self._growing(
            Check(
                "rollers' travel", 0, LEAD * self.at.wedge.roller, "mm", None, True, working=_TRAVEL, kind=Kind.TRAVEL
            ),
            self.travel,
            "into the wedge, with the tolerances and the load, before the pocket's wall",
            "a roller meets its pocket's wall before it wedges: use closer tolerances, or a larger ramp.wedge_angle",
        )
        note = "within the tolerances a wedge is left"
        if not least:
            note = "within the tolerances the rollers may not fit: use a larger ramp.wedge_angle"
        yield function_check(
            "release",
            kind=Kind.RELEASE,
            value=degrees(least),
            limit=0.0,
            unit="°",
            passed=least > 0,
            note=note,
        )

    def _growing(self, check: Check, value: Callable[[float], float], good: str, bad: str) -> Check:
        """Its safety factor is the load at which the `value` reaches the limit, if there is one."""
        factor, passed = None, value(0) < check.limit
        if passed and value(_MOST_LOAD) > check.limit:
            factor = float(brentq(lambda load: value(load) - check.limit, 0, _MOST_LOAD))
            passed = factor >= self.p.load.safety
        return replace(
            check,
            value=value(1),
            exponent=secant_exponent(value(1), check.limit, factor),
            safety_factor=factor,
            passed=passed,
            note=good if passed else bad,
        )
