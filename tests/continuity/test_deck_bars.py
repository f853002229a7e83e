"""The deck bars and the section beside a joint, against textbook formulas worked by hand."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from ctlib.continuity import bulkhead, deck_bars, webs
from ctlib.continuity.description import DeckBars, Stirrups
from ctlib.continuity.placing import arrange, check_placing
from ctlib.mechanics.laminate import Plies, Ply
from ctlib.studies.model_bridge import model_bridge

SECTION = model_bridge().section.replace(
    girder__depth=26, girder__bottom_flange__width=24, deck__thickness=8, deck__fc=4, deck_width=90
)
BARS = DeckBars(count=10, area=0.6, depth=4, fy=60)
STIRRUPS = Stirrups(area=0.4, spacing=8, fy=60)


def elastic_stress(M):
    """M / (A_s j d) of a cracked rectangle."""
    rho_n = 6 / (24 * 30) * 29_000 / 3640
    k = math.sqrt(2 * rho_n + rho_n**2) - rho_n
    return M / (6 * (1 - k / 3) * 30)


@pytest.mark.parametrize(("V_u", "V_s"), [(120, 0.4 * 60 * 27 / 8), (45, 50)])
def test_shear_adds_tension(V_u, V_s):
    check = deck_bars.check_tension(SECTION, BARS, STIRRUPS, (8000, 6000), 54, V_u)
    assert check.demand == pytest.approx(7000 / (27 * 0.9) + V_u / 0.9 - V_s / 2)
    assert check.capacity == pytest.approx(360)


def test_least_area():
    y = (24 * 26 * 13 + 720 * 30) / (24 * 26 + 720)
    inertia = 24 * 26**3 / 12 + 624 * (y - 13) ** 2 + 90 * 8**3 / 12 + 720 * (30 - y) ** 2
    M_cr = 0.67 * 1.6 * 0.48 * inertia / (34 - y)
    found = [deck_bars.check_least_area(SECTION, BARS, M).demand for M in (1000, 9000)]
    assert found == pytest.approx([1330, M_cr])


def test_crack_control_allows_the_spacing_that_aashto_gives():
    check = deck_bars.check_cracking(SECTION, BARS, 5000)
    assert check.demand == pytest.approx(elastic_stress(5000), rel=1e-5)
    assert 700 / ((1 + 4 / (0.7 * 30)) * check.capacity) - 2 * 4 == pytest.approx(9)
    assert deck_bars.check_cracking(SECTION, BARS.replace(count=30), 5000).capacity == 36


def test_fatigue():
    check = deck_bars.check_fatigue(SECTION, BARS, 1500, 900)
    assert check.demand == pytest.approx(1.75 * elastic_stress(1500), rel=1e-5)
    assert check.capacity == pytest.approx(26 - 22 * elastic_stress(900) / 60, rel=1e-5)


@pytest.mark.parametrize(
    ("bars", "key", "allowed", "too_far"),
    [
        (BARS, "depth", 2.44, 2.43),
        (BARS, "depth", 6.56, 6.57),
        (BARS, "count", 8, 7),
        (BARS.replace(depth=2.5), "count", 37, 38),
        (BARS.replace(area=1.56, depth=4.5), "count", 50, 51),
    ],
)
def test_spacing_layers_and_cover(bars, key, allowed, too_far):
    found = [check_placing(SECTION, bars.replace(**{key: x}), None) for x in (allowed, too_far)]
    assert [check.status for check in found] == ["pass", "fail"]


def test_three_hundred_large_bars_do_not_fit():
    bars = DeckBars(count=300, area=1.56, depth=0.5, fy=60)
    assert arrange(SECTION, bars).layers == 12
    assert len(check_placing(SECTION, bars, STIRRUPS).notes) == 2


@pytest.mark.parametrize(
    ("area", "spacing", "status"), [(0.62, 4, "pass"), (0.62, 1.5, "fail"), (10, 6, "fail")]
)
def test_stirrups_must_fit(area, spacing, status):
    stirrups = STIRRUPS.replace(area=area, spacing=spacing)
    assert check_placing(SECTION, BARS, stirrups).status == status


def test_the_cracked_section_by_strips():
    y = (np.arange(26_000) + 0.5) / 1000
    EA = sum(x.E * x.width * ((x.bottom < y) & (y < x.top)) for x in SECTION.girder.layers) / 1000
    y, EA = np.append(y, 30), np.append(EA, 6 * 29_000)
    arm = y - EA @ y / EA.sum()
    EI, EQ, web = EA @ arm**2, EA @ np.maximum(arm, 0), SECTION.girder.web
    V_r = 0.75 * EI / EQ * 4 * web.t_face * 0.65 * web.shear_strength
    assert webs.check_web_shear(SECTION, BARS, 100).capacity == pytest.approx(V_r, rel=1e-3)
    strain = bulkhead.check_flange_crushing(SECTION, BARS, 5000).demand
    assert strain == pytest.approx(-5000 * arm[0] / EI, rel=1e-3)


def test_an_assumed_crushing_strain_that_is_not_enough_asks_for_a_certified_one():
    given = [(5000, None), (50_000, None), (50_000, 0.005), (50_000, 0.05)]
    found = [bulkhead.check_flange_crushing(SECTION, BARS, *x).status for x in given]
    assert found == ["pass", "not-checked", "fail", "pass"]


def test_a_thin_solid_web_beside_a_joint_buckles_as_a_plate_in_bending():
    """With bars that put the axis at mid-height of an isotropic web, k is 23.9."""
    sheet = Ply(fiber="glass", thickness=0.05, E1=2600, E2=2600, nu12=0.3, G12=1000, f1t=30)
    section = SECTION.replace(
        girder__web__face=[Plies(ply=sheet, count=1)], girder__web__core=None, girder__web__splay=0
    )
    h, floor = section.girder.h_web, section.D - section.girder.bottom_flange.t

    def axis(area):
        return floor - bulkhead.cracked(section, BARS.replace(area=area)).y_bar - h / 2

    bars = BARS.replace(area=brentq(axis, 0.05, 4))
    stress = 23.9 * math.pi**2 * 2600 / (12 * 0.91) * (0.1 / h) ** 2
    M_cr = stress / 2600 * bulkhead.cracked(section, bars).EI / (h / 2)
    check = webs.check_web_bending(section, bars, M_cr)
    assert (check.status, check.capacity) == ("fail", pytest.approx(0.35 * M_cr, rel=0.01))
