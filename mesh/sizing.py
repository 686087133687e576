"""Element sizes over a part."""

from dataclasses import dataclass

from clutchwork.core.arrays import Vector
from clutchwork.core.loads import FaceMark, Rod, Trail, Zone


@dataclass(frozen=True)
class Arc:
    """The surroundings, out to `radius`, of an arc on a ball: where a contact patch and its stresses lie.

    The arc is centred on `direction` and runs `half_length` each way towards `axis`.
    """

    centre: Vector
    ball_radius: float
    direction: Vector
    axis: Vector
    half_length: float
    radius: float
    size: float


Hint = Arc | Rod | Zone


@dataclass(frozen=True)
class Sizing:
    """Away from each hint and trail the size grows by `growth` times the distance, up to `largest`.

    A hollow face counts as a notch if its radius is under `largest_notch`, or under a few times that if it is one of
    the `new_faces`. New faces that curl round get elements of `curl_element` radii, and so do all faces that curl round
    if the solid `is_foreign`.
    """

    largest: float
    growth: float
    hints: tuple[Hint, ...] = ()
    trails: tuple[Trail, ...] = ()
    largest_notch: float = 0.0
    new_faces: tuple[FaceMark, ...] = ()
    curl_element: float = 1.0
    is_foreign: bool = False
