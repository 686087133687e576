"""The room that a two-way limiter's pockets leave for the pressure ring."""

from math import inf

import numpy as np

from clutchwork.core.errors import InputError
from clutchwork.couplings.helical.parameters import Helical
from clutchwork.couplings.helical.tracks import Tracks

_RIDGE_CLEARANCE = 0.1  # mm between the pressure ring and the ridge; a rule of our own

# The ridge is searched for on a grid.
_STATIONS_ALONG_POCKET = 80
_RADII_ACROSS_RIDGE = 60


def radius_within_ridge(p: Helical, tracks: Tracks) -> float:
    """Two mirrored grooves leave a ridge between them, which the pressure ring must pass.

    The ridge begins where the cutter no longer reaches the radial line through the pocket's middle, in the face.
    """
    grooves = tracks.outer
    if not grooves.mirrored:
        return inf
    radii = grooves.path.radius + grooves.profile.depth * np.linspace(1, 0, _RADII_ACROSS_RIDGE)
    on_line = np.column_stack([radii, np.zeros_like(radii), np.full_like(radii, tracks.face)])

    # Rows are the line's points, and columns the cutter's places.
    frames = grooves.frames(_STATIONS_ALONG_POCKET)
    from_cutter = on_line[:, None] - frames.point(grooves.profile.axis, 0)
    depths = np.einsum("ijk,jk->ij", from_cutter, frames.down)
    from_cutter_axis = np.sqrt(np.maximum((from_cutter**2).sum(axis=2) - depths**2, 0))
    cutter_radii, cutter_depths = grooves.profile.polyline().T
    cut_away = (depths < np.interp(from_cutter_axis, cutter_radii, cutter_depths, right=-inf)).any(axis=1)

    radius = round(float(radii[cut_away].max(initial=0)) - _RIDGE_CLEARANCE, 2)
    if radius < grooves.path.radius + p.groove.gap:
        raise InputError(
            f"at outer.helix_angle = {p.outer.helix_angle:g} the ridge between a pocket's two grooves stands in the "
            "pressure ring's way: use a smaller angle, or a smaller groove.contact_angle"
        )
    return radius
