"""What a girder must meet to be chosen by `size`, judged one part at a time and remembered."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ctlib.aashto.distribution import DEPTHS
from ctlib.design import bracing, cases, deflections
from ctlib.design.cases import Case, Group
from ctlib.design.demands import ACTIONS, Demands
from ctlib.design.space import Choice, Space
from ctlib.guide import stability
from ctlib.guide.stability_twist import HEADING as TWIST
from ctlib.note import Note
from ctlib.result import Check

_LIKELY_BRACES = (4, 8, stability.MOST_BRACES, 7, 6, 5, 3, 2, 1, 0)
_BEYOND_BRACING = 1.1
"""If the most braces leave this ratio, fewer will not do either."""


class Part(NamedTuple):
    """One group of checks, in one span of one kind of girder."""

    group: Group
    girder: int
    span: int


class Fault(NamedTuple):
    """A way in which a check is not met."""

    id: str
    rule: str = ""
    """What tells one outright failure from another: one may ask for more, and the next for less."""


def check_sag(case: Case, span: Demands) -> Iterator[Check]:
    """Dead-load sag, which limits sizing but is only a warning in a check."""
    sag, limit = deflections.camber(case.section, span), case.bridge.sizing.sag_limit
    yield Check("sag", "Sizing limit", "Dead-load sag", max(sag, 0), span.L / limit, "in")


def _stability_ratio(case: Case, braces: int) -> float:
    """In the span where it is worst."""
    girder, phi = case.bridge.girder, case.bridge.casting.phi
    found = ((span, stability.girder_buckling(girder, span.L, braces)) for span in case.spans)
    return max(span.M_casting / stability.stability_resistance(x.M_cr, phi) for span, x in found)


def _can_be_stable(case: Case, span: Demands) -> Iterator[Check]:
    """Stability of every span with the stated braces, or else with any number that is enough."""
    if span.index:
        return
    stated, ratio = case.bridge.casting.braces, math.inf
    for braces in _LIKELY_BRACES if stated is None else (stated,):
        ratio = min(ratio, _stability_ratio(case, braces))
        if ratio <= 1 or (braces == stability.MOST_BRACES and ratio > _BEYOND_BRACING):
            break
    yield Check("casting.stability", "3.2.6.3.3", "Stability at casting", ratio, 1.0)


def braces_for(case: Case) -> int | None:
    """The stated braces, or else the fewest that serve every span; None if none do."""
    stated = case.bridge.casting.braces
    return bracing.least(case.every_span) if stated is None else stated


def _twist(case: Case, span: Demands) -> Iterator[Check]:
    """Twist and spreading, with the braces that the sized bridge would have.

    A girder that buckles gets a huge ratio, or the search would take it to be free of this fault.
    """
    if bracing.twists(span):
        found = None if (n := braces_for(case)) is None else bracing.twist(span, n)
        yield found if found and not found.verdict else Check(*TWIST, 1e9, 1.0)


class Trials:
    """The girders of a space, each checked no further than it needs to be."""

    def __init__(self, space: Space) -> None:
        self.space, given = space, cases.cases(space.bridge)
        own: dict[Group, Group] = {
            cases.check_stability: _can_be_stable,
            cases.check_twist: _twist,
        }
        groups = [own.get(x, x) for x in cases.GROUPS]
        places = [(n, i) for n, case in enumerate(given) for i in range(len(case.distinct_spans))]
        self.parts = [[Part(group, *x) for x in places] for group in (check_sag, *groups)]
        """Every requirement, group by group, the quickest first."""
        self.required = {"shear.buckling", "joint.splice"}
        """The checks that may not be left open. No input would close these two."""
        self._cases: dict[Choice, list[Case] | None] = {}
        self._unmet: dict[tuple[Choice, Part], tuple[list[Check], Iterator[Check]]] = {}

    def girders(self, choice: Choice) -> list[Case] | None:
        """The load cases of a girder, or None if it cannot be built."""
        if choice not in self._cases:
            try:
                bridge = self.space.build(choice, self.space.demanding)
            except ValueError:
                self._cases[choice] = None
            else:
                self._cases[choice] = cases.cases(bridge)
        return self._cases[choice]

    def unmet(self, choice: Choice, part: Part) -> Iterator[Check]:
        """The checks of a part that do not pass. Each is made only when it is asked for."""
        if (choice, part) not in self._unmet:
            girders = self.girders(choice)
            assert girders
            case = girders[part.girder]
            checks = part.group(case, case.spans[part.span])
            self._unmet[choice, part] = [], (x for x in checks if x.status != "pass")
        made, rest = self._unmet[choice, part]
        done = 0
        while True:
            if done == len(made):
                if (check := next(rest, None)) is None:
                    return
                made.append(check)
            yield made[done]
            done += 1

    def faults(self, choice: Choice, part: Part) -> Iterator[tuple[Fault, float]]:
        """What stands in a girder's way, each with its ratio, which is infinite if it has none."""
        for check in self.unmet(choice, part):
            if check.verdict == "fail":
                reason = check.notes[0]
                rule = reason.template if isinstance(reason, Note) else reason
                yield Fault(check.id, rule), math.inf
            elif check.verdict is None and check.ratio is not None:
                yield Fault(check.id), check.ratio
            elif check.id in self.required:
                yield Fault(check.id), math.inf

    def ratio(self, choice: Choice, part: Part, fault: Fault) -> float:
        """How badly a girder has a fault; zero if it has not, or if that cannot be told."""
        if not self.girders(choice):
            return 0.0
        return next((ratio for x, ratio in self.faults(choice, part) if x == fault), 0.0)

    def worst_part(self, choice: Choice) -> Part | None:
        """The worst part of the first group that a girder does not meet, if there is one."""

        def severity(part: Part) -> float:
            return next((ratio for _, ratio in self.faults(choice, part)), 0.0)

        worst = (max(parts, key=severity) for parts in self.parts)
        return next(filter(severity, worst), None)

    def left_open(self, choice: Choice) -> list[Check]:
        """The checks that are not made for a girder that works."""
        return [x for parts in self.parts for part in parts for x in self.unmet(choice, part)]

    def regime(self, choice: Choice) -> list[Any] | None:
        """Which rules share the load among the girders. It moves by a step where they change."""
        if not (girders := self.girders(choice)):
            return None
        spans = [span for case in girders for span in case.spans]
        rules = [
            (x.barriers_shared, x.webs_differ, *(x.factor(a).in_range for a in ACTIONS))
            for x in spans
        ]
        return [choice.depth < DEPTHS.low, choice.depth > DEPTHS.high, *rules]
