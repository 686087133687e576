"""What a design's keys mean for the statics: its frictions, and the centrifugal forces at its speed."""

from math import pi, sin, tan

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.core.material import TONNES_PER_MM3
from clutchwork.couplings.elliptic.kinematics import Cycle
from clutchwork.couplings.elliptic.layout import Layout
from clutchwork.couplings.elliptic.parameters import Elliptic
from clutchwork.couplings.elliptic.shapes import cone_shape
from clutchwork.couplings.elliptic.statics import AT_REST, Centrifugal, Frictions, jams
from clutchwork.geometry.volumes import blank

_SLICES = 200  # of the cone, for its volume


def frictions(p: Elliptic) -> Frictions:
    return Frictions(sliding=p.friction, slot=p.cam.slot_friction, floor=p.track.floor_friction)


def frictions_for(p: Elliptic, sliding: float) -> Frictions:
    return frictions(p.with_friction(sliding))


def centrifugal_forces(p: Elliptic, layout: Layout) -> Centrifugal:
    if p.load.spin == 0:
        return AT_REST
    scale = TONNES_PER_MM3 * p.load.spin**2
    ball_volume = pi * p.balls.diameter**3 / 6
    return Centrifugal(
        ball=scale * p.material(p.balls.material).density * ball_volume,
        cone=scale * p.material(p.cam.material).density * _cone_volume(layout),
    )


def _cone_volume(layout: Layout) -> float:
    """The turned blank, less what the flats and the tracks take from each slice below the head."""
    cone = layout.cone
    shape = cone_shape(layout)
    turned_radii, turned_heights = np.transpose(shape.outline[1:3])
    heights = np.linspace(cone.tip_height, layout.cam.neck, _SLICES)
    radius = np.interp(heights, turned_heights, turned_radii)[:, None]
    across = np.linspace(0, cone.width / 2, _SLICES)
    reach = np.sqrt(np.maximum(radius**2 - across**2, 0))
    if cone.track_radius is not None:
        bottom = cone.tip + (heights[:, None] - cone.tip_height) / tan(cone.angle)
        rise = cone.track_radius - np.sqrt(np.maximum(cone.track_radius**2 - across**2, 0))
        reach = np.minimum(reach, bottom + rise / sin(cone.angle))
    taken = pi * radius[:, 0] ** 2 - 4 * np.trapezoid(reach, across, axis=1)
    turned_volume, *_ = blank(shape)
    return turned_volume - float(np.trapezoid(taken, heights))


def refuse_jamming(p: Elliptic, cycle: Cycle) -> None:
    if jams(cycle, frictions(p)):
        raise InputError(
            f"it would never trip: at friction = {p.friction:g} the balls wedge, with cam.cone_angle = "
            f"{p.cam.cone_angle:g} and these walls. Use a smaller cone angle, or rounder walls"
        )
