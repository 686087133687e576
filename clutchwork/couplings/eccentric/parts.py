"""An eccentric clutch's parts: what they are made of, what their drawings say, and their places as the halves turn."""

from dataclasses import replace
from math import ceil, cos, degrees, pi, sin

from clutchwork.couplings.common.bushes import bush_part
from clutchwork.couplings.common.parts import BRONZE, PLAIN_STEEL, SPLINE_POSITION, ball_part
from clutchwork.couplings.common.thrust_bearings import thrust_bearing_part
from clutchwork.couplings.eccentric import shapes
from clutchwork.couplings.eccentric.cage import POCKET_PLAY
from clutchwork.couplings.eccentric.layout import Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.geometry.features import Holes
from clutchwork.geometry.parts import OuterThread, Part, Pose
from clutchwork.geometry.shapes import ring

_SEAT_PLAY = 0.1  # mm on the radius, between the spring's seat and the sleeve


def parts(p: Eccentric, layout: Layout, turn: float = 0.0) -> tuple[Part, ...]:
    """The driving half has turned by `turn` against the driven one."""
    touch = layout.profile.climbed(p.track.eccentricity * abs(sin(turn / 2)))
    lift = -2 * float(touch.down)  # by one row
    travel = p.track.rows * lift
    cages = _cage_poses(p, layout, turn, lift)
    pack = layout.pack
    on_the_sleeve = (
        pack.part(p, foot=layout.pressure_disc.end, lift=travel),
        layout.sleeve.nuts.part("adjusting_nut", layout.nuts.start, colour="#8064a2"),
        _spring_seat(layout),
        *layout.driving_end.parts,
    )
    found = [
        _driving(p, layout).moved(turn=turn),
        _driven(p, layout),
        _middle_disc(p, layout).moved(lift=lift),
        _pressure_disc(p, layout).moved(turn=turn, lift=travel),
        _balls(p, cages),
        _cages(p, layout, cages),
        _bush(layout).moved(lift=lift),
        *(part.moved(turn=turn) for part in on_the_sleeve),
        _cover(layout),
        *layout.driven.hub.parts,
    ]
    if layout.thrust_bearing is not None:
        bearing = thrust_bearing_part(layout.thrust_bearing, layout.middle_disc.end, pack.force(pack.deflection))
        found.append(bearing.moved(lift=lift))
    return tuple(found)


def _driving(p: Eccentric, layout: Layout) -> Part:
    sleeve = layout.sleeve
    description = f"driving half; thread {sleeve.thread.name}; {layout.lugs.count} slots for the pressure disc"
    half = layout.driving_end.half(p, shapes.driving_shape(p, layout), "#4f81bd", description)
    return replace(half, outer_thread=OuterThread(sleeve.thread, sleeve.crests, layout.thread))


def _driven(p: Eccentric, layout: Layout) -> Part:
    description = f"driven half; {layout.teeth.count} splines, {layout.teeth.width:g} wide"
    return layout.driven.hub.half(p, shapes.driven_shape(layout), "#e08a3c", description)


def _middle_disc(p: Eccentric, layout: Layout) -> Part:
    teeth = layout.teeth
    return Part(
        name="middle_disc",
        shape=shapes.middle_disc_shape(p, layout),
        material=p.discs.material,
        density=p.material(p.discs.material).density,
        colour="#5fa55a",
        description="middle disc; its teeth slide in the driven half",
        notes=(
            f"{teeth.count} equally spaced teeth with parallel sides, {teeth.tooth_width:g} h9 wide, the first at the "
            f"top, each within {SPLINE_POSITION:g} of its true place to A. Between them the rim is "
            f"Ø{2 * layout.rim:g} h11.",
        ),
    )


def _pressure_disc(p: Eccentric, layout: Layout) -> Part:
    lugs = layout.lugs
    datum = layout.rim if layout.thrust_bearing is None else layout.thrust_bearing.bore / 2
    angles = ", ".join(f"{degrees(angle):g}°" for angle in lugs.angles)
    return Part(
        name="pressure_disc",
        shape=shapes.pressure_disc_shape(p, layout),
        material=p.discs.material,
        density=p.material(p.discs.material).density,
        colour="#3f9c9c",
        description="pressure disc; its lugs slide in the driving half",
        notes=(
            f"{lugs.count} lugs with parallel sides, {lugs.tooth_width:g} h9 wide, at {angles} anticlockwise from the "
            f"top as seen from the right, each within {SPLINE_POSITION:g} of its true place to A.",
            f"Between them the bore is Ø{2 * layout.running_bore:g} H7, with Ra 0.8 and a runout of "
            f"{p.drawn_tolerances.runout:g} to A. It guides the disc.",
        ),
        callouts=((datum, "Ø<> h8"),),
    )


def _cage_poses(p: Eccentric, layout: Layout, turn: float, lift: float) -> tuple[Pose, ...]:
    """A cage is centred between its two grooves, and turns half as far as they do."""
    off_axis = p.track.eccentricity * cos(turn / 2)
    return tuple(
        Pose(shift=(off_axis, 0.0, row * layout.second_row + (row + 0.5) * lift), turn=turn / 2 + row * pi)
        for row in range(p.track.rows)
    )


def _pockets(p: Eccentric) -> Holes:
    """A cage's holes. The first lies on the line of the offset."""
    ball = p.balls.diameter
    return Holes(
        diameter=ball + 2 * POCKET_PLAY,
        circle=p.track.mean_radius,
        heights=(-ball, ball),
        count=p.balls.count,
        turn=pi / 2,
        callout=f"Ø{ball + 2 * POCKET_PLAY:g} H11",
    )


def _balls(p: Eccentric, cages: tuple[Pose, ...]) -> Part:
    centres = _pockets(p).centres
    poses: list[Pose] = []
    for cage in cages:
        off_axis, _, height = cage.shift
        poses += (Pose(shift=(off_axis + x, y, height), turn=cage.turn) for x, y in centres)
    return ball_part(p, p.balls.diameter, p.balls.material, tuple(poses))


def _cages(p: Eccentric, layout: Layout, poses: tuple[Pose, ...]) -> Part:
    cage = layout.cage
    material, density = BRONZE
    radii = p.track.mean_radius - cage.half_width, p.track.mean_radius + cage.half_width
    return Part(
        name="cage",
        shape=ring(radii, (-cage.half_thickness, cage.half_thickness), _pockets(p)),
        material=material,
        density=density,
        colour="#c9a227",
        description=f"flat cage, {2 * cage.half_thickness:g} thick, with {p.balls.count} holes",
        poses=poses,
    )


def _bush(layout: Layout) -> Part:
    """A stock bush has so much clearance that the disc would give way sideways, and the trip torque fall."""
    return bush_part("bush", ring((layout.running_bore, layout.bush_seat), layout.bush), layout.bush_seat)


def seat_radii(layout: Layout) -> tuple[float, float]:
    _, spring_radius = layout.pack.radii
    return layout.sleeve.journal + _SEAT_PLAY, ceil(2 * max(spring_radius, layout.sleeve.nuts.face_radius)) / 2


def _spring_seat(layout: Layout) -> Part:
    shape = ring(seat_radii(layout), layout.spring_seat)
    return Part("spring_seat", shape, *PLAIN_STEEL, "#5b6770", "washer between the spring and its nut")


def _cover(layout: Layout) -> Part:
    callouts = ((layout.driven.drum_outside, "Ø<> R7"),)
    description = "cover, pressed on the drum"
    return Part("cover", shapes.cover_shape(layout), *PLAIN_STEEL, "#93a1ad", description, callouts=callouts)
