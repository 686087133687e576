"""Sentences about a study that the terminal and the page share."""

from collections import Counter
from collections.abc import Iterator, Sequence

from clutchwork.core.results import Result, Study, Variant
from clutchwork.report.study_tables import design_name, value_of
from clutchwork.report.wording import factor, number
from clutchwork.studies.ranking import MEASURES, Measure, measure_named


def label_of(variant: Variant, keys: Sequence[str]) -> str:
    values = [(key, value) for key in keys if key != "name" and (value := value_of(variant, key)) is not None]
    return ", ".join([design_name(variant), *(f"{k} = {f'{v:g}' if isinstance(v, float) else v}" for k, v in values)])


def _named(variant: Variant, keys: Sequence[str]) -> str:
    return f"variant {variant.number} ({label_of(variant, keys)})"


def _amount(measure: Measure, result: Result) -> str:
    value, doubt = measure.of(result)
    if value is None:
        return "none"
    return f"{number(value)} {measure.unit}".strip() + (f" ± {100 * doubt:.2g} %" if doubt else "")


def summary(study: Study, keys: Sequence[str]) -> Iterator[str]:
    done, measure = [(v, v.result) for v in study.ranked if v.result is not None], measure_named(study.ranked_by)
    counts: Counter[str] = Counter(
        variant.result.verdict if variant.result else variant.status for variant in study.variants
    )
    words = {"pass": "passed", "fail": "failed a check", "invalid": "had invalid input", "failed": "gave no result"}
    tally = ", ".join(f"{counts[key]:,} {word}" for key, word in words.items() if counts[key])
    if done:
        (first, best), tied = done[0], [variant for variant, _ in done[1:] if variant.rank == 1]
        opening = "Best" if best.passed else "No variant passes. Least bad"
        basis = "" if best.accuracy else ", by closed forms only"
        yield f"{opening}{basis}: {_named(first, keys)}, {measure.label} {_amount(measure, best)}."
        if tied:
            numbers = ", ".join(str(variant.number) for variant in tied[:10]) + (" and more" if len(tied) > 10 else "")
            yield (
                f"It ties with variant{'s' * (len(tied) > 1)} {numbers}: they differ by less than the numerical "
                "uncertainty."
            )
        limit = best.governing
        yield f"Its limit is {limit.name}, with a safety factor of {factor(limit.safety_factor) or 0}."
        for variant, result in done[1 + len(tied) : 2 + len(tied)]:
            figures = dict.fromkeys((measure, MEASURES["pressure"], MEASURES["capacity"]))
            against = "; ".join(f"{m.label} {_amount(m, result)} against {_amount(m, best)}" for m in figures)
            verdict = "is limited by" if result.passed else "fails on"
            yield f"Next, {_named(variant, keys)} {verdict} {result.governing.name}: {against}."
    yield f"Of {len(study.variants):,} variant{'s' * (len(study.variants) > 1)}, {tally}."
