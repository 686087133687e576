"""The manufacturing pack: drawings, tool paths, the parts list, files to print, and what the workshop should know."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from clutchwork.assessment.verdict import assess_by_closed_forms
from clutchwork.core.checks import STROKE
from clutchwork.core.results import Item, Result
from clutchwork.geometry.shapes import Band, Part
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.machining import tool_paths
from clutchwork.manufacturing.makeable import difficulties
from clutchwork.runtime import cache
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import Worker
from clutchwork.simulation import cad_jobs

_ORDINARY_TRAVEL = 0.2  # mm; general tolerances on a few stacked sizes come to this


def file_names(model: Model, printed: Sequence[str]) -> list[str]:
    names = ["parts.csv"]
    for part in model.analysis.parts:
        names += [f"{part.name}.{suffix}" for suffix in (*printed, *(() if part.bought else ("dxf", "pdf")))]
        names += [f"{part.name}-toolpath.csv"] * bool(tool_paths(part.shape))
        names += [f"{part.name}-contour.dxf"] * isinstance(part.shape, Band)
    return names


def remember_verdict(result: Result) -> None:
    cache.store(("verdict", result.design_hash), result.passed)


def check_state(model: Model) -> tuple[str, list[str]]:
    """A few words for a title block, and a warning unless this very design has passed `check`."""
    passed, closed_forms = cache.look_up(("verdict", model.hash)), assess_by_closed_forms(model)
    if passed:
        return f"passed, {model.parameters.load.duty} duty", []
    if passed is not None:
        return "FAILED: do not make", ["this design failed its check: do not make it as it is"]
    if not closed_forms.passed:
        return "FAILED: do not make", [
            f"this design fails its estimate ({closed_forms.governing.name}): do not make it as it is"
        ]
    return "NOT CHECKED", ["this design is unchecked: run `check` before anything is made, and export again"]


def warnings(model: Model) -> Iterator[str]:
    yield from model.warnings
    for part in model.analysis.parts:
        yield from difficulties(part)
    for figure in model.analysis.figures:
        if figure.key == STROKE and figure.value <= _ORDINARY_TRAVEL:
            yield f"the working travel, {figure.value:.2g} mm, is no larger than ordinary tolerances: grind and measure"
    yield from _names_not_shown(model)


def _names_not_shown(model: Model) -> Iterator[str]:
    from clutchwork.manufacturing.drawing_text import not_shown

    materials = (part.material for part in model.analysis.parts if not part.bought)
    for name in dict.fromkeys((model.name, *materials)):
        if letters := not_shown(name):
            yield (
                f'the PDF drawings cannot show {letters} in the name "{name}": the other files keep it, or give one in '
                "Latin, Greek or Cyrillic letters"
            )


def write_pack(
    model: Model, items: Sequence[Item], printed: Sequence[str], folder: Path, cad: Worker, stages: Stages
) -> None:
    rows = ((i.name, i.quantity, i.source, i.material, f"{i.mass:.4g}", i.description) for i in items)
    _write_csv(folder / "parts.csv", ("part", "quantity", "source", "material", "kg each", "designation"), rows)
    state, by_name = check_state(model)[0], {item.name: item for item in items}
    for part in model.analysis.parts:
        for suffix in printed:
            (folder / f"{part.name}.{suffix}").write_bytes(cad_jobs.printable(part, suffix, cad))
        if not part.bought:
            with stages(f"{part.name}: drawing"):
                _draw(model, part, by_name[part.name], state, folder, cad)


def _draw(model: Model, part: Part, item: Item, state: str, folder: Path, cad: Worker) -> None:
    from clutchwork.manufacturing import drawings
    from clutchwork.manufacturing.annotations import lettering

    words = lettering(model, part, item, state, list(difficulties(part)))
    drawings.draw(part, cad_jobs.views_of(part, cad), words, folder / part.name)
    if isinstance(part.shape, Band):
        drawings.write_contour(part.shape, folder / f"{part.name}-contour.dxf")
    if paths := tool_paths(part.shape):
        rows = (
            (
                number,
                *(f"{x + 0:.4f}" for x in tip.round(4)),
                *(f"{x + 0:.6f}" for x in axis.round(6)),
                "" if k else path.cutter,
            )
            for number, path in enumerate(paths, 1)
            for k, (tip, axis) in enumerate(zip(path.tips, path.axes, strict=True))
        )
        headings = "pass", "tip x", "tip y", "tip z", "axis x", "axis y", "axis z", "cutter"
        _write_csv(folder / f"{part.name}-toolpath.csv", headings, rows)


def _write_csv(path: Path, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    # The byte-order mark makes Excel read UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([headings, *([as_text(cell) for cell in row] for row in rows)])


def as_text(cell: object) -> object:
    """Keeps a spreadsheet from taking a user's text for a formula."""
    risky = isinstance(cell, str) and (cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r")))
    return f"'{cell}" if risky and not str(cell).lstrip("-").replace(".", "", 1).isdecimal() else cell
