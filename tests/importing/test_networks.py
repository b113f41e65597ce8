"""Separate railways, files that belong together, and what a table says of a train's ends. All data is invented."""

import gzip
from dataclasses import replace
from pathlib import Path

import pytest

from diaeditor import capacity, check, load, save
from diaeditor.cli import main
from diaeditor.formats.draft import Draft
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.assembly import assemble
from diaeditor.importing.merging import merged
from diaeditor.importing.opening import Choices, open_document
from diaeditor.importing.table_import import TableImport
from diaeditor.importing.together import open_together
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable, Turnaround
from diaeditor.model.train import Call, Train

FILES = Path(__file__).parents[1] / "cases" / "files"
SIX = 6 * 3600


@pytest.fixture
def table(tmp_path):
    """Writes trains such as ("1", "ABC", 0): a number, its stations, its minutes after 6:00, and perhaps a line."""

    def write(name, *trains):
        rows = ["train,station,dep" + ",line" * (len(trains[0]) > 3)]
        for number, stations, start, *line in trains:
            for minute, station in zip(range(start, 999, 3), stations, strict=False):
                rows.append(",".join([number, station, f"{6 + minute // 60}:{minute % 60:02}", *line]))
        (path := tmp_path / f"{name}.csv").write_text("\n".join(rows), encoding="utf-8")
        return path

    return write


def together(*paths, **choices):
    return open_together(paths, Choices(**choices)).document


def lines(document):
    return {line.name: "".join(document.station(e.station).name for e in line.stations) for line in document.lines}


def directions(document):
    network = Network(document)
    routes = {train.number: network.route(train) for train in document.timetables[0].trains}
    return {number: {Way.direction(way) for way in route.way[:-1].tolist()} for number, route in routes.items()}


def codes(document):
    return {note.code for note in document.import_notes}


def run(key, stations, start, number=""):
    calls = [Call(station, None, SIX + 60 * start + 120 * n) for n, station in enumerate(stations)]
    return Train(number, "Train", (*calls[:-1], Call(stations[-1], calls[-1].dep, None)), key=key)


def built(*trains, **stated):
    return TableImport.with_found_lines("table", TableTrains((Timetable("", trains),), (), **stated)).build()


def test_two_lines_with_two_interchanges_in_a_row_share_no_track_or_platform(tmp_path):
    document = load(FILES / "seoul_two_lines.csv")
    assert lines(document) == {"2": "가람나루다솔라온", "5": "마루나루다솔바다"}
    assert len({each.station for line in document.lines for each in line.stations}) == 8
    assert check(document)["conflicts"] == []
    assert any("나루, 다솔" in warning for warning in check(document)["warnings"])
    save(document, tmp_path / "saved.rdia")
    assert load(tmp_path / "saved.rdia").stations == document.stations


def test_a_line_that_the_table_names_can_be_chosen():
    document = open_document(FILES / "seoul_two_lines.csv", lines=["5"])
    assert [each.key for each in document.stations] == ["마루", "나루", "다솔", "바다"]
    assert [train.number for train in document.timetables[0].trains] == ["5901", "5903"]


def test_a_known_line_is_chosen_by_the_tables_word_for_it(table):
    two, five = (
        ("1", ["을지로3가", "을지로4가", "동대문역사문화공원"], 0, "2"),
        ("1", ["을지로4가", "동대문역사문화공원", "청구"], 3, "5"),
    )
    path = table("seoul", two, five)
    assert check(load(path))["conflicts"] == []
    assert list(lines(open_document(path, lines=["2"]))) == ["2호선"]
    assert main(["check", str(path), "--line", "2"]) == 0


def test_a_table_may_be_gzipped_but_not_cut_short(tmp_path):
    packed, path = gzip.compress((FILES / "seoul_same_number_two_lines.csv").read_bytes()), tmp_path / "metro.csv.gz"
    path.write_bytes(packed)
    document = load(path)
    assert lines(document) == {"2": "가람나루다솔라온", "5": "마루바다사랑아람"}
    assert sorted(train.number for train in document.timetables[0].trains) == ["5901", "5901", "5903", "5903"]
    path.write_bytes(packed[:-20])
    with pytest.raises(InputError, match="is not an archive"):
        load(path)


def test_named_lines_that_take_turns_over_a_long_stretch_share_it(table):
    red, blue = ("1", "ABCDEF", 0, "Red"), ("3", "XBCDEY", 10, "Blue")
    assert len(load(table("shared", red, blue)).stations) == 8
    side_by_side = [(f"{n}{line}", way, 10 * n, line) for n in range(3) for _, way, _, line in (red, blue)]
    assert lines(load(table("parallel", *side_by_side))) == {"Blue": "XBCDEY", "Red": "ABCDEF"}


def test_a_branch_does_not_lengthen_a_ring_and_comes_with_its_line(table):
    path = table("metro", ("1", "ABCDEA", 0, "2"), ("3", "AXY", 30, "2"), ("5", "PCQ", 0, "10"))
    assert list(lines(load(path)).items()) == [("2", "ABCDEA"), ("2 A–Y", "AXY"), ("10", "PCQ")]
    assert list(lines(open_document(path, lines=["2"]))) == ["2", "2 A–Y"]


def test_a_metro_is_not_laid_on_the_main_line_for_its_interchanges(table):
    one, other = ["용산", "노량진", "가람", "나루"], ["다솔", "라온", "노량진", "마루"]
    assert list(lines(load(table("metro", ("1", one, 0, "2"), ("3", other, 0, "5"))))) == ["2", "5"]


def test_a_drafts_railways_keep_their_own_stations_and_distances():
    trains = (run(1, "ABCD", 0, "1"), run(2, "XBCY", 0, "2"))
    draft = Draft(Document(timetables=(Timetable("", trains),)), lambda one, other: 5, railways={1: "2", 2: "5"})
    document = assemble(draft)
    assert sorted(lines(document).values()) == ["ABCD", "XBCY"]
    assert [line.stations[-1].km for line in document.lines] == [15, 15]
    assert check(document)["conflicts"] == []


@pytest.mark.parametrize("order", [("down", "up"), ("up", "down")])
def test_a_file_for_each_direction_makes_one_line(order, tmp_path):
    first, second = (FILES / f"merge_{each}.csv" for each in order)
    main(["convert", str(first), str(tmp_path / "out.rdia"), "--merge", str(second)])
    for document in (together(first, second), load(tmp_path / "out.rdia")):
        assert lines(document) == {"가람–바다": "가람나루다솔라온마루바다"}
        down, up = {Direction.DOWN}, {Direction.UP}
        assert directions(document) == {"9001": down, "9003": down, "9002": up, "9004": up}


def test_stopping_trains_fill_in_the_line_of_the_expresses(table):
    document = together(table("fast", ("1", "ACE", 0)), table("slow", ("4", "FEDCBA", 30)))
    assert lines(document) == {"A–F": "ABCDEF"}


def test_a_file_is_laid_on_a_stated_line_and_adds_only_what_it_lacks(table, tmp_path):
    (km := tmp_path / "km.csv").write_text("line,station,km\nMain,A,0\nMain,B,4\nMain,C,9", encoding="utf-8")
    own = open_document(table("one", ("1", "ABC", 0)), stations=km)
    document = merged(own, 0, load(table("other", ("2", "XCBA", 20))))
    assert lines(document) == {"Main": "ABC", "X–C": "XC"}
    assert [each.km for each in document.lines[0].stations] == [0, 4, 9]


def test_a_file_for_each_line_keeps_crossing_lines_apart(table):
    paths = table("two", ("1", "ABCD", 0)), table("five", ("1", "XBCY", 0)), table("five_up", ("2", "YCBX", 0))
    document = together(*paths)
    assert lines(document) == {"A–D": "ABCD", "X–Y": "XBCY"}
    assert (len(document.stations), len(document.timetables[0].trains), check(document)["conflicts"]) == (8, 3, [])
    assert len(together(*paths, lines=("X–Y",)).timetables[0].trains) == 2


def test_a_branch_in_a_file_of_its_own_shares_the_trunk(table):
    document = together(table("trunk", ("1", "ABCD", 0)), table("branch", ("3", "ABX", 0)))
    assert len(document.stations) == 5
    assert check(document)["conflicts"]


@pytest.mark.parametrize("names", [("평일하행", "휴일하행", "평일상행", "휴일상행"), ("a", "b", "c", "d")])
def test_files_for_other_days_become_timetables(table, names):
    services = [("1", "3", "ABC", 0), ("1", "3", "ABC", 5), ("2", "4", "CBA", 1), ("2", "4", "CBA", 6)]
    paths = [
        table(name, (one, way, start), (other, way, start + 20))
        for name, (one, other, way, start) in zip(names, services, strict=True)
    ]
    document = together(*paths)
    starts = [[(train.calls[0].dep - SIX) // 60 for train in each.trains] for each in document.timetables]
    assert (starts, lines(document)) == ([[0, 20, 1, 21], [5, 25, 6, 26]], {"A–C": "ABC"})


def test_unnumbered_trains_that_leave_together_for_opposite_ends_are_both_kept():
    down, up = built(run(1, "BC", 0), run(2, "ABC", 9)), built(run(1, "BA", 0), run(2, "CBA", 9))
    assert len(merged(merged(down, 0, up), 0, up).timetables[0].trains) == 4


def test_unnumbered_trains_say_which_way_is_down():
    assert lines(built(run(1, "CBA", 0), direction_by_key={1: "up"})) == {"A–C": "ABC"}


@pytest.mark.parametrize("other", ["ABCD", "DCBA"])
def test_a_train_runs_on_to_its_terminus_in_the_time_of_the_others(other):
    document = built(run(1, other, 0), run(2, "AB", 10), bound_for={2: "C (centre)"})
    _, middle, end = document.timetables[0].trains[1].calls
    assert (middle.dep, middle.estimated) == (SIX + 12 * 60, False)
    assert (end.station, end.arr, end.dep, end.estimated) == ("C", SIX + 14 * 60, None, True)
    assert "ends_estimated" in codes(document)


def test_a_train_starts_from_its_origin():
    first = built(run(1, "ABCD", 0), run(2, "CD", 10), starts_from={2: "A"}).timetables[0].trains[1].calls[0]
    assert (first.station, first.dep, first.estimated) == ("A", SIX + 6 * 60, True)


def test_a_train_is_not_turned_back_to_reach_its_terminus():
    document = built(run(1, "DCBA", 0), run(2, "BC", 10), bound_for={2: "A"})
    assert (len(document.timetables[0].trains[1].calls), "ends_short" in codes(document)) == (2, True)


def test_next_trains_become_turnarounds_where_they_fit_and_survive_a_merge():
    trains = run(1, "ABC", 0, "1"), run(2, "CBA", 10, "2"), run(3, "CBA", 30, "4")
    document = built(*trains, runs_next={1: "2", 2: "4"})
    assert (document.timetables[0].turnarounds, "workings_unlinked" in codes(document)) == ((Turnaround(1, 2),), True)
    whole = merged(built(replace(run(1, "ABC", 60), number="9")), 0, document).timetables[0]
    assert [(whole.by_key[t.arriving].number, whole.by_key[t.departing].number) for t in whole.turnarounds] == [
        ("1", "2")
    ]


def test_one_mistyped_time_proves_no_second_pair_of_tracks():
    crawling = Train("99", "Train", (Call("A", None, SIX - 60), Call("B", SIX + 36000, None)), key=99)
    document = built(crawling, *(run(n + 1, "AB", 10 * n) for n in range(30)))
    assert list(lines(document)) == ["A–B"]


def test_capacity_of_a_ring_with_a_train_between_anothers_laps():
    (stretch,) = capacity(load(FILES / "ring_two_laps.rdia"))["sections"]
    assert stretch["trains"] == 3


def test_incheons_two_files_make_one_line_with_every_call(korea):
    paths = [korea / f"incheon1_weekday_{each}.csv" for each in ("up", "down")]
    document = together(*paths)
    ((line,), (timetable,)) = document.lines, document.timetables
    assert (line.stations[0].station, len(line.stations), timetable.name) == ("검단호수공원", 33, "incheon1_weekday")
    rows = [row.split(",") for path in paths for row in path.read_text(encoding="cp949").splitlines()[1:]]
    stated = {row[2]: (sum(":" in cell for cell in row), row[1]) for row in rows}
    read = {t.number: (sum(not call.estimated for call in t.calls), t.calls[-1].station) for t in timetable.trains}
    assert read == stated
