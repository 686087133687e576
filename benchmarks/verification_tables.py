"""Runs `verify`, and writes its two tables into docs/verification.md."""

import re
from collections.abc import Iterable
from pathlib import Path

import clutchwork
from clutchwork.core.verification_results import Case, Published

PAGE = Path(__file__).parents[1] / "docs" / "verification.md"


def case_row(case: Case) -> tuple[str, ...]:
    if case.expected:
        error = f"{100 * case.error:+.2f} %"
        tolerance = f"{100 * case.tolerance:.2g} %"
    else:
        error = f"{case.error:.1g}"
        tolerance = f"{case.tolerance:.1g}"
    return case.name, f"{case.expected:.5g}", f"{case.computed:.5g}", error, tolerance


def published_row(figure: Published) -> tuple[str, ...]:
    printed = "" if figure.printed is None else f"{figure.printed:g}"
    measured = " to ".join(f"{end:g}" for end in dict.fromkeys(figure.measured or ()))
    return figure.name, printed, measured, f"{figure.computed:.4g}", figure.unit, figure.note


def with_rows(text: str, first_heading: str, rows: Iterable[tuple[str, ...]]) -> str:
    """The text, with these rows in the table that has this first heading."""
    body = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    return re.sub(rf"(?m)(^\| {first_heading} \|.*\n.*\n)(\|.*\n)*", lambda table: table[1] + body, text, count=1)


def main() -> None:
    verification = clutchwork.verify()
    text = PAGE.read_text("utf-8")
    text = with_rows(text, "Case", map(case_row, verification.cases))
    text = with_rows(text, "Figure", map(published_row, verification.published))
    PAGE.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
