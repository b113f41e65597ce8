import os
import sys
from pathlib import Path

import pytest

os.environ["QT_QPA_PLATFORM"] = os.environ.get("DIAEDITOR_TEST_PLATFORM", "offscreen")
os.environ["DIAEDITOR_LANG"] = "en"

from hypothesis import HealthCheck, settings

from diaeditor._i18n import set_language
from tests.windows_skips import reason_to_skip

settings.register_profile("project", deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
settings.load_profile("project")


def pytest_configure(config):
    if sys.platform == "win32":
        # Off screen, Qt looks for fonts in a folder that its wheels lack. We bring our own font.
        config.addinivalue_line("qt_log_ignore", "QFontDatabase: Cannot find font directory")


def pytest_collection_modifyitems(items):
    for item in items:
        if reason := reason_to_skip(item.nodeid):
            item.add_marker(pytest.mark.skip(reason=reason))


@pytest.fixture(autouse=True)
def _own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("DIAEDITOR_HOME", str(tmp_path / "home"))
    yield
    set_language(None)


@pytest.fixture(scope="session")
def korea():
    if not os.environ.get("DIAEDITOR_CORPUS"):
        pytest.skip("DIAEDITOR_CORPUS does not name the folder of public timetables")
    return Path(os.environ["DIAEDITOR_CORPUS"]) / "real" / "korea"


@pytest.fixture(scope="session")
def real(korea):
    """Opens a line of Korail's freight timetable, or Line 9."""
    from functools import cache

    from diaeditor import load

    @cache
    def opened(line):
        if line == "9호선":
            return load(korea / "line9_weekday.csv", stations=korea / "line9_distances.csv")
        return load(korea / "korail_freight_2025-04-14.csv", stations=korea / "km_posts.csv", lines=line or ())

    return opened
