"""What a coil or a stack of discs is held to, and what its user is warned of."""

from collections.abc import Iterable, Iterator
from math import inf

from clutchwork.core.checks import SOLID, Check, Driver, Kind, function_check, strength_check
from clutchwork.core.material import Material
from clutchwork.couplings.parameters import Parameters
from clutchwork.mechanics.fatigue.elements import CoilWire, Derated
from clutchwork.mechanics.materials import SOLID_SHEAR_OF_TENSILE, Allowables, spring_moduli
from clutchwork.mechanics.springs import CoilSpring, DiscStack

DISC_TRAVEL = 0.8  # of the cone height; beyond it discs roll on each other, and their force climbs steeply

# Disc makers' advice:
LONGEST_STACK = 3  # in outer diameters
_LEAST_DISC_PRELOAD = 0.15  # of the cone height

_FATIGUE_RESERVE = 1.12  # of a spring that is chosen to last, for its tolerance and its setting; our own rule
_OTHER_MODULUS = 0.1  # a given modulus that is this far from its material's may be a slip


def suffices(checks: Iterable[Check], p: Parameters) -> bool:
    """Whether a spring with these checks may be chosen. It must also last, if the design asks for that."""
    return all(check.passed and _lasts(check, p) for check in checks)


def _lasts(check: Check, p: Parameters) -> bool:
    """How often it ratchets is not known yet, so one that does must last without end."""
    life = p.life
    if life is None or not life.sizes_springs or check.endurance is None:
        return True
    curve = check.endurance.curve(check.limit, reversal=0)
    count = inf if life.slip_time and p.trip_spring else life.all_cycles
    return curve is None or _FATIGUE_RESERVE * p.load.safety * check.value <= curve.limit(count)


def coil_checks(
    coil: CoilSpring, material: Material, p: Parameters, *, preload: float, deflection: float, free_length: float
) -> Iterator[Check]:
    limit = p.allowables.spring_shear(material)
    yield strength_check(
        "spring: shear stress",
        kind=Kind.SPRING_STRESS,
        part="spring",
        driver=Driver.SPRING,
        value=coil.shear_stress(deflection),
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=coil.working(deflection),
        endurance=CoilWire(material, coil.wire, at_rest=preload / deflection),
    )
    yield solid_check(coil, material, free_length)


def solid_check(coil: CoilSpring, material: Material, free_length: float) -> Check:
    """A nut that is run up too far presses the coil solid. It must not take a set from that, or its settings shift.

    Nothing can press it further, so this needs no safety factor.
    """
    travel = free_length - coil.solid_length
    stress = coil.nominal_stress(travel)
    limit = SOLID_SHEAR_OF_TENSILE * material.tensile_strength
    found = f"{stress:.4g} MPa, and may be at most {limit:.4g}"
    basis = f"EN 13906-1, {SOLID_SHEAR_OF_TENSILE} of the tensile strength of {material.name}"
    note = f"pressed solid, the coil must not take a set: its shear stress is {found} ({basis})"
    if stress > limit:
        note = (
            f"it takes a set if it is pressed solid, where its shear stress is {found}: "
            "use a thicker wire with more turns, or less preload"
        )
    return function_check(
        "spring: stress at solid length",
        kind=Kind.SPRING_STRESS,
        part="spring",
        site=SOLID,
        driver=Driver.SPRING,
        value=stress,
        limit=limit,
        unit="MPa",
        passed=stress <= limit,
        note=note,
        working=(
            f"τ = 8·c·(L₀ − L_c)·D/(π·d³) = 8·{coil.rate:.4g}·({free_length:.4g} − {coil.solid_length:.4g})·"
            f"{coil.coil:g}/(π·{coil.wire:.4g}³)"
        ),
    )


def disc_checks(stack: DiscStack, material: Material, p: Parameters, *, deflection: float) -> Iterator[Check]:
    used = deflection / stack.travel
    yield function_check(
        "spring: travel",
        kind=Kind.TRAVEL,
        part="disc_spring",
        driver=Driver.SPRING,
        value=used,
        limit=DISC_TRAVEL,
        passed=used <= DISC_TRAVEL,
        note=f"the discs are flattened by {used:.3g} of their cone height, and may be by at most {DISC_TRAVEL:g}",
        steady=True,
        working=f"(preload + stroke)/(n·h) = {deflection:.4g}/({stack.count}·{stack.cone_height:g})",
    )
    limit = p.allowables.strength(material)
    stress = stack.static_stress(deflection) if p.load.duty == "static" else stack.tensile_stress(deflection)
    yield strength_check(
        "spring: stress",
        kind=Kind.SPRING_STRESS,
        part="disc_spring",
        driver=Driver.SPRING,
        value=stress,
        limit=limit.value,
        required=p.load.safety,
        note=limit.basis,
        working=stack.working(deflection),
        endurance=_of_discs(stack, material, deflection, limit.value),
    )


def _of_discs(stack: DiscStack, material: Material, deflection: float, static: float) -> Derated:
    """The makers' fatigue diagrams were not to be had, so the rule for repeated duty stands for them."""
    repeated = Allowables("repeated").strength(material)
    on_static_stress = repeated.value * stack.static_stress(deflection) / stack.tensile_stress(deflection)
    rule = f"{repeated.basis} at a disc's lower edges, whatever its stroke"
    return Derated(on_static_stress / static, rule, material)


def coil_warnings(
    name: str, coil: CoilSpring, material: Material, *, deflection: float, free_length: float
) -> Iterator[str]:
    """Buckling fails no check: every coil stands on a sleeve or a bolt, so it cannot collapse."""
    if coil.buckles(free_length, deflection):
        yield (
            f"the {name} is {free_length / coil.coil:.2g} diameters long, so it buckles and rubs on its guide, which "
            "raises its force and wears both: use a wider coil, or less preload"
        )
    yield from _other_modulus(name, material, given=coil.shear_modulus, own=spring_moduli(material).shear_modulus)


def disc_warnings(name: str, stack: DiscStack, material: Material, *, preload: float) -> Iterator[str]:
    diameters = stack.free_length / stack.outer
    if diameters > LONGEST_STACK:
        yield (
            f"the stack of discs is {diameters:.3g} diameters long, and makers keep it under {LONGEST_STACK}. Friction "
            "on its guide changes its force, and so the trip torque, by an amount that is not computed: use larger "
            "discs, less preload, or a coil"
        )
    if preload < _LEAST_DISC_PRELOAD * stack.travel:
        yield (
            f"the discs are preloaded by {100 * preload / stack.travel:.2g} % of their cone height, and makers ask for "
            f"{100 * _LEAST_DISC_PRELOAD:g} % against cracks at their upper edges: raise the preload to "
            f"{_LEAST_DISC_PRELOAD * stack.travel:.3g} mm, or use fewer discs"
        )
    yield from _other_modulus(name, material, given=stack.youngs_modulus, own=spring_moduli(material).youngs_modulus)


def _other_modulus(name: str, material: Material, *, given: float, own: float) -> Iterator[str]:
    if abs(given / own - 1) > _OTHER_MODULUS:
        yield (
            f"the {name}'s force follows from the modulus that is given, {given:g} MPa, though {material.name} has "
            f"{own:g}: leave the modulus out to use the material's"
        )
