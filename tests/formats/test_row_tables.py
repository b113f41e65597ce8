"""Tables with a call, or a packed train, in each row."""

import csv
import gzip
import io
import re
from pathlib import Path

import openpyxl
import pytest

from diaeditor import InputError, load
from diaeditor.formats.tables.km_table import read_km_table
from diaeditor.formats.tables.ledger import CellPlace, LeftOut
from diaeditor.formats.tables.reading import read_sheets
from diaeditor.formats.tables.roles import Corrections, Role, TableForm
from diaeditor.formats.tables.table import sheets_of
from diaeditor.formats.tables.write import long_table, write_csv
from diaeditor.model.clock import format_days
from tests.builders import times

FILES = Path(__file__).parents[1] / "cases" / "files"
HEADER = "열차번호,역명,도착시각,출발시각\n"
BODY = "1,가람,,6:00\n1,나루,6:03,6:04\n1,다솔,6:08,\n3,가람,,6:20\n3,나루,6:23,6:24\n3,다솔,6:28,\n"
FIRST, SECOND = "가람 6:00, 나루 6:03-6:04, 다솔 6:08", "가람 6:20, 나루 6:23-6:24, 다솔 6:28"
TRAINS = [("1", FIRST), ("3", SECOND)]


def read(text, *corrections, **columns):
    sheets = sheets_of(text if isinstance(text, bytes) else text.encode())
    return read_sheets(sheets, columns, corrections).with_lines_in_calls()


def listed(table):
    return [(train.number, times(train)) for train in table.trains]


def counts(table):
    return [(each.name, len(each.trains)) for each in table.timetables]


def each_row(text, before="", after=""):
    return "".join(f"{before}{row}{after}\n" for row in text.splitlines())


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in text.splitlines():
            sheet.append(row.split(","))
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("file", "names", "first"),
    [
        ("kric_row_per_stop", "평일 휴일", "가람 6:00, 나루 6:03-6:03:30, 다솔 6:06:30-6:07, 라온 6:10"),
        ("seoul_english_header", "DAY END", "가람 6:00, 나루 6:03-6:03:30, 다솔 6:06:30-6:07, 라온 6:10"),
        ("kric_packed", "평일 휴일", "가람 6:00, 나루 6:03-6:03, 다솔 6:06-6:07, 라온 6:10"),
        ("daegu_packed", "평일 휴일", "가람 6:00, 나루 6:03, 다솔 6:07, 라온 6:10"),
    ],
)
def test_day_types_are_timetables(file, names, first):
    table = read((FILES / f"{file}.csv").read_bytes())
    assert counts(table) == [(name, 2) for name in names.split()]
    assert listed(table)[0] == ("9001", first)
    assert table.timetables[1].trains[0].calls[0].dep == 6 * 3600 + 600
    assert table.ledger.left_out == {}


def test_dashes_are_no_time():
    assert listed(read((FILES / "dashes_for_no_time.csv").read_bytes())) == [("1", "A 6:00, B 6:02-6:03, C 6:05")]


def test_one_number_on_two_lines_is_two_trains():
    table = read((FILES / "seoul_same_number_two_lines.csv").read_bytes())
    found = [(each.number, [call.line for call in each.calls], each.train_class) for each in table.trains]
    assert sorted(found) == [(number, [line] * 4, "일반") for number in ("5901", "5903") for line in "25"]
    assert all(table.bound_for[each.key] == each.calls[-1].station for each in table.trains)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1,A,,6:00,x\n1,B,6:05,6:06,x\n1,C,6:10,,y", ["A 6:00, B 6:05-6:06, C 6:10"]),
        ("1,A,,6:00,x\n1,B,6:05,,x\n1,B,,6:07,y\n1,C,6:10,,y", ["A 6:00, B 6:05-6:07, C 6:10"]),
        ("1,A,,6:00,x\n1,B,6:05,,x\n1,C,,6:07,y\n1,D,6:10,,y", ["A 6:00, B 6:05", "C 6:07, D 6:10"]),
        ("1,A,,6:00,x\n1,C,,6:01,y\n1,B,6:05,,x\n1,D,6:10,,y", ["A 6:00, B 6:05", "C 6:01, D 6:10"]),
        ("1,A,,6:00,x\n1,B,6:05,,x\n1,A,,6:10,x\n1,B,6:15,,x", ["A 6:00, B 6:05", "A 6:10, B 6:15"]),
    ],
)
def test_a_through_train_is_one_and_others_of_its_number_are_not(rows, expected):
    assert [times(train) for train in read("train,station,arr,dep,line\n" + rows).trains] == expected


@pytest.mark.parametrize(
    "text",
    [
        "가람선 평일 시각표\n(2026. 3. 1. 6:00 기준)\n" + HEADER + BODY,
        HEADER + BODY + "합계,2,0:16,0:16\n",
        HEADER + BODY + "Total,,,\n전체 합계,,,0:16\n",
        HEADER + BODY.replace("3,가람", ",소계,0:08,\n3,가람"),
        HEADER + ",,(hh:mm),(hh:mm)\n" + BODY,
        HEADER + "-,-,시:분,시:분\n" + BODY,
        HEADER + "Train No.,Station,Arr.,Dep.\n" + BODY,
        HEADER + BODY + "※ 3 열차는 6:20 출발,토요일,일요일,공휴일,운휴\n",
        HEADER + BODY + ",시각은 바뀔 수 있습니다\n",
        HEADER + BODY + "Times may change.\n",
        HEADER + BODY.replace("3,가람", HEADER + "3,가람"),
        "열차번호,역명,시각,\n,,도착,출발\n" + BODY,
        "열차,역,도착,출발\n번호,이름,시각,시각\n" + BODY,
        "列車番号,駅名,着時刻,発時刻\n" + BODY,
        "Train No,Station Name,Arrival (hh:mm),Departure (hh:mm)\n" + BODY,
        each_row(HEADER + BODY, before=","),
        HEADER + re.sub(r"\d,(나루|다솔)", r",\1", BODY),
        HEADER + BODY.replace(",,", ",00:00:00,").replace(",\n", ",00:00:00\n"),
        "열차번호,역명,구분,시각\n1,가람,출발,6:00\n1,나루,도착,6:03\n1,,출발,6:04\n1,다솔,도착,6:08\n"
        "3,가람,출발,6:20\n3,나루,도착,6:23\n3,나루,출발,6:24\n3,다솔,도착,6:28\n",
        HEADER + "1,가람+나루+다솔,:+6:03+6:08,6:00+6:04+:\n3,가람+나루+다솔,+6:23+6:28,6:20+6:24+\n합계,2\n",
        HEADER
        + "1,1-가람;2-나루;3-다솔,2-6:03;3-6:08,1-6:00;2-6:04\n3,1-가람;2-나루;3-다솔,2-6:23;3-6:28,1-6:20;2-6:24\n",
    ],
)
def test_the_frame_of_a_table_changes_nothing(text):
    table = read(text)
    assert (listed(table), counts(table)) == (TRAINS, [("", 2)])
    assert {note.code for note in table.notes} <= {"zeros_for_no_time"}
    sheet = next(each for each in sheets_of(text.encode()) if each.delimiter == ",")
    table.ledger.close("", sheet.load(None))
    assert LeftOut.UNEXPLAINED not in table.ledger.by_reason()


@pytest.mark.parametrize("header", ["Zug,Ort,an,ab", "열차번호,장소,T1,T2", "편명,역명,도착,출발"])
def test_unknown_headers_are_told_by_their_contents(header):
    table = read(f"{header}\n{BODY}")
    assert (listed(table), [note.code for note in table.notes]) == (TRAINS, ["columns_by_contents"])


def test_an_unknown_column_of_day_types_or_editions_tells_trains_apart():
    rows = [each_row(BODY, after=f",{day},{edition}") for day in ("平日", "土休日") for edition in ("현행", "조정안")]
    table = read(HEADER.strip() + ",x,y\n" + "".join(rows))
    assert counts(table) == [("平日 조정안", 2), ("土休日 조정안", 2), ("平日 현행", 2), ("土休日 현행", 2)]


def test_an_unread_column_tells_apart_the_interleaved_rows_of_one_number():
    rows = [row.partition(",") for row in BODY.splitlines()]
    text = "".join(f"1,{call},{code}\n" for code, _, call in sorted(rows, key=lambda row: row[2][:2]))
    assert listed(read(HEADER.strip() + ",x\n" + text)) == [("1", FIRST), ("1", SECOND)]


@pytest.mark.parametrize(
    "text",
    [
        "열차번호,장소,T\n1,A,6:00\n1,B,6:05",
        "열차번호,역명\n1,A-6:00+B-6:05",
        "train,stops\n1,A 6:00; B 6:05",
        "train,station,dep\n1,01-A+02-B,01-6:00+02-6:05",
        "train,station,dep\n1,A,2026-03-01 06:00:00\n1,B,2026-03-01 06:05:00",
    ],
)
def test_one_time_at_each_stop(text):
    assert listed(read(text)) == [("1", "A 6:00, B 6:05")]


def test_sheets_and_titles_name_day_types():
    halves = [HEADER + BODY[: len(BODY) // 2], HEADER + BODY[len(BODY) // 2 :]]
    table = read(workbook(평일_1=halves[0], 휴일=HEADER + BODY, 평일_2=halves[1]))
    assert counts(table) == [("평일", 2), ("휴일", 2)]
    assert counts(read(f"평일\n{HEADER}{BODY}휴일\n{HEADER}{BODY}")) == [("평일", 2), ("휴일", 2)]


def test_running_days_stay_days():
    table = read(HEADER.strip() + ",운행요일\n" + each_row(BODY, after=",평일") + each_row(BODY, after=",주말"))
    assert [format_days(each.days) for each in table.timetables[0].trains] == ["1111100"] * 2 + ["0000011"] * 2


def test_each_sheet_has_its_own_form():
    grid = "열차번호,가람,나루,다솔\n5,7:00,7:04,7:08"
    assert [each.number for each in read(workbook(a=HEADER + BODY, b=grid)).trains] == ["1", "3", "5"]


def test_trains_need_no_numbers():
    assert listed(read("역명,도착,출발\n" + re.sub(r"(?m)^\d,", "", BODY))) == [("", FIRST), ("", SECOND)]
    packed = "운행구간정거장,출발시각\nA-6:00+B-6:05,6:00\nA-7:00+B-7:05,7:00"
    assert listed(read(packed)) == [("", "A 6:00, B 6:05"), ("", "A 7:00, B 7:05")]


def test_a_call_at_midnight_survives():
    night = "5,가람,,23:57\n5,나루,0:00,0:00\n5,다솔,0:04,\n"
    assert listed(read(HEADER + BODY + night))[2] == ("5", "가람 23:57, 나루 24:00-24:00, 다솔 24:04")
    table = read(HEADER + BODY.replace("6:03,6:04", "0:00,0:00") + "5,가람,,23:57\n5,나루,23:59,0:00\n5,다솔,0:04,\n")
    assert listed(table)[::2] == [("1", "가람 6:00, 다솔 6:08"), ("5", "가람 23:57, 나루 23:59-24:00, 다솔 24:04")]
    assert table.ledger.by_reason() == {LeftOut.NO_STOP: [CellPlace("", 3, 3), CellPlace("", 3, 4)]}


@pytest.mark.parametrize(("no", "yes"), ["01", "NY", ("", "Y")])
def test_an_express_flag_gives_classes(no, yes):
    rows = re.sub(r"(?m)^(\d)", lambda number: f"{yes if number[1] == '3' else no},{number[1]}", BODY)
    assert [each.train_class for each in read("급행여부," + HEADER + rows).trains] == ["일반", "급행"]


def test_the_next_train_is_kept():
    table = read(HEADER.strip() + ",연계열번\n" + BODY.replace("6:08,", "6:08,,3"))
    assert table.runs_next == {table.trains[0].key: "3"}


def test_every_word_of_a_refusal_names_a_column():
    text = "a,b,c\n1,A,6:00\n1,B,6:05\n"
    with pytest.raises(InputError, match="no header row") as refusal:
        read(text)
    number, station, _, departure = (part.split(" / ") for part in str(refusal.value).split(": ")[1].split("; "))
    assert "train" in number
    for words in zip(number, station, departure, strict=True):
        assert listed(read(text, **dict(zip(words, "abc", strict=True)))) == [("1", "A 6:00, B 6:05")]


def test_corrections_overrule_what_is_recognised():
    columns = {1: Role.NUMBER, 2: Role.STATION, 3: Role.ARRIVAL, 4: Role.DEPARTURE}
    assert listed(read(BODY, Corrections(columns=columns))) == TRAINS
    table = read(HEADER + BODY, Corrections(rows={3: Role.IGNORED}, columns={3: Role.IGNORED}))
    assert listed(table) == [("1", "가람 6:00"), ("3", "가람 6:20, 나루 6:24")]
    (roles,) = table.roles
    assert (roles.form, roles.rows[1], 3 in roles.rows, 3 in roles.columns) == ("call_in_a_row", "header", False, False)
    with pytest.raises(InputError, match="no header row"):
        read("열차번호,가람,나루\n5,7:00,7:04", Corrections(form=TableForm.CALL_IN_A_ROW))


def test_a_packed_cell_that_does_not_match_is_refused():
    with pytest.raises(InputError, match=r'row 2, column "dep": its times \(2\) do not match its stations \(3\)'):
        read("train,station,dep\n1,A+B+C,6:00+6:05")


def test_a_km_table_may_have_units_totals_and_footnotes():
    (line,) = read_km_table("역명,km\n,(km)\n가람,0\n나루,2.5\n합계,2.5\n※ 영업거리".encode(), "x")
    assert [(each.station, each.km) for each in line.stations] == [("가람", 0), ("나루", 2.5)]


def as_excel_saves(cell, late):
    if cell.isdecimal():
        return str(int(cell))
    if cell.startswith("24:"):
        return late.format(cell[3:])
    return cell.removeprefix("0") if ":" in cell else cell


@pytest.mark.parametrize("late", ["24:{}", "1900-01-01 0:{}", "1/1/1900 12:{} AM", "1900-01-01 오전 12:{}"])
def test_our_csv_reads_the_same_after_excel_has_saved_it(tmp_path, late):
    text = (
        "train,station,arr,dep,days\n0301,가람,,23:50,0000011\n0301,나루,24:05:30,,\n3,가람,,6:00,매일\n3,나루,6:09,,"
    )
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    ours = write_csv("", [long_table(load(tmp_path / "a.csv"))]).decode("utf-8-sig")
    assert "Sat Sun" in ours
    saved = "\r\n".join(",".join(as_excel_saves(cell, late) for cell in row) for row in csv.reader(io.StringIO(ours)))
    found = [(each.number, times(each), format_days(each.days)) for each in read(saved.encode("cp949")).trains]
    assert sorted(found) == [("0301", "가람 23:50, 나루 24:05:30", "0000011"), ("3", "가람 6:00, 나루 6:09", "1111111")]


def test_what_excel_has_damaged_is_mended_or_told():
    (train,) = read("train,station,dep,days\n1,A,2355,11\n1,B,0,11\n1,C,5,11").trains
    assert (times(train), format_days(train.days)) == ("A 23:55, B 24:00, C 24:05", "0000011")
    table = read("train,station,dep\n1,A,23:55:30\n1,B,1900-01-01 0:05")
    assert [note.code for note in table.notes] == ["seconds_dropped"]
    with pytest.raises(InputError, match=r'"05:30\.0" is not a time'):  # minutes and seconds, without the hour
        read("train,station,dep\n1,A,05:30.0")


def test_every_weekday_train_of_seoul(korea):
    with gzip.open(korea / "seoul_lines_1_to_8.csv.gz") as file:
        header, *rows = file
    table = read(header + b"".join(row for row in rows if b",DAY," in row))
    assert counts(table) == [("DAY", 4174)]
    assert all(len({call.line for call in train.calls}) == 1 for train in table.trains)


@pytest.mark.parametrize("slip", ["day", "DAY.", "Day,"])
def test_a_slip_in_a_day_type_does_not_part_a_trains_rows(slip):
    rows = each_row(BODY, after=",DAY").replace("6:04,DAY", f'6:04,"{slip}"') + each_row(BODY, after=",SAT")
    table = read(HEADER.strip() + ",주중주말\n" + rows)
    assert counts(table) == [("DAY", 2), ("SAT", 2)]
    assert listed(table) == TRAINS * 2
    assert [note.values for note in table.notes if note.code == "day_types_respelt"] == [{"names": f"{slip}→DAY"}]
