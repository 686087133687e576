"""Sets a ring's, a tube's or a plate's formula beside the finite elements, and says whether it is made for the part.

`radii` are a part's inner and outer one, and `height` is where on the axis the stress is read.
"""

from collections.abc import Iterable
from math import pi

import numpy as np

from clutchwork.core.arrays import unit
from clutchwork.core.loads import Contact, Gauge
from clutchwork.core.material import Material
from clutchwork.mechanics import plates, rings


def outward_force(contacts: Iterable[Contact]) -> float:
    """The sum of these contacts' forces away from the axis."""
    total = 0.0
    for contact in contacts:
        x, y, _ = contact.centre
        total += contact.force * float(np.dot(contact.direction, unit([x, y, 0])))
    return total


def thin_ring(
    *, force: float, count: int, radii: tuple[float, float], width: float, height: float, rated: bool = False
) -> Gauge:
    """The hoop stress on the outside of a free ring, under `count` equal outward forces."""
    inner, outer = radii
    stress = rings.thin_ring_hoop_stress(force, count, inner, outer, width)
    return Gauge("hoop", outer, height, stress, "a free thin ring", rings.is_slender(inner, outer), rated=rated)


def squeezed_hub(*, pressure: float, radii: tuple[float, float], radius: float, height: float) -> Gauge:
    """The mean hoop stress at `radius` in a ring with a `pressure` on its outside. Lamé holds for any wall.

    That load is an even pressure all over, together with the opposite one in the bore alone.
    """
    stress = pressure + rings.lame_hoop_stress(pressure, *radii, radius)
    return Gauge("hoop", radius, height, stress, "Lamé's thick ring", slender=True, mean=True)


def twisted_tube(*, torque: float, radii: tuple[float, float], height: float) -> Gauge:
    """The mean shear stress on a tube's outside: τ = T·r_o/J, with J = π·(r_o⁴ − r_i⁴)/2."""
    inner, outer = radii
    stress = torque * outer / (pi / 2 * (outer**4 - inner**4))
    return Gauge("shear", outer, height, stress, "a tube in torsion", rings.is_slender(inner, outer), mean=True)


def clamped_plate(
    *,
    force: float,
    count: int | None,
    load_radius: float,
    radii: tuple[float, float],
    thickness: float,
    material: Material,
    clamp: str,
    radius: float,
    height: float,
) -> Gauge:
    """The radial stress σ = 6M/t² at `radius` on a plate of thickness t, which `clamp` holds at its inner radius.

    The axial `force` is shared by `count` points. With no count it is spread round, and the mean stress is read.
    """
    inner, _ = radii
    moment = plates.radial_moment(force, count or 0, radii, load_radius, radius, material.poisson_ratio)
    return Gauge(
        stress="radial",
        radius=radius,
        height=height,
        formula=6 * moment / thickness**2,
        method=f"a flat plate clamped at {clamp}",
        slender=thickness / (load_radius - inner) <= plates.SLENDER,
        mean=count is None,
    )
