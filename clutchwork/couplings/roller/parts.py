"""The shapes of a roller freewheel's parts, with their drawings' notes."""

from dataclasses import replace
from math import degrees, pi

from clutchwork.couplings.roller.layout import POCKET_FRONT, Layout, pocket_floor, to_back_wall
from clutchwork.couplings.roller.parameters import Roller
from clutchwork.couplings.roller.ramps import Wedge
from clutchwork.couplings.roller.springs import springs_part
from clutchwork.geometry.features import OVERRUN, Contour, Pockets
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Turned, closed, ring, stepped
from clutchwork.mechanics.profiles import Point

_WALL_HEIGHT = 3  # of a pocket's cut, in roller radii, which takes it out of the collar
_LARGEST_ROOT = 0.25  # in its corners, in roller radii, which keeps clear of the roller and its spring


def parts(p: Roller, layout: Layout) -> tuple[Part, ...]:
    return (
        _inner(p, layout),
        _race(p, layout),
        _rollers(p, layout.wedge),
        springs_part(p, layout.wedge),
        *layout.casing.parts(p),
        *layout.inner_end.parts,
    )


def _inner(p: Roller, layout: Layout) -> Part:
    half = layout.inner_end.half(p, _inner_shape(p, layout), "#4f81bd", f"inner half with {p.rollers.count} ramps")
    return replace(half, notes=(*_ramp_notes(p, layout.wedge), *half.notes), working=True)


def _inner_shape(p: Roller, layout: Layout) -> Turned:
    """A collar with the pockets, between two journals."""
    journal = layout.casing.journal
    start, end = layout.collar
    rest = *stepped((journal, layout.inner_end.floor, end), (layout.collar_radius, end, start)), (journal, start)
    room = _LARGEST_ROOT * layout.wedge.roller_radius
    through_collar = start - OVERRUN, end + OVERRUN
    pockets = Pockets(_pocket(layout.wedge), heights=through_collar, count=p.rollers.count, root_room=room)
    return layout.inner_end.shape(rest, pockets)


def _pocket(wedge: Wedge) -> Contour:
    """Its two walls are parallel to the ramp's normal at the contact."""
    floor = pocket_floor(wedge, wedge.outline_points)
    front, *_, back = floor
    wall = _WALL_HEIGHT * wedge.roller_radius * wedge.normal
    return closed(_points(*floor), _points(back + wall), _points(front + wall))


def _ramp_notes(p: Roller, wedge: Wedge) -> tuple[str, ...]:
    to_front_wall = POCKET_FRONT * wedge.roller_radius
    return (
        f"{p.rollers.count} equally spaced pockets, whose floors are {wedge.description}, ± {p.ramp.tolerance:g}.",
        f"The first floor touches a Ø{p.rollers.diameter:g} roller that is centred at the top, on R{wedge.centre:g}, "
        f"with its normal {degrees(wedge.angle):.4g}° from the upright. The walls are parallel to that normal, "
        f"{to_front_wall:.3g} and {to_back_wall(wedge):.3g} from it.",
    )


def _race(p: Roller, layout: Layout) -> Part:
    casing = layout.casing
    return Part(
        name="race",
        shape=ring((casing.inside, casing.rim), casing.faces, casing.holes),
        material=p.race.material,
        density=p.material(p.race.material).density,
        colour="#e08a3c",
        description="race",
        callouts=((casing.inside, f"Ø<> ± {p.race.tolerance:g}"),),
        working=True,
    )


def _rollers(p: Roller, wedge: Wedge) -> Part:
    rollers = p.rollers
    return Part(
        name="roller",
        shape=ring((0.0, wedge.roller_radius), (0, rollers.length)),
        material=rollers.material,
        density=p.material(rollers.material).density,
        colour="#d9d9d9",
        description=(
            f"roller {rollers.diameter:g} ± {rollers.tolerance:g} × {rollers.length:g}, with a logarithmic crown of "
            f"{1000 * rollers.crown:.3g} µm on the radius"
        ),
        poses=_round_the_axis(complex(wedge.centre), rollers.count),
        bought=True,
        data=(
            ("Diameter", f"{rollers.diameter:g} ± {rollers.tolerance:g}, all from one lot"),
            ("Length", f"{rollers.length:g} 0/−0.1"),
            ("Crown", f"logarithmic, {1000 * rollers.crown:.3g} µm on the radius at each end"),
            ("Surface", "Ra 0.2"),
        ),
    )


def _points(*points: complex) -> tuple[Point, ...]:
    return tuple((float(point.real), float(point.imag)) for point in points)


def _round_the_axis(first: complex, count: int) -> tuple[Pose, ...]:
    return tuple(Pose(shift=(first.real, first.imag, 0), turn=2 * pi * k / count) for k in range(count))
