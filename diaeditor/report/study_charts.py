"""A capacity study as charts."""

import math
from collections.abc import Sequence

import numpy as np

from diaeditor._i18n import tr
from diaeditor.model.route import Network
from diaeditor.model.tables import Chart, Series, Table
from diaeditor.studies.study import Study

_MOST_BARS = 12
_SHOWN_MIN = 150  # of a compressed diagram at first: a whole day is a blur


def study_charts(study: Study, tables: dict[str, Table]) -> dict[str, Chart]:
    results = [row for row in tables["results"].rows if row[2] is not None]
    names = [f"{row[1]}{' d*' * str(row[0]).endswith('worksheet')}" for row in results]
    whole, heat = tables["utilisation"].rows[::2][:_MOST_BARS], tables["heat_map"]
    return {
        "results": _bars(tables["results"].title, names, {tr("Trains"): [row[2] for row in results]}),
        "utilisation": _bars(
            tables["utilisation"].title,
            [row[0] for row in whole],
            {
                title: [row[i] for row in whole]
                for i, title in ((2, tr("Trains")), (3, tr("Practical")), (4, tr("Limit")))
            },
        ),
        "buffers": _bars(
            tables["buffers"].title,
            [f"{row[0]}" for row in tables["buffers"].rows],
            {tr("Pairs of trains"): [row[1] for row in tables["buffers"].rows]},
            tr("Buffer (min)"),
        ),
        "heat_map": Chart(
            heat.title,
            tr("Hour"),
            kind="heat",
            y_ticks={i: str(row[0]) for i, row in enumerate(heat.rows)},
            cells=[row.shares.tolist() for row in study.heat],
        ),
        "compressed": _compressed(study),
    }


def _bars(title: str, names: Sequence[object], values: dict[str, list[object]], label: str = "") -> Chart:
    series = [Series(name, np.array(own, dtype=float).tolist(), range(len(names))) for name, own in values.items()]
    return Chart(
        title, ", ".join(values) * (len(values) == 1), label, series, "bars", y_ticks=dict(enumerate(map(str, names)))
    )


def _compressed(study: Study) -> Chart:
    legs, network, stretch = study.compressed, Network(study.document), study.stretch
    km = np.array([link.kms[side] for link in network.links for side in (0, 1)])
    entries = study.document.lines[stretch.line].stations[stretch.first : stretch.last + 1]
    start, end = (abs(km[legs.way ^ side] - entries[0].km) for side in (0, 1))
    trains = study.document.timetables[study.index].by_key
    names = np.array([trains[key].train_class for key in legs.key.tolist()], dtype=object)

    def series(name: str, shown: np.ndarray, colour: str | None = None, width: float = 1) -> Series:
        x, y = [], []
        for leg in np.flatnonzero(shown).tolist():
            gap = [] if legs.continues[leg] and shown[leg - 1] else [math.nan]
            x += [*gap, legs.enter[leg] / 60, legs.leave[leg] / 60]
            y += [*gap, start[leg], end[leg]]
        return Series(name, x, y, colour, width=width)

    lines = [series(tr("Critical chain"), legs.critical, "#66e01b24", 4)]
    lines += [
        series(each.name, names == each.name, each.colour) for each in study.document.classes if each.name in names
    ]
    period = [stretch.occupancy_s / 60] * 2
    lines.append(Series(tr("Occupancy"), period, [0, abs(entries[-1].km - entries[0].km)], "#808080", dashed=True))
    ticks = {abs(each.km - entries[0].km): study.document.station(each.station).name for each in entries}
    label = tr("Minutes, of {total:.0f} in all", total=period[0])
    first = (0, _SHOWN_MIN) if period[0] > _SHOWN_MIN else None
    return Chart(tr("Compressed diagram"), label, series=lines, y_ticks=ticks, x_range=first)
