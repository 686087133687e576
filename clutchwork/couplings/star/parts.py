"""A star coupling's parts, with their drawings' notes. The strip is drawn free: its tips reach into the outer half."""

from dataclasses import replace
from math import degrees

from clutchwork.couplings.common.fasteners import screw_length, screws_part
from clutchwork.couplings.common.parts import PLAIN_STEEL
from clutchwork.couplings.star import shapes
from clutchwork.couplings.star.layout import SEAT_BOTTOM_RADIUS, Layout
from clutchwork.couplings.star.parameters import Star
from clutchwork.couplings.star.stacks import STRIP_TOLERANCE
from clutchwork.couplings.star.strip import Strip
from clutchwork.geometry.parts import Part, Pose

WELD = 0.2  # of the way from a crown to the end of its parabola, where the bending changes sign
_THICKNESS_TOLERANCE = 0.01  # of the strip's thickness, which moves its force by 3 %
_SPARE_THREAD = 0.3  # screw sizes, beyond a screw's end


def parts(p: Star, layout: Layout, turn: float = 0.0) -> tuple[Part, ...]:
    """The inner half has turned by `turn` against the outer one."""
    lower, upper = layout.bearings
    return (
        _inner(p, layout).moved(turn),
        _outer(p, layout),
        _spring(p, layout.strip).moved(turn),
        _retaining_rings(layout).moved(turn),
        _cover(layout),
        _screws(layout),
        layout.bearing.part((lower.start, upper.start)),
        *(part.moved(turn) for part in layout.inner_end.parts),
        *layout.outer_end.parts,
    )


def _inner(p: Star, layout: Layout) -> Part:
    strip = layout.strip
    pin_radius = strip.seated_radius
    half = layout.inner_end.half(p, shapes.inner_half(layout), "#4f81bd", f"inner half with {strip.lobes} seats")
    seats = (
        f"{strip.lobes} equally spaced vee seats along the whole collar, the first {degrees(strip.pitch / 2):.4g}° "
        f"from the top, of {180 - 2 * degrees(strip.seat_angle):.2f}° with "
        f"R{SEAT_BOTTOM_RADIUS * pin_radius:.2f} in the bottom.",
        f"A Ø{2 * pin_radius:.3f} pin in a seat reaches R{abs(strip.root_centre) + pin_radius:.3f}.",
    )
    callouts = *half.callouts, layout.bearing.journal_callout
    return replace(half, notes=(*seats, *half.notes), callouts=callouts, working=True)


def _outer(p: Star, layout: Layout) -> Part:
    lobes = layout.strip.lobes
    recess = layout.recess
    description = f"outer half with {lobes} recesses; {layout.screws.count} threads M{layout.screws.diameter:g}"
    half = layout.outer_end.half(p, shapes.outer_half(layout), "#e08a3c", description)
    recesses = (
        f"{lobes} equally spaced recesses along the bore, the first at the top: R{recess.radius:g}, "
        f"{recess.depth:g} deep, blended into the bore with R{recess.edge_radius:g}."
    )
    callouts = *half.callouts, layout.bearing.seat_callout
    lead_in = "Give the bore and its recesses a lead-in of 15°, 1 long, at the right end, for the spring's tips."
    return replace(
        half, notes=(recesses, lead_in, *half.notes), callouts=callouts, working=True, fillet_room=layout.bearing.corner
    )


def _spring(p: Star, strip: Strip) -> Part:
    return Part(
        name="spring",
        shape=shapes.band(strip),
        material=p.star.material,
        density=p.material(p.star.material).density,
        colour="#b5484d",
        description=(
            f"star spring of strip {strip.width:g} × {strip.thickness:g}, developed length "
            f"{strip.developed_length:.1f}; shown free"
        ),
        notes=(
            f"Strip {strip.width:g} −{STRIP_TOLERANCE:g} × {strip.thickness:g} ± "
            f"{_THICKNESS_TOLERANCE * strip.thickness:.2g}; its force goes as the cube of the thickness. "
            "Developed length of the middle line: "
            f"{strip.developed_length:.2f}.",
            f"{strip.lobes} parabolic lobes of span {strip.span:g} and rise {strip.rise:g}, joined by roots of "
            f"R{strip.root_radius:.3f}, all on the middle line. spring-contour.dxf has both edges full size.",
            f"Form it soft. Make one butt weld {WELD * strip.lobe_end:.1f} along the strip from a crown, near where "
            "its bending changes sign, and dress that flush. Then harden and temper it on a mandrel. Or cut it whole "
            "by wire.",
            "Tips and roots within ± 0.01 of their circles, when free. Round the strip's edges.",
        ),
    )


def _retaining_rings(layout: Layout) -> Part:
    material, density = PLAIN_STEEL
    return Part(
        name="retaining_ring",
        shape=shapes.retaining_ring(layout),
        material=material,
        density=density,
        colour="#5fa55a",
        description="ring that keeps the strip on its collar",
        poses=(Pose(), Pose(shift=(0, 0, layout.strip.width), flipped=True)),
        callouts=((layout.bearing.journal, "Ø<> F7"),),
    )


def _cover(layout: Layout) -> Part:
    callouts = layout.bearing.seat_callout, (layout.rim_radius, "Ø<> N6")
    return Part("cover", shapes.cover(layout), *PLAIN_STEEL, "#93a1ad", "cover", callouts=callouts)


def _screws(layout: Layout) -> Part:
    threads_end, _ = layout.screws.heights
    room = layout.cover_back - threads_end - _SPARE_THREAD * layout.screws.diameter
    return screws_part(layout.screws, layout.cover_back, screw_length(room))
