//! One id in two spellings.
//!
//! pandas writes `2.0` in a column that has a gap, and R writes `1e+05`. Labels are text, so such a
//! label and its plain twin are two vertices, unless the user says otherwise.

use foldhash::HashMap;

use super::Listing;
use super::labels::{Names, Words};
use crate::error::{Fault, quote};
use crate::{Labels, Note};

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

/// A warning if one number names two vertices.
pub(super) fn doubt(labels: &Labels) -> Option<Note> {
    let [first, second] = labels
        .sides()
        .find_map(|names| twins(names.words()?))?
        .map(quote);
    Some(Note::warning(format!(
        "{first} and {second} were taken as two vertices, but may be one id in two spellings; --numeric-ids makes them one"
    )))
}

/// Gives every whole number its plain spelling, and joins the vertices that then share a label.
pub(super) fn merge(listing: &mut Listing) -> Result<(), Fault> {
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
    let left = sides.remove(0);
    listing.labels = Labels::new(left, sides.pop()).with_captions_of(&listing.labels);
    Ok(())
}
