"""What is remembered between runs. DIAEDITOR_HOME moves it, for a portable copy or a test."""

import sys
from functools import lru_cache
from pathlib import Path

from PySide6.QtCore import QLocale, QSettings

from diaeditor._i18n import set_desktop_language
from diaeditor._paths import user_folder

_MOST_RECENT = 10


def home() -> Path:
    return user_folder()


def settings() -> QSettings:
    return _settings_in(home())


@lru_cache(maxsize=1)
def _settings_in(folder: Path) -> QSettings:
    """Kept, so that Qt writes changes when the window is idle and not in the middle of a command."""
    return QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)


def text_setting(key: str) -> str:
    return str(settings().value(key, "") or "")


def follow_desktop_language() -> None:
    """A program that is started from a Mac's Finder has no LANG."""
    if sys.platform == "darwin":
        set_desktop_language(next(iter(QLocale.system().uiLanguages()), None))


def carries_later_times() -> bool:
    """Whether a train's later times go along with one that is typed or dragged."""
    return text_setting("carry_later_times") != "no"


def set_carries_later_times(carries: bool) -> None:
    settings().setValue("carry_later_times", "yes" if carries else "no")


def recent_files() -> list[Path]:
    return [Path(line) for line in text_setting("recent").split("\n") if line]


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    settings().setValue("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
