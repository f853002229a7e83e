"""The worst position of a vehicle on an influence line, found without stepping.

As a vehicle moves, its effect is a piecewise cubic in its position, with a break wherever an axle
meets a break of the line. The greatest value is at one of those breaks or at the crest of a piece.
"""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, combinations, pairwise
from typing import Any

import numpy as np

from ctlib.mechanics.beam import Beam
from ctlib.mechanics.influence import Array, Indices, Lines, crest, evaluate

_BOTH_WAYS = np.array([[1.0], [-1.0]])
_FEW_BREAKS = 50
"""With no more than these in all, the cost is in numpy's calls, so vehicles share them."""


@dataclass(frozen=True)
class Vehicle:
    """Axle weights in kip from the front, and the spacings between them in inches."""

    weights: tuple[float, ...]
    spacings: tuple[float, ...]
    variable: tuple[int, float] | None = None
    """The index of one spacing that may grow, and the most it may be, which may be infinite."""


_Peaks = dict[Vehicle, tuple[Array, Array]]


def first_greatest(values: Array) -> Indices:
    """The index of the greatest along the last axis. Of ties it is the first, on any machine."""
    top = values.max(axis=-1, keepdims=True)
    return np.asarray((values >= top - 1e-12 * np.abs(top)).argmax(axis=-1))


def _peaks(lines: Lines, offsets: Array, weights: Array) -> tuple[Array, Array]:
    """Positions and effects, as [line, layout, candidate], that include every local maximum.

    `offsets` and `weights` hold rigid layouts of the axles, as [layout, axle].
    """
    count, breaks = lines.breaks.shape
    meetings = (lines.breaks[:, None, None, :] - offsets[:, :, None]).reshape(
        count, len(offsets), -1
    )
    axle = meetings.argsort(axis=2, kind="stable") // breaks
    meetings.sort(axis=2)
    position, each = meetings, np.arange(offsets.shape[1])[:, None, None, None]

    # The piece under each axle, as [origin or power, axle, line, layout, meeting].
    row = (breaks + 1) * np.arange(count)[:, None, None]
    under = lines.table.take((axle == each).cumsum(axis=3) + row, axis=1)
    along = position + offsets.T[:, None, :, None] - under[0]
    c = under[1:]
    c *= weights.T[:, None, :, None]
    for low in range(len(c) - 1):  # as `shift`, in place
        for power in range(len(c) - 2, low - 1, -1):
            c[power] += c[power + 1] * along
    total = c.sum(axis=1)

    pieces, widths = total[..., :-1], position[..., 1:] - position[..., :-1]
    effect = total[0].copy()
    effect[..., 1:] = np.maximum(effect[..., 1:], evaluate(pieces, widths))
    if len(total) == 2:
        return position, effect
    t = crest(pieces, widths)
    return (
        np.concatenate([position, position[..., :-1] + t], axis=2),
        np.concatenate([effect, evaluate(pieces, t)], axis=2),
    )


@lru_cache(maxsize=256)
def _layouts(groups: tuple[Vehicle, ...]) -> tuple[Array, Array]:
    """The offsets and weights of rigid groups, both ways. Weightless axles fill short ones."""
    most = max(len(x.weights) for x in groups)
    gaps = [(0.0, *x.spacings, *[0.0] * (most - len(x.weights))) for x in groups]
    weights = [(*x.weights, *[0.0] * (most - len(x.weights))) for x in groups]
    offsets = _BOTH_WAYS * np.cumsum(gaps, axis=1)[:, None]
    return offsets.reshape(-1, most), np.repeat(weights, 2, axis=0)


@lru_cache(maxsize=256)
def _groups(vehicle: Vehicle) -> tuple[tuple[Vehicle, ...], tuple[Vehicle, ...]]:
    """A vehicle with its variable spacing at each limit; and the axles before and after it."""
    weights, spacings = vehicle.weights, vehicle.spacings
    if vehicle.variable is None:
        return (vehicle,), ()
    i, most = vehicle.variable
    rigid = [spacings] + [(*spacings[:i], most, *spacings[i + 1 :])] * math.isfinite(most)
    parts = Vehicle(weights[: i + 1], spacings[:i]), Vehicle(weights[i + 1 :], spacings[i + 1 :])
    return tuple(Vehicle(weights, x) for x in rigid), parts


def _rigid(groups: tuple[Vehicle, ...], peaks: _Peaks) -> tuple[Array, Array]:
    position, effect = peaks[groups[0]]
    if len(groups) > 1:
        position, effect = (np.concatenate([peaks[x][i] for x in groups], axis=1) for i in (0, 1))
    rows = np.arange(len(effect))
    layout, n = np.divmod(first_greatest(effect.reshape(len(rows), -1)), effect.shape[2])
    return effect[rows, layout, n], position[rows, layout, n, None] + _layouts(groups)[0][layout]


def _parted(vehicle: Vehicle, peaks: _Peaks) -> tuple[Array, Array]:
    """The best that the two parts of a vehicle do, each on a peak of its own."""
    assert vehicle.variable
    (index, most), (rigid, parts) = vehicle.variable, _groups(vehicle)
    (front, front_effect), (rear, rear_effect) = (peaks[x] for x in parts)
    offsets, rows = _layouts(rigid[:1])[0], np.arange(len(front))
    rear = rear - offsets[:, index + 1, None]
    growth = (_BOTH_WAYS * rear)[:, :, None, :] - (_BOTH_WAYS * front)[..., None]
    effect = (front_effect[..., None] + rear_effect[:, :, None, :]) * (
        (growth >= 0) & (growth <= most - vehicle.spacings[index])
    )
    way, i, j = np.unravel_index(first_greatest(effect.reshape(len(rows), -1)), effect.shape[1:])
    in_front = np.arange(len(vehicle.weights)) <= index
    origins = np.where(in_front, front[rows, way, i, None], rear[rows, way, j, None])
    return effect[rows, way, i, j], origins + offsets[way]


def worst_of(lines: Lines, vehicles: Sequence[Vehicle]) -> list[tuple[Array, Array]]:
    """`worst` for several vehicles, which is quicker than for each in turn."""
    few = lines.breaks.size <= _FEW_BREAKS
    if not few and any(x.variable for x in vehicles) and lines.have_one_hump():
        vehicles = [_groups(x)[0][0] for x in vehicles]  # The shortest is then the worst.
    batches: dict[int, list[Vehicle]] = {}
    for group in dict.fromkeys(
        x for vehicle in vehicles for kind in _groups(vehicle) for x in kind
    ):
        batches.setdefault(max(len(group.weights), 3 * few), []).append(group)
    peaks: _Peaks = {}
    for batch in batches.values():
        position, effect = _peaks(lines, *_layouts(tuple(batch)))
        for i, group in enumerate(batch):
            peaks[group] = position[:, 2 * i : 2 * i + 2], effect[:, 2 * i : 2 * i + 2]

    def placed(vehicle: Vehicle) -> tuple[Array, Array]:
        effect, axles = _rigid(_groups(vehicle)[0], peaks)
        if vehicle.variable is None:
            return effect, axles
        # A variable spacing is at one of its limits, or else the two parts do not feel each other.
        other, apart = _parted(vehicle, peaks)
        better = other > effect * (1 + 1e-12) + 1e-300
        return np.where(better, other, effect), np.where(better[:, None], apart, axles)

    return [placed(vehicle) for vehicle in vehicles]


def worst(lines: Lines, vehicle: Vehicle) -> tuple[Array, Array]:
    """The greatest effect on each line, and the positions of the axles, as [line, axle].

    The vehicle runs both ways. Pass `lines.positive()` to neglect the axles that relieve.
    """
    return worst_of(lines, [vehicle])[0]


def simple_summits(span: float, vehicle: Vehicle, lane: float) -> set[float]:
    """Stations in the left half of a simple span, of which one has the greatest moment.

    With one axle on the station, the moment is a parabola for each set of axles that may be on
    the span. `lane` is a uniform load (kip/in) that goes with the vehicle.
    """
    at, found = [0.0, *accumulate(vehicle.spacings)], set()
    for first, last in combinations(range(len(at) + 1), 2):
        weights, places = vehicle.weights[first:last], at[first:last]
        total, moment = sum(weights), sum(map(operator.mul, weights, places))
        found |= {span / 2 - abs(moment - total * x) / (2 * total + lane * span) for x in places}
    return {x for x in found if x > 0}


def _divided(start: Any, end: Any, parts: int) -> Array:
    share = np.arange(parts + 1) / parts
    return np.asarray(start * (1 - share) + end * share)


def summits(
    beam: Beam, spans: range, envelope: Callable[[Array, Indices], Array]
) -> tuple[Array, Indices]:
    """A few stations, from the left, of which one has the greatest value of an envelope.

    An envelope of sagging moment or deflection has several humps, but none is sharp: between
    stations h apart it rises by less than 8 (h/L)² of its peak. So only intervals that start that
    close to the top are divided again, and a parabola then finds the summit of each.
    """
    coarse, fine = 32, 12
    supports, nodes = beam.supports, beam.nodes
    grids = [
        np.array(sorted({*_divided(a, b, coarse).tolist(), *(x for x in nodes if a < x < b)}))
        for a, b in pairwise(supports[spans.start : spans.stop + 1])
    ]
    x, span = np.concatenate(grids), np.repeat(spans, [len(grid) for grid in grids])
    values = envelope(x, span)
    high = np.maximum(values[:-1], values[1:]) >= values.max() * (1 - 8 / coarse**2)
    kept = np.flatnonzero(high & (span[:-1] == span[1:]))

    x, span = _divided(x[kept, None], x[kept + 1, None], fine), span[kept]
    values = envelope(x.ravel(), np.repeat(span, fine + 1)).reshape(x.shape)
    rows = np.flatnonzero(values.max(axis=1) >= values.max() * (1 - 8 / (coarse * fine) ** 2))
    return _vertices(x[rows], values[rows], span[rows])


def _vertices(x: Array, values: Array, span: Indices) -> tuple[Array, Indices]:
    """For each row of evenly spaced stations: the summit of a parabola, and the highest station."""
    rows, top = np.arange(len(x)), first_greatest(values)
    middle = np.clip(top, 1, x.shape[1] - 2)
    before, at, after = (values[rows, middle + n] for n in (-1, 0, 1))
    bend = 2 * at - before - after
    move = np.divide(after - before, 2 * bend, out=np.zeros_like(bend), where=bend > 0)
    vertex = x[rows, middle] + np.clip(move, -1, 1) * (x[:, 1] - x[:, 0])
    return np.column_stack([vertex, x[rows, top]]).ravel(), np.repeat(span, 2)
