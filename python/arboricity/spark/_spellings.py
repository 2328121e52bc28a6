"""Ids that were written as floating-point numbers, such as `2.0`, by the native reader's rules."""

from __future__ import annotations

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

_MOST_DIGITS = 20
_FLOAT = r"^(-?)(\d+)(?=[.eE])(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?\z"
_SCIENTIFIC = r"^[1-9](?:[.,](\d*)[eE]\+?|[eE]\+)(\d{1,9})\z"
_REAL = r"^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?\z"
_LONG = r"^\d{17,20}\z"


def plain(label: Column) -> Column:
    """The label, with no point or exponent if it is a whole number. No digit is rounded."""
    sign, whole, fraction, exponent = (sql.regexp_extract(label, _FLOAT, at) for at in (1, 2, 3, 4))
    length = sql.length(whole) + sql.coalesce(exponent.try_cast("int"), sql.lit(0))
    padded = sql.concat(whole, fraction, sql.lit("0" * _MOST_DIGITS))
    digits = sql.regexp_replace(sql.left(padded, length), "^0+", "")
    is_whole = length.between(0, _MOST_DIGITS) & sql.substr(padded, length + 1).rlike("^0*$")
    number = sql.when(digits == "", "0").otherwise(sql.concat(sign, digits))
    return sql.when(label.rlike(_FLOAT) & is_whole, number).otherwise(label)


def are_respelt(texts: DataFrame, is_stated: bool, are_different: bool) -> bool:
    """Whether the spellings of a number in `u` and `v` are one vertex, unless that `is_stated`."""
    label = sql.col("label")
    cells = texts.dropna().select(sql.explode(sql.array("u", "v")).alias("label"))
    is_long, is_cut = label.rlike(_LONG), label.rlike(r"^\d{15}0+\z")
    odd = cells.where(label.rlike(r"^-?\d+[.,eE]|^\d{17}"))
    has_floats, rounded, are_cut = odd.agg(
        sql.bool_or(plain(label) != label),
        sql.min(sql.when(_is_rounded(label), label)),
        sql.bool_and(sql.when(is_long, is_cut)),
    ).collect()[0]
    if are_cut and not rounded:
        cut = odd.where(is_long & (label.substr(15, 1) != "0")).distinct().take(3)
        rounded = cut[0][0] if len(cut) == 3 else None
    if rounded:
        raise ValueError(
            f"ids such as {rounded!r} have been rounded, so different ones may look the same; "
            "export them as text, or pass text_ids=True to take them as they are"
        )
    return is_stated or (bool(has_floats) and _have_twins(cells.distinct(), are_different))


def _is_rounded(label: Column) -> Column:
    """As a float, a spreadsheet or C's `%g` leaves a long number."""
    places = sql.length(sql.regexp_extract(label, _SCIENTIFIC, 1))
    exponent = sql.regexp_extract(label, _SCIENTIFIC, 2).try_cast("int")
    is_capital = label.contains("E")
    is_short = (exponent > places) & ((places == 5) | ((exponent >= 11) & is_capital))
    return is_short | ((exponent >= 16) & ((places > 0) | is_capital))


def _have_twins(labels: DataFrame, are_different: bool) -> bool:
    """Whether two of the distinct `labels` spell one number, and are not words among words."""
    label = labels.label
    spelt = labels.groupBy(plain(label)).agg(sql.min(label).alias("a"), sql.max(label).alias("b"))
    twins = spelt.where(spelt.a != spelt.b).select("a", "b").take(1)
    if not twins or are_different:
        return bool(twins)
    count, reals, wholes = labels.agg(
        sql.count("*"),
        sql.count_if(label.rlike(_REAL)),
        sql.count_if(plain(label).rlike(r"^[+-]?\d+\z")),
    ).collect()[0]
    if wholes < count <= 2 * reals:
        raise ValueError(
            f"{twins[0].a!r} and {twins[0].b!r} may be one id or two; "
            "numeric_ids=True makes them one, and text_ids=True keeps them apart"
        )
    return bool(wholes == count)
