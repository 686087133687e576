"""Puts a user's solids in place of the drawn parts, once each is compared with its part and tried among the rest."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from clutchwork.core.arrays import as_vector, turned
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Body, Contact, LineContact
from clutchwork.geometry.edited import Edit, Needs
from clutchwork.geometry.parts import Part, Pose
from clutchwork.inputs.model import Model
from clutchwork.inputs.solid_files import SOLIDS
from clutchwork.runtime.cache import cached
from clutchwork.runtime.stages import Stages
from clutchwork.runtime.worker import Worker, worker

_MOMENTS = 0.125, 0.25, 0.375, 0.5, 0.75, 1.0  # shares of the slip cycle, or of a part's travel
_POINTS_ON_A_GAUGE = 36


def with_own_parts(model: Model, stages: Stages) -> Model:
    """A solid that is the drawn part after all is dropped. Raises InputError for one that cannot do the part's work."""
    if not model.solids or model.edits:
        return model
    parts = {part.name: part for part in model.parts}
    needs = {name: _needs(model, name) for name in model.solids}
    with worker("cad") as cad, stages("comparing the given solids with the drawn parts"):
        compared: dict[str, Edit | None] = {
            name: _asked(cad, model, name, "edits:edit_of", parts[name], file, needs[name])
            for name, file in model.solids.items()
        }
        edits = {name: edit for name, edit in compared.items() if edit is not None}
        assembly = model.with_edits(edits).parts
        positions = list(_positions(model))
        for name, edit in edits.items():
            warnings = _asked(cad, model, name, "clashes:refuse_clashes", name, assembly, positions, needs[name])
            edits[name] = replace(edit, warnings=(*warnings, *edit.warnings))
    return model.with_edits(edits)


def _asked(cad: Worker, model: Model, name: str, function: str, *arguments: Any) -> Any:
    file = model.solids[name]
    task = f"comparing {file} with the part '{name}'"
    try:
        return cached((function, arguments), lambda: cad.call(task, f"clutchwork.geometry.{function}", *arguments))
    except InputError as error:
        reason = str(error).removeprefix(f"{file} ")
        lead = f"{file} " if reason != str(error) else f"{file} cannot stand for this part: "
        raise InputError(f"{SOLIDS}.{name}: {lead}{reason}").within(model.statement.source) from None


def _needs(model: Model, name: str) -> Needs:
    analysis = model.analysis
    contacts = [contact for contact, _ in (*analysis.minor_contacts, *analysis.unresolved) if contact.part == name]
    body = next((body for body in analysis.bodies if body.name == name), None)
    cases = body.cases if body else ()
    contacts += [contact for case in cases for contact in (*case.contacts, *case.pushes)]
    places = (as_vector(turned(contact.point, angle).round(6)) for contact in contacts for angle, _ in contact.repeats)
    return Needs(
        contacts=tuple(dict.fromkeys(places)),
        clearance=round(max(map(clearance_of, contacts), default=Needs.clearance), 1),
        supports=(*(body.supports if body else ()), *(face for case in cases for face, _ in case.spread)),
        gauge=tuple(map(as_vector, _on_gauge(body))) if body else (),
    )


def clearance_of(contact: Contact) -> float:
    """From a working face to a cut. Nearer, the mesh under the other balls could not tell the cut's stress."""
    from clutchwork.simulation.stress_regions import contact_regions

    region, *_ = contact_regions(contact)
    return region.reach if isinstance(contact, LineContact) else region.reach / 2


def _on_gauge(body: Body) -> Iterator[Any]:
    if body.gauge is not None:
        for angle in np.linspace(0, 2 * np.pi, _POINTS_ON_A_GAUGE, endpoint=False):
            yield turned([body.gauge.radius, 0, body.gauge.height], angle).round(6)


def _positions(model: Model) -> Iterator[dict[str, tuple[Pose, ...]]]:
    """At rest, and then through the coupling's work."""

    def poses_of(parts: tuple[Part, ...]) -> dict[str, tuple[Pose, ...]]:
        return {part.name: part.poses for part in parts}

    analysis = model.analysis
    yield poses_of(analysis.parts)
    for share in _MOMENTS:
        if analysis.turned is not None:
            yield poses_of(analysis.turned(share * float(np.radians(analysis.torque.curve.angle[-1]))))
        else:
            yield poses_of(tuple(part.moved(lift=share * part.travel) for part in analysis.parts))
