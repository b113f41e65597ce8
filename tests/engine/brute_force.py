"""The rules of docs/rules.md once more, in plain loops and exact fractions. It shares no code with the engine.

It reads the JSON of a document with one line, whose stations have unknown tracks, one track each way, or plenty.
"""

import math
from fractions import Fraction
from itertools import combinations, pairwise

DAY = 86400
KINDS = ["opposing", "overtake", "track", "block", "spacing"]
DEFAULTS = {"sighting_m": 600, "overlap_m": 50, "setup_s": 0, "release_s": 0, "track_gap_s": 60}


def seconds(text):
    hours, minutes, second = map(int, text.split(":"))
    return Fraction(hours * 3600 + minutes * 60 + second)


class Run:
    """One train, with a time at every station on its way."""

    def __init__(self, document, train):
        self.rules, self.number = DEFAULTS | document.get("rules", {}), train["number"]
        self.days = train.get("days", "1111111")
        self.length = next(each["length_m"] for each in document["classes"] if each["name"] == train["class"])
        line = document["lines"][0]
        names = [each["name"] for each in line["stations"]]
        self.metres = [Fraction(str(each["km"])) * 1000 for each in line["stations"]]
        self.sections = [line["section"] | each.get("section", {}) for each in line["stations"]]
        calls = {names.index(call["station"]): call for call in train["calls"]}
        first, last = next(iter(calls)), list(calls)[-1]
        self.step = 1 if last > first else -1
        self.direction = "down" if self.step > 0 else "up"
        self.way = list(range(first, last + self.step, self.step))
        self.x = {i: abs(self.metres[i] - self.metres[first]) for i in self.way}
        self.arr = {i: seconds(c.get("pass") or c.get("arr") or c["dep"]) for i, c in calls.items()}
        self.dep = {i: seconds(c.get("pass") or c.get("dep") or c["arr"]) for i, c in calls.items()}
        self.stops = {i for i, call in calls.items() if "pass" not in call}
        for a, b in pairwise(calls):
            for i in range(a + self.step, b, self.step):
                share = (self.x[i] - self.x[a]) / (self.x[b] - self.x[a])
                self.arr[i] = self.dep[i] = self.dep[a] + share * (self.arr[b] - self.dep[a])
        listed = {i: document["stations"][i].get("tracks") for i in self.way}
        self.tracks = {
            i: t and [n["name"] for n in t if n.get("direction") in (None, self.direction)] for i, t in listed.items()
        }
        self.legs = {min(a, b): (a, b) for a, b in pairwise(self.way)}
        self.blocks = self._blocks()

    def head_at(self, x, start, end):
        """When the head first reaches x, going by the run from station `start` to `end` and its speeds at both ends."""
        legs = list(pairwise(range(start, end + self.step, self.step)))
        a, b = next((leg for leg in legs if x <= self.x[leg[1]]), legs[-1])
        return self.dep[a] + (x - self.x[a]) * (self.arr[b] - self.dep[a]) / (self.x[b] - self.x[a])

    def _signals(self, a, b):
        section, length = self.sections[min(a, b)], self.x[b] - self.x[a]
        if "signals_km" in section:
            offsets = sorted(
                {
                    (Fraction(str(km)) * 1000 - self.metres[a]) * self.step
                    for km in section["signals_km"][self.direction]
                }
            )
            return [0, *(offset for offset in offsets if 0 < offset < length), length]
        count = max(1, math.floor(length / section["block_length_m"] + Fraction(1, 2)))
        return [length * n / count for n in range(count + 1)]

    def _blocks(self):
        """For each automatic section, each block's claim from, claim until, inside from and inside until."""
        row = []  # None stands for a section without signals
        for a, b in pairwise(self.way):
            if self.sections[min(a, b)]["block"] != "automatic":
                row.append(None)
                continue
            for n, (start, end) in enumerate(pairwise(self._signals(a, b))):
                row.append(
                    {"leg": (a, b), "from": self.x[a] + start, "to": self.x[a] + end, "first": n == 0, "claims": []}
                )
        since_stop = math.inf
        for n, block in enumerate(row):
            if block is None:
                since_stop = math.inf
                continue
            a, b = block["leg"]
            k = self.sections[min(a, b)]["aspects"] - 1
            since_stop = 0 if block["first"] and a in self.stops else since_stop + 1
            block["enter"] = self.dep[a] if block["first"] else self.head_at(block["from"], a, b)
            origin = next((i for i in reversed(self.way[: self.way.index(a) + 1]) if i in self.stops), self.way[0])
            if since_stop < k:
                time, count = block["enter"], max(k - 1, 1)
            else:
                time, count = self.head_at(block["from"] - self.rules["sighting_m"], origin, b), k
                time = max(time, self.dep[origin]) if origin in self.stops else time
            for ahead in row[n : n + count]:
                if ahead is None or (ahead is not block and ahead["first"] and ahead["leg"][0] in self.stops):
                    break
                ahead["claims"].append(time)
        result = {}
        for block in filter(None, row):
            a, b = block["leg"]
            onward = self.way[self.way.index(b) :]
            clear = next(
                (i for i in onward if i in self.stops and (not self.tracks[i] or len(self.tracks[i]) > 1)), onward[-1]
            )
            tail_out = self.head_at(block["to"] + self.length, a, clear)
            released = self.head_at(block["to"] + self.length + self.rules["overlap_m"], a, clear)
            times = (
                min(block["claims"]) - self.rules["setup_s"],
                released + self.rules["release_s"],
                block["enter"],
                tail_out,
            )
            result.setdefault(min(a, b), []).append(times)
        return result

    def on(self, section):
        a, b = self.legs[section]
        return self.dep[a], self.arr[b]

    def handling(self, section):
        spec = self.sections[section]
        return spec.get("handling_s", {"interlocked": 90, "token": 150}.get(spec["block"], 60))


def overlap(a, b, shift):
    return min(a[1], b[1] + shift) > max(a[0], b[0] + shift)


def on_section(one, other, section, shift):
    spec, handling = one.sections[section], one.handling(section)
    (a_in, a_out), (b_in, b_out) = one.on(section), (time + shift for time in other.on(section))
    too_soon = b_in < a_out + handling and a_in < b_out + handling
    if one.step != other.step:
        return "opposing" if spec["tracks"] == 1 and too_soon else None
    if (b_in - a_in) * (b_out - a_out) < 0:
        return "overtake"
    if spec["block"] == "headway":
        return "spacing" if min(abs(b_in - a_in), abs(b_out - a_out)) < spec["headway_s"] else None
    if spec["block"] != "automatic":
        return "block" if overlap((a_in, a_out), (b_in, b_out), 0) else "spacing" if too_soon else None
    pairs = list(zip(one.blocks[section], other.blocks[section], strict=True))
    if any(overlap(a[2:], b[2:], shift) for a, b in pairs):
        return "block"
    return "spacing" if any(overlap(a[:2], b[:2], shift) for a, b in pairs) else None


def at_station(one, other, station, shift):
    only_track = one.tracks[station] and len(one.tracks[station]) == 1 and one.tracks[station] == other.tracks[station]
    held = [(run.arr[station], run.dep[station] + run.rules["track_gap_s"]) for run in (one, other)]
    return "track" if only_track and overlap(*held, shift) else None


def conflicts(document):
    """Sorted (numbers, kind, lowest station, highest station)."""
    runs, found = [Run(document, train) for train in document["timetables"][0]["trains"]], []
    for one, other in combinations(runs, 2):
        for days in range(-2, 3):
            if not any(one.days[day] == other.days[(day + days) % 7] == "1" for day in range(7)):
                continue
            places = [(i, i + 1, on_section(one, other, i, days * DAY)) for i in one.legs if i in other.legs]
            places += [(i, i, at_station(one, other, i, days * DAY)) for i in one.way if i in other.way]
            joined = []
            for low, high, kind in sorted(place for place in places if place[2]):
                if joined and low <= joined[-1][2]:
                    joined[-1] = (min(joined[-1][0], kind, key=KINDS.index), joined[-1][1], max(high, joined[-1][2]))
                else:
                    joined.append((kind, low, high))
            found += [(tuple(sorted((one.number, other.number))), *each) for each in joined]
    return sorted(found)


def least_gap(one, other, section):
    """How much later than drawn `other` must run to follow `one` through a section."""
    spec, (a_in, a_out), (b_in, b_out) = one.sections[section], one.on(section), other.on(section)
    if one.step != other.step or spec["block"] in ("interlocked", "token"):
        return a_out + one.handling(section) - b_in
    if spec["block"] == "headway":
        return max(a_in - b_in, a_out - b_out) + spec["headway_s"]
    return max(a[1] - b[0] for a, b in zip(one.blocks[section], other.blocks[section], strict=True))


def period(runs, sections):
    """Stack the trains in this order, round after round, and see how much each round adds."""
    gaps = {(a, b): max(least_gap(a, b, section) for section in sections) for a in runs for b in runs}
    latest, firsts = {}, []
    for _ in range(40):
        for run in runs:
            latest[run] = max((shift + gaps[other, run] for other, shift in latest.items()), default=0)
        firsts.append(latest[runs[0]])
    return (firsts[-1] - firsts[-25]) / 24
