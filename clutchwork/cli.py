"""The command line: each command is a thin shell over one function of the API.

A command imports what it needs as it begins, so that it waits for no other's libraries, and `--help` for none.
"""

import io
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

import clutchwork
from clutchwork.core.errors import ComputationError, InputError
from clutchwork.core.options import TIME_LIMIT, Accuracy, Goal, Rank
from clutchwork.terminal.errors import told_errors

if TYPE_CHECKING:
    from clutchwork import Design, Result, Study

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

DesignFile = Annotated[Path, typer.Argument(metavar="DESIGN", help="A design file.")]
Set = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a key, such as groove.radius=4.2. Repeatable."),
]
Parts = Annotated[
    list[str] | None,
    typer.Option("--part", metavar="NAME=FILE", help="An edited STEP file that stands for a part. Repeatable."),
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="The folder for the results.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Verbose = Annotated[bool, typer.Option("--verbose", "-v", help="Show every check and figure.")]
Debug = Annotated[bool, typer.Option("--debug", help="Show a traceback with an error.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        from clutchwork.runtime.installation import own_version

        print(f"clutchwork {own_version()}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Takes a shaft coupling from a parameter file to STEP files and a stress verdict.

    Exit codes: 0 passed, 1 a check failed, 2 bad input, 3 no trustworthy answer.
    """


@app.command()
def new(
    family: Annotated[str | None, typer.Argument(help="Leave it out to list the families.")] = None,
    file: Annotated[Path | None, typer.Argument(help="FAMILY.toml by default.")] = None,
    debug: Debug = False,
) -> None:
    """Write a commented design file that passes its check."""
    with told_errors(debug):
        if family is None:
            from clutchwork.couplings import FAMILIES

            print("\n".join(f"{name:<10} {each.summary}" for name, each in FAMILIES.items()))
            return
        file = file or Path(f"{family}.toml")
        clutchwork.new(family, out=file)
        print(f"Wrote {file}. Edit it, then run: clutchwork check {file}")


@app.command()
def estimate(
    design: DesignFile,
    settings: Set = None,
    out: Out = None,
    verbose: Verbose = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Statics and closed forms only, at once."""
    with told_errors(debug):
        result = clutchwork.estimate(_loaded(design, settings), out=out)
        _show(result, as_json, out, verbose)
    raise typer.Exit(0 if result.passed else 1)


@app.command()
def export(
    design: DesignFile,
    stl: Annotated[bool, typer.Option("--stl", help="Also write STL files, for a printed prototype.")] = False,
    three_mf: Annotated[bool, typer.Option("--3mf", help="The same as 3MF.")] = False,
    parts: Parts = None,
    settings: Set = None,
    out: Out = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Write the manufacturing pack: STEP files, drawings, tool paths and the parts list."""
    with told_errors(debug):
        from clutchwork.terminal import others, status

        loaded = _loaded(design, settings, parts)
        out = out or _folder_of(loaded, "export", {})
        with status.progress() as progress:
            exported = clutchwork.export(loaded, stl=stl, three_mf=three_mf, out=out, progress=progress)
    if as_json:
        _print_json(exported)
    else:
        others.show_export(exported, out)


@app.command()
def check(
    design: DesignFile,
    accuracy: Annotated[Accuracy, typer.Option(help="How finely to mesh.")] = "standard",
    deck: Annotated[bool, typer.Option("--deck", help="Also write a CalculiX job for each solved part.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Check again whenever the file is saved.")] = False,
    parts: Parts = None,
    settings: Set = None,
    out: Out = None,
    verbose: Verbose = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Build, mesh and solve the parts, and give a verdict."""

    def once() -> bool:
        from clutchwork.terminal import status

        loaded = _loaded(design, settings, parts)
        options = {} if accuracy == "standard" else {"accuracy": accuracy}
        folder = out or _folder_of(loaded, "check", options)
        with status.progress() as progress:
            result = clutchwork.check(loaded, accuracy=accuracy, deck=deck, out=folder, progress=progress)
        _show(result, as_json, folder / "report.html", verbose)
        return result.passed

    with told_errors(debug):
        if watch:
            from clutchwork.terminal.watch import run_on_each_save

            run_on_each_save(once, design, _changes(settings, parts), debug)
        passed = once()
    raise typer.Exit(0 if passed else 1)


@app.command()
def simulate(
    design: DesignFile, settings: Set = None, out: Out = None, as_json: Json = False, debug: Debug = False
) -> None:
    """Follow the jam or the engagement of the table [drive] over time."""
    with told_errors(debug):
        from clutchwork.terminal import others

        loaded = _loaded(design, settings)
        out = out or _folder_of(loaded, "simulate", {})
        simulated = clutchwork.simulate(loaded, out=out)
    if as_json:
        _print_json(simulated)
    else:
        others.show_simulated(simulated, out / "transient.html")
    raise typer.Exit(0 if simulated.passed else 1)


@app.command()
def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Designs, studies, and CSV or XLSX sheets.")],
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,C", help="Values to try, or a range FIRST:LAST:COUNT. Repeat it for a grid."),
    ] = None,
    freeze: Annotated[bool, typer.Option("--freeze", help="Keep the design's derived dimensions in all.")] = False,
    rank: Annotated[str | None, typer.Option(help=f"One of {', '.join(get_args(Rank))}; the first by default.")] = None,
    estimate: Annotated[bool, typer.Option("--estimate", help="Use the closed forms only.")] = False,
    check_best: Annotated[int, typer.Option(metavar="N", help="Estimate all, and then check the best N.")] = 0,
    accuracy: Annotated[Accuracy | None, typer.Option(help="How finely to mesh; standard by default.")] = None,
    jobs: Annotated[int | None, typer.Option(help="Variants at once; as cores and memory allow by default.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each variant.")] = TIME_LIMIT,
    settings: Set = None,
    out: Out = None,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Rank designs, or the variants of one."""
    with told_errors(debug):
        from clutchwork import comparison
        from clutchwork.inputs.reading import parse_settings
        from clutchwork.runtime.outputs import default_folder
        from clutchwork.studies.axes import parse_vary
        from clutchwork.studies.evaluation import Resources
        from clutchwork.studies.variants import plan
        from clutchwork.terminal import status
        from clutchwork.terminal.study import show_study

        varied = parse_vary(vary or [])
        fixed = parse_settings(settings or [])
        planned = plan(files, varied, fixed, estimate or check_best > 0, freeze)
        named = _given(
            {"estimate": estimate, "check-best": check_best, "accuracy": accuracy, "rank": rank, "freeze": freeze}
        )
        out = out or default_folder(planned.name, "compare", fixed | varied | named)
        options = comparison.Options(rank, estimate, check_best, accuracy, Resources(jobs, scheduler, time_limit))
        with status.progress_bar() as progress:
            study = comparison.run(planned, options, out, progress)
    if as_json:
        _print_json(study, indent=None)
    else:
        show_study(study, out / "compare.html")
    raise typer.Exit(_exit_code(study))


@app.command()
def size(
    design: DesignFile,
    trip_torque: Annotated[float | None, typer.Option(help="In N·m, for a coupling that trips.")] = None,
    torque: Annotated[float | None, typer.Option(help="The working torque, in N·m.")] = None,
    safety: Annotated[float | None, typer.Option(help="The least safety factor.")] = None,
    max_diameter: Annotated[float | None, typer.Option(help="In mm, over all parts.")] = None,
    max_length: Annotated[float | None, typer.Option(help="In mm, over all parts.")] = None,
    goal: Annotated[
        Goal | None,
        typer.Option(help="The lightest by default. For the least pressure, only the groove's profile changes."),
    ] = None,
    keep: Annotated[list[str] | None, typer.Option(metavar="KEY", help="Leave this key as it is. Repeatable.")] = None,
    accuracy: Annotated[Accuracy, typer.Option(help="Of the check that confirms it.")] = "standard",
    settings: Set = None,
    out: Out = None,
    verbose: Verbose = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Find the family and the dimensions that meet a duty, and write them to sized.toml."""
    with told_errors(debug):
        from clutchwork.couplings.parameters import printable
        from clutchwork.inputs.design import statement_of
        from clutchwork.inputs.reading import parse_settings
        from clutchwork.runtime.outputs import default_folder
        from clutchwork.terminal import others, status

        values = parse_settings(settings or [])
        name = printable(str(statement_of(design).with_changes(values).value_of("name")))
        duty: dict[str, Any] = {
            "trip_torque": trip_torque,
            "torque": torque,
            "safety": safety,
            "goal": goal,
            "max_diameter": max_diameter,
            "max_length": max_length,
        }
        out = out or default_folder(name, "size", values | _given(duty | {"keep": "+".join(keep or [])}))
        with status.progress() as progress:
            sized = clutchwork.size(
                design, **duty, keep=keep or (), values=values, accuracy=accuracy, out=out, progress=progress
            )
    if as_json:
        _print_json(sized)
    else:
        others.show_sized(sized, out, verbose)
    raise typer.Exit(0 if sized.result is not None and sized.result.passed else 1)


@app.command()
def schema(
    family: Annotated[str | None, typer.Argument(help="All of them by default.")] = None, debug: Debug = False
) -> None:
    """Print a JSON Schema of design files, for an editor."""
    with told_errors(debug):
        print(json.dumps(clutchwork.schema(family), indent=2))


@app.command()
def clear_cache(debug: Debug = False) -> None:
    """Delete the cached solids, meshes and results."""
    with told_errors(debug):
        from clutchwork.runtime import cache

        print(f"Freed {cache.clear() / 1e6:.0f} MB in {cache.cache_folder()}")


@app.command()
def verify(
    quick: Annotated[bool, typer.Option("--quick", help="Leave out the slow contact cases.")] = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Check the solver against closed forms, benchmarks and CalculiX."""
    with told_errors(debug):
        from clutchwork.terminal import others, status

        with status.progress() as progress:
            verification = clutchwork.verify(quick=quick, progress=progress)
    if as_json:
        _print_json(verification)
    else:
        others.show_verification(verification)
    raise typer.Exit(0 if verification.passed else 1)


def _given(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value}


def _changes(settings: list[str] | None, parts: list[str] | None) -> dict[str, Any]:
    from clutchwork.inputs.reading import parse_settings
    from clutchwork.inputs.solid_files import parse_parts

    return parse_settings(settings or []) | parse_parts(parts or [])


def _loaded(design: Path, settings: list[str] | None, parts: list[str] | None = None) -> "Design":
    return clutchwork.load_design(design, _changes(settings, parts))


def _folder_of(design: "Design", command: str, options: dict[str, Any]) -> Path:
    from clutchwork.inputs.design import statement_of
    from clutchwork.runtime.outputs import default_folder

    return default_folder(design.name, command, {**statement_of(design).changes, **options})


def _exit_code(study: "Study") -> int:
    """A variant that fails a check is an answer, and no error."""
    statuses = {variant.status for variant in study.variants}
    if "failed" in statuses:
        return ComputationError.exit_code
    return InputError.exit_code if "invalid" in statuses else 0


def _show(result: "Result", as_json: bool, written: Path | None, verbose: bool) -> None:
    if as_json:
        _print_json(result)
    else:
        from clutchwork.terminal.result import show_result

        show_result(result, written, verbose)


def _print_json(record: Any, indent: int | None = 2) -> None:
    from clutchwork.inputs.records import to_json

    sys.stdout.write(to_json(record, indent=indent))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a pipe or a file its code page, which lacks our signs and most users' letters.
            keep_encoding = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if keep_encoding else "utf-8", errors="replace")
    app(prog_name="clutchwork")
