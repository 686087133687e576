"""From a solid and size hints to checked ten-node tetrahedra; mesh and field files.

The one public name is `from_solid`.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clutchwork.simulation.any_solid import from_solid
else:
    # It runs this package in a child process, and so belongs to a higher layer.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'clutchwork.mesh' has no attribute {name!r}")
        from clutchwork.simulation.any_solid import from_solid

        return from_solid


__all__ = ["from_solid"]
