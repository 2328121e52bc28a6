//! Other people's files, which are not part of the repository, against their known values.

use std::path::PathBuf;

use serde_json::Value;

use crate::{Desk, repository, skip, streams};

/// The folder of the public graphs and its table of this `name`. Without them it says that the test is skipped.
fn listing(name: &str) -> Option<(PathBuf, String)> {
    let folder = repository().join("../shared/graphs");
    let Ok(table) = std::fs::read_to_string(folder.join(name)) else {
        skip(&format!(
            "there are no public graphs in {}",
            folder.display()
        ));
        return None;
    };
    Some((folder, table))
}

#[test]
fn every_public_graph_is_solved_and_verified() {
    let Some((folder, table)) = listing("EXPECTED.tsv") else {
        return;
    };
    let desk = Desk::with("");
    for row in table.lines().skip(1) {
        let fields: Vec<&str> = row.split('\t').collect();
        let [path, edges, arboricity, pseudoarboricity, density, ..] = fields[..] else {
            panic!("short row: {row}")
        };
        let name = path.replace(['/', ' '], "_");
        std::fs::copy(folder.join(path), desk.path(&name)).unwrap();
        let graph = format!("{name} --graph 0");
        for (command, value) in [("forests", arboricity), ("orient", pseudoarboricity)] {
            let summary = desk.certify(command, &graph, "r.tsv");
            let found = ["edges", "value", "optimal"].map(|field| summary[field].to_string());
            assert_eq!(found, [edges, value, "true"], "{command} {path}");
            assert_eq!(summary["warnings"], Value::Null, "{path}");
        }
        if !density.is_empty() {
            desk.run(&format!("densest {graph} -o s.tsv --certificate c.tsv"), 0);
            let summary = desk.json(&format!("verify {graph} s.tsv --certificate c.tsv"));
            assert_eq!(
                format!("{}/{}", summary["numerator"], summary["denominator"]),
                density,
                "{path}"
            );
            assert_eq!(summary["optimal"], true, "{path}");
        }
    }
}

#[test]
fn every_awkward_file_does_what_its_row_says() {
    let Some((folder, table)) = listing("AWKWARD.tsv") else {
        return;
    };
    let (desk, mut seen) = (Desk::with(""), std::collections::HashSet::new());
    for row in table.lines().skip(1) {
        let [path, must, edges, arboricity] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("short row: {row}")
        };
        // One name stands twice, with two answers. The first is that of the file.
        if !seen.insert(path) {
            continue;
        }
        let output = desk
            .command("--json")
            .arg(folder.join(path))
            .output()
            .unwrap();
        let (summaries, messages) = streams(&output);
        let first: Value =
            serde_json::from_str(summaries.lines().next().unwrap_or("null")).unwrap();
        let is_right =
            ["edges", "value"].map(|field| first[field].to_string()) == [edges, arboricity];
        let is_allowed = match must {
            "read or refuse" => {
                output.status.code() == Some(2) && messages.contains("is not read; ")
            }
            "read or warn" => messages.contains(" --"),
            _ => false,
        };
        assert!(is_right || is_allowed, "{path}: {summaries}{messages}");
        assert!(
            !path.contains("/plain-") || messages.is_empty(),
            "{path}: {messages}"
        );
    }
}
