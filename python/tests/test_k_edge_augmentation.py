import itertools
import random

import networkx as nx
import pytest

from netbrace import k_edge_augmentation


def with_edges(graph, edges):
    return nx.compose(graph, nx.Graph(list(edges)))


def paths(graph, k):
    return [min(k, nx.edge_connectivity(graph, u, v)) for u, v in itertools.combinations(sorted(graph), 2)]


@pytest.mark.parametrize("seed", range(16))
def test_it_is_as_light_as_the_best_subset(seed):
    rng = random.Random(seed)
    graph, k = nx.gnm_random_graph(6, 7, seed), 1 + seed % 3
    costs = {edge: rng.randint(1, 9) for edge in rng.sample(list(nx.non_edges(graph)), 6)}
    avail = [
        costs,
        [(u, v, cost) for (u, v), cost in costs.items()],
        [(u, v, {"km": cost}) for (u, v), cost in costs.items()],
    ][seed // 3 % 3]
    most = paths(with_edges(graph, costs), k)
    subsets = [subset for size in range(7) for subset in itertools.combinations(costs, size)]
    subsets.sort(key=lambda subset: sum(map(costs.get, subset)))
    best = next(subset for subset in subsets if paths(with_edges(graph, subset), k) == most)
    is_partial = min(most) < k
    if is_partial:
        with pytest.raises(nx.NetworkXUnfeasible):
            k_edge_augmentation(graph, k, avail, "km")
    found = list(k_edge_augmentation(graph, k, avail, "km", partial=is_partial))
    assert paths(with_edges(graph, found), k) == most
    assert sum(costs.get((u, v)) or costs[v, u] for u, v in found) == sum(map(costs.get, best))


def test_it_needs_no_more_than_networkx_and_doubles_no_edge():
    tree = nx.balanced_tree(2, 3)
    found = list(k_edge_augmentation(tree, 3))
    assert len(found) == 9 < len(list(nx.k_edge_augmentation(tree, 3)))
    assert with_edges(tree, found).size() == tree.size() + 9
    assert nx.is_k_edge_connected(with_edges(tree, found), 3)


@pytest.mark.parametrize(
    "arguments",
    [
        (nx.path_graph(3), 0),
        (nx.path_graph(3), 3),
        (nx.path_graph(4), 5, None, None, True),
        (nx.path_graph(1), 1),
        (nx.path_graph(1), 1, None, None, True),
        (nx.path_graph(3), 2, []),
        (nx.path_graph(3), 1, []),
        (nx.path_graph(3), 2, [(0, 1), (0, 2)]),
        (nx.DiGraph([(0, 1)]), 1),
        (nx.MultiGraph([(0, 1)]), 1),
    ],
)
def test_at_the_margins_it_does_as_networkx_does(arguments):
    def outcome(function):
        try:
            return {frozenset(edge) for edge in function(*arguments)}
        except (ValueError, nx.NetworkXException) as error:
            return type(error)

    assert outcome(k_edge_augmentation) == outcome(nx.k_edge_augmentation)
