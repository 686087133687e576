"""The command line: each command is a thin shell over one function of the API."""

import io
import json
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from clutchwork import api, comparison, terminal
from clutchwork.core.errors import ClutchworkError, ComputationError, InputError
from clutchwork.core.libraries import load_failure
from clutchwork.core.results import Accuracy, Result, Study
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.parameters import printable
from clutchwork.inputs.design import Design, load_design, model_of, statement_of
from clutchwork.inputs.reading import parse_settings
from clutchwork.inputs.records import to_json
from clutchwork.inputs.solid_files import parse_parts
from clutchwork.runtime import cache
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.outputs import default_folder
from clutchwork.studies.axes import parse_vary
from clutchwork.studies.evaluation import TIME_LIMIT, Resources
from clutchwork.studies.measures import MEASURES
from clutchwork.studies.variants import plan

_INTERRUPTED = 130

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
        print(f"clutchwork {own_version()}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Takes a shaft coupling from a parameter file to STEP files and a stress verdict.

    Exit codes: 0 passed, 1 a check failed, 2 bad input, 3 no trustworthy answer.
    """


@contextmanager
def _errors(debug: bool) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        print("Stopped. Earlier results are untouched.", file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    except Exception as error:
        if debug:
            traceback.print_exc()
        if not isinstance(error, ClutchworkError):
            fault = ComputationError(f"this is a fault in Clutchwork: {error!r}. --debug shows where")
            error = load_failure(error) or fault
        print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
        raise typer.Exit(error.exit_code) from None


@app.command()
def new(
    family: Annotated[str | None, typer.Argument(help="Leave it out to list the families.")] = None,
    file: Annotated[Path | None, typer.Argument(help="FAMILY.toml by default.")] = None,
    debug: Debug = False,
) -> None:
    """Write a commented design file that passes its check."""
    with _errors(debug):
        if family is None:
            print("\n".join(f"{name:<10} {each.summary}" for name, each in FAMILIES.items()))
            return
        file = file or Path(f"{family}.toml")
        api.new(family, out=file)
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
    with _errors(debug):
        result = api.estimate(load_design(design, parse_settings(settings or [])), out=out)
    _finish(result, as_json, out, verbose)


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
    with _errors(debug):
        loaded = load_design(design, parse_settings(settings or []) | parse_parts(parts or []))
        out = out or _folder_of(loaded, "export", {})
        with terminal.progress() as progress:
            exported = api.export(loaded, stl=stl, three_mf=three_mf, out=out, progress=progress)
    if as_json:
        sys.stdout.write(to_json(exported))
    else:
        terminal.show_export(exported, out)


@app.command()
def check(
    design: DesignFile,
    accuracy: Annotated[Accuracy, typer.Option(help="How finely to mesh.")] = "standard",
    deck: Annotated[bool, typer.Option("--deck", help="Also write a CalculiX job for each solved part.")] = False,
    parts: Parts = None,
    settings: Set = None,
    out: Out = None,
    verbose: Verbose = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Build, mesh and solve the parts, and give a verdict."""
    with _errors(debug):
        loaded = load_design(design, parse_settings(settings or []) | parse_parts(parts or []))
        options = {} if accuracy == "standard" else {"accuracy": accuracy}
        out = out or _folder_of(loaded, "check", options)
        with terminal.progress() as progress:
            result = api.check(loaded, accuracy=accuracy, deck=deck, out=out, progress=progress)
    _finish(result, as_json, out / "report.html", verbose)


@app.command()
def simulate(
    design: DesignFile, settings: Set = None, out: Out = None, as_json: Json = False, debug: Debug = False
) -> None:
    """Follow the jam or the engagement of the table [drive] over time."""
    with _errors(debug):
        loaded = load_design(design, parse_settings(settings or []))
        out = out or _folder_of(loaded, "simulate", {})
        simulated = api.simulate(loaded, out=out)
    if as_json:
        sys.stdout.write(to_json(simulated))
    else:
        terminal.show_simulated(simulated, out / "transient.html")
    raise typer.Exit(0 if simulated.passed else 1)


@app.command()
def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Designs, studies, and CSV or XLSX sheets.")],
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,C", help="Values to try, or a range FIRST:LAST:COUNT. Repeat it for a grid."),
    ] = None,
    freeze: Annotated[bool, typer.Option("--freeze", help="Keep the design's derived dimensions in all.")] = False,
    rank: Annotated[str | None, typer.Option(help=f"One of {', '.join(MEASURES)}; the first by default.")] = None,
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
    with _errors(debug):
        varied = parse_vary(vary or [])
        fixed = parse_settings(settings or [])
        planned = plan(files, varied, fixed, estimate or check_best > 0, freeze)
        named = _given(
            {"estimate": estimate, "check-best": check_best, "accuracy": accuracy, "rank": rank, "freeze": freeze}
        )
        out = out or default_folder(planned.name, "compare", fixed | varied | named)
        options = comparison.Options(rank, estimate, check_best, accuracy, Resources(jobs, scheduler, time_limit))
        with terminal.progress_bar() as progress:
            study = comparison.run(planned, options, out, progress)
    if as_json:
        sys.stdout.write(to_json(study, indent=None))
    else:
        terminal.show_study(study, out / "compare.html")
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
        Literal["lightest", "smallest", "pressure"] | None,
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
    with _errors(debug):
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
        with terminal.progress() as progress:
            sized = api.size(
                design, **duty, keep=keep or (), values=values, accuracy=accuracy, out=out, progress=progress
            )
    if as_json:
        sys.stdout.write(to_json(sized))
    else:
        terminal.show_sized(sized, out, verbose)
    raise typer.Exit(0 if sized.result is not None and sized.result.passed else 1)


@app.command()
def schema(
    family: Annotated[str | None, typer.Argument(help="All of them by default.")] = None, debug: Debug = False
) -> None:
    """Print a JSON Schema of design files, for an editor."""
    with _errors(debug):
        print(json.dumps(api.schema(family), indent=2))


@app.command()
def clear_cache(debug: Debug = False) -> None:
    """Delete the cached solids, meshes and results."""
    with _errors(debug):
        print(f"Freed {cache.clear() / 1e6:.0f} MB in {cache.cache_folder()}")


@app.command()
def verify(
    quick: Annotated[bool, typer.Option("--quick", help="Leave out the slow contact cases.")] = False,
    as_json: Json = False,
    debug: Debug = False,
) -> None:
    """Check the solver against closed forms, benchmarks and CalculiX."""
    with _errors(debug), terminal.progress() as progress:
        verification = api.verify(quick=quick, progress=progress)
    if as_json:
        sys.stdout.write(to_json(verification))
    else:
        terminal.show_verification(verification)
    raise typer.Exit(0 if verification.passed else 1)


def _given(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value}


def _folder_of(design: Design, command: str, options: dict[str, Any]) -> Path:
    return default_folder(design.name, command, {**model_of(design).statement.changes, **options})


def _exit_code(study: Study) -> int:
    """A variant that fails a check is an answer, and no error."""
    statuses = {variant.status for variant in study.variants}
    if "failed" in statuses:
        return ComputationError.exit_code
    return InputError.exit_code if "invalid" in statuses else 0


def _finish(result: Result, as_json: bool, written: Path | None, verbose: bool) -> None:
    if as_json:
        sys.stdout.write(to_json(result))
    else:
        terminal.show_result(result, written, verbose)
    raise typer.Exit(0 if result.passed else 1)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a pipe or a file its code page, which lacks our signs and most users' letters.
            keep_encoding = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if keep_encoding else "utf-8", errors="replace")
    app(prog_name="clutchwork")
