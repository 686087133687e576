"""Makes a contact of a ball or a cylinder that presses on a part, and judges whether Hertz holds there.

A family says where the contact lies, how the surface is curved, and what ends the surface nearby. Hertz takes
both bodies for half-spaces of constant curvature (Johnson, Contact Mechanics, 1985, section 4.2). How near an
edge may come before that fails is a rule of our own.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import hypot, pi

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, as_vector, in_space
from clutchwork.core.loads import Hertz, LineContact, Moment, PointContact, TrueSurface
from clutchwork.core.material import TONNES_PER_MM3, Material
from clutchwork.couplings.common.surfaces import of_constant_curvature
from clutchwork.mechanics import hertz
from clutchwork.mechanics.profiles import Profile, Touch

LEAST_FORCE = 1e-6  # N; stands for none, which has no patch

# A free edge softens the body under a patch that ends within this many semi-minor axes of it.
_LIP_CLEARANCE = 1.0
_SQUARE_EDGE_CLEARANCE = 2.0  # less material stands behind it than behind a groove's obtuse lip

_STEADY_CURVATURE = 0.15  # its change over a semi-axis; twice this puts Hertz 2 % out

Bearing = tuple[float, float]
"""A direction in the surface, by its parts along the path and across it."""

ALONG: Bearing = (1, 0)
ACROSS: Bearing = (0, 1)

Others = tuple[tuple[float, float], ...]
"""The other elements that make the same contact, each as a turn about the z axis and its force over this one's."""


@dataclass(frozen=True)
class Ball:
    radius: float
    material: Material

    def centrifugal_force(self, spin: float, orbit: float) -> float:
        """F = m·ω²·R, for a spin ω in rad/s on an orbit of radius R."""
        tonnes = TONNES_PER_MM3 * self.material.density * 4 / 3 * pi * self.radius**3
        return tonnes * spin**2 * orbit


@dataclass(frozen=True)
class Edge:
    """A free edge, at a `distance` from the patch's centre. One that is `rounded` is part of the true surface."""

    name: str
    distance: float
    towards: Bearing
    clearance: float
    rounded: bool = False


def lip(distance: float) -> Edge:
    """A groove's rounded rim, across the path."""
    return Edge("the lip", distance, ACROSS, _LIP_CLEARANCE, rounded=True)


def square_edge(name: str, distance: float, towards: Bearing = ACROSS, rounded: bool = False) -> Edge:
    return Edge(name, distance, towards, _SQUARE_EDGE_CLEARANCE, rounded)


@dataclass(frozen=True)
class Joint:
    """A line on which the surface goes on with another curvature, at a `distance` from the patch's centre."""

    distance: float
    towards: Bearing = ACROSS


def joints_across(touch: Touch) -> tuple[Joint, Joint]:
    """The ends of the flank's segment that one ball touches, but for the lip."""
    return Joint(float(touch.to_root)), Joint(float(touch.to_joint))


@dataclass(frozen=True)
class VaryingCurvature:
    """`change` gives the relative change of one of the gap's curvatures, at a distance across the path."""

    name: str
    change: Callable[[float], float]


def flank_curvature(profile: Profile, touch: Touch) -> VaryingCurvature:
    return VaryingCurvature("the flank's curvature", partial(profile.unevenness, touch))


@dataclass(frozen=True, kw_only=True)
class Surface:
    """A part's surface round the point that a ball touches. Its curvatures are positive where it is convex.

    A surface `on_lip` is the rounding of an edge. It is `interrupted_by` what always lies too near for a half-space.
    `points` is one of the functions in `surfaces.py`; without it the curvatures are constant. On a groove's flank, the
    contact has an `angle` from the bottom.
    """

    material: Material
    curvature_along: float = 0.0
    curvature_across: float = 0.0
    edges: Sequence[Edge] = ()
    joints: Sequence[Joint] = ()
    varying: Sequence[VaryingCurvature] = ()
    on_lip: bool = False
    interrupted_by: str = ""
    points: Callable[[Floats, Floats], Floats] | None = None
    angle: float | None = None

    @property
    def hugs_across(self) -> bool:
        """Whether the patch's major axis lies across the path."""
        return self.curvature_across <= self.curvature_along


def ball_contact(
    part: str,
    name: str,
    *,
    ball: Ball,
    surface: Surface,
    force: float,
    centre: ArrayLike,
    direction: ArrayLike,
    across: ArrayLike,
    along: ArrayLike,
    major_axis: ArrayLike | None = None,
    drag: ArrayLike = (0.0, 0.0, 0.0),
    others: Others = (),
    site: str = "",
    moment: Moment | None = None,
) -> PointContact:
    """A ball at `centre` that presses in `direction`. `across` and `along` are the surface's own directions there.

    One of them is the patch's major axis, unless that is given because the surface twists or the patch is round.
    A part that is touched in several places tells them apart by their `site`.
    """
    curvatures = surface.curvature_along, surface.curvature_across
    solution = hertz.ball_on_surface(max(force, LEAST_FORCE), ball.radius, curvatures, surface.material, ball.material)
    objection = _objection(solution, surface)
    if major_axis is None:
        major_axis = across if surface.hugs_across else along
    return PointContact(
        part=part,
        name=name,
        site=site,
        force=force,
        centre=as_vector(centre),
        radius=ball.radius,
        direction=as_vector(direction),
        major_axis=as_vector(major_axis),
        counterpart_material=ball.material,
        hertz=solution if objection is None else hertz.invalid(solution, objection.reason),
        edge_contact=objection is not None and objection.bears_on_edge,
        cut_off=objection.reason if objection is not None and objection.bears_on_edge and not surface.on_lip else "",
        others=others,
        drag=as_vector(drag),
        moment=moment,
        surface=TrueSurface(
            points=surface.points or _torus(ball, surface, centre, (across, along, direction)),
            across=as_vector(across),
            hugs_across=surface.hugs_across,
            angle=surface.angle,
            cut_by_a_sharp_edge=objection is not None and objection.is_sharp,
        ),
    )


def _torus(
    ball: Ball, surface: Surface, centre: ArrayLike, directions: tuple[ArrayLike, ...]
) -> Callable[[Floats, Floats], Floats]:
    axes = np.array(directions, dtype=float)
    *_, inwards = axes
    curvatures = surface.curvature_across, surface.curvature_along
    return partial(of_constant_curvature, contact=centre + ball.radius * inwards, axes=axes, curvatures=curvatures)


@dataclass(frozen=True)
class _Objection:
    reason: str
    bears_on_edge: bool = False
    is_sharp: bool = False


def _objection(solution: Hertz, surface: Surface) -> _Objection | None:
    """The gravest way in which the surface is no half-space under this patch, if there is one."""
    semi_across, semi_along = solution.semi_major, solution.semi_minor
    if not surface.hugs_across:
        semi_across, semi_along = semi_along, semi_across

    def gap_to(boundary: Edge | Joint) -> float:
        along, across = boundary.towards
        return boundary.distance - hypot(semi_along * along, semi_across * across)

    if surface.on_lip:
        return _Objection("the ball bears on the lip's radius, which is no half-space", bears_on_edge=True)
    for edge in sorted(surface.edges, key=lambda edge: edge.rounded):
        if gap_to(edge) <= 0:
            return _Objection(f"{edge.name} cuts off the patch", bears_on_edge=True, is_sharp=not edge.rounded)
    if any(gap_to(joint) <= 0 for joint in surface.joints):
        return _Objection("the patch spans two faces of different curvature")
    for edge in surface.edges:
        if gap_to(edge) <= edge.clearance * solution.semi_minor:
            return _Objection(f"the patch ends close to {edge.name}")
    for varying in surface.varying:
        if varying.change(semi_across) > _STEADY_CURVATURE:
            return _Objection(f"{varying.name} changes along the patch")
    if surface.interrupted_by and solution.valid:
        return _Objection(f"the patch ends close to {surface.interrupted_by}")
    return None


@dataclass(frozen=True)
class Cylinder:
    """A roller, or a bend of a strip, that stands along the z axis from 0 to its `length`."""

    name: str
    radius: float
    length: float
    material: Material
    crown: float = 0.0  # the relief at each end
    sharp_ends: bool = False  # they bear within a longer face, and so are edges


def line_contact(
    part: str,
    name: str,
    *,
    cylinder: Cylinder,
    material: Material,
    gap_curvature: float,
    force: float,
    centre: complex,
    direction: complex,
    drag: complex,
    others: Others = (),
    site: str = "",
    moment: Moment | None = None,
) -> LineContact:
    """A cylinder at `centre` that presses on a part of this `material`. Vectors lie in the complex x-y plane."""
    force = max(force, LEAST_FORCE)
    return LineContact(
        part=part,
        name=name,
        site=site,
        force=force,
        centre=in_space(centre, cylinder.length / 2),
        radius=cylinder.radius,
        direction=in_space(direction),
        major_axis=(0, 0, 1),
        counterpart=cylinder.name,
        counterpart_material=cylinder.material,
        hertz=hertz.line(force / cylinder.length, cylinder.length, gap_curvature, material, cylinder.material),
        edge_contact=cylinder.sharp_ends,
        others=others,
        drag=in_space(drag),
        moment=moment,
        length=cylinder.length,
        crown=cylinder.crown,
    )


@dataclass(frozen=True)
class Patches:
    """Hertz's ellipses at a row of positions."""

    semi_along: Floats
    peak_pressure: Floats


def ball_patches(ball: Ball, material: Material, force: Floats, along: ArrayLike, across: ArrayLike) -> Patches:
    """The patches on a surface with these curvatures. Their sizes and pressures grow as the force's cube root."""
    gaps = (1 / ball.radius + np.asarray(along)) + 1j * (1 / ball.radius + np.asarray(across))
    # Many positions share one shape, and each shape costs an iteration over elliptic integrals.
    shapes, shape_at = np.unique(gaps, return_inverse=True)
    modulus = hertz.contact_modulus(material, ball.material)
    major, minor, pressure = hertz.ellipse(1.0, shapes.real, shapes.imag, modulus)
    semi_along = np.where(shapes.real < shapes.imag, major, minor)
    growth = np.cbrt(np.maximum(force, 0))
    return Patches(semi_along[shape_at] * growth, pressure[shape_at] * growth)


def line_pressures(load: Floats, gap_curvature: Floats | float, first: Material, second: Material) -> Floats:
    """p₀ = √(q·E*·κ/π), for a force q on each mm and the gap's curvature κ (Johnson, section 4.2)."""
    return np.sqrt(np.maximum(load, 0) * hertz.contact_modulus(first, second) * gap_curvature / pi)


def other_elements(count: int, load_sharing: float) -> Others:
    """The worst of z elements carries 1/K of the mean, and each other (z·K − 1)/(z − 1) of that."""
    return tuple((2 * pi * k / count, max((count * load_sharing - 1) / (count - 1), 0)) for k in range(1, count))
