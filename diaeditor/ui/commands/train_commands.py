"""What the Edit and Train menus do to the selected trains."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Concatenate, ParamSpec

from PySide6.QtWidgets import QMainWindow

from diaeditor._i18n import later, tr
from diaeditor.model import coupled_edits
from diaeditor.model.clock import DAY
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Connection, Timetable
from diaeditor.model.train import Train
from diaeditor.model.train_edits import delete_trains, replace_trains
from diaeditor.planning.edit import linking, recombine, reshape
from diaeditor.planning.edit.mirror import with_mirror_images
from diaeditor.planning.standard import Standard
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.dialogs.mirror import ask_mirror
from diaeditor.ui.dialogs.questions import ask_repeat, ask_trains
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import show_error

P = ParamSpec("P")
_PASTE_LATER_S = 600
_MOST_CHANGED_AT_ONCE = 10  # trains


def _explained(
    command: "Callable[Concatenate[TrainCommands, P], None]",
) -> "Callable[Concatenate[TrainCommands, P], None]":
    def run(self: "TrainCommands", /, *arguments: P.args, **keywords: P.kwargs) -> None:
        try:
            command(self, *arguments, **keywords)
        except InputError as error:
            show_error(self.parent, error)

    return run


class TrainCommands:
    def __init__(self, parent: QMainWindow, session: Session) -> None:
        self.parent, self.session = parent, session
        self.clipboard: list[Train] = []

    def standard(self, train: Train) -> Standard:
        return Standard(self.session.document, self.session.axis.network, train.train_class)

    def _two(self) -> tuple[Train, Train]:
        if len(selected := self.session.selected) != 2:
            raise InputError(tr("Select two trains first: click one, then Ctrl+click the other."))
        return selected[0], selected[1]

    def _worked_out(self, label: str, loop: Callable[[], Timetable]) -> Timetable:
        return run_loop(self.parent, tr(label), self.session.timetable, loop)

    @_explained
    def change(self, label: str, edit: Callable[[Train], Train]) -> None:
        selected = self.session.selected
        changed = partial(replace_trains, self.session.timetable, map(edit, selected))
        is_quick = len(selected) <= _MOST_CHANGED_AT_ONCE
        self.session.commit(label, changed() if is_quick else self._worked_out(label, changed))

    def properties(self) -> None:
        session = self.session
        if session.selection and (trains := ask_trains(self.parent, session.document, session.selected)):
            session.commit(later("edit train"), replace_trains(session.timetable, trains))

    def delete(self) -> None:
        self.session.commit(later("delete trains"), delete_trains(self.session.timetable, self.session.selection))

    def copy(self) -> None:
        self.clipboard = self.session.selected or self.clipboard

    def cut(self) -> None:
        self.copy()
        self.delete()

    @_explained
    def paste(self, time: int | None = None) -> None:
        """The earliest leaves at `time`; without one, in its old place if that is free, or else ten minutes later."""
        if self.clipboard:
            label = later("paste trains")
            self.session.commit_new(label, self._worked_out(label, partial(self._with_pasted, time)))

    def _with_pasted(self, time: int | None) -> Timetable:
        session, document = self.session, self.session.document
        lines, keys = {line.name for line in document.lines}, {each.key for each in document.stations}
        trains = []
        for train in self.clipboard:
            document.train_class(train.train_class)
            for call in (call for call in train.calls if call.station not in keys):
                raise InputError(tr('there is no station "{name}"', name=call.station))
            calls = (
                call._replace(
                    line=call.line if call.line in lines else None,
                    track=call.track
                    if any(t.name == call.track for t in document.station(call.station).tracks)
                    else None,
                )
                for call in train.calls
            )
            trains.append(replace(train, calls=tuple(calls)))
        drawn = {train.calls[0] for train in session.timetable.trains}
        offset = 0 if time is None else time - min(train.calls[0].last for train in trains)
        while time is None and offset < DAY and any(train.calls[0].shifted(offset) in drawn for train in trains):
            offset += _PASTE_LATER_S
        return recombine.copies(session.axis.network, session.timetable, trains, [offset], keep_free_numbers=True)

    def repeat(self) -> None:
        session = self.session
        trains = sorted(session.selected, key=lambda train: train.calls[0].last)
        if trains and (offsets := ask_repeat(self.parent, trains[0].calls[0].last, len(trains))):
            label = later("repeat trains")
            copy = partial(recombine.copies, session.axis.network, session.timetable, trains, offsets)
            repeated = self._worked_out(label, copy)
            added = repeated.by_key.keys() - session.timetable.by_key.keys()
            session.commit(label, repeated, session.selection | added)

    def mirror(self) -> None:
        session, trains = self.session, self.session.selected
        if trains and (choice := ask_mirror(self.parent, len(trains))):
            label = later("mirror trains")
            mirror = partial(with_mirror_images, session.document, session.index, trains, *choice)
            session.commit_new(label, self._worked_out(label, mirror))

    def lock(self) -> None:
        locked = not all(train.locked for train in self.session.selected)
        self.change(later("lock or unlock trains"), lambda train: replace(train, locked=locked))

    def retime(self) -> None:
        self.change(later("retime trains"), lambda train: reshape.retimed(self.standard(train), train))

    @_explained
    def split(self, train: Train, point: int) -> None:
        session, label = self.session, later("split train")
        split = partial(recombine.split, session.axis.network, session.timetable, train, point)
        session.commit_new(label, self._worked_out(label, split))

    @_explained
    def join(self) -> None:
        self.session.commit(later("join trains"), recombine.joined(self.session.timetable, *self._two()))

    @_explained
    def link(self) -> None:
        self.session.commit(later("link trains"), linking.link(self.session.timetable, *self._two()))

    @_explained
    def couple(self) -> None:
        self.couple_these(*self._two())

    @_explained
    def couple_these(self, one: Train, other: Train) -> None:
        self.session.commit(later("couple trains"), coupled_edits.couple(self.session.timetable, one, other))

    def uncouple(self) -> None:
        session = self.session
        session.commit(later("uncouple trains"), coupled_edits.uncouple(session.timetable, session.selection))

    def link_in_turn(self) -> None:
        session, timetable = self.session, self.session.timetable
        link_all = partial(linking.link_in_turn, session.document, timetable, timetable.by_key.keys())
        linked = run_loop(self.parent, tr("Link all in turn"), timetable, link_all)
        if session.timetable is timetable:
            session.commit(later("link trains"), linked)

    def unlink(self) -> None:
        self.session.commit(later("unlink trains"), linking.unlink(self.session.timetable, self.session.selection))

    @_explained
    def connect(self) -> None:
        """Where both stop and the change is shortest."""
        one, other = self._two()
        options = [
            ((leaves.last - arrives.first) % DAY, arrives.station, feeder.key, onward.key)
            for feeder, onward in ((one, other), (other, one))
            for arrives in feeder.calls[1:]
            for leaves in onward.calls[:-1]
            if arrives.station == leaves.station and not arrives.passes and not leaves.passes
        ]
        if not options:
            raise InputError(tr("The two trains stop at no station where passengers could change."))
        timetable, (_, station, feeder_key, onward_key) = self.session.timetable, min(options)
        self.session.commit(
            later("connect trains"),
            replace(timetable, connections=(*timetable.connections, Connection(station, feeder_key, onward_key))),
        )
