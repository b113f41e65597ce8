"""The facts on which a bottleneck rests."""

from collections.abc import Iterator

from diaeditor.engine import facts
from diaeditor.engine.capacity.bottleneck import Bottleneck
from diaeditor.engine.capacity.parts import Part
from diaeditor.engine.capacity.query import BOTH
from diaeditor.engine.layout import AUTOMATIC, HEADWAY, Layout, once_per_layout
from diaeditor.engine.rules import opposing
from diaeditor.model.encodings import Way
from diaeditor.model.facts import FactKind, kind_of
from diaeditor.model.figures import Fact, Figure

# The figures that move a capacity most come first.
_BY_WEIGHT = (
    Figure.HEADWAY,
    Figure.STATION_TRACKS,
    Figure.HANDLING,
    Figure.BLOCK,
    Figure.ASPECTS,
    Figure.TRACKS,
    Figure.TRAIN_LENGTH,
)
_BY_WEIGHT_WHERE_TRAINS_CROSS = tuple(dict.fromkeys((Figure.STATION_TRACKS, Figure.HANDLING, *_BY_WEIGHT)))
_BY_DOUBT = (FactKind.ASSUMED, FactKind.KNOWN, FactKind.STATED)


def basis_of(layout: Layout, line: int, part: Part, bottleneck: Bottleneck, classes: set[str]) -> tuple[Fact, ...]:
    """`classes` are those of the bottleneck's trains."""
    found: list[Fact] = []
    for way in bottleneck.following_on:
        found += _of_following(layout, way)
    for way in bottleneck.opposing_on:
        found += _of_handing_over(layout, way)
    if any(layout.system[way] == AUTOMATIC for way in bottleneck.following_on):
        found += (facts.of_class(layout.classes[name], layout.rules) for name in sorted(classes))
    stations = layout.document.lines[line].stations
    for position in range(part.first, part.last + 1):
        if layout.network.station_index[stations[position].station] in bottleneck.tracks_at:
            found.append(facts.of_station(layout, line, position))
    if bottleneck.opposing_on:
        found += (_of_loop(layout, line, position) for position in crossing_stations(layout, line, part))
    by_weight = _BY_WEIGHT_WHERE_TRAINS_CROSS if bottleneck.opposing_on else _BY_WEIGHT
    return tuple(
        sorted(dict.fromkeys(found), key=lambda fact: (_BY_DOUBT.index(fact.kind), by_weight.index(fact.figure)))
    )


def crossing_stations(layout: Layout, line: int, part: Part) -> Iterator[int]:
    """The positions of a part's ends beyond which the single track goes on, so that it ends there only by a loop."""
    links = layout.network.links_of(line)
    for position, beyond in ((part.first, part.first - 1), (part.last, part.last)):
        if part.direction == BOTH and 0 <= beyond < len(links) and layout.single[Way.of(links[beyond])]:
            yield position


def _of_loop(layout: Layout, line: int, position: int) -> Fact:
    """Only whether trains can cross matters here, and that can be known where the number of tracks is not."""
    fact = facts.of_station(layout, line, position)
    station = layout.document.station(layout.document.lines[line].stations[position].station)
    if fact.source == facts.LOOP_KNOWN:
        return fact._replace(value=None, kind=FactKind.KNOWN, source=station.known["loop"])
    return fact


def _of_following(layout: Layout, way: int) -> list[Fact]:
    own = facts_of_way(layout, way)
    if layout.system[way] == HEADWAY:
        return [own[Figure.HEADWAY], own[Figure.TRACKS]]
    if layout.system[way] != AUTOMATIC:
        return [*_of_handing_over(layout, way), own[Figure.BLOCK]]
    # The signals have no figure of their own, and go with the block system.
    section = layout.sections[way]
    signals = kind_of(section, "signals_km" if section.signals_km else "block_length_m")
    block = own[Figure.BLOCK]
    if signals is FactKind.ASSUMED:
        block = block._replace(kind=signals, source=facts.NO_SOURCE)
    has_block = section.block is not None or signals is FactKind.ASSUMED
    return [*([block] if has_block else []), *(own[each] for each in (Figure.ASPECTS, Figure.TRACKS) if each in own)]


def _of_handing_over(layout: Layout, way: int) -> list[Fact]:
    own = facts_of_way(layout, way)
    goes_with_block = opposing.handling_is_the_block_systems(layout, way)
    return [own[Figure.HANDLING], own[Figure.TRACKS], *([own[Figure.BLOCK]] if goes_with_block else [])]


def facts_of_way(layout: Layout, way: int) -> dict[Figure, Fact]:
    by_link, link = _facts_by_link(layout), Way.link(way)
    if link not in by_link:
        by_link[link] = {fact.figure: fact for fact in facts.of_link(layout.network.links[link], layout.rules)}
    return by_link[link]


@once_per_layout
def _facts_by_link(layout: Layout) -> dict[int, dict[Figure, Fact]]:
    return {}
