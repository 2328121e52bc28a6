"""Which marks stand for a missing end, by the native reader's rules, in a table of any size."""

from __future__ import annotations

import re

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from ._modes import degrees_by_side

MARKS = (
    *("NA", "N/A", "n/a", "N.A.", "n.a.", "<NA>", "NaN", "nan", "NaT", "null", "NULL", "Null"),
    *("(null)", "(blank)", "None", "undefined", "\\N", "-", "--", "\u2013", "\u2014", "?", "."),
    *("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"),
)
_VOCABULARY = 200
"""So many words may well have `null` among them."""
_CAPITAL = r"^\p{IsUppercase}\p{IsLowercase}*\z"
_SMALL = r"^[\p{IsAlphabetic}&&\P{IsUppercase}]\p{IsLowercase}*\z"
_SIGN = r"^[^\p{IsAlphabetic}\p{N}]*\z"


def missing_marks(texts: DataFrame) -> list[str]:
    """The usual marks in the columns `u` and `v`, but for those that look like their labels."""
    texts = texts.dropna()
    marked = texts.where(texts.u.isin(*MARKS) | texts.v.isin(*MARKS))
    found = degrees_by_side(marked).where(sql.col("vertex").isin(*MARKS)).collect()
    degrees = degrees_by_side(texts)
    return [mark for mark, *counts in found if not _is_label(degrees, mark, *counts)]


def _is_label(degrees: DataFrame, mark: str, out: int, into: int) -> bool:
    """Whether the `mark`, with so many rows at each end, looks like the labels around it."""
    is_code, is_sign = re.fullmatch("[A-Z]+", mark), not any(map(str.isalnum, mark))
    is_word = re.fullmatch("[A-Za-z][a-z]*", mark)
    if not (is_code or is_sign or is_word):
        return False
    rows: Column = degrees.out * int(out > 0) + degrees.into * int(into > 0)
    word = _CAPITAL if mark[0].isupper() else _SMALL
    pattern = rf"^[A-Z]{{{len(mark)}}}\z" if is_code else _SIGN if is_sign else word
    is_other = ~degrees.vertex.isin(*MARKS)
    counts = map(
        sql.count_if, (is_other, is_other & degrees.vertex.rlike(pattern), rows >= out + into)
    )
    others, alike, as_frequent = degrees.where(rows > 0).agg(*counts).collect()[0]
    if is_sign:
        return bool(alike)
    is_vocabulary = others >= _VOCABULARY and as_frequent > 1 + others // 100
    return bool(5 * alike > 4 * others and (is_code or is_vocabulary))
