"""The manufacturing pack: drawings, tool paths, the parts list, files to print, and what the workshop should know."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from clutchwork.assessment.cautions import not_of_steel
from clutchwork.core.checks import STROKE
from clutchwork.core.results import Item
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Band
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.annotations import annotate
from clutchwork.manufacturing.approval import Standing, approval_of, service_of
from clutchwork.manufacturing.assembly import assembly_text
from clutchwork.manufacturing.makeable import difficulties, not_in_stock
from clutchwork.manufacturing.parts_list import write_parts_list
from clutchwork.manufacturing.section_files import section_files, write_section
from clutchwork.manufacturing.stacks import write_stacks
from clutchwork.manufacturing.title import title_of
from clutchwork.manufacturing.tool_paths import tool_paths, write_tool_paths
from clutchwork.manufacturing.treatment import treatment_of
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import Worker
from clutchwork.simulation import cad_jobs

_ORDINARY_TRAVEL = 0.2  # mm; general tolerances on a few stacked sizes come to this


def file_names(model: Model, printed: Sequence[str]) -> list[str]:
    """`printed` has the suffixes of the files for a 3D printer."""
    names = ["parts.csv", "stacks.csv", "assembly.dxf", "assembly.pdf"]
    for part in model.parts:
        names += [f"{part.name}.{suffix}" for suffix in printed]
        if not part.designation:
            names += [f"{part.name}.dxf", f"{part.name}.pdf"]
        if tool_paths(part.shape):
            names.append(f"{part.name}-toolpath.csv")
        names += [f"{stem}.{suffix}" for stem, _ in section_files(part) for suffix in ("dxf", "csv")]
        if isinstance(part.shape, Band):
            names.append(f"{part.name}-contour.dxf")
    return names


def unless_approved(model: Model) -> Iterator[str]:
    """A warning unless this very design has passed `check`, or else one of the parts that the check left out."""
    approval = approval_of(model)
    if approval.standing is not Standing.PASSED:
        yield approval.warning
    elif others := [part.name for part in model.parts if not part.bought and not approval.covers(part.name)]:
        yield f"the design passed, but these parts were not checked, and their drawings say so: {', '.join(others)}"


def warnings(model: Model) -> Iterator[str]:
    yield from model.warnings
    yield from not_of_steel(model)
    for part in model.parts:
        yield from not_in_stock(part)
        yield from (f"{part.name}: {difficulty}" for difficulty in difficulties(part))
    for figure in model.analysis.figures:
        if figure.key == STROKE and figure.value <= _ORDINARY_TRAVEL:
            yield f"the working travel, {figure.value:.2g} mm, is no larger than ordinary tolerances: grind and measure"
    yield from _names_not_shown(model)


def _names_not_shown(model: Model) -> Iterator[str]:
    from clutchwork.manufacturing.drawings.text import not_shown

    materials = (part.material for part in model.parts)
    for name in dict.fromkeys((model.name, *materials)):
        if letters := not_shown(name):
            yield (
                f'the PDF drawings cannot show {letters} in the name "{name}": the other files keep it, or give one in '
                "Latin, Greek or Cyrillic letters"
            )


def write_pack(
    model: Model, items: Sequence[Item], printed: Sequence[str], folder: Path, cad: Worker, stages: Stages
) -> None:
    write_parts_list(folder / "parts.csv", items)
    write_stacks(folder / "stacks.csv", model.analysis.stacks)
    approval = approval_of(model)
    service = service_of(model)
    by_name = {item.name: item for item in items}
    for part in model.parts:
        for suffix in printed:
            (folder / f"{part.name}.{suffix}").write_bytes(cad_jobs.printable(part, suffix, cad))
        state = approval.words(service, part.name)
        if not part.bought:
            with stages(f"{part.name}: drawing"):
                _draw(model, part, by_name[part.name], state, folder, cad)
        elif not part.designation:
            with stages(f"{part.name}: data sheet"):
                _write_data_sheet(model, part, by_name[part.name], state, folder)
    with stages("assembly sheet"):
        _draw_assembly(model, items, approval.words(service), folder, cad)


def _draw_assembly(model: Model, items: Sequence[Item], state: str, folder: Path, cad: Worker) -> None:
    from clutchwork.manufacturing.drawings.assembly_sheet import assembly_sheet

    section = cad_jobs.section_of(model.parts, cad)
    assembly_sheet(model.parts, section, assembly_text(model, items, state)).save(folder / "assembly")


def _write_data_sheet(model: Model, part: Part, item: Item, state: str, folder: Path) -> None:
    from clutchwork.manufacturing.drawings.data_sheet import data_sheet

    treatment = treatment_of(part, model.parameters.materials.get(part.material))
    rows = [("To order", item.description), ("Material", part.material), *part.data]
    data_sheet(part, rows, title_of(model, part, item, treatment, state)).save(folder / part.name)


def _draw(model: Model, part: Part, item: Item, state: str, folder: Path, cad: Worker) -> None:
    from clutchwork.manufacturing.drawings.layout import draw
    from clutchwork.manufacturing.drawings.strip import write_contour

    draw(part, cad_jobs.views_of(part, cad), annotate(model, part, item, state), folder / part.name)
    if isinstance(part.shape, Band):
        write_contour(part.shape, folder / f"{part.name}-contour.dxf")
    for stem, section in section_files(part):
        write_section(section, folder / stem)
    if paths := tool_paths(part.shape):
        write_tool_paths(folder / f"{part.name}-toolpath.csv", paths)
