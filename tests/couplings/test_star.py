from itertools import pairwise
from math import cos, degrees, radians

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import spsolve
from support import design, figure_named

import clutchwork
from clutchwork.couplings.star.climb import AT_REST
from clutchwork.couplings.star.layout import lay_out
from clutchwork.couplings.star.references import SEATED_FORCE_BY_FRAME
from clutchwork.couplings.star.statics import Cycle, UnitLoad
from clutchwork.inputs.design import model_of


def timoshenko_element(chord, strip, steel):
    """The stiffness of a straight, narrow beam, for (x, y, rotation) at its two ends."""
    length = abs(chord)
    area = strip.width * strip.thickness
    bending = steel.youngs_modulus * area * strip.thickness**2 / 12
    shear = 12 * bending / (5 / 6 * steel.shear_modulus * area * length**2)
    near = (4 + shear) * length**2
    far = (2 - shear) * length**2
    arm = 6 * length
    across = np.array([[12, arm, -12, arm], [arm, near, -arm, far], [-12, -arm, 12, -arm], [arm, far, -arm, near]])
    local = np.zeros((6, 6))
    local[np.ix_([0, 3], [0, 3])] = steel.youngs_modulus * area / length * np.array([[1, -1], [-1, 1]])
    local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = bending / (length**3 * (1 + shear)) * across
    along = chord / length
    rotation = np.kron(np.eye(2), [[along.real, along.imag, 0], [-along.imag, along.real, 0], [0, 0, 1]])
    return rotation.T @ local @ rotation


def plane_frame(strip, steel, tip_station, friction):
    """The whole star by the stiffness method, on seats without friction, with a normal force of one on every tip.

    Returns a tip's displacement along that force, and the forces on the trailing and the leading seat.
    """
    marks = [-strip.half_length, -strip.seat, tip_station, strip.seat, strip.half_length]
    counts = 15, 120, 120, 15
    pieces = [np.linspace(*ends, count, endpoint=False) for ends, count in zip(pairwise(marks), counts, strict=True)]
    trailing, tip, leading = np.cumsum([len(piece) for piece in pieces[:-1]])
    middle = strip.at(np.concatenate(pieces))
    turns = np.exp(1j * strip.pitch * np.arange(strip.lobes))
    points = np.outer(turns, middle.point).ravel()
    normals = np.outer(turns, middle.normal).ravel()
    lobes = len(middle.point) * np.arange(strip.lobes)

    def on_node(node, force, moment=0.0):
        vector = np.zeros((len(points), 3))
        vector[node] = force.real, force.imag, moment
        return vector.ravel()

    stiffness = sparse.lil_array((3 * len(points), 3 * len(points)))
    for first, second in pairwise([*range(len(points)), 0]):
        freedoms = np.r_[3 * first : 3 * first + 3, 3 * second : 3 * second + 3]
        stiffness[np.ix_(freedoms, freedoms)] += timoshenko_element(points[second] - points[first], strip, steel)
    drag_moment = -friction * strip.thickness / 2
    loads = sum(on_node(node, -normals[node] * (1 + 1j * friction), drag_moment) for node in lobes + tip)
    seats = sparse.csr_array([on_node(node, -normals[node]) for node in np.r_[lobes + trailing, lobes + leading]])
    system = sparse.block_array([[stiffness, seats.T], [seats, None]], format="csc")
    displacements, reactions = np.split(spsolve(system, np.r_[loads, np.zeros(2 * strip.lobes)]), [len(loads)])
    return on_node(tip, -normals[tip]) @ displacements, reactions[0], reactions[strip.lobes]


@pytest.fixture(scope="module")
def narrow():
    """The example's cycle in a rigid outer half, with a strip too narrow to bend as a plate, and its steel."""
    p = model_of(design("star", star__width=1)).parameters
    layout = lay_out(p)
    steel = p.material(p.star.material)
    return Cycle.of(layout.strip, layout.recess, steel, outer_compliance=0, spin=0), steel


def test_the_seated_force_that_verify_expects_is_a_plane_frames(narrow):
    cycle, steel = narrow
    compliance, _, _ = plane_frame(cycle.beam.strip, steel, tip_station=0, friction=0)
    assert approx(0.05 / compliance, rel=1e-4) == SEATED_FORCE_BY_FRAME
    assert cycle.state(friction=0).loads[AT_REST, UnitLoad.NORMAL] == approx(0.05 / compliance, rel=0.001)


def test_a_slipping_lobe_deflects_and_loads_its_seats_as_a_plane_frame_does(narrow):
    cycle, steel = narrow
    strip = cycle.beam.strip
    state = cycle.state(friction=0.05)
    trip = state.torque.argmax()
    loads = state.loads[trip]
    ours = state.displacements[trip, UnitLoad.NORMAL], loads[UnitLoad.TRAILING], loads[UnitLoad.LEADING]
    frames = plane_frame(strip, steel, float(strip.station(np.tan(cycle.climb.slope[trip]))), friction=0.05)
    assert np.array(ours) / loads[UnitLoad.NORMAL] == approx(frames, rel=0.002)


def test_speed_lifts_the_stars_roots_and_leaves_its_tips_alone():
    """A parabola carries an even load without bending, so a lobe's centrifugal force goes to its roots."""
    still, spun = (model_of(design("star", load__speed=speed, friction=0.05)).analysis for speed in (0, 2000))
    mass = 7850e-12 * 20 * 0.5 * 43  # of a lobe 43 long, whose centroid lies at a radius of 32
    lobe = mass * (2000 * np.pi / 30) ** 2 * 32
    seats = [sum(push.force for push in each.bodies[0].cases[0].pushes) * cos(radians(28.4)) for each in (still, spun)]
    assert seats[0] - seats[1] == approx(lobe, rel=0.2)
    assert spun.torque.peak == approx(still.torque.peak, rel=0.005)


def test_a_star_that_is_squeezed_far_warns_of_linear_theory():
    def warned(preload):
        return any(
            "linear theory" in text for text in clutchwork.estimate(design("star", star__preload=preload)).warnings
        )

    assert warned(0.3) and not warned(0.05)


def test_the_stars_tips_leave_over_the_edge():
    result = clutchwork.estimate(design("star"))
    recess = degrees(np.sqrt(2 * 0.08 / (1 / 12 - 1 / 39.87)) / 39.87)
    assert 0.5 * recess < figure_named(result, "turn at the trip torque") < 1.2 * recess
    assert result.torque.peak > figure_named(result, "torque on the lands")


@pytest.mark.slow
def test_the_strips_bending_has_one_limit_under_the_contact_and_beside_it():
    result = clutchwork.check(design("star", load__duty="repeated"), accuracy="draft")
    limits = {check.limit for check in result.checks if check.kind in ("bending_stress", "subsurface_stress")}
    assert limits == {1570 / 2}


@pytest.mark.thorough
def test_a_patch_that_runs_off_a_small_edge_is_solved():
    result = clutchwork.check(design("star", recess__edge_radius=0.3), accuracy="draft")
    on_edge, at_joint = (
        next(contact for contact in result.contacts if contact.name.endswith(name))
        for name in ("edge, worst contact", "edge, worst contact at a joint")
    )
    assert at_joint.fe.semi_minor > 3 * on_edge.fe.semi_minor
    assert on_edge.hertz.peak_pressure / 2 < at_joint.fe.peak_pressure < on_edge.fe.peak_pressure


def test_no_trip_torque_is_listed_for_a_friction_that_drives_the_roots_out():
    with pytest.raises(clutchwork.InputError, match="drives the roots out"):
        design("star", friction=0.225)
    listed = [row.friction for row in clutchwork.estimate(design("star")).torque.frictions]
    assert max(listed) == approx(0.1875)
