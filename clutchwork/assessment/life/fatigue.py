"""Makes checks of fatigue from the static ones, so that they share their stresses and their tolerances."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from clutchwork.assessment.life.heat import heat_checks
from clutchwork.assessment.life.loadings import Loadings
from clutchwork.assessment.rules import contacts
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Check, Kind
from clutchwork.core.endurance import Block, Spectrum
from clutchwork.core.rounding import count_in_words, rounded_down

MOUTH = "mouth"
"""The site of the check of a freewheel's mouths."""


def with_life(assessment: Assessment) -> Assessment:
    """The same, if its design has no table [life]."""
    evidence = assessment.evidence
    life = evidence.parameters.life
    if life is None:
        return assessment
    loadings = Loadings(evidence, life)
    added = *_weakest(assessment.checks, loadings), *_of_mouths(loadings), *heat_checks(loadings)
    return replace(assessment, checks=(*assessment.checks, *added))


def unrated_parts(checks: Sequence[Check]) -> tuple[str, ...]:
    """Those whose material no rule of fatigue is for."""
    unrated = (check for check in checks if check.endurance and check.endurance.curve(check.limit, 0) is None)
    return tuple(dict.fromkeys(check.part for check in unrated))


def _weakest(static: Sequence[Check], loadings: Loadings) -> list[Check]:
    """One for each part and each kind of stress."""
    weakest: dict[tuple[str, Kind], Check] = {}
    for each in static:
        if check := _repeated(each, loadings.of(each), loadings):
            rival = weakest.setdefault((each.part, each.kind), check)
            if (check.safety_factor or 0) < (rival.safety_factor or 0):
                weakest[each.part, each.kind] = check
    return list(weakest.values())


def _of_mouths(loadings: Loadings) -> Iterator[Check]:
    overrun = loadings.motion.overrun
    if overrun is None or loadings.mouth is None:
        return
    for static in contacts.pressure(loadings.mouth, loadings.evidence):
        if check := _repeated(static, loadings.over_a_mouth(overrun), loadings):
            yield replace(check, site=MOUTH)


def _repeated(static: Check, blocks: tuple[Block, ...], loadings: Loadings) -> Check | None:
    if static.endurance is None or not static.safety_factor:
        return None
    curve = static.endurance.curve(static.limit, loadings.reversal)
    if curve is None:
        return None
    spectrum = Spectrum(curve, blocks)
    limit = spectrum.limit
    safety = static.safety_factor * (limit / static.limit) ** static.exponent
    by_miner = " by Miner's rule" if len(blocks) > 1 else ""
    rule = curve.basis if limit < static.limit else f"the static limit still holds: {static.note}"
    return replace(
        static,
        name=f"{static.name} in fatigue",
        kind=Kind.FATIGUE,
        fatigue_of=static.kind,
        site="",
        limit=limit,
        safety_factor=safety,
        passed=safety >= loadings.evidence.required_safety,
        note=f"{count_in_words(rounded_down(spectrum.loadings, 3))} loadings{by_miner}; {rule}",
        working="",
        endurance=None,
        spectrum=spectrum,
    )
