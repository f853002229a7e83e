"""The live-load continuity joint of Davids and Marin-Quintero (2025), designed and checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ctlib.aashto import factors, hl93
from ctlib.continuity import bulkhead, deck_bars, pier, placing, splice
from ctlib.continuity.description import Continuity, DeckBars
from ctlib.continuity.splice import JointLoads, Splice, Trial
from ctlib.guide import weights
from ctlib.guide.girder import Section
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.moving import first_greatest
from ctlib.note import Amount, Note
from ctlib.result import Check
from ctlib.units import NON_NEGATIVE

__all__ = ["NOT_COVERED", "SCOPE", "Continuity", "Joints", "design_joints"]

SCOPE = (
    "Continuous spans are beyond the scope of the guide. The joint's checks follow Davids and "
    "Marin-Quintero (2025), and rest on one test of one specimen."
)
NOT_COVERED = (
    "sagging moment at a joint from creep, shrinkage or temperature",
    "settlement, and the piers, abutments and diaphragms",
    "any turning of an abutment given as fixed (check the bridge with pinned ends too)",
    "the cut-off points, laps and anchorage of the deck bars and stirrups",
    "the ridges and bolts that give the joint's interface its strength",
    "the moment, deflection and web stress that a cracked deck over a joint adds to the spans",
    "the weight of the infill",
)

_LONG = 0.25
"""The share of a span beyond which the infill is no longer a local detail."""
_HEAVY = 0.05
"""The most that the infill, whose weight is left out, may add to the moment at casting."""
_TESTED_STRENGTH = 0.5976
"""The 4.12 MPa of the block tests, in ksi."""
SAGGING = "joint.sagging", "Beyond the guide", "Sagging moment at the joint"
_SPLICE = "joint.splice", "Continuity report, Eq. 1", "Length of the splice"


@dataclass(frozen=True)
class Joints:
    """The joints of one girder line. All have the length that the worst of them needs."""

    beam: Beam
    """The uncracked composite girder with its stiffer infill, or with none if none works."""
    splice_length: float | None
    """Length of infill (in) on each side of a support's centreline; None if none works."""
    checks: tuple[Check, ...]
    M_bulkhead: float = 0.0
    """The greatest factored hogging moment (kip·in) where the infill ends."""


def _placed(check: Check, beam: Beam, x: float) -> Check:
    """The check with a note of the joint, nearest to `x`, that governs it."""
    joints = splice.joint_positions(beam)
    if len(joints) == 1 or check.demand is None:
        return check
    n = beam.supports.index(min(joints, key=lambda joint: abs(joint - x)))
    name = {0: "The left abutment", len(beam.spans): "The right abutment"}.get(n, f"Pier {n}")
    return replace(check, notes=(*check.notes, f"{name} governs."))


def _ridges(section: Section, continuity: Continuity) -> float:
    """The width of ridges that fits between the webs, whose core may stop short of the joint."""
    bottom, faces, _ = section.girder.layers
    return min(continuity.interface_width, bottom.width - faces.width)


def _find_splice(
    section: Section, continuity: Continuity, beam: Beam, loads: JointLoads
) -> Trial | str:
    """The analysis with the final length of infill, or the reason why there is none."""
    bars, b_s = continuity.deck_bars, _ridges(section, continuity)
    if bars.depth >= section.deck.thickness:
        return "The deck bars lie below the deck: deck_bars.depth is measured from its top."
    if b_s <= 0:
        return "The webs leave no room for infill."
    d_s = splice.lever_arm(section.D, bars.depth, section.girder.bottom_flange.t)
    EI = splice.infill_stiffness(section)
    problem = Splice(beam, EI, loads, continuity.interface_strength, b_s, d_s)
    if continuity.splice_length is not None:
        if continuity.splice_length >= splice.room(beam):
            return "The splice_length that is given fills a span with concrete."
        return problem.trial(continuity.splice_length)
    *_, last = problem.trials()
    if last.required >= splice.room(beam):
        return "The splice would fill a span with concrete. Widen the ridges or deepen the girder."
    return last if last.settled else "The length of the splice does not converge."


def _added_at_casting(section: Section, trial: Trial) -> float:
    """The most that wet infill adds to a bare girder's midspan moment, as a share of the rest."""
    girder, beam = section.girder, trial.beam
    height = girder.depth - girder.bottom_flange.t
    infill = weights.CONCRETE_WEIGHT * splice.inside_width(section, height / 2) * height
    deck = weights.deck_weight(section.deck.thickness, section.deck_width)
    # Infill at one end adds w·L_s²/4 to the w·L²/8 of girder and deck.
    ends = max(count / L**2 for count, L in zip(splice.joint_counts(beam), beam.spans, strict=True))
    return 2 * ends * trial.length**2 * infill / (weights.girder_weight(girder) + deck)


def _splice_notes(section: Section, continuity: Continuity) -> Iterator[str]:
    b_s = _ridges(section, continuity)
    if continuity.splice_length is None:
        yield "The demand is the length to build; the capacity would fill a span."
    if b_s < continuity.interface_width:
        yield "The interface_width does not fit between the webs, and is cut to what does."
    if b_s > splice.inside_width(section) * (1 + 1e-9):
        yield "The ridges fit only if the webs' core stops short of the joint, as in the test."
    if continuity.interface_strength > 1.005 * _TESTED_STRENGTH:  # so that 0.6 ksi may stand for it
        yield Note(
            "untested",
            "continuity.interface_strength is {value}, which is above the {limit} that the block "
            "tests gave. It shortens the splice, and holds only if your own tests support it.",
            value=Amount(continuity.interface_strength, "ksi", 3),
            limit=Amount(_TESTED_STRENGTH, "ksi", 3),
        )


def _check_splice(section: Section, continuity: Continuity, trial: Trial) -> Check:
    notes = tuple(_splice_notes(section, continuity))
    capacity = continuity.splice_length or splice.room(trial.beam)
    check = Check(*_SPLICE, trial.required, capacity, "in", notes=notes)
    if check.status == "fail":
        return check
    if trial.length > _LONG * min(trial.beam.spans):
        reason = "The infill is over a quarter of a span long, so its weight cannot be left out."
    elif (added := _added_at_casting(section, trial)) > _HEAVY:
        reason = f"The infill adds {added:.1%} to the moment at casting, and no check counts it."
    else:
        return check
    return replace(check, notes=(reason, *notes), verdict="not-checked")


def sagging(beam: Beam, loads: JointLoads) -> tuple[float, float]:
    """The greatest factored sagging moment (kip·in) at a joint, or else zero; and where it is."""
    places = splice.joint_positions(beam)
    if len(places) == 1:  # every load on two pinned spans hogs their pier
        return 0.0, places[0]
    unit = beam.influence("moment", places).areas().sum(axis=1)
    greatest, least = factors.permanent(loads.w_DC, loads.w_DW)
    lane = hl93.bounds(beam, "moment", places, loads.truck_factor)[0]
    M = factors.GAMMA_LL * loads.df_moment * lane + np.maximum(greatest * unit, least * unit)
    worst = int(first_greatest(np.maximum(M, 0)))
    return max(float(M[worst]), 0.0), places[worst]


def _check_sagging(M_u: float, resistance: float | None) -> Check:
    if resistance is not None:
        note = "The capacity is the sagging_resistance that was given; its ties are not checked."
        return Check(*SAGGING, M_u, resistance, "kip*in", notes=(note,))
    text = (
        "Traffic on other spans can sag a joint by a factored {M_u}, and the deck bars resist only "
        "hogging. Design a tie across the soffit, and give continuity.sagging_resistance."
    )
    reason = Note("joint_sagging", text, M_u=Amount(M_u, "kip*in", 3))
    return Check(*SAGGING, M_u, None, "kip*in", notes=(reason,), verdict="not-checked")


def _in_service(
    section: Section, bars: DeckBars, beam: Beam, loads: JointLoads, df_fatigue: float
) -> tuple[Check, Check]:
    """Crack control and fatigue, with each load's effect from the joint where it is greatest."""
    places = splice.joint_positions(beam)
    lane, unit = splice.unit_hogging(beam, places, 1.0)
    permanent = max(0.0, -(loads.w_DC + loads.w_DW) * min(unit))
    traffic = -loads.df_moment * min(lane)
    greatest, least = hl93.bounds(beam, "moment", places, fatigue=True)
    M_f = df_fatigue * float((greatest - least).max())
    return (
        deck_bars.check_cracking(section, bars, permanent + traffic),
        deck_bars.check_fatigue(section, bars, M_f, permanent),
    )


def design_joints(
    section: Section,
    continuity: Continuity,
    spans: Sequence[float],
    *,
    df_moment: float,
    df_shear: float,
    w_DC: float,
    w_DW: float,
    truck_factor: float = 1.0,
    df_fatigue: float | None = None,
) -> Joints:
    """Find the length of infill for one girder line, and check its joints.

    `spans` are in inches. `w_DC` and `w_DW` (kip/in) are the unfactored barrier and surfacing on
    this girder; the weight of girder and deck never reaches a joint. If no length works, the one
    check returned is the failed one that says why. `df_fatigue` is the girder's share of the
    fatigue truck's moment; without it `df_moment`, which is greater, is used.
    """
    df_fatigue = df_moment if df_fatigue is None else df_fatigue
    loads = JointLoads(df_moment, df_shear, w_DC, w_DW, truck_factor)
    NON_NEGATIVE.require("df_fatigue", df_fatigue)
    plain = Beam(tuple(spans), section.uncracked.EI, continuity.ends)
    trial = _find_splice(section, continuity, plain, loads)
    if isinstance(trial, str):
        return Joints(plain, None, (Check.failed(*_SPLICE, trial),))

    beam, bars = trial.beam, continuity.deck_bars
    V_u, at_shear = loads.shear(beam)
    M_b, at_bulkhead = loads.hogging(beam, splice.bulkheads(beam, trial.length))
    stirrups, strain = continuity.stirrups, continuity.flange_compressive_strain
    length = continuity.splice_length or trial.required
    located = [
        (_check_splice(section, continuity, trial), trial.x),
        (pier.check_pier(section, bars, trial.M_u), trial.x),
        (pier.check_infill_shear(section, bars, stirrups, V_u), at_shear),
        (bulkhead.check_bars(section, bars, M_b), at_bulkhead),
        (bulkhead.check_flange_buckling(section, bars, M_b, continuity.phi_buckling), at_bulkhead),
        (bulkhead.check_flange_crushing(section, bars, M_b, strain), at_bulkhead),
    ]
    M_sag, at_sag = sagging(beam, loads)
    if M_sag > 1e-6:
        located.append((_check_sagging(M_sag, continuity.sagging_resistance), at_sag))
    checks = [_placed(check, beam, x) for check, x in located]
    if splice.inside_width(section):  # otherwise the check of shear has failed for want of infill
        checks.append(
            deck_bars.check_tension(section, bars, stirrups, (trial.M_u, M_b), length, V_u)
        )
    checks += [
        deck_bars.check_least_area(section, bars, trial.M_u),
        *_in_service(section, bars, beam, loads, df_fatigue),
        placing.check_placing(section, bars, stirrups),
    ]
    return Joints(beam, length, tuple(checks), M_b)
