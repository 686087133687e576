"""Refuses TOML that no design or study could be, before the parser spends time and memory on it."""

import re
from itertools import accumulate

from clutchwork.core.errors import InputError

DEEPEST = 10  # parts of a dotted key, or brackets within each other; the deepest real key has four parts
MOST_KEYS = 10_000  # with the tables' headings, but besides a study's variants

# A closing quote is optional, so that each letter is looked at once.
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|"(?:\\.|[^"\\\n])*"?|#[^\n]*''' r"""|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?""",
    re.DOTALL,
)
_LONG_KEY = re.compile(rf"(?:\.[^.=,\n\[\]{{}}]++){{{DEEPEST}}}")
_KEY_OR_HEADING = re.compile(r"=|^[ \t]*\[", re.MULTILINE)
_VARIANTS = re.compile(r"""^[ \t]*(\[\[[ \t]*)?["']?variant\b""", re.MULTILINE | re.IGNORECASE)


def refuse_excess(text: str) -> None:
    structure = _STRING_OR_COMMENT.sub("x", text)
    if _LONG_KEY.search(structure):
        raise InputError(f"a key has over {DEEPEST} dotted parts, which is the limit")
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", structure))
    if any(depth > DEEPEST for depth in depths):
        raise InputError(f"its brackets are nested over {DEEPEST} deep, which is the limit")
    count = len(_KEY_OR_HEADING.findall(structure))
    if count > MOST_KEYS and not _VARIANTS.search(text):
        raise InputError(f"it has {count:,} keys and tables, and the limit is {MOST_KEYS:,}")
