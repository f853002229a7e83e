"""The tables of the calculation package: the numbers that come from a solver, not a formula."""

from collections.abc import Iterator
from typing import Any

from ctlib.aashto.factors import GAMMAS
from ctlib.aashto.hl93 import Extreme
from ctlib.aashto.reactions import lane_reactions
from ctlib.continuity import bulkhead, splice
from ctlib.design import demands, sharing
from ctlib.design.assessment import Assessment
from ctlib.design.cases import Case
from ctlib.formatting import System, number, quantity_in, shown_unit
from ctlib.guide import flexure
from ctlib.guide.buckling import web_buckling
from ctlib.guide.buckling_estimate import estimate
from ctlib.guide.stability import compressed_depth, girder_buckling, web_bending
from ctlib.guide.top_flange import twisting_modulus
from ctlib.mechanics.curvature import layer_force, layer_moment
from ctlib.mechanics.laminate import laminate
from ctlib.report.terminal import printable
from ctlib.result import Check
from ctlib.units import to_unit

Table = list[tuple[str, ...]]


def _layers(girders: list[Case], units: System) -> Table:
    rows: Table = [("Layer", "Bottom", "Top", "Width", "Modulus")]
    named = [(layer.name, layer) for layer in girders[0].section.layers[:-1]]
    for name, x in named + [(f"deck, {x.name}", x.section.layers[-1]) for x in girders]:
        lengths = (quantity_in(value, "in", units) for value in (x.bottom, x.top, x.width))
        rows.append((name.capitalize(), *lengths, quantity_in(x.E, "ksi", units)))
    return rows


def _laminates(case: Case, units: System) -> Table:
    girder = case.bridge.girder
    layups = {
        "Bottom flange": girder.bottom_flange.layup,
        "One face of a web": girder.web.face,
        "Top flange": girder.top_flange.layup,
    }
    rows: Table = [
        ("Laminate, by lamination theory", "Thickness", "E along", "E across", "G", "G in twisting")
    ]
    for name, layup in layups.items():
        if layup:
            x = laminate(layup)
            moduli = (
                quantity_in(value, "ksi", units)
                for value in (x.Ex, x.Ey, x.Gxy, twisting_modulus(x))
            )
            rows.append((name, quantity_in(x.thickness, "in", units), *moduli))
    return rows


def _properties(girders: list[Case], units: System) -> Table:
    girder, E_c = girders[0].bridge.girder, girders[0].bridge.deck.E
    found = [("Bare girder, in bottom flange", girder.elastic, girder.bottom_flange.E, "")]
    for case in girders:
        name, cracked, whole = (
            case.name.capitalize(),
            case.section.elastic,
            case.section.uncracked,
        )
        for kind, x, y, cut in [
            ("no concrete in tension", cracked, girder.depth, "the deck"),
            ("uncracked", whole, whole.y_bar, "all above the axis"),
        ]:
            Q = f"{quantity_in(x.EQ(y) / E_c, 'in**3', units)}, of {cut}"
            found.append((f"{name}, {kind}, in concrete", x, E_c, Q))
    rows: Table = [("Transformed section", "Neutral axis", "Inertia", "First moment")]
    for name, x, E, Q in found:
        rows.append(
            (name, quantity_in(x.y_bar, "in", units), quantity_in(x.EI / E, "in**4", units), Q)
        )
    return rows


def _stiffnesses(girders: list[Case], units: System) -> Table:
    rows: Table = [("Bending stiffness, for the joints", "Uncracked", "With infill", "Bars only")]
    for case in girders:
        assert case.bridge.continuity
        cracked = bulkhead.cracked(case.section, case.bridge.continuity.deck_bars)
        values = case.section.uncracked.EI, splice.infill_stiffness(case.section), cracked.EI
        rows.append((case.name.capitalize(), *(quantity_in(x, "kip*in**2", units) for x in values)))
    return rows


def section(girders: list[Case], units: System) -> list[Table]:
    """The laminates, the layers that they make, and the properties of each section."""
    found = [_laminates(girders[0], units), _layers(girders, units), _properties(girders, units)]
    return [*found, _stiffnesses(girders, units)] if girders[0].joints else found


def extremes(case: Case, units: System) -> Table:
    """Each effect of one lane that the checks use, with the place of the vehicle that gives it."""
    beam, factor = case.beam, case.bridge.loads.truck_factor

    def at(*places: float) -> str:
        unit = shown_unit("ft", units)
        return f"{', '.join(f'{abs(to_unit(x, unit)):.2f}' for x in places)} {unit}"

    def row(name: str, found: Extreme, unit: str) -> tuple[str, ...]:
        places = at(*(axle.x for axle in found.axles))
        vehicle = found.vehicle.replace("design ", "")
        return name, quantity_in(found.value, unit, units), at(found.x), vehicle, places

    def in_span(span: int) -> Iterator[tuple[str, ...]]:
        yield row("moment", demands.lane_extreme(beam, "moment", span, factor), "kip*in")
        if not beam.simple:
            hogging = demands.lane_extreme(beam, "negative_moment", span, factor)
            yield row("negative moment", hogging, "kip*in")
        yield row("shear", demands.lane_extreme(beam, "shear", span, factor), "kip")
        fatigue = demands.lane_extreme(beam, "moment", span, fatigue=True)
        yield row("fatigue moment", fatigue, "kip*in")
        size, x = demands.fatigue_shear_range(beam)[span]
        yield "fatigue shear range", quantity_in(size, "kip", units), at(x), fatigue.vehicle, ""
        yield row("EI × deflection", demands.lane_deflection(beam, span), "kip*in**3")

    rows: Table = [("Extreme", "Value", "At", "Vehicle", "Axles at")]
    for span in range(len(beam.spans)):
        for name, *cells in in_span(span):
            label = name if beam.simple else f"span {span + 1}, {name}"
            rows.append((label[0].upper() + label[1:], *cells))
    return rows


def provisions(result: Assessment) -> Table:
    """Each requirement, as (article, title, rule, checks, the engineer's duty, status)."""
    rows: Table = []
    for row in result.provisions:
        rule, titles = row.provision, dict.fromkeys(x.title for x in row.checks)
        texts = rule.article, rule.title, rule.rule, "; ".join(titles), rule.engineer
        rows.append((*texts, row.status))
    return rows


def _reactions(case: Case, units: System) -> dict[str, Any]:
    down, up = lane_reactions(case.beams[-1], case.bridge.loads.truck_factor)
    rows: Table = [("Support", "One lane, down", "One lane, up", "Least DC", "Least DW")]
    for x, *lane in zip(case.stiffened_supports or case.supports, down, up, strict=True):
        values = (quantity_in(R, "kip", units) for R in (*lane, x.bearing.R_DC, x.bearing.R_DW))
        rows.append((x.heading, *values))
    lead = (
        "These reactions are unfactored, and include any infill's stiffness. The girder and the "
        "deck load the supports as simple spans. Uplift from an overhang is by the lever rule."
    )
    return {"lead": lead, "table": rows}


def _buckle(case: Case, units: System) -> dict[str, Any]:
    girder, braces = case.bridge.girder, case.bridge.casting.braces or 0
    rows: Table = [("Span", "Braces", "Mode", "Buckling moment")]
    for L in dict.fromkeys(case.beam.spans):
        found = girder_buckling(girder, L, braces)
        span, M_cr = quantity_in(L / 12, "ft", units), quantity_in(found.M_cr, "kip*in", units)
        rows.append((span, str(braces), found.mode, M_cr))
    lead = "The bare girder is solved under a uniform load on its top flanges, free to distort."
    return {"lead": lead, "table": rows}


def _failure(check: Check, case: Case, units: System) -> dict[str, Any]:
    [M_DC] = {x.inputs["M_DC"] for x in check.steps if x.equation.name == "locked_in_strain"}
    state = flexure.detailed(case.section, M_DC)
    rows: Table = [("Layer", "Strain at bottom", "Strain at top", "Force", "Moment")]
    for x in reversed(case.section.layers):
        force, moment = (f(x, state.curvature, state.axis) for f in (layer_force, layer_moment))
        strains = (number(state.strain(y)) for y in (x.bottom, x.top))
        totals = quantity_in(force, "kip", units), quantity_in(moment, "kip*in", units)
        rows.append((x.name.capitalize(), *strains, *totals))
    axis = quantity_in(state.axis, "in", units)
    lead = (
        f"The forces balance at failure with the neutral axis {axis} "
        "above the soffit. Strains are those added after casting, with compression positive. The "
        "deck follows Hognestad's curve and takes no tension."
    )
    return {"lead": lead, "table": rows}


def _panel(case: Case, units: System) -> dict[str, Any]:
    girder, found = case.bridge.girder, web_buckling(case.bridge.girder)
    core = girder.web.core.thickness if girder.web.core else 0
    lengths = girder.web_length, girder.web.t_face, core, found.half_wavelength
    rows = [
        ("Mode", "Height", "Each face", "Core", "Length of a buckle", "Resultant"),
        (
            found.mode,
            *(quantity_in(x, "in", units) for x in lengths),
            quantity_in(found.N_cr, "kip/in", units),
        ),
    ]
    lead = (
        "One web is solved as a long, simply supported panel. The solver's value is the one used. "
        f"The hand estimate in the steps below is {estimate(girder) / found.N_cr:.0%} of it. For "
        "sandwich webs of ±45° fabric it is usually 75 to 100%, because it leaves out the help "
        "that thick faces give a soft core when the buckles are short."
    )
    return {"lead": lead, "table": rows}


def _web_in_bending(case: Case, units: System) -> dict[str, Any]:
    girder = case.bridge.girder
    found, depth = web_bending(girder), compressed_depth(girder)
    lengths = (quantity_in(x, "in", units) for x in (depth, found.half_wavelength))
    rows = [
        ("Mode", "Depth in compression", "Length of a buckle", "Resultant at the top"),
        (found.mode, *lengths, quantity_in(found.N_cr, "kip/in", units)),
    ]
    return {"lead": "One web is solved as a long panel, hinged to both flanges.", "table": rows}


def _outstand(case: Case, units: System) -> dict[str, Any]:
    top = case.bridge.girder.top_flange
    moduli = [top.plies[0].G12] * 2
    lead = "The top flange has no layup, so its shear modulus is taken as that of its ply alone."
    if top.layup:
        moduli = [laminate(top.layup).Gxy, twisting_modulus(laminate(top.layup))]
        lead = (
            "An outstand buckles by twisting, which strains its outer plies most. So this check "
            "uses the shear modulus in twisting, 12 D66 / t³ less any coupling, and not the "
            "in-plane average over the plies."
        )
    rows = [
        ("G in its plane", "G in twisting"),
        tuple(quantity_in(x, "ksi", units) for x in moduli),
    ]
    return {"lead": lead, "table": rows}


def dead_loads(case: Case, units: System) -> dict[str, Any]:
    """Each permanent load on the girder, with its stage and load factor."""
    rows: Table = [("Load", "Carried by", "Kind", "Load factor", "Weight")]
    carriers = {"bare": "bare girder", "composite": "composite section"}
    loads = min(case.spans, key=lambda span: span.L).dead_loads
    for x in loads:
        gamma = GAMMAS[x.kind][0]
        weight = quantity_in(12 * x.w, "kip/ft", units)
        rows.append((printable(x.name), carriers[x.stage], x.kind, f"{gamma:.2f}", weight))
    lead = "These are unfactored, and for one girder."
    if any(x.w - x.least > 1e-9 for x in loads):
        least = ["Least", *(quantity_in(12 * x.least + 0.0, "kip/ft", units) for x in loads)]
        rows = [(*row, x) for row, x in zip(rows, least, strict=True)]
        lead += (
            " The least is what is counted on against uplift. It leaves out utilities, and allows "
            "for the load on an overhang, which levers the next girder up."
        )
    return {"lead": lead, "table": rows}


_BEHIND = {
    "shear.buckling": _panel,
    "casting.stability": _buckle,
    "casting.web_bending": _web_in_bending,
    "flexure.top_flange_buckling": _outstand,
    "uplift": _reactions,
}


def beside_aashto(span: demands.Demands) -> dict[str, Any]:
    """The `table` that sets a girder's factors beside AASHTO's, unless they are all AASHTO's."""
    if (method := span.bridge.bridge.distribution) == "aashto" and not span.worse:
        return {}
    own, rows = sharing.stated(span.bridge, span.position), []
    kinds = [(key, span, *x) for key, x in sharing.STATED_KEYS.items()]
    kinds += [("worse_web", span.worse, "shear", False)] if span.worse else []
    for key, web, action, fatigue in kinds:
        g = web.factor(action, fatigue).value
        usual = sharing.by_formula(span.layout, span.position, action, fatigue).value
        source = "The grillage" if method == "refined" or web.worse_web else "AASHTO"
        cells = f"{g:.3f}", f"{usual:.3f}", f"{g / usual:.2f}" if usual else ""
        name = key.replace("_", " ").capitalize()
        rows.append((name, "The engineer" if key in own else source, *cells))
    lead = "The factors in use, in lanes per girder, beside AASHTO's for spread box beams."
    return {"lead": lead, "table": [("Factor", "From", "In use", "AASHTO", "Ratio"), *rows]}


def behind(check: Check, case: Case, units: System) -> dict[str, Any]:
    """The `table` of what a solver found for a check, and its `lead`; nothing for other checks."""
    if check.id == "flexure.composite" and not check.verdict:
        return _failure(check, case, units)
    if check.id == "shear.buckling" and check.verdict:
        return {}
    return _BEHIND[check.id](case, units) if check.id in _BEHIND else {}
