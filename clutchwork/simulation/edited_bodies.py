"""An edited part as the solver gets it: the drawn part's loads and supports, also turned to where it was cut."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees, gcd, pi

import numpy as np

from clutchwork.core.arrays import Floats, as_vector, turned
from clutchwork.core.loads import Body, Contact, LoadCase
from clutchwork.geometry.edited import SAME_SURFACE, Edit
from clutchwork.geometry.features import Branches, Grooves, RadialGrooves, Seats
from clutchwork.simulation.stress_regions import contact_regions

# Rules of our own:
_NEAR = 8  # radii of a ball or a roller; a cut that is further from its path does not feel where it stands
_PASSES = 3  # the same, for one that the result must tell of
_STEPS_IN_A_PITCH = 4
_MOST_TURNS = 3  # of a case whose heaviest ball may be in any groove


def edited_body(body: Body, edit: Edit | None) -> Body:
    if edit is None:
        return body
    turned_cases = (_turned_case(case, angle, edit) for case in body.cases for angle in _turns(case, edit))
    return replace(
        body,
        cases=(*body.cases, *turned_cases),
        gauge=body.gauge if edit.keeps_its_gauge else None,
        new_faces=edit.new_faces,
        thin_walls=edit.thin_walls,
        face_tolerance=2 * SAME_SURFACE,
    )


def passes_its_cuts(body: Body, edit: Edit) -> bool:
    """Whether a contact may come near a cut at places in its groove that no case has."""
    contacts = (contact for case in body.cases for contact in (*case.contacts, *case.pushes))
    near = any((_to_the_cuts(contact, edit.cut_places)[1] < _PASSES * contact.radius).any() for contact in contacts)
    return near and not (edit.revolved and any(_turns(case, edit) for case in body.cases))


def _turns(case: LoadCase, edit: Edit) -> list[float]:
    """A drawn part is alike at each ball, and an edited one is not. So the loads are also tried next to its cuts."""
    contacts = (*case.contacts, *case.pushes)
    if not contacts or any(any(force[:2]) for _, force in case.spread):
        return []
    heaviest = max(contacts, key=lambda contact: contact.force)
    angles, distances = _to_the_cuts(heaviest, edit.cut_places)
    near = distances < _NEAR * heaviest.radius
    if not near.any():
        return []
    if edit.revolved:
        pitch = 2 * pi / len(heaviest.repeats)
        return [angles[distances.argmin()] + pitch * step / _STEPS_IN_A_PITCH for step in range(_STEPS_IN_A_PITCH)]

    grooves = np.array(list(_other_grooves(contacts, edit)))
    if not len(grooves):
        return []
    aside = np.abs(np.angle(np.exp(1j * (grooves[:, None] - angles[near]))))
    gaps = np.hypot(np.hypot(*heaviest.point[:2]) * aside, distances[near]).min(axis=1)
    nearest_first = np.argsort(gaps)[:_MOST_TURNS]
    return grooves[nearest_first[gaps[nearest_first] < _NEAR * heaviest.radius]].tolist()


def _to_the_cuts(contact: Contact, places: Floats) -> tuple[Floats, Floats]:
    """The turn that brings the contact nearest to each place, and the distance that is then left."""
    region, *_ = contact_regions(contact)
    angles = np.arctan2(places[:, 1], places[:, 0]) - np.arctan2(region.place[1], region.place[0])
    in_plane = (places[:, 0] + 1j * places[:, 1]) * np.exp(-1j * angles)
    return angles, region.distances(np.c_[in_plane.real, in_plane.imag, places[:, 2]])


def _other_grooves(contacts: tuple[Contact, ...], edit: Edit) -> Iterator[float]:
    """The turns that bring the balls to other grooves, unless all grooves carry alike."""
    shape = edit.shape
    spaced = (
        each for each in (shape.grooves, *shape.face_grooves) if isinstance(each, Grooves | RadialGrooves | Branches)
    )
    seats = (each.count for each in shape.face_grooves if isinstance(each, Seats) and not each.uneven)
    count = gcd(*(grooves.count for grooves in spaced), *seats)
    alike = all(len(each.repeats) == count and all(share == 1 for _, share in each.repeats) for each in contacts)
    if not alike:
        yield from (2 * pi * number / count for number in range(1, count))


def _turned_case(case: LoadCase, angle: float, edit: Edit) -> LoadCase:
    """Its contacts only load the part: their own stresses are those of the case itself."""

    def turned_contact(contact: Contact) -> Contact:
        return replace(
            contact,
            centre=as_vector(turned(contact.centre, angle)),
            direction=as_vector(turned(contact.direction, angle)),
            major_axis=as_vector(turned(contact.major_axis, angle)),
            drag=as_vector(turned(contact.drag, angle)),
        )

    pushes = tuple(map(turned_contact, (*case.contacts, *case.pushes)))
    name = f"{case.name} turned {degrees(angle) % 360:.0f}"
    return replace(case, name=name, contacts=(), pushes=pushes, for_cuts=tuple(map(as_vector, edit.cut_places)))
