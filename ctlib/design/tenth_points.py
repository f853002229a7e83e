"""What the fabricator and detailer need at the tenth points of each span."""

from bisect import bisect_left
from functools import lru_cache
from itertools import product

import numpy as np

from ctlib.aashto import factors, hl93
from ctlib.design.cases import Case
from ctlib.design.demands import ACTIONS, Demands
from ctlib.design.loads import KINDS
from ctlib.design.schedule import Schedule
from ctlib.guide import deflection
from ctlib.guide.connection import check_connection
from ctlib.guide.connection_detailing import stud_rules
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.influence import Array
from ctlib.note import Note

_TENTHS = np.linspace(0, 1, 11)
_lane = lru_cache(maxsize=16)(hl93.envelope)


def _rows(span: Demands, columns: list[Array]) -> list[tuple[str, tuple[float | None, ...]]]:
    prefix = "" if span.beam.simple else f"Span {span.index + 1}, "
    return [
        (f"{prefix}{at:.1f} L", tuple(None if np.isnan(x) else float(x) + 0.0 for x in row))
        for at, *row in zip(_TENTHS, *columns, strict=True)
    ]


def _shrinkage_curvature(case: Case) -> float:
    """The curvature that the creeping deck's shrinkage gives a girder that is free to bend."""
    assumed = case.bridge.camber
    whole = deflection.long_term(case.section, assumed.deck_creep, cracks=False)
    deck = whole.layers[-1]
    return float(assumed.shrinkage * deck.EA * (deck.middle - whole.y_bar) / whole.EI)


def camber(case: Case) -> Schedule:
    """The deflection under each stage of dead load, and the long-term part."""
    section, beam, assumed = case.section, case.beam, case.bridge.camber
    EI_bare, EI = section.girder.elastic.EI, section.elastic.EI
    EI_late = deflection.long_term(section, assumed.deck_creep).EI
    G = section.girder.web.laminate.Gxy
    GA_bare, GA = (G * deflection.shear_area(section, bare) for bare in (True, False))
    rows = []
    for span in case.spans:
        L, x = span.L, _TENTHS * span.L
        at, parabola = beam.supports[span.index] + x, x * (L - x) / 2
        bare = x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI_bare) + parabola / GA_bare
        bending = beam.uniform(1.0, at, span.index).deflection
        later = bending / EI + parabola / GA
        own, w_later = span.dead_loads[0].w, span.w_barrier + span.w_surface
        stages = [
            own * bare,
            (span.w_NC - own) * bare,
            span.w_barrier * later,
            span.w_surface * later,
        ]
        # By virtual work, a uniform curvature acts through the area of a unit load's moments.
        ends = beam.influence("moment", beam.supports)(at)
        curving = parabola + np.array(beam.spans) @ (ends[:-1] + ends[1:]) / 2
        total = np.sum(stages, axis=0)
        creep = assumed.frp_creep * total + w_later * bending * (1 / EI_late - 1 / EI)
        shrinkage = _shrinkage_curvature(case) * curving
        rows += _rows(span, [*stages, total, creep, shrinkage])
    names = "Girder", "Wet deck", "DC later", "DW later", "Total", "Creep", "Shrinkage"
    notes = (
        "Deflection is positive downwards, and includes shear strain in the webs. The wet deck "
        "includes every other permanent load on the bare girder. Camber the girder upwards by the "
        "total, and by as much of the two long-term columns as the owner asks for.",
        Note(
            "long-term",
            "The long-term part is assumed, and no test supports it: a creep coefficient of "
            "{deck_creep:g} and a free shrinkage of {shrinkage:g} for the deck, and {frp_creep:g} "
            "of the elastic deflection for creep of the girder. Change these under [camber].",
            **dict(assumed),
        ),
    )
    columns = tuple((name, "in", 2) for name in names)
    return Schedule(
        "camber", case.name, "Dead-load deflection for camber", notes, columns, tuple(rows)
    )


def _envelopes(span: Demands, beam: Beam) -> dict[str, Array]:
    """At each tenth point: Strength I moment and shear, and the range of the fatigue shear."""
    x, index = beam.stations()
    here = np.flatnonzero(index == span.index)[::2]
    lane = _lane(beam, None, span.bridge.loads.truck_factor)
    truck = _lane(beam, fatigue=True)
    found = {"range": span.factor("shear", True).value * (truck.max_shear - truck.min_shear)[here]}
    for action, sign in product(ACTIONS, (1, -1)):
        lines = beam.influence(action, x[here], index[here])
        net, adding = lines.net_and_adding()
        crowd = adding if sign > 0 else adding - net
        one = sign * getattr(lane, f"{'max' if sign > 0 else 'min'}_{action}")[here]
        total = factors.GAMMA_LL * np.max([g * one + w * crowd for g, w in span.shares(action)], 0)
        for kind in KINDS:
            dead = span.w("composite", kind) * net
            if action == "shear":
                dead = dead + span.w("bare", kind) * span.L * (0.5 - _TENTHS)
            total += np.max([gamma * sign * dead for gamma in factors.GAMMAS[kind]], axis=0)
        found[f"{action}{sign:+}"] = total
    return found


def _stud_spacing(case: Case, V_u: float, V_fatigue: float) -> float:
    """The widest spacing of the rows, in half inches, at which the connection is shown to pass."""
    given, haunch = case.bridge.connection, case.bridge.loads.haunch
    if given is None:
        return np.nan
    options = [given.model_copy(update={"spacing": n / 2}) for n in range(96, 1, -1)]
    options = [x for x in options if all(r.ratio <= 1 for r in stud_rules(case.section, x, haunch))]

    def passes(index: int) -> bool:
        checks = check_connection(case.section, options[index], V_u, V_fatigue, haunch)
        return all(check.status == "pass" for check in checks)

    first = bisect_left(range(len(options)), True, key=passes)
    return options[first].spacing if first < len(options) else np.nan


def forces(case: Case) -> Schedule:
    """The factored moment and shear, and the spacing of studs that they need."""
    rows = []
    for span in case.spans:
        each = [_envelopes(span, beam) for beam in case.beams]
        worst = {name: np.max([x[name] for x in each], axis=0) for name in each[0]}
        V_u = np.maximum(worst["shear+1"], worst["shear-1"])
        V_f = worst["range"]
        for web in (_envelopes(span.worse, beam) for beam in case.beams if span.worse):
            V_u = np.max([V_u, web["shear+1"], web["shear-1"]], axis=0)
            V_f = np.maximum(V_f, web["range"])
        spacing = [_stud_spacing(case, *both) for both in zip(V_u, V_f, strict=True)]
        moments = 4 * span.M_DC * _TENTHS * (1 - _TENTHS), worst["moment+1"], -worst["moment-1"]
        shears = worst["shear+1"], -worst["shear-1"]
        rows += _rows(span, [*(M / 12 for M in moments), *shears, np.array(spacing)])
    columns = (
        *((x, "kip*ft", 0) for x in ("M bare", "M composite most", "M composite least")),
        *((x, "kip", 1) for x in ("V most", "V least")),
        ("Stud rows at most", "in", 1),
    )
    notes = (
        "Moments and shears are at Strength I. The shear is from every stage. The spacing of the "
        "rows of studs is the widest that meets strength, fatigue and detailing at that point, "
        "over the worse web where that is checked; a dash means that none is shown to. Article "
        "3.2.10.2 asks for one spacing along the whole span, unless a fuller analysis justifies "
        "varying it.",
    )
    return Schedule("forces", case.name, "Factored moment and shear", notes, columns, tuple(rows))
