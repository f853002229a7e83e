"""The bare tub against solid elements and classical results."""

import csv
import math
from types import SimpleNamespace

import numpy as np
import pytest

from ctlib.mechanics import stability, stability_waves
from ctlib.mechanics.laminate import Core, Plies, laminate, ply
from ctlib.mechanics.stability import tub_buckling
from ctlib.mechanics.stability_beam import thin_walled
from ctlib.mechanics.stability_tub import Sheet, Tub
from ctlib.mechanics.stability_web import bending_buckling
from ctlib.resources import DATA
from ctlib.units import InputError


def solid_elements(name):
    lines = (DATA / "stability" / name).read_text(encoding="utf-8").splitlines()
    return {
        row["case"]: SimpleNamespace(**{k: v if k == "case" else float(v) for k, v in row.items()})
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    }


def sheet(case, part):
    return Sheet(*(getattr(case, f"{key}_{part}") for key in ("t", "Ex", "Ey", "G", "nu")))


def foam(case):
    return Core(thickness=case.t_core, E=case.E_core, G=case.G_core) if case.t_core else None


def as_tub(case):
    flanges = case.b_bottom, sheet(case, "bottom"), case.b_top, sheet(case, "top")
    return Tub(case.depth, *flanges, sheet(case, "face"), foam(case), case.splay)


def steel(t):
    return Sheet(t, 29000, 29000, 29000 / 2.6, 0.3)


CASES, WEBS, STATICS = (solid_elements(f"{x}.csv") for x in ("tubs", "webs", "statics"))
STARTER = as_tub(CASES["starter"])


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_tub_is_at_most_3_percent_above_and_10_below_solid_elements(case):
    assert 0.90 < tub_buckling(as_tub(case), case.span, int(case.braces)).M_cr / case.M_cr < 1.03


@pytest.mark.parametrize("case", WEBS.values(), ids=WEBS)
def test_a_web_in_bending_agrees_with_solid_elements(case):
    found = bending_buckling(sheet(case, "face"), foam(case), case.height, case.compressed)
    assert found.N_cr == pytest.approx(case.N_cr, rel=0.03 if "wrinkling" in case.case else 0.01)
    assert (found.mode == "wrinkling") == ("wrinkling" in case.case)


@pytest.mark.parametrize(
    ("compressed", "k"), [(1 / 2, 23.9), (3 / 4, 11.0), (1, 7.81), (1e9, 4.0), (1 / 4, 5.98 * 4**2)]
)
def test_a_thin_web_has_the_classical_coefficients(compressed, k):
    """Timoshenko and Gere (1961), Section 9.6; the last is 5.98 (1 - psi)² of EN 1993-1-5."""
    D = 29000 * 0.1**3 / (12 * 0.91)
    found = bending_buckling(steel(0.05), None, 40, 40 * compressed)
    assert found.N_cr == pytest.approx(k * math.pi**2 * D / 40**2, rel=0.005)


def test_a_soft_core_crimps_as_thick_face_theory_says():
    """Allen (1969), Chapter 7: the faces' own bending adds to that of a shear-soft sandwich."""
    Q, arm, k = 29000 / 0.91, 0.52, np.geomspace(0.05, 5, 500)
    own, couple, S = Q * 0.02**3 / 6, Q * 0.02 * arm**2 / 2, 0.5 * arm**2 / 0.5
    square = k**2 + (np.pi / 40) ** 2
    N = square**2 / k**2 * (own + couple / (1 + couple * square / S))
    found = bending_buckling(steel(0.02), Core(thickness=0.5, E=300, G=0.5), 40, 1e9)
    assert found.mode == "crimping"
    assert found.N_cr == pytest.approx(N.min(), rel=0.005)


def test_a_channel_has_its_handbook_constants():
    """Roark's Table 10.2, case 1, for a channel whose back is the bottom flange."""
    t, h, b = 0.01, 20, 30
    found = thin_walled(Tub(b, h, steel(t), 1e-9, steel(t), steel(t / 2)))
    assert found.y_S == pytest.approx(-3 * b**2 / (h + 6 * b), rel=0.003)
    assert found.EI_y / 29000 == pytest.approx(t * h**2 * (h + 6 * b) / 12, rel=0.003)
    C_w = h**2 * b**3 * t / 12 * (2 * h + 3 * b) / (h + 6 * b)
    assert found.EC_w / 29000 == pytest.approx(C_w, rel=0.005)
    assert found.GJ / steel(t).G == pytest.approx(t**3 * (h + 2 * b) / 3, rel=0.003)


@pytest.mark.parametrize(
    ("name", "mode"),
    [
        ("starter", "rolling of the whole section"),
        ("eight-braces", "sway of the top flanges"),
        ("thin-flange", "local buckling of a top flange"),
        ("thin-solid-web", "local buckling of a web"),
        ("crimping", "local buckling of a web"),
    ],
)
def test_modes_are_named(name, mode):
    case = CASES[name]
    assert tub_buckling(as_tub(case), case.span, int(case.braces)).mode == mode


def test_the_shape_is_still_at_the_ends_and_held_at_the_braces():
    points, moves = tub_buckling(STARTER, 720, 2).shape([0, 240, 360, 480, 720])
    assert points[:, 0] == pytest.approx(-points[::-1, 0])
    assert np.abs(moves[[0, -1]]).max() < 1e-9
    assert np.abs(moves[[1, 3], :, 0]).max() < 0.01
    assert np.abs(moves[2]).max() == pytest.approx(1, abs=0.02)


def test_an_unbraced_tub_rolls_about_a_point_below_its_soffit():
    points, (moves,) = tub_buckling(STARTER, 720).shape([360])
    slope, at_soffit = np.polyfit(points[:, 1], moves[:, 0], 1)
    assert -at_soffit / slope < thin_walled(STARTER).y_S < 0


def test_stiffer_is_never_weaker_and_lanczos_has_converged(monkeypatch):
    random = np.random.default_rng(3)
    for name in random.choice(list(CASES), 6, replace=False):
        case = CASES[name]
        tub, rest = as_tub(case), (case.span, int(case.braces))
        M_cr = tub_buckling(tub, *rest).M_cr
        stiffer = tub._replace(bottom=tub.bottom._replace(Ey=2 * tub.bottom.Ey))
        assert tub_buckling(stiffer, *rest).M_cr > 0.995 * M_cr
        with monkeypatch.context() as patch:
            patch.setattr(stability_waves, "_RESIDUAL", 1e-7)
            assert 0.995 < M_cr / tub_buckling.__wrapped__(tub, *rest).M_cr < 1.0001


@pytest.mark.parametrize("case", list(CASES.values())[::3], ids=list(CASES)[::3])
def test_the_quick_bound_never_rules_out_a_moment_that_is_carried(case):
    girder = as_tub(case), case.span, int(case.braces)
    M_cr = tub_buckling(*girder).M_cr
    assert not stability.falls_short(*girder, M_cr)
    assert stability.falls_short(*girder, 10 * M_cr)


def test_a_laminate_gets_no_credit_for_stiff_plies_outside():
    glass, carbon = (
        Plies(ply=ply("glass"), count=8, angle="+-45"),
        Plies(ply=ply("carbon"), count=2),
    )
    for layup in ([glass, carbon, glass], [carbon, glass, carbon]):
        plate = laminate(layup)
        smeared = plate.A * plate.thickness**2 / 12
        softest = np.maximum(np.linalg.inv(plate.D), np.linalg.inv(smeared)).diagonal()
        assert np.linalg.inv(Sheet.of(plate).D).diagonal() == pytest.approx(softest)


@pytest.mark.parametrize("braces", [-1, 21, 1.5])
def test_a_bad_number_of_braces_is_refused(braces):
    with pytest.raises(InputError, match="allowed: 0 to 20"):
        tub_buckling(STARTER, 720, braces)


@pytest.mark.parametrize("solid", STATICS.values(), ids=STATICS)
def test_spreading_and_twist_agree_with_solid_elements_or_err_on_the_safe_side(solid):
    """A brace of the strips lets the section rack, which one of the solid model partly stops."""
    case = CASES[solid.case]
    found = tub_buckling(as_tub(case), case.span, int(case.braces)).statics
    ratio = {name: x / getattr(solid, name) for name, x in found._asdict().items()}
    assert ratio["top_strain"] == pytest.approx(1, abs=0.06)
    assert not case.splay or ratio["spread"] == pytest.approx(1, abs=0.06)
    for name in ("twist", "top_twist_strain", "web_twist_strain"):
        assert 0.98 < ratio[name] < (3 if case.braces else 1.1)


def test_a_long_unbraced_tub_twists_as_vlasovs_beam_does():
    beam, L = thin_walled(STARTER), 1200
    a = math.sqrt(beam.EC_w / beam.GJ)
    twist = (L**2 / 8 - a**2 * (1 - 1 / math.cosh(L / (2 * a)))) / beam.GJ
    assert tub_buckling(STARTER, L).statics.twist == pytest.approx(twist, rel=0.06)
