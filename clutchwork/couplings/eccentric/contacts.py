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
from clutchwork.couplings.eccentric.pinch import INNER_FLANK, Pinch, Pinched
from clutchwork.couplings.eccentric.statics import Cycle, half_offset

_STRIDE = 10  # of the torque curve's positions, between those at which the balls' shares are solved
_Z = np.array([0, 0, 1])


@dataclass(frozen=True)
class GroovedFace:
    """One groove of a part, which is deeper towards `down` on the z axis. The rows are numbered from 0.

    `lead` is +1 if the part turns with the driving half, and else −1.
    """

    part: str
    material: Material
    row: int
    down: int
    lead: int


@dataclass(frozen=True, kw_only=True)
class Contacts:
    """In each method, `index` is that of a position of the `slip_cycle`, and `spring_force` is given at those.

    Faces of one material have the same one of the `pinches`.
    """

    p: Eccentric
    layout: Layout
    slip_cycle: SlipCycle
    spring_force: Floats
    driving_face: GroovedFace
    middle_faces: tuple[GroovedFace, ...]
    pressure_face: GroovedFace | None
    pinches: dict[Material, Pinch]

    @classmethod
    def of(cls, p: Eccentric, layout: Layout, cycle: Cycle, spring_force: Floats, torque: Floats) -> "Contacts":
        """`spring_force` and `torque` are those at the positions of `cycle`."""
        discs = p.material(p.discs.material)
        driving = GroovedFace("driving", p.material(p.driving.material), row=0, down=-1, lead=1)
        middle = [GroovedFace("middle_disc", discs, row=0, down=1, lead=-1)]
        pressure = None
        if p.track.rows == 2:
            middle.append(GroovedFace("middle_disc", discs, row=1, down=-1, lead=-1))
            pressure = GroovedFace("pressure_disc", discs, row=1, down=1, lead=1)

        kept = np.union1d(np.arange(0, len(torque), _STRIDE), [torque.argmax()])
        turn = cycle.turn[kept]
        half_offsets = half_offset(cycle.eccentricity, turn)
        ball = _ball(p)
        touch = layout.profile.climbed(half_offsets)
        along = _curvature_along(p, INNER_FLANK, half_offsets, touch.angle)
        pinches = {}
        patches = {}
        for material in {driving.material, discs}:
            pinches[material] = Pinch.of(
                layout.profile,
                count=p.balls.count,
                half_offsets=half_offsets,
                spring_force=spring_force[kept],
                groove=material,
                ball=ball.material,
            )
            patches[material] = ball_patches(ball, material, pinches[material].worst_forces, along, touch.curvature)

        # Both faces of the middle disc have the same history.
        faces = {face.part: face for face in (driving, *middle, pressure) if face is not None}
        histories = tuple(
            History(
                part=part,
                name="flank",
                angle=turn,
                force=pinches[face.material].worst_forces,
                peak_pressure=patches[face.material].peak_pressure,
            )
            for part, face in faces.items()
        )
        return cls(
            p=p,
            layout=layout,
            slip_cycle=SlipCycle(turn, torque[kept], histories),
            spring_force=spring_force[kept],
            driving_face=driving,
            middle_faces=tuple(middle),
            pressure_face=pressure,
            pinches=pinches,
        )

    def pinched(self, face: GroovedFace, index: int) -> list[Pinched]:
        return self.pinches[face.material].loaded(index)

    def worst(self, face: GroovedFace, index: int) -> PointContact:
        """The ball that stands on the offset's line, on the flank that is convex along its path."""
        on_the_line, *_ = self.pinched(face, index)
        return self._contact(face, index, on_the_line)

    def loaded(self, face: GroovedFace, index: int) -> list[PointContact]:
        """All of the row's balls that carry, with the worst first."""
        return [self._contact(face, index, ball) for ball in self.pinched(face, index)]

    def _contact(self, face: GroovedFace, index: int, ball: Pinched) -> PointContact:
        p = self.p
        turn = float(self.slip_cycle.turn[index])
        radius = p.track.mean_radius
        touch = self.layout.profile.climbed(ball.across)

        # The cage is centred between this groove's centre and that of the groove which faces it.
        own_centre = turned([p.track.eccentricity, 0, 0], face.row * pi)
        other_centre = turned(own_centre, -face.lead * turn)
        offset_line = turned([0, face.lead, 0], face.row * pi - face.lead * turn / 2)  # towards its own centre
        in_the_cage = (own_centre + other_centre) / 2 + radius * turned(offset_line, ball.angle)

        outward = unit(in_the_cage - own_centre)
        down = face.down * _Z
        along = np.cross(_Z, outward)
        row_height = face.row * self.layout.second_row
        unlifted = own_centre + (radius + ball.side * ball.across) * outward + row_height * _Z

        sin_phi = ball.side * np.sin(touch.angle)
        cos_phi = np.cos(touch.angle)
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
            centre=unlifted + touch.down * down,
            direction=sin_phi * outward + cos_phi * down,
            across=cos_phi * outward - sin_phi * down,
            along=along,
            drag=-face.lead * p.friction * along,
        )


def _ball(p: Eccentric) -> Ball:
    return Ball(p.balls.diameter / 2, p.material(p.balls.material))


def _curvature_along(p: Eccentric, side: int, across: Floats | float, contact_angle: Floats) -> Floats:
    """Meusnier's κ = −sin φ/ρ, at the distance ρ from the groove's centre. φ is negative on the inner flank."""
    sin_phi = side * np.sin(contact_angle)
    distance = p.track.mean_radius + side * across + p.balls.diameter / 2 * sin_phi
    return -sin_phi / distance
