//! The words in a picture, and how they are kept from being read as markup.

use arboricity::{Forests, Graph};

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

/// The answer in one sentence and its proof in another.
pub fn answer(graph: &Graph, forests: &Forests) -> [String; 2] {
    let (value, lower) = (forests.value() as usize, forests.lower_bound() as usize);
    let verdict = match forests.is_optimal() {
        true => format!("Arboricity {}", grouped(value)),
        false => format!(
            "Arboricity between {} and {}",
            grouped(lower),
            grouped(value)
        ),
    };
    let (size, count) = (
        vertices(graph.vertex_count()),
        counted(value, "forest", "forests"),
    );
    let (spanned, inside) = (
        forests.witness.edge_count(),
        forests.witness.vertices().len(),
    );
    let proof = match lower {
        0 if value == 0 => "A graph without edges needs no forest.".to_owned(),
        0 | 1 => "A graph with an edge needs at least one forest.".to_owned(),
        _ => format!(
            "The witness has {} on {}, and {} can hold at most {} of them.",
            edges(spanned),
            vertices(inside),
            counted(lower - 1, "forest", "forests"),
            grouped((lower - 1) * inside.saturating_sub(1)),
        ),
    };
    [
        format!(
            "{verdict}: {} on {size}, split into {count}.",
            edges(graph.edge_count())
        ),
        proof,
    ]
}
