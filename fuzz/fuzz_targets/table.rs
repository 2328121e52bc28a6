//! The readers of results, witnesses and capacities.
#![no_main]

use arboricity_io::{Labels, read_table, read_vertex_numbers, read_vertices};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let labels = Labels::from_names(["1", "2", "3", "a", "b c"]).unwrap();
    if let Ok(table) = read_table(&file, &labels, &["forest"]) {
        let known = labels.len() + table.unknown.len();
        assert!(table.rows.iter().flatten().all(|&v| (v as usize) < known));
        assert!(
            table
                .column
                .is_none_or(|(_, classes)| classes.len() == table.rows.len())
        );
    }
    if let Ok(Ok(vertices)) = read_vertices(&file, &labels) {
        assert!(vertices.iter().all(|&v| (v as usize) < labels.len()));
    }
    if let Ok(pairs) = read_vertex_numbers(&file, &labels) {
        assert!(pairs.iter().all(|&(v, _)| (v as usize) < labels.len()));
    }
});
