"""The choice among the print presets, and the saving and deleting of the user's own."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QWidget

from diaeditor._i18n import tr
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PrintSettings
from diaeditor.operations.print_presets import BUILT_IN, Preset, Presets, with_preset
from diaeditor.ui.background.disk_work import glance, wait_for_disk
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.dialogs.page_form import PageForm, narrow_combo
from diaeditor.ui.dialogs.questions import ask_name
from diaeditor.ui.settings import home
from diaeditor.ui.widgets.controls import ask, button, fill, tip


class PresetRow(QWidget):
    """It names the preset that the settings match, if there is one."""

    chosen = Signal(object)

    def __init__(self, files: FileCommands, form: PageForm) -> None:
        super().__init__()
        self._files, self._form = files, form
        self._offered: list[tuple[str, Preset]] = []
        self._settings, self._preferred = PrintSettings(), ""  # of two presets that are alike, the last one chosen
        self.box = narrow_combo(tr("Preset"))
        self.box.setPlaceholderText(tr("Custom settings"))
        self.save_button, self.delete_button = button(tr("Save as…"), self._save), button(tr("Delete"), self._delete)
        self.save_button.setToolTip(tr("Keep these settings under a name, for any document"))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.box, 1)
        row.addWidget(self.save_button)
        row.addWidget(self.delete_button)
        self.box.activated.connect(self._choose)

    def show_settings(self, settings: PrintSettings) -> None:
        self._settings, self._offered = settings, list(Presets.built_in().items())
        try:
            self._offered += glance(home(), Presets(home()).own).items()
            self.box.setToolTip(tr("Preset"))
        except InputError as error:  # saving one says so too
            self.box.setToolTip(tip(str(error)))
        names = [name for name, _ in self._offered]
        matching = [i for i, (_, preset) in enumerate(self._offered) if with_preset(settings, preset) == settings]
        current = max(matching, key=lambda i: names[i] == self._preferred, default=-1)
        fill(self.box, names, current)
        self.delete_button.setEnabled(current >= len(BUILT_IN))

    def _choose(self, place: int) -> None:
        self._preferred, preset = self._offered[place]
        self.chosen.emit(preset)

    def _save(self) -> None:
        with self._files.explaining():
            settings, presets = self._form.settings(), Presets(home())
            own = glance(home(), presets.own)
            name = ask_name(self, tr("Preset"), "", [*BUILT_IN, *presets.built_in()])
            if not name:
                return
            if name in own and ask(self, tr("{name} already exists.", name=name), tr("Overwrite"), tr("Cancel")) != 0:
                return
            wait_for_disk(self, tr("Saving…"), lambda: presets.save(name, settings))
            self._preferred = name
            self.show_settings(settings)

    def _delete(self) -> None:
        name = self.box.currentText()
        with self._files.explaining():
            if ask(self, tr('Delete the preset "{name}"?', name=name), tr("Delete"), tr("Cancel")) == 0:
                wait_for_disk(self, tr("Saving…"), lambda: Presets(home()).delete(name))
                self.show_settings(self._settings)
