"""Threads, forks, interrupts, the progress bar and the installed command."""

import json
import multiprocessing
import signal
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import arboricity
import networkx as nx
import numpy as np
import pytest
from arboricity import _native

EDGES = np.random.default_rng(1).integers(5_000, size=(49_000, 2))


def test_threads_share_a_graph_and_agree():
    graph = arboricity.Graph(EDGES)
    with ThreadPoolExecutor(4) as pool:
        first, *rest = pool.map(lambda n: arboricity.forests(graph, threads=n).forest, range(1, 5))
    assert all(np.array_equal(first, other) for other in rest)


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_a_forked_worker_solves_after_its_parent():
    expected = arboricity.forests(EDGES)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        found = pool.apply_async(arboricity.forests, [EDGES]).get(timeout=120)
    assert np.array_equal(found.forest, expected.forest)


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_a_forked_worker_draws_after_its_parent():
    result = arboricity.forests(arboricity.Graph(EDGES).edges)
    expected = result.to_html()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(result.to_html).get(timeout=120) == expected


SHORT_OF_MEMORY = """
import arboricity, resource, sys
taken = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (taken + (500 << 20),) * 2)
try:
    arboricity.forests(sys.argv[1], threads=2)
except MemoryError:
    print(arboricity.arboricity([(0, 1), (1, 2), (2, 0)], threads=1))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
@pytest.mark.parametrize("size", [7_000, 12_000])
def test_a_lack_of_memory_is_a_memory_error(tmp_path, size):
    """The edges of the smaller clique fit, but not what is done with them."""
    path = tmp_path / "clique.g6"
    count = bytes(63 + (size >> shift & 63) for shift in (12, 6, 0))
    path.write_bytes(b"~" + count + b"~" * (size * (size - 1) // 12) + b"\n")
    command = [sys.executable, "-c", SHORT_OF_MEMORY, path]
    assert subprocess.check_output(command, text=True, timeout=120) == "2\n"


@pytest.mark.parametrize("name", ["forests", "orient", "densest", "fractional_arboricity", "pack"])
def test_a_stopped_search_says_so(name):
    edges = nx.random_geometric_graph(3000, 0.05, seed=1)
    stopped = getattr(arboricity, name)(edges, time_limit=0)
    assert stopped.stopped
    assert "stopped=True" in repr(stopped)
    assert not getattr(arboricity, name)(EDGES[:200] % 40, time_limit=3600).stopped


@pytest.fixture
def heeding_ctrl_c():
    """A shell starts a background job with SIGINT ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("heeding_ctrl_c")
def test_ctrl_c_interrupts_the_solver():
    graph = arboricity.Graph(np.random.default_rng(1).integers(400_000, size=(3_960_000, 2)))
    reports = []
    solving = threading.Event()

    def interrupt():
        solving.wait()
        signal.raise_signal(signal.SIGINT)

    def observe(phase, lower, upper):
        reports.append(phase)
        solving.set()

    # The other thread runs only if the solver has released the GIL.
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        _native.solve(graph._core, {"goal": "forests"}, str, _native.Job(None, 1, observe))
    assert "lifting" not in reports
    assert arboricity.arboricity([(0, 1)]) == 1


def test_progress_goes_to_standard_error_on_request(capsys):
    arboricity.forests(EDGES)
    assert capsys.readouterr() == ("", "")
    arboricity.forests(EDGES, progress=True)
    assert "bounds" in capsys.readouterr().err


def test_the_command_is_installed():
    command = [Path(sysconfig.get_path("scripts"), "arboricity"), "-", "--json"]
    output = subprocess.check_output(command, input=b"1 2\n2 3\n3 1\n")
    assert json.loads(output)["value"] == 2
    assert subprocess.run([*command, "--epsilon=0"], capture_output=True).returncode == 2
