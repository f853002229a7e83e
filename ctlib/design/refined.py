"""A bridge's distribution factors from a grillage (Article 3.2.5 and AASHTO 4.6.3)."""

import math
from functools import lru_cache
from typing import Literal

from ctlib.aashto.distribution import Factor, lane_notes
from ctlib.aashto.factors import multiple_presence
from ctlib.aashto.layout import Layout, Position, require_position
from ctlib.aashto.placing import Roadway, Shares
from ctlib.design.bridge import Bridge
from ctlib.equation import Symbol
from ctlib.guide.girder import Section
from ctlib.guide.stability import flange_sheet
from ctlib.mechanics.grillage import Cell, Grillage
from ctlib.note import Amount, Note
from ctlib.sources import AASHTO
from ctlib.units import NON_NEGATIVE, InputError, Range

Effect = Literal["moment", "shear", "web", "uplift"]
"""`web` is twice the shear in the worse of a girder's two webs, one depth from its support."""
MARGINS: dict[Effect, dict[Position, float]] = {
    "moment": {"exterior": 1.035, "interior": 1.01},
    "shear": {"exterior": 1.05, "interior": 1.07},
    "web": {"exterior": 1.06, "interior": 1.06},
    "uplift": {"exterior": 1.05, "interior": 1.05},
}
"""Fitted to the rows of data/grillage/solid.csv that are so marked, and tested on the others."""
_SQUAT, _SQUAT_MARGINS = 0.18, {"exterior": 0.4, "interior": 0.2}
"""Also fitted: past this ratio of spacing to span, the margin on moment grows at these rates."""
_TESTED = {"span": Range(25, 120), "spacing": Range(4.5, 13), "overhang": Range(0, 5.5)}
"""In ft: what the solid models cover. None has a spacing of more than 0.4 of its span."""

notation = AASHTO.using(
    k_g=Symbol("k_g", "", "Margin on the grillage, fitted to solid elements"),
    m=Symbol("m", "", "Multiple presence factor"),
    R_g=Symbol("R_g", "", "The girder's greatest share by the grillage, in lanes", NON_NEGATIVE),
    g=Symbol("g", "", "Distribution factor, in lanes per girder", NON_NEGATIVE),
    g_f=Symbol("g_f", "", "Distribution factor for the fatigue truck", NON_NEGATIVE),
)


@notation.equation("AASHTO 4.6.3", "g")
def refined_factor(k_g: float, m: float, R_g: float) -> float:
    """Distribution factor from the grillage."""
    return k_g * m * R_g


@notation.equation("AASHTO 3.6.1.4.3a", "g_f")
def refined_fatigue_factor(k_g: float, R_g: float) -> float:
    """Distribution factor from the grillage, for one truck alone."""
    return k_g * R_g


def cell(section: Section) -> Cell:
    """The tub as the grillage sees it. Each web is a cantilever, pinned to the bottom flange."""
    girder = section.girder
    web, flange, face = girder.web, girder.bottom_flange, girder.web.laminate
    splay, length = math.radians(web.splay), girder.web_length
    bottom = flange.width - web.across
    height = girder.depth + (section.deck.thickness - flange.t) / 2
    t, between = face.thickness, web.thickness - face.thickness
    sway = 3 * face.Ey * (t * between**2 / 2 + t**3 / 6) / length**3
    if web.core:
        sway = 1 / (1 / sway + length * web.core.thickness / (web.core.G * between**2))
    return Cell(
        top=bottom + 2 * girder.lean,
        bottom=bottom,
        height=height,
        GA=4 * t * face.Gxy * height**2 / length,
        Gt=flange_sheet(flange).G * flange.t,
        sway=2 * sway / math.cos(splay) ** 2,
    )


def grillage(bridge: Bridge, span: float | None = None) -> Grillage:
    """The grillage of a simple span, with its deck uncracked. A `span` (in) is taken as simple."""
    plan, deck = bridge.bridge, bridge.deck
    if span is None and len(plan.spans) > 1:
        raise InputError(f"the bridge has {len(plan.spans)} continuous spans; allowed: one span")
    left, right = (plan.spacing / 2 + x for x in plan.overhangs)
    widths = [left, *[plan.spacing] * (plan.girders - 2), right]
    sections = {x: Section(girder=bridge.girder, deck=deck, deck_width=x) for x in set(widths)}
    EI = {width: section.uncracked.EI for width, section in sections.items()}
    return Grillage(
        span=span or plan.spans[0],
        spacing=plan.spacing,
        overhangs=plan.overhangs,
        EI=tuple(EI[x] for x in widths),
        cell=cell(sections[left]),
        E_deck=deck.E,
        t_deck=deck.thickness,
        skew=plan.skew,
    )


@lru_cache(maxsize=8)
def _roadway(model: Grillage, layout: Layout) -> Roadway:
    return Roadway(model.surfaces(girders=(layout.girders + 1) // 2), layout)


@lru_cache(maxsize=8192)  # Sizing asks about each of some thousands of girders several times.
def shares(model: Grillage, layout: Layout, effect: Effect) -> Shares:
    """The shares of one effect with no margin, for the girders of the left half."""
    road = _roadway(model, layout)
    if effect == "moment":
        return road.worst(road.moment())
    return road.worst(road.shear(webs=effect == "web", lifting=effect == "uplift"))


_grillage = lru_cache(maxsize=64)(grillage)


def margin(layout: Layout, girder: Position, effect: Effect) -> float:
    """The fitted margin. On a short span with wide bays, a grillage shares moment too freely."""
    squat = layout.spacing * math.cos(math.radians(layout.skew)) / layout.span - _SQUAT
    return MARGINS[effect][girder] + (effect == "moment") * _SQUAT_MARGINS[girder] * max(squat, 0)


@lru_cache(maxsize=64)
def _beyond(layout: Layout) -> list[Note]:
    """A note for each dimension that lies outside those of the solid models."""
    text = (
        "The {name} is {value}. The grillage has been compared with solid elements only where it "
        "is {tested}, so confirm its factors by another analysis."
    )
    feet = {name: round(getattr(layout, name) / 12, 6) for name in _TESTED}
    tested = _TESTED | {"spacing": Range(4.5, min(13, max(0.4 * feet["span"], 4.5)))}
    return [
        Note("beyond-solids", text, name=x, value=Amount(feet[x], "ft"), tested=Amount(y, "ft"))
        for x, y in tested.items()
        if not y.holds(feet[x])
    ]


def factor(
    bridge: Bridge, layout: Layout, girder: Position, effect: Effect, fatigue: bool = False
) -> Factor:
    """The factor of the left exterior girder, or of the worst interior one in the left half."""
    require_position(layout, girder)
    found = shares(_grillage(bridge, layout.span), layout, effect)
    k = margin(layout, girder, effect)
    which, notes = slice(1, None) if girder == "interior" else slice(1), _beyond(layout)
    in_range, notes = not notes, [*notes, *lane_notes(layout)]
    if fatigue:
        value = refined_fatigue_factor(k, float(found.fatigue[which].max()))
        return Factor(value, "the grillage, with one truck alone", tuple(notes), in_range, ())
    most = found.lanes[:, which].max(axis=1).tolist()
    steps = [refined_factor(k, multiple_presence(n + 1), R) for n, R in enumerate(most)]
    n = steps.index(max(steps))
    method = f"the grillage, {f'{n + 1} lanes' if n else 'one lane'} loaded"
    return Factor(steps[n], method, tuple(notes), in_range, (*steps[:n], *steps[n + 1 :]))
