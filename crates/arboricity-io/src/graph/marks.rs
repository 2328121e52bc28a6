//! Rows of an edge list that are no edges: those with a mark for a missing value as an end, and a header that comes again.

use super::Listing;
use crate::error::{Fault, quote_all};

/// What spreadsheets, databases and data frames write for a value that they do not have.
const MARKS: [&str; 29] = [
    "NA",
    "N/A",
    "n/a",
    "N.A.",
    "n.a.",
    "<NA>",
    "NaN",
    "nan",
    "NaT",
    "null",
    "NULL",
    "Null",
    "(null)",
    "(blank)",
    "None",
    "undefined",
    "\\N",
    "-",
    "--",
    "–",
    "—",
    "?",
    ".",
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#NAME?",
    "#DIV/0!",
    "#NUM!",
];
/// So many words make a vocabulary, which may well have `null` in it.
const VOCABULARY: usize = 200;

/// Whether `cell` is one of the usual marks.
#[inline]
pub(crate) fn is_mark(cell: &[u8]) -> bool {
    cell.first().is_some_and(|first| !first.is_ascii_digit())
        && MARKS.iter().any(|mark| mark.as_bytes() == cell)
}

/// Whether `line` begins with a mark that begins like a comment.
pub(crate) fn begins_with_mark(line: &[u8]) -> bool {
    MARKS.iter().any(|mark| line.starts_with(mark.as_bytes()))
}

/// Whether the label of `mark` looks like the others of its columns, as `NA` does among the codes of countries.
fn is_label(listing: &Listing, mark: u32) -> bool {
    let (labels, own) = (&listing.labels, listing.labels.get(mark));
    if own.is_empty() {
        return false;
    }
    let sides = [0, 1].map(|side| listing.edges.iter().any(|ends| ends[side] == mark));
    let mut rows = vec![0u32; labels.len()];
    for ends in &listing.edges {
        (0..2)
            .filter(|&side| sides[side])
            .for_each(|side| rows[ends[side] as usize] += 1);
    }
    let around = (0..labels.len() as u32).filter(|&vertex| rows[vertex as usize] > 0);
    let others: Vec<_> = around
        .map(|vertex| labels.get(vertex))
        .filter(|label| !is_mark(label.as_bytes()))
        .collect();
    let is_most = |test: &dyn Fn(&str) -> bool| {
        5 * others.iter().filter(|label| test(label)).count() > 4 * others.len()
    };
    let is_code = |label: &str| {
        label.len() == own.len() && label.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    let case = |label: &str| {
        let is_word = label.chars().skip(1).all(char::is_lowercase);
        label
            .chars()
            .next()
            .filter(|first| is_word && first.is_alphabetic())
            .map(char::is_uppercase)
    };
    let is_hub = rows
        .iter()
        .filter(|&&count| count >= rows[mark as usize])
        .count()
        <= 1 + others.len() / 100;
    let is_sign = |label: &str| !label.contains(char::is_alphanumeric);
    is_code(&own) && is_most(&is_code)
        || is_sign(&own) && others.iter().any(|label| is_sign(label))
        || case(&own).is_some()
            && others.len() >= VOCABULARY
            && !is_hub
            && is_most(&|label| case(label) == case(&own))
}

/// Skips the rows of `listing` that are no edges, and gives the marks that it took for missing ends. These are
/// the `stated` ones, or else in an edge list the usual ones.
pub(super) fn skip(listing: &mut Listing, stated: Option<&[String]>) -> Result<Vec<String>, Fault> {
    let find = |label: &str| listing.labels.find(label);
    let marks: Vec<u32> = match stated {
        Some(marks) => marks
            .iter()
            .map(String::as_str)
            .chain([""])
            .filter_map(find)
            .collect(),
        None if listing.ends.is_none() => Vec::new(),
        None => MARKS
            .into_iter()
            .chain([""])
            .filter_map(find)
            .filter(|&mark| !is_label(listing, mark))
            .collect(),
    };
    // Files that were joined bring their headers along, each perhaps behind a byte-order mark.
    let names = listing
        .ends
        .iter()
        .flat_map(|ends| ends.names.iter().flatten());
    let names = names.filter(|name| name.contains(char::is_alphabetic) && name.len() > 1);
    let header: Vec<u32> = names
        .flat_map(|name| [find(name), find(&format!("\u{feff}{name}"))])
        .flatten()
        .collect();
    if marks.is_empty() && header.len() < 2 {
        return Ok(Vec::new());
    }
    let shown: Vec<String> = marks
        .iter()
        .map(|&mark| listing.labels.get(mark).into_owned())
        .collect();
    let headers =
        listing.retain(|_, [u, v]| u == v || !header.contains(&u) || !header.contains(&v));
    let missing = listing.retain(|_, ends| !ends.iter().any(|end| marks.contains(end)));
    if headers > 0 {
        listing.notes.push(format!(
            "rows that repeat the header were skipped: {headers}"
        ));
    }
    if missing > 0 {
        let way_back = if stated.is_none() {
            "; --missing '' makes that a vertex"
        } else {
            ""
        };
        listing.notes.push(format!(
            "rows with {} for a missing end were skipped: {missing}{way_back}",
            quote_all(&shown)
        ));
    }
    if headers + missing > 0 && listing.labels.second_side().is_none() {
        listing.labels = crate::Labels::new(listing.names_in(0..2)?, None);
    }
    Ok(shown)
}
