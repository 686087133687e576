"""The loads and supports of the hub and of the output flange, each where its contacts are worst."""

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import DOWN, Body, Flat, LoadCase, Round, Zone
from clutchwork.couplings.common import gauges
from clutchwork.couplings.common.fasteners import tapped
from clutchwork.couplings.common.slip_cycle import BodyLoad, Position, critical_positions
from clutchwork.couplings.detent.contacts import Contacts

# The elements' sizes.
_ELEMENT = 0.22  # of the pitch radius
_LARGEST_SLEEVE_ELEMENT = 2  # of its wall
_ELEMENT_AT_THE_BALLS = 0.9  # of their radius


def bodies(contacts: Contacts, torque: Floats) -> tuple[Body, Body]:
    return _driving(contacts, torque), _driven(contacts, torque)


def _driving(contacts: Contacts, torque: Floats) -> Body:
    p = contacts.p
    layout = contacts.layout
    positions = critical_positions(contacts.hole_history, BodyLoad("largest torque", torque))
    wall = layout.sleeve.journal - p.driving.bore / 2
    return layout.end.body(
        p,
        supports=layout.end.faces,
        cases=(_driving_case(contacts, position) for position in positions),
        element_size=min(_ELEMENT * p.balls.pitch_radius, _LARGEST_SLEEVE_ELEMENT * wall),
        refinements=(Zone(layout.holes.radii, layout.flange, _ELEMENT_AT_THE_BALLS * p.balls.radius),),
    )


def _driving_case(contacts: Contacts, position: Position) -> LoadCase:
    """The spring stretches the sleeve between its nuts. The balls' friction in the holes adds to the bearing's."""
    layout = contacts.layout
    index = position.index
    spring = float(contacts.forces.ring[index])
    rubbing = contacts.p.friction * float(contacts.forces.holes[index])
    spread = (
        (Round(layout.sleeve.crests, layout.adjusting_nuts), (0.0, 0.0, spring)),
        (Round(layout.sleeve.crests, layout.bearing_thread), (0.0, 0.0, -spring - rubbing)),
    )
    hole = (contacts.hole(index),)
    rated, pushes = (hole, ()) if position.rated else ((), hole)
    return LoadCase(position.name, contacts=rated, pushes=pushes, spread=spread, speed=contacts.p.load.spin)


def _driven(contacts: Contacts, torque: Floats) -> Body:
    p = contacts.p
    layout = contacts.layout
    driven = layout.driven
    material = p.material(p.driven.material)
    positions = critical_positions(contacts.seat_history, BodyLoad("largest torque", torque))
    first, *_ = positions
    _, bearing_rim = layout.bearing_radii
    _, screw_depth = driven.screws.heights
    core = tapped(driven.screws).diameter / 2
    screws = (Round(core, (driven.flange, screw_depth), centre) for centre in driven.screws.centres)
    thrust_bearing = Flat(DOWN, offset=-driven.back, radii=(driven.bore, bearing_rim))
    gauge = None
    if driven.spigot < p.balls.pitch_radius:
        gauge = gauges.clamped_plate(
            force=float(contacts.forces.ring[first.index]),
            count=p.balls.count,
            load_radius=p.balls.pitch_radius,
            radii=(bearing_rim, driven.rim),
            thickness=p.driven.thickness,
            material=material,
            clamp="the thrust bearing",
            radius=driven.spigot + (driven.screws.circle - core - driven.spigot) / 2,
            height=driven.flange,
        )
    return Body(
        name="driven",
        material=material,
        supports=(Round(driven.bore, driven.bush), thrust_bearing, *screws),
        cases=tuple(_driven_case(contacts, position) for position in positions),
        element_size=_ELEMENT * p.balls.pitch_radius,
        corner_distance=p.driving.corner_distance,
        gauge=gauge,
    )


def _driven_case(contacts: Contacts, position: Position) -> LoadCase:
    seat = (contacts.seat(position.index),)
    rated, pushes = (seat, ()) if position.rated else ((), seat)
    return LoadCase(position.name, contacts=rated, pushes=pushes, speed=contacts.p.load.spin)
