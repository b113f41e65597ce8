"""Colours, pens and the font."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from noto_cjk_sans_jp_regular import FONT_PATH
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPen

if TYPE_CHECKING:  # the start page needs the theme and the font before the model is loaded
    from diaeditor.model.classes import TrainClass

# Red is kept for conflicts.
CLASS_COLOURS = (
    *("#1f5fbf", "#1b8a4b", "#8e44ad", "#8a5a2b", "#0f8b99", "#b8860b", "#c2408f", "#555f6b"),
    *("#14213d", "#7fb000", "#3fb5ee", "#e07b39", "#b08be0", "#5c1a4b"),
)
_DASHES = {
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
    "dash-dot": Qt.PenStyle.DashDotLine,
    "dash-dot-dot": Qt.PenStyle.DashDotDotLine,
}
# In black and white, each class takes the next of these: its dashes and its weight.


@dataclass(frozen=True)
class Theme:
    paper: str = "#ffffff"
    margin: str = "#f6f7f8"
    text: str = "#20252b"
    faint_text: str = "#6a737d"
    grid: tuple[str, str, str] = ("#e9ecef", "#d3d9df", "#a9b3bd")  # fine, middle, hour
    faded: str = "#aab1b9"  # another timetable, and free slots
    track: str = "#4a5561"  # on the map
    pointed: str = "#3574c8"  # what a click on the map would choose
    conflict: str = "#e01b24"
    uncertain: str = "#e58900"
    selection: str = "#ffd21f"
    possession: str = "#30808080"
    dark: bool = False

    def ink(self, colour: str) -> QColor:
        """A class's colour, made to show on this theme's paper."""
        ink = QColor(colour)
        if self.dark and ink.lightnessF() < 0.65:
            ink.setHslF(max(ink.hslHueF(), 0), ink.hslSaturationF(), 0.65)
        return ink


LIGHT = Theme()
DARK = Theme(
    paper="#1b1e22",
    margin="#24282d",
    text="#e6e9ec",
    faint_text="#9aa3ad",
    grid=("#262a2f", "#363c43", "#5f6873"),
    faded="#78818b",
    track="#b4bcc5",
    pointed="#6aa5f5",
    conflict="#ff5560",
    uncertain="#ffb13b",
    selection="#a08c1a",
    dark=True,
)


@dataclass(frozen=True)
class Style:
    """Sizes are in the painter's units, so the same code draws pixels and paper."""

    theme: Theme = LIGHT
    unit: float = 1  # the width of a thin line; marks are sized by it
    text_size: int = 12
    number_size: int = 11
    on_screen: bool = True
    monochrome: bool = False


def class_colour(classes: tuple["TrainClass", ...], index: int) -> str:
    return classes[index].colour or CLASS_COLOURS[index % len(CLASS_COLOURS)]


def see_through(colour: str | QColor, opacity: float) -> QColor:
    ink = QColor(colour)
    ink.setAlphaF(opacity)
    return ink


def pen(colour: QColor | str, width: float, dashes: str | None = None) -> QPen:
    return QPen(QColor(colour), width, _DASHES.get(dashes or "", Qt.PenStyle.SolidLine), Qt.PenCapStyle.FlatCap)


def class_ink(classes: tuple["TrainClass", ...], index: int, style: Style) -> QColor:
    return QColor("black") if style.monochrome else style.theme.ink(class_colour(classes, index))


def class_pen(classes: tuple["TrainClass", ...], index: int, style: Style, width: float) -> QPen:
    return pen(class_ink(classes, index, style), width, classes[index].style)


@cache
def font_family() -> str:
    """The bundled font: without a CJK font, Hangul would vanish from a PDF with no error."""
    return QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(FONT_PATH)))[0]


@cache
def font(size: int) -> QFont:
    result = QFont(font_family())
    result.setPixelSize(size)
    result.setFeature(QFont.Tag("locl"), 0)  # or digits after Latin letters cannot be searched in a PDF
    result.setFeature(QFont.Tag("liga"), 0)  # nor words with "fi" or "fl"
    return result
