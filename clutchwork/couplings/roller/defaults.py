"""Fills in the keys that a roller design leaves out. The proportions and limits are our own.

D is the race's bore, and d the roller's diameter.
"""

from math import acos, ceil, cos, degrees, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import wall_for
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.common.sampling import with_tolerances
from clutchwork.couplings.roller.analysis import analyse
from clutchwork.couplings.roller.layout import lay_out
from clutchwork.couplings.roller.parameters import Ramp, Roller
from clutchwork.couplings.roller.ramps import normal_force
from clutchwork.couplings.roller.wedging import LEAST_CROWN, Wedging
from clutchwork.mechanics.stock import SHAFTS, whole_millimetres

# In roller diameters:
_LEAST_BORE = 4
_LENGTH = 1.6
_POCKET_DEPTH = 1.2  # below the race, at its deepest
_WALL_UNDER_POCKETS = 0.35  # to the keyway's corners, with the spare wall
_SPARE_WALL = 1  # mm

_LARGEST_SHAFT = 0.4  # of the race's bore
_RACE_WALL = 0.75  # of a casing's usual one

_WEDGE_ANGLE = 7.0  # degrees; the middle of the usual 4 to 10
_LEAST_COSINE = 0.9  # of the wedge angle: about the bounds of that key
_MOST_COSINE = 0.9999
_SAME_ANGLE = 0.01  # degrees
_TIGHTEST_RAMP = 0.8  # of a circular ramp's usual radius

_CROWN_MARGIN = 1.25  # a default crown suits this much more than the load
_CROWN_DECIMALS = 4
_QUICK_SAMPLES = 500  # for a design without tolerances; so few scatter, which a higher percentile covers
_QUICK_PERCENTILE = 98.0
_MOST_CROWN = 1  # mm, the key's bound


def complete(p: Roller) -> Roller:
    bore = p.race.bore
    diameter = p.rollers.diameter
    if bore < _LEAST_BORE * diameter:
        raise InputError(
            f"race.bore = {bore:g} leaves no hub inside rollers.diameter = {diameter:g}; 6 to 9 times is usual"
        )
    ramp = _completed_ramp(p)
    inner = p.inner.completed("inner", _largest_shaft(p))
    p = p.replaced(
        load=p.load.completed(),
        ramp=ramp,
        rollers=p.rollers.with_defaults(length=whole_millimetres(_LENGTH * diameter)),
        race=p.race.with_defaults(diameter=float(ceil(bore + 2 * wall_for(bore / 2) * _RACE_WALL))),
        inner=inner,
        carrier=p.carrier.completed("carrier", inner.bore),
    )
    p = p.with_materials("rollers", "race", "inner", "carrier", "keys")
    return p if p.rollers.has("crown") else p.replaced(rollers=p.rollers.replaced(crown=_crown(p)))


def _completed_ramp(p: Roller) -> Ramp:
    ramp = p.ramp
    if ramp.distance is not None:
        ramp = ramp.with_defaults(wedge_angle=_angle_of_flat(p, ramp.distance))
    ramp = ramp.with_defaults(wedge_angle=_WEDGE_ANGLE)
    if ramp.kind != "circular":
        return ramp
    usual_radius = p.race.bore / 2 - p.rollers.diameter
    ramp = ramp.with_defaults(radius=usual_radius)
    if ramp.radius < _TIGHTEST_RAMP * usual_radius:
        raise InputError(f"ramp.radius = {ramp.radius:g} must be at least {_TIGHTEST_RAMP * usual_radius:.3g}")
    return ramp


def _angle_of_flat(p: Roller, distance: float) -> float:
    """cos α = (2u + d)/(D − d), for a flat at the distance u from the axis. α is in degrees."""
    bore = p.race.bore
    diameter = p.rollers.diameter
    cosine = (2 * distance + diameter) / (bore - diameter)
    if p.ramp.kind != "flat" or not _LEAST_COSINE < cosine < _MOST_COSINE:
        usual = ((bore - diameter) * cos(radians(_WEDGE_ANGLE)) - diameter) / 2
        raise InputError(
            f"ramp.distance = {distance:g} makes no wedge: it is for a flat ramp, and must be a little under "
            f"{bore / 2 - diameter:g}, such as {usual:.5g} for {_WEDGE_ANGLE:g}°"
        )
    angle = degrees(acos(cosine))
    if p.ramp.has("wedge_angle") and abs(p.ramp.wedge_angle - angle) > _SAME_ANGLE:
        raise InputError(f"ramp.distance = {distance:g} contradicts ramp.wedge_angle: leave one out")
    return angle


def _largest_shaft(p: Roller) -> float:
    """The largest whose keyway leaves a wall under the pockets, or zero if none does."""
    diameter = p.rollers.diameter
    under_pockets = p.race.bore / 2 - _POCKET_DEPTH * diameter

    def fits(shaft: float) -> bool:
        return Hub(bore=shaft).key.corner_radius + _WALL_UNDER_POCKETS * diameter + _SPARE_WALL <= under_pockets

    return max((shaft for shaft in SHAFTS if shaft <= _LARGEST_SHAFT * p.race.bore and fits(shaft)), default=0)


def _crown(p: Roller) -> float:
    """It has a margin over the nominal force, and is never too small for the worst roller within the tolerances."""
    uncrowned = p.replaced(rollers=p.rollers.replaced(crown=0.0))
    usual = Wedging(uncrowned, lay_out(uncrowned))
    crown = round(usual.crown_for(_CROWN_MARGIN * normal_force(p, radians(p.ramp.wedge_angle))), _CROWN_DECIMALS)
    limits = p.tolerances or p.drawn_tolerances.replaced(samples=_QUICK_SAMPLES, percentile=_QUICK_PERCENTILE)
    as_made = Wedging(with_tolerances(uncrowned.replaced(tolerances=limits), analyse), usual.layout)
    least = ceil(as_made.least_crown * 10**_CROWN_DECIMALS) / 10**_CROWN_DECIMALS
    return min(max(crown, least, LEAST_CROWN), _MOST_CROWN)
