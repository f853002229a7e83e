"""A bare tub at casting, and a web in bending, as solid CalculiX models.

They are the references for ctlib.mechanics.stability and stability_web.
`python tests/benchmarks/calculix_tub.py [CASE ...]` remakes rows of the tables in data/stability,
or all of them in about five minutes. It needs `ccx`, from Debian's calculix-ccx.

The whole girder is meshed with 20-node bricks, one through each face, core and flange. x runs
along the span, y across and z up. The webs stand on the edges of the bottom flange, and each top
flange reaches outwards from its web's inner face. The end sections are held across and up, and
are free to warp. A brace holds its whole section across.

A web on its own is held out of its plane along all four edges, where its faces cannot slide past
each other along the edge. Tractions on the ends of the faces bend it. Nothing here uses ctlib.
"""

import csv
import itertools
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from calculix_web import BRICK, SHARES

FOLDER = Path(__file__).parents[2] / "data" / "stability"
TUBS, WEBS, STATICS = (FOLDER / f"{x}.csv" for x in ("tubs", "webs", "statics"))
E_THROUGH, G_THROUGH = 1500, 600
"""The moduli (ksi) of every laminate through its thickness."""


def rows(table):
    lines = table.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def as_case(row):
    return SimpleNamespace(**{k: v if k == "case" else float(v or 0) for k, v in row.items()})


def halved(corners):
    corners = np.asarray(corners, float)
    return np.sort([*corners, *(corners[1:] + corners[:-1]) / 2])


def half_section(tub):
    """The lattice of one half before it is splayed, and the part that fills each of its cells."""
    slope = math.cos(math.radians(tub.splay))
    layers = [tub.t_face, tub.t_core, tub.t_face] if tub.t_core else [2 * tub.t_face]
    inner = tub.b_bottom / 2 - sum(layers) / slope
    web = inner + np.cumsum(layers) / slope
    outstand = np.linspace(web[-1], inner + tub.b_top / 2, 3)[1:]
    y = [0, inner / 2, inner, *web, *outstand]
    # The bricks are shorter near the top of the web, where its own buckles form.
    rise = np.linspace(1, 0, int(tub.up) + 1) ** 1.4
    z = [0, *(tub.depth - tub.t_top - rise * (tub.depth - tub.t_top - tub.t_bottom)), tub.depth]
    cells = {(j, 0): "BOTTOM" for j in range(2 + len(layers))}
    cells |= {(j, len(z) - 2): "TOP" for j in range(2, len(y) - 1)}
    for j, k in itertools.product(range(len(layers)), range(1, len(z) - 2)):
        cells[2 + j, k] = "CORE" if j == 1 else "FACE"
    return halved(y), halved(z), cells, (4, 4 + 2 * len(layers))


def line(*values):
    return ",".join(f"{value:.10g}" for value in values)


def material(tub, name, side):
    """The cards of one part. A face's axes follow the slope of its web."""
    label, part = f"{name}{'LR'[side > 0]}", name.lower()
    if name == "CORE":
        constants = [tub.E_core] * 3 + [0.3] * 3 + [tub.G_core] * 3
    else:
        Ex, Ey, G, nu = (getattr(tub, f"{key}_{part}") for key in ("Ex", "Ey", "G", "nu"))
        constants = [Ex, Ey, E_THROUGH, nu, 0.1, 0.1, G, G_THROUGH, G_THROUGH]
    angle = math.radians(tub.splay if name in ("FACE", "CORE") else 90)
    return [
        f"*MATERIAL,NAME={label}",
        "*ELASTIC,TYPE=ENGINEERING CONSTANTS",
        line(*constants[:8]),
        line(constants[8], 0),
        f"*ORIENTATION,NAME={label}",
        line(1, 0, 0, 0, side * math.sin(angle), round(math.cos(angle), 12)),
        f"*SOLID SECTION,ELSET={label},MATERIAL={label},ORIENTATION={label}",
    ]


def elements(tub, bricks):
    text = []
    numbers = itertools.count(1)
    for (name, side), group in bricks.items():
        text.append(f"*ELEMENT,TYPE=C3D20R,ELSET={name}{'LR'[side > 0]}")
        text += [f"{line(next(numbers), *brick[:15])},\n{line(*brick[15:])}" for brick in group]
        text += material(tub, name, side)
    return text


def tub_mesh(tub):
    """The cards of the girder and its supports, its nodes, and the nodal shares of a line load."""
    bays = int(tub.braces) + 1
    along = bays * math.ceil(tub.along / bays)
    x = halved(np.linspace(0, tub.span, along + 1))
    y, z, cells, edges = half_section(tub)
    lean = np.tan(np.radians(tub.splay)) * (np.clip(z, z[2], z[-3]) - z[2])
    nodes, bricks = defaultdict(itertools.count(1).__next__), defaultdict(list)
    for ((j, k), name), side, i in itertools.product(cells.items(), (-1, 1), range(along)):
        first = 2 * j if side > 0 else -2 * j - 2
        bricks[name, side].append([nodes[2 * i + a, first + b, 2 * k + c] for a, b, c in BRICK])

    text = ["*NODE"]
    for (i, j, k), node in nodes.items():
        text.append(line(node, x[i], np.sign(j) * (y[abs(j)] + lean[k]), z[k]))
    text += elements(tub, bricks)
    text += ["*BOUNDARY", line(nodes[along, 0, 0], 1, 1)]
    for (i, _, _), node in nodes.items():
        if i % (2 * along // bays) == 0:
            text.append(line(node, 2, 3 if i in (0, 2 * along) else 2))
    shares = [
        (nodes[i, side * j, len(z) - 1], side, (2 if i % 2 else 1) / 6 * tub.span / along)
        for i, j, side in itertools.product(range(1, 2 * along), edges, (-1, 1))
    ]
    return text, nodes, shares


def tub_model(tub, moment):
    """The input file, under the uniform load that gives `moment` at midspan."""
    text, _, shares = tub_mesh(tub)
    text += ["*STEP", "*BUCKLE", "4,1e-4,30,1000", "*CLOAD"]
    text += [line(node, 3, -share * 4 * moment / tub.span**2) for node, _, share in shares]
    return "\n".join([*text, "*END STEP", ""])


def statics(tub):
    """The first-order effects of a unit midspan moment, and of a unit torque on each inch."""
    tub = SimpleNamespace(**vars(tub) | {"along": 48})
    (text, nodes, shares), (y, z, _, edges) = tub_mesh(tub), half_section(tub)
    arm = y[list(edges)].mean() + math.tan(math.radians(tub.splay)) * (z[-3] - z[2])
    last, top = max(i for i, _, _ in nodes), len(z) - 1
    # The two corners of a top flange; the tops of a web's two faces; and where they are loaded.
    places = [(edges[0], top), (len(y) - 1, top), *((j, k) for k in (top - 2, top) for j in edges)]
    read = [[nodes[i, j, k] for i in range(last + 1)] for j, k in places]
    text += ["*NSET,NSET=READ", *map(str, sorted(set(itertools.chain(*read))))]
    for left, right in [(4 / tub.span**2,) * 2, (-0.5 / arm, 0.5 / arm)]:
        text += ["*STEP", "*STATIC", "*CLOAD,OP=NEW"]
        text += [line(n, 3, -x * (right if side > 0 else left)) for n, side, x in shares]
        text += ["*NODE PRINT,NSET=READ", "U", "*END STEP"]
    found = []
    for block in run("\n".join([*text, ""]))[0].split("displacements")[1:]:
        cells = (x for x in map(str.split, block.splitlines()[1:]) if len(x) == 4)
        moves = {int(x[0]): list(map(float, x[1:])) for x in cells if x[0].isdigit()}
        u, v, w = np.array([[moves[n] for n in each] for each in read]).transpose(2, 0, 1)
        # The slope of each brick's parabola, at its two ends.
        a, b, c = u[:, :-2:2], u[:, 1::2], u[:, 2::2]
        strain = np.hstack([3 * a - 4 * b + c, 4 * b - a - 3 * c]) * last / (2 * tub.span)
        found.append((strain, abs(v[4:].mean(axis=0)).max(), abs(w[4:].mean(axis=0)).max() / arm))
    (bent, spread, _), (twisted, _, twist) = found
    return spread, bent[:2].max(), twist, abs(twisted[:2]).max(), abs(twisted[2:4].mean(0)).max()


def web_model(web, N):
    """The input file of one web, with the compression N at its top edge."""
    x = halved(np.linspace(0, web.length, int(web.along) + 1))
    core = [web.t_core / 3] * 3 if web.t_core else []
    y = halved(np.cumsum([0, web.t_face, *core, web.t_face]))
    z = halved(web.height * (1 - np.linspace(1, 0, int(web.up) + 1) ** 1.6))
    last = len(x) - 1, len(y) - 1, len(z) - 1
    nodes, bricks = defaultdict(itertools.count(1).__next__), defaultdict(list)
    forces = defaultdict(float)
    for i, j, k in itertools.product(*(range(0, end, 2) for end in last)):
        name = "FACE" if j in (0, last[1] - 2) else "CORE"
        bricks[name, 1].append([nodes[i + a, j + b, k + c] for a, b, c in BRICK])
        for ((b, c), share), (far, sign) in itertools.product(SHARES.items(), [(0, 1), (2, -1)]):
            if name == "FACE" and i + far in (0, last[0]):
                # The shares of a linear traction are those of a uniform one, at these heights.
                at = z[k + 1] + (c - 1) * (z[k + 2] - z[k]) / (6 if b == 1 else -6)
                flow = N / 2 * (1 - (web.height - at) / web.compressed)
                forces[nodes[i + far, j + b, k + c]] += sign * share * flow * (z[k + 2] - z[k])

    text = ["*NODE", *(line(n, x[i], y[j], z[k]) for (i, j, k), n in nodes.items())]
    text += elements(SimpleNamespace(**vars(web), splay=0), bricks)
    middle = [nodes[last[0] // 2, 0, k] for k in range(len(z))]
    held = ["*BOUNDARY", line(middle[0], 3, 3), *(line(node, 1, 1) for node in middle)]
    for (i, j, k), node in nodes.items():
        ways = [1] * (k in (0, last[2])) + [3] * (i in (0, last[0]))
        held += [line(node, 2, 2)] if ways else []
        for way in ways if j else []:
            text += ["*EQUATION", "2", line(node, way, 1, nodes[i, 0, k], way, -1)]
    text += [*held, "*STEP", "*BUCKLE", "6,1e-4,40,1000", "*CLOAD"]
    return "\n".join([*text, *(line(n, 1, force) for n, force in forces.items()), "*END STEP", ""])


def run(model):
    """What CalculiX prints, and the processor seconds that it took on one thread."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "tub.inp").write_text(model, encoding="ascii")
        env, start = os.environ | {"OMP_NUM_THREADS": "1"}, _seconds()
        subprocess.run(["ccx", "tub"], cwd=folder, env=env, capture_output=True, check=True)
        seconds = _seconds() - start
        return Path(folder, "tub.dat").read_text(encoding="ascii"), seconds


def solve(model, case, load):
    """The buckling load and the time.

    CalculiX finds the factors nearest to 1, so the `load` is kept below the lowest mode.
    """
    output, seconds = run(model(case, load))
    factor = min(map(float, re.findall(r"^ +\d+ +(\d\S+E[-+]\d+) *$", output, re.MULTILINE)))
    return (factor * load, seconds) if factor > 2 else solve(model, case, load * factor / 10)


def _seconds():
    """Processor time of finished children, or the clock where the system does not count it."""
    return time.perf_counter() if os.name == "nt" else sum(os.times()[2:4])


def remake(cases):
    kinds = {TUBS: (tub_model, "M_cr", 200), WEBS: (web_model, "N_cr", 0.5)}
    known = {row["case"]: (table, row) for table in kinds for row in rows(table)}
    if unknown := set(cases) - known.keys():
        sys.exit(f"data/stability has no case named {', '.join(unknown)}.")
    for case in cases or known:
        table, row = known[case]
        model, column, load = kinds[table]
        old = ",".join(row.values())
        result, seconds = solve(model, as_case(row), load)
        row[column] = f"{result:.5g}"
        text = table.read_text(encoding="utf-8").replace(old, ",".join(row.values()))
        table.write_text(text, encoding="utf-8", newline="\n")
        if static := next((x for x in rows(STATICS) if x["case"] == case), None):
            new = ",".join([case, *(f"{x:.4g}" for x in statics(as_case(row)))])
            text = STATICS.read_text(encoding="utf-8").replace(",".join(static.values()), new)
            STATICS.write_text(text, encoding="utf-8", newline="\n")
        print(case, row[column], f"{seconds:.0f} s", flush=True)


if __name__ == "__main__":
    remake(sys.argv[1:])
