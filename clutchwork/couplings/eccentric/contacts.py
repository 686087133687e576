"""The pinched balls as contacts on each grooved face over the slip cycle, in that part's own coordinates."""

from dataclasses import dataclass
from math import pi

import numpy as np

from clutchwork.core.arrays import Floats, turned, unit
from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common.contacts import Ball, Joint, Surface, ball_contact, ball_patches, lip
from clutchwork.couplings.common.slip_cycle import History, SlipCycle
from clutchwork.couplings.eccentric.layout import Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.statics import Cycle, Pinch, Pinched

_STRIDE = 10  # of the torque curve's positions, between those at which the balls' shares are solved


@dataclass(frozen=True)
class GroovedFace:
    """One groove of a part, which is deeper towards `down` on the z axis.

    `lead` is +1 if the part turns with the driving half, and else −1.
    """

    part: str
    material: Material
    row: int
    down: int
    lead: int


@dataclass(frozen=True)
class Contacts:
    """`spring` is its force at each position of the `slip_cycle`. Faces of one material have one of the `pinches`."""

    p: Eccentric
    at: Layout
    slip_cycle: SlipCycle
    spring: Floats
    driving: GroovedFace
    middle: tuple[GroovedFace, ...]
    pressure: GroovedFace | None
    pinches: dict[Material, Pinch]

    @classmethod
    def of(cls, p: Eccentric, at: Layout, cycle: Cycle, spring: Floats, torque: Floats) -> "Contacts":
        """`spring` and `torque` are those at the positions of `cycle`."""
        discs = p.material(p.discs.material)
        driving = GroovedFace("driving", p.material(p.driving.material), row=0, down=-1, lead=1)
        middle = [GroovedFace("middle_disc", discs, row=0, down=1, lead=-1)]
        pressure = None
        if p.track.rows == 2:
            middle.append(GroovedFace("middle_disc", discs, row=1, down=-1, lead=-1))
            pressure = GroovedFace("pressure_disc", discs, row=1, down=1, lead=1)

        kept = np.union1d(np.arange(0, len(torque), _STRIDE), [torque.argmax()])
        turn = cycle.turn[kept]
        offsets = cycle.eccentricity * np.sin(turn / 2)
        ball = _ball(p)
        touch = at.profile.climbed(offsets)
        along = _curvature_along(p, -1, offsets, touch.angle)
        pinches = {}
        pressures = {}
        for material in {driving.material, discs}:
            pinch = Pinch.of(at.profile, p.balls.count, offsets, spring[kept], material, ball.material)
            pinches[material] = pinch
            pressures[material] = ball_patches(ball, material, pinch.worst_forces, along, touch.curvature).peak_pressure

        # Both faces of the middle disc have the same history.
        faces = {face.part: face for face in (driving, *middle, pressure) if face is not None}
        histories = tuple(
            History(
                part=part,
                name="flank",
                angle=turn,
                force=pinches[face.material].worst_forces,
                peak_pressure=pressures[face.material],
            )
            for part, face in faces.items()
        )
        slip_cycle = SlipCycle(turn, torque[kept], histories)
        return cls(p, at, slip_cycle, spring[kept], driving, tuple(middle), pressure, pinches)

    def pinched(self, face: GroovedFace, position: int) -> list[Pinched]:
        return self.pinches[face.material].loaded(position)

    def worst(self, face: GroovedFace, position: int) -> PointContact:
        """The ball that stands on the offset's line, on the flank that is convex along its path."""
        on_the_line, *_ = self.pinched(face, position)
        return self._contact(face, position, on_the_line)

    def others(self, face: GroovedFace, position: int) -> list[PointContact]:
        """The rest of the row's loaded balls."""
        _, *others = self.pinched(face, position)
        return [self._contact(face, position, ball) for ball in others]

    def _contact(self, face: GroovedFace, position: int, ball: Pinched) -> PointContact:
        p = self.p
        turn = float(self.slip_cycle.turn[position])
        radius = p.track.mean_radius
        touch = self.at.profile.climbed(ball.across)

        own_centre = turned([p.track.eccentricity, 0, 0], face.row * pi)
        other_centre = turned(own_centre, -face.lead * turn)
        offset_line = turned([0, face.lead, 0], face.row * pi - face.lead * turn / 2)  # towards its own centre
        outward = unit((own_centre + other_centre) / 2 + radius * turned(offset_line, ball.angle) - own_centre)
        down = np.array([0, 0, face.down])
        along = np.cross([0, 0, 1], outward)
        on_the_face = own_centre + (radius + ball.side * ball.across) * outward + [0, 0, face.row * self.at.second_row]

        sin = ball.side * np.sin(touch.angle)
        cos = np.cos(touch.angle)
        surface = Surface(
            material=face.material,
            curvature_along=float(_curvature_along(p, ball.side, ball.across, touch.angle)),
            curvature_across=float(touch.curvature),
            edges=(lip(float(touch.to_lip)),),
            joints=(Joint(float(touch.to_root)),),
        )
        return ball_contact(
            face.part,
            f"flank at {np.degrees(turn):.0f}° of turn",
            ball=_ball(p),
            surface=surface,
            force=ball.force,
            centre=on_the_face + touch.down * down,
            direction=sin * outward + cos * down,
            across=cos * outward - sin * down,
            along=along,
            drag=-face.lead * p.friction * along,
        )


def _ball(p: Eccentric) -> Ball:
    return Ball(p.balls.diameter / 2, p.material(p.balls.material))


def _curvature_along(p: Eccentric, side: int, across: Floats | float, contact_angle: Floats) -> Floats:
    """Meusnier's κ = −sin φ/ρ, at the distance ρ from the groove's centre. φ is negative on the nearer flank."""
    sin = side * np.sin(contact_angle)
    return -sin / (p.track.mean_radius + side * across + p.balls.diameter / 2 * sin)
