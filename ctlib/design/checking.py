"""Check a whole bridge, and say what the result rests on."""

from collections.abc import Iterator
from types import MappingProxyType

from ctlib._moved import keep_old_names
from ctlib.continuity import joint_checks
from ctlib.design import cases, cautions, deflections, sharing
from ctlib.design.assessment import Assessment, Value
from ctlib.design.bridge import Bridge
from ctlib.design.cases import Case
from ctlib.design.coverage import requirements
from ctlib.design.demands import ACTIONS, SHARING_OVERHANG, lane_extreme
from ctlib.guide import bare, stability
from ctlib.guide.buckling import web_buckling
from ctlib.guide.factors import PHI_FLEXURE
from ctlib.guide.notation import CONCRETE_STRENGTH
from ctlib.mechanics.stability import TubBuckling
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.units import InputError, to_unit

_ORDER = ["distribution", "girder", "casting", "flexure.bare", "flexure.top", "flexure"]
_ORDER += ["fatigue", "shear", "connection", "deflection", "uplift", "joint"]


def require_bridge(bridge: Bridge) -> Bridge:
    """Raise `InputError` unless this is a bridge."""
    if not isinstance(bridge, Bridge):
        raise InputError(
            f"bridge = {bridge!r:.60} is not a Bridge; read a file with ctlib.load_bridge(path)"
        )
    return bridge


def _applicability(bridge: Bridge, warnings: tuple[str, ...]) -> Check:
    allowed = Amount(CONCRETE_STRENGTH, "ksi")
    scope = Note("scope", "The guide covers concrete of {allowed}.", allowed=allowed)
    rest = "For other limits of scope, see the warnings." if warnings else "No range is exceeded."
    heading = "applicability", "3.2.1", "Applicability: concrete strength"
    return Check(*heading, bridge.deck.fc, CONCRETE_STRENGTH.high, "ksi", notes=(scope, rest))


def _barriers(case: Case) -> str:
    share, plan = case.bridge.loads.barrier_share, case.bridge.bridge
    if share is not None:
        return f"As the file states, an exterior girder carries {share:g} of a barrier's weight."
    if case.spans[0].barriers_shared or plan.girders == 2:
        return "The two barriers are shared equally by all girders."
    return Note(
        "barriers",
        "AASHTO 4.6.2.2.1 shares the barriers equally only among four or more girders, with at "
        "most {limit} of roadway outside the outer web. So each exterior girder carries a whole "
        "barrier, and the others still carry an equal share. To change this, give "
        "loads.barrier_share.",
        limit=Amount(SHARING_OVERHANG / 12, "ft", 3),
    )


def _assumptions(girders: list[Case]) -> Iterator[str]:
    bridge = girders[0].bridge
    densities = dict(bridge.loads.unit_weights)
    yield Note(
        "unit-weights",
        "Unit weights are {concrete} for the deck, {surfacing} for surfacing, {frp} for laminate "
        "and {foam} for foam.",
        **{name: Amount(to_unit(x, "lbf/ft**3"), "lbf/ft**3") for name, x in densities.items()},
    )
    extras = "haunch", "forms", "diaphragms", "utilities"
    if absent := [name for name in extras if not getattr(bridge.loads, name)]:
        yield f"No weight is counted for what the file does not give: {', '.join(absent)}."
    if bridge.bridge.sidewalks:
        yield (
            "The crowd on a sidewalk is shared by the lever rule and added to the full traffic, "
            "at Strength I only. Trucks are also placed on any sidewalk that they can mount."
        )
    yield "The girder is unshored: it carries itself and the wet deck as a simple span."
    yield "At casting, the ends of each girder are held upright, and any braces are rigid."
    if not bridge.casting.overhang_brackets:
        yield "As the file states, the forms of the overhang are carried without twisting a girder."
    yield "Each girder's effective width of deck is the width that it carries."
    yield from dict.fromkeys(map(_barriers, girders))
    left, right = bridge.bridge.left, bridge.bridge.right
    if any(getattr(left, x) != getattr(right, x) for x in ("overhang", "barrier", "barrier_width")):
        yield (
            "Where the two overhangs or barriers do not balance, the exterior girder on the "
            "heavier side also carries the unbalanced moment over the distance between the "
            "exterior girders. So its width of deck for weight may exceed its effective width."
        )
    yield "The wearing surface is in place from the start, and helps to hold the girders down."
    yield from sharing.assumptions(bridge, cases.worse_webs(girders[0]))
    yield "The greatest effects of each load in a span are added, wherever each occurs."
    yield "Shear is taken at the centreline of the support."
    yield "The girders are alike, and of one section from end to end."
    if bridge.loads.construction:
        yield "Construction load acts on the bare girder only, and locks in no strain."
    else:
        yield "No construction load was given, so none acts at casting."
    if len(bridge.bridge.spans) > 1:
        yield (
            "The spans are continuous for barriers, surfacing and traffic. Sagging and deflection "
            "are those of a prismatic beam; shear is the worse of that and one with the infill."
        )


def governing_buckle(girders: list[Case]) -> TubBuckling:
    """The bare girder's buckling, with the stated braces or none, in the span nearest to it."""
    girder, braces = girders[0].bridge.girder, girders[0].bridge.casting.braces or 0
    spans = [span for case in girders for span in case.spans]
    found = [(stability.girder_buckling(girder, span.L, braces), span) for span in spans]
    return max(found, key=lambda x: x[1].M_casting / x[0].M_cr)[0]


def _values(girders: list[Case], checks: tuple[Check, ...]) -> Iterator[tuple[str, Value]]:
    beam, girder = girders[0].beam, girders[0].bridge.girder
    spans = range(len(girders[0].distinct_spans))
    # Span by span, as the checks ask for them, so that none is found twice.
    moment, shear = (max(lane_extreme(beam, x, i, 1.0).value for i in spans) for x in ACTIONS)
    yield "lanes", Value.of(girders[0].spans[0].layout.lanes)
    yield "lane.moment", Value.of(moment, "kip*ft")
    yield "lane.shear", Value.of(shear, "kip")
    if not beam.simple:
        hogging = lane_extreme(beam, "negative_moment").value
        yield "lane.negative_moment", Value.of(hogging, "kip*ft")
    capacities = {(check.id, check.girder): check.capacity for check in checks}
    for name in girders[0].bridge.bridge.positions:
        alike = [case for case in girders if case.position == name]
        every = [(case, span) for case in alike for span in case.distinct_spans]
        for action in ACTIONS:
            yield f"{name}.df_{action}", Value.of(max(x.factor(action).value for _, x in every))
        strain = min(bare.strain_left(girder, span.M_DC) for _, span in every)
        yield f"{name}.eps_available", Value.of(strain)
        for method, id in [("detailed", "flexure.composite"), ("simplified", "flexure.simplified")]:
            if (M_r := capacities[id, name]) is not None:
                yield f"{name}.mn_{method}", Value.of(M_r / PHI_FLEXURE, "kip*ft")
        sags = (deflections.camber(case.section, span) for case, span in every)
        yield f"{name}.camber", Value.of(max(sags), "in")
        supports = [x for case in alike for x in case.supports + case.stiffened_supports]
        yield f"{name}.reaction_max", Value.of(max(x.greatest for x in supports), "kip")
        yield f"{name}.reaction_min", Value.of(min(x.bearing.least for x in supports), "kip")
        if lengths := [
            x.joints.splice_length for x in alike if x.joints and x.joints.splice_length
        ]:
            yield f"{name}.splice_length", Value.of(max(lengths), "in")
    yield "casting.m_cr", Value.of(governing_buckle(girders).M_cr, "kip*ft")
    if capacities["shear.buckling", girders[0].position] is not None:
        yield "web.n_cr", Value.of(web_buckling(girder).N_cr, "kip/in")


def checks_of(girders: list[Case]) -> tuple[tuple[Check, ...], tuple[Check, ...]]:
    """The checks that count, in the order of the report, and those shown for information."""
    checks = cases.run(cases.GROUPS, girders)
    first = {x.id: index for index, x in reversed(list(enumerate(checks)))}
    checks.sort(key=lambda x: ([*map(x.id.startswith, _ORDER)].index(True), first[x.id]))
    information = sorted(cases.run([cases.information], girders), key=lambda x: x.id, reverse=True)
    return tuple(checks), tuple(information)


def check(bridge: Bridge) -> Assessment:
    """Make every check of a bridge's interior and exterior girders."""
    girders = cases.cases(require_bridge(bridge))
    warnings = tuple(cautions.beyond_scope(girders))
    made, information = checks_of(girders)
    checks = (_applicability(bridge, warnings), *made)
    warnings += (*cautions.likely_slips(bridge), *cautions.uncounted(girders, checks + information))
    warnings += (*cautions.untested(checks), *cautions.sag(girders))
    left_out = tuple(filter(None, (x.left_out for x in requirements(bridge))))
    return Assessment(
        bridge,
        checks,
        information,
        MappingProxyType(dict(_values(girders, checks + information))),
        warnings,
        tuple(_assumptions(girders)),
        left_out + (() if girders[0].beam.simple else joint_checks.NOT_COVERED),
        tuple(girders),
    )


keep_old_names(__name__)
