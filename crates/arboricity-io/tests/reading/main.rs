//! Reading files: each format, how files are saved, what is refused, and results read back.

#[cfg(feature = "archives")]
mod archives;
mod edge_lists;
mod foreign;
mod formats;
mod labels;
mod layouts;
mod meanings;
mod modes;
mod multiplicities;
mod plain_lists;
mod results;
mod streams;
mod weights;

use std::io::Cursor;

use arboricity_io::{Loaded, ReadOptions, Result, read_from};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// The options that the `flags` of a message stand for.
fn advised(flags: &str) -> ReadOptions {
    let mut o = ReadOptions::default();
    for flag in flags.split("--").skip(1) {
        match flag.trim().split_once(' ').unwrap_or((flag.trim(), "")) {
            ("columns", names) => {
                o.columns = names.split_once(',').map(|(a, b)| [a.into(), b.into()])
            }
            ("format", name) => o.format = arboricity_io::Format::from_name(name),
            ("header", _) => o.header = Some(true),
            ("no-header", _) => o.header = Some(false),
            ("bipartite", _) => o.bipartite = true,
            ("one-mode", _) => o.one_mode = true,
            ("numeric-ids", _) => o.numeric_ids = true,
            ("text-ids", _) => o.text_ids = true,
            ("multi", _) => o.multi = true,
            ("weighted", _) => o.weighted = true,
            ("weight", name) => o.weight = Some(name.into()),
            ("repeats", rule) => o.repeats = rule.parse().ok(),
            ("missing", marks) => o.missing = Some(marks.split(',').map(String::from).collect()),
            ("missing-weight", what) => o.missing_weight = what.parse().ok(),
            ("min-weight", least) => o.min_weight = least.parse().ok(),
            ("decimal", sign) => o.decimal_comma = Some(sign == "comma"),
            _ => panic!("unknown flag {flag}"),
        }
    }
    o
}

fn load_with(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded> {
    read_from(name, Cursor::new(bytes.as_ref().to_vec()), options)?.only()
}

#[track_caller]
fn load(name: &str, bytes: impl AsRef<[u8]>) -> Loaded {
    load_with(name, bytes, &ReadOptions::default()).unwrap()
}

#[track_caller]
fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    load_with(name, bytes, &ReadOptions::default())
        .unwrap_err()
        .to_string()
}

/// The edges under their labels, as in `a-b b-c`.
fn edges(loaded: &Loaded) -> String {
    let shown = |&[u, v]: &[u32; 2]| format!("{}-{}", loaded.labels.get(u), loaded.labels.get(v));
    loaded
        .graph
        .edges()
        .iter()
        .map(shown)
        .collect::<Vec<_>>()
        .join(" ")
}

fn notes(loaded: &Loaded, words: &str) -> bool {
    loaded.notes.iter().any(|note| note.contains(words))
}

/// Checks rows of file name, content and expected edges.
#[track_caller]
fn assert_read(cases: &[(&str, &str, &str)]) {
    let outcome = |name, text| {
        load_with(name, text, &ReadOptions::default())
            .map_or_else(|error| error.to_string(), |loaded| edges(&loaded))
    };
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(name, text, expected)| (text, outcome(name, text), expected))
        .filter(|(_, found, expected)| found != expected)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Checks rows of file name, content and the start of the expected error.
#[track_caller]
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for &(name, text, expected) in cases {
        let message = refusal(name, text);
        assert!(message.starts_with(expected), "{text:?}: {message}");
    }
}
