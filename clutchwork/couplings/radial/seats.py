"""A ball's contact with the end of a groove, when all the balls have engaged and when only one has."""

from dataclasses import dataclass
from math import asin, cos, sin

from clutchwork.core.loads import PointContact
from clutchwork.core.material import Material
from clutchwork.couplings.common.contacts import ALONG, Ball, Joint, Others, Surface, ball_contact, lip, other_elements
from clutchwork.couplings.radial.grooves import Grooves
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.couplings.radial.parts import Side

LARGEST_PATCH = 0.7  # its semi-axis over the ball's radius, beyond which the ball is no small-patch indenter


@dataclass(frozen=True)
class Loading:
    """The worst ball has the torque's share of one in `carrying`, and the `others` have the rest."""

    name: str
    carrying: float
    others: Others = ()


@dataclass(frozen=True)
class Seat:
    """The worst ball's contact under a loading, on a half of this `material`."""

    loading: Loading
    contact: PointContact
    material: Material

    @property
    def resolvable(self) -> bool:
        """Whether the patch is small enough for the finite elements' contact."""
        return self.contact.hertz.semi_major <= LARGEST_PATCH * self.contact.radius


def loadings_of(p: Radial) -> tuple[Loading, ...]:
    alone = Loading("one ball", carrying=1)
    count = p.balls.count
    if count == 1:
        return (alone,)
    sharing = p.balls.load_sharing
    return Loading("all balls", max(count * sharing, 1), other_elements(count, sharing)), alone


def seat_of(p: Radial, grooves: Grooves, side: Side, loading: Loading) -> Seat:
    """N = T/(n·R·sin φ), for n carrying balls on the radius R, which touch at φ from the groove's bottom."""
    profile = grooves.profile
    ball = Ball(profile.ball_radius, p.material(p.balls.material))
    phi = profile.contact_angle
    touch = profile.touch()
    path = side.branches.path
    to_flank = ball.radius * asin(sin(phi) * abs(sin(path.heading + path.curvature * path.length)))
    surface = Surface(
        material=p.material(side.table.material),
        curvature_along=-sin(phi) / (ball.radius * sin(phi) - profile.axis),  # round the groove's end
        curvature_across=float(touch.curvature),
        edges=(lip(float(touch.to_lip)),),
        joints=(Joint(to_flank, ALONG),),
        on_lip=p.groove.ends == "cylindrical",
    )
    outward = (1, 0, 0)
    contact = ball_contact(
        side.name,
        f"seat, {loading.name}",
        ball=ball,
        surface=surface,
        force=p.load.design_torque / (p.track.seat_radius * sin(phi) * loading.carrying),
        centre=(p.track.seat_radius, 0, 0),
        direction=(0, side.way * sin(phi), side.way * cos(phi)),
        across=(0, cos(phi), -sin(phi)),
        along=outward,
        major_axis=outward,
        others=loading.others,
    )
    return Seat(loading, contact, surface.material)
