//! Other people's files, where a folder of them lies beside the repository.

use std::fs;
use std::path::Path;

use arboricity_io::{ReadOptions, read};

#[test]
fn public_files_have_their_known_edge_counts() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/graphs");
    let Ok(expected) = fs::read_to_string(folder.join("EXPECTED.tsv")) else {
        return eprintln!("skipped: no public graphs in {}", folder.display());
    };
    for row in expected.lines().skip(1) {
        let fields: Vec<&str> = row.split('\t').collect();
        let loaded = read(folder.join(fields[0]), &ReadOptions::default())
            .unwrap()
            .next()
            .unwrap()
            .unwrap();
        assert_eq!(
            loaded.graph.edge_count().to_string(),
            fields[1],
            "{}",
            fields[0]
        );
        assert!(
            !loaded.notes.iter().any(|note| note.is_warning),
            "{}: {:?}",
            fields[0],
            loaded.notes
        );
    }
}
