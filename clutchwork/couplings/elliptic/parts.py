"""An elliptic clutch's parts: what they are made of, what their drawings say, and their places as the halves turn."""

from dataclasses import replace
from math import acos, pi, sqrt, tan

from clutchwork.core.arrays import Vector
from clutchwork.couplings.common.bushes import bush_part, stock_bush_part
from clutchwork.couplings.common.parts import PLAIN_STEEL, RUNNING_CLEARANCE, ball_part
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_part
from clutchwork.couplings.elliptic import shapes
from clutchwork.couplings.elliptic.bearings import Bearings
from clutchwork.couplings.elliptic.kinematics import STATIONS
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.sections import Cone
from clutchwork.couplings.elliptic.station import Station
from clutchwork.geometry.parts import InnerThread, OuterThread, Part, Pose
from clutchwork.geometry.shapes import ring

CONE_TOLERANCE = 0.05  # mm, ± of its largest diameter


def parts(p: Elliptic, layout: Layout, thrust: float, turn: float = 0.0) -> tuple[Part, ...]:
    """`thrust` is the largest on the bearing. The driving half has turned by `turn` against the driven one."""
    cycle = layout.cycle
    bearings = layout.bearings
    inner = cycle.inner.radius_at(turn)
    outer = cycle.outer.radius_at(turn)
    lift = (float(cycle.half_spacing[0]) - (outer - inner) / 2) * tan(cycle.angles.cone)
    turning = (
        _driving(p, layout),
        ball_part(p, p.balls.diameter, p.balls.material, _at_each_station((inner, 0, 0), (outer, 0, 0))),
        _cones(p, layout, orbit=(inner + outer) / 2, lift=lift),
        layout.pack.part(p, foot=layout.cam.spring_foot, lift=lift, radius=p.track.mean_radius, count=STATIONS),
        _sleeves(p, layout.cam),
        _adjusting_nuts(p, layout.cam),
        bearings.nuts.part("hub_nut", bearings.nuts_span.start, colour="#6b5b95"),
        _collar(bearings),
        _shim(bearings),
        *layout.driving.end.parts,
    )
    standing = _bush(bearings), thrust_bearing_part(bearings.thrust_bearing, bearings.shim.end, thrust)
    return _driven(p, layout), *(part.moved(turn) for part in turning), *standing


def _at_each_station(*places: Vector) -> tuple[Pose, ...]:
    """The places are those at the first station, which is on the x axis."""
    return tuple(Pose(place, station) for station in (0, pi) for place in places)


def _driven(p: Elliptic, layout: Layout) -> Part:
    screws = layout.driven.screws
    return Part(
        name="driven",
        shape=shapes.driven_shape(layout),
        cut_away=_cut_for_the_track(p, layout),
        material=p.driven.material,
        density=p.material(p.driven.material).density,
        colour="#e08a3c",
        description=(
            f"driven half; {screws.count} holes M{screws.diameter:g} on a circle of {2 * screws.circle:g} "
            "for a sprocket or pulley"
        ),
        callouts=((layout.driven.spigot, "Ø<> h7"),),
    )


def _cut_for_the_track(p: Elliptic, layout: Layout) -> float:
    """Between the two ellipses, less the walls' corners of about (1 − π/4)·r² each."""
    track = p.track
    r = layout.sections.ball_radius
    across = 2 * track.mean_radius
    area = pi * ((across - track.semi_minor) * (across - track.semi_major) - track.semi_major * track.semi_minor)
    return area * (r + layout.driven.face) - 2 * pi * across * (1 - pi / 4) * r**2


def _driving(p: Elliptic, layout: Layout) -> Part:
    cam = layout.cam
    window_length = 2 * (cam.window_half_length + cam.window_half_width)
    windows = (
        "Two windows for the cones, through the floors of the cam bores and in line with the grooves: "
        f"{2 * cam.window_half_width:.4g} H8 wide and {window_length:.4g} long, with round ends, "
        f"centred on R{p.track.mean_radius:g}."
    )
    tapping = f"Full thread {cam.back - cam.thread_start:.3g} deep in the cam bores."
    bearings = layout.bearings
    thread = bearings.nuts.thread
    description = f"driving half; thread {thread.name}; two cam bores, thread {cam.thread.name}"
    half = layout.driving.end.half(p, shapes.driving_shape(p, layout), "#4f81bd", description)
    journal_class = "h6" if bearings.stock_bush is None else bearings.stock_bush.journal_class
    return replace(
        half,
        callouts=(*half.callouts, (bearings.journal, f"Ø<> {journal_class}")),
        notes=(windows, tapping, *half.notes),
        outer_thread=OuterThread(thread, thread.size / 2, bearings.thread_span),
        cut_away=_cut_from_the_flange(layout),
    )


def _cut_from_the_flange(layout: Layout) -> float:
    """Two segments of r²·acos(w/r) − w·√(r² − w²) beside the bar, and the cam bores."""
    driving = layout.driving
    cam = layout.cam
    r = driving.rim
    w = min(driving.bar_half_width, r)
    segment = r**2 * acos(w / r) - w * sqrt(r**2 - w**2)
    bore = pi * cam.thread.nut_core**2 / 4 * (cam.back - cam.floor)
    return 2 * segment * (driving.back - driving.disc.end) + STATIONS * bore


def _cones(p: Elliptic, layout: Layout, orbit: float, lift: float) -> Part:
    kind = "cone" if layout.cone.track_radius is None else "wedge"
    return Part(
        name="cone",
        shape=shapes.cone_shape(layout),
        material=p.cam.material,
        density=p.material(p.cam.material).density,
        colour="#5fa55a",
        description=f"{kind} of {p.cam.cone_angle:g}° with two flats, {layout.cone.width:g} apart",
        poses=_at_each_station((orbit, 0, lift)),
        callouts=((layout.cone.largest, f"Ø<> ±{CONE_TOLERANCE:g}"),),
        notes=(_flank_note(p, layout.cone),),
        fillet_room=layout.cam.neck - layout.cam.floor,
    )


def _flank_note(p: Elliptic, cone: Cone) -> str:
    angle = f"at {p.cam.cone_angle:g}° ± 0.2° from the face"
    if cone.track_radius is None:
        return f"The cone, {angle}, bears on the balls: Ra 0.4."
    return (
        f"Two straight ball tracks of R{cone.track_radius:g} ± {p.drawn_tolerances.groove_radius:g}, {angle}, midway "
        f"between the flats within 0.01: Ra 0.4. At the tip their bottoms are {2 * cone.tip:.2f} ± "
        f"{CONE_TOLERANCE:g} apart. Use a ball-nose cutter Ø{2 * cone.track_radius:g}."
    )


def _sleeves(p: Elliptic, cam: Station) -> Part:
    material, density = PLAIN_STEEL
    tapped = cam.spring_bore_end + 2 * cam.nut_thread.pitch, cam.sleeve_end
    return Part(
        name="spring_sleeve",
        shape=shapes.sleeve_shape(cam),
        material=material,
        density=density,
        colour="#93a1ad",
        description=f"spring sleeve; thread {cam.thread.name} outside; thread {cam.nut_thread.name} inside",
        poses=_at_each_station((p.track.mean_radius, 0, 0)),
        outer_thread=OuterThread(cam.thread, cam.bore, (cam.thread_start, cam.tube_start)),
        inner_thread=InnerThread(cam.nut_thread, tapped),
    )


def _adjusting_nuts(p: Elliptic, cam: Station) -> Part:
    material, density = PLAIN_STEEL
    thread = cam.nut_thread
    return Part(
        name="adjusting_nut",
        shape=shapes.adjusting_nut_shape(cam),
        material=material,
        density=density,
        colour="#8064a2",
        description=f"adjusting nut and lock nut, with holes for a pin spanner; thread {thread.name}",
        poses=_at_each_station((p.track.mean_radius, 0, 0), (p.track.mean_radius, 0, cam.nut_length)),
        outer_thread=OuterThread(thread, thread.size / 2, (cam.nuts_start, cam.nuts_start + cam.nut_length)),
    )


def _collar(bearings: Bearings) -> Part:
    spigot, _ = bearings.bearing_radii
    description = "thrust collar; it centres and backs the thrust bearing"
    shape = shapes.collar_shape(bearings)
    return Part("thrust_collar", shape, *PLAIN_STEEL, "#5b6770", description, callouts=((spigot, "Ø<> h8"),))


def _shim(bearings: Bearings) -> Part:
    bore, _ = bearings.bearing_radii
    shape = ring(bearings.bearing_radii, bearings.shim)
    notes = ("Keep its faces parallel within 0.01, also when it is ground to fit.",)
    callouts = ((bore, "Ø<> E9"),)
    return Part("shim", shape, *PLAIN_STEEL, "#3f9c9c", "shim, ground at assembly", callouts=callouts, notes=notes)


def _bush(bearings: Bearings) -> Part:
    if bearings.stock_bush is not None:
        return stock_bush_part("bush", bearings.stock_bush, bearings.bush.start)
    shape = ring((bearings.journal + RUNNING_CLEARANCE, bearings.bore), bearings.bush)
    return bush_part("bush", shape, bearings.bore)
