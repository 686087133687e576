"""The outcomes of `export`, `simulate`, `size` and `verify`, in a terminal."""

from collections.abc import Sequence
from math import inf
from pathlib import Path

from rich.table import Table

from clutchwork.core.results import Contender, Export, Option, Sized
from clutchwork.core.transient_results import Simulated
from clutchwork.core.verification_results import Case, Published, Verification
from clutchwork.report import service_wording
from clutchwork.report.wording import number
from clutchwork.terminal.console import Numbers, Row, plain_console, show_warnings, state, table, verdict_style
from clutchwork.terminal.result import show_findings


def show_export(exported: Export, folder: Path) -> None:
    console = plain_console()
    console.print(f"{exported.name} ({exported.family}, design {exported.design_hash})\n", style="bold")
    rows = (
        [item.name, str(item.quantity), item.material, number(item.mass), item.description]
        for item in exported.parts_list
    )
    console.print(table(["Part", Numbers("Count"), "Material", Numbers("kg each"), ""], rows))
    console.print()
    if exported.stacks:
        gaps = ([each.name, f"{each.least:.2f}", f"{each.most:.2f}", f"{each.needs:g}"] for each in exported.stacks)
        console.print(table(["Gap in the worst case, mm", Numbers("Least"), Numbers("Most"), Numbers("Needs")], gaps))
        console.print()
    show_warnings(console, exported.warnings)
    console.print(f"Wrote {len(exported.files)} files to {folder}", soft_wrap=True)


def show_simulated(simulated: Simulated, page: Path) -> None:
    console = plain_console()
    transient = simulated.transient
    console.print(f"{simulated.name} ({simulated.family}, design {simulated.design_hash})\n", style="bold")
    by_statics = [] if simulated.trip_torque is None else [("Trip torque", f"{number(simulated.trip_torque)} N·m")]
    lines = *by_statics, *service_wording.transient_lines(transient)
    console.print(table([f"drive.event = {transient.event}", ""], lines))
    console.print()
    show_warnings(console, simulated.warnings)
    style = verdict_style(simulated.passed) if simulated.checks else "bold"
    console.print(service_wording.headline(simulated), style=style)
    console.print(f"Results: {page}", soft_wrap=True)


def show_sized(sized: Sized, folder: Path, verbose: bool) -> None:
    console = plain_console()
    if sized.result is None and sized.contenders:
        _show_contenders(sized.contenders, with_reasons=True)
        console.print("The search found no design of any family that meets the duty.", style="bold red")
        return
    if sized.result is None:
        console.print("The search found no design of this family that meets the duty.", style="bold red")
        console.print("\n".join(f"- {line}." for line in sized.advice))
        return
    show_findings(console, sized.result, verbose)
    console.print()
    chosen = sized.options[0]
    if verbose:
        console.print(_options(sized.options))
        console.print()
    else:
        console.print(f"Chosen: {', '.join(f'{key} = {value:g}' for key, value in chosen.values.items())}.")
    if chosen.peak_pressure is None:
        console.print(_what_sets_the_size(sized.binding))
    for line in sized.advice:
        console.print(f"{line}.", style="yellow")
    if sized.contenders:
        console.print()
        _show_contenders(sized.contenders, with_reasons=verbose)
    console.print(f"Wrote {folder / 'sized.toml'}, and its report", soft_wrap=True)
    if not verbose:
        console.print("Add --verbose for every check and figure, and the runners-up.", style="dim")


def _what_sets_the_size(binding: Sequence[str]) -> str:
    if binding:
        return f"What sets its size: {'; '.join(binding)}."
    return "Strength does not set its size: no part is near its limit, but the search found no better design."


def _show_contenders(contenders: Sequence[Contender], with_reasons: bool) -> None:
    """`with_reasons` tells why each one dropped out."""
    console = plain_console()
    rows = [
        [
            each.name,
            f"{option.mass:.3g}",
            f"{option.diameter:.0f} × {option.length:.0f}",
            "" if each.trip_torque is None else f"{each.trip_torque.least:.4g} to {each.trip_torque.most or inf:.4g}",
            "not rated" if each.life is None else service_wording.lasting(each.life),
            each.limit,
        ]
        for each in contenders
        if (option := each.option)
    ]
    if rows:
        headings = Numbers("kg"), Numbers("Ø × length, mm"), Numbers("Trips at, N·m"), "Life as made", "Limited by"
        console.print(table(["The best of each", *headings], rows))
        console.print("These figures are by closed forms. Only the first has passed a check.\n")
    for each in contenders:
        if each.option is not None and each.caveat:
            console.print(f"Note, {each.name}: {each.caveat}.", style="yellow")
    dropped = [each for each in contenders if each.option is None]
    if with_reasons:
        for each in dropped:
            console.print(f"Dropped out, {each.name}: {each.limit}.")
    elif dropped:
        console.print(f"Dropped out: {'; '.join(each.name for each in dropped)}. --verbose says why.")


def _options(options: Sequence[Option]) -> Table:
    chosen, *runners_up = options
    rows = [[key, *(f"{option.values[key]:g}" for option in options)] for key in chosen.values]
    if chosen.peak_pressure is not None:
        rows.append(["pressure as made, MPa", *(number(option.peak_pressure or 0) for option in options)])
    rows += [
        ["mass of the blanks, kg", *(number(option.mass) for option in options)],
        ["diameter, mm", *(number(option.diameter) for option in options)],
        ["length, mm", *(number(option.length) for option in options)],
        ["safety on the load, by closed forms", *(number(option.safety_factor) for option in options)],
    ]
    return table(["", Numbers("Chosen"), *(Numbers("Runner-up") for _ in runners_up)], rows)


def show_verification(verification: Verification) -> None:
    console = plain_console()
    cases = verification.cases
    headings = ("Expected", "Computed", "Error", "Tolerance")
    console.print(table(["Case", *map(Numbers, headings), ""], map(_case, cases)))
    console.print()
    sources = ("Printed", "Measured", "Ours")
    console.print(table(["Published figure", *map(Numbers, sources), "", ""], map(_published, verification.published)))
    passed = sum(case.passed for case in cases)
    console.print(f"\n{passed} of {len(cases)} cases are within tolerance.", style=verdict_style(verification.passed))


def _case(case: Case) -> Row:
    def apart(share: float) -> str:
        return f"{100 * share:.2g} %" if case.expected else f"{share:.1g}"

    return [
        case.name,
        f"{case.expected:.5g}",
        f"{case.computed:.5g}",
        apart(case.error),
        apart(case.tolerance),
        state(case.passed),
    ]


def _published(figure: Published) -> Row:
    printed = "" if figure.printed is None else f"{figure.printed:g}"
    measured = "" if figure.measured is None else " to ".join(f"{end:g}" for end in figure.measured)
    return [figure.name, printed, measured, number(figure.computed), figure.unit, figure.note]
