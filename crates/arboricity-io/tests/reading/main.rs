//! Reading files: each format, how files are saved, what is refused, and results read back.

#[cfg(feature = "archives")]
mod archives;
mod edge_lists;
mod foreign;
mod formats;
mod labels;
mod layouts;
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

fn warns(loaded: &Loaded, words: &str) -> bool {
    loaded
        .notes
        .iter()
        .any(|note| note.is_warning && note.text.contains(words))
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

/// Like [`assert_read`], for files that must draw no warning.
#[track_caller]
fn assert_read_quietly(cases: &[(&str, &str, &str)]) {
    assert_read(cases);
    for &(name, text, _) in cases {
        let loaded = load(name, text);
        assert!(!warns(&loaded, ""), "{text:?}: {:?}", loaded.notes);
    }
}

/// Checks rows of file name, content and the start of the expected error.
#[track_caller]
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for &(name, text, expected) in cases {
        let message = refusal(name, text);
        assert!(message.starts_with(expected), "{text:?}: {message}");
    }
}
