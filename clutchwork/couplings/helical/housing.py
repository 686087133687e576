"""The housing of a clutch with a spring, and the retaining ring that closes it.

From −z to +z it has a floor with a bush, a barrel with two windows, a step, a cup round the outer half, and a rim with
the ring's groove. All the proportions are rules of our own.
"""

from dataclasses import dataclass
from math import acos, ceil, pi, radians, sin, sqrt

from clutchwork.couplings.common.parts import PLAIN_STEEL
from clutchwork.couplings.helical.layout import Layout
from clutchwork.geometry.features import OVERRUN, Slots, Span
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Turned, ring, stepped
from clutchwork.mechanics.circlips import StockCirclip
from clutchwork.mechanics.materials import SPRING_STEEL, built_in

_WALL = 0.06  # over the radius of the barrel's bore
_STEP_THICKNESS = 1.5  # in walls
_WINDOW = radians(120)  # of the barrel's bore, for a hook spanner to swing in
_WINDOW_FOOT = 0.45  # of that bore's radius: a window's cut starts this far out, to break through at its sides too

_SLEEVE_WALL = 0.03  # over its radius
_SLEEVE_OVERLAP = 1.5  # beyond the windows, in walls
_SLEEVE_GRIP = 0.004  # its least interference, over its diameter: POM outgrows steel by that in 40 K
_DENSITY_OF_POM = 1410.0  # kg/m³

# In mm.
_SLEEVE_TOLERANCE = 0.08
_LEAST_WALL = 1.5
_WINDOW_SILL = 0.5  # from the inner half's shoulder
_RING_GAP = 1  # what is left of the retaining ring's gap when it is closed


@dataclass(frozen=True)
class Housing:
    """Its heights and radii, round the rest of the `layout`. The outer half's grooves begin at the height `face`."""

    layout: Layout
    face: float

    @property
    def wall(self) -> float:
        return max(_LEAST_WALL, ceil(2 * _WALL * self.layout.housing_bore) / 2)

    @property
    def barrel_radius(self) -> float:
        return self.layout.housing_bore + self.wall

    @property
    def floor(self) -> Span:
        layout = self.layout
        return Span(layout.journals.start, layout.washer.start - layout.sleeve.bush_wall)

    @property
    def step(self) -> Span:
        """It stays clear of the outer half's face, or the end float would depend on two chains of lengths."""
        end = self.face - self.layout.tolerances.face_gap
        return Span(end - _STEP_THICKNESS * self.wall, end)

    @property
    def ring(self) -> Span:
        """The thrust presses the retaining ring against the far flank of its groove."""
        start = self.layout.web.end
        return Span(start, start + self.layout.circlip.thickness)

    @property
    def groove(self) -> Span:
        return Span(self.ring.end - self.layout.circlip.groove_width, self.ring.end)

    @property
    def window_width(self) -> float:
        return float(round(2 * self.layout.housing_bore * sin(_WINDOW / 2)))

    @property
    def posts_area(self) -> float:
        """The section that the windows leave of the barrel: two segments of its outside, less those of its bore."""
        half_width = self.window_width / 2

        def segment(radius: float) -> float:
            return radius**2 * acos(half_width / radius) - half_width * sqrt(radius**2 - half_width**2)

        return 2 * (segment(self.barrel_radius) - segment(self.layout.housing_bore))

    def part(self) -> Part:
        material, density = PLAIN_STEEL
        circlip = self.layout.circlip
        lip = ((circlip.bore / 2, "Ø<> H11"),) if circlip.bore > 2 * self.layout.outer_radius else ()
        return Part(
            name="housing",
            shape=self._shape(),
            material=material,
            density=density,
            colour="#93a1ad",
            description="housing, with windows to reach the nuts",
            callouts=((circlip.groove / 2, f"Ø<> {circlip.groove_class}"), (self.barrel_radius, "Ø<> h9"), *lip),
        )

    def _shape(self) -> Turned:
        layout = self.layout
        circlip = layout.circlip
        floor, step, groove = self.floor, self.step, self.groove
        rim = Span(groove.start - self.wall, groove.end + circlip.margin)
        outline = stepped(
            (self.barrel_radius, floor.start, step.start),
            (layout.outer_radius + self.wall, step.start, rim.start),
            (circlip.groove / 2 + self.wall, rim.start, rim.end),
            (circlip.bore / 2, rim.end, groove.end),
            (circlip.groove / 2, groove.end, groove.start),
            (layout.outer_radius, groove.start, step.end),
            (layout.housing_bore, step.end, floor.end),
            (layout.sleeve.bush_seat, floor.end, floor.start),
        )
        windows = Slots(
            width=self.window_width,
            radii=(_WINDOW_FOOT * layout.housing_bore, self.barrel_radius + OVERRUN),
            heights=(layout.shoulder + _WINDOW_SILL, layout.nuts_reach),
            count=2,
        )
        return Turned(outline, cuts=(windows,))

    def window_sleeve(self) -> Part:
        """It is pushed on over the floor, and grips the barrel. The step stops it."""
        layout = self.layout
        bore = self.barrel_radius
        heights = layout.washer.start, min(layout.nuts_reach + _SLEEVE_OVERLAP * self.wall, self.step.start)
        grip = round(_SLEEVE_GRIP * 2 * bore + _SLEEVE_TOLERANCE, 2)
        return Part(
            name="window_sleeve",
            shape=ring((bore, bore + max(round(_SLEEVE_WALL * bore), 1)), heights),
            material="POM",
            density=_DENSITY_OF_POM,
            colour="#d8d2c0",
            description="sleeve that closes the housing's windows",
            callouts=((bore, f"Ø<> −{grip:g}/−{grip + _SLEEVE_TOLERANCE:.2f}"),),
        )

    def retaining_ring(self) -> Part:
        """Its gap lets it close by the groove's depth. A stock ring is drawn without its lugs and its taper."""
        circlip = self.layout.circlip
        span = self.ring
        outside = circlip.groove / 2
        gap = Slots(
            width=ceil(2 * pi * circlip.groove_depth + _RING_GAP),
            radii=(0, outside + OVERRUN),
            heights=(span.start - OVERRUN, span.end + OVERRUN),
        )
        in_stock = isinstance(circlip, StockCirclip)
        designation = circlip.designation if isinstance(circlip, StockCirclip) else ""
        return Part(
            name="retaining_ring",
            shape=ring((self.layout.retained_radius, outside), span, gap),
            material="spring steel" if in_stock else SPRING_STEEL,
            density=built_in()[SPRING_STEEL].density,
            colour="#404040",
            description=f"circlip {designation}" if in_stock else "split retaining ring; no stock circlip fits",
            bought=in_stock,
            designation=designation,
            notes=() if in_stock else ("Harden and temper it as a spring, opened by 2 % of its diameter.",),
        )
