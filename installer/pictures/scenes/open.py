"""The pictures of the guide to opening an operator's file."""

from PySide6.QtGui import QImage

from diaeditor._paths import SAMPLE_FREIGHT_TABLE, SAMPLE_WORKBOOK
from diaeditor.formats.tables.roles import Role
from diaeditor.importing.marks import SheetAxis
from diaeditor.importing.merging import merged
from diaeditor.importing.opening import Choices, open_document
from diaeditor.importing.preview import preview
from diaeditor.ui.dialogs.importing import ImportDialog
from installer.pictures.scenes import picture
from installer.pictures.studio import Studio

_CLEANING_ROW = 12  # from 0
_DIALOG_SIZE = (1000, 560)


def _corrected_preview(studio: Studio) -> ImportDialog:
    dialog = ImportDialog(studio.window, preview([SAMPLE_WORKBOOK], Choices()), can_merge=False)
    dialog.resize(*_DIALOG_SIZE)
    dialog.show()
    dialog.sheet.view.setCurrentIndex(dialog.sheet.view.model().index(_CLEANING_ROW, 0))
    dialog.sheet.correct(SheetAxis.ROW, Role.IGNORED)
    dialog.refresh()
    return dialog


@picture
def open_merged(studio: Studio) -> QImage:
    dialog = _corrected_preview(studio)
    dialog.accept()
    studio.window.session.open(merged(dialog.opened.document, 0, open_document(SAMPLE_FREIGHT_TABLE)))
    studio.settle()
    studio.show_hours("5:50", "12:10")
    findings = studio.window.workbench.findings
    findings.setCurrentWidget(findings.assumptions)
    studio.settle()
    return studio.shot()


@picture
def open_preview(studio: Studio) -> QImage:
    dialog = _corrected_preview(studio)
    image = studio.shot(dialog)
    dialog.reject()
    return image
