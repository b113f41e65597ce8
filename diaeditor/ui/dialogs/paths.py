"""Asks for files."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from diaeditor._i18n import tr


def ask_paths(
    parent: QWidget, title: str, start: Path, kinds: list[str], mode: QFileDialog.FileMode
) -> tuple[list[Path], str]:
    """The chosen files and the chosen kind. With the mode AnyFile it asks where to save."""
    dialog = QFileDialog(parent, title, str(start), ";;".join(kinds))
    dialog.setFileMode(mode)
    if mode == QFileDialog.FileMode.AnyFile:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    # Qt's own Korean lacks these two, where the system has no dialog of its own.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Folder:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("File type:"))
    chosen = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    return chosen, dialog.selectedNameFilter()
