"""Shear buckling against solid finite elements, classical plates, and its own brute force."""

import csv
import dataclasses

import numpy as np
import pytest
from pytest import approx

from ctlib.mechanics._panel import long_panel
from ctlib.mechanics._wall import symmetries, wall, wrinkle
from ctlib.mechanics.laminate import Core, Plies, core, laminate, plane_stress, ply, rotate, stack
from ctlib.mechanics.sandwich import UnsupportedLayup, least_core, shear_buckling
from ctlib.resources import DATA
from ctlib.units import InputError

LINES = (DATA / "webs" / "buckling-fe.csv").read_text(encoding="utf-8").splitlines()
SOLID_ELEMENTS = list(csv.DictReader(line for line in LINES if not line.startswith("#")))
GLASS = ply("glass").stiffness()
STEEL = plane_stress(29_000, 29_000, 0.3, 29_000 / 2.6)
FOAM = core("foam", 1.5)


def fabric(thickness, Q=GLASS, angle=45):
    return stack([((rotate(Q, angle) + rotate(Q, -angle)) / 2, thickness)])


@pytest.mark.parametrize("row", SOLID_ELEMENTS, ids=lambda row: row["case"])
def test_solid_finite_elements(row):
    x = {key: float(value) for key, value in row.items() if value[0].isdigit()}
    face = fabric(x["face"], plane_stress(x["E1"], x["E2"], x["nu12"], x["G12"]), x["angle"])
    # One core is of steel, which validation would refuse.
    middle = Core.model_construct(thickness=x["core"], E=x["E_core"], G=x["G_core"])
    web = face, middle if x["core"] else None, x["height"]
    found = shear_buckling(*web, x["aspect"] * x["height"], row["edges"])
    assert found.N_cr == approx(x["N_cr"], rel=0.01)
    long = shear_buckling(*web, edges=row["edges"]).N_cr
    assert long < 1.003 * found.N_cr
    assert x["aspect"] < 5 or long > 0.96 * x["N_cr"]  # ends add up to 4% to a thin plate


@pytest.mark.parametrize("edges", ["soft", "hard"])
@pytest.mark.parametrize(("length", "k"), [(None, 5.34), (12, 9.33), (24, 6.55), (6, 4 * 6.55)])
def test_thin_isotropic_plates(length, k, edges):
    """The coefficients of Southwell and Skan, and of Stein and Neff."""
    D = 29_000 * 0.01**3 / (12 * (1 - 0.3**2))
    found = shear_buckling(fabric(0.005, STEEL), None, 12, length, edges)
    assert found.N_cr == approx(k * np.pi**2 * D / 12**2, rel=0.002)
    assert found.mode == "global"
    assert length or found.half_wavelength == approx(1.25 * 12, rel=0.01)


def test_a_thin_orthotropic_strip():
    """Seydel's N = 4 k (D1 D2³)^¼ / b², with k = 13.17 where D3² = D1 D2."""
    Q = np.array([[16_000, 1000, 0], [1000, 1000, 0], [0, 0, 1500]])
    D1, D2 = np.diag(Q)[:2] * 0.02**3 / 12
    found = shear_buckling(stack([(Q, 0.01)]), None, 30)
    assert found.N_cr == approx(4 * 13.17 * (D1 * D2**3) ** 0.25 / 30**2, rel=0.002)


def test_wrinkling_of_a_plate_on_an_elastic_half_space():
    """N = D q² + K / q for each face, with K = 2 E (1 - ν) / ((1 + ν)(3 - 4ν)) when bonded."""
    t, E = 0.02, 0.5
    D, K = STEEL[0, 0] * t**3 / 12, 2 * E * 0.7 / (1.3 * 1.8)
    q = (K / (2 * D)) ** (1 / 3)
    found = shear_buckling(fabric(t, STEEL), Core(thickness=8, E=E, G=E / 2.6), 72)
    assert found.mode == "wrinkling"
    in_faces = found.N_cr / (1 + 8 * E / (2 * t * 29_000))  # the core carries the rest
    assert in_faces == approx(2 * (D * q**2 + K / q), rel=0.01)
    assert found.half_wavelength == approx(np.sqrt(2) * np.pi / q, rel=0.02)


@pytest.mark.parametrize("seed", range(12))
def test_no_wavelength_and_no_finer_series_gives_a_lower_load(seed):
    rng = np.random.default_rng(seed)
    low, high = np.log([[0.02, 0.1, 2, 0.05, 10], [0.8, 4, 200, 1.5, 100]])
    t, c, E, ratio, height = np.exp(rng.uniform(low, high))
    face = fabric(t, ply(["glass", "carbon"][seed % 2]).stiffness(), [45, 0, 90][seed % 3])
    foam = Core(thickness=c, E=E, G=E * ratio)
    found = shear_buckling(face, foam, height)
    loads = []
    for section in (wall(face, foam, 6, mirrored) for mirrored in (False, True)):
        for k in [*np.geomspace(0.5 / height, 2 / t, 20), np.pi / found.half_wavelength]:
            part = min(height, 45 * np.pi / k)
            loads.append(long_panel(section, k, part, 20 + int(k * part / np.pi), True).N)
    assert found.N_cr == approx(min(loads), rel=0.004)


def test_the_series_converges_at_better_than_third_order():
    section = wall(fabric(0.335), FOAM, 1)
    *coarse, fine = (long_panel(section, 0.1, 48, n, False).N for n in (8, 16, 128))
    assert 0 < coarse[1] - fine < (coarse[0] - fine) / 8


def test_scaling_every_length_or_every_modulus_scales_the_load():
    base = shear_buckling(fabric(0.2), FOAM, 30).N_cr
    assert shear_buckling(fabric(0.6), core("foam", 4.5), 90).N_cr == approx(3 * base)
    stiffer = FOAM.replace(E=7 * FOAM.E, G=7 * FOAM.G)
    assert shear_buckling(fabric(0.2, 7 * GLASS), stiffer, 30).N_cr == approx(7 * base)


def test_soft_edges_are_weaker_and_a_longer_panel_tends_to_the_endless_one():
    web = fabric(0.335), FOAM, 24
    loads = [shear_buckling(*web, length).N_cr for length in (12, 24, 72, 720, None)]
    assert loads == sorted(loads, reverse=True)
    assert loads[-2] == approx(loads[-1], rel=0.002)
    assert loads[-1] < shear_buckling(*web, edges="hard").N_cr < 1.06 * loads[-1]


def test_turning_a_panel_and_its_fibres_changes_nothing():
    wide = shear_buckling(fabric(0.2, angle=20), FOAM, 20, 20.001)
    tall = shear_buckling(fabric(0.2, angle=70), FOAM, 20.001, 20)
    assert wide.N_cr == approx(tall.N_cr)
    x = np.linspace(0, 20, 15)
    assert np.abs(wide.shape(x, x)) == approx(np.abs(tall.shape(x, x)).T, abs=1e-3)


@pytest.mark.parametrize("length", [None, 150])
def test_the_shape_is_held_at_the_flanges_and_its_crests_lean_one_way(length):
    found = shear_buckling(fabric(0.335), FOAM, 48, length)
    w = found.shape(np.linspace(0, 150, 90), np.linspace(0, 48, 30))
    assert w.max() == 1
    assert w[[0, -1]] == approx(0, abs=1e-9)
    assert (np.gradient(w, axis=0) * np.gradient(w, axis=1)).sum() < 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.N_cr = 1


def test_a_face_whose_sides_differ_is_taken_the_weaker_way_up():
    runs = [Plies(ply="carbon", count=1, angle=90), Plies(ply="glass", count=8, angle="+-45")]
    either = [shear_buckling(laminate(x), None, 60).N_cr for x in (runs, runs[::-1])]
    whole = laminate([*runs[::-1], *runs])  # carbon in the middle, as one plate
    halved = stack([(12 * whole.D / whole.thickness**3, whole.thickness / 2)])
    assert either == approx([shear_buckling(halved, None, 60).N_cr] * 2, rel=0.005)


@pytest.mark.parametrize(
    ("angles", "term"), [([30], "A16"), ([45, -45, -45, 45], "D16"), ([45, -45], "B16")]
)
def test_a_face_that_twists_is_refused_by_name_in_a_rectangle(angles, term):
    face = laminate([Plies(ply="glass", count=2, angle=angle) for angle in angles])
    with pytest.raises(UnsupportedLayup, match=term):
        shear_buckling(face, FOAM, 48, 96)


@pytest.mark.parametrize(
    "bad",
    [{"height": x} for x in (0, -1, 2, np.nan, np.inf, "48 in")]
    + [{"length": 0}, {"length": np.inf}, {"edges": "fixed"}],
)
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=f"{next(iter(bad))} = .*allowed"):
        shear_buckling(fabric(0.335), FOAM, **{"height": 48} | bad)


def test_the_least_core_inverts_a_solid_element_result():
    found = least_core(fabric(0.335), core("foam", 9), 48, 8.2503)
    assert found.thickness == approx(1.5, rel=0.01)
    assert 8.2503 <= shear_buckling(fabric(0.335), found, 48).N_cr < 8.2503 * 1.001


def test_the_least_core_may_be_none_or_out_of_reach():
    assert least_core(fabric(0.5), FOAM, 24, 10) is None
    with pytest.raises(InputError, match="out of reach"):
        least_core(fabric(0.1), FOAM, 24, 20)
    with pytest.raises(InputError, match="N_cr = 0 kip/in"):
        least_core(fabric(0.1), FOAM, 24, 0)


def test_mirrored_wrinkles_are_left_out_only_where_they_cannot_govern():
    random, skipped = np.random.default_rng(0), 0
    for _ in range(80):
        face = fabric(random.uniform(0.03, 0.7), angle=random.choice([0, 30, 45, 90]))
        E, ratio, thickness = 10 ** random.uniform([0.5, -1.5, -0.8], [2.7, -0.3, 0.9])
        middle = Core(thickness=thickness, E=E, G=ratio * E)
        if True not in symmetries(middle):
            k, skipped = wrinkle(face, middle) * np.geomspace(0.02, 3, 30), skipped + 1
            for slant in (0.01, 1):
                together, mirrored = (
                    (wall(face, middle, 6, x).flexibility(k, slant * k) * k**2).max()
                    for x in (False, True)
                )
                assert mirrored <= together * (1 + 1e-4)
    assert 40 < skipped < 80
