"""Timetables with too many conflicts to list."""

import random
from dataclasses import replace
from math import comb

import pytest

from diaeditor import check
from diaeditor.engine.check import checker, flood
from diaeditor.model.clock import format_time
from diaeditor.model.train_edits import delete_trains, replace_trains, shift
from diaeditor.planning.generate.placing import admitted_to
from tests.benchmarks.railways import national
from tests.builders import build, train


def crowd(count, *others):
    """All within one headway of each other, so every pair is in conflict."""
    times = ((format_time(21_600 + n), format_time(21_960 + n)) for n in range(count))
    return build(*(train(str(n), f"A {dep}, B {arr}") for n, (dep, arr) in enumerate(times)), *others)


def test_the_list_is_whole_up_to_the_cap_and_says_so_beyond_it():
    whole, cut = check(crowd(100)), check(crowd(110))
    assert (len(whole["conflicts"]), whole["capped"]) == (comb(100, 2), False)
    assert whole["groups"] == [{"kind": "spacing", "where": "A–B", "count": comb(100, 2)}]
    assert (len(cut["conflicts"]), cut["capped"]) == (5000, True)
    assert any("too many conflicts to list, among 110 trains" in each for each in cut["warnings"])


def test_what_was_left_out_is_listed_once_there_is_room(monkeypatch):
    monkeypatch.setattr(checker, "MOST_LISTED", 10)
    document = crowd(8)
    engine, timetable = checker.Checker(document), document.timetables[0]
    assert engine.check(timetable).flooded == 8
    verdict = engine.check(delete_trains(timetable, {1, 2, 3, 4}))
    assert (len(verdict.conflicts), verdict.flooded) == (comb(4, 2), 0)


def test_a_new_train_cannot_hide_its_conflict_behind_the_cap(monkeypatch):
    monkeypatch.setattr(checker, "MOST_LISTED", 10)
    document = crowd(8, train("late", "A 20:00, B 20:06"))
    timetable = document.timetables[0]
    close, clear = (shift(timetable.trains[-1], seconds) for seconds in (60, 600))
    assert [each.calls for each in admitted_to(document, timetable, [close, clear])] == [clear.calls]


@pytest.mark.parametrize("seed", range(24))
def test_an_edit_in_a_flood_gives_the_verdict_of_a_full_check(monkeypatch, seed):
    monkeypatch.setattr(checker, "MOST_LISTED", 3)
    if seed % 2:  # so many legs are near each other that the sweep is cut short
        monkeypatch.setattr(flood, "_PAIRS_A_ROW", seed % 4 / 4)
        monkeypatch.setattr(flood, "_LEAST_PAIRS", 0)
    chance = random.Random(seed)
    document = national(400, flooded=True) if seed < 2 else crowd(8, train("up", "C 05:55, B 06:00, A 06:06"))
    engine, timetable = checker.Checker(document), document.timetables[0]
    flooded = engine.check(timetable).flooded
    assert flooded
    for _ in range(6):
        chosen = chance.choice(timetable.trains[:8])
        moved = shift(chosen, chance.choice([7, 100, 400, 5000, 86_400]))
        timetable = chance.choice(
            [
                replace_trains(timetable, [moved]),
                replace(timetable, trains=(*timetable.trains, moved)),
                delete_trains(timetable, {chosen.key}),
            ]
        )
        verdict, full = engine.check(timetable), checker.Checker(document).check(timetable)
        if not flooded and not verdict.flooded:  # a whole list stays whole while edits add a few conflicts each
            full = checker.Checker(document).check(timetable, capped=False)
        assert verdict == full
        flooded = verdict.flooded


def test_an_edit_in_a_flood_words_only_the_conflicts_that_it_changes(monkeypatch):
    monkeypatch.setattr(checker, "MOST_LISTED", 10)
    document = crowd(8, train("late", "A 20:00, B 20:06"))
    engine, timetable = checker.Checker(document), document.timetables[0]
    before = engine.check(timetable)
    after = engine.check(replace_trains(timetable, [shift(timetable.trains[-1], 60)]))
    assert (after.flooded, len(after.conflicts)) == (8, 10)
    assert all(old is new for old, new in zip(before.conflicts, after.conflicts, strict=True))
