"""Grids as operators lay them out. Stations and times are invented."""

import csv
import io
import re
from pathlib import Path

import pytest

from diaeditor.formats.tables.grid_table import read_grids
from diaeditor.formats.tables.ledger import CellPlace, LeftOut
from diaeditor.formats.tables.roles import Corrections, Role, TableForm
from diaeditor.formats.tables.table import Worksheet, sheets_of
from diaeditor.model.clock import format_time
from diaeditor.model.errors import InputError

FILES = Path(__file__).parents[1] / "cases" / "files"


def from_file(path):
    return read_grids(sheets_of(path.read_bytes()))


def sheet(text, name="", turned=False):
    """Rows are parted by a slash."""
    rows = [row.strip().split(",") for row in text.split(" / ")]
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    rows = list(map(list, zip(*rows, strict=True))) if turned else rows
    numbered = [(number, row) for number, row in enumerate(rows, 1) if any(row)]
    return Worksheet(name, lambda limit: numbered[:limit])


def read(text, turned=False, corrections=()):
    return read_grids([sheet(text, turned=turned)], corrections)


def run(train):
    """ "6:03-6:04" is a stop, "-6:00" a departure, "6:10-" an arrival and "~6:03" a pass."""

    def clock(time):
        return "" if time is None else format_time(time).removesuffix(":00").removeprefix("0")

    return ", ".join(
        f"{call.station} " + (f"~{clock(call.dep)}" if call.passes else f"{clock(call.arr)}-{clock(call.dep)}")
        for call in train.calls
    )


def starts(table):
    return {each.name: [f"{t.number} {run(t).split(',')[0]}" for t in each.trains] for each in table.timetables}


def unexplained(table):
    return table.ledger.by_reason().get(LeftOut.UNEXPLAINED, [])


both_ways = pytest.mark.parametrize("turned", [False, True])


class TestPublishedLayouts:
    def test_a_named_row_of_arrivals_above_an_unnamed_row_of_departures(self):
        table = from_file(FILES / "korail_commuter_one_day.xlsx")
        first, second, *_ = table.trains
        assert run(first) == "가람 -6:00, 나루 6:03-6:03:30, 다솔 6:06:30-6:07, 라온 6:10-"
        assert run(second).startswith("가람 -6:20, 나루 ~6:23, 다솔")
        assert [table.direction_of(each) for each in table.trains] == ["down", "down", "up", "up"]
        assert (table.starts_from[first.key], table.bound_for[first.key]) == ("가람", "라온")
        assert table.runs_next[first.key] == "K9900"
        roles = table.roles[0]
        assert (roles.sheet, roles.form) == ("평일 하행", TableForm.TRAIN_IN_A_COLUMN)
        assert [roles.rows[row] for row in (3, 6, 7, 12)] == ["number", "arr", "dep", "next_train"]
        assert roles.columns == {1: Role.STATION, 2: Role.TRAIN, 3: Role.TRAIN}

    def test_sheets_for_day_types(self):
        table = from_file(FILES / "korail_commuter_weekday_holiday.xlsx")
        found = {name: (len(trains), trains[0]) for name, trains in starts(table).items()}
        assert found == {"평일": (4, "K9001 가람 -6:00"), "휴일": (4, "K9001 가람 -6:10")}
        assert len({each.key for each in table.trains}) == 8

    def test_editions(self):
        assert list(starts(from_file(FILES / "korail_commuter_revision.xlsx")).items()) == [
            ("평일 조정안", ["K9001 가람 -6:00", "K9003 가람 -6:20"]),
            ("평일 현행", ["K9001 가람 -6:01", "K9003 가람 -6:25"]),
        ]

    def test_a_call_at_midnight(self):
        late = from_file(FILES / "grid_call_at_midnight.csv").trains[1]
        assert run(late) == "가람 -23:56, 나루 -23:58, 다솔 -24:00, 라온 24:03:30-"

    def test_a_terminus_with_no_time(self):
        table = from_file(FILES / "grid_terminus_without_time.csv")
        short = table.trains[1]
        assert (run(short), table.bound_for[short.key]) == ("가람 -6:10, 나루 -6:12", "다솔")

    def test_columns_for_day_type_and_event(self):
        table = from_file(FILES / "daegu_grid.csv")
        assert {each.name: run(each.trains[0]).split(", ")[1] for each in table.timetables} == {
            "평일": "나루 6:03-6:03:30",
            "휴일": "나루 6:13-6:13:30",
        }

    def test_trains_without_numbers(self):
        table = from_file(FILES / "grid_without_numbers.csv")
        assert starts(table) == {"": [" 甲 -6:00", " 甲 -6:10", " 乙 -6:23"]}

    def test_departures_are_chained_and_the_user_is_told(self):
        table = from_file(FILES / "departures_by_station.csv")
        assert list(map(run, table.trains)) == [
            "가람 -6:00, 나루 -6:02, 다솔 -6:04",
            "가람 -6:10, 나루 -6:12, 다솔 -6:14",
        ]
        assert [note.code for note in table.notes] == ["departures_chained"]


SAME_TRAINS = [
    "열차번호,1,3 / 가,, / ,6:00,7:00 / 나,6:03,7:03 / ,6:04,7:04 / 다,6:10,7:10",
    "열차번호,1,3 / 가,6:00,7:00 / 나,6:03,7:03 / 나,6:04,7:04 / 다,6:10,7:10",
    "열차번호,1,3 / 가 발,6:00,7:00 / 나(착),6:03,7:03 / 나(발),6:04,7:04 / 다도착,6:10,7:10",
    "열차번호,1,3 / 가,, / 출발,6:00,7:00 / 나,, / 도착,6:03,7:03 / 출발,6:04,7:04 / 다,, / 도착,6:10,7:10",
    "열차번호,,1,3 / 가,발,6:00,7:00 / 나,착,6:03,7:03 / ,발,6:04,7:04 / 다,착,6:10,7:10",
    "역명,열차번호,1,3 / 가,발,6:00,7:00 / 나,착,6:03,7:03 / ,발,6:04,7:04 / 다,착,6:10,7:10",
    "列車番号,,1,3 / 가,発,600,700 / 나,着,603,703 / ,発,604,704 / 다,着,610,710",
    "km,Station,,1,3 / 0,가,d,6:00,7:00 / 2.5,나,a,6:03,7:03 / ,,d,6:04,7:04 / 7,다,a,6:10,7:10",
    ",1,3 / 가 dep,6:00,7:00 / 나 arr,6:03,7:03 / 나 dep,6:04,7:04 / 다 arr,6:10,7:10",
    "순번,역명,구분,1,3 / 1,다,도착,6:10,7:10 / 2,나,도착,6:03,7:03 / 2,나,출발,6:04,7:04 / 3,가,출발,6:00,7:00",
    "역명,구분,1,3 / 가,도착,6:00,7:00 / 나,도착,6:04,7:04 / 나,출발,6:03,7:03 / 다,출발,6:10,7:10",
    "열차번호,1,,3, / 구분,도착,출발,도착,출발 / 가,,6:00,,7:00 / 나,6:03,6:04,7:03,7:04 / 다,6:10,,7:10,",
    "역명,1,1,3,3 / ,착,발,착,발 / 가,,6:00,,7:00 / 나,6:03,6:04,7:03,7:04 / 다,6:10,,7:10,",
    "열차번호,1,,열차번호,3 / 가,6:00,,가,7:00 / 나 착,6:03,,나 착,7:03 / 나 발,6:04,,나 발,7:04 / 다,6:10,,다,7:10",
    "역명,1 / 가,6:00 / 나 착,6:03 / 나 발,6:04 / 다,6:10 / 역명,3 / 가,7:00 / 나 착,7:03 / 나 발,7:04 / 다,7:10",
]
RUNS = {"1": "가 -6:00, 나 6:03-6:04, 다 6:10-", "3": "가 -7:00, 나 7:03-7:04, 다 7:10-"}
PLAIN = "{0},1,3 / 가,6:00,7:00 / 나 착,6:03,7:03 / 나 발,6:04,7:04 / 다,6:10,7:10"


@both_ways
@pytest.mark.parametrize("text", SAME_TRAINS, ids=range(len(SAME_TRAINS)))
def test_the_same_trains_in_any_layout(text, turned):
    table = read(text, turned)
    assert ({each.number: run(each) for each in table.trains}, unexplained(table)) == (RUNS, [])


@both_ways
@pytest.mark.parametrize("corner", ["열차번호", "역명", ""])
@pytest.mark.parametrize(
    "dressed",
    [
        "가람선 시각표 (09:00 기준) /  / {}",
        "작성,12:30 /  / {}",
        "{} / 합계,3,3",
        "{} / Total,0:10,0:10",
        "{} / 표정시분,0:10,0:10",
        "{} / ※ 휴일에는 6:00 열차가 없습니다",
        "{} / 승강장,1,2",
    ],
    ids=range(7),
)
def test_titles_totals_and_footnotes_change_nothing(dressed, corner, turned):
    table = read(dressed.format(PLAIN.format(corner)), turned)
    assert {each.number: run(each) for each in table.trains} == RUNS
    assert ([each.name for each in table.timetables], table.notes) == ([""], ())


@both_ways
@pytest.mark.parametrize("corner", ["열차번호", "역명"])
def test_units_and_a_total_among_the_trains_change_nothing(corner, turned):
    table = read(f"{corner},1,3,평균 / 단위,hh:mm,hh:mm,hh:mm / 가,6:00,7:00,6:30 / 나,6:10,7:10,6:40", turned)
    assert (starts(table), table.notes, unexplained(table)) == ({"": ["1 가 -6:00", "3 가 -7:00"]}, (), [])


@both_ways
@pytest.mark.parametrize(
    "text",
    [
        "평일 / 열차번호,1 / 가,6:00 / 나,6:10 /  / 휴일 / 열차번호,1 / 가,7:00 / 나,7:10",
        "열차번호,1 / 평일 / 가,6:00 / 나,6:10 / 휴일 / 가,7:00 / 나,7:10",
        "열차번호,1,1 / 요일구분,평일,휴일 / 가,6:00,7:00 / 나,6:10,7:10",
        "요일,평일,휴일 / 열차번호,1,1 / 가,6:00,7:00 / 나,6:10,7:10",
        ",평일,휴일 / 열차번호,1,1 / 가,6:00,7:00 / 나,6:10,7:10",
        "요일,역명,1 / 평일,가,6:00 / ,나,6:10 / 휴일,가,7:00 / ,나,7:10",
    ],
    ids=range(6),
)
def test_day_types_become_timetables(text, turned):
    assert starts(read(text, turned)) == {"평일": ["1 가 -6:00"], "휴일": ["1 가 -7:00"]}


def block(hour, stations="가나"):
    return f"열차번호,1 / {stations[0]},{hour}:00 / {stations[1]},{hour}:10"


@pytest.mark.parametrize("names", [("현행", "개정안"), ("2025.12.1", "2026.3.1")])
def test_the_newest_edition_is_first(names):
    table = read_grids([sheet(block(6), names[0]), sheet(block(7), names[1])])
    assert list(starts(table).items()) == [(names[1], ["1 가 -7:00"]), (names[0], ["1 가 -6:00"])]


@pytest.mark.parametrize("names", [("2호선", "5호선"), ("가람선", "나루선")])
def test_lines_that_share_a_number_keep_their_own_trains(names):
    table = read_grids([sheet(block(6), names[0]), sheet(block(6, "다라"), names[1])])
    assert [{call.line for call in each.calls} for each in table.trains] == [{names[0]}, {names[1]}]


def test_a_train_runs_through_from_one_line_to_another():
    table = read_grids([sheet(block(6), "1호선"), sheet("열차번호,1 / 나,6:11 / 다,6:20", "2호선")])
    assert [call.line for each in table.trains for call in each.calls] == ["1호선", "1호선", "2호선"]


def test_zero_is_no_stop_in_a_file_that_uses_it_so():
    table = read("열차번호,1,3,5 / 가,6:00,7:00,23:50 / 나,0:00,0:00,0:00 / 다,6:20,7:20,0:10")
    assert run(table.trains[2]) == "가 -23:50, 다 24:10-"
    assert table.ledger.by_reason() == {LeftOut.NO_STOP: [CellPlace("", 3, column) for column in (2, 3, 4)]}


def test_a_train_may_start_or_end_at_midnight():
    table = read("열차번호,1,3,2 / 가,0:00,23:50,0:05 / 나,0:05,23:55,0:00 / 다,0:10,0:00,23:55")
    assert list(map(run, table.trains)) == [
        "가 -0:00, 나 -0:05, 다 0:10-",
        "가 -23:50, 나 -23:55, 다 24:00-",
        "다 -23:55, 나 -24:00, 가 24:05-",
    ]


def test_times_with_no_label_are_unexplained():
    table = read("열차번호,1 / 가,6:00 / 나,6:10 /  / ,6:30")
    assert (run(table.trains[0]), unexplained(table)) == ("가 -6:00, 나 6:10-", [CellPlace("", 5, 2)])


@pytest.mark.parametrize(
    "header",
    ["열차번호,곳,들,날", "열차번호,역명,X,Y", "Zug,Halt,an,ab", "열차번호,곳,도착시각,출발시각", "1,라,5:50,5:51"],
)
@pytest.mark.parametrize("more", ["", " / 3,가,7:00,7:01 / 3,나,7:05,7:06 / 3,다,7:10,7:11"])
def test_a_table_with_a_call_in_each_row_is_no_grid(header, more):
    assert read(f"{header} / 1,가,6:00,6:01 / 1,나,6:05,6:06 / 1,다,6:10,6:11{more}") is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("가,6:00 / 가,6:10 / 나,6:02", "row 3.*가 has 2 and 나 has 1"),
        ("가,6:00 / 가,6:03 / 나,6:05 / 나,6:08", "row 3.*which train from 가 leaves 나 at 06:05"),
    ],
)
def test_departures_that_could_be_chained_in_two_ways_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


class TestCorrections:
    TEXT = "열차번호,1,3 / 가,6:00,7:00 / 나,6:05,7:05 / 다,6:10,7:10"

    def test_a_row_and_a_column_are_left_out(self):
        table = read(self.TEXT, corrections=[Corrections(rows={3: Role.IGNORED}, columns={2: Role.IGNORED})])
        assert (list(map(run, table.trains)), unexplained(table)) == (["가 -7:00, 다 7:10-"], [])

    def test_they_count_rows_and_columns_as_the_sheet_shows_them(self):
        table = read(self.TEXT, turned=True, corrections=[Corrections(columns={3: Role.PASS})])
        assert run(table.trains[0]) == "가 -6:00, 나 ~6:05, 다 6:10-"
        assert (table.roles[0].form, table.roles[0].columns[3]) == (TableForm.TRAIN_IN_A_ROW, Role.PASS)

    def test_unknown_words_are_given_roles(self):
        text = "Zug,,Rot,Blau / Art,,S,R / Ga,가,6:00,7:00 / Na,나,6:05,7:05"
        said = Corrections(rows={1: Role.NUMBER, 2: Role.CLASS}, columns={2: Role.STATION})
        assert [(t.number, t.train_class, run(t)) for t in read(text, corrections=[said]).trains] == [
            ("Rot", "S", "가 -6:00, 나 6:05-"),
            ("Blau", "R", "가 -7:00, 나 7:05-"),
        ]

    def test_the_roles_that_were_found_change_nothing(self):
        for name in ("daegu_grid.csv", "grid_without_numbers.csv", "korail_commuter_revision.xlsx"):
            sheets = sheets_of((FILES / name).read_bytes())
            table = read_grids(sheets)
            again = [Corrections(each.sheet, each.form, each.rows, each.columns) for each in table.roles]
            assert read_grids(sheets, again).timetables == table.timetables

    def test_another_sheets_do_not_apply(self):
        assert len(read(self.TEXT, corrections=[Corrections("other", columns={2: Role.IGNORED})]).trains) == 2


@pytest.mark.parametrize("name", ["incheon1_weekday_down.csv", "incheon1_weekday_up.csv"])
def test_incheon_keeps_every_call(korea, name):
    header, *rows = csv.reader(io.StringIO((korea / name).read_text(encoding="cp949")))
    cells = {
        (row[2], station, text)
        for row in rows
        for station, text in zip(header, row, strict=True)
        if re.fullmatch(r"\d\d:\d\d:\d\d", text)
    }
    table = from_file(korea / name)
    calls = {(t.number, call.station, format_time(call.last % 86400)) for t in table.trains for call in t.calls}
    assert (calls, len(table.ledger.used), table.ledger.left_out) == (cells, len(cells), {})


@pytest.mark.parametrize("name", ["korail_ktx_2026-04.xlsx", "korail_regular_2026-03.xlsx"])
def test_korails_workbooks_have_nothing_unexplained(korea, name):
    table = from_file(korea / name)
    assert (len(table.timetables), unexplained(table)) == (1, [])
    assert not any(call.line for train in table.trains for call in train.calls)


def test_a_row_of_spoilt_times_is_reported():
    table = read("열차번호,1,3 / 가,6:00,7:00 / 나,6:05*,7:05* / 다,6:10,7:10")
    assert list(table.ledger.left_out.values()) == [LeftOut.UNREADABLE] * 2
    assert table.notes == ()  # the ledger's own note names the cells


@both_ways
def test_times_at_the_ends_that_are_given_again_are_no_stations(turned):
    table = read("열차번호,1 / 시발역,가 / 출발시각,6:00 / 가,6:00 / 나,6:10 / 도착시각,6:10", turned)
    assert (list(map(run, table.trains)), unexplained(table)) == (["가 -6:00, 나 6:10-"], [])


@both_ways
def test_trains_with_names_for_numbers(turned):
    table = read("Train,Red,Blue / Alpha,6:00,7:00 / Beta,6:05,7:04", turned)
    assert starts(table) == {"": ["Red Alpha -6:00", "Blue Alpha -7:00"]}


def test_departures_with_no_headings_in_another_order():
    table = read("6:00,다,가,가 / 6:10,다,가,가 / 6:02,다,가,나 / 6:12,다,가,나")
    assert (run(table.trains[1]), table.bound_for) == ("가 -6:10, 나 -6:12", {1: "다", 2: "다"})


def test_a_lone_time_that_is_a_day_ahead_is_mended_and_counted():
    table = read("역,1,3 / 가,6:00,23:49 / 나,6:05,47:51 / 다,6:10,24:00")
    assert [call.first for call in table.trains[1].calls] == [85740, 85860, 86400]
    assert [(note.code, note.values) for note in table.notes] == [("times_a_day_ahead", {"count": 1})]
