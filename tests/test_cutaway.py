"""The report's cutaway and its still picture, from the solids alone."""

import base64
import io
from dataclasses import replace
from math import cos, pi, sin

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from pytest import approx
from support import design

from clutchwork.geometry.facets import facets
from clutchwork.geometry.features import Corner, Holes, Keyway, Slots
from clutchwork.geometry.parts import Part, Pose
from clutchwork.geometry.shapes import Sphere, Turned, ring
from clutchwork.inputs.design import model_of
from clutchwork.mesh import blocks
from clutchwork.report.corner_names import corner_name
from clutchwork.report.cutaway import cutaway
from clutchwork.report.raster import NOTHING, nearest_triangles
from clutchwork.report.sector import Sector, opened
from clutchwork.report.sight import eye_for
from clutchwork.report.still import still
from clutchwork.report.triangles import Surface, joined


def part(name, shape, *poses):
    return Part(name, shape, "steel", 7850, "#808080", "", poses or (Pose(),))


def surface_of(shape):
    return Surface(*facets([part("piece", shape)])[0])


def volume(surface):
    """By the divergence theorem, about a point off the cut: a missing or reversed cap changes it."""
    return ((surface.corners[:, 0] - [30, -20, 7]) * surface.area_vectors).sum() / 3


@pytest.mark.parametrize(
    ("shape", "section"),
    [
        pytest.param(ring((10, 20), (0, 5)), 50, id="a ring"),
        pytest.param(Turned(((0, 0), (20, 0), (0, 9))), 90, id="a solid cone"),
        pytest.param(Turned(((5, 0), (20, 0), (20, 8), (17, 8), (17, 2), (8, 2), (8, 6), (5, 6))), 60, id="two walls"),
    ],
)
def test_what_is_left_of_a_turned_part_is_closed_and_has_its_section_twice(shape, section):
    whole = surface_of(shape)
    left = opened(whole, Sector(0.3, 0.3 + 2 * pi / 3))
    assert volume(joined(left)) == approx(2 / 3 * volume(whole), rel=1e-3)
    assert np.linalg.norm(left.caps.area_vectors, axis=1).sum() == approx(2 * section, rel=0.01)


def test_a_cut_through_a_hole_leaves_it_open():
    left = opened(surface_of(ring((10, 20), (0, 5), Holes(4, 15, (-1, 6), 1))), Sector(0, 2))
    assert np.linalg.norm(left.caps.area_vectors, axis=1).sum() == approx(2 * 50 - 4 * 5, rel=0.01)


def test_a_rim_is_round_to_a_third_of_a_pixel_and_its_edges_are_sharp():
    surface = surface_of(ring((10, 20), (0, 5)))
    x, y, _ = surface.points[np.hypot(*surface.points[:, :2].T) > 19.9].T
    widest_step = np.diff(np.sort(np.arctan2(y, x))).max()
    assert 250 * (1 - cos(widest_step / 2)) < 1 / 3
    flat = abs(surface.area_vectors[:, 2]) > 1e-6
    assert not set(surface.triangles[flat].ravel()) & set(surface.triangles[~flat].ravel())


def test_the_first_half_and_its_balls_stay_whole_and_no_screw_hangs_in_the_air():
    def round_the_axis(radius):
        return (Pose((radius, 0, 5), 1 + k * pi / 4) for k in range(8))

    parts = [
        part("shaft", ring((4, 10), (0, 10))),
        part("housing", ring((11, 20), (0, 10))),
        part("ball", Sphere(2), *round_the_axis(10.5)),
        part("screw", Turned(((0, -3), (1, -3), (1, 3), (0, 3))), *round_the_axis(17)),
    ]
    shown = cutaway(parts, facets(parts)).parts
    assert [len(each.whole) for each in shown] == [1, 0, 8, 6]
    assert [len(each.cut.caps.triangles) > 0 for each in shown] == [False, True, False, False]


def test_triangles_that_pierce_each_other_are_each_seen_where_nearer():
    corners = np.array(
        [[[0.5, 0.5, 0], [20.7, 0.5, 20.2], [0.5, 20.7, 0]], [[0.5, 0.5, 6], [20.7, 0.5, 6], [0.5, 20.7, 6]]]
    )
    rows, columns = np.mgrid[:22, :24]
    inside = (rows > 0.5) & (columns > 0.5) & (rows + columns < 21.2)
    assert (nearest_triangles(corners, 24, 22) == np.where(inside, np.where(columns > 6.5, 0, 1), NOTHING)).all()


def share_of(picture, colour):
    """Of the pixels that have this colour, in any light."""
    lengths = np.linalg.norm(picture, axis=-1) * np.linalg.norm(to_rgb(colour))
    return (picture @ to_rgb(colour) > 0.9999 * lengths).mean()


@pytest.mark.parametrize(
    "name",
    [
        "rope",
        "roller",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in ("starter", "eccentric", "elliptic", "radial", "star")
        ),
    ],
)
def test_the_still_picture_shows_the_halves_and_what_works_between_them(name):
    colours = {"ball": "#ff00ff", "roller": "#ff00ff", "rope": "#ff00ff", "spring": "#00ff00"}
    parts = model_of(design(name)).parts
    colours |= {parts[0].name: "#0000ff", parts[1].name: "#ff0000"}
    parts = [replace(each, colour=colours.get(each.name, "#808080")) for each in parts]
    _, data = still(cutaway(parts, facets(parts))).split(",")
    picture = imread(io.BytesIO(base64.b64decode(data)))[..., :3]
    shares = {each.name: share_of(picture, each.colour) for each in parts if each.name in colours}
    assert len(shares) >= 3 and min(shares.values()) > 0.001, shares


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ((7.94, -1.94, 3), "the keyway's root"),
        ((-16.06, 1.44, 2), "the root of a slot"),
        ((0, 16.9, 1.05), "a hole"),
        ((12.06 * cos(2), 12.06 * sin(2), 4.06), "the fillet of the shoulder on Ø24"),
        ((0, -10, 10), "an inside corner"),
    ],
)
def test_a_corner_is_named_after_its_feature(place, name):
    shape = Turned(
        ((6, 0), (20, 0), (20, 4), (12, 4), (12, 10), (6, 10)),
        (Keyway(4, (0, 8), (-1, 11)), Slots(3, (16, 21), (-1, 5), 2), Holes(2, 16, (1, 5), 1, pi / 2)),
        fillets=(Corner((12, 4), 0.2),),
    )
    assert corner_name(shape, np.array(place), 0.2) == name


def test_a_hot_spot_deep_in_a_bore_is_seen_from_within_it():
    tube = blocks.ring((1, 24, 20), (5, 15), 200)
    eye = eye_for(np.array([4.99, 0.3, 90]), tube.points[tube.boundary[:, :3]])
    assert np.hypot(*eye[:2]) < 5 and abs(eye[2] - 90) > 10
