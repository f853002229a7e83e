"""Exact HL-93 envelopes and extremes, for one lane, with impact and without load factors.

Vehicles run both ways, axles that relieve an effect are neglected, and the lane lies wherever it
adds. Two trucks are tried for negative moment at every pier, and wherever else a uniform load on
all spans gives negative moment. `truck_factor` multiplies the design truck, alone or in a pair;
it does not touch the tandem, the lane or the fatigue truck.

Units, signs and stations are those of `ctlib.mechanics.beam`.
"""

from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ctlib.aashto import hl93_simple
from ctlib.aashto import live_load as live
from ctlib.aashto.hl93_cases import ROUND_OFF, Trial, load_cases
from ctlib.aashto.hl93_cases import Axle as Axle
from ctlib.aashto.hl93_cases import Extreme as Extreme
from ctlib.equation import Step
from ctlib.formatting import System, column, data_frame
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.influence import Array, Indices
from ctlib.mechanics.moving import summits
from ctlib.units import InputError


@dataclass(frozen=True, eq=False)
class Envelope:
    """The greatest and least moment (kip·in) and shear (kip) at each station, read-only."""

    x: Array
    span: Indices
    max_moment: Array
    min_moment: Array
    max_shear: Array
    min_shear: Array

    def __post_init__(self) -> None:
        for field in fields(self):
            getattr(self, field.name).setflags(write=False)

    def to_frame(self, units: System = "US") -> Any:
        """A pandas DataFrame with a row for each station. Spans are numbered from 1."""
        columns = {"span": self.span + 1} | column("x", self.x / 12, "ft", units)
        for name in ("max_moment", "min_moment", "max_shear", "min_shear"):
            unit = "kip*in" if name.endswith("moment") else "kip"
            columns |= column(name, getattr(self, name), unit, units)
        return data_frame(columns)


def _sides(beam: Beam, x: Array, span: Indices) -> tuple[Array, Indices, Indices]:
    """The stations, then the left side of each that is on a pier; and which those are."""
    piers = np.flatnonzero((span > 0) & (x == np.array(beam.supports)[span]))
    return np.append(x, x[piers]), np.append(span, span[piers] - 1), piers


def _one_span(beam: Beam, span: int) -> range:
    if isinstance(span, bool) or not isinstance(span, int | np.integer):
        raise InputError(f"span = {span!r} must be a whole number, counted from 0")
    if not 0 <= span < len(beam.spans):
        raise InputError(f"span = {span} is out of range; allowed: 0 to {len(beam.spans) - 1}")
    return range(span, span + 1)


def envelope(
    beam: Beam, stations: ArrayLike | None = None, truck_factor: float = 1.0, fatigue: bool = False
) -> Envelope:
    """The envelopes of moment and shear, under HL-93 or else the fatigue truck.

    By default the stations are 20 equal divisions of each span, so a pier stands twice, once for
    each side. Given `stations` (in) get one row each. A pier among them then stands for both its
    sides: it has the greatest and least shear of the two, and the `span` on its right.
    """
    x, span = beam.stations() if stations is None else beam.locate(stations, name="stations")
    moments = bounds(beam, "moment", stations, truck_factor, fatigue)
    return Envelope(x, span, *moments, *bounds(beam, "shear", stations, truck_factor, fatigue))


def bounds(
    beam: Beam,
    effect: Literal["moment", "shear"],
    stations: ArrayLike | None = None,
    truck_factor: float = 1.0,
    fatigue: bool = False,
) -> tuple[Array, Array]:
    """The greatest and the least of one effect, as `envelope` gives them, for half of the work."""
    live.TRUCK_FACTOR.require("truck_factor", truck_factor)
    x, span = beam.stations() if stations is None else beam.locate(stations, name="stations")
    every, sides, piers = (x, span, span[:0]) if stations is None else _sides(beam, x, span)
    both = np.repeat([1, -1], len(every)), np.tile(every, 2), np.tile(sides, 2)
    size = Trial(beam, effect, *both, truck_factor, fatigue).size.reshape(2, -1)
    size[:, piers] = np.maximum(size[:, piers], size[:, len(x) :])
    return size[0, : len(x)], 0.0 - size[1, : len(x)]


def negative_moments(beam: Beam, stations: ArrayLike, truck_factor: float = 1.0) -> list[Step]:
    """The least moment at each station, as `extreme` gives its value."""
    live.TRUCK_FACTOR.require("truck_factor", truck_factor)
    trial = Trial(beam, "moment", -1, *beam.locate(stations, name="stations"), truck_factor)
    return [trial.value(row, -1)[1] for row in range(len(trial.x))]


def extreme(
    beam: Beam,
    effect: Literal["moment", "negative_moment", "shear"],
    truck_factor: float = 1.0,
    fatigue: bool = False,
    at: float | None = None,
    span: int | None = None,
) -> Extreme:
    """The extreme of an effect at the station `at` (in), or else over one `span` or the beam.

    A negative moment is negative, and a shear is a magnitude. At a pier, `span` picks one side;
    without it both are tried. Of equal extremes, the one on the left is given.
    """
    if effect not in ("moment", "negative_moment", "shear"):
        raise InputError(
            f"effect = {effect!r} is not known; allowed: moment, negative_moment, shear"
        )
    live.TRUCK_FACTOR.require("truck_factor", truck_factor)
    spans = range(len(beam.spans)) if span is None else _one_span(beam, span)

    def sagging(x: Array, index: Indices) -> Trial:
        return Trial(beam, "moment", 1, x, index, truck_factor, fatigue)

    if at is not None:
        x, index = beam.locate([at], span, name="at")
        if span is None:
            x, index, _ = _sides(beam, x, index)
            index = np.sort(index)
    elif beam.simple and effect != "negative_moment":
        return hl93_simple.extreme(beam, effect, load_cases(beam, effect, truck_factor, fatigue))
    elif effect == "moment":
        x, index = summits(beam, spans, lambda x, index: sagging(x, index).size)
    else:
        # Under any downward load, a span's shear and its hogging are greatest at one of its ends.
        index = np.repeat(spans, 2)
        x = np.array(beam.supports)[index + np.tile([0, 1], len(spans))]

    if effect == "moment":
        return sagging(x, index).governing()
    if effect == "negative_moment":
        return Trial(beam, "moment", -1, x, index, truck_factor, fatigue).governing(-1)
    both = np.tile([1, -1], len(x)), np.repeat(x, 2), np.repeat(index, 2)
    return Trial(beam, "shear", *both, truck_factor, fatigue).governing()


def deflection(beam: Beam, span: int) -> Extreme:
    """The greatest deflection in a span, under the truck or else 25% of it with the lane.

    With the beam's EI left at 1, the value is EI times the deflection.
    """

    def trial(x: Array, index: Indices) -> Trial:
        return Trial(beam, "deflection", 1, x, index)

    spans = _one_span(beam, span)
    if beam.simple and not beam.segments:
        return hl93_simple.extreme(beam, "deflection", load_cases(beam, "deflection", 1.0, False))
    return trial(*summits(beam, spans, lambda x, index: trial(x, index).size)).governing()


def concurrent_shear(beam: Beam, moment: Extreme) -> tuple[float, float]:
    """The signed shear (kip) just left and just right of a governing moment, under its loads.

    The two differ by the axle or the reaction that stands there. Beyond an end the shear is zero.
    """
    positions, weights = np.array(moment.axles).reshape(-1, 2).T
    positions = np.where(np.abs(positions - moment.x) < ROUND_OFF, moment.x, positions)

    def shear(side: Literal["left", "right"], load_side: Literal["left", "right"]) -> float:
        span = int(np.searchsorted(beam.supports, moment.x, side=side)) - 1
        if not 0 <= span < len(beam.spans):
            return 0.0
        line = beam.influence("shear", moment.x, span)
        lane = sum(line.area(start, end)[0] for start, end in moment.lane)
        axles = line(positions, load_side)[0] @ weights
        return float(moment.axle_factor * axles + moment.lane_load * lane)

    return shear("left", "right"), shear("right", "left")
