"""The shapes of a star coupling's parts. The strip is drawn free, so its tips reach into the outer half."""

from dataclasses import replace
from math import cos, degrees, pi

import numpy as np

from clutchwork.core.arrays import Complexes
from clutchwork.couplings.common.fasteners import screw_length, screws_part
from clutchwork.couplings.common.parts import PLAIN_STEEL
from clutchwork.couplings.star.layout import SEAT_ROOT, Layout
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.strip import Strip
from clutchwork.geometry.shapes import Band, Contour, Part, Pockets, Pose, Shape, Slots, Turned, closed, ring, stepped
from clutchwork.mechanics.materials import STEEL
from clutchwork.mechanics.profiles import Point

_JOINT = 0.2  # of the way from a crown to the end of its parabola


def parts(p: Star, at: Layout, turn: float = 0.0) -> tuple[Part, ...]:
    """The inner half has turned by `turn` against the outer one."""

    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    strip, screws, (low, high) = at.strip, at.screws, at.rings
    size, length = screws.diameter, screw_length(at.cover[1] - screws.heights[0] - 0.3 * screws.diameter)
    gap = Slots(2 * (at.collar_radius - at.groove) + 1, (0, at.ring_radius + 1), (low[0] - 1, low[1] + 1))
    holes = replace(screws, diameter=round(1.1 * size, 1), callout="")
    return (
        Part("inner", _inner(p, at), *made_of(p.inner.material), "#4f81bd",
             f"inner half; {p.inner.description}; {strip.lobes} seats",
             notes=_seat_notes(at), working=True).moved(turn),
        Part("outer", _outer(p, at), *made_of(p.outer.material), "#e08a3c",
             f"outer half; {p.outer.description}; {strip.lobes} recesses; {screws.count} threads M{size:g}",
             notes=_recess_notes(at), working=True),
        Part("spring", _band(strip), *made_of(p.star.material), "#b5484d",
             f"star spring of strip {strip.width:g} × {strip.thickness:g}, developed length "
             f"{2 * strip.lobes * strip.half_length:.1f}; shown free", notes=_strip_notes(at)).moved(turn),
        Part("retaining_ring", ring((at.groove, at.ring_radius), low, gap), "spring steel", STEEL["density"], "#404040",
             f"external retaining ring, {2 * at.groove:g} × {2 * at.ring_radius:.4g} × {low[1] - low[0]:.3g}",
             (Pose(), Pose((0, 0, high[0] - low[0]))), bought=True).moved(turn),
        Part("cover", ring((p.inner.radius + 0.5, at.rim), at.cover, holes), *PLAIN_STEEL, "#93a1ad",
             f"cover, with {screws.count} holes of {holes.diameter:g}"),
        screws_part(screws, at.cover[1], length),
    )  # fmt: skip


def _seat_notes(at: Layout) -> tuple[str, ...]:
    strip = at.strip
    seat = strip.root_radius + strip.thickness / 2
    return (
        f"{strip.lobes} equally spaced vee seats along the whole collar, the first {degrees(strip.pitch / 2):.4g}° "
        "from the "
        f"top, of {180 - 2 * degrees(strip.seat_angle):.2f}° with R{SEAT_ROOT * seat:.2f} in the bottom.",
        f"A Ø{2 * seat:.3f} pin in a seat reaches R{abs(strip.root_centre) + seat:.3f}.",
    )


def _recess_notes(at: Layout) -> tuple[str, ...]:
    recess = at.recess
    return (
        f"{at.strip.lobes} equally spaced recesses along the bore, the first at the top: R{recess.radius:g}, "
        f"{recess.depth:g} "
        f"deep, blended into the bore with R{recess.edge_radius:g}.",
    )


def _strip_notes(at: Layout) -> tuple[str, ...]:
    strip = at.strip
    return (
        f"Strip {strip.width:g} −0.1 × {strip.thickness:g} ± {0.01 * strip.thickness:.2g}; its force goes as the "
        "cube of "
        f"the thickness. Developed length of the middle line: {2 * strip.lobes * strip.half_length:.2f}.",
        f"{strip.lobes} parabolic lobes of span {strip.span:g} and rise {strip.rise:g}, joined by roots of "
        f"R{strip.root_radius:.3f}, all on the middle line. spring-contour.dxf has both edges full size.",
        f"Form it soft. Make one butt weld {_JOINT * strip.lobe_end:.1f} along the strip from a crown, near where its "
        "bending changes sign, and dress that flush. Then harden and temper it on a mandrel. Or cut it whole by wire.",
        "Tips and roots within ± 0.01 of their circles, when free. Round the strip's edges.",
    )


def _piece(points: Complexes) -> tuple[Point, ...]:
    return tuple((float(point.real), float(point.imag)) for point in points)


def _repeated(pieces: list[Complexes], count: int) -> Contour:
    return tuple(_piece(piece * np.exp(2j * pi * k / count)) for k in range(count) for piece in pieces)


def _band(strip: Strip) -> Band:
    def side(offset: float) -> Contour:
        # The points crowd towards the ends, where a spline through them would stray most.
        lobe, root = (
            point + offset * normal
            for point, normal, _ in map(
                strip.at, (strip.lobe_end * np.sin(np.linspace(-1.3, 1.3, 61)) / np.sin(1.3), [strip.half_length])
            )
        )
        return _repeated([lobe, np.r_[lobe[-1], root, lobe[0] * np.exp(1j * strip.pitch)]], strip.lobes)

    area = 2 * strip.lobes * strip.half_length * strip.thickness
    return Band(side(strip.thickness / 2), side(-strip.thickness / 2), (0, strip.width), area)


def _inner(p: Star, at: Layout) -> Shape:
    strip, (start, end), (low, high), collar = at.strip, at.inner_key, at.rings, at.collar_radius
    outline = stepped(
        (collar, start, low[0]),
        (at.groove, *low),
        (collar, low[1], high[0]),
        (at.groove, *high),
        (collar, high[1], at.collar[1]),
        (p.inner.radius, at.collar[1], end),
        (p.inner.bore / 2, end, start),
    )
    seat, phi = strip.root_radius + strip.thickness / 2, strip.seat_angle
    normals = np.exp(1j * phi * np.array([-1, 0, 1]))
    bottom = abs(strip.root_centre) - seat * ((1 - SEAT_ROOT) / cos(phi) + SEAT_ROOT * normals)
    along = np.array([1j, 0, -1j]) * normals
    reach = -(bottom * along.conj()).real
    ends = (bottom + along * (reach + np.sqrt(reach**2 + (1.005 * collar) ** 2 - np.abs(bottom) ** 2)))[[2, 0]]
    corners = np.r_[ends[0], 1.2 * ends, ends[1]]
    turn = np.exp(0.5j * strip.pitch)
    contour = closed(_piece(bottom * turn), *((corner,) for corner in _piece(corners * turn)))
    return Turned(outline, (Pockets(contour, (start - 1, end + 1), strip.lobes), p.inner.keyway((start, end))))


def _outer(p: Star, at: Layout) -> Shape:
    """The bore is cut whole, with its recesses: they are tangent to it, which a boolean would not survive."""
    recess, (relief, top), face, start = at.recess, at.relief, at.cover[0], at.outer_key[0]
    outline = stepped(
        (p.outer.radius, start, at.web[0]),
        (at.rim, at.web[0], face),
        (0.95 * recess.bore, face, top),
        (relief, top, at.web[1]),
        (p.outer.bore / 2, at.web[1], start),
    )
    first, last = recess.edge
    edge = recess.at([first, (first + last) / 2, last])[0]
    land = recess.bore * np.exp(1j * np.linspace(recess.half_angle, at.strip.pitch - recess.half_angle, 3))
    contour = _repeated([edge.conj()[::-1], recess.at([-first, 0, first])[0], edge, land], at.strip.lobes)
    return Turned(
        outline,
        (
            Pockets(contour, (top - 0.5, face + 1), finishes=(0.95 * recess.bore, recess.bore)),
            at.screws,
            p.outer.keyway((start, at.web[1])),
        ),
    )
