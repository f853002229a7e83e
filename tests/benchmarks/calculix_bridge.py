"""A whole bridge as a solid CalculiX model: the reference for ctlib.design.refined.

`python tests/benchmarks/calculix_bridge.py [CASE ...]` remakes rows of data/grillage/solid.csv, or
all of them in about six minutes. It needs `ccx`, from Debian's calculix-ccx.

Each tub is meshed as in calculix_tub.py, and is bonded to an uncracked deck. Each of its ends is
closed by a diaphragm along the line of support, which is rigid in its own plane, free to warp, and
held up under both webs. Nothing joins the girders but the deck.

By reciprocity, the deck's deflection under a force at a bearing, or under a pair of forces that
stretch a bottom flange, is the influence surface of that reaction or strain. A girder's moment is
that strain, over a tenth of the span, times its section modulus. Shear lag makes these moments add
up to a few percent less than statics, so all are scaled up to match it on square supports. The
design truck, and HL-93 whole, are placed in their lanes, and the greater factor is kept. Only the
dimensions, the section's properties and the number of lanes come from ctlib.
"""

import itertools
import math
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from calculix_tub import elements, half_section, halved, line
from calculix_web import BRICK
from ctlib.aashto.factors import design_lanes
from ctlib.guide.stability import tub
from ctlib.studies.solid_bridges import TABLE, bridge_of, rows

HALF = [0, 0.015, 0.045, 0.1, 0.175, 0.26, 0.35, 0.4, 0.45]
STATIONS = np.array([*HALF, 0.5, *(1 - x for x in reversed(HALF))])
GAUGES = [(6, 8), (8, 10), (10, 12)]
"""The stations between which strain is read, at 0.4, 0.5 and 0.6 of the span."""
BEARING = 1e8
TRUCK, TANDEM = [(0, 32), (168, 32), (336, 8)], [(0, 25), (48, 25)]
FATIGUE = [(0, 32), (360, 32), (528, 8)]
PRESENCE = [1.2, 1, 0.85, *[0.65] * 20]
RESULTS = [
    f"{effect}_{girder}{one}" for one in ("", "1") for effect in "MVWU" for girder in ("ext", "int")
]


def as_case(bridge):
    plates, core = tub(bridge.girder), bridge.girder.web.core
    case = {key: getattr(plates, key) for key in ("depth", "b_bottom", "b_top", "splay")}
    for part, key in itertools.product(("bottom", "top", "face"), ("t", "Ex", "Ey", "G", "nu")):
        case[f"{key}_{part}"] = getattr(getattr(plates, part), key)
    case |= {"t_core": core.thickness, "E_core": core.E, "G_core": core.G} if core else {}
    return SimpleNamespace(**{"t_core": 0, "up": 3} | case)


def mesh(bridge):
    """The nodes' places by (i, j, k), the bricks, and the columns j of each girder's centre."""
    plan, case = bridge.bridge, as_case(bridge)
    y, z, cells, (inner, outer) = half_section(case)
    z = np.append(z, z[-1] + bridge.deck.thickness * np.array([0.5, 1]))
    lean = math.tan(math.radians(case.splay)) * (np.clip(z, z[2], z[-5]) - z[2])
    half = np.outer(np.minimum(np.arange(len(y)) / inner, 1), lean) + y[:, None]
    whole, tip = np.vstack([-half[:0:-1], half]), half[-1, -1]
    columns, centres = [], []
    for n in range(plan.girders + 1):
        start = (n - 1) * plan.spacing + tip if n else -plan.overhang
        end = n * plan.spacing - tip if n < plan.girders else start - tip + plan.overhang
        between = np.linspace(start, end, 9 if 0 < n < plan.girders else 3)
        columns += [
            np.full(len(z), at) for at in between[bool(n) : None if n == plan.girders else -1]
        ]
        if n < plan.girders:
            centres.append(len(columns) + len(y) - 1)
            columns += list(whole + n * plan.spacing)
    parts = [(j, len(z) - 3, "DECK", 1) for j in range(0, len(columns) - 1, 2)]
    for centre, ((j, k), name), side in itertools.product(centres, cells.items(), (-1, 1)):
        parts.append((centre + (2 * j if side > 0 else -2 * j - 2), 2 * k, name, side))
    nodes, bricks = defaultdict(itertools.count(1).__next__), defaultdict(list)
    x, slant = halved(STATIONS * plan.spans[0]), math.tan(math.radians(plan.skew))
    for (j, k, name, side), i in itertools.product(parts, range(0, len(x) - 1, 2)):
        bricks[name, side].append([nodes[i + a, j + b, k + c] for a, b, c in BRICK])
    places = {(i, j, k): (x[i] + slant * columns[j][k], columns[j][k], z[k]) for i, j, k in nodes}
    return SimpleNamespace(
        nodes=dict(nodes), places=places, bricks=bricks, centres=centres, inner=inner, outer=outer,
        case=case, ends=(0, len(x) - 1), top=len(z) - 1, half=len(y), columns=len(columns),
    )  # fmt: skip


def diaphragm(m, i, centre, skew):
    """The equations of one end of one girder, and the two nodes that stand on its bearings."""
    section = [x for x in m.nodes if x[0] == i and abs(x[1] - centre) < m.half and x[2] < m.top - 1]
    feet = [m.nodes[i, centre + side * m.outer, 0] for side in (-1, 1)]
    along = [(2, math.cos(skew)), (1, math.sin(skew))][: 2 if skew else 1]
    equations = []
    for key in section:
        node, right = m.nodes[key], np.clip((key[1] - centre) / m.inner, -1, 1) / 2 + 0.5
        if node not in feet:
            shares = [(foot, 3, -x) for foot, x in zip(feet, (1 - right, right), strict=True) if x]
            equations.append([(node, 3, 1), *shares])
        if node != feet[0]:
            ends = ((node, 1), (feet[0], -1))
            equations.append([(n, way, sign * x) for n, sign in ends for way, x in along])
    text = [f"*EQUATION\n{len(x)}\n{line(*itertools.chain(*x))}" for x in equations]
    return text, feet


def surfaces(bridge):
    """Across the deck; and by station and column, each left girder's strains and reactions."""
    plan, m, E = bridge.bridge, mesh(bridge), bridge.deck.E
    text = ["*NODE", *(line(n, *np.round(m.places[key], 7)) for key, n in m.nodes.items())]
    deck = dict.fromkeys(["Ex_deck", "Ey_deck"], E) | {"G_deck": E / 2.4, "nu_deck": 0.2}
    for card in elements(SimpleNamespace(**vars(m.case), **deck), m.bricks):
        text += [card, "*DENSITY", "1e-9"] if card.startswith("*MATERIAL") else [card]
    # The deck is isotropic, which the cards of a laminate are not.
    at = text.index("*MATERIAL,NAME=DECKR") + 3
    text[at : at + 3] = ["*ELASTIC", line(E, 0.2)]
    feet = []
    for centre, i in itertools.product(m.centres, m.ends):
        equations, pair = diaphragm(m, i, centre, math.radians(plan.skew))
        text, feet = text + equations, feet + pair
    text += ["*ELEMENT,TYPE=SPRING1,ELSET=FEET", *(line(10**5 + n, x) for n, x in enumerate(feet))]
    text += ["*SPRING,ELSET=FEET", "3", f"{BEARING:.1f}"]
    road = [m.nodes[2 * i, j, m.top] for i in range(len(STATIONS)) for j in range(m.columns)]
    text += [
        "*NSET,NSET=ROAD",
        *map(str, road),
        "*BOUNDARY",
        line(feet[0], 1, 2),
        line(feet[2], 2, 2),
    ]
    solved, gauges = (plan.girders + 1) // 2, GAUGES if plan.skew else GAUGES[1:2]
    marks = sorted(set(itertools.chain(*gauges)))
    flange = list(itertools.product(range(solved), marks, (-2, 2)))
    loads = [(m.nodes[2 * i, m.centres[n] + j, 0], 1) for n, i, j in flange]
    loads += [(foot, 3) for foot in feet[: 4 * solved]]
    text += ["*STEP", "*GREEN", "*CLOAD", *(line(*x, 1) for x in loads)]
    text += ["*NODE PRINT,NSET=ROAD", "U", "*END STEP", ""]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "b.inp").write_text("\n".join(text), encoding="ascii")
        env = os.environ | {"OMP_NUM_THREADS": "1"}
        subprocess.run(["ccx", "b"], cwd=folder, env=env, capture_output=True, check=True)
        blocks = Path(folder, "b.dat").read_text(encoding="ascii").split("displacements")[1:]
    w = np.zeros((len(loads), len(STATIONS), m.columns))
    for surface, block in zip(w, blocks, strict=True):
        cells = (x for x in map(str.split, block.splitlines()[1:]) if len(x) == 4)
        found = {int(x[0]): float(x[3]) for x in cells if x[0].isdigit()}
        surface[:] = np.reshape([found[node] for node in road], (len(STATIONS), -1))
    pulled = w[: len(flange)].reshape(solved, len(marks), 2, *w.shape[1:]).mean(axis=2)
    strains = -np.diff(pulled, axis=1) / (0.1 * plan.spans[0])
    reactions = BEARING * w[len(flange) :].reshape(solved, 2, 2, *w.shape[1:])
    return np.array([m.places[0, j, m.top][1] for j in range(m.columns)]), strains, reactions


def effects(bridge, y, surface, clear=0):
    """By place across the deck: the effects of the design truck, HL-93 and the fatigue truck.

    A wheel nearer than `clear` to a line of support is left out.
    """
    plan, L = bridge.bridge, bridge.bridge.spans[0]
    centres = plan.kerbs[0] + np.arange(60, plan.roadway - 59.9, 3)
    shift = 36 * math.tan(math.radians(plan.skew))
    starts = np.union1d(np.arange(0, L + 0.1, 3), [clear, L - clear])
    x = np.concatenate([starts, starts + shift, starts - shift][: 3 if shift else 1])
    wheels = {
        s: np.array([np.interp(centres + 36 * s, y, row) for row in surface]) for s in (-1, 1)
    }

    def read(at, side):
        hats = [np.interp(at, STATIONS * L, unit, 0, 0) for unit in np.eye(len(STATIONS))]
        return np.transpose(hats * np.array(abs(at - L / 2) < L / 2 - clear + 1e-5)) @ wheels[side]

    def worst(vehicle):
        """Each heavy axle in turn is run along the span, in both directions."""
        found = []
        for (lead, _), way in itertools.product(vehicle[:2], (-1, 1)):
            total = 0
            for (a, P), side in itertools.product(vehicle, (-1, 1)):
                total += P / 2 * read(np.round(x + way * (a - lead) - side * shift, 6), side)
            found.append(total.max(axis=0))
        return np.max(found, axis=0)

    strips = np.trapezoid(np.maximum(surface, 0), STATIONS * L, axis=0)
    lane = np.interp(centres[:, None] + np.linspace(-58, 58, 30), y, strips).mean(axis=1)
    truck = worst(TRUCK)
    return np.array(
        [truck, 1.33 * np.maximum(truck, worst(TANDEM)) + 0.64 / 12 * lane, worst(FATIGUE)]
    )


def in_lanes(effect, roadway):
    """The greatest sum for each number of loaded lanes, times multiple presence."""
    lanes = design_lanes(roadway)
    width = int(min(144, roadway / lanes) // 3)
    each = np.lib.stride_tricks.sliding_window_view(effect, width - 39).max(axis=1)
    total, found = each, [each.max()]
    for _ in range(1, lanes):
        total = each[width:][-len(total) + width :] + np.maximum.accumulate(total)[:-width]
        found.append(total.max())
    return np.array(found) * PRESENCE[:lanes]


def moments(bridge, strains):
    sections = (
        bridge.section("interior" if n else "exterior").uncracked for n in range(len(strains))
    )
    return [strain * x.EI / x.y_bar for strain, x in zip(strains, sections, strict=True)]


def closure(bridge, y, strains, _):
    """On a square bridge: the sum of the girders' moments under a truck, over that of statics."""
    left, L = [x[0] for x in moments(bridge, strains)], bridge.bridge.spans[0]
    total = sum(left) + sum(x[:, ::-1] for x in left[: bridge.bridge.girders // 2])
    mean = np.trapezoid(total, y) / (y[-1] - y[0])
    static = L * np.minimum(np.minimum(STATIONS, 1 - STATIONS) / 2, 0.2375)
    axles = [(L / 2 + a - 168, P) for a, P in TRUCK]
    found, exact = (
        sum(P * np.interp(a, STATIONS * L, x) for a, P in axles) for x in (mean, static)
    )
    return found / exact


def square_twin(bridge):
    """Two of the same girders on square supports, where statics gives the sum of their moments."""
    S = bridge.bridge.spacing
    changes = {"skew": 0, "girders": 2, "overhang": S / 2, "roadway": 2 * S}
    return bridge.replace(**{f"bridge__{key}": x for key, x in changes.items()})


def factors(bridge, y, strains, reactions, scale):
    plan, L = bridge.bridge, bridge.bridge.spans[0]
    # A lone beam, read as the girders are: by its mean moment between the two marks.
    ends = [STATIONS[list(x)] for x in (GAUGES if plan.skew else GAUGES[1:2])]
    at = [np.linspace(*x, 101)[:, None] for x in ends]
    beams = [L * np.minimum(a * (1 - STATIONS), STATIONS * (1 - a)).mean(axis=0) for a in at]
    square = bridge.replace(bridge__skew=0)

    def lone(lines):
        return np.max([effects(square, y, np.outer(x, y * 0 + 1))[:, 0] for x in lines], axis=0)

    found = defaultdict(float)
    for n, (moment, reaction) in enumerate(zip(moments(bridge, strains), reactions, strict=True)):
        for name, group, lines in [
            ("M", moment / scale, beams),
            ("V", reaction.sum(axis=1), [1 - STATIONS]),
            ("U", -reaction.sum(axis=1), [1 - STATIONS]),
            ("W", 2 * reaction.reshape(4, *reaction.shape[2:]), [1 - STATIONS]),
        ]:
            key, whole = f"{name}_{'int' if n else 'ext'}", lone(lines)[:, None]
            for surface in group:
                shares = effects(bridge, y, surface, (name == "W") * bridge.girder.depth) / whole
                found[key] = max(found[key], *(in_lanes(x, plan.roadway).max() for x in shares[:2]))
                found[f"{key}1"] = max(found[f"{key}1"], shares[::2].max())
    return found


def store(case, found):
    lines = TABLE.read_text(encoding="utf-8").splitlines()
    heading = next(x for x in lines if x.startswith("case,")).split(",")
    kept = len([x for x in heading if x not in RESULTS])
    tails = {"case": RESULTS, case: [f"{found[x]:.4f}" if x in found else "" for x in RESULTS]}
    cells = [x.split(",") for x in lines]
    lines = [",".join(x[:kept] + tails[x[0]] if x[0] in tails else x) for x in cells]
    TABLE.write_text("\n".join([*lines, ""]), encoding="utf-8", newline="\n")


def remake(cases):
    known = rows()
    if unknown := set(cases) - known.keys():
        sys.exit(f"data/grillage has no case named {', '.join(unknown)}.")
    for case in cases or known:
        bridge = bridge_of(known[case])
        found = surfaces(bridge)
        twin = square_twin(bridge) if bridge.bridge.skew else bridge
        scale = closure(twin, *(found if twin is bridge else surfaces(twin)))
        store(case, factors(bridge, *found, scale))
        print(case, flush=True)


if __name__ == "__main__":
    remake(sys.argv[1:])
