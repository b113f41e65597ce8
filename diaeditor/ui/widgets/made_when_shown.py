"""Keeps the place of a panel that is not worth making at the launch."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtWidgets import QVBoxLayout, QWidget

W = TypeVar("W", bound=QWidget)


class MadeWhenShown(QWidget, Generic[W]):
    def __init__(self, make: Callable[[], W]) -> None:
        super().__init__()
        self._make, self._column = make, QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    @cached_property
    def panel(self) -> W:
        panel = self._make()
        self._column.addWidget(panel)
        self.setFocusProxy(panel)
        return panel

    @property
    def is_made(self) -> bool:
        return self._column.count() > 0

    def setVisible(self, visible: bool) -> None:
        if visible:
            self.panel.show()
        super().setVisible(visible)
