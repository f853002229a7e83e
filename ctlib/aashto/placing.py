"""Trucks placed in their lanes on influence surfaces (AASHTO LRFD, 3.6.1.3 and 4.6.3).

A factor is a girder's greatest effect over that of one lane on a lone beam. Each truck takes its
own worst place along the span, and stands square to the traffic however the supports are skewed.
"""

import math
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from ctlib.aashto.factors import IMPACT, LANE_WIDTH, multiple_presence
from ctlib.aashto.layout import Layout
from ctlib.aashto.lever import CLEARANCE, GAUGE
from ctlib.aashto.live_load import FATIGUE_TRUCK, LANE, TANDEM, TRUCK
from ctlib.mechanics.grillage import Surfaces
from ctlib.mechanics.influence import Array

HALF_GAUGE, LOADED_WIDTH = GAUGE / 2, GAUGE + 2 * CLEARANCE
"""From a truck's centreline to a wheel line, and the width that a truck or a lane load takes up."""
_STEPS = 48
"""Trucks are moved across the deck by a lane's width over this."""
_VEHICLES = TRUCK, TANDEM, FATIGUE_TRUCK
_WHEELS = np.array([[*x.weights, 0][:3] for x in _VEHICLES]) / 2
_BEHIND = np.array([[0, *x.spacings, 0][:3] for x in _VEHICLES]).cumsum(axis=1)
"""The wheels of each vehicle, and how far each is behind the first. A tandem has an empty third."""


class Shares(NamedTuple):
    """The lanes that each girder takes, without multiple presence."""

    lanes: Array
    """By the number of loaded lanes, from one, and by girder."""
    fatigue: Array
    """By girder, from one truck alone."""

    @property
    def factors(self) -> Array:
        """By girder: the greatest share, with multiple presence."""
        presence = [[multiple_presence(n + 1)] for n in range(len(self.lanes))]
        return np.asarray((self.lanes * presence).max(axis=0))


@lru_cache(maxsize=16)
def _wheel_lines(
    L: float, points: int, stagger: float, sections: tuple[float, ...], clear: float = 0.0
) -> Array:
    """Loads on the points: by wheel line, vehicle and position.

    With `sections`, the second axle stands at or near them. With none, the last stands at `clear`
    from the first support or some way beyond, and any wheel that is nearer is left out.
    """
    if sections:
        places = {L * x + side * stagger for x in sections for side in (-1, 1)}
        places |= {L * x / 20 for x in range(6, 15)}
        ways = [_BEHIND - _BEHIND[:, 1:2], _BEHIND[:, 1:2] - _BEHIND]
    else:
        beyond = [clear, *(L * x for x in (0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6) if L * x > clear)]
        places, ways = {clear - stagger, *(stagger + x for x in beyond)}, [_BEHIND[:, 2:] - _BEHIND]
    axles = np.hstack([way[:, None] + np.array([*places])[:, None] for way in ways])
    at = np.array([axles + stagger, axles - stagger]) * ((points - 1) / L)
    loads = _WHEELS[:, None] * ((at > clear / L * (points - 1) - 1e-9) & (at < points - 1 + 1e-9))
    before = at.astype(int).clip(0, points - 2)
    after, rows = loads * (at - before), at.size // 3
    index = before.reshape(rows, 3) + points * np.arange(rows)[:, None]
    found = np.bincount(np.append(index, index + 1), np.append(loads - after, after), rows * points)
    return np.asarray(found, float).reshape(2, 3, -1, points)


def _loadings(vehicles: Array, lane: Array) -> Array:
    """The effects of the design truck alone, of HL-93 whole, and of the fatigue truck."""
    truck, tandem, fatigue = vehicles
    return np.array([truck, (1 + IMPACT) * np.maximum(truck, tandem) + LANE * lane, fatigue])


class Roadway:
    """The places across a deck where a truck may stand, and the lanes that hold them."""

    def __init__(self, surfaces: Surfaces, layout: Layout) -> None:
        self.surfaces, self.layout = surfaces, layout
        width = min(LANE_WIDTH, layout.roadway / layout.lanes)
        step, margin = width / _STEPS, min(LOADED_WIDTH, width) / 2
        self._play = int((width - 2 * margin) / step + 1e-9)
        count = int((layout.roadway - width) / step + 1e-9) + self._play + 1
        self.centres = margin - layout.barrier_offset + step * np.arange(count)
        """Of a truck, from the centreline of the left girder."""
        strip = (np.arange(5) - 2) * margin / 2.5
        offsets = np.array([-HALF_GAUGE, HALF_GAUGE, *strip])
        weights = surfaces.across((self.centres + offsets[:, None]).ravel())
        weights = weights.reshape(-1, count, len(surfaces.y))
        self._wheels, self._strip = weights[:2].swapaxes(1, 2), weights[2:].mean(axis=0).T
        self._stagger = HALF_GAUGE * math.tan(math.radians(layout.skew))
        self._lengths = np.full(len(surfaces.x), surfaces.x[1])
        self._lengths[[0, -1]] /= 2

    def _lone(self, lines: Array, sections: tuple[float, ...]) -> Array:
        """By loading, the greatest effect of one lane on a lone beam with these influence lines."""
        loads = _wheel_lines(self.layout.span, lines.shape[1], 0.0, sections, 0.0)
        beam = 2 * (loads[0] @ lines.T).max(axis=(1, 2))
        return _loadings(beam, (lines @ self._lengths).max())[:, None, None, None]

    def _effects(
        self, surfaces: Array, sections: tuple[float, ...] = (), hand: int = 1, clear: float = 0.0
    ) -> Array:
        """By loading, girder, surface and place across the deck, the effect of one lane."""
        points, lines = surfaces.shape[2:]
        loads = _wheel_lines(self.layout.span, points, self._stagger, sections, clear)[::hand]
        # Position comes first, since the greatest is found most quickly over that axis.
        side_by_side = surfaces.transpose(2, 0, 1, 3).reshape(points, -1)
        along = loads.swapaxes(1, 2).reshape(-1, points) @ side_by_side
        across = np.hstack([*along.reshape(2, -1, lines)]) @ self._wheels.reshape(2 * lines, -1)
        vehicles = across.reshape(loads.shape[2], 3, *surfaces.shape[:2], -1).max(axis=0)
        return _loadings(vehicles, self._lengths @ np.maximum(surfaces, 0) @ self._strip)

    def moment(self) -> Array:
        """One lane's share of moment: by loading, girder, section and place across the deck."""
        found, sections = self.surfaces.moments, self.surfaces.sections
        return self._effects(found, sections) / self._lone(self.surfaces.lone(), sections)

    @cached_property
    def _lone_shear(self) -> Array:
        return self._lone(np.array([1 - self.surfaces.x / self.layout.span]), ())

    def shear(self, webs: bool = False, lifting: bool = False) -> Array:
        """The same for shear at each end: of the girder, twice that of each web, or uplift.

        A wheel within a girder's depth of a support bears on the end of the web beneath it, and is
        left out of that web's shear. It still counts in the shear of the whole girder.
        """
        # The two ends of a square bridge are alike.
        found = self.surfaces.shears[:, : 2 if self.layout.skew else 1]
        found = (2 * found if webs else found[:, :, :1] + found[:, :, 1:]) * (-1 if lifting else 1)
        clear = webs * min(self.layout.depth, self.layout.span / 10)
        ends = [
            self._effects(found[:, end, :, ::hand], (), hand, clear)
            for end, hand in zip(range(found.shape[1]), (1, -1), strict=False)
        ]
        return np.asarray(np.concatenate(ends, axis=2) / self._lone_shear)

    def worst(self, effects: Array) -> Shares:
        """The greatest shares from `moment` or `shear`, with lanes that do not overlap."""
        count = effects.shape[-1] - self._play
        total = lane = reduce(
            np.maximum, (effects[:2, ..., i : i + count] for i in range(self._play + 1))
        )
        found = [lane.max(axis=(0, 2, 3))]
        for n in range(1, self.layout.lanes):
            # The best that n lanes can do to the left of each place of one more.
            total = lane[..., n * _STEPS :] + np.maximum.accumulate(total, axis=-1)[..., :-_STEPS]
            found.append(total.max(axis=(0, 2, 3)))
        return Shares(np.maximum(found, 0), effects[::2].max(axis=(0, 2, 3), initial=0))
