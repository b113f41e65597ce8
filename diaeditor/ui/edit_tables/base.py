"""A part of the document as rows and columns of text."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from diaeditor._i18n import tr
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.facts import FactKind, HoldsFacts, kind_of
from diaeditor.ui.edit_tables.fields import Field
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.markers import Mark

Edits = dict[tuple[int, int], str]  # what was typed or pasted, by row and column


class Cell(NamedTuple):
    text: str = ""
    faint: bool = False  # inherited, or estimated
    tip: str = ""
    mark: Mark | None = None
    editable: bool = True
    choices: tuple[str, ...] = ()
    colour: str | None = None


LOCKED = Cell(editable=False)


def with_basis(cell: Cell, holder: HoldsFacts, figure: str) -> Cell:
    """An assumed value looks like an estimate, and a known one tells its source."""
    kind = kind_of(holder, figure)
    if kind is FactKind.ASSUMED:
        return cell._replace(faint=True, mark=Mark.UNCERTAIN, tip=tr("Assumed. Type a value to state it."))
    if kind is FactKind.KNOWN:
        return cell._replace(tip=tr("Known. Source: {source}", source=holder.known[figure]))
    return cell


class RefusedError(InputError):
    def __init__(self, cause: object, row: int, column: int) -> None:
        super().__init__(str(cause))
        self.row, self.column = row, column


@contextmanager
def at_cell(row: int, column: int) -> Iterator[None]:
    try:
        yield
    except RefusedError:
        raise
    except InputError as error:
        raise RefusedError(error, row, column) from None


def by_row(edits: Edits) -> dict[int, dict[int, str]]:
    """
    >>> by_row({(1, 0): "c", (0, 1): "b", (0, 0): "a"})
    {0: {0: 'a', 1: 'b'}, 1: {0: 'c'}}
    """
    rows: dict[int, dict[int, str]] = {}
    for (row, column), text in sorted(edits.items()):
        rows.setdefault(row, {})[column] = text
    return rows


class EditTable:
    """A view of one document; it is made anew after every edit."""

    label = ""  # of its undo steps
    grows = False  # a last, empty row takes new entries
    grows_across = False

    def __init__(self, session: Session) -> None:
        self.session, self.document = session, session.document
        self.headers: list[str] = []
        self.rows = 0

    @property
    def is_complete(self) -> bool:
        """False while some cells or the hint are still being worked out. They are asked for again afterwards."""
        return True

    def work_on(self) -> None:
        """Called now and then until the table is complete, and first once it has been painted."""

    def hint(self) -> str:
        return ""

    def specialist_columns(self) -> Sequence[int]:
        """Those that stay hidden until they are called for or hold data."""
        return ()

    def holds_data(self, column: int) -> bool:
        return any(self.cell(row, column).text for row in range(self.rows))

    def row_name(self, row: int) -> str:
        return str(row + 1) if row < self.rows else "+"

    def cell(self, row: int, column: int) -> Cell:
        raise NotImplementedError

    def edit(self, document: Document, row: int, column: int, text: str) -> Document:
        raise NotImplementedError

    def apply(self, edits: Edits) -> Document:
        """All of the edits or, with a RefusedError, none."""
        document = self.document
        for (row, column), text in sorted(edits.items()):
            with at_cell(row, column):
                document = self.edit(document, row, column, text)
        return document

    def remove(self, document: Document, row: int) -> Document:
        raise NotImplementedError

    def row_after(self, row: int, edited: Document) -> int:
        """Where a row will stand once an edit to it is made, so that typing can go on in it."""
        return row

    def is_heading(self, cells: list[str]) -> bool:
        """Whether the first pasted row is a row of titles."""
        return len(cells) > 1 and len(self.columns_titled(cells)) == len(cells)

    def columns_titled(self, cells: list[str]) -> list[int]:
        """Of those cells that are titles. Spaces do not count, as Korean terms are spaced in more than one way."""
        titles = [title.replace(" ", "") for title in self.headers]
        return [titles.index(title) for cell in cells if (title := cell.replace(" ", "")) in titles]


class RecordTable(EditTable):
    """A row for each record, and a column for each of its fields."""

    grows = True

    def __init__(self, session: Session, fields: Sequence[Field]) -> None:
        super().__init__(session)
        self.fields, self.headers = fields, [each.title for each in fields]
        self.rows = len(self.records(self.document))

    def records(self, document: Document) -> Sequence[Any]:
        raise NotImplementedError

    def store(self, document: Document, row: int, record: Any) -> Document:
        raise NotImplementedError

    def append(self, document: Document, values: dict[str, Any]) -> Document:
        """Add a record; `values` are then laid over it."""
        raise NotImplementedError

    def cell(self, row: int, column: int) -> Cell:
        field = self.fields[column]
        text = field.text(getattr(self.records(self.document)[row], field.name)) if row < self.rows else ""
        return Cell(text, choices=field.choices)

    def apply(self, edits: Edits) -> Document:
        document = self.document
        for row, texts in by_row(edits).items():
            is_new = row >= self.rows
            values = {}
            for column, text in texts.items():
                if text or not is_new:
                    with at_cell(row, column):
                        values[self.fields[column].name] = self.fields[column].value(text)
            if not values:
                continue
            with at_cell(row, min(texts)):
                if is_new:
                    document = self.append(document, values)
                place = len(self.records(document)) - 1 if is_new else row
                document = self.store(document, place, self.changed(self.records(document)[place], values))
        return document

    def changed(self, record: Any, values: dict[str, Any]) -> Any:
        return replace(record, **values)


def needed(values: dict[str, Any], name: str, title: str) -> Any:
    if name not in values:
        raise InputError(tr('start a new row with "{column}"', column=title))
    return values[name]


def spliced(items: Sequence[Any], row: int, *new: Any) -> tuple[Any, ...]:
    """The items with that at `row` replaced, or removed."""
    return (*items[:row], *new, *items[row + 1 :])


TableMaker = Callable[[Session], EditTable]
