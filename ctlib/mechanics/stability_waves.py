"""A braced open tub as a sum of sine waves along its span, each with the strips of its section.

It is first solved under the load, which gives its stresses, with the shear lag and the spreading
of splayed webs. Lanczos's method then finds the least multiple of them at which it buckles.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ctlib.mechanics.stability_section import MIRRORED, SWAY, Array, strips
from ctlib.mechanics.stability_tub import Tub

_RESIDUAL = 0.004
"""Lanczos's method stops at this residual; the error of the load is of the order of its square."""
_BLOCK = 9
_FEW_STEPS, _MOST_STEPS = (3, 5, 7), 160


class Statics(NamedTuple):
    """The greatest first-order effects of a uniform load, for each kip·in of midspan moment, and
    of a uniform torque, for each kip·in per inch. Strains are along the span."""

    spread: float
    """How far the load moves a top flange outwards, in inches."""
    top_strain: float
    """The compression that it causes at a corner of a top flange, with its sideways bending."""
    twist: float
    """How far the torque turns the line between the top flanges, in radians."""
    top_twist_strain: float
    """The strain that it causes at a corner of a top flange."""
    web_twist_strain: float
    """The same at the top of a web."""


@lru_cache(maxsize=64)
def _series(count: int, bays: int, size: int) -> tuple[Array, Array, Array, Array]:
    """Sines and cosines at stations, as [station, wave]; the braces' groups; a starting vector.

    At evenly spaced braces, waves m and 2·bays ± m cannot be told apart. So the braces tie
    together only the waves of one such group, each with its sign.
    """
    m, stations = np.arange(1, count + 1), 3 * count // 2 + 2
    phase = np.outer((np.arange(stations) + 0.5) * np.pi / stations, m)
    j, turn = np.arange(1, bays)[:, None], m % (2 * bays)
    groups = 1.0 * (turn == j) - (turn == 2 * bays - j)
    start = np.sin(np.arange(2.0 * count * size) ** 2).reshape(2, count, size)
    return np.sin(phase), np.cos(phase), groups, start


@lru_cache(maxsize=16)
def _flexibility(tub: Tub, order: int, span: float, blocks: int) -> Array:
    """Against the first waves, a block at a time. Every number of braces needs the same ones."""
    m = _BLOCK * (blocks - 1) + np.arange(1, _BLOCK + 1)
    last = strips(tub, order).flexibility(m * np.pi / span)
    if blocks == 1:
        return last
    return np.concatenate([_flexibility(tub, order, span, blocks - 1), last], axis=1)


class _Lanczos:
    """Sets of forces, each doing no work on the movements under the others, and those movements."""

    def __init__(self, size: int) -> None:
        self.forces, self.moves = np.empty((2, 17, size))
        self.T = np.zeros((17, 17))
        self.sizes: list[float] = []

    def orthogonal(self, f: Array) -> Array:
        """The part of the forces that the last movement exerts which is new."""
        n = len(self.sizes)
        self.T[n - 1, :n] = parts = self.moves[:n] @ f.ravel()
        f -= (parts @ self.forces[:n]).reshape(f.shape)
        return f

    def add(self, f: Array, a: Array) -> None:
        """Keep the forces `f` and their movements `a`, scaled to unit work."""
        n, size = len(self.sizes), math.sqrt(np.vdot(f, a))
        if n == len(self.T):
            self.forces, self.moves = (np.vstack([x, x]) for x in (self.forces, self.moves))
            self.T = np.pad(self.T, (0, n))
        self.forces[n], self.moves[n] = f.ravel() / size, a.ravel() / size
        self.sizes.append(size)


class Waves:
    """A braced girder as a number of waves, under the load that gives a unit midspan moment."""

    def __init__(self, tub: Tub, span: float, bays: int, waves_per_bay: int, order: int) -> None:
        self.section = section = strips(tub, order)
        count = bays * waves_per_bay
        self.sin, self.cos, self.groups, self.start = _series(count, bays, section.V.shape[-1])
        m = np.arange(1, count + 1)
        self.k = k = m * np.pi / span
        whole = _flexibility(tub, order, span, math.ceil(count / _BLOCK))[:, :count]
        size = whole.shape[-1]
        self.F, self.held = whole[:, :, :size], section.held.swapaxes(1, 2)
        if bays > 1:
            self.gaps = section.held[:, None] @ self.F
            # The waves that are left out also give way at a brace, each less than the last.
            beyond = count + bays / 2
            short = section.flexibility(np.array([beyond * np.pi / span]))[:, 0] @ self.held
            rest = section.held @ short[:, :size] * (0.5 + beyond / (2 * bays))
            give = np.abs(self.groups) @ (self.gaps @ self.held[:, None]).reshape(2, count, -1)
            self.ties = np.linalg.inv(give.reshape(2, bays - 1, *rest.shape[1:]) + rest[:, None])
            # Their strains die away more slowly than their movements, and add up at the brace.
            self.cusp = section.edges @ short * (beyond * np.pi / span) ** 2 * (0.5 + beyond / bays)

        # Each top flange carries half of the load, and one force of the couple that is the torque.
        load, self.arm = 4 / span**2, section.points[-1, 0]
        both = np.array([0.5 / self.arm, load])[:, None, None] * section.W[:, -1:]
        self.forces = (-4 / np.pi * (m % 2) / m)[:, None] * both
        self.loaded = (whole @ self._braced(self.forces)[..., None])[..., 0]
        N_x, N_s, N_xs = self.loaded[MIRRORED] @ section.forces.swapaxes(1, 2)
        self.N_x, self.N_s = (self.sin * k**2) @ N_x, self.sin @ N_s
        self.N_xs = (self.cos * k) @ N_xs
        self.N_s[:, -1] = -load * tub.top.t  # The load stands on top of the flange.
        self.rows = np.array([section.V, section.W, section.slope])
        self.waves = np.array([self.cos * k, self.cos * k, self.sin])[:, None]
        self.krylov = _Lanczos(self.start.size)
        self._softest: dict[int, float] = {}

    def _reactions(self, forces: Array) -> Array:
        """What the braces take of some forces, as [symmetry, group, place held]."""
        gaps = self.groups @ (self.gaps @ forces[..., None])[..., 0]
        return np.asarray((self.ties @ gaps[..., None])[..., 0])

    def _braced(self, forces: Array) -> Array:
        """Some forces, together with those of the braces."""
        if not len(self.groups):
            return forces
        return np.asarray(forces - self.groups.T @ self._reactions(forces) @ self.section.held)

    def deflect(self, forces: Array) -> Array:
        """The amplitudes of the waves under some forces, with the braces holding."""
        return np.asarray((self.F @ self._braced(forces)[..., None])[..., 0])

    def upset(self, amplitudes: Array) -> Array:
        """The forces that the stresses exert on a girder that has moved by these amplitudes."""
        # As [symmetry, station, point]: the slopes of V and W along the span, and of W across it.
        V, W, turn = self.waves @ (amplitudes @ self.rows.swapaxes(2, 3))
        forces = [self.N_x * V, self.N_x * W + self.N_xs * turn, self.N_s * turn + self.N_xs * W]
        work = (self.waves.swapaxes(2, 3) @ np.array(forces) @ self.rows).sum(axis=0)
        return np.asarray(work * (-2 / len(self.sin)))

    def _reduced(self, steps: int) -> Array:
        """The matrix of Lanczos's method after some steps. No step is taken twice."""
        done, shape = self.krylov, self.start.shape
        while len(done.sizes) <= steps:
            if done.sizes:
                f = done.orthogonal(self.upset(done.moves[len(done.sizes) - 1].reshape(shape)))
            else:  # Every wave starts with the same energy, so that no kind of mode is passed over.
                f = self.upset(self.deflect(self.start))
                f /= np.sqrt((f * (self.F @ f[..., None])[..., 0]).sum(axis=2, keepdims=True))
            done.add(f, self.deflect(f))
        return done.T[:steps, :steps]

    def buckles_below(self, M: float) -> bool:
        """Whether the first few steps, which can only overstate the moment, show it to be less."""
        for steps in _FEW_STEPS:
            if steps not in self._softest:
                self._softest[steps] = float(np.linalg.eigvalsh(self._reduced(steps))[-1])
            if M * self._softest[steps] > 1:
                return True
        return False

    def lowest(self) -> tuple[float, int, Array]:
        """The least buckling moment, its symmetry and its amplitudes, by Lanczos's method."""
        for i in range(12, _MOST_STEPS + 1, 4):
            values, vectors = np.linalg.eigh(self._reduced(i))
            residual = abs(self.krylov.sizes[i] * vectors[-1, -1])
            if residual < _RESIDUAL * values[-1]:
                break
        bases = self.krylov.forces[:i], self.krylov.moves[:i]
        force, mode = ((vectors[:, -1] @ basis).reshape(self.start.shape) for basis in bases)
        side = int((mode * force).sum(axis=(1, 2)).argmax())
        # An eigenvalue lies within the residual, so adding it errs on the safe side.
        return 1 / float(values[-1] + residual), side, mode[side]

    def statics(self) -> Statics:
        """The effects of the load, and of a torque, with the girder still straight."""
        section, bays = self.section, len(self.groups) + 1
        strains = self.k[:, None] ** 2 * (self.loaded @ section.edges.swapaxes(1, 2))
        found = self.sin @ strains
        if bays > 1:
            braces = np.sin(np.outer(np.arange(1, bays) / bays, self.k * np.pi / self.k[0]))
            cusps = self._reactions(self.forces) @ self.cusp.swapaxes(1, 2)
            found = np.hstack([found, braces @ strains - braces[:, : bays - 1] @ cusps])
        moves = self.sin @ self.loaded[..., : self.F.shape[-1]]
        spread = moves[MIRRORED] @ section.V[MIRRORED, -1]
        twist = (moves[SWAY] @ section.W[SWAY, -1]) / self.arm
        *corners, web = np.abs(found[SWAY]).max(axis=0)
        web = max(web, max(corners) / 3)  # Fitted: solid elements give no less at a brace.
        sizes = abs(spread).max(), found[MIRRORED, :, :2].max(), abs(twist).max(), max(corners), web
        return Statics(*map(float, sizes))

    def softening(self, N_x: Array) -> Array:
        """The stiffness that the forces `N_x` take from an endless wave, over k²."""
        plane, size = self.rows[:2, MIRRORED], self.F.shape[-1]
        found = np.zeros(self.section.stiffness.shape[2:])
        found[:size, :size] = -((plane.swapaxes(1, 2) * N_x) @ plane).sum(axis=0)
        return found
