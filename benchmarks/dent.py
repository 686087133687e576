"""Finds with CalculiX the permanent dent that an elastic ball leaves in a perfectly plastic flat, without friction.

Writes clutchwork/verification/dents.toml. The model is axisymmetric: x is the radius, and y points from the flat's
surface to the ball's centre. Units are mm, N and MPa.
"""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, pi, sqrt
from pathlib import Path

import calculix
import numpy as np

BALL_DIAMETER = 10.0
BALL_RADIUS = BALL_DIAMETER / 2
YOUNGS_MODULUS = 210_000.0
POISSONS_RATIO = 0.3
YIELD_STRENGTH = 1700.0
FORCES = (719.0, 1213.0)

_OUTPUT = Path(__file__).parents[1] / "clutchwork" / "verification" / "dents.toml"
_BLOCK_SIZE = 50.0  # radius and depth, over 100 contact radii
_FINE_REACH = 0.48  # the elements are of one size this far from the first point of contact, beyond the patch's edge
_COARSE_SIZE = 0.04
_FINE_SIZE = _COARSE_SIZE / 2
_GROWTH = 1.4  # the ratio of neighbouring elements' sizes beyond that reach
_PENALTY = 1e8  # N/mm³; the bodies overlap by about 0.2 % of the approach
_BORE_RADIUS = 1e-3  # CalculiX finds no contact on a face that touches the axis, so both bodies stop short of it
_SEATING = 2e-3  # the ball travels this far before the force takes over; the flat is still elastic
_LIFT = 1e-3  # the ball ends this far above its start, clear of the rim that piles up
_LOADING_INCREMENT = 0.1
_UNLOADING_INCREMENT = 0.25
_HERTZ_TOLERANCE = 0.02
_CAX8_NODES = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))  # steps along x and y in the grid


@dataclass(frozen=True)
class Body:
    """A mapped mesh. The arrays run outwards along their first axis, and upwards along their second."""

    name: str
    x: np.ndarray
    y: np.ndarray
    first_number: int

    @property
    def nodes(self) -> np.ndarray:
        return self.first_number + np.arange(self.x.size).reshape(self.x.shape)

    @property
    def elements(self) -> np.ndarray:
        """Each element takes the number of the unused grid point at its centre."""
        return self.nodes[1::2, 1::2]

    @property
    def elements_near_axis(self) -> np.ndarray:
        """Whether each element starts within the fine reach of the axis."""
        return self.x[:-1:2, :-1:2] < _FINE_REACH


def main() -> None:
    lines = ["# CalculiX with a perfectly plastic flat, written by benchmarks/dent.py. mm, N and MPa."]
    for force in FORCES:
        pressure_error = elastic_peak_pressure(force, _FINE_SIZE) / hertz_peak_pressure(force) - 1
        print(f"{force:g} N: the elastic peak pressure is {pressure_error:+.2%} from Hertz's", flush=True)
        if abs(pressure_error) > _HERTZ_TOLERANCE:
            raise SystemExit(f"That is beyond {_HERTZ_TOLERANCE:.0%}, so {_OUTPUT.name} is not written: check the mesh")
        coarse = dent_depth(force, _COARSE_SIZE)
        fine = dent_depth(force, _FINE_SIZE)
        print(f"{force:g} N: the dent is {coarse:.6f} mm on the coarse mesh and {fine:.6f} mm on the fine", flush=True)
        lines += [
            "",
            f"# Quadratic elements of {_FINE_SIZE:g} mm in the contact; "
            f"halving them from {_COARSE_SIZE:g} mm changed the depth by {fine / coarse - 1:+.1%}.",
            "[[dent]]",
            f"ball = {BALL_DIAMETER}",
            f"yield_strength = {YIELD_STRENGTH}",
            f"force = {force}",
            f"depth = {fine:.3g}",
        ]
    _OUTPUT.write_text("\n".join(lines) + "\n", encoding="utf-8")


def hertz_peak_pressure(force: float) -> float:
    """p₀ = ∛(6·F·E*²/(π³·R²)) for a force F on a ball of radius R, with E* = E/(2·(1 − ν²)) for like materials."""
    contact_modulus = YOUNGS_MODULUS / (2 * (1 - POISSONS_RATIO**2))
    return (6 * force * contact_modulus**2 / (pi**3 * BALL_RADIUS**2)) ** (1 / 3)


def elastic_peak_pressure(force: float, size: float) -> float:
    flat = _flat(size)
    ball = _ball(size, flat.nodes.max() + 1)
    cards = [*_model(flat, ball, plastic=False), *_seating(flat, ball), *_loading(flat, ball, force)]
    _, contact = _solve(cards, "CONTACT")
    _, _, _, pressures, _, _ = contact.T
    return float(pressures.max())


def dent_depth(force: float, size: float) -> float:
    """The depth of the unloaded flat's centre below the outer edge of its surface."""
    flat = _flat(size)
    ball = _ball(size, flat.nodes.max() + 1)
    cards = [*_model(flat, ball, plastic=True), *_seating(flat, ball), *_loading(flat, ball, force), *_unloading(ball)]
    nodes, displacements = _solve(cards, "DISP")
    _, rises, _ = displacements.T
    rise = dict(zip(nodes + 1, rises, strict=True))
    centre, *_, edge = flat.nodes[:, -1]
    return float(rise[edge] - rise[centre])


def _solve(cards: list[str], block: str) -> tuple[np.ndarray, np.ndarray]:
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "job.inp")
        deck.write_text("\n".join(cards) + "\n")
        calculix.run(deck, cores=1)
        return calculix.read(deck, block)


def _graded(size: float, reach: float, length: float) -> np.ndarray:
    """Corner and midside positions from zero to the length: evenly spaced within the reach, and then growing."""
    even = size * np.arange(ceil(reach / size) + 1)
    remainder = length - even[-1]
    steps = [size * _GROWTH]
    while sum(steps) < remainder:
        steps.append(steps[-1] * _GROWTH)
    growing = even[-1] + np.cumsum(steps) * remainder / sum(steps)
    corners = np.concatenate([even, growing])
    midsides = (corners[:-1] + corners[1:]) / 2
    return np.sort(np.concatenate([corners, midsides]))


def _flat(size: float) -> Body:
    positions = _graded(size, _FINE_REACH, _BLOCK_SIZE)
    x, y = np.meshgrid(positions, -positions[::-1], indexing="ij")
    return Body("FLAT", _BORE_RADIUS + x, y, first_number=1)


def _ball(size: float, first_number: int) -> Body:
    """The lower half of the ball: (u·√(1 − v²/2), v·√(1 − u²/2)) maps the unit square to a quarter of the unit disc."""
    stretch = sqrt(2)  # undoes the map's shrinking of u at the pole
    outwards = _graded(stretch * size, stretch * _FINE_REACH, BALL_RADIUS) / BALL_RADIUS
    upwards = _graded(size, size, BALL_RADIUS) / BALL_RADIUS
    u, v = np.meshgrid(outwards, 1 - upwards, indexing="ij")
    x = BALL_RADIUS * u * np.sqrt(1 - v**2 / 2)
    below_centre = BALL_RADIUS * v * np.sqrt(1 - u**2 / 2)
    return Body("BALL", _BORE_RADIUS + x, BALL_RADIUS - below_centre, first_number)


def _mesh(body: Body) -> Iterator[str]:
    used = ~np.isin(body.nodes, body.elements)
    yield "*NODE"
    for node, x, y in zip(body.nodes[used], body.x[used], body.y[used], strict=True):
        yield f"{node},{x:.10e},{y:.10e}"
    # Reduced integration does not lock in plastic flow, which keeps the volume.
    yield f"*ELEMENT, TYPE=CAX8R, ELSET={body.name}"
    nodes = body.nodes
    for (column, row), element in np.ndenumerate(body.elements):
        connected = (nodes[2 * column + outwards, 2 * row + upwards] for outwards, upwards in _CAX8_NODES)
        yield ",".join(map(str, (element, *connected)))


def _material(body: Body, plastic: bool) -> Iterator[str]:
    yield f"*MATERIAL, NAME={body.name}"
    yield from ("*ELASTIC", f"{YOUNGS_MODULUS},{POISSONS_RATIO}")
    if plastic:
        yield from ("*PLASTIC", f"{YIELD_STRENGTH},0")
    yield f"*SOLID SECTION, ELSET={body.name}, MATERIAL={body.name}"


def _model(flat: Body, ball: Body, plastic: bool) -> Iterator[str]:
    yield from _mesh(flat)
    yield from _mesh(ball)
    yield from _material(flat, plastic)
    yield from _material(ball, plastic=False)
    yield "*SURFACE, NAME=SFLAT"
    yield from (f"{element},S3" for element in flat.elements[flat.elements_near_axis[:, -1], -1])
    yield "*SURFACE, NAME=SBALL"
    yield from (f"{element},S1" for element in ball.elements[ball.elements_near_axis[:, 0], 0])
    yield "*SURFACE INTERACTION, NAME=STEELS"
    yield from ("*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR", f"{_PENALTY:g}")
    yield from ("*CONTACT PAIR, INTERACTION=STEELS, TYPE=SURFACE TO SURFACE", "SFLAT,SBALL")


def _supports(flat: Body, ball: Body) -> Iterator[str]:
    """Replaces all earlier boundary conditions."""
    yield "*BOUNDARY, OP=NEW"
    yield from (f"{node},1,1" for node in (*flat.nodes[0], *ball.nodes[0]))
    yield from (f"{node},2,2" for node in flat.nodes[:, 0])


def _step(increment: float) -> Iterator[str]:
    yield "*STEP"
    # More iterations than usual, so that an increment is not cut back while the patch is still settling.
    yield from ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "50,60,70,100")
    yield from ("*STATIC", f"{increment},1,,{increment}")
    yield from ("*NODE FILE", "U", "*CONTACT FILE", "CSTR")


def _seating(flat: Body, ball: Body) -> Iterator[str]:
    """Closes the contact by moving the ball, since nothing holds it against a force before that."""
    yield from _step(increment=1.0)
    yield from _supports(flat, ball)
    yield from (f"{node},2,2,{-_SEATING}" for node in ball.nodes[:, -1])
    yield "*END STEP"


def _loading(flat: Body, ball: Body, force: float) -> Iterator[str]:
    """Presses on the ball's equatorial plane. A pressure is the same on CalculiX's 2° sector as on the full circle."""
    pressure = force / (pi * BALL_RADIUS**2)
    yield from _step(_LOADING_INCREMENT)
    yield from _supports(flat, ball)
    yield "*DLOAD"
    yield from (f"{element},P3,{pressure:.10e}" for element in ball.elements[:, -1])
    yield "*END STEP"


def _unloading(ball: Body) -> Iterator[str]:
    """Lifts the ball by its equatorial plane, since a ball without force or contact would be free."""
    yield from _step(_UNLOADING_INCREMENT)
    yield "*BOUNDARY"
    yield from (f"{node},2,2,{_LIFT}" for node in ball.nodes[:, -1])
    yield "*END STEP"


if __name__ == "__main__":
    main()
