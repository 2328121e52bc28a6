"""What other libraries write is read as the same graph, or gets a message. Never silence."""

import random
import warnings
from functools import cache

import arboricity
import igraph
import networkx as nx
import pytest
import writers

LIBRARIES = {
    "networkx": writers.NETWORKX,
    "igraph": writers.IGRAPH,
    "pandas": writers.PANDAS,
    "scipy": writers.SCIPY,
    "numpy": writers.NUMPY,
}
TREES = ["Oak", "Elm", "Fir", "Ash", "Yew", "Pine", "Lime", "Pear"]
KINDS = ["Old", "Red", "Tall", "Wild", "Low"]


@cache
def graphs(seed=1):
    """Graphs of several shapes, with labels of several kinds and with weights."""
    rng = random.Random(seed)
    words = rng.sample([a + b.lower() for a in KINDS for b in TREES], 40)
    spaced = rng.sample([f"{a} {b}" for a in KINDS for b in TREES] + TREES, 40)
    made = {
        "random": nx.gnm_random_graph(30, 90, seed=rng),
        "small": nx.gnm_random_graph(6, 9, seed=rng),
        "clique": nx.complete_graph(range(1, 6)),
        "tree": nx.random_labeled_tree(25, seed=rng),
        "words": nx.relabel_nodes(nx.gnm_random_graph(20, 50, seed=rng), words.__getitem__),
        "spaces": nx.relabel_nodes(nx.gnm_random_graph(15, 40, seed=rng), spaced.__getitem__),
        "tuples": nx.grid_2d_graph(3, 4),
    }
    for name, graph in made.items():
        for data in graph.edges.values():
            data["weight"] = rng.randint(1, 9) if name in ("tree", "words") else rng.random() + 0.5
    return made


def whole(label):
    """A number's plain spelling, since NumPy writes 1 as 1.000000000000000000e+00."""
    try:
        return str(int(float(label)))
    except ValueError:
        return label.replace(" ", "").strip("()[]")


def is_same(found, graph):
    """Whether `found` has the edges of `graph`, under its labels or under their positions."""
    edges = {frozenset(map(whole, edge)) for edge in found.edges.tolist()}
    place = {vertex: at for at, vertex in enumerate(graph)}
    namings = [str, place.get, lambda v: place[v] + 1, lambda v: f"n{place[v]}"]
    return len(found.edges) == len(graph.edges) and any(
        edges == {frozenset(whole(str(name(end))) for end in edge) for edge in graph.edges}
        for name in namings
    )


def outcome(write, graph, path):
    """What comes of writing `graph` and reading it, and the message if there is one."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            write(graph, path)
        except (igraph.InternalError, ImportError, TypeError, ValueError) as error:
            return "unwritten", str(error)
    try:
        found = arboricity.read(path)
    except ValueError as error:
        return "refused", str(error)
    return ("read" if is_same(found, graph) else "misread"), found.notes


# The ends of the names of files that are not read, or that say too little about themselves.
MAY_GET_A_MESSAGE = (
    *(".pickle", ".picklez", ".svg", ".tex", ".html", ".xml", ".gw", ".hb", ".mat", ".bin"),
    *(".feather", ".orc", ".sqlite", ".dta", "leda.txt", "boeing.txt", "objects.npy"),
    *("printed.txt", "tuples.txt", "network.txt", "ascii.txt"),
    *("lists.json", "columns.json", "index.json", "rows.csv"),
    *("reordered-bare.csv", "reordered-values.json", "numbered-plain.csv", "numbered-plain.xlsx"),
)


@pytest.mark.parametrize("library", LIBRARIES)
def test_no_file_is_misread_in_silence(library, tmp_path):
    failures = []
    for shape, graph in graphs().items():
        (tmp_path / shape).mkdir()
        for name, write in LIBRARIES[library].items():
            result, message = outcome(write, graph, tmp_path / shape / name)
            must_be_read = shape in ("random", "words") and not name.endswith(MAY_GET_A_MESSAGE)
            if result == "misread" or (must_be_read and result != "read"):
                failures.append((name, shape, result, message))
    assert failures == []
