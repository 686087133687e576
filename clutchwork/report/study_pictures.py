"""The pictures that show why one variant beats another, as data URLs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, cos, sin
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from clutchwork.core.results import Result, Variant
from clutchwork.manufacturing.sections import GrooveSection
from clutchwork.report.canvas import data_url, figure, finished, literal, with_legend, wrapped
from clutchwork.report.service_wording import NO_LIMIT
from clutchwork.report.study_columns import Cell, value_of
from clutchwork.report.study_tables import Table
from clutchwork.report.study_wording import label_of
from clutchwork.studies.measures import ENDLESS, Measure, life

_GROOVES_ABREAST = 4
_TITLE = 34  # letters in a line above a groove
_MOST_TRENDS = 8
_MOST_LINES = 10  # in one trend; more make a cloud of points
_CROWD = 200  # points, from which they are drawn small
_WIDE_RANGE = 50  # turns that differ by this factor get a logarithmic axis


@dataclass(frozen=True)
class Drawn:
    """A variant as the pictures show it, with its first groove if it has one."""

    label: str
    colour: str
    result: Result
    groove: GrooveSection | None


@dataclass(frozen=True)
class Point:
    """A variant in a trend, at the `place` of its key's value."""

    variant: Variant
    place: float
    value: float
    passed: bool


def grooves(drawn: Sequence[Drawn]) -> str | None:
    """All have one scale."""
    sections = [(each, each.groove) for each in drawn if each.groove is not None]
    if not sections:
        return None
    columns = min(len(sections), _GROOVES_ABREAST)
    rows = ceil(len(sections) / columns)
    boxes = []
    for number in range(len(sections)):
        row, column = divmod(number, columns)
        boxes.append(((column + 0.04) / columns, 1 - (row + 0.91) / rows, 0.92 / columns, 0.7 / rows))
    made, panels = figure(2.6 * columns, 2.8 * rows, *boxes)

    reach = max(_reach(section) for _, section in sections)
    for axes, (each, section) in zip(panels, sections, strict=True):
        _draw_groove(axes, section, each.colour)
        axes.set(xlim=(-reach, reach), ylim=(reach, -0.8 * reach), yticks=[])
        axes.set_title(wrapped(each.label.replace("groove.", ""), _TITLE, most_lines=3), fontsize=8.5)
        axes.tick_params(labelsize=8)
    return data_url(made)


def _reach(section: GrooveSection) -> float:
    return max(float(np.abs(section.outline).max()), section.ball_radius) + 0.4 * section.ball_radius


def _draw_groove(axes: Axes, section: GrooveSection, colour: str) -> None:
    """The material, the ball and its load line, with down pointing down."""
    x, y = section.outline.T
    radius = section.ball_radius
    left = x[0] - 0.25 * radius
    right = x[-1] + 0.25 * radius
    bottom = y.max() + 0.35 * radius
    axes.fill([left, *x, right, right, left], [y[0], *y, y[-1], bottom, bottom], color="#c9d3dd", ec="#39424c", lw=0.8)
    axes.add_patch(Circle((0, 0), radius, fc="white", ec=colour, lw=1.4))
    angle = section.contact_angle
    axes.plot([0, radius * sin(angle)], [0, radius * cos(angle)], color=colour, lw=1)
    axes.set_aspect("equal")


def torque_curves(drawn: Sequence[Drawn]) -> str:
    axes = with_legend()
    for each in drawn:
        curve = each.result.torque.curve
        axes.plot(curve.angle, curve.torque, color=each.colour, label=wrapped(each.label))
    ends = [float(each.result.torque.curve.angle[-1]) for each in drawn]
    if max(ends) > _WIDE_RANGE * min(ends) > 0:
        axes.set_xscale("symlog", linthresh=min(ends))
    axes.set(xlabel="Relative turn of the halves, °", ylabel="Torque, N·m")
    return finished(axes)


def pressures(drawn: Sequence[Drawn]) -> str:
    """Along each variant's most loaded patch: Hertz's dashed, and the finite elements' or half-spaces' in full."""
    axes = with_legend()
    turn = np.linspace(0, np.pi, 60)
    ellipse = np.sin(turn)
    rectangle = np.r_[0, np.ones(len(turn) - 2), 0]
    for each in drawn:
        if not each.result.contacts:
            continue
        contact = max(each.result.contacts, key=lambda contact: contact.peak_pressure)
        along = contact.hertz.semi_major * np.cos(turn)
        by_hertz = contact.hertz.peak_pressure * (rectangle if contact.line else ellipse)
        label = wrapped(each.label)
        solved = contact.fe or contact.half_space
        axes.plot(along, by_hertz, "--", color=each.colour, lw=1, label=None if solved else label)
        if solved is not None:
            axes.plot(solved.crest.along, solved.crest.pressure, color=each.colour, label=label)
    axes.set(xlabel="Along the patch, mm", ylabel="Pressure, MPa", ylim=(0, None))
    return finished(axes)


def trends(table: Table, measure: Measure) -> Iterator[tuple[str, str]]:
    """Each key that takes several values, with a picture of the measure against it."""
    in_order = sorted(table.variants, key=lambda variant: variant.number)
    measured = {
        variant: value
        for variant in in_order
        if variant.result is not None and (value := measure.of(variant.result).value) is not None
    }
    for key in table.keys[:_MOST_TRENDS]:
        settings = {variant: setting for variant in measured if (setting := value_of(variant, key)) is not None}
        if key != "name" and len(set(settings.values())) > 1:
            axes = _trend(settings, measured, others=[other for other in table.keys if other != key])
            ylabel = ", ".join(filter(None, (measure.label.capitalize(), measure.unit)))
            axes.set(xlabel=literal(key), ylabel=ylabel)
            if measure.of is life:
                axes.set_yscale("symlog")
                axes.axhline(ENDLESS, color="grey", ls=":", label=NO_LIMIT)
            yield key, finished(axes)


def _trend(settings: dict[Variant, str | float], measured: dict[Variant, float], others: Sequence[str]) -> Axes:
    """A line for each setting of the `others`, and a mark for each verdict."""
    axes = with_legend()
    distinct: list[Cell] = list(dict.fromkeys(settings.values()))
    numeric = not any(isinstance(setting, str) for setting in distinct)
    if not numeric:
        axes.set_xticks(range(len(distinct)), [literal(str(setting)) for setting in distinct])
    points = [
        Point(
            variant=variant,
            place=float(setting) if numeric else distinct.index(setting),
            value=measured[variant],
            passed=variant.result is not None and variant.result.passed,
        )
        for variant, setting in settings.items()
    ]
    for label, line in _lines(points, others).items():
        line.sort(key=lambda point: (point.place, point.value))
        _plot(axes, line, "-" if numeric else ":", label=wrapped(label))
    size = 5 if len(points) < _CROWD else 2
    _plot(axes, [point for point in points if not point.passed], "x", color="#c62828", ms=size, label="fails")
    _plot(axes, [point for point in points if point.passed], "o", color="#1a7f37", ms=size, label="passes")
    return axes


def _lines(points: Sequence[Point], others: Sequence[str]) -> dict[str, list[Point]]:
    """By their labels; none, if they would be too many."""
    lines: dict[str, list[Point]] = {}
    for point in points:
        lines.setdefault(label_of(point.variant, others), []).append(point)
        if len(lines) > _MOST_LINES:
            return {}
    return lines


def _plot(axes: Axes, points: Sequence[Point], style: str, **looks: Any) -> None:
    if points:
        axes.plot([point.place for point in points], [point.value for point in points], style, **looks)
