"""A table gives the native reader's graph, or the same question."""

import re
from itertools import product

import arboricity
import numpy as np
import pyarrow as pa
import pytest
from arboricity.spark._labels import checked, labelled
from arboricity.spark._marks import MARKS
from frames import skewed, triangle_grid

long = pytest.mark.long
ENDS = ("source", "target")
NAMES = [("a", "b"), ("foo", "bar"), ("student_id", "teacher_id"), ("user_id", "movie_id")]


def ratings(seed, users=900, films=60, rows=6000):
    return np.random.default_rng(seed).integers([users, films], size=(rows, 2))


def texts(*last, start=""):
    """Rows that end, beyond any sample, with the `last`."""
    return [(f"{start}{u}", f"{start}{v}") for u, v in skewed(1, rows=5100)] + list(last)


def table(rows, names):
    return pa.table(list(zip(*rows, strict=True)), names=list(names))


def outcome(read):
    """The edges, or the keywords that an error asks for."""
    try:
        return {frozenset(map(str, ends)) for ends in read()}
    except ValueError as error:
        return re.findall(r"\w+=True", str(error)) or str(error)


def assert_alike(session, rows, names, **meaning):
    def by_spark():
        data = session.createDataFrame(table(rows, names))
        found = labelled(data, names[:2], checked(meaning)).collect()
        return [(u, v) for u, v in found if None not in (u, v) and u != v]

    native = outcome(lambda: arboricity.Graph(table(rows, names), **meaning).edges.tolist())
    assert outcome(by_spark) == native
    return native


def test_two_modes_without_telling_names(connect):
    assert frozenset({"L:0", "R:1"}) in assert_alike(connect, [*ratings(1), (0, 1)], ("a", "b"))


def test_an_ordinary_table_needs_no_keyword(spark):
    assert isinstance(assert_alike(spark, skewed(1, rows=6000), ("a", "b")), set)


def test_a_late_mark_and_a_late_spelling(connect):
    rows = texts(("NA", "1"), ("", "2"), ENDS, ("2.0", "1e+03"))
    assert frozenset({"2", "1000"}) in assert_alike(connect, rows, ENDS)


def test_a_doubt_names_the_keywords(spark):
    rows = [("1", "2"), ("2.0", "3"), ("3", "1.5")]
    assert assert_alike(spark, rows, ENDS) == ["numeric_ids=True", "text_ids=True"]


def test_the_zeros_of_a_matrix_in_long_form_are_no_edges(spark):
    rows = [(u, v, int(abs(u - v) == 1)) for u, v in product(range(4), repeat=2)]
    assert len(assert_alike(spark, rows, (*ENDS, "value"))) == 3


def test_the_marks_are_the_native_ones():
    rows = [("1", "2"), *((mark, "1") for mark in MARKS)]
    assert set(arboricity.Graph(table(rows, ENDS))._missing) == set(MARKS)


def _numbers():
    rng, plain = np.random.default_rng(1), skewed(2, rows=6000)
    loopless, wide = plain[plain[:, 0] != plain[:, 1]], ratings(3, 900, 700)
    later = np.arange(1, 6001)
    return {
        "ratings": ratings(2),
        "far apart": ratings(2) * 2**22,
        "too large": ratings(2) * 2**30,
        "no loops": wide[wide[:, 0] != wide[:, 1]],
        "few loops": ratings(4, 9000, 3000),
        "disjoint": ratings(2) + np.array([100, 0]),
        "plain": plain,
        "mirrored": np.concatenate([loopless, loopless[:, ::-1]]),
        "mesh": triangle_grid(45, 45),
        "growing": np.column_stack([later, rng.integers(later)]),
        "like degrees": (np.array([900, 300]) * rng.random((9000, 2)) ** 3).astype(int),
    }


@long
@pytest.mark.parametrize("names", NAMES, ids=str)
@pytest.mark.parametrize("shape", _numbers())
def test_the_modes_of_long_tables(spark, shape, names):
    assert_alike(spark, _numbers()[shape], names)


CODES = [(a + b, b + c) for a, b, c in product("BCDEFGHIJKLMOPQRST", repeat=3)]
WORDS = [(a.lower(), b.lower()) for a, b in CODES]
LABELS = {
    "a code": ([*CODES, ("NA", "BC")], {}),
    "no code": ([*WORDS, ("NA", "bc"), ("?", "bc")], {}),
    "a word": ([*WORDS, ("null", "bc"), ("None", "bc")], {}),
    "a hub": ([*WORDS, *[("null", "bc")] * 99], {}),
    "a sign": ([*WORDS, ("-", "bc"), ("+", "bc")], {}),
    "stated marks": (texts(("NA", "1"), ("", "1"), ("x", "2")), {"missing": "x"}),
    "twins in doubt": (texts(("2.0", "1.5")), {}),
    "twins kept": (texts(("2.0", "1.5")), {"text_ids": True}),
    "twins joined": (texts(("-0.0", "1.5"), ("1.20e2", "3e417")), {"numeric_ids": True}),
    "no twins": (texts(("7777.0", "1")), {}),
    "twins among words": (texts(("2.0", "2"), start="v"), {}),
    "rounded": (texts(("1.23457E+17", "1")), {}),
    "cut": (texts(*((f"12345678901234{at}000", "1") for at in (1, 2, 3))), {}),
    "one namesake": ([(f"a{u}", f"b{v}") for u, v in ratings(1)] + [("b1", "b2")], {}),
}


@long
@pytest.mark.parametrize("names", [ENDS, NAMES[-1]], ids=str)
@pytest.mark.parametrize("case", LABELS)
def test_the_labels_of_long_tables(connect, case, names):
    rows, meaning = LABELS[case]
    assert_alike(connect, rows, names, **meaning)
