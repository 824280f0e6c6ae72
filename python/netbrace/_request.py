"""Graphs and options as JSON. netbrace knows a node by an id, which is text."""
from __future__ import annotations

import json
import math
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError, OptionError

NODE_LISTS = {"protect", "sources", "shared", "ends"}
NODE_CLASSES = {"apart", "same"}
LINK_LISTS = {"without", "only", "ties"}
ROWS = {"candidates", "demands", "build", "ban", "risks", "valves"}
NODE_FIELDS = {"source", "target", "vertex", "site", "node"}


class Ids:
    """Between the nodes of a graph and their ids. The nodes of a file are its ids."""

    def __init__(self, nodes: Iterable[Any] | None = None) -> None:
        self._is_file = nodes is None
        self._ids: dict[Any, str] = {}
        self._nodes: dict[str, Any] = {}
        for index, node in enumerate(() if nodes is None else nodes):
            name = str(node)
            while name in self._nodes or not name:
                name += f" #{index}"
            self._ids[node], self._nodes[name] = name, node

    def id_of(self, node: Any) -> str:
        if self._is_file:
            return str(node)
        if node not in self._ids:
            raise InputError(f"the graph has no node {node!r}")
        return self._ids[node]

    def node_of(self, name: str) -> Any:
        """A tap or a branch keeps its id."""
        return self._nodes.get(name, name)


def write_graph(graph: Any, ids: Ids) -> str:
    """Node-link JSON. The attributes stand apart, since one may be called ``id`` or ``source``."""
    nodes = [{"id": ids.id_of(node), "attributes": plain(data)} for node, data in graph.nodes(data=True)]
    edges = [
        {"source": ids.id_of(u), "target": ids.id_of(v), "attributes": plain(data)}
        for u, v, data in graph.edges(data=True)
    ]
    own = {key: str(graph.graph[key]) for key in ("name", "crs") if graph.graph.get(key) is not None}
    return json.dumps({"directed": graph.is_directed(), "graph": own, "nodes": nodes, "edges": edges})


def plain(value: Any, depth: int = 8) -> Any:
    """NumPy's values become Python's, Shapely's become WKT, and other objects their text."""
    if value is None or isinstance(value, (str, bool, int, float)):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if depth == 0:
        return None
    if hasattr(value, "tolist"):
        return plain(value.tolist(), depth - 1)
    if isinstance(value, Mapping):
        return {str(key): plain(item, depth - 1) for key, item in value.items()}
    if isinstance(value, (list, tuple, set, frozenset, range)):
        return [plain(item, depth - 1) for item in value]
    if isinstance(value, numbers.Number) and hasattr(value, "__float__"):
        return float(value)
    return str(getattr(value, "wkt", value))


def write_request(job: str, file: str | None, options: Mapping[str, Any], ids: Ids) -> str:
    given = {name: write_option(name, value, ids) for name, value in options.items() if value is not None}
    return json.dumps({"job": job, "options": given, **({} if file is None else {"file": file})})


def write_option(name: str, value: Any, ids: Ids) -> Any:
    try:
        written = plain(with_ids(name, value, ids))
        # JSON has neither infinity nor NaN.
        written = sys.float_info.max if written == math.inf else written
        json.dumps(written, allow_nan=False)
    except InputError as error:
        raise InputError(f'"{name}": {error}') from None
    except (TypeError, ValueError) as error:
        raise OptionError(f'"{name}" cannot be {value!r:.60}: {error}') from None
    return written


def with_ids(name: str, value: Any, ids: Ids) -> Any:
    if isinstance(value, (str, os.PathLike)) or not isinstance(value, Iterable):
        return value
    if name in NODE_LISTS:
        return [ids.id_of(node) for node in value]
    if isinstance(value, Mapping):
        raise TypeError("give a list")
    if name in NODE_CLASSES:
        return [[ids.id_of(node) for node in nodes] for nodes in value]
    if name in LINK_LISTS:
        return [link if isinstance(link, str) else name_ends(link, ids) for link in value]
    return [write_row(row, ids) for row in value] if name in ROWS else list(value)


def name_ends(link: Any, ids: Ids) -> dict[str, str]:
    u, v = link
    return {"source": ids.id_of(u), "target": ids.id_of(v)}


def write_row(row: Any, ids: Ids) -> Any:
    """A path, a dict of fields, or two nodes and perhaps a value."""
    if isinstance(row, (str, os.PathLike)):
        return row
    if isinstance(row, Mapping):
        return {field: ids.id_of(value) if field in NODE_FIELDS else value for field, value in row.items()}
    u, v, *rest = row
    return [ids.id_of(u), ids.id_of(v), *rest]
