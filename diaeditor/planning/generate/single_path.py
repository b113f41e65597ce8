"""Finds one path through a timetable, and says why it waits, or what blocks it."""

from collections.abc import Iterator

from diaeditor.engine.check.verdict import Conflict, ConflictKind, Meeting, Spot
from diaeditor.model.document import Document
from diaeditor.model.train import Train
from diaeditor.planning.generate.course import Course
from diaeditor.planning.generate.kinds import GeneratorKind
from diaeditor.planning.generate.paths.no_path import NoPath
from diaeditor.planning.generate.paths.search import CheckedPath, PathSearch
from diaeditor.planning.generate.placing import numbered
from diaeditor.planning.generate.request import JourneyTimes, NoPathError, OvertakeOrCrossing, Proposal, Request, Wait
from diaeditor.planning.generate.trials import Trial


def find_path(document: Document, index: int, request: Request) -> Iterator[Proposal]:
    """For the request's first class and direction."""
    search = PathSearch(document, index, request)
    trials, finder = search.trials, search.finders[request.routes[0], request.sequence[0]]
    course, asked_time = finder.course, search.grid.origin
    found = search.find(finder, may_creep=False)
    if found is None:
        no_path = NoPath(document, index, request, search, course.ways)
        at_once = no_path.leaving_at_once()
        raise NoPathError("\n".join(no_path.sentences()), at_once.timetable, tuple(at_once.new_conflicts))
    path = found.path
    journey = JourneyTimes(course.journey_s, path.train.calls[-1].first - path.start)
    trains = numbered(document, trials.network, trials.timetable, [path.train], request.ways)
    waits = sorted(_waits(search, course, found, asked_time), key=lambda wait: -wait.seconds)
    yield Proposal(GeneratorKind.PATH, tuple(trains), journeys={course.name: journey}, waits=tuple(waits))


def _waits(search: PathSearch, course: Course, found: CheckedPath, asked_time: int) -> Iterator[Wait]:
    """A wait is explained by the trains that are met there or, failing that, by the conflict that it avoids."""
    path = found.path
    if path.start > asked_time:
        avoided = _first_conflict(search, course.train(asked_time))
        yield Wait(course.stations[0], path.start - asked_time, asked_time, otherwise=avoided)
    for point, stand_s in sorted(path.stands_s.items()):
        if stand_s == course.dwells_s.get(point):
            continue
        if encounters := _encounters_at(found.trial, point):
            yield Wait(course.stations[point], stand_s, path.train.calls[point].first, encounters)
        else:
            other_stands_s = {other: seconds for other, seconds in path.stands_s.items() if other != point}
            avoided = _first_conflict(search, course.train(path.start, other_stands_s))
            yield Wait(course.stations[point], stand_s, path.train.calls[point].first, otherwise=avoided)


def _encounters_at(trial: Trial, point: int) -> tuple[OvertakeOrCrossing, ...]:
    """The overtakes and crossings of the train that was tried, at one point of its route."""
    visit, found = (trial.timetable.trains[-1].key, point), []
    for encounter in trial.encounters:
        meeting = encounter.meeting
        if visit in ((meeting.waiting, meeting.waiting_point), (meeting.passing, meeting.passing_point)):
            found.append(encounter)
    return tuple(found)


def _first_conflict(search: PathSearch, train: Train) -> Conflict | None:
    """The first along its route that this train would have; or else its first overtake that is not allowed."""
    trial = search.trials.adding([train])
    key = trial.timetable.trains[-1].key
    own = [conflict for conflict in trial.new_conflicts if key in conflict.trains]
    own = own or [_as_conflict(meeting) for meeting in search.forbidden_overtakes(trial)]
    return min(own, key=lambda conflict: conflict.points[conflict.trains.index(key)], default=None)


def _as_conflict(overtake: Meeting) -> Conflict:
    """Unlike the checker's `overtake` conflicts, it is short of no time."""
    time, station = overtake.time, overtake.station
    points = (overtake.waiting_point, overtake.waiting_point), (overtake.passing_point, overtake.passing_point)
    trains = overtake.waiting, overtake.passing
    return Conflict(time, time, ConflictKind.OVERTAKE, trains, points, (station, station), Spot(time, station), short=0)
