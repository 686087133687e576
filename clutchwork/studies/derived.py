"""The values that a design leaves to be derived: they follow each variant, unless they are frozen."""

from collections.abc import Iterator, Sequence
from typing import Any

from clutchwork.core.results import Variant
from clutchwork.inputs.reading import dotted

_MOST_NAMED = 8


def differences(variants: Sequence[Variant], frozen: bool) -> Iterator[str]:
    """A note on the keys that differ between variants of one design, though those variants do not set them."""
    seen: dict[tuple[str, str], set[Any]] = {}
    for variant in variants:
        varied = {"name", *dotted(variant.values)}
        if variant.result is not None:
            for key, value in dotted(variant.result.design).items():
                if key not in varied and not isinstance(value, list | dict):
                    seen.setdefault((variant.design, key), set()).add(value)

    differing: dict[str, set[Any]] = {}
    for (_, key), values in seen.items():
        if len(values) > 1 and not key.startswith("materials."):
            differing.setdefault(key, set()).update(values)
    if not differing:
        return
    named = [f"{key} ({_span(values)})" for key, values in list(differing.items())[:_MOST_NAMED]]
    more = f", and {len(differing) - _MOST_NAMED} more" if len(differing) > _MOST_NAMED else ""
    cure = "" if frozen else ". --freeze keeps the dimensions that the design itself has"
    yield f"these are derived anew for each variant, and differ too: {', '.join(named)}{more}{cure}"


def _span(values: set[Any]) -> str:
    if any(isinstance(value, str) for value in values):
        return " or ".join(sorted(values))
    return f"{min(values):.4g} to {max(values):.4g}"
