"""The wall of a sandwich web, through its thickness: how stiffly it resists one wave.

A wave is w = sin kx sin ly, with u = cos kx sin ly and v = sin kx cos ly. In a wall that is
orthotropic in x and y, no two waves interact, and the stiffness is a quadratic in k and l. Each
face is a shear-deformable plate. The core is a solid, with polynomials through its thickness.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from ctlib.mechanics.laminate import Core, Laminate
from ctlib.mechanics.roots import gauss

Array = NDArray[np.float64]

_POISSON = 0.3
_FOAM = np.linalg.inv((1 + _POISSON) * np.eye(3) - _POISSON)
_MOST_E_OVER_G = 6
"""A core that is stiffer than this is no foam, and gets no more credit in its own plane."""


class Response(NamedTuple):
    """What a wall does in each wave. A slip is a movement of an edge along itself."""

    flexibility: Array
    """Deflection under a unit pressure."""
    coupling: Array
    """Deflection under each unit slip."""
    slip: Array
    """The matrix of stiffness against the slips."""


@dataclass(frozen=True, eq=False)
class Wall:
    """Two mirrored faces and their core, moving together or as mirror images.

    The unknowns are the amplitudes of w, u and v in turn, the face's deflection first. The slips
    follow, one for each amplitude of u.
    """

    terms: Array
    """The stiffness's coefficients of 1, k, l, k², kl and l²."""
    loaded: Array
    """The mean of w², each layer weighted by its share of the shear, as a quadratic form."""
    centre: Array
    """The deflection of the mid-plane, from the amplitudes of w."""
    slips: int

    def _stiffness(self, k: Array | float, l: Array | float) -> Array:
        both = np.multiply(k, l)
        powers = np.ones((6, *both.shape))
        powers[1], powers[2], powers[3], powers[4], powers[5] = k, l, k * k, both, l * l
        flat = powers.reshape(6, -1).T @ self.terms.reshape(6, -1)
        K: Array = flat.reshape(both.shape + self.terms.shape[1:])
        if not powers[1].all():  # The wave with k = l = 0 moves nothing, and may have no stiffness.
            still = (powers[1] == 0) & (powers[2] == 0)
            K[still, : -self.slips, : -self.slips] = np.eye(K.shape[-1] - self.slips)
        return K

    def _deflections(self, K: Array) -> Array:
        n = K.shape[-1] - self.slips
        return np.asarray(np.linalg.solve(K[..., :n, :n], np.eye(n, 1))[..., : len(self.centre), 0])

    def _mean_square(self, w: Array) -> Array:
        return np.asarray(((w @ self.loaded) * w).sum(axis=-1))

    def flexibility(self, k: Array | float, l: Array | float) -> Array:
        """Deflection under a unit pressure, with no slip."""
        w = self._deflections(self._stiffness(k, l))
        return self._mean_square(w) / w[..., 0]

    def following(self, k: float, l: float) -> float:
        """The deflection of the mid-plane over that of the faces."""
        w = self._deflections(self._stiffness(k, l))
        return float(w @ self.centre / w[0])

    def response(self, k: Array | float, l: Array | float) -> Response:
        """Condense each wave onto its root-mean-square deflection and the slips."""
        K = self._stiffness(k, l)
        n = K.shape[-1] - self.slips
        loads = K[..., :n, n - 1 :].copy()
        loads[..., 0] = np.eye(n)[0]
        x: Array = np.asarray(np.linalg.solve(K[..., :n, :n], loads), float)
        face, square = x[..., 0, 0], self._mean_square(x[..., : len(self.centre), 0])
        return Response(
            square / face,
            x[..., 0, 1:] * (np.sqrt(square) / face)[..., None],
            K[..., n:, n:] - K[..., n:, :n] @ x[..., 1:],
        )


@cache
def _polynomials(order: int) -> tuple[Array, Array, Array, Array]:
    """Gauss weights over half the core; even and odd shapes; the even ones at the mid-plane.

    Shapes are indexed [value or slope, point, shape]. All but the first vanish at the face.
    """
    size = 2 * order + 2
    points, weights = (x[order + 1 :] for x in gauss(size))
    series = np.eye(size) - np.eye(size, k=2)
    values = legendre.legvander(np.append(points, 0), size - 1)
    half = np.array([values[:-1] @ series, values[:-1, :-1] @ legendre.legder(series)])
    return weights, half[..., ::2], half[..., 1::2], (values[-1] @ series)[::2]


def _strains(u: Array, du: Array, w: Array, dw: Array) -> Array:
    """Strains xx, yy, xy, xz, yz and zz, indexed [1 or k or l, point, strain, unknown].

    The arguments are the shapes through the thickness and their slopes, as [point, shape].
    """
    m, n = w.shape[1], u.shape[1]
    W, U, V, slip = slice(m), slice(m, m + n), slice(m + n, m + 2 * n), slice(m + 2 * n, None)
    B = np.zeros((3, len(u), 6, m + 3 * n))
    B[1, :, 0, U] = B[2, :, 1, V] = -u
    B[2, :, 2, U] = B[1, :, 2, V] = B[0, :, 2, slip] = u
    B[0, :, 3, U] = B[0, :, 4, V] = du
    B[1, :, 3, W] = B[2, :, 4, W] = w
    B[0, :, 5, W] = dw
    return B


def blocks(B: Array, C: Array) -> Array:
    """Bᵀ C B, summed over the points, as [1 or k or l, 1 or k or l, unknown, unknown]."""
    n = B.shape[-1]
    return np.asarray(B.reshape(3, 1, -1, n).swapaxes(2, 3) @ (C @ B).reshape(1, 3, -1, n))


def _energy(B: Array, C: Array) -> Array:
    """The same, as the coefficients of 1, k, l, k², kl and l²."""
    K = blocks(B, C)
    return np.array(
        [K[0, 0], K[0, 1] + K[1, 0], K[0, 2] + K[2, 0], K[1, 1], K[1, 2] + K[2, 1], K[2, 2]]
    )


def face_strains(middle: Array, slope: Array, w: Array) -> Array:
    """One face, from the shapes that give its mid-plane's movement, its rotation and its w."""
    w = np.array([w, 0 * w])
    B = _strains(np.array([middle, slope]), np.array([slope, 0 * slope]), w, 0 * w)
    return B.reshape(3, 1, 12, -1)


def face_stiffness(face: Laminate) -> Array:
    """The stiffness that goes with `face_strains`."""
    C = np.zeros((12, 12))
    C[:3, :3], C[6:9, 6:9] = face.A, face.D
    C[:3, 6:9] = C[6:9, :3] = face.B
    # Shear through the thickness rests on the resin, as does the least shear in the plane.
    A = face.A
    C[3, 3] = C[4, 4] = 5 / 6 * min(A[2, 2], (A[0, 0] + A[1, 1] - 2 * A[0, 1]) / 4)
    return C


class Foam(NamedTuple):
    """A core whose two sides move together or as mirror images, and the face that it carries."""

    face: Array
    """The strains of a face."""
    strains: Array
    stiffness: Array
    square: Array
    """The mean of w² through the core, as a quadratic form."""
    centre: Array
    """The deflection of the mid-plane, from the amplitudes of w."""


@lru_cache(maxsize=64)
def foam(core: Core, t: float, order: int, mirrored: bool) -> Foam:
    """A core between faces `t` thick, with `order` shapes of its own for each displacement."""
    c = core.thickness
    weights, even, odd, centre = _polynomials(order)
    along, w = (even, odd) if mirrored else (odd, even)
    # The core starts from the face's inner surface: its mid-plane, less t/2 times its rotation.
    u = np.concatenate([-t / 2 * along[..., :1], along], axis=-1)
    slope, middle = np.eye(2, order + 2)
    flat = math.sqrt(min(1, _MOST_E_OVER_G * core.G / core.E))
    C = core.G * np.eye(6)
    C[np.ix_([0, 1, 5], [0, 1, 5])] = core.E * _FOAM * np.outer([flat, flat, 1], [flat, flat, 1])
    return Foam(
        face_strains(middle, slope, np.eye(order + 1)[0]),
        _strains(u[0], u[1] * 2 / c, w[0], w[1] * 2 / c),
        c * weights[:, None, None] * C,
        (w[0].T * weights) @ w[0],
        0 * centre if mirrored else centre,
    )


def wall(face: Laminate, core: Core | None, order: int, mirrored: bool = False) -> Wall:
    """A wall whose core has `order` shapes for each displacement, besides those of the faces.

    The bottom of `face` is towards the mid-plane. If `mirrored`, the faces move opposite ways.
    """
    t, one, C = face.thickness, np.ones(1), face_stiffness(face)
    if core is None:
        return Wall(2 * _energy(face_strains(one * t / 2, one, one), C), np.eye(1), one, 1)
    middle = foam(core, t, order, mirrored)
    loaded = core.G * core.thickness * middle.square
    loaded[0, 0] += 2 * face.A[2, 2]
    loaded /= core.G * core.thickness + 2 * face.A[2, 2]
    terms = 2 * _energy(middle.face, C) + _energy(middle.strains, middle.stiffness)
    return Wall(terms, loaded, middle.centre, order + 2)


def symmetries(core: Core | None) -> tuple[bool, ...]:
    """The values of `mirrored` to try. If the core is soft in shear, the faces move together."""
    return (False, True) if core and core.G > 0.3 * core.E else (False,)


def shapes_needed(core: Core | None, k: float) -> int:
    """How many shapes through a core follow a wave of wavenumber `k`."""
    if core is None:
        return 0
    ratio = core.G / core.E
    decay = k * core.thickness * math.sqrt(max(ratio, min(1 / ratio, 6)))
    return max(1, min(12, int(0.7 * math.sqrt(decay))))


def wrinkle(face: Laminate, core: Core | None) -> float:
    """A face's own wavenumber, on a deep core or on a thin one."""
    if core is None:
        return 0.0
    D = min(face.D[0, 0], face.D[1, 1])
    deep, thin = math.sqrt(core.E * core.G) / D, 2 * core.E / core.thickness / D
    return float(min(max(deep ** (1 / 3), thin ** (1 / 4)), 1 / face.thickness))
