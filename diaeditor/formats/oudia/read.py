"""Reads OuDia (.oud) and OuDiaSecond (.oud2)."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, chain, compress, pairwise, repeat
from operator import itemgetter

from diaeditor._i18n import tr
from diaeditor.formats.calls import joined
from diaeditor.formats.draft import ASSUMED_KMH, SPACED_BY_TIME, Draft, counted, distinct
from diaeditor.formats.handovers import Handover, linked
from diaeditor.formats.oudia.blocks import OudiaBlock, parse, read_time
from diaeditor.formats.oudia.read_workings import handovers_by_number, handovers_by_operations
from diaeditor.formats.oudia.record import Record, RowCall, as_trains
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.network import MAX_KM, MAX_TRACKS, Line, LineStation, Station, Track
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import OPERATIONAL_STOP, Call, Train, call_of_fields

STYLES = {"solid": "Jissen", "dashed": "Hasen", "dotted": "Tensen", "dash-dot": "Ittensasen"}
_STANDARD_TIMES = "基準運転時分"
ENDS_LINE, STARTS_LINE = "Jikokukeisiki_KudariChaku", "Jikokukeisiki_NoboriChaku"  # the forms of such rows
_TRACK_NUMBER = re.compile("[0-9]{1,4}")
_OTHER_OPERATIONS = re.compile(r"OuDiaSecond\.1\.0[6-9]\s*")  # versions whose operations have another layout


def read_oudia(data: bytes, name: str) -> Draft:
    root = parse(data)
    if not re.fullmatch(r"OuDia(Second)?\.1\.[0-9]+\s*", root["FileType"]) or not root.all("Rosen"):
        raise InputError(
            tr("{kind} is a version that cannot be read; save it again with a recent one", kind=root["FileType"])
        )
    reader = _Reader(root.all("Rosen")[0], name, knows_operations=not _OTHER_OPERATIONS.fullmatch(root["FileType"]))
    return reader.draft(patchy=root["FileTypeAppComment"] != "diaeditor")


class _Reader:
    def __init__(self, rosen: OudiaBlock, name: str, knows_operations: bool) -> None:
        self.rosen, self.rows, self.name = rosen, rosen.all("Eki"), rosen["Rosenmei"].strip() or name
        own = [row["Ekimei"].strip() or f"#{i + 1}" for i, row in enumerate(self.rows)]
        links = (
            row.index("BrunchCoreEkiIndex") if row["BrunchCoreEkiIndex"] else row.index("LoopOriginEkiIndex")
            for row in self.rows
        )
        self.keys = [
            own[link] if link is not None and link < len(own) else key for key, link in zip(own, links, strict=True)
        ]
        self.tracks = [
            distinct(t["TrackName"] for t in row.all("EkiTrack2Cont", "EkiTrack2"))[:MAX_TRACKS] for row in self.rows
        ]
        kinds = rosen.all("Ressyasyubetsu")
        self.classes = list(map(_class, distinct(each["Syubetsumei"] for each in kinds), kinds))
        self.knows_operations, self.day_starts = knows_operations, (read_time(rosen["KitenJikoku"]) or 0) % DAY
        self.counts = Counter[str](cancelled=0)  # by the code of a note
        # A file's timetables have many cells, and whole trains, in common. Each is read once.
        self._known_records: dict[tuple[range, str, str], list[RowCall]] = {}
        self._known_calls: dict[tuple[int, ...], tuple[Call, ...]] = {}  # by the identity of the records' cells
        self._known_cells: dict[tuple[int, str, str], RowCall | None] = {}

    def draft(self, patchy: bool) -> Draft:
        dias = self.rosen.all("Dia")
        records = [list(self._records(dia)) for dia in dias]
        pieces = self._pieces(list(self._known_records.values()))
        titles = distinct([self.name, *(f"{self.keys[rows[0]]}–{self.keys[rows[-1]]}" for rows, _ in pieces[1:])])
        lines = tuple(
            Line(title, tuple(LineStation(self.keys[row], km) for row, km in zip(*piece, strict=True)))
            for title, piece in zip(titles, pieces, strict=False)
        )
        line_of = {row: title for title, (rows, _) in zip(titles, pieces, strict=False) for row in rows if pieces[1:]}
        timetables = tuple(self._timetable(dia, own, line_of) for dia, own in zip(dias, records, strict=True))
        notes = [SPACED_BY_TIME, *(note for code, count in self.counts.items() for note in counted(code, count))]
        document = Document(
            self.name,
            self._stations(),
            lines,
            tuple(self.classes),
            timetables,
            description=self.rosen["Comment"],
            import_notes=tuple(notes),
        )
        return Draft(
            document,
            day_starts=self.day_starts,
            samples=[_STANDARD_TIMES],
            patchy=patchy,
            km_estimated=True,
        )

    def _stations(self) -> tuple[Station, ...]:
        tracks: dict[str, dict[str, None]] = {}
        for key, own in zip(self.keys, self.tracks, strict=True):
            tracks.setdefault(key, {}).update(dict.fromkeys(own))
        if any(len(own) > MAX_TRACKS for own in tracks.values()):
            raise InputError(tr("a station may have up to {count} tracks", count=MAX_TRACKS))
        return tuple(Station(key, tracks=tuple(map(Track, own))) for key, own in tracks.items())

    def _records(self, dia: OudiaBlock) -> Iterator[Record]:
        for side, step in (("Kudari", 1), ("Nobori", -1)):
            rows = range(len(self.rows))[::step]
            for record in dia.all(side, "Ressya"):
                if record["Canceled"] == "1":
                    self.counts["cancelled"] += 1
                elif times := record["EkiJikoku"]:
                    try:
                        yield Record(record, rows, self._cells(rows, times, record["RessyaTrack"]))
                    except InputError as error:
                        raise error.within(tr("the train at line {line}", line=record.line)) from None

    def _cells(self, rows: range, times: str, old_tracks: str) -> list[RowCall]:
        """`old_tracks` are those of versions up to 1.05, counted from 1."""
        if (cells := self._known_records.get((rows, times, old_tracks))) is None:
            texts, known = times.split(","), self._known_cells
            filled = compress(zip(rows, texts, chain(old_tracks.split(","), repeat("")), strict=False), texts)
            read = [known.get(cell) or known.setdefault(cell, self._cell(*cell)) for cell in filled]
            cells = self._known_records[rows, times, old_tracks] = list(filter(None, read))
        return cells

    def _cell(self, row: int, text: str, old_track: str) -> RowCall | None:
        if not (parts := _cell_parts(text, old_track)):
            return None
        arr, dep, passes, place = parts
        name = self.tracks[row][place] if 0 <= place < len(self.tracks[row]) else None
        return RowCall(row, Call(self.keys[row], arr, dep, passes, False, name))

    def _pieces(self, trains: list[list[RowCall]]) -> list[tuple[list[int], list[float]]]:
        """The rows and km of each line. The list of rows breaks where a junction is listed again."""
        steps_run = {step for rows in {tuple(map(itemgetter(0), cells)) for cells in trains} for step in pairwise(rows)}
        run = {min(a, b) for a, b in steps_run if abs(a - b) == 1}
        quickest = _quickest_by_row(trains)
        pieces, keys = [[0]] if self.rows else [], self.keys
        for row in range(1, len(keys)):
            again = (keys[row] in keys[:row] and not self.rows[row]["LoopOriginEkiIndex"]) or (
                keys[row - 1] in keys[row:] and bool(self.rows[row - 1]["BrunchCoreEkiIndex"] or run)
            )
            forms = self.rows[row - 1]["Ekijikokukeisiki"], self.rows[row]["Ekijikokukeisiki"]
            seems_to_break = row - 1 not in run and (again or forms == (ENDS_LINE, STARTS_LINE))
            if keys[row] == keys[row - 1] or seems_to_break or self._branch_breaks_at(row):
                pieces.append([])
            pieces[-1].append(row)
        steps = [[quickest.get(row, (0, 60))[1] * ASSUMED_KMH / 3600 for row in rows[:-1]] for rows in pieces]
        kms = ([min(round(km, 3), MAX_KM) for km in accumulate(own, initial=0.0)] for own in steps)
        return [piece for piece in zip(pieces, kms, strict=True) if len(piece[0]) > 1]

    def _branch_breaks_at(self, row: int) -> bool:
        """A row whose core is above it starts a branch, and one whose core is below ends it."""
        own, before = (self.rows[each].index("BrunchCoreEkiIndex") for each in (row, row - 1))
        return (own is not None and own < row) or (before is not None and row <= before < len(self.rows))

    def _timetable(self, dia: OudiaBlock, records: list[Record], line_of: dict[int, str]) -> Timetable:
        parts = as_trains(records)
        trains = tuple(self._train(key, own, line_of) for key, own in enumerate(parts, 1))
        turnarounds, left_out = linked(trains, self._handovers(parts) if dia["DiaName"] != _STANDARD_TIMES else ())
        self.counts.update(
            records_joined=len(records) - len(trains), workings_read=len(turnarounds), workings_apart=left_out
        )
        return Timetable(dia["DiaName"], trains, turnarounds=turnarounds)

    def _handovers(self, trains: list[list[Record]]) -> Iterator[Handover]:
        # With its workings switched off, the program still writes a default operation at each end of every train.
        has_workings = self.rosen["EnableOperation"] in ("1", "2")
        has_duty_numbers = any(records[0].block["OperationNumber"] for records in trains)  # up to version 1.05
        if has_duty_numbers:
            yield from handovers_by_number(trains, self.day_starts)
        elif has_workings and self.knows_operations:
            yield from handovers_by_operations(trains, self.tracks, self.day_starts)
        elif has_workings:
            self.counts["workings_dropped"] += len(trains)

    def _train(self, key: int, records: list[Record], line_of: dict[int, str]) -> Train:
        alike = tuple([id(record.cells) for record in records])
        if (calls := self._known_calls.get(alike)) is None:
            read = joined(chain.from_iterable([_calls(record.cells, line_of) for record in records]))
            calls = tuple([_as_stop(call) if call.passes and _stands(call) else call for call in read])
            self._known_calls[alike] = calls
        record = records[0].block
        kind = record.index("Syubetsu") or 0
        words = ("name", f"{record['Ressyamei']} {record['Gousuu']}".strip()), ("remark", record["Bikou"])
        return Train(
            records[0].number,
            self.classes[kind].name if kind < len(self.classes) else DEFAULT_CLASS,
            calls,
            extra={name: text for name, text in words if text},
            key=key,
        )


def _quickest_by_row(trains: list[list[RowCall]]) -> dict[int, tuple[int, float]]:
    """From each row to the next: the fewest sections over which a train is timed there, and its seconds for each."""
    runs: set[tuple[int, int, int]] = set()  # two rows, and the seconds between them
    for cells in trains:
        from_row, left, steps = 0, None, 0  # the last cell with a time, and how many cells ago that was
        for row, call in cells:
            steps += 1
            if call.arr is not None or call.dep is not None:
                if left is not None and steps == abs(row - from_row):
                    runs.add((from_row, row, call.first - left))
                from_row, left, steps = row, call.last, 0
    quickest: dict[int, tuple[int, float]] = {}
    for a, b, seconds in runs:
        if 0 < seconds % DAY < DAY / 2:
            found = abs(a - b), seconds % DAY / abs(a - b)
            quickest.update({row: min(quickest.get(row, found), found) for row in range(min(a, b), max(a, b))})
    return quickest


@lru_cache(maxsize=2**15)
def _cell_parts(text: str, old_track: str) -> tuple[int | None, int | None, bool, int] | None:
    """Arrival, departure, whether it passes, and the track's place or -1. None if the train does not come here."""
    rest, _, track = text.partition("$")
    code, _, times = rest.partition(";")
    if code not in ("1", "2"):
        return None
    arr, _, dep = times.rpartition("/")
    stated = _TRACK_NUMBER.match(track or old_track)
    return read_time(arr), read_time(dep), code == "2", int(stated[0]) - (not track) if stated else -1


def _calls(cells: list[RowCall], line_of: dict[int, str]) -> list[Call]:
    if not cells:
        return []
    row_before, first = cells[0]
    calls, jumped, line_before, station_before = [first], False, line_of.get(row_before), first.station
    for row, (station, arr, dep, passes, _, track, _, _, _, _, _) in cells[1:]:
        line = line_of.get(row)
        if (line != line_before or abs(row - row_before) > 1) and station != station_before:
            jumped = True
        calls.append(call_of_fields((station, arr, dep, passes, False, track, line, None, jumped, None, False)))
        jumped = jumped and arr is None and dep is None
        row_before, line_before, station_before = row, line, station
    return calls


def _stands(call: Call) -> bool:
    return call.arr is not None and call.dep is not None and call.arr != call.dep


def _as_stop(call: Call) -> Call:
    """OuDia's "pass" means that nobody gets on or off. With two times, the train stands there all the same."""
    return call._replace(passes=False, reason=OPERATIONAL_STOP)


def _class(name: str, block: OudiaBlock) -> TrainClass:
    parts = (
        re.fullmatch("00(..)(..)(..)", block["DiagramSenColor"])
        if re.fullmatch("[0-9A-Fa-f]{8}", block["DiagramSenColor"])
        else None
    )
    style = next((ours for ours, theirs in STYLES.items() if block["DiagramSenStyle"] == f"SenStyle_{theirs}"), None)
    return TrainClass(name, colour=f"#{parts[3]}{parts[2]}{parts[1]}".lower() if parts else None, style=style)
