"""The open document, its history, and what of it is selected and shown."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from diaeditor.drawing.axis import Axis
from diaeditor.drawing.diagram import Filter
from diaeditor.engine.check.verdict import Conflict
from diaeditor.model.collector import keep_passes_short
from diaeditor.model.corridors import Itineraries, Itinerary, corridor_along
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.named_ways import Corridor
from diaeditor.model.patterns import carried_to_pattern
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import add_trains


@dataclass(frozen=True)
class View:
    line: int = 0  # on a corridor, its main line
    corridor: Corridor | None = None  # shown in place of the line: one of the document's, or any A to B
    only: Filter = field(default_factory=Filter)
    by_running_time: bool = False
    compared: str | None = None  # the name of the timetable drawn behind


@dataclass(frozen=True)
class _State:
    document: Document
    index: int
    selection: frozenset[int]


class Session(QObject):
    opened = Signal()  # another document altogether
    changed = Signal()  # the document, the chosen timetable or the view
    shown_changed = Signal()  # any of those, or a preview
    ghost_changed = Signal()
    selection_changed = Signal()
    class_chosen = Signal()
    laying_chosen = Signal()  # the stops or the model of the trains to lay
    saved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.history = QUndoStack(self)
        self.document = self.shown = Document()  # `shown` differs while an edit is being previewed
        self.previewed: list[Train] = []  # the trains of `shown` that are new or edited
        self.ghost: Train | None = None  # the train that a tool would add next; no part of `shown`
        self.index = 0
        self.view = View()
        self.selection: frozenset[int] = frozenset()
        self.path: Path | None = None
        self.stamp: tuple[int, int] | None = None  # of the file, when it was last read or written
        self.axis = Axis(self.document, 0)
        self.chosen_class: str | None = None
        self.chosen_stops: frozenset[str] | None = None  # of the trains to lay, in place of the usual ones
        self._model_key: int | None = None
        self.proposing = False  # the preview is a proposal, drawn over the timetable in grey
        self.under_blockage: tuple[Conflict, ...] = ()  # of the proposal; the document knows of no blockage
        self.editing_pattern = False  # an edit to a train in a slot moves the slot

    @property
    def timetable(self) -> Timetable:
        return self.document.timetables[self.index]

    @property
    def selected(self) -> list[Train]:
        return [self.timetable.by_key[key] for key in sorted(self.selection)]

    @property
    def compared(self) -> Timetable | None:
        others = (each for each in self.document.timetables if each is not self.timetable)
        return next((each for each in others if each.name == self.view.compared), None)

    @property
    def train_class(self) -> str | None:
        """The class of new trains."""
        names = [each.name for each in self.document.classes]
        return self.chosen_class if self.chosen_class in names else next(iter(names), None)

    @property
    def model_train(self) -> Train | None:
        """The train that those to lay take after."""
        train = self.timetable.by_key.get(self._model_key or 0)
        return train if train and train.train_class == self.train_class else None

    @property
    def can_draw(self) -> bool:
        """Whether there is a line and a class for new trains."""
        return bool(self.axis.ways and self.train_class)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def itineraries(self) -> Itineraries:
        return Itineraries(self.document, self.index, self.axis.network)

    def open(
        self, document: Document, path: Path | None = None, index: int | None = None, line: int | str | None = None
    ) -> None:
        """`line` may be the name of a line or a corridor. Without it, the busiest corridor or the first line shows."""
        keep_passes_short()
        index = document.timetable_index() if index is None else index
        if isinstance(line, int):
            view = View(line)
        else:
            offered = Itineraries(document, index)
            first = offered.busiest() if line is None else offered.named(line)
            view = View(first.line, first.corridor) if first else View()
        self.path, self.view = path, view
        self.chosen_stops = self._model_key = None
        self.history.clear()
        self.axis = Axis(Document(), 0)  # no shape of the last document can serve
        self._restore(_State(document, index, frozenset()), True)
        self.opened.emit()

    def commit(
        self, label: str, edited: Document | Timetable, select: Iterable[int] | None = None, index: int | None = None
    ) -> None:
        """Make an edit one undo step. `label` is translated when it is shown."""
        document = self._document_of(edited)
        if document == self.document:
            self.preview(None)
            return
        before = _State(self.document, self.index, self.selection)
        after = _State(
            document, self.index if index is None else index, self.selection if select is None else frozenset(select)
        )
        self.history.push(_Step(label, self, before, after))

    def commit_new(self, label: str, timetable: Timetable) -> None:
        """The same, selecting the trains that it adds."""
        self.commit(label, timetable, timetable.by_key.keys() - self.timetable.by_key.keys())

    def preview(self, edited: Document | Timetable | None) -> None:
        """Show and check an edit that is still under the mouse; None drops it."""
        self._show(self.document if edited is None else self._document_of(edited), proposing=False)

    def show_ghost(self, train: Train | None) -> None:
        """It is drawn, with the conflicts that it would have, but nothing counts or lists it."""
        if train is not None or self.ghost is not None:
            self.ghost = train and add_trains(self.timetable, [train]).trains[-1]  # with a key of its own
            self.ghost_changed.emit()

    def propose(self, timetable: Timetable, under_blockage: Iterable[Conflict] = ()) -> None:
        self.under_blockage = tuple(under_blockage)
        self._show(self.document.with_timetable(self.index, timetable), proposing=True)

    def _show(self, document: Document, proposing: bool) -> None:
        if document is not self.shown:
            self.shown, self.proposing = document, proposing
            self.previewed = document.timetables[self.index].changed_from(self.timetable)
            self.shown_changed.emit()

    def select(self, keys: Iterable[int]) -> None:
        if (selection := frozenset(keys).intersection(self.timetable.by_key)) != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def choose_class(self, name: str) -> None:
        self.chosen_class = name
        self.chosen_stops = self._model_key = None
        self.class_chosen.emit()

    def choose_stops(self, stops: frozenset[str] | None) -> None:
        self.chosen_stops = stops
        self.laying_chosen.emit()

    def choose_model(self, train: Train | None) -> None:
        if train:
            self.choose_class(train.train_class)
        self._model_key = train.key if train else None
        self.choose_stops(None)

    def detach(self) -> None:
        """Stop telling a window that is going away."""
        self.shown, self.previewed, self.proposing, self.ghost = self.document, [], False, None
        own = (self.opened, self.changed, self.shown_changed, self.selection_changed, self.class_chosen, self.saved)
        for signal in (
            *own,
            self.laying_chosen,
            self.ghost_changed,
            self.history.indexChanged,
            self.history.cleanChanged,
        ):
            signal.disconnect()

    def show_timetable(self, index: int) -> None:
        self._model_key = None  # a key means another train there
        self._restore(_State(self.document, index, frozenset()))

    def show_line(self, index: int) -> None:
        self.set_view(line=index, corridor=None)

    def show_itinerary(self, itinerary: Itinerary) -> None:
        self.set_view(line=itinerary.line, corridor=itinerary.corridor)

    def set_view(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)
        keeps_axis = changes.keys() == {"compared"}
        self._restore(_State(self.document, self.index, self.selection), not keeps_axis)

    def _document_of(self, edited: Document | Timetable) -> Document:
        document = edited if isinstance(edited, Document) else self.document.with_timetable(self.index, edited)
        if self.editing_pattern and len(document.timetables) == len(self.document.timetables):
            after = document.timetables[self.index]
            if (carried := carried_to_pattern(self.timetable, after)) is not after:
                return document.with_timetable(self.index, carried)
        return document

    def _restore(self, state: _State, new_view: bool = False) -> None:
        if not new_view and self.view.corridor and state.document is not self.document:
            self.view = replace(self.view, corridor=self._corridor_in(state.document))
        self.document = self.shown = state.document
        self.index, self.previewed, self.proposing, self.ghost = state.index, [], False, None
        self.selection = state.selection.intersection(self.timetable.by_key)
        self.view = replace(self.view, line=max(0, min(self.view.line, len(self.document.lines) - 1)))
        if new_view or self.view.corridor != self.axis.corridor or not self.document.same_railway(self.axis.document):
            axis = self._new_axis()
            self.view = replace(self.view, line=axis.line, corridor=axis.corridor)
            if self.view.by_running_time:
                knows_routes = self.document.same_railway(self.axis.document)
                axis.space_by_running_time(self.timetable.trains, self.axis.network if knows_routes else None)
            axis.adopt_geometry(self.axis)
            self.axis = axis
        self.changed.emit()
        self.shown_changed.emit()
        self.selection_changed.emit()

    def _new_axis(self) -> Axis:
        """A corridor that an edit has broken gives way to its main line."""
        try:
            return Axis(self.document, self.view.line, self.view.corridor)
        except InputError:
            return Axis(self.document, self.view.line)

    def _corridor_in(self, edited: Document) -> Corridor | None:
        """What an edit makes of the corridor on show, which may be saved, renamed or deleted, as may its stations."""
        shown = self.view.corridor
        if shown is None or shown in edited.corridors:
            return shown
        was_saved = shown in self.document.corridors
        for each in edited.corridors:
            same_way = (each.via, each.lines) == (shown.via, shown.lines)
            if each not in self.document.corridors and (same_way or (was_saved and each.name == shown.name)):
                return each
        if edited.same_railway(self.document) and not was_saved:
            return shown
        network, before = Network(edited), self.axis.network
        same_sections = (network.way_from, network.first_link) == (before.way_from, before.first_link)
        return corridor_along(network, self.axis.ways) if same_sections else shown


class _Step(QUndoCommand):
    """Documents share what an edit leaves alone, so a step simply holds both."""

    def __init__(self, label: str, session: Session, before: _State, after: _State) -> None:
        super().__init__(label)
        self._session, self._before, self._after = session, before, after

    def undo(self) -> None:
        self._session._restore(self._before)

    def redo(self) -> None:
        self._session._restore(self._after)
