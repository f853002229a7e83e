"""The bridges whose distribution of live load was found with solid elements, and the results."""

from ctlib.aashto.factors import GAMMA_LL
from ctlib.design import cases, file
from ctlib.design.bridge import Bridge
from ctlib.design.demands import lane_extreme
from ctlib.resources import DATA, read_csv

TABLE = DATA / "grillage" / "solid.csv"
Row = dict[str, float]


def rows() -> dict[str, Row]:
    """The dimensions and the factors of each bridge, by its name. Empty cells are left out."""
    found = read_csv(TABLE)
    return {x.pop("case"): {key: float(cell) for key, cell in x.items() if cell} for x in found}


def bridge_of(row: Row) -> Bridge:
    """The bridge that `ctlib new` writes, with a row's dimensions and refined distribution."""
    start = file.example_bridge()
    wrap, carbon, _ = start.girder.bottom_flange.layup or ()
    web = start.girder.web
    return start.replace(
        **{f"bridge__{key}": row[key] for key in ("spacing", "overhang", "roadway", "skew")},
        bridge__spans=[row["span"]],
        bridge__girders=int(row["girders"]),
        bridge__distribution="refined",
        deck__thickness=row["deck"],
        deck__fc=row["fc"],
        girder__depth=row["depth"],
        girder__bottom_flange__width=row["bottom"],
        girder__bottom_flange__layup=[wrap, carbon.replace(count=int(row["carbon"])), wrap],
        girder__web__face=[web.face[0].replace(count=int(row["face"]))],
        girder__web__splay=row["splay"],
        girder__web__core=web.core.replace(thickness=row["core"])
        if web.core and row["core"]
        else None,
    )


def worse_web_shear(row: Row) -> float:
    """Twice the factored shear (kip) in a bridge's worst web, one depth from its support."""
    spans = [case.spans[0] for case in cases.cases(bridge_of(row))]
    lane, within = lane_extreme(spans[0].beam, "shear").value, 1 - 2 * row["depth"] / row["span"]
    return max(
        within * x.factored("shear", 0.0) + GAMMA_LL * row[f"W_{x.position[:3]}"] * lane
        for x in spans
    )
