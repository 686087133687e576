"""The faces of a turned part, and which of them do its work. In a section, a point is height + i·radius."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from clutchwork.core.arrays import Complexes
from clutchwork.geometry.features import Branches, Contour, Cut, FaceGroove, Pockets, WedgeTracks
from clutchwork.geometry.parts import Part
from clutchwork.geometry.shapes import Cylinder, Shoulder, Turned
from clutchwork.geometry.strokes import ViewName, views_needed
from clutchwork.manufacturing.fits import nominal

NARROW = 1.5  # mm; breaking its edges would take much of a narrower face


class Face(NamedTuple):
    """A straight piece of the outline, and the direction out of the metal."""

    start: complex
    end: complex
    outwards: complex

    @classmethod
    def of_cylinder(cls, cylinder: Cylinder) -> "Face":
        radius, outwards, low, high = cylinder
        return cls(complex(low, radius), complex(high, radius), 1j if outwards else -1j)

    @classmethod
    def of_shoulder(cls, shoulder: Shoulder) -> "Face":
        height, upwards, inner, outer = shoulder
        return cls(complex(height, inner), complex(height, outer), 1 + 0j if upwards else -1 + 0j)

    @property
    def width(self) -> float:
        return abs(self.end - self.start)

    @property
    def mirrored(self) -> "Face":
        """The same face on the other side of the axis."""
        return Face(*(value.conjugate() for value in self))

    def distance_to(self, point: complex) -> float:
        share = ((point - self.start) / (self.end - self.start)).real
        return abs(point - self.start - min(max(share, 0), 1) * (self.end - self.start))


def faces_of(shape: Turned) -> Iterator[Face]:
    to_the_air = 1j if shape.anticlockwise else -1j
    for (r0, z0), (r1, z1) in shape.edges:
        start, end = complex(z0, r0), complex(z1, r1)
        if start != end and (r0 or r1):
            yield Face(start, end, to_the_air * (end - start) / abs(end - start))


def finished_cylinders(shape: Turned) -> list[Cylinder]:
    """A cylinder that pockets finish has its final radius."""
    final = {nominal(cut.finishes[0]): cut.finishes[1] for cut in shape.cuts if isinstance(cut, Pockets)}
    return [each._replace(radius=final.get(nominal(each.radius), each.radius)) for each in shape.cylinders]


def working_pockets(part: Part) -> list[Pockets]:
    """A part that takes contact on something other than grooves takes it in its pockets, if it has any."""
    if not (part.working and isinstance(part.shape, Turned)):
        return []
    return [cut for cut in part.shape.cuts if isinstance(cut, Pockets)]


def working_cylinders(part: Part) -> list[Cylinder]:
    """Those that its working pockets finish or, without pockets and grooves, those that it calls out."""
    if not (part.working and isinstance(part.shape, Turned)) or part.shape.grooved:
        return []
    if pockets := working_pockets(part):
        finished = {nominal(cut.finishes[1]) for cut in pockets}
        return [cylinder for cylinder in finished_cylinders(part.shape) if nominal(cylinder.radius) in finished]
    called_out = {nominal(radius) for radius, _ in part.callouts}
    return [cylinder for cylinder in part.shape.cylinders if nominal(cylinder.radius) in called_out]


def working_faces(part: Part) -> list[Face]:
    """Those that take contact, or into which the grooves and pockets that do are cut."""
    shape = part.shape
    if not isinstance(shape, Turned):
        return []
    cylinders = working_cylinders(part)
    for pockets in working_pockets(part):
        cylinders += pocketed_cylinders(shape, pockets)
    faces = [Face.of_cylinder(cylinder) for cylinder in dict.fromkeys(cylinders)]
    faces += [Face.of_shoulder(shoulder) for groove in shape.face_grooves for shoulder in grooved_faces(shape, groove)]
    if shape.grooves is not None:
        on_path = complex(shape.grooves.path.height, shape.grooves.path.radius)
        lengthwise = (face for face in faces_of(shape) if abs(face.outwards.imag) > abs(face.outwards.real))
        faces.append(min(lengthwise, key=lambda face: face.distance_to(on_path)))
    return faces


def grooved_faces(shape: Turned, groove: FaceGroove) -> list[Shoulder]:
    """The flat faces that look at the groove's balls, and are nearest to them."""
    height = 0.0 if isinstance(groove, Branches) else groove.height
    face = height + groove.down * groove.land
    facing = [shoulder for shoulder in shape.shoulders if shoulder.upwards == (groove.down < 0)]
    nearest = min(facing, key=lambda shoulder: abs(shoulder.height - face))
    return [shoulder for shoulder in facing if nominal(shoulder.height) == nominal(nearest.height)]


def pocketed_cylinders(shape: Turned, pockets: Pockets) -> list[Cylinder]:
    """Those that the pockets break through or finish."""
    radii = np.abs(points_of(pockets.contour))
    low, high = pockets.heights
    return [
        cylinder
        for cylinder in finished_cylinders(shape)
        if nominal(radii.min()) <= nominal(cylinder.radius) <= nominal(radii.max())
        and min(high, cylinder.high) - max(low, cylinder.low) > (cylinder.high - cylinder.low) / 2
    ]


def walls_of_recess(shape: Turned, floor: Cylinder) -> list[Shoulder]:
    """The two faces that look at each other across the cylinder, if it is the floor of a turned groove."""
    walls = [
        shoulder
        for shoulder in shape.shoulders
        if floor.radius == (shoulder.inner if floor.outwards else shoulder.outer)
        and shoulder.height == (floor.low if shoulder.upwards else floor.high)
    ]
    return walls if len(walls) == 2 else []


def points_of(contour: Contour) -> Complexes:
    """As x + iy."""
    return np.array([complex(*point) for piece in contour for point in piece])


def end_showing(shape: Turned, cut: Cut) -> ViewName | None:
    """The drawing's end view into which the cut opens, if it has one."""
    if isinstance(cut, WedgeTracks):
        return None
    if isinstance(cut, Pockets):
        radii = np.abs(points_of(cut.contour))
        metal_low, metal_high = shape.heights_between(radii.min(), radii.max())
    else:
        metal_low, metal_high = shape.heights_between(*cut.radii)
    low, high = cut.heights
    opens: dict[ViewName, bool] = {"right end": high >= metal_high, "left end": low <= metal_low}
    return next((name for name, is_open in opens.items() if is_open and name in views_needed(shape)), None)


def noses(shape: Turned) -> list[Face]:
    """The narrow flats at the part's ends that a slope leads up to. Such a flat is made to touch something."""
    ends = {min(height for _, height in shape.outline), max(height for _, height in shape.outline)}
    slopes = [face for face in faces_of(shape) if face.outwards.real and face.outwards.imag]
    corners = {corner for face in slopes for corner in (face.start, face.end)}
    flats = (Face.of_shoulder(shoulder) for shoulder in shape.shoulders if shoulder.height in ends)
    return [flat for flat in flats if flat.width < NARROW and flat.start.imag and corners & {flat.start, flat.end}]
