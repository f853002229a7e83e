"""The braces at casting. One number of them serves every girder and every span of a bridge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ctlib.design.demands import Demands
from ctlib.formatting import counted
from ctlib.guide import stability
from ctlib.guide.stability import MOST_BRACES
from ctlib.guide.stability_twist import HEADING, check_twist
from ctlib.note import Note, of_kind
from ctlib.result import Check


def twists(span: Demands) -> bool:
    """Whether the girder has an overhang or splayed webs."""
    return bool(span.T_casting or span.bridge.girder.web.splay)


def twist(span: Demands, braces: int) -> Check:
    """The check of twist and spreading with a number of braces."""
    return check_twist(span.bridge.girder, span.L, span.M_casting, span.T_casting, braces)


def _heaviest(spans: Sequence[Demands]) -> dict[float, float]:
    """The greatest moment at casting in each length of span."""
    return {x.L: x.M_casting for x in sorted(spans, key=lambda x: x.M_casting)}


def for_stability(spans: Sequence[Demands]) -> int | None:
    """The fewest braces with which no span buckles; None if no number will do."""
    girder, phi = spans[0].bridge.girder, spans[0].bridge.casting.phi
    each = [stability.least_braces(girder, *x, phi) for x in _heaviest(spans).items()]
    if None in each:
        return None
    numbers = range(max(filter(None, each), default=0), MOST_BRACES + 1)
    return next((n for n in numbers if _stable(spans, n)), None)


def _stable(spans: Sequence[Demands], braces: int) -> bool:
    girder, phi = spans[0].bridge.girder, spans[0].bridge.casting.phi
    return all(stability.is_stable(girder, L, braces, M, phi) for L, M in _heaviest(spans).items())


def _untwisted(spans: Sequence[Demands], braces: int) -> bool:
    return all(twist(span, braces).status == "pass" for span in spans if twists(span))


def least(spans: Sequence[Demands]) -> int | None:
    """The fewest braces for stability and also for twist, unless none is enough for twist."""
    first = for_stability(spans)
    if first is None or _untwisted(spans, first) or not _untwisted(spans, MOST_BRACES):
        return first
    more = range(first + 1, MOST_BRACES + 1)
    return next((n for n in more if _stable(spans, n) and _untwisted(spans, n)), first)


def _needed(braces: int) -> Note:
    text = (
        "To resist twist and spreading at casting, the girder needs {bracing} in each span, evenly "
        "spaced. Provide that bracing, and state braces = {braces} under [casting]."
    )
    return Note("braces-needed", text, bracing=counted(braces, "brace"), braces=braces)


def check(span: Demands, spans: Sequence[Demands]) -> Iterator[Check]:
    """Twist and spreading in one of a bridge's `spans`. If more braces would do, it says how many.

    No credit is given for braces that are not stated. Where stability already asks for enough of
    them, that check speaks for this one.
    """
    if not twists(span):
        return
    stated = span.bridge.casting.braces
    braces = for_stability(spans) if stated is None else stated
    found = twist(span, MOST_BRACES if braces is None else braces)
    if found.status == "pass":
        yield from [found] * (stated is not None or braces == 0)
    elif (enough := least(spans)) and _untwisted(spans, enough):
        if stated is None:
            yield Check.not_checked(*HEADING, _needed(enough))
        else:
            yield replace(found, notes=(*found.notes, _needed(enough)))
    elif (braced := twist(span, MOST_BRACES)).status == "fail":
        text = (
            "Not even {most} braces in a span are enough. The section must be changed, or the "
            "load on it at casting reduced."
        )
        shown = braced if stated is None else found
        hopeless = Note("braces-not-enough", text, most=MOST_BRACES)
        yield replace(shown, notes=(*shown.notes, hopeless))
    elif stated is not None:
        yield found
    else:
        yield Check.not_checked(*HEADING, "The braces must be stated under [casting].")


def braces_needed(check: Check) -> int:
    """The braces that a check asks for, or 0."""
    return sum(x.values["braces"] for x in of_kind(check.notes, "braces-needed"))


def agreed(checks: list[Check]) -> list[Check]:
    """The same checks, none of which advises a number of braces that another would not accept."""
    if not (most := max(map(braces_needed, checks), default=0)):
        return checks
    hopeless = any(of_kind(x.notes, "braces-not-enough") for x in checks)
    text = "This check alone needs {bracing} in the span, but " + (
        "another fails at casting with any number of braces."
        if hopeless
        else "one number serves the whole bridge. State braces = {most} under [casting]."
    )

    def amended(check: Check) -> Check:
        if not (own := braces_needed(check)) or (own == most and not hopeless):
            return check
        [old] = of_kind(check.notes, "braces-needed")
        new = Note(old.kind, text, bracing=counted(own, "brace"), braces=own, most=most)
        return replace(check, notes=tuple(new if x is old else x for x in check.notes))

    return list(map(amended, checks))
