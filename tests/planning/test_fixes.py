"""Fixes and resolving on cases worked by hand. The headway is 2 minutes, and a stop costs nothing but its dwell."""

import json
from dataclasses import replace

import pytest

from diaeditor import check, load
from diaeditor.cli import main
from diaeditor.engine.check.checker import Checker
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.model.patterns import occupants, pattern_of
from diaeditor.model.train_edits import add_trains, shift
from diaeditor.operations.reschedule import best_rescheduled
from diaeditor.planning.edit.fixes import ranked_fixes
from diaeditor.planning.edit.series import series_by_train
from diaeditor.planning.reschedule.case import Case
from diaeditor.report.fixes import caveats, fix_text
from diaeditor.report.rescheduling import reschedule_words
from tests.builders import CASES, HALT, LOOP, TOKEN, build, found, line, times, train

CLASSES = [
    {"name": "express", "rank": 1, "length_m": 200, "dwell_s": 60},
    {"name": "T", "rank": 2, "length_m": 200, "dwell_s": 60, "stops_everywhere": True},
]
EXPRESS = {"class": "express"}
LOCAL = "A 6:00, B 6:10-6:11, C 6:21-6:22, D 6:42"
CATCHING_UP = "A 6:10, B 6:15, C 6:20, D 6:27"  # at C a minute before the local


def railway(*trains, **tracks):
    return build(*trains, classes=CLASSES, tracks={"B": HALT, "C": LOOP} | tracks)


def overtake(local=(), express=(), **tracks):
    return railway(train("1", LOCAL, **dict(local)), train("3", CATCHING_UP, **EXPRESS, **dict(express)), **tracks)


def offered(document):
    checker, timetable = Checker(document), document.timetables[0]
    return ranked_fixes(checker, timetable, checker.check(timetable).conflicts[0])


def menu(document):
    return [(fix_text(document, fix), fix.weighted_delay_s // 60) for fix in offered(document)]


def resolve(document):
    result = best_rescheduled(document, 0, Case())
    return document.with_timetable(0, result.best.timetable), result


def repeat(document, intervals_min, hours=4):
    timetable = document.timetables[0]
    for model, every in zip(document.timetables[0].trains, intervals_min, strict=False):
        later = range(every, 60 * hours, every)
        timetable = add_trains(timetable, [replace(shift(model, 60 * n), number=f"{model.number}-{n}") for n in later])
    return document.with_timetable(0, timetable)


def test_the_hold_with_a_small_shift_comes_before_the_long_shifts():
    # The local must reach C 2 minutes before the express and leave 2 minutes after it: it stands 4, not 1.
    assert menu(overtake()) == [
        ("Move 1 earlier by 3 min + Let 1 wait 4 min at C", 3),  # 3 early as far as C, and on time at D
        ("Move 3 later by 3 min + Let 1 wait 4 min at C", 9),  # 2 × 3, and the local is 3 late at D
        ("Move 1 later by 12 min", 12),
        ("Move 1 earlier by 17 min", 17),
        ("Move 3 earlier by 12 min", 24),
        ("Move 3 later by 17 min", 34),
    ]


def test_a_locked_train_stays_put():
    assert menu(overtake(local={"locked": True})) == [("Move 3 earlier by 12 min", 24), ("Move 3 later by 17 min", 34)]
    assert [cost for _, cost in menu(overtake(express={"locked": True}))] == [3, 12, 17]


def test_opposing_trains_cross_at_the_loop():
    # Each may enter 150 s after the other has arrived. 1 is in B at 6:10, and 2 wants to be there at 6:13.
    trains = train("1", "A 6:00, B 6:10-6:11, C 6:21"), train("2", "C 6:03, B 6:13-6:14, A 6:24")
    tracks = {"B": [{"name": "1"}, {"name": "2"}]}
    assert menu(build(*trains, section=TOKEN, tracks=tracks))[0] == ("Let 1 wait 5 min 30 s at B", 4)


def test_a_crossing_that_would_stand_too_long_takes_a_shift_with_it():
    # 1 could leave B at 6:27:30, after 17½ minutes. Starting 2½ later, it stands 15.
    trains = train("1", "A 6:00, B 6:10-6:11, C 6:31"), train("2", "C 6:05, B 6:25-6:26, A 6:36", locked=True)
    document = build(*trains, section=TOKEN, tracks={"B": [{"name": "1"}, {"name": "2"}]})
    assert menu(document)[0][0] == "Move 1 later by 2 min 30 s + Let 1 wait 15 min at B"


def test_an_overtake_moves_to_the_next_loop():
    # The local waits at B for an express that now passes there 1 minute after it has left, and C with it.
    local = train("1", "A 6:00, B 6:10-6:16, C 6:22-6:23, D 6:40")
    document = railway(local, train("3", "A 6:12, B 6:17, C 6:22, D 6:27", **EXPRESS), B=LOOP)
    assert menu(document)[0] == ("Let 1 wait 9 min at B", 3)
    assert ("End the wait of 1 at B + Let 1 wait 7 min at C", 6) in menu(document)  # 5 early at C, then 1 late


def test_an_equal_rank_overtakes_only_if_nothing_else_works():
    same_class = railway(train("1", LOCAL), train("3", "A 6:13, B 6:18, C 6:23, D 6:30"))
    assert not any("Let 1 wait" in text for text, _ in menu(same_class))
    # Locked trains every 3 minutes leave no other time at which 1 could go from A to B.
    wall = [
        train(f"x{n}", f"A {n // 60}:{n % 60:02}, B {(n + 10) // 60}:{(n + 10) % 60:02}") for n in range(150, 560, 3)
    ]
    wall = [each | {"locked": True} for n, each in zip(range(150, 560, 3), wall, strict=True) if not 358 < n < 380]
    trains = train("1", LOCAL), train("3", "A 6:13, B 6:18, C 6:23, D 6:30", locked=True)
    ahead = [train(f"y{n}", f"A 6:{n:02}, B 6:{n + 5}", locked=True) for n in (15, 18)]
    document = railway(*trains, *ahead, *wall, B=[])
    fix = offered(document)[0]
    assert caveats(document, document.timetables[0], fix)[0].endswith("by a train of no higher rank")


@pytest.mark.parametrize(
    "tracks",
    [
        HALT,
        [*HALT, {"name": "4", "direction": "up"}],
        [*HALT, {"name": "3", "direction": "down", "length_m": 150}],
        [{"name": "3", "direction": "down", "length_m": 150}, *HALT],
    ],
    ids=["none", "other direction", "too short", "too short, listed first"],
)
def test_a_station_with_no_loop_for_it_is_never_proposed(tracks):
    document = overtake(C=tracks)
    assert check(document)["conflicts"][0]["could_overtake_at"] == []
    assert not any("wait" in text for text, _ in menu(document))
    after, _ = resolve(document)
    assert (found(after), check(after)["overtakes"]) == ([], [])


def test_an_occupied_loop_is_not_proposed():
    standing = train("5", "B 5:30, C 5:40-7:30, D 7:40", locked=True)
    document = railway(train("1", LOCAL), train("3", CATCHING_UP, **EXPRESS), standing)
    assert check(overtake())["conflicts"][0]["could_overtake_at"] == ["C"]
    assert check(document)["conflicts"][0]["could_overtake_at"] == []
    assert not any("wait" in text for text, _ in menu(document))


@pytest.mark.parametrize(("known", "is_assumed"), [({}, True), ({"loop": "A network statement"}, False)])
def test_a_known_loop_is_not_called_assumed_because_the_number_of_tracks_is(known, is_assumed):
    document = overtake()
    stations = (replace(s, assumed=("tracks",), known=known) if s.name == "C" else s for s in document.stations)
    document = replace(document, stations=tuple(stations))
    assert ("C (loop assumed)" in check(document)["conflicts"][0]["text"]) == is_assumed
    assert bool(caveats(document, document.timetables[0], offered(document)[0])) == is_assumed


def test_unknown_tracks_are_said_to_be_assumed_unless_loops_were_inferred():
    document = overtake(C=[])
    assert "C (loop assumed)" in check(document)["conflicts"][0]["text"]
    assert caveats(document, document.timetables[0], offered(document)[0]) == ["A loop is assumed at: C"]
    first, *others = document.stations
    inferred = replace(document, stations=(replace(first, assumed=("tracks",)), *others))
    assert not any("wait" in text for text, _ in menu(inferred))
    assert check(resolve(inferred)[0])["overtakes"] == []


def test_series_are_trains_alike_at_a_fixed_interval():
    starts = ["6:00", "6:20", "7:00", "7:20", "8:00", "8:20", "8:47", "10:00"]
    trains = [train(str(n), f"A {t}, B {t[:-2]}{int(t[-2:]) + 5:02}") for n, t in enumerate(starts)]
    series = set(series_by_train(build(*trains).timetables[0]).values())
    assert {(each.keys, each.interval_s) for each in series} == {((1, 3, 5, 8), 3600), ((2, 4, 6), 3600)}


def test_a_fix_is_offered_for_all_like_it():
    document = repeat(overtake(), [60, 60])
    fix = offered(document)[0].for_all
    assert len(fix.trains) == 4 and found(document.with_timetable(0, fix.applied_to(document.timetables[0]))) == []


def runs(timetable, hour):
    back_s = (6 - hour) * 3600
    starting = (each for each in timetable.trains if (each.calls[0].first + 600) // 3600 == hour)
    return sorted(times(shift(each, back_s)) for each in starting)


def test_resolving_keeps_a_plain_pattern_and_its_interval():
    after, _ = resolve(repeat(overtake(), [30, 60]))
    # All locals leave 3 minutes earlier, and only those that the hourly express catches wait for it.
    hour = [
        "A 5:57, B 6:07-6:08, C 6:18-6:22, D 6:42",
        "A 6:10, B ~6:15, C ~6:20, D 6:27",
        "A 6:27, B 6:37-6:38, C 6:48-6:49, D 7:09",
    ]
    assert [runs(after.timetables[0], each) for each in (6, 7, 8, 9)] == [hour] * 4


def test_the_command_keeps_a_stored_pattern_with_its_slots(tmp_path, capsys):
    pattern = pattern_of("P", overtake().timetables[0].trains, 3600, 8 * 3600)
    document = repeat(overtake(), [60, 60], hours=2)
    save_rdia(document.with_timetable(0, replace(document.timetables[0], patterns=(pattern,))), tmp_path / "a.rdia")
    assert main(["reschedule", str(tmp_path / "a.rdia"), str(tmp_path / "b.rdia"), "--resolve", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["conflicts_left"] == 0
    timetable = load(tmp_path / "b.rdia").timetables[-1]
    assert runs(timetable, 6) == runs(timetable, 7)
    assert [len(each) for each in occupants(timetable).values()] == [1] * 4


@pytest.mark.parametrize("earlier", [False, True])
def test_the_command_moves_a_train_earlier_only_if_asked(tmp_path, earlier):
    draft = CASES / "overtake-on-open-line.rdia"
    assert main(["reschedule", str(draft), str(tmp_path / "b.rdia"), "--resolve", *["--earlier"] * earlier]) == 0
    before, after = (each.trains for each in load(tmp_path / "b.rdia").timetables)
    assert any(new.calls[0].last < old.calls[0].last for old, new in zip(before, after, strict=True)) == earlier


def test_the_one_off_gives_way_to_the_pattern_though_it_ranks_higher():
    document = repeat(overtake(), [60])
    after, result = resolve(document)
    assert (found(after), list(result.best.delays_s)) == ([], [2])


def test_a_single_track_pattern_is_threaded_through_its_loops():
    down = "A 6:00, B 6:10-6:11, C 6:21-6:22, D 6:32-6:33, E 6:43"
    up = "E 6:00, D 6:10-6:11, C 6:21-6:22, B 6:32-6:33, A 6:43"
    tracks = {name: [{"name": "1"}, {"name": "2"}] for name in "BCD"}
    lines = [line(section=TOKEN, A=0, B=6, C=12, D=18, E=24)]
    after, result = resolve(repeat(build(train("1", down), train("2", up), lines=lines, tracks=tracks), [30, 30]))
    assert (found(after), result.resolution.breaches, result.resolution.out_of_pattern) == ([], (), ())
    assert runs(after.timetables[0], 7) == runs(after.timetables[0], 8)


def test_what_cannot_be_resolved_is_told_and_the_rest_is_done():
    locked = [train(n, f"A 9:0{m}, B 9:1{m}", locked=True) for n, m in (("5", 0), ("7", 1))]
    document = railway(train("1", LOCAL), train("3", CATCHING_UP, **EXPRESS), *locked)
    after, result = resolve(document)
    assert [each[:3] for each in found(after)] == [("spacing", "5", "7")]
    words = "\n".join(reschedule_words(document, 0, result))
    assert "Could not be resolved (1)" in words and "Only locked trains" in words


def test_a_pattern_that_cannot_fit_is_kept_and_said_to_be_so():
    # Each of the two holds the single track for 12½ minutes, which is more than a cycle of 20 has.
    trains = train("1", "A 6:00, B 6:10"), train("2", "B 6:05, A 6:15")
    document = repeat(build(*trains, section=TOKEN), [20, 20], hours=3)
    after, result = resolve(document)
    assert found(after) and runs(after.timetables[0], 7) == runs(after.timetables[0], 8)
    assert "No way was found to fit the whole pattern" in " ".join(reschedule_words(document, 0, result))
