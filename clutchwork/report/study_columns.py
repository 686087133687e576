"""The columns of a study's table. Numbers stay numbers, and text stays text."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clutchwork.core.contact_results import GrooveFigures
from clutchwork.core.results import Result, Variant
from clutchwork.core.rounding import count_in_words
from clutchwork.report.service_wording import NO_LIMIT, two_figures
from clutchwork.report.wording import factor, number, number_at_most
from clutchwork.studies import measures

Cell = str | float | int | None

_LARGEST_NUMBER = 1e300  # that a spreadsheet takes


@dataclass(frozen=True)
class Entry:
    """A row of the table: a variant, and whether it shares its rank."""

    variant: Variant
    ties: bool


@dataclass(frozen=True, eq=False)
class Column:
    """`wording` gives a number of this column as people read it."""

    heading: str
    cell: Callable[[Entry], Cell]
    wording: Callable[[float], str] = number

    def text(self, entry: Entry) -> str:
        cell = self.cell(entry)
        if cell is None:
            return ""
        return cell if isinstance(cell, str) else self.wording(cell)

    def is_filled(self, entries: Iterable[Entry]) -> bool:
        return any(self.cell(entry) is not None for entry in entries)


def design_name(variant: Variant) -> str:
    return variant.result.name if variant.result else Path(variant.design).stem


def outcome_of(variant: Variant) -> str:
    """Its verdict, or why it has none."""
    return variant.result.verdict if variant.result else variant.status


def value_of(variant: Variant, key: str) -> Cell:
    """As it was understood, if the variant is valid; else as it was given."""
    if key not in variant.values:
        return None
    value: Any = variant.result.design if variant.result else None
    for name in key.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    if value is None or isinstance(value, dict):
        value = variant.values[key]
    if isinstance(value, list) and key == "groove.points":
        return f"{len(value)} points, no. {zlib.crc32(repr(value).encode()) % 10_000:04}"
    is_number = type(value) in (int, float) and abs(value) < _LARGEST_NUMBER
    return value if value is None or is_number else str(value)


def of_key(key: str) -> Column:
    return Column(key, lambda entry: value_of(entry.variant, key), _exact)


def _of_result(heading: str, cell: Callable[[Result], Cell], wording: Callable[[float], str] = number) -> Column:
    return Column(heading, lambda entry: cell(entry.variant.result) if entry.variant.result else None, wording)


def _of_groove(heading: str, cell: Callable[[GrooveFigures], Cell]) -> Column:
    return Column(heading, lambda entry: cell(entry.variant.groove) if entry.variant.groove else None, "{:.1f}".format)


def _by_half_spaces(result: Result) -> float | None:
    """Where such a contact has the highest pressure of the estimate."""
    highest = measures.estimated_pressure(result).value
    solved = (contact.half_space for contact in result.contacts if contact.half_space)
    return highest if any(each.peak_pressure == highest for each in solved) else None


def _verdict_as_made(result: Result) -> str | None:
    if result.as_made is not None:
        return result.as_made.verdict
    return None if result.for_perfect_parts else result.verdict


def _life(result: Result) -> Cell:
    if result.life is not None and result.life.shortest is None:
        return "not rated"
    cycles = measures.life(result).value
    return NO_LIMIT if cycles == measures.ENDLESS else cycles


def _exact(value: float) -> str:
    return f"{value:.10g}"


def _yes_or_no(truth: bool) -> str:
    return "yes" if truth else "no"


RANK = Column("rank", lambda entry: entry.variant.rank, _exact)
TIE = Column("tie", lambda entry: "tie" if entry.ties else None)
NUMBER = Column("variant", lambda entry: entry.variant.number, _exact)
DESIGN = Column("design", lambda entry: design_name(entry.variant))
VERDICT = Column("verdict", lambda entry: outcome_of(entry.variant))
AS_MADE = _of_result("as made", _verdict_as_made)
TRIP_TORQUE = _of_result("trip torque, N·m", lambda result: measures.trip_torque(result).value)
CAPACITY = _of_result("torque capacity, N·m", lambda result: result.sheet.capacity, number_at_most)
HERTZ_PRESSURE = _of_result("Hertz pressure, MPa", lambda result: measures.hertz_pressure(result).value)
HALF_SPACE_PRESSURE = _of_result("half-space pressure, MPa", _by_half_spaces)
SOLVED_PRESSURE = _of_result("finite-element pressure, MPa", lambda result: measures.solved_pressure(result).value)
BODY_STRESS = _of_result("body stress, MPa", lambda result: measures.body_stress(result).value)
SAFETY = _of_result("least safety factor", lambda result: measures.least_safety(result).value, factor)
GOVERNING = _of_result("governing check", lambda result: result.governing.name)
MASS = _of_result("mass, kg", lambda result: result.sheet.mass)
DIAMETER = _of_result("diameter, mm", lambda result: result.sheet.diameter)
LIFE = _of_result("life, cycles", _life, count_in_words)
WEAR = _of_result("wear index, mm³", lambda result: measures.wear(result).value, two_figures)
SHAFT_PEAK = _of_result("peak in the shaft, N·m", lambda result: measures.shaft_peak(result).value)
COUPLING_PEAK = _of_result("peak at the coupling, N·m", lambda result: measures.coupling_peak(result).value)

BEFORE_THE_KEYS = (RANK, TIE, NUMBER, DESIGN)
AFTER_THE_KEYS = (
    VERDICT,
    TRIP_TORQUE,
    CAPACITY,
    HERTZ_PRESSURE,
    _of_result("within Hertz's range", lambda result: _yes_or_no(result.within_hertz)),
    SOLVED_PRESSURE,
    BODY_STRESS,
    SAFETY,
    _of_result("its uncertainty, %", lambda result: 100 * measures.least_safety(result).uncertainty or None),
    GOVERNING,
    _of_result("edge contact", lambda result: _yes_or_no(any(contact.edge_contact for contact in result.contacts))),
    _of_result("backlash, °", lambda result: result.sheet.backlash),
    _of_result("stiffness, N·m/°", lambda result: result.sheet.stiffness),
    MASS,
    DIAMETER,
    _of_result("length, mm", lambda result: result.sheet.length),
    _of_result("method", lambda result: result.accuracy or "estimate"),
    Column("reason", lambda entry: entry.variant.error),
    AS_MADE,
    HALF_SPACE_PRESSURE,
    _of_groove("rise by the cutter's tolerance, %", lambda groove: 100 * groove.by_cutter),
    _of_groove("rise by misplacement, %", lambda groove: 100 * groove.by_misplacement),
    LIFE,
    WEAR,
    SHAFT_PEAK,
    COUPLING_PEAK,
)
