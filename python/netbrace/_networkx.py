from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._errors import NoPlanError
from ._jobs import augment


def k_edge_augmentation(
    G: Any, k: int, avail: Iterable[Any] | None = None, weight: str | None = None, partial: bool = False
) -> Iterator[tuple[Any, Any]]:
    """Stands in for ``networkx.k_edge_augmentation``, with the same arguments and exceptions.

    It gives the fewest edges that make G k-edge-connected, or the lightest among ``avail``. That is NP-hard, so
    the search ends at the default time limit with the best that it has. ``augment`` tells what is proven.
    """
    import networkx as nx

    if G.is_directed() or G.is_multigraph():
        raise nx.NetworkXNotImplemented(f"not implemented for {type(G).__name__}; netbrace.augment takes it")
    if k <= 0:
        raise ValueError(f"k must be a positive integer, not {k}")
    if len(G) <= k and not partial:
        raise nx.NetworkXUnfeasible(f"a {k}-edge-connected graph has at least {k + 1} nodes")
    if len(G) < 2:
        return iter(())
    # Without attributes, so that positions set no costs.
    bare = nx.Graph()
    bare.add_nodes_from(G)
    bare.add_edges_from(G.edges())
    rows = [] if avail is None else list_candidates(avail, "weight" if weight is None else weight)
    try:
        plan = augment(
            bare,
            edge=k,
            simple=True,
            partial=partial or None,
            candidates=None if avail is None else rows,
            minimize="cost" if rows else None,
        )
    except NoPlanError as error:
        raise nx.NetworkXUnfeasible(str(error)) from error
    return iter(plan.edges)


def list_candidates(avail: Iterable[Any], weight: str) -> list[tuple[Any, Any, Any]]:
    if isinstance(avail, dict):
        return [(u, v, cost) for (u, v), cost in avail.items()]
    rows = [(u, v, rest[-1] if rest else 1) for u, v, *rest in avail]
    return [(u, v, value[weight] if isinstance(value, Mapping) else value) for u, v, value in rows]
