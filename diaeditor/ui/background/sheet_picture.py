"""Draws a sheet for the preview, in a helper process."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from diaeditor.model.document import Document
from diaeditor.printing.export import picture
from diaeditor.printing.printouts import Printout, pages_of

_MOST_PIXELS, _WIDEST_PX = 16e6, 16_000


class Look(NamedTuple):
    sheet: int
    room_px: tuple[float, float]  # the sheet is drawn as large as fits into this


class SheetPicture(NamedTuple):
    pixels: bytes  # of a QImage in Format_RGB32
    size_px: tuple[int, int]
    size_mm: tuple[float, float]
    sheets: int


def sheet_picture(document: Document, index: int, printout: Printout, look: Look) -> Iterator[SheetPicture]:
    sheets = pages_of(document, index, printout)
    width_mm, height_mm = sheets.size_mm
    most_per_mm = min(math.sqrt(_MOST_PIXELS / (width_mm * height_mm)), _WIDEST_PX / width_mm)
    per_mm = min(look.room_px[0] / width_mm, look.room_px[1] / height_mm, most_per_mm)
    image = picture(sheets, min(look.sheet, sheets.count - 1), per_mm)
    yield SheetPicture(bytes(image.constBits()), (image.width(), image.height()), sheets.size_mm, sheets.count)
