"""What a pattern and a fill say of their own results."""

import itertools
import time

import pytest

import diaeditor
from tests.builders import HALT, build, line

CLASSES = [{"name": "slow", "rank": 2, "speed_kmh": 60}, {"name": "fast", "rank": 1, "speed_kmh": 120}]
WHY = "That is the capacity of this order of trains and these overtakes"


def plain_line():
    return build(classes=CLASSES, lines=[line(A=0, B=10, C=20)], tracks={"B": HALT})


@pytest.mark.parametrize(("mix", "is_said"), [({"slow": 1, "fast": 1}, True), ({"slow": 1}, False)])
def test_a_loose_pattern_of_two_speeds_says_what_its_capacity_holds_for(mix, is_said):
    _, result = diaeditor.generate(plain_line(), "pattern", mix=mix, interval=30, hours="06:00-09:00")
    assert any(WHY in note for note in result["notes"]) is is_said


def filled(**options):
    return diaeditor.fill(plain_line(), mix={"slow": 1}, hours="06:00-07:00", **options)


def test_a_time_limit_ends_a_fill_with_the_paths_so_far(monkeypatch):
    hours = itertools.count(step=3600)
    monkeypatch.setattr(time, "monotonic", lambda: next(hours))
    document, result = filled(time_limit=5)
    assert (result["added"], result["cut_short"], result["added_without_limits"]) == (1, True, None)
    assert len(document.timetables[0].trains) == 1
    assert "The time limit cut the search short, so more paths may fit." in result["notes"]
    assert not any("No further path" in note for note in result["notes"])


def test_a_time_limit_that_is_not_reached_changes_nothing():
    assert filled(time_limit=600)[1] == filled()[1]
