"""Rate a whole bridge, and say what the rating rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ctlib.aashto import rating, rating_vehicles
from ctlib.aashto.factors import GAMMA_LL
from ctlib.aashto.rating_vehicles import Design, Train
from ctlib.design import cases, checking, sharing
from ctlib.design.assessment import Assessment
from ctlib.design.bridge import Bridge
from ctlib.design.rating_factors import Load, Rated, at_bearings, in_spans
from ctlib.design.rating_joints import at_joints
from ctlib.design.rating_result import Rating
from ctlib.mechanics.moving import Vehicle
from ctlib.note import Amount, Note
from ctlib.result import Check

_UNKNOWN_ADTT = 5000
_QUIET_ADTT = 500
"""Up to this, no lane load goes with a permit vehicle."""
_TWO_LANES = 18.0
"""The least roadway (ft) that is rated for two lanes. Design has two only from 6.0 m."""


def _takes_lane_load(bridge: Bridge) -> bool:
    spans = bridge.bridge.spans
    return len(spans) > 1 or spans[0] > rating_vehicles.LONG_SPAN


def loads(bridge: Bridge) -> Iterator[Load]:
    """Each vehicle that this bridge is rated for, at each of its levels."""
    options = bridge.rating
    adtt = _UNKNOWN_ADTT if options.adtt is None else options.adtt
    design = Design(bridge.loads.truck_factor if options.with_truck_factor else 1.0)
    yield Load("HL-93", "inventory", GAMMA_LL, design)
    yield Load("HL-93", "operating", rating.GAMMA_OPERATING, design)
    legal = rating.legal_load_factor(adtt)
    for name, vehicle in rating_vehicles.LEGAL.items():
        yield Load(name, "legal", legal, Train(vehicle), sum(vehicle.weights))
    if _takes_lane_load(bridge):
        yield Load("Lane-type", "legal", legal, rating_vehicles.LANE_TYPE, 80.0)
    for name, vehicle in rating_vehicles.EMERGENCY.items():
        yield Load(name, "emergency", rating.GAMMA_EMERGENCY, Train(vehicle), sum(vehicle.weights))
    for x in options.vehicles:
        lane = 0.0 if x.escorted or adtt <= _QUIET_ADTT else rating_vehicles.LANE
        train = Train(Vehicle(x.axles, x.spacings), x.impact, lane)
        yield Load(x.name, "permit", x.load_factor, train, sum(x.axles), x.one_lane)


def _findings(design: Assessment, rated: Sequence[Rated]) -> list[Check]:
    """The checks that fail or are not made, and that no rating factor speaks for."""
    spoken = {(x.check.id, x.girder) for x in rated} | {("shear.staged", x.girder) for x in rated}
    found = {
        (x.check.id, x.girder): replace(x.check, girder=x.girder) for x in rated if x.check.verdict
    }
    for check in design.checks:
        key = check.id, check.girder or ""
        if check.status != "pass" and (key not in spoken or check.verdict or check.id == "uplift"):
            found[key] = check
    return list(found.values())


def _second_lane(design: Assessment) -> Iterator[Check]:
    """A roadway that has one design lane, and that two trucks may still share."""
    plan = design.bridge.bridge
    feet = round(plan.roadway / 12, 6)
    if plan.lanes is None and design.values["lanes"].value == 1 and feet >= _TWO_LANES:
        reason = Note(
            "rating-lanes",
            "The Manual for Bridge Evaluation rates a roadway of {least} or more for two lanes, "
            "but this one of {roadway} is too narrow for ctlib to place two trucks. The factors "
            "are for one lane. If the bridge carries only one, give bridge.lanes = 1.",
            least=Amount(_TWO_LANES, "ft", 3),
            roadway=Amount(feet, "ft", 3),
        )
        yield Check.not_checked("rating.lanes", "AASHTO MBE 6A.2.3.2", "Two loaded lanes", reason)


def _counts(check: Check) -> bool:
    """Deflection does not limit a load, and a finished bridge no longer needs its braces."""
    braces = check.id in ("casting.stability", "casting.twist") and check.status == "not-checked"
    return not braces and check.id != "deflection"


def _warnings(bridge: Bridge) -> Iterator[str]:
    plan = bridge.bridge
    if plan.distribution != "refined" and (own := sharing.source(bridge)):
        yield f"{own}Confirm that they suit the vehicles that are rated."
    few = plan.girders <= 3 or (plan.girders == 4 and plan.spacing <= 48)
    if few and "system_factor" not in bridge.rating.model_fields_set:
        yield (
            f"The system factor is taken as 1, as in design. For some bridges of {plan.girders} "
            "girders the Manual for Bridge Evaluation lowers it, to as little as 0.85. Ask the "
            "owner, and give rating.system_factor."
        )


def _assumptions(bridge: Bridge, design: Assessment) -> Iterator[str]:
    options, worse_webs = bridge.rating, cases.worse_webs(design._cases[0])
    yield (
        "The rating is at the strength limit state, with the guide's resistance and environmental "
        "factors. Fatigue, creep rupture and cracking are checked as in design, and are not rated."
    )
    yield (
        f"The condition is {options.condition}, which puts a factor of "
        f"{options.phi_c:g} on every resistance. The system factor, "
        f"on moment only, is {options.system_factor:g}. Neither is calibrated for FRP, and any "
        "section that has been lost must be taken out of the file."
    )
    if options.adtt is None:
        yield f"The file gives no rating.adtt, so {_UNKNOWN_ADTT:,} trucks a day are assumed."
    if (factor := bridge.loads.truck_factor) != 1:
        used = "is applied to" if options.with_truck_factor else "is left out of"
        yield f"The owner's factor of {factor:g} on the design truck {used} the HL-93 ratings."
    yield (
        "Unless a permit says otherwise, each vehicle takes the design distribution factor, and "
        "33% for impact on its axles. An emergency vehicle is alone in its lane."
    )
    if _takes_lane_load(bridge):
        yield Note(
            "lane-load",
            "A lane load of {w} goes with the lane-type load, and with a permit vehicle that has "
            "no escort where there are over {adtt} trucks a day. It acts for hogging, shear and "
            "reactions at piers, and for every effect if a span is over {L}.",
            w=Amount(12 * rating_vehicles.LANE, "kip/ft", 3),
            adtt=_QUIET_ADTT,
            L=Amount(rating_vehicles.LONG_SPAN / 12, "ft", 3),
        )
    if bridge.bridge.sidewalks:
        yield "The whole crowd stays on the sidewalks, and takes each vehicle's load factor."
    yield (
        "The dead loads, and the way that effects are added, are those of the design check. The "
        "deck, bearings and substructure are not rated, nor is anything else that it leaves out."
    )
    if sharing.source(bridge) or worse_webs:
        yield from sharing.assumptions(bridge, worse_webs)


def rate(bridge: Bridge) -> Rating:
    """Rate a bridge for HL-93, the legal trucks, the emergency vehicles and its own axle trains.

    The method is AASHTO's load and resistance factor rating. The guide has no article on rating,
    so this is our extension of it.
    """
    owners = checking.require_bridge(bridge).rating.with_truck_factor
    plain = owners or bridge.loads.truck_factor == 1
    design = checking.check(bridge if plain else bridge.replace(loads__truck_factor=1.0))
    every = tuple(loads(bridge))
    worst: dict[tuple[int, str, str], Rated] = {}
    order = {(load.name, load.level): n for n, load in enumerate(every)}
    for case in design._cases:
        for group in (in_spans, at_bearings, at_joints):
            for x in group(case, every):
                key = order[x.load.name, x.load.level], case.position, x.check.id
                if key not in worst or x.rf < worst[key].rf:
                    side = Note("side", "{at}, {side} side", at=x.place, side=case.side)
                    worst[key] = replace(
                        x, girder=case.position, place=side if case.side else x.place
                    )
    rated = [worst[key] for key in sorted(worst, key=lambda key: key[0])]
    findings = [*_findings(design, rated), *_second_lane(design)]
    return Rating(
        bridge,
        # A check that was not made has at most an upper bound, which matters only if it is below 1.
        tuple(x for x in rated if x.check.status != "not-checked" or x.rf < 1),
        tuple(filter(_counts, findings)),
        tuple(x for x in findings if not _counts(x)),
        (*_warnings(bridge), *design.warnings),
        tuple(_assumptions(bridge, design)),
        design,
    )
