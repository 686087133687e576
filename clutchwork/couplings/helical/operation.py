"""What a mode makes of the torque, and the check that the balls can leave their seats, which every mode has."""

from dataclasses import dataclass

from clutchwork.core.arrays import Floats
from clutchwork.core.checks import Check, Figure, Kind, function_check
from clutchwork.core.loads import LoadCase, PointContact
from clutchwork.couplings.common.slip_cycle import SlipCycle
from clutchwork.couplings.family import Characteristic
from clutchwork.couplings.helical.parameters import Helical


@dataclass(frozen=True, kw_only=True)
class Operation:
    """`largest_torque` is in N·mm. `inner_contact` and `outer_contact` are the worst ball's at that torque."""

    torque: Characteristic
    largest_torque: float
    thrust: float  # the largest axial force of all the balls on the outer half
    inner_contact: PointContact
    outer_contact: PointContact
    inner_cases: tuple[LoadCase, ...]
    outer_cases: tuple[LoadCase, ...]
    ring_contact: PointContact | None
    ring_share: float = 0.0  # a ball's force on the pressure ring over that on its inner flank, at the largest torque
    figures: tuple[Figure, ...]
    checks: tuple[Check, ...]
    not_checked: tuple[str, ...]
    statics: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    slip_cycle: SlipCycle | None = None
    travel: Floats | None = None  # of its spring, over that cycle


def release_check(p: Helical, axial: float, consequence: str) -> Check:
    """The grooves are self-locking unless a sliding ball's `axial` over its tangential force is positive."""
    found = f"a sliding ball's axial force is {axial:.3g} times its tangential force, and must be above 0"
    note = f"the grooves must not self-lock: {found}"
    if axial <= 0:
        note = (
            f"self-locking, so {consequence}: {found}. At friction = {p.friction:g}, inner.helix_angle = "
            f"{p.inner.helix_angle:g} and outer.helix_angle = {p.outer.helix_angle:g} are too small"
        )
    return function_check(
        "release",
        kind=Kind.RELEASE,
        value=axial,
        limit=0.0,
        passed=axial > 0,
        note=note,
        working="tan(α₁ − ρ) + tan(β − ρ), at its least, with tan ρ = f/sin φ",
    )
