"""Public files against the counts and spot checks that come with them."""

import json

import pytest

from diaeditor import check, load
from diaeditor.importing.merging import merged
from diaeditor.model.clock import parse_time
from diaeditor.model.route import Network
from diaeditor.operations.export import converted


@pytest.fixture
def facts(korea):
    def of(folder):
        expected = json.loads((korea.parent / "EXPECTED.json").read_text(encoding="utf-8"))
        return [(korea.parent / name, own) for name, own in expected.items() if name.startswith(f"{folder}/")]

    return of


def has_call(timetable, spot):
    wanted = [(i, parse_time(spot[key])) for i, key in enumerate(("arrival", "departure")) if spot.get(key)]
    return any(
        call.station == spot["station"] and all((call.first, call.last)[i] % 86400 == time for i, time in wanted)
        for train in timetable.trains
        if train.number == spot["train_number"]
        for call in train.calls
    )


@pytest.mark.parametrize("folder", ["oud", "oud2", "pyetgr", "trc"])
def test_editors_files(facts, folder):
    for path, own in facts(folder):
        document = load(path)
        by_name = {each.name: each for each in document.timetables}
        notes = {each.code: each.values.get("count") for each in document.import_notes}
        short = sum(
            each["trains_with_2_timed_stations"] - len(by_name[each["name"]].trains) for each in own["timetables"]
        )
        short -= notes.get("records_joined", 0)
        assert 0 <= short <= notes.get("cancelled", 0) + notes.get("trains_untimed", 0), path.name
        for spot in own["spot_checks"]:
            assert has_call(by_name.get(spot.get("timetable"), document.timetables[0]), spot), (path.name, spot)


def test_gtfs(facts):
    for path, own in facts("gtfs"):
        wanted = own["route_date"]
        trains = load(path, lines=wanted["route_id"], date=wanted["date"]).timetables[0].trains
        assert len(trains) == wanted["trips"], path.name


def test_railml(facts):
    assert [len(load(path).timetables[0].trains) for path, _ in facts("railml")] == [1, 3, 50]


def test_korean_files_open_whole_with_no_km_table(facts):
    for path, own in facts("korea"):
        timetable = load(path).timetables[0]
        assert len({each.number for each in timetable.trains}) == own["train_numbers"], path.name
        assert all(has_call(timetable, spot) for spot in own.get("spot_checks", ())), path.name


def test_a_ktx_that_calls_at_seodaegu_stays_on_the_high_speed_line(korea):
    document = load(korea / "korail_ktx_2026-04.xlsx")
    network = Network(document)
    passed = {network.stations[each].name for each in network.route(document.timetables[0].train_named("5")).station}
    assert {"서대구", "김천구미"} <= passed and "옥천" not in passed
    assert [each.name for each in document.classes if "산천" in each.name] == ["KTX-산천"]


def test_three_korail_files_land_on_one_diagram(korea):
    document = load(korea / "korail_freight_2025-04-14.csv", lines="경부선")
    assert document.lines[0].stations[-1].km == 441.7
    for name in ("korail_ktx_2026-04.xlsx", "korail_regular_2026-03.xlsx"):
        document = merged(document, 0, load(korea / name))
    assert check(document)["trains"] == 143 + 431 + 370  # 1242 stands on two sheets with different times
    assert [each.name for each in document.lines].count("경부선") == 1


@pytest.mark.parametrize("name", ["a.pyetgr", "a.railml", "a.csv", "a.oud2"])
def test_line_9_reads_back(real, tmp_path, name):
    def stops(document):
        return {
            t.number: [(c.station, c.first % 86400, c.last % 86400) for c in t.calls if not c.passes]
            for t in document.timetables[0].trains
        }

    (tmp_path / name).write_bytes(converted(real("9호선"), 0, tmp_path / name)[0])
    assert stops(load(tmp_path / name)) == stops(real("9호선"))


@pytest.mark.parametrize("name", ["a.csv", "a.railml"])
def test_estimated_arrivals_are_the_same_when_read_back(korea, tmp_path, name):
    def stops(document):
        trains = document.timetables[0].trains
        return [[(c.arr, c.dep) for c in t.calls if not (c.passes or c.estimated)] for t in trains]

    document = load(korea / "korail_ktx_2026-04.xlsx")
    (tmp_path / name).write_bytes(converted(document, 0, tmp_path / name)[0])
    assert stops(load(tmp_path / name)) == stops(document)


def test_new_yorks_express_tracks_are_found(korea):
    """The Broadway-Seventh Avenue line has four tracks from 96th Street to Chambers Street."""
    document = load(korea.parent / "gtfs" / "nyc_subway_gtfs.zip")
    (note,) = (each for each in document.import_notes if each.code == "further_tracks")
    assert {note.values["from"], note.values["to"]} == {"96 St", "Chambers St"}
    assert len(check(document)["conflicts"]) < len(document.timetables[0].trains) / 100
