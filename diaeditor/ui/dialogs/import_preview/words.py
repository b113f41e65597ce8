"""What the preview calls a table's forms and roles, and the reasons for which a time is left out."""

from diaeditor._i18n import later
from diaeditor.formats.tables.ledger import LeftOut
from diaeditor.formats.tables.roles import Role, TableForm

FORMS = {
    TableForm.CALL_IN_A_ROW: later("A row for each call"),
    TableForm.TRAIN_IN_A_COLUMN: later("A column for each train"),
    TableForm.TRAIN_IN_A_ROW: later("A row for each train"),
    TableForm.TRAIN_IN_A_CELL: later("A train's stops in one cell"),
    TableForm.DEPARTURES: later("Departures by station"),
}
ROLES = {
    Role.NUMBER: later("Train number"),
    Role.STATION: later("Station"),
    Role.ARRIVAL: later("Arrival"),
    Role.DEPARTURE: later("Departure"),
    Role.PASS: later("Passing time"),
    Role.EVENT: later("Arrival or departure"),
    Role.ORDER: later("Order of calls"),
    Role.REASON: later("Reason for the stop"),
    Role.CLASS: later("Class"),
    Role.LINE: later("Line"),
    Role.DIRECTION: later("Direction"),
    Role.DAYS: later("Days"),
    Role.TIMETABLE: later("Timetable"),
    Role.EDITION: later("Edition"),
    Role.ORIGIN: later("Origin"),
    Role.TERMINUS: later("Destination"),
    Role.NEXT_TRAIN: later("The set's next train"),
    Role.HEADER: later("Header"),
    Role.TRAIN: later("A train"),
    Role.CALL: later("A call"),
    Role.IGNORED: later("Not read"),
}
REASONS = {
    LeftOut.NO_STOP: later("Left out: it only marks that the train does not stop."),
    LeftOut.NOT_A_CALL: later("Left out: its row or column does not hold calls."),
    LeftOut.SHEET_NOT_READ: later("Left out: this sheet was not read."),
    LeftOut.REPEATED: later("Left out: another cell says the same."),
    LeftOut.BACKWARDS: later("Left out: it is out of order."),
    LeftOut.UNREADABLE: later("Left out: it cannot be read as a time."),
    LeftOut.UNEXPLAINED: later("Left out: it belongs to no train or station that was found."),
}
