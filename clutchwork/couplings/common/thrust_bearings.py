"""A needle thrust bearing as a part, and the checks of it and of the flat rings that back such parts."""

from collections.abc import Iterator
from math import ceil

from clutchwork.core.checks import Check, Driver, Kind, strength_check
from clutchwork.core.material import Material
from clutchwork.couplings.common.parts import notch_factor, with_notches
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.features import Span
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import ring
from clutchwork.mechanics.bearings import ThrustBearing, stock_thrust_bearing
from clutchwork.mechanics.fatigue.bodies import nominal
from clutchwork.mechanics.fatigue.elements import Derated
from clutchwork.mechanics.rings import dishing_stress

HEIGHT_TOLERANCE = 0.11  # mm by which needles and two washers may be thinner; we have not confirmed it

# These are rules of our own.
_DENSITY = 6300.0  # kg/m³ of its whole room
_STATIC_SAFETY = {"static": 1, "repeated": 2}  # C₀ over the load
_WIDTH = 0.2  # of one that is made to order, over its bore
_ROLLER = 0.03
_THINNEST_ROLLER = 2


def thrust_bearing_for(least_bore: float, largest_outside: float) -> ThrustBearing:
    """From stock, if one fits between these diameters."""
    stock = stock_thrust_bearing(least_bore)
    if stock is not None and stock.outside <= largest_outside:
        return stock
    bore = float(ceil(least_bore))
    roller = max(round(_ROLLER * bore), _THINNEST_ROLLER)
    outside = min(bore + ceil(max(2 * _WIDTH * bore, 6 * roller)), largest_outside)
    return ThrustBearing(name="", bore=bore, outside=outside, roller=roller, static_load=None)


def thrust_bearing_part(bearing: ThrustBearing, start: float, thrust: float) -> Part:
    """It is drawn as one ring, from the height `start` upwards."""
    size = f"{bearing.bore:g} × {bearing.outside:g} × {bearing.height:g}"
    source = bearing.designation or "made to order: no stock one fits"
    return Part(
        name="thrust_bearing",
        shape=ring((bearing.bore / 2, bearing.outside / 2), (start, start + bearing.height)),
        material="bearing steel",
        density=_DENSITY,
        colour="#404040",
        description=f"needle thrust bearing between two washers, {size}; {source}",
        bought=True,
        designation=bearing.designation,
        data=(("Largest thrust", f"{thrust:.4g} N"), ("Static load rating", "at least twice that")),
    )


def thrust_bearing_checks(bearing: ThrustBearing, thrust: float, p: Parameters) -> Iterator[Check]:
    """One that is made to order has no rating. Its data sheet asks for one."""
    if bearing.rated_load is None:
        return
    safety = _STATIC_SAFETY[p.load.duty]
    yield strength_check(
        "thrust bearing: static load",
        kind=Kind.BREAKING_FORCE,
        part="thrust_bearing",
        driver=Driver.SPRING,
        value=thrust,
        limit=bearing.rated_load / safety,
        unit="N",
        required=p.load.safety,
        note=f"C₀ of AXK {bearing.name}{'' if safety == 1 else ', halved for repeated duty'}",
        endurance=Derated(1 / _STATIC_SAFETY["repeated"], "half its static rating"),
    )


def unrated(bearing: ThrustBearing) -> tuple[str, ...]:
    """For the list of what is not checked."""
    return ("the thrust bearing, which is made to order",) if bearing.rated_load is None else ()


def dishing_check(
    part: str, material: Material, *, force: float, arm: float, radii: tuple[float, float], heights: Span, p: Parameters
) -> Check:
    """Of a flat ring that passes a spring's `force` from one circle to another, an `arm` apart."""
    bore, rim = radii
    thickness = heights.length
    limit = p.allowables.strength(material)
    return strength_check(
        f"{part.replace('_', ' ')}: nominal stress",
        kind=Kind.SECTION_STRESS,
        part=part,
        driver=Driver.SPRING,
        value=notch_factor(p) * dishing_stress(force, arm, radii, thickness),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=with_notches(
            p,
            f"σ = 3·F·e/(π·a·t²·ln(b/a)) = 3·{force:.4g}·{arm:.3g}/(π·{bore:.4g}·{thickness:.3g}²·"
            f"ln({rim:.4g}/{bore:.4g}))",
        ),
        endurance=nominal(material),
    )
