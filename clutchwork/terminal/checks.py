"""Tables of checks."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table

from clutchwork.core.checks import Check
from clutchwork.report import wording
from clutchwork.report.wording import number
from clutchwork.terminal.console import Numbers, Row, state, table


def rated_table(heading: str, checks: Sequence[Check], with_uncertainty: bool) -> Table:
    """For checks that have a safety factor. A column that none of them fills is left out."""
    columns: list[tuple[str | Numbers, Row]] = [
        (heading, [check.name for check in checks]),
        (Numbers("Value"), [number(check.value) for check in checks]),
        (Numbers(""), [wording.uncertainty(check.uncertainty) for check in checks if with_uncertainty]),
        (Numbers("Limit"), [number(check.limit) for check in checks]),
        ("", [check.unit for check in checks]),
        (Numbers(wording.ratio_name(checks).capitalize()), [wording.stress_ratio(check) for check in checks]),
        (Numbers("Safety"), [wording.factor(check.safety_factor) for check in checks]),
        ("", [state(check.passed) for check in checks]),
    ]
    filled = [(heading, cells) for heading, cells in columns if any(cells)]
    return table([heading for heading, _ in filled], zip(*(cells for _, cells in filled), strict=True))


def conditions_table(heading: str, checks: Sequence[Check]) -> Table:
    """For checks that have no safety factor."""
    rows: list[Row] = [
        [check.name, number(check.value), number(check.limit), check.unit, state(check.passed), wording.finding(check)]
        for check in checks
    ]
    return table([heading, Numbers("Value"), Numbers("Limit"), "", "", "Asked and found"], rows)


def show_why_they_differ(console: Console, checks: Sequence[Check]) -> None:
    if reason := wording.why_safety_differs(checks):
        console.print(reason)
