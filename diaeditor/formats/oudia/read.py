"""Reads OuDia (.oud) and OuDiaSecond (.oud2)."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from diaeditor._i18n import tr
from diaeditor.formats.draft import ASSUMED_KMH, SPACED_BY_TIME, Draft, counted, distinct
from diaeditor.formats.files import decode_with
from diaeditor.formats.tables.table_trains import DEFAULT_CLASS
from diaeditor.model.classes import TrainClass
from diaeditor.model.clock import DAY, HOUR
from diaeditor.model.document import Document
from diaeditor.model.errors import InputError
from diaeditor.model.network import MAX_KM, MAX_TRACKS, Line, LineStation, Station, Track
from diaeditor.model.timetable import Timetable
from diaeditor.model.train import Call, Train

STYLES = {"solid": "Jissen", "dashed": "Hasen", "dotted": "Tensen", "dash-dot": "Ittensasen"}
_STANDARD_TIMES = "基準運転時分"
_DEEPEST = 50
_Cells = list[tuple[int, Call]]  # by row, in running order


@dataclass
class _Block:
    name: str
    line: int = 0
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["_Block"] = field(default_factory=list)

    def __getitem__(self, key: str) -> str:
        return self.values.get(key, "")

    def index(self, key: str) -> int | None:
        return int(self[key]) if re.fullmatch("[0-9]{1,6}", self[key]) else None

    def all(self, *path: str) -> list["_Block"]:
        found = [each for each in self.blocks if each.name == path[0]]
        return [inner for each in found for inner in each.all(*path[1:])] if path[1:] else found


def _parse(data: bytes) -> _Block:
    text, encoding = decode_with(data, ["cp932"])
    if encoding == "cp932":  # OuDia escapes byte by byte, so it also doubles the second byte of 十, 表 and the like
        text = re.sub(
            r"([^\x00-\x7f])\\", lambda m: m[1] if m[1].encode("cp932", "replace")[1:] == b"\\" else m[0], text
        )
    text, stack = unicodedata.normalize("NFC", text), [_Block("")]
    for number, line in enumerate(re.split("\r\n?|\n", text.strip()), 1):
        key, equals, value = line.strip(" \t").partition("=")
        if equals:
            stack[-1].values[key] = re.sub(r"\\([n\\])", lambda m: "\n" if m[1] == "n" else "\\", value)
        elif line.strip() == ".":
            del stack[max(len(stack) - 1, 1) :]
        elif line.strip().endswith("."):
            stack[-1].blocks.append(_Block(line.strip()[:-1], number))
            stack.append(stack[-1].blocks[-1])
            if len(stack) > _DEEPEST:
                raise InputError(tr("line {line}: blocks are nested more than {most} deep", line=number, most=_DEEPEST))
    return stack[0]


def _time(text: str) -> int | None:
    """
    >>> [_time(text) for text in ("012", "1210", "00410", "14:13:30", "")]
    [720, 43800, 250, 51210, None]
    """
    if not text:
        return None
    match = re.fullmatch(
        "([0-9]{1,2}):?([0-5][0-9])(?::?([0-5][0-9]))?",
        text.zfill(len(text) + len(text) % 2) if text.isdigit() else text,
    )
    if not match:
        raise InputError(tr('"{text}" is not a time such as 06:05 or 25:10:30', text=text))
    return int(match[1]) * HOUR + int(match[2]) * 60 + int(match[3] or 0)


def read_oudia(data: bytes, name: str) -> Draft:
    root = _parse(data)
    if not re.fullmatch(r"OuDia(Second)?\.1\.[0-9]+\s*", root["FileType"]) or not root.all("Rosen"):
        raise InputError(
            tr("{kind} is a version that cannot be read; save it again with a recent one", kind=root["FileType"])
        )
    return _Reader(root.all("Rosen")[0], name).draft(patchy=root["FileTypeAppComment"] != "diaeditor")


class _Reader:
    def __init__(self, rosen: _Block, name: str) -> None:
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
        self.left_out = Counter[str]()

    def draft(self, patchy: bool) -> Draft:
        dias = self.rosen.all("Dia")
        records = [list(self._records(dia)) for dia in dias]
        pieces = self._pieces([cells for own in records for _, cells in own])
        titles = distinct([self.name, *(f"{self.keys[rows[0]]}–{self.keys[rows[-1]]}" for rows, _ in pieces[1:])])
        lines = tuple(
            Line(title, tuple(LineStation(self.keys[row], km) for row, km in zip(*piece, strict=True)))
            for title, piece in zip(titles, pieces, strict=False)
        )
        line_of = {row: title for title, (rows, _) in zip(titles, pieces, strict=False) for row in rows if pieces[1:]}
        timetables = tuple(
            Timetable(dia["DiaName"], tuple(self._train(*record, line_of) for record in own))
            for dia, own in zip(dias, records, strict=True)
        )
        notes = [SPACED_BY_TIME, *(note for code, count in self.left_out.items() for note in counted(code, count))]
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
            day_starts=(_time(self.rosen["KitenJikoku"]) or 0) % DAY,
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

    def _records(self, dia: _Block) -> Iterator[tuple[_Block, _Cells]]:
        for side, step in (("Kudari", 1), ("Nobori", -1)):
            for record in dia.all(side, "Ressya"):
                self.left_out["cancelled"] += record["Canceled"] == "1"
                if record["EkiJikoku"] and record["Canceled"] != "1":
                    self.left_out["workings_dropped"] += any(key.startswith("Operation") for key in record.values)
                    try:
                        yield record, list(self._cells(record, range(len(self.rows))[::step]))
                    except InputError as error:
                        raise error.within(tr("the train at line {line}", line=record.line)) from None

    def _cells(self, record: _Block, rows: range) -> Iterator[tuple[int, Call]]:
        old_tracks = record["RessyaTrack"].split(",") + [""] * len(rows)  # up to version 1.05, counted from 1
        for row, cell, old in zip(rows, record["EkiJikoku"].split(","), old_tracks, strict=False):
            rest, _, track = cell.partition("$")
            code, _, times = rest.partition(";")
            if code in ("1", "2"):
                arr, _, dep = times.rpartition("/")
                stated = re.match("[0-9]{1,4}", track or old)
                place = int(stated[0]) - (not track) if stated else -1
                name = self.tracks[row][place] if 0 <= place < len(self.tracks[row]) else None
                yield row, Call(self.keys[row], _time(arr), _time(dep), code == "2", track=name)

    def _pieces(self, trains: list[_Cells]) -> list[tuple[list[int], list[float]]]:
        """The rows and km of each line. The list of rows breaks where a junction is listed again."""
        run: set[int] = set()
        quickest: dict[int, tuple[int, float]] = {}
        for cells in trains:
            run.update(min(a, b) for (a, _), (b, _) in pairwise(cells) if abs(a - b) == 1)
            timed = [
                (n, row, call) for n, (row, call) in enumerate(cells) if call.arr is not None or call.dep is not None
            ]
            for (m, a, one), (n, b, other) in pairwise(timed):
                if n - m == abs(a - b) and 0 < (seconds := (other.first - one.last) % DAY) < DAY / 2:
                    found = n - m, seconds / (n - m)  # trains timed at both ends of a section go first
                    quickest.update({row: min(quickest.get(row, found), found) for row in range(min(a, b), max(a, b))})
        pieces, keys = [[0]] if self.rows else [], self.keys
        for row in range(1, len(keys)):
            again = (keys[row] in keys[:row] and not self.rows[row]["LoopOriginEkiIndex"]) or (
                keys[row - 1] in keys[row:] and bool(self.rows[row - 1]["BrunchCoreEkiIndex"] or run)
            )
            if keys[row] == keys[row - 1] or (row - 1 not in run and again):
                pieces.append([])
            pieces[-1].append(row)
        steps = [[quickest.get(row, (0, 60))[1] * ASSUMED_KMH / 3600 for row in rows[:-1]] for rows in pieces]
        kms = ([min(round(km, 3), MAX_KM) for km in accumulate(own, initial=0.0)] for own in steps)
        return [piece for piece in zip(pieces, kms, strict=True) if len(piece[0]) > 1]

    def _train(self, record: _Block, cells: _Cells, line_of: dict[int, str]) -> Train:
        calls, jumped = [call for _, call in cells[:1]], False
        for (before, one), (row, call) in pairwise(cells):
            jumped |= abs(row - before) > 1 and one.station != call.station
            calls.append(call._replace(line=line_of.get(row), off_line=jumped))
            jumped &= call.arr is None and call.dep is None
        kind = record.index("Syubetsu") or 0
        words = {"name": f"{record['Ressyamei']} {record['Gousuu']}".strip(), "remark": record["Bikou"]}
        name = self.classes[kind].name if kind < len(self.classes) else DEFAULT_CLASS
        return Train(
            record["Ressyabangou"], name, tuple(calls), extra={key: text for key, text in words.items() if text}
        )


def _class(name: str, block: _Block) -> TrainClass:
    parts = (
        re.fullmatch("00(..)(..)(..)", block["DiagramSenColor"])
        if re.fullmatch("[0-9A-Fa-f]{8}", block["DiagramSenColor"])
        else None
    )
    style = next((ours for ours, theirs in STYLES.items() if block["DiagramSenStyle"] == f"SenStyle_{theirs}"), None)
    return TrainClass(name, colour=f"#{parts[3]}{parts[2]}{parts[1]}".lower() if parts else None, style=style)
