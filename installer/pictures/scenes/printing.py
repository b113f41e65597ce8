"""The picture of docs/guide/print.md."""

from PySide6.QtGui import QImage

from diaeditor._paths import SAMPLES
from diaeditor.importing.opening import open_document
from diaeditor.model.clock import parse_hours
from diaeditor.model.print_settings import PrintSettings
from diaeditor.printing import export
from diaeditor.printing.page import PageSetup
from diaeditor.printing.printouts import pages_of
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_PIXELS_PER_MM = 5


@picture
def printed_sheet(_studio: Studio) -> QImage:
    settings = PrintSettings(
        hours=parse_hours("07:00-09:00"), paper="A4", grid="2min", fit=True, minutes=True, in_force="2027-03-01"
    )
    sheets = pages_of(open_document(SAMPLES / "seoul-suwon.rdia"), 0, PageSetup(settings))
    return export.picture(sheets, 0, _PIXELS_PER_MM)
