"""The lines of `Routes.to_geopandas`, for geometry that is drawn in any way."""

import itertools

import networkx as nx
import pytest
from shapely import MultiLineString

from kpaths import Network

pytestmark = pytest.mark.filterwarnings("error")


def lines(routes):
    return [list(line.coords) for line in routes.to_geopandas().geometry]


def drawings(parts):
    """Every order of the parts, with each in either direction."""
    for order in itertools.permutations(parts):
        yield from itertools.product(*((part, part[::-1]) for part in order))


# The ends of this horseshoe are closer to each other than the sides of its gaps are.
HORSESHOE = [[(0, 0), (-2, 9)], [(-2, 11), (1, 20), (3, 11)], [(3, 9), (1, 0)]]
UNBROKEN = [[(0, 0), (0, 9)], [(0, 9), (2, 9)], [(2, 9), (1, 0)]]


@pytest.mark.parametrize("parts", [HORSESHOE, UNBROKEN])
@pytest.mark.parametrize("as_text", [False, True])
def test_a_line_follows_every_part(parts, as_text):
    expected = list(dict.fromkeys(itertools.chain(*parts)))
    graph = nx.Graph()
    graph.add_nodes_from([(0, {"x": 0, "y": 0}), (1, {"x": 1, "y": 0})])
    for drawing in drawings(parts):
        geometry = MultiLineString(drawing)
        graph.add_edge(0, 1, geometry=geometry.wkt if as_text else geometry)
        routes = Network.from_networkx(graph).routes([(0, 1), (1, 0)])
        assert lines(routes) == [expected, expected[::-1]]
