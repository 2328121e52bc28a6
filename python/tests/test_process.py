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
import numpy as np
import pytest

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
        graph._core.forests(None, None, arboricity._native.Job(None, 1, observe))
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
