"""The greatest effects in a simple span of one stiffness, whose influence lines have closed forms.

This is the calculation that is done by hand. It gives what `hl93_cases` would, much sooner.
"""

from itertools import accumulate
from typing import Any

import numpy as np

from ctlib.aashto import live_load as live
from ctlib.aashto.hl93_cases import Axle, Extreme, LoadCase
from ctlib.mechanics.beam import Beam, Effect
from ctlib.mechanics.influence import Array
from ctlib.mechanics.moving import first_greatest, simple_summits

_GRID = np.linspace(-1, 1, 17)


def ordinates(effect: Effect, L: float, x: Any, at: Any) -> Any:
    """Of the influence line at `x`. A shear is at the left support; a deflection is times EI."""
    on = (at >= 0) & (at <= L)
    if effect == "shear":
        return on * (1 - at / L)
    left, right = np.minimum(x, at), L - np.maximum(x, at)
    moment = on * left * right / L
    return moment if effect == "moment" else moment * (L**2 - left**2 - right**2) / 6


def area(effect: Effect, L: float, x: Any) -> Any:
    """Under that line."""
    if effect == "shear":
        return L / 2 + 0 * x
    moment = x * (L - x) / 2
    return moment if effect == "moment" else moment * (L**2 + x * (L - x)) / 12


def _worst(beam: Beam, effect: Effect, case: LoadCase) -> Extreme:
    L, weights = beam.length, np.array(case.vehicle.weights)
    behind = np.array([0.0, *accumulate(case.vehicle.spacings)])
    axle, lane = (case.equation.raw(*case.arguments(*each)) for each in [(1, 0), (0, live.LANE)])

    def best(stations: Array, places: Array) -> tuple[float, Array]:
        """The worst of some stations, and of the axles' places: as [station, layout, axle]."""
        x = stations[:, None]
        totals = axle * ordinates(effect, L, x[..., None], places) @ weights
        totals += lane * area(effect, L, x)
        i, j = divmod(int(first_greatest(totals.ravel())), places.shape[1])
        return float(stations[i]), places[i % len(places), j]

    if effect == "deflection":
        # No axle need stand on the station, so a grid of both closes in on the summit.
        x, at, along, reach = L / 2, behind + (L - behind[-1]) / 2, 0.08 * L, behind[-1] / 2 + 24
        for zoom in (1, 6, 36, 216):
            x, at = best(x + along / zoom * _GRID, at + reach / zoom * _GRID[None, :, None])
        x, at = (x, at) if x <= L / 2 else (L - x, L - at)
    else:
        summits = simple_summits(L, case.vehicle, lane / axle) if effect == "moment" else {0.0}
        stations, one_way = np.array(sorted(summits)), behind - behind[:, None]
        x, at = best(stations, stations[:, None, None] + np.vstack([one_way, -one_way]))

    scale = 1 / beam.EI if effect == "deflection" else 1.0
    each = scale * ordinates(effect, L, x, at)
    parts = float(each @ weights), scale * live.LANE * area(effect, L, x)
    adds = each > 1e-7 * each.max()
    axles = sorted(map(Axle, at[adds].tolist(), weights[adds].tolist()))
    value, loaded = case.equation(*case.arguments(*parts)), ((0.0, L),) * case.with_lane
    return Extreme(value, x, 0, case.name, tuple(axles), loaded, axle, lane)


def extreme(beam: Beam, effect: Effect, cases: list[LoadCase]) -> Extreme:
    """The worst of some load cases, in the left half of the span."""
    return max((_worst(beam, effect, case) for case in cases), key=lambda x: x.value)
