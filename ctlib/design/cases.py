"""The checks of one girder of a bridge, in groups that sizing can run one at a time."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal

from ctlib.aashto.distribution import Action
from ctlib.aashto.layout import Position
from ctlib.continuity import webs
from ctlib.continuity.joint_checks import Joints, design_joints
from ctlib.design import bearings, bracing, deflections, sharing
from ctlib.design.bracing import braces_needed
from ctlib.design.bridge import Bridge
from ctlib.design.demands import ACTIONS, Demands, crowd_in_lanes
from ctlib.guide import bare, flexure, shear, stability
from ctlib.guide.buckling import web_buckling
from ctlib.guide.connection import check_connection
from ctlib.guide.connection_detailing import check_detailing
from ctlib.guide.fatigue import check_fatigue
from ctlib.guide.girder import Section
from ctlib.guide.proportions import check_proportions
from ctlib.guide.top_flange import check_top_flange
from ctlib.mechanics.beam import Beam
from ctlib.result import Check
from ctlib.units import InputError

Side = Literal["", "left", "right"]

_beam = lru_cache(maxsize=16)(Beam)


@dataclass(frozen=True, eq=False)
class Case:
    """An interior or an exterior girder, from one end of the bridge to the other."""

    bridge: Bridge
    position: Position
    side: Side = ""
    """Empty if the two sides are alike. For the right side, `bridge` is the mirror image."""
    fellows: list["Case"] = field(default_factory=list, repr=False)
    """Every kind of girder in the bridge, this one included."""

    @property
    def name(self) -> str:
        """Such as `interior` or `left exterior`."""
        return f"{self.side} {self.position}".strip()

    @cached_property
    def section(self) -> Section:
        """Its composite section."""
        return self.bridge.section(self.position)

    @cached_property
    def beam(self) -> Beam:
        """The composite girder, as if of one stiffness throughout."""
        joints = self.bridge.continuity
        return _beam(self.bridge.bridge.spans, ends=joints.ends if joints else "pinned")

    @cached_property
    def spans(self) -> tuple[Demands, ...]:
        """The demands in each span."""
        indices = range(len(self.beam.spans))
        return tuple(Demands(self.bridge, self.position, index, self.beam) for index in indices)

    @property
    def distinct_spans(self) -> tuple[Demands, ...]:
        """Those that need checking. The far half of a symmetrical bridge repeats the near half."""
        lengths = self.beam.spans
        return self.spans[: (len(lengths) + 1) // 2] if lengths == lengths[::-1] else self.spans

    @property
    def every_span(self) -> list[Demands]:
        """The same for each kind of girder in the bridge."""
        return [span for case in self.fellows or [self] for span in case.distinct_spans]

    def _with_crowd(self, span: Demands, action: Action) -> float:
        """A distribution factor that also covers the crowd's effect at every joint."""
        return max(
            g + w * crowd_in_lanes(self.beam, action) if w else g for g, w in span.shares(action)
        )

    @cached_property
    def joints(self) -> Joints | None:
        """Its joints over the piers, if it has any and they are described."""
        if self.beam.simple or self.bridge.continuity is None:
            return None
        # Traffic on a narrow roadway may never reach the exterior girder, which still has a joint.
        shares = {
            action: max(0.01, *(self._with_crowd(span, action) for span in self.spans))
            for action in ACTIONS
        }
        return design_joints(
            self.section,
            self.bridge.continuity,
            self.beam.spans,
            df_moment=shares["moment"],
            df_shear=shares["shear"],
            w_DC=self.spans[0].w_barrier,
            w_DW=self.spans[0].w_surface,
            truck_factor=self.bridge.loads.truck_factor,
            df_fatigue=max(span.factor("moment", fatigue=True).value for span in self.spans),
        )

    @property
    def beams(self) -> list[Beam]:
        """Its beam of one stiffness and, if it has joints, the one with their stiffer infill."""
        return [self.beam, self.joints.beam] if self.joints else [self.beam]

    @cached_property
    def supports(self) -> list[bearings.Support]:
        """Its reactions at each support, as a beam of one stiffness."""
        return bearings.supports(self.spans, self.beam)

    @cached_property
    def stiffened_supports(self) -> list[bearings.Support]:
        """The same with the infill of its joints, which draws load to the piers."""
        return bearings.supports(self.spans, self.joints.beam) if self.joints else []


def worse_webs(case: Case) -> set[Position]:
    """The kinds of girder in its bridge whose worse web is checked."""
    return {span.position for span in case.every_span if span.worse}


def cases(bridge: Bridge) -> list[Case]:
    """Each kind of girder that the bridge has."""
    sides: dict[Side, Bridge] = {"": bridge}
    if not bridge.symmetric:
        sides = {"left": bridge, "right": bridge.mirrored()}
    found: list[Case] = []
    found += [
        Case(x, at, side, found) for at in bridge.bridge.positions for side, x in sides.items()
    ]
    return list(found)


Group = Callable[[Case, Demands], Iterable[Check]]


def _deflection(case: Case, span: Demands) -> Iterator[Check]:
    counted = case.bridge.bridge.shear_deflection
    yield (deflections.with_shear if counted else deflections.in_bending)(case.section, span)


def _casting(case: Case, span: Demands) -> Iterator[Check]:
    yield check_proportions(case.bridge.girder)
    yield bare.check_bare_flexure(case.bridge.girder, span.M_casting)
    yield check_top_flange(case.bridge.girder, span.M_casting)


def _web_bending(case: Case, span: Demands) -> Iterator[Check]:
    yield stability.check_web_bending(case.bridge.girder, span.M_casting)


def check_stability(case: Case, span: Demands) -> Iterator[Check]:
    """Stability at casting. Sizing asks less of it, since it chooses the braces itself."""
    girder, casting = case.bridge.girder, case.bridge.casting
    M_u = span.M_casting
    if casting.braces is None and not stability.is_stable(girder, span.L, 0, M_u, casting.phi):
        # One number of braces serves every girder, so it is found for the most heavily loaded.
        M_u = max(x.M_casting for x in case.every_span if x.index == span.index)
    yield stability.check_stability(girder, span.L, M_u, casting.braces, casting.phi)


def check_twist(case: Case, span: Demands) -> Iterator[Check]:
    """Twist and spreading at casting. Sizing asks less of this too."""
    return bracing.check(span, case.every_span)


def _shear(case: Case, span: Demands) -> Iterator[Check]:
    yield (guide := shear.check_shear(case.section, span.V_u))
    V_NC = span.V_bare
    staged = shear.check_staged_shear(case.section, V_NC, max(span.V_u - V_NC, 1e-9))
    if _severity(staged) > _severity(guide):
        yield staged


def _uplift(case: Case, span: Demands) -> Iterator[Check]:
    if span.index == 0:
        found = case.supports if span.beam is case.beam else case.stiffened_supports
        casting = bearings.at_casting(case.spans)
        yield bearings.check_supports(found, case.bridge.bearings.hold_down, casting)


def _connection(case: Case, span: Demands) -> Iterable[Check]:
    connection, haunch = case.bridge.connection, case.bridge.loads.haunch
    return check_connection(case.section, connection, span.V_u, span.V_fatigue, haunch)


def _detailing(case: Case, span: Demands) -> Iterator[Check]:
    if (connection := case.bridge.connection) and span.index == 0:
        yield check_detailing(case.section, connection, case.bridge.loads.haunch)


def _fatigue(case: Case, span: Demands) -> Iterable[Check]:
    return check_fatigue(case.section, span.M_NC, span.M_sustained, span.M_fatigue)


def _flexure(case: Case, span: Demands) -> Iterator[Check]:
    yield flexure.check_flexure(case.section, span.M_DC, span.M_u)


def _buckling(case: Case, span: Demands) -> Iterator[Check]:
    try:
        found = web_buckling(case.bridge.girder)
    except InputError as error:
        reason = f"The solver cannot find N_cr: {error}."
        yield Check.not_checked(*shear.BUCKLING, reason)
    else:
        check = shear.check_buckling(case.bridge.girder, span.V_u, found.N_cr)
        note = (
            f"The web is analysed as a long panel with the stated core. The mode is {found.mode}."
        )
        yield replace(check, notes=(note, *check.notes))


def of_worse_web(check: Check) -> Check:
    """A check of both webs, named for the one that traffic loads more."""
    note = (
        "Twisting, and a wheel that stands over one web, load the two webs unequally. The factor "
        "here is twice the worse web's share, at one girder depth from the support."
    )
    id = "shear.strength" if check.id == "shear.staged" else check.id
    title, notes = f"{check.title}, worse web", (*check.notes, note)
    return replace(check, id=f"{id}.worse_web", title=title, notes=notes)


def _worse_web(case: Case, span: Demands) -> Iterator[Check]:
    if web := span.worse:
        yield of_worse_web(max(_shear(case, web), key=_severity))
        for group in (_buckling, _connection):
            # What an equal share has already left open, or ruled out, is not said twice.
            pairs = zip(group(case, span), group(case, web), strict=True)
            yield from (of_worse_web(x) for equal, x in pairs if not equal.verdict)
    elif span.webs_differ:
        reason = (
            "In this layout one web may carry much more than the other. The grillage cannot say "
            "how much, since the tubs are too wide for their deck or, on a skew, for their span. "
            f"State bridge.distribution.{case.position}.worse_web from an analysis of your own."
        )
        yield of_worse_web(Check.not_checked(*shear.BUCKLING, reason))


def _statics(case: Case, span: Demands) -> Iterable[Check]:
    return sharing.check_statics(case.bridge, span.layout, case.position)


def _joints(case: Case, span: Demands) -> Iterator[Check]:
    if case.joints and case.bridge.continuity:
        yield from case.joints.checks * (span.index == 0)
        # The stiffer infill draws shear to the piers, so the checks of shear are made again.
        stiffened = replace(span, beam=case.joints.beam)
        for group in (_shear, _connection, _buckling, _uplift, _worse_web):
            yield from group(case, stiffened)
        if case.joints.splice_length:
            V_u = max(x.V_u for x in (span, stiffened, span.worse, stiffened.worse) if x)
            bars = case.bridge.continuity.deck_bars
            yield webs.check_web_shear(case.section, bars, V_u)
            yield webs.check_web_bending(case.section, bars, case.joints.M_bulkhead)
    elif not case.beam.simple:
        reason = "The spans are taken as continuous, but the file has no [continuity] table."
        yield Check.not_checked("joint", "Beyond the guide", "Joints over the piers", reason)


def information(case: Case, span: Demands) -> Iterator[Check]:
    """What is shown beside the checks, and not counted."""
    yield flexure.check_flexure(case.section, span.M_DC, span.M_u, "simplified")
    if case.bridge.bridge.shear_deflection:
        bending = deflections.in_bending(case.section, span)
        yield replace(bending, id="deflection.bending", title="Live-load deflection, bending only")
    else:
        total = deflections.with_shear(case.section, span)
        note = "Ask the owner whether the limit applies to this, and set bridge.shear_deflection."
        yield replace(total, id="deflection.with_shear", notes=(*total.notes, note))


GROUPS: tuple[Group, ...] = (
    _statics,
    _deflection,
    _shear,
    _casting,
    _uplift,
    _connection,
    _detailing,
    _fatigue,
    _flexure,
    _web_bending,
    _buckling,
    _worse_web,
    check_stability,
    check_twist,
    _joints,
)
"""Every check that counts, the quickest first."""


def _severity(check: Check) -> tuple[int, float, float]:
    rank = ("pass", "not-checked", "fail").index(check.status)
    # Of spans that differ only by round-off, the first governs.
    ratio = math.inf if (exact := check.ratio) is None else round(exact, 11)
    return rank, 0 if check.status == "fail" else braces_needed(check), ratio


def run(groups: Iterable[Group], girders: Iterable[Case]) -> list[Check]:
    """The checks of some groups: for each kind of girder, from the span and side that are worst."""
    groups = tuple(groups)
    worst: dict[tuple[Position, str], tuple[Check, Case, int]] = {}
    for case in girders:
        for group in groups:
            for span in case.distinct_spans:
                for check in group(case, span):
                    key = case.position, check.id
                    if key not in worst or _severity(check) > _severity(worst[key][0]):
                        worst[key] = check, case, span.index
    results = []
    for check, case, index in worst.values():
        anywhere = check.id.startswith(("girder", "connection.detailing"))
        in_a_span = not (case.beam.simple or check.id.startswith(("joint", "uplift")))
        places = [f"Span {index + 1} governs."] * (in_a_span and not check.verdict)
        places += [f"This is for the {case.side} side of the bridge."] * bool(case.side)
        notes = check.notes + tuple(places) * (not anywhere)
        results.append(replace(check, girder=case.position, notes=notes))
    return bracing.agreed(results)
