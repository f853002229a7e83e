"""At casting, an overhang twists the exterior girder and splayed webs spread."""

import re

import pytest
from pytest import approx

import ctlib
from ctlib.design import cases
from ctlib.guide import bare, stability
from ctlib.guide.stability_twist import check_twist, equivalent_moments, overhang_torque

M_U = 566 * 12


def with_overhang(bridge, overhang, braces):
    return bridge.replace(bridge__overhang=overhang, bridge__roadway=360, casting__braces=braces)


def test_the_torque_is_that_of_the_forms_reactions(example):
    """The webs are 10.866 in from the centreline. The forms of a bay span 68.268 in."""
    inner, outer = (x.spans[0] for x in cases.cases(example.replace(loads__forms="15 psf")))
    q, b = (1.25 * (100 + 15) + 1.5 * 20) / 144_000, 10.866
    dead = 1.25 * (100 + 15) / 144_000
    overhang, bay = q * (36 - b) * (b + (36 - b) / 2), dead * 68.268 / 2 * b
    assert (inner.T_casting, outer.T_casting) == approx((0, overhang - bay))
    assert overhang_torque(q, b, b, dead, 2 * b) == 0


@pytest.mark.parametrize("overhang", [18, 26, 29, 32, 60])
def test_construction_load_never_relieves_the_torque(example, overhang):
    """The forms balance at an overhang of 29 in, where workers on either side still twist it."""
    bridge, b = with_overhang(example, overhang, 2), 10.866
    arms = (overhang**2 - b**2) / 2, -68.268 / 2 * b
    torques = [(125 * sum(arms) + 30 * x) / 144_000 for x in (0, *arms, sum(arms))]
    assert cases.cases(bridge)[1].spans[0].T_casting == approx(max(torques, key=abs))


@pytest.mark.parametrize("stated", [None, 0, 1])
def test_every_output_advises_the_one_number_of_braces_that_passes(example, stated):
    bridge = with_overhang(example, 60, stated)
    checks = ctlib.check(bridge).to_dict()["checks"]
    [advised] = set(re.findall(r"braces = (\d+)", " ".join(x for c in checks for x in c["notes"])))
    assert ctlib.check(bridge.replace(casting__braces=int(advised))).status == "pass"


@pytest.mark.parametrize("stated", [None, 1])
def test_no_braces_are_advised_where_none_can_hold_the_twist(example, stated):
    found = ctlib.check(with_overhang(example, 72, stated).replace(bridge__spans=[820]))
    assert found.find("casting.twist", "exterior").status == "fail"
    assert "Not even 20 braces" in " ".join(found.remarks())
    assert not [x for check in found.checks for x in check.notes if "braces =" in x]


def test_with_no_torque_it_is_the_plain_checks_again(example):
    girder = example.girder
    assert equivalent_moments(girder, 720, M_U, 0, 2) == approx((M_U, M_U), rel=0.02)
    assert check_twist(girder, 720, M_U, 0, 2).ratio == approx(
        stability.check_web_bending(girder, M_U).ratio
    )


def test_either_sign_of_torque_adds_and_more_never_helps(example):
    ratios = [check_twist(example.girder, 720, M_U, T, 1).ratio for T in (0, 0.2, -0.2, 0.6, 1)]
    assert ratios[0] < ratios[1] == ratios[2] < ratios[3] < ratios[4]


def test_the_strain_is_amplified_as_the_girder_nears_buckling(example):
    girder, found = example.girder, stability.girder_buckling(example.girder, 720, 1)
    M_u, unit = found.M_cr / 2, found.statics
    check = check_twist(girder, 720, M_u, 1.0, 1)
    strain = M_u * unit.top_strain + 2 * unit.top_twist_strain
    assert check.ratio == approx(strain / (0.75 * 0.65 * 0.012), rel=0.01)
    assert check_twist(girder, 720, found.M_cr, 0.1, 1).status == "fail"


def test_a_girder_that_is_strong_enough_still_fails_if_it_twists_too_far(example):
    result = ctlib.check(with_overhang(example, 60, 0).replace(bridge__spans=[440]))
    found, span = result.find("casting.twist", "exterior"), result._cases[1].spans[0]
    flange, _ = equivalent_moments(example.girder, 440, span.M_casting, span.T_casting, 0)
    assert bare.check_bare_flexure(example.girder, flange).status == "pass"
    assert (found.status, found.unit, found.capacity) == ("fail", "deg", 6)
    assert cases.braces_needed(found) == 1


def test_braced_splayed_webs_strain_the_flanges_and_can_buckle_them(example):
    splayed = example.girder.replace(web__splay=30)
    flange, _ = equivalent_moments(splayed, 720, M_U, 0, 1)
    assert flange > 1.4 * M_U
    assert (
        check_twist(splayed, 720, M_U, 0, 1).ratio == bare.check_bare_flexure(splayed, flange).ratio
    )
    unknown = splayed.replace(top_flange__compressive_strain=None)
    assert check_twist(unknown, 720, M_U, 0, 1).demand in equivalent_moments(
        unknown, 720, M_U, 0, 1
    )


def test_a_long_overhang_fails_a_girder_that_is_stable_and_strong(example):
    result = ctlib.check(with_overhang(example, 60, 2))
    at_casting = [x for x in result.checks if x.id.startswith(("casting", "flexure.bare"))]
    assert [(x.id, x.girder) for x in at_casting if x.status != "pass"] == [
        ("casting.twist", "exterior")
    ]
    needed = cases.braces_needed(result.find("casting.twist", "exterior"))
    for braces, status in [(needed - 1, "fail"), (needed, "pass"), (None, "not-checked")]:
        found = ctlib.check(with_overhang(example, 60, braces))
        assert found.find("casting.twist", "exterior").status == status
    assert [f"braces = {needed}" in x for x in found.remarks() if "braces =" in x] == [True]


def test_a_girder_that_needs_braces_only_for_twist_does_not_pass_without_them(example):
    short = with_overhang(example, 96, None).replace(bridge__spans=[400])
    result = ctlib.check(short)
    assert result.find("casting.stability", "exterior").status == "pass"
    assert result.find("casting.twist", "exterior").status == "not-checked"


def test_braces_that_are_not_stated_do_not_hold_up_the_rating_of_a_finished_bridge(example):
    rated = ctlib.rate(with_overhang(example, 60, None)).to_dict()
    assert "casting.twist" in {x["check"] for x in rated["information"]}


def test_an_overhang_that_is_carried_without_twist_is_said_to_be(example):
    result = ctlib.check(with_overhang(example, 60, 2).replace(casting__overhang_brackets=False))
    assert result.status == "pass" and "casting.twist" not in {x.id for x in result.checks}
    assert any("without twisting" in x for x in result.assumptions)


def test_each_side_takes_its_own_overhang(example):
    uneven = example.replace(bridge__right={"overhang": 60})
    left, right = (x.spans[0].T_casting for x in cases.cases(uneven) if x.position == "exterior")
    assert left == cases.cases(example)[1].spans[0].T_casting < right / 4


def test_splayed_webs_are_credited_with_only_the_braces_that_are_stated(example):
    def found(span, stated):
        bridge = example.replace(girder__web__splay=10, bridge__spans=[span])
        case = cases.cases(bridge.replace(casting__braces=stated))[0]
        expected = check_twist(bridge.girder, span, case.spans[0].M_casting, 0, stated or 0)
        return [x.ratio == expected.ratio for x in cases.check_twist(case, case.spans[0])]

    assert (found(720, 3), found(240, None), found(720, None)) == ([True], [True], [])


def test_size_gives_enough_braces_for_the_overhang(example):
    limits = {"min_depth": 36, "max_depth": 38, "max_carbon_plies": 8, "cores": [1.5, 2]}
    sized = ctlib.size(with_overhang(example, 66, None).replace(sizing=limits))
    assert ctlib.check(sized.bridge).status == "pass"
    fewer = ctlib.check(sized.bridge.replace(casting__braces=sized.braces - 1))
    assert fewer.find("casting.twist", "exterior").status == "fail"
