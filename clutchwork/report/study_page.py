"""compare.html: the ranked table, and why the winner wins."""

from collections.abc import Callable, Sequence

from clutchwork.core.results import Study, Variant
from clutchwork.geometry.shapes import Part
from clutchwork.manufacturing.sections import groove_sections
from clutchwork.report import study_pictures, study_wording
from clutchwork.report.study_tables import not_checked, table_of
from clutchwork.report.templates import template
from clutchwork.studies.ranking import measure_named

_MOST_ROWS = 1000  # a browser sorts this many at once; the sheets hold all
_MOST_DRAWN = 8


def render(study: Study, parts_of: Callable[[Variant], Sequence[Part]]) -> str:
    table, measure = table_of(study), measure_named(study.ranked_by)
    best = [(f"{v.number}: {study_wording.label_of(v, table.keys)}", v, v.result) for v in table.variants if v.result]
    labelled = [(label, result) for label, _, result in best[:_MOST_DRAWN]]
    sections = [
        (label, k, section)
        for k, (label, variant, _) in enumerate(best[:_MOST_DRAWN])
        for section in [each for part in parts_of(variant) for each in groove_sections(part.shape)][:1]
    ]
    rows = table.rows[:_MOST_ROWS]
    shown = [k for k in range(len(table.headings)) if any(row[k] is not None for row in rows)]
    return template("compare.html").render(
        study=study,
        measure=measure,
        summary=list(study_wording.summary(study, table.keys)),
        limits=list(not_checked(study)),
        headings=[table.headings[k] for k in shown],
        rows=[(variant, [row[k] for k in shown]) for variant, row in zip(table.variants, rows, strict=False)],
        grooves=sections and study_pictures.grooves(sections),
        torques=labelled and study_pictures.torque_curves(labelled),
        pressures=labelled and study_pictures.pressures(labelled),
        trends=list(study_pictures.trends(table, measure)),
        drawn=len(labelled),
    )
