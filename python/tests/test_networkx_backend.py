import os
import subprocess
import sys

import networkx as nx
import pytest

OURS = {"backend": "arboricity"}


@pytest.mark.filterwarnings("ignore:Note. conversions")
@pytest.mark.parametrize("directed", [False, True])
def test_cores_are_those_of_networkx(directed):
    graph = nx.gnm_random_graph(300, 900, 1, directed)
    graph.add_node("alone", colour="red")
    assert nx.core_number(graph, **OURS) == nx.core_number(graph)
    for k in (None, 0, 3):
        assert nx.utils.graphs_equal(nx.k_core(graph, k, **OURS), nx.k_core(graph, k))


def test_the_densest_subgraph_is_exact():
    # Peeling takes the many small cliques for denser than the three hubs with their leaves.
    graph = nx.disjoint_union_all(
        [nx.complete_bipartite_graph(3, 60), *[nx.complete_graph(5)] * 30]
    )
    value, nodes = nx.approximation.densest_subgraph(graph, method="greedy++", **OURS)
    assert (value, nodes) == (180 / 63, set(range(63)))
    assert nx.approximation.densest_subgraph(graph, method="greedy++")[0] < value


def test_what_is_not_served_is_declined():
    looped = nx.Graph([(0, 0), (0, 1)])
    for call in (nx.approximation.densest_subgraph, nx.k_shell):
        with pytest.raises(NotImplementedError):
            call(looped, **OURS)
    with pytest.raises(nx.NetworkXNotImplemented):
        nx.core_number(looped, **OURS)


def test_networkx_passes_its_own_tests_with_it(tmp_path):
    modules = ["algorithms.tests.test_core", "algorithms.approximation.tests.test_density"]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--pyargs"]
    settings = {"NETWORKX_TEST_BACKEND": "arboricity", "NETWORKX_FALLBACK_TO_NX": "True"}
    run = subprocess.run(
        [*command, *(f"networkx.{name}" for name in modules)],
        cwd=tmp_path,
        env=os.environ | settings,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout
    assert " 1 xfailed" in run.stdout
