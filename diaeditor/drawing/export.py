"""Writes sheets as PDF, SVG or PNG. It needs no display."""

import sys
from functools import cache
from pathlib import Path

from PySide6.QtCore import QBuffer, QCoreApplication, QIODevice, QMarginsF, QRect, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import tr
from diaeditor.drawing.page import PageSetup
from diaeditor.drawing.sheet import MM, Sheets
from diaeditor.formats.files import write_atomically
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError

_DPI = round(MM * 25.4)
_PNG_PER_MM = 8


def export(document: Document, timetable: int, setup: PageSetup, path: Path) -> int:
    """Returns the number of sheets. A picture has only one, so its hours are fitted to the paper."""
    data, count = render(document, timetable, setup, path)
    write_atomically(path, data)
    return count


def render(document: Document, timetable: int, setup: PageSetup, path: Path) -> tuple[bytes, int]:
    writers = {".pdf": _pdf, ".svg": _svg, ".png": _png}
    ending = path.suffix.lower()
    if ending not in writers:
        raise InputError(tr("the name must end in {endings}", endings=", ".join(writers))).within(path)
    application()
    sheets = Sheets(document, timetable, setup, one_sheet=ending != ".pdf")
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writers[ending](sheets, buffer)
    return bytes(buffer.data().data()), len(sheets.spans)


@cache
def application() -> QCoreApplication:
    """Fonts and charts need one. On Linux it is made off screen, since there may be no display."""
    return QApplication.instance() or QApplication(
        ["diaeditor", *["-platform", "offscreen"] * (sys.platform == "linux")]
    )


def _pdf(sheets: Sheets, buffer: QBuffer) -> None:
    writer = QPdfWriter(buffer)
    writer.setResolution(_DPI)
    writer.setPageSize(
        QPageSize(QSizeF(*sheets.size_mm), QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch)
    )
    writer.setPageMargins(QMarginsF())
    writer.setTitle(sheets.document.name)
    writer.setCreator("diaeditor")
    with QPainter(writer) as painter:
        for sheet in range(len(sheets.spans)):
            if sheet:
                writer.newPage()
            sheets.paint(painter, sheet)


def _svg(sheets: Sheets, buffer: QBuffer) -> None:
    size = QSize(*(round(side * MM) for side in sheets.size_mm))
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # 1.1 has clip paths
    generator.setOutputDevice(buffer)
    generator.setResolution(_DPI)
    generator.setSize(size)
    generator.setViewBox(QRect(0, 0, size.width(), size.height()))
    with QPainter(generator) as painter:
        painter.fillRect(generator.viewBox(), Qt.GlobalColor.white)
        sheets.paint(painter, 0)


def _png(sheets: Sheets, buffer: QBuffer) -> None:
    image = QImage(QSize(*(round(side * _PNG_PER_MM) for side in sheets.size_mm)), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.scale(_PNG_PER_MM / MM, _PNG_PER_MM / MM)
        sheets.paint(painter, 0)
    image.setDotsPerMeterX(_PNG_PER_MM * 1000)
    image.setDotsPerMeterY(_PNG_PER_MM * 1000)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
