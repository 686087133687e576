"""The loads and supports of the parts that are solved, at the critical positions of the slip cycle."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, inf, sin

import numpy as np

from clutchwork.core.arrays import Vector, as_vector
from clutchwork.core.loads import UP, Body, Contact, Face, Flat, LoadCase, Round, Zone, end_faces
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.slip_cycle import Position
from clutchwork.couplings.eccentric.contacts import Contacts, GroovedFace
from clutchwork.couplings.eccentric.layout import DRUM_CLEARANCE, TIP_CLEARANCE, Layout, Spline
from clutchwork.geometry.features import Span
from clutchwork.mechanics.springs import CoilSpring

# The elements' sizes.
_DRIVING_ELEMENT = 0.2  # of the track's mean radius
_DISC_ELEMENT = 0.22
_LARGEST_TUBE_ELEMENT = 4  # of the wall of the sleeve or the drum
_LUG_ELEMENT = 0.6  # of its width

_DISC_SPRING_SEAT = 0.3  # of its width, from its bore: a rule of our own

# Which way round the axis a flank's outward normal points.
_FORWARDS = 1
_BACKWARDS = -1

_Spread = list[tuple[Face, Vector]]


def bodies(contacts: Contacts, positions: Sequence[Position]) -> tuple[Body, ...]:
    discs = [_middle_disc(contacts, positions)]
    if contacts.pressure_face is not None:
        discs.append(_pressure_disc(contacts, contacts.pressure_face, positions))
    return _driving(contacts, positions), *discs, _driven(contacts)


def _driving(contacts: Contacts, positions: Sequence[Position]) -> Body:
    p = contacts.p
    layout = contacts.layout
    mean_radius = p.track.mean_radius
    journal = layout.sleeve.journal
    first, *_ = positions
    gauge = gauges.clamped_plate(
        force=float(contacts.spring_force[first.index]),  # a gauge is read in the first case
        count=None,
        load_radius=mean_radius,
        radii=(journal, layout.rim),
        thickness=layout.flange.length,
        material=contacts.driving_face.material,
        clamp="the sleeve",
        radius=(journal + mean_radius - layout.profile.reach) / 2,  # midway between the sleeve and the groove
        height=layout.flange.start,
    )
    sleeve_wall = journal - p.driving.bore / 2
    return layout.driving_end.body(
        p,
        supports=layout.driving_end.faces,
        cases=(_driving_case(contacts, position) for position in positions),
        element_size=min(_DRIVING_ELEMENT * mean_radius, _LARGEST_TUBE_ELEMENT * sleeve_wall),
        gauge=gauge,
    )


def _driving_case(contacts: Contacts, position: Position) -> LoadCase:
    """The balls load the flange. The discs, the spring's nuts and the second row's torque load the sleeve."""
    layout = contacts.layout
    case = _balls_case(contacts, [contacts.driving_face], position)
    spread = _discs_on_sleeve(layout, balls=(*case.contacts, *case.pushes))
    spring_force = float(contacts.spring_force[position.index])
    spread.append((Round(layout.sleeve.crests, layout.nuts), (0.0, 0.0, spring_force)))
    if contacts.p.track.rows == 2:
        slots = _slot_flanks(layout.lugs, radii=(0, inf), heights=layout.pressure_disc, facing=_FORWARDS)
        torque_of_a_row = contacts.p.load.impact * float(contacts.slip_cycle.torque[position.index]) / 2
        on_slots = _torque_on(slots, torque_of_a_row, lever=(layout.lug_tip + layout.sleeve.journal) / 2)
        # One place has no lug, so their forces leave a side force. The disc's bore hands that back.
        back = as_vector(-np.sum([force for _, force in on_slots], axis=0))
        spread += [*on_slots, (Round(layout.sleeve.journal, layout.pressure_disc), back)]
    return replace(case, spread=tuple(spread))


def _discs_on_sleeve(layout: Layout, balls: Sequence[Contact]) -> _Spread:
    """The discs hand the balls' side force S and tilting moment M back to the sleeve, so the shaft gets only torque.

    The sleeve is a beam on two supports, at the heights z₁ and z₂ of the discs. With k along the axis, the upper
    disc gives it S₂ = (k × M + z₁·S)/(z₂ − z₁), and the lower −S − S₂.
    """
    forces = np.array([ball.force * np.add(ball.direction, ball.drag) for ball in balls])
    moment = np.cross([ball.point for ball in balls], forces).sum(axis=0)
    side_force = forces.sum(axis=0) * [1, 1, 0]
    low = layout.bush.middle
    high = layout.pressure_disc.middle
    upper = (np.cross(UP, moment) + low * side_force) / (high - low)
    return [
        (Round(layout.sleeve.journal, layout.bush), as_vector(-side_force - upper)),
        (Round(layout.sleeve.journal, layout.pressure_disc), as_vector(upper)),
    ]


def _middle_disc(contacts: Contacts, positions: Sequence[Position]) -> Body:
    p = contacts.p
    layout = contacts.layout
    heights = layout.middle_disc
    teeth = _tooth_flanks(layout.teeth, radii=(layout.rim, inf), heights=heights)
    thrust: Sequence[Face]
    if layout.thrust_bearing is None:
        thrust = end_faces(heights, layout.rim)
    else:
        thrust = [
            Flat(UP, offset=heights.end, radii=(layout.thrust_bearing.bore / 2, layout.thrust_bearing.outside / 2))
        ]
    return Body(
        name="middle_disc",
        material=p.material(p.discs.material),
        supports=(Round(layout.bush_seat, layout.bush), *teeth, *thrust),
        cases=tuple(_balls_case(contacts, contacts.middle_faces, position) for position in positions),
        element_size=_DISC_ELEMENT * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
    )


def _pressure_disc(contacts: Contacts, face: GroovedFace, positions: Sequence[Position]) -> Body:
    p = contacts.p
    layout = contacts.layout
    heights = layout.pressure_disc
    bore = layout.running_bore
    lugs = _tooth_flanks(layout.lugs, radii=(0, bore), heights=heights)
    return Body(
        name="pressure_disc",
        material=p.material(p.discs.material),
        supports=(Round(bore, heights), *lugs, _spring_seat(layout)),
        cases=tuple(_balls_case(contacts, [face], position) for position in positions),
        element_size=_DISC_ELEMENT * p.track.mean_radius,
        corner_distance=p.driving.corner_distance,
        refinements=(Zone(radii=(layout.lug_tip, bore), heights=heights, size=_LUG_ELEMENT * layout.lugs.width),),
    )


def _spring_seat(layout: Layout) -> Flat:
    """A coil bears on its ground end, and the first disc of a stack along its bore."""
    inner, outer = layout.pack.radii
    if not isinstance(layout.pack.spring, CoilSpring):
        outer = inner + _DISC_SPRING_SEAT * (outer - inner)
    return Flat(UP, offset=layout.pressure_disc.end, radii=(inner, outer))


def _driven(contacts: Contacts) -> Body:
    p = contacts.p
    layout = contacts.layout
    driven = layout.driven
    torque = p.load.impact * contacts.slip_cycle.trip_torque
    splines = _slot_flanks(layout.teeth, radii=(layout.rim, inf), heights=layout.middle_disc, facing=_BACKWARDS)
    middle_of_a_flank = (layout.rim + DRUM_CLEARANCE + layout.tooth_tip + TIP_CLEARANCE) / 2
    spread = _torque_on(splines, torque, lever=middle_of_a_flank)
    plain_drum = Span(driven.web.end, driven.splines_start)
    radii = driven.drum_bore, driven.drum_outside
    return driven.hub.body(
        p,
        supports=driven.hub.faces,
        cases=(LoadCase("largest torque", contacts=(), spread=tuple(spread), speed=p.load.spin),),
        element_size=_LARGEST_TUBE_ELEMENT * layout.wall,
        gauge=gauges.twisted_tube(torque=torque, radii=radii, height=plain_drum.middle),
    )


def _balls_case(contacts: Contacts, faces: Sequence[GroovedFace], position: Position) -> LoadCase:
    """The balls on these faces of one part. The faces are alike, so the first one's worst ball stands for all."""
    worst, *others = (ball for face in faces for ball in contacts.loaded(face, position.index))
    speed = contacts.p.load.spin
    if position.rated:
        return LoadCase(position.name, contacts=(worst,), speed=speed, pushes=tuple(others))
    return LoadCase(position.name, contacts=(), speed=speed, pushes=(worst, *others))


def _tooth_flanks(spline: Spline, *, radii: tuple[float, float], heights: Span) -> list[Flat]:
    """Both flanks of every tooth."""
    offset = spline.tooth_width / 2
    return [*_flanks(spline, offset, radii, heights, _FORWARDS), *_flanks(spline, offset, radii, heights, _BACKWARDS)]


def _slot_flanks(spline: Spline, *, radii: tuple[float, float], heights: Span, facing: int) -> list[Flat]:
    """One flank of every slot."""
    return _flanks(spline, -spline.width / 2, radii, heights, facing)


def _flanks(spline: Spline, offset: float, radii: tuple[float, float], heights: Span, facing: int) -> list[Flat]:
    """Each lies `offset` along its outward normal from the middle of its tooth or slot."""
    return [
        Flat(
            normal=(-facing * sin(angle), facing * cos(angle), 0),
            offset=offset,
            radii=radii,
            heights=heights,
            towards=(cos(angle), sin(angle), 0),
        )
        for angle in spline.angles
    ]


def _torque_on(flanks: Sequence[Flat], torque: float, lever: float) -> _Spread:
    """Each of n flanks is pressed with T/(n·lever)."""
    force = abs(torque) / (len(flanks) * lever)
    return [(flank, as_vector(-force * np.array(flank.normal))) for flank in flanks]
