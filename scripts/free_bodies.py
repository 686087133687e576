"""Draws the manual's free-body diagrams: `python scripts/free_bodies.py detent` renews docs/detent-forces.png.

Without a name it draws them all, and the glossary's picture. Each takes its forces from the family's own statics, and
stops if the arrows that it draws do not balance.
"""

import sys

from diagrams import detent, eccentric, elliptic, glossary, helical, radial, roller, rope, star

DIAGRAMS = {
    "helical": helical.draw,
    "radial": radial.draw,
    "elliptic": elliptic.draw,
    "eccentric": eccentric.draw,
    "detent": detent.draw,
    "star": star.draw,
    "rope": rope.draw,
    "roller": roller.draw,
    "glossary": glossary.draw,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or DIAGRAMS:
        DIAGRAMS[name]()
