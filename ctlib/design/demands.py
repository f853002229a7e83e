"""What each girder of a bridge must carry, span by span.

Girder and deck act on the bare girder as a simple span. Barriers, surfacing and traffic act on the
composite one, which is continuous if there are several spans. Each load is taken at its own worst
place in a span and the effects are added, which can only overstate their sum.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, Self

import numpy as np

from ctlib._moved import keep_old_names
from ctlib.aashto import hl93
from ctlib.aashto.distribution import Action, Factor
from ctlib.aashto.factors import GAMMA_DC, GAMMA_DW, GAMMA_LL
from ctlib.aashto.layout import Layout, Position
from ctlib.design import dead_loads, sharing
from ctlib.design.bridge import Bridge
from ctlib.design.dead_loads import DeadLoad
from ctlib.design.demand_equations import (
    bare_moment_with_utilities,
    casting_moment,
    continuous_moment,
    continuous_shear,
    dead_load_on_forms,
    factored_bare_moment,
    factored_shear,
    girder_moment,
    girder_shear,
    load_on_forms,
    moment_with_crowd,
    shear_of_both_stages,
    shear_with_crowd,
    sustained_moment,
)
from ctlib.design.geometry import Strip
from ctlib.design.loads import Kind, Stage
from ctlib.equation import Equation, Step
from ctlib.guide import flexure, weights
from ctlib.guide.stability_twist import bay_torque, overhang_torque
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.moving import first_greatest
from ctlib.units import InputError

GAMMA_CONSTRUCTION = 1.5
SHARING_OVERHANG = 36.0
"""The most roadway (in) outside the outer web with which the barriers are shared equally."""
ACTIONS: tuple[Action, ...] = ("moment", "shear")


@lru_cache(maxsize=256)
def lane_extreme(
    beam: Beam,
    effect: Literal["moment", "negative_moment", "shear"],
    span: int | None = None,
    truck_factor: float = 1.0,
    fatigue: bool = False,
) -> hl93.Extreme:
    """An extreme of one lane. It is remembered, since sizing asks for it again and again."""
    return hl93.extreme(beam, effect, truck_factor, fatigue, span=span)


lane_deflection = lru_cache(maxsize=64)(hl93.deflection)


@lru_cache(maxsize=64)
def fatigue_shear_range(beam: Beam) -> tuple[tuple[float, float], ...]:
    """For each span, the greatest range of the fatigue truck's shear, and where it is."""
    if beam.simple:  # The range is a convex function of the station, so it is greatest at an end.
        return ((float(lane_extreme(beam, "shear", 0, fatigue=True).value), 0.0),)
    (x, index), (greatest, least) = beam.stations(), hl93.bounds(beam, "shear", fatigue=True)
    ranges = greatest - least
    worst = (first_greatest(ranges * (index == span)) for span in range(len(beam.spans)))
    return tuple((float(ranges[i]), float(x[i])) for i in worst)


@lru_cache(maxsize=256)
def _coefficients(beam: Beam, span: int) -> tuple[float, float]:
    """A span's greatest sagging moment over wL², and shear over wL, with w on every span."""
    L = beam.spans[span]
    M, V = (float(beam.influence(x, beam.supports[span], span).areas().sum()) for x in ACTIONS)
    summit = min(max(V, 0), L)
    return max(M + V * summit - summit**2 / 2, 0) / L**2, max(abs(V), abs(V - L)) / L


@lru_cache(maxsize=256)
def crowd_area(beam: Beam, action: Action, span: int) -> float:
    """A span's greatest sagging moment, or shear, from a unit load placed wherever it adds."""
    start, end = beam.supports[span : span + 2]
    lines = beam.influence(action, np.linspace(start, end, 201 if action == "moment" else 2), span)
    net, adding = lines.net_and_adding()
    return float(adding.max() if action == "moment" else np.maximum(adding, adding - net).max())


@lru_cache(maxsize=64)
def crowd_in_lanes(beam: Beam, action: Action) -> float:
    """The most lanes of traffic that a unit load, placed where it adds, is worth at a support."""
    x, span = beam.stations(1)
    lines, lane = beam.influence(action, x, span), hl93.envelope(beam, x)
    net, adding = lines.net_and_adding()
    areas = np.concatenate([adding, adding - net])
    effects = np.concatenate([getattr(lane, f"max_{action}"), -getattr(lane, f"min_{action}")])
    loaded = effects > 1e-6 * effects.max()
    return float(np.max(areas[loaded] / effects[loaded]))


class Traffic(NamedTuple):
    """One way to load the deck: where the trucks may go, and the crowd beside them."""

    layout: Layout
    crowd: tuple[Strip, ...]


@dataclass(frozen=True, eq=False)
class Demands:
    """The loads and load effects in one span of an interior or an exterior girder."""

    bridge: Bridge
    position: Position
    index: int
    """Of the span, from 0."""
    beam: Beam
    """The composite girder."""
    worse_web: bool = False
    """Whether the shear from traffic is twice that in the worse of the two webs."""

    @property
    def L(self) -> float:
        """The span."""
        return self.beam.spans[self.index]

    def _layout(self, start: float, end: float, lanes: int | None) -> Layout:
        """What live-load distribution needs to know, for trucks between two kerbs."""
        plan, girder = self.bridge.bridge, self.bridge.girder
        # The webs stand at the edges of the bottom flange, and lean outwards from there.
        foot = (girder.bottom_flange.width - girder.web.across) / 2
        return Layout(
            span=self.L,
            spacing=plan.spacing,
            girders=plan.girders,
            overhang=sum(plan.overhangs) / 2,
            roadway=round(end - start, 9),
            depth=girder.depth,
            skew=plan.skew,
            web_offset=foot + girder.lean,
            shift=round(((plan.girders - 1) * plan.spacing - start - end) / 2, 9),
            **({"lanes": lanes} if lanes else {}),
        )

    @cached_property
    def layout(self) -> Layout:
        """What live-load distribution needs to know."""
        return self._layout(*self.bridge.bridge.kerbs, self.bridge.bridge.lanes)

    @cached_property
    def traffic(self) -> tuple[Traffic, ...]:
        """Trucks in the roadway with a crowd on the sidewalks; then trucks that mount them."""
        plan = self.bridge.bridge
        found = [Traffic(self.layout, tuple(strip for _, strip in plan.sidewalks))]
        if mounted := [x for edge, strip in plan.sidewalks if edge.mountable for x in strip]:
            reach = [*plan.kerbs, *mounted]
            crowd = tuple(strip for edge, strip in plan.sidewalks if not edge.mountable)
            found.append(Traffic(self._layout(min(reach), max(reach), self.layout.lanes), crowd))
        return tuple(found)

    def factor(self, action: Action, fatigue: bool = False, layout: Layout | None = None) -> Factor:
        """The girder's distribution factor, for trucks in the roadway or else in `layout`."""
        where = layout or self.layout, self.position
        return sharing.factor(self.bridge, *where, action, fatigue, self.worse_web)

    @property
    def webs_differ(self) -> bool:
        """Whether the worse web must be checked."""
        return sharing.webs_differ(self.bridge, self.position, (x.layout for x in self.traffic))

    @cached_property
    def worse(self) -> Self | None:
        """The same for the worse web, if that is checked and its factor can be found."""
        if self.webs_differ:
            with suppress(InputError):
                (found := replace(self, worse_web=True)).shares("shear")
                return found
        return None

    def crowd(self, traffic: Traffic, lifting: bool = False) -> float:
        """The crowd's load (kip/in) that presses on the girder by the lever rule, or lifts it."""
        if not traffic.crowd:
            return 0.0
        plan = self.bridge.bridge
        width = max(
            sum(abs(plan.lever_width(index, *strip)[lifting]) for strip in traffic.crowd)
            for index in plan.indices(self.position)
        )
        return dead_loads.area_load(self.bridge.loads.pedestrian, width) if width else 0.0

    def shares(self, action: Action) -> list[tuple[Step, float]]:
        """For each way of loading the deck, the distribution factor and the crowd's load."""
        return [(self.factor(action, layout=x.layout).value, self.crowd(x)) for x in self.traffic]

    def live(self, action: Action, lane: float) -> Step:
        """The girder's share of one lane's moment or shear, with any crowd."""
        pairs: dict[Action, tuple[Equation[...], Equation[...]]] = {
            "moment": (girder_moment, moment_with_crowd),
            "shear": (girder_shear, shear_with_crowd),
        }
        alone, together = pairs[action]
        return max(
            together(g, lane, w, crowd_area(self.beam, action, self.index)) if w else alone(g, lane)
            for g, w in self.shares(action)
        )

    @property
    def barriers_shared(self) -> bool:
        """Whether AASHTO 4.6.2.2.1 lets every girder take an equal share of the barriers."""
        return self.bridge.bridge.girders >= 4 and self.layout.d_e <= SHARING_OVERHANG

    @cached_property
    def dead_loads(self) -> tuple[DeadLoad, ...]:
        """Every permanent load."""
        shared = self.barriers_shared
        return tuple(dead_loads.dead_loads(self.bridge, self.position, self.L, shared))

    def w(self, stage: Stage, kind: Kind) -> float:
        """The sum of the permanent loads of one stage and kind."""
        return dead_loads.total(x for x in self.dead_loads if (x.stage, x.kind) == (stage, kind))

    @cached_property
    def w_NC(self) -> float:
        """All the permanent load on the bare girder."""
        return dead_loads.total(x for x in self.dead_loads if x.stage == "bare")

    @cached_property
    def w_barrier(self) -> float:
        """The barriers, and any other component that is added after the deck has hardened."""
        return self.w("composite", "DC")

    @cached_property
    def w_surface(self) -> float:
        """The surfacing, and any utility that is added after the deck has hardened."""
        return self.w("composite", "DW")

    def _later_moment(self, w: float) -> float:
        if self.beam.simple:
            return weights.midspan_moment(w, self.L)
        return continuous_moment(_coefficients(self.beam, self.index)[0], w, self.L)

    def _later_shear(self, w: float) -> float:
        if self.beam.simple:
            return weights.end_shear(w, self.L)
        return continuous_shear(_coefficients(self.beam, self.index)[1], w, self.L)

    @cached_property
    def M_NC(self) -> Step:
        """Unfactored moment on the bare girder."""
        return weights.midspan_moment(self.w_NC, self.L)

    @cached_property
    def M_DC(self) -> Step:
        """Factored moment whose strain the deck locks in."""
        if not (w_DW := self.w("bare", "DW")):
            return factored_bare_moment(GAMMA_DC, self.M_NC)
        M_DC, M_DW = (weights.midspan_moment(w, self.L) for w in (self.w("bare", "DC"), w_DW))
        return bare_moment_with_utilities(GAMMA_DC, M_DC, GAMMA_DW, M_DW)

    @cached_property
    def M_casting(self) -> Step:
        """Factored moment on the bare girder, with any construction load."""
        if not (q := self.bridge.loads.construction):
            return self.M_DC
        width = dead_loads.carried_width(self.bridge, self.position)
        return casting_moment(self.M_DC, GAMMA_CONSTRUCTION, q, width, self.L)

    @cached_property
    def T_casting(self) -> float:
        """Factored torque on each inch of the bare girder, from the forms of an overhang.

        The construction load may be anywhere, so it is left off the side where it would help.
        """
        plan, loads = self.bridge.bridge, self.bridge.loads
        if self.position == "interior" or not self.bridge.casting.overhang_brackets:
            return 0.0
        deck = loads.unit_weights.concrete, self.bridge.deck.thickness, loads.forms
        q_D = dead_load_on_forms(GAMMA_DC, *deck)
        q = load_on_forms(q_D, GAMMA_CONSTRUCTION, loads.construction)
        a, b, S = plan.overhangs[0], self.layout.web_offset, plan.spacing
        return max(overhang_torque(q, a, b, q_D, S), bay_torque(q_D, a, b, q, S), key=abs)

    def factored(self, action: Action, live: float, gamma_LL: float = GAMMA_LL) -> Step:
        """A live-load effect with the permanent loads, at the strength limit state.

        The moment is that on the composite section; the shear is from every stage.
        """
        if action == "moment":
            M_b, M_DW = map(self._later_moment, (self.w_barrier, self.w_surface))
            return flexure.factored_moment(gamma_LL, live, GAMMA_DC, M_b, GAMMA_DW, M_DW)
        V_b, V_DW = map(self._later_shear, (self.w_barrier, self.w_surface))
        if w_DW := self.w("bare", "DW"):
            V_DW = shear_of_both_stages(weights.end_shear(w_DW, self.L), V_DW)
        V_NC = weights.end_shear(self.w("bare", "DC"), self.L)
        return factored_shear(gamma_LL, live, GAMMA_DC, V_NC, V_b, GAMMA_DW, V_DW)

    def _design(self, action: Action) -> Step:
        lane = lane_extreme(self.beam, action, self.index, self.bridge.loads.truck_factor)
        return self.factored(action, self.live(action, lane.value))

    @cached_property
    def M_u(self) -> Step:
        """Factored sagging moment on the composite section."""
        return self._design("moment")

    @cached_property
    def V_u(self) -> Step:
        """Factored shear at a support, from every stage."""
        return self._design("shear")

    @property
    def V_bare(self) -> float:
        """The part of that shear which acts on the bare girder."""
        return 4 * self.M_DC / self.L

    @cached_property
    def M_sustained(self) -> Step:
        """Unfactored permanent moment on the composite section."""
        return sustained_moment(*map(self._later_moment, (self.w_barrier, self.w_surface)))

    @cached_property
    def M_fatigue(self) -> Step:
        """Share of the fatigue truck's moment."""
        lane = lane_extreme(self.beam, "moment", self.index, fatigue=True)
        return girder_moment(self.factor("moment", fatigue=True).value, lane.value)

    @cached_property
    def V_fatigue(self) -> Step:
        """Share of the greatest range of the fatigue truck's shear."""
        lane, _ = fatigue_shear_range(self.beam)[self.index]
        return girder_shear(self.factor("shear", fatigue=True).value, lane)


keep_old_names(__name__)
