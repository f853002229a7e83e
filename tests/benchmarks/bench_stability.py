"""A bare tub beside a solid CalculiX model, with the mesh of its row in data/stability/tubs.csv."""

import math
import shutil
from functools import partial

import calculix_tub
from ctlib.mechanics.laminate import Core
from ctlib.mechanics.stability import tub_buckling
from ctlib.mechanics.stability_tub import Sheet, Tub
from timing import Result, afresh, best_time, speedup


def as_tub(case):
    bottom, top, face = (
        Sheet(*(getattr(case, f"{key}_{part}") for key in ("t", "Ex", "Ey", "G", "nu")))
        for part in ("bottom", "top", "face")
    )
    core = Core(thickness=case.t_core, E=case.E_core, G=case.G_core) if case.t_core else None
    return Tub(case.depth, case.b_bottom, bottom, case.b_top, top, face, core, case.splay)


def buckling_moment(case):
    return tub_buckling(as_tub(case), case.span, int(case.braces)).M_cr


def run():
    cases = {x["case"]: calculix_tub.as_case(x) for x in calculix_tub.rows(calculix_tub.TUBS)}
    gaps = [100 * (buckling_moment(case) / case.M_cr - 1) for case in cases.values()]
    yield Result(f"{len(gaps)} stored tubs, most % above CalculiX", max(gaps), most=3)
    yield Result(f"{len(gaps)} stored tubs, most % below CalculiX", -min(gaps), most=10)
    for case in (cases["starter"], cases["splay-30-braced"], cases["eight-braces"]):
        solid = partial(calculix_tub.solve, calculix_tub.tub_model, case, 200)
        seconds = solid()[1] if shutil.which("ccx") else math.nan
        yield speedup(case.case, best_time(afresh(buckling_moment, case)), seconds, 300)
