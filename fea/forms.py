"""Weak forms, written as their equations.

A form is a function of the trial field `u`, the test field `v` and the place `w`. Vectors and tensors
occupy the last axes of every array; the axes before them broadcast.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import InputError
from clutchwork.core.material import Elastic
from clutchwork.fea.assembly import Stiffness, assemble_elasticity, assemble_elements
from clutchwork.fea.basis import Basis, Batch, SurfaceBasis
from clutchwork.fea.materials import Materials, Regions, stable_materials


@dataclass(frozen=True)
class Field:
    """A displacement, and its gradient: grad[..., i, j] is ∂uᵢ/∂xⱼ."""

    value: Floats
    grad: Floats


@dataclass(frozen=True)
class Place:
    """Quadrature points `x`, and on a surface the outward normal `n` there."""

    x: Floats
    n: Floats | None = None


def dot(first: ArrayLike, second: ArrayLike) -> Floats:
    if np.shape(first)[-1:] != np.shape(second)[-1:]:
        raise InputError(f"dot needs two vectors along the last axis, not {np.shape(first)} and {np.shape(second)}")
    return np.asarray((np.asarray(first) * np.asarray(second)).sum(axis=-1))


def ddot(first: Floats, second: Floats) -> Floats:
    return np.asarray((first * second).sum(axis=(-2, -1)))


def sym_grad(u: Field) -> Floats:
    return (u.grad + u.grad.swapaxes(-2, -1)) / 2


def div(u: Field) -> Floats:
    return np.asarray(np.trace(u.grad, axis1=-2, axis2=-1))


# A form is linear in a field's twelve numbers, so calling it once on twelve unit fields gives all of it.
_UNITS = np.eye(12).reshape(12, 3, 4)


def _unit_fields(*shape: int) -> Field:
    units = _UNITS.reshape(*shape, 3, 4)
    return Field(units[..., 0], units[..., 1:])


def _values_and_gradients(batch: Batch) -> Floats:
    """(e, q, a, 4)."""
    assert batch.gradients is not None
    values = np.broadcast_to(batch.values[..., None], (*batch.gradients.shape[:3], 1))
    return np.concatenate([values, batch.gradients], axis=-1)


class LinearForm:
    """Decorates `form(v, w)`. Assembling it gives nodal forces, (nodes, 3)."""

    def __init__(self, form: Callable[[Field, Place], Floats]) -> None:
        self.form = form

    def assemble(self, basis: Basis | SurfaceBasis) -> Floats:
        forces = np.zeros_like(basis.mesh.points)
        for batch in basis.batches():
            normals = None if batch.normals is None else batch.normals[:, :, None]
            density = self.form(_unit_fields(12), Place(batch.points[:, :, None], normals))
            density = _weighted(density, batch.weights, (12,)).reshape(*batch.weights.shape, 3, 4)
            if batch.gradients is not None:
                nodal = np.einsum("eqak,eqik->eai", _values_and_gradients(batch), density, optimize=True)
            elif density[..., 1:].any():
                raise InputError("a form on a surface can use a field's value, but not its gradient")
            else:
                nodal = batch.values.T @ density[..., 0]
            np.add.at(forces, batch.nodes, nodal)
        return forces


class BilinearForm:
    """Decorates a symmetric `form(u, v, w)`. Assembling it gives a stiffness matrix."""

    def __init__(self, form: Callable[[Field, Field, Place], Floats]) -> None:
        self.form = form

    def assemble(self, basis: Basis, *, threads: int | None = None) -> Stiffness:
        return assemble_elements(_in_a_volume(basis).mesh, self._element_matrices(basis), threads)

    def _element_matrices(self, basis: Basis) -> Iterator[tuple[Ints, Floats]]:
        for batch in basis.batches():
            moduli = self.form(_unit_fields(1, 12), _unit_fields(12, 1), Place(batch.points[:, :, None, None]))
            moduli = _weighted(moduli, batch.weights, (12, 12))
            if np.abs(moduli - moduli.swapaxes(-2, -1)).max() > 1e-12 * np.abs(moduli).max():
                raise InputError("the form is not symmetric in u and v, which the solver needs")
            shapes = _values_and_gradients(batch)
            half = np.einsum(
                "eqikjl,eqbl->eqkbij", moduli.reshape(*shapes.shape[:2], 3, 4, 3, 4), shapes, optimize=True
            )
            yield batch.nodes, np.ascontiguousarray(np.einsum("eqak,eqkbij->eabij", shapes, half, optimize=True))


class _Elasticity(BilinearForm):
    def __init__(self, material: Materials) -> None:
        def form(u: Field, v: Field, w: Place) -> Floats:
            if not isinstance(material, Elastic):
                raise InputError("a form knows places, not elements: with a list of materials it can only be assembled")
            return 2 * material.shear_modulus * ddot(sym_grad(u), sym_grad(v)) + material.lame * div(u) * div(v)

        super().__init__(form)
        self.material = material

    def assemble(self, basis: Basis, *, threads: int | None = None) -> Stiffness:
        return assemble_elasticity(_in_a_volume(basis), Regions.of(self.material, basis.mesh), threads)


def linear_elasticity(material: Materials) -> BilinearForm:
    """The form 2μ·ε(u):ε(v) + λ·div u·div v, assembled by a compiled kernel. A list gives each element's material."""
    stable_materials(material)
    return _Elasticity(material)


def _in_a_volume(basis: Basis) -> Basis:
    if not isinstance(basis, Basis):
        raise InputError(f"a stiffness is assembled on a Basis(mesh), not on a {type(basis).__name__}")
    return basis


def _weighted(values: Floats, weights: Floats, unit_fields: tuple[int, ...]) -> Floats:
    """A form's values at the quadrature points, times their weights. Its last axes are those of the unit fields."""
    shape = np.shape(values)
    whole = (*weights.shape, *unit_fields)
    fits = len(shape) <= len(whole) and all(
        own in (1, full) for own, full in zip(shape[::-1], whole[::-1], strict=False)
    )
    if not fits or shape[-len(unit_fields) :] != unit_fields:
        raise InputError(
            "a form must give one number at each place, linear in each field. Vectors are the last axis, so a "
            "component is v.value[..., 0] and a coordinate w.x[..., 0]"
        )
    if not np.isfinite(values).all():
        raise InputError("the form is not finite everywhere")
    return values * weights.reshape(*weights.shape, *(1 for _ in unit_fields))
