"""Whatever the preview shows, as pages or as files: a diagram, or a timetable."""

from pathlib import Path

from diaeditor.formats.file_sets import numbered
from diaeditor.formats.tables.xlsx_write import write_workbook
from diaeditor.model.document import Document
from diaeditor.printing.export import Pages, application, pdf, pictures
from diaeditor.printing.page import PageSetup
from diaeditor.printing.sheet import Sheets
from diaeditor.printing.table_setup import TableSetup
from diaeditor.printing.table_sheets import TableSheets
from diaeditor.report.paper_timetables import paper_timetables, sheet_timetables, title_of

Printout = PageSetup | TableSetup


def pages_of(document: Document, index: int, printout: Printout) -> Pages:
    application()
    if isinstance(printout, PageSetup):
        return Sheets(document, index, printout)
    tables = sheet_timetables(document, index, printout.wanted)
    return TableSheets(title_of(document, index, printout.wanted), tables, printout.size_mm)


def files_of(document: Document, index: int, printout: Printout, path: Path) -> tuple[dict[Path, bytes], int]:
    """The files, and the number of sheets. SVG and PNG take a file for each sheet."""
    ending = path.suffix.lower()
    if ending == ".xlsx" and isinstance(printout, TableSetup):
        tables = {str(i): table for i, table in enumerate(paper_timetables(document, index, printout.wanted))}
        return {path: write_workbook(title_of(document, index, printout.wanted), tables)}, len(tables)
    pages = pages_of(document, index, printout)
    contents = [pdf(pages)] if ending == ".pdf" else pictures(pages, ending)
    return dict(zip(numbered(path, len(contents)), contents, strict=True)), pages.count
