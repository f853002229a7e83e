"""Keys that are each simple, used together: unlike sides, long overhangs and few girders."""

import pytest
from pytest import approx

import ctlib
from ctlib.design import cases, file
from ctlib.report import tables


def laid_out(example, **plan):
    return example.replace(bridge={"spans": ["40 ft"], "spacing": 72, "overhang": 36} | plan)


def exterior_loads(bridge, name):
    """The most and the least of one load, on the left and on the right exterior girder."""
    sides = [x.spans[0] for x in cases.cases(bridge) if x.position == "exterior"]
    return [next(x for x in span.dead_loads if x.name == name) for span in sides]


@pytest.mark.parametrize("girders", [2, 3, 4, 7])
def test_the_shares_of_a_lopsided_deck_balance_its_moment(example, girders):
    bridge = laid_out(example, girders=girders, roadway=144, left={"overhang": 96})
    left, right = exterior_loads(bridge, "Deck")
    q, B = 8 * 0.15 / 1728, 72 * (girders - 1)
    weight, arm = q * (B + 96 + 36), (96 - 36) / 2
    assert left.w + right.least + (girders - 2) * 72 * q == approx(weight)
    assert (left.w - right.least) * B / 2 == approx(weight * arm)


@pytest.mark.parametrize("girders", [3, 5])
def test_a_heavy_barrier_is_not_shared_as_if_the_other_balanced_it(example, girders):
    B = 72 * (girders - 1)
    bridge = laid_out(example, girders=girders, roadway=B + 36, left={"barrier": 0.1})
    left, right = exterior_loads(bridge, "Barriers")
    assert (left.w - right.least) * B / 2 == approx((0.1 - 0.4 / 12) * (B / 2 + 27))


def test_a_later_counterweight_does_not_hold_the_girder_down_at_casting(example):
    """The wet deck is 18 ft wide, and its centre is 1 ft outside one of two girders."""
    left = {"overhang": 120, "barrier_width": 60}
    bridge = laid_out(example, girders=2, overhang=24, roadway=144, left=left)
    line = {"weight": 0.3, "stage": "composite", "kind": "DC", "girders": "right"}
    bridge = bridge.replace(loads__lines=[line], loads__construction="20 psf")
    result = ctlib.check(bridge)
    own = 12 * cases.cases(bridge)[0].spans[0].dead_loads[0].w
    lifting = 20 * (1.25 * (1.8 / 6 - own) + 1.5 * 0.02 * 10**2 / 12)
    assert result.values["exterior.reaction_min"].value > 0
    assert (check := result.find("uplift", "exterior")).status == "fail"
    assert check.demand == approx(lifting)
    assert "Casting governs" in " ".join(result.remarks())
    held = ctlib.check(bridge.replace(bearings={"hold_down": 1.01 * lifting}))
    assert held.find("uplift", "exterior").status == "pass"


def test_the_report_lists_the_weights_that_resist_uplift(example):
    interior = cases.cases(laid_out(example, girders=4, overhang=60, roadway=300))[0]
    deck = next(x for x in tables.dead_loads(interior, "US")["table"] if x[0] == "Deck")
    assert deck[-2:] == ("0.6 kip/ft", f"{0.1 * (6 - (5**2 - 3**2) / 12):.4f} kip/ft")


@pytest.mark.parametrize(
    "plan",
    [
        {"girders": 30, "roadway": 144, "left": {"barrier_width": 0}},
        {"girders": 30, "spacing": 96, "roadway": 2400, "left": {"sidewalk": 240}},
    ],
)
def test_the_widest_decks_can_be_checked(example, plan):
    assert ctlib.check(laid_out(example, **plan)).values["exterior.reaction_max"].value > 0


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loads__pedestrian": "90 psf"}, "loads.pedestrian is not used"),
        ({"loads__haunch_width": 20}, "haunch_width is not used"),
        ({"bridge__right": {"sidewalk_thickness": 8}}, "right.sidewalk_thickness is not used"),
        ({"bridge__left": {"sidewalk": 24, "mountable": False}}, "crash barrier"),
        ({"casting__phi": 1}, "casting.phi is above"),
    ],
)
def test_an_input_that_flatters_the_result_is_pointed_out(example, change, words):
    assert words in " ".join(ctlib.check(example.replace(**change)).warnings)


def test_a_load_on_a_girder_that_is_not_there_is_refused(example):
    line = {"weight": 0.1, "stage": "bare", "kind": "DC", "girders": "interior"}
    with pytest.raises(ValueError, match="has no interior girder"):
        laid_out(example, girders=2, roadway=120).replace(loads__lines=[line])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ('[loads.unit_weights]\nconcrete = "18 kN/m^3"', "135 to 200 pcf, which is 21.21 to 31.42"),
        ('[bearings]\nhold_down = "-3 kN"', "which is 0 to 8896 kN"),
        ('[bridge.right]\noverhang = "0.2 m"', r"bridge.right.overhang = .* 0.2 m\)"),
        ('[bridge.left]\nsidewalk = "2 m"', r"at most 432 in \(36 ft, 10.973 m\)"),
    ],
)
def test_a_refusal_is_in_the_units_that_engineers_use(table, words):
    with pytest.raises(ctlib.InputError, match=words):
        file.parse_bridge(f"{file.template()}\n{table}\n")


@pytest.mark.parametrize(
    ("roadway", "lanes", "status"),
    [(215, None, "pass"), (216, None, "incomplete"), (216, 1, "pass")],
)
def test_a_roadway_of_18_ft_is_not_cleared_as_one_lane_unasked(example, roadway, lanes, status):
    assert ctlib.rate(laid_out(example, girders=4, roadway=roadway, lanes=lanes)).status == status
