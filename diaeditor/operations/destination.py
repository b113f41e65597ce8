"""Where generated trains go: among the timetable's trains, in place of them, or into a new timetable.

The window names destinations at its launch, so the generators are imported only where they are used.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import count

from diaeditor._i18n import tr
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train_edits import add_trains, delete_trains
from diaeditor.planning.generate.clearing import Clearance, cleared
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.request import Proposal, Request

_CROWDED_OUT = 0.25  # the share of a cycle's paths that are left out


class Destination(Enum):
    ADD = auto()
    REPLACE = auto()
    NEW_TIMETABLE = auto()


@dataclass(frozen=True)
class Groundwork:
    """A document made ready for a generator, and the way back from its proposal to the user's document."""

    destination: Destination
    original: Document
    source: int  # the timetable that the user is working on
    clearance: Clearance  # its `left` is what the new trains must fit around
    document: Document  # for the generator
    index: int

    def preview(self, proposal: Proposal) -> Timetable:
        """The trains as they would be. No new one has the key of an old one, whether that stays or not."""
        before = self.original.timetables[self.source]
        gone = before.by_key.keys() - self.clearance.left.by_key.keys()
        return delete_trains(add_trains(before, proposal.trains), gone)

    def outcome(self, proposal: Proposal, new_name: str = "", with_trains: bool = True) -> tuple[Document, int]:
        """The user's document with the proposal accepted, and the index of the timetable that holds it."""
        from diaeditor.operations.generate import accepted

        timetable = accepted(self.clearance.left, proposal, with_trains)
        if self.destination is not Destination.NEW_TIMETABLE:
            return self.original.with_timetable(self.source, timetable), self.source
        timetables = (*self.original.timetables, replace(timetable, name=checked_name(self.original, new_name)))
        return replace(self.original, timetables=timetables), len(timetables) - 1


def groundwork(
    document: Document, index: int, network: Network, request: Request, destination: Destination
) -> Groundwork:
    timetable = document.timetables[index]
    if destination is Destination.ADD:
        return Groundwork(destination, document, index, Clearance(timetable), document, index)
    clearance = cleared(network, timetable, request) if destination is Destination.REPLACE else Clearance(Timetable(""))
    # The generator works on a further timetable, so that classes still have all their trains to learn from.
    for_generator = replace(document, timetables=(*document.timetables, clearance.left))
    return Groundwork(destination, document, index, clearance, for_generator, len(document.timetables))


class TrainsInTheWayError(InputError):
    """Nothing can be added, but something fits in place of the trains that are there."""


def proposals_on(kind: str, ground: Groundwork, request: Request) -> Iterator[Proposal]:
    """As `proposals`, and a failure says whether replacing would mend it."""
    from diaeditor.operations.generate import proposals

    try:
        yield from proposals(kind, ground.document, ground.index, request)
    except InputError as error:
        if _fits_by_replacing(kind, ground, request):
            raise TrainsInTheWayError(str(error)) from None
        raise


def _fits_by_replacing(kind: str, ground: Groundwork, request: Request) -> bool:
    from diaeditor.operations.generate import proposals

    replacing = _replacing(kind, ground, Network(ground.original), request)
    if not replacing:
        return False
    first_that_comes = replace(request, previews=True, with_cost=False)
    try:
        return bool(next(proposals(kind, replacing.document, replacing.index, first_that_comes)).trains)
    except InputError:
        return False


def replacing_would_help(ground: Groundwork, network: Network, request: Request, proposal: Proposal) -> bool:
    """Whether adding leaves so little of the proposal that the user may have meant to replace."""
    paths = proposal.left_out + len(proposal.trains)
    is_crowded_out = not proposal.trains or proposal.left_out >= _CROWDED_OUT * paths
    return is_crowded_out and _replacing(proposal.kind, ground, network, request) is not None


def _replacing(kind: str, ground: Groundwork, network: Network, request: Request) -> Groundwork | None:
    """In place of adding, if there are trains to replace. One path is no reason to give up the others."""
    if ground.destination is not Destination.ADD or kind == GeneratorKind.PATH:
        return None
    replacing = groundwork(ground.original, ground.source, network, request, Destination.REPLACE)
    return replacing if replacing.clearance.removed else None


def suited_to_a_cycle(clearance: Clearance) -> Destination:
    """A cycle needs the stretch to itself. Trains that also serve other places are not offered up unasked."""
    if not clearance.removed:
        return Destination.ADD
    return Destination.NEW_TIMETABLE if clearance.running_beyond else Destination.REPLACE


def checked_name(document: Document, name: str) -> str:
    """For a new timetable.

    The window names destinations at its launch, so the generators are imported only where they are used.
    """
    name = name.strip()
    if not name:
        raise InputError(tr("give the new timetable a name"))
    if any(each.name == name for each in document.timetables):
        raise InputError(tr('there is already a timetable "{name}"; choose another name', name=name))
    return name


def draft_name(document: Document) -> str:
    """For a new timetable, until the user gives another."""
    taken = {each.name for each in document.timetables}
    names = (tr("Draft {number}", number=number) for number in count(1))
    return next(name for name in names if name not in taken)
