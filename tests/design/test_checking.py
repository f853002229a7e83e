"""A whole check, against hand calculation, and the ways in which it must not pass."""

import json
import math
import random
import re

import numpy as np
import pytest
from pytest import approx

import ctlib
from ctlib.aashto import hl93
from ctlib.design.deflections import shearing_moment
from ctlib.guide.shear import shear_stress
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.laminate import Plies
from ctlib.note import of_kind


def test_the_75_ft_bridge_by_hand(simple):
    """Kips and feet. The truck's static effects are those of the usual tables."""
    result = ctlib.check(simple)
    value = {name: found.value for name, found in result.values.items()}
    S, L, d, h_web = 97 / 12, 75, 50, 50 - 1.1875 - 1.5
    g_M = (S / 6.3) ** 0.6 * (S * d / (12 * L**2)) ** 0.125
    g_V = (S / 7.4) ** 0.8 * (d / (12 * L)) ** 0.1
    M_lane = max(
        1.33 * (72 * x * (L - x - 14 / 3) / L - 8 * 14) + 0.32 * x * (L - x)
        for x in (n / 100 for n in range(3000, 4000))
    )
    V_lane = 1.33 * 63.04 + 0.32 * L
    assert value["lane.moment"] == approx(M_lane, rel=1e-6)
    assert value["lane.shear"] == approx(V_lane)
    assert (value["interior.df_moment"], value["interior.df_shear"]) == approx((g_M, g_V))

    frp = 17.765 * 1.1875 + 12 * 1.5 + 4 * 14 * 0.024 * h_web
    w_bare = (0.1156 * frp + 0.006 * 2 * 1.5 * h_web) / 144 + 0.150 * S * 8 / 12
    w_later = 1.25 * 2 * 0.4 / 5 + 1.5 * 0.145 * S * 3 / 12
    assert result.find("flexure.bare").demand / 12 == approx(1.25 * w_bare * L**2 / 8)
    M_u = 1.75 * g_M * M_lane + w_later * L**2 / 8
    assert result.find("flexure.composite").demand / 12 == approx(M_u, rel=1e-6)
    V_u = 1.75 * g_V * V_lane + (1.25 * w_bare + w_later) * L / 2
    assert result.find("shear.strength").demand == approx(V_u)
    assert result.find("shear.buckling").capacity == approx(0.35 * 2 * h_web * value["web.n_cr"])
    assert result.find("deflection").capacity == approx(900 / 800)


def test_two_equal_spans_take_the_classical_share_of_a_uniform_load(two_span):
    """Surfacing adds 9/128 w L² to sagging, and about 5/8 w L to shear."""
    thin, thick = (ctlib.check(two_span.replace(loads__wearing_surface=t)) for t in (0, 4))
    w, L = 1.5 * 0.145 / 1728 * 4 * two_span.bridge.spacing, two_span.bridge.spans[0]

    def added(id):
        return thick.find(id).demand - thin.find(id).demand

    assert added("flexure.composite") == approx(9 / 128 * w * L**2)
    assert 5 / 8 * w * L <= added("shear.strength") < 0.67 * w * L


def test_the_example_passes_every_check_for_both_girders(example):
    result = ctlib.check(example)
    assert result.status == "pass"
    ids = dict.fromkeys(x.id for x in result.checks[1:])
    expected = [(id, girder) for id in ids for girder in ("interior", "exterior")]
    expected.remove(("casting.twist", "interior"))
    assert [(x.id, x.girder) for x in result.checks] == [("applicability", None), *expected]
    reserves = [x.ratio for x in result.checks if x.unit.startswith(("kip", "ksi")) and x.girder]
    assert result.governing.ratio == max(*reserves, result.find("deflection", "exterior").ratio)


def test_the_starting_girder_needs_braces(example):
    """Solid elements buckle it at 424.7 kip·ft with none, and 887.3 with one."""
    unstated, none = (ctlib.check(example.replace(casting__braces=x)) for x in (None, 0))
    assert (unstated.status, none.status) == ("incomplete", "fail")
    assert none.find("casting.stability").demand / 12 == approx(566, abs=1)
    for result in (unstated, none):
        assert 0.9 < result.values["casting.m_cr"].value / 424.7 < 1.03
        [note] = of_kind(result.find("casting.stability").notes, "braces-needed")
        assert note.values["braces"] == 1 and note in " ".join(result.remarks())


def test_the_span_that_needs_most_braces_is_the_one_reported(example):
    def needed(*spans):
        found = ctlib.check(example.replace(bridge__spans=spans, casting__braces=None))
        return of_kind(found.find("casting.stability").notes, "braces-needed")[0].values["braces"]

    assert needed(720, 900, 780) == needed(900) > needed(720)


def test_a_girder_that_sags_too_far_is_a_warning(example):
    assert not of_kind(ctlib.check(example).warnings, "sag")
    [note] = of_kind(ctlib.check(example.replace(girder__depth=20)).warnings, "sag")
    assert note.values["sag"].value > 7.2


def test_shear_is_followed_through_the_stages_where_that_is_worse(example):
    result = ctlib.check(example.replace(bridge__spans=["200 ft"]))
    staged, webs = result.find("shear.staged"), example.girder.layers[1]
    V_NC = staged.demand.inputs["V_NC"]
    V_C = result.find("shear.strength").demand - V_NC
    stress = shear_stress(example.section(), np.linspace(webs.bottom, webs.top, 2001), V_C, V_NC)
    assert (staged.demand, staged.capacity) == approx((stress.max(), 0.75 * 0.65 * 10))
    steps = {x.equation.name: x for x in result.find("flexure.bare").steps}
    assert V_NC == approx(1.25 * steps["bare_load"] * 1200)
    assert staged.ratio > result.find("shear.strength").ratio


def test_shear_strain_in_two_equal_spans():
    """Virtual work, from the two shear diagrams."""
    beam = Beam((600, 600))
    loads = hl93.deflection(beam, 0)
    lines = beam.influence("shear", np.arange(0.25, 1200, 0.5))
    positions, axles = np.array(loads.axles).T
    V, v = loads.axle_factor * lines(positions) @ axles, lines(loads.x)[:, 0]
    assert shearing_moment(beam, 0) == approx(0.5 * V @ v, rel=2e-3)


@pytest.mark.parametrize(
    ("change", "id"),
    [
        ({"girder__web__core__G": 0.5}, "shear.buckling"),
        ({"girder__web__core": None}, "shear.buckling"),
        ({"girder__web__shear_strength": 3}, "shear.strength"),
        ({"girder__depth": 20}, "deflection"),
        ({"girder__top_flange__compressive_strain": 0.001}, "flexure.bare"),
        ({"connection__spacing": 24}, "connection.strength"),
        ({"bridge__spans": ["160 ft"]}, "flexure.composite"),
        ({"bridge__spans": ["160 ft"]}, "fatigue.carbon"),
    ],
)
def test_a_weakness_fails_its_own_check(example, change, id):
    result = ctlib.check(example.replace(**change))
    assert (result.status, result.find(id).status) == ("fail", "fail")


@pytest.mark.parametrize(
    ("change", "id"),
    [
        ({"connection": None}, "connection.strength"),
        ({"girder__top_flange__compressive_strain": None}, "flexure.bare"),
        ({"bridge__spans": ["50 ft", "50 ft"]}, "joint"),
    ],
)
def test_a_check_that_cannot_be_made_is_never_a_pass(example, change, id):
    result = ctlib.check(example.replace(**change))
    assert result.status != "pass"
    [entry] = [x for x in result.to_dict()["checks"] if (x["id"], x["girder"]) == (id, "interior")]
    assert (entry["status"], entry["ratio"], entry["capacity"]) == ("not-checked", None, None)
    assert entry["reason"]


def test_a_range_that_is_exceeded_is_said(example):
    result = ctlib.check(example.replace(bridge__spacing="5.5 ft", bridge__roadway="26 ft"))
    assert " ".join(result.warnings).count("the spacing is 5.5 ft, and its range is 6 to 18") == 1
    assert "lever rule" in result.markdown() and "warning" in result.headline()


def test_warnings_do_not_multiply_with_the_spans(two_span):
    narrow = two_span.replace(bridge__spacing="1.8 m", bridge__roadway="9.5 m")
    result = ctlib.check(narrow.replace(bridge__spans=["5.5 m", "12 m", "14 m", "17 m"]))
    assert len(result.warnings) <= 8
    assert not re.search(r"\d (in|ft|ksi|kip|lb)\b(?! the)", result.markdown())


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"bridge__roadway": "22 ft"}, "7 ft of deck lies outside the roadway"),
        ({"loads__barrier": "0.4 plf"}, "loads.barrier"),
        ({"deck__thickness": 5}, "deck is under 6 in"),
        ({"girder__web__core__E": 3.19, "girder__web__core__G": 16}, "G is above its E"),
        ({"girder__web__face": [Plies(ply="glass", count=24)]}, "no diagonal fibres"),
        ({"girder__bottom_flange__ply": "glass"}, "bottom flange is stiffer than its ply"),
    ],
)
def test_an_input_that_looks_like_a_slip_is_a_warning(simple, change, words):
    assert ctlib.check(simple).warnings == ()
    assert words in " ".join(ctlib.check(simple.replace(**change)).warnings)


def test_a_joint_that_traffic_can_sag_is_not_passed(two_span):
    """Load on the far span of three sags the near pier. Two spans only ever hog."""
    two = {x.id: x.status for x in ctlib.check(two_span).checks}
    assert two["joint.shear"] == "not-checked" and "joint.sagging" not in two
    three = ctlib.check(two_span.replace(bridge__spans=["15 m"] * 3))
    assert three.find("joint.sagging").status == "not-checked"
    assert three.find("joint.web_shear").ratio > three.find("shear.strength").ratio


def test_a_rule_of_detailing_that_fails_governs(example):
    result = ctlib.check(example.replace(connection__spacing=3))
    assert result.headline().startswith("FAIL. Governing: Detailing of the deck connection")
    assert result.find("connection.strength").status == "fail"


def test_camber_of_two_equal_spans(two_span):
    """Surfacing deflects the middle of a propped cantilever by w L⁴ / 192 EI."""
    thin, thick = (ctlib.check(two_span.replace(loads__wearing_surface=t)) for t in (0, 4))
    w, L = 0.145 / 1728 * 4 * two_span.bridge.spacing, two_span.bridge.spans[0]
    added = thick.values["interior.camber"].value - thin.values["interior.camber"].value
    assert added == approx(w * L**4 / (192 * two_span.section().elastic.EI))


def test_a_continuous_bridge_says_that_it_is_beyond_the_guide(two_span, simple):
    result = ctlib.check(two_span)
    assert "one test" in result.warnings[0]
    assert result.values["lane.negative_moment"].value < 0
    assert any(x.id.startswith("joint.") for x in result.checks)
    assert set(result.not_covered) > set(ctlib.check(simple).not_covered)


def test_a_bridge_and_its_mirror_image_check_alike(two_span):
    spans = ["12 m", "17 m", "14 m"]
    one, other = (ctlib.check(two_span.replace(bridge__spans=x)) for x in (spans, spans[::-1]))
    assert [x.ratio or 0 for x in one.checks] == approx(
        [x.ratio or 0 for x in other.checks], rel=1e-3
    )


def test_the_truck_factor_acts_at_strength_only(example):
    plain, maine = (ctlib.check(example.replace(loads__truck_factor=x)) for x in (1, 1.25))
    raised = {x.id for x, y in zip(plain.checks, maine.checks, strict=True) if x.demand != y.demand}
    assert raised == {
        "flexure.composite",
        "shear.strength",
        "shear.buckling",
        "connection.strength",
    }
    assert plain.values["lane.moment"] == maine.values["lane.moment"]


def test_splayed_webs_are_longer_and_buckle_sooner(example):
    upright, splayed = (ctlib.check(example.replace(girder__web__splay=x)) for x in (0, 20))
    assert splayed.find("shear.buckling").capacity < upright.find("shear.buckling").capacity


def test_shear_strain_adds_about_what_a_plain_web_would(simple):
    """Two lanes on five girders; a shear flow of V/z, for the lever arm z, strains the webs."""
    z = 58 - 7.5 / 3 - 1.1875 / 2
    result = ctlib.check(simple)
    added = result.find("deflection.with_shear").demand - result.find("deflection").demand
    M, web = 2 / 5 * 1.33 * 1075 * 12, simple.girder.web
    assert added == approx(
        M / (web.laminate.Gxy * 4 * web.t_face * z**2 / simple.girder.h_web), rel=0.1
    )


def test_shear_strain_counts_if_the_file_says_so_and_is_otherwise_a_warning(example):
    counted = example.replace(bridge__deflection_limit=960)
    result = ctlib.check(counted.replace(bridge__shear_deflection=None))
    assert result.status == "pass"
    assert "with shear has a ratio of 1.0" in result.warnings[0]
    governing = ctlib.check(counted).governing
    assert (governing.id, governing.status) == ("deflection", "fail")
    assert governing.demand == result.find("deflection.with_shear", governing.girder).demand


def test_fixed_ends_come_with_a_warning(two_span):
    result = ctlib.check(two_span.replace(continuity__ends="fixed"))
    assert any("fully fixed" in warning for warning in result.warnings)


def test_two_girders_are_both_exterior(example):
    result = ctlib.check(example.replace(bridge__girders=2, bridge__roadway="12 ft"))
    assert {x.girder for x in result.checks} == {None, "exterior"}


def test_any_bridge_that_can_be_described_can_be_checked(example, two_span):
    rng, checked = random.Random(4), 0
    while checked < 40:
        base = rng.choice([example, two_span])
        count = 1 if base is example else rng.randint(2, 6)
        girders, spacing, overhang = rng.randint(2, 9), rng.uniform(40, 240), rng.uniform(15, 90)
        try:
            bridge = base.replace(
                bridge__spans=[math.exp(rng.uniform(5, 8)) for _ in range(count)],
                bridge__girders=girders,
                bridge__spacing=spacing,
                bridge__overhang=overhang,
                bridge__roadway=((girders - 1) * spacing + 2 * overhang) * rng.uniform(0.5, 1),
                bridge__skew=rng.choice([0, 30, 60]),
                deck__fc=rng.uniform(2.5, 10),
                deck__thickness=rng.uniform(2, 14),
                girder__depth=rng.uniform(8, 90),
                girder__web__splay=rng.choice([0, 15]),
            )
        except ValueError:
            continue
        result, checked = ctlib.check(bridge), checked + 1
        assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["status"] == result.status
        assert (result.status == "fail") == (result.governing.status == "fail")


def test_user_text_is_inert_in_jupyter(example):
    shown = ctlib.check(example.replace(title="<script>x</script> $a$ *b* [c](d)")).markdown()
    assert not any(text in shown for text in ("<script", "$a$", "*b*", "[c]"))


def test_a_path_in_place_of_a_bridge_is_explained():
    with pytest.raises(ctlib.InputError, match="load_bridge"):
        ctlib.check("bridge.toml")
