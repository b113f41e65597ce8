"""The rulebook. Each file states one rule: what a train claims, and which claims may not overlap.

| file              | a train claims                                     | a breach is                    |
|-------------------|----------------------------------------------------|--------------------------------|
| following         | the blocks, section or headway of each leg         | `overtake`, `block`, `spacing` |
| opposing          | a single track, until it is handed over            | `opposing`                     |
| station_tracks    | one track of each station that it visits           | `track`, `length`              |
| shared_visits     | one track with the trains that it is linked to     | `track`                        |
| crossing_moves    | its path over a flat junction, for an instant      | `route`                        |
| maintenance       | the line, which must be open                       | `maintenance`                  |
| connections       | time for passengers to change to it                | `connection`                   |
| turnarounds       | time for its set to turn                           | `turnaround`                   |
| running_time      | the time that its class needs over each leg        | `running_time`                 |

The other files state no rule. `blocking_time` is the arithmetic of `following` under block signalling, `legs` puts
`following` and `opposing` to those who think in events, `track_pools` says when a station is full, `event_claims`
is how everyone meets `crossing_moves` and any rule like it, and `kinds` names the breaches.

Nothing outside this folder reads a rule's figures. The checker, compression, the snap, the path finder, the
generators, the rescheduler and the delay simulation ask here, so a rule that changes here changes for them all.
A question takes the `Layout` first. It takes one station, way or time, or arrays of them, as its signature says.
Times are seconds. Intervals that only touch do not conflict. docs/reference/rules.md states every rule in words.

The words: a *link* is the stretch of one line between neighbouring stations, and a *way* a link in one direction.
A *point* is a station on a train's route, a *visit* the train's stay there, and a *leg* its run to the next point.
An *event* is one arrival or departure.
"""
