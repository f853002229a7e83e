"""Elastic shear buckling of a flat, simply supported web: a sandwich, or solid.

x runs along the span and y up the web. The core is a foam: its E holds in every direction, its G
is independent of E, and its Poisson's ratio is 0.3.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ctlib.mechanics._anisotropic import weakest
from ctlib.mechanics._panel import (
    MARGIN,
    TOLERANCE,
    Solution,
    descend,
    dips,
    finite_panel,
    long_panel,
    side,
)
from ctlib.mechanics._wall import Array, Wall, shapes_needed, symmetries, wall, wrinkle
from ctlib.mechanics.laminate import Core, Laminate
from ctlib.units import POSITIVE, InputError, Range

Edges = Literal["soft", "hard"]
Mode = Literal["global", "crimping", "wrinkling"]

_MOST_COUPLING = 0.01


class UnsupportedLayup(InputError):
    """A face that twists as it bends, in a panel of finite length."""


@dataclass(frozen=True, eq=False)
class Buckling:
    """The lowest mode of one web."""

    N_cr: float
    """The shear resultant (kip/in) on the whole web: both faces and the core."""
    half_wavelength: float
    """The length (in) of one buckle, along the span."""
    mode: Mode
    """`wrinkling` if the middle of the core moves less than three quarters as far as the faces;
    else `crimping` if a sandwich's buckles are shorter than half the panel's lesser side."""
    _solution: Solution = field(repr=False)

    def shape(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The deflection of a face on a grid, as [y, x], scaled so that its peak there is 1.

        `x` and `y` are in inches from a corner. Where more than 40 buckles would fit along a
        side, only the first 40 are given.
        """
        _, k, l, amplitudes = self._solution

        def sines(at: ArrayLike, numbers: Array) -> Array:
            within = np.clip(np.asarray(at, float), 0, np.pi / numbers.min())
            return np.asarray(np.sin(np.outer(within, numbers)))

        phase = np.outer(np.asarray(x, float), k)
        along = sines(x, k) if len(k) > 1 else np.hstack([np.sin(phase), np.cos(phase)])
        w = sines(y, l) @ amplitudes.T @ along.T
        return np.asarray(w / (w.flat[np.abs(w).argmax()] or 1))


class _Guess(NamedTuple):
    """Roughly where one kind of mode is at its weakest."""

    N: float
    k: float
    slant: float
    """The wavenumber across the web over that along it."""
    mirrored: bool


class _Web:
    """The search for the lowest mode of one web, which is no higher than it is long."""

    def __init__(self, face: Laminate, core: Core | None, height: float, soft: bool) -> None:
        self.face, self.core, self.height, self.soft = face, core, height, soft
        self._wall = cache(lambda order, mirrored: wall(face, core, order, mirrored))

    def wall(self, k: float, mirrored: bool, level: int = 0) -> Wall:
        """A wall with enough shapes through the core for the wavenumber `k`."""
        if self.core is None:
            return self._wall(0, False)
        return self._wall(shapes_needed(self.core, k) + level, mirrored)

    def guesses(self) -> Iterator[_Guess]:
        """Each dip in the load of one slanted wave under a half sine, against its wavenumber."""
        face, core, across = self.face, self.core, math.pi / self.height
        short = wrinkle(face, core)
        slants = (face.D[0, 0] / face.D[1, 1]) ** np.array([0, 0.25, 0.25]) * [1, 1, 0.6]
        for mirrored in symmetries(core):
            least, most = short / 6 if mirrored else across / 4, max(2 * short, 3 * across)
            k = least * 1.4 ** np.arange(math.log(most / least, 1.4) + 1)[:, None]
            l = k * slants
            f = self.wall(short, mirrored).flexibility(k, np.array([l + across, l - across]))
            loads = (1 / f).sum(axis=0) / (4 * k * l)
            N = loads.min(axis=1)
            for i in dips(N):
                yield _Guess(N[i], k[i, 0], slants[loads[i].argmin()], mirrored)

    def long(self, guess: _Guess) -> Solution:
        """The least load of a long panel near a guess."""
        k = guess.k

        def solve(k: float, level: int) -> Solution:
            height, count = side(self.height, k * guess.slant, level)
            return long_panel(self.wall(k, guess.mirrored, level), k, height, count, self.soft)

        def load(k: float, level: int) -> float:
            return solve(k, level).N

        for level in range(5):
            k, N = descend(partial(load, level=level), k, 4 / self.face.thickness)
            finer = solve(k, level + 1)
            if abs(finer.N / N - 1) < TOLERANCE:
                return finer
        raise InputError("the buckling load of this web does not converge")

    def finite(self, guess: _Guess, length: float) -> Solution:
        """The least load of a rectangle, with waves as short as those of a guess."""
        N = math.inf
        for level in range(6):
            a, along = side(length, guess.k, level)
            h, across = side(self.height, guess.k * guess.slant, level)
            section = self.wall(guess.k, guess.mirrored, level)
            found = finite_panel(section, a, h, (along, across), self.soft)
            if abs(found.N / N - 1) < TOLERANCE:
                return found
            N = found.N
        raise InputError("the buckling load of this panel does not converge")

    def lowest(self, length: float | None) -> Buckling:
        """Solve every kind of mode that could govern."""
        found: list[tuple[Solution, _Guess]] = []
        for guess in sorted(self.guesses()):
            if all(guess.N < MARGIN * other.N for other, _ in found):
                found.append((self.finite(guess, length) if length else self.long(guess), guess))
        best, guess = min(found, key=lambda pair: pair[0].N)
        k, l = _wavenumbers(best)
        return _named(best, self.wall(k, guess.mirrored).following(k, l), self.core, self.height)


def _named(found: Solution, following: float, core: Core | None, height: float) -> Buckling:
    """Name a mode, in which the middle of the core moves `following` times as far as the faces."""
    half_wavelength = math.pi / _wavenumbers(found)[0]
    mode: Mode = "global"
    if following < 0.75:
        mode = "wrinkling"
    elif core and half_wavelength < height / 2:
        mode = "crimping"
    return Buckling(found.N, half_wavelength, mode, found)


def _wavenumbers(solution: Solution) -> tuple[float, float]:
    """The mean wavenumbers of a mode, along and across."""
    power = solution.amplitudes**2 / (solution.amplitudes**2).sum()
    return float((power.sum(axis=1) * solution.k).sum()), float(power.sum(axis=0) @ solution.l)


def _coupling(face: Laminate) -> Array:
    """Each term of the face's stiffness, as a share of the direct terms that it joins."""
    ABD = face.ABD
    scale = np.sqrt(np.diag(ABD))
    return np.asarray(np.abs(ABD) / np.outer(scale, scale))


def is_coupled(face: Laminate) -> bool:
    """Whether a face shears or bends as it is stretched, or twists as it is bent."""
    coupling = _coupling(face)
    return bool(max(coupling[:3, 3:].max(), coupling[:2, 2].max(), coupling[3:5, 5].max()) > 1e-6)


def _ways_up(face: Laminate) -> list[Laminate]:
    """The faces to try in a rectangle: if the two sides differ, either may be next to the core."""
    coupling = _coupling(face)
    terms = {"A16": (0, 2), "A26": (1, 2), "D16": (3, 5), "D26": (4, 5), "B16": (0, 5)}
    for name, place in (terms | {"B26": (1, 5)}).items():
        if coupling[place] > _MOST_COUPLING:
            raise UnsupportedLayup(
                f"the face is {'unbalanced' if name[0] == 'A' else 'coupled in twist'}: its {name} "
                f"is {coupling[place]:.1%} of its direct stiffness; allowed: {_MOST_COUPLING:.0%} "
                "in a panel of finite length. Leave the length out, which is on the safe side"
            )
    return [face, replace(face, B=-face.B)] if coupling[:3, 3:].max() > 1e-6 else [face]


def shear_buckling(
    face: Laminate,
    core: Core | None,
    height: float,
    length: float | None = None,
    edges: Edges = "soft",
) -> Buckling:
    """The lowest shear buckling mode of a web of two like faces, on a core or back to back.

    `height` and `length` are in inches; with no length the panel is endless. Every edge is held
    out of plane and free to rotate. A `hard` edge is also stopped from shearing along itself.

    An endless panel may have any layup. Its load is the least for either sign of shear and for
    every way of placing the second face: mirrored, repeated or turned over.
    """
    if edges not in ("soft", "hard"):
        raise InputError(f"edges = {edges!r} is not known; allowed: soft, hard")
    thickness = 2 * face.thickness + (core.thickness if core else 0)
    sides = Range(thickness, 1e5 * thickness, above=True)
    sides.require("height", height, "in")
    if length is not None:
        sides.require("length", length, "in")
    elif is_coupled(face):
        return _named(*weakest(face, core, height, edges == "soft"), core, height)
    faces = _ways_up(face) if length else [face]
    if length is not None and length < height:
        A, B, D = (matrix[np.ix_([1, 0, 2], [1, 0, 2])] for matrix in (face.A, face.B, face.D))
        tall = shear_buckling(replace(face, A=A, B=B, D=D), core, length, height, edges)
        N, l, k, amplitudes = tall._solution
        turned = Solution(N, k, l, amplitudes.T)
        return Buckling(N, math.pi / _wavenumbers(turned)[0], tall.mode, turned)
    modes = (_Web(x, core, height, edges == "soft").lowest(length) for x in faces)
    return min(modes, key=lambda mode: mode.N_cr)


def least_core(
    face: Laminate,
    core: Core,
    height: float,
    N_cr: float,
    length: float | None = None,
    edges: Edges = "soft",
) -> Core | None:
    """The thinnest core of `core`'s foam that gives `N_cr` (kip/in); None if none is needed.

    Raises `InputError` if no thickness will do, as when the faces wrinkle first.
    """
    POSITIVE.require("N_cr", N_cr, "kip/in")
    if shear_buckling(face, None, height, length, edges).N_cr >= N_cr:
        return None

    def load(thickness: float) -> float:
        return shear_buckling(face, core.replace(thickness=thickness), height, length, edges).N_cr

    # More core is not always stronger, so step up from the thinnest before bisecting.
    most = min(12, 0.99 * (min(height, length or height) - 2 * face.thickness))
    low, best = 0.01, 0.0
    for high in np.geomspace(low, max(low, most), 30).tolist():
        best = max(best, load(high))
        if best >= N_cr:
            while high - low > 1e-4 * high:
                middle = (low + high) / 2
                low, high = (low, middle) if load(middle) >= N_cr else (middle, high)
            return core.replace(thickness=high)
        low = high
    raise InputError(
        f"N_cr = {N_cr:g} kip/in is out of reach: cores up to {most:.3g} in give about "
        f"{best:.3g} kip/in at most; use thicker faces or a stiffer foam"
    )
