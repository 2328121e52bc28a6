"""What results write, judged by the command and by other libraries."""

import subprocess
import sys

import arboricity as ar
import networkx as nx
import pandas as pd
import pyarrow as pa
import pytest

KARATE = nx.karate_club_graph()


def command(*arguments):
    line = [sys.executable, "-m", "arboricity", *map(str, arguments)]
    return subprocess.run(line, check=True, capture_output=True, text=True).stdout


@pytest.fixture
def path(tmp_path):
    nx.write_edgelist(KARATE, tmp_path / "g.txt", data=False)
    return tmp_path / "g.txt"


@pytest.mark.parametrize("name", ["r.tsv", "r.csv.gz", "r.parquet", "r.graphml", "r.gexf"])
@pytest.mark.parametrize("solve", [ar.forests, ar.orient, ar.pack])
def test_the_command_verifies_what_is_saved(path, solve, name):
    result, witness = path.with_name(name), path.with_name("w.txt")
    solve(KARATE).save(result, witness=witness)
    assert "Optimal" in command("verify", path, result, "--witness", witness)


def test_vertex_sets_and_orders(path):
    result, proof = path.with_name("r.csv"), path.with_name("c.csv")
    ar.densest(KARATE).save(result, certificate=proof)
    assert "Optimal" in command("verify", path, result, "--certificate", proof)
    ar.orient_within(KARATE, 2).save(result)
    assert "Valid" in command("verify", path, result, "--default-capacity=2", "--kind=infeasible")
    (order := ar.peeling(KARATE)).save(result)
    assert pd.read_csv(result).to_numpy().T.tolist() == [list(order.order), list(order.degrees)]


def test_pictures(tmp_path):
    result = ar.forests(KARATE)
    for name, text in [("k.svg", result.to_svg()), ("k.html", result.to_html())]:
        result.save(tmp_path / name)
        assert (tmp_path / name).read_text() == text
    with pytest.warns(UserWarning, match=r"call save\('k.svg'\)"):
        result.to_svg("k.svg")


def test_a_refusal_leaves_every_file(path):
    result, old = ar.forests(path), path.with_name("old.tsv")
    old.write_text("old")
    for arguments, cause in [
        ({"path": path}, "will not be overwritten"),
        ({"path": path.with_name("r.xlsx")}, "not written as .xlsx"),
        ({"path": old, "witness": old}, "a file each"),
        ({"path": old, "witness": path.with_name("w.json")}, "w.json"),
        ({"path": old, "witness": path.with_name("absent") / "w.txt"}, "cannot write"),
    ]:
        with pytest.raises((ValueError, FileNotFoundError), match=cause):
            result.save(**arguments)
    assert sorted(file.name for file in path.parent.iterdir()) == ["g.txt", "old.tsv"]
    assert old.read_text() == "old"


def test_networkx_reads_gexf(path):
    command(path, "-o", path.with_name("r.gexf"))
    read = nx.read_gexf(path.with_name("r.gexf"))
    result = ar.forests(path)
    assert [read.edges[edge]["forest"] for edge in result.edges.tolist()] == result.forest.tolist()


@pytest.mark.parametrize("source", ["g.parquet", "g.csv"])
@pytest.mark.parametrize("target", ["r.parquet", "r.csv.zst", "r.csv.gz"])
def test_the_command_keeps_columns_as_annotate_does(tmp_path, source, target):
    rows = [(f"v{u}", f"v{v}") for u, v in [*KARATE.edges(), (1, 0), (5, 5)]]
    frame = pd.DataFrame(rows, columns=["from", "to"]).assign(n=range(80), cost=0.5, note='a, "b"')
    source, target = tmp_path / source, tmp_path / target
    (frame.to_csv if source.suffix == ".csv" else frame.to_parquet)(source, index=False)
    command(source, "--keep-columns", "-o", target)
    if target.suffix == ".parquet":
        written = pd.read_parquet(target)
    else:
        written = pd.read_csv(pa.input_stream(target))
    expected = ar.forests(source).annotate(frame)
    pd.testing.assert_frame_equal(written.astype({"forest": "Int64"}), expected)
