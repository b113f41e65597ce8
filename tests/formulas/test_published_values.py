"""Expected values are the papers' own, or worked by hand in the comments."""

import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from diaeditor import InputError, calc
from diaeditor.formulas.calculator import whole_trains
from diaeditor.formulas.catalogue import CALCULATORS
from diaeditor.formulas.line_capacity import trains_a_day


def values(name, keys, **inputs):
    return calc(name, **inputs)["value"][keys.split()].tolist()


def near(*expected, within=0.0051):
    return pytest.approx(list(expected), abs=within)


@pytest.mark.parametrize(
    ("name", "inputs", "expected"),
    [
        ("yamagishi", {"counts": (101, 64), "h": 6, "r": 2.5, "u": 2}, 151.7),
        ("yamagishi", {"counts": (101, 64), "h": 6, "r": 4, "u": 2.5}, 124.9),
        ("yamagishi", {"shares": (0.5, 0.5), "h": 6, "r": 2.5, "u": 2.5}, 864 / 6),
        # k = 4 / 4, so d = (5 - 3) + 2.5 + 2 = 6.5; w = 10 / 100; 6 (0.6 + 0.4 - 0.1) + 0.1 d = 6.05.
        ("yamagishi-full", {"counts": (40, 60), "groups": 10, "run_min": (3, 5), "overtaking_sections": 2}, 864 / 6.05),
        ("uic405", {"headway_min": 3, "sections": 4, "utilisation": 0.6}, 1440 / (3 + 2.01 + 1)),
        ("uic405", {"headway_min": 3, "sections": 4, "utilisation": 0.75}, 1440 / (3 + 0.99 + 1)),
        ("single-track", {"run_min": 9, "handling_min": 2.5}, 75.1),
        ("emu", {"headway_min": 4, "utilisation": 0.75}, 270),
    ],
)
def test_trains_a_day(name, inputs, expected):
    assert values(name, "capacity_per_day", **inputs) == near(expected, within=0.051)


@pytest.mark.parametrize(
    ("ending", "expected", "capacity"),
    [("", (4.76, 6.78, 5.04, 4.20, 2.58, 5.66), 152), ("_worksheet", (4.11, 5.78, 4.39, 3.80, 2.26, 4.94), 174)],
)
def test_both_readings_of_ki_and_park(ending, expected, capacity):
    keys = " ".join(key + ending for key in ("d21", "d32", "d31", "a21", "a32", "a31", "capacity_per_day"))
    inputs = {"counts": (101, 53, 11), "run_min": (2.51, 3.38, 3.94), "dwell_min": (0.15, 0.5, 0.5)}
    assert values("ki-park", keys, sections=4, overtaking_sections=4, **inputs) == near(*expected, capacity)


@pytest.mark.parametrize(
    ("block_m", "r", "u"),
    [
        (600, (1.88, 2.07, 2.59, 3.45, 3.76), (1.28, 1.41, 1.76, 2.35, 2.56)),
        (800, (2.32, 2.55, 3.19, 4.25, 4.64), (1.61, 1.77, 2.21, 2.95, 3.22)),
    ],
)
def test_table_4_of_safe_headways(block_m, r, u):
    for speed, *expected in zip((110, 100, 80, 60, 55), r, u, strict=True):
        assert values("safe-headway", "r_min u_min", block_m=block_m, speed_kmh=speed) == near(*expected)


def test_safe_headways_as_applied():
    keys = "r_min u_min planning_r_min planning_u_min"
    assert values("safe-headway", keys, block_m=700, speed_kmh=100.9) == near(2.29, 1.58, 2.5, 2)
    assert values("safe-headway", keys, block_m=800, speed_kmh=80) == near(3.19, 2.21, 3, 2.21)


def test_table_5():
    assert values("overtaking-distance", "distance_km", slow_kmh=40, fast_kmh=60, headway_min=17, r=2) == near(30)
    found = [values("slow-headway", "headway_min", distance_km=km)[0] for km in (30, 24, 20, 12, 10, 6)]
    assert found == near(17, 14, 12, 8, 7, 5)
    capacities = [whole_trains(trains_a_day(each, 0.75)) for each in (9.17, 7.44, 6.21, 6.33, 6.17, 5.58)]
    assert capacities == [117, 145, 173, 170, 175, 193]


def test_hourly_capacity():
    inputs = {"headway_s": 90, "dwell_s": 30, "cars": 10, "places": 160, "load_factor": 1.5}
    assert values("hourly", "trains_per_hour passengers_per_hour", **inputs) == near(30, 72_000)


def test_demand_to_fleet():
    # 3,000,000 passenger-km / 480 a train = 6,250 train-km = 78.1 runs of 40 km each way; 120 min round trip.
    assert values("passenger-demand", "trains_each_way interval_min sets cars fleet") == near(79, 1080 / 79, 9, 54, 68)
    # 800,000 tonne-km / 40 t, doubled for empties, / 25 wagons = 1,600 train-km = 20 runs each way.
    assert values("freight-demand", "trains_each_way sets cars fleet") == near(20, 3, 75, 94)


def test_block_length():
    keys = "braking_m step_1_kmh step_2_kmh step_3_kmh step_4_kmh block_length_m"
    inputs = {"speed_kmh": 140, "braking": 0.5, "steps": 4, "reaction_s": 10.5, "margin_m": 25}
    assert values("block-length", keys, **inputs) == near(1512, 140, 121, 99, 70, 505, within=0.5)


def test_prt():
    inputs = {"speed_kmh": 45, "reaction_s": 0.3, "length_m": 2.25, "guideway_km": 3, "occupancy": 0.8}
    assert values("prt", "spacing_m headway_s fleet", **inputs) == pytest.approx([6.375, 0.51, 376.5], rel=1e-4)
    speeds = [values("prt", "fleet_speed_kmh", fleet=fleet, **inputs)[0] for fleet in (300, 350, 400)]
    assert speeds == near(62.7, 50.3, 40.9, within=0.05)
    assert len(CALCULATORS["prt"].charts(inputs)) == len(range(2, 10))


@pytest.mark.parametrize(
    ("name", "inputs", "reason"),
    [
        ("safe-headway", {"speed_kmh": 0}, "speed-kmh: must be a number from"),
        ("prt", {"speed_kmh": math.nan}, "speed-kmh"),
        ("yamagishi", {"counts": (0, 0)}, "no trains"),
        ("yamagishi", {"shares": (0.5, 0.4)}, "add up to 0.9"),
        ("ki-park", {"counts": (1, 2)}, "needs 3 numbers"),
        ("ki-park", {"groups": (150, 1)}, "more groups"),
        ("overtaking-distance", {"fast_kmh": 40}, "must be faster"),
        ("emu", {"speed": 1}, "not one of: headway-min"),
        ("yamagichi", {}, "not one of: yamagishi"),
    ],
)
def test_impossible_inputs_get_a_reason(name, inputs, reason):
    with pytest.raises(InputError, match=reason):
        calc(name, **inputs)


@pytest.mark.parametrize("calculator", CALCULATORS.values(), ids=CALCULATORS)
@given(data=st.data())
def test_no_input_gives_nan_or_infinity(calculator, data):
    inputs = {}
    for each in calculator.inputs:
        number = st.sampled_from([each.low, each.high, min(1, each.high)])
        inputs[each.name] = data.draw(st.just(each.default) | st.tuples(*[number] * each.count))
    with suppress(InputError):
        assert all(math.isfinite(step.value) for step in calculator.steps(inputs))
