"""The radii that a design gives its inside corners."""

from collections.abc import Iterator, Sequence

from clutchwork.couplings.common.keyways import key_chamfer
from clutchwork.couplings.family import Analysis
from clutchwork.couplings.parameters import Corners, Parameters
from clutchwork.geometry.corners import Radii, radii_of, with_corners
from clutchwork.geometry.features import Keyway
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Turned
from clutchwork.geometry.volumes import blank
from clutchwork.mechanics.keys import Key

# A rule of our own: the usual nose radii of turning tools, each for parts up to this diameter.
_NOSE_RADII = ((40, 0.2), (120, 0.4), (250, 0.8), (float("inf"), 1.2))


def finished_parts(p: Parameters, analysis: Analysis) -> tuple[Part, ...]:
    given = p.corners or Corners()
    loaded = {body.name for body in analysis.solved}
    diameter = max(2 * blank(part.shape).radius for part in analysis.parts if part.name in loaded)
    usual = next(radius for largest, radius in _NOSE_RADII if diameter <= largest)

    def of_keyway(keyway: Keyway) -> float:
        return given.keyway_radius or Key.for_shaft(keyway.shaft).root_radius

    return with_corners(analysis.parts, loaded, Radii(of_keyway, general=given.radius or usual))


def radii_not_met(given: Corners, parts: Sequence[Part]) -> Iterator[str]:
    """Warnings, where the `parts` have no room for a radius that was given, or a key does not clear it."""
    shapes = {part.name: part.shape for part in parts if isinstance(part.shape, Turned)}
    if given.radius:
        least = {name: min(radii_of(shape), default=given.radius) for name, shape in shapes.items()}
        yield from _without_room("corners.radius", given.radius, least)
    if given.keyway_radius:
        keyways = {name: keyway for name, shape in shapes.items() for keyway in shape.keyways}
        least = {name: keyway.root_radius for name, keyway in keyways.items()}
        yield from _without_room("corners.keyway_radius", given.keyway_radius, least)
        for name, keyway in keyways.items():
            if chamfer := key_chamfer(keyway):
                yield (
                    f"a stock key's edges clear only R{Key.for_shaft(keyway.shaft).least_chamfer:g}: for the {name}'s "
                    f"keyway, chamfer them {chamfer:g} × 45°. The key's pressure is checked with that much less height"
                )


def _without_room(key: str, asked: float, least: dict[str, float]) -> Iterator[str]:
    smaller = [f"R{radius:g} in the {name}" for name, radius in least.items() if radius < asked]
    if smaller:
        yield f"some corners have no room for {key} = {asked:g}, and get less: down to {', '.join(smaller)}"
