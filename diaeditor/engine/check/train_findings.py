"""What a verdict says of each train by itself. It follows the edits, so that none has to go through all trains."""

from collections.abc import Iterable

from diaeditor.engine.check.train_conflicts import train_conflicts
from diaeditor.engine.check.verdict import Conflict
from diaeditor.engine.occupation import Occupation
from diaeditor.model.formation import shared_spans


class TrainFindings:
    """Trains are named by key. One of which there is nothing to say has no entry."""

    def __init__(self) -> None:
        self.conflicts: dict[int, list[Conflict]] = {}
        self.open_track_choices: dict[int, set[int]] = {}
        self.off_lines: set[int] = set()
        self.stalling: set[int] = set()
        self.estimated_times = 0

    def update(self, removed: Iterable[Occupation], added: Iterable[Occupation]) -> None:
        for train in removed:
            self._remove(train)
        for train in added:
            self._add(train)

    def _remove(self, train: Occupation) -> None:
        key = train.train.key
        self.conflicts.pop(key, None)
        self.open_track_choices.pop(key, None)
        self.off_lines.discard(key)
        self.stalling.discard(key)
        self.estimated_times -= train.estimates

    def _add(self, train: Occupation) -> None:
        key = train.train.key
        if conflicts := train_conflicts(train):
            self.conflicts[key] = conflicts
        if stations := train.pattern.open_track_choices:
            self.open_track_choices[key] = stations
        if not (train.pattern.line_tracks or shared_spans(train.train)):
            self.off_lines.add(key)
        if train.stalls:
            self.stalling.add(key)
        self.estimated_times += train.estimates
