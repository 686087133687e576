"""A ball between two helical grooves. The directions are those of the example's own grooves."""

from math import cos, isclose, radians, sin

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.helical.balance import sliding_balance
from clutchwork.couplings.helical.statics import seated_force, thrust_ratio
from clutchwork.couplings.helical.tracks import tracks_of
from clutchwork.geometry.features import Grooves
from diagrams.sketch import (
    BLUE,
    DOWN,
    INK,
    LEFT,
    ORANGE,
    RIGHT,
    UP,
    VISIBLE_FRICTION,
    Force,
    Sketch,
    block_under,
    example,
    panels,
    save,
    section_of,
    towards,
)


def draw() -> None:
    _freewheel()
    _limiter()


def _freewheel() -> None:
    """N = F_t/(cos α₁·sin φ), at rest and without friction."""
    p = example("starter")
    tracks = tracks_of(p)
    r = p.balls.radius
    alpha = radians(p.inner.helix_angle)
    phi = tracks.inner.profile.contact_angle
    tangential = p.load.peak_torque / p.balls.pitch_radius * p.balls.worst_share
    normal = seated_force(tangential, alpha, phi)
    figure, (unrolled, across) = panels("Unrolled, from outside", "Section across the inner groove")

    to_flank = _to_contact(tracks.inner, phi)
    from_flank = -normal * to_flank
    assert isclose(from_flank.imag, tangential), "the flank's force must have the tangential part F_t"
    inner_way = _along(tracks.inner)
    _groove(unrolled, inner_way, r, BLUE)
    _blind_groove(unrolled, _along(tracks.outer), r)
    unrolled.ball(0, r)
    unrolled.free_body(
        [Force("N·sin φ\ninner flank", r * to_flank, from_flank), Force("N·sin φ\nseat", -r * to_flank, -from_flank)],
        longest=1.7 * r,
    )
    tail = (r * abs(to_flank) + 1.7 * r) * to_flank / abs(to_flank)
    corner = complex((r * to_flank).real, tail.imag)
    unrolled.line([tail, corner], ":")
    unrolled.length("$F_t$", corner, r * to_flank, RIGHT)
    unrolled.angle("α₁", 0, RIGHT, inner_way, 2.1 * r)
    unrolled.text("inner groove", -2.6 * r * inner_way)
    unrolled.name("outer groove", r * (-2.3 - 1.2j), r * (-3.2 + 0.1j))
    unrolled.way("the inner half\ndrives", r * (3.4 - 1j), r * UP)
    unrolled.way("axis, towards the outer hub", r * (-2.2 + 3.3j), r * RIGHT)
    unrolled.frame(0, 8.4 * r)

    to_flank = DOWN * towards(-phi)
    groove = -section_of(tracks.inner.profile).conj()[::-1]
    across.part(block_under(groove, -2.6 * r, 2.6 * r, -2.2 * r), BLUE)
    seat = -groove[::-1]
    lip = seat[-1]
    wall = seat[seat.real > 0]
    open_end = complex(-2.6 * r, wall[0].imag)
    across.part(np.r_[open_end, wall, complex(2.6 * r, lip.imag), r * (2.6 + 2.2j), r * (-2.6 + 2.2j)], ORANGE)
    across.ball(0, r)
    across.free_body(
        [Force("N", r * to_flank, -normal * to_flank), Force("N", -r * to_flank, normal * to_flank)], longest=1.2 * r
    )
    across.angle("φ", 0, DOWN, to_flank, 0.5 * r)
    across.text("inner half", r * (1.5 - 1.8j))
    across.text("outer half, with the seat", r * (-1.2 + 1.8j))
    across.frame(0, 5.6 * r)
    save(figure, "helical-freewheel-forces")


def _limiter() -> None:
    """The ball slides out along both grooves, so friction points back along each. It has not reached the mouth."""
    p = example("limiter", {"friction": VISIBLE_FRICTION})
    tracks = tracks_of(p)
    r = p.balls.radius
    f = p.friction
    alpha = radians(p.inner.helix_angle)
    beta = radians(p.outer.helix_angle)
    balance = sliding_balance(tracks.inner.profile, tracks.outer.profile, alpha, np.array([beta]), f)
    phi = balance.inner.touch.angle.item()
    on_inner = balance.inner.force.item()
    on_outer = balance.outer.force.item()
    spring = thrust_ratio(alpha, phi, f) + thrust_ratio(beta, phi, f)  # tan(α₁ − ρ) + tan(β − ρ)
    assert isclose(on_inner * cos(phi), on_outer * cos(phi)), "the radial parts must cancel"
    assert isclose(balance.axial.item(), spring)

    inwards = _along(tracks.inner)
    outwards = _along(tracks.outer)
    to_inner = _to_contact(tracks.inner, phi)
    to_outer = _to_contact(tracks.outer, phi)
    figure, (unrolled,) = panels("Unrolled, from outside")
    _groove(unrolled, inwards, r, BLUE)
    _blind_groove(unrolled, outwards, r)
    unrolled.ball(0, r)
    forces = [
        Force("N₁·sin φ\ninner flank", r * to_inner, -on_inner * to_inner),
        Force("f·N₁", r * to_inner, f * on_inner * inwards, pulls=True, side=RIGHT + UP),
        Force("N₂·sin φ\nouter flank", r * to_outer, -on_outer * to_outer, side=DOWN),
        Force("f·N₂", r * to_outer, -f * on_outer * outwards, pulls=True, side=RIGHT + DOWN),
        Force("c·(δ + x)/z\npressure ring", r * LEFT, spring * RIGHT, side=UP + 0.3 * LEFT),
    ]
    unrolled.free_body(forces, longest=1.6 * r)
    unrolled.angle("α₁", 0, LEFT, -inwards, 0.45 * r)
    unrolled.angle("β", 0, LEFT, outwards, 0.55 * r)
    unrolled.text("inner groove", -2.6 * r * inwards)
    unrolled.text("outer groove", 2.6 * r * outwards)
    unrolled.way("the inner half\ndrives", r * (3.3 + 0.7j), r * DOWN)
    unrolled.way("axis, towards the outer hub", r * (-2.2 + 3.1j), r * RIGHT)
    unrolled.frame(0, 7.8 * r)
    save(figure, "helical-limiter-forces")


def _unrolled(vector: Floats) -> complex:
    """The first ball lies on the x axis. Seen from outside with z to the right, y points down."""
    _, y, z = vector
    return complex(z, -y)


def _along(grooves: Grooves) -> complex:
    return _unrolled(grooves.path.frames(0.0).along)


def _to_contact(grooves: Grooves, phi: float) -> complex:
    """The direction from the ball's centre to the loaded flank. Unrolled, it has the length sin φ."""
    return _unrolled(grooves.path.frames(0.0).direction(sin(phi), cos(phi)))


def _groove(sketch: Sketch, way: complex, r: float, colour: str) -> None:
    corners = np.array([-3.2 - 1j, 3.2 - 1j, 3.2 + 1j, -3.2 + 1j])
    sketch.part(r * way * corners, colour, edge=colour)


def _blind_groove(sketch: Sketch, outwards: complex, r: float) -> None:
    """The outer groove ends round the ball."""
    end = 1.08 * np.exp(1j * np.linspace(np.pi / 2, 3 * np.pi / 2, 41))
    outline = r * outwards * np.r_[3.2 + 1.08j, end, 3.2 - 1.08j]
    sketch.part(outline, ORANGE, edge=ORANGE)
    sketch.line(outline, colour=INK)
