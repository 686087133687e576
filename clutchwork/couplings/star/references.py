"""The source's hinged arch, and a coupling of six lobes of span 26 and rise 13 in strip 20 × 0.5."""

from collections.abc import Iterator

from clutchwork.core.results import Case, Published
from clutchwork.couplings.star.bodies import arch_of
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.statics import Climb
from clutchwork.couplings.star.strip import Strip
from clutchwork.mechanics.arches import hinged_arch

# Rise over span: thrust, crown moment, least moment and deflection, for a force, span and EI of one.
_ARCHES = {
    0.25: (0.77365, 0.056587, -0.024199, 0.00053448),
    0.5: (0.37971, 0.060145, -0.022155, 0.00062772),
    1: (0.18425, 0.065753, -0.019052, 0.00082195),
}


def references() -> Iterator[Case | Published]:
    for rise, expected in _ARCHES.items():
        found = vars(hinged_arch(1, rise, 1)).values()
        worst = max(abs(ours / theirs - 1) for ours, theirs in zip(found, expected, strict=True))
        yield Case.judged(f"star, arch of rise {rise:g}: largest error in thrust, moments, deflection", 0, worst, 1e-4)
    lobe = hinged_arch(30, 7.5, 206_000 * 20 * 0.5**3 / 12, 206_000 * 20 * 0.5)
    yield Case.judged("star, arch that also shortens: stiffness", 2861, 1 / lobe.deflection, 0.001)
    strip = Strip(6, 80, 26, 13, 0.5, 20)
    torques = Climb.of(strip, Recess(39.87, 12, 0.08, 1e-6)).source_torque(
        strip, arch_of(strip, 212_000).deflection, 0.15
    )
    yield Case.judged("star, hinged arch: trip torque on a sharp edge", 23.5, torques.max() / 1000, 0.005)
    yield Case.judged("star, hinged arch: torque on the land", 18.7, torques[len(torques) // 2] / 1000, 0.005)
    note = "one of the source's Simpson panels straddles the crown; it reports no test"
    yield Published(
        "star, arch of rise 1/4: thrust over the force", "", 0.785, None, hinged_arch(1, 0.25, 1).thrust, note
    )
