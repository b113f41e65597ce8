"""The standard pattern (규격 다이어): the order and overtakes of a mix that repeat in the shortest cycle."""

from collections.abc import Iterator

from diaeditor.model.document import Document
from diaeditor.planning.generate.cycles.proposing import Proposer
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.planning.generate.trials import Trials


def pattern(document: Document, index: int, request: Request) -> Iterator[Proposal]:
    yield from Proposer(GeneratorKind.PATTERN, Trials(document, document.timetables[index]), request).proposals()
