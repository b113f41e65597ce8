"""The Stops and times table shows the times that trains are held to."""

from diaeditor.ui.edit_tables.classes import TimesTable
from tests.builders import sample

RUN, STOP = 1, 3  # columns


def test_a_class_with_rolling_stock_shows_and_keeps_the_stocks_times(app):
    """용산–노량진 is 2.6 km at a limit of 90 km/h, which takes 104 s. At the class's 140 km/h it would take 67."""
    app.open(sample("seoul-siheung-blocks"))
    table = TimesTable(app.session)
    cell = table.cell(1, RUN)
    assert (cell.text in ("1:44", "1:45"), cell.faint) == (True, True)
    [stated] = table.edit(app.session.document, 1, STOP, "40").classes[0].running_times
    assert (104 <= stated.run_s <= 105, stated.stop_s) == (True, 40)
