"""Pictures of every kind of result, and the caller's own coordinates."""

import dataclasses
import pickle
from xml.etree import ElementTree

import arboricity
import networkx as nx
import numpy as np
import pandas as pd
import pytest

GRAPH = nx.lollipop_graph(5, 2)
ONES = np.ones(12)


def centres(picture):
    groups = ElementTree.fromstring(picture).iterfind(".//{*}g[@class='vertex']")
    return {g[0].text: (float(g[1].get("cx")), float(g[1].get("cy"))) for g in groups}


@pytest.mark.parametrize(
    ("solve", "words"),
    [
        (arboricity.forests, "Arboricity: 3"),
        (arboricity.orient, "Maximum indegree: 2"),
        (lambda graph: arboricity.orient(graph, minimize="out"), "Maximum outdegree: 2"),
        (lambda graph: arboricity.orient_weighted(graph, ONES), "weighted indegree"),
        (lambda graph: arboricity.orient_within(graph, 2), "no vertex is above"),
        (lambda graph: arboricity.orient_within(graph, 1), "Infeasible: "),
        (arboricity.densest, "Maximum density: 2 (5 vertices, 10 edges)"),
        (lambda graph: arboricity.densest(graph, weight=ONES / 2), "weighted density: 1"),
        (arboricity.fractional_arboricity, "at least 5/2"),
        (arboricity.layers, "Layers: 2"),
        (arboricity.pack, "Edge-disjoint spanning trees: 1"),
        (lambda graph: arboricity.pack(graph, trees=1, weight=ONES), "of weight 6"),
        (lambda graph: arboricity.forests(graph, k=2), "2 forests with 10 edges"),
    ],
)
def test_each_result_shows_itself_and_saves_its_picture(solve, words, tmp_path):
    result = solve(GRAPH)
    picture = result._repr_svg_()
    assert words in picture
    assert set(centres(picture)) == set(map(str, GRAPH))
    result.save(tmp_path / "a.svg")
    result.save(tmp_path / "a.html")
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == picture
    assert words in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_denser_layers_are_darker():
    groups = ElementTree.fromstring(arboricity.layers(GRAPH).to_svg())
    light = [sum(bytes.fromhex(disc.get("fill")[1:])) for disc in groups.iterfind(".//{*}circle")]
    assert max(light[:5]) < min(light[5:7])


def test_positions_come_in_any_form(tmp_path):
    pos = {v: (v, v * v % 5) for v in reversed(list(GRAPH))}
    result = arboricity.orient(GRAPH)
    picture = result.to_svg(pos=pos)
    drawn = np.array([centres(picture)[str(v)] for v in GRAPH])
    given = np.array([pos[v] for v in GRAPH])
    scale = (drawn[6, 0] - drawn[0, 0]) / 6
    np.testing.assert_allclose((drawn - drawn[0]) / scale, given * [1, -1], atol=0.01)
    frame = pd.DataFrame.from_dict(pos, orient="index", columns=["x", "y"])
    frame.to_csv(tmp_path / "p.csv")
    for same in (given, frame, frame[["y", "x"]], tmp_path / "p.csv", {**pos, "other": (9, 9)}):
        assert result.to_svg(pos=same) == picture


def test_a_file_brings_its_own_positions(tmp_path):
    graph, pos = GRAPH.copy(), {v: (v, v % 3) for v in GRAPH}
    nx.set_node_attributes(graph, {v: {"x": x, "y": y} for v, (x, y) in pos.items()})
    nx.write_graphml(graph, tmp_path / "g.graphml")
    result = pickle.loads(pickle.dumps(arboricity.forests(tmp_path / "g.graphml")))
    assert result.to_svg() == result.to_svg(pos=pos) != result.to_svg(pos=False)


def test_bad_positions_and_false_results_are_refused(tmp_path):
    result = arboricity.forests(GRAPH)
    for pos, message in [
        ({0: (0, 0)}, "vertex '1' has no position"),
        (np.zeros((7, 3)), "shape"),
        (np.full((7, 2), np.nan), "finite"),
    ]:
        with pytest.raises(ValueError, match=message):
            result.to_svg(pos=pos)
    with pytest.raises(ValueError, match="belongs to a picture"):
        result.save(tmp_path / "a.csv", pos=np.zeros((7, 2)))
    with pytest.raises(ValueError, match="cycle"):
        dataclasses.replace(result, forest=np.zeros(12, np.uint32)).to_svg()
