"""A simple span of tub girders as a grillage, solved once and read as influence surfaces.

x runs along the span from the left bearing of the first girder, y across, and loads act downwards.
There is a line of members over each web, along the middle of each bay and along each edge, and
strips of deck cross them squarely at every station. A node can deflect, and tilt each way.

A tub resists twisting only so far as its webs keep its shape. So each bottom flange is a panel in
shear that can sway sideways, against the webs' stiffness as cantilevers hanging from the deck.
Each end of a tub is closed by a rigid diaphragm along the line of support, and is held up under
both webs. Only the deck joins one tub to the next.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ctlib.mechanics.influence import Array, Indices
from ctlib.units import NON_NEGATIVE, POSITIVE, InputError, Range

_POISSON = 0.2
GAUGE = 0.1
"""Moment is averaged over this part of the span, since its peak under a point load is not real."""
_WIDEST_BAND = 300
"""Many girders on a skew make the band wider than this, and then a sparse solver is quicker."""
_BEARING, _DIAPHRAGM = 1e14, 1e9
"""In kip/in. Each is rigid beside the members that it holds."""


class Cell(NamedTuple):
    """A tub that the deck has closed, in kip and inch."""

    top: float
    """Between the centrelines of the webs, at the deck."""
    bottom: float
    """The same at the bottom flange."""
    height: float
    """From the middle of the bottom flange to the middle of the deck."""
    GA: float
    """Vertical shear stiffness of both webs."""
    Gt: float
    """Shear modulus times thickness, of the bottom flange."""
    sway: float
    """The force on a unit length of the bottom flange that moves it a unit distance sideways."""


@dataclass(frozen=True, eq=False)
class Surfaces:
    """The effect of a unit load at each point of the deck.

    The last two axes of each array run along `x` and across `y`.
    """

    x: Array
    """From the line of the first bearings, measured along the span."""
    y: Array
    """The lines of members."""
    sections: tuple[float, ...]
    """Where moment is read, as fractions of the span."""
    moments: Array
    """By girder and section."""
    shears: Array
    """The end shear of a web: by girder, by end, and left web then right."""

    def lone(self) -> Array:
        """The influence lines for moment of a lone beam, read as the girders' are."""
        L, a, t = self.x[-1], np.array(self.sections)[:, None], self.x / self.x[-1]
        rounding = np.maximum(GAUGE / 2 - abs(t - a), 0) ** 2 / (2 * GAUGE)
        return np.asarray(L * (np.minimum(t * (1 - a), a * (1 - t)) - rounding))

    def across(self, y: Any) -> Array:
        """The matrix that takes values on the lines to the places `y`, as a strip of deck bends."""
        lines, y = self.y, np.asarray(y, float)
        gaps = np.diff(lines)
        bending = np.diag(2 * (gaps[1:] + gaps[:-1]))
        bending += np.diag(gaps[1:-1], 1) + np.diag(gaps[1:-1], -1)
        unit, curvature = np.eye(len(lines)), np.zeros((len(lines), len(lines)))
        kinks = np.diff(np.diff(unit, axis=0) / gaps[:, None], axis=0)
        curvature[1:-1] = np.linalg.solve(bending, 6 * kinks)
        i = np.clip(np.searchsorted(lines, y) - 1, 0, len(gaps) - 1)
        gap = gaps[i]
        t = (y - lines[i]) / gap
        bow, rows = -t * (1 - t) * gap**2 / 6, np.arange(len(y))
        parts = np.zeros((len(y), 2, len(lines)))
        parts[rows, 0, i], parts[rows, 0, i + 1] = 1 - t, t
        parts[rows, 1, i], parts[rows, 1, i + 1] = (2 - t) * bow, (1 + t) * bow
        return np.asarray(parts.reshape(len(y), -1) @ np.vstack([unit, curvature]))


class _Springs:
    """Stiffness as a sum of springs. Each is stretched by a weighted sum of displacements."""

    def __init__(self) -> None:
        self.parts: list[tuple[Indices, Array, Array]] = []

    def add(self, stiffness: Any, *terms: tuple[Any, Any]) -> None:
        """Add a row of springs. Each term is some degrees of freedom, and their weights."""
        shape = len(terms), np.size(terms[0][0])
        freedoms, weights, k = np.empty(shape, int), np.empty(shape), np.empty(shape[1])
        k[:] = stiffness
        for row, term in enumerate(terms):
            freedoms[row], weights[row] = term
        self.parts.append((freedoms, weights, k))

    def members(self, a: Indices, b: Indices, dx: Any, dy: Any, EI: Any, GA: Any, GJ: Any) -> None:
        """Add beams from the nodes `a` to the nodes `b`, in bending, twisting and shear."""
        length = np.hypot(dx, dy)
        c, s = dx / length, dy / length
        self.add(EI / length, (b + 1, c), (b + 2, s), (a + 1, -c), (a + 2, -s))
        self.add(GJ / length, (b + 1, -s), (b + 2, c), (a + 1, s), (a + 2, -c))
        tilts = [(node + way, -d / 2) for node in (a, b) for way, d in ((1, dx), (2, dy))]
        self.add(1 / (length**3 / (12 * EI) + length / GA), (b, 1), (a, -1), *tilts)

    def solve(self, loads: Array, ranks: Indices) -> Array:
        """The displacements under each column of `loads`. Freedoms are numbered by their rank."""
        from scipy import sparse
        from scipy.linalg import solveh_banded

        columns = np.concatenate([x[0].T.ravel() for x in self.parts])
        weights = np.concatenate([x[1].T.ravel() for x in self.parts])
        k = np.concatenate([x[2] for x in self.parts])
        counts = np.concatenate([np.full(len(x[2]), len(x[0])) for x in self.parts])
        order = np.argsort(ranks, kind="stable")
        place = np.argsort(order).astype(np.int32)
        rows = np.append(0, counts.cumsum()).astype(np.int32)
        scaled = weights * np.sqrt(k).repeat(counts)
        stretch = sparse.csr_array((scaled, place[columns], rows), (len(k), len(loads)))
        stretch.eliminate_zeros()
        K = stretch.T @ stretch
        j = np.arange(len(loads)).repeat(np.diff(K.indptr))
        below = abs(K.indices - j)
        if below.max() > _WIDEST_BAND:
            from scipy.sparse.linalg import splu

            factors = splu(K.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
            return np.asarray(factors.solve(loads[order])[place])
        band = np.zeros((below.max() + 1, len(loads)), order="F")
        band[below, np.minimum(K.indices, j)] = K.data
        found = solveh_banded(band, loads[order], overwrite_ab=True, lower=True, check_finite=False)
        return np.asarray(found[place])


def _tributary(x: Array, start: Any, end: Any) -> Array:
    """The length between `start` and `end` that is nearer to each of `x` than to the others."""
    bounds = np.concatenate([[-np.inf], (x[1:] + x[:-1]) / 2, [np.inf]])
    return np.asarray(np.diff(np.clip(bounds, start, end)))


@dataclass(frozen=True)
class Grillage:
    """Equal tubs at equal spacing under a concrete deck, in kip, inch and degree."""

    span: float
    spacing: float
    overhangs: tuple[float, float]
    EI: tuple[float, ...]
    """Of each girder with its width of deck, from the left."""
    cell: Cell
    E_deck: float
    t_deck: float
    skew: float = 0.0
    divisions: int = 9
    """No member is longer than the span over this."""

    def __post_init__(self) -> None:
        for name in ("span", "spacing", "E_deck", "t_deck", "divisions"):
            POSITIVE.require(name, getattr(self, name))
        for name, value in self.cell._asdict().items():
            (NON_NEGATIVE if name == "Gt" else POSITIVE).require(f"cell.{name}", value)
        Range(0, 60).require("skew", self.skew, "deg")
        Range(1).require("the number of girders", len(self.EI))
        POSITIVE.require("EI", min(self.EI), "kip*in**2")
        if self.cell.top >= min(self.spacing, 2 * min(self.overhangs)):
            raise InputError(
                f"cell.top = {self.cell.top:g} in does not fit under the deck; allowed: less than "
                "the spacing, and than twice the overhang"
            )
        if (stagger := self.cell.top * self.slant) >= self.span / 2:
            raise InputError(
                f"with skew = {self.skew:g} deg, one web of a tub ends {stagger:.0f} in beyond the "
                f"other, which is too much for a grillage; allowed: under {self.span / 2:g} in"
            )

    @property
    def slant(self) -> float:
        """How far the bearings move along the span for each inch across it."""
        return math.tan(math.radians(self.skew))

    @property
    def sections(self) -> tuple[float, ...]:
        """Where moment is read. Skew moves the greatest moment away from midspan."""
        return (0.4, 0.5, 0.6) if self.skew else (0.5,)

    def lines(self) -> Array:
        """Across the deck: an edge, then for each girder its two webs and the next line of deck."""
        offsets = np.array([-self.cell.top, self.cell.top, self.spacing]) / 2
        y = (self.spacing * np.arange(len(self.EI))[:, None] + offsets).ravel()
        return np.array([-self.overhangs[0], *y[:-1], y[-1] - offsets[2] + self.overhangs[1]])

    def stations(self) -> tuple[Array, Indices, Indices]:
        """Along the span: the stations, those that end each line, and those about each section."""
        ends = self.slant * self.lines()[:, None] + [0, self.span]
        starts = self.slant * self.spacing * np.arange(len(self.EI))
        cuts = starts[:, None, None] + self.span * (
            np.array(self.sections)[:, None] + [-GAUGE / 2, 0, GAUGE / 2]
        )
        ends, cuts = ends.round(2), cuts.round(2)  # so that no member is vanishingly short
        near = ([ends.min(), ends.max()] + self.span * np.array([0.03, -0.03])).round(2)
        fixed = np.unique([*ends.flat, *cuts.flat, *near])
        counts = np.ceil(np.diff(fixed) * self.divisions / self.span - 1e-3).clip(1)
        marks = np.append(0, counts.cumsum())
        x = np.interp(np.arange(marks[-1] + 1), marks, fixed)
        return x, np.searchsorted(x, ends - 1e-6), np.searchsorted(x, cuts - 1e-6)

    def surfaces(self, points: int = 121, girders: int | None = None) -> Surfaces:
        """The surfaces of the first `girders`, or of all, at `points` evenly along the span."""
        y, (x, ends, cuts), girders = self.lines(), self.stations(), girders or len(self.EI)
        station = np.arange(len(x))
        exists = (station >= ends[:, :1]) & (station <= ends[:, 1:])
        node = 3 * (exists.cumsum().reshape(exists.shape) - 1)  # its first degree of freedom
        webs = np.delete(np.arange(len(y)), np.s_[::3]).reshape(-1, 2)
        feet = node[webs[:, None, :], ends[webs].transpose(0, 2, 1)]

        springs = _Springs()
        springs.add(_BEARING, (feet.ravel(), 1))
        self._deck(springs, x, y, ends, exists, node)
        # Numbered across each station in turn, the freedoms make the matrix a narrow band.
        rank = station * len(y) + np.arange(len(y))[:, None]
        closed = self._tubs(springs, x, ends[webs], node[webs], 3 * exists.sum())
        ranks = np.append(rank[exists].repeat(3), rank[webs[:, 0]][closed])

        # By reciprocity, an effect's influence surface is the deflection under the forces that
        # measure it: a force on a bearing, or couples that bend a girder about a section.
        # The far end of a square bridge is the mirror image of the near one.
        count, feet = girders * len(self.sections), feet[:girders, : 2 if self.skew else 1].ravel()
        loads = np.zeros((len(ranks), count + len(feet)))
        loads[feet, count + np.arange(len(feet))] = _BEARING
        for column, (a, _, b) in enumerate(cuts[:girders].reshape(count, 3)):
            n = column // len(self.sections)
            couple = self.EI[n] / 2 / (x[b] - x[a])
            loads[node[webs[n], a] + 1, column], loads[node[webs[n], b] + 1, column] = (
                couple,
                -couple,
            )
        w = springs.solve(loads, ranks)

        along = np.linspace(0, self.span, points)
        at = np.interp(along[:, None] + self.slant * y, x, station).clip(*ends.T)
        before = np.minimum(at.astype(int), ends[:, 1] - 1)
        line, t = np.arange(len(y)), (at - before)[..., None]
        first, second = (w.take(node[line, before + i], axis=0) for i in (0, 1))
        found = (first + t * (second - first)).transpose(2, 0, 1)
        moments = found[:count].reshape(girders, -1, *at.shape)
        shears = found[count:].reshape(girders, -1, 2, *at.shape)
        if not self.skew:
            shears = np.hstack([shears, shears[..., ::-1, :]])
        return Surfaces(along, y, self.sections, moments, shears)

    def _deck(
        self, springs: _Springs, x: Array, y: Array, ends: Indices, exists: Any, node: Indices
    ) -> None:
        """Add the members along, across and at the ends."""
        G, t = self.E_deck / (2 + 2 * _POISSON), self.t_deck
        slab = np.array([self.E_deck * t**3 / 12, G * t * 5 / 6, G * t**3 / 6])[:, None]
        EI, GA, GJ = slab * _tributary(y, y[0], y[-1])
        strips = EI[::3].copy()
        strips[1:-1] /= 2
        left = np.maximum(self.EI - strips[1:] - strips[:-1], 0.1 * np.array(self.EI))
        for side in (1, 2):
            EI[side::3], GA[side::3] = left / 2, self.cell.GA / 2
        j, i = np.nonzero(exists[:, 1:] & exists[:, :-1])
        springs.members(node[j, i], node[j, i + 1], np.diff(x)[i], 0, EI[j], GA[j], GJ[j])

        j, i = np.nonzero(exists[1:] & exists[:-1])
        start, end = x[ends[1:, :1]], x[ends[:-1, 1:]]
        widths = _tributary(x, start, end)[j, i]
        springs.members(node[j, i], node[j + 1, i], 0, np.diff(y)[j], *slab * widths)

        # On a skew, the strips leave triangles of deck at the ends, which span along the edge.
        for edge in ends.T:
            (j,) = np.nonzero(np.diff(edge))
            dx, dy = np.diff(x[edge])[j], np.diff(y)[j]
            widths = dx * dy / np.hypot(dx, dy) / 2
            springs.members(node[j, edge[j]], node[j + 1, edge[j + 1]], dx, dy, *slab * widths)

    def _tubs(self, springs: _Springs, x: Array, ends: Indices, node: Indices, size: int) -> Any:
        """Add each bottom flange, whose sway is a new freedom. Return where each tub has one."""
        top, bottom, h, _, Gt, sway = self.cell
        station, first, last = np.arange(len(x)), ends[:, 1, :1], ends[:, 0, 1:]
        closed = (station >= first) & (station <= last)
        v = size + closed.cumsum().reshape(closed.shape) - 1
        left, right = node[:, 0], node[:, 1]
        lengths = _tributary(x, x[first], x[last])[closed]
        twist = (right[closed], h / top), (left[closed], -h / top)
        springs.add(sway * lengths, (v[closed], 1), *twist)

        n, i = np.nonzero(closed[:, 1:] & closed[:, :-1])
        length = np.diff(x)[i]
        slip = h * length / bottom / 2
        tilts = [
            (web[n, k] + 1, x * slip) for web, x in ((left, 1), (right, -1)) for k in (i, i + 1)
        ]
        springs.add(Gt * bottom / length, (v[n, i + 1], 1), (v[n, i], -1), *tilts)

        # A diaphragm lets the bottom flange move only square to the line of support.
        n, i = np.tile(np.arange(len(v)), 2), np.append(first, last)
        turns = [(web[n, i] + 1, -h * self.slant / 2) for web in (left, right)]
        springs.add(_DIAPHRAGM, (v[n, i], 1), *turns)
        return closed
