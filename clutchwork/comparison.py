"""`compare`: evaluates a study's variants, ranks them, and writes the tables and the page."""

import os
import secrets
import zlib
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from clutchwork.assessment.outcome import check_design
from clutchwork.core.errors import ClutchworkError, InputError
from clutchwork.core.options import TIME_LIMIT
from clutchwork.core.results import FORMAT, Accuracy, Result, Study, Variant
from clutchwork.inputs.design import Design
from clutchwork.inputs.records import to_json
from clutchwork.manufacturing.approval import remember_verdict
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.outputs import staged
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.run import refuse_unknown_accuracy
from clutchwork.studies import evaluation, measures
from clutchwork.studies.derived import differences
from clutchwork.studies.evaluation import Chosen, Progress, Reported, Resources
from clutchwork.studies.grooves import with_groove_figures
from clutchwork.studies.measures import Measure, measure_named
from clutchwork.studies.ranking import ranked
from clutchwork.studies.variants import MOST_CHECKS, Candidate, Plan, plan

Source = Design | str | os.PathLike[str]

_FILES = ("compare.csv", "compare.xlsx", "compare.html")


def compare(
    sources: Source | Sequence[Source],
    *,
    vary: Mapping[str, Any] | None = None,
    values: Mapping[str, Any] | None = None,
    freeze: bool = False,
    rank: str | None = None,
    estimate: bool = False,
    check_best: int = 0,
    accuracy: Accuracy | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = TIME_LIMIT,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Study:
    """Rank the variants of designs, study files and sheets. A variant that is invalid or fails becomes a row.

    `vary` maps keys to lists or to ranges such as "4.05:4.4:8", and `values` sets keys in every variant.
    With `freeze`, the dimensions that a design leaves out are those of the design itself, whatever is varied.
    `progress` is called with "estimating" or "checking", the count that is done, and the total.
    """
    given = [sources] if isinstance(sources, Design | str | os.PathLike) else sources
    paths = [source if isinstance(source, Design) else Path(source) for source in given]
    planned = plan(paths, vary or {}, values or {}, estimate or check_best > 0, freeze)
    options = Options(rank, estimate, check_best, accuracy, Resources(jobs, scheduler, time_limit))
    return run(planned, options, None if out is None else Path(out), progress)


@dataclass(frozen=True)
class Options:
    rank: str | None
    estimate: bool
    check_best: int
    accuracy: Accuracy | None
    resources: Resources

    def __post_init__(self) -> None:
        if not 0 <= self.check_best <= MOST_CHECKS:
            raise InputError(f"--check-best {self.check_best} must be from 0 to {MOST_CHECKS}")

    @property
    def checks_all(self) -> bool:
        return not self.estimate and not self.check_best


def run(planned: Plan, options: Options, out: Path | None, progress: Progress | None) -> Study:
    rank = options.rank or planned.rank or "safety"
    measure = measure_named(rank)
    accuracy = options.accuracy or planned.accuracy or "standard"
    refuse_unknown_accuracy(accuracy)
    if measure.of is measures.body_stress and not options.checks_all:
        raise InputError("an estimate has no body stress to rank by: choose another --rank")
    tell = progress or (lambda *_: None)

    identity = secrets.token_hex(6)  # a new one, so that no file of an earlier study stays beside this one's
    with nullcontext() if out is None else staged(out, identity, _FILES) as folder:
        # Every variant is estimated first, so that the invalid ones never take a worker's time.
        estimated = ranked(_estimated(planned, options, tell), measure)
        chosen = _chosen(planned, estimated, measure, options)
        variants = {variant.number: variant for variant in estimated}
        outcomes = evaluation.checks(chosen, checked, accuracy, options.resources, tell)
        for done, (number, outcome) in enumerate(outcomes, 1):
            if isinstance(outcome, Reported):
                _keep(number, outcome, folder)
                variants[number] = _with_outcome(variants[number], outcome.result)
            else:
                variants[number] = _with_outcome(variants[number], outcome)
            tell("checking", done, len(chosen))

        final = ranked(list(variants.values()), measure) if chosen else estimated
        final = with_groove_figures(final, lambda variant: planned.candidate_of(variant).model())
        frozen = all(candidate.freezes for candidate in planned.candidates)
        warnings = (*planned.warnings, *differences(final, frozen))
        study = Study(FORMAT, planned.name, own_version(), rank, final, warnings)
        if folder is not None:
            _write(study, planned, folder)
    return study


def checked(candidate: Candidate, accuracy: Accuracy, threads: int) -> Reported:
    """Runs in a child process."""
    from clutchwork.report.page import render

    stages = Stages(None)
    found = check_design(candidate.model(), accuracy, stages, threads=threads)
    return Reported(stages.stamped(found.result), zlib.compress(render(found).encode(), 1), found.short_of_memory)


def _estimated(planned: Plan, options: Options, tell: Progress) -> list[Variant]:
    outcomes = evaluation.estimates(planned.candidates, options.resources, tell)
    return [
        _with_outcome(Variant(number, candidate.source, dict(candidate.values), "done"), outcome)
        for number, (candidate, outcome) in enumerate(zip(planned.candidates, outcomes, strict=True), 1)
    ]


def _chosen(planned: Plan, estimated: Sequence[Variant], measure: Measure, options: Options) -> list[Chosen]:
    """The variants that are to be checked, the best first."""
    valid = [
        Chosen(variant.number, planned.candidate_of(variant), variant.result)
        for variant in sorted(estimated, key=lambda variant: variant.rank or 0)
        if variant.result is not None
    ]
    if measure.of is measures.trip_torque and valid and all(measure.of(each.estimate).value is None for each in valid):
        raise InputError("none of these variants trips, so there is no trip torque to rank by: try --rank capacity")
    if measure.needs and valid and all(measure.needs not in each.estimate.design for each in valid):
        raise InputError(f"there is no {measure.label} to rank by: give the designs a table [{measure.needs}]")
    return valid if options.checks_all else valid[: options.check_best]


def _with_outcome(variant: Variant, outcome: Result | ClutchworkError) -> Variant:
    if isinstance(outcome, Result):
        return replace(variant, result=outcome)
    return replace(
        variant,
        status="invalid" if isinstance(outcome, InputError) else "failed",
        result=None,
        error="; ".join(str(outcome).splitlines()),
    )


def _keep(number: int, reported: Reported, folder: Path | None) -> None:
    remember_verdict(reported.result)
    if folder is not None:
        (folder / f"variant-{number}.html").write_bytes(zlib.decompress(reported.page))
        (folder / f"variant-{number}.json").write_text(to_json(reported.result), encoding="utf-8")


def _write(study: Study, planned: Plan, folder: Path) -> None:
    from clutchwork.report import study_page, study_tables

    study_tables.write(study, folder)
    page = study_page.render(study, lambda variant: planned.candidate_of(variant).model().analysis.parts)
    (folder / "compare.html").write_text(page, encoding="utf-8")
