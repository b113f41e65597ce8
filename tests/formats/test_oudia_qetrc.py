"""OuDia and qETRC: stops, parts of trains and vehicle workings, and what their readers demand of our files."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from diaeditor import InputError, check, load, save
from diaeditor.formats.oudia.blocks import parse
from diaeditor.model.timetable import Turnaround
from diaeditor.operations.export import converted
from tests.builders import LOOP, build, line, sample, times, train

CASES = Path(__file__).parents[1] / "cases" / "files"


@pytest.fixture
def opened(tmp_path):
    def opening(data):
        (tmp_path / "file").write_bytes(data.encode("utf-8") if isinstance(data, str) else data)
        return load(tmp_path / "file")

    return opening


def written(document, ending):
    return converted(document, 0, Path(f"a.{ending}"))


def oud2(*records, workings=2, rows=("A", "B", "C")):
    """A record is its number, its cells, and further lines. Even numbers run up. Each station has three tracks."""
    tracks = "".join(f"EkiTrack2.\nTrackName={name}\n.\n" for name in "123")
    stations = "".join(f"Eki.\nEkimei={row}\nEkiTrack2Cont.\n{tracks}.\n.\n" for row in rows)
    down, up = (
        "".join(
            "\n".join(["Ressya.", f"Ressyabangou={abs(n)}", f"EkiJikoku={cells}", *more, ".\n"])
            for n, cells, *more in records
            if (n > 0 and n % 2 == 1) == is_down
        )
        for is_down in (True, False)
    )
    dia = f"Dia.\nDiaName=D\nKudari.\n{down}.\nNobori.\n{up}.\n.\n"
    return f"FileType=OuDiaSecond.1.14\nRosen.\n{stations}{dia}KitenJikoku=400\nEnableOperation={workings}\n.\n"


def runs(document):
    return [(each.number, times(each)) for each in document.timetables[0].trains]


def links(document):
    timetable = document.timetables[0]
    return {(timetable.by_key[t.arriving].number, timetable.by_key[t.departing].number) for t in timetable.turnarounds}


def problems(document):
    result = check(document)
    return [each["kind"] for each in result["conflicts"] + result["uncertain"]]


def notes(document):
    return {each.code: each.values.get("count") for each in document.import_notes}


def cells(data):
    dia = parse(data).all("Rosen", "Dia")[0]
    return [record["EkiJikoku"] for side in ("Kudari", "Nobori") for record in dia.all(side, "Ressya")]


# Stops, and trains in parts


def test_a_pass_with_two_times_is_a_stop_and_is_written_back_so(opened):
    document = load(CASES / "oudia_operational_stop.oud")
    assert (runs(document)[0], problems(document)) == (("1", "A 8:00, B 8:10-8:30, C 8:40"), [])
    waiting, passing = (text.split(",")[1].split("$") for text in cells(written(document, "oud2").data))
    assert (waiting[0], passing[0]) == ("2;810/830", "2;820") and waiting[1] != passing[1]
    for ending in ("oud2", "pyetgr"):
        assert opened(written(document, ending).data).timetables[0].trains[0].calls[1].is_operational


def test_an_operational_stop_may_be_spread_over_a_junctions_two_rows(opened):
    document = opened(oud2((1, "1;800,2;810/,,2;815,1;830/"), rows="AJBJC"))
    assert runs(document) == [("1", "A 8:00, J 8:10-8:15, C 8:30")]


def test_one_train_in_two_records():
    document = load(CASES / "one_train_in_two_records.oud2")
    assert (runs(document), problems(document)) == ([("901", "A 6:00, B 6:10-6:10:40, C 6:20")], [])


@pytest.mark.parametrize(
    ("second", "trains"),
    [
        ((1, ",1;001$0,1;010/$0"), 1),  # across midnight
        ((1, ",1;001$1,1;010/$0"), 2),  # another track
        ((1, ",1;301$0,1;310/$0"), 2),  # hours later
        ((1, ",1;001$0,1;010/$0", "Operation1B=3/000$/"), 2),  # out of the depot
        ((3, ",1;001$0,1;010/$0"), 2),  # another number
        ((-1, ",1;001$0,1;010/$0"), 2),  # back again under its set's number
    ],
)
def test_which_records_are_one_train(opened, second, trains):
    assert len(runs(opened(oud2((1, "1;2350$0,1;2359/$0"), second)))) == trains


def test_a_branch_ends_where_its_row_says_so_even_if_a_train_has_cells_on_both_sides(opened):
    rows = ("A", "J", "K\nBrunchCoreEkiIndex=5", "J\nBrunchCoreEkiIndex=1", "B", "K")
    document = opened(oud2((1, "1;600,1;605,2,2,1;620,1;630/"), rows=rows))
    assert [[each.station for each in own.stations] for own in document.lines] == [list("AJK"), list("JBK")]


# Vehicle workings

DOWN, UP = (1, "1;600$0,1;605$0,1;610/$0"), (2, "1;612$0,1;617$1,1;622/$1")


def test_a_set_forms_the_next_train_on_its_track_and_a_quick_turn_is_no_conflict(opened):
    document = opened(oud2(DOWN, UP, (4, "1;611$1,1;614$1,1;619/$1")))
    assert (links(document), problems(document)) == ({("1", "2")}, [])
    assert document.timetables[0].turnarounds[0].min_s == 120


@pytest.mark.parametrize(("more", "workings"), [(["Operation2A=3/611$"], 2), (["Operation2A=5/$0"], 0)])
def test_no_link_from_the_depot_or_with_workings_off(opened, more, workings):
    assert links(opened(oud2((*DOWN, *more), UP, workings=workings))) == set()


@pytest.mark.parametrize(
    ("after", "before", "found"),
    [
        ("5/$0", "5/$", ["track"]),
        ("0/2$611/$0,5/$0", "5/$,0/2$638/$0", []),
        ("3/611$X", "3/638$X/7", []),
    ],
)
def test_a_set_holds_its_track_unless_it_is_shunted(opened, tmp_path, after, before, found):
    through = (3, "1;610$0,1;620$0,1;630/$0")
    turning = (1, "1;600$0,1;610/$0", f"Operation1A={after}"), (2, ",1;640$0,1;650/$1", f"Operation1B={before}")
    save(document := opened(oud2(through, *turning)), tmp_path / "saved.rdia")
    for each in (document, load(tmp_path / "saved.rdia"), opened(written(document, "oud2").data)):
        assert (links(each), problems(each)) == ({("1", "2")}, found)


def test_portions_are_uncoupled_and_coupled_on_the_way(opened):
    divides = (1, "1;600$0,1;605/608$0,1;615/$0", "Operation1B=2/0$1/606", "Operation1B.0A=5/$0", "Operation2A=3/616$")
    gains = (4, "1;700$1,1;705/708$1,1;715/$1", "Operation1B=1/0$706", "Operation1B.0B=5/$")
    document = opened(oud2(divides, (2, ",1;612$0,1;620/$1"), (3, "1;650$0,1;655/$1"), gains))
    assert links(document) == links(opened(written(document, "oud2").data)) == {("1", "2"), ("3", "4")}


def test_two_sets_that_are_coupled_at_a_terminus_both_go_on(opened):
    second = (3, "1;605$0,1;610$0,1;615/$0", "Operation2A=1/0$616,5/$0", "Operation2A.0B=5/$")
    document = opened(oud2(DOWN, second, (2, "1;630$0,1;635$1,1;640/$1")))
    assert (links(document), problems(document)) == ({("1", "2"), ("3", "2")}, [])


def test_older_files_number_their_duties(opened):
    text = oud2((1, "1;600,1;610/", "OperationNumber=7"), (2, ",1;630,1;640/", "OperationNumber=7"))
    assert links(opened(text.replace("1.14", "1.03"))) == {("1", "2")}
    assert notes(opened(oud2(DOWN, UP).replace("1.14", "1.07")))["workings_dropped"] == 2


def test_a_bad_time_in_an_operation_names_its_train(opened):
    with pytest.raises(InputError, match=r'train at line \d+: "99x" is not a time'):
        opened(oud2((*DOWN, "Operation2A=0/1$99x/$0,5/$0")))


def shuttle():
    """Two sets cross at D, so that "the next train on the track" would be the wrong one; the first runs again."""
    trains = ["A 6:00, D 6:18", "D 6:50, A 7:08", "A 6:10, D 6:28", "D 6:40, A 6:58", "A 20:00, D 20:18"]
    document = build(*(train(str(n), text) for n, text in enumerate(trains, 1)))
    turns = (Turnaround(1, 2), Turnaround(3, 4), Turnaround(2, 5, long=True))
    return document.with_timetable(0, replace(document.timetables[0], turnarounds=turns))


@pytest.mark.parametrize("ending", ["oud2", "pyetgr"])
def test_turnarounds_read_back(opened, ending):
    back = opened(written(shuttle(), ending).data)
    assert links(back) == {("1", "2"), ("3", "4"), ("2", "5")}
    assert [each.long for each in back.timetables[0].turnarounds].count(True) == 1


def test_circuits_skip_virtual_trains_and_keep_a_missed_turn(opened):
    root = json.loads(written(shuttle(), "pyetgr").data)
    root["circuits"] = [
        {"order": [{"checi": "1"}, {"checi": "9", "virtual": True}, {"checi": "2"}]},
        {"order": [{"checi": "3"}, {"checi": "4"}, {"checi": "2"}]},
        {"order": [{"checi": "4"}, {"checi": "1"}]},
    ]
    document = opened(json.dumps(root))
    assert (links(document), notes(document)["workings_apart"]) == ({("3", "4"), ("4", "1")}, 1)
    assert "turnaround" in problems(document)


# qETRC's period


def test_a_period_of_two_days(opened):
    text = (CASES / "qetrc_period_48h.pyetgr").read_text(encoding="utf-8")
    document = opened(text)
    assert ([each.days for each in document.timetables[0].trains], problems(document)) == ([0b10101, 0b101010], [])
    over_the_end = text.replace("32:00", "47:58").replace("32:10", "00:08")
    assert runs(opened(over_the_end))[1] == ("3", "A 23:58, B 24:08")
    overtaken = over_the_end.replace("08:00:00", "00:00:00").replace("08:10:00", "00:05:00")
    assert problems(opened(overtaken)) == ["overtake"]
    assert "period_ignored" in notes(opened(text.replace(": 48", ": 36")))


# What the other programs demand


def test_every_cell_names_a_track_and_up_trains_keep_to_theirs():
    document = build(train("1", "A 6:00, D 6:18"), train("2", "D 7:00, A 7:18"), tracks={"B": LOOP})
    down, up = ([cell.split("$")[1] for cell in text.split(",")] for text in cells(written(document, "oud2").data))
    assert len(down) == len(up) == 4 and all(one != other for one, other in zip(down, up[::-1], strict=True))


def rows_of(data):
    return [
        (row["Ekimei"], row["Ekijikokukeisiki"][14:], row.index("BrunchCoreEkiIndex"), row.index("LoopOriginEkiIndex"))
        for row in parse(data).all("Rosen", "Eki")
    ]


def test_branches_loops_and_a_second_pair_of_tracks():
    lines = [line("In", X=0, B=5), line(A=0, B=6, C=12, D=18), line("Round", C=0, Y=4, D=9), line("Fast", C=0, B=6)]
    data, losses = written(build(train("1", "A 6:00, B 6:06"), lines=lines), "oud2")
    assert rows_of(data) == [
        ("X", "NoboriChaku", None, None),
        ("B", "KudariChaku", 3, None),
        ("A", "NoboriChaku", None, None),
        ("B", "Hatsuchaku", None, None),
        ("C", "Hatsuchaku", None, None),
        ("D", "KudariChaku", None, None),
        ("C", "NoboriChaku", 4, None),
        ("Y", "Hatsuchaku", None, None),
        ("D", "KudariChaku", None, 5),
    ]
    assert any("as one with it: 1" in text for text in losses)


def test_pyetrc_gets_forbids_keys_and_the_user_a_warning_about_further_lines():
    data, losses = written(build(train("1", "A 6:00, B 6:06"), lines=[line(A=0, B=6), line("Up", B=0, C=5)]), "pyetgr")
    assert json.loads(data)["line"]["forbid"].keys() == {"different", "nodes", "upShow", "downShow"}
    assert any("pyETRC reads only the first line" in text for text in losses)


def oudia_keys(block, path=""):
    """Each key and block by its path."""
    inner = (key for each in block.blocks for key in oudia_keys(each, f"{path}{each.name}."))
    return {path, *(path + key for key in block.values), *inner}


def json_keys(value, path=""):
    if isinstance(value, list):
        return {key for each in value for key in json_keys(each, path)}
    items = value.items() if isinstance(value, dict) else ()
    return {path, *(found for key, each in items for found in json_keys(each, f"{path}.{key}"))}


def test_our_oud2_has_every_key_that_all_real_files_have(korea):
    real = [oudia_keys(parse(path.read_bytes())) for path in (korea.parent / "oud2").glob("*.oud2")]
    assert len(real) >= 8 and set.intersection(*real) <= oudia_keys(parse(written(sample(), "oud2").data))


def test_our_pyetgr_has_every_key_that_all_real_files_have(korea):
    paths = list((korea.parent / "pyetgr").iterdir())
    real = [json_keys(json.loads(path.read_text(encoding="utf-8"))) for path in paths]
    ours = json_keys(json.loads(written(load(korea.parent / "pyetgr" / "qetrc_sample.pyetgr"), "pyetgr").data))
    assert len(real) >= 7 and set.intersection(*real) <= ours


def test_oudiaseconds_sample_keeps_its_rows(korea):
    path = korea.parent / "oud2" / "oudiasecond_sample.oud2"
    document = load(path)
    few_trains = replace(document.timetables[0], trains=document.timetables[0].trains[:20], turnarounds=())
    ours, theirs = (
        rows_of(written(replace(document, timetables=(few_trains,)), "oud2").data),
        rows_of(path.read_bytes()),
    )
    assert [(name, *link) for name, _, *link in ours] == [(name, *link) for name, _, *link in theirs]
    assert [form for _, form, core, _ in ours if core is not None] == ["KudariChaku", "NoboriChaku"]
