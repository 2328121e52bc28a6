import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import arboricity
import pyarrow as pa
import pytest
from arboricity.spark._input import open_input
from frames import skewed
from pyarrow import parquet

long = pytest.mark.long
PROGRAMS = Path(sys.executable).parent
ROUTES = Path(__file__).parents[3] / "examples" / "routes.csv"


def run(folder, *words, program="arboricity-spark", **environment):
    return subprocess.run(
        [PROGRAMS / program, *map(str, words)],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )


def assert_one_line(finished, words):
    assert (finished.returncode, finished.stderr.count("\n")) == (2, 1), finished.stderr
    assert finished.stderr.startswith("error: ")
    assert words in finished.stderr


def test_a_missing_java_or_pyspark_is_one_line(tmp_path):
    assert_one_line(run(tmp_path, "forests", "g", JAVA_HOME=str(tmp_path)), "needs Java 17")
    hidden = "import sys; sys.modules['pyspark'] = None; import arboricity._submit as c; c.main()"
    assert_one_line(run(tmp_path, "-c", hidden, "forests", "g", program="python"), "extra 'spark'")


@pytest.mark.parametrize(
    ("name", "text", "columns", "ends"),
    [
        ("a.csv", 'id,source,target\n0,007,7\n1,"x, ""y""",7\n', None, ("source", "target")),
        ("b.txt.gz", '# A graph\n# From\tTo\n007\t7\nx, "y"\t7\n', None, ("1", "2")),
        ("c [1].csv", 'b;w;a\r\n7;1.5; 007\r\n7;2;x, "y"\r\n', "a,1", ("a", "b")),
    ],
)
def test_text_is_read_as_the_native_reader_does(spark, tmp_path, name, text, columns, ends):
    data = gzip.compress(text.encode()) if name.endswith(".gz") else text.encode()
    (tmp_path / name).write_bytes(data)
    found = open_input(spark, str(tmp_path), columns, None)
    assert (found.ends, found.rows.collect()) == (ends, [("007", "7"), ('x, "y"', "7")])


def test_what_is_no_edge_list_is_refused(spark, tmp_path):
    (tmp_path / "g.csv").write_text(",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n")
    with pytest.raises(ValueError, match="a row for each edge"):
        open_input(spark, str(tmp_path / "g.csv"), None, None)


@long
@pytest.mark.parametrize("second", ["3,4\n4,5\n", "source,target\n3,4,5\n"])
def test_a_part_of_another_shape_is_an_error(spark, tmp_path, second):
    (tmp_path / "a.csv").write_text("source,target\n1,2\n2,3\n")
    (tmp_path / "b.csv").write_text(second)
    rows = open_input(spark, str(tmp_path), None, None).rows
    with pytest.raises(Exception, match=r"header does not conform|Malformed"):
        rows.collect()


@long
def test_from_csv_to_a_verified_answer_in_local_mode(tmp_path):
    finished = run(tmp_path, "forests", ROUTES, "-o", "out", "--witness", "w")
    summary, native = (
        json.loads(finished.stdout),
        run(tmp_path, ROUTES, "--json", program="arboricity"),
    )
    for key in ("vertices", "edges", "duplicates_merged", "value", "lower_bound", "optimal"):
        assert summary[key] == json.loads(native.stdout)[key]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "w"]
    assert arboricity.verify(ROUTES, parquet.read_table(tmp_path / "out"))
    words = ["verify", ROUTES, "out", "--require-optimal"]
    assert [run(tmp_path, *words, *flags).returncode for flags in (["--witness", "w"], [])] == [
        0,
        1,
    ]


@long
def test_a_failed_run_leaves_the_old_output(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "_SUCCESS").write_text("old")
    good = "source,target\n" + "".join(f"a{v},a{v + 1}\n" for v in range(6000))
    (tmp_path / "g.csv").write_bytes(good.encode() + b"caf\xe9,a1\n")
    for flags, words in (
        ([], "exists; pass --overwrite"),
        (["--overwrite", "--columns", "source,to"], "'to'"),
        (["--overwrite"], "must be UTF-8"),
    ):
        assert_one_line(run(tmp_path, "forests", "g.csv", "-o", "out", *flags), words)
        assert (tmp_path / "out" / "_SUCCESS").read_text() == "old"
        assert sorted(path.name for path in tmp_path.iterdir()) == ["g.csv", "out"]


@long
def test_spark_submit_replaces_an_output(tmp_path):
    import pyspark

    rows = skewed(1)
    parquet.write_table(pa.table(list(rows.T), names=["src", "dst"]), tmp_path / "g.parquet")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "_SUCCESS").write_text("old")
    settings = ["driver.host=127.0.0.1", "driver.bindAddress=127.0.0.1", "ui.enabled=false"]
    finished = run(
        tmp_path,
        *("--master", "local-cluster[2,1,1024]", *(f"--conf=spark.{own}" for own in settings)),
        run(tmp_path, "--script").stdout.strip(),
        *("orient", "g.parquet", "-o", "out", "--overwrite"),
        program="spark-submit",
        SPARK_HOME=str(Path(pyspark.__file__).parent),
        SPARK_SCALA_VERSION="2.13",
        SPARK_LOCAL_IP="127.0.0.1",
        PYSPARK_PYTHON=sys.executable,
    )
    (summary,) = (json.loads(line) for line in finished.stdout.splitlines() if line.startswith("{"))
    assert summary["value"] == arboricity.orient(rows).value
    assert arboricity.verify(rows, parquet.read_table(tmp_path / "out"))
