"""The section of a groove that needs a form cutter of its own, full size: as DXF, and as points in CSV.

Both have the loaded half from the bottom outwards, with x across and y up. The lip is part of it.
"""

from collections.abc import Iterator
from math import degrees
from pathlib import Path

import numpy as np

from clutchwork.geometry.parts import Part
from clutchwork.manufacturing.csv_files import write_csv
from clutchwork.manufacturing.sections import GrooveSection, every_section
from clutchwork.mechanics.profiles import Curve, Run, Segment

_POINTS = 201


def section_files(part: Part) -> Iterator[tuple[str, GrooveSection]]:
    """Each with its files' stem. A second one is that of the ring groove."""
    own = (section for section in every_section(part.shape) if section.needs_file)
    for number, section in enumerate(own, 1):
        yield f"{part.name}-section{'' if number == 1 else f'-{number}'}", section


def write_section(section: GrooveSection, stem: Path) -> None:
    from clutchwork.manufacturing.drawings.marks import Layer
    from clutchwork.manufacturing.drawings.sheet import blank_document

    from_the_bottom = [segment.moved(0, -section.depth) for segment in section.surface]
    run = Run.of(from_the_bottom)
    across, down = run.points(np.linspace(0, run.lengths[-1], _POINTS))
    rows = ((f"{x:z.5f}", f"{-y:z.5f}") for x, y in zip(across, down, strict=True))
    write_csv(stem.with_name(f"{stem.name}.csv"), ("across (mm)", "up (mm)"), rows)

    document = blank_document()
    space = document.modelspace()
    layer = {"layer": Layer.CONTOUR.name}
    for segment in from_the_bottom:
        poles, weights = segment.bezier()
        points = [(x, -y) for x, y in poles]
        if isinstance(segment, Curve):
            space.add_rational_spline(points, weights, degree=len(points) - 1, dxfattribs=layer)
        elif segment.radius is None:
            space.add_line(points[0], points[-1], dxfattribs=layer)
        else:
            space.add_arc(*_as_dxf_arc(segment, segment.radius), dxfattribs=layer)
    document.saveas(stem.with_name(f"{stem.name}.dxf"))


def _as_dxf_arc(segment: Segment, radius: float) -> tuple[tuple[float, float], float, float, float]:
    """Its centre, its radius and its two angles. It always runs anticlockwise."""
    across, down = segment.at(0).behind(-radius)
    from_centre = -90 if radius > 0 else 90
    first, last = sorted(degrees(angle) + from_centre for angle in segment.angles)
    return (float(across), -float(down)), abs(radius), first, last
