//! What the result files hold.

use serde_json::json;

use crate::{Desk, edge_list};

const EXTENSIONS: [&str; 6] = ["tsv", "csv", "json", "graphml", "gml", "dot"];

#[rustfmt::skip]
const LABELS: [&str; 34] = [
    "#tag", "%", "007", "7", "-7", "1.0", "two words", " padded ", "a,b", "a;b", "tab\there", "line\nbreak", "cr\rhere",
    "\"quoted\"", "it's", "back\\slash\\", "\\\"", "=1+1", "'=1+1", "+cmd", "@x", "-x", "'", "<b>x</b>", "&amp;", "Zoë", "木🌳",
    "source", "vertex", "graph", "a -- b", "[", "\u{feff}mark", "",
];

#[test]
fn every_label_survives_every_format() {
    let desk = Desk::with("");
    // On a cycle the only witness is the whole vertex set, so every label goes through that file too.
    let links: Vec<_> = (0..LABELS.len())
        .map(|at| json!({"source": LABELS[at], "target": LABELS[(at + 1) % LABELS.len()]}))
        .collect();
    desk.put("g.json", &json!({"links": links}).to_string());
    for extension in EXTENSIONS {
        for (command, value) in [("forests", 2), ("orient", 1)] {
            let result = format!("r.{extension}");
            let summary = desk.certify(command, "g.json", &result);
            assert_eq!(
                [&summary["value"], &summary["vertices"]],
                [value, LABELS.len()]
            );
        }
    }
    let csv = desk.get("r.csv");
    assert!(
        !["\n=", ",=", "\n+", ",+", "\n@", ",@", "\n-x", ",-x"]
            .iter()
            .any(|start| csv.contains(start)),
        "{csv}"
    );
}

#[test]
fn a_result_is_a_graph_too() {
    let desk = Desk::with("1 2\n2 3\n3 1\n3 18446744073709551615\n");
    for extension in EXTENSIONS {
        desk.run(&format!("g.txt -o r.{extension}"), 0);
        desk.run(&format!("r.{extension} -o again.tsv"), 0);
        desk.run("verify g.txt again.tsv", 0);
    }
}

#[test]
fn rows_come_in_input_order_across_blocks() {
    let path = || (0..140_000).map(|v| (v + 1, v));
    let desk = Desk::with(&edge_list(path()));
    let (rows, summary) = desk.run("g.txt -o - --json --threads 3", 0);
    let expected: String = path().map(|(u, v)| format!("{u}\t{v}\t0\n")).collect();
    assert!(rows == format!("source\ttarget\tforest\n{expected}"));
    assert!(summary.starts_with('{'));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = Desk::with("a b\n");
    desk.put("real.tsv", "old");
    fs::set_permissions(desk.path("real.tsv"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.tsv", desk.path("link.tsv")).unwrap();
    desk.run("g.txt -o link.tsv", 0);
    assert_eq!(desk.get("real.tsv"), "source\ttarget\tforest\na\tb\t0\n");
    assert_eq!(
        desk.path("real.tsv")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
    symlink("g.txt", desk.path("alias.tsv")).unwrap();
    desk.run("g.txt -o alias.tsv", 2);
    assert_eq!(desk.run("g.txt -o /dev/stdout", 0).0, desk.get("real.tsv"));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};

    let desk = Desk::with("a b\n");
    desk.put("r.tsv", "old");
    if chown(desk.path("r.tsv"), Some(4321), Some(1234)).is_err() {
        return crate::skip("this user may not give a file away");
    }
    desk.run("g.txt -o r.tsv", 0);
    let metadata = desk.path("r.tsv").metadata().unwrap();
    assert_eq!((metadata.uid(), metadata.gid()), (4321, 1234));
    assert_ne!(desk.get("r.tsv"), "old");
}
