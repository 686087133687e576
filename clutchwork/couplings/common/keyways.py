"""What a keyway's rounded roots ask of its key."""

from clutchwork.geometry.corners import RADIUS_TOLERANCE
from clutchwork.geometry.features import Keyway
from clutchwork.mechanics.keys import Key


def key_chamfer(keyway: Keyway) -> float | None:
    """What a key needs to clear the keyway's roots, if a stock key's own chamfer does not."""
    largest_root = round(keyway.root_radius + RADIUS_TOLERANCE, 6)
    return largest_root if largest_root > Key.for_shaft(keyway.shaft).least_chamfer else None
