//! The heaviest forests and the cheapest trees, each through `verify`.

use serde_json::{Value, json};

use crate::{Desk, clique};

/// K4 with the weights 1 to 6, a loop, and a second row for the lightest edge.
const K4: &str = "from,to,cost\na,b,1\na,c,2\nb,c,3\na,d,4\nb,d,5\nc,d,6\nd,d,9\nb,a,0.5\n";

/// Solves `graph`, and has `verify` confirm the weight and its bound.
#[track_caller]
fn certified(desk: &Desk, command: &str, graph: &str, result: &str) -> Value {
    let solved = desk.confirm(
        &format!("{command} {graph} -o {result} --witness w.txt"),
        &format!("verify {graph} {result} --witness w.txt"),
        &[
            "value",
            "covered_edges",
            "weight",
            "weight_bound",
            "optimal",
        ],
    );
    json!([
        solved["value"],
        solved["covered_edges"],
        solved["weight"],
        solved["optimal"]
    ])
}

#[test]
fn known_weights_are_found_and_confirmed() {
    let desk = Desk::with(K4);
    for (command, flags, expected) in [
        ("forests", "-k 1", json!([1, 3, 3.0, true])),
        ("forests", "-k 0", json!([0, 0, 0.0, true])),
        ("forests", "-k 1 --weighted", json!([1, 3, 15.0, true])),
        (
            "forests",
            "-k 2 --weight cost --multi",
            json!([2, 6, 21.0, true]),
        ),
        (
            "forests",
            "-k 4000000000 --weighted",
            json!([2, 6, 21.5, true]),
        ),
        ("forests", "-k 2 --repeats first", json!([2, 6, 21.0, true])),
        (
            "forests",
            "-k 2 --weighted --min-weight 3",
            json!([2, 4, 18.0, true]),
        ),
        ("pack", "-k 1 --weighted", json!([1, 3, 6.5, true])),
        ("pack", "-k 1 --repeats sum", json!([1, 3, 7.5, true])),
        ("pack", "-k 2 --weighted --multi", json!([2, 6, 15.5, true])),
    ] {
        for (more, result) in [
            ("", "r.tsv"),
            ("", "r.parquet"),
            ("", "r.graphml"),
            ("--keep-columns", "k.csv"),
        ] {
            assert_eq!(
                certified(
                    &desk,
                    &format!("{command} {more}"),
                    &format!("g.txt {flags}"),
                    result
                ),
                expected
            );
        }
    }
}

#[test]
fn trees_take_negative_weights_and_forests_leave_them_out() {
    let desk = Desk::with("a b -1\nb c 2\nc a -3\nc d -4\n");
    let found = |command| certified(&desk, command, "g.txt -k 1 --weighted", "r.tsv");
    assert_eq!(found("forests"), json!([1, 1, 2.0, true]));
    assert_eq!(found("pack"), json!([1, 3, -8.0, true]));
}

#[test]
fn worse_choices_are_not_optimal_and_false_ones_are_rejected() {
    let desk = Desk::with(K4);
    desk.run("forests g.txt -k 1 --weighted --witness w.txt", 0);
    desk.put("r.tsv", "source target forest\na b 0\nb d 0\nc d 0\n");
    let summary = desk.json("verify g.txt r.tsv -k 1 --weighted --witness w.txt");
    assert!(
        summary["weight"] == 12.5
            && summary["weight_bound"].as_f64() >= Some(15.0)
            && summary["optimal"] == false
    );
    desk.run(
        "verify g.txt r.tsv -k 1 --weighted --witness w.txt --require-optimal",
        1,
    );
    desk.put("r.tsv", "source target forest\na b 0\nb d 1\n");
    assert!(
        desk.run("verify g.txt r.tsv -k 1", 1)
            .0
            .contains("at most 1, but is 2")
    );
    desk.run("pack g.txt -k 1 --weighted -o r.json", 0);
    assert!(
        desk.run("verify g.txt r.json --weighted", 2)
            .1
            .contains("--kind trees")
    );
    desk.run("pack g.txt -k 1 --weighted -o r.tsv", 0);
    assert!(
        desk.run("verify g.txt r.tsv -k 2 --weighted", 1)
            .0
            .contains("number of trees")
    );
}

#[test]
fn limits_and_wrong_flags_are_named() {
    let desk = Desk::with(K4);
    assert!(
        desk.run("pack g.txt -k 3 --weighted", 1)
            .0
            .contains("Infeasible")
    );
    for line in ["pack g.txt --weighted", "forests g.txt --weighted"] {
        assert!(desk.run(line, 2).1.contains("-k"));
    }
    assert!(
        desk.run("forests g.txt -k 2 --method greedy", 2)
            .1
            .contains("'exact'")
    );
    desk.put("k9.txt", &clique(9));
    let stopped = certified(&desk, "forests --time-limit 0", "k9.txt -k 3", "r.tsv");
    assert_eq!(stopped, json!([3, 21, 21.0, false]));
}

#[test]
fn several_graphs_are_checked_one_by_one() {
    let desk = Desk::with("");
    desk.put("g.g6", "D~{\nA?\nC~\n");
    desk.run("forests g.g6 -k 2 -o r.tsv --witness w.txt", 0);
    let (said, _) = desk.run(
        "verify g.g6 r.tsv -k 2 --witness w.txt --require-optimal",
        0,
    );
    assert!(
        ["8 edges", "0 edges", "6 edges"]
            .iter()
            .all(|edges| said.contains(&format!("with {edges}.")))
    );
}

#[test]
fn a_kept_table_names_its_copy_of_a_parallel_edge() {
    let desk = Desk::with("from,to,cost,tree\na,b,1,oak\na,b,9,ash\nb,c,2,elm\n");
    let flags = "g.txt -k 1 --weighted --multi";
    assert_eq!(
        certified(&desk, "pack --keep-columns", flags, "k.csv"),
        json!([1, 2, 3.0, true])
    );
    desk.put(
        "k.csv",
        &desk
            .get("k.csv")
            .replace("oak,0", "oak,")
            .replace("ash,", "ash,0"),
    );
    let summary = desk.json(&format!("verify {flags} k.csv --witness w.txt"));
    assert!(summary["weight"] == 11.0 && summary["optimal"] == false);
}
