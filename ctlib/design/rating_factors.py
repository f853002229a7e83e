"""The rating factors of one girder in its spans and at its bearings.

Each resistance is that of the design check, turned into the moment or shear that uses it up. The
loads are added as design adds them, so a design ratio of 1 is an inventory factor of 1.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, NamedTuple

from ctlib.aashto import rating, rating_vehicles
from ctlib.aashto.distribution import Action
from ctlib.aashto.rating_vehicles import Design, Train
from ctlib.design.bearings import Support, overhang_uplift, support_name
from ctlib.design.cases import Case, of_worse_web
from ctlib.design.demands import Demands, crowd_area
from ctlib.equation import Equation, Step
from ctlib.guide import flexure, shear, uplift
from ctlib.guide.buckling import web_buckling
from ctlib.guide.connection import check_connection
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.roots import root
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.units import InputError

Level = Literal["inventory", "operating", "legal", "emergency", "permit"]
MOST = 999.0
"""The rating factor of a part that the vehicle hardly loads, or does not load at all."""
SMALL, HUGE = 1e-3, 1e9
"""Moments or shears that every part carries, and that none does."""
_EQUATIONS: dict[Action, tuple[Equation[...], Equation[...]]] = {
    "moment": (rating.moment_rating, rating.moment_rating_with_crowd),
    "shear": (rating.shear_rating, rating.shear_rating_with_crowd),
}


@dataclass(frozen=True)
class Load:
    """A vehicle at one level of rating."""

    name: str
    level: Level
    gamma_LL: float
    lane: Train | Design
    weight: float | None = None
    """The gross weight (kip) that a sign or a permit would state."""
    one_lane: bool = False


@dataclass(frozen=True)
class Rated:
    """The rating factor of one vehicle, for one check of one girder, where it is least."""

    load: Load
    check: Check
    """The design check that gave the resistance. Its demand and notes are those of a trial."""
    rf: float
    """From 0, where there is nothing left for traffic, to 999."""
    place: str
    working: Step | None = None
    """The rating equation, unless the factor was found by trial or there is no resistance."""
    girder: str = ""


class Demand(NamedTuple):
    """The parts of one effect at one place, for one way of loading the deck."""

    place: str
    permanent: float
    """Factored."""
    g: float
    lane: float
    crowd: float

    def total(self, gamma_LL: float, rf: float) -> float:
        """The factored effect, with the vehicle multiplied by `rf`."""
        return self.permanent + gamma_LL * (self.crowd + rf * self.g * self.lane)


class Resistance(NamedTuple):
    """The factored moment or shear that a check allows."""

    check: Check
    value: float
    action: Action
    reduced: bool = False
    """Whether `value` already has the condition factor in it."""


def resistance(action: Action, check: Callable[[float], Check]) -> Resistance:
    """From a check whose ratio is in proportion to the effect.

    One that cannot be made in full may still fail a huge effect, which bounds its resistance.
    """
    trial = check(effect := SMALL)
    if trial.status == "fail" and trial.verdict:
        return Resistance(trial, 0.0, action)
    known = check(effect := HUGE) if trial.verdict else trial
    if known.status == "not-checked" or known.capacity is None or not known.demand:
        return Resistance(trial, HUGE, action)
    value = known.capacity if known.demand == effect else effect * known.capacity / known.demand
    return Resistance(trial, value, action)


def least(case: Case, load: Load, limit: Resistance, demands: Iterable[Demand]) -> Rated:
    """The least rating factor under some demands."""
    options, gamma = case.bridge.rating, load.gamma_LL
    phi = 1.0 if limit.reduced else options.phi_c
    if limit.action == "moment":
        phi = rating.condition_and_system(phi, options.system_factor)
    alone, with_crowd = _EQUATIONS[limit.action]

    def rated(x: Demand) -> Rated:
        if limit.check.verdict == "fail":
            return Rated(load, limit.check, 0.0, x.place)
        if x.g * x.lane < 1e-9:
            carried = x.total(gamma, 0) <= phi * limit.value
            return Rated(load, limit.check, MOST * carried, x.place)
        parts = phi, limit.value, x.permanent, gamma, x.g, x.lane
        step = with_crowd(*parts, x.crowd) if x.crowd else alone(*parts)
        return Rated(load, limit.check, bounded(step), x.place, step)

    return min(map(rated, demands), key=lambda x: x.rf)


def bounded(rf: float) -> float:
    """A rating factor within its range, and without the round-off that would make 1 fall short."""
    return min(max(0.0, round(float(rf), 11)), MOST)


def shares(span: Demands, action: Action, load: Load) -> list[tuple[float, float]]:
    """For each way of loading the deck, the vehicle's distribution factor and the crowd's load."""
    return [
        (span.factor(action, load.one_lane, x.layout).value, span.crowd(x)) for x in span.traffic
    ]


def span_demands(span: Demands, action: Action, load: Load) -> list[Demand]:
    """The greatest sagging moment or shear in a span."""
    beam, n = span.beam, span.index
    if action == "moment":
        lane, x = rating_vehicles.sagging(beam, load.lane, n)
        words = "{x} into the span" if beam.simple else "{x} into span {n}"
        place: str = Note("place", words, x=Amount((x - beam.supports[n]) / 12, "ft", 3), n=n + 1)
    else:
        left, right = rating_vehicles.end_shears(beam, load.lane)[n]
        lane, end = max(left, right), support_name(beam, n + (right > left * (1 + 1e-9)))
        place = "the supports" if beam.simple else f"span {n + 1} at {end}"
    permanent = span.factored(action, 0.0)
    return [
        Demand(place, permanent, g, lane, w and w * crowd_area(beam, action, n))
        for g, w in shares(span, action, load)
    ]


def _staged(case: Case, span: Demands) -> Resistance:
    """The whole shear at which the webs fail, with the bare girder's part held as it is."""
    phi_c = case.bridge.rating.phi_c
    check = partial(shear.check_staged_shear, case.section, span.V_bare)

    def excess(V_C: float) -> float:
        return (check(V_C).ratio or 0) - phi_c

    V_C = root(excess, SMALL, 1e5) if excess(SMALL) < 0 else 0.0
    return Resistance(check(SMALL), span.V_bare + V_C, "shear", reduced=True)


def _shear_resistances(case: Case) -> Iterator[Resistance]:
    bridge, section = case.bridge, case.section
    yield resistance("shear", partial(shear.check_shear, section))
    try:
        N_cr = web_buckling(bridge.girder).N_cr
    except InputError:
        pass  # The design check says that it could not be made, and the rating repeats that.
    else:
        yield resistance("shear", lambda V: shear.check_buckling(bridge.girder, V, N_cr))
    connect = partial(check_connection, section, bridge.connection, haunch=bridge.loads.haunch)
    yield resistance("shear", lambda V: connect(V, 0.0)[0])


def in_spans(case: Case, loads: Iterable[Load]) -> Iterator[Rated]:
    """Flexure, web strength, web buckling and the connection, in each span."""
    loads, webs = tuple(loads), list(_shear_resistances(case))
    phi_c = case.bridge.rating.phi_c
    for span in case.spans:
        bending = resistance("moment", partial(flexure.check_flexure, case.section, span.M_DC))
        staged = _staged(case, span)
        limits = [webs[0], *[staged] * (staged.value < phi_c * webs[0].value), *webs[1:]]
        # As in design, shear is the worse of a prismatic beam and one with the joints' infill.
        beams = [span, *([replace(span, beam=case.joints.beam)] if case.joints else [])]
        worse = [x.worse for x in beams if x.worse]
        for load in loads:
            yield least(case, load, bending, span_demands(span, "moment", load))
            shears = [x for each in beams for x in span_demands(each, "shear", load)]
            yield from (least(case, load, limit, shears) for limit in limits)
            shears = [x for web in worse for x in span_demands(web, "shear", load)]
            for limit in (x for x in limits if shears and not x.check.verdict):
                yield least(case, load, limit._replace(check=of_worse_web(limit.check)), shears)


def _lifting(case: Case, beam: Beam, found: list[Support], loads: list[Load]) -> Iterator[Rated]:
    first, phi_c = case.spans[0], case.bridge.rating.phi_c
    net, adding = (x.tolist() for x in beam.reactions.net_and_adding())
    ways = [(overhang_uplift(first, x.layout), first.crowd(x, True)) for x in first.traffic]
    if beam.simple and not any(map(any, ways)) and not case.bridge.bearings.hold_down:
        return
    for load in loads:
        across = list(zip(*(shares(span, "shear", load) for span in case.spans), strict=True))
        for n, (down, up) in enumerate(rating_vehicles.reactions(beam, load.lane)):
            bearing = replace(found[n].bearing, U_LL=0.0)
            check = uplift.check_uplift(bearing, phi_c * case.bridge.bearings.hold_down)
            demands = [
                Demand(
                    found[n].name,
                    bearing.lifting,
                    1.0,
                    uplift.traffic_uplift(g, up, g_up, down),
                    w * max(0.0, adding[n] - net[n]) + w_up * adding[n],
                )
                for (g, w), (g_up, w_up) in zip(map(max, across), ways, strict=True)
            ]
            yield least(case, load, Resistance(check, check.capacity or 0, "shear", True), demands)


def at_bearings(case: Case, loads: Iterable[Load]) -> Iterator[Rated]:
    """Uplift, wherever traffic can lift the girder."""
    loads = list(loads)
    yield from _lifting(case, case.beam, case.supports, loads)
    if case.joints:
        yield from _lifting(case, case.joints.beam, case.stiffened_supports, loads)
