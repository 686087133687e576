"""The tolerance stacks of a detent. The fitter sets the gap between the flanges. Tolerances are rules of our own."""

from clutchwork.couplings.common.stacks import CLEAR, CLOSE, LOOSE, Chain, Link, Shown
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.parameters import Detent


def set_gap(layout: Layout) -> Link:
    heights = layout.driven.face, layout.flange.start
    return Link.within(CLOSE, "driven", "gap to the hub's flange", heights, Shown.NOT_AT_ALL)


def stacks_of(p: Detent, layout: Layout) -> tuple[Chain, ...]:
    flange, ring, driven = layout.flange, layout.ring, layout.driven
    thickness = Link.within(CLOSE, "driving", "flange", flange)
    standing = Link.within(
        p.drawn_tolerances.groove_depth, "driven", "seats", (driven.face, ring.start), Shown.NOT_AT_ALL
    )
    to_ring = thickness.reversed, set_gap(layout).reversed, standing
    lifted = (
        Link.within(0, "ball", "lift", (ring.end + layout.climb.stroke, ring.end), Shown.NOT_AT_ALL),
        Link.within(LOOSE, "pressure_ring", "thickness", ring).reversed,
        *(link.reversed for link in reversed(to_ring)),
        Link.within(LOOSE, "driving", "journal", (flange.end, layout.journal.end)),
    )
    return (
        Chain("between the two flanges", (set_gap(layout),), CLEAR),
        Chain("hub's flange to the pressure ring", to_ring, CLEAR),
        Chain("lifted pressure ring on the journal", lifted, 0),
    )
