"""Branch and bound over depth, carbon, face plies and core.

The search starts with no requirements. It finds the least girder, checks it, takes on the part that
the girder fails, and goes round again. So a slow check that does not govern is seldom made.

A box of choices is dropped only if it has one fault throughout. A steady check moves one way with
each choice, so it is least at a corner. Other checks may be least inside the box: a thicker core
can wrinkle sooner, the lever arm for shear first grows with carbon and then shrinks, and a deeper
girder may be more stable or less. They are judged at every depth, and followed downhill from the
best corner. No box is dropped that spans a depth at which the rules of distribution change.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from ctlib.design.space import Choice
from ctlib.design.trials import Fault, Part, Trials

Box = tuple[Sequence[Any], ...]
"""The values that each field of a `Choice` may take, in rising order."""
_Ratio = Callable[[Choice], float]

_STEADY = {
    "sag",
    "deflection",
    "flexure.bare",
    "flexure.top_flange_buckling",
    "flexure.composite",
    "joint.flexure",
    "joint.bulkhead",
    "joint.buckling",
    "joint.cracking",
    "joint.fatigue",
}
_CLEAR = 1.02
"""A steady check is not quite steady, so it must fail by this much to rule out several depths."""
_NEAR_MISS = 1.1
"""A ratio can dip twice as the core thickens, so one that comes this near tries every core."""


def _corners(box: Box) -> list[Choice]:
    """The strongest comes first."""
    ends = (dict.fromkeys([values[-1], values[0]]) for values in box)
    return list(itertools.starmap(Choice, itertools.product(*ends)))


def _with(choice: Choice, axis: int, value: Any) -> Choice:
    return Choice._make((*choice[:axis], value, *choice[axis + 1 :]))


def _other_ends(box: Box, corner: Choice) -> Iterator[Choice]:
    for axis, values in enumerate(box):
        yield _with(corner, axis, values[0] if corner[axis] == values[-1] else values[-1])


def _neighbours(box: Box, choice: Choice) -> Iterator[Choice]:
    for axis, values in enumerate(box):
        i = values.index(choice[axis])
        yield from (_with(choice, axis, x) for x in values[max(i - 1, 0) : i + 2])


def _least(ratio: _Ratio, choices: Iterable[Choice], best: Choice) -> Choice:
    """The choice with the least ratio, or the first that is free of the fault."""
    for choice in choices:
        if not ratio(best):
            break
        best = min(best, choice, key=ratio)
    return best


def _downhill(ratio: _Ratio, moves: Callable[[Choice], Iterator[Choice]], start: Choice) -> Choice:
    while (lower := _least(ratio, moves(start), start)) != start:
        start = lower
    return start


class Search:
    """Finds the least girder that has no faults."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self._order = [part for parts in trials.parts for part in parts]
        self._active: list[Part] = []

    def _throughout(self, box: Box, part: Part, fault: Fault) -> bool:
        """Whether a fault of the strongest girder in a box is one of them all."""
        ratio, corners = partial(self.trials.ratio, part=part, fault=fault), _corners(box)
        best, steady = corners[0], fault.id in _STEADY
        if ratio(best) == math.inf:  # A rule that is broken, or an input that is missing.
            best = _least(ratio, corners, best)
            if fault.id.startswith("connection.fatigue"):  # It shows no ratio to follow.
                deepest = (x for x in corners if x.depth == best.depth and x.core == best.core)
                best = _least(ratio, (_with(x, 1, n) for x in deepest for n in box[1]), best)
            if ratio(best) == math.inf:
                return True
        if steady:
            best = _downhill(ratio, partial(_other_ends, box), best)
            if ratio(best) > _CLEAR:
                return True
        if len(box[0]) > 1:
            return False
        best = _least(ratio, corners, best)
        if not steady:
            best = _downhill(ratio, partial(_neighbours, box), best)
            if ratio(best) < _NEAR_MISS:
                best = _least(ratio, (best._replace(core=x) for x in box[3]), best)
        return ratio(best) > 0

    def _hopeless(self, box: Box) -> bool:
        if not all(box):
            return True
        corners = _corners(box)
        if not self.trials.girders(corners[0]):
            return len(box[0]) == 1 and not any(map(self.trials.girders, corners))
        for corner in (corners[0], corners[-1]) * (len(box[0]) > 1):
            ends = (self.trials.regime(corner._replace(depth=box[0][i])) for i in (0, -1))
            if next(ends) != next(ends):
                return False
        return any(
            self._throughout(box, part, fault)
            for part in self._active
            for fault, _ in self.trials.faults(corners[0], part)
        )

    def _first(self, box: Box) -> Choice | None:
        """The first girder in the box that works, in order of depth, carbon, face and core."""
        if self._hopeless(box):
            return None
        axis = next((i for i, values in enumerate(box) if len(values) > 1), None)
        if axis is None:
            return _corners(box)[0]
        values, half = box[axis], len(box[axis]) // 2
        halves = ((*box[:axis], part, *box[axis + 1 :]) for part in (values[:half], values[half:]))
        return next(filter(None, map(self._first, halves)), None)

    def _least_carbon(self, box: Box) -> Choice | None:
        """A girder with the least carbon. The deeper half usually has it, so it goes first."""
        depths, carbon, *rest = box
        if len(depths) == 1 or self._hopeless(box):
            return self._first(box)
        half = len(depths) // 2
        deep = self._least_carbon((depths[half:], carbon, *rest))
        fewer = range(carbon[0], deep.carbon) if deep else carbon
        return self._least_carbon((depths[:half], fewer, *rest)) or deep

    def optimum(self, minimize: str, tick: Callable[[], None]) -> Choice | None:
        """The least girder. `tick` is called for each part that is taken on."""
        space = self.trials.space
        while True:
            box: Box = (space.depths, space.carbon, space.faces, space.cores)
            best = None
            if minimize == "carbon":
                best = self._least_carbon(box)
                box = (box[0], [best.carbon] if best else [], *box[2:])
            best = self._first(box) or best
            if best is None or (part := self.trials.worst_part(best)) is None:
                return best
            self._active = sorted([*self._active, part], key=self._order.index)
            tick()
