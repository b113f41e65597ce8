"""What a planner asks a generator for, and what it proposes."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from diaeditor._i18n import tr
from diaeditor.engine.check.verdict import Conflict, Meeting
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY
from diaeditor.model.corridors import Ways, opposite
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction
from diaeditor.model.errors import InputError
from diaeditor.model.route import Network
from diaeditor.model.timetable import Pattern, Timetable
from diaeditor.model.train import Train
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.operable import PASSENGER_STAND_S, Overtaking
from diaeditor.planning.standard import STEP_S, Standard

MOST_TRAINS = 6000  # in one proposal
CLOCK_FACE_CYCLES_S = (600, 900, 1200, 1800, 3600)


@dataclass(frozen=True)
class Request:
    ways: Ways  # the stretch, from its upper end
    mix: tuple[tuple[str, int], ...]  # classes, and how many trains of each
    direction: str | None = None  # a `Direction`, of which down runs along `ways`; None is both
    hours: tuple[int, int] = (0, DAY)  # bounds the departures, in seconds from midnight
    step_s: int = STEP_S  # every time is a multiple of this
    interval_s: int | None = None  # a chosen cycle or headway; None asks for the shortest
    buffer_s: int = 0  # kept between trains on top of the rules
    longest_wait_s: int | None = None  # at one station, for every class; if given, it replaces `passenger_stand_s`
    passenger_stand_s: int | None = PASSENGER_STAND_S  # the same for classes that are not freight; None is no limit
    overtaking: Overtaking = Overtaking.BY_RANK
    clock_face: bool = False  # with no `interval_s`: the shortest of `CLOCK_FACE_CYCLES_S` that the mix fits
    stops: frozenset[str] | None = None  # station keys, in place of the class's usual stops
    like: Train | None = None  # new trains of its class stop and run as this one does
    even: bool = False  # spread each class's trains evenly over the cycle
    seconds: float | None = None  # a time limit that the user states; the search is otherwise bounded by work alone
    with_cost: bool = True  # whether to find out what the limits cost, which takes a second search
    previews: bool = True  # whether anyone is watching the proposals before the last

    def longest_stand_s(self, train_class: TrainClass) -> int | None:
        """From arrival to departure, at any one station. A longer dwell that the class has anyway is kept."""
        if self.longest_wait_s is not None:
            return self.longest_wait_s
        return None if train_class.freight else self.passenger_stand_s

    @property
    def seeks_shortest(self) -> bool:
        return self.interval_s is None and not self.clock_face

    def without_limits(self) -> "Request":
        return replace(self, longest_wait_s=None, passenger_stand_s=None, overtaking=Overtaking.ANY, with_cost=False)

    def standard(self, document: Document, network: Network, name: str) -> Standard:
        """How the new trains of a class stop and run."""
        like = self.like if self.like and self.like.train_class == name else None
        return Standard(document, network, name, self.step_s, stops=self.stops, like=like)

    @property
    def routes(self) -> list[Ways]:
        """The stretch in each direction that is asked for."""
        if not self.ways:
            raise InputError(tr("choose two different stations"))
        both = {Direction.DOWN: self.ways, Direction.UP: opposite(self.ways)}
        return [ways for direction, ways in both.items() if self.direction in (None, direction)]

    @property
    def sequence(self) -> list[str]:
        """The mix with each class spread as evenly as it can be.

        >>> "".join(Request((), (("L", 4), ("E", 2))).sequence)
        'LELLEL'
        """
        turns = []
        for place_in_mix, (name, count) in enumerate(self.mix):
            # Each train stands at the middle of its equal share of the cycle.
            turns += [((number + 0.5) / count, place_in_mix, name) for number in range(count)]
        if not turns:
            raise InputError(tr("choose at least one class"))
        return [name for *_, name in sorted(turns)]


class OvertakeOrCrossing(NamedTuple):
    meeting: Meeting
    is_crossing: bool  # otherwise an overtake


@dataclass(frozen=True)
class Wait:
    """Why a path stands at a station, or leaves later than was asked."""

    station: int
    seconds: int
    time: int  # at which it begins
    meetings: tuple[OvertakeOrCrossing, ...] = ()
    otherwise: Conflict | None = None  # what it would run into


class CycleMeeting(NamedTuple):
    """An overtake or a crossing that takes place in every cycle."""

    station: int
    waiting_class: str
    passing_class: str
    is_crossing: bool


class JourneyTimes(NamedTuple):
    standard_s: int  # with the line to itself
    drawn_s: int

    @property
    def loss_s(self) -> int:
        return self.drawn_s - self.standard_s


@dataclass(frozen=True)
class NewLoop:
    station: int | None  # an existing station; otherwise a new one at `km`
    km: float
    cycle_s: int  # with that loop


@dataclass(frozen=True)
class Proposal:
    kind: GeneratorKind
    trains: tuple[Train, ...]  # numbered, and free of conflicts with the timetable and each other
    cycle_s: int = 0
    cycle: tuple[Train, ...] = ()  # the trains of one cycle
    per_cycle: int = 0  # trains on one track in a cycle
    proven: bool | None = None  # that no cycle is shorter, or that no further path fits; None where it was chosen
    left_out: int = 0  # paths that other trains or maintenance block
    pattern: Pattern | None = None
    meetings: tuple[CycleMeeting, ...] = ()
    deciding: tuple[int, int] | None = None  # the stations either side of the section that fixes a net's period
    new_loop: NewLoop | None = None
    journeys: dict[str, JourneyTimes] = field(default_factory=dict)  # by class: of its train that loses most
    own_speed_cycle_s: int = 0  # for a parallel diagram: the same trains at their own speeds
    shortest_s: int = 0  # where the cycle was chosen or is clock-face: the shortest found within the limits
    cycle_without_limits_s: int = 0  # the shortest found with `Request.without_limits`, if it was looked for
    count_without_limits: int | None = None  # the same for the trains of a fill
    cut_short: bool = False  # by the time limit, so that another run may give another diagram
    waits: tuple[Wait, ...] = ()  # the longest first
    ways: Ways = ()  # for a fill: the stretch, down which its down trains run
    reasons: tuple[str, ...] = ()  # for an empty fill, by direction: what is in the way, and what would fit
    on_time: int = 0  # for a fill: how many of its trains lose no time


class NoPathError(InputError):
    """With what blocks the standard path at the first time asked for, for the report to put into words."""

    def __init__(self, message: str, timetable: Timetable, conflicts: tuple[Conflict, ...]) -> None:
        super().__init__(message)
        self.timetable, self.conflicts = timetable, conflicts
