"""HL-93 against hand calculation, and against a brute-force search."""

import itertools

import numpy as np
import pytest
from pytest import approx

from ctlib.aashto import hl93, live_load
from ctlib.mechanics.beam import Beam
from ctlib.mechanics.moving import worst
from ctlib.units import InputError

W = 0.64 / 12
BOUNDS = ("max_moment", "min_moment", "max_shear", "min_shear")


def feet(*spans, **options):
    return Beam(tuple(12.0 * span for span in spans), **options)


def random_beam(seed):
    rng = np.random.default_rng(seed)
    spans = tuple(rng.uniform(130, rng.choice([500, 1800]), 1 + seed % 6))
    cuts = np.sort(rng.uniform(0, sum(spans), 2 * rng.integers(0, 3))).reshape(-1, 2)
    segments = tuple((a, b, 10 ** rng.uniform(-0.7, 0.7)) for a, b in cuts)
    return Beam(spans, ends=str(rng.choice(["pinned", "pinned", "fixed"])), segments=segments)


def stepped(beam, effect, x, span, sign, k=1.0, fatigue=False):
    """Every vehicle at every inch, with every whole-inch spacing, and the lane by summation."""
    line = beam.influence(effect, x, span)
    grid = x + np.arange(-int(x) - 1400, beam.length - x + 1400)
    eta = np.maximum(0, np.maximum(sign * line(grid, "left")[0], sign * line(grid, "right")[0]))
    lane = W * np.maximum(0, sign * line(np.arange(0.025, beam.length, 0.05))).sum() * 0.05
    truck = pair = tired = 0
    for f in (eta, eta[::-1]):
        front = 8 * f[:-528] + 32 * f[168:-360]
        rear = np.lib.stride_tricks.sliding_window_view(f[336:], 193)
        truck = max(truck, (front + 32 * rear.max(axis=1)).max())
        tired = max(tired, (front + 32 * rear[:, -1]).max())
        short = front + 32 * rear[:, 0]
        pair = max(pair, (np.maximum.accumulate(short)[:-936] + short[936:]).max())
    if fatigue:
        return 1.15 * tired
    if effect == "deflection":
        return max(1.33 * truck, 0.25 * 1.33 * truck + lane)
    total = 1.33 * max(k * truck, 25 * (eta[48:] + eta[:-48]).max()) + lane
    hogs = x in beam.supports[1:-1] or beam.uniform(1, x).moment < 0
    if effect == "moment" and sign < 0 and hogs:
        return max(total, 0.9 * (1.33 * k * pair + lane))
    return total


@pytest.mark.parametrize(
    ("span", "vehicle", "moment", "shear"),
    [
        (20, live_load.TRUCK, 160.00, 41.60),
        (40, live_load.TRUCK, 449.80, 55.20),
        (75, live_load.TRUCK, 1075.23, 63.04),
        (20, live_load.TANDEM, 202.50, 45.00),
        (40, live_load.TANDEM, 451.25, 47.50),
        (75, live_load.TANDEM, 888.17, 48.67),
    ],
)
def test_vehicles_alone_on_a_simple_span(span, vehicle, moment, shear):
    beam = feet(span)
    barre = 6 * span - np.array([0, 12, 28])
    assert worst(beam.influence("moment", barre), vehicle)[0].max() / 12 == approx(moment, abs=6e-3)
    assert worst(beam.influence("shear", 0), vehicle)[0][0] == approx(shear, abs=6e-3)


def test_greatest_moment_of_truck_and_lane_is_between_stations():
    L, P, e = 900, 1.33 * 72, 56
    x = (P * (L - e) / L + W * L / 2) / (2 * P / L + W)
    found = hl93.extreme(feet(75), "moment")
    assert found.value == approx(P * x * (L - x - e) / L - 1.33 * 8 * 168 + W * x * (L - x) / 2)
    assert found.x == approx(x)
    assert found.value > hl93.envelope(feet(75)).max_moment.max()
    assert np.array(found.axles) == approx(np.array([(x - 168, 8), (x, 32), (x + 168, 32)]))
    assert (found.vehicle, found.lane) == ("design truck", ((0, 900),))


def test_end_shear_has_the_heavy_axle_on_the_support_whatever_the_span():
    L = 901.2345
    exact = 1.33 * (72 - (32 * 168 + 8 * 336) / L) + W * L / 2
    result = hl93.envelope(Beam((L,)))
    assert (result.max_shear[0], -result.min_shear[-1]) == approx((exact, exact), rel=1e-12)
    assert hl93.extreme(Beam((L,)), "shear").axles == ((0, 32), (168, 32), (336, 8))


@pytest.mark.parametrize(
    ("span", "moment", "vehicle"),
    [(40, -480.2, "design truck"), (75, -1526.8, "two design trucks")],
)
def test_pier_moments(span, moment, vehicle):
    found = hl93.extreme(feet(span, span), "negative_moment")
    assert found.value / 12 == approx(moment, abs=0.06)
    assert (found.vehicle, found.x, found.lane) == (vehicle, 12 * span, ((0, 24 * span),))
    assert np.diff([axle.x for axle in found.axles]).max() >= (360 if span == 40 else 600) - 1e-9


def test_spacings_settle_between_their_limits():
    gaps = np.diff([axle.x for axle in hl93.extreme(feet(28, 28), "negative_moment").axles])
    assert 170 < gaps.max() < 358
    gaps = np.diff([axle.x for axle in hl93.extreme(feet(140, 140), "negative_moment").axles])
    assert gaps[2] > 900


def test_truck_factor_leaves_the_tandem_the_lane_and_fatigue_alone():
    assert hl93.extreme(feet(20), "moment", 1.25).value == hl93.extreme(feet(20), "moment").value
    assert hl93.extreme(feet(75), "shear", 1.25).value == approx(1.25 * 1.33 * 63.04 + 24)
    tired = hl93.extreme(feet(75), "shear", 1.25, fatigue=True)
    assert tired.value == approx(1.15 * (32 + 32 * 45 / 75 + 8 * 31 / 75))
    assert (tired.lane, tired.lane_load) == ((), 0)


def test_simple_span_has_no_negative_moment():
    found = hl93.extreme(feet(75), "negative_moment")
    assert (found.value, found.axles, found.lane) == (0, (), ())
    assert not hl93.envelope(feet(75)).min_moment.any()


def test_deflection_under_one_axle_and_under_the_lane():
    assert hl93.deflection(feet(12, EI=5e6), 0).value == approx(1.33 * 32 * 144**3 / 48 / 5e6)
    long = hl93.deflection(feet(280), 0)
    assert long.value.inputs["Delta_lane"] == approx(5 * W * 3360**4 / 384, rel=1e-4)
    assert long.vehicle.startswith("25%")


@pytest.mark.parametrize("seed", range(12))
def test_stepping_approaches_the_envelope_from_below(seed):
    beam, rng = random_beam(seed), np.random.default_rng(seed)
    k, fatigue = rng.choice([1, 1.25]), seed % 5 == 4
    result = hl93.envelope(beam, truck_factor=k, fatigue=fatigue)
    for row in [1, 18, 20, *rng.integers(0, len(result.x), 3)]:
        for name, (effect, sign) in zip(
            BOUNDS, itertools.product(["moment", "shear"], [1, -1]), strict=True
        ):
            exact = sign * getattr(result, name)[row]
            rough = stepped(beam, effect, result.x[row], result.span[row], sign, k, fatigue)
            assert exact * (1 - 2e-3) - 2e-3 <= rough <= exact * (1 + 1e-6) + 2e-3


@pytest.mark.parametrize("seed", range(12))
def test_no_station_beats_an_extreme(seed):
    beam = random_beam(seed)
    span = seed // 2 % len(beam.spans)
    x = np.linspace(*beam.supports[span : span + 2], 201)
    x[[0, -1]] += 1e-5, -1e-5
    dense = hl93.envelope(beam, x)
    for effect, values in [
        ("moment", dense.max_moment),
        ("negative_moment", -dense.min_moment),
        ("shear", np.maximum(dense.max_shear, -dense.min_shear)),
    ]:
        found = abs(hl93.extreme(beam, effect, span=span).value)
        assert values.max() * (1 - 1e-7) <= found <= values.max() * (1 + 2e-4)
        assert found <= abs(hl93.extreme(beam, effect).value) * (1 + 1e-7)
    sag = hl93.deflection(beam, span)
    assert stepped(beam, "deflection", sag.x, span, 1) == approx(sag.value, rel=1e-4)
    nearby = max(stepped(beam, "deflection", at, span, 1) for at in x[70:131:10])
    assert nearby <= sag.value * (1 + 1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_reported_loads_give_the_value_and_the_concurrent_shear(seed):
    beam = random_beam(seed)
    for effect, at in [
        ("moment", None),
        ("negative_moment", None),
        ("moment", 0.93 * beam.spans[0]),
    ]:
        found = hl93.extreme(beam, effect, 1.25, at=at)

        def moment(x, found=found):
            line = beam.influence("moment", x)
            axles = sum(weight * line(position)[0, 0] for position, weight in found.axles)
            lane = sum(line.area(*stretch)[0] for stretch in found.lane)
            return found.axle_factor * axles + found.lane_load * lane

        assert moment(found.x) == approx(found.value)
        for shear, h in zip(hl93.concurrent_shear(beam, found), (-1e-3, 1e-3), strict=True):
            on_beam = 0 <= found.x + h <= beam.length
            slope = (moment(found.x + h) - moment(found.x)) / h if on_beam else 0
            assert shear == approx(slope, abs=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_beam_has_the_mirrored_envelope(seed):
    beam = random_beam(seed)
    segments = tuple((beam.length - b, beam.length - a, EI) for a, b, EI in beam.segments)
    mirror = Beam(beam.spans[::-1], ends=beam.ends, segments=segments)
    ours, theirs = hl93.envelope(beam), hl93.envelope(mirror)
    assert ours.max_moment == approx(theirs.max_moment[::-1], abs=1e-6)
    assert ours.min_moment == approx(theirs.min_moment[::-1], abs=1e-6)
    assert ours.max_shear == approx(-theirs.min_shear[::-1], abs=1e-8)
    assert hl93.extreme(beam, "moment").value == approx(hl93.extreme(mirror, "moment").value)


def test_stations_cover_both_sides_of_every_pier():
    beam = feet(41.3, 77.7, 53.1)
    result = hl93.envelope(beam)
    assert result.x[[0, 20, 21, 41, 42, 62]].tolist() == np.repeat(beam.supports, 2)[1:-1].tolist()
    assert result.span[[20, 21, 41, 42]].tolist() == [0, 1, 1, 2]
    pier = hl93.envelope(beam, [beam.supports[1] + 1e-9])
    assert (pier.min_shear[0], pier.max_shear[0]) == approx(
        (result.min_shear[20], result.max_shear[21])
    )
    at = beam.supports[2]
    assert hl93.extreme(beam, "shear", at=at).value == approx(-result.min_shear[41])
    assert hl93.extreme(beam, "shear", at=at, span=2).value == approx(result.max_shear[42])


def test_envelope_is_read_only_and_leaves_the_stations_writable():
    stations = np.array([10.0, 20.0])
    result = hl93.envelope(feet(75), stations)
    for name in ("x", "span", *BOUNDS):
        with pytest.raises(ValueError, match="read-only"):
            getattr(result, name)[0] = 0
    assert stations.flags.writeable


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda b: hl93.envelope(b, [901]), "stations = 901 in .* 0 to 900 in"),
        (lambda b: hl93.envelope(b, [np.nan]), "stations = nan"),
        (lambda b: hl93.envelope(b, []), "stations must be"),
        (lambda b: hl93.envelope(b, truck_factor=125), "truck_factor = 125"),
        (lambda b: hl93.extreme(b, "shear", np.nan), "truck_factor = nan"),
        (lambda b: hl93.extreme(b, "torsion"), "allowed: moment"),
        (lambda b: hl93.extreme(b, "moment", at=-1), "at = -1 in"),
        (lambda b: hl93.extreme(b, "moment", span=1), "allowed: 0 to 0"),
        (lambda b: hl93.deflection(b, -1), "span = -1"),
        (lambda b: hl93.deflection(b, 900.0), "whole number"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call(feet(75))


@pytest.mark.parametrize(
    ("feet", "printed"),
    [(70, 84.8), (80, 89.2), (100, 97.28), (120, 104.8), (150, 115.52), (190, 129.26)],
)
def test_published_end_shears(feet, printed):
    """From Bridge and Highway Structure Rehabilitation and Repair, p. 167, without impact."""
    lane = 0.64 * feet / 2
    truck = (hl93.extreme(Beam((12.0 * feet,)), "shear").value - lane) / 1.33
    assert truck + lane == pytest.approx(printed, abs=0.005)


@pytest.mark.parametrize("span", [10, 13, 14, 22, 28, 31, 44, 45, 75, 130, 210, 250])
def test_the_closed_forms_of_a_simple_span_agree_with_the_general_solver(span):
    beam = feet(span, EI=3)
    for fatigue in (False, True):
        envelope = hl93.envelope(beam, np.linspace(0, beam.length, 401), 1.25, fatigue)
        M, V = (hl93.extreme(beam, x, 1.25, fatigue) for x in ("moment", "shear"))
        there = hl93.extreme(beam, "moment", 1.25, fatigue, at=M.x)
        assert (M.value, V.value) == approx((there.value, envelope.max_shear.max()), rel=1e-12)
        assert np.array(M.axles) == approx(np.array(there.axles))
        assert M.value >= envelope.max_moment.max() * (1 - 1e-12)
    assert V.value == approx((envelope.max_shear - envelope.min_shear).max())
    general = hl93.deflection(feet(span, EI=3, segments=[(0, 60, 3)]), 0)
    assert hl93.deflection(beam, 0).value == approx(general.value, rel=2e-6)
