"""Generating trains: a net, parallel or pattern diagram, one path, or as many paths as fit."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.timetable import Timetable
from diaeditor.model.train_edits import add_trains
from diaeditor.planning.generate.catalogue import GENERATORS
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import NoPathError, Proposal, Request
from diaeditor.planning.habits.ranks import with_ranks
from diaeditor.report.path_words import no_path_text


def proposals(kind: str, document: Document, index: int, request: Request) -> Iterator[Proposal]:
    """Each is better than the one before, so that the window can show the search and stop it."""
    if document.import_notes:
        document = with_ranks(document)  # a file that an earlier release imported may have none
    try:
        yield from GENERATORS[GeneratorKind(kind)](document, index, request)
    except NoPathError as error:
        tried = document.with_timetable(index, error.timetable)
        raise InputError(no_path_text(tried, index, str(error), error.conflicts)) from None


def best_proposal(kind: str, document: Document, index: int, request: Request) -> Proposal:
    (last,) = deque(proposals(kind, document, index, replace(request, previews=False)), maxlen=1)
    return last


def accepted(timetable: Timetable, proposal: Proposal, with_trains: bool = True) -> Timetable:
    """A pattern may be taken without its trains, as free slots."""
    if proposal.pattern:
        timetable = replace(timetable, patterns=(*timetable.patterns, proposal.pattern))
    return add_trains(timetable, proposal.trains) if with_trains else timetable
