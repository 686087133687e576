"""The geometric tolerances and the roughness of each of a turned part's features."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from clutchwork.couplings.parameters import Tolerances
from clutchwork.geometry.features import FaceGroove, Grooves, Holes, Pockets, RingGroove, Track
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Cylinder, Turned
from clutchwork.manufacturing.faces import (
    Face,
    finished_cylinders,
    grooved_faces,
    walls_of_recess,
    working_cylinders,
    working_pockets,
)
from clutchwork.manufacturing.figures import exact
from clutchwork.manufacturing.fits import Callout, abutting_shoulders, mating_cylinders, nominal
from clutchwork.manufacturing.sections import GrooveSection, section_of_groove

AXIS = "A"
LEFT_FACE = "B"

# Ra in µm:
_OF_WORKING_SURFACES = {"ground": 0.4, "milled": 1.6}
_OF_FITS = 0.8
_OF_ALL_ELSE = 3.2

# In mm:
_LOOSE_POSITION = 0.1  # of a hole that holds no fitted pin
_KEYWAY_SYMMETRY = 0.02


class Characteristic(Enum):
    RUNOUT = auto()
    POSITION = auto()
    SYMMETRY = auto()
    LINE_PROFILE = auto()


class Frame(NamedTuple):
    """A geometric tolerance. Its `zone` is a width, or the diameter of a `cylindrical` one."""

    characteristic: Characteristic
    zone: float
    datums: tuple[str, ...] = (AXIS,)
    cylindrical: bool = False


class Texture(NamedTuple):
    """Ra in µm, and the `process` that must give it, if that matters."""

    roughness: float
    process: str = ""


class Demand(NamedTuple):
    """What is asked of one feature, or of as many as its `caption` counts."""

    frames: tuple[Frame, ...] = ()
    texture: Texture | None = None
    caption: str = ""


class GrooveDemand(NamedTuple):
    """`radius_tolerance` is the ± of a curved flank's radius."""

    section: GrooveSection
    demand: Demand
    radius_tolerance: float


GENERAL_TEXTURE = Texture(_OF_ALL_ELSE)
KEYWAY = Demand((Frame(Characteristic.SYMMETRY, _KEYWAY_SYMMETRY),))


@dataclass(frozen=True)
class Requirements:
    faces: Mapping[Face, Demand]
    grooves: Sequence[GrooveDemand]
    pockets: Mapping[Pockets, Demand]
    holes: Mapping[Holes, Demand]


def working_texture(tolerances: Tolerances, steel: bool) -> Texture:
    """The process is named only for steel: other materials get their finish in other ways."""
    return Texture(_OF_WORKING_SURFACES[tolerances.process], tolerances.process if steel else "")


def requirements_of(
    part: Part,
    assembly: Sequence[Part],
    callouts: Mapping[float, Callout],
    datum: float | None,
    tolerances: Tolerances,
    working: Texture,
) -> Requirements:
    """A tolerance of ± t is a zone of the width 2t."""
    shape = part.shape
    assert isinstance(shape, Turned)
    faces = dict(_cylinders(part, _fitted(part, assembly, callouts), datum, tolerances, working))
    if faces or part.working or shape.grooved:
        square = Demand((Frame(Characteristic.RUNOUT, 2 * tolerances.runout),))
        faces |= dict.fromkeys(_located_shoulders(part, assembly, callouts), square)
    return Requirements(
        faces=faces,
        grooves=_grooves(shape, tolerances, working),
        pockets={cut: _spaced(cut.count, tolerances, working) for cut in working_pockets(part)},
        holes={cut: _of_holes(cut, tolerances) for cut in shape.cuts if isinstance(cut, Holes)},
    )


def _fitted(part: Part, assembly: Sequence[Part], callouts: Mapping[float, Callout]) -> list[Cylinder]:
    """Where a fit's diameter comes twice, and another part lies on only one of the two, that one counts."""
    assert isinstance(part.shape, Turned)
    mating = mating_cylinders(part, assembly)
    fitted = []
    for radius in (radius for radius, callout in callouts.items() if callout.fit):
        alike = [cylinder for cylinder in part.shape.cylinders if nominal(cylinder.radius) == radius]
        fitted += [cylinder for cylinder in alike if cylinder in mating] or alike
    return fitted


def _cylinders(
    part: Part, fitted: Sequence[Cylinder], datum: float | None, tolerances: Tolerances, working: Texture
) -> Iterator[tuple[Face, Demand]]:
    """Datum A cannot run out from itself."""
    assert isinstance(part.shape, Turned)
    for cylinder in finished_cylinders(part.shape):
        frames = () if nominal(cylinder.radius) == datum else (Frame(Characteristic.RUNOUT, tolerances.runout),)
        if cylinder in working_cylinders(part):
            yield Face.of_cylinder(cylinder), Demand(frames, working)
        elif cylinder in fitted:
            yield Face.of_cylinder(cylinder), Demand(frames, Texture(_OF_FITS))


def _located_shoulders(part: Part, assembly: Sequence[Part], callouts: Mapping[float, Callout]) -> list[Face]:
    """Datum B, the faces with ball grooves, and those that another part lies against, unless in a coarse recess."""
    shape = part.shape
    assert isinstance(shape, Turned)
    left = min(height for _, height in shape.outline)
    shoulders = [shoulder for shoulder in shape.shoulders if shoulder.height == left]
    shoulders += [shoulder for groove in shape.face_grooves for shoulder in grooved_faces(shape, groove)]
    coarse = {radius for radius, callout in callouts.items() if not (callout.fit or callout.keeps_clear)}
    floors = (cylinder for cylinder in shape.cylinders if nominal(cylinder.radius) in coarse)
    walls = [wall for floor in floors for wall in walls_of_recess(shape, floor)]
    shoulders += [shoulder for shoulder in abutting_shoulders(part, assembly) if shoulder not in walls]
    return [Face.of_shoulder(shoulder) for shoulder in shoulders]


def _grooves(shape: Turned, tolerances: Tolerances, working: Texture) -> list[GrooveDemand]:
    """Grooves that have the same section and the same tolerances share a detail."""
    found: dict[object, GrooveDemand] = {}
    for groove in (*filter(None, [shape.grooves]), *shape.face_grooves):
        section = section_of_groove(groove)
        demand = _of_groove(groove, tolerances, working)
        if section.profile is None or section.needs_file or not section.profile.flank_segment.turn:
            flank = Frame(Characteristic.LINE_PROFILE, 2 * tolerances.groove_radius, datums=())
            demand = demand._replace(frames=(*demand.frames, flank))
        key = section.profile or groove, demand
        if key in found and isinstance(groove, RingGroove):
            demand = demand._replace(caption="2×")  # one in each face
        found[key] = GrooveDemand(section, demand, tolerances.groove_radius)
    return list(found.values())


def _of_groove(groove: Grooves | FaceGroove, tolerances: Tolerances, working: Texture) -> Demand:
    """What is not round about the axis has no runout. A runout t is what an axis gives that lies within Øt."""
    if isinstance(groove, Track) or (isinstance(groove, RingGroove) and groove.offset):
        return Demand((Frame(Characteristic.POSITION, tolerances.runout, cylindrical=True),), working)
    if isinstance(groove, RingGroove):
        return Demand((Frame(Characteristic.RUNOUT, tolerances.runout),), working)
    return _spaced(groove.count, tolerances, working)


def _spaced(count: int, tolerances: Tolerances, working: Texture) -> Demand:
    """For features that are equally spaced round the axis."""
    frames = Frame(Characteristic.POSITION, 2 * tolerances.pitch), Frame(Characteristic.RUNOUT, tolerances.runout)
    return Demand(frames, working, f"{count}×" if count > 1 else "")


def hole_size(holes: Holes) -> str:
    return holes.callout or f"Ø{exact(round(holes.diameter, 2))}"


def _of_holes(holes: Holes, tolerances: Tolerances) -> Demand:
    zone = 2 * tolerances.pitch if holes.fitted else _LOOSE_POSITION
    frame = Frame(Characteristic.POSITION, zone, cylindrical=True)
    return Demand((frame,), caption=f"{holes.count}× {hole_size(holes)}")
