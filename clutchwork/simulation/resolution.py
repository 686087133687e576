"""How fine a part's mesh is, and where. The shares here are our own, set on the cases of `verify`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import log

import numpy as np

from clutchwork.core.arrays import Floats, as_vector, turned
from clutchwork.core.loads import Body, Contact, LineContact, PointContact, Rod
from clutchwork.core.notches import Survey
from clutchwork.core.patches import PointPatch
from clutchwork.core.results import Accuracy
from clutchwork.core.solved import SolvedBody
from clutchwork.geometry.shapes import Shape, Turned
from clutchwork.mesh.ridges import ridges
from clutchwork.mesh.sizing import Arc, Hint, Sizing
from clutchwork.simulation import notch_search, notch_trails
from clutchwork.simulation.contacts import band_of
from clutchwork.simulation.stress_regions import ContactRegion, contact_regions

STEP = 1.5  # between the element sizes of one mesh and the next
FINENESS: dict[Accuracy, float] = {"draft": 1 / STEP, "standard": 1, "fine": STEP}
SCOUTING = 0.5
"""The fineness of a first mesh, which only finds the hot spots."""

_PATCH_STEP = 1.08  # of a ball's patch, which is 1.26 of its load

# All at standard accuracy:
_PRESSURE_CELLS = 8  # to a semi-minor axis
_GROWTH = 0.45  # of the elements' size with their distance from a refined place
_ELEMENTS_TO_SEMI_MINOR = 3
_ELEMENTS_TO_BAND = 1.7
_ELEMENTS_TO_REACH_OF_POINT = 5.5
_ELEMENTS_TO_REACH_OF_LINE = 2
_ELEMENTS_TO_HUGGED_RADIUS = 8
_FELT_AT_A_CUT = 4  # reaches of a contact's region
_HIDDEN = 0.15  # the share of the peak by which a place may read low on the mesh before

_ROUND_THE_PATCH = 1.1  # semi-minor axes; the peak of the stress lies within this
_BESIDE_THE_PATCH = 4  # semi-minor axes
_ELEMENT_BESIDE = 1.2
_DEPTH_OF_THE_PEAK = 0.55  # semi-minor axes
_ROUND_THE_PEAK = 0.45
_LENGTH_OF_THE_PEAK = 0.25  # of the patch's
_HUGGED = 0.2  # a semi-minor axis over the ball's radius
_ROUND_THE_HUGGED = 1.05  # ball radii
_ROUND_THE_BAND = 0.7  # of its half-width
_CUT_OFF_GROWTH = 1.25  # a patch that is cut off at one end grows at the other
_SPIKE_ELEMENT = 1.5  # pressure cells
_ROUND_THE_SPIKE = 3  # elements

# In corner distances, at standard accuracy:
_RIDGES_LENGTH = 20  # of all hot ridges that get a finer mesh
_RIDGE_ENDS = 3  # what each costs beyond its length
_RIDGE_WIDTH = 0.8
_ROUND_THE_RIDGE = 0.4
_RIDGE_ELEMENT = 0.3

# In a notch's radii, at standard accuracy:
_NOTCH_ELEMENT = 0.31
_ROUND_THE_NOTCH = 0.7
_CURL_ELEMENT = 0.6  # all over a user's hole
_CROSS_HOLE_ELEMENT = 0.4


@dataclass(frozen=True)
class Resolution:
    """Element sizes under the contacts, and in the body, are divided by these; 1 is standard accuracy."""

    contact: float
    body: float

    @property
    def cells(self) -> int:
        """Pressure cells to a semi-minor axis."""
        return round(_PRESSURE_CELLS * float(self.contact**0.7))

    def sizing(self, body: Body, history: Sequence[SolvedBody] = (), survey: Survey | None = None) -> Sizing:
        """Earlier solutions show where the peaks are. Far from them, sizes fall more slowly than the fineness."""
        body = _with_stepped_patches(body)
        hints: list[Hint] = [_under(contact, self.contact) for case in body.cases for contact in case.contacts]
        hints += _at_peaks_below_balls(body, self.contact)
        hints += _beside_patches(body)
        hints += _round_hugged_balls(body, self.contact)
        hints += [replace(hint, size=hint.size / self.body) for hint in (*body.refinements, *_at_other_loads(body))]
        if history:
            hints += at_spikes(history[-1])
            hints += _at_hot_spots(history[-1], self.body)
        trails = list(body.thin_walls)
        if survey is not None:
            for stretch in notch_search.stretches(survey, history):
                hints.append(_in_notch(stretch, self.body))
                if not survey.rough:
                    trails += notch_trails.tapering_from(stretch, survey, self.body)
        return Sizing(
            largest=body.element_size / self.body**0.5,
            growth=_GROWTH / min(self.contact, self.body) ** 0.6,
            hints=tuple(hints),
            trails=tuple(trails),
            largest_notch=body.corner_distance,
            new_faces=body.new_faces,
            curl_element=_CURL_ELEMENT / self.body**0.5,
        )


def along_cross_holes(shape: Shape) -> Iterator[Rod]:
    """A hole's rim may have thrice the stress round it. A coarse mesh hides that, so no later one would look there."""
    for hole in shape.cross_holes if isinstance(shape, Turned) else ():
        start, end = (turned((x, hole.offset, hole.height), hole.turn) for x in hole.reach)
        radius = hole.diameter / 2
        yield _rod(start, end, radius=radius, size=_CROSS_HOLE_ELEMENT * radius)


def _with_stepped_patches(body: Body) -> Body:
    """A ball's patch is meshed as if its size came in steps, so that a similar load finds its meshes made."""

    def stepped(contact: Contact) -> Contact:
        hertz = contact.hertz
        if not isinstance(contact, PointContact) or hertz.semi_minor <= 0:
            return contact
        semi_minor = _PATCH_STEP ** round(log(hertz.semi_minor, _PATCH_STEP))
        semi_major = round(hertz.semi_major * semi_minor / hertz.semi_minor, 6)
        return replace(contact, hertz=replace(hertz, semi_major=max(semi_major, semi_minor), semi_minor=semi_minor))

    cases = (
        replace(case, contacts=tuple(map(stepped, case.contacts)), pushes=tuple(map(stepped, case.pushes)))
        for case in body.cases
    )
    return replace(body, cases=tuple(cases))


def _under(contact: Contact, fineness: float) -> Arc | Rod:
    """Over a ball's patch or a roller's band, and down past the peak of the stress."""
    if isinstance(contact, LineContact):
        band = band_of(contact)
        half_line = contact.length / 2 * np.array(contact.major_axis)
        return Rod(
            start=as_vector(contact.point - half_line),
            end=as_vector(contact.point + half_line),
            radius=_ROUND_THE_BAND * band,
            size=band / _ELEMENTS_TO_BAND / fineness,
        )
    assert isinstance(contact, PointContact)
    arc = _over_patch(contact)
    return replace(arc, size=arc.size / fineness)


def _over_patch(contact: PointContact) -> Arc:
    semi_major = contact.hertz.semi_major
    semi_minor = contact.hertz.semi_minor
    if contact.edge_contact:
        semi_major *= _CUT_OFF_GROWTH
    return Arc(
        centre=contact.centre,
        ball_radius=contact.radius,
        direction=contact.direction,
        axis=contact.major_axis,
        half_length=semi_major - semi_minor,
        radius=_ROUND_THE_PATCH * semi_minor,
        size=semi_minor / _ELEMENTS_TO_SEMI_MINOR,
    )


def _at_peaks_below_balls(body: Body, fineness: float) -> Iterator[Arc]:
    """The stress there needs finer elements than the pressure does."""
    for case in body.cases:
        for contact in case.contacts:
            if isinstance(contact, PointContact):
                semi_minor = contact.hertz.semi_minor
                yield Arc(
                    centre=contact.centre,
                    ball_radius=contact.radius + _DEPTH_OF_THE_PEAK * semi_minor,
                    direction=contact.direction,
                    axis=contact.major_axis,
                    half_length=_LENGTH_OF_THE_PEAK * (contact.hertz.semi_major - semi_minor),
                    radius=_ROUND_THE_PEAK * semi_minor,
                    size=semi_minor / _ELEMENTS_TO_SEMI_MINOR / (STEP * fineness),
                )


def _beside_patches(body: Body) -> Iterator[Arc]:
    """Round each ball's patch, with one size at every fineness.

    Elements that grow too fast there are stiff, and raise the stress below by a percent.
    """
    for case in body.cases:
        for contact in case.contacts:
            if isinstance(contact, PointContact):
                semi_minor = contact.hertz.semi_minor
                yield replace(
                    _over_patch(contact), radius=_BESIDE_THE_PATCH * semi_minor, size=_ELEMENT_BESIDE * semi_minor
                )


def _round_hugged_balls(body: Body, fineness: float) -> Iterator[Rod]:
    """In a close seat the gap stays small far beyond the patch. A coarse face there would bulge into the ball."""
    for case in body.cases:
        for contact in case.contacts:
            if isinstance(contact, PointContact) and contact.hertz.semi_minor > _HUGGED * contact.radius:
                centre = np.array(contact.centre)
                size = contact.radius / _ELEMENTS_TO_HUGGED_RADIUS / fineness**0.5
                yield _rod(centre, centre, radius=_ROUND_THE_HUGGED * contact.radius, size=size)


def _at_other_loads(body: Body) -> list[Rod]:
    """The other balls only carry load, but the error under them must die out within their regions."""
    rods: list[Rod] = []
    for region in _unresolved_regions(body):
        start = region.place - region.half_line
        covered = any(np.linalg.norm(start - rod.start) < region.reach / 3 for rod in rods)
        if not covered:
            elements = _ELEMENTS_TO_REACH_OF_LINE if region.half_line.any() else _ELEMENTS_TO_REACH_OF_POINT
            rods.append(_rod(start, region.place + region.half_line, radius=0, size=region.reach / elements))
    return rods


def _unresolved_regions(body: Body) -> Iterator[ContactRegion]:
    for case in body.cases:
        for contact in case.contacts:
            _resolved, *others = contact_regions(contact)
            yield from others
        cuts = np.reshape(case.for_cuts, (-1, 3))
        for region in (region for push in case.pushes for region in contact_regions(push)):
            if not case.for_cuts or region.distances(cuts).min() < _FELT_AT_A_CUT * region.reach:
                yield region


def at_spikes(earlier: SolvedBody) -> Iterator[Rod]:
    """Round each ridge of pressure that is much narrower than its patch."""
    for solved in earlier.contacts:
        patch = solved.patch
        if isinstance(patch, PointPatch) and patch.spike is not None:
            cell = min(np.diff(patch.x)[0], np.diff(patch.y)[0])
            size = _SPIKE_ELEMENT * cell
            yield _rod(patch.spike, patch.spike, radius=_ROUND_THE_SPIKE * size, size=size)


def _at_hot_spots(earlier: SolvedBody, fineness: float) -> Iterator[Rod]:
    """On a finer mesh the peak may be at any place that the earlier one's scatter could have hidden."""
    hot = earlier.nominal.case.hot_spots
    places = hot.places[hot.von_mises >= (1 - _HIDDEN / max(fineness, 1) ** 1.5) * hot.peak]
    distance = earlier.body.corner_distance
    radius = _ROUND_THE_RIDGE * distance / fineness**0.5
    size = _RIDGE_ELEMENT * distance / fineness**1.2
    length_left = _RIDGES_LENGTH * fineness * distance
    for start, end in ridges(places, _RIDGE_WIDTH * distance):
        yield _rod(start, end, radius=radius, size=size)
        length_left -= float(np.linalg.norm(end - start)) + _RIDGE_ENDS * distance
        if length_left <= 0:
            return


def _in_notch(stretch: notch_search.Stretch, fineness: float) -> Rod:
    half = stretch.half_length * stretch.tangent
    size = _NOTCH_ELEMENT * stretch.radius / fineness**0.9
    return _rod(stretch.place - half, stretch.place + half, radius=_ROUND_THE_NOTCH * stretch.radius, size=size)


def _rod(start: Floats, end: Floats, *, radius: float, size: float) -> Rod:
    # Rounded, so that the last digits of a solution do not make a new mesh.
    return Rod(as_vector(start.round(3)), as_vector(end.round(3)), round(float(radius), 4), round(float(size), 4))
