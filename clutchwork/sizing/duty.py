"""The duty that `size` is to meet: from its options, and else from the design."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from clutchwork.assessment.forecast import assess_by_closed_forms
from clutchwork.core.checks import Kind
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.tripping import TRIP_MARGIN
from clutchwork.couplings.parameters import Load, Size
from clutchwork.inputs.dimensions import dimensions
from clutchwork.inputs.keys import keys_of
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.model import Model
from clutchwork.inputs.reading import spelled
from clutchwork.inputs.validation import validated

_DOES_NOT_TRIP = "this coupling does not trip: give --torque, not --trip-torque"
_OF_THE_LOAD = "load.torque", "load.power", "load.safety"

# Margins of our own between the working torque, with its factors, and the trip torque.
_LEAST_MARGIN = 1.02  # that a stated duty must leave
_CHOSEN_MARGIN = 1.03  # that is left where one of the two is ours to choose
_SCATTER_MARGIN = 1.08  # since other dimensions scatter differently
_NO_SCATTER = 1.001


@dataclass(frozen=True)
class Duty:
    """`torque` is the working torque; a coupling that trips has a `size.trip_torque` too.

    If it is the design's `own` duty, its bores are taken for the user's shafts.
    """

    size: Size
    torque: float
    safety: float
    own: bool = False
    lent: bool = False  # the user gave no working torque
    hub_reserve: float = 1.0  # on the torque for which shafts and sleeves are chosen

    @property
    def peak_torque(self) -> float:
        return self.size.trip_torque or self.torque


def with_tolerances_stated(model: Model) -> Model:
    """What is found must pass as made, so a design without tolerances gets those of its drawings."""
    if model.parameters.tolerances is not None:
        return model
    return model.with_values({"tolerances.process": model.parameters.drawn_tolerances.process})


def size_of(model: Model, options: Mapping[str, Any]) -> Size:
    """The design's table [size], with the options that are not None. Its kept keys are spelled out."""
    in_the_file = model.parameters.size or Size()
    stated = {key: value for key, value in options.items() if value is not None}
    size = validated(in_the_file.model_dump() | stated, Size)
    return size.model_copy(update={"keep": _kept_keys(model, [*in_the_file.keep, *size.keep])})


def under_load(model: Model, size: Size, torque: float | None, safety: float | None) -> Model:
    """The same parts, with the working torque and the safety that are asked for."""
    if size.trip_torque is not None and model.analysis.torque.kind == "rated":
        raise InputError(_DOES_NOT_TRIP)
    values: dict[str, Any] = {} if safety is None else {"load.safety": safety}
    if torque is not None:
        values |= {"load.power": None, "load.torque": torque}
    return model.with_values(dimensions(model, varied=[]) | values)


def duty_of(
    model: Model, options: Mapping[str, Any], torque: float | None, safety: float | None, lent: bool = False
) -> Duty:
    """The options that are not None, and else what the design says. A torque that is only `lent` does not count."""
    is_its_own = torque is None and options.get("trip_torque") is None
    return replace(_duty(model, options, torque, safety, lent), own=is_its_own, lent=lent and torque is None)


def _duty(model: Model, options: Mapping[str, Any], torque: float | None, safety: float | None, lent: bool) -> Duty:
    own = model.parameters.load
    size = size_of(model, options)
    kept = size.keep
    if "load.torque" in kept or "load.power" in kept:
        torque = _kept(own.torque, torque, "torque")
    if "load.safety" in kept:
        safety = _kept(own.safety, safety, "safety")
    size = size.model_copy(update={"keep": [key for key in kept if key not in _OF_THE_LOAD]})
    load = validated({"torque": own.torque if torque is None else torque, "safety": safety or own.safety}, Load)

    if model.analysis.torque.kind == "rated":
        if size.trip_torque is not None:
            raise InputError(_DOES_NOT_TRIP)
        assert load.torque is not None, "a coupling that does not trip is refused without a torque"
        return Duty(size, load.torque, load.safety)

    if lent and torque is None:
        return _duty_with_a_trip(model, size, load.replaced(torque=None), torque)
    if torque is None and options.get("trip_torque") is None:  # it stands in the file, with any trip torque
        torque = load.torque
    return _duty_with_a_trip(model, size, load, torque)


def lowered_torque(model: Model, duty: Duty) -> Iterator[str]:
    """A word for the user, if the trip torque that was asked for leaves less than the design's working torque."""
    own = model.parameters.load.torque or 0
    if duty.lent:
        yield f"With this trip torque, the working torque may be up to {duty.torque:g} N·m"
    elif duty.size.trip_torque is not None and own > duty.torque:
        yield f"The working torque is now {duty.torque:g} N·m: this design would not carry the earlier {own:g} safely"


def _duty_with_a_trip(model: Model, size: Size, load: Load, torque: float | None) -> Duty:
    """The working torque must stay below the trip torque by the safety factor too. Either one gives the other."""
    service = model.parameters.load.service_factor
    margin = max(TRIP_MARGIN, _CHOSEN_MARGIN * load.safety * _scatter(model)) * service

    trip = size.trip_torque
    if trip is None:
        trip = model.analysis.torque.peak if load.torque is None else margin * load.torque
        if trip is None:
            raise InputError("this design has no load.torque and never trips: give --torque or --trip-torque")
        size = validated(size.model_dump() | {"trip_torque": trip}, Size)

    most = model.parameters.load.max_torque
    if most is not None and trip >= most:
        raise InputError(
            f"the trip torque, {trip:.4g}, must stay below load.max_torque = {most:g} by its scatter. Give a lower "
            f"size.trip_torque; its default is at least {TRIP_MARGIN:g} times the working torque"
        )
    if torque is None:
        return Duty(size, min(float(f"{trip / margin:.3g}"), load.torque or inf), load.safety)
    if torque * load.safety * service * _LEAST_MARGIN > trip:
        raise InputError(f"the torque, {torque:g}, times the safety must stay below the trip torque, {trip:g}")
    return Duty(size, torque, load.safety)


def _kept_keys(model: Model, lists: list[str]) -> list[str]:
    """Each of the `lists` has one key, or several between commas."""
    keys = [key for key in keys_of(type(model.parameters)) if "." in key or key == "friction"]
    kept = list(dict.fromkeys(spelled(key.strip(), keys) for each in lists for key in each.split(",")))
    for key in kept:
        if key not in _OF_THE_LOAD and (key not in keys or model.value_of(key) is None):
            hint = did_you_mean(key, keys)
            raise InputError(f"--keep {key} is no key that this design has; {hint}see its result.json")
    return kept


def _kept(own: float | None, option: float | None, name: str) -> float | None:
    if option is not None and option != own:
        raise InputError(f"--{name} {option:g} contradicts keeping the design's load.{name}: leave one out")
    return own


def _scatter(model: Model) -> float:
    """The trip torque over the least one that the working torque is held against, with room for other dimensions."""
    try:
        loaded = assess_by_closed_forms(model.with_values({"load.torque": model.parameters.load.torque or 1}))
    except InputError:
        return 1
    for check in loaded.checks:
        if check.kind is Kind.WORKING_TORQUE and loaded.peak_torque is not None:
            ratio = loaded.peak_torque / check.limit
            if ratio > _NO_SCATTER:
                return _SCATTER_MARGIN * ratio
    return 1
