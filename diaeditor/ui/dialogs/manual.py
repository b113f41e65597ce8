"""The manual, in a window of its own beside the editor."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget

from diaeditor._i18n import language, later, tr
from diaeditor._paths import MANUAL

_PAGES = {
    "tutorial.md": later("A ten-minute tutorial"),
    "window.md": later("The window"),
    "editing.md": later("Editing and shortcuts"),
    "files.md": later("Saving, settings and bug reports"),
    "diagram.md": later("Reading the diagram"),
    "timetable.md": later("Timetable"),
    "findings.md": later("Findings"),
    "corridors.md": later("Corridors"),
    "planning.md": later("Generating trains"),
    "paths.md": later("Finding a path, and filling the line"),
    "fixes.md": later("Fixes for conflicts"),
    "rules.md": later("Rules"),
    "assumptions.md": later("Assumptions"),
    "capacity.md": later("Capacity"),
    "capacity-panel.md": later("Capacity by section"),
    "spare-paths.md": later("Spare paths"),
    "study.md": later("Capacity study"),
    "report.md": later("The capacity report"),
    "delays.md": later("Delays and rescheduling"),
    "coupling.md": later("Coupled trains"),
    "elasticity.md": later("Elasticity"),
    "new-trains.md": later("New trains"),
    "running.md": later("Running times"),
    "blocks.md": later("Block design"),
    "printing.md": later("Printing"),
    "railway.md": later("The known railway"),
    "importing.md": later("Other formats"),
    "tables.md": later("Tables of calls"),
    "grids.md": later("Timetable grids"),
    "lines-from-files.md": later("Lines from files"),
    "oudia-qetrc.md": later("OuDia and qETRC"),
    "gtfs-railml.md": later("GTFS and railML"),
    "file-format.md": later("File format"),
    "command-line.md": later("Command line"),
    "python.md": later("Python API"),
}
_PICTURE_PX = 720


def _in_own_language(path: Path) -> Path:
    translated = path.with_suffix(f".{language()}.md")
    return translated if translated.exists() else path


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image, ratio = QImage(str(MANUAL / QUrl(name).path())), self.devicePixelRatioF()
        if not image.isNull():
            image = image.scaledToWidth(round(_PICTURE_PX * ratio), Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(ratio)
        return image


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Manual"))
        self.contents, self.page = QListWidget(), _Page(openLinks=False)
        for name, title in _PAGES.items():
            english = language() != "en" and _in_own_language(MANUAL / name).name == name
            self.contents.addItem(tr(title) + " (English)" * english)
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 16)
        self.page.document().setDocumentMargin(16)
        row = QHBoxLayout(self)
        row.addWidget(self.contents)
        row.addWidget(self.page, 1)
        self.contents.currentRowChanged.connect(
            lambda n: self._show(_in_own_language(MANUAL / list(_PAGES)[n])) if n >= 0 else None
        )
        self.page.anchorClicked.connect(self._follow)
        self.contents.setCurrentRow(0)
        self.resize(QSize(1080, 760).boundedTo(self.screen().availableSize() * 0.9))

    def _show(self, path: Path) -> None:
        text = path.read_text(encoding="utf-8")
        self.page.setMarkdown(f"```python\n{text}```" if path.suffix == ".py" else text)

    def _follow(self, link: QUrl) -> None:
        if link.path() in _PAGES and list(_PAGES).index(link.path()) != self.contents.currentRow():
            self.contents.setCurrentRow(list(_PAGES).index(link.path()))
        elif link.path().endswith((".md", ".py")) and (path := MANUAL / link.path()).is_file():
            self._show(path)
        block = self.page.document().begin()
        while link.hasFragment() and block.isValid():
            if block.blockFormat().headingLevel() and block.text().lower().replace(" ", "-") == link.fragment():
                self.page.verticalScrollBar().setValue(
                    round(self.page.document().documentLayout().blockBoundingRect(block).top())
                )
            block = block.next()


def show_manual(parent: QWidget) -> None:
    manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    manual.raise_()
