"""The rating factors of one girder's joints, for each check of strength that traffic drives."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from ctlib.aashto import factors, rating, rating_vehicles
from ctlib.aashto.distribution import Action
from ctlib.aashto.rating_vehicles import Design
from ctlib.continuity import bulkhead, deck_bars, pier, splice, webs
from ctlib.continuity.description import Continuity
from ctlib.continuity.joint_checks import SAGGING
from ctlib.design.bearings import support_name
from ctlib.design.cases import Case
from ctlib.design.demands import crowd_in_lanes
from ctlib.design.rating_factors import (
    MOST,
    SMALL,
    Demand,
    Load,
    Rated,
    Resistance,
    bounded,
    least,
    resistance,
    shares,
    span_demands,
)
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.roots import root
from ctlib.result import Check


def _demands(
    case: Case, beam: Beam, load: Load, action: Action, rows: Iterable[tuple[float, ...]]
) -> Iterator[Demand]:
    """From rows of the station, the effect of a unit uniform load, of the vehicle, and of HL-93.

    As in design, a crowd counts as the lanes of HL-93 that it is worth at the worst support.
    """
    first = case.spans[0]
    ways = [max(x) for x in zip(*(shares(span, action, load) for span in case.spans), strict=True)]
    heavy, light = factors.permanent(first.w_barrier, first.w_surface)
    for x, unit, lane, design in rows:
        n = min(range(len(beam.supports)), key=lambda n: abs(beam.supports[n] - x))
        place = "the bulkhead beside " * (beam.supports[n] != x) + support_name(beam, n)
        for g, w in ways:
            lanes = w and w * crowd_in_lanes(case.beam, action)
            permanent = max(heavy * unit, light * unit)
            yield Demand(place, permanent, max(g, 0.01 - lanes), lane, lanes * design)


def _moments(
    case: Case, beam: Beam, load: Load, stations: tuple[float, ...], hogging: bool = True
) -> list[Demand]:
    unit = beam.influence("moment", stations).areas().sum(axis=1) * (-1 if hogging else 1)
    lanes = load.lane, Design(case.bridge.loads.truck_factor)
    effects = (rating_vehicles.moments(beam, lane, stations, hogging) for lane in lanes)
    rows = zip(stations, unit.tolist(), *effects, strict=True)
    return list(_demands(case, beam, load, "moment", rows))


def _shears(case: Case, beam: Beam, load: Load) -> list[Demand]:
    x, span = beam.stations(1)
    unit = abs(beam.lines("shear", x, span).areas().sum(axis=1))
    lanes = load.lane, Design(case.bridge.loads.truck_factor)
    effects = [[V for ends in rating_vehicles.end_shears(beam, y) for V in ends] for y in lanes]
    rows = [
        (
            joint,
            *(float(max(each[i] for i in (x == joint).nonzero()[0])) for each in (unit, *effects)),
        )
        for joint in splice.joint_positions(beam)
    ]
    return list(_demands(case, beam, load, "shear", rows))


def _splice(design: Check, joint: Continuity, M_u: float) -> Check:
    """The design check, with its length in proportion to the moment."""
    if joint.splice_length is None:
        reason = "A rating needs the length of infill as built: give continuity.splice_length."
        return Check.not_checked(design.id, design.article, design.title, reason)
    given = {**getattr(design.demand, "inputs", {}), "M_u": M_u}
    return replace(design, demand=splice.splice_length(**given), verdict=None)


def _infill(case: Case, joint: Continuity) -> Resistance:
    check = partial(pier.check_infill_shear, case.section, joint.deck_bars, joint.stirrups)
    found = resistance("shear", check)
    if found.check.verdict is None and check(found.value).verdict:
        # From half of the crushing shear upwards, the stirrups must be closer than these are.
        V_max = getattr(found.value, "inputs", {})["V_max"]
        return found._replace(
            value=pier.greatest_shear_resistance(pier.PHI_CONCRETE_SHEAR, V_max) / 2
        )
    return found


def _tension(
    case: Case, joint: Continuity, length: float, load: Load, effects: list[list[Demand]]
) -> Rated:
    """The bars under moment and shear together. It is not linear, so it is found by trial."""
    options = case.bridge.rating
    phi = rating.condition_and_system(options.phi_c, options.system_factor)

    def check(rf: float) -> Check:
        M_0, M_b, V = (max(0.0, *(x.total(load.gamma_LL, rf) for x in each)) for each in effects)
        bars = joint.deck_bars, joint.stirrups
        return deck_bars.check_tension(case.section, *bars, (M_0, M_b), length, V)

    def excess(rf: float) -> float:
        return (check(rf).ratio or 0) - phi

    rf = 0.0 if excess(0) >= 0 else MOST if excess(MOST) <= 0 else root(excess, 0, MOST)
    place = max(effects[0], key=lambda x: x.total(load.gamma_LL, rf)).place
    return Rated(load, check(rf), bounded(rf), place)


def _sagging(case: Case, joint: Continuity, load: Load, demands: list[Demand]) -> Iterator[Rated]:
    if (M_r := joint.sagging_resistance) is not None:
        limit = Resistance(Check(*SAGGING, SMALL, M_r, "kip*in"), M_r, "moment")
        yield least(case, load, limit, demands)
    elif any(x.total(load.gamma_LL, 1) > 1e-6 for x in demands):
        reason = "Traffic can sag a joint, and continuity.sagging_resistance is not given."
        yield Rated(load, Check.not_checked(*SAGGING, reason), MOST, "")


def at_joints(case: Case, loads: Iterable[Load]) -> Iterator[Rated]:
    """Hogging, shear and sagging at the joints. Without joints that work, design says why."""
    joint, joints, section = case.bridge.continuity, case.joints, case.section
    if joint is None or joints is None or joints.splice_length is None:
        return
    beam, bars = joints.beam, joint.deck_bars
    supports = splice.joint_positions(beam)
    ends = splice.bulkheads(beam, beam.segments[0][1] - supports[0])
    over = [partial(_splice, joints.checks[0], joint), partial(pier.check_pier, section, bars)]
    strain = joint.flange_compressive_strain
    beside = [
        partial(bulkhead.check_bars, section, bars),
        partial(bulkhead.check_flange_buckling, section, bars, phi=joint.phi_buckling),
        partial(bulkhead.check_flange_crushing, section, bars, certified=strain),
        partial(webs.check_web_bending, section, bars),
    ]
    at_support, at_end = ([resistance("moment", x) for x in each] for each in (over, beside))
    infill = _infill(case, joint)
    in_shear = resistance("shear", partial(webs.check_web_shear, section, bars))
    spans = [*case.spans, *(replace(span, beam=beam) for span in case.spans)]
    spans += [x.worse for x in spans if x.worse]
    for load in loads:
        M_0, M_b = (_moments(case, beam, load, stations) for stations in (supports, ends))
        V = _shears(case, beam, load)
        yield from (least(case, load, limit, M_0) for limit in at_support)
        yield from (least(case, load, limit, M_b) for limit in at_end)
        yield least(case, load, infill, V)
        if splice.inside_width(section):
            yield _tension(case, joint, joints.splice_length, load, [M_0, M_b, V])
        shears = [x for span in spans for x in span_demands(span, "shear", load)]
        yield least(case, load, in_shear, shears)
        if len(supports) > 1:  # every load on two pinned spans hogs their pier
            yield from _sagging(case, joint, load, _moments(case, beam, load, supports, False))
