//! Streams of graph6 lines: `filter`, and what the other commands say about them.

use std::process::Command;

use serde_json::Value;

use crate::{Desk, skip, streams};

/// K4, the path on 3 vertices, K5, an edge in sparse6, and the 4-cycle.
const LINES: &str = ">>graph6<<C~\nBg\r\n\nD~{\n:An\nCl";

#[test]
fn lines_are_picked_by_their_values() {
    let desk = Desk::with(LINES);
    for (flags, lines) in [
        ("--arboricity 2", "C~ Cl"),
        ("--arboricity 2:", "C~ D~{ Cl"),
        ("--arboricity :1", "Bg :An"),
        ("--pseudoarboricity 2", "C~ D~{"),
        ("--arboricity 2 --pseudoarboricity 1", "Cl"),
        ("--arboricity 0", ""),
        ("--fractional-arboricity 4/3:2", "C~ Cl"),
        ("--fractional-arboricity 2.5", "D~{"),
        ("--sparse 2,3", "Bg :An Cl"),
        ("--tight 2,2", "C~"),
        ("--tight 1,1 --sparse 2,3", "Bg :An"),
    ] {
        let expected: String = lines
            .split_whitespace()
            .flat_map(|line| [line, "\n"])
            .collect();
        assert_eq!(
            desk.run(&format!("filter g.txt {flags}"), 0),
            (expected, String::new()),
            "{flags}"
        );
    }
    assert_eq!(
        desk.run("filter g.txt --count", 0).0,
        "arboricity\tgraphs\n1\t2\n2\t2\n3\t1\n"
    );
    assert_eq!(
        desk.run(
            "filter g.txt --count --json --arboricity 3 --pseudoarboricity :",
            0
        )
        .0,
        "{\"arboricity\":3,\"pseudoarboricity\":2,\"graphs\":1}\n"
    );
}

#[test]
fn parallel_edges_are_counted_or_refused() {
    let desk = Desk::with(":A_\n");
    assert!(desk.run("filter g.txt --count", 2).1.contains("--multi"));
    assert_eq!(
        desk.run("filter g.txt --count --multi", 0).0,
        "arboricity\tgraphs\n3\t1\n"
    );
}

#[test]
fn the_graphs_before_a_bad_line_come_out() {
    let (text, errors) = Desk::with("C~\nC~~\nC~\n").run("filter g.txt --arboricity 2", 2);
    assert!(text == "C~\n" && errors.contains("g.txt:2"), "{errors}");
}

#[test]
fn all_graphs_of_an_order_come_out_in_order_with_the_values_that_are_proved() {
    let Ok(all) = Command::new("nauty-geng").args(["-q", "7"]).output() else {
        return skip("nauty-geng is not installed");
    };
    // More than one block of lines.
    let (all, copies) = (streams(&all).0, 50);
    let desk = Desk::with(&all);
    desk.put("long.g6", &all.repeat(copies));
    for (command, flag) in [
        ("forests", "--arboricity"),
        ("orient", "--pseudoarboricity"),
    ] {
        let summaries = desk
            .run(&format!("{command} g.txt --format graph6 --json"), 0)
            .0;
        let summaries = summaries
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        let expected: String = summaries
            .filter(|summary| summary["value"] == 2)
            .map(|summary| format!("{}\n", summary["graph6"].as_str().unwrap()))
            .collect();
        let picked = desk
            .run(&format!("filter long.g6 {flag} 2 --threads 3"), 0)
            .0;
        assert!(
            !picked.is_empty() && picked == expected.repeat(copies),
            "{flag}"
        );
    }
}

#[test]
fn the_summary_of_a_line_has_its_number_and_its_text() {
    let desk = Desk::with(LINES);
    desk.put("one.g6", "D~{\n");
    for (line, number) in [("one.g6", 0), ("g.txt --graph 2", 2)] {
        let summary = desk.json(line);
        assert!(
            summary["graph"] == number && summary["graph6"] == "D~{",
            "{summary}"
        );
    }
}

#[test]
fn an_empty_stream_has_no_graphs() {
    let desk = Desk::with(">>graph6<<");
    desk.put("none.g6", "");
    desk.put("old.tsv", "old");
    for line in [
        "filter --arboricity 1:",
        "- --format graph6 --json",
        "g.txt",
        "none.g6 -o old.tsv",
    ] {
        assert_eq!(desk.run(line, 0), Default::default(), "{line}");
    }
    assert_eq!(desk.get("old.tsv"), "");
}

#[test]
fn the_laman_graphs_are_counted() {
    for (order, count) in [("6", 13), ("7", 70), ("8", 608)] {
        let Ok(all) = Command::new("nauty-geng").args(["-q", order]).output() else {
            return skip("nauty-geng is not installed");
        };
        let desk = Desk::with(&streams(&all).0);
        assert_eq!(
            desk.run("filter g.txt --tight 2,3", 0).0.lines().count(),
            count
        );
    }
}
