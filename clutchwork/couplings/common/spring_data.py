"""What a spring maker needs to know. Each row of a data sheet is a name and a value."""

from clutchwork.core.rounding import written_out
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.springs import END_TURNS, CoilSpring, DiscStack
from clutchwork.mechanics.stock import DISCS, WIRES

_SPRING_STEELS_MODULUS = 0.05  # a stock disc is of steel, whose modulus is within this share of the usual one
_ROOM = 0.3  # mm on each of a coil's diameters; every family leaves it 0.4

Rows = tuple[tuple[str, str], ...]


def coil_data(coil: CoilSpring, free_length: float, preload: float, stroke: float) -> Rows:
    def at(deflection: float) -> str:
        return f"{written_out(coil.rate * deflection, 4)} N at a length of {free_length - deflection:.1f}"

    other_wire = "" if coil.wire in WIRES else "; or the nearest stock wire, within the limits below"
    return (
        ("Wire's diameter, d", f"{coil.wire:.3g}{other_wire}"),
        ("Mean diameter, D", f"{coil.coil:g}"),
        ("Inside diameter", f"at least {coil.coil - coil.wire - _ROOM:.2f}"),
        ("Outside diameter", f"at most {coil.coil + coil.wire + _ROOM:.2f}"),
        ("Turns", f"about {coil.turns:.3g} active, {coil.turns + END_TURNS:.3g} in all; the maker may vary them"),
        ("Ends and hand", "closed and ground; right-handed"),
        ("Free length, L0", f"{free_length:.1f}"),
        ("Rate, R", f"{written_out(coil.rate, 4)} N/mm"),
        ("Fitted, F1", at(preload)),
        ("At full stroke, F2", at(preload + stroke)),
        ("Solid length", f"at most {coil.solid_length:.1f}"),
        ("Shear stress at F2", f"{coil.shear_stress(preload + stroke):.0f} MPa, with Bergsträsser's factor"),
        ("Shear modulus", f"{coil.shear_modulus:g} MPa"),
        ("Finish", "pressed solid once, so that it takes no set later; oiled"),
    )


def disc_data(stack: DiscStack, preload: float, stroke: float) -> Rows:
    def at(deflection: float) -> str:
        return (
            f"{written_out(stack.force(deflection), 4)} N at a stack's length of {stack.free_length - deflection:.1f}"
        )

    return (
        ("Outside diameter, De", f"{stack.outer:g} h12"),
        ("Inside diameter, Di", f"{stack.inner:g} H12"),
        ("Thickness, t", f"{stack.thickness:g}"),
        ("Free height of one disc, l0", f"{stack.thickness + stack.cone_height:.4g}"),
        ("Stack", f"{stack.count} discs, each turned against the last; free length {stack.free_length:.1f}"),
        ("Fitted, F1", at(preload)),
        ("At full stroke, F2", at(preload + stroke)),
        ("Young's modulus", f"{stack.youngs_modulus:g} MPa"),
        ("Finish", "edges rounded, without contact flats; pressed flat once, so that it takes no set later; oiled"),
    )


def disc_designation(stack: DiscStack) -> str:
    """That of a stock disc, or none."""
    if abs(stack.youngs_modulus / STEEL["youngs_modulus"] - 1) > _SPRING_STEELS_MODULUS:
        return ""
    size = stack.outer, stack.inner, stack.thickness, stack.cone_height
    return next((f"DIN 2093 {disc.series} {disc.outer:g}" for disc in DISCS if disc.size == size), "")
