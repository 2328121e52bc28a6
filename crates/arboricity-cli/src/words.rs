//! Labels, lists and counts as they stand in a sentence.

/// A label that is safe to print within a line.
pub fn printable(label: &str) -> String {
    if label.contains(char::is_control) {
        label.escape_debug().to_string()
    } else {
        label.to_owned()
    }
}

/// The first few of `items`, with commas between them.
pub fn listing(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let rest = (items.len() > SHOWN).then(|| format!("and {} more", items.len() - SHOWN));
    items.take(SHOWN).chain(rest).collect::<Vec<_>>().join(", ")
}

/// "1 forest", "2 forests".
pub fn count(number: impl TryInto<u8> + Copy + std::fmt::Display, noun: &str) -> String {
    match (number.try_into(), noun) {
        (Ok(1), _) => format!("1 {noun}"),
        (_, "vertex") => format!("{number} vertices"),
        _ => format!("{number} {noun}s"),
    }
}
