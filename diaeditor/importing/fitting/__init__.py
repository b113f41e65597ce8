"""Fits the times that a timetable leaves out, on a railway whose tracks and loops are known. No stated time moves.

`spans` finds the runs from one stated time to the next. `pace` says how a train would run them if it were alone, and
how fast it can. `events` makes each arrival and departure a window of time in a `time_windows.TimeWindows`.
`encounters` finds the trains that could meet, `orders` lists who could go first, and `ordering` chooses, which narrows
the windows. `settling` picks a time in each, and `calls` writes them into the trains.

All but the choosing is done for the whole timetable at once, in arrays that `groups` cuts into runs and encounters.
"""
