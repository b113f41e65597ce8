"""What an import read, estimated and left out, as sentences."""

from diaeditor._i18n import later, tr
from diaeditor.model.document import Note

_NOTES = {
    "read": later(
        "{trains} trains were read from {file}; {left_out} that reach fewer than two "
        "stations of the line were left out."
    ),
    "name_matched": later('"{name}" in the table was read as {station}.'),
    "namesake": later(
        '"{name}" in the table is too far from the listed station of that name, and was kept apart as "{name} (2)".'
    ),
    "points_bridged": later(
        "These timing points are not in the km table; trains through them are checked as running straight on: {names}."
    ),
    "other_line": later(
        "Runs that the table puts on {line} are drawn and checked as on the listed line ({count} in all)."
    ),
    "left_line": later("Trains that take another way between {from} and {to}, where they are not checked: {count}."),
    "columns_ignored": later("These columns were not read: {names}."),
    "columns_by_contents": later("These columns were recognised by their contents, not their headers: {names}."),
    "zeros_for_no_time": later("This file writes 00:00 where it has no time. Such cells were left out: {count}."),
    "seconds_dropped": later("Times past 24:00 that a spreadsheet saved without their seconds: {count}."),
    "day_types_respelt": later("Day types that differ only in case or a final mark were read as one: {names}."),
    "sheets_unread": later("These sheets were not read: {names}."),
    "time_backwards": later("Row {row}: the time {time} of {train} at {station} is out of order and was left out."),
    "time_a_day_ahead": later(
        "Row {row}: the time {time} of {train} at {station} is a day ahead of those either side, "
        "and was read a day earlier."
    ),
    "call_untimed": later("Row {row}: {train} has no time at {station}, so it is taken to pass there."),
    "train_untimed": later("Row {row}: {train} has no times and was left out."),
    "times_used": later("Cells with times in {file}: {count} were used, and {left_out} were left out."),
    "left_out_no_stop": later("Times that only mark where a train does not stop: {count} ({cells})."),
    "left_out_not_a_call": later("Times in titles, totals and other cells that are not calls: {count} ({cells})."),
    "left_out_sheet_not_read": later("Times on sheets that were not read: {count} ({cells})."),
    "left_out_repeated": later("Times that repeat what another cell says: {count} ({cells})."),
    "left_out_backwards": later("Times that are out of order, and were left out: {count} ({cells})."),
    "left_out_unreadable": later("Times that could not be read: {count} ({cells})."),
    "left_out_unexplained": later("Times that belong to no train or station that was found: {count} ({cells})."),
    "stations_like_headers": later("Stations are named like a table's headers: {names} ({count} in all)."),
    "stations_like_times": later("Stations are named like times: {names} ({count} in all)."),
    "stations_like_numbers": later("Stations are named like numbers: {names} ({count} in all)."),
    "trains_zigzag": later(
        "{count} of {total} trains zigzag, as if several had been woven into one. {train} runs {stations}."
    ),
    "trains_run_twice": later(
        "{count} of {total} trains run the line twice, as if two days or editions had been joined. "
        "{train} runs {stations}."
    ),
    "termini_unreached": later(
        "{count} of {total} trains have no time at their stated terminus. {train} is bound for {terminus}, "
        "but its last time is at {station}."
    ),
    "marks_unplaced": later("These corrected rows or columns were not found, so they were not corrected: {names}."),
    "read_file": later("{trains} trains were read from {file}."),
    "merged": later("{trains} trains were added from {file}."),
    "feed_date": later(
        "These are the trips of {date}; {left_out} of other days or routes were left out. Distances "
        "are straight lines between stations."
    ),
    "feed_date_measured": later(
        "These are the trips of {date}; {left_out} of other days or routes were left out. Distances "
        "are the feed's own, along the line."
    ),
    "runs_straight": later("Runs for which the feed has no distance are taken as straight lines: {count}."),
    "ktdb_types": later("Route types were read as KTDB numbers them: 1 is a metro, 4 a train, 6 a high-speed train."),
    "routes_left_out": later("Routes left out ({count}): {names}."),
    "feed_railways": later("By their kinds, platforms or shapes, these are taken to have separate tracks: {names}."),
    "stops_estimated": later("Stops with no time were given an estimated one, by even running: {count}."),
    "turns_read": later("Turnarounds read from the vehicle workings: {count}."),
    "turns_quick": later("Turnarounds that are quicker than the usual time, and keep their own as the least: {count}."),
    "turns_unusable": later("Links of vehicle workings were left out, since their trains do not meet: {count}."),
    "week_read": later(
        "The file's trains differ by date. These are the trains of {first} to {last}; {left_out} of other dates "
        "were left out."
    ),
    "never_runs": later("Trains that run on no day were left out: {count}."),
    "arrivals_day_before": later("Arrivals at a train's first station on the day before were left out: {count}."),
    "known_lines": later("The stations and km of these lines come with diaeditor: {names}."),
    "known_railway": later("Trains were routed over a known railway, and use {count} of its lines."),
    "stations_off_railway": later(
        "These names are not on the known railway, and were taken as new stations: {names} ({count} in all)."
    ),
    "names_matched": later("Names were read as these stations: {names}."),
    "couplings_found": later(
        "Trains that keep another's times are taken to be coupled to it, and are one train there: {count}."
    ),
    "times_fitted": later(
        "Times that the file leaves out were fitted, so that trains overtake and cross at loops. Estimated arrivals: "
        "{arrivals}. Estimated waits where it lists no stop: {waits}."
    ),
    "lines_found": later("Lines made from the order in which trains call: {count}."),
    "spaced_by_time": later(
        "Where the file gives no distance, km are estimates: the shortest running time at {speed} km/h."
    ),
    "interchanges_apart": later("Stations at which separate railways meet, each with its own platforms: {count}."),
    "separate_tracks": later(
        "Two railways run between {stations}. Each is taken to have its own tracks there, so their trains are not "
        "checked against each other."
    ),
    "ends_estimated": later(
        "Trains with no time at their stated origin or terminus run there in the time that other trains take "
        "({count} in all): {trains}."
    ),
    "ends_short": later(
        "Trains that end short of their stated terminus, since no other train shows the way ({count} in all): {trains}."
    ),
    "workings_linked": later("Turnarounds made from the table's next trains: {count}."),
    "workings_unlinked": later(
        "Trains whose next train is not in the timetable, or does not leave from their terminus after them: {count}."
    ),
    "timetable_added": later('Trains of another day or edition were added as the timetable "{name}".'),
    "timetable_not_added": later('The timetable "{name}" of the merged file was not added.'),
    "km_raised": later("The km of {station} was out of order and was raised to {km}."),
    "time_out_of_order": later("The time {time} of {train} at {station} is out of order and was left out."),
    "time_read_a_day_earlier": later(
        "The time {time} of {train} at {station} is a day ahead of those either side, and was read a day earlier."
    ),
    "times_a_day_ahead": later("Times that were a day ahead of those either side, and read a day earlier: {count}."),
    "more_out_of_order": later("Further times that were out of order and left out: {count}."),
    "trains_untimed": later("Trains with fewer than two times were left out: {count}."),
    "stops_untimed": later("Stops with no time are taken as passes: {count}."),
    "arrivals_estimated": later(
        "Where a stop has one time and the train seems to wait for another, its arrival is estimated from "
        "the quickest run ({count} in all)."
    ),
    "coupled": later(
        "Trains that leave several stations together with another are taken to be coupled to it, and are drawn "
        "and checked only where they run alone: {count}."
    ),
    "further_tracks": later(
        "Between {from} and {to} trains often run side by side, so a second pair of tracks is assumed there: the "
        "line {line}. If the file only leaves out stations with loops, delete that line and add them."
    ),
    "estimates_moved": later(
        "Estimated times of {train} were out of order in the file, and were moved between the times around them: "
        "{stations}. No stated time was changed."
    ),
    "cancelled": later("Cancelled trains were left out: {count}."),
    "workings_dropped": later("Trains whose vehicle workings were not read: {count}."),
    "workings_read": later(
        "Turnarounds read from the vehicle workings: {count}. The file gives no least time to turn, so where sets "
        "turn faster than the rules allow, the quickest turn at that station is taken."
    ),
    "workings_apart": later("Links in the vehicle workings were left out, as their trains do not meet: {count}."),
    "records_joined": later(
        "Records that go on from another of the same train were joined to it, and take its class: {count}."
    ),
    "period_in_week": later(
        "The diagram repeats every {days} days. It is laid out from Monday, as many whole times as a week holds. "
        "Where it fits only once and days are left over, its last night is not checked against its first morning."
    ),
    "period_ignored": later(
        "The diagram repeats every {hours} hours, but is read as repeating daily. Conflicts may be false, or missed."
    ),
    # Only in files that earlier releases saved: "left_out_unreadable" says it now.
    "cells_unread": later("Cells among the times that hold other text were skipped: {count}."),
    "days_unread": later("Trains whose days could not be read are taken to run daily: {count}."),
    "events_swapped": later("Calls whose arrival and departure stood in each other's place were put right: {count}."),
    "departures_chained": later(
        "The file has only each station's departures, with no train numbers. They could be chained in only one way "
        "with no train overtaking another. Trains made so: {count}."
    ),
    "reordered": later("Trains whose calls were put in order by their times: {count}."),
}
WARNING_NOTES = {
    "left_out_sheet_not_read",
    "left_out_backwards",
    "left_out_unreadable",
    "left_out_unexplained",
    "stations_like_headers",
    "stations_like_times",
    "stations_like_numbers",
    "trains_zigzag",
    "trains_run_twice",
    "termini_unreached",
    "marks_unplaced",
    "stations_off_railway",
    "left_line",
    "separate_tracks",
    "ends_short",
    "timetable_not_added",
    "columns_ignored",
    "columns_by_contents",
    "day_types_respelt",
    "seconds_dropped",
    "time_backwards",
    "time_a_day_ahead",
    "call_untimed",
    "train_untimed",
    "time_out_of_order",
    "more_out_of_order",
    "time_read_a_day_earlier",
    "times_a_day_ahead",
    "trains_untimed",
    "stops_untimed",
    "workings_dropped",
    "workings_apart",
    "period_in_week",
    "period_ignored",
    "cells_unread",
    "days_unread",
    "events_swapped",
    "departures_chained",
    "coupled",
    "couplings_found",
    "further_tracks",
}


def note_text(note: Note) -> str:
    try:
        return tr(_NOTES[note.code], **note.values)
    except KeyError:  # written by a later version
        return f"{note.code}: {dict(note.values)}"
