"""All that a part's drawing says beside its outlines: sizes, tolerances, datums, notes and the title block."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clutchwork.core.results import Item
from clutchwork.couplings.parameters import Tolerances
from clutchwork.geometry.edited import Edited
from clutchwork.geometry.features import CrossHole, Holes
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Cylinder, Sphere, Turned
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.model import Model
from clutchwork.manufacturing.corner_notes import corner_notes, edge_note
from clutchwork.manufacturing.diameters import Diameters, diameters_of
from clutchwork.manufacturing.faces import Face, working_cylinders, working_faces, working_pockets
from clutchwork.manufacturing.figures import exact
from clutchwork.manufacturing.fits import Callout, callouts_of, datum_radius, is_tight, nominal
from clutchwork.manufacturing.lengths import Lengths, lengths_of
from clutchwork.manufacturing.machining_notes import cross_hole_notes, cut_notes, groove_notes, thread_notes
from clutchwork.manufacturing.makeable import difficulties
from clutchwork.manufacturing.requirements import (
    Characteristic,
    Requirements,
    Texture,
    requirements_of,
    working_texture,
)
from clutchwork.manufacturing.section_files import section_files
from clutchwork.manufacturing.title import TitleField, title_of
from clutchwork.manufacturing.treatment import Treatment, treatment_of


@dataclass(frozen=True)
class Dimensioning:
    """What stands on the views of a turned part.

    `datum` is the radius of datum A. Only the `hardened` faces need be hard, if there are any. `ball_radius` is that
    of the design's balls, for which a groove may be cut with play.
    """

    diameters: Diameters
    lengths: Lengths
    datum: float | None
    requirements: Requirements
    hardened: Sequence[Face]
    thread_roots: Sequence[Face]
    ball_radius: float | None


@dataclass(frozen=True)
class Annotations:
    """Only a turned part has `dimensioning`."""

    dimensioning: Dimensioning | None
    notes: Sequence[str]
    title: Sequence[Sequence[TitleField]]


def annotate(model: Model, part: Part, item: Item, check_state: str) -> Annotations:
    treatment = treatment_of(part, model.parameters.materials.get(part.material))
    title = title_of(model, part, item, treatment, check_state)
    if not isinstance(part.shape, Turned):
        return Annotations(None, part.notes, title)
    dimensioning = _dimensioning(model, part, part.shape, treatment)
    return Annotations(dimensioning, list(_notes(model, part, part.shape, dimensioning, treatment)), title)


def _dimensioning(model: Model, part: Part, shape: Turned, treatment: Treatment) -> Dimensioning:
    tolerances = model.parameters.drawn_tolerances
    callouts = callouts_of(part, model.parts)
    datum = datum_radius(part, callouts)
    working = working_texture(tolerances, treatment.steel)
    return Dimensioning(
        diameters=diameters_of(shape, _working_diameters(part, tolerances) | callouts),
        lengths=lengths_of(shape, part.lengths),
        datum=datum,
        requirements=requirements_of(part, model.parts, callouts, datum, tolerances, working),
        hardened=working_faces(part) if treatment.case else (),
        thread_roots=list(_thread_roots(part)),
        ball_radius=next((each.shape.radius for each in model.parts if isinstance(each.shape, Sphere)), None),
    )


def _working_diameters(part: Part, tolerances: Tolerances) -> dict[float, Callout]:
    """Unless it has a callout of its own, a cylinder that works has the working surfaces' radial tolerance."""
    callout = Callout(f"Ø<> ±{2 * tolerances.groove_depth:g}", fit=True)
    return {nominal(cylinder.radius): callout for cylinder in working_cylinders(part)}


def _notes(model: Model, part: Part, shape: Turned, dimensioning: Dimensioning, treatment: Treatment) -> Iterator[str]:
    tolerances = model.parameters.drawn_tolerances
    works = part.working or shape.grooved
    if isinstance(shape, Edited):
        yield (
            f"EDITED PART: make it to {part.name}.step, which governs wherever it differs from this sheet. The edit's "
            "holes, teeth, threads and fits are not dimensioned here: its author must specify them."
        )
    yield from groove_notes(shape, tolerances.groove_depth, dimensioning.ball_radius)
    if sections := [f"{stem}.dxf" for stem, _ in section_files(part)]:
        yield f"The exact section is in {' and, for the ring groove, in '.join(sections)}."
    yield from part.notes
    yield from thread_notes(part)
    yield from dict.fromkeys(cut_notes(shape, dimensioning.requirements.holes))
    yield from cross_hole_notes(shape)
    key_heights = next((body.key_heights for body in model.analysis.bodies if body.name == part.name), None)
    if key_heights is not None:
        yield _place_of_key(shape, key_heights)
    yield from corner_notes(shape)
    yield from _lead_in_notes(dimensioning.diameters)
    if _has_spaced_runout(dimensioning.requirements):
        yield "The runout of equally spaced features is that of the same point of each, such as a ball laid in it."
    if working_pockets(part):
        yield f"Working surfaces without a tolerance of their own: ± {tolerances.groove_depth:g} radially."
    if works and not working_faces(part):
        yield _unmarked_working_surfaces(tolerances, working_texture(tolerances, treatment.steel))
    if dimensioning.hardened:
        yield "The case is needed only where the wide chain line runs, and in all that is cut into those faces."
    if treatment.hardened and _has_threads(part, shape):
        yield "Mask the threads, so that they stay soft." if treatment.case else "Cut the threads before hardening."
    if works and treatment.hardened:
        yield "Finish the working surfaces after hardening."
    yield edge_note(shape, works)
    files = "the STEP file and the tool paths" if shape.grooved else "the STEP file"
    yield f"Places along the axis count from datum B, which is at z = {exact(blank(shape).start)} in {files}."
    for difficulty in difficulties(part):
        yield f"Caution: {difficulty}."


def _lead_in_notes(diameters: Diameters) -> Iterator[str]:
    tight = [each.text for each in (*diameters.left, *diameters.right) if is_tight(each.text)]
    if tight:
        yield f"Give {' and '.join(tight)} a lead-in of 15°, 0.5 long, where the other part enters."


def _has_spaced_runout(requirements: Requirements) -> bool:
    demands = *(groove.demand for groove in requirements.grooves), *requirements.pockets.values()
    kinds = ({frame.characteristic for frame in demand.frames} for demand in demands)
    return any({Characteristic.POSITION, Characteristic.RUNOUT} <= each for each in kinds)


def _has_threads(part: Part, shape: Turned) -> bool:
    holes: tuple[Holes | CrossHole, ...] = (*(cut for cut in shape.cuts if isinstance(cut, Holes)), *shape.cross_holes)
    return bool(part.outer_thread or part.inner_thread) or any(hole.thread for hole in holes)


def _thread_roots(part: Part) -> Iterator[Face]:
    if (outer := part.outer_thread) is not None:
        yield Face.of_cylinder(Cylinder(outer.thread.screw_core / 2, True, *outer.heights))
    if (inner := part.inner_thread) is not None:
        yield Face.of_cylinder(Cylinder(inner.thread.size / 2, False, *inner.heights))


def _place_of_key(shape: Turned, heights: tuple[float, float]) -> str:
    start, end = (round(height - blank(shape).start, 1) + 0.0 for height in heights)
    return f"The stress check holds for a key that bears from {start:g} to {end:g}."


def _unmarked_working_surfaces(tolerances: Tolerances, texture: Texture) -> str:
    """For a part that works on a face which only its own notes name."""
    demands = f"runout {tolerances.runout:g} to A, Ra {texture.roughness:g}"
    return f"Working surfaces without a tolerance of their own: {demands}."
