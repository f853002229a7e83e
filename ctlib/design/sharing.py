"""Which distribution factors a bridge uses: AASHTO's, a grillage's, or the engineer's own."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from ctlib.aashto.distribution import Action, Factor, box_moment_skew, lane_notes, spread_box
from ctlib.aashto.factors import multiple_presence
from ctlib.aashto.layout import Layout, Position
from ctlib.design import refined
from ctlib.design.bridge import Bridge
from ctlib.design.geometry import StatedFactors
from ctlib.equation import Symbol
from ctlib.note import Note
from ctlib.result import Check
from ctlib.sources import AASHTO
from ctlib.units import NON_NEGATIVE

STATED_KEYS: dict[str, tuple[Action, bool]] = {
    "moment": ("moment", False),
    "shear": ("shear", False),
    "fatigue_moment": ("moment", True),
    "fatigue_shear": ("shear", True),
}
"""The keys of a girder's stated factors, each with its action and whether it is for fatigue."""
_SUSPECT = 0.5
"""A stated factor below this part of AASHTO's may be a slip. The limit is our judgement."""

notation = AASHTO.using(
    g=Symbol("g", "", "Distribution factor, in lanes per girder", NON_NEGATIVE),
    g_own=Symbol("g_{own}", "", "Factor that the engineer states, from an analysis of their own"),
    g_e=Symbol("g_e", "", "Factor in use for an exterior girder", NON_NEGATIVE),
    g_i=Symbol("g_i", "", "Factor in use for an interior girder", NON_NEGATIVE),
    N_b=Symbol("N_b", "", "Number of girders"),
    N_L=Symbol("N_L", "", "Number of loaded lanes"),
    m=Symbol("m", "", "Multiple presence factor"),
    r=Symbol("r", "", "Correction for skew"),
    G=Symbol(r"\Sigma g", "", "Lanes that all the girders are designed for", NON_NEGATIVE),
    N=Symbol("N", "", "Lanes that the girders must carry between them"),
)


@notation.equation("AASHTO 4.6.3", "g")
def stated_factor(g_own: float) -> float:
    """Distribution factor as the engineer states it."""
    return g_own


@notation.equation("AASHTO 4.5.1", "G")
def lanes_provided(g_e: float, N_b: float, g_i: float) -> float:
    """Sum of the factors of all the girders."""
    return 2 * g_e + (N_b - 2) * g_i


@notation.equation("AASHTO 4.5.1", "N")
def lanes_applied(r: float, m: float, N_L: float) -> float:
    """Traffic on the whole bridge."""
    return r * m * N_L


by_formula = lru_cache(maxsize=2048)(spread_box)


def stated(bridge: Bridge, girder: Position) -> dict[str, float]:
    """The factors that the engineer states for one kind of girder, by their keys."""
    given = bridge.bridge.distribution
    if not isinstance(given, StatedFactors):
        return {}
    return {key: g for key, g in getattr(given, girder) if g is not None}


def factor(
    bridge: Bridge,
    layout: Layout,
    girder: Position,
    action: Action,
    fatigue: bool = False,
    worse_web: bool = False,
) -> Factor:
    """The factor in use. AASHTO has none for the shear of the worse web, so a grillage gives it."""
    web = worse_web and action == "shear"
    if g := stated(bridge, girder).get("worse_web" if web else "fatigue_" * fatigue + action):
        method = "the engineer's own analysis, as the file states"
        return Factor(stated_factor(g), method, tuple(lane_notes(layout)), True, ())
    if web or bridge.bridge.distribution == "refined":
        return refined.factor(bridge, layout, girder, "web" if web else action, fatigue)
    return by_formula(layout, girder, action, fatigue)


def ordinary(layout: Layout) -> bool:
    """Whether an equal share of the shear at the bearing serves for both webs of a tub.

    Skew and an overhang twist a tub. On a short span, or with few girders far apart, more of a
    wheel's load stays in the web beneath it. The limits are fitted to the grillage.
    """
    span, spacing = round(layout.span, 6), round(layout.spacing, 6)
    return (
        not layout.skew
        and layout.girders >= 4
        and layout.lanes >= 2
        and 480 <= span <= 1200
        and round(2 * layout.overhang, 6) <= spacing <= 108
        and layout.d_e <= 12
    )


def webs_differ(bridge: Bridge, girder: Position, layouts: Iterable[Layout]) -> bool:
    """Whether the worse web is checked, given each part of the deck that trucks may use."""
    asked = bridge.bridge.distribution == "refined" or "worse_web" in stated(bridge, girder)
    return asked or not all(map(ordinary, layouts))


def uplift(bridge: Bridge, layout: Layout, girder: Position) -> float:
    """The lanes of uplift at one end of a girder by the grillage, if that is in use."""
    if bridge.bridge.distribution != "refined":
        return 0.0
    return refined.factor(bridge, layout, girder, "uplift").value


def check_statics(bridge: Bridge, layout: Layout, girder: Position) -> Iterator[Check]:
    """If a girder has stated factors: that all the girders together carry all the traffic."""
    found = []
    for key in (x for x in stated(bridge, girder) if x in STATED_KEYS):
        action, fatigue = STATED_KEYS[key]
        g = {x: factor(bridge, layout, x, action, fatigue).value for x in bridge.bridge.positions}
        provided = lanes_provided(g["exterior"], layout.girders, g.get("interior", 0.0))
        # Skewed supports carry some moment by twisting. AASHTO's allowance for that is kept.
        r = box_moment_skew(layout.skew) if action == "moment" and layout.skew else 1.0
        loadings = [(multiple_presence(n), n) for n in range(1, layout.lanes + 1)]
        applied = max(lanes_applied(r, m, n) for m, n in ([(1.0, 1)] if fatigue else loadings))
        text = (
            "The girders' factors for {key} add up to {provided:.3f} lanes, and statics needs at "
            "least {applied:.3f}. Meeting this does not show that the engineer's factors are right."
        )
        values = {"provided": float(provided), "applied": float(applied)}
        note = Note("statics", text, key=key.replace("_", " "), **values)
        heading = "distribution.statics", "3.2.5", "Statics of the engineer's own factors"
        found.append(Check(*heading, applied, provided, notes=(note,)))
    if found:
        yield max(found, key=lambda x: x.ratio or 0)


def doubts(bridge: Bridge, layout: Layout, girder: Position) -> Iterator[str]:
    """A warning for each stated factor that is far below AASHTO's."""
    for key, g in stated(bridge, girder).items():
        usual = by_formula(layout, girder, *STATED_KEYS.get(key, STATED_KEYS["shear"])).value
        if g < _SUSPECT * usual:
            text = (
                "bridge.distribution.{girder}.{key} is {g:g}, less than half of AASHTO's "
                "{usual:.3f}. Is it right?"
            )
            yield Note("low-factor", text, girder=girder, key=key, g=g, usual=float(usual))


def source(bridge: Bridge) -> str:
    """A sentence for the summary, unless all of the factors are AASHTO's."""
    if bridge.bridge.distribution == "refined":
        return "The distribution factors are from a grillage. "
    own = any(stated(bridge, girder) for girder in bridge.bridge.positions)
    return "The engineer's own distribution factors are used where the file states them. " * own


def assumptions(bridge: Bridge, worse_webs: Iterable[Position]) -> Iterator[str]:
    """Where the factors come from, given the girders whose worse webs are checked."""
    plan = bridge.bridge
    own = [
        f"{girder} {key.replace('_', ' ')} {g:g}"
        for girder in plan.positions
        for key, g in stated(bridge, girder).items()
    ]
    if plan.distribution == "refined":
        yield (
            "Live load is HL-93, distributed by a grillage with an uncracked deck and rigid "
            "bearings. Its factors include a margin that was fitted to solid-element models, and "
            "no field measurement confirms them. The load modifier is 1."
        )
    elif own:
        yield (
            "Live load is HL-93. These distribution factors are the engineer's own, and ctlib has "
            f"checked only their sum: {', '.join(own)}. They serve for every span, and for trucks "
            "on a sidewalk. Any others are those for spread box beams. The load modifier is 1."
        )
    else:
        yield "Live load is HL-93, distributed as for spread box beams. The load modifier is 1."
    by_grillage = any("worse_web" not in stated(bridge, girder) for girder in worse_webs)
    if by_grillage and plan.distribution != "refined":
        yield (
            "In a bridge of this layout, one web of a tub can carry much more than the other. So "
            "the worse web's share of the traffic is found by a grillage, with a margin that was "
            "fitted to solid-element models."
        ) + " For this, each continuous span is taken as a simple one." * (len(plan.spans) > 1)
    if by_grillage:
        yield (
            "The grillage assumes that each end of each tub is closed by a rigid diaphragm along "
            "the line of support, and is held up and down under both webs. It counts no diaphragm "
            "between girders. The deck and the bearings must be designed to suit."
        )
