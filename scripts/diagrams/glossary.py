"""The words for a groove's section and for its ends. Lengths are in the ball's radii."""

from math import pi, radians

import numpy as np

from clutchwork.mechanics.profiles import PROFILES, Land
from diagrams.sketch import BLUE, DOWN, ORANGE, Sketch, block_under, flank_of, panels, save, section_of, towards

_CONTACT_ANGLE = radians(45)
_LAND = Land.flat(0.12, blended=True)
_LIP = 0.16  # larger than usual, so that it shows


def draw() -> None:
    figure, (sections, end) = panels("Across a groove", "Along a helical limiter's outer groove, unrolled")
    _sections(sections)
    _end(end)
    save(figure, "glossary")


def _sections(sketch: Sketch) -> None:
    vee = PROFILES["vee"].make(1, _CONTACT_ANGLE, 1, _LIP, _LAND)
    sketch.part(block_under(section_of(vee), -2.4, 2.4, -1.7), BLUE)
    sketch.ball(0, 1)
    flank = flank_of(vee)
    to_contact = DOWN * towards(_CONTACT_ANGLE)
    lip = vee.lip.at(np.array(0.5))
    sketch.angle("φ", 0, DOWN, to_contact, 0.45)
    sketch.line([0, to_contact], "--")
    sketch.name("contact", to_contact, 1.7 - 1.2j)
    sketch.name("flank", -(to_contact + 0.35 * towards(_CONTACT_ANGLE)).conjugate(), -1.8 - 1j)
    sketch.name("root", flank[0], -0.9 - 1.5j)
    sketch.name("lip", complex(lip.across, -lip.down), 1.5 + 0.6j)
    sketch.name("land", complex(-2, flank[-1].imag), -2 + 0.6j)
    sketch.text("vee", 3.1 - 0.9j)

    below = 3.1 * DOWN
    upright = PROFILES["rectangular"].make(1, _CONTACT_ANGLE, 1, _LIP, _LAND)
    sketch.part(below + block_under(section_of(upright), -2.4, 2.4, -1.6), BLUE)
    sketch.ball(below, 1)
    wall = upright.flank_segment.at(np.array(0.5))
    sketch.name("floor", below + complex(-0.6, -upright.depth), below - 1.5 - 1.3j)
    sketch.name("wall", below + complex(upright.axis + wall.across, -wall.down), below + 1.8 - 0.9j)
    sketch.text("rectangular", below + 3.3 - 0.9j)
    sketch.frame(0.7 - 1.85j, 7)


def _end(sketch: Sketch) -> None:
    """The groove runs from its blind end to the half's face, which is on the left. It is a sketch, not the solid."""
    outwards = towards(radians(225))
    half_width = 1.06
    face = -2.6
    mouth_radius = 1.5
    to_loaded_side = outwards * 1j
    blind_end = half_width * to_loaded_side * np.exp(1j * np.linspace(0, pi, 41))
    far_edge = blind_end[-1] + outwards * (face - blind_end[-1].real) / outwards.real

    # The mouth's arc touches the loaded flank and the face.
    beside_seat = (half_width + mouth_radius) * to_loaded_side
    centre = beside_seat + outwards * (face + mouth_radius - beside_seat.real) / outwards.real
    mouth = centre - mouth_radius * to_loaded_side * np.exp(1j * np.linspace(0, pi / 4, 21))
    corners = complex(face, 2), 2.6 + 2j, 2.6 - 5.4j, complex(face, -5.4)
    sketch.part(np.r_[mouth[::-1], blind_end, far_edge, corners], ORANGE)
    sketch.ball(0, 1)
    sketch.way("the ball\nleaves", 1.3 * outwards, 2.4 * outwards)
    sketch.name("seat", blind_end[20], 1.3 + 1.55j)
    sketch.name("flank", blind_end[0] + 1.5 * outwards, 1.3 - 2.2j)
    sketch.name("mouth", mouth[10], -0.6 - 4.4j)
    sketch.name("face", complex(face, 0.8), -3.9 + 0.8j)
    sketch.text("land", 1.6 - 4j)
    sketch.frame(-1 - 1.7j, 8.9)
