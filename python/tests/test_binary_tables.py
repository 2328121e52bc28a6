"""Parquet, workbooks and NumPy's files, as their own libraries write them."""

import datetime
import decimal
import gzip
import json
import subprocess
import sys
import uuid
import warnings

import arboricity
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.sparse

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def edges(path, **options):
    return " ".join(f"{u}-{v}" for u, v in arboricity.read(path, **options).edges)


def heaviest(path, *flags):
    """The load of `orient --weighted`, which for disjoint edges is the largest weight."""
    command = [sys.executable, "-m", "arboricity", "orient", path, "--weighted", "--json", *flags]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["value"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (pa.array([1, 2**64 - 1], pa.uint64()), f"1-{2**64 - 1}"),
        (pa.array([-1, 2], pa.int8()), "-1-2"),
        (pa.array([1.0, 2.0]), "1-2"),
        (pa.array([1.0, 2.5], pa.float16()), "1-2.5"),
        (pa.array([decimal.Decimal(-7), decimal.Decimal(10**30)]), f"-7-{10**30}"),
        (pa.array(["007", "é"]).dictionary_encode(), "007-é"),
        (pa.array([b"\x00\x01", b"\xff"]), "0001-ff"),
        (
            pa.array([uuid.UUID(int=n).bytes for n in (1, 2)], pa.uuid()),
            f"{uuid.UUID(int=1)}-{uuid.UUID(int=2)}",
        ),
    ],
)
def test_parquet_types_keep_their_labels(values, expected, tmp_path):
    table = pa.table({"tags": [[1, 2]], "src": values[:1], "dst": values[1:]})
    pq.write_table(table, tmp_path / "g")
    assert edges(tmp_path / "g") == expected


@pytest.mark.parametrize("codec", ["none", "snappy", "gzip", "zstd", "lz4"])
def test_row_groups_come_in_order_on_any_number_of_threads(codec, tmp_path):
    pairs = np.random.default_rng(1).integers(0, 10**6, (30_000, 2))
    table = pa.table({"id": range(len(pairs)), "to": pairs[:, 1], "from": pairs[:, 0]})
    pq.write_table(table, tmp_path / "g", compression=codec, row_group_size=700)
    (tmp_path / "g.gz").write_bytes(gzip.compress((tmp_path / "g").read_bytes(), 1))
    for name, threads in [("g", 1), ("g", 3), ("g.gz", 2)]:
        found = arboricity.read(tmp_path / name, multi=True, threads=threads).edges
        assert np.array_equal(found.astype(int), pairs)


def test_only_the_columns_that_are_needed_must_be_readable(tmp_path):
    table = pa.table({"source": [1, None, 2], "target": [2, 5, 3], "text": ["a", "b", "c"]})
    codecs = {"source": "zstd", "target": "zstd", "text": "brotli"}
    pq.write_table(table, tmp_path / "g", compression=codecs)
    assert edges(tmp_path / "g") == "1-2 2-3"
    with pytest.raises(ValueError, match="'text' is compressed with Brotli"):
        edges(tmp_path / "g", columns=("source", "text"))


def test_a_time_is_no_end_and_no_weight(tmp_path):
    days = [datetime.date(2024, 5, day) for day in (1, 2)]
    pq.write_table(pa.table({"p": days, "q": [1, 3], "r": [2, 4], "s": [7, 9]}), tmp_path / "g")
    assert (edges(tmp_path / "g"), heaviest(tmp_path / "g")) == ("1-2 3-4", 9)


def test_a_folder_of_parts(tmp_path):
    table = pa.table({"source": ["a/1", "a/1", "b"], "target": ["b", "c", "c"]})
    pq.write_to_dataset(table, tmp_path / "hive", partition_cols=["source"])
    (tmp_path / "hive" / "_SUCCESS").touch()
    assert edges(tmp_path / "hive") == "a/1-b a/1-c b-c"

    (tmp_path / "parts").mkdir()
    with pytest.raises(OSError, match="without Parquet parts"):
        edges(tmp_path / "parts")
    for name, part in enumerate([table[:0], table[:2], table[2:].select([1, 0])]):
        pq.write_table(part, tmp_path / "parts" / f"part-{name}.parquet")
    assert edges(tmp_path / "parts") == "a/1-b a/1-c b-c"
    pq.write_table(pa.table({"id": [1], "name": ["x"]}), tmp_path / "parts" / "z.parquet")
    with pytest.raises(ValueError, match=r"in 'z\.parquet': there is no column 'source'"):
        edges(tmp_path / "parts")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_the_sheet_is_found_or_asked_for(tmp_path):
    people, ties = [["Id", "Label"], [1, "Ann"]], [["Source", "Target"], [1, 2.0], ["007", 1]]
    assert edges(workbook(tmp_path / "g.xlsx", A=people, B=ties)) == "1-2 007-1"
    assert edges(workbook(tmp_path / "g.xlsx", Nodes=people, Edges=[[1, 2]])) == "1-2"
    both = workbook(tmp_path / "g.xlsx", May=ties, June=[["from", "to"], [5, 6]])
    with pytest.raises(ValueError, match="any of 'May', 'June'; choose with sheet="):
        edges(both)
    assert edges(both, sheet="june") == "5-6"
    with pytest.raises(ValueError, match="no 'July'"):
        edges(both, sheet="July")


def test_dates_in_a_sheet_are_no_ends(tmp_path):
    rows = [[datetime.datetime(2024, 5, 1 + u, 9), u, u + 1] for u in range(3)]
    assert edges(workbook(tmp_path / "g.xlsx", A=rows)) == "0-1 1-2 2-3"


def test_arrays_and_sparse_matrices(tmp_path):
    scipy.sparse.save_npz(tmp_path / "g.npz", scipy.sparse.csc_array([[0, 2.5, 0], [0, 0, 1]]))
    assert (edges(tmp_path / "g.npz"), heaviest(tmp_path / "g.npz")) == ("L:0-R:1 L:1-R:2", 2.5)
    np.savez(tmp_path / "two.npz", first=[[1, 2], [2, 3], [3, 4]], second=[[5, 6]])
    assert edges(tmp_path / "two.npz", member="second") == "5-6"
    np.save(tmp_path / "long.npy", np.arange(600_000).reshape(2, -1))
    assert arboricity.read(tmp_path / "long.npy").edges[-1].tolist() == ["299999", "599999"]
    np.save(tmp_path / "flat.npy", np.arange(4))
    with pytest.raises(ValueError, match=r"shape \[4\] is no graph"):
        edges(tmp_path / "flat.npy")


@pytest.mark.parametrize("name", ["g.parquet", "g.xlsx", "g.npy", "g.npz"])
def test_a_damaged_file_is_read_or_refused_and_prints_nothing(name, tmp_path, capfd):
    path, frame = tmp_path / name, pd.DataFrame({"source": range(9), "target": list("abcdefghi")})
    {
        "g.parquet": lambda: frame.to_parquet(path, compression=None),
        "g.xlsx": lambda: frame.to_excel(path),
        "g.npy": lambda: np.save(path, np.eye(3)),
        "g.npz": lambda: scipy.sparse.save_npz(path, scipy.sparse.eye_array(3), compressed=False),
    }[name]()
    whole, rng, refused = path.read_bytes(), np.random.default_rng(2), 0
    for _ in range(300):
        damaged = bytearray(whole)
        damaged[rng.integers(min(len(whole), 700))] = rng.integers(256)
        path.write_bytes(damaged[: rng.choice([len(whole), len(whole), len(whole) - 9])])
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                arboricity.read(path)
        except ValueError:
            refused += 1
    assert refused > 50
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("version", ["1.0", "2.0"])
@pytest.mark.parametrize("encoding", ["DELTA_LENGTH_BYTE_ARRAY", "DELTA_BYTE_ARRAY"])
def test_texts_with_coded_lengths(encoding, version, tmp_path):
    names = ["v" * (1 + n % 7) + str(n * n) for n in range(1000)]
    table = pa.table({"source": names, "target": ["hub"] * 1000})
    options = {"column_encoding": encoding, "use_dictionary": False, "compression": None}
    pq.write_table(table, tmp_path / "g", data_page_version=version, **options)
    assert arboricity.read(tmp_path / "g").edges.tolist() == [[name, "hub"] for name in names]

    header = b"\x80\x01\x04\xe8\x07"  # blocks of 128 in 4 parts, and 1000 values
    before, _, after = (tmp_path / "g").read_bytes().rpartition(header)
    (tmp_path / "g").write_bytes(before + header[:3] + b"\xff\xff\xff\xff\x07" + after[3:])
    with pytest.raises(ValueError, match="claims more values"):
        edges(tmp_path / "g")


def test_a_dictionary_cannot_claim_more_entries_than_it_has_room_for(tmp_path):
    names = [str(n) for n in range(9)]
    pq.write_table(pa.table({"source": names, "target": names}), tmp_path / "g", compression=None)
    header = b"\x4c\x15\x12"  # a dictionary page of 9 values
    before, _, after = (tmp_path / "g").read_bytes().partition(header)
    (tmp_path / "g").write_bytes(before + header[:2] + b"\xf6\xff\xff\x7f" + after)
    with pytest.raises(ValueError, match="claims more values"):
        edges(tmp_path / "g")


def test_a_sheet_is_read_as_excel_shows_it(tmp_path):
    book = openpyxl.Workbook()
    hidden, sheet = book.active, book.create_sheet("Shown")
    hidden.append(["source", "target"])
    hidden.append(["x", "y"])
    hidden.sheet_state = "veryHidden"
    rows = [["a", "b"], [None, datetime.time(9, 30)], [None, datetime.timedelta(hours=26)]]
    for row in [["source", "target"], *rows]:
        sheet.append(row)
    sheet.merge_cells("A2:A4")
    book.save(tmp_path / "g.xlsx")
    assert edges(tmp_path / "g.xlsx") == "a-b a-09:30:00 a-26:00:00"


def test_old_times_and_marked_partitions_are_kept(tmp_path):
    times = pa.array([datetime.datetime(year, 1, 1) for year in (1500, 2500)], pa.timestamp("us"))
    (folder := tmp_path / "g" / "_year=2020").mkdir(parents=True)
    table = pa.table({"source": ["a", "b"], "target": times})
    pq.write_table(
        table, folder / "0.parquet", use_deprecated_int96_timestamps=True, store_schema=False
    )
    assert [label[:10] for label in arboricity.read(tmp_path / "g").edges[:, 1]] == [
        "1500-01-01",
        "2500-01-01",
    ]
    assert edges(tmp_path / "g", columns=("source", "_year")) == "a-2020 b-2020"


def test_an_entry_that_a_sparse_matrix_has_twice_adds_up(tmp_path):
    scipy.sparse.save_npz(
        tmp_path / "g.npz",
        scipy.sparse.coo_array(([1, 2, 3], ([0, 0, 1], [1, 1, 0])), shape=(2, 2)),
    )
    assert arboricity.densest(tmp_path / "g.npz", weighted=True).weights.tolist() == [3]
