"""Fills in the keys that a roller design leaves out."""

from math import acos, ceil, cos, degrees, radians

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import wall_for
from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import normal_force
from clutchwork.mechanics import hertz
from clutchwork.mechanics.stock import SHAFTS

_CROWN_MARGIN = 1.25  # a default crown suits this much more than the load


def complete(p: Roller) -> Roller:
    bore, d, ramp = p.race.bore, p.rollers.diameter, p.ramp
    if bore < 4 * d:
        raise InputError(f"race.bore = {bore:g} leaves no hub inside rollers.diameter = {d:g}; 6 to 9 times is usual")
    if ramp.distance is not None:
        if ramp.kind != "flat" or not 0.9 < (cosine := (2 * ramp.distance + d) / (bore - d)) < 0.9999:
            raise InputError(
                f"ramp.distance = {ramp.distance:g} makes no wedge: it is for a flat ramp, and must be a little under "
                f"{bore / 2 - d:g}, such as {((bore - d) * cos(radians(7)) - d) / 2:.5g} for 7°"
            )
        if ramp.has("wedge_angle") and abs(ramp.wedge_angle - degrees(acos(cosine))) > 0.01:
            raise InputError(f"ramp.distance = {ramp.distance:g} contradicts ramp.wedge_angle: leave one out")
        ramp = ramp.with_defaults(wedge_angle=degrees(acos(cosine)))
    ramp = ramp.with_defaults(wedge_angle=7.0, radius=bore / 2 - d if ramp.kind == "circular" else None)
    if ramp.circle is not None and ramp.circle < 0.8 * (bore / 2 - d):
        raise InputError(f"ramp.radius = {ramp.radius:g} must be at least {0.8 * (bore / 2 - d):.3g}")
    fitting = (
        s for s in SHAFTS if s <= 0.4 * bore and Hub(bore=s).key.corner_radius + 0.35 * d + 1 <= bore / 2 - 1.2 * d
    )
    inner = p.inner.completed("inner", max(fitting, default=0))
    p = p.replaced(
        load=p.load.completed(),
        ramp=ramp,
        rollers=p.rollers.with_defaults(length=float(round(1.6 * d))),
        race=p.race.with_defaults(diameter=float(ceil(bore + 2 * wall_for(bore / 2) * 0.75))),
        inner=inner,
        carrier=p.carrier.completed("carrier", inner.bore),
    )
    p = p.with_materials("rollers", "race", "inner", "carrier", "keys")
    carrying = max(p.rollers.count * p.rollers.load_sharing, 1)
    load = normal_force(p.load.design_torque, carrying, bore / 2, radians(ramp.wedge_angle)) / p.rollers.length
    modulus = hertz.contact_modulus(p.material(p.rollers.material), p.material(p.inner.material))
    crown = min(max(round(hertz.crown_for(_CROWN_MARGIN * load, modulus), 4), 0.001), 1)
    return p.replaced(rollers=p.rollers.with_defaults(crown=crown))
