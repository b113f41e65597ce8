"""Writes sheets as PDF, SVG or PNG, or onto a printer. It needs no display."""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QBuffer, QCoreApplication, QIODevice, QMarginsF, QRect, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import tr
from diaeditor.formats.files import require_target, write_atomically
from diaeditor.model import progress
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.printing.compact_svg import compacted
from diaeditor.printing.page import MM, PageSetup
from diaeditor.printing.sheet import Sheets

ENDINGS = (".pdf", ".svg", ".png")
_DPI = round(MM * 25.4)
_PNG_PER_MM = 8
_MOST_PIXELS, _LONGEST_SIDE_PX = 120e6, 32_767  # the second is Qt's own


class Pages(Protocol):
    title: str
    count: int
    size_mm: tuple[float, float]

    def paint(self, painter: QPainter, sheet: int) -> None: ...


def export(document: Document, timetable: int, setup: PageSetup, path: Path) -> int:
    """Returns the number of sheets."""
    require_target(path, ENDINGS)
    data, count = render(document, timetable, setup, path)
    write_atomically(path, data)
    return count


def render(document: Document, timetable: int, setup: PageSetup, path: Path) -> tuple[bytes, int]:
    application()
    ending = path.suffix.lower()
    sheets = Sheets(document, timetable, setup, picture=ending != ".pdf")
    return pdf(sheets) if ending == ".pdf" else _PICTURE_WRITERS[ending](sheets, 0), sheets.count


def pictures(pages: Pages, ending: str) -> list[bytes]:
    """An SVG or PNG file for each sheet."""
    return [_PICTURE_WRITERS[ending](pages, sheet) for sheet in progress.each(range(pages.count))]


@cache
def application() -> QCoreApplication:
    """Fonts and charts need one. On Linux it is made off screen, since there may be no display."""
    return QApplication.instance() or QApplication(
        ["diaeditor", *["-platform", "offscreen"] * (sys.platform == "linux")]
    )


def written(write: Callable[[QBuffer], object]) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def page_layout(size_mm: tuple[float, float]) -> QPageLayout:
    """Printers know their paper upright."""
    size = QPageSize(QSizeF(*sorted(size_mm)), QPageSize.Unit.Millimeter)
    turn = QPageLayout.Orientation.Landscape if size_mm[0] > size_mm[1] else QPageLayout.Orientation.Portrait
    return QPageLayout(size, turn, QMarginsF())


def print_pages(pages: Pages, device: QPagedPaintDevice, which: range, stopped: Callable[[], bool] = bool) -> None:
    """True to scale, whatever the device's resolution."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(tr("the printer cannot be used"))
    try:
        painter.scale(device.logicalDpiX() / _DPI, device.logicalDpiY() / _DPI)
        for sheet in progress.each(which):
            if stopped():
                return
            if sheet != which[0]:
                device.newPage()
            pages.paint(painter, sheet)
    finally:
        painter.end()


def pdf(pages: Pages) -> bytes:
    def write(buffer: QBuffer) -> None:
        writer = QPdfWriter(buffer)
        writer.setResolution(_DPI)
        writer.setPageLayout(page_layout(pages.size_mm))
        writer.setTitle(pages.title)
        writer.setCreator("diaeditor")
        print_pages(pages, writer, range(pages.count))

    return written(write)


def _svg(pages: Pages, sheet: int) -> bytes:
    def write(buffer: QBuffer) -> None:
        size = QSize(*(round(side * MM) for side in pages.size_mm))
        generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # 1.1 has clip paths
        generator.setOutputDevice(buffer)
        generator.setResolution(_DPI)
        generator.setSize(size)
        generator.setViewBox(QRect(0, 0, size.width(), size.height()))
        with QPainter(generator) as painter:
            painter.fillRect(generator.viewBox(), Qt.GlobalColor.white)
            pages.paint(painter, sheet)

    _refuse_huge(pages, 1)
    return compacted(written(write))


def _refuse_huge(pages: Pages, per_mm: float) -> None:
    width, height = (round(side * per_mm) for side in pages.size_mm)
    if width * height > _MOST_PIXELS or width > _LONGEST_SIDE_PX:
        raise InputError(
            tr(
                "a picture {metres:.1f} m wide is too large; reduce the scale or the hours, or write a PDF",
                metres=pages.size_mm[0] / 1000,
            )
        )


def picture(pages: Pages, sheet: int, per_mm: float) -> QImage:
    _refuse_huge(pages, per_mm)
    image = QImage(QSize(*(round(side * per_mm) for side in pages.size_mm)), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.scale(per_mm / MM, per_mm / MM)
        pages.paint(painter, sheet)
    image.setDotsPerMeterX(round(per_mm * 1000))
    image.setDotsPerMeterY(round(per_mm * 1000))
    return image


def png_of(image: QImage) -> bytes:
    return written(lambda buffer: image.save(buffer, "PNG"))  # type: ignore[call-overload]


def _png(pages: Pages, sheet: int) -> bytes:
    return png_of(picture(pages, sheet, _PNG_PER_MM))


_PICTURE_WRITERS = {".svg": _svg, ".png": _png}
