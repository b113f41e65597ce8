"""Asks for files."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from diaeditor.formats.disk import exists
from diaeditor.model.errors import InputError
from diaeditor.ui.background.disk_work import glance


def _within_reach(folder: Path) -> Path:
    """The dialog reads its first folder on the window's thread, so it must not start on a share that has gone."""
    with suppress(InputError):
        if glance(folder, lambda: exists(folder)):
            return folder
    return Path.home()


def ask_paths(
    parent: QWidget, title: str, start: Path, kinds: list[str], mode: QFileDialog.FileMode
) -> tuple[list[Path], str]:
    """The chosen files and the chosen kind. With the mode AnyFile it asks where to save, and `start` is a file."""
    saves = mode == QFileDialog.FileMode.AnyFile
    start = _within_reach(start.parent) / start.name if saves else _within_reach(start)
    dialog = QFileDialog(parent, title, str(start), ";;".join(kinds))
    dialog.setFileMode(mode)
    if saves:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    chosen = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    return chosen, dialog.selectedNameFilter()
