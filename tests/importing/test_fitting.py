"""Fitting the times that a timetable leaves out."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from diaeditor import check
from diaeditor.engine.check.checker import Checker
from diaeditor.engine.layout import Layout
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.importing.fitting.calls import with_fitted_times
from diaeditor.importing.fitting.time_windows import TimeWindows
from diaeditor.importing.inference.common_gaps import with_common_gaps
from diaeditor.model.railway import ClassFacts
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.model.train_edits import add_trains, as_ends, replace_trains, shift
from tests.builders import HALT, LOOP, build, found, line, times, train

DOUBLE = {"tracks": 2, "block": "headway", "headway_s": 120, "speed_kmh": 120}
SINGLE = DOUBLE | {"tracks": 1}
ONE_TRACK, TWO_TRACKS = [{"name": "1"}], [{"name": "1"}, {"name": "2"}]


def fitted(document):
    facts = {each.name: ClassFacts() for each in document.classes}
    return document.with_timetable(0, with_fitted_times(Layout(document), document.timetables[0], facts))


def departures_only(one):
    calls = [call._replace(arr=None) for call in one.calls[:-1] if not call.passes]
    return replace(one, calls=(*calls, one.calls[-1]))


def published(document):
    return document.with_trains(departures_only)


@pytest.mark.parametrize("seed", range(200))
def test_windows_are_those_that_trying_every_time_gives(seed):
    rng, windows, gaps = Random(seed), TimeWindows([0] * 4, [5] * 4), []
    solutions = list(product(range(6), repeat=4))
    for _ in range(6):
        new = [(*rng.sample(range(4), 2), rng.randint(-3, 3)) for _ in range(rng.randint(1, 2))]
        left = [each for each in solutions if all(each[b] - each[a] >= seconds for a, b, seconds in new)]
        assert windows.add(new) == bool(left)
        solutions, gaps = (left, gaps + new) if left else (solutions, gaps)
        assert list(windows.earliest) == [min(column) for column in zip(*solutions, strict=True)]
        assert list(windows.latest) == [max(column) for column in zip(*solutions, strict=True)]
    assert tuple(windows.solution([rng.randint(-2, 8) for _ in range(4)])) in solutions


def test_a_local_arrives_early_enough_to_be_overtaken_at_the_loop():
    local, fast = train("1", "A 6:00, B 6:06-6:07, C 6:13-6:20, D 6:26"), train("3", "A 6:08, D 6:20")
    document = fitted(published(build(local, fast, section=DOUBLE, tracks={"B": HALT, "C": LOOP})))
    result = check(document)
    assert result["conflicts"] == result["uncertain"] == []
    assert [(each["station"], each["waiting"]) for each in result["overtakes"]] == [("C", "1")]
    assert [call.arr_estimated for call in document.timetables[0].trains[0].calls] == [False, True, True, False]


def test_no_overtake_is_fitted_at_a_halt():
    local, fast = train("1", "A 6:00, B 6:06-6:07, C 6:13-6:20, D 6:26"), train("3", "A 6:08, D 6:20")
    assert found(fitted(published(build(local, fast, section=DOUBLE, tracks={"B": HALT, "C": HALT}))))


@pytest.mark.parametrize(("minutes", "shown"), [(20, True), (25, False)])
def test_a_wait_that_no_train_lists_is_fitted_only_where_other_trains_are_quicker(minutes, shown):
    others = [train(f"{h}", f"A {h}:00, D {h}:{minutes}") for h in (8, 9, 10)]
    trains = train("1", "A 6:00, D 6:25"), train("2", "D 6:00, A 6:25"), *others
    document = fitted(build(*trains, section=SINGLE, tracks={"B": ONE_TRACK, "C": TWO_TRACKS}))
    result = check(document)
    assert [each["kind"] for each in result["conflicts"]] == ([] if shown else ["opposing"])
    assert [(each["station"], each["estimated"]) for each in result["crossings"]] == [("C", True)] * shown


def test_no_train_is_hurried_beyond_the_line_speed_to_make_a_crossing():
    """Train 1 would have to run 12 km to C in 4 minutes."""
    trains = train("1", "A 6:00, D 6:12"), train("2", "D 5:55, C 5:59-6:05, A 6:13")
    assert [each[0] for each in found(fitted(build(*trains, section=SINGLE, tracks={"B": ONE_TRACK})))] == ["opposing"]


def test_running_time_is_shared_by_line_speed():
    slow, fast = line("Old", DOUBLE | {"speed_kmh": 60}, A=0, B=30), line("New", DOUBLE, B=0, C=60)
    document = fitted(build(train("1", "A ~6:00, C ~7:00"), lines=[slow, fast]))
    # 30 minutes on each, and about 12 s to gain speed at B.
    assert 6 * 3600 + 1780 <= document.timetables[0].trains[0].calls[1].dep <= 6 * 3600 + 1800


def test_a_conflict_that_an_estimated_arrival_could_clear_is_uncertain_and_a_stated_one_is_not():
    def with_arrival(**more):
        local = train("1", "A 6:00, B 6:09-6:12, C 6:20")
        local["calls"][1] |= more
        return build(local, train("3", "A 6:04, B 6:10, C 6:15"), section=DOUBLE, tracks={"B": LOOP})

    assert (len(found(with_arrival())), len(found(with_arrival(), "uncertain"))) == (1, 0)
    estimated = with_arrival(arr_estimated=True)
    assert (len(found(estimated)), len(found(estimated, "uncertain"))) == (0, 1)


@pytest.mark.parametrize(("pairs", "headway_s"), [(2, 180), (3, 150)])
@pytest.mark.parametrize("facts", [{"assumed": ["headway_s"]}, {"known": {"headway_s": "a source"}}])
def test_only_an_assumed_headway_comes_down_and_only_to_a_common_gap(pairs, headway_s, facts):
    trains = [train(f"{h}{m}", f"A {h}:{m}, B {h}:1{m[1:]}") for h in range(6, 6 + pairs) for m in ("00:00", "02:30")]
    document = with_common_gaps(build(*trains, section=DOUBLE | {"headway_s": 180} | facts))
    assert document.lines[0].section.headway_s == (headway_s if "assumed" in facts else 180)


def timetable_that_ran(rng):
    """Random trains with all their times, each kept only if the checker finds it clear of the others."""
    names = "ABCDEFGH"
    single = rng.random() < 0.5
    loops = {
        name: (TWO_TRACKS if single else LOOP) if rng.random() < 0.6 else (ONE_TRACK if single else HALT)
        for name in names[1:-1]
    }
    section = (SINGLE if single else DOUBLE) | rng.choice([{}, {"block": "interlocked"}])
    document = build(lines=[line(section=section, **{name: 6 * i for i, name in enumerate(names)})], tracks=loops)
    checker, timetable = Checker(document), Timetable("Base")
    for number in range(120):
        time, run_s, calls = 23 * 3600 + 30 * rng.randrange(360), rng.choice([270, 300]), []
        for name in names[:: rng.choice([1, -1])]:
            dwell_s = rng.choice([0, 0, 60, 60, 420])
            calls.append(Call(name, time, time + dwell_s, passes=not dwell_s))
            time += dwell_s + run_s
        tried = add_trains(timetable, [Train(str(number), "T", tuple(as_ends(calls)))])
        timetable = timetable if checker.check(tried).conflicts else tried
    return document.with_timetable(0, timetable)


@pytest.mark.parametrize("seed", range(12))
def test_a_timetable_that_ran_is_clean_again_from_its_departures_alone(seed):
    ran = published(timetable_that_ran(Random(seed)))
    document = fitted(ran)
    assert found(document) == found(document, "uncertain") == []
    assert read_rdia(write_rdia(document)) == document
    for before, after in zip(ran.timetables[0].trains, document.timetables[0].trains, strict=True):
        stated = replace(after, calls=tuple(call for call in after.calls if not call.estimated))
        assert times(departures_only(stated)) == times(before)
    assert fitted(document) == document


def test_trains_in_one_minute_at_three_stations_are_a_firm_conflict_at_each():
    one = train("1", "A 6:00, B 6:05-6:05, C 6:10-6:10, D 6:15-6:15, E 6:20", time_step_s=60)
    other = train("3", "A 6:00, B 6:06-6:06, C 6:10-6:11, D 6:15-6:16, E 6:21", time_step_s=60)
    document = build(one, other, lines=[line(section=DOUBLE | {"headway_s": 60}, A=0, B=3, C=6, D=9, E=12)])
    assert found(document) and not found(document, "uncertain")
    later = replace_trains(document.timetables[0], [shift(document.timetables[0].trains[1], 60)])
    assert not found(document.with_timetable(0, later))
