"""One function for each command. They write files only when given `out`, and return normally on a failed check."""

import hashlib
import io
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clutchwork.assessment.outcome import Checked, estimate_design
from clutchwork.assessment.rules.trip import of_the_drive
from clutchwork.checking import finished_check
from clutchwork.core.errors import InputError
from clutchwork.core.options import Goal
from clutchwork.core.results import FORMAT, Accuracy, Export, Result, Sized
from clutchwork.core.transient_results import Simulated
from clutchwork.core.verification_results import Verification
from clutchwork.couplings import FAMILIES
from clutchwork.inputs.design import Design, load_design, model_of, statement_of
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.model import FUNCTION, Model
from clutchwork.inputs.reading import spelled
from clutchwork.inputs.records import to_json
from clutchwork.inputs.solid_files import SolidSource, as_changes
from clutchwork.manufacturing.approval import remember_verdict
from clutchwork.report.notebook import with_fields
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import worker
from clutchwork.simulation.cad_jobs import solid_of
from clutchwork.simulation.own_parts import with_own_parts
from clutchwork.simulation.run import parts_list, refuse_unknown_accuracy, write_step_files
from clutchwork.simulation.transients.events import transient_of

if TYPE_CHECKING:
    import cadquery

    from clutchwork.sizing.request import Request

PathLike = str | os.PathLike[str]


def new(family: str, *, out: PathLike | None = None) -> str:
    """The text of a commented design file that passes its check. `out` is a file, which must not exist yet."""
    family = _family_named(family)
    text = files("clutchwork.designs").joinpath(f"{family}.toml").read_text(encoding="utf-8")
    if out is not None:
        try:
            Path(out).parent.mkdir(parents=True, exist_ok=True)
            with Path(out).open("x", encoding="utf-8") as file:
                file.write(text)
        except OSError as error:
            raise InputError(f"{out}: the design was not written ({error.strerror}); give another file name") from None
    return text


def estimate(design: Design | PathLike, *, out: PathLike | None = None) -> Result:
    """Statics and closed forms only. Given `out`, it writes result.json there."""
    stages = Stages(None)
    model = model_of(design)
    result = stages.stamped(estimate_design(model))
    with _folder(out, model.hash, ["result.json"]) as folder:
        if folder is not None:
            (folder / "result.json").write_text(to_json(result), encoding="utf-8")
    return result


def export(
    design: Design | PathLike,
    *,
    stl: bool = False,
    three_mf: bool = False,
    solids: Mapping[str, SolidSource] | None = None,
    out: PathLike | None = None,
    progress: Callable[[str], None] | None = None,
) -> Export:
    """Build and verify every part. Given `out`, write the manufacturing pack, and STL or 3MF files on request.

    `solids` are as in `check`. Raises InputError if a tolerance stack does not close.
    """
    from clutchwork.manufacturing import pack
    from clutchwork.manufacturing.stacks import proved_stacks

    stages = Stages(progress)
    model = _with_solids(design, solids, stages)
    stacks = proved_stacks(model)
    printed = [suffix for suffix, wanted in (("stl", stl), ("3mf", three_mf)) if wanted]
    names = [*_step_files(model), *pack.file_names(model, printed)]
    with _folder(out, model.hash, names) as folder, worker("cad") as cad:
        items = parts_list(model, cad, stages)
        if folder is not None:
            write_step_files(model, folder, cad, stages)
            pack.write_pack(model, items, printed, folder, cad, stages)
    return Export(
        format=FORMAT,
        name=model.name,
        family=model.family,
        version=own_version(),
        design=model.values,
        design_hash=model.hash,
        parts_list=items,
        files=() if out is None else tuple(str(Path(out) / name) for name in names),
        warnings=(*pack.unless_approved(model), *pack.warnings(model)),
        stacks=stacks,
    )


def check(
    design: Design | PathLike,
    *,
    accuracy: Accuracy = "standard",
    deck: bool = False,
    solids: Mapping[str, SolidSource] | None = None,
    out: PathLike | None = None,
    progress: Callable[[str], None] | None = None,
) -> Result:
    """The whole pipeline. Given `out`, it writes result.json, report.html and the STEP and VTU files there.

    `solids` maps parts to the edited CadQuery solids, or STEP files, that stand for them.
    `deck` adds a CalculiX job for each solved part. `progress` is called with each stage's name as it
    begins, from any thread. Raises ComputationError rather than give a number that cannot be trusted.
    """
    refuse_unknown_accuracy(accuracy)
    if deck and out is None:
        raise InputError("deck=True writes files, so it needs out=")
    stages = Stages(progress)
    model = _with_solids(design, solids, stages)
    suffixes = ["vtu", "inp"] if deck else ["vtu"]
    fields = [f"{body.name}.{suffix}" for body in model.analysis.solved for suffix in suffixes]
    with _folder(out, model.hash, ["result.json", "report.html", *fields, *_step_files(model)]) as folder:
        finished = finished_check(model, accuracy, deck, folder, stages)
        result = stages.stamped(finished.result)
        if folder is not None:
            (folder / "result.json").write_text(to_json(result), encoding="utf-8")
    remember_verdict(result)
    return with_fields(result, finished.packed)


def simulate(design: Design | PathLike, *, out: PathLike | None = None) -> Simulated:
    """The jam or the engagement of the table [drive]. Given `out`, it writes transient.json and transient.html."""
    model = model_of(design)
    if model.parameters.drive is None:
        raise InputError(
            f"{model.statement.source}: `simulate` needs a table [drive], with motor_inertia in kg·m², "
            'shaft_stiffness in N·m/°, and event = "jam" or "engage"'
        )
    transient = transient_of(model)
    torque = model.analysis.torque
    simulated = Simulated(
        format=FORMAT,
        name=model.name,
        family=model.family,
        version=own_version(),
        design=model.values,
        design_hash=model.hash,
        trip_torque=torque.peak if torque.kind == "trip" else None,
        transient=transient,
        checks=tuple(of_the_drive(transient, model.parameters.load.max_torque)),
        warnings=(*model.warnings, *transient.warnings),
    )
    with _folder(out, model.hash, ["transient.json", "transient.html"]) as folder:
        if folder is not None:
            from clutchwork.report.transient_page import render

            (folder / "transient.json").write_text(to_json(simulated), encoding="utf-8")
            (folder / "transient.html").write_text(render(simulated), encoding="utf-8")
    return simulated


def solids(design: Design | PathLike) -> dict[str, "cadquery.Solid"]:
    """Each part as it is made, in the coordinates of its own STEP file, which an edit must keep."""
    model = _with_solids(design, None, Stages(None))
    with worker("cad") as cad:
        breps = {part.name: solid_of(part.name, part.shape, cad) for part in model.parts}
    import cadquery

    return {name: cadquery.Shape.importBrep(io.BytesIO(brep)).Solids()[0] for name, brep in breps.items()}


def size(
    design: Design | PathLike,
    *,
    trip_torque: float | None = None,
    torque: float | None = None,
    safety: float | None = None,
    max_diameter: float | None = None,
    max_length: float | None = None,
    goal: Goal | None = None,
    keep: Sequence[str] = (),
    values: Mapping[str, Any] | None = None,
    accuracy: Accuracy = "standard",
    out: PathLike | None = None,
    progress: Callable[[str], None] | None = None,
) -> Sized:
    """The lightest or smallest design that meets a duty as made: of the file's family, or of all for its function.

    A file needs no dimensions, and `values` replace its keys. The goal "pressure" changes only the groove's profile
    of a whole design. Given `out`, it writes sized.toml, result.json and report.html.
    """
    from clutchwork.sizing.request import Request

    refuse_unknown_accuracy(accuracy)
    options = {
        "trip_torque": trip_torque,
        "max_diameter": max_diameter,
        "max_length": max_length,
        "goal": goal,
        "keep": [keep] if isinstance(keep, str) else list(keep) or None,
    }
    statement = statement_of(design).with_changes(values or {})
    search = _search_for(Request(statement, options, torque, safety))
    identity = hashlib.sha256(repr(statement.changed_tables()).encode()).hexdigest()[:12]
    names = ["sized.toml", "result.json", "report.html"]
    with _folder(out, identity, names) as folder:
        sized, checked = search(accuracy, Stages(progress))
        if folder is not None and checked is not None and sized.text is not None:
            from clutchwork.report.page import render

            for name, text in (
                ("sized.toml", sized.text),
                ("result.json", to_json(checked.result)),
                ("report.html", render(checked)),
            ):
                (folder / name).write_text(text, encoding="utf-8")
    return sized


def _search_for(request: "Request") -> Callable[[Accuracy, Stages], tuple[Sized, Checked | None]]:
    from clutchwork.sizing.confirmation import size_design
    from clutchwork.sizing.duty import size_of, under_load, with_tolerances_stated
    from clutchwork.sizing.pressure import least_pressure
    from clutchwork.sizing.request import without_solids
    from clutchwork.studies.contest import size_for_function

    statement = request.statement
    if statement.gives(FUNCTION):
        return partial(size_for_function, request)
    goal = request.options["goal"] or spelled(str(statement.value_of("size.goal")), ["pressure"])
    if goal != "pressure":
        return partial(size_design, *request.resolved())
    as_made = with_tolerances_stated(without_solids(Model.of(statement)))
    wanted = size_of(as_made, request.options)
    return partial(least_pressure, under_load(as_made, wanted, request.torque, request.safety), wanted)


def schema(family: str | None = None) -> dict[str, Any]:
    """The JSON Schema of one family's design files, or of all."""
    from clutchwork.inputs.schema import schema_of

    return schema_of(list(FAMILIES) if family is None else [_family_named(family)])


def verify(*, quick: bool = False, progress: Callable[[str], None] | None = None) -> Verification:
    """The solver against closed forms, benchmarks and CalculiX. `quick` leaves out the slow contact cases."""
    from clutchwork.verification import run_cases

    return run_cases(quick, Stages(progress))


def _family_named(family: str) -> str:
    if (family := spelled(family, FAMILIES)) not in FAMILIES:
        raise InputError(
            f'"{family}" is not a family; {did_you_mean(family, FAMILIES)}the families are {", ".join(FAMILIES)}'
        )
    return family


def _with_solids(design: Design | PathLike, solids: Mapping[str, SolidSource] | None, stages: Stages) -> Model:
    if solids is None:
        model = model_of(design)
    elif isinstance(design, Design):
        model = model_of(design.with_values(as_changes(solids)))
    else:
        model = model_of(load_design(design, as_changes(solids)))
    return with_own_parts(model, stages)


def _step_files(model: Model) -> list[str]:
    return [*(f"{part.name}.step" for part in model.analysis.parts), "assembly.step"]


def _folder(out: PathLike | None, identity: str, expected: list[str]) -> AbstractContextManager[Path | None]:
    if out is None:
        return nullcontext()
    from clutchwork.runtime.outputs import staged

    return staged(Path(out), identity, expected)
