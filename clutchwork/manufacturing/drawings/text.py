"""Text on a drawing: its font, and how a user's words are kept from being read as DXF codes."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import matplotlib
from ezdxf.fonts import fonts
from matplotlib.ft2font import FT2Font

FONT = "DejaVuSans.ttf"
_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_INSIDE_A_CODE = re.compile(r"(?<=[\\^])|(?<=%)(?=%)")


@dataclass(frozen=True)
class Piece:
    """The content of one TEXT entity, and where it begins and ends along its line."""

    content: str
    start: float
    end: float


@cache
def find_font() -> None:
    """Matplotlib brings it, so that a drawing looks the same on a machine without fonts."""
    if not fonts.font_manager.has_font(FONT):
        fonts.font_manager.scan_folder(_FONTS)


def pieces(text: str, height: float) -> list[Piece]:
    """A line, cut wherever a CAD program would see a code such as %%c, ^J or \\U+0041.

    No escape for those signs is read alike by all programs, but none reads a code across two entities.
    """
    width_of = fonts.make_font(FONT, height).text_width
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    printable = printable.replace("−", "-")  # LibreCAD's font has no minus sign, and a tolerance must not lose it
    found = []
    so_far = ""
    for part in _INSIDE_A_CODE.split(printable):
        if content := part.strip():
            end = width_of(so_far + part.rstrip())
            # DXF writes a caret as "^ ". Readers drop one that ends a text, so a space follows it.
            found.append(Piece(content.replace("^", "^  "), end - width_of(content), end))
        so_far += part
    return found


def not_shown(text: str) -> str:
    """The letters that the PDF would show as boxes or, in a script that runs from the right, in the wrong order."""
    font = FT2Font(str(_FONTS / FONT))
    return "".join(
        letter
        for letter in dict.fromkeys(text)
        if letter.isprintable()
        and (not font.get_char_index(ord(letter)) or unicodedata.bidirectional(letter) in ("R", "AL"))
    )
