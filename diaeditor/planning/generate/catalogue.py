"""The generator of each kind."""

from collections.abc import Callable, Iterator

from diaeditor.model.document import Document
from diaeditor.planning.generate.filling import fill
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.net import net
from diaeditor.planning.generate.parallel import parallel
from diaeditor.planning.generate.pattern import pattern
from diaeditor.planning.generate.request import Proposal, Request
from diaeditor.planning.generate.single_path import find_path

# Each takes a document, the index of a timetable and a request. It yields ever better proposals.
GENERATORS: dict[GeneratorKind, Callable[[Document, int, Request], Iterator[Proposal]]] = {
    GeneratorKind.NET: net,
    GeneratorKind.PARALLEL: parallel,
    GeneratorKind.PATTERN: pattern,
    GeneratorKind.PATH: find_path,
    GeneratorKind.FILL: fill,
}
