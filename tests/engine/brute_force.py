"""The rules of docs/reference/rules.md again, in plain loops and exact fractions. It shares no code with the engine.

It reads the JSON of a document whose lines form a tree, and whose stations have unknown tracks, one track each way, or
plenty. It knows neither cab signalling, moving block, links nor running times.
"""

import math
from fractions import Fraction
from itertools import combinations, pairwise, product
from typing import NamedTuple

DAY = 86400
KINDS = ["opposing", "overtake", "track", "route", "block", "spacing"]
DEFAULTS = {"sighting_m": 600, "overlap_m": 50, "setup_s": 0, "release_s": 0, "track_gap_s": 60, "crossing_gap_s": 90}


def seconds(text):
    hours, minutes, second = map(int, text.split(":"))
    return Fraction(hours * 3600 + minutes * 60 + second)


class Hop(NamedTuple):
    """From one station to the next."""

    line: dict
    position: int  # of the section on its line
    direction: str
    section: dict
    from_m: Fraction
    to_m: Fraction

    @property
    def place(self):
        return self.line["name"], self.position


def hops_of(document):
    hops = {}
    for line in document["lines"]:
        for position, (one, other) in enumerate(pairwise(line["stations"])):
            section = line["section"] | one.get("section", {})
            one_m, other_m = (Fraction(str(each["km"])) * 1000 for each in (one, other))
            hops[one["name"], other["name"]] = Hop(line, position, "down", section, one_m, other_m)
            hops[other["name"], one["name"]] = Hop(line, position, "up", section, other_m, one_m)
    return hops


def path(hops, start, end):
    paths = [[start]]
    for each in paths:
        if each[-1] == end:
            return each
        paths += [[*each, there] for here, there in hops if here == each[-1] and there not in each]
    raise AssertionError(f"no way from {start} to {end}")


def station(document, hops, name):
    """A halt that lists no tracks, and is no junction, has one for each running line."""
    found = next(each for each in document["stations"] if each["name"] == name)
    beside = [hop.section["tracks"] for (here, _), hop in hops.items() if here == name]
    if found.get("kind") != "halt" or "tracks" in found or len(beside) > 2:
        return found
    each_way = [{"name": "1", "direction": "down"}, {"name": "2", "direction": "up"}]
    return found | {"tracks": each_way if 2 in beside else [{"name": "1"}]}


class Run:
    """One train, with a time at every station on its way. Stations are numbered along it, and leg n leaves the nth."""

    def __init__(self, document, train):
        self.rules, self.number = DEFAULTS | document.get("rules", {}), train["number"]
        self.days = train.get("days", "1111111")
        self.length = next(each["length_m"] for each in document["classes"] if each["name"] == train["class"])
        hops = hops_of(document)
        self.names = path(hops, train["calls"][0]["station"], train["calls"][-1]["station"])
        self.stations = [station(document, hops, name) for name in self.names]
        self.hops = [hops[ends] for ends in pairwise(self.names)]
        self.legs = {hop.place: n for n, hop in enumerate(self.hops)}
        self.x = [sum(abs(hop.to_m - hop.from_m) for hop in self.hops[:n]) for n in range(len(self.names))]
        self.calls = calls = {self.names.index(call["station"]): call for call in train["calls"]}
        self.arr = {n: seconds(call.get("pass") or call.get("arr") or call["dep"]) for n, call in calls.items()}
        self.dep = {n: seconds(call.get("pass") or call.get("dep") or call["arr"]) for n, call in calls.items()}
        self.stops = {n for n, call in calls.items() if "pass" not in call}
        for a, b in pairwise(calls):
            for n in range(a + 1, b):
                share = (self.x[n] - self.x[a]) / (self.x[b] - self.x[a])
                self.arr[n] = self.dep[n] = self.dep[a] + share * (self.arr[b] - self.dep[a])
        self.blocks = self._blocks()

    def tracks_for(self, n, hops):
        directions = {None, *(hop.direction for hop in hops)}
        return [each["name"] for each in self.stations[n].get("tracks", ()) if each.get("direction") in directions]

    def tracks(self, n):
        """Those that it may use."""
        chosen = self.calls.get(n, {}).get("track")
        return [chosen] if chosen else self.tracks_for(n, self.hops[max(n - 1, 0) : n + 1])

    def stands_clear(self, n):
        return len(self.tracks_for(n, [self.hops[n - 1]])) != 1

    def head_at(self, x, start, end):
        """When the head first reaches x, going by the run from station `start` to `end` and its speeds at both ends."""
        n = next((leg for leg in range(start, end) if x <= self.x[leg + 1]), end - 1)
        return self.dep[n] + (x - self.x[n]) * (self.arr[n + 1] - self.dep[n]) / (self.x[n + 1] - self.x[n])

    def _signals(self, leg):
        hop, length = self.hops[leg], self.x[leg + 1] - self.x[leg]
        if "signals_km" in hop.section:
            sign = 1 if hop.direction == "down" else -1
            offsets = {
                (Fraction(str(km)) * 1000 - hop.from_m) * sign for km in hop.section["signals_km"][hop.direction]
            }
            return [0, *sorted(offset for offset in offsets if 0 < offset < length), length]
        count = max(1, math.floor(length / hop.section["block_length_m"] + Fraction(1, 2)))
        return [length * n / count for n in range(count + 1)]

    def _blocks(self):
        """For each automatic leg, each block's claim from, claim until, inside from and inside until."""
        row = []  # None stands for a section without signals
        for leg, hop in enumerate(self.hops):
            if hop.section["block"] != "automatic":
                row.append(None)
                continue
            for n, (start, end) in enumerate(pairwise(self._signals(leg))):
                ends = {"from": self.x[leg] + start, "to": self.x[leg] + end}
                row.append(ends | {"leg": leg, "first": n == 0, "claims": []})
        since_stop = math.inf
        for n, block in enumerate(row):
            if block is None:
                since_stop = math.inf
                continue
            leg = block["leg"]
            k = self.hops[leg].section["aspects"] - 1
            since_stop = 0 if block["first"] and leg in self.stops else since_stop + 1
            block["enter"] = self.head_at(block["from"], leg, leg + 1)
            origin = max((stop for stop in self.stops if stop <= leg), default=0)
            if since_stop < k:
                time, count = block["enter"], max(k - 1, 1)
            else:
                time, count = self.head_at(block["from"] - self.rules["sighting_m"], origin, leg + 1), k
                time = max(time, self.dep[origin]) if origin in self.stops else time
            for ahead in row[n : n + count]:
                if ahead is None or (ahead is not block and ahead["first"] and ahead["leg"] in self.stops):
                    break
                ahead["claims"].append(time)
        result = {}
        for block in filter(None, row):
            leg = block["leg"]
            clear = min((stop for stop in self.stops if stop > leg and self.stands_clear(stop)), default=len(self.hops))
            tail_out = self.head_at(block["to"] + self.length, leg, clear)
            released = self.head_at(block["to"] + self.length + self.rules["overlap_m"], leg, clear)
            claim = min(block["claims"]) - self.rules["setup_s"], released + self.rules["release_s"]
            result.setdefault(leg, []).append((*claim, block["enter"], tail_out))
        return result

    def on(self, leg):
        return self.dep[leg], self.arr[leg + 1]

    def handling(self, leg):
        spec = self.hops[leg].section
        return spec.get("handling_s", {"interlocked": 90, "token": 150}.get(spec["block"], 60))

    def makes(self, n, move):
        """When it makes this move at its nth station, or None."""
        leg, neighbour = (n, n + 1) if "to" in move else (n - 1, n - 1)
        if not 0 <= leg < len(self.hops) or self.names[neighbour] != move.get("to", move.get("from")):
            return None
        if "line" in move and move["line"] != self.hops[leg].line["name"]:
            return None
        if "track" in move and self.tracks(n) != [move["track"]]:
            return None
        return self.dep[n] if "to" in move else self.arr[n]


def overlap(a, b, shift):
    return min(a[1], b[1] + shift) > max(a[0], b[0] + shift)


def on_section(one, other, place, shift):
    leg, other_leg = one.legs[place], other.legs[place]
    spec, handling = one.hops[leg].section, one.handling(leg)
    (a_in, a_out), (b_in, b_out) = one.on(leg), (time + shift for time in other.on(other_leg))
    too_soon = b_in < a_out + handling and a_in < b_out + handling
    if one.hops[leg].direction != other.hops[other_leg].direction:
        return "opposing" if spec["tracks"] == 1 and too_soon else None
    if (b_in - a_in) * (b_out - a_out) < 0:
        return "overtake"
    if spec["block"] == "headway":
        return "spacing" if min(abs(b_in - a_in), abs(b_out - a_out)) < spec["headway_s"] else None
    if spec["block"] != "automatic":
        return "block" if overlap((a_in, a_out), (b_in, b_out), 0) else "spacing" if too_soon else None
    pairs = list(zip(one.blocks[leg], other.blocks[other_leg], strict=True))
    if any(overlap(a[2:], b[2:], shift) for a, b in pairs):
        return "block"
    return "spacing" if any(overlap(a[:2], b[:2], shift) for a, b in pairs) else None


def overtakes_at_speed(one, other, n, m, shift):
    """Both pass their nth and mth station at one instant, the same way, and come away in another order."""
    if n in one.stops or m in other.stops or one.arr[n] != other.arr[m] + shift or 0 in (n, m):
        return False
    if n == len(one.hops) or one.names[n - 1 : n + 2] != other.names[m - 1 : m + 2]:
        return False
    return (other.dep[m - 1] + shift - one.dep[n - 1]) * (other.arr[m + 1] + shift - one.arr[n + 1]) < 0


def at_station(one, other, name, shift):
    n, m = one.names.index(name), other.names.index(name)
    if overtakes_at_speed(one, other, n, m, shift):
        return "overtake"
    held = [(run.arr[at], run.dep[at] + run.rules["track_gap_s"]) for run, at in ((one, n), (other, m))]
    if len(one.tracks(n)) == 1 and one.tracks(n) == other.tracks(m) and overlap(*held, shift):
        return "track"
    for crossing in one.stations[n].get("crossing_moves", ()):
        gap = crossing.get("gap_s", one.rules["crossing_gap_s"])
        for own_move, other_move in (crossing["moves"], crossing["moves"][::-1]):
            time, other_time = one.makes(n, own_move), other.makes(m, other_move)
            if None not in (time, other_time) and abs(other_time + shift - time) < gap:
                return "route"
    return None


def in_possession(run, leg):
    def closes(window, hop):
        names = [each["name"] for each in hop.line["stations"]]
        first, last = sorted((names.index(window["from"]), names.index(window["to"])))
        either_way = hop.section["tracks"] == 1 or window.get("direction", hop.direction) == hop.direction
        return window in hop.line.get("maintenance", ()) and first <= hop.position < last and either_way

    hop = run.hops[leg]
    for window in (each for each in hop.line.get("maintenance", ()) if closes(each, hop)):
        came_over_it = leg > 0 and run.hops[leg - 1].line is hop.line and closes(window, run.hops[leg - 1])
        enters = run.arr[leg] if came_over_it and not run.stands_clear(leg) else run.dep[leg]
        start, end = seconds(window["start"]), seconds(window["end"])
        closed = (start, end if end > start else end + DAY)
        for days, day in product(range(-2, 3), range(7)):
            both_on = run.days[day] == window.get("days", "1111111")[(day + days) % 7] == "1"
            if both_on and overlap((enters, run.arr[leg + 1]), closed, days * DAY):
                return True
    return False


def joined(run, places, numbers):
    """`places` are the first and last station, along the run, and the kind; one conflict for those that adjoin."""
    conflicts = []
    for first, last, kind in sorted(place for place in places if place[2]):
        if conflicts and first <= conflicts[-1]["last"]:
            conflicts[-1]["last"] = max(last, conflicts[-1]["last"])
            conflicts[-1]["kinds"].add(kind)
        else:
            conflicts.append({"first": first, "last": last, "kinds": {kind}})
    for each in conflicts:
        kind = next(kind for kind in [*KINDS, "maintenance"] if kind in each["kinds"])
        yield tuple(sorted(numbers)), kind, *sorted((run.names[each["first"]], run.names[each["last"]]))


def conflicts(document):
    """Sorted (numbers, kind, and the names of the two stations at its ends, sorted)."""
    runs, found = [Run(document, train) for train in document["timetables"][0]["trains"]], []
    for run in runs:
        closed = [(leg, leg + 1, "maintenance") for leg in run.legs.values() if in_possession(run, leg)]
        found += joined(run, closed, [run.number])
    for (one, other), days in product(combinations(runs, 2), range(-2, 3)):
        if any(one.days[day] == other.days[(day + days) % 7] == "1" for day in range(7)):
            shift = days * DAY
            places = [(n, n + 1, on_section(one, other, at, shift)) for at, n in one.legs.items() if at in other.legs]
            places += [(n, n, at_station(one, other, at, shift)) for n, at in enumerate(one.names) if at in other.names]
            found += joined(one, places, [one.number, other.number])
    return sorted(found)


def least_gap(one, other, place):
    """How much later than drawn `other` must run to follow `one` through a section."""
    leg, other_leg = one.legs[place], other.legs[place]
    spec, (a_in, a_out), (b_in, b_out) = one.hops[leg].section, one.on(leg), other.on(other_leg)
    if one.hops[leg].direction != other.hops[other_leg].direction or spec["block"] in ("interlocked", "token"):
        return a_out + one.handling(leg) - b_in
    if spec["block"] == "headway":
        return max(a_in - b_in, a_out - b_out) + spec["headway_s"]
    return max(a[1] - b[0] for a, b in zip(one.blocks[leg], other.blocks[other_leg], strict=True))


def period(runs, places):
    """Stack the trains in this order, round after round, and see how much each round adds."""
    gaps = {(a, b): max(least_gap(a, b, place) for place in places) for a in runs for b in runs}
    latest, firsts = {}, []
    for _ in range(40):
        for run in runs:
            latest[run] = max((shift + gaps[other, run] for other, shift in latest.items()), default=0)
        firsts.append(latest[runs[0]])
    return (firsts[-1] - firsts[-25]) / 24
