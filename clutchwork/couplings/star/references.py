"""The star's formulas beside independent figures, for `verify`."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats
from clutchwork.core.material import Material
from clutchwork.core.verification_results import Case, Published
from clutchwork.couplings.star.arch import HingedLobe
from clutchwork.couplings.star.beam import Beam
from clutchwork.couplings.star.climb import AT_REST, ON_LAND, Climb
from clutchwork.couplings.star.recess import Recess
from clutchwork.couplings.star.statics import Cycle, UnitLoad
from clutchwork.couplings.star.strip import OnCurve, Strip
from clutchwork.mechanics.arches import HingedArch, hinged_arch
from clutchwork.mechanics.materials import built_in

# The strip and the recess of designs/star.toml, whose seated tips are squeezed by 0.05.
_STRIP = Strip(lobes=6, outer_diameter=80, span=26, rise=13, thickness=0.5, width=20)
_RECESS = Recess(bore_radius=39.87, radius=12, depth=0.08, edge_radius=2)
_MATERIAL = "60S2A"

# By rise over span, for a force, a span and an EI of one. They are our own second derivation.
_ARCHES = {
    0.25: HingedArch(thrust=0.77365, crown_moment=0.056587, least_moment=-0.024199, deflection=0.00053448),
    0.5: HingedArch(thrust=0.37971, crown_moment=0.060145, least_moment=-0.022155, deflection=0.00062772),
    1: HingedArch(thrust=0.18425, crown_moment=0.065753, least_moment=-0.019052, deflection=0.00082195),
}

SEATED_FORCE_BY_FRAME = 10.743
"""In N, on a tip of that strip cut to a width of 1, by a plane frame of the whole star. The tests solve that frame."""


def references() -> Iterator[Case | Published]:
    steel = built_in()[_MATERIAL]
    yield from _hinged_arches()
    yield from _hinged_coupling(steel)
    yield from _beam_as_a_ring(steel)
    yield from _beam_as_a_star(steel)


def _hinged_arches() -> Iterator[Case | Published]:
    for rise, expected in _ARCHES.items():
        found = asdict(hinged_arch(span=1, rise=rise, bending=1))
        worst = max(abs(found[name] / value - 1) for name, value in asdict(expected).items())
        yield Case.judged(f"star, arch of rise {rise:g}: largest error in thrust, moments, deflection", 0, worst, 1e-4)
    lobe = hinged_arch(span=30, rise=7.5, bending=206_000 * 20 * 0.5**3 / 12, stretching=206_000 * 20 * 0.5)
    yield Case.judged("star, arch that also shortens: stiffness", 2861, 1 / lobe.deflection, 0.001)
    yield Published(
        name="star, arch of rise 1/4: thrust over the force",
        unit="",
        printed=0.785,
        measured=None,
        computed=hinged_arch(span=1, rise=0.25, bending=1).thrust,
        note="one of the Star-Shaped Spring paper's Simpson panels straddles the crown; it reports no test",
    )


def _hinged_coupling(steel: Material) -> Iterator[Case]:
    climb = Climb.of(_STRIP, replace(_RECESS, edge_radius=1e-6))
    torque = HingedLobe.of(_STRIP, steel.youngs_modulus).torque(climb, friction=0.15) / 1000
    yield Case.judged("star, hinged arch: trip torque on a sharp edge", 23.5, torque.max(), 0.005)
    yield Case.judged("star, hinged arch: torque on the land", 18.7, torque[ON_LAND], 0.005)


class _Ring(Strip):
    """A strip whose middle line is the circle through its crowns."""

    @property
    def half_length(self) -> float:
        return self.crown_height * self.pitch / 2

    @property
    def lobe_end(self) -> float:
        return 0.75 * self.half_length

    def at(self, stations: ArrayLike) -> OnCurve:
        normal = np.exp(1j * np.asarray(stations, dtype=float) / self.crown_height)
        return OnCurve(self.crown_height * normal, normal, np.full(normal.shape, 1 / self.crown_height))


def _beam_as_a_ring(steel: Material) -> Iterator[Case]:
    """A thin ring of radius R, pinched by two forces F, has the moment 0.31831·F·R under them, and its diameter
    changes by 0.148778·F·R³/EI (Timoshenko, Strength of Materials). A wide one has E/(1 − ν²) for E.
    Spinning, it has the stress ρ·ω²·R².
    """
    radius = 50
    thickness = 0.05

    def ring(width: float, thickness: float = thickness, lobes: int = 2) -> Beam:
        diameter = 2 * radius + thickness
        strip = _Ring(lobes=lobes, outer_diameter=diameter, span=0, rise=0, thickness=thickness, width=width)
        return Beam.of(strip, steel)

    def pinched(beam: Beam) -> Floats:
        return beam.sections_under(stations=np.zeros(1), points=np.array([radius + 0j]), forces=np.array([-1 + 0j]))

    def change_of_diameter(width: float) -> float:
        """Over F·R³/EI."""
        beam = ring(width)
        bending_stiffness = steel.youngs_modulus * width * thickness**3 / 12
        return 2 * beam.flexibility(pinched(beam)).item() * bending_stiffness / radius**3

    name = "star, curved beam as a"
    as_a_plate = 1 - steel.poisson_ratio**2
    yield Case.judged(f"{name} narrow ring: change of diameter", 0.148778, change_of_diameter(0.1), 0.001)
    yield Case.judged(f"{name} wide ring: change of diameter", 0.148778 * as_a_plate, change_of_diameter(1000), 0.001)

    narrow = ring(width=0.1)
    stress = 6 * 0.31831 * radius / (0.1 * thickness**2)
    yield Case.judged(f"{name} narrow ring: stress", stress, narrow.largest_stress(pinched(narrow)).item(), 0.005)

    spin = 2 * pi * 100
    spinning = ring(width=10, thickness=2, lobes=12)  # on half a ring, the segments' lumped masses would bend it
    hoop_stress = 1e-12 * steel.density * spin**2 * radius**2
    found = spinning.largest_stress(spinning.sections_spinning(steel.density, spin)).item()
    yield Case.judged(f"{name} spinning ring: stress", hoop_stress, found, 0.005)


def _beam_as_a_star(steel: Material) -> Iterator[Case]:
    """Without friction, the work of the torque up to the land is the energy that the z lobes gain: z·Δ(N·w)/2."""
    strip = replace(_STRIP, width=1)
    cycle = Cycle.of(strip, _RECESS, steel, outer_compliance=0, spin=0)
    state = cycle.state(friction=0)
    force = state.loads[:, UnitLoad.NORMAL]
    yield Case.judged("star, curved beam: seated force, by a plane frame", SEATED_FORCE_BY_FRAME, force[AT_REST], 0.001)

    energy = strip.lobes * force * cycle.climb.squeeze / 2
    work = float(np.trapezoid(state.torque[:ON_LAND], state.turn[:ON_LAND]))
    yield Case.judged("star, curved beam: work of the torque", energy[ON_LAND] - energy[AT_REST], work, 0.002)
