"""The tolerance stacks of a radial freewheel.

The gap between the halves' faces is finer than a stack of seven lengths can hold. So the spacer is made too long, and
ground at assembly.
"""

from clutchwork.couplings.common.stacks import CLOSE, Chain, Link, Shown
from clutchwork.couplings.radial.layout import Layout
from clutchwork.couplings.radial.parameters import Radial
from clutchwork.geometry.parts import TolerancedLength

# These are rules of our own.
_GRINDING_STOCK = 0.3, 0.4  # mm on the spacer's length, at the least and at the most
_GAP_TOLERANCE = 0.03  # mm
_GAP_TOLERANCE_SHARE = 0.1  # of the gap, if that is less

_GRINDING = "assemble it without balls, and grind the spacer until one half can move along the axis by"


def face_gap(p: Radial) -> Link:
    face = p.groove.gap / 2
    wider_by = round(min(_GAP_TOLERANCE, _GAP_TOLERANCE_SHARE * p.groove.gap), 3)
    return Link("spacer", TolerancedLength(_GRINDING, (-face, face), 0, wider_by), Shown.AS_NOTE)


def stacks_of(p: Radial, layout: Layout) -> tuple[Chain, ...]:
    casing = layout.casing
    low, high = casing.faces
    face = p.groove.gap / 2
    gap = face_gap(p)
    as_supplied = Link("spacer", TolerancedLength("length before grinding", (low, high), *_GRINDING_STOCK))
    to_grind_off = (
        Link.within(CLOSE, "driven", "face to back", (high, face)),
        gap.reversed,
        Link.within(CLOSE, "driving", "face to back", (-face, low)),
        *casing.beside_the_ring(as_supplied),
    )
    return (
        Chain("metal to grind off the spacer", to_grind_off, 0),
        Chain("between the faces, for a ball to enter", (gap,), _entry_gap(p, layout)),
        *casing.stacks,
    )


def _entry_gap(p: Radial, layout: Layout) -> float:
    """At this gap, a ball just fits between the bottoms of two grooves."""
    play = 2 * layout.grooves.profile.resting_depth
    return round(max(p.groove.gap - play, 0), 4)
