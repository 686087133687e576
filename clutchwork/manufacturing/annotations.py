"""What a part's drawing says beside its views: fits, datums, notes and the title block."""

from collections.abc import Iterator, Sequence
from datetime import date

from clutchwork.core.results import Item
from clutchwork.couplings.parameters import Tolerances
from clutchwork.geometry.shapes import Keyway, Part, Turned
from clutchwork.geometry.volumes import blank
from clutchwork.inputs.model import Model
from clutchwork.manufacturing import machining
from clutchwork.manufacturing.drawings import Lettering
from clutchwork.runtime.installation import own_version

_MATING = 0.03  # mm between two radii that guide each other


def lettering(model: Model, part: Part, item: Item, state: str, difficulties: Sequence[str]) -> Lettering:
    """`state` says whether the design has passed its check."""
    limits, shape = (model.parameters.tolerances or Tolerances()).completed(), part.shape
    fits, bore = _fits(part, model.analysis.parts), None
    notes = [*part.notes]
    if isinstance(shape, Turned):
        keyed = [round(cut.shaft / 2, 6) for cut in shape.cuts if isinstance(cut, Keyway)]
        fits |= {radius: "Ø<> H7" for radius in keyed}
        bore = next(iter((*keyed, *sorted(fits), *(round(r, 6) for r, *_ in sorted(_cylinders(part))))), None)
        notes = [
            *machining.groove_notes(shape, limits.groove_depth),
            *notes,
        ]
        notes += machining.cut_notes(shape, 2 * limits.pitch)
        notes += _geometric(shape, limits, bool(fits) or part.working, part.working)
    if part.working or machining.tool_paths(shape):
        notes.append(
            f"Working surfaces {limits.process} to Ra {0.4 if limits.process == 'ground' else 1.6} µm, after hardening."
        )
    notes.append(
        "Fits Ra 0.8 µm, all else Ra 3.2. Break edges 0.2, and leave R0.2 in corners. ISO 2768-mK. Sizes in mm."
    )
    notes += [f"Caution: {text.removeprefix(f'{part.name}: ')}." for text in difficulties]
    title = (
        (("Part", part.name.replace("_", " "), 0.35), ("Design", model.name, 0.4), ("Count", str(item.quantity), 0.1)),
        (("Material", part.material, 0.25), ("Hardness", _hardness(model, part), 0.4),
         ("Mass, kg", f"{item.mass:.3g}", 0.15), ("Finish", "bright, oiled", 0.2)),
        (("Design hash", model.hash, 0.25), ("Stress check", state, 0.4),
         ("Date", date.today().isoformat(), 0.15), ("Drawn by", f"Clutchwork {own_version()}", 0.2)),
    )  # fmt: skip
    return Lettering(fits, bore, notes, title)


def _geometric(shape: Turned, limits: Tolerances, fitted: bool, working: bool) -> Iterator[str]:
    if grooved := bool(machining.tool_paths(shape)):
        yield (
            f"Grooves: radius or flank within ± {limits.groove_radius:g}; each within ± {limits.pitch:g} of its true "
            "place round the axis."
        )
    elif working:
        yield (
            f"Working surfaces without a tolerance of their own: each within ± {limits.pitch:g} of its true place "
            f"round the axis, and ± {limits.groove_depth:g} radially."
        )
    if fitted or grooved:
        yield (
            f"Runout to datum A: fits and working surfaces {limits.runout:g}; shoulders and datum B "
            f"{2 * limits.runout:g}."
        )
    yield (
        f"Lengths run from datum B, which is at z = {blank(shape)[2][0]:.5g} in the STEP "
        f"file{' and the tool paths' * grooved}."
    )


def _cylinders(part: Part) -> Iterator[tuple[float, bool, float, float]]:
    """In the assembly: the radius, whether it looks outwards, and the two heights."""
    for pose in part.poses:
        if isinstance(part.shape, Turned) and pose.shift[:2] == part.poses[0].shift[:2]:
            for radius, outwards, *heights in part.shape.cylinders:
                low, high = sorted(pose.shift[2] + (-z if pose.flipped else z) for z in heights)
                yield radius, outwards, low, high


def _fits(part: Part, parts: Sequence[Part]) -> dict[float, str]:
    """A cylinder that meets another part's is a fit. Running clearance is in the nominal sizes."""
    others = [
        c
        for other in parts
        if other is not part and other.poses[0].shift[:2] == part.poses[0].shift[:2]
        for c in _cylinders(other)
    ]
    fits = {
        round(radius, 6): "Ø<> h6" if outwards else "Ø<> H7"
        for radius, outwards, low, high in _cylinders(part)
        if any(abs(r - radius) < _MATING and out != outwards and min(high, b) > max(low, a) for r, out, a, b in others)
    }
    return fits | {round(radius, 6): text for radius, text in part.callouts}


def _hardness(model: Model, part: Part) -> str:
    table = model.parameters.materials.get(part.material)
    if table is None or table.hardness_hrc is None:
        return "as supplied" if table is None else f"heat-treated to a yield of {table.yield_strength:g} MPa"
    depth = f"case {table.case_depth:g} deep" if table.case_depth else "through"
    return f"{table.hardness_hrc:g} +3 HRC, {depth}"
