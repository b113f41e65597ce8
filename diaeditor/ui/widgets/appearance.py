"""Light and dark, the language, and icons that suit both."""

from PySide6.QtCore import QByteArray, QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QWidget

from diaeditor._i18n import language
from diaeditor._paths import RESOURCES
from diaeditor.drawing.style import DARK, LIGHT, Theme, font_family
from diaeditor.ui.settings import text_setting

_TOOL_ICON_PX = 20
_GRID_DARKER, _OUTLINE_DARKER = 120, 127  # per cent: Fusion makes these lines from the colour of the window
_qt_words, _words_qt_lacks = QTranslator(), QTranslator()


def current_theme() -> Theme:
    system = "dark" if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else "light"
    return DARK if (text_setting("theme") or system) == "dark" else LIGHT


def apply_appearance() -> None:
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")  # the one style that follows a palette on every system
    _apply_palette()
    font = QApplication.font()
    font.setFamilies([font_family()])
    QApplication.setFont(font)
    _translate_qt()


def change_theme(window: QWidget) -> None:
    """By palettes alone: a style sheet for the whole application would have every widget styled again."""
    _apply_palette()
    for widget in window.findChildren(QWidget):
        if sheet := widget.styleSheet():
            widget.setStyleSheet(sheet)  # or it keeps the colours that it was styled with


def _apply_palette() -> None:
    theme, role = current_theme(), QPalette.ColorRole
    palette = QPalette(QColor(theme.margin), QColor(theme.margin))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.faint_text, (role.PlaceholderText,)),
        (theme.grid[1], (role.Midlight,)),
        (theme.pointed, (role.Link,)),
        ("#3574c8", (role.Highlight,)),
        ("#ffffff", (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.grid[2]))
    QApplication.setPalette(palette)
    if theme.dark:
        _lighten_lines(palette, theme)


def _lighten_lines(palette: QPalette, theme: Theme) -> None:
    """Fusion draws outlines and grid lines darker than the window, where a dark theme has no room."""
    for kind, window_colour in (
        ("QTableView", QColor(theme.grid[1]).lighter(_GRID_DARKER)),
        ("QHeaderView", QColor(theme.margin)),  # or it would take the table's
        ("QCheckBox", QColor(theme.faint_text).lighter(_OUTLINE_DARKER)),
    ):
        palette.setColor(QPalette.ColorRole.Window, window_colour)
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]  # the stub asks for bytes


def _translate_qt() -> None:
    """Its own dialogs, buttons and context menus."""
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for translator, name, folder in (
        (_qt_words, "qtbase", qt_folder),
        (_words_qt_lacks, "qt_missing", str(RESOURCES / "translations")),
    ):
        QApplication.removeTranslator(translator)
        if language() != "en" and translator.load(f"{name}_{language()}", folder):
            QApplication.installTranslator(translator)


def icon(name: str, size_px: int = _TOOL_ICON_PX) -> QIcon:
    """Sharp at that size on the usual screens, and on each that is attached."""
    drawing = (
        (RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8").replace("currentColor", current_theme().text)
    )
    renderer, result = QSvgRenderer(QByteArray(drawing.encode("utf-8"))), QIcon()
    ratios = {1.0, 2.0, *(screen.devicePixelRatio() for screen in QGuiApplication.screens())}
    for size in (round(size_px * ratio) for ratio in ratios):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
    return result
