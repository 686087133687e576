"""What a run finds of its contacts, in the units of the design file."""

from dataclasses import dataclass, field

from clutchwork.core.loads import Hertz
from clutchwork.core.series import Series


@dataclass(frozen=True, eq=False)
class Crest:
    """The highest pressure across a patch, at each place `along` it."""

    along: Series
    pressure: Series


@dataclass(frozen=True)
class ContactFE:
    """A contact as the finite elements find it. `max_von_mises` is the stress under the ball.

    Here and below, an uncertainty is the mesh's, as a share of the value.
    """

    peak_pressure: float
    max_von_mises: float
    semi_major: float
    semi_minor: float
    pressure_uncertainty: float
    von_mises_uncertainty: float
    crest: Crest


@dataclass(frozen=True)
class HalfSpace:
    """A ball's contact with the true surface, both taken as half-spaces.

    Its `crest` runs across the groove, towards the lip. The patch `reaches_edge` if it bears on a convex rounding.
    """

    peak_pressure: float
    reaches_edge: bool
    crest: Crest = field(compare=False)


@dataclass(frozen=True)
class ContactResult:
    """It has `half_space` where Hertz does not hold. In a slip cycle it lies on a `history`, at this `angle`."""

    part: str
    name: str
    force: float
    edge_contact: bool
    hertz: Hertz
    fe: ContactFE | None = None
    line: bool = False
    half_space: HalfSpace | None = None
    history: str | None = None
    angle: float | None = None

    @property
    def peak_pressure(self) -> float:
        """The figure that governs."""
        return (self.fe or self.half_space or self.hertz).peak_pressure


@dataclass(frozen=True, eq=False)
class ContactHistory:
    """One contact over the slip cycle, on its worst ball or lobe. `peak_pressure` is Hertz's."""

    part: str
    name: str
    angle: Series
    force: Series
    peak_pressure: Series


@dataclass(frozen=True, eq=False)
class GrooveFigures:
    """A groove's most loaded `contact`, on this `part`. Pressures are those between half-spaces.

    `flank_pressure` lies at each `flank_angle` from the bottom, under the design's `own_torque`. `peak_pressure` is
    that at each `torque` up to that and the `capacity`. `by_cutter` and `by_misplacement` are the shares by which
    these tolerances raise the peak, and `angle_error` is how far the tolerance of depth moves the contact.
    """

    part: str
    contact: str
    flank_angle: Series
    flank_pressure: Series
    own_torque: float
    capacity: float
    torque: Series
    peak_pressure: Series
    by_cutter: float
    by_misplacement: float
    angle_error: float
