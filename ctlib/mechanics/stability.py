"""Elastic buckling of a simply supported open tub under a uniform load on its top flanges.

The girder is the sum of sine waves of `stability_waves`. This module decides how many are needed,
looks for short buckles of a wall, and names the lowest mode.

The end sections keep their shape and are free to warp. A brace is rigid, and holds its whole
section sideways.
"""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ctlib.mechanics.stability_section import MIRRORED, SWAY, Array, Strips
from ctlib.mechanics.stability_tub import Tub
from ctlib.mechanics.stability_waves import Statics, Waves
from ctlib.units import InputError, Range

Mode = Literal[
    "rolling of the whole section",
    "sway of the top flanges",
    "spreading of the top flanges",
    "local buckling of a top flange",
    "local buckling of a web",
]

MOST_BRACES = 20
_MOST_WAVES = 72
"""Buckles shorter than this share of the span are taken as an endless row at the worst section."""
_COARSE, _FINE = 8, 14
"""The order of the web's polynomials, for long buckles and for short ones."""


@dataclass(frozen=True, eq=False)
class TubBuckling:
    """The lowest mode of a bare girder."""

    M_cr: float
    """The midspan moment, in kip·in."""
    mode: Mode
    span: float
    braces: int
    statics: Statics
    """What the load does to the girder before it buckles."""
    _strips: Strips = field(repr=False)
    _symmetry: int = field(repr=False)
    _k: Array = field(repr=False)
    _amplitudes: Array = field(repr=False)

    def shape(self, x: ArrayLike) -> tuple[Array, Array]:
        """Points of the section and, at each `x` (in) along the span, how they move.

        They are [point, y or z] and [x, point, y or z]. The points run from the tip of the left
        top flange, round the tub, to the tip of the right one. The greatest movement is about 1.
        """
        section, side = self._strips, self._symmetry
        order = [*range(section.web.start - 2), *range(section.web.start, section.web.stop)]
        order += range(section.web.stop + 1, len(section.points) - 1)
        moves = _moves(section, side, self._amplitudes)[:, order]
        stations = np.linspace(0, self.span, 4 * len(self._k) + 1)
        if len(self._k) == 1:
            stations = np.pi / 2 / self._k
        everywhere = np.tensordot(np.sin(np.outer(stations, self._k)), moves, 1)
        peak = everywhere.flat[np.abs(everywhere).argmax()]
        right = np.tensordot(np.sin(np.outer(np.asarray(x, float), self._k)), moves / peak, 1)
        left = right[:, ::-1] * ([1, -1] if side == SWAY else [-1, 1])
        points = section.points[order, :2]
        return np.vstack([points[::-1] * [-1, 1], points]), np.hstack([left, right])


def _moves(section: Strips, side: int, amplitudes: Array) -> Array:
    """The movement across and up of every point, as [wave, point, y or z]."""
    V, W = amplitudes @ section.V[side].T, amplitudes @ section.W[side].T
    _, _, cos, sin = section.points.T
    return np.stack([V * cos - W * sin, V * sin + W * cos], axis=-1)


def _name(section: Strips, side: int, k: Array, amplitudes: Array) -> Mode:
    """A mode in words, from which parts move most and from the length of its waves."""
    moves = _moves(section, side, amplitudes)
    size = np.sqrt((moves**2).sum(axis=(0, 2)))
    web, flange = size[section.web].max(), size[section.web.stop :].max()
    if size[-1] < 0.5 * max(web, flange):
        return "local buckling of a web" if web > flange else "local buckling of a top flange"
    if side == MIRRORED:
        return "spreading of the top flanges"
    # In a rigid roll, the bottom flange turns as far as the line from it to the top flange.
    corner, (y, z) = section.web.start - 1, section.points[:, :2].T
    floor = np.linalg.norm(moves[:, corner, 1]) / y[corner]
    wall = np.linalg.norm(moves[:, -1, 0] - moves[:, corner, 0]) / (z[-1] - z[corner])
    return "rolling of the whole section" if floor > 0.75 * wall else "sway of the top flanges"


def _stands(K: Array) -> bool:
    """Whether every one of these stiffnesses is positive definite."""
    try:
        np.linalg.cholesky(K)
    except np.linalg.LinAlgError:
        return False
    return True


def _endless(K: Array, softening: Array, k: Array) -> tuple[Array, Array]:
    """The buckling moment and the mode of an endless row of buckles, for each wavenumber."""
    root = np.linalg.inv(np.linalg.cholesky(K))
    values, vectors = np.linalg.eigh(root @ softening @ root.swapaxes(1, 2))
    return 1 / (values[:, -1] * k**2), (vectors[:, None, :, -1] @ root)[:, 0]


@lru_cache(maxsize=8)
def _coarse(tub: Tub, span: float, braces: int) -> Waves:
    """The girder with enough waves for every mode but short buckles of a wall."""
    Range(tub.depth / 10, 1e3 * tub.depth).require("span", span, "in")
    if braces not in range(MOST_BRACES + 1):
        raise InputError(f"braces = {braces!r} is not allowed; allowed: 0 to {MOST_BRACES}, whole")
    bays = int(braces) + 1
    return Waves(tub, span, bays, max(5 if tub.splay else 3, math.ceil(9 / bays)), _COARSE)


def falls_short(tub: Tub, span: float, braces: int, M: float) -> bool:
    """Whether a small part of the work shows that `tub_buckling` is well below `M` (kip·in)."""
    return _coarse(tub, span, braces).buckles_below(M / 1.03)


@lru_cache(maxsize=1024)
def tub_buckling(tub: Tub, span: float, braces: int = 0) -> TubBuckling:
    """The lowest mode of a tub of `span` (in), with a number of evenly spaced braces."""
    girder, bays = _coarse(tub, span, braces), int(braces) + 1
    per_bay = len(girder.k) // bays
    M_cr, side, amplitudes = girder.lowest()
    k, statics = girder.k, girder.statics()

    # Could shorter buckles come first? Try them under the worst compression and shear together.
    first, last = 0.75 * k[-1], max(np.pi / tub.t_web, k[-1])
    steps = math.ceil(math.log(last / first, 1.35))
    short = first * (last / first) ** (np.arange(steps + 1) / steps)
    K = girder.section.mirrored(short)
    worst = 1.1 * girder.softening((girder.N_x - np.abs(girder.N_xs)).min(axis=0))
    if not _stands(K - M_cr * short[:, None, None] ** 2 * worst):
        rough, waves = _endless(K, worst, short)[0], short * span / np.pi
        suspect = (rough < min(M_cr, 1.5 * rough.min())) & (waves < _MOST_WAVES)
        per_bay = max(per_bay, math.ceil((1.35 * waves[suspect].max(initial=0) + 4) / bays))
        girder = Waves(tub, span, bays, per_bay, _FINE)
        (M_cr, side, amplitudes), k = girder.lowest(), girder.k
        # Very short buckles crimp the web at the same load in shear as in compression.
        short = np.geomspace(0.75 * k[-1], max(last, k[-1]), 10)
        worst = girder.softening(np.minimum(girder.N_x, -np.abs(girder.N_xs)).min(axis=0))
        moments, modes = _endless(girder.section.mirrored(short), worst, short)
        if moments[i := int(moments.argmin())] < M_cr:
            M_cr, side, amplitudes, k = float(moments[i]), MIRRORED, modes[[i]], short[[i]]
            amplitudes = amplitudes[:, : girder.F.shape[-1]]
    name = _name(girder.section, side, k, amplitudes)
    return TubBuckling(M_cr, name, span, int(braces), statics, girder.section, side, k, amplitudes)
