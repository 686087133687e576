"""A study as one table, and that table as CSV and XLSX. Numbers stay numbers, and text stays text."""

import csv
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clutchwork.core.results import Result, Study, Variant
from clutchwork.manufacturing.pack import as_text
from clutchwork.studies.ranking import MEASURES, hertz_pressure, solved_pressure

Cell = str | float | int | None

_LESSER = 0.5  # a contact with less than this share of the peak pressure does not decide whether Hertz's figure holds
_FIGURES = (
    "trip torque, N·m",
    "torque capacity, N·m",
    "Hertz pressure, MPa",
    "within Hertz's range",
    "finite-element pressure, MPa",
    "body stress, MPa",
    "least safety factor",
    "its uncertainty, %",
    "governing check",
    "edge contact",
    "backlash, °",
    "stiffness, N·m/°",
    "mass, kg",
    "diameter, mm",
    "length, mm",
    "method",
)


@dataclass(frozen=True)
class Table:
    """The rows stand in the order of the ranking, as do the `variants`. `keys` are the varied ones."""

    headings: tuple[str, ...]
    rows: list[list[Cell]]
    variants: list[Variant]
    keys: tuple[str, ...]


def table_of(study: Study) -> Table:
    keys = tuple(dict.fromkeys(key for variant in study.variants for key in variant.values))
    variants, shared = study.ranked, Counter(variant.rank for variant in study.variants)
    rows: list[list[Cell]] = [
        [
            variant.rank,
            "tie" if variant.rank and shared[variant.rank] > 1 else None,
            variant.number,
            design_name(variant),
            *(value_of(variant, key) for key in keys),
            variant.result.verdict if variant.result else variant.status,
            *(_figures(variant.result) if variant.result else [None] * len(_FIGURES)),
            variant.error,
        ]
        for variant in variants
    ]
    return Table(("rank", "tie", "variant", "design", *keys, "verdict", *_FIGURES, "reason"), rows, variants, keys)


def design_name(variant: Variant) -> str:
    return variant.result.name if variant.result else Path(variant.design).stem


def value_of(variant: Variant, key: str) -> Cell:
    """As it was understood, if the variant is valid; else as it was given."""
    if key not in variant.values:
        return None
    value: Any = variant.result.design if variant.result else None
    for name in key.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    value = variant.values[key] if value is None or isinstance(value, dict) else value
    return value if value is None or (type(value) in (int, float) and abs(value) < 1e300) else str(value)


def _figures(result: Result) -> list[Cell]:
    (safety, doubt), peak = MEASURES["safety"].of(result), hertz_pressure(result)[0] or 0
    return [
        MEASURES["torque"].of(result)[0],
        result.sheet.capacity,
        peak or None,
        "yes" if all(c.hertz.valid for c in result.contacts if c.hertz.peak_pressure > _LESSER * peak) else "no",
        solved_pressure(result)[0],
        MEASURES["stress"].of(result)[0],
        safety,
        100 * doubt or None,
        result.governing.name,
        "yes" if any(contact.edge_contact for contact in result.contacts) else "no",
        result.sheet.backlash,
        result.sheet.stiffness,
        result.sheet.mass,
        result.sheet.diameter,
        result.sheet.length,
        result.accuracy or "estimate",
    ]


def not_checked(study: Study) -> Iterator[str]:
    results = [variant.result for variant in study.variants if variant.result is not None]
    if any(result.accuracy is None for result in results):
        yield (
            "An estimate has no body stress and no stress under the ball. Its mass is that of the uncut blanks, and "
            "its stiffness is too high, because it leaves out the halves' own give."
        )
    if results:
        yield f"Not checked: {'; '.join(dict.fromkeys(text for result in results for text in result.not_checked))}."


def write(study: Study, folder: Path) -> None:
    import xlsxwriter

    table = table_of(study)
    rows = [table.headings, *table.rows]
    # The byte-order mark makes Excel read UTF-8.
    with (folder / "compare.csv").open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows([_for_csv(cell) for cell in row] for row in rows)
    book = xlsxwriter.Workbook(folder / "compare.xlsx", {"constant_memory": True, "tmpdir": str(folder)})
    sheet, heading = book.add_worksheet("variants"), book.add_format({"bold": True, "text_wrap": True})
    sheet.set_column(0, len(table.headings), 13)
    sheet.freeze_panes(1, 4)
    sheet.autofilter(0, 0, len(table.rows), len(table.headings) - 1)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if isinstance(cell, str):
                sheet.write_string(i, j, cell, None if i else heading)
            elif cell is not None:
                sheet.write_number(i, j, cell)
    try:
        book.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None


def _for_csv(cell: Cell) -> object:
    return f"{cell:.8g}" if isinstance(cell, float) else as_text(cell)
