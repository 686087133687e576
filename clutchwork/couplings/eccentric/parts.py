"""The shapes of an eccentric clutch's parts, and their places as the halves turn."""

from math import cos, hypot, pi, sin, sqrt

from clutchwork.couplings.common.fasteners import slotted_nut, thread_name, threads
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.eccentric.layout import FIRST_LUG, LUGS, POCKET_PLAY, SPLINE_PLAY, TEETH, Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.geometry.shapes import (
    Holes,
    Part,
    Pockets,
    Pose,
    RingGroove,
    Shape,
    Slots,
    Turned,
    closed,
    ring,
    stepped,
)
from clutchwork.mechanics.materials import STEEL


def parts(p: Eccentric, at: Layout, turn: float = 0.0) -> tuple[Part, ...]:
    """The driving half has turned by `turn` against the driven one."""

    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    e, rows, d = p.track.eccentricity, p.track.rows, p.balls.diameter
    lift = -2 * float(at.profile.climbed(e * abs(sin(turn / 2))).down)
    # A cage is centred between its two grooves, and turns half as far as they do.
    cages = [
        Pose((e * cos(turn / 2), 0.0, row * at.second_row + (row + 0.5) * lift), turn / 2 + row * pi)
        for row in range(rows)
    ]
    pockets = Holes(d + 2 * POCKET_PLAY, p.track.mean_radius, (-d, d), p.balls.count, pi / 2)
    balls = [Pose((cage.shift[0] + x, y, cage.shift[2]), cage.turn) for cage in cages for x, y in pockets.centres]
    radii = p.track.mean_radius - at.cage[0], p.track.mean_radius + at.cage[0]
    thread, nut = f"thread {thread_name(2 * at.sleeve)}", (at.nuts[1] - at.nuts[0]) / 2
    teeth = (
        f"{TEETH} equally spaced teeth with parallel sides, {at.tooth_width - 2 * SPLINE_PLAY:g} h9 wide, the first at "
        f"the top. Between them the rim is Ø{2 * at.rim:g}."
    )
    lugs = (
        f"{LUGS} equally spaced lugs with parallel sides, {at.lug_width - 2 * SPLINE_PLAY:g} h9 wide, the first "
        "45° from "
        f"the top. Between them the bore is Ø{2 * (at.sleeve + RUNNING_CLEARANCE):g} H7."
    )
    found = [
        Part("driving", _driving(p, at), *made_of(p.driving.material), "#4f81bd",
             f"driving half; {p.driving.description}; {thread}; {LUGS} slots for the pressure disc",
             callouts=threads(at.sleeve)).moved(turn),
        Part("driven", _driven(p, at), *made_of(p.driven.material), "#e08a3c",
             f"driven half; {p.driven.description}; {TEETH} splines, {at.tooth_width:g} wide"),
        Part("middle_disc", _middle(p, at), *made_of(p.discs.material), "#5fa55a",
             "middle disc; its teeth slide in the driven half", notes=(teeth,)).moved(0, lift),
        Part("pressure_disc", _pressure(p, at), *made_of(p.discs.material), "#3f9c9c",
             "pressure disc; its lugs slide in the driving half", notes=(lugs,)).moved(turn, rows * lift),
        ball_part(p, d, p.balls.material, tuple(balls)),
        Part("cage", ring(radii, (-at.cage[1], at.cage[1]), pockets), *BRONZE, "#c9a227",
             f"flat cage, {2 * at.cage[1]:g} thick, with {p.balls.count} holes", tuple(cages)),
        Part("bush", ring((at.sleeve + RUNNING_CLEARANCE, at.bush), at.middle), *BRONZE, "#a8861a",
             f"plain bush, {2 * at.sleeve:g} × {2 * at.bush:g} × {at.middle[1] - at.middle[0]:.4g}",
             bought=True).moved(0, lift),
        at.pack.part(p, at.pressure[1], rows * lift).moved(turn),
        Part("adjusting_nut", slotted_nut((at.sleeve, at.nut_radius), (at.nuts[0], at.nuts[0] + nut), 2 * at.wall),
             *PLAIN_STEEL, "#8064a2", f"slotted nut and lock nut, {thread}", (Pose(), Pose((0, 0, nut))),
             callouts=threads(at.sleeve)).moved(turn),
    ]  # fmt: skip
    if rows == 1:
        heights = at.middle[1], at.pressure[0]
        size = f"{2 * at.bearing[0]:g} × {2 * at.bearing[1]:g} × {heights[1] - heights[0]:.3g}"
        text = f"room for a needle thrust bearing and its washers, {size}"
        bearing = Part(
            "thrust_bearing", ring(at.bearing, heights), "bearing steel", STEEL["density"], "#404040", text, bought=True
        )
        found.append(bearing.moved(0, lift))
    return tuple(found)


def _groove(p: Eccentric, at: Layout, row: int, down: int) -> RingGroove:
    offset = p.track.eccentricity * (1, -1)[row]
    return RingGroove(at.profile, p.track.mean_radius, offset, row * at.second_row, down, p.groove.gap / 2)


def _driving(p: Eccentric, at: Layout) -> Shape:
    back, bore = at.flange[0], p.driving.bore / 2
    outline = stepped((at.rim, *at.flange), (at.sleeve, at.flange[1], at.end), (bore, at.end, back))
    slots = Slots(at.lug_width, (at.lug_root, at.sleeve + 1), (at.pressure[0] - 1, at.end + 1), LUGS, FIRST_LUG)
    return Turned(outline, (p.driving.keyway((back, at.end)), slots), face_grooves=(_groove(p, at, 0, -1),))


def _driven(p: Eccentric, at: Layout) -> Shape:
    """The drum is relieved behind its splines, so that a slotting tool can run out."""
    start, splined = at.driven_key[0], at.flange[1] - 1
    outline = stepped(
        (p.driven.radius, start, at.web[0]),
        (at.drum[1], at.web[0], at.drum_end),
        (at.rim + 0.5, at.drum_end, splined),
        (at.drum[0], splined, at.web[1]),
        (p.driven.bore / 2, at.web[1], start),
    )
    splines = Slots(at.tooth_width, (0.9 * at.rim, at.tooth_tip + 0.3), (splined - 0.5, at.drum_end + 1), TEETH)
    return Turned(outline, (p.driven.keyway((start, at.web[1])), splines))


def _between_teeth(half_width: float, root: float, beyond: float, count: int, first: float = 0.0) -> Pockets:
    """The gap from one straight-sided tooth to the next, between two radii."""

    def at(radius: float, tooth: int) -> tuple[float, float]:
        along, across, angle = sqrt(radius**2 - half_width**2), half_width * (1, -1)[tooth], first + tooth * pitch
        return along * cos(angle) - across * sin(angle), along * sin(angle) + across * cos(angle)

    pitch = 2 * pi / count
    middle = cos(first + pitch / 2), sin(first + pitch / 2)
    arcs = [(at(radius, 0), (radius * middle[0], radius * middle[1]), at(radius, 1)) for radius in (root, beyond)]
    return Pockets(closed(arcs[0], arcs[1][::-1]), (-1e4, 1e4), count)


def _middle(p: Eccentric, at: Layout) -> Shape:
    gaps = _between_teeth(at.tooth_width / 2 - SPLINE_PLAY, at.rim, at.tooth_tip + 1, TEETH)
    grooves = _groove(p, at, 0, 1), _groove(p, at, 1, -1)
    outline = stepped((at.tooth_tip - 0.3, *at.middle), (at.bush, *at.middle[::-1]))
    return Turned(outline, (gaps,), face_grooves=grooves[: p.track.rows])


def _pressure(p: Eccentric, at: Layout) -> Shape:
    bore, tip = at.sleeve + RUNNING_CLEARANCE, hypot(at.lug_root + 0.3, at.lug_width / 2)
    gaps = _between_teeth(at.lug_width / 2 - SPLINE_PLAY, bore, tip - 0.5, LUGS, FIRST_LUG)
    outline = stepped((at.rim, *at.pressure), (tip, *at.pressure[::-1]))
    return Turned(outline, (gaps,), face_grooves=(_groove(p, at, 1, 1),)[: p.track.rows - 1])
