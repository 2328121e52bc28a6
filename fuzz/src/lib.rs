//! What every fuzz target checks: any bytes give an error or a consistent graph, never a panic.

use std::io::Cursor;

use arboricity_io::write::{Annotated, Kind, Layout};
use arboricity_io::{Format, Membership, MissingWeight, ReadOptions, Rule, read_from};

/// Defines the fuzz target for a format, or with `None` for detection and decompression.
#[macro_export]
macro_rules! target {
    ($format:expr) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::check($format, bytes));
    };
}

/// Reads `bytes`. Their length picks the options, so that ordinary graph files serve as seeds.
pub fn check(format: Option<Format>, bytes: &[u8]) {
    let flag = |bit: u32| bytes.len() >> bit & 1 == 1;
    let mut options = ReadOptions::default();
    options.format = format;
    options.multi = flag(0);
    options.weighted = flag(1);
    options.bipartite = flag(2) && flag(3);
    options.numeric_ids = flag(2) && flag(4);
    options.header = (flag(3) && flag(4)).then_some(flag(2));
    if flag(1) && flag(3) && flag(5) {
        options.columns = Some(["2".into(), "a".into()]).filter(|_| flag(0));
        options.weight = Some("3".into());
    }
    if flag(1) && flag(2) {
        options.repeats = [Rule::Mean, Rule::Count].get(bytes.len() % 3).copied();
        options.missing_weight = flag(4).then_some(MissingWeight::Skip);
        options.min_weight = flag(5).then_some(2.0);
    }
    if matches!(format, Some(Format::Sets | Format::Hmetis)) || flag(7) && flag(8) {
        options = ReadOptions::default();
        options.format = format;
        options.membership = Some([Membership::Jobs, Membership::Sets][bytes.len() % 2]);
    }
    options.keep_pairs = flag(6);
    options.keep_columns = flag(6) && flag(7) == flag(0);
    // A large multiplicity rightly asks for much memory.
    let is_numeral = |byte: &u8| byte.is_ascii_digit() || b"eE+._".contains(byte);
    let is_large = |run: &[u8]| {
        run.len() > 4
            || run.iter().any(u8::is_ascii_alphabetic) && run.iter().any(u8::is_ascii_digit)
    };
    if !options.weighted
        && flag(4)
        && flag(5)
        && bytes.is_ascii()
        && !bytes.split(|byte| !is_numeral(byte)).any(is_large)
    {
        options.multiplicity = Some(if flag(0) { "3" } else { "weight" }.into());
    }
    let Ok(graphs) = read_from("input", Cursor::new(bytes.to_vec()), &options) else {
        return;
    };
    for loaded in graphs.flatten() {
        let (graph, labels) = (&loaded.graph, &loaded.labels);
        assert_eq!(labels.len(), graph.vertex_count());
        assert!(
            loaded
                .weights
                .is_none_or(|weights| weights.len() == graph.edge_count())
        );
        if let Some(rows) = &loaded.rows {
            let (classes, ends) = (vec![0; graph.edge_count()], graph.edges());
            let owners: Vec<u32> = ends.iter().map(|&[_, v]| v).collect();
            let columns = [
                ("forest", Kind::Number, classes),
                ("owner", Kind::End, owners),
            ];
            let layout = if flag(1) {
                Layout::Parquet
            } else {
                Layout::Csv
            };
            // Damaged cells may be refused.
            let _ = Annotated::new(rows, labels, &columns).write(layout, &mut Vec::new());
        }
        for &v in graph.edges().iter().flatten().take(64) {
            // A job may have the label of a machine.
            let is_named = labels.find(&labels.get(v)) == Some(v);
            assert!(
                is_named || options.membership.is_some(),
                "a label names one vertex"
            );
        }
    }
}
