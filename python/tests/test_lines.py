"""The lines of `Routes.to_geopandas`, for geometry that is drawn in any way."""

import itertools
import pickle
import random

import geopandas
import networkx as nx
import pytest
from shapely import LineString, MultiLineString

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


def of_rows(rows):
    frame = geopandas.GeoDataFrame(
        rows, columns=["source", "target", "geometry"], crs=3857
    )
    return Network.from_pandas(frame, undirected=True)


@pytest.mark.parametrize("seed", range(8))
def test_a_frames_own_lines_may_be_drawn_either_way(seed):
    rng = random.Random(seed)
    tree = nx.random_labeled_tree(7, seed=seed)
    ends = [*tree.edges, *rng.sample(list(tree.edges), 2), (0, 6), (3, 3)]
    places = [(rng.random(), rng.random()) for _ in tree]
    bends = [(rng.random(), rng.random()) for _ in ends]
    network = of_rows(
        [
            (u, v, LineString([places[u], bend, places[v]][:: rng.choice([1, -1])]))
            for (u, v), bend in zip(ends, bends, strict=True)
        ]
    )
    for pair in itertools.permutations(tree, 2):
        routes = network.routes([pair], 2)
        expected = [[places[pair[0]]] for _ in routes]
        for line, path in zip(expected, routes, strict=True):
            for link, node in zip(path.links, path.nodes[1:], strict=True):
                line += [bends[link], places[node]]
        assert lines(pickle.loads(pickle.dumps(routes))) == expected
    assert routes.to_geopandas().crs == 3857


def test_a_lone_line_of_a_frame_runs_as_drawn():
    routes = of_rows([(0, 1, MultiLineString(HORSESHOE[:2]))]).routes([(0, 1), (1, 0)])
    expected = HORSESHOE[0] + HORSESHOE[1]
    assert lines(routes) == [expected, expected[::-1]]


def test_a_link_without_a_line_joins_its_neighbours():
    first, last = LineString([(0, 0), (1, 0)]), LineString([(2, 0), (3, 0)])
    network = of_rows([(0, 1, first), (1, 2, None), (2, 3, last), (3, 4, None)])
    assert lines(network.routes([(0, 3)])) == [[(0, 0), (1, 0), (2, 0), (3, 0)]]
    with pytest.raises(ValueError, match="node 4 has no x and y"):
        network.routes([(0, 4)]).to_geopandas()
