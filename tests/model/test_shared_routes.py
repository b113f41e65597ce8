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
