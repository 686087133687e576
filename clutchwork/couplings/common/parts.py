"""The lesser parts that the families share, and what those are made of."""

from clutchwork.core.material import Material
from clutchwork.couplings.parameters import Parameters
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Sphere
from clutchwork.mechanics.materials import STEEL, built_in
from clutchwork.mechanics.stock import ball_grade_for, is_stock_ball

RUNNING_CLEARANCE = 0.02  # mm on the radius, where one part turns or slides on another
LARGEST_PLAY = 2 * RUNNING_CLEARANCE + 0.05  # mm on the diameter there, with about what H7 on h6 adds
SPLINE_POSITION = 0.015  # mm to each side of its true place, for a tooth or its slot

# Each is a material's name and its density.
PLAIN_STEEL = "C45", STEEL["density"]
BRONZE = "CuSn7Zn4Pb7", 8800.0

BROKEN_EDGE = 0.2  # mm
_REPEATED_NOTCH = 2  # a rule of our own


def steel_named(p: Parameters, name: str) -> Material:
    """A design may give its own figures for a built-in steel."""
    return p.material(name) if name in p.materials else built_in()[name]


def plain_steel(p: Parameters) -> Material:
    name, _ = PLAIN_STEEL
    return steel_named(p, name)


def weaker_than_plain_steel(p: Parameters, material: str) -> Material:
    """The weaker of a part of this material and a lesser part that bears on it."""
    return min(plain_steel(p), p.material(material), key=lambda steel: p.allowables.strength(steel).value)


def notch_factor(p: Parameters) -> float:
    """On a lesser part's nominal stress, for the holes and corners beside it. They count only in repeated duty."""
    return 1 if p.load.duty == "static" else _REPEATED_NOTCH


def with_notches(p: Parameters, working: str) -> str:
    """The `working` of a nominal stress, with that factor where it counts."""
    factor = notch_factor(p)
    return working if factor == 1 else f"{working}; with a notch factor of {factor:g}, {factor:g}·σ"


def ball_part(p: Parameters, diameter: float, material: str, poses: tuple[Pose, ...]) -> Part:
    grade = ball_grade_for(p.drawn_tolerances.ball_grade)
    return Part(
        name="ball",
        shape=Sphere(diameter / 2),
        material=material,
        density=p.material(material).density,
        colour="#d9d9d9",
        description=f"ball {diameter:g}, grade G{grade} (ISO 3290-1), all from one lot",
        poses=poses,
        bought=True,
        designation=f"ISO 3290-1 {diameter:g} G{grade}" if is_stock_ball(diameter) else "",
    )
