"""Turns a table's ledger into notes: how many times were used, and how many were left out for each reason."""

from collections.abc import Sequence
from heapq import nsmallest
from string import ascii_uppercase

from diaeditor.formats.tables.ledger import CellPlace, Ledger, LeftOut
from diaeditor.importing.sense import GRAVE_SHARE, Finding
from diaeditor.model.document import Note

_CELLS_SHOWN = 3
_WITHOUT_A_REASON = (LeftOut.UNEXPLAINED, LeftOut.UNREADABLE)


def column_letters(column: int) -> str:
    """
    >>> [column_letters(column) for column in (1, 26, 27, 703)]
    ['A', 'Z', 'AA', 'AAA']
    """
    rest, last = divmod(column - 1, len(ascii_uppercase))
    return (column_letters(rest) if rest else "") + ascii_uppercase[last]


def address(cell: CellPlace) -> str:
    """
    >>> address(CellPlace("평일", 7, 3)), address(CellPlace("", 7, 3))
    ('평일!C7', 'C7')
    """
    return f"{cell.sheet}{'!' if cell.sheet else ''}{column_letters(cell.column)}{cell.row}"


def account(ledger: Ledger, sheets: Sequence[str], file_name: str) -> list[Finding]:
    """`sheets` gives the order in which the first cells are named."""
    used, by_reason = len(ledger.used), ledger.by_reason()
    if not used:
        return []
    lost = sum(len(by_reason.get(reason, ())) for reason in _WITHOUT_A_REASON)
    too_many_lost = lost > max(GRAVE_SHARE * (used + lost), 1)
    order = {name: position for position, name in enumerate(sheets)}
    total = Note("times_used", {"file": file_name, "count": used, "left_out": len(ledger.left_out)})
    found = [Finding(total, grave=False)]
    for reason in LeftOut:
        if cells := by_reason.get(reason):
            first = nsmallest(_CELLS_SHOWN, cells, key=lambda cell: (order.get(cell.sheet, 0), cell))
            shown = ", ".join(map(address, first)) + (", …" if len(cells) > len(first) else "")
            note = Note(f"left_out_{reason}", {"count": len(cells), "cells": shown})
            found.append(Finding(note, too_many_lost and reason in _WITHOUT_A_REASON))
    return found
