"""What is remembered between runs. DIAEDITOR_HOME moves it, for a portable copy or a test."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

_MOST_RECENT = 10


def home() -> Path:
    usual = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)) / "diaeditor"
    return Path(os.environ.get("DIAEDITOR_HOME") or usual)


def settings() -> QSettings:
    return QSettings(str(home() / "settings.ini"), QSettings.Format.IniFormat)


def text_setting(key: str) -> str:
    return str(settings().value(key, "") or "")


def recent_files() -> list[Path]:
    return [Path(line) for line in text_setting("recent").split("\n") if line]


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    settings().setValue("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
