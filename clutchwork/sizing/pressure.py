"""`size --goal pressure`: the groove profile's parameters with the least peak pressure as made, in a given clutch.

All other dimensions stay. A coupling that trips gets the preload that keeps its trip torque.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import degrees, exp, inf, log
from typing import Any

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

from clutchwork.assessment.extremes import at_limits, force_as_made
from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.assessment.groove_pressure import groove_contacts, peak_pressure, with_depth_errors
from clutchwork.assessment.outcome import Checked, check_design
from clutchwork.assessment.rated import Effort
from clutchwork.core.arrays import Floats
from clutchwork.core.errors import ComputationError, InputError, LibraryError
from clutchwork.core.loads import PointContact
from clutchwork.core.results import FORMAT, Accuracy, Option, Result, Sized
from clutchwork.couplings.parameters import Size
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.approval import remember_verdict
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.sizing.trials import Trial

_RADIUS = "groove.radius"
_ANGLE = "groove.contact_angle"
_RELIEF_ANGLE = "groove.relief_angle"
_RELIEF_RADIUS = "groove.relief_radius"

# The search's coordinates are the logarithms of the plays, and angles over this many degrees.
_DEGREES = 15
_FIRST_STEPS = (-0.6, 0.3)  # of each of the two descents
_TRIALS_TO_A_KEY = 25  # in one descent
_PER_FAILURE = 0.5  # what a failed check costs, as a logarithm of the pressure
_IMPOSSIBLE = 100.0
_SECANT_STEPS = 5
_ON_TARGET = 0.002
_MOST_CHECKS = 3
_SHOWN = 4
_DISTINCT = 0.004  # runners-up differ in pressure by at least this share
_AGREEMENT = 0.1  # of finite elements with the estimate


@dataclass(frozen=True)
class _Tried:
    trial: Trial
    pressure: float

    @property
    def cost(self) -> float:
        return log(self.pressure) + _PER_FAILURE * len(self.trial.assessment.failures)

    @property
    def option(self) -> Option:
        return replace(self.trial.option, peak_pressure=self.pressure)


def least_pressure(model: Model, size: Size, accuracy: Accuracy, stages: Stages) -> tuple[Sized, Checked | None]:
    """`model` states its tolerances and all its dimensions, and has the load that it is to be sized for."""
    if size.max_diameter or size.max_length:
        raise InputError('goal = "pressure" keeps the size of the clutch: leave out the largest diameter and length')
    search = _Search(model, size)
    with stages("search"), threadpool_limits(1):
        own, best = search.run()
    for number, found in enumerate(best[:_MOST_CHECKS], 1):
        try:
            with stages(f"check {number}"):
                checked = check_design(found.trial.model, accuracy, Stages(None))
        except LibraryError:
            raise
        except ComputationError:  # a design at the very edge of what fits; the next one will do
            if number == min(len(best), _MOST_CHECKS):
                raise
        else:
            break
    result = checked.result
    remember_verdict(result)
    outcome = "passed" if result.passed else "FAILED"
    heading = f"# Found by `clutchwork size --goal pressure`; it {outcome} its check as made, at {accuracy} accuracy.\n"
    sized = Sized(
        format=FORMAT,
        name=model.name,
        version=own_version(),
        text=heading + found.trial.model.statement.as_toml(),
        result=result,
        options=tuple(each.option for each in best[number - 1 :][:_SHOWN]),
        binding=(),
        advice=tuple(_account(own, found, result)),
    )
    return sized, checked


def pressure_as_made(model: Model) -> float:
    """The highest in its grooves, at any end of its tolerances, and with the grooves too deep or too shallow."""
    load = force_as_made(model)
    highest = 0.0
    for variant in at_limits(model):
        contacts = (contact.under(load * contact.force) for contact in groove_contacts(variant))
        worst = max(contacts, key=peak_pressure)
        misplaced = with_depth_errors(worst, model.parameters.drawn_tolerances.groove_depth)
        highest = max(highest, *map(peak_pressure, (worst, *misplaced)))
    return highest


class _Search:
    """Nelder and Mead's simplex, twice, from the design's own groove."""

    def __init__(self, model: Model, size: Size) -> None:
        self._own = _own_values(model)
        self._keys = [key for key in self._own if key not in size.keep]
        if not self._keys:
            raise InputError(_nothing_to_vary(model))
        self._ball_radius = model.parameters.groove_size.ball_radius
        self._model = model
        self._trip_torque = size.trip_torque or model.analysis.torque.peak
        spring = model.parameters.trip_spring
        self._preload = None if spring is None or f"{spring}.preload" in size.keep else f"{spring}.preload"
        self._tried: dict[tuple[float, ...], _Tried | None] = {}

    def run(self) -> tuple[_Tried, list[_Tried]]:
        """The design's own groove, and the best ones in order."""
        own = self._try(self._own)
        self._tried[tuple(self._own.values())] = own
        point = self._coordinates(self._own)
        for step in _FIRST_STEPS:
            simplex = np.vstack([point, point + step * np.eye(len(point))])
            options = {
                "initial_simplex": simplex,
                "maxfev": _TRIALS_TO_A_KEY * len(point),
                "xatol": 0.02,
                "fatol": 1e-3,
            }
            point = minimize(self._cost, point, method="Nelder-Mead", options=options).x
        best: list[_Tried] = []
        for each in sorted(filter(None, self._tried.values()), key=lambda each: each.cost):
            if not best or each.cost > best[-1].cost + _DISTINCT:
                best.append(each)
        return own, best

    def _cost(self, point: Floats) -> float:
        values = self._values(dict(zip(self._keys, point.tolist(), strict=True)))
        key = tuple(values.values())
        if key not in self._tried:
            try:
                self._tried[key] = self._try(values)
            except InputError:
                self._tried[key] = None
        tried = self._tried[key]
        return _IMPOSSIBLE if tried is None else tried.cost

    def _coordinates(self, values: Mapping[str, float]) -> Floats:
        def coordinate(key: str) -> float:
            if key == _RADIUS:
                return log(values[key] / self._ball_radius - 1)
            if key == _RELIEF_RADIUS:
                return log(values[key] / values[_RADIUS] - 1)
            return values[key] / _DEGREES

        return np.array([coordinate(key) for key in self._keys])

    def _values(self, coordinates: Mapping[str, float]) -> dict[str, float]:
        """Rounded as a drawing would give them."""
        values = dict(self._own)
        for key, coordinate in coordinates.items():
            if key == _RADIUS:
                values[key] = round(self._ball_radius * (1 + exp(coordinate)), 3)
            elif key == _RELIEF_RADIUS:
                values[key] = round(values[_RADIUS] * (1 + exp(coordinate)), 2)
            else:
                values[key] = round(2 * _DEGREES * coordinate) / 2
        return values

    def _try(self, values: dict[str, float]) -> _Tried:
        model = self._at_the_trip_torque(self._model.with_values(values))
        if self._preload is not None:
            values = values | {self._preload: model.value_of(self._preload)}
        return _Tried(Trial(values, assess_by_closed_forms(model, Effort.WEAKEST)), pressure_as_made(model))

    def _at_the_trip_torque(self, model: Model) -> Model:
        """By the secant method. A groove that does not allow it is refused."""
        target = self._trip_torque
        if model.analysis.torque.kind != "trip" or target is None:
            return model
        last_preload = last_peak = 0.0
        for _ in range(_SECANT_STEPS):
            peak = model.analysis.torque.peak or inf
            if abs(peak / target - 1) <= _ON_TARGET:
                return model
            if self._preload is None or peak in (inf, last_peak):
                break
            preload = model.value_of(self._preload)
            wanted = preload + (target - peak) * (preload - last_preload) / (peak - last_peak)
            model = model.with_values({self._preload: float(f"{wanted:.4g}")})
            last_preload, last_peak = preload, peak
        raise InputError(f"no preload of this spring gives a trip torque of {target:.4g} N·m")


def _own_values(model: Model) -> dict[str, Any]:
    """The keys that shape its profile."""
    p = model.parameters
    if p.groove_keys is None or p.groove_keys.kind.takes_points:
        return {}
    kind = p.groove_keys.kind
    keys = [_RADIUS] if kind.takes_radius else []
    if kind.takes_relief:
        keys += [_RELIEF_ANGLE, _RELIEF_RADIUS]
    values = {key: model.value_of(key) for key in keys}
    if not kind.upright and p.groove_size.contact_angle:
        values[_ANGLE] = round(degrees(p.groove_size.contact_angle), 2)
    return values


def _nothing_to_vary(model: Model) -> str:
    groove = model.parameters.groove_keys
    if groove is None:
        return f'goal = "pressure" shapes ball grooves, and the family {model.family} has none'
    return (
        f'goal = "pressure" has nothing to vary in groove.profile = "{groove.profile}": keep fewer keys, or choose a '
        "profile with parameters, such as --set groove.profile=relieved"
    )


def _account(own: _Tried, found: _Tried, result: Result) -> Iterator[str]:
    yield (
        f"As made, the estimated peak pressure in the grooves goes from {own.pressure:.0f} to {found.pressure:.0f} "
        "MPa, with the radius and the depth at the ends of their tolerances"
    )
    yield from _confirmation(groove_contacts(found.trial.model), result)
    if not result.passed:
        yield f"It still fails on {result.governing.name}: `clutchwork size` without this goal searches all dimensions"


def _confirmation(contacts: Sequence[PointContact], result: Result) -> Iterator[str]:
    names = {(contact.part, contact.name) for contact in contacts}
    solved = [each.fe.peak_pressure for each in result.contacts if each.fe and (each.part, each.name) in names]
    if not solved:
        yield "Finite elements could not resolve these contacts, so the pressure is not confirmed"
        return
    estimated = max(map(peak_pressure, contacts))
    agrees = abs(max(solved) / estimated - 1) <= _AGREEMENT
    yield (
        f"In the nominal groove, finite elements find {max(solved):.0f} MPa against the estimate's {estimated:.0f}"
        + ("" if agrees else ". They disagree, so this groove may not be the best")
    )
