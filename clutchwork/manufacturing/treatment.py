"""How a part's material is hardened and finished."""

from dataclasses import dataclass

from clutchwork.couplings.parameters import MaterialTable
from clutchwork.geometry.parts import Part
from clutchwork.mechanics.hardness import counts_as_steel
from clutchwork.mechanics.materials import STEEL


@dataclass(frozen=True)
class Treatment:
    """`hardness` and `finish` are for the title block. A part that is `hardened` may have only a hard `case`."""

    hardness: str
    finish: str
    steel: bool
    hardened: bool = False
    case: bool = False


def treatment_of(part: Part, table: MaterialTable | None) -> Treatment:
    # A material that the design does not list has only a density.
    steel = counts_as_steel(STEEL["youngs_modulus"] if table is None else table.youngs_modulus, part.density)
    finish = "bright, oiled" if steel else "as machined"
    if table is None:
        return Treatment("as supplied", finish, steel)
    if table.hardness_hrc is None:
        state = "heat-treated to" if steel else "as supplied, with"
        return Treatment(f"{state} a yield of {table.yield_strength:g} MPa", finish, steel)
    if not steel:
        return Treatment(f"{table.hardness_hrc:g} HRC or more", finish, steel)
    depth = f"case {table.case_depth:g} deep" if table.case_depth else "through"
    hardness = f"{table.hardness_hrc:g} +3 HRC, {depth}"
    return Treatment(hardness, finish, steel, hardened=True, case=bool(table.case_depth))
