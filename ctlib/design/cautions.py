"""The warnings of a check: what a bare pass would hide."""

from collections.abc import Iterator, Sequence

from ctlib.continuity import joint_checks
from ctlib.design import deflections, sharing
from ctlib.design.bridge import Bridge
from ctlib.design.cases import Case
from ctlib.design.demands import ACTIONS
from ctlib.design.geometry import PEDESTRIAN_LIMIT
from ctlib.guide.stability import PHI_STABILITY
from ctlib.note import Amount, Note, of_kind
from ctlib.result import Check, ratio_text

_WIDEST_BARRIER = 3.0
"""In ft. A wider strip beside the roadway is likely to be a sidewalk."""
_LIGHTEST_BARRIER = 0.01 / 12
_THINNEST_DECK = 6.0


def beyond_scope(girders: list[Case]) -> Iterator[str]:
    """Each range that is exceeded, once, however many spans and factors it touches."""
    if not girders[0].beam.simple:
        yield joint_checks.SCOPE
    notes = dict.fromkeys(
        note
        for case in girders
        for action in ACTIONS
        for fatigue in (False, True)
        for span in case.distinct_spans
        for web in filter(None, (span, span.worse))
        for note in web.factor(action, fatigue).notes
    )
    tables: dict[tuple[object, ...], list[str]] = {}
    for note in notes:
        if note.kind == "out_of_range":
            exceeded = tuple(note.values[x] for x in ("name", "value", "allowed"))
            tables.setdefault(exceeded, []).append(note.values["table"])
    measures = [x for x in notes if x.kind in ("greater_taken", "skew_reduction", "skew_increase")]
    if tables:
        clause = "{name} is {value}, and its range is {allowed} (AASHTO {tables})"
        clauses = tuple(
            Note("range", clause, name=name, value=value, allowed=allowed, tables=", ".join(x))
            for (name, value, allowed), x in tables.items()
        )
        text = "A table does not apply: {ranges}. {measures}"
        yield Note("out_of_range", text, ranges=clauses, measures=" ".join(measures))
    yield from (x for x in notes if x.kind != "out_of_range" and x not in measures)
    for case in (x for x in girders if x.side != "right"):
        longest = max(case.spans, key=lambda x: x.L)
        yield from sharing.doubts(case.bridge, longest.layout, case.position)


def likely_slips(bridge: Bridge) -> Iterator[str]:
    """Inputs that can be checked, but look like slips that would flatter the result."""
    plan, girder, web = bridge.bridge, bridge.girder, bridge.girder.web
    if bridge.continuity and len(plan.spans) == 1:
        yield "There is one span, so the [continuity] table is not used."
    edges = zip(plan.deck_edges, plan.barrier_centres, strict=True)
    if (strip := 2 * max(abs(a - b) for a, b in edges) / 12) > _WIDEST_BARRIER:
        yield Note(
            "sidewalk",
            "Beside the barrier, {strip} of deck lies outside the roadway, and carries no traffic "
            "or surfacing. If it is a sidewalk, describe it under [bridge.left] or [bridge.right].",
            strip=Amount(strip, "ft", 3),
        )
    if plan.sidewalks and plan.limit < PEDESTRIAN_LIMIT:
        yield "The bridge has a sidewalk, for which the usual deflection limit is span/1000."
    if bridge.deck.thickness < _THINNEST_DECK:
        words = "The deck is under {least} thick. Its own strength is not checked."
        yield Note("thin-deck", words, least=Amount(_THINNEST_DECK, "in", 3))
    if (share := bridge.loads.barrier_share) is not None and share < 2 / plan.girders:
        yield "loads.barrier_share gives the exterior girder less than an equal share. Is it right?"
    yield from _unused(bridge)
    if bridge.casting.phi > PHI_STABILITY:
        yield (
            f"casting.phi is above the {PHI_STABILITY:.2f} that is otherwise assumed. It lessens "
            "the bracing, and holds only if your own tests or analysis support it."
        )
    if 0 < bridge.loads.barrier < _LIGHTEST_BARRIER:
        yield "loads.barrier is lighter than any railing. Is its unit right?"
    if web.core and web.core.G > web.core.E:
        yield "The core's G is above its E, as no foam's is. G decides web buckling: is it right?"
    if all(angle % 90 == 0 for run in web.face for angle in run.angles):
        yield 'The webs have no diagonal fibres, so little shear strength. Was "+-45" meant?'
    for name, flange in [("bottom", girder.bottom_flange), ("top", girder.top_flange)]:
        if flange.ply and flange.E > 1.01 * flange.ply.E1:
            yield f"The {name} flange is stiffer than its ply, which sets its strain limit."


def _unused(bridge: Bridge) -> Iterator[str]:
    """Loads that the file seems to give, and that act on nothing."""
    plan, loads = bridge.bridge, bridge.loads
    if "pedestrian" in loads.model_fields_set and not plan.sidewalks:
        yield "loads.pedestrian is not used: give a sidewalk under [bridge.left] or [bridge.right]."
    if loads.haunch_width and not loads.haunch:
        yield "loads.haunch_width is not used, since loads.haunch gives no depth."
    for side, edge in [("left", plan.left), ("right", plan.right)]:
        if edge.sidewalk_thickness and not edge.sidewalk:
            yield f"bridge.{side}.sidewalk_thickness is not used, since that sidewalk has no width."
        if edge.sidewalk and not edge.mountable and not loads.lines:
            yield (
                f"Trucks are kept off the {side} sidewalk, but no weight is counted for a crash "
                "barrier beside it. Add that under [[loads.lines]]."
            )


def uncounted(girders: list[Case], checks: Sequence[Check]) -> Iterator[str]:
    """Demands that are known, and that no counted check sets against a capacity."""

    def worst(id: str) -> Check | None:
        made = (x for x in checks if x.id == id and x.ratio)
        return max(made, key=lambda x: x.ratio or 0, default=None)

    joints = girders[0].bridge.continuity
    if joints and joints.ends == "fixed":
        yield "The ends are taken as fully fixed. Any turning adds sagging and deflection."
    if (total := worst("deflection.with_shear")) and total.ratio and total.ratio > 1:
        yield (
            f"{total.title} has a ratio of {ratio_text(total.ratio)} in the {total.girder} girder. "
            "The guide does not ask for it, so it counts only if bridge.shear_deflection is true."
        )


def untested(checks: Sequence[Check]) -> Iterator[str]:
    """Each input that claims more than the tests behind its check have shown, once."""
    yield from dict.fromkeys(x for check in checks for x in of_kind(check.notes, "untested"))


def sag(girders: list[Case]) -> Iterator[str]:
    """Dead-load sag so great that camber alone is unlikely to deal with it."""
    spans = [(case.section, span) for case in girders for span in case.distinct_spans]
    sags = [(deflections.camber(section, span), span.L) for section, span in spans]
    worst, L = max(sags, key=lambda x: x[0] / x[1])
    if worst > L / deflections.SAG_LIMIT:
        yield Note(
            "sag",
            "Dead load sags the span by {sag}, which is span/{ratio:.0f}. Beyond span/{limit:g}, "
            "a small error in stiffness spoils the camber, and a deck that is screeded to grade "
            "grows heavier than was assumed. Use a stiffer girder.",
            sag=Amount(worst, "in", 3),
            ratio=L / worst,
            limit=deflections.SAG_LIMIT,
        )
