//! What the command says about how it read a file, and the flags that settle that.

use std::process::Command;

use serde_json::json;

use crate::{Desk, skip, streams};

#[test]
fn the_summary_names_the_columns() {
    let desk = Desk::with("year,source,target,cost\n2020,a,b,4\n2021,b,c,5\n");
    assert!(
        desk.run("g.txt", 0)
            .0
            .contains("Columns: ends in 'source' and 'target'\n")
    );
    assert!(desk.run("g.txt", 0).0.contains("not used: 'cost', 'year'"));
    for flag in ["--weighted", "--weight cost", "--weight 4"] {
        let summary = desk.json(&format!("orient g.txt {flag} -o arcs.tsv"));
        assert_eq!(
            summary["columns"],
            json!({"source": "source", "target": "target", "weight": "cost"})
        );
        assert_eq!(summary["value"], 5.0);
        assert_eq!(
            desk.json(&format!("verify g.txt arcs.tsv {flag}"))["value"],
            5.0
        );
    }
    for flags in [
        "orient g.txt --epsilon 1",
        "orient g.txt --default-capacity 1",
    ] {
        assert!(
            desk.run(&format!("{flags} --weight cost"), 2)
                .1
                .contains("cannot be used with")
        );
    }
}

#[test]
fn each_flag_overrules_what_the_table_seems_to_mean() {
    const RATINGS: &str = "user_id,movie_id\n1,1\n1,2\n2,1\n2,2\n";
    const MARKED: &str = "from,to\nann,NA\nbob,NA\nann,bob\n";
    const WEIGHTED: &str = "from,to,w\na,b,1\nb,a,2\nb,c,\nc,d,2\n";
    for (text, flags, expected) in [
        ("1 2.0\n2 3\n", "", [3, 2]),
        ("1 2.0\n2 3\n", "--text-ids", [4, 2]),
        (RATINGS, "", [4, 4]),
        (RATINGS, "--one-mode", [2, 1]),
        (MARKED, "", [2, 1]),
        (MARKED, "--missing=", [3, 3]),
        (MARKED, "--missing bob,x", [2, 1]),
        (WEIGHTED, "--missing-weight skip", [4, 2]),
        (WEIGHTED, "--missing-weight 5 --min-weight 3", [4, 2]),
        (WEIGHTED, "--repeats count --min-weight 2", [4, 1]),
    ] {
        let summary = Desk::with(text).certify("forests", &format!("g.txt {flags}"), "r.tsv");
        assert_eq!(
            [&summary["vertices"], &summary["edges"]],
            expected,
            "{text} {flags}"
        );
    }
}

#[test]
fn a_table_with_skipped_rows_keeps_them_and_verifies() {
    let desk = Desk::with("user,movie,rating\n1,1,5\n1,NA,4\n2,1,1\n2,2,4\n");
    let graph = "g.txt --min-weight 2";
    desk.run(&format!("{graph} --keep-columns -o r.csv"), 0);
    assert_eq!(
        desk.get("r.csv"),
        "user,movie,rating,forest\n1,1,5,0\n1,NA,4,\n2,1,1,\n2,2,4,0\n"
    );
    desk.run(&format!("verify {graph} r.csv"), 0);
}

#[test]
fn a_mistyped_flag_is_named() {
    assert!(
        Desk::with("a b\n")
            .run("g.txt --typo", 2)
            .1
            .contains("'--typo'")
    );
}

#[test]
fn a_picture_shows_the_labels_of_gexf_and_a_result_its_ids() {
    let desk = Desk::with(
        r#"<gexf><graph><node id="n1" label="Ann"/><node id="n2" label="Bob"/><edge source="n1" target="n2"/></graph></gexf>"#,
    );
    assert!(desk.run("draw g.txt -o -", 0).0.contains(">Ann<"));
    assert!(
        desk.run("draw g.txt --numeric-ids -o -", 0)
            .0
            .contains(">Ann<")
    );
    assert!(desk.run("g.txt -o -", 0).0.contains("n1\tn2"));
}

#[test]
fn graphviz_reads_our_backslashes_as_we_do() {
    let labels = [r"a\b", r"a\\b", r"end\", r#"q\"q"#];
    let desk = Desk::with(&format!(
        "{}\t{}\n{}\t{}\n",
        labels[0], labels[1], labels[2], labels[3]
    ));
    desk.certify("forests", "g.txt", "r.dot");
    let Ok(output) = Command::new("gvpr")
        .arg("N { print($.name) }")
        .arg(desk.path("r.dot"))
        .output()
    else {
        return skip("Graphviz is not installed");
    };
    assert_eq!(streams(&output).0.lines().collect::<Vec<_>>(), labels);
}

#[test]
fn a_row_with_a_multiplicity_stands_for_parallel_edges() {
    let desk = Desk::with("source,target,count\na,b,5\nb,c,2\nb,a,1\nc,d,0\n");
    assert!(
        desk.run("g.txt --multiplicity count", 0)
            .0
            .contains("multiplicities in 'count'")
    );
    let summary = desk.json("g.txt --multiplicity count -o f.tsv --witness w.txt");
    let sizes = ["vertices", "edges", "value", "lower_bound"].map(|key| &summary[key]);
    assert_eq!(sizes, [4, 8, 6, 6]);
    assert_eq!(desk.get("f.tsv").matches("a\tb\t").count(), 5);
    desk.run(
        "verify g.txt f.tsv --witness w.txt --multiplicity 3 --require-optimal",
        0,
    );
    desk.run("verify g.txt f.tsv --multi", 1);
    assert_eq!(desk.json("orient g.txt --multiplicity count")["value"], 3);
    assert!(
        desk.run("orient g.txt --multiplicity count --weighted", 2)
            .1
            .contains("cannot be combined")
    );
}

#[test]
fn the_json_times_each_phase() {
    let summary = Desk::with(&crate::clique(40)).json("g.txt");
    let phases = summary["phases"].as_object().unwrap();
    assert!(
        ["peeling", "orienting", "augmenting", "lifting"]
            .iter()
            .all(|&name| phases.contains_key(name))
    );
}
