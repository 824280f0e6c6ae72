import json
import pickle
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import netbrace

IBERIA = Path("examples/iberia.graphml")


def test_the_karate_club_keeps_its_members():
    club = nx.karate_club_graph()
    plan = netbrace.augment(club, edge=3, simple=True)
    club.add_edges_from(plan.edges)
    assert (len(club), nx.edge_connectivity(club), plan.total, plan.optimal) == (34, 3, 7, True)


def test_nodes_come_back_as_they_are_though_they_look_alike():
    nodes = [1, "1", (0, 1), "(0, 1)", "", "1 #1", frozenset({2}), object(), 2.5, "é\n"]
    star = nx.star_graph(["hub", *nodes])
    ends = [end for edge in netbrace.augment(star, edge=2, simple=True).edges for end in edge]
    assert sorted(map(id, ends)) == sorted(map(id, nodes))
    (failure,) = netbrace.audit(star, fail="sites", all=True).failures
    assert (failure.site, failure.sites) == ("hub", nodes[1:])
    assert [each.link for each in netbrace.audit(star, fail="links").failures] == [("hub", v) for v in nodes]


def test_options_name_nodes_and_a_number_in_a_row_is_no_node():
    grid = nx.path_graph([(0, 0), (0, 1), 2, 3])
    rows = [((0, 0), 2, 3), {"source": (0, 0), "target": 3, "cost": np.float32(2)}]
    plan = netbrace.augment(grid, edge=2, candidates=iter(rows), protect={(0, 0), 2}, minimize="cost")
    assert (plan.edges, plan.cost.total, plan.cost.optimal) == ([((0, 0), 3)], 2, True)
    assert netbrace.augment(grid, demands=[(2, 3, 2)], time_limit=float("inf")).total == 1
    assert not netbrace.check(nx.cycle_graph(4), edge=2, without=[(0, 1)])
    risks = [{"group": "duct", "source": u, "target": v} for u, v in [(0, 1), (2, 3)]]
    assert netbrace.check(nx.cycle_graph(4), edge=2, risks=risks).witness.group == "duct"


def test_attributes_give_weights_positions_and_parallel_links():
    net = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 3, {"source": "survey", "km": float("nan")})])
    for v in net:
        net.nodes[v].update(id="same", customers=np.int64(10 * v), pos=np.array([3 * v, 4 * v]))
    assert netbrace.audit(net, fail="links", weight="customers", sources=[0]).exposure == 80
    best = netbrace.improve(net, fail="links", weight="customers", sources=[0], budget=5)
    assert (best.exposure.after, set(best.edges[0]), best.added[0].gain) == (30, {1, 2}, 50)
    assert netbrace.audit(net, sources=[0], fail="links", repair=2).downtime == {3: 4, 2: 2}


def test_a_street_graph_has_its_system_and_its_routes():
    class Line:
        wkt = "LINESTRING (15 48, 15.5 49, 16 48)"

    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_nodes_from([(7, {"x": 15, "y": 48}), (8, {"x": 16, "y": 48})])
    streets.add_edge(7, 8, geometry=Line(), osmid=[1, 2])
    plan = netbrace.augment(streets, arc=1)
    assert (plan.edges, plan.cost.unit) == ([(8, 7)], "km")
    assert netbrace.audit(streets, cuts_per_km=1).exposure == pytest.approx(234.28, abs=0.01)


def test_a_file_gives_what_the_command_gives(tmp_path):
    plan = netbrace.augment(IBERIA, vertex=2, minimize="cost", output=tmp_path / "plan.html")
    command = [
        sys.executable,
        "-m",
        "netbrace",
        "augment",
        IBERIA,
        "--vertex",
        "2",
        "--minimize",
        "cost",
        "--json",
    ]
    assert plan.document["added"] == json.loads(subprocess.check_output(command))["added"]
    assert (plan.total, round(plan.cost.total), plan.cost.optimal) == (2, 328, True)
    assert "Add 2 links" in (tmp_path / "plan.html").read_text()
    assert netbrace.augment(IBERIA, options="examples/iberia-options.json", output=tmp_path / "plan.gpkg").cost


def test_taps_are_new_nodes():
    plan = netbrace.augment("examples/town-cables.geojson", along="examples/town-streets.geojson", edge=2)
    assert plan.joints and all(link.route for link in plan.added)
    assert {joint.id for joint in plan.joints} <= {end for edge in plan.edges for end in edge}


@pytest.mark.parametrize(
    "network, options, kind, words",
    [
        ("missing.csv", {}, netbrace.InputError, "missing.csv"),
        (IBERIA, {"maxNew": 1}, netbrace.OptionError, 'no option "maxNew".*max_new'),
        (IBERIA, {"max_new": -1}, netbrace.OptionError, '"max_new" must be'),
        (IBERIA, {"km_cost": float("nan")}, netbrace.OptionError, '"km_cost" cannot be nan'),
        (IBERIA, {"edge": 2, "vertex": 2}, netbrace.OptionError, "one requirement"),
        (IBERIA, {"output": IBERIA}, netbrace.NetbraceError, "iberia.graphml"),
        (nx.path_graph(3), {"ends": ["1"]}, netbrace.InputError, "\"ends\": the graph has no node '1'"),
        (nx.path_graph(3), {"ban": [(1,)]}, netbrace.OptionError, '"ban" cannot be'),
        (nx.path_graph(3), {"candidates": {(0, 2): 1}}, netbrace.OptionError, "give a list"),
        ([(0, 1)], {}, TypeError, "not list"),
    ],
)
def test_errors_are_exceptions(network, options, kind, words):
    with pytest.raises(kind, match=words):
        netbrace.augment(network, **options)


def test_no_plan_names_the_cut():
    with pytest.raises(netbrace.NoPlanError) as caught:
        netbrace.augment(nx.path_graph(4), edge=2, candidates=[(0, 2)])
    assert pickle.loads(pickle.dumps(caught.value)).cut.inner in ([3], [0, 1, 2])


def test_it_says_that_it_needs_node(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(netbrace.NodeMissingError, match='needs Node.js .* found no "node"'):
        netbrace.check(IBERIA)
    old = tmp_path / "old"
    old.write_text("#!/bin/sh\necho v18.19.0\n")
    old.chmod(0o755)
    monkeypatch.setenv("NETBRACE_NODE", str(old))
    with pytest.raises(netbrace.NodeMissingError, match="is v18.19.0"):
        netbrace.check(IBERIA)


def test_the_version_is_that_of_the_command():
    assert version("netbrace") == json.loads(Path("package.json").read_text())["version"]


def test_the_examples_print_what_the_manual_shows(capsys):
    pages = "".join(page.read_text() for page in [Path("README.md"), *sorted(Path("docs").glob("*.md"))])
    examples = re.findall(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```", pages, re.M | re.S)
    assert len(examples) == pages.count("```python") > 0
    names = {}
    for code, shown in examples:
        exec(code, names)
        assert capsys.readouterr().out == shown
