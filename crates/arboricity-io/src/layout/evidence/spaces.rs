//! Labels with spaces in a table that blanks separate, where they fall apart into several fields.

use super::profile::is_numeric;
use crate::table::text::brackets::is_dictionary;
use crate::table::{Origin, Row, Sample};

/// The way out, as a clause of a warning.
pub(crate) const ADVICE: &str = "labels with spaces need quotes, or tabs between them";

/// Whether the fields are words between blanks, which may be the pieces of longer labels.
pub(crate) fn may_be_spaced(sample: &Sample) -> bool {
    sample.origin.splits_at_blanks() && sample.rows.iter().any(|row| !is_numeric(&row[0]))
}

/// Whether each row is fields between blanks and then NetworkX's dictionary, so that the fields are two labels.
pub(crate) fn ends_in_dictionaries(rows: &[Row], origin: Origin) -> bool {
    origin.splits_at_blanks()
        && rows
            .iter()
            .all(|row| row.len() > 2 && is_dictionary(&row[row.len() - 1]))
}

/// Whether the words of the `rows` take more columns in one row than in another, where a number after
/// them or a header of this `width` shows that they should not.
pub(crate) fn are_uneven(rows: &[Row], width: usize, origin: Origin) -> bool {
    let words = |row: &Row| {
        row.iter()
            .take_while(|field| !field.starts_with(b"#"))
            .filter(|field| !is_numeric(field))
            .count()
    };
    // The first row may be a header that has fallen apart too.
    let ends_in_numbers =
        rows.len() > 2 && rows[1..].iter().all(|row| is_numeric(&row[row.len() - 1]));
    let is_beyond_header = |row: &Row| width > 0 && row.len() > width && words(row) > 2;
    origin.splits_at_blanks()
        && rows.iter().any(|row| words(row) > 1)
        && (rows.iter().any(is_beyond_header)
            || ends_in_numbers
                && rows
                    .iter()
                    .any(|row| row.len() != rows[0].len() && words(row) != words(&rows[0])))
}
