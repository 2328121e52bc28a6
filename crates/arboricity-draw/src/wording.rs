//! The words in a picture, and how they are kept from being read as markup.

use std::collections::BTreeSet;

use arboricity::Density;

/// `text` as the content of an XML or HTML element. What XML cannot hold becomes U+FFFD.
pub fn escape(text: &str) -> String {
    let banned = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    quick_xml::escape::partial_escape(text.replace(banned, "\u{fffd}")).into_owned()
}

/// At most `limit` characters of `text`, the last an ellipsis where some are left off.
pub fn shorten(text: &str, limit: usize) -> String {
    abridge(text, limit, limit - 1)
}

/// The `labels` with at most `limit` characters. They lose their end, middle or start, whichever keeps most of them apart.
pub fn shorten_all(labels: &[String], limit: usize) -> Vec<String> {
    let cut = |kept| Vec::from_iter(labels.iter().map(|label| abridge(label, limit, kept)));
    let choices = [0, limit / 2, limit - 1].into_iter().map(cut);
    let best = choices.max_by_key(|labels| BTreeSet::from_iter(labels).len());
    best.unwrap_or_default()
}

/// At most `limit` characters of `text`, where an ellipsis for the others follows the first `kept`.
fn abridge(text: &str, limit: usize, kept: usize) -> String {
    let Some(excess @ 1..) = text.chars().count().checked_sub(limit) else {
        return text.to_owned();
    };
    let end = text.chars().skip(kept + excess + 1);
    text.chars().take(kept).chain(['…']).chain(end).collect()
}

/// About how wide `text` is in a sans-serif font of size 1.
pub fn width(text: &str) -> f64 {
    text.chars()
        .map(|c| if c < '\u{1100}' { 0.56 } else { 1.0 })
        .sum()
}

/// `number` with commas between thousands.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn counted(number: usize, one: &str, many: &str) -> String {
    format!(
        "{} {}",
        grouped(number),
        if number == 1 { one } else { many }
    )
}

pub fn edges(number: usize) -> String {
    counted(number, "edge", "edges")
}

pub fn vertices(number: usize) -> String {
    counted(number, "vertex", "vertices")
}

/// A whole number with its commas, and any other to four digits.
pub fn decimal(value: f64) -> String {
    match format!("{value:.3e}").parse::<f64>().unwrap_or(value) {
        _ if value.fract() == 0.0 && (0.0..1e15).contains(&value) => grouped(value as usize),
        rounded if (1e-4..1e15).contains(&rounded.abs()) => rounded.to_string(),
        rounded => format!("{rounded:e}"),
    }
}

/// A density as a [`decimal`], with "about" if that rounds.
pub fn number(density: Density) -> String {
    let text = decimal(density.to_f64());
    let is_exact = !density.is_rounded() && text.replace(',', "").parse() == Ok(density.to_f64());
    if is_exact {
        text
    } else {
        format!("about {text}")
    }
}
