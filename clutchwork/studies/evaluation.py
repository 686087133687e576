"""Estimates a study's variants and checks them, side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from clutchwork.assessment.capacity import Trials
from clutchwork.assessment.outcome import brief_estimate
from clutchwork.core.errors import ClutchworkError, ComputationError, InputError
from clutchwork.core.libraries import load_failure
from clutchwork.core.machine import cores
from clutchwork.core.options import TIME_LIMIT
from clutchwork.core.results import Accuracy, Result
from clutchwork.inputs.reading import dotted, plain
from clutchwork.runtime import cache
from clutchwork.studies import runners
from clutchwork.studies.variants import Candidate

_CHUNK = 200  # estimates a job
_MOST_JOBS = 1024
_MOST_THREADS = 4  # of one check
_LONGEST_LIMIT = 1e6  # seconds

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Resources:
    """`jobs` variants at once on this machine, or a Dask `scheduler`; and the seconds that one may take."""

    jobs: int | None
    scheduler: str | None
    time_limit: float

    def __post_init__(self) -> None:
        if self.jobs is not None and not 1 <= self.jobs <= _MOST_JOBS:
            raise InputError(f"--jobs {self.jobs} must be from 1 to {_MOST_JOBS}")
        if not 0 < self.time_limit <= _LONGEST_LIMIT:
            raise InputError(f"--time-limit {self.time_limit:g} must be above 0, and at most a million seconds")


@dataclass(frozen=True)
class Reported:
    """A check's result, with its page compressed: a cluster's workers may share no disk with the client.

    One that was `short_of_memory` may have had coarser meshes, so it is not cached.
    """

    result: Result
    page: bytes
    short_of_memory: bool = False


@dataclass(frozen=True)
class Chosen:
    """A variant that is to be checked, with its estimate."""

    number: int
    candidate: Candidate
    estimate: Result


def estimates(candidates: Sequence[Candidate], resources: Resources, tell: Progress) -> list[Result | ClutchworkError]:
    """In the candidates' order. A few are estimated here, and many in child processes."""
    sweeps: dict[str, list[int]] = {}
    for number, candidate in enumerate(candidates):
        sweeps.setdefault(_but_for_its_torque(candidate), []).append(number)
    order = [number for sweep in sweeps.values() for number in sweep]
    ordered = [candidates[number] for number in order]
    outcomes = estimated(ordered) if len(ordered) <= _CHUNK else _side_by_side(ordered, resources, tell)
    by_number = dict(zip(order, outcomes, strict=True))
    return [by_number[number] for number in range(len(candidates))]


def _side_by_side(
    candidates: Sequence[Candidate], resources: Resources, tell: Progress
) -> list[Result | ClutchworkError]:
    chunks = [candidates[start : start + _CHUNK] for start in range(0, len(candidates), _CHUNK)]
    jobs = (runners.Job("estimating", f"{__name__}:estimated", (chunk,), TIME_LIMIT) for chunk in chunks)
    outcomes: dict[int, list[Result | ClutchworkError]] = {}
    with runners.pool(resources.jobs or runners.default_jobs(checks=False), resources.scheduler) as pool:
        for number, found in pool.run(enumerate(jobs)):
            outcomes[number] = [found] * len(chunks[number]) if isinstance(found, ClutchworkError) else found
            tell("estimating", min(len(outcomes) * _CHUNK, len(candidates)), len(candidates))
    return [outcome for number in range(len(chunks)) for outcome in outcomes[number]]


def estimated(candidates: Sequence[Candidate]) -> list[Result | ClutchworkError]:
    """Neighbours that differ only in their torque share the search for their capacity."""
    outcomes: list[Result | ClutchworkError] = []
    for _, sweep in groupby(candidates, _but_for_its_torque):
        trials: Trials = {}
        outcomes += [_estimate(candidate, trials) for candidate in sweep]
    return outcomes


def _estimate(candidate: Candidate, trials: Trials) -> Result | ClutchworkError:
    try:
        return brief_estimate(candidate.model(), trials)
    except ClutchworkError as error:
        return type(error)(str(error).replace(f"{candidate.source}: ", ""))
    except Exception as error:  # one variant's fault must not end the study
        return load_failure(error) or ComputationError(f"this is a fault in Clutchwork: {error!r}")


def _but_for_its_torque(candidate: Candidate) -> str:
    others = [(key, value) for key, value in candidate.values.items() if key not in ("load.torque", "load.power")]
    return repr((candidate.source, others))


def checks(
    chosen: Sequence[Chosen],
    function: Callable[[Candidate, Accuracy, int], Reported],
    accuracy: Accuracy,
    resources: Resources,
    tell: Progress,
) -> Iterator[tuple[int, Reported | ClutchworkError]]:
    """Each variant's number and outcome, as they finish. Variants that come to the same design are checked once.

    A child process calls the `function` with a candidate, the accuracy and a number of threads.
    """
    alike: dict[tuple[str, ...], list[Chosen]] = {}
    for variant in chosen:
        alike.setdefault(_key_of(variant, accuracy), []).append(variant)

    missing = []
    for key, variants in alike.items():
        found = cache.look_up(key)
        if found is None:
            missing.append(key)
        else:
            yield from ((variant.number, found) for variant in variants)
    if not missing:
        return
    tell("checking", len(chosen) - sum(len(alike[key]) for key in missing), len(chosen))

    at_once = min(resources.jobs or runners.default_jobs(checks=True), len(missing))
    threads = 1 if resources.scheduler else min(max(cores() // at_once, 1), _MOST_THREADS)
    name = f"{function.__module__}:{function.__name__}"
    jobs = (
        runners.Job("the check", name, (alike[key][0].candidate, accuracy, threads), resources.time_limit)
        for key in missing
    )
    with runners.pool(at_once, resources.scheduler) as pool:
        for index, outcome in pool.run(enumerate(jobs)):
            if not isinstance(outcome, ClutchworkError) and not outcome.short_of_memory:
                cache.store(missing[index], outcome)
            yield from ((variant.number, outcome) for variant in alike[missing[index]])


def _key_of(variant: Chosen, accuracy: Accuracy) -> tuple[str, ...]:
    """The capacity and the advice depend on which keys were stated, since the others follow the torque.

    Some warnings are about the way that they were stated. Only the hash knows what a user's solids hold.
    """
    estimate = variant.estimate
    stated = sorted(map(plain, dotted(variant.candidate.statement.changed_tables())))
    return "variant", repr((estimate.design, stated, estimate.warnings)), estimate.design_hash, accuracy
