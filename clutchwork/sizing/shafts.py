"""The bores for a duty: the user's shafts, or else the least that bear it."""

from collections.abc import Iterator
from itertools import product, zip_longest
from math import ceil, inf, pi
from typing import Any

from clutchwork.core.checks import Check
from clutchwork.core.errors import InputError
from clutchwork.couplings.common.ends import end_of
from clutchwork.couplings.common.hubs import Hub, SleeveHub, ThreadedHub
from clutchwork.couplings.common.sleeves import sleeve_for
from clutchwork.couplings.parameters import Parameters
from clutchwork.couplings.spaces import Space
from clutchwork.inputs.model import Model
from clutchwork.mechanics.stock import SHAFTS
from clutchwork.sizing.duty import Duty

_SHAFT_SHEAR = 125.0  # MPa: half of what C45 bears, for its keyway
_FLANGE_RESERVE = 1.3  # a larger screw costs little, and a weak one would bar the search from low angles
_SLEEVE_WALL = 0.1  # behind a keyway, over the shaft; the layouts leave about this much
_NOTCH_OVER_WALL = 2.6  # finite elements found 2.1 to 2.6 times the wall's closed form in a threaded hub's keyway
_THICKEST_SLEEVE = 2.5  # over the bore


def hub_keys(model: Model, space: Space, duty: Duty) -> dict[str, Any]:
    """With one shaft, the second of two hubs becomes a flange. None leaves a key to its default."""
    p = model.parameters
    shafts = duty.size.shafts or []
    if len(shafts) > len(space.hubs):
        raise InputError("it has one hub and a flange, so it joins no two size.shafts")
    values: dict[str, Any] = {}
    for hub, shaft in zip_longest(space.hubs, shafts):
        if shafts and shaft is None and not model.statement.gives(f"{hub}.end"):
            values[f"{hub}.end"] = "flange"
            p = p.replaced(**{hub: getattr(p, hub).replaced(end="flange")})
        stated = getattr(p, hub)
        _refuse_two_bores(model, hub, shaft)
        least = least_shaft(p, hub, duty, space.highest_trip)
        if duty.own and model.statement.gives(f"{hub}.bore"):
            least = max(least, stated.bore)
        bored = _bored(stated, hub, shaft or least)
        values |= {f"{hub}.bore": bored.bore, f"{hub}.key_length": bored.key_length if bored.end == "keyed" else None}
        if isinstance(bored, ThreadedHub):
            own = stated.sleeve if (stated.sleeve or 0) > bored.bore else None
            needed = _thicker_sleeve(p, hub, bored, duty, space.highest_trip)
            values[f"{hub}.sleeve"] = max(filter(None, (needed, own)), default=None)
    return values


def changed_hubs(stated: Model, found: Model, space: Space) -> Iterator[str]:
    """A word on each dimension of a hub that the user gave, and did not get."""
    for hub, dimension in product(space.hubs, ("bore", "key_length", "sleeve")):
        key = f"{hub}.{dimension}"
        if stated.statement.gives(key) and (new := found.value_of(key)) not in (None, stated.value_of(key)):
            yield f"{key} is now {new:g}, not {stated.value_of(key):g}; --keep {key} holds it"


def _refuse_two_bores(model: Model, hub: str, shaft: float | None) -> None:
    bore = getattr(model.parameters, hub).bore
    if shaft is not None and model.statement.gives(f"{hub}.bore") and bore != shaft:
        raise InputError(f"{hub}.bore = {bore:g} contradicts the shaft of {shaft:g} in size.shafts: leave one out")


def weak_shafts(duty: Duty, service_factor: float) -> Iterator[str]:
    """No check rates a shaft, so the user's own get a word."""
    torque = 1000 * duty.safety * (duty.size.trip_torque or duty.torque * service_factor)
    for shaft in dict.fromkeys(duty.size.shafts or ()):
        shear = 16 * torque / (pi * shaft**3)
        if shear > _SHAFT_SHEAR:
            yield f"A shaft of {shaft:g} has {shear:.0f} MPa of shear, and a keyed one of C45 bears {_SHAFT_SHEAR:g}"


def least_shaft(p: Parameters, table: str, duty: Duty, highest_trip: float = Space.highest_trip) -> float:
    """It bears the torque in shear, τ = 16·T/(π·d³), and so does the key or the clamp of this table's hub."""
    torque = _hub_torque(p, duty, highest_trip=1)
    on_the_key = _hub_torque(p, duty, highest_trip)
    if getattr(p, table).end == "flange":
        on_the_key *= _FLANGE_RESERVE

    def bears(shaft: float) -> bool:
        hub = _bored(getattr(p, table), table, shaft)
        end = end_of(table, hub, floor=0, free=1)
        checks = [end.check(on_the_key, p)]
        if isinstance(hub, SleeveHub):
            checks += end.wall_checks(on_the_key, hub.key.corner_radius + _SLEEVE_WALL * shaft, p)
        return 16 * torque / (pi * shaft**3) <= _SHAFT_SHEAR and all(
            check.value <= _limit(check, p, duty) for check in checks
        )

    return next(filter(bears, SHAFTS), SHAFTS[-1])


def _bored(hub: Hub, table: str, shaft: float) -> Hub:
    """With the usual key and sleeve for this shaft."""
    if isinstance(hub, ThreadedHub):
        hub = hub.replaced(sleeve=None)
    return hub.replaced(bore=shaft, key_length=None).completed(table, shaft)


def _thicker_sleeve(p: Parameters, table: str, hub: ThreadedHub, duty: Duty, highest_trip: float) -> float | None:
    """The least whose keyway bears the torque, or None if the usual one does."""
    end = end_of(table, hub, floor=0, free=1)
    torque = _NOTCH_OVER_WALL * _hub_torque(p, duty, highest_trip)

    def bears(sleeve: float | None) -> bool:
        thread = sleeve_for(hub.replaced(sleeve=sleeve), room=inf, wall=1).thread
        return all(check.value <= _limit(check, p, duty) for check in end.wall_checks(torque, thread.relief / 2, p))

    thickest = ceil(_THICKEST_SLEEVE * hub.bore)
    return next(filter(bears, (None, *range(ceil(hub.bore) + 1, thickest))), thickest)


def _hub_torque(p: Parameters, duty: Duty, highest_trip: float) -> float:
    trip = duty.size.trip_torque
    peak = highest_trip * trip if trip else duty.torque * p.load.service_factor
    return 1000 * peak * duty.safety * duty.hub_reserve * p.load.impact


def _limit(check: Check, p: Parameters, duty: Duty) -> float:
    """How often a coupling ratchets is not known yet, so the hub of one that does must last without end."""
    life = p.life
    if life is None or check.endurance is None:
        return check.limit
    ratchets = bool(life.slip_time) and duty.size.trip_torque is not None
    curve = check.endurance.curve(check.limit, reversal=1.0 if life.reversing or ratchets else 0.0)
    return check.limit if curve is None else curve.limit(inf if ratchets else life.all_cycles)
