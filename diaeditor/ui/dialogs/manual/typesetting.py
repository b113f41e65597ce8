"""Makes what Qt reads from Markdown pleasant to read: spacing, code, tables, links and pictures."""

import math
from collections.abc import Callable, Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QImage,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)

from diaeditor.drawing.style import Theme, font_family

MARGIN_PX = 20
_DIALECT = QTextDocument.MarkdownFeature.MarkdownDialectGitHub | QTextDocument.MarkdownFeature.MarkdownNoHTML
_INDENT_PX, _CELL_PADDING_PX = 26, 5
_PARAGRAPH_GAP_PX, _ITEM_GAP_PX, _ABOVE_HEADING_PX = 10, 5, 22
_LINE_PERCENT = 108  # the bundled font brings much leading of its own
_HEADING_STEPS = {1: 2, 2: 1}  # by level: how many sizes larger than the text
_CODE_FAMILIES = ("Consolas", "Menlo", "DejaVu Sans Mono")
_WHOLE_PIXELS_PX = 4  # a multiple of this is a whole number of the screen's pixels at 125, 150 and 175 %


def typeset(document: QTextDocument, markdown: str, theme: Theme, leads_somewhere: Callable[[str], bool]) -> None:
    document.setMarkdown(markdown, _DIALECT)
    document.setDocumentMargin(MARGIN_PX)
    document.setIndentWidth(_INDENT_PX)
    whole = QTextCursor(document)
    whole.beginEditBlock()  # so that it is laid out once
    _unescape_bars(document)
    for block in blocks(document):
        _space(block, theme)
        for cursor, look in runs(block):
            if look.fontFixedPitch() or _is_code(block):
                _set_as_code(look, theme)
            if level := block.blockFormat().headingLevel():
                look.setProperty(QTextFormat.Property.FontSizeAdjustment, _HEADING_STEPS.get(level, 0))
            if look.isAnchor():
                _set_as_link(look, theme, leads_somewhere(look.anchorHref()))
            cursor.setCharFormat(look)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule_table(frame, theme)
    whole.endEditBlock()


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def runs(block: QTextBlock) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Each stretch of one format, selected."""
    found = []
    for run in block.textFormats():
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + run.start)
        cursor.setPosition(block.position() + run.start + run.length, QTextCursor.MoveMode.KeepAnchor)
        found.append((cursor, QTextCharFormat(run.format)))
    return found


def _unescape_bars(document: QTextDocument) -> None:
    """A bar in a table's cell is written with a backslash. Inside code Qt leaves that standing, unlike GitHub."""
    found = QTextCursor(document)
    while not (found := document.find("\\|", found)).isNull():
        if found.currentTable():
            found.insertText("|")


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)


def _space(block: QTextBlock, theme: Theme) -> None:
    cursor, look = QTextCursor(block), block.blockFormat()
    above_px, below_px = 0, _PARAGRAPH_GAP_PX
    if cursor.currentTable():
        below_px = 0
    elif _is_code(block):
        look.setBackground(QColor(theme.grid[0]))
        look.setNonBreakableLines(False)
        below_px = 0 if _is_code(block.next()) else _PARAGRAPH_GAP_PX
    elif look.headingLevel() > 1:
        above_px = _ABOVE_HEADING_PX
    elif block.textList() and block.next().textList():
        below_px = _ITEM_GAP_PX
    look.setTopMargin(above_px)
    look.setBottomMargin(below_px)
    if not any(run.format.isImageFormat() for run in block.textFormats()):  # or the gap would grow with the picture
        look.setLineHeight(_LINE_PERCENT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
    cursor.setBlockFormat(look)


def _set_as_code(look: QTextCharFormat, theme: Theme) -> None:
    fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
    look.setFontFixedPitch(True)
    look.setFontFamilies([*_CODE_FAMILIES, fixed, font_family()])  # the last has Hangul
    for size in (QTextFormat.Property.FontPointSize, QTextFormat.Property.FontPixelSize):
        look.clearProperty(size)
    look.setProperty(QTextFormat.Property.FontSizeAdjustment, 0)
    look.setBackground(QColor(theme.grid[0]))


def _set_as_link(look: QTextCharFormat, theme: Theme, leads_somewhere: bool) -> None:
    look.setFontUnderline(leads_somewhere)
    look.setForeground(QColor(theme.pointed if leads_somewhere else theme.text))
    if not leads_somewhere:
        look.setAnchor(False)
        look.clearProperty(QTextFormat.Property.AnchorHref)


def _rule_table(table: QTextTable, theme: Theme) -> None:
    look = table.format()
    look.setBorderCollapse(True)
    look.setBorder(1)
    look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    look.setBorderBrush(QColor(theme.grid[1]))
    look.setCellSpacing(0)
    look.setCellPadding(_CELL_PADDING_PX)
    look.setTopMargin(_PARAGRAPH_GAP_PX)
    look.setBottomMargin(_PARAGRAPH_GAP_PX)
    table.setFormat(look)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        heading = cell.format()
        heading.setBackground(QColor(theme.grid[0]))
        heading.setFontWeight(QFont.Weight.Bold)
        cell.setFormat(heading)


def fitted(picture: QImage, room_px: int, ratio: float) -> QImage:
    """With one pixel for each of the screen's, so that it is sharp: made smaller if it must be, and never larger."""
    most = math.floor(room_px // _WHOLE_PIXELS_PX * _WHOLE_PIXELS_PX * ratio)
    picture = picture.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
    if picture.width() > most:
        picture = picture.scaledToWidth(most, Qt.TransformationMode.SmoothTransformation)
    step = _WHOLE_PIXELS_PX * ratio
    width, height = (round(math.ceil(side / step) * step) for side in (picture.width(), picture.height()))
    padded = picture.copy(0, 0, width, height)  # Qt would stretch it to a whole size
    padded.setDevicePixelRatio(ratio)
    return padded
