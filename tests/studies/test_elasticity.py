"""Delay propagation against sums done by hand, and the simulated days against their distributions."""

import json
from dataclasses import replace

import numpy as np
import pytest

from diaeditor._paths import SAMPLES
from diaeditor.cli import main
from diaeditor.engine.capacity.query import Query
from diaeditor.model.disturbances import INCIDENTS_MIN, Disturbances
from diaeditor.planning.reschedule.case import Delay
from diaeditor.studies.delay_days import simulated
from diaeditor.studies.delay_graph import graph_of
from diaeditor.studies.delay_spread import spread_of
from diaeditor.studies.elasticity import elasticity
from tests.builders import HALT, TOKEN, build, sample, train

CALM = {"overrun_percent": 0} | dict.fromkeys(INCIDENTS_MIN, 0)


def late(document, key, station, minutes):
    return spread_of(graph_of(document, 0), [Delay(key, station, 60 * minutes)])


def test_each_buffer_takes_its_share_of_a_delay():
    """Trains 5 minutes apart under a 2-minute headway have 3 minutes between them."""
    document = build(*(train(str(n), f"A 6:{5 * n:02d}, B 6:{5 * n + 6:02d}") for n in range(5)))
    spread = late(document, 1, "A", 10)
    assert (spread.late_s, spread.knock_on_s) == ({1: 600, 2: 420, 3: 240, 4: 60}, 720)
    assert spread.recovery_s == (16 + 4) * 60  # the third train arrives at 6:20


def test_margins_and_long_dwells_make_time_good():
    document = build(train("1", "A 6:00, B 6:07-6:10, C 6:17"), classes=[{"name": "T", "speed_kmh": 60, "dwell_s": 60}])
    graph = graph_of(document, 0)
    delays = graph.calm(1)
    delays[graph.place[0]] = 600
    graph.propagate(delays)
    assert delays[graph.place, 0].tolist() == [600, 600, 540, 420, 360, 360]
    assert elasticity(document, 0, [Query(0)]).margins == [("T", False, pytest.approx(100 / 6))]


def test_delay_crosses_a_single_track_a_platform_and_a_connection():
    crossing = build(train("1", "A 6:00, B 6:05"), train("2", "B 6:10, A 6:15"), section=TOKEN)
    assert late(crossing, 1, "B", 5).late_s == {1: 300, 2: 150}
    halt = build(
        train("1", "A 6:00, B 6:05-6:09, C 6:14"),
        train("3", "A 6:06, B 6:11-6:15, C 6:20"),
        classes=[{"name": "T", "dwell_s": 240}],
        tracks={"B": HALT},
    )
    assert late(halt, 1, "B", 3).late_s == {1: 180, 2: 120}
    links = {"connections": [{"station": "B", "from": "1", "to": "3", "max_wait_s": 300}]}
    change = build(train("1", "A 6:00, B 6:05"), train("3", "B 6:08, C 6:13"), links=links)
    assert [late(change, 1, "B", minutes).late_s.get(2) for minutes in (8, 9)] == [420, None]


def test_overruns_and_incidents_have_their_stated_means():
    graph = graph_of(build(train("1", "A 6:00, B 6:06")), 0)
    overruns = simulated(graph, Disturbances(CALM | {"overrun_percent": 50, "overrun_s": 40}), 4000).late_s
    assert (overruns.mean(), (overruns > 0).mean()) == (pytest.approx(20, rel=0.08), pytest.approx(0.5, abs=0.03))
    faults = simulated(graph, Disturbances(CALM | {"engine": 500}), 6000).late_s
    assert faults.mean() == pytest.approx(0.5 * 19.9 * 60, rel=0.07)


def test_days_together_are_the_same_as_days_one_by_one():
    graph, figures = graph_of(sample(), 0), Disturbances({"signalling": 30})
    together, apart = simulated(graph, figures, 6), simulated(graph, figures, 6, at_once=1)
    assert np.array_equal(together.late_s, apart.late_s)
    assert (together.late_s >= together.own_s).all() and (together.late_s > together.own_s).any()
    assert not np.array_equal(simulated(graph, Disturbances({"signalling": 30, "seed": 2}), 6).late_s, together.late_s)


def test_the_tightest_buffer_is_named_and_a_calm_day_is_punctual():
    document = build(train("1", "A 6:00, B 6:06"), train("3", "A 6:02:10, B 6:08:10"), train("5", "A 6:30, B 6:36"))
    tight = elasticity(document, 0, [Query(0)]).tight[0]
    assert (tight.ahead, tight.behind, tight.buffer_s) == (1, 2, 10)
    calm = elasticity(replace(document, disturbances=Disturbances(CALM)), 0, [Query(0)])
    assert (calm.classes[0][2:], calm.tight) == ((1, 0, 0), [])


def test_delay_grows_with_the_trains_and_dearer_delay_lowers_the_economic_capacity(capsys):
    def study(cost):
        figures = ("days=100", "line_cost=1000000", f"delay_cost={cost}")
        assert (
            main(["elasticity", str(SAMPLES / "daejeon-busan.rdia"), "--json", *(f"--set={each}" for each in figures)])
            == 0
        )
        return json.loads(capsys.readouterr().out)

    cheap, dear = study(100), study(10_000)
    delays = [each["mean_delay_s"] for each in cheap["curve"]]
    assert (delays, delays[-1] > 2 * delays[0]) == (sorted(delays), True)
    assert dear["economic_per_day"] < cheap["economic_per_day"] <= cheap["curve"][-1]["trains"]


def test_the_command_prints_whole_seconds_and_its_json_keeps_the_fractions(capsys):
    command = ["elasticity", str(SAMPLES / "seoul-siheung.rdia"), "--set=days=20"]
    assert main([*command, "--json"]) == 0
    classes = json.loads(capsys.readouterr().out)["punctuality"]
    assert any(each["mean_delay_s"] % 1 for each in classes)
    assert main(command) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    for each in classes:
        printed = next(row for row in rows if row[:1] == each["class"].split()[:1] and str(each["trains"]) in row)
        assert printed[-2:] == [str(round(each["mean_delay_s"])), str(round(each["knock_on_s"]))]
