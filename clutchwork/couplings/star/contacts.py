"""The strip's three lines of contact at one position: on the strip itself, and as loads on the halves."""

from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.loads import LineContact, Moment
from clutchwork.core.material import Material
from clutchwork.couplings.common import slip_cycle
from clutchwork.couplings.common.contacts import Cylinder, line_contact, line_pressures, other_elements
from clutchwork.couplings.common.slip_cycle import BodyLoad, History, SlipCycle, critical_positions
from clutchwork.couplings.star.climb import AT_REST
from clutchwork.couplings.star.layout import Layout
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.statics import Cycle, State, UnitLoad

LINES = (UnitLoad.NORMAL, UnitLoad.TRAILING, UnitLoad.LEADING)
"""Each line of contact is known by the unit load that presses on it."""

_MIDDLE_OF_THE_EDGE = 0.45  # of its length from either end; it stands for a whole patch on an edge too short for one


@dataclass(frozen=True)
class Position:
    """Number `index` of the cycle. The contacts of the `rated` lines are checked there."""

    name: str
    index: int
    rated: tuple[UnitLoad, ...]
    sliding: bool = True


SEATED = Position("seated", AT_REST, rated=(UnitLoad.NORMAL,), sliding=False)


@dataclass(frozen=True, kw_only=True)
class _Touch:
    """One line of contact as the strip sees it: a `half` presses at `point` in `direction`, on a bend of `radius`."""

    name: str
    site: str
    half: str
    half_material: Material
    force: float
    point: complex
    direction: complex
    radius: float
    gap_curvature: float
    drag: complex


@dataclass(frozen=True)
class Contacts:
    """`seated` is the state without friction, whose first position is the coupling at rest."""

    p: Star
    layout: Layout
    cycle: Cycle
    slipping: State
    seated: State

    @classmethod
    def of(cls, p: Star, layout: Layout, cycle: Cycle) -> "Contacts":
        return cls(p, layout, cycle, slipping=cycle.state(p.friction), seated=cycle.state(friction=0))

    def state(self, where: Position) -> State:
        return self.slipping if where.sliding else self.seated

    @cached_property
    def tip_curvatures(self) -> Floats:
        """The curvature of the gap under a tip, over the cycle."""
        return 1 / self.layout.strip.tip_radius + self.layout.recess.at(self.cycle.climb.stations).curvature

    def on_strip(self, where: Position, line: UnitLoad, force: float | None = None) -> LineContact:
        """The contact on the strip itself. It has the beam's force, unless another is given."""
        touch = self._touch(where, line)
        half = Cylinder(touch.half, touch.radius, self.layout.strip.width, touch.half_material)
        return line_contact(
            "spring",
            touch.name,
            site=touch.site,
            cylinder=half,
            material=self.p.material(self.p.star.material),
            gap_curvature=touch.gap_curvature,
            force=touch.force if force is None else force,
            centre=touch.point - touch.radius * touch.direction,
            direction=touch.direction,
            drag=touch.drag,
            moment=self._moment(where, line),
        )

    def on_half(self, where: Position, line: UnitLoad) -> LineContact:
        """The strip is a roller there, and presses at every lobe."""
        strip = self.layout.strip
        touch = self._touch(where, line)
        point = touch.point
        normal = -touch.direction
        if line == UnitLoad.NORMAL:
            wall = self.layout.recess.at(self.cycle.climb.stations[where.index])
            point = complex(wall.point)
            normal = complex(wall.normal)
        return line_contact(
            touch.half,
            touch.name,
            site=touch.site,
            cylinder=Cylinder("spring", touch.radius, strip.width, self.p.material(self.p.star.material)),
            material=touch.half_material,
            gap_curvature=touch.gap_curvature,
            force=touch.force,
            centre=point - touch.radius * normal,
            direction=normal,
            drag=touch.drag / touch.direction * normal,
            others=other_elements(strip.lobes, load_sharing=1.0),
            moment=self._moment(where, line),
        )

    def _moment(self, where: Position, line: UnitLoad) -> Moment | None:
        """At rest there is no friction, so that lies on no history."""
        history = self.tip if line == UnitLoad.NORMAL else self.root
        return Moment(history.name, float(history.angle[where.index])) if where.sliding else None

    def _touch(self, where: Position, line: UnitLoad) -> _Touch:
        return self._at_tip(where) if line == UnitLoad.NORMAL else self._at_root(where, line)

    def _at_tip(self, where: Position) -> _Touch:
        p = self.p
        loads = self.state(where).loads[where.index]
        directions = self.cycle.directions[where.index]
        edge_start, _ = self.layout.recess.edge
        place = "in its recess" if abs(self.cycle.climb.stations[where.index]) < edge_start else "on the edge"
        return _Touch(
            name=f"tip {place}, {where.name}",
            site=f"tip {place}",
            half="outer",
            half_material=p.material(p.outer.material),
            force=float(loads[UnitLoad.NORMAL]),
            point=self.cycle.points[where.index, UnitLoad.NORMAL],
            direction=directions[UnitLoad.NORMAL],
            radius=self.layout.strip.tip_radius,
            gap_curvature=float(self.tip_curvatures[where.index]),
            drag=loads[UnitLoad.FRICTION] / loads[UnitLoad.NORMAL] * directions[UnitLoad.FRICTION],
        )

    def _at_root(self, where: Position, flank: UnitLoad) -> _Touch:
        """A seat's flanks are flat, and only the leading one grips."""
        p = self.p
        loads = self.state(where).loads[where.index]
        directions = self.cycle.directions[where.index]
        radius = self.layout.strip.seated_radius
        drag = 0j
        if flank == UnitLoad.LEADING:
            drag = loads[UnitLoad.GRIP] / loads[UnitLoad.LEADING] * directions[UnitLoad.GRIP]
        return _Touch(
            name=f"root, {where.name}",
            site="root",
            half="inner",
            half_material=p.material(p.inner.material),
            force=float(loads[flank]),
            point=self.cycle.points[where.index, flank],
            direction=directions[flank],
            radius=radius,
            gap_curvature=1 / radius,
            drag=drag,
        )

    @cached_property
    def tip(self) -> History:
        """Its patch counts as whole on the recess's edge alone: the flank and the land press it less."""
        p = self.p
        force = self.slipping.loads[:, UnitLoad.NORMAL]
        materials = p.material(p.star.material), p.material(p.outer.material)
        pressure = line_pressures(force / p.star.width, self.tip_curvatures, *materials)
        worst = int(pressure.argmax())
        half_width = 2 * force[worst] / (pi * p.star.width * pressure[worst])  # Hertz's b = 2q/(π·p₀)
        start, end = self.layout.recess.edge
        room = min(half_width, _MIDDLE_OF_THE_EDGE * (end - start))
        stations = np.abs(self.cycle.climb.stations)
        return History(
            part="spring",
            name="tip",
            angle=self.slipping.turn,
            force=force,
            peak_pressure=pressure,
            load_exponent=LineContact.load_exponent,
            alike=p.star.lobes,
            whole=(start + room <= stations) & (stations <= end - room),
        )

    @cached_property
    def root(self) -> History:
        """It follows whichever flank of the seat is pressed harder."""
        p = self.p
        force = self.slipping.loads[:, [UnitLoad.TRAILING, UnitLoad.LEADING]].max(axis=1)
        materials = p.material(p.star.material), p.material(p.inner.material)
        return History(
            part="spring",
            name="root",
            angle=self.slipping.turn,
            force=force,
            peak_pressure=line_pressures(force / p.star.width, 1 / self.layout.strip.seated_radius, *materials),
            load_exponent=LineContact.load_exponent,
            case_name="worst seat",
            alike=p.star.lobes,
        )

    @property
    def slip_cycle(self) -> SlipCycle:
        return SlipCycle(self.slipping.turn, self.slipping.torque, (self.tip, self.root))


def positions_to_solve(contacts: Contacts) -> list[Position]:
    """Where it trips, where it rests, and then wherever a contact or the strip's bending is worse than at the trip."""
    state = contacts.slipping
    tripping, *worse = critical_positions(
        BodyLoad("slipping", state.torque, rated=(contacts.tip,)),
        contacts.tip,
        BodyLoad("worst bending", contacts.cycle.stresses(state)),
        contacts.root,
    )

    def with_lines(chosen: slip_cycle.Position) -> Position:
        loads = state.loads[chosen.index]
        harder_flank = UnitLoad.TRAILING if loads[UnitLoad.TRAILING] >= loads[UnitLoad.LEADING] else UnitLoad.LEADING
        lines = {contacts.tip: UnitLoad.NORMAL, contacts.root: harder_flank}
        return Position(chosen.name, chosen.index, tuple(lines[history] for history in chosen.rated))

    return [with_lines(tripping), SEATED, *map(with_lines, worse)]
