"""A design as the program works with it: what was stated, its completed parameters, and their analysis."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.core.results import FORMAT
from clutchwork.core.transient_results import Transient
from clutchwork.couplings import FAMILIES
from clutchwork.couplings.common.corners import finished_parts, radii_not_met
from clutchwork.couplings.common.sampling import with_tolerances
from clutchwork.couplings.common.stacks import with_lengths
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Parameters, printable
from clutchwork.couplings.tables import UnfilledKeyError
from clutchwork.geometry.edited import Edit
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.parts import Part
from clutchwork.geometry.volumes import Envelope, envelope
from clutchwork.inputs.groove_files import with_file_read
from clutchwork.inputs.keys import keys_of
from clutchwork.inputs.material_names import with_known_materials
from clutchwork.inputs.messages import did_you_mean
from clutchwork.inputs.reading import is_solid_key, is_study, spelled
from clutchwork.inputs.service import idle_keys, refuse_incomplete, with_counted_duty
from clutchwork.inputs.solid_files import SOLIDS, as_changes, for_parts, with_solids_read
from clutchwork.inputs.statement import Statement
from clutchwork.inputs.validation import validated

FUNCTION = "function"
"""The key that a duty has in place of a family."""


@dataclass(frozen=True, eq=False)
class Shock:
    """The `transient` that loads a design. The parts may be unable to take its peak at all, for this `refusal`.

    The design keeps its `hash`, though the peak may change its load sharing.
    """

    transient: Transient
    hash: str
    refusal: str = ""


@dataclass(frozen=True, eq=False)
class Model:
    """A valid design. `warnings` are about the way that it was stated.

    The user's `solids` count only once CAD has compared them with the drawn parts, and found their `edits`.
    Its table [drive] counts only once that is simulated, as its `shock`. Variants keep that one's impact factor.
    """

    statement: Statement
    parameters: Parameters
    analysis: Analysis
    warnings: tuple[str, ...]
    solids: Mapping[str, SolidFile] = field(default_factory=dict)
    edits: Mapping[str, Edit] = field(default_factory=dict)
    shock: Shock | None = None

    @classmethod
    def of(cls, statement: Statement) -> "Model":
        """Validates, completes and analyses. Raises InputError, which names the statement's source."""
        try:
            statement = with_solids_read(with_file_read(statement))
            values = statement.changed_tables()
            files = values.pop(spelled(SOLIDS, values), {})
            name = family_of(values)
            values[spelled("family", values)] = name
            family = FAMILIES[name]
            _refuse_unknown([key for key, value in statement.changes.items() if value is None], family.parameters)

            stated, warnings = with_known_materials(validated(values, family.parameters))
            stated, of_the_duty = with_counted_duty(stated)
            warnings += of_the_duty
            parameters = with_tolerances(family.complete(stated), family.analyse)
            _prove_complete(parameters)
            idle = (f"{key} is not used: {reason}" for key, reason in idle_keys(parameters) if statement.gives(key))
            analysis = family.analyse(parameters)
            _refuse_unlimited(parameters, analysis)
            refuse_incomplete(parameters, analysis)
            warnings += _sharing_replaced(statement, stated, parameters, analysis)
            if parameters.groove_keys is not None:
                warnings += parameters.groove_keys.kind.remarks(parameters.groove_size)
            if parameters.corners is not None:
                warnings += radii_not_met(parameters.corners, finished_parts(parameters, analysis))
            model = cls(statement, parameters, analysis, (*warnings, *idle))
            return model._with_solids(for_parts(files, analysis.parts)) if files else model
        except InputError as error:
            raise error.within(statement.source) from None

    @property
    def name(self) -> str:
        return self.parameters.name

    @property
    def family(self) -> str:
        return self.parameters.family

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The analysis's parts as they are made, with their radii, chamfers and toleranced lengths."""
        return self.edited(with_lengths(finished_parts(self.parameters, self.analysis), self.analysis.stacks))

    @cached_property
    def envelope(self) -> Envelope:
        return envelope(self.analysis.parts)

    def edited(self, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        """These parts, with the user's solids in their places."""
        if not self.edits:
            return parts
        return tuple(_with_edit(part, self.edits[part.name]) if part.name in self.edits else part for part in parts)

    def with_edits(self, edits: Mapping[str, Edit]) -> "Model":
        """A solid without an edit is the drawn part, so the design does without it."""
        same = {name: file for name, file in self.solids.items() if name not in edits}
        remarks = [f"{file} does not differ from the {name} as drawn" for name, file in same.items()]
        remarks += [warning for edit in edits.values() for warning in edit.warnings]
        statement = self.statement.with_changes(as_changes(dict.fromkeys(same)))
        model = replace(self, statement=statement, warnings=(*remarks, *self.warnings), edits=edits)
        return model._with_solids({name: self.solids[name] for name in edits})

    def _with_solids(self, solids: Mapping[str, SolidFile]) -> "Model":
        names = {name: printable(file.name) for name, file in solids.items()}
        return replace(self, parameters=self.parameters.replaced(solids=names or None), solids=solids)

    @property
    def values(self) -> dict[str, Any]:
        """Every key with the value that is used, in the design file's tables and units."""
        return self.parameters.model_dump(exclude_none=True)

    @cached_property
    def hash(self) -> str:
        """A user's solid counts by what it holds, and not by its name."""
        if self.shock is not None:
            return self.shock.hash
        values = self.values
        if self.solids:
            values[SOLIDS] = {name: file.digest for name, file in self.solids.items()}
        return hashlib.sha256(json.dumps(_rounded(values), sort_keys=True).encode()).hexdigest()[:12]

    def value_of(self, key: str) -> Any:
        """The value of a dotted key, or None if this design has none."""
        value: Any = self.values
        for name in key.split("."):
            value = value.get(name) if isinstance(value, dict) else None
        return value

    def with_values(self, values: Mapping[str, Any]) -> "Model":
        """A variant, whose defaults are derived anew. The edits are taken to be made again on its parts."""
        variant = Model.of(self.statement.with_changes(values))
        if self.edits:
            variant = replace(variant, edits=self.edits)
        return variant if self.shock is None else variant.under(self.shock.transient)

    def under(self, transient: Transient) -> "Model":
        """The same parts, under that one's peak."""
        shock = Shock(transient, self.hash)
        try:
            return replace(self.with_impact(transient.impact, transient.reversal), shock=shock)
        except InputError as error:
            return replace(self, shock=replace(shock, refusal=str(error)))

    def without_shock(self) -> "Model":
        return replace(Model.of(self.statement), edits=self.edits)

    def with_impact(self, impact: float, reversal: float = 0.0) -> "Model":
        return self.with_parameters(self.parameters.replaced(load=self.parameters.load.with_impact(impact, reversal)))

    def torque_keys(self, torque: float) -> dict[str, Any]:
        """The values that give a variant this working torque. The levels of its life keep their shares of that."""
        values: dict[str, Any] = {"load.power": None, "load.torque": torque}
        life = self.parameters.life
        if life is not None and life.levels:
            share = torque / (self.parameters.load.torque or torque)
            values["life.levels"] = [{"torque": share * each.torque, "cycles": each.cycles} for each in life.levels]
        return values

    def with_parameters(self, parameters: Parameters) -> "Model":
        """A variant for a trial, from completed parameters. Nothing is derived anew, and its statement is this one."""
        analyse = FAMILIES[self.family].analyse
        parameters = with_tolerances(parameters, analyse)
        return replace(self, parameters=parameters, analysis=analyse(parameters))

    @cached_property
    def as_made(self) -> "Model":
        """The same parts within the tolerances of their drawings."""
        if self.parameters.tolerances is not None:
            return self
        return self.with_parameters(self.parameters.replaced(tolerances=self.parameters.drawn_tolerances))

    def at_friction(self, friction: float, groove_radius: float | None = None) -> "Model":
        """The same parts, with their load sharing, at just this friction. Their grooves may have another radius."""
        parameters = self.parameters.with_friction(friction)
        if groove_radius is not None:
            parameters = parameters.with_groove_radius(groove_radius)
        if parameters.tolerances is not None:
            parameters = parameters.replaced(tolerances=parameters.tolerances.replaced(friction_share=0))
        return replace(self, parameters=parameters, analysis=FAMILIES[self.family].analyse(parameters))

    def works_at(self, friction: float) -> bool:
        """False if the design would be refused with this friction."""
        try:
            self.at_friction(friction)
        except InputError:
            return False
        return True

    def with_load(self, **keys: float | None) -> "Model":
        """The same parts under another load."""
        return self.with_parameters(self.parameters.replaced(load=self.parameters.load.replaced(**keys)))


def _with_edit(part: Part, edit: Edit) -> Part:
    return replace(part, shape=edit.shape, description=f"{part.description}; edited")


def _refuse_unlimited(parameters: Parameters, analysis: Analysis) -> None:
    if parameters.load.max_torque is not None and analysis.torque.kind != "trip" and parameters.drive is None:
        raise InputError(
            f"load.max_torque = {parameters.load.max_torque:g} is the most that the drive may see, but this coupling "
            "does not trip, and so limits nothing. Leave it out, or add a table [drive]; a peak that it must carry "
            "goes in load.torque"
        )


def _sharing_replaced(statement: Statement, stated: Parameters, p: Parameters, analysis: Analysis) -> tuple[str, ...]:
    table = analysis.sharing.table if analysis.sharing else None
    if p.tolerances is None or table is None or not statement.gives(f"{table}.load_sharing"):
        return ()
    given = getattr(stated, table).load_sharing
    computed = getattr(p, table).load_sharing
    if given >= computed:
        return ()
    return (f"{table}.load_sharing = {given:g} is not used: the tolerances give {computed:.2f}, which is milder",)


def _prove_complete(parameters: Parameters) -> None:
    unfilled = list(parameters.unfilled_keys())
    if unfilled:
        raise UnfilledKeyError(f"the family {parameters.family} has not filled in {', '.join(unfilled)}")


def family_of(values: Mapping[str, Any]) -> str:
    version = values.get(spelled("format", values), FORMAT)
    if type(version) is int and version > FORMAT:
        raise InputError(f"format = {version} is newer than this Clutchwork, which reads format {FORMAT}: upgrade it")
    family = values.get(spelled("family", values))
    if family is None and is_study(values):
        raise InputError("this is a study, not a design: give it to `clutchwork compare`")
    if spelled(FUNCTION, values) in values:
        raise InputError(f"with {FUNCTION}, this is a duty, and not yet a design: give it to `clutchwork size`")
    if (name := spelled(str(family), FAMILIES)) not in FAMILIES:
        stated = "family is missing" if family is None else f'family = "{family}" is not known'
        raise InputError(f"{stated}; {did_you_mean(str(family), FAMILIES)}the families are {', '.join(FAMILIES)}")
    return name


def _refuse_unknown(keys: Iterable[str], model: type[Parameters]) -> None:
    """Validation never sees the keys that are left to their defaults, so these are checked apart."""
    for key in keys:
        known = _keys(model)
        if spelled(key, known) not in known and not key.startswith("materials.") and not is_solid_key(key):
            raise InputError(f"{key} is not a known key; {did_you_mean(key, known)}it cannot be left to a default")


@cache
def _keys(model: type[Parameters]) -> frozenset[str]:
    return frozenset(keys_of(model))


def _rounded(value: Any) -> Any:
    """Derived values may differ in their last bits from one machine to the next."""
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return f"{value:.9g}" if isinstance(value, int | float) else value
