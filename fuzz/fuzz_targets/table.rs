//! The readers of results, witnesses and capacities.
#![no_main]

use arboricity_io::{
    Labels, read_header, read_table, read_table_column, read_table_numbers, read_table_of,
    read_vertex_columns, read_vertex_numbers, read_vertex_rows, read_vertices,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let suffix = if bytes.len().is_multiple_of(2) {
        ".csv"
    } else {
        ""
    };
    let file = tempfile::NamedTempFile::with_suffix(suffix).unwrap();
    std::fs::write(&file, bytes).unwrap();
    let labels = Labels::from_names(["1", "2", "3", "a", "b c"]).unwrap();
    let edges = [[0, 1], [1, 2]];
    let tables = [
        read_table_of(&file, &labels, &edges, &["forest"], None),
        read_table(&file, &labels, &["forest"]),
        read_table_column(&file, &labels, "4"),
    ];
    for table in tables.into_iter().flatten() {
        let known = labels.len() + table.unknown.len();
        assert!(table.rows.iter().flatten().all(|&v| (v as usize) < known));
        let rows = if table.is_in_order {
            edges.len()
        } else {
            table.rows.len()
        };
        assert!(
            table
                .column
                .is_none_or(|(_, classes)| classes.len() == rows)
        );
    }
    if let Ok(Ok(vertices)) = read_vertices(&file, &labels) {
        assert!(vertices.iter().all(|&v| (v as usize) < labels.len()));
    }
    if let Ok((table, Some(numbers))) = read_table_numbers(&file, &labels, "3") {
        assert_eq!(numbers.len(), table.rows.len());
    }
    if let Ok((vertices, columns)) = read_vertex_columns(&file, ["layer", "graph"]) {
        assert!(
            columns
                .iter()
                .flatten()
                .all(|column| column.len() == vertices.len())
        );
    }
    drop(read_header(&file));
    drop(read_vertex_rows::<2>(&file));
    if let Ok(pairs) = read_vertex_numbers(&file, &labels) {
        assert!(pairs.iter().all(|&(v, _)| (v as usize) < labels.len()));
    }
});
