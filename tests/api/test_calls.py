"""A timetable goes to pandas and back."""

import pandas as pd
import pytest

import diaeditor
from diaeditor import InputError, calls, with_calls
from diaeditor._i18n import set_language
from diaeditor.formats.rdia.read import read_rdia
from diaeditor.formats.rdia.write import write_rdia
from tests.builders import LOOP, build, sample, train
from tests.corridor_network import fast, railway, slow
from tests.coupled_trains import dividing, with_estimated_arrivals

MINUTE = pd.Timedelta(minutes=1)
TIMES = ["arr", "dep"]


def linked(out="A 6:00, B 6:06-6:08 #3, C 6:13, D 6:19", number="1"):
    first = train(number, out, days="1111100", crew="Kim")
    first["calls"][1] |= {"reason": "대피", "line": "Main", "note": "x"}
    back = train("2", "D 23:50, C 23:56, B 24:02-24:03, A 24:09")
    return build(first, back, tracks={"B": LOOP}, links={"turnarounds": [{"from": number, "to": "2"}]})


def test_the_columns_and_their_types():
    frame = calls(linked())
    assert " ".join(frame.columns) == "train number class days station arr dep passes estimated track"
    assert [frame[name].dtype.kind for name in ("train", *TIMES, "passes", "estimated")] == list("immbb")
    assert frame.loc[1].tolist() == [1, "1", "T", "1111100", "B", 366 * MINUTE, 368 * MINUTE, False, False, "3"]
    assert frame.loc[0, "arr"] is pd.NaT and frame.loc[0, "track"] is None
    assert frame.loc[2, "passes"] and frame.loc[7, "arr"] == pd.Timedelta(hours=24, minutes=9)


def assert_round_trips(document):
    for name in diaeditor.names(document)["timetables"]:
        frame = calls(document, timetable=name)
        for rows in (frame, frame.sample(frac=1, random_state=1), frame.assign(mine=1).set_axis([0] * len(frame))):
            back = with_calls(document, rows, timetable=name)
            assert back == document and write_rdia(back) == write_rdia(document)


@pytest.mark.parametrize("make", [linked, dividing, build, lambda: sample("taebaek-net")])
def test_no_change_gives_an_equal_document(make):
    assert_round_trips(make())


@pytest.mark.parametrize("name", ["oud2/narasen.oud2", "gtfs/caltrain-2017-07-24.zip", "pyetgr/qetrc_sample.pyetgr"])
def test_no_change_to_a_real_file(korea, name):
    assert_round_trips(diaeditor.load(korea.parent / name))


def test_an_edit_keeps_what_the_frame_does_not_hold():
    frame = calls(linked())
    frame.loc[frame["train"] == 1, TIMES] += 10 * MINUTE
    frame.loc[frame["train"] == 1, "number"] = "7"
    expected = linked("A 6:10, B 6:16-6:18 #3, C 6:23, D 6:29", number="7")
    assert write_rdia(with_calls(linked(), frame)) == write_rdia(expected)


def test_links_survive_two_trains_getting_one_number():
    (timetable,) = read_rdia(write_rdia(with_calls(linked(), calls(linked()).assign(number=5)))).timetables
    assert [each.number for each in timetable.trains] == ["5", "5"]
    assert [(each.arriving, each.departing) for each in timetable.turnarounds] == [(1, 2)]


def test_a_dropped_row_drops_that_call():
    assert with_calls(linked(), calls(linked()).drop(2)) == linked("A 6:00, B 6:06-6:08 #3, D 6:19")


def test_a_train_without_rows_goes_with_its_links():
    (timetable,) = with_calls(linked(), calls(linked()).query("number == '2'")).timetables
    assert [each.number for each in timetable.trains] == ["2"] and not timetable.turnarounds


def test_a_copy_is_a_new_train_on_the_same_lines():
    document = railway(fast("1", 6), slow("3", 6))
    frame = calls(document)
    copy = frame[frame["number"] == "1"].assign(train="new", number="5")
    copy[TIMES] += 120 * MINUTE
    assert with_calls(document, pd.concat([copy, frame])) == railway(fast("1", 6), slow("3", 6), fast("5", 8))


def test_coupled_trains_stay_coupled_only_if_both_move():
    frame = calls(dividing())
    frame[TIMES] += MINUTE / 2
    assert diaeditor.check(with_calls(dividing(), frame))["conflicts"] == []
    frame.loc[frame["number"] == "1", TIMES] += MINUTE / 2
    assert diaeditor.check(with_calls(dividing(), frame))["conflicts"]


def test_an_estimated_arrival_is_stated_once_it_is_set():
    document = with_estimated_arrivals(linked())
    frame = calls(document)
    frame[TIMES] += MINUTE
    frame.loc[1, "arr"] += MINUTE
    one, other = with_calls(document, frame).timetables[0].trains
    assert not one.calls[1].arr_estimated and other.calls[2].arr_estimated


def test_stations_that_share_a_name_go_by_their_ids():
    document = railway(train("1", "K 6:00, Q2 6:10"))
    assert calls(document)["station"].tolist() == ["K", "Q2"]


@pytest.mark.parametrize(
    ("row", "column", "value", "cause"),
    [
        (1, "station", "Z", 'there is no station "Z"'),
        (1, "station", None, "station: is missing"),
        (1, "track", 9, 'no track "9" at B; there are: 1, 2, 3, 4'),
        (1, "train", None, "train: is missing"),
        (0, "number", "9", 'number is "9" here, but "1"'),
        (2, "days", "1111111", 'days is "1111111" here'),
        (1, "dep", 365 * MINUTE, "06:05:00 is earlier than 06:06:00"),
        (7, "arr", 9 * MINUTE, "00:09:00 is earlier than 24:03:00"),
        (1, "dep", "06:08", "dep: must be a Timedelta"),
        (1, "dep", 22080, "dep: must be a Timedelta"),
        (1, "dep", pd.Timestamp("2026-01-01 06:08"), "dep: must be a Timedelta"),
        (0, "dep", -MINUTE, "before 00:00"),
        (3, "arr", pd.Timedelta(days=400), "less than 10 days"),
        (0, "dep", pd.NaT, "needs arr, dep or both"),
        (2, "dep", 374 * MINUTE, "set passes to False"),
        (1, "passes", "no", "True or False"),
    ],
)
def test_a_bad_cell_is_named(row, column, value, cause):
    frame = calls(linked()).astype(object)
    frame.loc[row, column] = value
    with pytest.raises(InputError, match=f"^row {row} .*{cause}"):
        with_calls(linked(), frame)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda frame: frame.drop(columns="dep"), 'one column "dep" is needed, but the frame has 0'),
        (lambda frame: frame.rename(columns={"station": "staton"}), '"staton" looks like a misspelling of "station"'),
        (lambda frame: frame.assign(Dep=frame["dep"]), '"Dep" looks like'),
        (lambda frame: frame.assign(**{"class": "X"}), 'row 0 .*no class "X"'),
        (lambda frame: frame.assign(days="daily"), "row 0 .*seven digits"),
        (lambda frame: frame[frame["station"] == "B"], "row 1 .*only row"),
        (lambda frame: pd.concat([frame, frame]), r"row 0 at position 8 \(train 1, A\).*running order"),
        (lambda frame: frame.drop(1)[::-1], "row 2 .*running order"),
        (lambda frame: frame["dep"], "not Series"),
    ],
)
def test_a_bad_frame_is_refused(spoil, message):
    with pytest.raises(InputError, match=message):
        with_calls(linked(), spoil(calls(linked())))


def test_a_refusal_in_korean():
    set_language("ko")
    with pytest.raises(InputError, match=r"^1행\(1 열차, B\)"):
        with_calls(linked(), calls(linked()).assign(track="9"))


def test_a_holiday_frame_does_not_replace_the_weekday_by_oversight(tmp_path):
    rows = ["평일,1,가,6:00", "평일,1,나,6:05", "휴일,1,가,7:00", "휴일,1,나,7:05"]
    (tmp_path / "t.csv").write_text("\n".join(["요일구분,열차번호,역명,출발시각", *rows]), encoding="utf-8")
    document = diaeditor.load(tmp_path / "t.csv")
    frame = calls(document, timetable="휴일").copy()
    with pytest.raises(InputError, match='from the timetable "휴일", but would replace "평일"'):
        with_calls(document, frame)
    assert with_calls(document, frame, timetable="휴일") == document
