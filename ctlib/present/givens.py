"""The table of what a calculation is given, made from the values that it really uses."""

from collections.abc import Iterator
from typing import Any

from ctlib.design.bridge import Bridge
from ctlib.equation import Source, Step, Symbol
from ctlib.formatting import System, markdown_table, quantity, quantity_in
from ctlib.guide.girder import Girder, Section
from ctlib.guide.notation import guide
from ctlib.present.output import emit
from ctlib.units import to_unit

_NOTATION = guide.using(
    b_bf=Symbol("b_{bf}", "in", "Width of the bottom flange"),
    b_tf=Symbol("b_{tf}", "in", "Width of the two top flanges together"),
    t_face=Symbol("t_{sheet}", "in", "Thickness of each of the four web faces"),
    t_core=Symbol("t_{core}", "in", "Thickness of the core of each web"),
    splay=Symbol("", "deg", "Angle of the webs from the vertical"),
    L=Symbol("L", "in", "Span", us="ft", si="m"),
    N_b=Symbol("N_b", "", "Number of girders"),
    S=Symbol("S", "in", "Spacing of the girders", us="ft", si="m"),
    overhang=Symbol("", "in", "Overhang, from the centre of the outer girder", us="ft", si="m"),
    roadway=Symbol("", "in", "Width of the roadway", us="ft", si="m"),
    skew=Symbol("", "deg", "Skew of the supports"),
    surfacing=Symbol("", "in", "Thickness of the wearing surface"),
    barrier=Symbol("", "kip/in", "Weight of each barrier", us="kip/ft"),
).notation


def _described(item: Girder | Section | Bridge) -> dict[str, Any]:
    """The dimensions and properties that define a thing, by the names of their symbols."""
    if isinstance(item, Girder):
        bottom, top, web = item.bottom_flange, item.top_flange, item.web
        return {
            "d": item.depth,
            **{"b_bf": bottom.width, "t_bf": bottom.t, "A_bf": bottom.area, "E_bf": bottom.E},
            **{"b_tf": top.width, "t_tf": top.t, "E_tf": top.E},
            **{"h_web": item.h_web, "t_face": web.t_face, "E_w": web.laminate.Ex},
            **{"t_core": web.core and web.core.thickness, "splay": web.splay or None},
        }
    found = {"t_c": item.deck.thickness, "f_c": item.deck.fc} | _described(item.girder)
    if isinstance(item, Section):
        return {"D": item.D, "b_c": item.deck_width} | found
    plan, loads = item.bridge, item.loads
    return {
        **{"L": plan.spans, "N_b": plan.girders, "S": plan.spacing, "overhang": plan.overhang},
        **{"roadway": plan.roadway, "skew": plan.skew or None},
        **{"surfacing": loads.wearing_surface, "barrier": loads.barrier},
    } | found


def _row(symbol: Symbol, value: Any, units: System) -> tuple[str, str, str]:
    values = value if isinstance(value, tuple) else (value,)
    text = ", ".join(quantity(x, symbol.unit, symbol.shown(units)) for x in values)
    return symbol.latex, symbol.meaning, text


def givens(
    *items: Any, only: str = "", title: str = "Given", units: System = "US", **values: Any
) -> None:
    """A table of symbol, meaning and value.

    An item is a girder, section or bridge; a `Step`; or a row of (LaTeX, meaning, value, unit), in
    which the value is text or in internal units. `only` names the rows to keep of a girder, section
    or bridge. Keywords are symbols of the guide, or of any notation that is among the items.
    """
    notation = dict(_NOTATION)

    def rows(item: Any) -> Iterator[tuple[str, str, str]]:
        if isinstance(item, Source):
            notation.update(item.notation)
        elif isinstance(item, Step):
            yield _row(item.equation.result, item, units)
        elif isinstance(item, Girder | Section | Bridge):
            found = _described(item)
            if unknown := [name for name in only.split() if name not in found]:
                raise KeyError(f"there is no row {unknown[0]}; allowed: {', '.join(found)}")
            names = [name for name in only.split() or found if found[name] is not None]
            yield from (_row(_NOTATION[name], found[name], units) for name in names)
        else:
            latex, meaning, value, unit = (*item, "")[:4]
            if not isinstance(value, str):
                value = quantity_in(to_unit(value, unit), unit, units)
            yield latex, meaning, value

    body = [row for item in items for row in rows(item)]
    body += [_row(notation[name], value, units) for name, value in values.items()]
    cells = [(f"${latex}$" if latex else "", meaning, value) for latex, meaning, value in body]
    emit(f'<div class="given">\n\n{markdown_table([title, "", "Value"], cells)}\n\n</div>')
