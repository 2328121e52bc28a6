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
from arboricity.spark._output import require_apart, write_all
from arboricity.spark._storage import Place, executors_see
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


def test_a_format_that_is_cut_off_by_the_sample_is_not_blamed(spark, tmp_path):
    entries = "".join(f"{v + 1} {v}\n" for v in range(1, 6001))
    banner = "%%MatrixMarket matrix coordinate pattern symmetric\n6001 6001 6000\n"
    (tmp_path / "g.mtx").write_text(banner + entries)
    with pytest.raises(ValueError, match="only tables of edges are read"):
        open_input(spark, str(tmp_path), None, None)


def parts(spark, folder, texts, columns=None):
    for name, text in zip("abc", texts, strict=False):
        (folder / f"{name}.csv").write_text(text)
    return sorted(open_input(spark, str(folder), columns, None).rows.collect())


def test_parts_may_lack_the_header_or_the_rows(spark, tmp_path):
    texts = [",source,target\n", ",source,target\n0,a,b\n1,b,c\n", "2,c,d\n# end\n"]
    assert parts(spark, tmp_path, texts) == [("a", "b"), ("b", "c"), ("c", "d")]


def test_the_named_column_is_taken_and_not_its_twin(spark, tmp_path):
    texts = ["id,source,target\n1,1,2\n2,2,3\n", "3,1,3\n"]
    assert parts(spark, tmp_path, texts, "source,target") == [("1", "2"), ("1", "3"), ("2", "3")]


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        ("3,4,5\n", "does not have 2 fields: 3,4,5"),
        ("target,source\n3,4\n", "another order"),
        ("#rust,#go\n", "an edge or a comment"),
    ],
)
def test_a_later_row_that_does_not_fit_is_an_error(spark, tmp_path, second, fault):
    with pytest.raises(Exception, match=fault):
        parts(spark, tmp_path, ["source,target\n1,2\n2,3\n", second])


def test_parquet_parts_are_all_read_unless_a_log_governs_them(spark, tmp_path):
    (tmp_path / "more").mkdir()
    for at, name in enumerate(("a.parquet", "more/b.parquet")):
        parquet.write_table(pa.table({"u": [at], "v": [9]}), tmp_path / name)
    assert open_input(spark, str(tmp_path), None, None).rows.count() == 2
    (tmp_path / "_delta_log").mkdir()
    with pytest.raises(ValueError, match="deleted rows"):
        open_input(spark, str(tmp_path), None, None)


def test_no_output_takes_the_place_of_another_file(spark, tmp_path):
    (tmp_path / "day").mkdir()
    (tmp_path / "day" / "g.csv").write_text("1,2\n2,3\n")
    (tmp_path / "link").symlink_to("day")
    day, fresh = (Place(spark, str(tmp_path / name)) for name in ("day", "fresh"))
    for source in (f"{tmp_path}/d*", f"{tmp_path}/link"):
        with pytest.raises(ValueError, match="a place of its own"):
            require_apart([day], Place(spark, source), open_input(spark, source, None, None).files)
    with pytest.raises(ValueError, match="no output of Spark"):
        write_all([(fresh, spark.range(1)), (day, spark.range(1))], may_overwrite=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["day", "link"]


def test_a_folder_that_the_executors_lack_is_noticed(spark, tmp_path):
    assert executors_see(spark, str(tmp_path))
    assert not executors_see(spark, str(tmp_path / "none"))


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


def test_a_connect_server_is_refused_in_one_line(tmp_path, server):
    finished = run(tmp_path, "densest", ROUTES, SPARK_REMOTE=f"sc://{server}")
    assert_one_line(finished, "unset SPARK_REMOTE")


@long
def test_the_densest_set_and_its_certificate(tmp_path):
    summary = json.loads(run(tmp_path, "densest", ROUTES, "-o", "set", "--certificate", "c").stdout)
    native = json.loads(run(tmp_path, "densest", ROUTES, "--json", program="arboricity").stdout)
    for key in ("value", "numerator", "denominator", "upper_bound", "upper_numerator", "optimal"):
        assert summary[key] == native[key]
    words = ["verify", ROUTES, "set", "--require-optimal"]
    assert run(tmp_path, *words, "--certificate", "c").returncode == 0
    verdict = json.loads(run(tmp_path, *words).stdout)
    assert (verdict["kind"], verdict["value"], verdict["optimal"]) == ("densest", 2, False)


@long
def test_a_doubt_names_the_flags(tmp_path):
    (tmp_path / "g.csv").write_text("source,target\n1,2\n2.0,3\n3,1.5\n")
    assert_one_line(run(tmp_path, "densest", "g.csv", "-q"), "--numeric-ids makes them one")
