"""The starting bridge worked by hand: every demand and capacity, with no call to the library.

Units are kip and inch. The three buckling loads have no hand solution, so each is set against
solid elements or a closed form.
"""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import ctlib

L, S, DEPTH, T_DECK, FC, E_C = 720, 90, 36, 8, 4, 3640
CARBON, GLASS = (14370, 610, 0.28, 580), (5340, 1620, 0.27, 770)


def lamina(E1, E2, nu, G):
    k = 1 - nu**2 * E2 / E1
    return np.array([E1 / k, E2 / k, nu * E2 / k, G])


Q11, Q22, Q12, Q66 = lamina(*GLASS)
MEAN = (Q11 + Q22 + 2 * Q12) / 4
FABRIC = np.array([MEAN + Q66, MEAN + Q66, MEAN - Q66, MEAN - Q12])


def along(*runs):
    """The thickness and modulus of a stack of (stiffness, thickness)."""
    t = sum(t for _, t in runs)
    A11, A22, A12, _ = sum(Q * t for Q, t in runs) / t
    return t, A11 - A12**2 / A22


T_BF, E_BF = along((FABRIC, 16 * 0.024), (lamina(*CARBON), 5 * 0.106))
T_TF, E_TF = along((FABRIC, 32 * 0.024), (lamina(*GLASS), 12 * 0.024))
T_FACE, E_W = along((FABRIC, 16 * 0.024))
H_WEB = DEPTH - T_BF - T_TF
TUB = [
    (0, T_BF, 24 * E_BF),
    (T_BF, T_BF + H_WEB, 4 * T_FACE * E_W),
    (DEPTH - T_TF, DEPTH, 14 * E_TF),
]


def properties(parts):
    """The neutral axis and EI of rectangles given as (bottom, top, E × width)."""
    y = sum(k * (b * b - a * a) / 2 for a, b, k in parts) / sum(k * (b - a) for a, b, k in parts)
    return y, sum(k * ((b - y) ** 3 - (a - y) ** 3) / 3 for a, b, k in parts)


def first_moment(parts, axis, cut):
    return sum(
        k * ((b - axis) ** 2 - (max(a, cut) - axis) ** 2) / 2 for a, b, k in parts if b > cut
    )


def simple_moment(axles, x):
    return sum(P * min(a, x) * (L - max(a, x)) / L for a, P in axles if 0 < a < L)


def greatest_moment(rear, impact, lane):
    """With the middle axle at x, and the front one on the longer side."""
    return max(
        impact * simple_moment([(x - rear, 32), (x, 32), (x + 168, 8)], x) + lane * x * (L - x) / 2
        for x in np.arange(250, 470, 0.25)
    )


def nominal_moment(width, strain):
    """In 4000 slices, with Hognestad's curve; the flange ruptures before the deck crushes."""
    peak = 1.8 * FC / E_C

    def totals(axis):
        force = moment = 0
        for a, b, k in [*TUB, (DEPTH, DEPTH + T_DECK, None)]:
            y = a + (np.arange(1000) + 0.5) * (b - a) / 1000
            e = strain * (y - axis) / axis
            r = np.maximum(e, 0) / peak
            concrete = np.where(r < 1, 2 * r - r * r, 1 - 0.15 * (e - peak) / (0.003 - peak))
            flow = (k * e if k else width * FC * concrete) * (b - a) / 1000
            force, moment = force + flow.sum(), moment + flow @ y
        return force, moment

    axis = brentq(lambda x: totals(x)[0], 30, 43)
    assert strain * (DEPTH + T_DECK - axis) / axis < 0.003
    return totals(axis)[1]


def by_hand(girder):
    """(demand, capacity) by check, and the two reactions."""
    width, paved = (S, S) if girder == "interior" else (81, 63)
    w_NC = 0.1156 * (24 * T_BF + 14 * T_TF + 4 * T_FACE * H_WEB) + 0.006 * 3 * H_WEB
    w_NC = (w_NC + 0.150 * T_DECK * width) / 1728
    w_b, w_DW = 2 * 0.4 / 12 / 5, 0.145 * 3 * paved / 1728

    s, span, shape = 7.5, 60, 7.5 * 36 / (12 * 60**2)
    g_M = [(s / 3) ** 0.35 * shape**0.25, (s / 6.3) ** 0.6 * shape**0.125]
    g_V = [(s / 10) ** 0.6, (s / 7.4) ** 0.8] * np.array((36 / (12 * span)) ** 0.1)
    if girder == "exterior":
        lever = 1.2 * (7 + 1) / 7.5 / 2  # the wheels stand 0.5 and 6.5 ft inside the girder
        d_e = (18 - (24 - 2 * T_FACE - 1.5) / 2) / 12
        g_M, g_V = [lever, (0.97 + d_e / 28.5) * g_M[1]], [lever, (0.8 + d_e / 10) * g_V[1]]

    M_NC, M_later = w_NC * L**2 / 8, (1.25 * w_b + 1.5 * w_DW) * L**2 / 8
    M_cast = 1.25 * M_NC + 1.5 * 0.020 / 144 * width * L**2 / 8
    M_u = 1.75 * max(g_M) * greatest_moment(168, 1.33, 0.64 / 12) + M_later
    M_service = (w_b + w_DW) * L**2 / 8 + g_M[0] / 1.2 * greatest_moment(360, 1.15, 0)
    V_lane = 1.33 * (32 + 32 * 46 / 60 + 8 * 32 / 60) + 0.64 * 30
    V_u = 1.75 * max(g_V) * V_lane + (1.25 * (w_NC + w_b) + 1.5 * w_DW) * L / 2
    V_f = g_V[0] / 1.2 * 1.15 * (32 + 32 * 30 / 60 + 8 * 16 / 60)

    y_NC, EI_NC = properties(TUB)
    whole = [*TUB, (DEPTH, DEPTH + T_DECK, width * E_C)]
    y_whole, EI_whole = properties(whole)
    y_c = y_whole
    for _ in range(30):
        cracked = [*TUB, (max(y_c, DEPTH), DEPTH + T_DECK, width * E_C)]
        y_c, EI_c = properties(cracked)
    flow = first_moment(cracked, y_c, DEPTH) / EI_c

    def service_strain(y):
        return M_NC * (y_NC - y) / EI_NC + M_service * (y_c - y) / EI_c

    rupture = 0.85 * 145.8 / 14370
    top_stress = E_TF * (DEPTH - y_NC) / EI_NC
    core = (12 * 0.024 / T_TF) ** 3
    G_twist = FABRIC[3] * (1 - core) + Q66 * core
    k_c = min(0.76, 4 / math.sqrt(H_WEB / (2 * T_FACE + 1.5)))
    A_sc = math.pi / 4

    def deflected(x, shift):
        axles = [(shift - 168, 32), (shift, 32), (shift + 168, 8)]
        ends = [(min(a, x), L - max(a, x), P) for a, P in axles]
        return sum(P * a * b * (L * L - a * a - b * b) / (6 * L) for a, b, P in ends), x, axles

    grid = np.arange(340, 430, 0.5)
    sag, x, axles = max(deflected(x, shift) for x in grid[:80] for shift in grid)
    y = T_BF + (np.arange(200) + 0.5) * H_WEB / 200
    energy = np.mean([(first_moment(cracked, y_c, cut) / EI_c) ** 2 for cut in y]) * H_WEB
    strained = simple_moment(axles, x) * energy / (FABRIC[3] * 4 * T_FACE)
    share = 2 / 5 * 1.33

    checks = {
        "flexure.bare": (
            M_cast,
            0.75 * EI_NC * min(rupture / y_NC, 0.65 * 0.012 / (DEPTH - y_NC)),
        ),
        "flexure.top_flange_buckling": (
            M_cast,
            0.75 * min(0.9 * E_TF * k_c, G_twist) / (7 / T_TF) ** 2 / top_stress,
        ),
        "flexure.composite": (
            M_u,
            0.75 * nominal_moment(width, rupture - 1.25 * M_NC * y_NC / EI_NC),
        ),
        "fatigue.carbon": (14370 * service_strain(8 * 0.024), 0.55 * 0.85 * 145.8),
        "fatigue.glass": (5340 * service_strain(0), 0.20 * 0.65 * 101),
        "shear.strength": (
            V_u,
            0.75 * 0.65 * 10 * 4 * T_FACE * EI_whole / first_moment(whole, y_whole, y_whole),
        ),
        "connection.strength": (
            V_u * flow * 8 / 4,
            min(0.85 * 0.5 * A_sc * math.sqrt(FC * E_C), 0.75 * A_sc * 120, 0.75 * 30 * T_TF),
        ),
        "connection.fatigue": (1.75 * V_f * flow, 4 * 5.5 / 8),
        "deflection": (share * (sag / EI_c + strained), L / 800),
        "uplift": (0, (0.9 * (w_NC + w_b) + 0.65 * w_DW) * L / 2),
        "shear.buckling": (V_u, None),
        "casting.stability": (M_cast, None),
        "casting.web_bending": (M_cast, None),
    }
    return checks, (V_u, checks["uplift"][1])


@pytest.fixture(scope="module")
def result(example):
    return ctlib.check(example)


@pytest.mark.parametrize("girder", ["interior", "exterior"])
def test_every_demand_and_capacity(result, girder):
    checks, reactions = by_hand(girder)
    rules = {"applicability", "girder.proportions", "connection.detailing"}
    rules.add("casting.twist")  # It rests on the solver, and has tests of its own.
    assert {x.id for x in result.checks} - rules == set(checks)
    for id, (demand, capacity) in checks.items():
        found = result.find(id, girder)
        assert found.demand == approx(demand, rel=5e-4), id
        assert capacity is None or found.capacity == approx(capacity, rel=5e-4), id
    ends = [result.values[f"{girder}.reaction_{end}"].value for end in ("max", "min")]
    assert ends == approx(reactions, rel=1e-6)


def test_the_buckling_capacities(result):
    M_cr = result.values["casting.m_cr"].value
    assert 0.90 < M_cr / 1106.9 < 1.03  # solid elements, with two braces
    assert result.find("casting.stability").capacity == approx(0.70 * 12 * M_cr)

    N_cr, d = result.values["web.n_cr"].value, 1.5 + T_FACE
    assert result.find("shear.buckling").capacity == approx(0.35 * 2 * H_WEB * N_cr)
    # It lies above the sum of crimping and the faces' own buckling, combined with the rigid core's.
    plate = 5.34 * math.pi**2 * FABRIC[0] / H_WEB**2
    crimping, faces, rigid = 3.19 * d**2 / 1.5, plate * T_FACE**3 / 6, plate * T_FACE * d**2 / 2
    assert 1 / (1 / crimping + 1 / rigid) + faces < N_cr < 1.6 * crimping


def test_the_fatigue_shear_range_of_two_equal_spans(two_span):
    """The truck is stepped across in both directions, on the three-moment equation's lines."""
    bridge = two_span.replace(connection=ctlib.example_bridge().connection, continuity=None)
    span = bridge.bridge.spans[0]

    def shear(x, a):
        near = np.minimum(a, 2 * span - a) / span
        left = np.where(a < span, 1 - near, 0) - near * (1 - near**2) / 4
        return np.where(near > 0, left - (a < x), 0)

    def shear_range(x):
        lead = x + np.arange(-1200, 1800.0)[:, None] + [-1e-6, 1e-6]
        totals = [
            sum(P * np.maximum(0, sign * shear(x, lead + way * a)) for a, P in truck).max()
            for truck in [[(0, 8), (168, 32), (528, 32)]]
            for sign in (1, -1)
            for way in (1, -1)
        ]
        return 1.15 * (max(totals[:2]) + max(totals[2:]))

    lane = max(map(shear_range, np.linspace(1e-5, span - 1e-5, 21)))
    steps = {x.equation.name: x for x in ctlib.check(bridge).find("connection.fatigue").steps}
    assert steps["girder_shear"].inputs["V_lane"] == approx(lane, rel=1e-4)
