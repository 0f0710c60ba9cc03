"""Every kind of view of a NetworkX graph, beside NetworkX's own answers."""

import random
from collections import UserDict
from functools import partial
from itertools import islice

import networkx as nx
import pytest

import kpaths

BACKEND = partial(nx.shortest_simple_paths, backend="kpaths")
both = pytest.mark.parametrize(
    "search", [kpaths.shortest_simple_paths, BACKEND], ids=["function", "backend"]
)

ENDS = (0, 1)
WEIGHTS = [
    "weight",
    None,
    lambda tail, head, edge: edge["weight"] + tail % 3,
    lambda tail, head, edge: None if edge["weight"] % 7 == 0 else edge["weight"],
]


class Wrapped(nx.Graph):
    adjlist_outer_dict_factory = adjlist_inner_dict_factory = UserDict


class Computed(nx.Graph):
    def get_edge_data(self, tail, head):
        return {"weight": self._adj[tail][head]["weight"] + 5 * (tail < head)}


def random_graph(kind, seed, size, edge_count):
    rng, graph = random.Random(seed), kind()
    graph.add_nodes_from(range(size))
    for _ in range(edge_count):
        ends = rng.randrange(size), rng.randrange(size)
        for tail, head in (ends, ends[::-1])[: rng.randint(1, 2)]:
            graph.add_edge(tail, head, weight=rng.randint(1, 30))
    return graph


def some_nodes(graph):
    return [node for node in graph if node % 7 != 3]


def some_edges(graph):
    return [edge for edge in graph.edges if sum(edge) % 5 == 0]


def is_shown(tail, head, *_):
    """A filter that differs by direction."""
    return (tail + 2 * head) % 5 != 0


def undirected(graph):
    return graph.to_undirected(as_view=True)


def directed(graph):
    return graph.to_directed(as_view=True)


def reverse(graph):
    return nx.reverse_view(graph if graph.is_directed() else directed(graph))


def by_direction(graph):
    return nx.subgraph_view(graph, filter_edge=is_shown)


def as_other_class(graph):
    classes = (
        (nx.MultiDiGraph, nx.MultiGraph)
        if graph.is_multigraph()
        else (nx.DiGraph, nx.Graph)
    )
    return nx.graphviews.generic_graph_view(graph, classes[graph.is_directed()])


VIEWS = {
    "to_undirected": undirected,
    "to_directed": directed,
    "reverse": reverse,
    "subgraph": lambda graph: graph.subgraph(some_nodes(graph)),
    "edge_subgraph": lambda graph: graph.edge_subgraph(
        set(graph.edges) - set(some_edges(graph))
    ),
    "restricted_view": lambda graph: nx.restricted_view(graph, [4], some_edges(graph)),
    "filter by direction": by_direction,
    "generic_graph_view": nx.graphviews.generic_graph_view,
    "generic_graph_view of another class": as_other_class,
    "copy": lambda graph: graph.copy(as_view=True),
    "frozen": nx.freeze,
}
KINDS = [nx.DiGraph, nx.Graph, Wrapped, Computed]


def views_of(kind, name, size, edge_count):
    """Generate a view of a random graph, and that view of each kind of view."""
    for seed, inner in enumerate([lambda graph: graph, *VIEWS.values()]):
        view = VIEWS[name](inner(random_graph(kind, seed, size, edge_count)))
        if all(end in view for end in ENDS):
            yield view


def as_digraph(view):
    """Copy what a view shows from each node into a plain graph."""
    graph = nx.DiGraph()
    graph.add_nodes_from(view)
    for tail in view:
        for head in view.neighbors(tail):
            graph.add_edge(tail, head, **view.get_edge_data(tail, head))
    return graph


def is_searchable(view):
    """Whether NetworkX's search, which goes backward too, sees each edge of the view."""
    inward = view.predecessors if view.is_directed() else view.neighbors
    entering = {(tail, head) for head in view for tail in inward(head)}
    return entering == set(as_digraph(view).edges)


def first(paths, count):
    try:
        return list(islice(paths, count))
    except nx.NetworkXNoPath:
        return []


def lengths(graph, paths, weight):
    weigh = weight if callable(weight) else lambda *ends: ends[2].get(weight, 1)
    return [
        sum(weigh(*step, graph.edges[step]) for step in nx.utils.pairwise(path))
        for path in paths
    ]


def assert_as_networkx(found, view, weight, count):
    plain = as_digraph(view)
    searched = view if is_searchable(view) else plain
    expected = first(nx.shortest_simple_paths(searched, *ENDS, weight), count)
    assert lengths(plain, found, weight) == lengths(plain, expected, weight)
    assert len(set(map(tuple, found))) == len(found)
    assert all(nx.is_simple_path(plain, path) for path in found)


# A few paths of the larger graph leave most of it unread, and those of the smaller one
# need all of it.
@pytest.mark.parametrize(("size", "edge_count", "count"), [(60, 130, 3), (7, 13, 25)])
@pytest.mark.parametrize("name", VIEWS)
@pytest.mark.parametrize("kind", KINDS)
def test_views_and_views_of_views_are_searched_as_networkx_does(
    kind, name, size, edge_count, count
):
    for view in views_of(kind, name, size, edge_count):
        for weight in WEIGHTS:
            found = first(kpaths.shortest_simple_paths(view, *ENDS, weight), count)
            assert_as_networkx(found, view, weight, count)
            assert first(BACKEND(view, *ENDS, weight), count) == found


def detour():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(
        [("s", "a", 1), ("a", "t", 1), ("t", "a", 100), ("s", "t", 10)]
    )
    return graph


@both
def test_each_direction_of_an_undirected_view_has_its_own_weight(search):
    view = undirected(detour())
    assert list(search(view, "s", "t", "weight")) == [["s", "a", "t"], ["s", "t"]]
    assert list(search(view, "t", "s", "weight")) == [["t", "s"], ["t", "a", "s"]]


@both
def test_each_half_edge_of_a_planar_embedding_has_its_own_weight(search):
    _, embedding = nx.check_planarity(nx.Graph(detour()))
    for tail, head, weight in detour().edges(data="weight"):
        embedding[tail][head]["weight"] = weight
    assert next(search(embedding, "s", "t", "weight")) == ["s", "a", "t"]


@both
def test_a_view_is_read_only_as_far_as_needed(search):
    asked = set()

    def is_open(tail, head):
        asked.add(tail)
        return True

    view = nx.subgraph_view(nx.grid_2d_graph(40, 40), filter_edge=is_open)
    assert len(next(search(view, (20, 20), (20, 23)))) == 4
    assert len(asked) < 100


@both
def test_a_key_error_in_a_graphs_own_method_is_not_taken_for_a_removed_node(search):
    class Faulty(nx.Graph):
        def get_edge_data(self, tail, head):
            return {0: {}, 2: {}}[tail]

    with pytest.raises(KeyError):
        list(search(Faulty([(0, 1), (1, 2)]), 0, 2, "weight"))


@pytest.mark.filterwarnings("ignore:.*pass G.to_directed")
@pytest.mark.parametrize("name", VIEWS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_network_of_a_view_has_networkxs_paths(kind, name):
    for view in views_of(kind, name, 7, 13):
        for weight in WEIGHTS:
            paths = kpaths.Network.from_networkx(view, weight).paths(*ENDS, k=25)
            assert_as_networkx([path.nodes for path in paths], view, weight, 25)


@pytest.mark.filterwarnings("ignore:.*pass G.to_directed")
@pytest.mark.parametrize("name", VIEWS)
@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.MultiGraph])
def test_a_network_of_a_multigraphs_view_has_every_path(kind, name):
    for view in views_of(kind, name, 6, 8):
        expected = sorted(
            sum(view[tail][head][key]["weight"] for tail, head, key in path)
            for path in nx.all_simple_edge_paths(view.to_directed(), *ENDS)
        )
        paths = kpaths.Network.from_networkx(view).paths(*ENDS)
        assert [path.length for path in paths] == expected


def test_a_network_says_what_it_keeps_of_only_one_direction():
    for view, fault in [
        (undirected(detour()), "differ in 'weight'"),
        (by_direction(nx.path_graph(3)), r"such as \(2, 1\), are hidden"),
    ]:
        with pytest.warns(UserWarning, match=fault) as caught:
            kpaths.Network.from_networkx(view)
        assert caught[0].filename == __file__
    advised = kpaths.Network.from_networkx(undirected(detour()).to_directed())
    sums = [path.sums["weight"] for path in advised.paths("t", "s", sums="weight")]
    assert sums == [10, 101]


@pytest.mark.filterwarnings("error")
def test_a_view_whose_directions_agree_has_its_own_edges_as_links():
    view = undirected(nx.DiGraph(random_graph(nx.Graph, 0, 9, 20)))
    assert kpaths.Network.from_networkx(view).links == list(view.edges)
