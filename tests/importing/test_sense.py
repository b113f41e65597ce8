"""What no timetable could be is refused or warned of, and rings, shuttles and reversals are not."""

import pytest

from diaeditor import InputError, check, load
from diaeditor.cli import main
from diaeditor.formats.tables.ledger import CellPlace, Ledger, LeftOut
from diaeditor.formats.tables.roles import SheetRoles, TableForm
from diaeditor.formats.tables.table_trains import TableTrains
from diaeditor.importing.accounting import account
from diaeditor.importing.sense import findings
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train
from diaeditor.report.import_notes import note_text


def run(stations, pause_before=None):
    times = [21600 + 120 * i + 3600 * (pause_before is not None and i >= pause_before) for i in range(len(stations))]
    return Train("1", "Train", tuple(Call(name, time, time) for name, time in zip(stations, times, strict=True)))


def found(*trains, **more):
    return {each.note.code: each.grave for each in findings(TableTrains((Timetable("", trains),), (), **more))}


@pytest.mark.parametrize("stations", ["ABCD", "ABCDA", "ABCDABCDAB", "ABCBA", "ABCBDEDF", "ABCBABCBA", "ABCDEBA"])
def test_rings_shuttles_and_reversals_make_sense(stations):
    assert found(run(stations), run(stations)) == {}


@pytest.mark.parametrize(
    ("train", "code"),
    [
        (run("ABACBDCD"), "trains_zigzag"),
        (run("ABCDABCD", pause_before=4), "trains_run_twice"),
        (run("AABBCC"), "trains_run_twice"),
        (run(["도착시각", "출발시각"]), "stations_like_headers"),
        (run(["A", "B", "Total"]), "stations_like_headers"),
        (run(["6:00", "6:05"]), "stations_like_times"),
    ],
)
def test_many_odd_trains_are_grave_and_a_few_a_warning(train, code):
    assert found(train, train, run("ABCD")) == {code: True}
    assert found(train, train, *[run("ABCD")] * 10) == {code: False}


def test_numbers_are_stations_only_under_a_header_that_says_so():
    train = run(["1001", "1003", "1005"])
    for form, grave in ((TableForm.CALL_IN_A_ROW, False), (TableForm.TRAIN_IN_A_ROW, True)):
        assert found(train, roles=(SheetRoles("", form, {}, {}),)) == {"stations_like_numbers": grave}


def test_a_terminus_is_missed_only_if_the_table_has_it_and_no_train_shows_the_few_stops_to_it():
    trains = (run("ABCDEFGH"), run("AB"), run("AB"))
    assert found(*trains, bound_for={1: "H", 2: "H", 3: "H"}) == {"termini_unreached": True}
    assert found(*trains, bound_for={1: "H", 2: "C", 3: "C"}) == {}
    assert found(*trains, bound_for={1: "Z", 2: "Z", 3: "Z"}) == {}


@pytest.mark.parametrize(("lost", "grave"), [(2, False), (4, True)])
def test_times_left_out_are_counted_with_their_first_cells(lost, grave):
    ledger = Ledger()
    ledger.use(CellPlace("Mon", row, 2) for row in range(1, 11))
    for row in range(lost, 0, -1):
        ledger.leave_out(CellPlace("Mon", row, 28), LeftOut.UNEXPLAINED)
    total, unexplained = account(ledger, ["Mon"], "a.xlsx")
    assert f"10 were used, and {lost} were left out" in note_text(total.note)
    assert (f"{lost} (Mon!AB1, Mon!AB2" in note_text(unexplained.note), unexplained.grave) == (True, grave)


def test_a_misread_table_is_refused_with_the_way_on(tmp_path, capsys):
    rows = [f"{n},{station},{n}:{10 + 5 * i}" for n in (6, 7) for i, station in enumerate("ABACBDCD")]
    (path := tmp_path / "a.csv").write_text("\n".join(["train,station,dep", *rows]), encoding="utf-8")
    with pytest.raises(InputError, match=r"(?s)a\.csv.*2 of 2 trains zigzag.*6 runs A → B → A.*--column.*--anyway"):
        load(path)
    assert any("zigzag" in each for each in check(load(path, anyway=True))["warnings"])
    convert = ["convert", str(path), str(tmp_path / "a.rdia")]
    assert (main(convert), main([*convert, "--anyway"])) == (2, 0)
    for role in capsys.readouterr().err.split("roles: ")[1].split(")")[0].split(", "):
        main([*convert, "--column", f"{role}=dep"])
        assert f"{role} is not one of" not in capsys.readouterr().err
