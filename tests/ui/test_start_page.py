from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtWidgets import QApplication, QPushButton, QScrollArea

from diaeditor._paths import SAMPLES
from diaeditor.formats.registry import FORMATS
from diaeditor.ui.dialogs.file_kinds import opened_kinds
from diaeditor.ui.dialogs.manual.window import the_manual
from diaeditor.ui.settings import remember_file
from diaeditor.ui.window.start_page import SAMPLE_TITLES, StartPage, picture_of
from tests.ui.driver import LEFT, PLAIN


def drag_entering(point, *how):
    """Older Qt takes only a whole point, which newer Qt deprecates."""
    try:
        return QDragEnterEvent(point, *how)
    except TypeError:
        return QDragEnterEvent(point.toPoint(), *how)


def buttons(page, text):
    return [each for each in page.findChildren(QPushButton) if text in (each.accessibleName() or each.text())]


def test_every_sample_has_a_picture_and_every_format_is_named():
    assert set(SAMPLE_TITLES) == set(SAMPLES.glob("*.rdia"))
    assert not any(QImage(str(picture_of(each))).isNull() for each in SAMPLE_TITLES)
    assert {each.ending for each in FORMATS} <= {ending for each in opened_kinds().values() for ending in each}


def test_it_fits_a_small_screen_with_recent_files_and_leads_to_the_tutorial(qtbot, tmp_path):
    for number in range(10):
        remember_file(tmp_path / f"plan {number}.rdia")
    page = StartPage()
    qtbot.addWidget(page)
    page.resize(1280, 590)  # 720, less a task bar and the window's own bars
    page.show()
    QApplication.processEvents()
    area = page.findChild(QScrollArea)
    assert area.verticalScrollBar().maximum() == area.horizontalScrollBar().maximum() == 0
    with qtbot.waitSignal(page.file_wanted) as wanted:
        buttons(page, "plan ")[0].click()
    assert wanted.args == [tmp_path / "plan 9.rdia"]
    buttons(page, "Tutorial")[0].click()
    assert the_manual().isVisible() and the_manual().page.place.page.name == "tutorial.md"


def test_a_dragged_file_lights_the_target_and_opens(app):
    target, data = app.window.start_page.drop_target, QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(SAMPLES / "taebaek-net.rdia"))])
    at_rest, how = target.styleSheet(), (Qt.DropAction.CopyAction, data, LEFT, PLAIN)
    QApplication.sendEvent(app.window, drag_entering(QPointF(200, 300), *how))
    assert target.styleSheet() != at_rest
    QApplication.sendEvent(app.window, QDropEvent(QPointF(200, 300), *how))
    app.qtbot.waitUntil(lambda: app.window.editing, timeout=30_000)
    assert target.styleSheet() == at_rest and app.trains
