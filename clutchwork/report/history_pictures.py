"""Contacts' forces and pressures over the slip cycle, as data URLs. Marks show where they were solved."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from clutchwork.core.contact_results import ContactHistory, ContactResult
from clutchwork.core.results import Result
from clutchwork.report.canvas import data_url, figure, wrapped


def of_one_design(result: Result) -> str | None:
    """Every contact."""
    return _picture([(f"{history.part} {history.name}", history, result) for history in result.histories])


def of_variants(variants: Sequence[tuple[str, Result]]) -> str | None:
    """Each labelled result's contact with the highest pressure."""
    lines = []
    for label, result in variants:
        if result.histories:
            worst = max(result.histories, key=lambda history: _highest(history, result))
            lines.append((f"{label}\n  {worst.part} {worst.name}", worst, result))
    return _picture(lines)


def _highest(history: ContactHistory, result: Result) -> float:
    rated = (contact.peak_pressure for contact in _on(history, result))
    return max(rated, default=float(history.peak_pressure.max()))


def _on(history: ContactHistory, result: Result) -> list[ContactResult]:
    return [contact for contact in result.contacts if (contact.part, contact.history) == (history.part, history.name)]


def _picture(lines: Sequence[tuple[str, ContactHistory, Result]]) -> str | None:
    if not lines:
        return None
    made, (forces, pressures) = figure(10, 5.4, (0.085, 0.57, 0.55, 0.4), (0.085, 0.1, 0.55, 0.4))
    marked: dict[str, Line2D] = {}
    for number, (label, history, result) in enumerate(lines):
        colour = f"C{number}"
        forces.plot(history.angle, history.force, color=colour, label="\n".join(map(wrapped, label.split("\n"))))
        pressures.plot(history.angle, history.peak_pressure, color=colour)
        for contact in _on(history, result):
            marked |= _mark(forces, pressures, contact, colour)
    forces.set(ylabel="Force, N", ylim=(0, None))
    pressures.set(xlabel="Relative turn of the halves, °", ylabel="Peak pressure, MPa", ylim=(0, None))
    for axes in (forces, pressures):
        axes.grid(alpha=0.3)
    handles, labels = forces.get_legend_handles_labels()
    made.legend(
        [*handles, *marked.values()],
        [*labels, *marked],
        loc="upper left",
        bbox_to_anchor=(0.645, 0.98),
        frameon=False,
        fontsize=8.5,
    )
    return data_url(made)


def _mark(forces: Axes, pressures: Axes, contact: ContactResult, colour: str) -> dict[str, Line2D]:
    """It returns the legend's entry for its kind of mark."""
    solution = contact.fe or contact.half_space
    if solution is None or contact.angle is None:
        return {}
    name, marker = ("solved by finite elements", "o") if contact.fe else ("solved between half-spaces", "D")
    forces.plot(contact.angle, contact.force, marker, color=colour, mec="black", ms=6, zorder=5)
    pressures.plot(contact.angle, solution.peak_pressure, marker, color=colour, mec="black", ms=6, zorder=5)
    return {name: Line2D([], [], ls="", marker=marker, color="white", mec="black")}
