"""Running time: a train claims, for each leg, at least the time that its class needs.

That is the class's standard running time (기준 운전시분), stated or computed from its rolling stock, with the
allowances for starting and stopping; or else the distance at its top speed.
Source: docs/reference/rules.md, "Running time".

6 km at 120 km/h:

>>> from diaeditor.engine.rules.example import passing, railway
>>> layout = railway()
>>> shortest_s(layout, "local", passing(layout, A=0, B=200)).round().tolist()
[180.0, 0.0]
"""

from diaeditor.engine.layout import Layout
from diaeditor.model.arrays import Floats
from diaeditor.model.route import Route

LEAST_SHORTFALL_S = 1  # times are whole seconds, so less is rounding


def shortest_s(layout: Layout, train_class: str, route: Route) -> Floats:
    """For the leg from each point; 0 where there is none, or the class's speed is unknown."""
    own = layout.classes[train_class]
    seconds_per_m = 3.6 / own.speed_kmh if own.speed_kmh else 0
    seconds = layout.network.length_m[route.way] * seconds_per_m
    if own.running_times or own.stock:
        for leg in route.legs.tolist():
            if standard := layout.curves.running_time(own, int(route.way[leg])):
                seconds[leg] = standard.seconds(bool(route.stops[leg]), bool(route.stops[leg + 1]))
    return seconds
