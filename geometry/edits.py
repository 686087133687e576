"""Accepts a user's solid in place of a part only if the faces that do the part's work are as they were drawn."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import pi

import numpy as np
import scipy

from clutchwork.core.arrays import Mask, turned, unit
from clutchwork.core.errors import InputError
from clutchwork.core.loads import Face, Flat, Round
from clutchwork.geometry.differences import Differences, differences, middle_of, place, sounding_of
from clutchwork.geometry.edited import MOST_LOST, SAME_SURFACE, Edit, Needs
from clutchwork.geometry.features import Keyway, Pockets, Slots
from clutchwork.geometry.given import SolidFile
from clutchwork.geometry.parts import Part
from clutchwork.geometry.sampling import Samples
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.sounding import Side
from clutchwork.geometry.volumes import Blank, blank
from clutchwork.geometry.walls import thin_walls

_LEAST_IN_PLACE = 0.1  # of the drawn surface; a solid that has less of it lies elsewhere
_WORTH_A_WARNING = 0.05  # of a supporting face
_TO_TELL_A_GROOVE = 4  # samples of a face
_IN_FRONT = 0.5  # the cosine from a face's normal, within which added metal stands before that face
_NO_HOOP = 1e-4  # of a normal, on a surface of revolution
_MOST_CUT_PLACES = 60  # of each face
_ALONG_THE_AXIS = 0.5  # of a normal


def edit_of(part: Part, file: SolidFile, needs: Needs) -> Edit | None:
    """None, if the solid is the drawn one. Raises InputError, with the place."""
    assert isinstance(part.shape, Turned)
    found = differences(part.name, part.shape, file)
    _refuse_misplaced(found, part.name)
    if not len(found.new) and not len(found.lost):
        return None
    working = _working_samples(found, part, needs)
    _refuse_changed_work(found, working, needs.clearance)
    shares = {face: _share_left(found, face) for face in (*needs.supports, *_threads(part))}
    _refuse_lost_lengths(found, part)
    _refuse_bridged_slits(found, needs)

    own = found.edited
    hoop = np.cross([0, 0, 1], unit(working.points * [1, 1, 0]))
    of_the_key = [share for face, share in shares.items() if _is_a_key_flank(face, part.shape)]
    in_the_metal = found.edited.sides(np.reshape(needs.gauge, (-1, 3))) != Side.OUTSIDE
    return Edit(
        shape=found.edited_shape,
        new_faces=found.marks,
        thin_walls=thin_walls(own.samples, own.spacing, np.isin(own.samples.faces, found.new.faces)),
        cut_places=found.cut.thinned(_MOST_CUT_PLACES).points,
        revolved=bool(np.abs((working.normals * hoop).sum(axis=1)).max(initial=0) < _NO_HOOP),
        keeps_its_gauge=bool(2 * in_the_metal.sum() > len(in_the_metal)),
        share_of_key_flank=min(of_the_key, default=1.0),
        warnings=tuple(_losses(shares, part.name, part.shape)),
    )


def _losses(shares: Mapping[Face, float], name: str, shape: Turned) -> Iterator[str]:
    """Faces that go by one name, as a keyway's two flanks do, get one warning: that of the worse."""
    best_first = sorted(shares.items(), key=lambda each: -each[1])
    for face, share in {_described(face, shape): share for face, share in best_first}.items():
        if share < 1 - _WORTH_A_WARNING:
            yield f"the edited {name} has lost {1 - share:.0%} of {face}"


def _refuse_misplaced(found: Differences, name: str) -> None:
    if found.share_in_place >= _LEAST_IN_PLACE:
        return

    def span(extent: Blank) -> str:
        _, radius, (start, end) = extent
        return f"from z = {start:.4g} to {end:.4g} mm, and {radius:.4g} from the z axis"

    raise InputError(
        f"it is another part, or has been moved, turned or scaled. It reaches {span(found.extent)}; the drawn "
        f"part reaches {span(blank(found.shape))}. Start from {name}.step, and keep its origin and its axes"
    )


def _working_samples(found: Differences, part: Part, needs: Needs) -> Samples:
    """Those of the drawn part's grooves and working pockets, and of each face that takes a contact."""
    shape = found.shape
    samples = found.drawn.samples
    faces = samples.faces[found.drawn.nearest(np.reshape(needs.contacts, (-1, 3)))]
    cuts = tuple(cut for cut in shape.cuts if not (part.working and isinstance(cut, Pockets)))
    bare = replace(shape, cuts=cuts, grooves=None, face_grooves=())
    if bare != shape:
        few = samples.thinned(_TO_TELL_A_GROOVE)
        faces = np.r_[faces, few.faces[sounding_of(part.name, bare).sides_of(few) == Side.INSIDE]]
    return samples[np.isin(samples.faces, faces)]


def _refuse_changed_work(found: Differences, working: Samples, clearance: float) -> None:
    if not len(working):
        return
    lost = found.lost[np.isin(found.lost.faces, working.faces)]
    if len(lost):
        raise InputError(
            f"a working face has moved or gone at {middle_of(lost)}. Leave the grooves and the faces that take a "
            "contact as they are drawn: the design's keys change those"
        )

    tree = scipy.spatial.KDTree(working.points)
    cut = found.cut
    distances, _ = tree.query(cut.points, distance_upper_bound=clearance)
    if np.isfinite(distances).any():
        raise InputError(
            f"a cut at {place(cut.points[distances.argmin()])} comes within {clearance:.2g} mm of a working face, "
            "where the contact's own stress acts. Keep it further away"
        )

    added = found.added
    distances, nearest = tree.query(added.points)
    in_front = ((added.points - working.points[nearest]) * working.normals[nearest]).sum(axis=1) > _IN_FRONT * distances
    in_the_way = added[in_front & (distances < clearance)]
    if len(in_the_way):
        raise InputError(f"metal was added in front of a working face, at {middle_of(in_the_way)}")


def _threads(part: Part) -> Iterator[Round]:
    if part.outer_thread is not None:
        yield Round(part.outer_thread.crests, part.outer_thread.heights)
    if part.inner_thread is not None:
        yield Round(part.inner_thread.thread.nut_core / 2, part.inner_thread.heights)


def _share_left(found: Differences, face: Face) -> float:
    """Of a supporting face. Raises InputError if that is too little."""
    samples = found.drawn.samples
    own = samples[face.holds(samples.points, samples.normals, SAME_SURFACE)]
    lost = own[found.edited.sides_of(own) != Side.ON]
    share = float(lost.areas.sum() / own.areas.sum()) if len(own) else 0.0
    if share > MOST_LOST:
        raise InputError(
            f"{share:.0%} of {_described(face, found.shape)} has moved or gone, at {middle_of(lost)}. The part's "
            f"loads rest on it, so holes may take at most {MOST_LOST:.0%}"
        )
    return 1 - share


def _is_a_key_flank(face: Face, shape: Turned) -> bool:
    return isinstance(face, Flat) and any(
        abs(face.normal[1]) == 1 and face.offset == -keyway.width / 2 for keyway in shape.keyways
    )


def _described(face: Face, shape: Turned) -> str:
    if isinstance(face, Round):
        low, high = face.heights
        return f"the supporting face Ø{2 * face.radius:.4g} from z = {low:.4g} to {high:.4g}"
    if _is_a_key_flank(face, shape):
        return "the keyway's flank"
    _, _, axial = face.normal
    return (
        f"the supporting face at z = {face.offset * axial:.4g}"
        if abs(axial) > _ALONG_THE_AXIS
        else "a supporting flank"
    )


def _refuse_lost_lengths(found: Differences, part: Part) -> None:
    for length in part.lengths:
        for height in length.heights:
            was_there, is_there = (
                (np.abs(samples.heights - height) < SAME_SURFACE).any() for samples in (found.spread, found.kept)
            )
            if was_there and not is_there:
                raise InputError(
                    f'the face at z = {height:.4g} has moved or gone. A tolerance stack rests on it: "{length.name}"'
                )


def _refuse_bridged_slits(found: Differences, needs: Needs) -> None:
    """A clamped hub must be free to close."""
    added = found.added
    for bore in (face for face in needs.supports if isinstance(face, Round) and face.clamped):
        for slits in found.shape.cuts:
            if isinstance(slits, Slots) and not isinstance(slits, Keyway) and slits.radii[0] <= bore.radius:
                bridging = added[_in_line_with(slits, added)]
                if len(bridging):
                    raise InputError(f"metal at {middle_of(bridging)} bridges the slit, so the hub cannot clamp")


def _in_line_with(slots: Slots, samples: Samples) -> Mask:
    low, high = slots.heights
    within = np.zeros(len(samples), dtype=bool)
    for number in range(slots.count):
        x, y, z = turned(samples.points, -slots.turn - 2 * pi * number / slots.count).T
        within |= (x > 0) & (np.abs(y) < slots.width / 2 - SAME_SURFACE) & (z > low) & (z < high)
    return within
