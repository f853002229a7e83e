"""Elastic buckling of a long web under bending in its own plane: a sandwich, or solid.

The web is hinged to both flanges, which also keep its faces from sliding past each other. Its
wall is that of the shear solver, so the core may shear and squeeze: the lowest mode may be a
buckle of the whole web, crimping, or wrinkling of the faces.
"""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ctlib.mechanics._wall import Wall, symmetries, wall
from ctlib.mechanics.laminate import Core, stack
from ctlib.mechanics.sandwich import Mode
from ctlib.mechanics.stability_section import Array
from ctlib.mechanics.stability_tub import Sheet
from ctlib.units import POSITIVE, Range

_N = np.arange(1, 11)
"""The numbers of the half sines down the web."""
_ODD = np.add.outer(_N, _N) % 2
_GRADIENT = (
    np.eye(len(_N)) / 2
    - _ODD
    * 8
    * np.outer(_N, _N)
    / (np.pi * np.where(_ODD, np.subtract.outer(_N**2, _N**2), 1)) ** 2
)
"""Twice the integral of s sin mπs sin nπs from 0 to 1."""


class WebBending(NamedTuple):
    """The lowest mode of one web."""

    N_cr: float
    """The compression (kip/in) at the top edge, on both faces together."""
    half_wavelength: float
    """The length (in) of one buckle, along the span."""
    mode: Mode


def _loads(section: Wall, k: Array, height: float, compressed: float) -> Array:
    """N_cr for each wavenumber. Short buckles keep to the top, so only that part is analysed."""
    length = np.pi / k
    part = np.minimum(height, np.minimum(4 * compressed, 3 * np.cbrt(length**2 * compressed)))
    part = np.maximum(part, np.minimum(height, length / 2))
    root = np.sqrt(section.flexibility(k[:, None], np.outer(np.pi / part, _N)))
    stress = np.eye(len(_N)) - (part / compressed)[:, None, None] * _GRADIENT
    softest = np.linalg.eigvalsh(root[:, :, None] * stress * root[:, None, :])[:, -1]
    return np.asarray(1 / (k**2 * np.maximum(softest, 1e-300)))


@lru_cache(maxsize=1024)
def bending_buckling(
    face: Sheet, core: Core | None, height: float, compressed: float
) -> WebBending:
    """The lowest mode of a web `height` high, whose stress falls to zero at `compressed` (in)
    below its top edge."""
    POSITIVE.require("height", height, "in")
    Range(height / 50, math.inf).require("the compressed depth", compressed, "in")
    plate = replace(stack([(face.Q, face.t)]), D=face.D)
    longest = 2 * min(height, 3 * compressed) * (plate.D[0, 0] / plate.D[1, 1]) ** 0.25
    least, wrinkle, order = np.pi / longest, 0.0, 0
    if core:  # A face's own wavenumber, on a deep core or on a thin one.
        deep, thin = math.sqrt(core.E * core.G), 2 * core.E / core.thickness
        D = plate.D[0, 0]
        wrinkle = min(max((deep / D) ** (1 / 3), (thin / D) ** (1 / 4)), 1 / face.t)
        ratio = core.G / core.E
        decay = wrinkle * core.thickness * math.sqrt(max(ratio, min(1 / ratio, 6)))
        order = min(12, 1 + int(0.7 * math.sqrt(decay)))
    most = max(1.5 * wrinkle, 8 * least)

    found = []
    for mirrored in symmetries(core):
        section = wall(plate, core, order, mirrored)
        start = wrinkle / 3 if mirrored else least
        k = start * 1.4 ** np.arange(math.log(most / start, 1.4) + 1)
        N = _loads(section, k, height, compressed)
        dips = (N <= np.append(N[1:], np.inf)) & (N <= np.append(np.inf, N[:-1]))
        found += [(N[i], k[i], mirrored, section) for i in np.flatnonzero(dips)]

    best = WebBending(math.inf, 0.0, "global")
    for rough, near, mirrored, section in sorted(found, key=lambda dip: dip[0]):
        if rough < 1.1 * best.N_cr:
            k = near * 1.07 ** np.arange(-3, 4)
            N = _loads(section, k, height, compressed)
            at, mode = float(k[N.argmin()]), best.mode
            if mirrored or section.following(at, np.pi / height) < 0.75:
                mode = "wrinkling"
            else:
                mode = "crimping" if core and np.pi / at < min(height, compressed) / 2 else "global"
            best = min(best, WebBending(float(N.min()), np.pi / at, mode))
    return best
