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

/// Holds the file of each row of the table of this `name` to what the row says. It gives the rows of those that
/// were read, each behind the path of its file.
fn read_as_listed(name: &str) -> Vec<(PathBuf, Vec<String>)> {
    let Some((folder, table)) = listing(name) else {
        return Vec::new();
    };
    let (desk, mut seen) = (Desk::with(""), std::collections::HashSet::new());
    let rows = table
        .lines()
        .skip(1)
        .map(|row| Vec::from_iter(row.split('\t').map(String::from)));
    // One name stands twice, with two answers. The first is that of the file.
    let rows = rows.filter(|row| seen.insert(row[0].clone()));
    let is_read = |(path, row): &(PathBuf, Vec<String>)| {
        let output = desk.command("--json").arg(path).output().unwrap();
        let (summaries, messages) = streams(&output);
        let first: Value =
            serde_json::from_str(summaries.lines().next().unwrap_or("null")).unwrap();
        let is_right = ["edges", "value"].map(|field| first[field].to_string()) == row[2..4];
        let may_stop = row[1] != "read" && output.status.code() == Some(2);
        assert!(
            is_right && messages.is_empty() || may_stop,
            "{row:?}: {summaries}{messages}"
        );
        is_right
    };
    rows.map(|row| (folder.join(&row[0]), row))
        .filter(is_read)
        .collect()
}

#[test]
fn every_awkward_file_does_what_its_row_says() {
    read_as_listed("AWKWARD.tsv");
}

#[test]
fn every_table_has_its_graph_and_its_total_weight() {
    let desk = Desk::with("");
    for (path, row) in read_as_listed("TABLES.tsv") {
        let flag = match &*row[4] {
            "" => continue,
            "auto" => "--weighted".to_owned(),
            column => format!("--weight {column}"),
        };
        let mut all = desk.command(&format!("forests --json -k 1000 {flag}"));
        let (summary, messages) = streams(&all.arg(path).output().unwrap());
        let total = serde_json::from_str(&summary)
            .map_or(None, |summary: Value| summary["weight"].as_f64());
        assert_eq!(total, row[5].parse().ok(), "{row:?}: {messages}");
    }
}
