"""The block matrix, its numbering, and conjugate gradients with a multigrid cycle."""
