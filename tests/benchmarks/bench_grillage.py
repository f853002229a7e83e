"""All of a bridge's factors, beside one truck's run in ospgrillage and beside solid elements.

The peer's grillage has one line for each girder and no shear strain. So results are compared for
girders that have no width, no shear strain and no cell, with a wheel line on the exterior girder.
"""

import contextlib
import io
import tempfile
from dataclasses import replace
from functools import partial

import numpy as np

from ctlib.design import cases, refined
from ctlib.mechanics.grillage import GAUGE, Cell
from ctlib.studies import solid_bridges
from timing import Result, afresh, peak_memory, side_by_side, speedup

POSITIONS, BAYS = 50, 20
AXLES = [(-168, 32), (0, 32), (168, 8)]
WHOLE_CHECK = """
import ctlib
ctlib.check(ctlib.example_bridge().replace(bridge__distribution="refined", bridge__skew=45))
"""


def factors(bridge):
    """Every factor of both kinds of girder."""
    layout = cases.cases(bridge)[0].spans[0].layout
    return {
        (girder, effect, fatigue): refined.factor(bridge, layout, girder, effect, fatigue).value
        for girder in bridge.bridge.positions
        for effect in refined.MARGINS
        for fatigue in (False, True)
    }


def peer(og, model, mesh="Ortho"):
    """Run one truck over the peer's grillage. For an oblique mesh, return each girder's bend."""
    E, t, S, girders = model.E_deck, model.t_deck, model.spacing, len(model.EI)
    concrete = og.create_material(E=E, G=E / 2.4, v=0.2, rho=0)

    def member(I, width, **more):
        J = width * t**3 / 6
        section = og.create_section(A=width * t, Iz=I, Iy=I, J=J, Ay=1, Az=1, **more)
        return og.create_member(section=section, material=concrete)

    edge = model.overhangs[0]
    grid = og.create_grillage(
        bridge_name="peer",
        long_dim=model.span,
        width=(girders - 1) * S + 2 * edge,
        skew=model.skew,
        num_long_grid=girders + 2,
        num_trans_grid=BAYS + 1,
        edge_beam_dist=edge,
        mesh_type=mesh,
    )
    strip, outer = model.span / BAYS, (S + edge) / 2
    grid.set_member(member(model.EI[1] / E, S), member="interior_main_beam")
    for name in ("exterior_main_beam_1", "exterior_main_beam_2"):
        grid.set_member(member(model.EI[0] / E - edge * t**3 / 24, outer), member=name)
    grid.set_member(member(edge * t**3 / 24, edge / 2), member="edge_beam")
    grid.set_member(member(strip * t**3 / 12, strip), member="transverse_slab")
    for name in ("start_edge", "end_edge"):
        grid.set_member(member(strip * t**3 / 24, strip / 2), member=name)
    grid.create_osp_model(pyfile=False)

    truck = og.create_compound_load(name="truck")
    for (x, P), z in ((axle, z) for axle in AXLES for z in (0, S)):
        point = og.create_load_vertex(x=x, z=z, p=P / 2)
        truck.add_load(og.create_load(loadtype="point", name="wheel", point1=point))
    step = model.span / POSITIONS
    ends = (og.create_point(x=x, y=0, z=edge) for x in (0, model.span - step))
    run = og.create_moving_load(name="run")
    run.set_path(
        og.create_moving_path(start_point=next(ends), end_point=next(ends), increments=POSITIONS)
    )
    run.add_load(truck)
    grid.add_load_case(run)
    grid.analyze()
    tilts = grid.get_results().displacements.sel(Component="theta_z").isel(Loadcase=POSITIONS // 2)
    if mesh == "Ortho":
        return None
    places = {tuple(np.round(x["coordinate"], 3)[::2]): n for n, x in grid.get_nodes().items()}
    marks = model.span * (0.5 + GAUGE * np.array([-0.5, 0.5]))
    nodes = [[places[round(x, 3), edge + S * n] for x in marks] for n in range(girders)]
    return np.array([np.diff(tilts.sel(Node=pair).values.astype(float))[0] for pair in nodes])


def like_the_peer(model):
    """Each girder's moment under the same truck, with girders as plain as the peer's."""
    found = replace(model, cell=Cell(0.5, 0.5, 40, 1e10, 0, 1e-9), divisions=BAYS).surfaces()
    lines = found.moments[:, 0] @ found.across([0, model.spacing]).mean(axis=0)
    at, loads = np.array(AXLES).T
    return np.array([np.interp(at + model.span / 2, found.x, line) @ loads for line in lines])


def run():
    rows = solid_bridges.rows()
    bridges = {name: solid_bridges.bridge_of(row) for name, row in rows.items()}
    gaps = {"M": [], "V": [], "W": []}
    for name in (name for name, row in rows.items() if not row["fitted"] and "M_ext" in row):
        for (girder, effect, fatigue), g in factors(bridges[name]).items():
            if not fatigue and (key := {"moment": "M", "shear": "V", "web": "W"}.get(effect)):
                gaps[key].append(100 * (g / rows[name][f"{key}_{girder[:3]}"] - 1))
    yield Result("unfitted bridges, moment, least % above CalculiX", min(gaps["M"]), least=-2)
    yield Result("unfitted bridges, moment, most % above CalculiX", max(gaps["M"]), most=7)
    yield Result("unfitted bridges, shear, least % above CalculiX", min(gaps["V"]), least=0)
    yield Result("unfitted bridges, worse web, least % above CalculiX", min(gaps["W"]), least=0)
    yield Result("peak MB of a whole check at a skew of 45°", peak_memory(WHOLE_CHECK), most=200)

    try:
        import ospgrillage as og
    except (ImportError, RuntimeError):
        yield "ospgrillage is skipped: to time it, install ospgrillage in this environment."
        return
    models = {name: refined.grillage(bridges[name]) for name in ("starter", "skew-45")}
    quiet = contextlib.redirect_stdout(io.StringIO())
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), quiet:
        bends = peer(og, model := models["starter"], "Oblique")
        calls = {name: afresh(factors, bridges[name]) for name in models}
        times = {x: side_by_side(calls[x], partial(peer, og, models[x]), 1) for x in models}
        oblique = side_by_side(calls["starter"], partial(peer, og, model, "Oblique"))
    theirs, ours = abs(bends * model.EI / (GAUGE * model.span)), abs(like_the_peer(model))
    apart = 100 * abs(ours - theirs).max() / theirs.max()
    yield Result("% between the girders' moments and ospgrillage's", apart, most=2)
    for name, pair in times.items():
        yield speedup(f"{name}, beside one truck in ospgrillage", *pair, 200)
    ratio = oblique[1] / oblique[0]
    yield f"starter, beside the peer's oblique mesh, which is quicker: {ratio:.0f} times faster"
