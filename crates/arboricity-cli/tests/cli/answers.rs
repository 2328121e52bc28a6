//! The values, the summaries and the verdicts.

use arboricity::{ForestMethod, OrientMethod};
use serde_json::{Value, json};

use crate::{Desk, bipyramid, clique, random_graph};

#[test]
fn the_summary_counts_what_was_dropped() {
    let desk = Desk::with("a b\nb c\nc a\nb a\nc c\nc d\n");
    let summary = desk.json("g.txt");
    let expected = json!({"vertices": 4, "edges": 4, "loops_dropped": 1, "duplicates_merged": 1,
        "method": "exact", "value": 2, "lower_bound": 2, "optimal": true});
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&summary[field], value, "{field}");
    }
    assert!(
        ["read", "solve", "write"]
            .iter()
            .all(|phase| summary["seconds"][phase].is_f64())
    );
    let (text, errors) = desk.run("--threads 1 g.txt", 0);
    assert!(
        text.contains("1 loop dropped, 1 repeated edge merged") && text.contains("Arboricity: 2"),
        "{text}"
    );
    assert_eq!(errors, "");
    assert_eq!(desk.run("g.txt --quiet", 0), Default::default());
}

#[test]
fn every_method_is_verified_and_independent_of_the_threads() {
    let desks = [random_graph(3000, 20_000), bipyramid(3000)].map(|graph| Desk::with(&graph));
    for (command, methods) in [
        ("forests", ForestMethod::NAMES),
        ("orient", OrientMethod::NAMES),
    ] {
        for method in methods {
            let desk = &desks[usize::from(*method == "planar")];
            let files = [1, 3].map(|threads| {
                let summary = desk.certify(
                    &format!("{command} --method {method} --threads {threads}"),
                    "g.txt",
                    "r.tsv",
                );
                assert_eq!(summary["method"], *method);
                (desk.get("r.tsv"), desk.get("w.txt"))
            });
            assert!(files[0] == files[1], "{command} {method}");
        }
    }
}

#[test]
fn no_time_still_gives_a_valid_result() {
    let desk = Desk::with(&clique(40));
    for command in ["forests", "orient"] {
        let summary = desk.certify(&format!("{command} --time-limit 0"), "g.txt", "r.tsv");
        assert!(
            summary["lower_bound"].as_u64().unwrap() <= 20 && summary["value"].as_u64() >= Some(20)
        );
    }
}

#[test]
fn a_graph_without_edges_has_value_zero() {
    let desk = Desk::with("a a\n");
    for command in ["forests", "orient"] {
        assert_eq!(desk.certify(command, "g.txt", "r.tsv")["value"], 0);
    }
}

#[test]
fn parallel_edges_stay_apart() {
    let desk = Desk::with(&"a b\n".repeat(10));
    assert_eq!(
        desk.certify("forests", "g.txt --multi", "r.tsv")["value"],
        10
    );
    assert_eq!(desk.certify("orient", "g.txt --multi", "r.tsv")["value"], 5);
    assert!(
        desk.run("g.txt --multi --epsilon 0.5", 2)
            .1
            .contains("simple graph")
    );
}

#[test]
fn minimizing_the_outdegree_flips_every_arc() {
    let desk = Desk::with("hub a\nhub b\nhub c\nhub d\n");
    assert_eq!(
        desk.certify("orient", "g.txt --minimize out", "r.tsv")["value"],
        1
    );
    assert!(desk.json("verify g.txt r.tsv")["value"].as_u64() >= Some(3));
}

#[test]
fn verify_names_the_fault() {
    let desk = Desk::with("a b\nb c\nc a\n");
    for (rows, fault) in [
        ("a\tb\t0\nb\tc\t0\nc\ta\t0\n", "has a cycle"),
        ("a\tb\t0\nb\tc\t0\n", "a -- c is missing"),
        (
            "a\tb\t0\nb\tc\t0\nc\ta\t1\nc\tz\t1\n",
            "c -- z is not in the graph",
        ),
        ("a\tb\t0\nb\tc\t0\nc\ta\t1\nb\ta\t1\n", "more often"),
    ] {
        desk.put("r.tsv", &format!("source\ttarget\tforest\n{rows}"));
        let (text, _) = desk.run("verify g.txt r.tsv", 1);
        assert!(text.contains(fault), "{text}");
    }
    desk.put("r.tsv", "c b 7\nb a 7\na c 3\n");
    desk.put("weak.txt", "a\nb\n");
    let summary = desk.json("verify g.txt r.tsv --witness weak.txt");
    assert_eq!([&summary["value"], &summary["lower_bound"]], [2, 1]);
    assert_eq!(summary["optimal"], false);
    desk.put("foreign.txt", "a\nz\n");
    assert!(
        desk.run("verify g.txt r.tsv --witness foreign.txt", 1)
            .0
            .contains("vertex z")
    );
}

#[test]
fn each_graph_of_a_file_gets_a_result() {
    let desk = Desk::with("");
    // K4, a path, no edges, K5.
    desk.put("g.g6", "C~\nCh\nB?\nD~{\n");
    for line in ["forests g.g6 -o r.tsv", "verify g.g6 r.tsv"] {
        let (text, _) = desk.run(&format!("{line} --witness w.txt --json"), 0);
        let summaries: Vec<Value> = text
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        assert_eq!(
            summaries
                .iter()
                .map(|summary| &summary["value"])
                .collect::<Vec<_>>(),
            [2, 1, 0, 3]
        );
        assert!(
            summaries.iter().all(|summary| summary["optimal"] == true),
            "{text}"
        );
    }
    assert_eq!(
        desk.certify("forests", "g.g6 --graph 3", "r.gml")["value"],
        3
    );
    assert!(desk.run("g.g6 --graph 4", 2).1.contains("only 4 graphs"));
    assert!(desk.run("g.g6 -o all.gml", 2).1.contains("--graph"));
}

#[test]
fn draw_chooses_by_extension() {
    let desk = Desk::with(&clique(5));
    desk.run("draw g.txt -o g.svg", 0);
    desk.run("draw g.txt -o g.html", 0);
    assert!(
        desk.get("g.svg").trim_end().ends_with("</svg>") && desk.get("g.html").contains("<html")
    );
    desk.run("draw g.txt -o g.jpg", 2);
}
