//! Densest sets by weight, layers and egalitarian orientations, each through `verify`.

use serde_json::{Value, json};

use crate::{Desk, random_graph, streams};

/// A heavy pair in a triangle with a tail, and an edge apart. The parallel edge counts only with `--multi`.
const COSTS: &str = "from to cost\na b 2.5\nb c 0.3\nc a 0.1\nc d 0.2\nx y 0.1\nb a 1\n";

/// Solves `graph`, and has `verify` confirm the result with its certificate.
#[track_caller]
fn certified(desk: &Desk, command: &str, graph: &str, [result, shares]: [&str; 2]) -> Value {
    let reading = graph.split(" --time-limit").next().unwrap();
    let mut fields = vec![
        "value",
        "numerator",
        "denominator",
        "upper_bound",
        "optimal",
    ];
    fields.extend(graph.contains(" --weight").then_some("rounded"));
    fields.extend((command == "layers").then_some("layers"));
    desk.confirm(
        &format!("{command} {graph} -o {result} --certificate {shares}"),
        &format!("verify {reading} {result} --certificate {shares}"),
        &fields,
    )
}

fn fraction(summary: &Value) -> Value {
    json!([
        summary["numerator"],
        summary["denominator"],
        summary["optimal"],
        summary["rounded"]
    ])
}

/// A seeded graph whose weights are whatever `spell` makes of the numbers below 1000.
fn weighted_graph(spell: impl Fn(u64) -> String) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let graph = random_graph(300, 900);
    graph
        .lines()
        .map(|edge| format!("{edge} {}\n", spell(rng.u64(1..1000))))
        .collect()
}

#[test]
fn decimal_weights_give_a_fraction_in_their_own_units() {
    let desk = Desk::with(COSTS);
    for command in ["layers", "densest"] {
        let simple = certified(&desk, command, "g.txt --repeats first", ["r.tsv", "c.tsv"]);
        assert_eq!(fraction(&simple), json!([5, 4, true, false]));
        let summed = certified(&desk, command, "g.txt --weight cost", ["r.tsv", "c.tsv"]);
        assert_eq!(fraction(&summed), json!([7, 4, true, false]));
        let multi = certified(
            &desk,
            command,
            "g.txt --weighted --multi",
            ["r.tsv", "c.tsv"],
        );
        assert_eq!(fraction(&multi), json!([7, 4, true, false]));
    }
    assert_eq!(desk.get("r.tsv"), "vertex\na\nb\n");
    desk.put("r.tsv", "vertex\na\nb\nc\n");
    desk.run(
        "verify g.txt r.tsv --weighted --multi --certificate c.tsv --require-optimal",
        1,
    );
}

#[test]
fn layers_have_a_row_for_each_vertex_or_for_each_kept_row() {
    let desk = Desk::with(COSTS);
    assert_eq!(desk.json("layers g.txt --weighted -o r.csv")["layers"], 4);
    let rows = "a,0,7,4\nb,0,7,4\nc,1,2,5\nd,2,1,5\nx,3,1,20\ny,3,1,20\n";
    assert_eq!(
        desk.get("r.csv"),
        format!("vertex,layer,numerator,denominator\n{rows}")
    );
    assert_eq!(desk.json("verify g.txt r.csv --weighted")["optimal"], false);
    desk.run("verify g.txt r.csv --weighted --require-optimal", 1);
    desk.run("layers g.txt --weighted --keep-columns -o k.csv", 0);
    let kept: String = desk
        .get("k.csv")
        .lines()
        .skip(1)
        .filter_map(|row| row.chars().last())
        .collect();
    assert_eq!(kept, "011230");
}

#[test]
fn shares_beyond_32_bits_are_read_back_from_every_format() {
    let desk = Desk::with(&weighted_graph(|number| format!("{number}234567.89")));
    for format in [
        "tsv", "csv.gz", "parquet", "json", "graphml", "gexf", "gml", "dot",
    ] {
        let result = if format == "parquet" {
            "r.parquet"
        } else {
            "r.csv"
        };
        for command in ["densest", "layers"] {
            let summary = certified(
                &desk,
                command,
                "g.txt --weighted",
                [result, &format!("c.{format}")],
            );
            assert_eq!(summary["optimal"], true);
        }
    }
    desk.run("densest g.txt -o r.tsv", 0);
    assert!(
        desk.run("verify g.txt r.tsv --certificate c.tsv", 1)
            .0
            .contains("pass --weighted")
    );
}

#[test]
fn rounded_weights_say_so_and_have_true_bounds() {
    let whole = Desk::with(&weighted_graph(|number| number.to_string()));
    let exact = whole.json("densest g.txt --weighted")["value"]
        .as_f64()
        .unwrap();
    for scale in [1.0 / 3.0, 1e-7 / 7.0, 1e18, 1e290, 1e-290] {
        let desk = Desk::with(&weighted_graph(|number| {
            format!("{:e}", number as f64 * scale)
        }));
        let summary = certified(&desk, "densest", "g.txt --weighted", ["r.tsv", "c.tsv"]);
        assert_eq!(
            (&summary["rounded"], &summary["optimal"]),
            (&json!(true), &json!(false))
        );
        let [low, high] =
            ["lower_bound", "upper_bound"].map(|name| summary[name].as_f64().unwrap());
        assert!(
            low <= exact * scale && exact * scale <= high && high < low * 1.000_001,
            "{summary}"
        );
        assert!(
            desk.run("layers g.txt --weighted", 0)
                .0
                .contains("were rounded")
        );
        if (1e-9..1.0).contains(&scale) {
            certified(&desk, "layers", "g.txt --weighted", ["r.tsv", "c.tsv"]);
        } else {
            assert!(
                desk.run("layers g.txt --weighted -o r.tsv", 2)
                    .1
                    .contains("scale the weights")
            );
        }
    }
}

#[test]
fn wrong_layers_are_rejected() {
    let desk = Desk::with(COSTS);
    certified(&desk, "layers", "g.txt", ["r.tsv", "c.tsv"]);
    let (rows, shares) = (desk.get("r.tsv"), desk.get("c.tsv"));
    for (file, text, status, words) in [
        (
            "r.tsv",
            rows.replace("y\t1\t1\t2", "y\t1\t1\t3"),
            1,
            "given as 1/3",
        ),
        (
            "r.tsv",
            rows.replace("y\t1\t1\t2\n", ""),
            1,
            "y is in no layer",
        ),
        (
            "r.tsv",
            rows.replace("y\t", "z\t"),
            1,
            "z is not in the graph",
        ),
        (
            "r.tsv",
            rows.replace("y\t1\t1\t2", "y\t1\t1\t0"),
            1,
            "given as 1/0",
        ),
        (
            "r.tsv",
            rows.replace("y\t1\t1", "y\t1\thalf"),
            2,
            "whole number",
        ),
        (
            "c.tsv",
            shares.replace("x\ty\t1\t1", "x\ty\t1\t2"),
            1,
            "add up to 1/3",
        ),
    ] {
        desk.put("r.tsv", &rows);
        desk.put(file, &text);
        let (said, errors) = desk.run("verify g.txt r.tsv --certificate c.tsv", status);
        assert!((said + &errors).contains(words), "{words}");
    }
}

#[test]
fn layers_may_be_saved_again_by_other_programs() {
    let desk = Desk::with(COSTS);
    desk.run("layers g.txt -o r.csv --certificate c.tsv", 0);
    let plain = desk.get("r.csv");
    let quote = |row: &str| format!("\"{}\"\n", row.replace(',', "\",\""));
    let indexed = |(at, row): (usize, &str)| match at {
        0 => format!(",{row}\n"),
        _ => format!("{at},{row}.0\n"),
    };
    for text in [
        plain.lines().map(quote).collect(),
        plain.replace(',', ", "),
        plain.replace(',', ";"),
        plain.replace("vertex,layer", "Vertex,LAYER"),
        plain.lines().enumerate().map(indexed).collect(),
    ] {
        desk.put("r.csv", &text);
        desk.run(
            "verify g.txt r.csv --certificate c.tsv --require-optimal",
            0,
        );
    }
}

#[test]
fn piped_layers_are_not_taken_for_a_vertex_set() {
    let desk = Desk::with("a b\nb c\nc a\n");
    desk.run("layers g.txt -o r.tsv --certificate c.tsv", 0);
    for (flags, status) in [("", 0), ("--certificate c.tsv", 0), ("--kind densest", 2)] {
        let mut command = desk.command(&format!("verify g.txt - {flags}"));
        let output = command
            .stdin(std::fs::File::open(desk.path("r.tsv")).unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(status));
        assert_eq!(
            streams(&output).1.contains("--kind layers"),
            status == 2,
            "{output:?}"
        );
    }
}

#[test]
fn stopped_runs_are_valid_and_not_optimal() {
    let desk = Desk::with(&weighted_graph(|number| number.to_string()));
    for (command, weights) in [
        ("densest", "--weighted"),
        ("layers", "--weighted"),
        ("layers", ""),
    ] {
        let best = desk.json(&format!("{command} g.txt {weights}"))["value"].as_f64();
        let summary = certified(
            &desk,
            command,
            &format!("g.txt {weights} --time-limit 0"),
            ["r.tsv", "c.tsv"],
        );
        assert!(summary["stopped"] == true && summary["optimal"] == false);
        assert!(summary["lower_bound"].is_number());
        assert!(summary["lower_bound"].as_f64() <= best && best <= summary["upper_bound"].as_f64());
    }
    assert!(
        desk.get("r.tsv")
            .starts_with("vertex\tlayer\tnumerator\tdenominator\tstopped\n")
    );
    for kept in ["k.csv", "k.parquet"] {
        let proof = "--certificate c.tsv";
        desk.run(
            &format!("layers g.txt --time-limit 0 --keep-columns -o {kept} {proof}"),
            0,
        );
        assert_eq!(
            desk.json(&format!("verify g.txt {kept} {proof}"))["optimal"],
            false
        );
    }
    let summary = desk.json("orient g.txt --method egalitarian --time-limit 0 -o r.tsv");
    assert_eq!(summary["egalitarian"], false);
    desk.run("verify g.txt r.tsv", 0);
}

#[test]
fn layers_of_several_graphs_are_checked_one_by_one() {
    let desk = Desk::with("");
    desk.put("g.g6", "C~\nDgs\nA?\n");
    desk.run("layers g.g6 -o r.tsv --certificate c.tsv", 0);
    let line = "verify g.g6 r.tsv --certificate c.tsv --require-optimal";
    assert_eq!(desk.run(line, 0).0.matches("Exact").count(), 3);
    assert_eq!(
        desk.run(&format!("{line} --graph 1"), 0)
            .0
            .matches("Exact")
            .count(),
        1
    );
    desk.put("r.tsv", &desk.get("r.tsv").replacen("3\t2", "4\t2", 1));
    assert!(desk.run(line, 1).0.contains("in graph 0"));
}

#[test]
fn an_egalitarian_orientation_is_told_from_an_optimal_one() {
    let desk = Desk::with(&random_graph(200, 700));
    for flags in ["", "--minimize out", "--multi"] {
        let solved = desk.json(&format!(
            "orient g.txt --method egalitarian {flags} -o r.tsv"
        ));
        let checked = desk.json(&format!("verify g.txt r.tsv --egalitarian {flags}"));
        for summary in [&solved, &checked] {
            assert!(summary["egalitarian"] == true && summary["optimal"] == true);
        }
        assert_eq!(
            solved["value"],
            desk.json(&format!("orient g.txt {flags} -o r.tsv"))["value"]
        );
        let (said, _) = desk.run(&format!("verify g.txt r.tsv --egalitarian {flags}"), 1);
        assert!(said.contains("reversing a path"), "{said}");
    }
}
