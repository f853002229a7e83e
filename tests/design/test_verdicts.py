"""The worst span, side and support are the ones reported, and each check gets its whole demand."""

from dataclasses import replace

import pytest
from pytest import approx

import ctlib
from ctlib.continuity.joint_checks import design_joints
from ctlib.design import cases
from ctlib.design.demands import crowd_in_lanes, lane_extreme
from ctlib.guide import shear, stability
from ctlib.result import Check

HEADING = "trial", "3.2.1", "A trial"


def girder(bridge, name):
    return next(x for x in cases.cases(bridge) if x.name == name)


@pytest.mark.parametrize(
    ("demand", "capacity", "status"),
    [(2, 2, "pass"), (2.001, 2, "fail"), (0.1, 0.2, "pass"), (0, 0, "fail"), (1, -1, "fail")],
)
def test_a_check_passes_only_up_to_a_ratio_of_1(demand, capacity, status):
    assert Check(*HEADING, demand, capacity).status == status


def test_a_failure_outranks_a_check_not_made_which_outranks_a_pass(example):
    light, heavy, over = (Check(*HEADING, x, 10) for x in (1, 9, 11))
    ranked = [
        light,
        heavy,
        Check.not_checked(*HEADING, "Why."),
        over,
        Check.failed(*HEADING, "No."),
    ]
    case = girder(example.replace(bridge__spans=[720, 721]), "interior")
    for better, worse in zip(ranked, ranked[1:], strict=False):
        for pair in [(better, worse), (worse, better)]:
            [found] = cases.run([lambda _, span, pair=pair: [pair[span.index]]], [case])
            assert (found.status, found.ratio) == (worse.status, worse.ratio)


def test_the_two_stages_of_shear_add_up_to_the_whole(example):
    case = girder(example.replace(loads__forms="100 psf"), "interior")
    [span], found = case.spans, {x.id: x for x in cases.run([cases._shear], [case])}
    V_NC = 1.25 * span.w_NC * 720 / 2
    expected = shear.check_staged_shear(case.section, V_NC, span.V_u - V_NC)
    assert found["shear.staged"].ratio == approx(expected.ratio)


def test_the_worse_web_takes_the_worse_of_the_two_checks_of_strength(example):
    heavy = [{"weight": 0.2, "stage": "bare", "kind": "DC"}]
    case = girder(example.replace(loads__lines=heavy, bridge__distribution="refined"), "interior")
    span = replace(case.spans[0], worse_web=True)
    whole = shear.check_shear(case.section, span.V_u)
    staged = shear.check_staged_shear(case.section, span.V_bare, span.V_u - span.V_bare)
    strength, *_ = cases.run([cases._worse_web], [case])
    assert strength.ratio == approx(staged.ratio) and staged.ratio > whole.ratio


def test_the_braces_are_found_for_the_most_heavily_loaded_girder(example):
    """The interior girder carries 90 in of wet deck, and the exterior one 81 in."""
    inner, outer = cases.cases(example.replace(casting__braces=None))
    [check] = cases.check_stability(outer, outer.spans[0])
    assert check.status == "not-checked"
    assert check.notes[0].values["M_u"].value == approx(inner.spans[0].M_casting)


def test_a_joint_takes_the_greater_factors_of_its_spans_and_the_crowd(two_span):
    """The shorter span has the greater factors."""
    bridge = two_span.replace(
        bridge__spans=[720, 540],
        bridge__left={"sidewalk": "2 m"},
        bridge__roadway="7.8 m",
        continuity__splice_length=36,
    )
    case = girder(bridge, "left interior")
    short = case.spans[1]
    w = short.crowd(short.traffic[0])
    M, V = (short.factor(x).value + w * crowd_in_lanes(case.beam, x) for x in ("moment", "shear"))
    expected = design_joints(
        case.section,
        bridge.continuity,
        (720, 540),
        df_moment=M,
        df_shear=V,
        w_DC=short.w_barrier,
        w_DW=short.w_surface,
        truck_factor=1.25,
        df_fatigue=short.factor("moment", fatigue=True).value,
    )
    found = {x.id: x for x in cases.run([cases._joints], [case])}
    assert w > 0 and {x.id: found[x.id].demand for x in expected.checks} == approx(
        {x.id: x.demand for x in expected.checks}
    )
    shears = [replace(x, beam=beam).V_u for x in case.spans for beam in (case.beam, expected.beam)]
    assert found["joint.web_shear"].demand == approx(max(shears))


def test_the_values_shown_are_those_of_the_worst_span_and_support(example):
    result = ctlib.check(example.replace(bridge__spans=[480, 720]))
    value = {name: x.value for name, x in result.values.items()}
    case, bare = result._cases[0], example.girder.elastic
    short, long = case.spans
    locked_in = 1.25 * long.w_NC * 720**2 / 8 * bare.y_bar / bare.EI
    assert value["interior.eps_available"] == approx(0.85 * 145.8 / 14370 - locked_in)
    assert value["interior.df_moment"] == short.factor("moment").value
    assert value["interior.camber"] > 5 * long.w_NC * 720**4 / 384 / bare.EI
    assert value["interior.reaction_max"] == case.supports[1].greatest
    assert value["interior.reaction_min"] == case.supports[0].bearing.least
    M_r = result.find("flexure.composite", "interior").capacity
    assert value["interior.mn_detailed"] == approx(M_r / 0.75 / 12)
    assert value["casting.m_cr"] == approx(ctlib.check(example).values["casting.m_cr"].value)
    assert value["lane.moment"] == approx(lane_extreme(case.beam, "moment", 1).value / 12)
    assert result.find("joint").status == "not-checked"


def test_the_span_that_needs_the_most_braces_is_reported(example):
    case = girder(example.replace(bridge__spans=[720, 1080], casting__braces=None), "interior")
    few, many = (stability.least_braces(example.girder, x.L, x.M_casting) for x in case.spans)
    [check] = cases.run([cases.check_stability], [case])
    assert 0 < few < many == cases.braces_needed(check)


def test_the_worse_side_and_the_worse_beam_give_the_splice_and_the_reactions(two_span):
    result = ctlib.check(two_span.replace(bridge__left={"overhang": 48}))
    sides = [x for x in result._cases if x.position == "exterior"]
    short, long = sorted(x.joints.splice_length for x in sides)
    assert short < long == approx(result.values["exterior.splice_length"].value)
    pairs = zip(sides[0].supports, sides[0].stiffened_supports, strict=True)
    table = result.schedule("reactions", sides[0].name)
    assert table.column("Strength I most") == approx(
        [max(a.greatest, b.greatest) for a, b in pairs]
    )


def test_every_stated_factor_must_satisfy_statics(example):
    """Five girders share two lanes, so each needs 0.4."""
    own = {"moment": 0.5, "shear": 0.3}
    bridge = example.replace(bridge__distribution={"interior": own, "exterior": own})
    [check] = cases.run([cases._statics], [girder(bridge, "interior")])
    assert check.ratio == approx(0.4 / 0.3)


def test_the_shorter_overhang_must_cover_the_top_flange(example):
    with pytest.raises(ValueError, match="does not cover"):
        example.replace(bridge__left={"overhang": 6}, bridge__roadway=360)


def test_the_guide_covers_concrete_of_up_to_10_ksi(example):
    assert ctlib.check(example.replace(deck__fc=10)).find("applicability").ratio == 1
    with pytest.raises(ValueError, match="2.5 to 10 ksi"):
        example.replace(deck__fc=10.1)


@pytest.mark.parametrize("spans", [[600, 600], [540, 720, 540]])
def test_the_far_half_of_a_symmetrical_bridge_would_change_no_check(two_span, spans):
    even, nearly = (
        ctlib.check(two_span.replace(bridge__spans=x))
        for x in (spans, [*spans[:-1], spans[-1] + 1e-4])
    )
    ratios = [{(x.id, x.girder): x.ratio or 0 for x in each.checks} for each in (even, nearly)]
    assert ratios[0] == approx(ratios[1], rel=1e-4)
