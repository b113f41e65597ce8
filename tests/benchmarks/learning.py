"""How close new trains come to real ones: python installer/start.py benchmark learning

A fifth of a public timetable's trains are left out, and each is predicted from the rest, five times over.
It prints the table of docs/reference/new-trains.md.
"""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from diaeditor import load
from diaeditor.model.route import OFF, Network
from diaeditor.planning.standard import Standard
from tests.benchmarks.published import print_row

FOLDS = 5
FEWEST_SECTIONS = 3
# Each file, and what the names of the classes to measure begin with.
TIMETABLES = (
    ("korea/line9_weekday.csv", ""),
    ("korea/korail_ktx_2026-04.xlsx", "KTX"),
    ("korea/korail_regular_2026-03.xlsx", "무궁화"),
    ("korea/korail_freight_2025-04-14.csv", "화물"),
    ("oud/fukutoshin_toyoko_130421.oud", ""),
    ("oud2/senzan_R050318.oud2", ""),
    ("gtfs/caltrain-2017-07-24.zip", ""),
    ("pyetgr/xicheng_20190105.json", ""),
)
HEADINGS = (
    "timetable",
    "trains",
    "given its stops: median",
    "90th percentile",
    "usual stops: median",
    "stations right",
)


class Prediction(NamedTuple):
    error_given_stops: float  # as a share of the real journey time
    error_with_usual_stops: float
    stations_right: int
    stations: int


def learning():
    if not os.environ.get("DIAEDITOR_CORPUS"):
        print("learning: skipped, as DIAEDITOR_CORPUS does not name the folder of public timetables")
        return
    print_row(HEADINGS)
    print("|" + "---|" * len(HEADINGS))
    for name, class_prefix in TIMETABLES:
        document = load(Path(os.environ["DIAEDITOR_CORPUS"]) / "real" / name)
        predictions = [each for fold in range(FOLDS) for each in predicted_fold(document, fold, class_prefix)]
        given, usual, right, stations = np.array(predictions).T
        errors = (f"{share:.1%}" for share in (np.median(given), np.percentile(given, 90), np.median(usual)))
        print_row([name, f"{len(predictions):,}", *errors, f"{right.sum() / stations.sum():.0%}"])


def predicted_fold(document, fold, class_prefix):
    """Only the first timetable is used, since the others may repeat the trains that are left out."""
    timetable = document.timetables[0]
    kept = tuple(train for place, train in enumerate(timetable.trains) if place % FOLDS != fold)
    known = replace(timetable, trains=kept, couplings=(), turnarounds=(), connections=())
    document = replace(document, timetables=(known,))
    network, standards = Network(document), {}
    for train in timetable.trains[fold::FOLDS]:
        route = network.whole_route(train)
        if train.train_class.startswith(class_prefix) and is_counted(train, route):
            if train.train_class not in standards:
                standards[train.train_class] = Standard(document, network, train.train_class)
            yield predicted(standards[train.train_class], route)


def is_counted(train, route):
    ways = route.way[:-1]
    if len(ways) < FEWEST_SECTIONS or OFF in ways:
        return False
    return route.call[0] == 0 and route.call[-1] == len(train.calls) - 1


def predicted(standard, route):
    ways, stops = route.way[:-1].tolist(), route.stops[1:-1].tolist()
    real_s = route.arr[-1] - route.dep[0]
    stands_s = (route.dep - route.arr)[1:-1]
    dwells_s = [round(stand_s) if stop else None for stand_s, stop in zip(stands_s, stops, strict=True)]
    given, usual = standard.calls(ways, 0, dwells_s), standard.calls(ways, 0)
    right = sum(call.passes != stop for call, stop in zip(usual[1:-1], stops, strict=True))
    return Prediction(abs(given[-1].first / real_s - 1), abs(usual[-1].first / real_s - 1), right, len(stops))
