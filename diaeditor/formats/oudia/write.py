"""Writes OuDiaSecond (.oud2), in the oldest layout that is still current."""

from collections.abc import Iterator
from typing import NamedTuple

from diaeditor.formats.draft import distinct
from diaeditor.formats.oudia.blocks import block_lines, time_text, value_lines
from diaeditor.formats.oudia.read import STYLES
from diaeditor.formats.oudia.rows import StationRows
from diaeditor.formats.oudia.write_workings import DAY_STARTS, FROM_TRAIN, TO_NEXT_PART, Workings
from diaeditor.model import progress
from diaeditor.model.classes import TrainClass
from diaeditor.model.document import Document
from diaeditor.model.encodings import Direction, Way
from diaeditor.model.network import Station
from diaeditor.model.route import OFF, Network
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

_DIRECTIONS = {Direction.DOWN: "Kudari", Direction.UP: "Nobori"}
_STOPS, _PASSES = "1", "2"
_UNKNOWN_TRACKS = ("1", "2")
_FULL_WORKINGS = 2
_WHITE, _BLACK, _GREY = "00FFFFFF", "00000000", "00C0C0C0"
_FONT = "PointTextHeight=9;Facename=Malgun Gothic"  # comes with every Windows, and has Hangul
_TIMETABLE_FONTS = 8


class CellPoint(NamedTuple):
    """What one cell shows of a train's route."""

    number: int
    arrives: bool
    leaves: bool


class RecordPart(NamedTuple):
    """As much of a train as one record can hold: it runs one way down or up the list of rows."""

    direction: Direction
    points: dict[int, CellPoint]  # by row, in running order


def write_oudia(document: Document) -> bytes:
    rows = StationRows(document.lines)
    body = [*_stations(document, rows), *_classes(document), *_timetables(document, rows)]
    settings = value_lines(
        KitenJikoku=time_text(DAY_STARTS),
        DiagramDgrYZahyouKyoriDefault=60,
        EnableOperation=_FULL_WORKINGS if any(each.turnarounds for each in document.timetables) else "",
    )
    comment = value_lines(Comment=document.description) or ["Comment="]
    text = [
        "FileType=OuDiaSecond.1.10",
        *block_lines("Rosen", body + settings + comment, Rosenmei=document.name),
        *_display(),
        "FileTypeAppComment=diaeditor",
        "",
    ]
    return "\r\n".join(text).encode("utf-8-sig")


def _display() -> list[str]:
    """The program does not load a file without its fonts, and draws a black grid without `DiaJikuColor`."""
    settings = value_lines(
        JikokuhyouVFont=_FONT.replace("Facename=", "Facename=@"),
        DiaEkimeiFont=_FONT,
        DiaJikokuFont=_FONT,
        DiaRessyaFont=_FONT,
        CommentFont=_FONT,
        DiaMojiColor=_BLACK,
        DiaHaikeiColor=_WHITE,
        DiaRessyaColor=_BLACK,
        DiaJikuColor=_GREY,
        StdOpeTimeLowerColor="00D0D0FF",  # behind times that differ from the standard ones
        StdOpeTimeHigherColor="00FFF0D0",
        StdOpeTimeUndefColor="00C0FFFF",
        StdOpeTimeIllegalColor=_GREY,
        EkimeiLength=6,
        JikokuhyouRessyaWidth=5,
        AnySecondIncDec1=5,
        AnySecondIncDec2=15,
        DisplayRessyamei=1,
        DisplayOuterTerminalEkimeiOriginSide=0,
        DisplayOuterTerminalEkimeiTerminalSide=0,
        DiagramDisplayOuterTerminal=0,
    )
    return block_lines("DispProp", value_lines(JikokuhyouFont=_FONT) * _TIMETABLE_FONTS + settings)


def _main_track(station: Station, direction: Direction) -> int:
    """The first that is kept for the direction. Failing that, up trains keep clear of the down trains' track."""
    sides = [each.direction for each in station.tracks] or [None] * len(_UNKNOWN_TRACKS)
    if direction in sides:
        return sides.index(direction)
    shared = [place for place, side in enumerate(sides) if side is None] or [0]
    down_has_one = direction is Direction.UP and Direction.DOWN not in sides
    return shared[1] if down_has_one and len(shared) > 1 else shared[0]


def _stations(document: Document, rows: StationRows) -> Iterator[str]:
    keys = list(dict.fromkeys(row.station for row in rows.all))
    names = dict(zip(keys, distinct(document.station(key).name for key in keys), strict=True))
    for row in rows.all:
        station = document.station(row.station)
        tracks = [each.name for each in station.tracks] or _UNKNOWN_TRACKS
        listed = (text for name in tracks for text in block_lines("EkiTrack2", TrackName=name, TrackRyakusyou=name))
        yield from block_lines(
            "Eki",
            block_lines("EkiTrack2Cont", listed),
            Ekimei=names[row.station],
            Ekijikokukeisiki=row.form,
            Ekikibo="Ekikibo_Syuyou" if len(tracks) > 2 else "Ekikibo_Ippan",
            DownMain=_main_track(station, Direction.DOWN),
            UpMain=_main_track(station, Direction.UP),
            **row.link,
        )


def _classes(document: Document) -> Iterator[str]:
    for each in document.classes or (TrainClass("-"),):
        colour = each.colour or "#000000"
        ink = f"00{colour[5:]}{colour[3:5]}{colour[1:3]}".upper()  # blue, green, red
        yield from block_lines(
            "Ressyasyubetsu",
            Syubetsumei=each.name,
            JikokuhyouMojiColor=ink,
            JikokuhyouFontIndex=0,
            JikokuhyouBackColor=_WHITE,
            DiagramSenColor=ink,
            DiagramSenStyle=f"SenStyle_{STYLES[each.style or 'solid']}",
            StopMarkDrawType="EStopMarkDrawType_Nothing",
        )


def _timetables(document: Document, rows: StationRows) -> Iterator[str]:
    network, titles = Network(document), distinct(each.name for each in document.timetables)
    for timetable, title in zip(progress.each(document.timetables), titles, strict=True):
        writer = _Records(document, network, rows, timetable)
        written: dict[Direction, list[str]] = {direction: [] for direction in Direction}
        for train in progress.each(timetable.trains):
            for direction, lines in writer.of(train):
                written[direction] += lines
        both = [text for direction in Direction for text in block_lines(_DIRECTIONS[direction], written[direction])]
        yield from block_lines("Dia", both, DiaName=title)


class _Records:
    def __init__(self, document: Document, network: Network, rows: StationRows, timetable: Timetable) -> None:
        self._network, self._rows = network, rows
        self._classes = [each.name for each in document.classes]
        self._parts = {train.key: list(parts(network, rows, train)) for train in timetable.trains}
        self._workings = Workings(timetable, self._track_of_call)

    def _track_of_call(self, train: Train, index: int) -> int:
        """The stated one, or the main track of the direction in which the train comes."""
        call, calls = train.calls[index], self._network.route(train).call
        station = self._network.stations[self._network.station_index[call.station]]
        names = [each.name for each in station.tracks]
        if call.track in names:
            return names.index(call.track)
        there = (part for part in self._parts[train.key] if any(calls[p.number] == index for p in part.points.values()))
        return _main_track(station, next((part.direction for part in there), Direction.DOWN))

    def of(self, train: Train) -> Iterator[tuple[Direction, list[str]]]:
        route, own = self._network.route(train), self._parts[train.key]
        calls, stations = route.call.tolist(), route.station.tolist()
        last_call = len(train.calls) - 1
        came_on: dict[int, int] = {}  # the track at each point, which is the same in both parts that meet there
        for part in own:
            order = range(len(self._rows.all))[:: 1 if part.direction is Direction.DOWN else -1]
            cells: dict[int, str] = {}
            operations: dict[str, str] = {}
            for row, point in part.points.items():
                place, index = order.index(row), calls[point.number]
                station, call = (
                    self._network.stations[stations[point.number]],
                    train.calls[index] if index >= 0 else None,
                )
                track = self._workings.tracks.get((train.key, index), _track(station, call, part.direction))
                cells[place] = f"{_cell(call, point)}${came_on.setdefault(point.number, track)}"
                if call and point.leaves and index < last_call:
                    operations |= self._workings.before(train, index, f"Operation{place}B")
                if call and point.arrives and index > 0:
                    operations |= self._workings.after(train, index, f"Operation{place}A")
            if part is not own[0]:
                _add_to_list(operations, f"Operation{min(cells)}B", FROM_TRAIN)
            if part is not own[-1]:
                _add_to_list(operations, f"Operation{max(cells)}A", TO_NEXT_PART)
            lines = block_lines(
                "Ressya",
                value_lines(**operations),
                Houkou=_DIRECTIONS[part.direction],
                Syubetsu=self._classes.index(train.train_class),
                Ressyabangou=train.number,
                Ressyamei=train.extra.get("name", ""),
                EkiJikoku=",".join(cells.get(place, "") for place in range(max(cells) + 1)),
                Bikou=train.extra.get("remark", ""),
            )
            yield part.direction, lines


def _add_to_list(operations: dict[str, str], key: str, item: str) -> None:
    """At the end of the list that is away from the call. Portions' keys count places, and so may have to move up."""
    listed = operations.get(key, "")
    if key.endswith("A"):
        operations[key] = f"{listed},{item}".lstrip(",")
        return
    operations[key] = f"{item},{listed}".rstrip(",")
    portions = [operations.pop(each) for each in list(operations) if each.startswith(f"{key}.")]
    operations.update({f"{key}.{n}B": text for n, text in enumerate(portions, 1)})


def parts(network: Network, rows: StationRows, train: Train) -> Iterator[RecordPart]:
    route = network.route(train)
    ways = route.way.tolist()
    points: dict[int, CellPoint] = {}
    direction, last_row, last_point = Direction.DOWN, -1, -1
    for leg in route.legs.tolist():
        link = network.links[Way.link(ways[leg])]
        ends = rows.of(link.line, link.index), rows.of(link.line, link.index + 1)
        start, end = ends[::-1] if Way.is_up(ways[leg]) else ends
        heading = Direction.DOWN if start < end else Direction.UP
        rows_ahead = start - last_row if heading is Direction.DOWN else last_row - start
        was_off_the_lines = last_point != leg  # which takes an empty row to show
        if points and (heading is not direction or rows_ahead < (2 if was_off_the_lines else 0)):
            yield RecordPart(direction, points)
            points = {}
        points[start] = CellPoint(leg, arrives=start in points or was_off_the_lines, leaves=True)
        has_no_next_leg = leg + 2 >= len(ways) or ways[leg + 1] == OFF
        points[end] = CellPoint(leg + 1, arrives=True, leaves=has_no_next_leg)
        direction, last_row, last_point = heading, end, leg + 1
    if points:
        yield RecordPart(direction, points)


def _track(station: Station, call: Call | None, direction: Direction) -> int:
    """A cell that names none would be put on the first track, whichever way the train runs."""
    if call and call.track:
        for place, track in enumerate(station.tracks):
            if track.name == call.track:
                return place
    return _main_track(station, direction)


def _cell(call: Call | None, point: CellPoint) -> str:
    if call is None or (call.passes and call.estimated):
        return _PASSES
    if call.passes:
        return f"{_PASSES};{time_text(call.dep)}"
    arr = (call.arr if point.leaves else call.first) if point.arrives else None
    dep = (call.dep if point.arrives else call.last) if point.leaves else None
    code = _PASSES if call.is_operational and call.first < call.last else _STOPS
    return f"{code};{time_text(arr)}{'' if arr is None else '/'}{time_text(dep)}"
