"""The pictures that set a study's groove profiles against each other, as data URLs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle
from scipy.ndimage import binary_dilation

from clutchwork.core.arrays import Floats
from clutchwork.core.contact_results import GrooveFigures
from clutchwork.core.results import Result, Variant
from clutchwork.manufacturing.sections import GrooveSection
from clutchwork.mechanics.profiles import Run
from clutchwork.report.canvas import data_url, figure, finished, legend_beside, with_legend, wrapped
from clutchwork.report.study_wording import label_of

_MOST_GROOVES = 10  # Matplotlib has as many colours
_MOST_CONDITIONS = 4
_GAP_SHOWN = 0.02  # of the ball's radius: some times what a heavy load closes
_PRESSURE_SHOWN = 2.2  # over the lowest peak: a profile that is far behind must not flatten the others
_BEYOND_CAPACITY = 1.35  # the highest pressure that is shown, over that at any capacity
_DASHES = ("-", (0, (5, 2)), (0, (1.5, 1.5)))  # profiles often coincide for much of their way


@dataclass(frozen=True)
class Compared:
    """A variant with its `groove`'s label and number, and the label of its other varied keys, its `condition`."""

    variant: Variant
    result: Result
    figures: GrooveFigures
    section: GrooveSection
    groove: str
    number: int
    condition: str

    def draw(self, axes: Axes, x: Floats, y: Floats, label: str = "", faint: bool = False) -> None:
        style = _DASHES[self.number % len(_DASHES)]
        width = 0.6 if faint else 1.6
        axes.plot(x, y, color=f"C{self.number}", ls=style, lw=width, label=wrapped(label) if label else None)

    def mark_finite_elements(self, axes: Axes, x: float) -> None:
        for contact in self.result.contacts:
            if contact.fe is not None and (contact.part, contact.name) == (self.figures.part, self.figures.contact):
                axes.plot(x, contact.fe.peak_pressure, "o", color=f"C{self.number}", mec="black", ms=6, zorder=5)


def compared(
    variants: Sequence[Variant], keys: Sequence[str], section_of: Callable[[Variant, str], GrooveSection | None]
) -> list[Compared]:
    """Those that have groove figures, in the order given. `section_of` takes a variant and the name of its part."""
    of_the_groove = [key for key in keys if key.startswith("groove.")]
    others = [key for key in keys if key not in of_the_groove and key != "name"]
    several_designs = len({variant.design for variant in variants}) > 1
    grooves: dict[str, int] = {}
    found = []
    for variant in sorted(variants, key=lambda variant: variant.number):
        if variant.result is None or variant.groove is None:
            continue
        label = label_of(variant, of_the_groove or keys, named=several_designs or not of_the_groove)
        label = label.replace("groove.", "") or "as designed"
        condition = label_of(variant, others, named=False) if of_the_groove else ""
        number = grooves.setdefault(label, len(grooves))
        section = section_of(variant, variant.groove.part)
        if section is not None and number < _MOST_GROOVES:
            found.append(Compared(variant, variant.result, variant.groove, section, label, number, condition))
    return found


def _each_groove(every: Sequence[Compared]) -> Iterator[Compared]:
    """The first variant that has it."""
    yield from {each.number: each for each in reversed(every)}.values()


def sections_and_gaps(every: Sequence[Compared]) -> str:
    """The sections round one ball's centre, and beside them the gap to the ball."""
    made, (sections, gaps) = figure(11, 4.2, (0.055, 0.13, 0.29, 0.8), (0.415, 0.13, 0.32, 0.8))
    grooves = sorted(_each_groove(every), key=lambda each: each.number)
    for each in grooves:
        section = each.section
        each.draw(sections, section.outline[:, 0], section.outline[:, 1])
        across, down, _, _ = Run.of(section.surface).places
        across = across + section.axis
        gap = np.hypot(across, down) - section.ball_radius
        each.draw(gaps, np.degrees(np.arctan2(across, down)), 1000 * gap, each.groove)
    radii = {each.section.ball_radius for each in grooves}
    for radius in radii:
        sections.add_patch(Circle((0, 0), radius, fc="#eef1f5", ec="gray", lw=0.5, zorder=0))
    sections.set(xlabel="Across, mm", ylabel="Down, mm", aspect="equal", adjustable="datalim")
    sections.invert_yaxis()
    shown = 1000 * _GAP_SHOWN * max(radii)
    gaps.set(xlabel="From the bottom towards the lip, °", ylabel="Gap to the ball, µm", xlim=(0, 90))
    gaps.set_ylim(-0.03 * shown, shown)
    gaps.grid(alpha=0.3)
    legend_beside(gaps)
    return data_url(made)


def flank_pressures(every: Sequence[Compared]) -> Iterator[tuple[str, str]]:
    """A picture for each condition, with its label."""
    for condition in list(dict.fromkeys(each.condition for each in every))[:_MOST_CONDITIONS]:
        axes = with_legend()
        alike = [each for each in every if each.condition == condition]
        for each in alike:
            figures = each.figures
            loaded = binary_dilation(figures.flank_pressure > 0)
            label = f"{each.groove}: {figures.flank_pressure.max():.0f}"
            each.draw(axes, figures.flank_angle[loaded], figures.flank_pressure[loaded], label)
            each.mark_finite_elements(axes, figures.flank_angle[figures.flank_pressure.argmax()])
        lowest_peak = min(each.figures.flank_pressure.max() for each in alike)
        _, highest = axes.get_ylim()
        axes.set(xlabel="From the bottom towards the lip, °", ylabel="Pressure, MPa")
        axes.set_ylim(0, min(highest, _PRESSURE_SHOWN * lowest_peak))
        yield condition, finished(axes)


def against_torque(every: Sequence[Compared]) -> str:
    """A line is faint beyond its capacity."""
    axes = with_legend(height=4.6)
    first_of_each = [each.variant for each in _each_groove(every)]
    at_capacities = []
    for each in every:
        figures = each.figures
        borne = figures.torque <= figures.capacity
        label = each.groove if each.variant in first_of_each else ""
        each.draw(axes, figures.torque, figures.peak_pressure, faint=True)
        each.draw(axes, figures.torque[borne], figures.peak_pressure[borne], label)
        at_capacities.append(figures.peak_pressure[borne][-1])
        axes.plot(figures.capacity, at_capacities[-1], "|", color=f"C{each.number}", ms=12, mew=2)
        each.mark_finite_elements(axes, figures.own_torque)
    _, highest = axes.get_ylim()
    axes.set(xlabel="Torque, N·m", ylabel="Peak pressure, MPa", xlim=(0, None))
    axes.set_ylim(0, min(highest, _BEYOND_CAPACITY * max(at_capacities) or highest))
    return finished(axes)
