"""Reads railtoolkit's trains and paths into the open document."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QFileDialog, QWidget

from diaeditor._i18n import later, tr
from diaeditor.formats.files import read_bytes
from diaeditor.formats.railtoolkit import read_path, read_train, with_path
from diaeditor.model.class_edits import set_class
from diaeditor.model.errors import InputError
from diaeditor.ui.background.disk_work import wait_for_disk
from diaeditor.ui.background.tasks import CancelledError, run_in_process
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.session import Session
from diaeditor.ui.settings import recent_files
from diaeditor.ui.widgets.controls import show_error

T = TypeVar("T")


def _read(parent: QWidget, title: str, reader: Callable[[bytes], T]) -> T | None:
    kinds, folder = (
        ["YAML (*.yaml *.yml)", f"{tr('All files')} (*)"],
        next((p.parent for p in recent_files()), Path.home()),
    )
    for path in ask_paths(parent, title, folder, kinds, QFileDialog.FileMode.ExistingFile)[0]:
        try:
            from diaeditor.importing.opening import blaming  # loads every reader

            with blaming(path):
                label = tr("Opening {name}…", name=path.name)
                return run_in_process(parent, label, reader, wait_for_disk(parent, label, partial(read_bytes, path)))
        except InputError as error:
            show_error(parent, error)
        except CancelledError:
            break
    return None


def read_train_file(parent: QWidget, session: Session, index: int) -> None:
    document = session.document
    if index >= len(document.classes):
        show_error(parent, tr("there is no class of train"))
    elif stock := _read(parent, tr("Rolling stock for {name}", name=document.classes[index].name), read_train):
        session.commit(
            later("edit rolling stock"), set_class(document, index, document.classes[index].with_stock(stock))
        )


def read_path_file(parent: QWidget, session: Session) -> None:
    if not session.document.lines:
        show_error(parent, tr("Add a line in the Lines table first."))
    elif path := _read(parent, tr("Gradients and speed limits, from the line's first station"), read_path):
        session.commit(later("edit line data"), with_path(session.document, session.view.line, path))
