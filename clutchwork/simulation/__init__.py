"""Builds, meshes and solves the parts of a coupling, on finer and finer meshes."""
