"""The tables for the drawings, against closed forms and against the checks."""

import numpy as np
import pytest
from pytest import approx

import ctlib

L = 720


@pytest.fixture(scope="module")
def result(example):
    return ctlib.check(example)


def test_reactions_by_load_case(result):
    table, g = result.schedule("reactions"), result.values["interior.df_shear"].value
    [DC_1, DC_2, DW, most, least, alone, service, high, low] = table.rows[0][1]
    assert (DC_2, DW, least) == approx((0.16 * 30, 0.145 * 7.5 / 4 * 30, 0))
    assert (most, alone) == approx((g * (1.33 * 60.8 + 19.2), g * (60.8 + 19.2)))
    assert service == approx(DC_1 + DC_2 + DW + most)
    assert high == approx(1.25 * (DC_1 + DC_2) + 1.5 * DW + 1.75 * most)
    assert (high, low) == approx(
        [result.values[f"interior.reaction_{x}"][0] for x in ("max", "min")]
    )


def test_end_rotations_of_a_simple_span(result, example):
    table, EI = result.schedule("rotations"), example.section().elastic.EI
    assert table.column("DC later") == approx([0.16 / 12 * L**3 / (24 * EI)] * 2, rel=1e-4)
    w = result.schedule("reactions").column("DC bare")[0] * 2 / L
    assert table.column("DC bare")[0] == approx(w * L**3 / (24 * example.girder.elastic.EI))

    def turn(a):
        return np.where((a > 0) & (a < L), a * (L - a) * (2 * L - a) / (6 * L), 0)

    x = np.arange(L)
    truck = (32 * turn(x) + 32 * turn(x + 168) + 8 * turn(x + 336)).max()
    lane = (1.33 * truck + 0.64 / 12 * L**3 / 24) / EI
    g = result.values["interior.df_moment"].value
    assert table.column("LL+IM most") == approx([g * lane] * 2, rel=1e-4)


def test_two_equal_spans_under_later_load(two_span):
    """Each is a propped cantilever: 3/8 and 10/8 of w L, and w L³ / 48 EI at its free end."""
    result = ctlib.check(two_span.replace(continuity=None))
    w, span = 2 * two_span.loads.barrier / 6, two_span.bridge.spans[0]
    reactions = result.schedule("reactions").column("DC later")
    assert reactions == approx(w * span * np.array([3, 10, 3]) / 8)
    turn = w * span**3 / (48 * two_span.section().elastic.EI)
    rotations = result.schedule("rotations").column("DC later")
    assert rotations == approx([turn, 0, 0, turn], abs=1e-4 * turn)
    # A uniform curvature sags a propped cantilever a quarter as much as a simple span.
    one = ctlib.check(two_span.replace(continuity=None, bridge__spans=[span]))
    shrinkage = [x.schedule("camber").column("Shrinkage")[5] for x in (result, one)]
    assert shrinkage[0] == approx(shrinkage[1] / 4)


def test_camber_by_stage(result, example):
    table = result.schedule("camber")
    total = np.array(table.column("Total"))
    assert total == approx(total[::-1], abs=1e-9) and total[0] == approx(0, abs=1e-9)
    assert 1.01 < total[5] / result.values["interior.camber"].value < 1.06  # shear strain
    assert total[1] / total[5] == approx(0.314, abs=0.002)  # the tabulated ordinate

    *tub, deck = example.section().layers
    girder, EA = example.girder.elastic, deck.EA / 3
    arm = deck.middle - girder.y_bar
    EI = girder.EI + EA * 64 / 12
    force = 0.0005 / (1 / EA + 1 / girder.EA + arm**2 / EI)
    assert table.column("Shrinkage")[5] == approx(force * arm / EI * L**2 / 8)
    still = ctlib.check(example.replace(camber={"deck_creep": 0, "shrinkage": 0, "frp_creep": 0}))
    assert still.schedule("camber").rows[5][1][-2:] == approx((0, 0), abs=1e-12)
    assert table.column("Creep")[5] > 0.1 * total[5]


@pytest.mark.parametrize("name", ["example", "two_span"])
def test_the_tenth_points_stay_within_what_was_checked(request, name):
    result = ctlib.check(request.getfixturevalue(name))
    table = result.schedule("forces")
    V = max(*table.column("V most"), -min(table.column("V least")))
    assert V == approx(result.find("shear.strength").demand)
    M = 12 * max(table.column("M composite most"))
    assert 0.97 < M / result.find("flexure.composite").demand <= 1
    if name == "two_span":
        hogging = -12 * min(table.column("M composite least"))
        assert hogging == approx(result.find("joint.flexure").demand)


def test_the_stud_spacing_is_the_widest_that_passes(result, example):
    spacing = result.schedule("forces").column("Stud rows at most")
    assert spacing == spacing[::-1] and spacing[5] > spacing[0]
    for extra, status in [(0, "pass"), (0.5, "fail")]:
        wider = ctlib.check(example.replace(connection__spacing=spacing[0] + extra))
        assert wider.find("connection.fatigue").status == status


def test_a_table_reads_in_si(result):
    table = result.schedule("reactions")
    headings, row, _ = table.text("SI")
    assert headings[1] == "DC bare (kN)"
    assert float(row[1]) == approx(4.448222 * table.column("DC bare")[0], abs=0.05)
    with pytest.raises(ctlib.InputError, match="known"):
        result.schedule("reactions", "left")


def test_on_a_skew_the_spacing_of_studs_is_that_which_the_worse_web_allows(example):
    skewed = example.replace(bridge__skew=40)
    widest = min(ctlib.check(skewed).schedule("forces", "exterior").column("Stud rows at most"))
    for spacing, status in [(widest, "pass"), (widest + 0.5, "fail")]:
        found = ctlib.check(skewed.replace(connection__spacing=spacing))
        assert found.find("connection.fatigue.worse_web", "exterior").status == status
