"""The keys of `[groove]` that give its section, in every family that has one."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees, radians
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, PrivateAttr, ValidationError

from clutchwork.core.errors import InputError
from clutchwork.couplings.tables import DEGREES, MM, UNFILLED, Derived, IdleKey, Length, OfMode, Table
from clutchwork.mechanics.profiles import (
    MOST_SMOOTHING,
    PROFILES,
    GrooveSize,
    Profile,
    ProfileName,
    Relief,
    Tracing,
    usual_relief,
)

MOST_POINTS = 20_000
_SMOOTHING = 0.002  # mm; what a profilometer or a good measuring machine scatters by
_SAME_POINT = 1e-7  # mm

_Point = Annotated[list[Annotated[float, Field(ge=-5000, le=5000), MM]], Field(min_length=2, max_length=2)]


class GrooveKeys(Table):
    profile: ProfileName
    radius: OfMode[Length] = UNFILLED
    contact_angle: OfMode[float] = UNFILLED
    lip_radius: Derived[Length] = UNFILLED
    relief_angle: OfMode[Annotated[float, Field(ge=5, le=89), DEGREES]] = UNFILLED
    relief_radius: OfMode[Length] = UNFILLED
    points: Annotated[list[_Point], Field(min_length=2, max_length=MOST_POINTS)] | None = None
    file: str | None = None  # reading a design puts its points in its place
    smoothing: OfMode[Annotated[float, Field(ge=1e-5, le=MOST_SMOOTHING), MM]] = UNFILLED

    _widened: float = PrivateAttr(0.0)  # a table's error of radius, where the cutter's tolerance is tried

    @property
    def kind(self) -> type[Profile]:
        return PROFILES[self.profile]

    def size(self, ball_radius: float, contact_angle: float) -> GrooveSize:
        """What these keys ask of a section that the ball touches at this angle."""
        kind = self.kind
        return GrooveSize(
            ball_radius=ball_radius,
            contact_angle=contact_angle,
            flank_radius=self.value_or("radius", ball_radius),
            lip_radius=self.lip_radius,
            relief=Relief(radians(self.relief_angle), self.relief_radius) if kind.takes_relief else None,
            tracing=self._tracing() if kind.takes_points else None,
        )

    def _tracing(self) -> Tracing | None:
        """A left half is mirrored, and a point that is given twice counts once."""
        if self.points is None:
            return None
        (first, _), *_, (last, _) = self.points
        side = -1 if last < first else 1
        points: list[tuple[float, float]] = []
        for across, up in self.points:
            if not points or abs(complex(side * across, up) - complex(*points[-1])) > _SAME_POINT:
                points.append((side * across, up))
        return Tracing(tuple(points), self.smoothing, self._widened)

    def with_shape_completed(self, ball_radius: float, usual_angle: float) -> Self:
        """With the keys that its profile alone takes. Its radii must be known, and angles are in degrees.

        Where no contact angle is given, a table in which the ball rests on both flanks has its own.
        """
        groove = self
        angle = self.value_or("contact_angle", usual_angle)
        if self.kind.takes_relief:
            relief = usual_relief(radians(angle), self.radius)
            groove = groove.with_defaults(
                relief_angle=round(degrees(relief.angle), 1), relief_radius=round(relief.radius, 3)
            )
        if self.kind.takes_points:
            groove = groove.with_defaults(smoothing=_SMOOTHING)
            if "contact_angle" not in self.model_fields_set:
                angle = round(degrees(self.kind.own_contact_angle(groove.size(ball_radius, radians(angle)))), 3)
                groove = groove._with_the_tables_angle(angle)
        return groove

    def _with_the_tables_angle(self, angle: float) -> Self:
        try:
            self.model_validate({"profile": self.profile, "contact_angle": float(angle)})
        except ValidationError as error:
            raise InputError(
                f"the groove's table holds the ball at {angle:g}°, but in this family groove.contact_angle "
                f"{error.errors()[0]['msg'].removeprefix('Input ')}"
            ) from None
        return self.replaced(contact_angle=angle)

    def with_radius_changed(self, change: float) -> Self:
        """The flank's radius at the contact is larger by this much."""
        if not self.kind.takes_points:
            return self.replaced(radius=self.radius + change)
        changed = self.model_copy()
        changed._widened += change
        return changed

    def idle_keys(self) -> Iterator[IdleKey]:
        kind = self.kind
        if not kind.takes_radius:
            reason = "the table gives the flank" if kind.takes_points else "this profile has no curved flank"
            yield IdleKey("groove.radius", reason)
        if kind.upright:
            yield IdleKey("groove.contact_angle", "the walls are upright")
        if not kind.takes_relief:
            for key in ("relief_angle", "relief_radius"):
                yield IdleKey(f"groove.{key}", f'groove.profile = "{kind.name}" has no relief')
        if not kind.takes_points:
            for key in ("points", "smoothing"):
                yield IdleKey(f"groove.{key}", f'groove.profile = "{kind.name}" is not given by a table')


class ClimbedGroove(GrooveKeys):
    """A groove or a seat in which a ball rests until it is made to climb. The family declares the `contact_angle`."""

    if TYPE_CHECKING:
        contact_angle: float

    def size_at_rest(self, ball_radius: float) -> GrooveSize:
        """A ball that rolls rests at the bottom; any other at the contact angle."""
        size = self.size(ball_radius, radians(self.contact_angle))
        return replace(size, contact_angle=self.kind.angle_at_rest(size))

    def idle_keys_for(self, size: GrooveSize) -> Iterator[IdleKey]:
        yield from self.idle_keys()
        if self.kind.takes_points and size.contact_angle != radians(self.contact_angle):
            yield IdleKey("groove.contact_angle", "the ball rests in this table's bottom")
