import numpy as np
from pytest import approx

from clutchwork.core.material import Elastic
from clutchwork.fea.contact.half_plane import forces_across, unit_stresses
from clutchwork.fea.contact.line import FreeMotion, loads_without_pull
from clutchwork.fea.cyclic import CyclicSolver
from clutchwork.fea.stress import von_mises
from clutchwork.mechanics import hertz, rings
from clutchwork.mesh.blocks import block

STEEL = Elastic(210_000, 0.3)


def test_the_patch_across_a_line_and_the_stress_below_are_hertzs():
    exact = hertz.line(30, 1, 0.5, STEEL, STEEL)
    offsets = 3 * exact.semi_minor * np.linspace(-1, 1, 201)
    forces = forces_across(offsets, 0.5 * offsets**2 / 2, 30, hertz.contact_modulus(STEEL, STEEL))
    assert forces.max() / (offsets[1] - offsets[0]) == approx(exact.peak_pressure, rel=0.002)
    depths = exact.semi_minor * np.linspace(0.3, 1.2, 50)
    stress = np.einsum("k,dskc->dsc", forces, unit_stresses(offsets, np.zeros(1), depths, 0, 0.3))
    assert von_mises(stress).max() == approx(exact.max_von_mises, rel=0.002)


def test_friction_pulls_behind_a_line_by_twice_its_traction():
    offsets = np.linspace(-1, 1, 2001)
    forces = np.sqrt(1 - offsets**2) * (offsets[1] - offsets[0])
    behind, ahead = forces @ unit_stresses(offsets, np.array([-1.0, 1]), np.array([1e-5]), 0.2, 0.3)[0, :, :, 0].T
    assert (behind, ahead) == approx((0.4, -0.4), abs=0.02)


def test_one_pitch_of_a_ring_grows_as_the_whole_ring_does():
    def mapping(cube):
        point = (49.5 + cube[:, 1]) * np.exp(1j * np.pi / 2 * (cube[:, 0] - 0.5))
        return np.stack([point.real, point.imag, cube[:, 2] / 2], axis=1)

    mesh = block((80, 2, 2), mapping)
    loaded, forces = np.abs(mesh.points[:, 1]) < 1e-9, np.zeros_like(mesh.points)
    forces[loaded, 0] = 0.5 / loaded.sum()
    moved = CyclicSolver(mesh, STEEL, np.pi / 2).solve(forces.ravel()).reshape(-1, 3)
    assert moved[loaded, 0].mean() == approx(rings.radial_compliance(4, 49.5, 50.5, 1, 210_000), rel=0.01)


def test_a_flat_on_uneven_springs_lifts_off_the_short_ones():
    """Springs of rate one, whose tops lie 0, 1 and 5 below the flat, share a force of 3 as 2, 1 and 0."""
    pressed = FreeMotion(opening=-np.ones(3), resultant=np.ones(3), total=3)
    loads, travel = loads_without_pull(np.eye(3), -np.array([0.0, 1, 5]), pressed)
    assert (*loads, travel) == approx((2, 1, 0, 2))
