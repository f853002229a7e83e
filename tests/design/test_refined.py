"""`bridge.distribution`: the grillage beside solid elements, and the engineer's own factors."""

import itertools
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import ctlib
from ctlib.aashto.placing import Roadway
from ctlib.design import cases, file, refined
from ctlib.note import of_kind
from ctlib.report import tables
from ctlib.studies import solid_bridges
from ctlib.units import InputError

ROWS = solid_bridges.rows()
LIMITS = {"M": (0.98, 1.07), "V": (1, 1.15), "W": (1, 1.25)}


@pytest.fixture(scope="module")
def bridge(example):
    return example.replace(bridge__distribution="refined")


def layout_of(bridge):
    return cases.cases(bridge)[0].spans[0].layout


def all_shares(model, layout):
    return {effect: refined.shares(model, layout, effect) for effect in refined.MARGINS}


def with_line(tmp_path, line, spans='["60 ft"]'):
    text = file.template().replace('["60 ft"]', spans).replace("[bridge]\n", f"[bridge]\n{line}\n")
    (tmp_path / "b.toml").write_text(text, encoding="utf-8")
    return ctlib.load_bridge(tmp_path / "b.toml")


@pytest.mark.parametrize("name", ROWS)
def test_the_factors_are_near_those_of_solid_elements_and_safe_in_shear(name):
    row, bridge = ROWS[name], solid_bridges.bridge_of(ROWS[name])
    for girder in bridge.bridge.positions:
        where, key = (bridge, layout_of(bridge), girder), girder[:3]
        for letter, effect in zip(LIMITS, ("moment", "shear", "web"), strict=True):
            low, high = LIMITS[letter]
            assert low <= refined.factor(*where, effect).value / row[f"{letter}_{key}"] <= high
            alone = refined.factor(*where, effect, fatigue=True).value
            low, high = (0.98, high) if letter == "W" else (low, 1.2)
            assert low <= alone / row[f"{letter}_{key}1"] <= high
        assert refined.factor(*where, "uplift").value > row[f"U_{key}"] - 0.01


@pytest.mark.parametrize(
    ("size", "exterior", "interior"),
    [
        ((60, 36, 24, 5, 90, 8), 0.599, 0.544),
        ((40, 24, 24, 5, 66, 8), 0.463, 0.450),
        ((75, 50, 18, 5, 97, 8), 0.652, 0.571),
        ((90, 56, 30, 4, 126, 9), 0.801, 0.704),
    ],
)
def test_moment_factors_from_a_second_solid_model(size, exterior, interior):
    """It has another mesh, holds the girders' ends across, and carries the design truck only."""
    row = dict(zip(("span", "depth", "bottom", "girders", "spacing", "deck"), size, strict=True))
    row |= {"span": 12 * size[0], "overhang": size[4] / 2, "roadway": size[3] * size[4] - 36}
    bridge = solid_bridges.bridge_of(ROWS["starter"] | row)
    for girder, solid in [("exterior", exterior), ("interior", interior)]:
        found = refined.factor(bridge, layout_of(bridge), girder, "moment").value
        assert 0.98 <= found / solid <= 1.07


@pytest.mark.parametrize("name", ["starter", "short", "skew-60"])
def test_a_finer_mesh_changes_little(name):
    bridge = solid_bridges.bridge_of(ROWS[name])
    model, layout = refined.grillage(bridge), layout_of(bridge)
    coarse, fine = (all_shares(x, layout) for x in (model, replace(model, divisions=60)))
    for effect, near in [("moment", 0.005), ("shear", 0.01)]:
        assert coarse[effect].factors == pytest.approx(fine[effect].factors, rel=near)
    # One web's surface is sharply curved near its bearing, where the coarse mesh overstates it.
    assert coarse["web"].factors / fine["web"].factors == pytest.approx(1.03, abs=0.04)


def test_a_slight_skew_changes_little(bridge):
    square, slight = (
        all_shares(refined.grillage(x), layout_of(x))
        for x in (bridge, bridge.replace(bridge__skew=0.001))
    )
    for effect in ("moment", "shear"):
        assert slight[effect].factors == pytest.approx(square[effect].factors, rel=0.01)


def test_the_lanes_are_placed_as_a_search_of_every_placing_would(bridge):
    wide = bridge.replace(bridge__overhang=48, bridge__roadway=450)
    road = Roadway(refined.grillage(wide).surfaces(), layout_of(wide))
    assert road.centres[[0, -1]] == pytest.approx([-45 + 60, 405 - 60])
    effect = np.random.default_rng(1).uniform(size=len(road.centres))
    edges = range(0, 450 - 144 + 1, 3)
    lane = {x: effect[x // 3 : x // 3 + 9].max() for x in edges}
    best = [
        max(
            sum(map(lane.get, xs))
            for xs in itertools.combinations(edges, n)
            if all(b - a >= 144 for a, b in itertools.pairwise(xs))
        )
        for n in (1, 2, 3)
    ]
    assert road.worst(np.tile(effect, (3, 1, 1, 1))).lanes[:, 0] == pytest.approx(best)


@pytest.mark.parametrize("roadway", [120, 236.3, 240, 283.5, 288, 300.7])
def test_narrow_roadways_hold_their_lanes(bridge, roadway):
    narrow = bridge.replace(
        bridge__girders=3, bridge__spacing=110, bridge__overhang=45, bridge__roadway=roadway
    )
    lanes = layout_of(narrow).lanes
    exterior, interior = all_shares(refined.grillage(narrow), layout_of(narrow))["moment"].factors
    assert 2 * exterior + interior >= max(1.2, lanes)


def test_check_uses_the_grillage_and_says_so(bridge, example):
    found, usual = ctlib.check(bridge), ctlib.check(example)
    span = cases.cases(bridge)[1].spans[0]
    g = found.values["exterior.df_moment"].value
    assert g == pytest.approx(ROWS["starter"]["M_ext"], rel=0.04)
    change = found.find("flexure.composite", "exterior").demand
    change -= usual.find("flexure.composite", "exterior").demand
    lane = 12 * found.values["lane.moment"].value
    assert change == pytest.approx(1.75 * lane * (g - usual.values["exterior.df_moment"].value))
    assert span.M_fatigue.inputs["g"] == pytest.approx(ROWS["starter"]["M_ext1"], rel=0.05)
    said = " ".join(found.assumptions)
    assert "grillage" in said and "diaphragm" in said and "spread box" not in said
    assert [x[1] for x in tables.beside_aashto(span)["table"][1:]] == ["The grillage"] * 5


@pytest.mark.parametrize("method", ["refined", "aashto", {"exterior": {"shear": 0.9}}])
def test_on_a_skew_the_worse_web_can_fail_alone_whatever_shares_the_load(bridge, method):
    skewed = bridge.replace(bridge__skew=45, bridge__distribution=method)
    found = ctlib.check(skewed)
    failed = {(x.id, x.girder) for x in found.checks if x.status == "fail"}
    assert {
        ("shear.buckling.worse_web", "exterior"),
        ("connection.fatigue.worse_web", "exterior"),
    } < failed
    assert found.find("shear.buckling", "exterior").status == "pass"
    assert "diaphragm" in " ".join(found.assumptions)
    rated = ctlib.rate(skewed).to_dict()["ratings"]
    assert min(x["rf"] for x in rated if x["check"] == "shear.buckling.worse_web") < 1


@pytest.mark.parametrize("name", ROWS)
def test_by_default_the_webs_are_designed_for_nearly_all_that_solid_elements_give_one(name):
    """On a square bridge an equal share serves, since it is taken at the bearing itself."""
    row = ROWS[name]
    bridge = solid_bridges.bridge_of(row).replace(bridge__distribution="aashto")
    spans = [case.spans[0] for case in cases.cases(bridge)]
    designed = max(x.V_u for span in spans for x in (span, span.worse) if x)
    assert solid_bridges.worse_web_shear(row) <= (1 if row["skew"] else 1.05) * designed


def test_an_engineer_may_state_the_worse_web_and_is_asked_to_where_no_grillage_fits(example):
    stubby = example.replace(bridge__spans=[150], bridge__skew=60, girder__bottom_flange__width=50)
    open = ctlib.check(stubby).find("shear.buckling.worse_web", "exterior")
    assert open.status == "not-checked" and "distribution.exterior.worse_web" in open.notes[0]
    for each in (stubby, example):
        own = each.replace(bridge__distribution={"exterior": {"worse_web": 1.3}})
        found, span = ctlib.check(own), cases.cases(own)[1].spans[0]
        V_u = span.factored("shear", 1.3 * found.values["lane.shear"].value)
        assert found.find("shear.buckling.worse_web", "exterior").demand == pytest.approx(V_u)
        assert tables.beside_aashto(span)["table"][-1][:3] == ("Worse web", "The engineer", "1.300")


def test_a_skewed_continuous_bridge_takes_each_spans_factor_as_a_simple_span(two_span):
    uneven = two_span.replace(bridge__spans=[480, 720])
    for span in cases.cases(uneven)[1].spans:
        [alone] = cases.cases(uneven.replace(bridge__spans=[span.L]))[1].spans
        assert span.worse.factor("shear").value == alone.worse.factor("shear").value
    found = ctlib.check(uneven)
    worse = found.find("shear.buckling.worse_web", "exterior").demand
    assert found.find("joint.web_shear", "exterior").demand == worse
    assert worse > found.find("shear.buckling", "exterior").demand


def test_a_rating_takes_the_same_factors_and_the_worse_web(bridge):
    for skew, works in [(0, True), (45, False)]:
        skewed = bridge.replace(bridge__skew=skew)
        ratio = ctlib.check(skewed).find("shear.buckling.worse_web", "exterior").ratio
        (rf,) = (
            x["rf"]
            for x in ctlib.rate(skewed).to_dict()["ratings"]
            if (x["level"], x["girder"], x["check"])
            == ("inventory", "exterior", "shear.buckling.worse_web")
        )
        assert (ratio < 1, rf > 1) == (works, works)


def test_the_limits_of_aashtos_tables_give_way_to_those_of_the_solid_models(bridge):
    close = bridge.replace(bridge__girders=6, bridge__spacing=68)
    assert of_kind(
        ctlib.check(close.replace(bridge__distribution="aashto")).warnings, "out_of_range"
    )
    assert not ctlib.check(close).warnings
    (note,) = of_kind(
        ctlib.check(bridge.replace(bridge__spans=["20 ft"])).warnings, "beyond-solids"
    )
    assert note.values["name"] == "span"


def test_the_two_sides_of_an_uneven_deck_are_those_of_its_mirror_image(bridge):
    uneven = bridge.replace(
        bridge__left__overhang=60, bridge__left__sidewalk=48, bridge__roadway=372
    )
    left, right = (x.spans[0] for x in cases.cases(uneven) if x.position == "exterior")
    road = Roadway(refined.grillage(uneven).surfaces(), left.layout)
    whole = road.worst(road.moment()).factors * refined.MARGINS["moment"]["exterior"]
    assert [x.factor("moment").value for x in (left, right)] == pytest.approx(whole[[0, -1]])
    in_roadway, on_sidewalk = (g for g, _ in left.shares("moment"))
    assert on_sidewalk > 1.1 * in_roadway


def test_size_uses_each_girders_own_factors(bridge):
    limits = {"min_depth": 33, "max_depth": 35, "max_carbon_plies": 7, "cores": [1.5]}
    sized = ctlib.size(bridge.replace(sizing=limits | {"min_face_plies": 12, "max_face_plies": 18}))
    found = ctlib.check(sized.bridge)
    assert found.status == "pass"
    assert found.values["exterior.df_moment"] != ctlib.check(bridge).values["exterior.df_moment"]
    (run,) = sized.bridge.girder.web.face
    thinner = sized.bridge.replace(girder__web__face=[run.replace(count=run.count - 1)])
    assert ctlib.check(thinner).status == "fail"


def test_scipys_sparse_solver_is_not_loaded_for_aashtos_factors():
    code = "import ctlib, sys; ctlib.check(ctlib.example_bridge()); "
    code += "print('scipy.sparse' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_stated_factors_are_used_and_labelled_and_the_rest_are_aashtos(tmp_path, example):
    own = with_line(
        tmp_path, "distribution = { interior = { moment = 0.5, fatigue_shear = 0.45 } }"
    )
    found, usual = ctlib.check(own), ctlib.check(example)
    assert found.values["interior.df_moment"].value == 0.5
    for key in ("interior.df_shear", "exterior.df_moment"):
        assert found.values[key] == usual.values[key]
    span = cases.cases(own)[0].spans[0]
    assert span.V_fatigue.inputs["g"] == 0.45
    assert any("engineer's own" in x and "interior moment 0.5" in x for x in found.assumptions)
    assert found.status == "pass" and found.governing.id != "distribution.statics"
    assert "engineer's own" in found.supports() and "engineer's own" in ctlib.rate(own).warnings[0]
    sources = [x[1] for x in tables.beside_aashto(span)["table"][1:]]
    assert sources == ["The engineer", "AASHTO", "AASHTO", "The engineer"]


@pytest.mark.parametrize(
    ("key", "least"), [("moment", 0.4), ("shear", 0.4), ("fatigue_moment", 0.2)]
)
def test_stated_factors_that_cannot_carry_the_traffic_fail(example, key, least):
    """Five girders share two lanes, or one fatigue truck."""
    for g, status in [(least + 0.001, "pass"), (least - 0.001, "fail")]:
        own = example.replace(bridge__distribution={"interior": {key: g}, "exterior": {key: g}})
        assert ctlib.check(own).find("distribution.statics").status == status


def test_a_very_low_stated_factor_is_questioned(example):
    own = example.replace(bridge__distribution={"exterior": {"moment": 0.2}})
    assert len(of_kind(ctlib.check(own).warnings, "low-factor")) == 1


def test_stated_factors_serve_continuous_spans(two_span):
    own = two_span.replace(bridge__distribution={"interior": {"moment": 0.9}})
    assert ctlib.check(own).values["interior.df_moment"].value == 0.9


@pytest.mark.parametrize(
    ("line", "spans", "message"),
    [
        ('distribution = "refined"', '["60 ft", "60 ft"]', "2 continuous spans"),
        ('distribution = "grillage"', '["60 ft"]', 'allowed: "aashto", "refined"'),
        ("distribution = 0.5", '["60 ft"]', "distribution = 0.5 is not known"),
        ("distribution.interior.moment = 55", '["60 ft"]', r"interior\.moment.*55.*0.05 to 4"),
        ("distribution.interior.momnet = 0.5", '["60 ft"]', "did you mean moment"),
        ("distribution.interior.shear = nan", '["60 ft"]', "shear"),
    ],
)
def test_a_bad_choice_is_refused_by_name(tmp_path, line, spans, message):
    with pytest.raises(InputError, match=message):
        with_line(tmp_path, line, spans)


def test_two_girders_have_no_interior_factor(example):
    with pytest.raises(ValueError, match="no interior"):
        example.replace(
            bridge__girders=2, bridge__roadway=144, bridge__distribution={"interior": {"shear": 1}}
        )


@pytest.mark.parametrize(
    "change",
    [
        {"skew": 1},
        {"girders": 3, "roadway": 216},
        {"spacing": 109, "roadway": 460},
        {"spans": [479]},
        {"spans": [1201]},
        {"overhang": 46},
        {"lanes": 1},
        {"overhang": 48, "roadway": 410},
        {"left": {"overhang": 84, "sidewalk": 48}},
    ],
    ids=lambda change: next(iter(change)),
)
def test_the_worse_web_is_checked_unless_the_layout_is_ordinary(example, change):
    changed = example.replace(**{f"bridge__{key}": x for key, x in change.items()})
    ids = [{x.id for x in ctlib.check(each).checks} for each in (example, changed)]
    assert ["shear.buckling.worse_web" in x for x in ids] == [False, True]


def test_a_long_overhang_on_a_square_bridge_fails_its_outer_web(example):
    found = ctlib.check(example.replace(bridge__overhang=66, bridge__roadway=456))
    assert found.find("shear.buckling", "exterior").status == "pass"
    assert found.find("shear.buckling.worse_web", "exterior").status == "fail"


def test_the_solver_for_many_skewed_girders_agrees_with_the_banded_one(bridge, monkeypatch):
    model = refined.grillage(bridge.replace(bridge__skew=20))
    banded = model.surfaces()
    monkeypatch.setattr("ctlib.mechanics.grillage._WIDEST_BAND", 0)
    sparse = model.surfaces()
    assert sparse.shears == pytest.approx(banded.shears, abs=1e-6)
    assert sparse.moments == pytest.approx(banded.moments, abs=1e-3)
