"""STL and 3MF files, for a printed prototype. Both hold the same closed surface of triangles."""

import io
import zipfile
from collections import Counter
from xml.sax.saxutils import quoteattr

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from clutchwork.core.arrays import Floats, Ints
from clutchwork.core.errors import ComputationError
from clutchwork.geometry.files import solid_named
from clutchwork.geometry.shapes import Shape

_CHORD = 0.002  # the most that a facet may leave its face, as a share of the edge's size
_TURN = 0.12  # radians between neighbouring facets
_SAME_POINT = 1e-5  # mm; about what an STL file's numbers resolve

_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CONTENT_TYPES = """<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>"""
_RELATIONSHIPS = """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>"""
_MODEL = """<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<resources><object id="1" type="model" name={name}><mesh>
<vertices>{vertices}</vertices>
<triangles>{triangles}</triangles>
</mesh></object></resources>
<build><item objectid="1"/></build>
</model>"""


def printable(name: str, shape: Shape, suffix: str) -> bytes:
    corners, facets = solid_named(name, shape).solid.copy().tessellate(_CHORD, _TURN)
    points, triangles = _welded(np.array([corner.toTuple() for corner in corners]), np.array(facets))
    if open_edges := _open_edges(triangles):
        raise ComputationError(
            f"the facets of the part '{name}' leave {open_edges} edges open, so a slicer could misread it: "
            "export without --stl and --3mf, and print from its STEP file"
        )
    return _stl(name, points, triangles) if suffix == "stl" else _three_mf(name, points, triangles)


def _welded(points: Floats, triangles: Ints) -> tuple[Floats, Ints]:
    """Each face is meshed with points of its own. Those that coincide become one, and collapsed triangles go."""
    first, second = KDTree(points).query_pairs(_SAME_POINT, output_type="ndarray").T
    pairs = coo_array((np.ones(len(first)), (first, second)), shape=(len(points), len(points)))
    _, groups = connected_components(pairs, directed=False)
    _, leaders = np.unique(groups, return_index=True)
    joined = groups[triangles]
    whole = (joined != np.roll(joined, 1, axis=1)).all(axis=1)
    return points[leaders], joined[whole]


def _open_edges(triangles: Ints) -> int:
    """On a closed surface, two triangles run along each edge, in opposite directions."""
    ends = np.roll(triangles, -1, axis=1)
    edges = Counter(zip(triangles.ravel().tolist(), ends.ravel().tolist(), strict=True))
    return sum(count != edges[end, start] for (start, end), count in edges.items())


def _stl(name: str, points: Floats, triangles: Ints) -> bytes:
    corners = points[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(triangles), dtype=_STL_FACET)
    facets["normal"] = normals / np.where(lengths > 0, lengths, 1)
    facets["corners"] = corners
    header = f"Clutchwork, in mm: {name}".encode().ljust(80)[:80]
    return header + len(facets).to_bytes(4, "little") + facets.tobytes()


def _three_mf(name: str, points: Floats, triangles: Ints) -> bytes:
    model = _MODEL.format(
        name=quoteattr(name),
        vertices="\n".join(f'<vertex x="{x:.6f}" y="{y:.6f}" z="{z:.6f}"/>' for x, y, z in points.tolist()),
        triangles="\n".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in triangles.tolist()),
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("[Content_Types].xml", _XML + _CONTENT_TYPES)
        package.writestr("_rels/.rels", _XML + _RELATIONSHIPS)
        package.writestr("3D/3dmodel.model", _XML + model)
    return buffer.getvalue()
