"""The dimensions and shapes of a roller freewheel's parts. The rollers stand from z = 0 to their length."""

from dataclasses import dataclass
from math import ceil, cos, degrees, pi, radians

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.common.casing import END_FLOAT, Casing
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Wedge
from clutchwork.geometry.shapes import Part, Pockets, Pose, Turned, closed, ring, stepped
from clutchwork.mechanics.materials import STEEL

LEAD = 0.4  # the room in front of a roller, in its radii
_POCKET = -1 - LEAD, 2.3  # its ends along the ramp, in roller radii
_RUN_OUT = 0.3  # of the ramp and the race beyond a roller's ends, in its radii


@dataclass(frozen=True)
class Layout:
    wedge: Wedge
    casing: Casing
    collar: tuple[float, float]
    collar_radius: float
    key: tuple[float, float]


def lay_out(p: Roller) -> Layout:
    r, length, count = p.rollers.diameter / 2, p.rollers.length, p.rollers.count
    wedge = Wedge(
        p.ramp.kind,
        p.race.bore / 2,
        r,
        radians(p.ramp.wedge_angle),
        p.ramp.circle,
    )
    if not 1.6 * r <= length <= 12 * r:
        raise InputError(f"rollers.length = {length:g} must be 0.8 to 6 times rollers.diameter = {2 * r:g}")
    ramp = wedge.ramp(r * np.linspace(*_POCKET, 9))
    taken = float(np.angle(ramp[-1] / ramp[0])) + 0.4 * r / abs(wedge.touch)
    if taken > 2 * pi / count:
        raise InputError(
            f"rollers.count = {count} leaves no teeth between the pockets for rollers.diameter = {2 * r:g} in "
            f"race.bore = {p.race.bore:g}: at most {int(2 * pi / taken)} fit"
        )
    journal, root = (
        ceil(2 * p.inner.key.corner_radius + max(2, 0.15 * p.inner.key.shaft)) / 2,
        float(np.abs(ramp).min()),
    )
    if journal > root - 0.3:
        raise InputError(
            f"inner.bore = {p.inner.bore:g} needs journals of {2 * journal:g}, but the pockets reach in to "
            f"{2 * root:.3g}: use a smaller bore or roller, or a larger race.bore"
        )
    beyond = round(_RUN_OUT * r, 1)
    casing = Casing(
        journal, wedge.race, p.race.diameter / 2, (-beyond - END_FLOAT, length + beyond + END_FLOAT), p.carrier
    )
    casing.refuse_conflicts("race.diameter")
    half = p.inner.key_length / 2
    if half > length / 2 + beyond + casing.thickness:
        half = length / 2 + beyond + casing.thickness
    return Layout(
        wedge,
        casing,
        (-beyond, length + beyond),
        round(wedge.race - 0.3 * r, 1),
        (length / 2 - half, length / 2 + half),
    )


def parts(p: Roller, at: Layout) -> tuple[Part, ...]:
    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    def round_the_axis(point: complex) -> tuple[Pose, ...]:
        return tuple(Pose((point.real, point.imag, 0), 2 * pi * k / count) for k in range(count))

    wedge, casing, count, length = at.wedge, at.casing, p.rollers.count, p.rollers.length
    r, ramp = (
        wedge.roller,
        wedge.ramp(wedge.roller * np.linspace(*_POCKET, {"flat": 2, "circular": 3}.get(wedge.kind, 25))),
    )
    corners = ramp[[-1, 0]] + 3 * r * wedge.normal
    contour = closed(
        tuple((float(x.real), float(x.imag)) for x in ramp), *(((float(x.real), float(x.imag)),) for x in corners)
    )
    start, end = min(at.collar[0] - casing.thickness, at.key[0]), at.collar[1] + casing.thickness
    outline = stepped(
        (casing.journal, start, at.collar[0]),
        (at.collar_radius, *at.collar),
        (casing.journal, at.collar[1], end),
        (p.inner.bore / 2, end, start),
    )
    inner = Turned(
        outline, (Pockets(contour, (at.collar[0] - 1, at.collar[1] + 1), count), p.inner.keyway((start, end)))
    )
    # The spring lies between the roller and the pocket's back wall, a little lower than the roller's centre.
    back = float(((ramp[-1] - wedge.touch) / wedge.normal).imag)
    spring = (back - r) / 2
    place = wedge.touch + wedge.normal * (0.75 * r + 1j * (back - spring))
    return (
        Part("inner", inner, *made_of(p.inner.material), "#4f81bd", f"inner half; {p.inner.description}; {count} ramps",
             notes=_ramp_notes(p, wedge, back), working=True),
        Part("race", ring((wedge.race, casing.rim), casing.faces, casing.holes), *made_of(p.race.material), "#e08a3c",
             "race", callouts=((wedge.race, f"Ø<> ± {p.race.tolerance:g}"),), working=True),
        Part("roller", ring((0.0, r), (0, length)), *made_of(p.rollers.material), "#d9d9d9",
             f"roller {2 * r:g} ± {p.rollers.tolerance:g} × {length:g}, with a logarithmic crown of "
             f"{1000 * p.rollers.crown:.3g} µm on the radius",
             round_the_axis(complex(wedge.centre)), bought=True),
        Part("spring", ring((0.95 * spring, spring), (0, length)), "spring steel", STEEL["density"], "#b5484d",
             f"light spring that keeps a roller in its wedge; room of {2 * spring:.2g} × {length:g}",
             round_the_axis(place), bought=True),
        *casing.parts(p),
    )  # fmt: skip


def _ramp_notes(p: Roller, wedge: Wedge, back: float) -> tuple[str, ...]:
    r, alpha = wedge.roller, degrees(wedge.angle)
    form = f"flats {wedge.centre * cos(wedge.angle) - r:.3f} from the axis"
    if wedge.kind == "logarithmic":
        form = (
            f"curves on which the roller's centre follows a logarithmic spiral of {alpha:.4g}°; take them from the "
            "STEP file"
        )
    elif wedge.radius is not None:
        form = (
            f"arcs of R{wedge.radius:g} about centres {abs(wedge.touch - wedge.radius * wedge.normal):.3f} off the axis"
        )
    return (
        f"{p.rollers.count} equally spaced pockets, whose floors are {form}, ± {p.ramp.tolerance:g}.",
        f"The first floor touches a Ø{2 * r:g} roller that is centred at the top, on R{wedge.centre:g}, with its "
        "normal "
        f"{alpha:.4g}° from the upright. The walls are parallel to that normal, {-_POCKET[0] * r:.3g} and {back:.3g} "
        "from it.",
    )
