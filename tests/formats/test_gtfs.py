"""GTFS: invented feeds with known answers, and our exports before a public validator."""

import csv
import io
from itertools import pairwise
from pathlib import Path
from zipfile import ZipFile

import gtfs_guru
import pytest

from diaeditor import InputError, check, load, save
from diaeditor.formats.gtfs.read import Feed
from diaeditor.model.geography import LatLon, crow_km, place_of
from diaeditor.operations.export import converted
from tests.builders import build, line, train

CASES = Path(__file__).parents[1] / "cases" / "files"
SAMPLES = sorted((Path(__file__).parents[2] / "sample_lines").glob("*.rdia"))
STOPS = {"A": "37,127", "B": "37.05,127", "C": "37.1,127", "D": "37.15,127", "E": "37.05,127.1", "F": "37.1,126.9"}
WEEK = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date"


@pytest.fixture
def feed(tmp_path):
    def written(trips, routes="R,2,", **more):
        """A trip is "id,route,block,shape": "stop time [distance], ...". Stop A1 is a platform of station A."""
        calls = [
            (trip.split(",")[0], number, *[*call.split(), "", ""][:3])
            for trip, own in trips.items()
            for number, call in enumerate(own.split(","))
        ]
        stops = dict.fromkeys(call[2] for call in calls)
        tables = {
            "routes": f"route_id,route_type,agency_id\n{routes}",
            "stops": "stop_id,stop_name,stop_lat,stop_lon\n" + "\n".join(f"{s},{s[0]},{STOPS[s[0]]}" for s in stops),
            "calendar": f"{WEEK}\nS,1,1,1,1,1,1,1,20260101,20261231",
            "trips": "service_id,trip_id,route_id,block_id,shape_id\n" + "\n".join(f"S,{each}" for each in trips),
            "stop_times": "trip_id,stop_sequence,stop_id,arrival_time,departure_time,shape_dist_traveled\n"
            + "\n".join(f"{trip},{number},{stop},{time},{time},{km}" for trip, number, stop, time, km in calls),
        }
        with ZipFile(tmp_path / "feed.zip", "w") as archive:
            for name, text in (tables | more).items():
                archive.writestr(f"{name}.txt", text)
        return tmp_path / "feed.zip"

    return written


def notes(document):
    return {each.code: each.values for each in document.import_notes}


def turns(document):
    timetable = document.timetables[0]
    number = {each.key: each.number for each in timetable.trains}
    return {(number[each.arriving], number[each.departing]): each.min_s for each in timetable.turnarounds}


def exported(document, tmp_path):
    path = tmp_path / "out.zip"
    path.write_bytes(converted(document, document.timetable_index(), path)[0])
    return path


def errors(path):
    return [(each.code, each.context()) for each in gtfs_guru.validate(str(path)).errors()]


def places(path):
    with ZipFile(path) as archive:
        rows = csv.DictReader(io.StringIO(archive.read("stops.txt").decode("utf-8")))
    return {row["stop_name"]: LatLon(float(row["stop_lat"]), float(row["stop_lon"])) for row in rows}


@pytest.mark.parametrize(("name", "minutes"), [("gtfs_blank_times", [490, 500]), ("gtfs_untimed_stops", [365, 370])])
def test_untimed_stops_stay_stops_with_estimated_times(name, minutes):
    document = load(CASES / f"{name}.zip")
    assert [each.station for each in document.lines[0].stations] == list("ABCD")
    inner = document.timetables[0].trains[0].calls[1:3]
    assert [(call.last / 60, call.estimated, call.passes) for call in inner] == [(m, True, False) for m in minutes]


def test_an_untimed_stop_is_written_as_a_stop(tmp_path):
    back = load(exported(load(CASES / "gtfs_blank_times.zip"), tmp_path))
    assert [call.passes for call in back.timetables[0].trains[0].calls] == [False] * 4


def test_an_untimed_stop_is_placed_by_the_feeds_distances(feed):
    path = feed({"1,R": "A 8:00:00 0, B - 12, C 8:18:00 18"})
    assert load(path).timetables[0].trains[0].calls[1].last == 8 * 3600 + 12 * 60


def test_the_date_is_one_of_the_chosen_routes(feed):
    document = load(CASES / "gtfs_old_calendar.zip")
    assert (document.timetables[0].name, notes(document)["routes_left_out"]["names"]) == ("2026-01-01", "B")
    with pytest.raises(InputError, match="give no date"):
        load(feed({"1,R": "A 8:00, B 8:10"}, calendar=WEEK))


def test_distances_are_the_feeds_own():
    assert [each.km for each in load(CASES / "gtfs_shape_dist.zip").lines[0].stations] == [0, 12, 18]


@pytest.mark.parametrize(("per_km", "km"), [(1, 13), (1000, 13), (3280.84, 13), (0.621371, 13), (40, 11.12)])
def test_their_unit_is_found_or_else_they_are_not_used(feed, per_km, km):
    path = feed({"1,R": f"A 8:00 0, B 8:10 {6 * per_km}, C 8:20 {13 * per_km}"})
    assert load(path).lines[0].stations[-1].km == pytest.approx(km, abs=0.01)


def test_seattles_link_has_its_length(korea):
    document = load(korea.parent / "gtfs" / "seattle-area-2017-11-16.zip", lines="100479")
    assert document.lines[0].stations[-1].km == pytest.approx(32.5, abs=0.3)
    assert turns(document) and not [each for each in check(document)["conflicts"] if each["kind"] == "turnaround"]


def test_ktdbs_route_types_are_recognised_and_a_standard_ferry_is_no_train(feed):
    document = load(CASES / "ktdb_route_types.zip")
    assert [each.number for each in document.timetables[0].trains] == ["metro", "mugunghwa", "ktx"]
    assert notes(document)["routes_left_out"]["names"] == "시내버스, 여객선"
    path = feed({"1,R": "A 8:00, B 8:10", "2,F": "C 8:00, D 8:10"}, "R,2\nF,4")
    assert [each.number for each in load(path).timetables[0].trains] == ["1"]


def test_blocks_are_turnarounds_without_false_conflicts_and_are_written_back(feed, tmp_path):
    trips = {"3,R,x": "A 9:00, B 9:10", "1,R,x": "A 8:00, B 8:10", "2,R,x": "B 8:12, A 8:22"}
    trips |= {"4,R,x": "C 10:00, A 10:20"}  # it gets to C empty
    trips |= {"bus,U,x": "A 11:00, A 11:30", "5,R,x": "A 12:00, B 12:10"}
    trips |= {"6,R,y": "A 13:00, B 13:10", "7,R,y": "B 13:05, A 13:15"}  # no one vehicle can work both
    document = load(feed(trips, "R,2\nU,3"))
    assert turns(document) == {("1", "2"): 120, ("2", "3"): None}
    assert (check(document)["conflicts"], notes(document)["turns_unusable"]["count"]) == ([], 2)
    path = exported(document, tmp_path)
    assert (errors(path), turns(load(path))) == ([], turns(document))


SHAPES = "shape_id,shape_pt_sequence,shape_pt_lat,shape_pt_lon\n" + "\n".join(
    f"{shape},{number},{point}"
    for shape, middle in {"near": "37.025,127", "same": "37.03,127.0003", "far": "37.025,127.02"}.items()
    for number, point in enumerate([STOPS["A"], middle, STOPS["B"]])
)


@pytest.mark.parametrize(
    ("routes", "one", "other", "shape", "separate"),
    [
        ("P,1\nQ,1", "A1 B1 C1", "A2 B2 E2", "", True),  # two metros, each with its platforms
        ("P,1\nQ,1", "A1 B1 C1", "A1 B1 E1", "", False),  # a branch
        ("P,1\nQ,1", "A1 B1 C1", "C2 B2 A2", "", False),  # a route for each direction
        ("P,1\nQ,2", "A B C", "A B E", "", True),  # a metro beside a main line
        ("P,2\nQ,2", "A1 B1 C1", "A2 B2 E2", "", False),  # main-line trains take any platform
        ("P,2,x\nQ,2,y", "A1 B1 C1", "A2 B2 E2", "", True),
        ("P,2,x\nQ,2,y", "A B C", "A B E", "", False),  # running through
        ("P,1\nQ,1", "A B C", "A B E", "far", True),
        ("P,1\nQ,1", "A B C", "A B E", "same", False),
    ],
)
def test_routes_that_share_stations_share_track_unless_the_feed_shows_otherwise(
    feed, routes, one, other, shape, separate
):
    def calls(stops):
        return ",".join(f"{stop} 8:{10 * number:02}" for number, stop in enumerate(stops.split()))

    with ZipFile(feed({"1,P,,near": calls(one), f"2,Q,,{shape}": calls(other)}, routes, shapes=SHAPES)) as archive:
        opened = Feed(archive, "")
        draft = opened.draft(opened.busiest_date(["P"]), ["P", "Q"])
    assert draft.railways == ({1: "P", 2: "Q"} if separate else {})


def test_coordinates_and_km_survive_saving_and_export(tmp_path):
    save(load(CASES / "gtfs_shape_dist.zip"), tmp_path / "a.rdia")
    path = exported(load(tmp_path / "a.rdia"), tmp_path)
    assert places(path) == {"A": (37, 127), "B": (37.05, 127), "C": (37.1, 127)}
    assert [each.km for each in load(path).lines[0].stations] == [0, 12, 18]


def test_placeholders_have_true_distances_round_a_ring_and_are_not_read_as_coordinates(tmp_path):
    lines = [line(A=0, B=60, C=120, D=180), line("Loop", A=0, X=70, Y=130, C=150)]
    path = exported(build(train("1", "A 6:00, D 8:00, Off 8:30"), lines=lines), tmp_path)
    at = places(path)
    kms = [crow_km(at[one], at[other]) for way in ("ABCD", "AXYC", ["D", "Off"]) for one, other in pairwise(way)]
    assert kms == pytest.approx([60, 60, 60, 70, 60, 20, 30], rel=0.01)
    assert not errors(path) and not any(map(place_of, load(path).stations))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_every_sample_passes_the_validator(path, tmp_path):
    assert errors(exported(load(path), tmp_path)) == []


@pytest.mark.parametrize(
    "name", ["gtfs/caltrain-2017-07-24.zip", "oud2/senzan_R050318.oud2", "railml/opentrack_zurich_2.2.railml"]
)
def test_real_files_pass_the_validator(korea, name, tmp_path):
    assert errors(exported(load(korea.parent / name), tmp_path)) == []


def test_the_validator_does_find_errors(feed):
    assert "missing_required_file" in dict(errors(feed({"1,R": "A 8:00:00, B 8:10:00"})))


@pytest.mark.parametrize(("platform", "clash"), [("2", False), ("1", True)])
def test_two_metros_at_one_time_clash_only_on_shared_track(feed, tmp_path, platform, clash):
    trips = {"1,P": "C1 7:50, A1 8:00, B1 8:15", "2,Q": f"E{platform} 7:50, A{platform} 8:04, B{platform} 8:10"}
    document = load(feed(trips, "P,1\nQ,1"))
    assert bool(check(document)["conflicts"]) == clash
    assert all(map(place_of, document.stations)) and errors(exported(document, tmp_path)) == []


def test_a_lone_time_that_is_a_day_ahead_is_mended_and_named(feed):
    document = load(feed({"1,R,,": "A 06:00:00, B 30:05:00, C 06:10:00"}))
    assert document.timetables[0].trains[0].calls[1].first == 6 * 3600 + 300
    assert any("30:05:00 of 1 at B is a day ahead" in warning for warning in check(document)["warnings"])
