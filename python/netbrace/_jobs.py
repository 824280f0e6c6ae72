"""The four jobs: each sends its request, and puts the caller's nodes into the answer."""
from __future__ import annotations

import os
from typing import Any, Dict, Protocol, Union

from ._errors import InputError, LimitError, NetbraceError, NoPlanError, OptionError
from ._process import exchange
from ._request import Ids, write_graph, write_request
from ._results import Audit, Check, Cost, Exposure, Failure, Improvement, Joint, Link, Plan, Witness


class Graph(Protocol):
    """Any graph of NetworkX."""

    def is_directed(self) -> bool:
        ...


Network = Union[Graph, str, "os.PathLike[str]"]
Fields = Dict[str, Any]

ERRORS = {"input": InputError, "option": OptionError, "limit": LimitError}


def augment(network: Network, /, **options: Any) -> Plan:
    """The fewest links, or with ``minimize="cost"`` the cheapest, that meet a requirement such as ``edge=2``.

    Raises NoPlanError if the allowed links cannot.
    """
    plan, ids = run("augment", network, options)
    return Plan(
        **read_new_links(plan, ids),
        lower_bound=plan["lowerBound"],
        optimal=plan["optimal"],
        partial="partial" in plan,
    )


def check(network: Network, /, **options: Any) -> Check:
    """Whether the network meets a requirement, and if not, a failure that breaks it."""
    found, ids = run("check", network, options)
    return Check(
        **read_remarks(found),
        holds=found["holds"],
        witness=read_witness(found.get("witness"), ids),
        reason=found.get("reason"),
    )


def audit(network: Network, /, **options: Any) -> Audit:
    """Every single failure that cuts something off, and the exposure: their sum."""
    found, ids = run("audit", network, options)
    return Audit(
        **read_remarks(found),
        exposure=found["exposure"],
        failures=[read_failure(failure, ids) for failure in found["failures"]],
        downtime={ids.node_of(row["site"]): row["hours"] for row in found.get("availability", [])},
    )


def improve(network: Network, /, **options: Any) -> Improvement:
    """The links within ``budget``, ``links`` or ``phases`` that leave the least exposure."""
    plan, ids = run("improve", network, options)
    exposure = (plan["exposure"][key] for key in ("before", "after", "lowerBound", "optimal"))
    return Improvement(**read_new_links(plan, ids), exposure=Exposure(*exposure))


def run(job: str, network: Any, options: Fields) -> tuple[Fields, Ids]:
    if isinstance(network, (str, os.PathLike)):
        ids, file, content = Ids(), os.fsdecode(network), ""
    elif hasattr(network, "is_directed"):
        ids, file = Ids(network), None
        content = write_graph(network, ids)
    else:
        raise TypeError(f"the network must be a NetworkX graph or a path, not {type(network).__name__}")
    document = exchange(write_request(job, file, options, ids), content)
    error = document.get("error")
    if error is None:
        return document, ids
    if error["code"] == "no-plan":
        short = [ids.node_of(name) for name in error.get("short", [])]
        raise NoPlanError(error["message"], read_witness(error.get("cut"), ids), short)
    raise ERRORS.get(error["code"], NetbraceError)(error["message"])


def read_remarks(document: Fields) -> Fields:
    warnings = [warning["message"] for warning in document.get("warnings", [])] + document.get("caveats", [])
    return {"notes": document.get("notes", []), "warnings": warnings, "document": document}


def read_new_links(plan: Fields, ids: Ids) -> Fields:
    cost = plan.get("cost")
    return {
        **read_remarks(plan),
        "added": [read_link(link, ids) for link in plan["added"]],
        "total": plan["total"],
        "cost": cost and Cost(cost["total"], cost["unit"], cost["optimal"], cost.get("lowerBound")),
        "joints": [read_joint(joint, ids) for joint in plan.get("taps", []) + plan.get("branches", [])],
        "stopped": plan.get("stopped"),
    }


def read_link(link: Fields, ids: Ids) -> Link:
    return Link(
        ids.node_of(link["source"]),
        ids.node_of(link["target"]),
        link["count"],
        keep_out=link.get("keepOut", []),
        **{key: link.get(key) for key in ("cost", "length", "gain", "phase", "route", "reason")},
    )


def read_joint(joint: Fields, ids: Ids) -> Joint:
    (x, y), on = joint["position"], joint.get("on")
    return Joint(joint["id"], (x, y), on and (ids.node_of(on[0]), ids.node_of(on[1])))


def read_witness(witness: Fields | None, ids: Ids) -> Witness | None:
    if witness is None:
        return None
    inner, wall = ([ids.node_of(name) for name in witness[part]] for part in ("inner", "wall"))
    return Witness(inner, wall, witness["value"], witness.get("group"))


def read_failure(failure: Fields, ids: Ids) -> Failure:
    kind = failure["kind"]
    return Failure(
        kind,
        site=ids.node_of(failure["site"]) if kind == "site" else None,
        link=(ids.node_of(failure["source"]), ids.node_of(failure["target"])) if kind == "link" else None,
        group=failure.get("group"),
        cut_off=failure["cutOff"],
        exposure=failure.get("exposure", failure["cutOff"]),
        sites=[ids.node_of(name) for name in failure["sites"]] if "sites" in failure else None,
    )
