"""The map from an element's own coordinates to space, at one point, for the compiled kernels."""

from clutchwork.core.arrays import Floats, Ints
from clutchwork.fea.threads import compiled

Matrix = tuple[float, float, float, float, float, float, float, float, float]


@compiled
def _matrix(points: Floats, nodes: Ints, reference: Floats) -> Matrix:
    """∂x/∂ξ row by row, from the shape functions' `reference` gradients (10, 3)."""
    a = b = c = d = e = f = g = h = m = 0.0
    for n in range(10):
        x, y, z = points[nodes[n], 0], points[nodes[n], 1], points[nodes[n], 2]
        r, s, t = reference[n, 0], reference[n, 1], reference[n, 2]
        a, b, c = a + x * r, b + x * s, c + x * t
        d, e, f = d + y * r, e + y * s, f + y * t
        g, h, m = g + z * r, h + z * s, m + z * t
    return a, b, c, d, e, f, g, h, m


@compiled
def jacobian_at(points: Floats, nodes: Ints, reference: Floats) -> float:
    a, b, c, d, e, f, g, h, m = _matrix(points, nodes, reference)
    return a * (e * m - f * h) + b * (f * g - d * m) + c * (d * h - e * g)


@compiled
def physical_gradients(points: Floats, nodes: Ints, reference: Floats, out: Floats) -> float:
    """Write the shape functions' gradients at one point into `out` (10, 3); return the Jacobian."""
    a, b, c, d, e, f, g, h, m = _matrix(points, nodes, reference)
    jacobian = a * (e * m - f * h) + b * (f * g - d * m) + c * (d * h - e * g)
    for n in range(10):
        r, s, t = reference[n, 0] / jacobian, reference[n, 1] / jacobian, reference[n, 2] / jacobian
        out[n, 0] = r * (e * m - f * h) + s * (f * g - d * m) + t * (d * h - e * g)
        out[n, 1] = r * (c * h - b * m) + s * (a * m - c * g) + t * (b * g - a * h)
        out[n, 2] = r * (b * f - c * e) + s * (c * d - a * f) + t * (a * e - b * d)
    return jacobian
