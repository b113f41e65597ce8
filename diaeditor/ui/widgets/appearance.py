"""Light and dark, the language, and icons that suit both."""

from PySide6.QtCore import QByteArray, QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import language
from diaeditor._paths import RESOURCES
from diaeditor.drawing.style import DARK, LIGHT, Theme, font_family
from diaeditor.ui.settings import text_setting

_TOOL_ICON_PX = 20
_UNDER_A_SHEET = ""  # the name of the style, which was set before the style sheet was
_qt_words, _words_qt_lacks = QTranslator(), QTranslator()


def current_theme() -> Theme:
    system = "dark" if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else "light"
    return DARK if (text_setting("theme") or system) == "dark" else LIGHT


def apply_appearance() -> None:
    theme, role = current_theme(), QPalette.ColorRole
    palette = QPalette(QColor(theme.margin), QColor(theme.margin))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.faint_text, (role.PlaceholderText,)),
        (theme.grid[1], (role.Midlight,)),
        ("#3574c8", (role.Highlight,)),
        ("#ffffff", (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.grid[2]))
    if QApplication.style().name() not in ("fusion", _UNDER_A_SHEET):
        QApplication.setStyle("Fusion")  # the one style that follows a palette on every system
    QApplication.setPalette(palette)
    font = QApplication.font()
    font.setFamilies([font_family()])
    QApplication.setFont(font)
    _translate_qt()


def apply_style_sheet() -> None:
    """Only the dark theme has one, since it costs time and memory for every widget.

    Call it once a window is built: under a style sheet, each widget is styled again whenever it gets a parent.
    """
    theme, application = current_theme(), QApplication.instance()
    assert isinstance(application, QApplication)
    # Fusion draws outlines and grid lines darker than the window, where a dark theme has no room.
    outlined = f"QCheckBox::indicator:unchecked {{ border: 1px solid {theme.faint_text} }}"
    sheet = f"{outlined} QTableView {{ gridline-color: {theme.grid[1]} }}" if theme.dark else ""
    if sheet != application.styleSheet():
        application.setStyleSheet(sheet)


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
