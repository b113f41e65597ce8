"""Infers, once at import, a whole railway from its timetable."""

from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from diaeditor._i18n import later
from diaeditor.engine.layout import tracks_by_way
from diaeditor.engine.stack import Stack
from diaeditor.engine.timetable_stack import stack_of
from diaeditor.importing.inference.further_tracks import with_further_tracks
from diaeditor.importing.inference.headways import gaps_in_stands, gaps_on_legs, with_headways
from diaeditor.importing.inference.leg_pairs import for_each_stack, stacks_of
from diaeditor.importing.inference.loops import with_loops
from diaeditor.importing.inference.passes import fit_passes
from diaeditor.importing.inference.single_track import single_links
from diaeditor.model import progress
from diaeditor.model.document import Document
from diaeditor.model.encodings import DIRECTIONS
from diaeditor.model.line_edits import confirm_sections
from diaeditor.model.network import BlockSystem, Section, line_of_sections
from diaeditor.model.route import Network, routes_shared
from diaeditor.model.rules import LONGEST_HEADWAY_S
from diaeditor.model.train import CROSSES, Call

# Inference starts from this, on which any two opposing trains at a station count as crossing.
_MOST_RESTRICTIVE = Section(tracks=1, block=BlockSystem.HEADWAY, headway_s=LONGEST_HEADWAY_S)


@routes_shared()
def infer_railway(document: Document, further_tracks: bool = True) -> Document:
    """Fill in track counts, headways and loops, each marked as assumed, and fit untimed passes."""
    network = Network(document)
    if not network.links or not any(timetable.trains for timetable in document.timetables):
        return document
    trains = (train for timetable in document.timetables for train in timetable.trains)
    waits = [call for train in trains for call in train.calls if call.reason and call.waits]
    return _inferred(document, network, waits, further_tracks)


def _inferred(document: Document, network: Network, waits: list[Call], further_tracks: bool) -> Document:
    """`waits` are the stops that the timetable says are for another train."""
    stated_loops = {network.station_index[call.station] for call in waits}
    crossing_loops = {network.station_index[call.station] for call in waits if str(call.reason).casefold() in CROSSES}
    stated_single = {number for number, link in enumerate(network.links) if link.section.tracks == 1}

    with progress.part(0.1, later("Inferring tracks and headways")):
        stacks = stacks_of(_with_sections(document, [_MOST_RESTRICTIVE] * len(network.links)), network)
    single = single_links(stacks, crossing_loops) | stated_single
    sections = [replace(_MOST_RESTRICTIVE, tracks=1 if link in single else 2) for link in range(len(network.links))]

    # Passes are fitted to the headway that timed trains show.
    track = tracks_by_way(np.array([*(section.tracks == 1 for section in sections for _ in DIRECTIONS), False]))
    timed_gaps = for_each_stack(partial(gaps_on_legs, track=track), stacks)
    by_timed_trains = with_headways(network, sections, timed_gaps)
    with progress.part(0.2):
        fitted, stacks = _with_passes_fitted(_with_sections(document, by_timed_trains), network)
    if further_tracks and (wider := with_further_tracks(document, stacks)) is not document:
        return _inferred(wider, network.widened(wider), waits, further_tracks=False)

    # A pass that has been fitted within a short stand may then lower it.
    by_all_trains = with_headways(network, sections, timed_gaps + [gaps_in_stands(stack) for stack in stacks])
    if by_all_trains != by_timed_trains:
        with progress.part(0.2):
            fitted, stacks = _with_passes_fitted(_with_sections(document, by_all_trains), network)

    for number in stated_single:
        link = network.links[number]
        fitted = confirm_sections(fitted, link.line, [link.index], "tracks")
    return with_loops(fitted, stacks, stated_loops)


def _with_passes_fitted(document: Document, network: Network) -> tuple[Document, list[Stack]]:
    """With the stacks of the fitted trains."""
    timetables, stacks = list(document.timetables), []
    with_trains = (index for index, timetable in enumerate(document.timetables) if timetable.trains)
    for index, stack in zip(with_trains, stacks_of(document, network), strict=True):
        fitted = fit_passes(stack, timetables[index])
        stacks.append(stack if fitted is timetables[index] else stack_of(stack.layout, fitted.trains))
        timetables[index] = fitted
    return replace(document, timetables=tuple(timetables)), stacks


def _with_sections(document: Document, sections: list[Section]) -> Document:
    """One section for each link, in order. Their values are all marked as assumed."""
    remaining = map(_as_assumed, sections)
    lines = [line_of_sections(line, list(islice(remaining, len(line.stations) - 1))) for line in document.lines]
    return replace(document, lines=tuple(lines))


def _as_assumed(section: Section) -> Section:
    return replace(section, assumed=tuple(name for name in section.given() if name != "block"))
