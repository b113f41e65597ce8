"""Chooses an import profile, and saves the present choices as one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QInputDialog, QLabel, QWidget

from diaeditor._i18n import tr
from diaeditor.formats.disk import exists
from diaeditor.importing.opening import Choices
from diaeditor.importing.profiles import load_profile, profile_names, profile_path, profiles_folder, save_profile
from diaeditor.model.errors import InputError
from diaeditor.ui.background.disk_work import glance, wait_for_disk
from diaeditor.ui.background.tasks import CancelledError
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.widgets.controls import ask, button, combo, fill, show_error, tip


def _saved_names() -> list[str]:
    try:
        return glance(profiles_folder(), profile_names)
    except (InputError, OSError):  # saving one says why
        return []


class ProfileBar(QWidget):
    chosen = Signal(object)  # its Choices

    def __init__(self, present: Callable[[], Choices], name: str = "") -> None:
        super().__init__()
        self._present, self._name = present, name
        self._offered: list[str] = []
        self.box, label, row = combo(), QLabel(tr("&Profile")), QHBoxLayout(self)
        label.setBuddy(self.box)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(label)
        row.addWidget(self.box, 1)
        row.addWidget(button(tr("Save as a profile…"), self.save))
        self.box.setToolTip(tip(str(profiles_folder())))
        self.box.activated.connect(self.choose)
        self._list()

    def _list(self) -> None:
        self._offered = list(dict.fromkeys(["", *_saved_names(), self._name]))
        titles = [tr("No profile"), *(Path(name).name for name in self._offered[1:]), tr("From a file…")]
        fill(self.box, titles, self._offered.index(self._name))

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            with suppress(CancelledError):
                yield
        except InputError as error:
            show_error(self, error)

    def choose(self, index: int) -> None:
        for name in self._offered[index : index + 1] or self._ask_file():
            with self._explaining():
                label = tr("Opening {name}…", name=Path(name).name)
                self.chosen.emit(wait_for_disk(self, label, partial(load_profile, name)) if name else Choices())
                self._name = name
        self._list()

    def _ask_file(self) -> list[str]:
        paths, _ = ask_paths(self, tr("Open"), Path.home(), ["JSON (*.json)"], QFileDialog.FileMode.ExistingFile)
        return [str(path) for path in paths]

    def save(self) -> None:
        name, accepted = QInputDialog.getText(
            self, tr("Save as a profile…"), tr("Name"), text=self._name if self._name in _saved_names() else ""
        )
        if not accepted or not (name := name.strip()):
            return
        with self._explaining():
            is_anothers = wait_for_disk(self, tr("Saving…"), partial(exists, profile_path(name))) and name != self._name
            if (
                not is_anothers
                or ask(self, tr("{name} already exists.", name=name), tr("Overwrite"), tr("Cancel")) == 0
            ):
                wait_for_disk(self, tr("Saving…"), partial(save_profile, name, self._present()))
                self._name = name
        self._list()
