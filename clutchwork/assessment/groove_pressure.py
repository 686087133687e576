"""The highest pressure in a design's grooves, and what a tolerance does to it. All figures are between half-spaces."""

from collections.abc import Iterator
from dataclasses import replace
from math import acos, cos, radians, sin

import numpy as np

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rated import Effort
from clutchwork.core.arrays import as_vector
from clutchwork.core.loads import PointContact
from clutchwork.inputs.model import Model
from clutchwork.mechanics.half_spaces import pressure_between

_MAY_BE_HIGHEST = 0.45  # of the highest Hertz pressure; an edge has been seen to raise one by 2.2
_ANGLES = radians(10), radians(85)  # the range within which a contact angle is taken to stay


def groove_contacts(model: Model) -> list[PointContact]:
    """Those that may have the highest pressure."""
    contacts = (rated.contact for rated in Evidence.by_closed_forms(model, Effort.NONE).main_contacts)
    in_grooves = [
        contact
        for contact in contacts
        if isinstance(contact, PointContact) and contact.surface is not None and contact.surface.angle is not None
    ]
    highest = max((contact.hertz.peak_pressure for contact in in_grooves), default=0)
    return [contact for contact in in_grooves if contact.hertz.peak_pressure >= _MAY_BE_HIGHEST * highest]


def peak_pressure(contact: PointContact) -> float:
    """It is solved even where Hertz holds, so that a small change does not jump from one method to the other."""
    return (pressure_between(contact) or contact.hertz).peak_pressure


def contact_angle(contact: PointContact) -> float:
    assert contact.surface is not None and contact.surface.angle is not None, "it lies in a groove"
    return abs(contact.surface.angle)


def with_depth_errors(contact: PointContact, error: float) -> Iterator[PointContact]:
    """The contact in a groove that is this much too deep, and too shallow. The model is our own.

    The ball's centre stays on a circle of the radius R − r about the flank's centre, so cos φ changes by
    error/(R − r). The force across the groove, N·sin φ, stays as it is. On a straight flank nothing changes.
    """
    surface = contact.surface
    assert surface is not None
    flatter, sharper = contact.hertz.curvatures
    gap_curvature = flatter if surface.hugs_across else sharper
    over_play = (1 / contact.radius - gap_curvature) / (gap_curvature * contact.radius)
    phi = contact_angle(contact)
    if over_play * error < 1e-9 or not _ANGLES[0] < phi < _ANGLES[1]:
        return
    direction, across = np.array(contact.direction), np.array(surface.across)
    for change in (-error, error):
        angle = acos(np.clip(cos(phi) + change * over_play, cos(_ANGLES[1]), cos(_ANGLES[0])))
        turn = np.copysign(1, surface.angle or 1) * (angle - phi)
        turned = cos(turn) * direction + sin(turn) * across
        yield replace(
            contact.under(contact.force * sin(phi) / sin(angle)),
            centre=as_vector(contact.centre + (turned - direction) / over_play),
            direction=as_vector(turned),
            surface=replace(surface, across=as_vector(cos(turn) * across - sin(turn) * direction), angle=angle),
        )
