//! Labels in XML.

use std::io;

use super::refusal;
use super::rows::Line;
use crate::Labels;
use crate::error::quote;

/// Refuses labels that XML cannot hold.
pub(super) fn check(labels: &Labels) -> io::Result<()> {
    let mut names = (0..labels.len() as u32).map(|vertex| labels.get(vertex));
    if let Some(label) = names.find(|label| label.contains(is_forbidden)) {
        let label = quote(&*label);
        return Err(refusal(format!(
            "the label {label} has a character that XML cannot hold; choose another format"
        )));
    }
    Ok(())
}

pub(super) fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// Tabs and line ends are written as references because a parser turns literal ones into spaces.
pub(super) fn escape(label: &str, line: &mut Line) {
    for c in label.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => line.reference(c),
            _ => line.char(c),
        };
    }
}
