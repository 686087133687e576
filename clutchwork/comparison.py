"""`compare`: evaluates a study's variants, ranks them, and writes the tables and the page."""

import hashlib
import os
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from clutchwork.assessment.outcome import brief_estimate, check_design
from clutchwork.core.errors import ClutchworkError, ComputationError, InputError
from clutchwork.core.libraries import load_failure
from clutchwork.core.machine import cores
from clutchwork.core.results import FORMAT, Accuracy, Result, Study, Variant
from clutchwork.couplings.parameters import known
from clutchwork.inputs.design import Design
from clutchwork.inputs.records import to_json
from clutchwork.manufacturing import pack
from clutchwork.runtime import cache
from clutchwork.runtime.installation import own_version
from clutchwork.runtime.outputs import staged
from clutchwork.runtime.stages import Stages
from clutchwork.simulation.run import refuse_unknown_accuracy
from clutchwork.studies import runners
from clutchwork.studies.ranking import MEASURES, measure_named, ranked
from clutchwork.studies.variants import MOST_CHECKS, Candidate, Plan, plan

Source = Design | str | os.PathLike[str]
Progress = Callable[[str, int, int], None]

TIME_LIMIT = 1800.0  # seconds for one variant; a fine check takes a few minutes
_CHUNK = 200  # estimates a job


def compare(
    sources: Source | Sequence[Source],
    *,
    vary: Mapping[str, Any] | None = None,
    values: Mapping[str, Any] | None = None,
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
    `progress` is called with "estimating" or "checking", the count that is done, and the total.
    """
    given = [sources] if isinstance(sources, Design | str | os.PathLike) else sources
    paths = [source if isinstance(source, Design) else Path(source) for source in given]
    planned = plan(paths, vary or {}, values or {}, estimate or check_best > 0)
    options = Options(rank, estimate, check_best, accuracy, jobs, scheduler, time_limit)
    return run(planned, options, None if out is None else Path(out), progress)


@dataclass(frozen=True)
class Options:
    rank: str | None
    estimate: bool
    check_best: int
    accuracy: Accuracy | None
    jobs: int | None
    scheduler: str | None
    time_limit: float

    def __post_init__(self) -> None:
        if not 0 <= self.check_best <= MOST_CHECKS:
            raise InputError(f"--check-best {self.check_best} must be from 0 to {MOST_CHECKS}")
        if self.jobs is not None and not 1 <= self.jobs <= 1024:
            raise InputError(f"--jobs {self.jobs} must be from 1 to 1024")
        if not 0 < self.time_limit <= 1e6:
            raise InputError(f"--time-limit {self.time_limit:g} must be above 0, and at most a million seconds")


def run(planned: Plan, options: Options, out: Path | None, progress: Progress | None) -> Study:
    rank, accuracy = options.rank or planned.rank or "safety", options.accuracy or planned.accuracy or "standard"
    measure, candidates, tell = measure_named(rank), planned.candidates, progress or (lambda *_: None)
    refuse_unknown_accuracy(accuracy)
    if measure.of is MEASURES["stress"].of and (options.estimate or options.check_best):
        raise InputError("an estimate has no body stress to rank by: choose another --rank")
    digest = hashlib.sha256(os.urandom(8)).hexdigest()[:12]  # no file of an earlier study stays beside this one's
    tables = ["compare.csv", "compare.xlsx", "compare.html"]
    with nullcontext() if out is None else staged(out, digest, tables) as folder:
        variants = list(ranked(_estimates(candidates, options, tell), measure))
        valid = [variant for variant in sorted(variants, key=lambda v: v.rank or 0) if variant.result is not None]
        if measure.of is MEASURES["torque"].of and valid and all(measure.of(known(v.result))[0] is None for v in valid):
            raise InputError("none of these variants trips, so there is no trip torque to rank by: try --rank capacity")
        chosen = valid[: options.check_best] if options.estimate or options.check_best else valid
        for done, (number, outcome) in enumerate(_checks(chosen, candidates, accuracy, options, tell), 1):
            variants[number - 1] = _with_outcome(variants[number - 1], outcome, folder)
            if (result := variants[number - 1].result) is not None:
                pack.remember_verdict(result)
            tell("checking", done, len(chosen))
        final = ranked(variants, measure) if chosen else tuple(variants)
        study = Study(FORMAT, planned.name, own_version(), rank, final, planned.warnings)
        if folder is not None:
            from clutchwork.report import study_page, study_tables

            study_tables.write(study, folder)
            page = study_page.render(study, lambda variant: candidates[variant.number - 1].model().analysis.parts)
            (folder / "compare.html").write_text(page, encoding="utf-8")
    return study


def _estimates(candidates: Sequence[Candidate], options: Options, tell: Progress) -> list[Variant]:
    """Every variant is estimated first, so that the invalid ones never take a worker's time."""
    if len(candidates) <= _CHUNK:
        outcomes = estimated(candidates)
    else:
        chunks = {start: candidates[start : start + _CHUNK] for start in range(0, len(candidates), _CHUNK)}
        work = ((k, runners.Job("estimating", f"{__name__}:estimated", (c,), TIME_LIMIT)) for k, c in chunks.items())
        outcomes = [ComputationError("it was not run")] * len(candidates)
        with runners.pool(options.jobs or runners.default_jobs(checks=False), options.scheduler) as pool:
            for done, (start, found) in enumerate(pool.run(work), 1):
                count = len(chunks[start])
                outcomes[start : start + count] = found if isinstance(found, list) else [found] * count
                tell("estimating", min(done * _CHUNK, len(candidates)), len(candidates))
    return [
        _with_outcome(Variant(number, candidate.source, dict(candidate.values), "done"), outcome, None)
        for number, (candidate, outcome) in enumerate(zip(candidates, outcomes, strict=True), 1)
    ]


def estimated(candidates: Sequence[Candidate]) -> list[Result | ClutchworkError]:
    outcomes: list[Result | ClutchworkError] = []
    for candidate in candidates:
        try:
            outcomes.append(brief_estimate(candidate.model()))
        except ClutchworkError as error:
            outcomes.append(type(error)(str(error).replace(f"{candidate.source}: ", "")))
        except Exception as error:  # one variant's fault must not end the study
            outcomes.append(load_failure(error) or ComputationError(f"this is a fault in Clutchwork: {error!r}"))
    return outcomes


def _checks(
    variants: Sequence[Variant], candidates: Sequence[Candidate], accuracy: Accuracy, options: Options, tell: Progress
) -> Iterator[tuple[int, Any]]:
    """Variants that come to the same design are checked once."""
    alike: dict[tuple[str, ...], list[int]] = {}
    for variant in variants:
        assert variant.result is not None
        key: tuple[str, ...] = "variant", repr(variant.result.design), accuracy
        alike.setdefault(key, []).append(variant.number)
    missing = []
    for key, numbers in alike.items():
        if (found := cache.look_up(key)) is None:
            missing.append(key)
        else:
            yield from ((number, found) for number in numbers)
    if not missing:
        return
    tell("checking", len(variants) - sum(len(alike[key]) for key in missing), len(variants))
    count = min(options.jobs or runners.default_jobs(checks=True), len(missing))
    threads = 1 if options.scheduler else min(max(cores() // count, 1), 4)
    arguments = ((candidates[alike[key][0] - 1], accuracy, threads) for key in missing)
    work = (runners.Job("the check", f"{__name__}:checked", each, options.time_limit) for each in arguments)
    with runners.pool(count, options.scheduler) as pool:
        for index, outcome in pool.run(enumerate(work)):
            if not isinstance(outcome, ClutchworkError):
                cache.store(missing[index], outcome)
            yield from ((number, outcome) for number in alike[missing[index]])


def checked(candidate: Candidate, accuracy: Accuracy, threads: int) -> tuple[Result, bytes]:
    """The result, and its packed report: a cluster's workers may share no disk with the client."""
    from clutchwork.report.page import render

    stages = Stages(None)
    found = check_design(candidate.model(), accuracy, stages, threads=threads)
    return stages.stamped(found.result), zlib.compress(render(found).encode(), 1)


def _with_outcome(variant: Variant, outcome: Any, folder: Path | None) -> Variant:
    if isinstance(outcome, ClutchworkError):
        status = "invalid" if isinstance(outcome, InputError) else "failed"
        return replace(variant, status=status, result=None, error="; ".join(str(outcome).splitlines()))  # type: ignore[arg-type]
    if isinstance(outcome, Result):
        return replace(variant, result=outcome)
    result, page = outcome
    if folder is not None:
        (folder / f"variant-{variant.number}.html").write_bytes(zlib.decompress(page))
        (folder / f"variant-{variant.number}.json").write_text(to_json(result), encoding="utf-8")
    return replace(variant, result=result)
