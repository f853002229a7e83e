"""Stability at casting: the verdicts, the least bracing, and the hand estimate."""

from types import SimpleNamespace

import numpy as np
import pytest

from ctlib.guide import stability
from ctlib.guide.girder import Flange, Girder, TopFlange, Web
from ctlib.guide.stability import check_stability, check_web_bending, girder_buckling, least_braces
from ctlib.mechanics.laminate import Plies, core, ply
from ctlib.units import InputError


def glass(count, angle="+-45"):
    return Plies(ply=ply("glass"), count=count, angle=angle)


GIRDER = Girder(
    depth=36,
    bottom_flange=Flange(width=24, layup=(glass(8), Plies(ply=ply("carbon"), count=5), glass(8))),
    web=Web(face=(glass(16),), shear_strength=10, core=core("foam", 1.5)),
    top_flange=TopFlange(
        width=14, layup=(glass(16), glass(12, 0), glass(16)), compressive_strain=0.012
    ),
)
M_U = 566 * 12


def note(check, kind):
    (found,) = (x for x in check.notes if getattr(x, "kind", "") == kind)
    return found.values


@pytest.mark.parametrize(
    ("feet", "changes", "braces", "kip_ft"),
    [
        (60, {}, 0, 424.7),
        (60, {}, 1, 887.3),
        (60, {}, 2, 1106.9),
        (60, {}, 3, 1256.6),
        (60, {}, 5, 1594.3),
        (60, {"web__core__G": 8}, 0, 426.0),
        (60, {"bottom_flange__width": 36, "top_flange__width": 18}, 0, 601.6),
        (75, {"depth": 50, "bottom_flange__width": 18}, 0, 362.9),
        (75, {"depth": 50, "bottom_flange__width": 18}, 2, 988.0),
        (40, {"depth": 22, "web__core__thickness": 0.75}, 0, 240.4),
    ],
)
def test_real_layups_agree_with_a_second_solid_model(feet, changes, braces, kip_ft):
    girder = GIRDER.replace(**changes)
    assert 0.96 < girder_buckling(girder, 12 * feet, braces).M_cr / (12 * kip_ft) < 1.01
    if not braces:  # A section that cannot distort is stiffer, and most so where it is wide.
        assert 0.99 < stability.unbraced_estimate(girder, 12 * feet) / (12 * kip_ft) < 1.06


def test_the_hand_estimate_of_a_rectangle_loaded_at_its_centroid():
    """Timoshenko and Gere (1961), Section 6.4: q L = 28.3 sqrt(EI GJ) / L²."""
    M_0 = stability.unbraced_moment(stability.sideways_euler_load(9, 100), 4, 0)
    assert pytest.approx(28.3 * 6 / 100 / 8, rel=0.007) == M_0


def test_unstated_bracing_passes_only_if_none_is_needed():
    assert check_stability(GIRDER, 720, 3000).status == "pass"
    check = check_stability(GIRDER, 720, M_U)
    assert (check.id, check.article) == ("casting.stability", "3.2.6.3.3")
    assert (check.status, note(check, "braces-needed")["braces"]) == ("not-checked", 1)


def test_stated_bracing_passes_or_fails():
    short, enough = (check_stability(GIRDER, 720, 12 * 700, braces) for braces in (1, 2))
    assert (short.status, note(short, "braces-needed")["braces"]) == ("fail", 2)
    assert enough.status == "pass"
    assert enough.capacity == 0.7 * girder_buckling(GIRDER, 720, 2).M_cr
    assert enough.demand == 12 * 700
    assert check_stability(GIRDER, 720, 12 * 700, 2, phi=0.6).status == "fail"
    assert "kN·m" in short.markdown("SI")
    assert "kip" not in short.markdown("SI")


@pytest.mark.parametrize("braces", [None, 3])
def test_a_girder_that_no_bracing_saves_fails(braces):
    check = check_stability(GIRDER, 720, 1e5, braces)
    assert (check.status, note(check, "braces-not-enough")["most"]) == ("fail", 20)


def test_the_least_bracing_is_found_where_one_more_brace_is_worse(monkeypatch):
    moments = [1, 5, 4, 4, 6, 7, 9, 8, *[10] * 13]
    monkeypatch.setattr(
        stability, "girder_buckling", lambda _, __, braces: SimpleNamespace(M_cr=moments[braces])
    )
    found = [least_braces(GIRDER, 720, M_u, phi=1) for M_u in (1, 4.5, 5.5, 8.5, 10, 11)]
    assert found == [0, 1, 4, 6, 8, None]


def test_a_flange_without_its_layup_is_weaker_and_says_so():
    bottom = GIRDER.bottom_flange
    plain = Flange(width=24, thickness=bottom.t, modulus=bottom.E, ply=ply("carbon"))
    told, inferred = (
        check_stability(girder, 720, 100, 2)
        for girder in (GIRDER, GIRDER.replace(bottom_flange=plain))
    )
    assert 0.8 * told.capacity < inferred.capacity < told.capacity
    assert ["inferred" in " ".join(x.notes) for x in (told, inferred)] == [False, True]


def test_a_solid_web_in_bending_by_hand():
    """For a compressed depth under half the web, N = 5.98 pi² D / D_c² (EN 1993-1-5)."""
    even = ply("glass").replace(E1=2600, E2=2600, nu12=0.3, G12=1000, f1t=50)
    girder = GIRDER.replace(
        web=Web(face=(Plies(ply=even, count=4),), shear_strength=10), top_flange__width=80
    )
    D_c = 36 - 1.056 - girder.elastic.y_bar
    assert D_c < girder.h_web / 2
    stress = 5.98 * np.pi**2 * 2600 * 0.192**2 / (12 * 0.91) / D_c**2
    check = check_web_bending(girder, 100)
    assert check.capacity == pytest.approx(0.35 * stress / 2600 * girder.elastic.EI / D_c, rel=0.01)
    assert (check.id, check.article, check.demand) == ("casting.web_bending", "3.2.8.2", 100)


def test_splay_lengthens_the_web_and_is_reported():
    splayed = GIRDER.replace(web__splay=30)
    assert stability.web_bending(splayed).N_cr < stability.web_bending(GIRDER).N_cr
    values = note(check_stability(splayed, 720, 3000), "webs-spread")
    moment = 8 * 3000 / 720**2 / 2 * 34.03 * np.tan(np.pi / 6)
    assert values["stress"].value == pytest.approx(6 * moment / 0.914**2)


def test_odd_girders_are_solved_and_the_check_agrees_with_the_least_bracing():
    random = np.random.default_rng(5)
    for _ in range(12):
        girder = GIRDER.replace(
            depth=random.uniform(12, 100),
            bottom_flange__width=random.uniform(10, 80),
            top_flange__width=random.choice([2, 8, 40]).item(),
            web__splay=random.choice([0, 45]).item(),
            web__face=(glass(int(random.integers(1, 30)), random.choice([0, 30]).item()),),
            web__core=core("foam", random.uniform(0.1, 3)) if random.random() < 0.7 else None,
        )
        span, braces = random.uniform(120, 1600), int(random.integers(4))
        M_u = 0.69 * girder_buckling(girder, span, braces).M_cr
        assert least_braces(girder, span, M_u) <= braces
        assert check_stability(girder, span, M_u, braces).status == "pass"
        assert check_web_bending(girder, M_u).capacity > 0


@pytest.mark.parametrize("bad", [{"M_u": -1}, {"phi": 1.2}, {"span": 0}, {"braces": 21}])
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        check_stability(GIRDER, **{"span": 720, "M_u": 100} | bad)
