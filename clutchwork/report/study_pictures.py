"""The pictures that show why one variant beats another, as data URLs."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from clutchwork.core.results import Result
from clutchwork.manufacturing.sections import GrooveSection
from clutchwork.report.canvas import data_url, figure, literal
from clutchwork.report.study_tables import Table, value_of
from clutchwork.report.study_wording import label_of
from clutchwork.studies.ranking import Measure

Labelled = Sequence[tuple[str, Result]]

_MOST_LINES = 10


def draw_groove(axes: Axes, section: GrooveSection, colour: str) -> None:
    """The material, the ball and its load line, with down pointing down."""
    x, y = section.outline.T
    r, (left, right) = section.ball_radius, (x[0] - 0.25 * section.ball_radius, x[-1] + 0.25 * section.ball_radius)
    bottom = y.max() + 0.35 * r
    axes.fill([left, *x, right, right, left], [y[0], *y, y[-1], bottom, bottom], color="#c9d3dd", ec="#39424c", lw=0.8)
    axes.add_patch(Circle((0, 0), r, fc="white", ec=colour, lw=1.4))
    axes.plot([0, r * np.sin(section.contact_angle)], [0, r * np.cos(section.contact_angle)], color=colour, lw=1)
    axes.set_aspect("equal")


def grooves(sections: Sequence[tuple[str, int, GrooveSection]]) -> str:
    """Each is a label, the number of its colour, and a section. All have one scale."""
    columns = min(len(sections), 4)
    rows = -(-len(sections) // columns)
    boxes = [
        (k % columns / columns + 0.04 / columns, 1 - (k // columns + 0.9) / rows, 0.92 / columns, 0.72 / rows)
        for k in range(len(sections))
    ]
    made, every = figure(2.6 * columns, 2.8 * rows, *boxes)
    reach = max(max(np.abs(s.outline).max() + 0.4 * s.ball_radius, 1.4 * s.ball_radius) for _, _, s in sections)
    for axes, (label, colour, section) in zip(every, sections, strict=True):
        draw_groove(axes, section, f"C{colour}")
        axes.set(xlim=(-reach, reach), ylim=(reach, -0.8 * reach), yticks=[])
        axes.set_title(literal(label).replace(", ", ",\n", 1), fontsize=9)
        axes.tick_params(labelsize=8)
    return data_url(made)


def _with_legend() -> Axes:
    _, (axes,) = figure(10, 3.6, (0.075, 0.14, 0.55, 0.82))
    axes.grid(alpha=0.3)
    return axes


def _finished(axes: Axes) -> str:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False, fontsize=8.5)
    return data_url(axes.figure)  # type: ignore[arg-type]


def torque_curves(results: Labelled) -> str:
    axes = _with_legend()
    for label, result in results:
        axes.plot(result.torque.curve.angle, result.torque.curve.torque, label=literal(label))
    ends = [float(result.torque.curve.angle[-1]) for _, result in results]
    if max(ends) > 50 * min(ends) > 0:
        axes.set_xscale("symlog", linthresh=min(ends))
    axes.set(xlabel="Relative turn of the halves, °", ylabel="Torque, N·m")
    return _finished(axes)


def pressures(results: Labelled) -> str:
    """Along each variant's most loaded patch."""
    axes = _with_legend()
    turn = np.linspace(0, np.pi, 60)
    for k, (label, result) in enumerate(results):
        contact = max(result.contacts, key=lambda c: (c.fe or c.hertz).peak_pressure, default=None)
        if contact is not None:
            hertz, shape = contact.hertz, 1.0 * (np.sin(turn) > 1e-9) if contact.line else np.sin(turn)
            axes.plot(
                hertz.semi_major * np.cos(turn),
                hertz.peak_pressure * shape,
                "--",
                color=f"C{k}",
                lw=1,
                label=None if contact.fe else literal(label),
            )
            if contact.fe is not None:
                axes.plot(contact.fe.crest.along, contact.fe.crest.pressure, color=f"C{k}", label=literal(label))
    axes.set(xlabel="Along the patch, mm", ylabel="Pressure, MPa", ylim=(0, None))
    return _finished(axes)


def trends(table: Table, measure: Measure) -> Iterator[tuple[str, str]]:
    """For each varied key: a line for each setting of the others, or a cloud if those are many."""
    done = [(v, y) for v in table.variants if v.result is not None and (y := measure.of(v.result)[0]) is not None]
    done.sort(key=lambda each: each[0].number)
    settings = [{key: value_of(variant, key) for key in table.keys} for variant, _ in done]
    for key in table.keys[:8]:
        places = list(dict.fromkeys(each[key] for each in settings if each[key] is not None))
        if key == "name" or len(places) < 2:
            continue
        numeric = all(isinstance(place, int | float) for place in places)
        groups: dict[str, list[tuple[float, float, bool]]] = {}
        for (variant, y), setting in zip(done, settings, strict=True):
            if (x := setting[key]) is not None:
                point = float(x) if numeric else places.index(x), y, bool(variant.result and variant.result.passed)
                others = [k for k in table.keys if k != key]
                groups.setdefault(label_of(variant, others) if len(groups) <= _MOST_LINES else "", []).append(point)
        axes = _with_legend()
        for label, points in groups.items() if len(groups) <= _MOST_LINES else ():
            axes.plot(*np.array(sorted(points)).T[:2], "-" if numeric else ":", label=literal(label))
        x_all, y_all, passed = np.array([point for points in groups.values() for point in points]).T
        for chosen, marker, colour, label in (
            (passed == 0, "x", "#c62828", "fails"),
            (passed == 1, "o", "#1a7f37", "passes"),
        ):
            if chosen.any():
                axes.plot(
                    x_all[chosen], y_all[chosen], marker, color=colour, ms=5 if len(x_all) < 200 else 2, label=label
                )
        if not numeric:
            axes.set_xticks(range(len(places)), [literal(str(place)) for place in places])
        axes.set(xlabel=literal(key), ylabel=", ".join(filter(None, (measure.label.capitalize(), measure.unit))))
        yield key, _finished(axes)
