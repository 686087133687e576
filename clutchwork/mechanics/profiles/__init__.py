"""Groove profiles, one class each. Other code asks a profile what it can do, and never which one it is.

To add one, derive it from `Profile` in a file of its own, and list it in `_REGISTERED`.
"""

from typing import TYPE_CHECKING, Literal

from clutchwork.mechanics.profiles.arc import Arc
from clutchwork.mechanics.profiles.base import Gauge, GrooveSize, Profile, Relief, Touch, Tracing, Wall
from clutchwork.mechanics.profiles.ellipse import Ellipse
from clutchwork.mechanics.profiles.gothic import Gothic
from clutchwork.mechanics.profiles.outline import Land, NoLipError
from clutchwork.mechanics.profiles.rectangular import Rectangular
from clutchwork.mechanics.profiles.relieved import Relieved, usual_relief
from clutchwork.mechanics.profiles.segments import Curve, Point, Run, Segment
from clutchwork.mechanics.profiles.table import Table
from clutchwork.mechanics.profiles.tracing import MOST_SMOOTHING
from clutchwork.mechanics.profiles.vee import Vee
from clutchwork.mechanics.profiles.widened import Widened

__all__ = [
    "MOST_SMOOTHING",
    "PROFILES",
    "Arc",
    "Curve",
    "Gauge",
    "Gothic",
    "GrooveSize",
    "Land",
    "NoLipError",
    "Point",
    "Profile",
    "ProfileName",
    "Rectangular",
    "Relief",
    "Run",
    "Segment",
    "Touch",
    "Tracing",
    "Vee",
    "Wall",
    "Widened",
    "make_profile",
    "usual_relief",
]

_REGISTERED: tuple[type[Profile], ...] = (Arc, Gothic, Vee, Rectangular, Relieved, Ellipse, Table)

PROFILES = {profile.name: profile for profile in _REGISTERED}

# The type of groove.profile. pydantic reads the choices from it; a type checker cannot know them.
if TYPE_CHECKING:
    ProfileName = str
else:
    ProfileName = Literal[*PROFILES]


def make_profile(
    name: ProfileName, ball_radius: float, contact_angle: float, flank_radius: float, lip_radius: float, land: Land
) -> Profile:
    """The section of the profile that a design names."""
    return PROFILES[name].make(ball_radius, contact_angle, flank_radius, lip_radius, land)
