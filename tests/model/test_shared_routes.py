"""Networks lend each other routes during an import, but only where the routes are the same."""

from diaeditor.model.document import Document
from diaeditor.model.network import Line, LineStation, Station
from diaeditor.model.route import Network, routes_shared
from diaeditor.model.train import Call, Train

EXPRESS = Train("1", "Express", (Call("A", None, 0), Call("C", 600, None)))


def network(middle_km):
    line = Line("Main", (LineStation("A", 0), LineStation("B", middle_km), LineStation("C", 10)))
    return Network(Document(stations=tuple(map(Station, "ABC")), lines=(line,)))


def test_a_route_is_lent_only_to_a_network_with_the_same_km_and_only_meanwhile():
    with routes_shared():
        route = network(5).route(EXPRESS)
        assert network(5).route(EXPRESS) is route
        assert (route.arr[1], network(2).route(EXPRESS).arr[1]) == (300, 120)
    assert network(5).route(EXPRESS) is not route


def test_a_table_of_routes_follows_the_trains_that_change():
    back = Train("2", "Local", (Call("C", None, 100), Call("B", 400, 460), Call("A", 700, None)))
    short = Train("1", "Express", (Call("A", None, 30), Call("B", 330, None)))
    with routes_shared():
        first, second = network(2).table([EXPRESS, back]), network(2).table([short, back])
    assert (first.points.tolist(), first.arr.tolist()) == ([3, 3], [0, 120, 600, 100, 400, 700])
    assert (first.estimated.tolist(), first.call.tolist()) == ([0, 1, 0, 0, 0, 0], [0, -1, 1, 0, 1, 2])
    assert (second.station.tolist(), second.dep.tolist()) == ([0, 1, 2, 1, 0], [30, 330, 100, 460, 700])
    assert len(network(2).table([]).way) == 0
