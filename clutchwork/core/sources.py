"""Digests of Clutchwork's own files, so that nothing that other code made is taken from a cache."""

import hashlib
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from pkgutil import iter_modules

_SUFFIXES = (".py", ".toml", ".html", ".css", ".js")


def packages() -> list[str]:
    """All that hold code. Those beside the top package are named, since Git may write their links as text files."""
    beside = {"fea", "geometry", "mesh"}
    inside = {found.name for found in iter_modules([str(_folder("clutchwork"))]) if found.ispkg} - {"designs"}
    return ["clutchwork", *(f"clutchwork.{name}" for name in sorted(beside | inside))]


def digest_of(packages: Iterable[str]) -> str:
    """Of the code, tables and pages in these packages' own folders, whatever line ends they were checked out with."""
    digest = hashlib.sha256()
    for package in packages:
        for name, file in _files(package).items():
            digest.update(f"\0{package}/{name}\0".encode())
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _files(package: str) -> dict[str, Path]:
    folder = _folder(package)
    # The top package's folders are packages that are named on their own, or hold only examples.
    found = folder.glob("*") if package == "clutchwork" else folder.rglob("*")
    return dict(sorted((file.relative_to(folder).as_posix(), file) for file in found if file.suffix in _SUFFIXES))


def _folder(package: str) -> Path:
    spec = find_spec(package)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent
