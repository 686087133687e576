"""Sentences about a study that the terminal and the page share."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from clutchwork.core.checks import Check
from clutchwork.core.results import Result, Study, Variant
from clutchwork.report.service_wording import lasting
from clutchwork.report.study_columns import design_name, outcome_of, value_of
from clutchwork.report.wording import factor, finding, number, number_at_most, safety
from clutchwork.studies.measures import MEASURES, Measure, capacity, least_safety, life, measure_named

_MOST_TIES = 10  # that are named
_MOST_NOTED = 30  # of the best variants
_MOST_NOTES = 8
_OUTCOMES = {"pass": "passed", "fail": "failed a check", "invalid": "had invalid input", "failed": "gave no result"}


def label_of(variant: Variant, keys: Sequence[str], named: bool = True) -> str:
    words = [design_name(variant)] if named else []
    for key in keys:
        value = value_of(variant, key)
        if key != "name" and value is not None:
            words.append(f"{key} = {value:g}" if isinstance(value, float) else f"{key} = {value}")
    return ", ".join(words)


def summary(study: Study, keys: Sequence[str]) -> Iterator[str]:
    """The winner, its ties, its limit, the runner-up, and a tally."""
    measure = measure_named(study.ranked_by)
    done = [(variant, variant.result) for variant in study.ranked if variant.result is not None]
    if done:
        (winner, best), *others = done
        opening = "Best" if best.passed else "No variant passes. Least bad"
        basis = "" if best.accuracy else ", by closed forms only"
        if best.for_perfect_parts:
            basis += ", for perfect parts"
        if best.provisional:
            basis += ", and beyond Hertz's range"
        yield f"{opening}{basis}: {_named(winner, keys)}, {measure.label} {_amount(measure, best)}."

        tied = [variant for variant, _ in others if variant.rank == 1]
        if tied:
            yield _ties(tied)
        yield _limit(best.governing)

        if best.passed and best.as_made is not None and not best.as_made.passed:
            yield f"As made it fails, on {best.as_made.governing}. Add [tolerances] to rank the variants as made."

        if len(others) > len(tied):
            runner_up, result = others[len(tied)]
            verdict = "is limited by" if result.passed else "fails on"
            against = _against(result, best, measure)
            yield f"Next, {_named(runner_up, keys)} {verdict} {result.governing.name}: {against}."
    yield _tally(study.variants)


def notes(study: Study) -> Iterator[str]:
    """The best variants' warnings. Of those that differ only in their figures, the best variant's is given."""
    alike: dict[str, dict[int, str]] = {}
    for variant in study.ranked[:_MOST_NOTED]:
        for warning in variant.result.warnings if variant.result else ():
            alike.setdefault(re.sub(r"[\d.]+", "", warning), {}).setdefault(variant.number, warning)
    for of_variants in list(alike.values())[:_MOST_NOTES]:
        (first, warning), *others = of_variants.items()
        likewise = f" (likewise {', '.join(str(number) for number, _ in others)})" if others else ""
        yield f"variant {first}{likewise}: {warning}"
    if len(alike) > _MOST_NOTES:
        yield f"the variants have {len(alike) - _MOST_NOTES} further notes: run `estimate` or `check` on your choice"


def not_checked(study: Study) -> Iterator[str]:
    results = [variant.result for variant in study.variants if variant.result is not None]
    if any(result.accuracy is None for result in results):
        yield (
            "An estimate has no body stress and no stress under the ball. Its mass is that of the uncut blanks, and "
            "its stiffness is too high, because it leaves out the halves' own compliance."
        )
    if any(result.as_made is None and result.for_perfect_parts for result in results):
        yield "A study's estimate is not judged as made: add [tolerances], or run `estimate` on your choice."
    if any(result.parts for result in results):
        yield "A part's stress is its peak outside the contacts, and may lie in a notch."
    if results:
        distinct = dict.fromkeys(text for result in results for text in result.not_checked)
        yield f"Not checked: {'; '.join(distinct)}."


def _limit(check: Check) -> str:
    if check.safety_factor is None:
        return f"It fails on {check.name}: {finding(check)}."
    return f"Its limit is {check.name}, with a safety factor of {safety(check)}."


def _named(variant: Variant, keys: Sequence[str]) -> str:
    return f"variant {variant.number} ({label_of(variant, keys)})"


def _amount(measure: Measure, result: Result) -> str:
    if measure.of is life and result.life is not None:
        return "NOT RATED" if result.life.shortest is None else lasting(result.life.shortest)
    value, uncertainty = measure.of(result)
    if value is None:
        return "none"
    if measure.of is least_safety:
        amount = factor(value)
    elif measure.of is capacity:
        amount = f"{number_at_most(value)} {measure.unit}"
    else:
        amount = f"{number(value)} {measure.unit}"
    return f"{amount} ± {100 * uncertainty:.2g} %" if uncertainty else amount


def _against(result: Result, best: Result, ranked_by: Measure) -> str:
    distinct = {measure.of: measure for measure in (ranked_by, MEASURES["pressure"], MEASURES["capacity"])}
    return "; ".join(
        f"{measure.label} {_amount(measure, result)} against {_amount(measure, best)}"
        for measure in distinct.values()
        if measure is ranked_by or measure.of(best).value is not None
    )


def _ties(tied: Sequence[Variant]) -> str:
    numbers = ", ".join(str(variant.number) for variant in tied[:_MOST_TIES])
    if len(tied) > _MOST_TIES:
        numbers += " and more"
    return f"It ties with {_variants(len(tied))} {numbers}: they differ by less than the numerical uncertainty."


def _tally(variants: Sequence[Variant]) -> str:
    counts = Counter(outcome_of(variant) for variant in variants)
    tally = ", ".join(f"{counts[outcome]:,} {words}" for outcome, words in _OUTCOMES.items() if counts[outcome])
    passed = (variant.result for variant in variants if variant.result is not None and variant.result.passed)
    only_if_perfect = sum(result.as_made is not None and not result.as_made.passed for result in passed)
    as_made = f" As made, {only_if_perfect:,} of those that passed would fail." if only_if_perfect else ""
    return f"Of {len(variants):,} {_variants(len(variants))}, {tally}.{as_made}"


def _variants(count: int) -> str:
    return "variants" if count > 1 else "variant"
