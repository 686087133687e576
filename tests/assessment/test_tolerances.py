"""Load sharing, against its limits in closed form and against finite elements."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq, fsolve
from support import check_named, design

import clutchwork
from clutchwork import fea
from clutchwork.core.arrays import turned
from clutchwork.fea.linalg.rigid_motions import rigid_motions
from clutchwork.inputs.design import model_of
from clutchwork.mechanics.sharing import shares
from clutchwork.runtime.worker import worker
from clutchwork.simulation import cad_jobs
from clutchwork.simulation.loading import push_forces
from clutchwork.simulation.resolution import Resolution
from clutchwork.simulation.stress_regions import contact_regions
from clutchwork.simulation.supports import Supports
from clutchwork.simulation.wind_up import travel_of

NO_ERRORS = dict.fromkeys(("pitch", "groove_depth", "groove_radius", "runout", "ball_grade"), 0)


def test_no_error_gives_equal_shares_and_one_far_ahead_carries_all():
    assert shares(np.zeros((1, 5)), 0.004, 1.5, 0.001) == approx(np.ones((1, 5)))
    assert shares(np.array([[0, 0.1, 0, 0]]), 0.004, 1.5) == approx(np.array([[0, 4, 0, 0]]))


@given(lead=st.floats(0, 1.5), give=st.floats(0, 20), exponent=st.sampled_from([1, 10 / 9, 1.5]))
def test_two_balls(lead, give, exponent):
    def travel(share):
        return share ** (1 / exponent) + give * share

    first = brentq(lambda share: travel(share) - travel(2 - share) - lead, 0.5, 2)
    assert shares(np.array([[lead, 0]]), 1, exponent, give)[0] == approx([first, 2 - first], abs=1e-6)


def test_perfect_parts_change_nothing_and_real_ones_load_the_worst_ball(starter):
    plain, perfect, ground, milled = (
        clutchwork.estimate(starter.with_values(values))
        for values in ({}, {"tolerances": NO_ERRORS}, {"tolerances": {}}, {"tolerances.process": "milled"})
    )
    assert plain.spread is None and perfect.checks == plain.checks
    assert 1.3 * 370.37 < ground.contacts[0].force < milled.contacts[0].force <= 6 * 370.38
    force, pressure = ground.spread.figures
    assert (force.nominal, force.high) == approx((370.37, ground.contacts[0].force), rel=1e-3)
    assert pressure.high > 1576.8 * (force.high / 370.37) ** (1 / 3) * 0.99 and force.counts.sum() == 10_000
    assert ground.spread.effects[-1].tolerance in ("ball_grade", "groove_radius")
    assert clutchwork.estimate(starter.with_values({"tolerances": {}})).checks == ground.checks


def test_the_trip_torque_scatters_with_its_spring():
    trip = clutchwork.estimate(design("eccentric", tolerances={"friction_share": 0})).spread.figures[-1]
    assert trip.high / trip.nominal - 1 == approx(1.645 * 0.05 / 3, rel=0.05)


@pytest.mark.parametrize("name", ["limiter", "elliptic", "star", "radial", "rope", "roller", "safety-freewheel"])
def test_every_family_has_a_spread_that_is_saved_whole(name, tmp_path):
    found = clutchwork.estimate(design(name, tolerances={"samples": 500}), out=tmp_path).spread
    assert found.effects and all(each.low <= each.median <= each.high for each in found.figures)
    assert clutchwork.load_result(tmp_path).spread.effects == found.effects


def test_unequal_gaps_share_the_load_as_on_the_meshed_halves(starter):
    """Both halves are solved whole under each ball in turn, and stay concentric at their bores."""
    analysis, count = model_of(starter).analysis, 6
    shapes, compliance = {part.name: part.shape for part in analysis.parts}, np.zeros((count, count))
    for body in analysis.bodies:
        contact = body.cases[0].contacts[0]
        with worker("cad") as cad, worker("mesh") as mesher:
            shape, sizing = shapes[body.name], Resolution(1 / 1.5, 1 / 1.5).sizing(body)
            mesh = cad_jobs.mesh_of(body.name, shape, cad_jobs.solid_of(body.name, shape, cad), sizing, mesher).mesh
        solver = fea.Solver(fea.linear_elasticity(body.material).assemble(fea.Basis(mesh)), floating=True)
        supports, bore = Supports(mesh, body.supports), np.hypot(*mesh.points.T[:2]) < 7.01
        for k in range(count):
            place = {
                name: turned(getattr(contact, name), 2 * np.pi * k / count)
                for name in ("centre", "direction", "major_axis")
            }
            forces = push_forces(mesh, replace(contact, force=1, others=(), **place))
            moved = solver.solve(forces + supports.reactions(forces), tolerance=1e-6).displacement
            motions = rigid_motions(mesh.points, np.zeros(3), 1)
            moved -= motions @ np.linalg.lstsq(motions[bore].reshape(-1, 6), moved[bore].ravel())[0]
            compliance[:, k] += [travel_of(region, mesh.points, moved) for region in contact_regions(contact)]
    model, leads = analysis.sharing, 0.001 * np.array([2.5, -1, 0.5, -2, 1, -0.5])

    def mismatch(x):
        return [
            *(model.approach * x[:-1] ** (2 / 3) + model.force * compliance @ x[:-1] - leads - x[-1]),
            x[:-1].mean() - 1,
        ]

    meshed = fsolve(mismatch, [*np.ones(count), model.approach])[:-1]
    ours = shares(leads[None], model.approach, 1.5, model.compliance * model.force)[0]
    assert meshed.max() > 1.3 and 1 <= ours.max() / meshed.max() < 1.1


@pytest.mark.parametrize(("name", "values"), [("star", {"process": "milled"}), ("eccentric", {"groove_depth": 0.1})])
def test_a_coupling_that_trips_is_checked_at_the_percentiles_force_and_trip_torque(name, values):
    nominal, result = (clutchwork.estimate(design(name, **each)) for each in ({}, {"tolerances": values}))
    force, _, trip = result.spread.figures
    assert nominal.passed and not result.passed and result.governing.name.endswith("at percentile 95")
    plain = check_named(nominal, result.governing.name.removesuffix(" at percentile 95"))
    assert result.governing.safety_factor == approx(plain.safety_factor * force.nominal / force.high)
    assert check_named(result, "working torque").limit <= trip.low * 1.0001 < nominal.torque.peak


def test_the_spread_starts_from_the_worst_contact():
    result = clutchwork.estimate(design("limiter", tolerances=NO_ERRORS))
    assert result.spread.figures[1].nominal == approx(max(c.hertz.peak_pressure for c in result.contacts), rel=0.04)
