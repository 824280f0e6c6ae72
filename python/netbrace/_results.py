"""The results. Their nodes are the graph's own objects, or a file's ids."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Result:
    #: What was assumed on the way.
    notes: list[str] = field(repr=False)
    #: What may make the result wrong. Read these.
    warnings: list[str]
    #: All that ``--json`` prints, with ids in the place of nodes.
    document: dict[str, Any] = field(repr=False, compare=False)


@dataclass(frozen=True)
class Link:
    """``count`` new links between two nodes. The cost and the length are those of one."""

    source: Any
    target: Any
    count: int
    cost: float | None
    length: float | None
    #: From ``improve``: the exposure that it removes once the links before it are built, and its phase.
    gain: float | None
    phase: int | None
    #: With ``along``: its positions, as [x, y].
    route: list[list[float]] | None = field(repr=False)
    #: The risk groups that its route must keep out of.
    keep_out: list[str]
    #: With ``all=True``: why it is needed.
    reason: str | None


@dataclass(frozen=True)
class Joint:
    """A new node at which new links end: a tap ``on`` the link between two nodes, or else a branch."""

    id: str
    position: tuple[float, float]
    on: tuple[Any, Any] | None


@dataclass(frozen=True)
class Cost:
    total: float
    #: ``km``, ``distance``, or ``cost`` for your own prices.
    unit: str
    #: Whether it is proven to be the least.
    optimal: bool
    lower_bound: float | None


@dataclass(frozen=True)
class Witness:
    """``inner`` is cut off if the nodes of ``wall`` fail, with the links that lead past them."""

    inner: list[Any]
    wall: list[Any]
    #: What those nodes and links can carry.
    value: int
    #: A risk group that fails too.
    group: str | None


@dataclass(frozen=True)
class Failure:
    """A single failure. Its ``kind`` says which of ``site``, ``link`` and ``group`` is set."""

    kind: str
    site: Any
    link: tuple[Any, Any] | None
    group: str | None
    #: The weight of the nodes that it cuts off: without ``weight``, their number.
    cut_off: float
    exposure: float
    #: With ``all=True``: those nodes.
    sites: list[Any] | None


@dataclass(frozen=True)
class Exposure:
    before: float
    after: float
    #: No plan within the limits leaves less.
    lower_bound: float
    optimal: bool


@dataclass(frozen=True)
class NewLinks(Result):
    added: list[Link]
    #: The sum of their counts.
    total: int
    cost: Cost | None
    joints: list[Joint]
    #: Why the search ended without a proof, if it did.
    stopped: str | None

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """For ``add_edges_from``. A pair may come twice, or double an old link: that takes a multigraph."""
        return [(link.source, link.target) for link in self.added for _ in range(link.count)]


@dataclass(frozen=True)
class Plan(NewLinks):
    #: No plan has fewer links.
    lower_bound: int
    #: Whether ``total`` is proven to be the least.
    optimal: bool
    #: True if, under ``partial=True``, the plan does not meet the whole requirement.
    partial: bool


@dataclass(frozen=True)
class Improvement(NewLinks):
    """Its links are in the order to build them."""

    exposure: Exposure


@dataclass(frozen=True)
class Check(Result):
    """It is true if the requirement holds."""

    holds: bool
    witness: Witness | None
    reason: str | None

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Audit(Result):
    exposure: float
    #: Worst first.
    failures: list[Failure]
    #: With ``repair``: the hours a year for which each node is out, worst first.
    downtime: dict[Any, float]
