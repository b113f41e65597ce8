"""Other programs' formats, on files written here after their descriptions."""

import io
import json
from contextlib import suppress
from random import Random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from diaeditor import InputError, check, load, save
from diaeditor.formats import files
from diaeditor.importing.merging import merged
from diaeditor.operations.export import converted
from tests.builders import LOOP, build, line, sample, times, train

FORMATS = [("a.oud2", False), ("a.pyetgr", False), ("a.zip", False), ("a.railml", False)]
FORMATS += [(name, grid) for name in ("a.csv", "a.xlsx") for grid in (False, True)]


@pytest.fixture
def opened(tmp_path):
    def opening(data, **more):
        (tmp_path / "file").write_bytes(data.encode("utf-8") if isinstance(data, str) else data)
        return load(tmp_path / "file", **more)

    return opening


def runs(document):
    """By station names, since stations that share one have ids."""
    named = document.with_calls(lambda call: call._replace(station=document.station(call.station).name))
    return {each.number: times(each) for each in named.timetables[0].trains}


def stations(document):
    return [[each.station for each in own.stations] for own in document.lines]


def oudia(*trains, names=("A", "J", "B", "J", "十村"), version="OuDia.1.02"):
    rows = "".join(f"Eki.\nEkimei={name}\n.\n" for name in names)
    down, up = (
        "".join(f"Ressya.\nRessyabangou={n}\nEkiJikoku={cells}\n.\n" for n, cells in trains if n % 2 == side)
        for side in (1, 0)
    )
    kind = "Ressyasyubetsu.\nSyubetsumei=普通\nDiagramSenColor=000000FF\nDiagramSenStyle=SenStyle_Hasen\n.\n"
    dia = f"Dia.\nDiaName=平日\nKudari.\n{down}.\nNobori.\n{up}.\n.\n"
    return f"FileType={version}\nRosen.\n{rows}{kind}{dia}KitenJikoku=400\n.\n"


OUDIA = oudia((1, "1;548,1;553/,3,1;554,1;605/"), (3, "1;2355,2,1;00710/"), (2, "1;020,2;030/,3,2;030,1;035/"))
TRC = "***Circuit***\n沪宁\n20\n甲,0,0,false\n乙,8,0,false,,false\n丙,20,0,false\n"
TRC += "===Train===\nK2,K1\n甲\n丙\n甲,23:50,23:50\n乙,23:58,23:58\n丙,00:10,00:10\n"


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
def test_oudia_with_a_branch_midnight_and_a_stray_backslash(opened, encoding):
    document = opened((OUDIA.replace("十", "十\\") if encoding == "cp932" else OUDIA).encode(encoding))
    assert stations(document) == [["A", "J", "B"], ["J", "十村"]]
    assert runs(document) == {
        "1": "A 5:48, J 5:53-5:54, 十村 6:05",
        "3": "A 23:55, B 24:07:10",
        "2": "十村 24:20, J ~24:30, A 24:35",
    }
    assert (document.classes[0].colour, document.classes[0].style) == ("#ff0000", "dashed")


@pytest.mark.parametrize("encoding", ["gbk", "utf-8"])
def test_etrc(opened, encoding):
    document = opened(TRC.encode(encoding))
    assert runs(document) == {"K1/K2": "甲 23:50, 乙 ~23:58, 丙 24:10"}
    first = document.lines[0].section_after(0)
    assert (first.tracks, "tracks" in first.assumed) == (1, False)


@pytest.mark.parametrize(
    ("names", "encoding"), [(("東京", "品川"), "cp932"), (("南京", "镇江"), "gbk"), (("가람", "나루"), "cp949")]
)
def test_a_table_in_a_legacy_encoding_needs_no_km(opened, names, encoding):
    document = opened(f"train,station,arr,dep\n1,{names[0]},,6:00\n1,{names[1]},6:09,\n".encode(encoding))
    assert stations(document) == [list(names)]


def feed(**more):
    tables = {
        "routes": "route_id,route_short_name,route_type\nR,Rail,2\nB,Bus,3",
        "stops": "stop_id,stop_name,stop_lat,stop_lon\n1n,One,0,0\n1s,One,0,0.0001\n2,Two,0.1,0\n3,Three,0.2,0",
        "trips": "route_id,service_id,trip_id\nR,all,local\nR,all,fast\nR,never,gone\nB,all,bus",
        "calendar": "service_id,monday,start_date,end_date\nall,1,20260302,20260302\nnever,1,20260302,20260302",
        "calendar_dates": "service_id,date,exception_type\nnever,20260302,2",
        "frequencies": "trip_id,start_time,end_time,headway_secs\nfast,7:00:00,8:00:00,1800",
        "stop_times": "trip_id,stop_sequence,stop_id,arrival_time,departure_time\nlocal,10,3,24:20:00,24:20:00\n"
        "local,9,2,24:09:00,24:10:00\nlocal,1,1n,24:00:00,24:00:00\nfast,1,3,0:00:00,0:00:00\nfast,2,1s,0:12:00,0:12:00",
    }
    out = io.BytesIO()
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        for name, text in (tables | more).items():
            archive.writestr(f"feed/{name}.txt", text)
    return out.getvalue()


def test_gtfs_by_date_with_frequencies(opened):
    document = opened(feed())
    assert runs(document) == {
        "local": "One 24:00, Two 24:09-24:10, Three 24:20",
        "fast-1": "Three 7:00, One 7:12",
        "fast-2": "Three 7:30, One 7:42",
    }
    assert [each.km for each in document.lines[0].stations] == pytest.approx([0, 11.12, 22.24], abs=0.01)
    with pytest.raises(InputError, match="try 2026-03-02"):
        opened(feed(), date="2026-03-03")


def test_a_train_on_two_sheets_of_a_grid_is_one_and_zero_is_no_stop(opened):
    text = "열차번호,편성,가,나,다,비고\n1,KTX,23:40,0:00:00,23:58,월~금\n2,KTX,7:20,7:10,7:00,\n"
    text += ",,,,,\n열차번호,편성,다,라,마,비고\n1,KTX,0:01,0:20,,"
    document = opened(text)
    assert runs(document) == {"1": "가 23:40, 다 23:58-24:01, 라 24:20", "2": "다 7:00, 나 7:10, 가 7:20"}
    assert [each.days for each in document.timetables[0].trains] == [0b0011111, 0b1111111]


def test_a_wait_with_only_a_departure_is_an_overtake_and_no_conflict(opened):
    trains = (1, "1;600,1;615,1;620/"), (3, "1;606,2,1;613/"), (5, "1;700,1;705,1;710/")
    result = check(opened(oudia(*trains, names="ABC")))
    assert (result["conflicts"], [(each["station"], each["waiting"]) for each in result["overtakes"]]) == (
        [],
        [("B", "1")],
    )
    assert any("arrival is estimated" in text for text in result["assumed"])


def small():
    trains = (train("=1", "A 23:50, B 23:56-23:57:30, C ~24:03, D 24:09"), train("2", "D 0:00, C 0:06-0:07, <B&> 0:20"))
    return build(*trains, lines=[line(A=0, B=6, C=12, D=18), line("Branch", **{"<B&>": 0, "C": 9})], tracks={"B": LOOP})


@pytest.mark.parametrize(("name", "grid"), FORMATS)
@pytest.mark.parametrize("make", [small, sample])
def test_what_is_written_reads_back(opened, tmp_path, make, name, grid):
    data, losses = converted(make(), 0, tmp_path / name, grid)
    back = opened(data)
    if make is small and name == "a.oud2":  # its second train joins an earlier line
        assert "in parts: 1" in losses[-1] and runs(back)["=1"] == runs(make())["=1"]
    else:
        assert runs(back) == runs(make())


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><railml>&b;</railml>', "Entities"),
        ('<railML version="3.2"/>', "not railML 2"),
        ("<railml><infrastructure/></railml>", "no timetable"),
        (oudia(version="OuDia.5"), "version that cannot be read"),
        (oudia((1, "1;599,1;605/")), r'train at line \d+: "599" is not a time'),
        ("FileType=OuDia.1.02\n" + "A.\n" * 99, "nested"),
        (TRC.replace("乙,8", "乙,x"), 'line 5: "x" is not a number'),
        ('{"line": {}, "trains": [{"timetable": [{"ddsj": "x"}]}]}', r"trains\[0\].timetable\[0\].ddsj"),
        (feed(stops="stop_id\n1n"), 'stop_times.txt: row 2, column "stop_id"'),
    ],
    ids=range(9),
)
def test_bad_files_name_the_place_and_the_cause(opened, data, reason):
    with pytest.raises(InputError, match=reason):
        opened(data)


def test_an_archive_that_unpacks_too_far_is_refused(opened, monkeypatch):
    monkeypatch.setattr(files, "MAX_UNPACKED", 2**20)
    with pytest.raises(InputError, match="limit of 1 MB"):
        opened(feed(shapes="0" * 2**21))


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, size = rng.randrange(len(data) + 1), rng.choice([0, 1, 1, 2, 8, 60])
        piece = rng.choice(
            [
                b"",
                b"",
                b"0",
                b"-9",
                b"99999999",
                b",",
                b"\n",
                b'"',
                b"\xff",
                data[rng.randrange(len(data) + 1) :][:size],
            ]
        )
        data = data[:at] + piece + data[at + size :]
    return data


@pytest.mark.parametrize(("name", "grid"), [*FORMATS, ("trc", False), ("oud", False), ("tables", False)])
def test_damaged_files_give_a_document_that_can_be_saved_or_a_clear_error(opened, tmp_path, name, grid):
    own = {"trc": TRC.encode("gbk"), "oud": OUDIA.encode("cp932"), "tables": feed()}
    data, rng, read = own.get(name) or converted(small(), 0, tmp_path / name, grid)[0], Random(1), 0
    for _ in range(150):
        damaged = mutated(data, rng)
        if name == "tables":
            member = rng.choice(ZipFile(io.BytesIO(data)).namelist())
            damaged = feed(**{member[5:-4]: mutated(ZipFile(io.BytesIO(data)).read(member), rng)})
        document = None
        with suppress(InputError):
            document = opened(damaged)
        if document:
            save(document, tmp_path / "saved.rdia")
            assert json.dumps(check(load(tmp_path / "saved.rdia")), allow_nan=False)
            read += 1
    assert read or name in ("a.zip", "a.xlsx")


def test_merging_adds_trains_once_and_keeps_each_on_its_line():
    own = build(train("1", "A 6:00, D 6:18"))
    other = build(train("9", "A 6:01, D 6:07"), lines=[line("Fast", A=0, D=15)])
    once = merged(own, 0, other)
    assert (list(runs(merged(once, 0, other))), check(once)["conflicts"]) == (["1", "9"], [])


def test_a_grid_row_with_no_number_is_still_a_train(opened):
    document = opened("열차번호,가,나\n1,6:00,6:10\n,7:00,7:10\n,8:00,8:10")
    assert [each.calls[0].dep for each in document.timetables[0].trains] == [6 * 3600, 7 * 3600, 8 * 3600]


def test_a_ktx_takes_the_high_speed_line_and_coupled_portions_are_checked_once(opened):
    rows = ["열차번호,편성,서울,대전,동대구,밀양,부산", "1,KTX,6:00,7:00,7:45,,8:25", "201,KTX,6:00,7:00,7:45,8:20,"]
    document = opened("\n".join(rows))
    assert "고속" in document.timetables[0].trains[0].calls[-1].line
    assert check(document)["conflicts"] == []
    assert any("coupled" in text for text in check(document)["warnings"])


def test_merging_does_not_put_a_train_on_a_line_that_it_never_had():
    own = build(train("1", "A 6:00, D 6:18, X 7:00"))
    other = build(train("9", "D 6:20, X 6:30"), lines=[line("Fast", D=0, X=40)])
    assert check(merged(own, 0, other))["conflicts"] == []


@pytest.mark.parametrize("grid", [False, True])
def test_an_estimated_arrival_does_not_come_back_from_a_table_as_stated(opened, tmp_path, grid):
    document = opened("열차번호,1701\n조치원,06:00\n오송,06:06\n청주,06:13\n")
    back = opened(converted(document, 0, tmp_path / "a.csv", grid)[0])
    for each in (document, back):
        stop = each.timetables[0].trains[0].calls[1]
        assert (stop.station, stop.dep, stop.arr_estimated) == ("오송", 6 * 3600 + 6 * 60, True)
