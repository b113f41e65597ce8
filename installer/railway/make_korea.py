"""Writes the line files of resources/railways/korea/ from Korail's tables and korea.toml.

python -m installer.railway.make_korea FOLDER     the folder that holds network/ and the freight timetable

Published capacities are not read: they are something to compare with, and never a source for a headway.
"""

import json
import math
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from diaeditor.importing.known_railway import KOREA
from installer.railway.korail_tables import KorailTables

Plan = dict[str, Any]

FIGURES = ("tracks", "block", "headway_s", "speed_kmh")
# Where nothing was found. Ki and Park take 2.5 min for automatic block and EMUs, and 4 min for the slowest trains.
_DOUBLE_TRACK = {"tracks": 2, "block": "automatic", "headway_s": 150, "speed_kmh": 100}
_SINGLE_TRACK = {"tracks": 1, "block": "interlocked", "headway_s": 240, "speed_kmh": 70}
_METRO = {"tracks": 2, "block": "headway", "headway_s": 150, "speed_kmh": 80}
# The track table counts sidings too. From so many in all, so many are taken to serve trains.
_USABLE_TRACKS = ((30, 12), (19, 8), (12, 6), (4, 4))
_KM_A_DEGREE, _ORIGIN = 111.2, (126.0, 34.0)


@dataclass
class Post:
    key: str
    km: float
    km_source: str | None  # None: assumed

    @property
    def name(self) -> str:
        return self.key.partition(" (")[0]


class Builder:
    def __init__(self, plan: Plan, tables: KorailTables) -> None:
        self.plan, self.tables = plan, tables
        self.posts: dict[str, list[Post]] = {}
        for line in plan["line"]:
            self.posts[line["name"]] = self._posts_of(line)
        places = (each.strip().rsplit(" ", 2) for each in plan["places"]["list"].split(","))
        self.places = {name: (float(east), float(north)) for name, east, north in places}
        self.described: set[str] = set()

    def _posts_of(self, line: Plan) -> list[Post]:
        posts = self._listed(line)
        names = [post.key for post in posts]
        first = names.index(line["since"]) if "since" in line else 0
        last = names.index(line["until"]) if "until" in line else len(names)
        posts = [post for post in posts[first : last + 1] if post.key not in line.get("drop", "").split()]
        posts += [Post(key, km, line["sources"]["known_km"]) for key, km in line.get("known_km", {}).items()]
        posts += [Post(key, km, None) for key, km in line.get("assumed_km", {}).items()]
        falling = posts[0].km > posts[1].km and "posts" in line
        posts.sort(key=lambda post: post.km, reverse=falling or line.get("reverse", False))

        in_use = {post.key for others in self.posts.values() for post in others}
        for post in posts:
            shared = post.key in line.get("shares", "").split()
            post.key = line.get("rename", {}).get(post.key, post.key)
            if (line.get("apart") or line.get("metro")) and not shared and post.key in in_use and " (" not in post.key:
                post.key = f"{post.key} ({line['name'].partition(' (')[0]})"
            # A branch names its junction by the line that it leaves, which may have needed no such addition.
            if (
                line.get("metro")
                and post.key.endswith(f" ({line.get('spellings', [''])[0]})")
                and post.key not in in_use
            ):
                post.key = post.name
            if post.key in line.get("assumed_from", {}).get("km", ()):
                post.km_source = None
        return posts

    def _listed(self, line: Plan) -> list[Post]:
        source = self.km_source(line)
        if "posts" in line:
            pairs = (each.strip().rpartition(" ") for each in line["posts"].split(","))
            return [Post(key, float(km), source) for key, _, km in pairs]
        kms = self.tables.posts_from_steps(line["steps"]) if "steps" in line else {}
        for run in line.get("runs", ()):
            kms |= self.tables.runs[run]
        return [Post(key, km, source) for key, km in sorted(kms.items(), key=lambda item: item[1])]

    def km_source(self, line: Plan) -> str:
        usual = self.plan["sources"]["metro_km" if line.get("metro") else "km"]
        return str(line.get("sources", {}).get("km", usual))

    def text_of(self, line: Plan) -> str:
        posts, stated = self.posts[line["name"]], line.get("sources", {})
        sections = self._sections(line)
        sources = {"km": self.km_source(line)} | {name: stated[name] for name in FIGURES if name in stated}
        sources |= {name: self.plan["sources"][name] for name in ("station_tracks", "loop") if not line.get("metro")}
        head = {"name": line["name"]} | {
            key: line[key] for key in ("spellings", "carries", "high_speed", "only") if key in line
        }
        head |= {"carries": ["emu"], "exclusive": True} if line.get("metro") else {}
        head["assumed"] = [name for name in FIGURES if name not in sources]

        rows = []
        for index, post in enumerate(posts):
            row: dict[str, Any] = {"name": post.name} | ({"id": post.key} if post.key != post.name else {})
            row |= {"km": post.km, "assumed": [] if post.km_source else ["km"], "sources": {}}
            if post.km_source not in (None, sources["km"]):
                row["sources"]["km"] = post.km_source
            if post.key in line.get("yard", {}):
                row["yard"] = line["yard"][post.key]
            if post.key in line.get("turned", "").split():
                row["turned"] = True
            if post.key not in self.described:
                self.described.add(post.key)
                self._describe(line, post, row, max(each["tracks"] for each in sections[max(index - 1, 0) : index + 1]))
            if index < len(sections):
                row["onward"] = self._changes(line, post, sections[index], sections[index - 1] if index else {})
            about = {key: row.pop(key) for key in ("assumed", "sources")}
            rows.append({key: value for key, value in (row | about).items() if value not in ([], {})})

        text = ["# Written by installer/railway/make_korea.py. docs/reference/railway.md describes the keys."]
        text += [f"# {line['note']}"] if "note" in line else []
        text += [f"{key} = {_toml(value)}" for key, value in head.items()]
        text += ["", "stations = [", *(f"  {_toml(row)}," for row in rows), "]", "", "[sources]"]
        for name, source in sources.items():
            page = self.plan["pages"].get(source)
            text.append(f"{name} = {_toml(source)}" + (f"  # {page}" if page else ""))
        return "\n".join(text) + "\n"

    def _sections(self, line: Plan) -> list[dict[str, Any]]:
        """The figures of each section."""
        sections, current = [], dict[str, Any]()
        for post in self.posts[line["name"]][:-1]:
            for name in (name for name in FIGURES if name in line):
                value = line[name]
                if not isinstance(value, dict) or post.key in value:
                    current[name] = value[post.key] if isinstance(value, dict) else value
            usual = _METRO if line.get("metro") else _DOUBLE_TRACK if current.get("tracks") == 2 else _SINGLE_TRACK
            sections.append(usual | current)
        return sections

    def _changes(self, line: Plan, post: Post, section: dict[str, Any], before: dict[str, Any]) -> dict[str, Any]:
        guessed = [name for name, starts in line.get("assumed_from", {}).items() if post.key in starts and name != "km"]
        changes = {name: value for name, value in section.items() if value != before.get(name) or name in guessed}
        return changes | ({"assumed": guessed} if guessed else {})

    def _describe(self, line: Plan, post: Post, row: dict[str, Any], running_lines: int) -> None:
        """What belongs to the station and not to the line stands once, in the first file that lists it."""
        plan = self.plan
        spellings = plan["spellings"].get(post.key, [])
        # The freight timetable cuts names to three letters, and names the line on which a train arrives.
        lines = {each["name"] for each in plan["line"] if any(p.key == post.key for p in self.posts[each["name"]])}
        lines |= {name for each in plan["line"] if each["name"] in lines for name in each.get("spellings", ())}
        short = post.name[:3]
        is_a_name = any(p.name == short for name in lines for p in self.posts.get(name, ()))
        if not is_a_name and any((name, short) in self.tables.freight_names for name in lines):
            spellings = list(dict.fromkeys([*spellings, short]))
        row["spellings"] = spellings
        waits = any((name, each) in self.tables.freight_waits for name in lines for each in (post.name, *spellings))

        self._add_tracks(line, post, row, running_lines, waits)
        if post.key in self.places:
            east, north = (degrees - origin for degrees, origin in zip(self.places[post.key], _ORIGIN, strict=True))
            row["map_at"] = [round(east * _KM_A_DEGREE * math.cos(math.radians(36))), round(north * _KM_A_DEGREE)]

    def _add_tracks(self, line: Plan, post: Post, row: dict[str, Any], running_lines: int, waits: bool) -> None:
        plan = self.plan
        kinds = [kind for kind, keys in plan["no_loop"].items() if post.key in keys.split()]
        without_platform = post.key in line.get("plain", "").split()
        if kinds or without_platform:
            row |= {"kind": kinds[0]} if kinds else {"platform": False}
            row["station_tracks"] = running_lines
            row["assumed"].append("station_tracks")
            return

        has_row = post.key in plan["track_rows"] or not (line.get("apart") or line.get("metro") or " (" in post.key)
        has_row &= post.key not in line.get("rebuilt", "").split()
        total = self.tables.track_totals.get(plan["track_rows"].get(post.key, post.name), 0) if has_row else 0
        if waits:
            row["loop"] = True
        if total == running_lines and not waits and post.key not in plan["station_tracks"]:
            row["station_tracks"] = total  # an upper bound that leaves no room for a loop
        elif total > running_lines or post.key in plan["station_tracks"]:
            usable = next((tracks for least, tracks in _USABLE_TRACKS if total >= least), total)
            row["station_tracks"] = plan["station_tracks"].get(post.key, usable)
            if post.key in plan["known_tracks"]:
                row["sources"]["station_tracks"] = plan["known_tracks"][post.key]
            else:
                row["assumed"].append("station_tracks")


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)


def files(folder: Path) -> dict[str, str]:
    """The text of each line's file, by its name."""
    plan = tomllib.loads(Path(__file__).with_name("korea.toml").read_text(encoding="utf-8"))
    builder = Builder(plan, KorailTables(folder, plan["corrected"]))
    return {f"{line['file']}.toml": builder.text_of(line) for line in plan["line"]}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    written = files(Path(sys.argv[1]))
    for old in KOREA.glob("[!_]*.toml"):
        old.unlink()
    for file, contents in written.items():
        (KOREA / file).write_text(contents, encoding="utf-8", newline="\n")
