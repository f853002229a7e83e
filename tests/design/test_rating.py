"""Load rating: by hand, against the design check, and where a bridge must not be cleared."""

import json

import numpy as np
import pytest

import ctlib
from ctlib.cli import main
from ctlib.design import file
from ctlib.mechanics.roots import root
from ctlib.report.rating_terminal import summary

PERMIT = """
[rating]
adtt = 400

[[rating.vehicles]]
name = "Crane <b>*#1*</b> $x$"
axles = ["24 kip", "31 kip", "31 kip"]
spacings = ["15 ft", "4 ft"]
load_factor = 1.3
"""


def with_sidewalk(bridge, mountable=True):
    edge = {"overhang": 84, "sidewalk": 60, "mountable": mountable}
    return bridge.replace(bridge__left=edge)


@pytest.fixture(scope="module")
def continuous(two_span, example):
    """The two spans, with all that a complete rating needs."""
    return two_span.replace(
        loads__truck_factor=1,
        connection=example.connection.replace(stud_diameter=0.75, spacing=4.5),
        continuity__splice_length=36,
        continuity__stirrups={"area": 0.62, "spacing": 6, "fy": 60},
    )


@pytest.fixture(scope="module")
def weak(example):
    return example.replace(girder__web__shear_strength=3.0)


def test_web_buckling_and_flexure_under_su7_by_hand(simple):
    design, rated = ctlib.check(simple), ctlib.rate(simple)
    span, L = design._cases[0].spans[0], 900
    later = 1.25 * span.w_barrier + 1.5 * span.w_surface
    for check, action, dead, lane in [
        ("shear.buckling", "shear", (1.25 * span.w_NC + later) * L / 2, 64.1),
        ("flexure.composite", "moment", later * L**2 / 8, 1187.9 * 12),
    ]:
        live = 1.45 * design.values[f"interior.df_{action}"].value * 1.33 * lane
        expected = (design.find(check).capacity - dead) / live
        assert rated.find("SU7", "legal", check, "interior").rf == pytest.approx(expected, rel=1e-3)


def variants(example, continuous):
    three = continuous.replace(bridge__spans=(480, 720, 540), continuity__sagging_resistance=3000)
    return [
        example,
        with_sidewalk(example),
        continuous,
        with_sidewalk(continuous, mountable=False),
        with_sidewalk(three).replace(continuity__ends="fixed"),
        three.replace(loads__truck_factor=1.25, rating__with_truck_factor=True),
    ]


@pytest.mark.parametrize("n", range(6))
def test_the_parts_of_each_inventory_factor_add_up_to_the_design_ratio(example, continuous, n):
    """So a ratio of 1 is a factor of 1, in every check that has a rating equation."""
    bridge = variants(example, continuous)[n]
    rated = ctlib.rate(bridge)
    found = [x for x in rated.ratings if x.load.level == "inventory" and x.working is not None]
    assert len({x.check.id for x in found}) >= (4 if n < 2 else 12)
    for x in found:
        if x.check.unit == "ksi" or x.rf == 999:
            continue
        phi, R, D, gamma, g, lane, *crowd = x.working.inputs.values()
        ratio = (D + gamma * (g * lane + sum(crowd))) / (phi * R)
        design = next(
            (y for y in rated.design.checks if (y.id, y.girder) == (x.check.id, x.girder)), None
        )
        if design is None:
            assert x.check.id == "joint.sagging" and ratio <= 0
            continue
        # Away from 1, the least factor and the greatest ratio can come from different loadings.
        assert (x.rf >= 1) == (design.status == "pass"), x.check.id
        assert ratio <= design.ratio * (1 + 1e-9), x.check.id
        if n in (0, 2) and design.unit != "ksi":
            assert ratio == pytest.approx(design.ratio, rel=1e-9), x.check.id


@pytest.mark.parametrize(
    ("n", "check", "key", "low", "high"),
    [
        (0, "shear.strength", "girder__web__shear_strength", 2, 10),
        (1, "shear.strength", "girder__web__shear_strength", 2, 12),
        (1, "connection.strength", "connection__bearing_strength", 3, 30),
        (3, "joint.flexure", "continuity__deck_bars__area", 0.15, 0.7),
        (3, "joint.tension", "continuity__deck_bars__area", 0.15, 0.7),
        (3, "joint.splice", "continuity__interface_strength", 0.2, 1.2),
        (4, "joint.sagging", "continuity__sagging_resistance", 5000, 20000),
    ],
)
def test_a_design_ratio_of_1_is_an_inventory_factor_of_1(
    example, continuous, n, check, key, low, high
):
    bridge = variants(example, continuous)[n]

    def reserve(value):
        checks = ctlib.check(bridge.replace(**{key: value})).checks
        return 1 / max(x.ratio for x in checks if x.id == check) - 1

    rated = ctlib.rate(bridge.replace(**{key: root(reserve, low, high)}))
    assert rated.find("HL-93", "inventory", check).rf == 1


def test_staged_shear_is_rated_where_it_is_worse(example):
    bridge = example.replace(loads__forms="100 psf")
    ratio = ctlib.check(bridge).find("shear.staged").ratio
    strength = ratio * bridge.girder.web.shear_strength
    rated = ctlib.rate(bridge.replace(girder__web__shear_strength=strength))
    assert rated.find("HL-93", "inventory", "shear.staged", "interior").rf == 1
    assert rated.find("HL-93", "inventory", "shear.strength", "interior").rf > 1


def test_uplift_is_rated_and_a_girder_that_lifts_is_not_cleared(continuous):
    bridge = continuous.replace(bridge__spans=(300, 720))
    rated = ctlib.rate(bridge)
    assert rated.find("SU7", check="uplift").rf < 1
    assert "uplift" in {x.id for x in rated.findings} and "No posting" not in rated.headline()
    lift = -min(rated.design.values[f"{x}.reaction_min"].value for x in bridge.bridge.positions)
    held = ctlib.rate(bridge.replace(bearings__hold_down=lift))
    assert held.find("HL-93", "inventory", "uplift").rf == 1


def test_the_owners_truck_factor_is_left_out_unless_it_is_asked_for(example):
    plain, owners = ctlib.rate(example), example.replace(loads__truck_factor=1.25)
    assert ctlib.rate(owners).to_dict()["ratings"] == plain.to_dict()["ratings"]
    asked = ctlib.rate(owners.replace(rating__with_truck_factor=True))
    assert asked.find("HL-93").rf < plain.find("HL-93").rf
    assert asked.find("SU7").rf == plain.find("SU7").rf
    assert plain.find("HL-93", "operating").rf == pytest.approx(
        plain.find("HL-93").rf * 1.75 / 1.35
    )


def test_condition_and_system_factors_reduce_the_resistance_to_no_less_than_085(example):
    def factors(**options):
        rated = ctlib.rate(example.replace(rating=options))
        found = (rated.find("EV3", check=x) for x in ("flexure.composite", "shear.buckling"))
        return [next(iter(x.working.inputs.values())) for x in found]

    assert factors(condition="fair") == [0.95, 0.95]
    assert factors(condition="fair", system_factor=0.95) == pytest.approx([0.9025, 0.95])
    assert factors(condition="poor", system_factor=0.85) == [0.85, 0.85]


def test_nothing_that_is_worse_raises_a_factor(example, continuous):
    rng = np.random.default_rng(4)
    for bridge in (example, continuous):
        before = {(x.load, x.girder, x.check.id): x.rf for x in ctlib.rate(bridge).ratings}
        surface = bridge.loads.wearing_surface + rng.uniform(0.5, 3)
        for change in [{"rating__condition": "fair"}, {"loads__wearing_surface": surface}]:
            for x in ctlib.rate(bridge.replace(**change)).ratings:
                if x.check.id not in ("uplift", "shear.staged"):
                    assert x.rf < before[x.load, x.girder, x.check.id]


def test_a_weak_bridge_is_posted(weak):
    rated = ctlib.rate(weak)
    rf = rated.find("SU7").rf
    assert 0.3 < rf < 1 and rated.status == "fail"
    assert rated.posting("SU7") == pytest.approx(77.5 * (rf - 0.3) / 0.7)
    assert "Posting is needed" in rated.headline() and "EV3" in rated.headline()
    assert "tonnes" in summary(rated, "SI") and "kip" not in summary(rated, "SI")


def test_a_permit_takes_its_own_factor_impact_and_distribution():
    bridge = file.parse_bridge(file.template() + PERMIT)
    [crane] = bridge.rating.vehicles
    rated = ctlib.rate(bridge)
    assert rated.find(crane.name, "permit").rf == rated.find("EV3").rf
    assert rated.find("SU7").load.gamma_LL == 1.30
    assert "<b>" not in rated.markdown() and "$x$" not in rated.markdown()
    crawl = crane.replace(impact=0, one_lane=True, load_factor=1.1)
    slow = ctlib.rate(bridge.replace(rating__vehicles=[crawl]))
    span = slow.design._cases[0].spans[0]
    gain = 1.33 * 1.3 / 1.1 * span.factor("shear").value / span.factor("shear", True).value
    found = (x.find(crane.name, check="shear.strength", girder="interior") for x in (slow, rated))
    assert next(found).rf / next(found).rf == pytest.approx(gain)


def test_a_permit_in_traffic_takes_the_lane_load_at_a_pier(continuous):
    axle = {"name": "A", "axles": [60], "load_factor": 1.2}
    vehicles = [axle, axle | {"name": "B", "escorted": True}]
    rated = ctlib.rate(continuous.replace(rating__vehicles=vehicles))
    for check, lane in [("joint.flexure", 0.2 / 12 * 600**2 / 8), ("flexure.composite", 0)]:
        A, B = (rated.find(x, check=check).working.inputs["M_one"] for x in "AB")
        assert A - B == pytest.approx(lane, rel=0.1)


@pytest.mark.parametrize(
    ("change", "status", "check"),
    [
        ({"connection": None}, "incomplete", "connection.strength"),
        ({"connection__stud_strength": None}, "incomplete", "connection.strength"),
        ({"continuity": None}, "incomplete", "joint"),
        ({"continuity__splice_length": None}, "incomplete", "joint.splice"),
        ({"continuity__stirrups": None}, "incomplete", "joint.shear"),
        (
            {"bridge__spans": (600, 600, 600), "bearings__hold_down": 50},
            "incomplete",
            "joint.sagging",
        ),
        ({"continuity__deck_bars__depth": 1}, "fail", "joint.detailing"),
        ({"continuity__deck_bars__depth": 20}, "fail", "joint.splice"),
        ({"connection__stud_height": 0.5}, "fail", "connection.strength"),
    ],
)
def test_a_check_that_no_factor_speaks_for_shows_and_clears_no_vehicle(
    continuous, change, status, check
):
    rated = ctlib.rate(continuous.replace(**change))
    assert rated.status == status
    assert check in {x["check"] for x in rated.to_dict()["findings"]}
    for text in (summary(rated), rated.markdown(), json.dumps(rated.to_dict(), allow_nan=False)):
        assert "no posting" not in text.lower() and "may cross" not in text
        assert "our extension" in text


def test_the_complete_continuous_bridge_passes(continuous):
    rated = ctlib.rate(continuous)
    assert rated.status == "pass" and rated.find("Lane-type", check="joint.flexure").rf > 1


def test_a_connection_that_is_partly_described_can_still_fail(example):
    studs = {"connection__stud_strength": None, "connection__bearing_strength": 4}
    rated = ctlib.rate(example.replace(**studs))
    assert rated.find("SU7").check.id == "connection.strength" and rated.status == "fail"


def test_dead_load_alone_can_bar_every_vehicle(example):
    rated = ctlib.rate(example.replace(girder__web__shear_strength=1.0))
    assert {x.rf for x in rated.governing} == {0} and rated.posting("Type 3") == 0
    assert "closing" in rated.headline() and "nothing is left for traffic" in summary(rated)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("400", "-1", "rating.adtt"),
        ("adtt = 400", "system_factor = 0.5", "0.85"),
        ("adtt = 400", 'condition = "bad"', "poor"),
        ('"24 kip"', "24", "has no unit"),
        ('"15 ft", ', "", "3 axles and 1 spacings"),
        ('"15 ft"', '"15 in"', "spacings"),
        ("1.3", "0.5", "load_factor"),
        ("Crane <b>*#1*</b> $x$", "su7", "already in use"),
    ],
)
def test_bad_keys_are_refused(old, new, words):
    with pytest.raises(ctlib.InputError, match=words):
        file.parse_bridge(file.template() + PERMIT.replace(old, new, 1))


def test_the_command_its_json_its_report_and_its_exit_status(tmp_path, capsys):
    path, report = tmp_path / "b.toml", tmp_path / "r.pdf"
    path.write_text(file.template() + PERMIT, encoding="utf-8")
    assert main(["rate", str(path), "--json", "--report", str(report)]) == 0
    found = json.loads(capsys.readouterr().out)
    levels = {x["level"] for x in found["ratings"]}
    assert found["format"] == 1 and len(levels) == 5
    keys = [(x["vehicle"], x["level"], x["girder"], x["check"]) for x in found["ratings"]]
    assert ("SU7", "legal", "interior", "shear.buckling") in keys and len(set(keys)) == len(keys)
    assert report.read_bytes().startswith(b"%PDF")
    assert main(["rate", str(path), "--report", str(report)]) == 2
    assert main(["rate", str(path), "--report", str(path), "--force"]) == 2
    path.write_text(file.template() + PERMIT.replace('"31 kip"', '"150 kip"'), encoding="utf-8")
    assert main(["rate", str(path)]) == 1
    assert "refuse" in capsys.readouterr().out
    path.write_text(file.template().replace("stud_strength", "# ", 1), encoding="utf-8")
    assert [main(["rate", str(path), *flag]) for flag in ([], ["--strict"])] == [0, 1]
