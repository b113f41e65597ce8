"""railML's days, dates and rosterings, on invented files."""

from pathlib import Path

import pytest

from diaeditor import InputError, check, load
from diaeditor.model.clock import format_days
from diaeditor.model.geography import place_of
from diaeditor.operations.export import converted
from tests.builders import times

CASES = Path(__file__).parents[1] / "cases" / "files"
EIGHT = "A 8:00, B 8:10"


@pytest.fixture
def opened(tmp_path):
    def opening(name, changes=(), date=""):
        text = (CASES / f"railml_{name}.railml").read_text(encoding="utf-8")
        for old, new in dict(changes).items():
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "a.railml").write_text(text, encoding="utf-8")
        return load(tmp_path / "a.railml", date=date)

    return opening


def trains(document):
    return [(each.number, format_days(each.days), times(each)) for each in document.timetables[0].trains]


def notes(document):
    return {each.code: each.values for each in document.import_notes}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("day_minus_one", [("p1", "1000000", "A 0:02, B 0:12")]),
        ("train_cancelled", [("2", "1111111", EIGHT)]),
        ("no_weekday", [("1", "0000010", EIGHT), ("2", "1111111", EIGHT)]),
        ("seasons", [("1", "1111111", EIGHT)]),
        ("bitmask", [("1", "1111100", EIGHT), ("2", "0000011", EIGHT)]),
        ("split_at_midnight", [("1", "1111100", "A 23:40, B 23:55-24:05, C 24:20")]),
        ("day_offset", [("1", "1000000", "A 24:05, B 24:20")]),
    ],
)
def test_days(opened, name, expected):
    assert trains(opened(name)) == expected


def test_a_date_chooses_the_season(opened):
    document = opened("seasons", date="2026-03-12")
    assert trains(document) == [("2", "1111111", EIGHT)]
    assert notes(document)["week_read"] == {"first": "2026-03-09", "last": "2026-03-15", "left_out": 1}
    with pytest.raises(InputError, match="try 2026-03-02"):
        opened("seasons", date="2027-01-01")


def test_seasons_need_no_mask_and_may_never_end(opened):
    changes = {' bitMask="11111110000000"': "", ' bitMask="00000001111111"': "", "2026-03-15": "9999-12-31"}
    assert [trains(opened("seasons", changes, date))[0][0] for date in ("", "2040-01-01")] == ["1", "2"]


def test_a_mask_counts_from_the_weekday_on_which_its_period_starts(opened):
    document = opened("bitmask", {"2026-03-02": "2026-03-01", "2026-03-15": "2026-03-14"}, date="2026-03-01")
    assert [days for _, days, _ in trains(document)] == ["1111001", "0000110"]


def test_what_does_not_run_is_counted(opened):
    assert notes(opened("train_cancelled"))["cancelled"]["count"] == 1
    document = opened("no_weekday", {'<specialService type="include" singleDate="2026-03-07"/>': ""})
    assert (len(trains(document)), notes(document)["never_runs"]["count"]) == (1, 1)


def test_a_part_after_midnight_may_keep_the_period_of_the_day_before(opened):
    assert trains(opened("split_at_midnight", {'ref="sat"': 'ref="fri"'})) == trains(opened("split_at_midnight"))


def test_a_train_that_leaves_on_day_minus_one_runs_the_day_before(opened):
    document = opened("day_minus_one", {'departure="00:02:00"': 'departure="23:59:00" departureDay="-1"'})
    assert trains(document) == [("p1", "0000001", "A 23:58-23:59, B 24:12")]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"11111001111100": "11x"}, "operatingPeriod wd: bitMask"),
        ({"2026-03-15": "soon"}, 'timetablePeriod y: "soon" is not a date'),
        ({'arrival="08:10:00"': 'arrival="08:10:00" arrivalDay="900"'}, "trainPart p1"),
    ],
)
def test_bad_days_name_the_place(opened, changes, reason):
    with pytest.raises(InputError, match=reason):
        opened("bitmask", changes)


def test_an_untimed_stop_is_placed_by_the_distances(opened):
    changes = {
        'departure="00:05:00"/>': 'departure="00:05:00"/><sectionTT distance="1000"/>',
        '<ocpTT sequence="2"': '<ocpTT sequence="2" ocpRef="C" ocpType="stop"><sectionTT distance="4000"/></ocpTT>'
        '<ocpTT sequence="3"',
    }
    call = opened("day_offset", changes).timetables[0].trains[0].calls[1]
    assert (call.station, call.last, call.estimated, call.passes) == ("C", 24 * 3600 + 8 * 60, True, False)


ROSTER = """<rosterings><rostering id="r"><blockParts><blockPart id="b1" trainPartRef="p1"/>
<blockPart id="b2" trainPartRef="p2"/><blockPart id="wash" mission="cleaning"/></blockParts><blocks>
<block id="day"><blockPartSequence sequence="2"><blockPartRef ref="b2"/></blockPartSequence>
<blockPartSequence sequence="1"><blockPartRef ref="b1"/></blockPartSequence></block>
<block id="night"><blockPartSequence sequence="1"><blockPartRef ref="wash"/></blockPartSequence></block></blocks>
<circulations><circulation blockRef="day" nextBlockRef="night"/><circulation blockRef="night" nextBlockRef="day"/>
</circulations></rostering></rosterings>"""


def test_rosterings_and_coordinates_are_read_and_written(tmp_path):
    def part(key, start, leaves, end, arrives):
        return f"""<trainPart id="{key}" trainNumber="{key}"><ocpsTT>
        <ocpTT ocpRef="{start}"><times scope="scheduled" departure="{leaves}"/></ocpTT>
        <ocpTT ocpRef="{end}"><times scope="scheduled" arrival="{arrives}"/></ocpTT></ocpsTT></trainPart>"""

    path = tmp_path / "a.railml"
    ocps = '<ocp id="A"><geoCoord coord="37.5 127.1"/></ocp><ocp id="B"/>'
    parts = part("p1", "A", "08:00", "B", "08:10") + part("p2", "B", "08:13", "A", "08:23")
    path.write_text(f"<railml>{ocps}{parts}{ROSTER}</railml>", encoding="utf-8")
    for _ in ("as read", "as written"):
        document = load(path)
        timetable = document.timetables[0]
        number = {each.key: each.number for each in timetable.trains}
        turns = [
            (number[each.arriving], number[each.departing], each.min_s, each.long) for each in timetable.turnarounds
        ]
        assert turns == [("p1", "p2", 180, False), ("p2", "p1", None, True)]
        assert (check(document)["conflicts"], place_of(document.station("A"))) == ([], (37.5, 127.1))
        path.write_bytes(converted(document, 0, path)[0])
