import pytest

from diaeditor.ui.dialogs.manual.window import the_manual
from tests.ui.driver import shown_window


@pytest.fixture(autouse=True)
def _no_manual_is_left_open():
    """It belongs to no window, so it would outlast the test."""
    yield
    if the_manual.cache_info().currsize:
        the_manual().close()
        the_manual().deleteLater()
        the_manual.cache_clear()


@pytest.fixture
def app(qtbot):
    with shown_window(qtbot) as driver:
        yield driver
