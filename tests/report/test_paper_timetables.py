from diaeditor.report.paper_timetables import Wanted, paper_timetables, sheet_timetables
from tests.builders import train
from tests.coupled_trains import LEAD, PORTION, dividing, forked, with_estimated_arrivals


def test_coupled_trains_leave_once_under_both_numbers():
    together, apart = paper_timetables(dividing(), 0, Wanted(stations=("B", "C")))
    assert [(row[0], row[1], row[4]) for row in together.rows] == [("06:07", "1+51", "D, E")]
    assert [(row[0], row[1], row[4]) for row in apart.rows] == [("06:16", "1", "D"), ("06:19", "51", "E")]


def test_a_working_timetable_has_one_column_for_both_and_brackets_an_estimated_arrival():
    (down,) = paper_timetables(with_estimated_arrivals(dividing()), 0, Wanted())
    assert list(down.columns.values()) == ["Train", "1+51"]
    assert ["B arr", "(06:06)"] in down.rows and ["B dep", "06:07"] in down.rows


def test_a_portion_of_some_days_is_named_with_them_and_left_out_on_others():
    document = forked(train("1", LEAD), train("51", PORTION, days="0000111"), couplings=["1 51 A C"])
    for day, name, destinations in ((None, "1+51(Fri–Sun)", "D, E"), (0, "1", "D"), (5, "1+51", "D, E")):
        ((row,),) = (each.table.rows for each in sheet_timetables(document, 0, Wanted(stations=("B",), day=day)))
        (grid,) = sheet_timetables(document, 0, Wanted(day=day))
        assert (row[1], row[4], grid.table.columns["1"]) == (name, destinations, name)
