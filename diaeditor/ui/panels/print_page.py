"""The Print workspace: one preview for every printout, with its settings beside it. Hidden, it does no work."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from diaeditor._i18n import later, tr
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import PrintSettings
from diaeditor.operations.print_presets import Preset, with_preset
from diaeditor.printing.printouts import Printout
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.commands.print_commands import export_printout, send_to_printer
from diaeditor.ui.commands.study_commands import StudyCommands
from diaeditor.ui.dialogs.page_form import PageForm
from diaeditor.ui.dialogs.sheet_preview import SheetPreview
from diaeditor.ui.panels.print_kinds import Kind
from diaeditor.ui.panels.print_presets import PresetRow
from diaeditor.ui.panels.print_subject import PrintSubject
from diaeditor.ui.widgets.controls import button, scrolling

_SIDE_WIDTH_LINES = 22  # the width of the settings, in heights of a line of text


class PrintPage(QWidget):
    def __init__(self, files: FileCommands) -> None:
        super().__init__()
        self.files, self.session = files, files.session
        self._follows_screen = True  # until a setting is chosen here
        self.form, self.preview = PageForm(), SheetPreview()
        self.subject, self.presets = PrintSubject(files, self.form), PresetRow(files, self.form)
        self.print_button = button(tr("Print…"), self._print)
        self.export_button = button("", self._export)
        self.report_button = button(f"{tr('Capacity report')}…", self._save_report)
        self._lay_out()
        self._show_kind()
        self.form.changed.connect(self._preview)
        self.form.settled.connect(self._keep_form)
        self.subject.changed.connect(self._preview)
        self.subject.kind_box.currentIndexChanged.connect(self._show_kind)
        self.subject.against_chosen.connect(lambda name: self._keep(replace(self._settings, against=name)))
        self.presets.chosen.connect(self._apply_preset)
        self.session.changed.connect(self._follow)
        self.session.selection_changed.connect(self._preview)
        self.session.opened.connect(self._opened)

    def _lay_out(self) -> None:
        fields, whole, side, buttons = QWidget(), QHBoxLayout(self), QVBoxLayout(), QHBoxLayout()
        column = QVBoxLayout(fields)
        column.setContentsMargins(0, 0, 0, 0)
        for part in (self.subject, self.presets, self.form):
            column.addWidget(part)
        column.addStretch()
        self.settings_area = scrolling(fields)
        least_px = max(fields.minimumSizeHint().width(), _SIDE_WIDTH_LINES * self.fontMetrics().height())
        self.settings_area.setFixedWidth(least_px)
        buttons.addWidget(self.print_button)
        buttons.addWidget(self.export_button, 1)
        side.addLayout(buttons)
        side.addWidget(self.settings_area, 1)
        side.addWidget(self.report_button)
        whole.setContentsMargins(6, 6, 6, 6)
        whole.addWidget(self.preview, 1)
        whole.addLayout(side)

    def choose(self, kind: Kind) -> None:
        self.subject.kind_box.setCurrentIndex(kind)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    @property
    def _settings(self) -> PrintSettings:
        """A document that has none of its own yet takes the screen's grid and spacing."""
        settings = self.session.document.print_settings
        if not self._follows_screen or settings != PrintSettings():
            return settings
        grid = self.files.canvas.chosen_grid or settings.grid
        return replace(settings, grid=grid, by_running_time=self.session.view.by_running_time)

    def _printout(self) -> Printout:
        """InputError names a field that cannot be read."""
        return self.subject.printout(self.form.settings())

    def _opened(self) -> None:
        self._follows_screen = True
        self.subject.forget_document()
        self.preview.clear()
        self._follow()

    def _show_kind(self) -> None:
        is_diagram = self.subject.kind is Kind.DIAGRAM
        self.form.setVisible(is_diagram)
        self.presets.setVisible(is_diagram)
        self.export_button.setText(tr("Export PDF, SVG or PNG…") if is_diagram else tr("Export PDF or Excel…"))
        self.preview.clear()
        self._preview()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        self.form.show_settings(self._settings, self.session.axis)
        self.presets.show_settings(self._settings)
        self.subject.refresh()
        for each in (self.form, self.presets, self.print_button, self.export_button, self.report_button):
            each.setEnabled(bool(self.session.axis.ways))
        self._preview()

    def _preview(self) -> None:
        if not self.isVisible():
            return
        try:
            self.preview.show_sheets(self.session.document, self.session.index, self._printout())
        except InputError as error:
            self.preview.show_error(error)

    def _keep(self, settings: PrintSettings) -> None:
        if settings != self._settings:
            self._follows_screen = False
            self.session.commit(later("page set-up"), replace(self.session.document, print_settings=settings))
            self.presets.show_settings(settings)

    def _keep_form(self) -> None:
        with suppress(InputError):  # the preview says what is wrong
            self._keep(self.form.settings())

    def _apply_preset(self, preset: Preset) -> None:
        self._keep(with_preset(self._settings, preset))
        self._follow()

    def _print(self) -> None:
        with self.files.explaining():
            self._keep_form()
            send_to_printer(self.files, self._printout())

    def _export(self) -> None:
        with self.files.explaining():
            self._keep_form()
            export_printout(self.files, self._printout())

    def _save_report(self) -> None:
        if studies := self.files.window.findChild(StudyCommands):
            studies.save_report()
