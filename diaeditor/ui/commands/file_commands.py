"""New, open and save, with the questions that keep work from being lost."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog, QMainWindow, QMessageBox

from diaeditor._i18n import later, tr
from diaeditor._paths import SAMPLES
from diaeditor.formats.disk import Stamp, UnwritableError, exists, last_check, stamp_of
from diaeditor.formats.files import require_target, write_atomically
from diaeditor.formats.rdia.write import save_rdia
from diaeditor.importing.opening import Choices, FileKind, blaming, open_document
from diaeditor.importing.profiles import with_profile
from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.network import Line
from diaeditor.model.timetable import Timetable
from diaeditor.operations.opening import first_shown
from diaeditor.ui.background.autosave import Autosave, Orphan, next_orphan
from diaeditor.ui.background.disk_work import wait_for_disk
from diaeditor.ui.background.tasks import CancelledError, run_in_process, run_in_thread
from diaeditor.ui.canvas.view import Canvas
from diaeditor.ui.commands.file_reader import FileReader
from diaeditor.ui.dialogs.file_kinds import name_filters
from diaeditor.ui.dialogs.paths import ask_paths
from diaeditor.ui.edit_tables.lines import NEW_LINE
from diaeditor.ui.settings import recent_files, remember_file
from diaeditor.ui.widgets.controls import ask, show_error

if TYPE_CHECKING:
    from diaeditor.studies.study import Study

_STATUS_MS = 8000


class _ChangedOnDiskError(Exception):
    """Another window or program has written the file since this one read or wrote it."""


def _save(document: Document, path: Path, expected: Stamp | None, overwrites: bool) -> Stamp | None:
    def refuse_if_changed() -> None:
        if not overwrites and stamp_of(path) not in (None, expected):
            raise _ChangedOnDiskError

    with last_check(refuse_if_changed):
        save_rdia(document, path)
    return stamp_of(path)


class FileCommands:
    def __init__(self, window: QMainWindow, canvas: Canvas) -> None:
        self.window, self.canvas, self.session = window, canvas, canvas.session
        self.autosave = Autosave(self.session)
        self.autosave.failed.connect(window.statusBar().showMessage)
        self.reader = FileReader(window)
        self.session.opened.connect(self.reader.stand_down)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            show_error(self.window, error)
        except CancelledError:
            self.window.statusBar().showMessage(tr("Cancelled."), _STATUS_MS)

    @property
    def _folder(self) -> Path:
        return next((path.parent for path in (self.session.path, *recent_files()) if path), Path.home())

    def may_discard(self) -> bool:
        if not self.session.modified:
            return True
        choice = ask(
            self.window, tr("The diagram has changes that are not saved."), tr("Save"), tr("Discard"), tr("Cancel")
        )
        return self.save() if choice == 0 else choice == 1

    def new(self) -> bool:
        if not self.may_discard():
            return False
        classes = (
            TrainClass(tr("Local"), 2, 200, 60, 30, stops_everywhere=True),
            TrainClass(tr("Express"), 1, 200, 100, 60),
        )
        self.session.open(
            Document(
                lines=(Line(tr("Main line"), (), NEW_LINE),), classes=classes, timetables=(Timetable(tr("Weekday")),)
            )
        )
        return True

    def choose_and_open(self) -> None:
        self.open_any(self._ask_sources(tr("Open")))

    def choose_and_import(self) -> None:
        """Unlike Open, it offers to add a diagram of our own to the open one too."""
        self.open_any(self._ask_sources(tr("Import")), importing=True)

    def _ask_sources(self, title: str) -> list[Path]:
        """Files that belong together, and their table of km, may be chosen at once."""
        self.reader.get_ready()
        paths, _ = ask_paths(self.window, title, self._folder, name_filters(), QFileDialog.FileMode.ExistingFiles)
        if not paths and self.session.document.lines:
            self.reader.stand_down()
        return paths

    def open_any(self, paths: Sequence[Path], importing: bool = False) -> None:
        if paths:
            with self.explaining():
                self._open(list(dict.fromkeys(paths)), Choices(), importing=importing)

    def open(
        self,
        path: Path,
        stations: Path | None = None,
        lines: Sequence[str] = (),
        timetable: str | None = None,
        profile: str | None = None,
    ) -> None:
        """With `lines` there is nothing to ask, unless the table cannot be read or seems misread."""
        with self.explaining():
            label, stated = tr("Opening {name}…", name=path.name), Choices(stations, tuple(lines))
            choices = wait_for_disk(self.window, label, lambda: with_profile(stated, profile)) if profile else stated
            self._open([path], choices, lines, timetable, profile or "")

    def _open(
        self,
        paths: Sequence[Path],
        choices: Choices,
        lines: Sequence[str] = (),
        timetable: str | None = None,
        profile: str = "",
        importing: bool = False,
    ) -> None:
        """Whatever goes wrong, the open document stays as it is."""
        label = tr("Opening {name}…", name=paths[0].name)
        stamp = wait_for_disk(self.window, label, lambda: stamp_of(paths[0]))
        with self.reader.reading(label, paths, choices) as shown:
            opened, path, can_merge, merges = shown.opened, shown.paths[0], bool(self.session.axis.ways), False
            is_own = opened.kind == FileKind.RDIA and len(paths) == 1
            is_in_doubt = bool(opened.guesses.problem or shown.signs_of_misreading)
            if is_in_doubt or not (is_own or lines) or (importing and can_merge):
                from diaeditor.ui.dialogs.importing import ImportDialog  # our own files need none

                dialog = ImportDialog(self.window, shown, can_merge, profile)
                accepted, opened, merges = dialog.exec(), dialog.opened, dialog.merges
                dialog.deleteLater()
                if not accepted:
                    return
                lines = lines if opened.choices.lines == choices.lines else ()
        if merges:
            from diaeditor.importing.merging import merged  # loads all of inference

            arguments = (self.session.document, self.session.index, opened.document)
            self.session.commit(later("import"), run_in_process(self.window, label, merged, *arguments))
            return
        with blaming(path):
            index = opened.document.timetable_index(timetable)
            line = run_in_thread(self.window, label, lambda: first_shown(opened, index, lines))
        if not self.may_discard():
            return
        saved_over = is_own and path.parent != SAMPLES  # a sample is never saved over
        self.session.open(opened.document, path if saved_over else None, index, line)
        self.session.stamp = stamp
        if not is_own:
            self.session.history.resetClean()
        if path.parent != SAMPLES:
            remember_file(path)

    def export_as(self, ending: str, grid: bool = False) -> None:
        from diaeditor.operations.export import FORMATS, converted  # not needed at the launch

        with self.explaining():
            if path := self.ask_target(tr("Export"), {ending: FORMATS[ending]}):
                arguments = (self.session.document, self.session.index, path, grid)
                data, losses = run_in_process(self.window, tr("Saving…"), converted, *arguments)
                if ask(self.window, "\n\n".join([FORMATS[ending], *losses]), tr("Export"), tr("Cancel")) == 0:
                    self.write(path, data)

    def recover(self) -> bool:
        """Offer work that an earlier run left unsaved; say whether it was taken."""
        if not self.session.document.lines:
            self.reader.get_ready()  # this is the editor's first step, and the next is to open a file
        with self.explaining():
            while orphan := wait_for_disk(self.window, tr("Looking for unsaved work…"), next_orphan):
                name = orphan.original.name if orphan.original else tr("Untitled")
                text = tr("diaeditor stopped with unsaved changes to {name}.", name=name)
                choice = ask(self.window, text, tr("Recover"), tr("Discard"), tr("Later"))
                if choice == 1:
                    wait_for_disk(self.window, tr("Looking for unsaved work…"), orphan.discard)
                    continue
                try:
                    if choice == 0:
                        self._take_over(orphan, tr("Opening {name}…", name=name))
                    return choice == 0
                finally:
                    orphan.lock.unlock()
        return False

    def _take_over(self, orphan: Orphan, label: str) -> None:
        stamp = wait_for_disk(self.window, label, orphan.stamp_of_original)
        self.session.open(run_in_process(self.window, label, open_document, orphan.copy), orphan.original)
        self.session.stamp = stamp
        self.session.history.resetClean()
        with self.explaining():
            if wait_for_disk(self.window, tr("Saving…"), self.autosave.save_now().result):
                wait_for_disk(self.window, tr("Saving…"), orphan.discard)

    def save(self) -> bool:
        return self._save_somewhere(self.session.path)

    def save_as(self) -> bool:
        return self._save_somewhere(None)

    def _save_somewhere(self, path: Path | None) -> bool:
        """Until a write has ended or the user gives up. Only the first marks the document as saved."""
        overwrites = False
        while True:
            try:
                if not (path := path or self.ask_target(tr("Save as"), {".rdia": tr("Diagram")})):
                    return False
                self._save_to(path, overwrites)
                return True
            except _ChangedOnDiskError:
                text = tr("{name} has been changed by someone else since it was opened.", name=path and path.name)
                choice = ask(self.window, text, tr("Save as…"), tr("Overwrite"), tr("Cancel"))
                if choice == 2:
                    return False
                overwrites = choice == 1
                path = path if overwrites else None
            except (UnwritableError, CancelledError) as error:
                cause = str(error) if isinstance(error, UnwritableError) else tr("Saving was cancelled.")
                text = f"{cause}\n\n" + tr("Your changes are still here, unsaved. You can save them somewhere else.")
                if ask(self.window, text, tr("Save as…"), tr("OK"), icon=QMessageBox.Icon.Warning) != 0:
                    return False
                path, overwrites = None, False
            except InputError as error:
                show_error(self.window, error)
                return False

    def _save_to(self, path: Path, overwrites: bool) -> None:
        session, document = self.session, self.session.document
        overwrites = overwrites or path != session.path  # about any other file, the user was asked in choosing it
        work = partial(_save, document, path, session.stamp, overwrites)
        session.path, session.stamp = path, wait_for_disk(self.window, tr("Saving…"), work)
        if session.document is document:
            session.history.setClean()
        else:  # background work has ended in an edit meanwhile
            session.history.resetClean()
        session.saved.emit()
        remember_file(path)
        self.autosave.save_now()
        self.window.statusBar().showMessage(tr("Wrote {path}.", path=path), _STATUS_MS)

    def ask_target(self, title: str, kinds: dict[str, str]) -> Path | None:
        session, filters = self.session, {f"{name} (*{ending})": ending for ending, name in kinds.items()}
        stem = (
            session.path.stem
            if session.path
            else "".join(c for c in session.document.name if c not in '\\/:*?"<>|') or tr("Untitled")
        )
        start = self._folder / f"{stem}{next(iter(kinds))}"
        paths, kind = ask_paths(self.window, title, start, list(filters), QFileDialog.FileMode.AnyFile)
        if not paths:
            return None
        if paths[0].suffix.lower() in kinds:
            wait_for_disk(self.window, tr("Saving…"), lambda: require_target(paths[0], kinds))
            return paths[0]
        path = Path(f"{paths[0]}{filters.get(kind, start.suffix)}")  # the dialog has not asked about this name
        replaces = (
            not wait_for_disk(self.window, tr("Saving…"), lambda: exists(path))
            or ask(self.window, tr("{name} already exists.", name=path.name), tr("Overwrite"), tr("Cancel")) == 0
        )
        return path if replaces else None

    def save_report(self, study: "Study") -> None:
        from diaeditor.operations.study_report import study_report  # loads every study

        with self.explaining():
            if path := self.ask_target(tr("Capacity report"), {".pdf": "PDF", ".xlsx": "Excel"}):
                self.write(path, run_in_process(self.window, tr("Making the report…"), study_report, study, path))

    def write(self, path: Path, data: bytes) -> None:
        wait_for_disk(self.window, tr("Saving…"), lambda: write_atomically(path, data))
        self.window.statusBar().showMessage(tr("Wrote {path}.", path=path), _STATUS_MS)
