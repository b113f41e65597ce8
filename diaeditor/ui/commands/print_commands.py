"""Printing and exporting diagrams and timetables."""

import sys
import threading
from pathlib import Path

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from diaeditor._i18n import tr
from diaeditor.formats.disk import exists
from diaeditor.formats.file_sets import write_together
from diaeditor.model.errors import InputError
from diaeditor.printing.export import Pages, page_layout, print_pages
from diaeditor.printing.page import PageSetup
from diaeditor.printing.printouts import Printout, files_of, pages_of
from diaeditor.ui.background.disk_work import wait_for_disk
from diaeditor.ui.background.tasks import run_in_process, run_in_thread
from diaeditor.ui.commands.file_commands import FileCommands
from diaeditor.ui.widgets.controls import ask

_PAPER_SLACK_MM = 3
_DIALOG_NEEDS_A_PRINTER = sys.platform != "linux"  # without one, the system's dialog silently stays shut
_STATUS_MS = 8000


def export_printout(files: FileCommands, printout: Printout) -> None:
    window, session = files.window, files.session
    others = {".svg": "SVG", ".png": "PNG"} if isinstance(printout, PageSetup) else {".xlsx": "Excel"}
    chosen = files.ask_target(tr("Export"), {".pdf": "PDF", **others})
    if not chosen:
        return
    made, _ = run_in_process(window, tr("Drawing…"), files_of, session.document, session.index, printout, chosen)
    unasked = [path for path in made if path != chosen]  # the dialog asked only about `chosen`
    if taken := wait_for_disk(window, tr("Saving…"), lambda: list(filter(exists, unasked))):
        text = tr("{name} already exists.", name=_names(taken))
        if ask(window, text, tr("Overwrite"), tr("Cancel")) != 0:
            return
    wait_for_disk(window, tr("Saving…"), lambda: write_together(made))
    window.statusBar().showMessage(tr("Wrote {path}.", path=chosen.parent / _names(list(made))), _STATUS_MS)


def _names(paths: list[Path]) -> str:
    return paths[0].name if len(paths) == 1 else f"{paths[0].name} … {paths[-1].name}"


def send_to_printer(files: FileCommands, printout: Printout) -> None:
    window, document, index = files.window, files.session.document, files.session.index
    pages = run_in_thread(window, tr("Drawing…"), lambda: pages_of(document, index, printout), lambda: None)
    printer = _ask_printer(window, pages)
    if not printer:
        return
    first, last = max(printer.fromPage(), 1), printer.toPage() or pages.count  # Qt gives 0 and 0 for all
    which = range(pages.count)[first - 1 : last]
    stop = threading.Event()

    def stopped() -> bool:
        if stop.is_set():
            printer.abort()
        return stop.is_set()

    run_in_thread(window, tr("Drawing…"), lambda: print_pages(pages, printer, which, stopped), stop.set)


def _ask_printer(window: QWidget, pages: Pages) -> QPrinter | None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if _DIALOG_NEEDS_A_PRINTER and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
        raise InputError(tr("no printer is installed; export a PDF instead"))
    printer.setFullPage(True)
    printer.setDocName(pages.title)
    printer.setPageLayout(page_layout(pages.size_mm))
    dialog = QPrintDialog(printer, window)
    dialog.setMinMax(1, pages.count)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return None
    paper = printer.paperRect(QPrinter.Unit.Millimeter)
    if max(pages.size_mm[0] - paper.width(), pages.size_mm[1] - paper.height()) > _PAPER_SLACK_MM:
        raise InputError(
            tr(
                "the printer's paper is {width:.0f} × {height:.0f} mm, which would cut the "
                "sheet; choose the same paper in both",
                width=paper.width(),
                height=paper.height(),
            )
        )
    return printer
