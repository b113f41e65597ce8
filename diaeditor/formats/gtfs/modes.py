"""Which routes run on rails, and on rails of what kind."""

import re
from collections.abc import Iterable
from enum import Enum, auto

from diaeditor.formats.gtfs.tables import FeedRow


class Mode(Enum):
    TRAM = auto()
    METRO = auto()
    RAIL = auto()
    MONORAIL = auto()


# The standard's route types, and the extended ones.
_STANDARD = {r"0|9\d\d": Mode.TRAM, r"12|405": Mode.MONORAIL, r"1|4\d\d|[56]00": Mode.METRO, r"2|1\d\d|300": Mode.RAIL}
# The Korea Transport Database (KTDB) numbers them in its own way: 0 is a bus, 2 a ferry, 4 a train, 6 a high-speed one.
_KTDB = {"1": Mode.METRO, "4": Mode.RAIL, "6": Mode.RAIL}
_KOREAN_TRAIN = re.compile("KTX|SRT|ITX|무궁화|새마을|누리로|일반철도|고속철도", re.IGNORECASE)


def has_ktdb_types(routes: Iterable[FeedRow]) -> bool:
    """Whether some route's id or name says train where the standard says ferry or lift, or bus where it says tram."""
    for row in routes:
        name = f"{row['route_short_name']} {row['route_long_name']}"
        if row["route_type"] in ("4", "6") and (row["route_id"].startswith("RR_") or _KOREAN_TRAIN.search(name)):
            return True
        if row["route_type"] == "0" and re.search("(시내|마을|농어촌)버스", name):
            return True
    return False


def mode_of(route: FeedRow, ktdb_types: bool) -> Mode | None:
    """None if it does not run on rails."""
    if ktdb_types:
        return _KTDB.get(route["route_type"])
    return next((mode for types, mode in _STANDARD.items() if re.fullmatch(types, route["route_type"])), None)
