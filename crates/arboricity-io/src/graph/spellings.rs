//! Ids that a program has written as floating-point numbers.
//!
//! pandas writes `2.0` in a column that has a gap, and R writes `1e+05`. Among whole numbers such a label and its plain
//! twin are one vertex. A spreadsheet writes `1.23457E+17`, and has then lost digits that no reading brings back.

use foldhash::HashMap;

use super::Listing;
use super::labels::{Names, Words};
use crate::error::{Fault, quote};
use crate::names::Kinship;
use crate::{Labels, ReadOptions};

/// The most digits that an exponent may stand for. A longer label, such as the hash `3e417`, is a word.
const MAX_DIGITS: usize = 20;

/// The plain spelling of a whole number that is written with a point or an exponent. It is found
/// on the digits, so that no id is rounded.
pub(crate) fn plain_spelling(label: &[u8]) -> Option<String> {
    let unsigned = label.strip_prefix(b"-").unwrap_or(label);
    let digits = unsigned
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    if digits == 0 || !b".eE".contains(unsigned.get(digits)?) {
        return None;
    }
    let text = str::from_utf8(unsigned).ok()?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let length = whole
        .len()
        .checked_add_signed(exponent.parse().ok()?)
        .filter(|&length| length <= MAX_DIGITS)?;
    let padded = format!("{:0<length$}", [whole, fraction].concat());
    let (kept, dropped) = padded.split_at_checked(length)?;
    if dropped.bytes().any(|byte| byte != b'0') || kept.bytes().any(|byte| !byte.is_ascii_digit()) {
        return None;
    }
    let sign = if unsigned.len() < label.len() {
        "-"
    } else {
        ""
    };
    Some(match kept.trim_start_matches('0') {
        "" => "0".to_owned(),
        digits => format!("{sign}{digits}"),
    })
}

/// Two labels that spell one number.
fn twins(words: &Words) -> Option<[&[u8]; 2]> {
    let mut seen = HashMap::default();
    words.iter().find_map(|label| {
        let plain = plain_spelling(label)?;
        let twin = words.find(plain.as_bytes()).map(|id| words.get(id));
        Some([twin.or_else(|| seen.insert(plain, label))?, label])
    })
}

/// Whether `label` is a whole number in scientific notation that has probably lost digits: one too long for a float,
/// one of twelve digits or more as Excel writes it, or one with the six digits of C's `%g`.
fn is_rounded(label: &[u8]) -> bool {
    let parts = || {
        let (mantissa, exponent) = str::from_utf8(label).ok()?.split_once(['e', 'E'])?;
        let [_, b'.' | b',', fraction @ ..] = mantissa.as_bytes() else {
            return exponent
                .strip_prefix('+')?
                .parse()
                .ok()
                .filter(|_| mantissa.len() == 1)
                .zip(Some(0));
        };
        exponent.parse::<usize>().ok().zip(
            fraction
                .iter()
                .all(u8::is_ascii_digit)
                .then_some(fraction.len()),
        )
    };
    matches!(label, [b'1'..=b'9', b'.' | b',' | b'e' | b'E', ..])
        && parts().is_some_and(|(exponent, places)| {
            exponent >= 16 && (places > 0 || label.contains(&b'E'))
                || exponent > places && (places == 5 || exponent >= 11 && label.contains(&b'E'))
        })
}

/// A label that has lost digits. A spreadsheet keeps 15, and may write zeros for the rest of every longer id.
fn rounded(words: &Words) -> Option<&[u8]> {
    let is_long = |label: &&[u8]| {
        (17..=MAX_DIGITS).contains(&label.len()) && label.iter().all(u8::is_ascii_digit)
    };
    let is_cut = |label: &[u8]| label[15..].iter().all(|&digit| digit == b'0');
    let mut long = words.iter().filter(is_long);
    let are_cut = long.all(is_cut)
        && words
            .iter()
            .filter(is_long)
            .filter(|label| label[14] != b'0')
            .count()
            > 2;
    words
        .iter()
        .find(|label| is_rounded(label) || are_cut && is_long(label))
}

/// Joins the spellings of each whole number in `listing` where those are one id, and says whether it did.
pub(super) fn settle(listing: &mut Listing, options: &ReadOptions) -> Result<bool, Fault> {
    let all = || {
        listing
            .labels
            .sides()
            .filter_map(Names::words)
            .filter(|_| !options.text_ids)
    };
    if let Some(label) = all().find_map(rounded) {
        return Err(Fault::new(format!(
            "ids such as {} have been rounded, as a spreadsheet does to long numbers, so different ones may look the same; export them as text, or pass --text-ids to take them as they are",
            quote(label)
        )));
    }
    if !options.numeric_ids {
        let Some((words, [first, second])) =
            all().find_map(|words| Some((words, twins(words)?.map(quote))))
        else {
            return Ok(false);
        };
        let is_whole = |label: &&[u8]| {
            plain_spelling(label).is_some()
                || label.iter().skip(1).all(u8::is_ascii_digit) && super::real(label).is_some()
        };
        let wholes = words.iter().filter(is_whole).count();
        let are_apart = listing
            .ends
            .as_ref()
            .is_some_and(|ends| ends.kinship == Kinship::Different);
        // Among words, `2` and `2.0` are words too.
        if 2 * words.iter().filter_map(super::real).count() < words.len() && !are_apart {
            return Ok(false);
        } else if wholes < words.len() && !are_apart {
            return Err(Fault::new(format!(
                "{first} and {second} may be one id or two; --numeric-ids makes them one, and --text-ids keeps them apart"
            )));
        }
        listing.notes.push(format!(
            "spellings of one number, such as {first} and {second}, are one vertex"
        ));
    }
    merge(listing).map(|()| true)
}

/// Gives every whole number its plain spelling, and joins the vertices that then share a label.
fn merge(listing: &mut Listing) -> Result<(), Fault> {
    let (mut vertex_of, mut sides, mut first) = (Vec::new(), Vec::new(), 0);
    for names in listing.labels.sides() {
        let merged = match names.words() {
            Some(words) => {
                let mut merged = Words::default();
                for label in words.iter() {
                    let plain = plain_spelling(label);
                    vertex_of.push(
                        first + merged.intern(plain.as_ref().map_or(label, String::as_bytes))?,
                    );
                }
                Names::Words(merged.into())
            }
            None => {
                vertex_of.extend((first..).take(names.len()));
                names.clone()
            }
        };
        first += merged.len() as u32;
        sides.push(merged);
    }
    for end in listing.edges.as_flattened_mut() {
        *end = vertex_of[*end as usize];
    }
    listing
        .positions
        .take_if(|points| points.len() != first as usize);
    let left = sides.remove(0);
    listing.labels = Labels::new(left, sides.pop()).with_captions_of(&listing.labels);
    // The ids of an edge list are now as in a file without the spellings.
    if listing.ends.is_some() {
        listing.labels = Labels::new(listing.names_in(0..2)?, None);
    }
    Ok(())
}
