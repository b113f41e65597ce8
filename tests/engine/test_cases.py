"""The worked answers in cases/expected.json."""

import json

import pytest

from diaeditor import capacity, check
from tests.builders import CASES, case, sample

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_conflicts(name):
    result = check(case(name))
    assert sorted((c["kind"], sorted(c["trains"])) for c in result["conflicts"]) == sorted(
        (c["kind"], sorted(c["trains"])) for c in EXPECTED[name]["conflicts"]
    )
    assert result["uncertain"] == []


@pytest.mark.parametrize("name", [name for name in EXPECTED if "overtakes" in EXPECTED[name]])
def test_overtakes(name):
    listed = [{key: each[key] for key in ("station", "waiting", "passing")} for each in check(case(name))["overtakes"]]
    assert listed == EXPECTED[name]["overtakes"]


@pytest.mark.parametrize("name", [name for name in EXPECTED if "mean_headway_s" in EXPECTED[name]])
def test_headway_and_capacity(name):
    busiest = capacity(case(name))["sections"][0]
    assert busiest["mean_headway_s"] == pytest.approx(EXPECTED[name]["mean_headway_s"])
    assert busiest["capacity_per_day"] == EXPECTED[name]["capacity_per_day"]


@pytest.mark.parametrize(
    ("name", "meetings"),
    [
        ("seoul-suwon", "overtakes"),
        ("yeongju-cheoram", "crossings"),
        ("taebaek-net", "crossings"),
        ("line-9-pattern", "overtakes"),
        ("donghae-parallel", None),
    ],
)
def test_the_samples_are_a_full_clean_day_and_say_that_they_are_invented(name, meetings):
    document = sample(name)
    result, starts = check(document), [train.calls[0].last // 3600 for train in document.timetables[0].trains]
    assert result["conflicts"] == result["uncertain"] == []
    assert len(result[meetings]) > 20 if meetings else result["overtakes"] == []
    assert min(starts) <= 5 and max(starts) >= 22
    assert "Illustrative" in document.description and "예시" in document.description
