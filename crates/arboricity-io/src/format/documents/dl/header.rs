//! The phrases of a DL file up to `DATA:`, and the words that all of it is made of.

use super::super::scanner::Scanner;
use crate::error::{Fault, quote};
use crate::format::lines::declared_count;

/// How the entries are written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Form {
    #[default]
    Full,
    Upper,
    Lower,
    /// A row, a column and an optional value on each line.
    Edges,
    /// A row and its columns on each line.
    Nodes,
    /// For each row in turn, a count and as many columns.
    CountedNodes,
}

#[derive(Default)]
pub(super) struct Header<'a> {
    pub form: Form,
    /// The numbers of rows and of columns.
    pub counts: [Option<u32>; 2],
    pub matrices: u32,
    pub is_two_mode: bool,
    pub lacks_diagonal: bool,
    /// The labels of rows and of columns that are listed in the header.
    pub labels: [Vec<&'a str>; 2],
    /// Whether the labels of rows, and of columns, stand among the data.
    pub embedded: [bool; 2],
}

/// The next word or quoted string, on this line or, if `any_line`, a later one.
pub(super) fn word<'a>(scanner: &mut Scanner<'a>, any_line: bool) -> Option<&'a str> {
    let separates = |c: char| c.is_ascii_whitespace() || matches!(c, ',' | '=' | ';' | '\x1a');
    scanner.take_while(|c| separates(c) && (any_line || !matches!(c, '\r' | '\n')));
    if scanner.eat("\"") {
        let word = scanner.take_while(|c| !matches!(c, '"' | '\r' | '\n'));
        scanner.eat("\"");
        return Some(word);
    }
    Some(scanner.take_while(|c| !separates(c))).filter(|word| !word.is_empty())
}

/// The next word in lower case and without its colon, and whether it had one.
fn keyword(scanner: &mut Scanner) -> Option<(String, bool)> {
    scanner.take_while(|c| c.is_ascii_whitespace() || matches!(c, ',' | '=' | ';'));
    let word = scanner
        .take_while(|c| c.is_ascii_alphanumeric())
        .to_ascii_lowercase();
    scanner.take_while(|c| c == ' ');
    let has_colon = scanner.eat(":");
    (!word.is_empty()).then_some((word, has_colon))
}

/// Whether a phrase of the header comes next, and no further label.
fn at_phrase(scanner: &Scanner) -> bool {
    let mut ahead = Scanner::new(scanner.rest);
    let Some((first, has_colon)) = keyword(&mut ahead) else {
        return false;
    };
    let has_value = ahead.rest.starts_with('=');
    match (
        first.as_str(),
        keyword(&mut ahead).unwrap_or_default().0.as_str(),
    ) {
        ("data" | "labels", _) if has_colon => true,
        ("n" | "nr" | "nc" | "nm" | "format" | "diagonal", _) if has_value => true,
        ("row" | "col" | "column" | "matrix" | "level", "labels") | ("labels", "embedded") => true,
        (first, second) => {
            first == "diagonal" && matches!(second, "present" | "absent")
                || first == "format" && form(second).is_some()
        }
    }
}

/// The form of this name, and whether it is two-mode.
fn form(name: &str) -> Option<(Form, bool)> {
    Some(match name {
        "fullmatrix" | "full" | "fm" => (Form::Full, false),
        "upperhalf" | "uh" => (Form::Upper, false),
        "lowerhalf" | "lh" => (Form::Lower, false),
        "edgelist1" | "edgelist" | "el1" | "el" => (Form::Edges, false),
        "edgelist2" | "el2" => (Form::Edges, true),
        "nodelist1" | "nodelist" | "nl1" | "nl" => (Form::Nodes, false),
        "nodelist2" | "nl2" => (Form::Nodes, true),
        "nodelist1b" | "nl1b" => (Form::CountedNodes, false),
        _ => return None,
    })
}

/// Whether `text` begins with `DL` and a phrase.
pub(crate) fn recognise(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    keyword(&mut scanner).is_some_and(|(first, _)| first == "dl")
        && (at_phrase(&scanner)
            || keyword(&mut scanner)
                .is_some_and(|(next, _)| matches!(next.as_str(), "n" | "nr" | "nc"))
                && text.to_ascii_lowercase().contains("data:"))
}

impl<'a> Header<'a> {
    pub fn read(scanner: &mut Scanner<'a>) -> Result<Self, Fault> {
        let mut header = Self {
            matrices: 1,
            ..Self::default()
        };
        let count = |scanner: &mut Scanner| {
            let number = word(scanner, true).and_then(|word| word.parse().ok());
            declared_count(number.ok_or_else(|| Fault::new("expected a count in the DL header"))?)
        };
        // The sides that the next LABELS are for.
        let mut sides = 0..2;
        loop {
            let (phrase, _) = keyword(scanner).ok_or_else(|| scanner.expected("'DATA:'"))?;
            match phrase.as_str() {
                "dl" | "diagonal" | "present" | "yes" => {}
                "absent" | "no" => header.lacks_diagonal = true,
                "n" => header.counts = [Some(count(scanner)?); 2],
                "nr" => header.counts[0] = Some(count(scanner)?),
                "nc" => header.counts[1] = Some(count(scanner)?),
                "nm" => header.matrices = count(scanner)?.max(1),
                "row" => sides = 0..1,
                "col" | "column" => sides = 1..2,
                "matrix" | "level" => sides = 0..0,
                "labels" => header.read_labels(scanner, std::mem::replace(&mut sides, 0..2)),
                "format" => {
                    let name = keyword(scanner).unwrap_or_default().0;
                    (header.form, header.is_two_mode) = form(&name).ok_or_else(|| {
                        Fault::new(format!("the DL format {} is not read; export the data from UCINET as edgelist1", quote(&name)))
                    })?;
                }
                "data" => return Ok(header),
                _ => {
                    return Err(Fault::new(format!(
                        "{} is no phrase of a DL header",
                        quote(phrase)
                    )));
                }
            }
        }
    }

    fn read_labels(&mut self, scanner: &mut Scanner<'a>, sides: std::ops::Range<usize>) {
        let start = scanner.rest;
        if keyword(scanner).is_some_and(|(word, _)| word == "embedded") {
            return self.embedded[sides].fill(true);
        }
        scanner.rest = start;
        let labels: Vec<&str> =
            std::iter::from_fn(|| (!at_phrase(scanner)).then(|| word(scanner, true))?).collect();
        self.labels[sides].fill(labels);
    }
}
