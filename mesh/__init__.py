"""From a solid and size hints to checked ten-node tetrahedra; mesh and field files."""
