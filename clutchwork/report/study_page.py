"""compare.html: the ranked table, and why the winner wins."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from clutchwork.core.results import Study, Variant
from clutchwork.geometry.parts import Part
from clutchwork.manufacturing.sections import GrooveSection, groove_sections
from clutchwork.report import groove_pictures, history_pictures, service_pictures, study_pictures, study_wording
from clutchwork.report.study_columns import AS_MADE, COUPLING_PEAK, LIFE, NUMBER, SHAFT_PEAK, VERDICT, WEAR, Column
from clutchwork.report.study_pictures import Drawn
from clutchwork.report.study_tables import table_of
from clutchwork.report.templates import template
from clutchwork.studies.measures import measure_named

_MOST_ROWS = 1000  # a browser sorts this many at once; the sheets hold all
_MOST_DRAWN = 8


def render(study: Study, parts_of: Callable[[Variant], Sequence[Part]]) -> str:
    table = table_of(study)
    measure = measure_named(study.ranked_by)
    entries = table.entries[:_MOST_ROWS]

    drawn: list[Drawn] = []
    for variant in table.variants[:_MOST_DRAWN]:
        if variant.result is not None:
            label = f"{variant.number}: {study_wording.label_of(variant, table.keys)}"
            sections = (section for part in parts_of(variant) for section in groove_sections(part.shape))
            drawn.append(Drawn(label, f"C{len(drawn)}", variant.result, next(sections, None)))

    def section_of(variant: Variant, name: str) -> GrooveSection | None:
        own = (section for part in parts_of(variant) if part.name == name for section in groove_sections(part.shape))
        return next(own, None)

    compared = groove_pictures.compared(study.variants, table.keys, section_of)
    colours = {each.result: f"C{each.number}" for each in compared}
    recoloured = [replace(each, colour=colours.get(each.result, each.colour)) for each in drawn]
    labelled = [service_pictures.Labelled(each.label, each.colour, each.result) for each in drawn]
    return template("compare.html").render(
        study=study,
        measure=measure,
        summary=list(study_wording.summary(study, table.keys)),
        notes=[*study.warnings, *study_wording.notes(study)],
        limits=list(study_wording.not_checked(study)),
        columns=[column for column in _for_the_page(table.columns) if column.is_filled(entries)],
        linked_column=NUMBER,
        entries=entries,
        grooves=study_pictures.grooves(recoloured),
        compared=compared,
        overlay=compared and groove_pictures.sections_and_gaps(compared),
        flanks=list(groove_pictures.flank_pressures(compared)),
        against_torque=compared and groove_pictures.against_torque(compared),
        histories=history_pictures.of_variants([(each.label, each.result) for each in drawn]),
        capacities=service_pictures.capacities(labelled),
        transients=service_pictures.histories(labelled),
        torques=drawn and study_pictures.torque_curves(drawn),
        pressures=drawn and not compared and study_pictures.pressures(drawn),
        trends=list(study_pictures.trends(table, measure)),
        drawn=len(drawn),
    )


def _for_the_page(columns: Sequence[Column]) -> list[Column]:
    """A sheet has its newest columns last, for the programs that read it. Here these follow the verdict."""
    newest = AS_MADE, LIFE, WEAR, SHAFT_PEAK, COUPLING_PEAK
    others = [column for column in columns if column not in newest]
    place = others.index(VERDICT) + 1
    return [*others[:place], *newest, *others[place:]]
