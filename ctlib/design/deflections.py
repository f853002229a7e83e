"""How far a span deflects: under traffic, with and without shear strain, and under dead load."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ctlib.aashto import hl93_simple
from ctlib.design.bridge import SAG_LIMIT as SAG_LIMIT
from ctlib.design.demand_equations import continuous_camber, girder_moment, total_deflection
from ctlib.design.demands import Demands, lane_deflection
from ctlib.equation import Step
from ctlib.guide import deflection
from ctlib.guide.girder import Section
from ctlib.mechanics.beam import Beam
from ctlib.result import Check


@lru_cache(maxsize=64)
def shearing_moment(beam: Beam, span: int = 0) -> float:
    """The integral of V·v along the beam, which over G·A is the deflection from shear strain.

    V is the shear from the lane that deflects the span most, and v that from a unit load where it
    does. On a simple span this is the moment there. On a continuous one it is the moment that a
    simple span would have, plus a term for each span whose two end moments differ.
    """
    loads, supports = lane_deflection(beam, span), np.array(beam.supports)
    positions, axles = np.array(loads.axles).T
    if beam.simple:
        trucks = hl93_simple.ordinates("moment", beam.length, loads.x, positions) @ axles
        area = hl93_simple.area("moment", beam.length, loads.x)
        return float(loads.axle_factor * trucks + loads.lane_load * area)
    lines = beam.influence("moment", [loads.x, *supports])
    lane = sum((lines.area(*stretch) for stretch in loads.lane), np.zeros(len(supports) + 1))
    here, *ends = loads.axle_factor * lines(positions) @ axles + loads.lane_load * lane
    unit = lines(loads.x)[1:, 0]
    free = here - np.interp(loads.x, supports, ends)
    return max(0.0, float(free + np.sum(np.diff(ends) * np.diff(unit) / beam.spans)))


def in_bending(section: Section, span: Demands) -> Check:
    """The check of live-load deflection from bending alone."""
    plan, lane = span.bridge.bridge, lane_deflection(span.beam, span.index)
    lanes, limit = span.layout.lanes, plan.limit
    return deflection.check_deflection(section, span.L, lane.value, plan.girders, lanes, limit)


def with_shear(section: Section, span: Demands) -> Check:
    """The same check, with the shear strain of the webs added."""
    bending = in_bending(section, span)
    assert isinstance(bending.demand, Step)
    M = girder_moment(bending.demand.inputs["g"], shearing_moment(span.beam, span.index))
    G_w, A_v = section.girder.web.laminate.Gxy, deflection.shear_area(section)
    total = total_deflection(bending.demand, deflection.shear_deflection(M, G_w, A_v))
    note = "Shear strain in the webs is added to the bending of the cracked composite section."
    return replace(bending, title="Live-load deflection, with shear", demand=total, notes=(note,))


def camber(section: Section, span: Demands) -> float:
    """The deflection (in) of the middle of a span under dead load, stage by stage."""
    girder, beam, w_C = section.girder, span.beam, span.w_barrier + span.w_surface
    bare = span.L, span.w_NC, girder.bottom_flange.E, girder.I_NC
    composite = section.deck.E, section.I_c
    if beam.simple:
        return deflection.dead_load_deflection(*bare, w_C, *composite)
    first = deflection.dead_load_deflection(*bare, 0, *composite)
    return continuous_camber(first, _sag_coefficient(beam, span.index), w_C, span.L, *composite)


@lru_cache(maxsize=64)
def _sag_coefficient(beam: Beam, span: int) -> float:
    L = beam.spans[span]
    return float(beam.influence("deflection", beam.supports[span] + L / 2).areas().sum()) / L**4
