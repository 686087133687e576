"""The pinched balls as contacts on each grooved face over the slip cycle, in that part's own coordinates."""

from dataclasses import dataclass
from functools import cache, partial
from math import pi
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Floats, Ints, turned, unit
from clutchwork.core.loads import Moment, PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common import surfaces
from clutchwork.couplings.common.contacts import (
    Ball,
    Surface,
    ball_contact,
    ball_patches,
    flank_curvature,
    joints_across,
    lip,
)
from clutchwork.couplings.common.parts import LARGEST_PLAY
from clutchwork.couplings.common.slip_cycle import History, SlipCycle
from clutchwork.couplings.eccentric.layout import Layout
from clutchwork.couplings.eccentric.parameters import Eccentric
from clutchwork.couplings.eccentric.pinch import Guide, Pinch, Pinched
from clutchwork.couplings.eccentric.statics import Cycle, half_offset
from clutchwork.mechanics.paths import Frames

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

    @property
    def is_upper(self) -> bool:
        return self.down > 0


class _Worst(NamedTuple):
    """At each position, which of a pinch's flanks has the highest pressure, and its force."""

    flanks: Ints
    force: Floats
    peak_pressure: Floats


@dataclass(frozen=True, kw_only=True)
class Contacts:
    """In each method, `index` is that of a position of the `slip_cycle`, and `spring_force` is given at those.

    At each position, a face's `worst_flanks` name the one of its `pinches` that has the highest pressure.
    """

    p: Eccentric
    layout: Layout
    slip_cycle: SlipCycle
    spring_force: Floats
    driving_face: GroovedFace
    middle_faces: tuple[GroovedFace, ...]
    pressure_face: GroovedFace | None
    pinches: dict[GroovedFace, Pinch]
    worst_flanks: dict[GroovedFace, Ints]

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
        faces = [face for face in (driving, *middle, pressure) if face is not None]

        @cache
        def pinch_of(row: int, material: Material) -> Pinch:
            return Pinch.of(
                layout.profile,
                count=p.balls.count,
                radius=p.track.mean_radius,
                guide=_guide(p, layout, row),
                half_offsets=half_offsets,
                spring_force=spring_force[kept],
                groove=material,
                ball=_ball(p).material,
            )

        pinches = {face: pinch_of(face.row, face.material) for face in faces}
        worst = {face: _worst(p, layout, face, pinches[face]) for face in faces}

        # The first row tilts the middle disc most, so that face stands for both.
        first_face, *_ = middle
        trip = int(torque[kept].argmax())
        histories = tuple(
            History(
                part=face.part,
                name="flank",
                angle=turn,
                force=worst[face].force,
                peak_pressure=worst[face].peak_pressure,
                alike=_alike(pinches[face], worst[face], trip) * (p.track.rows if face is first_face else 1),
            )
            for face in (driving, first_face, pressure)
            if face is not None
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
            worst_flanks={face: each.flanks for face, each in worst.items()},
        )

    def pinched(self, face: GroovedFace, index: int) -> list[Pinched]:
        """The row's balls that carry, with the worst first."""
        balls = self.pinches[face].loaded(index, first=int(self.worst_flanks[face][index]))
        return balls if face.is_upper else [ball.on_the_lower_disc for ball in balls]

    def worst(self, face: GroovedFace, index: int) -> PointContact:
        worst, *_ = self.pinched(face, index)
        return self._contact(face, index, worst)

    def loaded(self, face: GroovedFace, index: int) -> list[PointContact]:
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
        profile = self.layout.profile
        section = Frames(
            origin=unlifted - ball.side * ball.across * outward, along=along, across=ball.side * outward, down=down
        )
        surface = Surface(
            material=face.material,
            curvature_along=float(_curvature_along(p, ball.side, ball.across, touch.angle)),
            curvature_across=float(touch.curvature),
            edges=(lip(float(touch.to_lip)),),
            joints=joints_across(touch),
            varying=(flank_curvature(profile, touch),),
            points=partial(
                surfaces.of_circular_groove,
                frame=section,
                curvature=-ball.side / radius,
                outline=profile.outline,
                contact=touch.point(profile.ball_radius),
            ),
            angle=float(touch.angle),
        )
        return ball_contact(
            face.part,
            f"flank at {np.degrees(turn):.0f}° of turn",
            ball=_ball(p),
            surface=surface,
            force=ball.force,
            centre=unlifted + touch.down * down,
            direction=sin_phi * outward + cos_phi * down,
            across=ball.side * (cos_phi * outward - sin_phi * down),
            along=along,
            drag=-face.lead * p.friction * along,
            moment=Moment("flank", turn),
        )


def _guide(p: Eccentric, layout: Layout, row: int) -> Guide:
    """Two rows push the middle disc opposite ways, so only the pressure disc's bore takes a side force.

    It is taken at full stroke. A disc tilts about the near end of the bore that guides it.
    """
    centres = row * layout.second_row + (row + 0.5) * layout.lift
    of_middle_disc = LARGEST_PLAY / layout.bush.length
    if p.track.rows == 1:
        return Guide(arm=layout.bush.start + layout.lift - centres, tilt=of_middle_disc)
    arm = layout.pressure_disc.start + 2 * layout.lift - centres
    of_pressure_disc = LARGEST_PLAY / layout.pressure_disc.length
    return Guide(arm=arm, tilt=of_middle_disc if row == 0 else of_middle_disc + of_pressure_disc)


def _worst(p: Eccentric, layout: Layout, face: GroovedFace, pinch: Pinch) -> _Worst:
    """It is one of the two on the line. On a lower disc, that which carries less has the flank that is convex."""
    flanks = pinch.on_the_line
    sides = pinch.sides[flanks] if face.is_upper else -pinch.sides[flanks]
    across = pinch.across[:, flanks]
    forces = pinch.forces[:, flanks]
    touch = layout.profile.climbed(across)
    along = _curvature_along(p, sides, across, touch.angle)
    pressures = ball_patches(_ball(p), face.material, forces, along, touch.curvature).peak_pressure
    positions = np.arange(len(forces))
    higher = pressures.argmax(axis=1)
    return _Worst(flanks[higher], forces[positions, higher], pressures[positions, higher])


def _alike(pinch: Pinch, worst: _Worst, index: int) -> float:
    return float(pinch.forces[index].sum() / worst.force[index])


def _ball(p: Eccentric) -> Ball:
    return Ball(p.balls.diameter / 2, p.material(p.balls.material))


def _curvature_along(p: Eccentric, side: Floats | int, across: Floats | float, contact_angle: Floats) -> Floats:
    """Meusnier's κ = −sin φ/ρ, at the distance ρ from the groove's centre. φ is negative on the inner flank."""
    sin_phi = side * np.sin(contact_angle)
    distance = p.track.mean_radius + side * across + p.balls.diameter / 2 * sin_phi
    return -sin_phi / distance
