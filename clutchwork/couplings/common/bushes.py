"""Plain bushes: turned from bronze to suit their journals, or from stock."""

from math import pi

from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.couplings.common.parts import BROKEN_EDGE, BRONZE, RUNNING_CLEARANCE
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, ring
from clutchwork.mechanics.bearings import StockBush
from clutchwork.mechanics.fatigue.elements import Derated
from clutchwork.mechanics.materials import STEEL, Allowable

BELT_PULL = 2  # over the force that passes the torque: a rule of our own, for a pulley no smaller than the flange

_BRONZE, _DENSITY = BRONZE

# What SKF allows on its solid bushes of this bronze.
_STATIC = Allowable(45.0, f"{_BRONZE}, static")
_DYNAMIC = Allowable(25.0, f"{_BRONZE}, dynamic")


def bush_part(name: str, shape: Turned, seat: float, poses: tuple[Pose, ...] = (Pose(),)) -> Part:
    """`seat` is the radius of the bore that it is pressed into."""
    bore = min(cylinder.radius for cylinder in shape.cylinders)
    flanged = any(cylinder.radius > seat for cylinder in shape.cylinders)
    heights = [height for _, height in shape.outline]
    size = f"{2 * bore:.5g} × {2 * seat:.5g} × {max(heights) - min(heights):.4g}"
    return Part(
        name=name,
        shape=shape,
        material=_BRONZE,
        density=_DENSITY,
        colour="#c9a227",
        description=f"{'flanged' if flanged else 'plain'} bush, {size}",
        poses=poses,
        callouts=((seat, "Ø<> r6"),),
        notes=("Pressing it in closes the bore. Leave that 0.2 under size, and finish it in its seat.",),
    )


def stock_bush_part(name: str, bush: StockBush, start: float) -> Part:
    """It reaches upwards from the height `start`."""
    return Part(
        name=name,
        shape=ring((bush.bore / 2, bush.outside / 2), (start, start + bush.length)),
        material="steel, lined with PTFE",
        density=STEEL["density"],
        colour="#c9a227",
        description=f"wrapped plain bush, {bush.designation}",
        bought=True,
        designation=bush.designation,
    )


def journal_check(force: float, diameter: float, length: float, p: Parameters, stock: StockBush | None = None) -> Check:
    """The mean pressure of a side `force` on a bush that slides under it."""
    limit = _DYNAMIC if stock is None else Allowable(stock.sliding_pressure, f"{stock.designation}, sliding")
    return strength_check(
        "bush: pressure on its journal",
        kind=Kind.BEARING_PRESSURE,
        part="bush",
        value=force / (diameter * length),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=f"p = F/(d·l) = {force:.4g}/({diameter:g}·{length:.3g})",
    )


def flange_check(part: str, thrust: float, radii: tuple[float, float], p: Parameters, *, slides: bool) -> Check:
    """`radii` are those of the journal and of the flange. It `slides` if the halves slip under load."""
    limit = _STATIC if p.load.duty == "static" and not slides else _DYNAMIC
    journal, flange = radii
    area = pi * (flange**2 - (journal + RUNNING_CLEARANCE + BROKEN_EDGE) ** 2)
    return strength_check(
        f"{part.replace('_', ' ')}: pressure on its flange",
        kind=Kind.BEARING_PRESSURE,
        part=part,
        value=thrust / area,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=f"p = F/A = {thrust:.4g}/{area:.4g}",
        endurance=Derated(_DYNAMIC.value / limit.value, _DYNAMIC.basis) if limit is _STATIC else None,
    )
