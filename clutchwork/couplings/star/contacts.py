"""The strip's three lines of contact at one position: on the strip itself, and as loads on the halves."""

from dataclasses import dataclass, replace

import numpy as np

from clutchwork.core.arrays import Floats, in_space
from clutchwork.core.loads import LineContact
from clutchwork.couplings.star.layout import Layout
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.statics import FRICTION, GRIP, LEADING, NORMAL, TRAILING, Cycle, State
from clutchwork.mechanics import hertz

LINES = (NORMAL, TRAILING, LEADING)
_LEAST_FORCE = 1e-6


@dataclass(frozen=True)
class Position:
    """Number `k` of the cycle. The contacts of the `rated` lines are checked there."""

    name: str
    k: int
    rated: tuple[int, ...]
    sliding: bool = True


@dataclass(frozen=True)
class Contacts:
    """`seated` is the state without friction, whose first position is the coupling at rest."""

    p: Star
    at: Layout
    cycle: Cycle
    slipping: State
    seated: State

    def state(self, where: Position) -> State:
        return self.slipping if where.sliding else self.seated

    def tip_curvatures(self) -> Floats:
        """Of the gap, over the cycle."""
        return 1 / self.at.strip.tip_radius + self.at.recess.at(self.cycle.climb.stations)[2]

    def on_strip(self, where: Position, line: int, force: float | None = None) -> LineContact:
        """With the beam's force, unless another is given."""
        p, strip, k, loads = self.p, self.at.strip, where.k, self.state(where).loads[where.k]
        force = max(float(loads[line]) if force is None else force, _LEAST_FORCE)
        if line == NORMAL:
            start, _ = self.at.recess.edge
            station = abs(self.cycle.climb.stations[k])
            name = f"tip {'in its recess' if station < start else 'on the edge'}, {where.name}"
            half, radius, curvature = "outer", strip.tip_radius, float(self.tip_curvatures()[k])
            drag = loads[FRICTION] / loads[NORMAL] * self.cycle.directions[k, FRICTION]
        else:
            half, radius = "inner", strip.root_radius + strip.thickness / 2
            drag = (line == LEADING) * loads[GRIP] / loads[LEADING] * self.cycle.directions[k, GRIP]
            name, curvature = f"root, {where.name}", 1 / radius
        point, direction = self.cycle.points[k, line], self.cycle.directions[k, line]
        other = p.material(getattr(p, half).material)
        return LineContact(
            part="spring",
            name=name,
            force=force,
            centre=in_space(point - radius * direction, strip.width / 2),
            radius=radius,
            direction=in_space(direction),
            major_axis=(0, 0, 1),
            counterpart_material=other,
            hertz=hertz.line(force / strip.width, strip.width, curvature, p.material(p.star.material), other),
            drag=in_space(drag),
            length=strip.width,
            counterpart=half,
        )

    def on_half(self, where: Position, line: int) -> LineContact:
        """The strip is a roller there, and presses at every lobe."""
        strip, seen = self.at.strip, self.on_strip(where, line)
        point, normal = self.cycle.points[where.k, line], -self.cycle.directions[where.k, line]
        drag = -complex(*seen.drag[:2]) / normal
        if line == NORMAL:
            point, normal, _ = self.at.recess.at(self.cycle.climb.stations[where.k])
        return replace(
            seen,
            part=seen.counterpart,
            centre=in_space(point - seen.radius * normal, strip.width / 2),
            direction=in_space(normal),
            drag=in_space(drag * normal),
            others=tuple((k * strip.pitch, 1.0) for k in range(1, strip.lobes)),
            counterpart="spring",
        )


def positions(contacts: Contacts) -> list[Position]:
    """Where it trips, where it rests, and wherever a contact or the strip's bending is worse than there."""
    cycle, state = contacts.cycle, contacts.slipping
    peak, stations = int(state.torque.argmax()), np.abs(cycle.climb.stations)
    pressures = np.sqrt(state.loads[:, NORMAL] * contacts.tip_curvatures())
    # A patch that lies partly on the flank or the land is relieved by it.
    start, end = contacts.at.recess.edge
    width = contacts.on_strip(Position("", int(pressures.argmax()), ()), NORMAL).hertz.semi_minor
    room = min(width, 0.45 * (end - start))
    worst = int((pressures * (stations >= start + room) * (stations <= end - room)).argmax())
    found = [Position("slipping", peak, (NORMAL,)), Position("seated", 0, (NORMAL,), sliding=False)]
    if pressures[worst] > 1.005 * pressures[peak] or not start + room <= stations[peak]:
        found.append(Position("worst contact", worst, (NORMAL,)))
    stresses, seats = cycle.stresses(state), state.loads[:, [TRAILING, LEADING]]
    for name, values in (("worst bending", stresses), ("worst seat", seats.max(axis=1))):
        if values.max() > 1.01 * max(values[where.k] for where in found if where.sliding):
            found.append(Position(name, int(values.argmax()), ()))
    hardest = max((where for where in found if where.sliding), key=lambda where: seats[where.k].max())
    line = (TRAILING, LEADING)[int(seats[hardest.k].argmax())]
    return [replace(where, rated=(*where.rated, line)) if where is hardest else where for where in found]
