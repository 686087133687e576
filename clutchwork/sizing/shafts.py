"""The least shaft for a duty."""

from math import inf, pi

from clutchwork.core.checks import Check
from clutchwork.couplings.common.ends import end_of
from clutchwork.couplings.common.hubs import SleeveHub
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.stock import SHAFTS
from clutchwork.sizing.duty import Duty

_SHAFT_SHEAR = 125.0  # MPa: half of what C45 bears, for its keyway
_SLEEVE_WALL = 0.1  # behind a keyway, over the shaft; the layouts leave about this much
_HIGHEST_TRIP = 1.25  # over the nominal trip torque, within the usual tolerances; a rule of our own


def least_shaft(p: Parameters, table: str, duty: Duty) -> float:
    """It bears the torque in shear, τ = 16·T/(π·d³), and so does the key or the clamp of this table's hub."""
    peak = duty.size.trip_torque or duty.torque * p.load.service_factor
    torque = 1000 * peak * duty.safety * p.load.impact
    on_the_key = torque * (_HIGHEST_TRIP if duty.size.trip_torque else 1)

    def bears(shaft: float) -> bool:
        hub = getattr(p, table).replaced(bore=shaft, key_length=None).completed(table, shaft)
        end = end_of(table, hub, floor=0, free=1)
        checks = [end.check(on_the_key, p)]
        if isinstance(hub, SleeveHub):
            checks += end.wall_checks(on_the_key, hub.key.corner_radius + _SLEEVE_WALL * shaft, p)
        return 16 * torque / (pi * shaft**3) <= _SHAFT_SHEAR and all(
            check.value <= _limit(check, p, duty) for check in checks
        )

    return next(filter(bears, SHAFTS), SHAFTS[-1])


def _limit(check: Check, p: Parameters, duty: Duty) -> float:
    """How often a coupling ratchets is not known yet, so the hub of one that does must last without end."""
    life = p.life
    if life is None or check.endurance is None:
        return check.limit
    ratchets = bool(life.slip_time) and duty.size.trip_torque is not None
    curve = check.endurance.curve(check.limit, reversal=1.0 if life.reversing or ratchets else 0.0)
    return check.limit if curve is None else curve.limit(inf if ratchets else life.all_cycles)
