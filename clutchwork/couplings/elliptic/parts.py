"""The shapes of an elliptic clutch's parts, and their places as the halves turn."""

from dataclasses import replace
from math import pi, tan

import numpy as np

from clutchwork.couplings.common.fasteners import slotted_nut, thread_name, threads
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.elliptic.layout import BLADE_PLAY, Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.statics import Run
from clutchwork.geometry.shapes import (
    Holes,
    Part,
    Pockets,
    Pose,
    RadialGrooves,
    Shape,
    Slots,
    Track,
    Turned,
    closed,
    ring,
    stepped,
)
from clutchwork.mechanics.materials import STEEL


def parts(p: Elliptic, at: Layout, turn: float = 0.0) -> tuple[Part, ...]:
    """The driving half has turned by `turn` against the driven one."""

    def made_of(name: str) -> tuple[str, float]:
        return name, p.material(name).density

    def at_stations(*places: tuple[float, float]) -> tuple[Pose, ...]:
        return tuple(Pose((radius, 0.0, height), station) for station in (0, pi) for radius, height in places)

    cycle, radius = at.sections.cycle, p.track.mean_radius
    inner, outer = (float(Run.along(run.path, np.array([turn]), 1).radius[0]) for run in cycle.runs)
    lift = (float(cycle.half_spacing[0]) - (outer - inner) / 2) * tan(cycle.cone_angle)
    nut, plug = (at.nuts[1] - at.nuts[0]) / 2, (at.plugs[1] - at.plugs[0]) / 2
    thread, bore_thread = f"thread {thread_name(2 * at.thread)}", f"thread {thread_name(2 * at.cam_bore)}"
    plug_callout = (at.spring_bore, f"M{2 * at.spring_bore + 1:g} × 1, core Ø<>")
    plug_thread, half = f"thread M{2 * at.spring_bore + 1:g} × 1", at.cone.width / 2 + BLADE_PLAY
    windows = (
        "Two windows for the cones, through the floors of the cam bores and in line with the grooves: "
        f"{2 * half:.4g} H8 "
        f"wide and {2 * (at.window + half):.4g} long, with round ends, centred on R{radius:g}."
    )
    bearing = f"{2 * at.thread:g} × {2 * at.bearing:g} × {at.back - at.nuts[1]:g}"
    turning = (
        Part("driving", _driving(p, at), *made_of(p.driving.material), "#4f81bd",
             f"driving half; {p.driving.description}; {thread}; two cam bores, {bore_thread}",
             callouts=threads(at.thread), notes=(windows,)),
        ball_part(p, p.balls.diameter, p.balls.material, at_stations((inner, 0), (outer, 0))),
        Part("cone", cone_shape(at), *made_of(p.cam.material), "#5fa55a",
             f"cone of {p.cam.cone_angle:g}° with two flats, {at.cone.width:g} apart",
             at_stations(((inner + outer) / 2, lift)),
             notes=(f"The cone, at {p.cam.cone_angle:g}° ± 0.2° from the face, bears on the balls: Ra 0.4.",)),
        at.pack.part(p, at.head_heights[1], lift, radius, 2),
        Part("spring_sleeve", _sleeve(at), *PLAIN_STEEL, "#93a1ad",
             f"spring sleeve; {bore_thread} outside; {plug_thread} inside", at_stations((radius, 0)),
             callouts=(*threads(at.cam_bore), plug_callout),
             notes=(f"The outer thread is {at.flange[1] - at.cam_floor:.3g} long from the left end, and the inner one "
                    f"{at.sleeve_end - at.plugs[0] + at.pack.largest_preload - at.pack.preload:.0f} from the right.",)),
        Part("adjusting_nut", _plug(at, plug), *PLAIN_STEEL, "#8064a2",
             f"adjusting nut and lock nut, with holes for a pin spanner; {plug_thread}",
             at_stations((radius, 0), (radius, plug)), callouts=(plug_callout,)),
        Part("hub_nut", slotted_nut((at.thread, at.bearing), (at.nuts[0], at.nuts[0] + nut), 2 * at.wall), *PLAIN_STEEL,
             "#6b5b95", f"slotted nut and lock nut, {thread}", (Pose(), Pose((0, 0, nut))),
             callouts=threads(at.thread)),
    )  # fmt: skip
    return (
        Part("driven", _driven(p, at), *made_of(p.driven.material), "#e08a3c",
             f"driven half; {at.screws.count} holes M{at.screws.diameter:g} on a circle of {2 * at.screws.circle:g} "
             "for a sprocket or pulley"),
        *(part.moved(turn) for part in turning),
        Part("bush", ring((at.journal + RUNNING_CLEARANCE, at.bush), (at.back + 0.5, at.sections.top)), *BRONZE,
             "#c9a227", f"plain bush, {2 * at.journal:g} × {2 * at.bush:g} × {at.sections.top - at.back - 0.5:.3g}",
             bought=True),
        Part("thrust_bearing", ring((at.thread, at.bearing), (at.nuts[1], at.back)), "bearing steel", STEEL["density"],
             "#404040", f"room for a needle thrust bearing and its washers, {bearing}", bought=True),
    )  # fmt: skip


def _driven(p: Elliptic, at: Layout) -> Shape:
    s = at.sections
    inner, outer = (run.path for run in s.cycle.runs)
    track = Track(inner, outer, s.outline, s.radius, s.cycle.wall_angle, 0, -1, -s.top)
    return replace(ring((at.bush, at.rim), (at.back, s.top), at.screws), face_grooves=(track,))


def _driving(p: Elliptic, at: Layout) -> Shape:
    (face, top), start, radius = at.flange, at.nuts[0], p.track.mean_radius
    outline = stepped(
        (at.thread, start, at.back),
        (at.journal, at.back, face),
        (at.flange_rim, face, top),
        (p.driving.bore / 2, top, start),
    )
    half = at.cone.width / 2 + BLADE_PLAY
    ends = [
        tuple((radius + way * (at.window + reach), way * y) for reach, y in ((0, -half), (half, 0), (0, half)))
        for way in (1, -1)
    ]
    cuts = (
        Holes(2 * at.cam_bore, radius, (at.cam_floor, top + 1), 2, callout=thread_name(2 * at.cam_bore)),
        Pockets(closed(*ends), (face - 1, at.cam_floor + 1), 2),
        p.driving.keyway((start, top)),
    )
    return Turned(outline, cuts, face_grooves=(RadialGrooves(at.sections.slot, at.slots, 0, 1, face, 2),))


def cone_shape(at: Layout) -> Turned:
    """About its own axis. The flats run from the tip up to the head."""
    cone, (neck, top) = at.cone, at.head_heights
    low, high = cone.height(cone.tip), cone.height(cone.largest)
    outline = [(0.0, low), (cone.tip, low), (cone.largest, high)]
    outline += [(cone.largest, neck), (at.head, neck)] if at.head > cone.largest + 0.01 else []
    flats = Slots(4 * at.head, (cone.width / 2, 2 * at.head), (low - 1, neck), 2, pi / 2)
    return Turned((*outline, (outline[-1][0], top), (0.0, top)), (flats,))


def _sleeve(at: Layout) -> Shape:
    room, step = at.head_room
    inside = stepped((at.spring_bore, at.sleeve_end, at.cam_floor))
    if room > at.spring_bore + 0.01:
        inside = stepped((at.spring_bore, at.sleeve_end, step), (room, step, at.cam_floor))
    return Turned((*stepped((at.cam_bore, at.cam_floor, at.sleeve_end)), *inside))


def _plug(at: Layout, length: float) -> Shape:
    start, radius = at.plugs[0], at.spring_bore
    holes = Holes(0.25 * radius, 0.5 * radius, (start + 0.4 * length, start + length + 1), 2)
    return ring((0.0, radius), (start, start + length), holes)
