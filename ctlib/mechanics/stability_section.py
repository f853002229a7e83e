"""The cross-section of an open tub as finite strips: how stiffly it resists one wave.

x runs along the span, y across and z up. Half of the section is modelled, once for the modes in
which both webs sway the same way and once for those in which they mirror each other. Each wall
moves by U k cos kx along the span, V sin kx along its own width s, and W sin kx out of its plane.
U, V and W are polynomials in s, so the stiffness is K0 + k² K2 + k⁴ K4.

The flanges are thin plates. A web is two thin faces and a core that carries only shear.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from ctlib.mechanics.roots import gauss
from ctlib.mechanics.stability_tub import Sheet, Tub

Array = NDArray[np.float64]

SWAY, MIRRORED = 0, 1
"""The first index of every array of a `Strips`."""

_FLANGE_POINTS = 4


@dataclass(frozen=True, eq=False)
class Strips:
    """Half of a section. Rows turn the unknowns into something at each point of its walls."""

    stiffness: Array
    """K0, K2 and K4, as [symmetry, power, unknown, unknown]."""
    V: Array
    W: Array
    slope: Array
    """V, W and dW/ds, as [symmetry, point, unknown]. The last point is where the load acts.

    These and `held` have only the first unknowns, which are all that a force can work on.
    """
    forces: Array
    """Of a mirrored wave: N_x/k², N_s and N_xs/k times each point's share of the width."""
    held: Array
    """The sideways movement of the places that a brace holds."""
    edges: Array
    """U at the two upper corners of the top flange, and at the top of the web."""
    points: Array
    """y, z and the two direction cosines of the wall, for each point."""
    web: slice
    """Which of the points are on the web."""

    def matrices(self, k: Array) -> Array:
        """The stiffness against each wavenumber, as [symmetry, wave, unknown, unknown]."""
        flat = k[:, None] ** np.array([0, 2, 4]) @ self.stiffness.reshape(2, 3, -1)
        return np.asarray(flat.reshape(2, len(k), *self.stiffness.shape[2:]))

    def flexibility(self, k: Array) -> Array:
        """Every unknown under each force, as [symmetry, wave, unknown, force]."""
        K = self.matrices(k)
        return np.asarray(np.linalg.solve(K, np.eye(K.shape[-1], self.V.shape[-1])), float)

    def mirrored(self, k: Array) -> Array:
        """The same for mirrored waves alone."""
        flat = k[:, None] ** np.array([0, 2, 4]) @ self.stiffness[MIRRORED].reshape(3, -1)
        return np.asarray(flat.reshape(len(k), *self.stiffness.shape[2:]))


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    """Gauss points and weights on 0 to 1."""
    points, weights = gauss(count)
    return (points + 1) / 2, weights / 2


@cache
def _columns(order: int) -> dict[str, slice]:
    """The unknowns of the bottom flange, the top flange, and a web whose W is of this order.

    A slip is the shear strain of the core. Those that move the section in its plane come first.
    """
    counts = {"bV": 2, "bW": 3, "tV": 2, "tW": 4, "V": 2, "W": order - 3}
    counts |= {"bU": 2, "tU": 3, "U": 2, "slip_x": order - 2, "slip_s": order - 3}
    ends = np.cumsum(list(counts.values())).tolist()
    return {name: slice(end - counts[name], end) for name, end in zip(counts, ends, strict=True)}


@cache
def _web_shapes(order: int) -> dict[str, Array]:
    """Shapes up a web of unit height, as [derivative, point, shape]; its two ends come last."""
    at = np.append(_gauss(order + 1)[0], [0, 1])
    slope = np.pad(2 * legendre.legder(np.eye(order)), ((0, 1), (0, 0)))
    values = legendre.legvander(2 * at - 1, order - 1)
    series = np.array([values, values @ slope, values @ slope @ slope])
    powers = _powers(at, 1.0, [[0, 1, 2, 3]])[:, 0]
    hump, rise, bend = powers @ np.array([[0], [4], [-4], [0]])

    def humped(p: Array) -> Array:
        """The shapes `p` times 4s(1 - s)."""
        return np.array(
            [hump * p[0], hump * p[1] + rise * p[0], hump * p[2] + 2 * rise * p[1] + bend * p[0]]
        )

    ends = [[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]]
    return {
        "line": powers[..., :2] @ np.array([[1, 0], [-1, 1]]),
        "cubic": powers @ np.array(ends),
        "W": humped(humped(series)),
        "slip_x": series,
    } | dict.fromkeys(("U", "V", "slip_s"), humped(series))


def _rows(order: int, **groups: Array) -> list[Array]:
    """Put each group of shapes, whose last index is the shape, in the columns of its unknowns."""
    columns, found = _columns(order), []
    for name, shapes in groups.items():
        rows, at = np.zeros((*shapes.shape[:-1], columns["slip_s"].stop)), columns[name]
        rows[..., at] = shapes[..., : at.stop - at.start]
        found.append(rows)
    return found


def _powers(s: Array, length: float, powers: list[list[int]]) -> Array:
    """(s/length)^p and two derivatives, as [derivative, symmetry, point, shape]."""
    p, t = np.array(powers)[:, None, :], s[:, None] / length
    factors = np.array([1 + 0 * p, p / length, p * (p - 1) / length**2])
    return np.asarray(factors * t ** np.maximum(p - np.arange(3)[:, None, None, None], 0))


def _spread(*edges: float, counts: tuple[int, ...]) -> tuple[Array, Array]:
    """Gauss points and weights over the lengths between `edges`."""
    parts = [(a, b - a, *_gauss(n)) for a, b, n in zip(edges, edges[1:], counts, strict=False)]
    return (
        np.concatenate([start + length * at for start, length, at, _ in parts]),
        np.concatenate([length * weights for _, length, _, weights in parts]),
    )


class _Wall(NamedTuple):
    """U, V and W as [derivative, symmetry, point, unknown], and each point's share of the width.

    The points that have a share come first. The last of the rest is where the web meets a flange.
    """

    U: Array
    V: Array
    W: Array
    s: Array
    weights: Array


def _bottom_flange(centre: float, rigid: float, edge: float, order: int) -> _Wall:
    """From the girder's axis outwards. It stays straight for `rigid` inside the web's `centre`."""
    free = centre - rigid
    s, weights = _spread(0, free, edge, counts=(_FLANGE_POINTS, 2))
    s = np.append(s, centre)
    W = _powers(np.minimum(s, free), free, [[1, 3, 5], [0, 2, 4]])
    W[0] += W[1] * np.maximum(s - free, 0)[:, None]
    W[2] *= (s < free)[:, None]
    U, V = _powers(s, edge, [[1, 3], [0, 2]]), _powers(s, edge, [[0, 2], [1, 3]])
    U, V, W = _rows(order, bU=U, bV=V, bW=W)
    return _Wall(U, V, W, s, weights)


def _top_flange(inside: float, rigid: float, width: float, order: int) -> _Wall:
    """From `inside` the web's centre outwards. It stays straight until `rigid` beyond it."""
    rigid = min(rigid, (width - inside) / 2)
    s, weights = _spread(-inside, rigid, width - inside, counts=(2, _FLANGE_POINTS))
    s = np.append(s, [-inside, width - inside, 0])
    plain = _powers(s, width, [[0, 1, 2]] * 2)
    curl = _powers(s - rigid, width, [[2, 3]] * 2) * (s > rigid)[:, None]
    W = np.concatenate([plain[..., :2], curl], axis=-1)
    U, V, W = _rows(order, tU=plain, tV=plain, tW=W)
    return _Wall(U, V, W, s, weights)


def _web(
    tub: Tub, bottom: _Wall, top: _Wall, length: float, order: int
) -> tuple[_Wall, Array, Array]:
    """The web, which follows the surfaces of the two flanges; and its two slips."""
    sin, cos = math.sin(math.radians(tub.splay)), math.cos(math.radians(tub.splay))
    scale = length ** -np.arange(3.0)[:, None, None, None]
    shapes = {name: shape[:, None] * scale for name, shape in _web_shapes(order).items()}
    along, within, normal = [], [], []
    for flange, offset in ((bottom, tub.bottom.t / 2), (top, -tub.top.t / 2)):
        up, turn = flange.W[0, :, -1], flange.W[1, :, -1]
        across = flange.V[0, :, -1] - offset * turn
        along.append(flange.U[0, :, -1] - offset * up)
        within.append(across * sin + up * cos)
        normal += [up * sin - across * cos, turn * length]
    line, cubic = shapes.pop("line"), shapes.pop("cubic")
    W, slip_x, U, V, slip_s = _rows(order, **shapes)
    U, V = U + line @ np.stack(along, axis=1), V + line @ np.stack(within, axis=1)
    W = W + cubic @ np.stack(normal, axis=1)
    s, weights = _gauss(order + 1)
    return _Wall(U, V, W, s * length, weights * length), slip_x, slip_s


def _product(weights: Array, a: Array, b: Array | None = None) -> Array:
    """The integral of aᵀb over a wall."""
    n = len(weights)
    return np.asarray((a[:, :n].swapaxes(1, 2) * weights) @ (a if b is None else b)[:, :n])


def _bending(D: Array, weights: Array, along: Array, across: Array, twist: Array) -> Array:
    """K0, K2 and K4 of a plate whose curvatures are -k² along, across, and k twist."""
    poisson = D[0, 1] * _product(weights, along, across)
    middle = D[2, 2] * _product(weights, twist) - poisson - poisson.swapaxes(1, 2)
    return np.array(
        [D[1, 1] * _product(weights, across), middle, D[0, 0] * _product(weights, along)]
    )


def _thick(flange: Sheet, width: float) -> Array:
    """The bending stiffness of a flange, less an allowance for shear through its thickness.

    The allowances are those of a buckle half again as long as the flange is wide, of a strip
    bent into an S across its width, and of one in torsion.
    """
    D, S = flange.D, 5 / 6 * flange.G_through * flange.t
    along, across = (1 + np.array([4.4, 12]) * D.diagonal()[:2] / (S * width**2)) ** -0.5
    edge = math.sqrt(D[2, 2] / S) * 2 / width
    scale = np.array([along, across, math.sqrt(1 - edge * math.tanh(1 / edge))])
    return np.asarray(D * np.outer(scale, scale))


def _plate(wall: _Wall, sheet: Sheet, t: float, D: Array) -> tuple[Array, Array]:
    """The stiffness of a wall in stretching and bending, and its rows of force.

    A long wall is free to contract across its width, so stretching has no Poisson term.
    """
    U, V, W, _, weights = wall
    strains = (sheet.Ey * t, V[1]), (sheet.G * t, U[1] + V[0]), (sheet.Ex * t, -U[0])
    K = np.array([A * _product(weights, strain) for A, strain in strains])
    across, shear, along = (
        A * weights[:, None] * strain[MIRRORED, : len(weights)] for A, strain in strains
    )
    return K + _bending(D, weights, W[0], W[2], 2 * W[1]), np.array([along, across, shear])


def _sandwich(tub: Tub, web: _Wall, slip_x: Array, slip_s: Array) -> Array:
    """The stiffness of the faces acting as a couple, and of what keeps them from slipping."""
    face, core, W, weights = tub.face, tub.core, web.W, web.weights
    arm = tub.t_web - face.t
    along, across = W[0] - slip_x[0], W[2] - slip_s[1]
    twist = 2 * W[1] - slip_x[1] - slip_s[0]
    K = _bending(face.Q * face.t * arm**2 / 2, weights, along, across, twist)
    S = arm**2 / ((core.thickness / core.G if core else 0) + 2 * face.t / (3 * face.G_through))
    K[0] += S * _product(weights, slip_s[0])
    K[1] += S * _product(weights, slip_x[0])
    # The flanges join the faces into a closed cell, which gives the tub most of its torsion.
    caps = np.array([flange.G * min(flange.t, arm) * arm for flange in (tub.bottom, tub.top)])
    K[1] += _product(caps, slip_x[0, :, -2:])
    return K


@lru_cache(maxsize=256)
def strips(tub: Tub, order: int) -> Strips:
    """The strips of a tub, whose web bends as a polynomial of this order."""
    sin, cos = math.sin(math.radians(tub.splay)), math.cos(math.radians(tub.splay))
    length = (tub.depth - tub.bottom.t - tub.top.t) / cos
    seat = min(tub.t_web / cos, tub.b_bottom / 2)
    centre = (tub.b_bottom - seat) / 2
    # A flange's moment dies away between the two faces, as if it ended a third of the way across.
    rigid = seat / 6
    bottom = _bottom_flange(centre, rigid, tub.b_bottom / 2, order)
    top = _top_flange(min(seat, tub.b_top / 2) / 2, rigid, tub.b_top / 2, order)
    web, slip_x, slip_s = _web(tub, bottom, top, length, order)

    parts = [
        _plate(bottom, tub.bottom, tub.bottom.t, _thick(tub.bottom, tub.b_bottom)),
        _plate(web, tub.face, 2 * tub.face.t, 2 * tub.face.D),
        _plate(top, tub.top, tub.top.t, _thick(tub.top, tub.b_top / 2)),
    ]
    K = sum((part[0] for part in parts), _sandwich(tub, web, slip_x, slip_s))
    forces = np.concatenate([*(part[1] for part in parts), np.zeros((3, 1, K.shape[-1]))], axis=1)

    moving = _columns(order)["W"].stop

    def gathered(field: str, derivative: int) -> Array:
        rows = [getattr(x, field)[derivative, :, : len(x.weights)] for x in (bottom, web, top)]
        return np.hstack([*rows, getattr(top, field)[derivative, :, -1:]])[..., :moving].copy()

    points = [(s, tub.bottom.t / 2, 1.0, 0.0) for s in bottom.s[:-1]]
    points += [(centre + s * sin, tub.bottom.t + s * cos, sin, cos) for s in web.s]
    points += [
        (centre + length * sin + s, tub.depth - tub.top.t / 2, 1, 0) for s in (*top.s[:-3], 0)
    ]
    sideways = (web.V[0] * sin - web.W[0] * cos)[:, 2 : order + 1 : 2]
    held = np.concatenate([bottom.V[0, :, -1:], sideways, top.V[0, :, -1:]], axis=1)
    return Strips(
        np.ascontiguousarray(K.swapaxes(0, 1)),
        gathered("V", 0),
        gathered("W", 0),
        gathered("W", 1),
        forces,
        held[..., :moving].copy(),
        top.U[0, :, -3:] - tub.top.t / 2 * np.c_[[1, 1, -1]] * top.W[0, :, -3:],
        np.array(points),
        slice(len(bottom.weights), len(bottom.weights) + order + 1),
    )
