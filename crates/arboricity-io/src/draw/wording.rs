//! The words in a picture, and how they are kept from being read as markup.

use arboricity::verify::Amount;

/// `text` as the content of an XML or HTML element. What XML cannot hold becomes U+FFFD.
pub fn escape(text: &str) -> String {
    let banned = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    quick_xml::escape::partial_escape(text.replace(banned, "\u{fffd}")).into_owned()
}

/// At most `limit` characters of `text`, the last an ellipsis where some are left off.
pub fn shorten(text: &str, limit: usize) -> String {
    match text.chars().nth(limit) {
        Some(_) => text.chars().take(limit - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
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

pub fn counted(number: usize, one: &str, many: &str) -> String {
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

/// A count with its commas, a small fraction as it is, and anything else to four digits or more.
pub fn number(amount: Amount) -> String {
    let value = amount.to_f64();
    match amount.to_fraction() {
        _ if value.fract() == 0.0 && value < 1e15 => grouped(value as usize),
        Some(fraction) if fraction.numerator().max(fraction.denominator()) < 100 => {
            fraction.to_string()
        }
        _ if (1000.0..1e15).contains(&value) => format!("{value:.1}"),
        _ => match format!("{value:.3e}").parse() {
            Ok(rounded @ 1e-4..1e15) => f64::to_string(&rounded),
            _ => format!("{value:.3e}"),
        },
    }
}
