import datetime
import unicodedata

import openpyxl
import pytest

from diaeditor import InputError, check, load
from diaeditor.cli import main
from diaeditor.formats.rdia.write import write_rdia
from diaeditor.model.clock import format_days
from tests.builders import found, times

KM = "역명,km\n서울,0\n금천구청,17.3\n안양,23.9\n수원,41.5\n"
TABLE = """열차번호,열차종별,순서,역명,도착시각,출발시각,정차사유,운행요일
1,무궁화,1,서울,23:40:00,23:40:00,시발,일월화
1,무궁화,2,금천구,23:55:30,23:55:30,통과,일월화
1,무궁화,5,안양,23:59:30,00:01:00,여객취급,일월화
1,무궁화,6,수원,00:15:00,00:15:00,종착,일월화
"""
TIMES = "서울 23:40, 금천구청 ~23:55:30, 안양 23:59:30-24:01, 수원 24:15"


@pytest.fixture
def opened(tmp_path):
    def open_tables(table=TABLE, km=KM, encoding="utf-8", **more):
        (tmp_path / "t.csv").write_bytes(table.encode(encoding))
        (tmp_path / "km.csv").write_bytes(km.encode(encoding))
        return load(tmp_path / "t.csv", stations=tmp_path / "km.csv", **more)

    return open_tables


def long_form(*trains):
    """From "1: A 6:00, B 6:05-6:07"."""
    rows = ["train,station,arr,dep"]
    for text in trains:
        number, calls = text.split(": ")
        for station, clock in (call.split() for call in calls.split(", ")):
            rows.append(",".join([number, station, clock.split("-")[0], clock.split("-")[-1]]))
    return "\n".join(rows)


def test_a_korail_style_table(opened):
    document = opened()
    (train,) = document.timetables[0].trains
    assert (times(train), format_days(train.days), train.time_step_s) == (TIMES, "1100001", 30)
    assert '"금천구" in the table was read as 금천구청.' in check(document)["assumed"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp949", "utf-16", "utf-16-le"])
def test_encodings(opened, encoding):
    assert write_rdia(opened(encoding=encoding)) == write_rdia(opened())


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(",", ";"),
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("안양", "안양\0"),
        lambda text: text.replace(",", " , ").replace("\n", ",,\r\n\r\n"),
        lambda text: "화물열차 시각표,,\n\n" + text,
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.translate(str.maketrans("0123456789:", "０１２３４５６７８９：")),
        lambda text: text.replace("23:40:00", "오후 11:40").replace("00:15:00", "0015"),
        lambda text: "\n".join([text.splitlines()[0], *text.splitlines()[:0:-1]]) if "순서" in text else text,
        lambda text: text.replace("\n1,무궁화,", "\n,,").replace("\n,,", "\n1,무궁화,", 1),
    ],
)
def test_tables_as_people_save_them(opened, change):
    assert times(opened(change(TABLE), change(KM)).timetables[0].trains[0]) == TIMES


def test_a_workbook_with_excel_times(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Timetable"],
        [],
        ["Train", "Station", "Arrival", "Departure"],
        [7, "서울역", None, datetime.time(23, 50)],
    ):
        book.active.append(row)
    book.active.append([7, "수원", datetime.timedelta(hours=24, minutes=20), None])
    book.save(tmp_path / "t.xlsx")
    (tmp_path / "km.csv").write_text(KM, encoding="utf-8")
    (train,) = load(tmp_path / "t.xlsx", stations=tmp_path / "km.csv").timetables[0].trains
    assert (train.number, times(train)) == ("7", "서울 23:50, 수원 24:20")


@pytest.mark.parametrize(
    "km", ["역명,역간거리\n서울,17.3\n안양,24.2\n수원,\n", "역명,역간거리\n서울,\n안양,17.3\n수원,24.2\n"]
)
def test_distances_to_the_next_station_or_from_the_last(opened, km):
    assert [each.km for each in opened(km=km).lines[0].stations] == [0, 17.3, 41.5]


def test_a_name_that_only_looks_like_a_shortening_is_left_alone(opened):
    document = opened(long_form("1: 광주 6:00, 극락강 6:10, A 6:20, B 6:30"), "station,km\nA,0\nB,10\n광주송정,200\n")
    assert document.timetables[0].trains[0].calls[0].station == "광주"


def test_an_unlisted_timing_point_does_not_hide_a_conflict(opened):
    document = opened(long_form("1: A 6:00, X 6:05, B 6:10", "3: A 6:00, X 6:05, B 6:10"), "station,km\nA,0\nB,10\n")
    assert [each[:4] for each in found(document)] == [("spacing", "1", "3", "A–B")]


def test_a_small_step_back_is_a_mistake_and_not_a_new_day(opened):
    document = opened(TABLE.replace("23:55:30", "22:55:30"))
    assert times(document.timetables[0].trains[0]) == "서울 23:40, 안양 23:59:30-24:01, 수원 24:15"
    assert any("is out of order and was left out" in text for text in check(document)["warnings"])


@pytest.mark.parametrize(
    ("table", "km", "message"),
    [
        (TABLE.replace("23:59:30", "23:99"), KM, 't.csv: row 4, column "도착시각": "23:99" is not a time'),
        (TABLE.replace("일월화", "가끔"), KM, 't.csv: row 2, column "운행요일": "가끔" does not name days'),
        (TABLE.replace(",안양,", ",,"), KM, 'row 4, column "역명": is missing'),
        ("열차번호,장소,비고\n1,서울,x", KM, "t.csv: no header row .* station / 역명"),
        (TABLE.replace(",5,", ",2,"), KM, 'row 4, column "순서": "2" stands twice'),
        (TABLE + "1,무궁화,7,a,b,c,d,e,f", KM, "row 6 has more cells"),
        (TABLE, KM.replace("23.9", "2.39"), 'km.csv: row 4, column "km": km 2.39 is out of order'),
        (TABLE, KM.replace("23.9", "far"), 'km.csv: row 4, column "km": "far" is not a number'),
        (TABLE, "역명,km\nA,0\nB,1\n", "no train calls at two stations"),
        ("", KM, "t.csv: the file is empty"),
    ],
)
def test_bad_input_names_the_file_the_row_and_the_cause(opened, table, km, message):
    with pytest.raises(InputError, match=message):
        opened(table, km)


class TestInference:
    LINE = "station,km\nA,0\nB,6\nC,12\nD,18\n"

    def tracks(self, document):
        return [document.lines[0].section_after(i).tracks for i in range(3)]

    def test_trains_that_meet_between_stations_prove_double_track_for_the_stretch(self, opened):
        document = opened(
            long_form("1: A 6:00, B 6:06, C 6:12, D 6:18", "2: D 6:00, C 6:06, B 6:12, A 6:18"), self.LINE
        )
        assert self.tracks(document) == [2, 2, 2]

    def test_trains_that_only_cross_at_stations_suggest_single_track_and_a_loop(self, opened):
        document = opened(
            long_form("1: A 6:00, B 6:06-6:15, C 6:21, D 6:27", "2: D 6:00, C 6:06, B 6:12, A 6:18"), self.LINE
        )
        assert self.tracks(document) == [1, 1, 1]
        assert [(each.name, len(each.tracks)) for each in document.stations if each.assumed] == [("B", 2)]

    def test_an_untimed_crossing_is_put_where_the_other_train_stands(self, opened):
        document = opened(long_form("1: A 6:00, B 6:06-6:12, C 6:18, D 6:24", "2: D 5:55, A 6:13"), self.LINE)
        result = check(document)
        assert self.tracks(document) == [1, 1, 1] and result["conflicts"] == result["uncertain"] == []
        assert [(each["station"], each["estimated"]) for each in result["crossings"]] == [("B", True)]

    def test_an_untimed_overtake_is_put_where_the_other_train_stands(self, opened):
        document = opened(long_form("1: A 6:00, B 6:08, C 6:16-6:22, D 6:30", "3: A 6:06, D 6:23"), self.LINE)
        result = check(document)
        assert result["conflicts"] == []
        assert [(each["station"], each["waiting"]) for each in result["overtakes"]] == [("C", "1")]

    def test_the_headway_is_the_closest_in_common_use_and_not_one_odd_pair(self, opened):
        starts = [0, 1, *range(4, 40, 3)]
        document = opened(long_form(*(f"{n}: A 6:{m:02d}, B 6:{m + 6:02d}" for n, m in enumerate(starts))), self.LINE)
        assert document.lines[0].section.headway_s == 180
        assert [each[1:3] for each in found(document)] == [("0", "1")]


def test_a_lone_time_that_is_a_day_ahead_is_mended_and_named(opened):
    document = opened(TABLE.replace("23:55:30", "47:55:30"))
    assert times(document.timetables[0].trains[0]) == TIMES
    assert any("Row 3: the time 47:55:30" in warning for warning in check(document)["warnings"])


def test_a_check_of_one_day_type_names_the_others(tmp_path, capsys):
    rows = [
        f"{day},1,{station},{time}" for day in ("평일", "휴일") for station, time in (("가", "6:00"), ("나", "6:05"))
    ]
    (tmp_path / "t.csv").write_text("\n".join(["요일구분,열차번호,역명,출발시각", *rows]), encoding="utf-8")
    assert main(["check", str(tmp_path / "t.csv")]) == 0
    assert 'This is the timetable "평일". Not checked: 휴일' in capsys.readouterr().out
