"""Numbers for new trains, in the series that their fellows use. Source: docs/reference/new-trains.md, "Numbers"."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, pairwise
from typing import NamedTuple

from diaeditor.model.document import Document
from diaeditor.model.encodings import Way
from diaeditor.model.route import Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Train

_HUNDRED, _THOUSAND = 100, 1000
_FOUR_DIGITS = 10_000  # the first number with more
_SERIES_GAP = 50  # numbers that lie further apart are of different series
_AS_ALIKE = 0.8  # of the best match between two routes
_AGREED = 2 / 3  # of the fellows must have one parity for it to count as their rule


class _Form(NamedTuple):
    """What surrounds the figure: C9014, 0123 and 845M."""

    head: str = ""
    width: int = 0  # where it has leading zeros
    tail: str = ""

    def of(self, figure: int) -> str:
        return f"{self.head}{figure:0{self.width}d}{self.tail}"


class _Number(NamedTuple):
    form: _Form
    figure: int


def _parsed(name: str) -> _Number | None:
    """
    >>> [(each.form.of(7), each.figure) for each in map(_parsed, ["C9014", "0123", "845M", "G1702/3", "S1-205"])]
    [('C7', 9014), ('0007', 123), ('7M', 845), ('G7', 1702), ('S1-7', 205)]
    """
    if not (digits := max(re.finditer("[0-9]{1,9}", name), key=lambda each: len(each[0]), default=None)):
        return None
    tail = name[digits.end() :]
    width = len(digits[0]) if digits[0].startswith("0") else 0
    return _Number(_Form(name[: digits.start()], width, "" if re.search("[0-9]", tail) else tail), int(digits[0]))


class _Series(NamedTuple):
    train_class: str
    form: _Form
    lowest: int
    highest: int


class _Route(NamedTuple):
    """The numbers of the trains that run over the same ways."""

    ways: frozenset[int]
    numbers: list[_Number]


def _ways_of(network: Network, train: Train) -> frozenset[int]:
    route = network.whole_route(train)
    return frozenset(route.way[route.legs].tolist())


def _route_key(train: Train) -> Hashable:
    return tuple([(call.station, call.line) for call in train.calls])


class _Register:
    """The numbers that some trains have."""

    def __init__(self, network: Network, trains: Iterable[Train]) -> None:
        self._network = network
        self.by_class: dict[str, list[tuple[Train, _Number]]] = {}
        self.by_hundred: dict[int, list[tuple[str, int]]] = {}  # each class and figure
        self._routes: dict[str, list[_Route]] = {}
        for train in trains:
            if number := _parsed(train.number):
                self.by_class.setdefault(train.train_class, []).append((train, number))
                self.by_hundred.setdefault(number.figure // _HUNDRED, []).append((train.train_class, number.figure))

    def routes(self, name: str) -> list[_Route]:
        if name not in self._routes:
            found: dict[Hashable, _Route] = {}
            for train, number in self.by_class.get(name, ()):
                if (key := _route_key(train)) not in found:
                    found[key] = _Route(_ways_of(self._network, train), [])
                found[key].numbers.append(number)
            self._routes[name] = list(found.values())
        return self._routes[name]


_latest: list[tuple[Network, Timetable, _Register]] = []


def _register_of(network: Network, timetable: Timetable) -> _Register:
    """The train under the mouse is numbered at every move, so the last one is kept."""
    for known_network, known_timetable, register in _latest[:]:
        if known_network is network and known_timetable is timetable:
            return register
    register = _Register(network, timetable.trains)
    _latest[:] = [(network, timetable, register)]
    return register


class _Fellows(NamedTuple):
    """Those whose routes are most like a new train's, in either direction."""

    numbers: list[_Number]
    parity: int | None  # that they give the new train's direction, if they agree

    @classmethod
    def among(cls, routes: Sequence[_Route], ways: frozenset[int]) -> "_Fellows":
        back = frozenset(map(Way.opposite, ways))
        along, against = ([len(each.ways & one) for each in routes] for one in (ways, back))
        likeness = [
            max(shared) / max(len(each.ways) + len(ways) - max(shared), 1)
            for each, *shared in zip(routes, along, against, strict=True)
        ]
        least = _AS_ALIKE * max(likeness, default=0)
        alike = [n for n, each in enumerate(likeness) if each >= least]
        votes = Counter(
            (number.figure + (against[n] > along[n])) % 2
            for n in alike
            if along[n] != against[n]
            for number in routes[n].numbers
        )
        parity = next((each for each in votes if votes[each] > _AGREED * votes.total()), None)
        return cls([number for n in alike for number in routes[n].numbers], parity)


def _runs_of(figures: Iterable[int]) -> list[list[int]]:
    """
    >>> _runs_of([3, 1, 4021, 40])
    [[1, 3, 40], [4021]]
    """
    ordered = sorted(figures)
    runs = [ordered[:1]]
    for before, figure in pairwise(ordered):
        if figure - before > _SERIES_GAP:
            runs.append([])
        runs[-1].append(figure)
    return runs


class Numbering:
    """Hands out numbers that a timetable does not use. The `document`'s other timetables lend their series."""

    def __init__(self, network: Network, timetable: Timetable, document: Document | None = None) -> None:
        self._network, self._timetable = network, timetable
        self._document = document or Document()
        self._own = _register_of(network, timetable)
        self._elsewhere: _Register | None = None
        self._taken = {name for train in timetable.trains for name in (train.number, train.id)}
        self._claimed: dict[int, _Series] = {}  # the hundreds that new trains have begun
        self._new_series: dict[str, _Series] = {}
        self._names_by_route: dict[Hashable, Iterator[str]] = {}
        self._block = _HUNDRED

    def expect(self, most_each_way: int) -> None:
        """Of any one class. A new series is given room for them all."""
        while 2 * most_each_way >= self._block:
            self._block *= 10

    def claim(self, name: str) -> bool:
        """Whether it was free."""
        free = name not in self._taken
        self._taken.add(name)
        return free

    def numbered(self, train: Train, down: bool) -> Train:
        """A copy, which still has its original's number, goes on from that.

        Down trains are odd, as in Korea, unless other trains show another rule.
        """
        key = (train.train_class, train.number, down, _route_key(train))
        if key not in self._names_by_route:
            self._names_by_route[key] = self._names(train, down)
        return replace(train, number=next(filter(self.claim, self._names_by_route[key])))

    def _names(self, train: Train, down: bool) -> Iterator[str]:
        name, ways = train.train_class, _ways_of(self._network, train)
        register = self._own if name in self._own.by_class else self._in_other_timetables()
        fellows = _Fellows.among(register.routes(name), ways)
        parity = fellows.parity if fellows.numbers else self._parity_of_other_classes(ways)

        if original := _parsed(train.number):
            figures = [each.figure for each in fellows.numbers if each.form == original.form]
            run = next(run for run in _runs_of([*figures, original.figure]) if original.figure in run)
            series, first = _Series(name, original.form, run[0], run[-1]), original.figure + 1
        elif train.number:  # a name with no figure
            series, first = _Series(name, _Form(train.number), 1, _HUNDRED - 1), 1
        elif fellows.numbers:
            series = _usual_series(name, fellows.numbers)
            first = self._first_after(series, fellows, down) if register is self._own else series.lowest
        else:
            series = self._new_series.get(name) or self._begin_series(name)
            first = series.lowest
        parity = int(down) if parity is None else parity
        return (series.form.of(figure) for figure in self._figures(series, first) if figure % 2 == parity)

    @staticmethod
    def _first_after(series: _Series, fellows: _Fellows, down: bool) -> int:
        """Each direction goes on from its own last train."""
        parity = int(down) if fellows.parity is None else fellows.parity
        figures = (each.figure for each in fellows.numbers if each.form == series.form and each.figure % 2 == parity)
        return max((each + 1 for each in figures if series.lowest <= each <= series.highest), default=series.lowest)

    def _parity_of_other_classes(self, ways: frozenset[int]) -> int | None:
        return _Fellows.among([each for name in self._own.by_class for each in self._own.routes(name)], ways).parity

    def _in_other_timetables(self) -> _Register:
        if self._elsewhere is None:
            others = (each for each in self._document.timetables if each is not self._timetable)
            self._elsewhere = _Register(self._network, (train for each in others for train in each.trains))
        return self._elsewhere

    def _begin_series(self, name: str) -> _Series:
        """The first class has the first hundred, and so on; or thousands, for many trains."""
        names = [each.name for each in self._document.classes]
        for start in count(self._block * (1 + names.index(name) if name in names else 1), self._block):
            series = _Series(name, _Form(), start + 1, start + self._block - 1)
            if self._take_block(series, start, self._block):
                break
        return self._new_series.setdefault(name, series)

    def _figures(self, series: _Series, first: int) -> Iterator[int]:
        """On from `first` until another series begins, then the gaps in its own, and then a free thousand."""
        yield from range(first, series.highest + 1)
        end = self._end_within(series)
        yield from range(series.highest + 1, end)
        # It keeps to four digits for as long as any are free.
        while end % _HUNDRED == 0 and end != _FOUR_DIGITS and self._take_block(series, end, _HUNDRED):
            yield from range(end, end + _HUNDRED)
            end += _HUNDRED
        yield from range(series.lowest, first)
        yield from range(self._start_within(series), series.lowest)

        own = series.highest // _THOUSAND * _THOUSAND
        lower = range(_THOUSAND, own if own < _FOUR_DIGITS else 0, _THOUSAND)
        wider = count(max(own + _THOUSAND, _FOUR_DIGITS), _THOUSAND)
        for start in chain(range(own + _THOUSAND, _FOUR_DIGITS, _THOUSAND), lower, wider):
            if self._take_block(series, start, _THOUSAND):
                yield from range(start + 1, start + _THOUSAND)

    def _start_within(self, series: _Series) -> int:
        """Just after the last number of another class in the series' first hundred."""
        hundred = series.lowest // _HUNDRED
        before = (figure for figure in self._of_other_classes(series, hundred) if figure < series.lowest)
        return max(before, default=hundred * _HUNDRED) + 1

    def _end_within(self, series: _Series) -> int:
        """Where another class begins in the series' last hundred."""
        hundred = series.highest // _HUNDRED
        after = (figure for figure in self._of_other_classes(series, hundred) if figure > series.highest)
        return min(after, default=(hundred + 1) * _HUNDRED)

    def _of_other_classes(self, series: _Series, hundred: int) -> list[int]:
        """Classes whose numbers are mixed with the series' own share it, as KTX and KTX-산천 do."""
        there = self._own.by_hundred.get(hundred, [])
        sharing = {name for name, figure in there if series.lowest <= figure <= series.highest} | {series.train_class}
        return [figure for name, figure in there if name not in sharing]

    def _take_block(self, series: _Series, start: int, size: int) -> bool:
        """Reserve it for the series, unless any other has a number in it."""
        hundreds = range(start // _HUNDRED, (start + size) // _HUNDRED)
        in_use = [self._own.by_hundred, self._elsewhere.by_hundred if self._elsewhere else {}]
        if any(any(n in each for each in in_use) or self._claimed.get(n, series) != series for n in hundreds):
            return False
        self._claimed |= dict.fromkeys(hundreds, series)
        return True


def _usual_series(name: str, numbers: Sequence[_Number]) -> _Series:
    """The commonest form, and its longest run of figures."""
    form = Counter(each.form for each in numbers).most_common(1)[0][0]
    run = max(_runs_of(each.figure for each in numbers if each.form == form), key=len)
    return _Series(name, form, run[0], run[-1])
