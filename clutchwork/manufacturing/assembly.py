"""All that the assembly sheet says: its items, and how the coupling is put together, set, lubricated and mounted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose

from clutchwork.assessment.as_made import as_made
from clutchwork.assessment.forecast import Forecast
from clutchwork.assessment.settings import tried_settings
from clutchwork.core.results import Item, Setting
from clutchwork.core.rounding import rounded_down, written_out
from clutchwork.core.tolerance_results import AsMade
from clutchwork.couplings.common.instructions import Adjustment, Instructions
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.title import TitleField, drawing_number, title_of_assembly

_DRY_FRICTION = 0.13  # greased steel has less; a rule of our own
_FRICTION_SPREAD = 0.25  # the share by which a friction may be off
_GREASE = "a lithium grease of NLGI 2, without MoS₂ or graphite"

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Chapter:
    """Its paragraphs may be `numbered`, and may be followed by a `table`, whose first row has the headings."""

    heading: str
    paragraphs: Sequence[str]
    numbered: bool = False
    table: Rows = ()


@dataclass(frozen=True)
class AssemblyText:
    items: Rows
    chapters: Sequence[Chapter]
    title: Sequence[Sequence[TitleField]]


def assembly_text(model: Model, items: Sequence[Item], check_state: str) -> AssemblyText:
    instructions = model.analysis.instructions()
    names = {item.name: _with_number(item.name, number) for number, item in enumerate(items, 1)}

    names["lubricant"] = "oil" if _runs_nearly_dry(model) else "grease"

    def worded(*texts: str) -> list[str]:
        return [text.format_map(names) for text in texts]

    mountings = (f"The {{{half}}} takes {mounting}." for half, mounting in instructions.mountings)
    chapters = [
        Chapter("Order of assembly", worded(*instructions.steps), numbered=True),
        _torque(model, instructions.adjustment),
        Chapter("Direction of drive", worded(instructions.direction)),
        Chapter("Lubricant", worded(*_lubrication(model, instructions))),
        Chapter("Shafts", worded(*mountings, instructions.alignment)),
    ]
    of_edits = (warning for edit in model.edits.values() for warning in edit.warnings)
    if cautions := [f"{text[0].upper()}{text[1:]}." for text in (*of_edits, *model.analysis.warnings)]:
        chapters.append(Chapter("Cautions", cautions))
    return AssemblyText(list(_item_rows(model, items)), chapters, title_of_assembly(model, items, check_state))


def _with_number(name: str, number: int) -> str:
    """The halves' names are adjectives."""
    half = " half" if name in ("inner", "outer", "driving", "driven") else ""
    return f"{name.replace('_', ' ')}{half} ({number})"


def _item_rows(model: Model, items: Sequence[Item]) -> Iterator[Sequence[str]]:
    """The keys come last, and have no sheet."""
    yield "Item", "Part", "Count", "Material", "Drawing or designation"
    for number, item in enumerate(items, 1):
        if item.designation:
            source = item.designation
        elif number > len(model.parts):
            source = item.description
        else:
            source = drawing_number(model.name, number) + ("" if item.source == "made" else ", a data sheet")
        yield str(number), item.name.replace("_", " "), str(item.quantity), item.material, source


def _torque(model: Model, adjustment: Adjustment | None) -> Chapter:
    torque = model.analysis.torque
    if torque.peak is None:
        return Chapter("Torque", ["At the design's friction it never trips, and so limits nothing."])
    if torque.kind == "rated":
        return Chapter(
            "Torque", [f"It is designed for {written_out(torque.peak, 3)} N·m, and does not limit the torque."]
        )
    forecast = Forecast.by_closed_forms(model)
    load = model.parameters.load
    working = 0 if load.torque is None else load.design_torque / 1000
    trips = " ".join(_trip_torques(torque.peak, as_made(forecast), working))
    if adjustment is None:
        return Chapter("Torque", [trips, "It cannot be set."])
    own = getattr(model.parameters, str(model.parameters.trip_spring)).preload
    settings = [setting for setting in tried_settings(forecast) if setting.preload]
    how = "Count the nut's turns in the closed coupling: slacken it, and start where it first touches the spring."
    if adjustment.pitch is None:
        how = "It has no nut: a higher setting needs a washer under each spring."
        settings = [setting for setting in settings if setting.preload >= own]
    headings = "Spring's length", "Preload", "Turns of the nut", "Starts, N·m", "Trips, N·m", "Remark"
    rows = [headings, *(_setting_row(setting, own, adjustment, working) for setting in settings)]
    return Chapter("Torque", [trips, how], table=rows)


def _trip_torques(peak: float, made: AsMade, working: float) -> Iterator[str]:
    if working:
        yield f"The working torque is {written_out(working, 3)} N·m."
    yield f"As drawn it trips at {written_out(peak, 3)} N·m, by the closed forms."
    if (band := made.trip_torque) is not None:
        most = "never" if band.most is None else f"{written_out(band.most, 3)} N·m"
        yield f"Within the tolerances that may be anything from {written_out(band.least, 3)} N·m to {most}."
    if made.locks_above is not None:
        yield f"It locks above a friction of {rounded_down(made.locks_above, 3):g}."
    yield "Measure the trip torque before it is used."


def _setting_row(setting: Setting, own: float, adjustment: Adjustment, working: float) -> Sequence[str]:
    remarks = ["as drawn"] if setting.preload == own else []
    if setting.trip_torque < working:
        remarks.append("under the working torque")
    if setting.fails:
        remarks.append(f"fails: {setting.fails}")
    return (
        f"{adjustment.free_length - setting.preload:.1f}",
        f"{setting.preload:.3g}",
        f"{setting.preload / adjustment.pitch:.1f}" if adjustment.pitch else "",
        f"{written_out(setting.start_torque, 3)}",
        f"{written_out(setting.trip_torque, 3)}",
        "; ".join(remarks),
    )


def _friction_counts(model: Model) -> bool:
    return "friction" not in dict(model.parameters.idle_keys())


def _runs_nearly_dry(model: Model) -> bool:
    return _friction_counts(model) and model.parameters.friction >= _DRY_FRICTION


def _lubrication(model: Model, instructions: Instructions) -> Iterator[str]:
    friction = model.parameters.friction
    surfaces = instructions.working_surfaces
    if instructions.rolls_freely:
        yield f"Give {surfaces} only thin oil, since they must roll to their seats by themselves."
    elif _runs_nearly_dry(model):
        yield (
            f"A friction of {friction:g} is that of barely oiled steel, and grease would lower it. So use only a "
            f"film of rust-preventing oil on {surfaces}."
        )
    else:
        yield f"Use {_GREASE}, on {surfaces}."
    if instructions.bearings:
        yield f"Use {_GREASE}, sparingly, on {instructions.bearings}."
    if _friction_counts(model):
        yield f"The figures assume a friction of {friction:g}.{_at_other_frictions(model)}"
    yield f"{instructions.closure}."


def _at_other_frictions(model: Model) -> str:
    own = model.parameters.friction
    sentences = []
    for row in model.analysis.torque.frictions():
        if own and isclose(abs(row.friction / own - 1), _FRICTION_SPREAD):
            if row.trip_torque is None:
                outcome = "never trips"
            elif model.works_at(row.friction):
                outcome = f"trips at {written_out(row.trip_torque, 3)} N·m"
            else:
                outcome = "does not work"
            sentences.append(f" At {row.friction:.3g} it {outcome}.")
    return "".join(sentences)
