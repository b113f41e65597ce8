"""The window as it first appears: the start page, and the place of the workbench, which follows."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from diaeditor.ui.window.loading import Stepper, Steps
from diaeditor.ui.window.start_page import StartPage

if TYPE_CHECKING:
    from diaeditor.ui.window.workbench import Workbench


class Shell(QMainWindow):
    """It needs neither numpy nor the model. `MainWindow` adds the menus, and says how the workbench is built."""

    language_wanted = Signal(str)
    became_ready = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._workbench: Workbench | None = None
        self._builder = Stepper(self, self._build_workbench())
        self.start_page = StartPage()
        self.start_page.new_wanted.connect(lambda: self.workbench.new())
        self.start_page.open_wanted.connect(lambda: self.workbench.files.choose_and_open())
        self.start_page.file_wanted.connect(lambda path: self.workbench.files.open(path))
        self.pages = QStackedWidget()  # the start page, and then the desk
        self.pages.addWidget(self.start_page)
        self.setCentralWidget(self.pages)

    @property
    def is_ready(self) -> bool:
        return self._workbench is not None

    @property
    def workbench(self) -> "Workbench":
        """Whoever needs it before it is ready has the rest built at once."""
        if self._workbench is None:
            self._builder.finish()
        if self._workbench is None:
            raise RuntimeError("The window was shut down, or its workbench could not be built")
        return self._workbench

    def finish_typing(self) -> None:
        if self.is_ready:
            self.workbench.finish_typing()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.is_ready:
            self._builder.start()  # not sooner, so that the start page comes first

    def _build_workbench(self) -> Steps:
        """It ends by setting `_workbench` and emitting `became_ready`."""
        raise NotImplementedError
