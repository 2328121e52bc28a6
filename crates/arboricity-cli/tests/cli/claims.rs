//! `verify` checks the claim that was made, and asks where that is in doubt.

use serde_json::{Value, json};

use crate::{Desk, clique};

const TRIANGLE: &str = "a b\nb c\nc a\n";

#[test]
fn an_attribute_of_another_name_is_not_taken_for_an_orientation() {
    let desk = Desk::with(TRIANGLE);
    let edges = [["a", "b"], ["b", "c"], ["c", "a"]];
    let links = edges.map(|[u, v]| json!({"source": u, "target": v, "color": 0}));
    desk.put("r.json", &json!({"links": links}).to_string());
    let elements = edges
        .map(|[u, v]| format!("<edge source='{u}' target='{v}'><data key='k'>0</data></edge>"));
    let key = "<key id='k' for='edge' attr.name='color' attr.type='int'/>";
    let nodes = "<node id='a'/><node id='b'/><node id='c'/>";
    desk.put(
        "r.graphml",
        &format!(
            "<graphml>{key}<graph edgedefault='undirected'>{nodes}{}</graph></graphml>",
            elements.concat()
        ),
    );
    desk.put(
        "r.dot",
        "graph { a -- b [color=0]; b -- c [color=0]; c -- a [color=0] }",
    );
    for result in ["r.json", "r.graphml", "r.dot"] {
        let (_, error) = desk.run(&format!("verify g.txt {result}"), 2);
        assert!(
            ["'color'", "--class", "--kind"]
                .iter()
                .all(|word| error.contains(word)),
            "{error}"
        );
        assert!(
            desk.run(&format!("verify g.txt {result} --class color"), 1)
                .0
                .contains("cycle")
        );
        assert_eq!(
            desk.json(&format!("verify g.txt {result} --kind orientation"))["value"],
            1
        );
    }
}

#[test]
fn ids_are_not_taken_for_forests() {
    let desk = Desk::with(TRIANGLE);
    desk.put(
        "r.tsv",
        "source\ttarget\tid\tcolor\na\tb\t0\t0\nb\tc\t1\t0\nc\ta\t2\t1\n",
    );
    desk.put("ids.tsv", "source\ttarget\tid\na\tb\t0\nb\tc\t1\nc\ta\t2\n");
    for line in [
        "r.tsv",
        "r.tsv --kind forests",
        "ids.tsv",
        "r.tsv --class colour",
    ] {
        assert!(
            desk.run(&format!("verify g.txt {line}"), 2)
                .1
                .contains("--class"),
            "{line}"
        );
    }
    for class in ["color", "4"] {
        assert_eq!(
            desk.json(&format!("verify g.txt r.tsv --class {class}"))["value"],
            2
        );
    }
}

#[test]
fn a_weak_proof_fails_only_where_optimality_is_required() {
    let desk = Desk::with(&clique(4));
    desk.put("weak.txt", "0\n1\n");
    desk.run("g.txt -o r.tsv --witness w.txt", 0);
    desk.run("densest g.txt -o set.tsv --certificate shares.tsv", 0);
    desk.run("pack g.txt -o trees.tsv --witness parts.txt", 0);
    for (line, status) in [
        ("r.tsv --witness w.txt", 0),
        ("r.tsv --witness weak.txt", 1),
        ("r.tsv", 1),
        ("set.tsv --certificate shares.tsv", 0),
        ("set.tsv", 1),
        ("trees.tsv --witness parts.txt", 0),
        ("trees.tsv", 1),
    ] {
        desk.run(&format!("verify g.txt {line}"), 0);
        desk.run(&format!("verify g.txt {line} --require-optimal"), status);
    }
}

fn several() -> Desk {
    let desk = Desk::with("");
    desk.put("g.g6", "C~\nD~{\nBw\n");
    desk
}

#[test]
fn one_graph_of_a_result_for_several_is_checked() {
    let desk = several();
    for (command, files) in [
        ("forests", "r.tsv --witness w.txt"),
        ("orient", "r.csv --witness w.txt"),
        ("orient --pseudoforests", "r.tsv --witness w.txt"),
        ("pack", "r.tsv --witness w.txt"),
        ("densest", "r.tsv --certificate c.tsv"),
    ] {
        let (solved, _) = desk.run(&format!("{command} g.g6 -o {files} --json"), 0);
        assert_eq!(
            desk.run(&format!("verify g.g6 {files} --json --require-optimal"), 0)
                .0
                .lines()
                .count(),
            3
        );
        for (number, solved) in solved.lines().enumerate() {
            let solved: Value = serde_json::from_str(solved).unwrap();
            let checked = desk.json(&format!(
                "verify g.g6 {files} --graph {number} --require-optimal"
            ));
            assert_eq!(
                checked["value"], solved["value"],
                "{command}, graph {number}"
            );
        }
    }
}

#[test]
fn a_rejection_names_its_graph() {
    let desk = several();
    desk.run("g.g6 -o r.tsv", 0);
    let rows = desk.get("r.tsv");
    desk.put("stray.tsv", &format!("{rows}0\t1\t0\t99\n"));
    assert!(desk.run("verify g.g6 stray.tsv", 1).0.contains("graph 99"));
    desk.put("twice.tsv", &format!("{rows}0\t1\t9\t1\n"));
    for flags in ["--quiet", "--quiet --graph 1"] {
        let (out, error) = desk.run(&format!("verify g.g6 twice.tsv {flags}"), 1);
        assert!((out + &error).contains("in graph 1, "));
    }
    desk.run("verify g.g6 twice.tsv --graph 2", 0);
}

#[test]
fn a_first_vertex_called_vertex_is_no_header() {
    let desk = Desk::with("vertex b\nb c\nc vertex\n");
    assert_eq!(desk.certify("forests", "g.txt", "r.tsv")["optimal"], true);
    desk.run("densest g.txt -o set.tsv --certificate c.tsv", 0);
    desk.run(
        "verify g.txt set.tsv --certificate c.tsv --require-optimal",
        0,
    );
}

#[test]
fn rows_in_json_follow_the_rules_of_tables() {
    let desk = Desk::with(TRIANGLE);
    desk.put("ids.json", r#"[["a","b",0,0],["b","c",1,0],["c","a",2,0]]"#);
    desk.put(
        "links.json",
        &format!(r#"{{"links": {}}}"#, desk.get("ids.json")),
    );
    for result in ["ids.json", "links.json"] {
        desk.run(&format!("verify g.txt {result}"), 2);
        desk.run(&format!("verify g.txt {result} --class 4"), 1);
    }
    desk.put("r.json", r#"[["a","b",0],["b","c",0],["c","a",1]]"#);
    assert_eq!(desk.json("verify g.txt r.json")["value"], 2);
    desk.run("verify g.txt r.json --class nothing", 2);
}

#[test]
fn a_class_by_position_is_of_the_kind_that_its_name_says() {
    let desk = Desk::with(TRIANGLE);
    desk.put("r.csv", "source,target,tree\na,b,0\nb,c,0\nc,a,1\n");
    assert!(
        desk.run("verify g.txt r.csv --class 3", 1)
            .0
            .contains("tree 1")
    );
    desk.run("verify g.txt r.csv --class 3 --kind forests", 0);
    desk.run("verify g.txt r.csv --class 3 --kind orientation", 2);
}

#[test]
fn no_trees_in_graphml_are_known_by_their_key() {
    let desk = Desk::with("a b\nc d\n");
    desk.run("pack g.txt -o r.graphml", 0);
    assert_eq!(desk.json("verify g.txt r.graphml")["kind"], "trees");
}

#[test]
fn a_witness_called_csv_is_csv_and_may_be_tsv() {
    let desk = several();
    desk.put(
        "g.tsv",
        "source\ttarget\nSmith, J\t=b\n=b\tc\nc\tSmith, J\n",
    );
    for (command, graph) in [
        ("forests", "g.tsv"),
        ("pack", "g.tsv"),
        ("forests", "g.g6"),
        ("pack", "g.g6"),
    ] {
        desk.run(&format!("{command} {graph} -o r.tsv --witness w.txt"), 0);
        desk.put("old.csv", &desk.get("w.txt"));
        desk.run(&format!("{command} {graph} -o r.tsv --witness w.csv"), 0);
        assert!(!desk.get("w.csv").contains('\t') && !desk.get("w.csv").contains("\n="));
        for witness in ["w.csv", "old.csv"] {
            desk.run(
                &format!("verify {graph} r.tsv --witness {witness} --require-optimal"),
                0,
            );
        }
    }
}

#[test]
fn a_result_may_declare_far_more_vertices_than_it_uses() {
    let desk = Desk::with("1 x\n");
    desk.put("r.net", "*Vertices 16000000\n7 \"x\"\n*Edges\n1 7\n");
    assert_eq!(desk.json("verify g.txt r.net")["value"], 1);
    desk.put("g.txt", "1 y\n");
    assert!(desk.run("verify g.txt r.net", 1).0.contains("1 -- x"));
}

#[test]
fn rows_for_a_file_without_graphs_are_refused() {
    let desk = Desk::with("Bw\nC~\n");
    desk.put("none.g6", "");
    desk.run("g.txt --format graph6 -o r.tsv", 0);
    assert!(desk.run("verify none.g6 r.tsv", 2).1.contains("no graphs"));
    desk.run("verify none.g6 missing.tsv", 2);
    desk.run("none.g6 -o r.tsv", 0);
    desk.run("verify none.g6 r.tsv", 0);
}

#[test]
fn a_closed_pipe_does_not_hide_a_rejection() {
    let desk = Desk::with(&"Bw\n".repeat(3000));
    desk.run("g.txt --format graph6 -o r.tsv --quiet", 0);
    let rows = desk.get("r.tsv");
    desk.put("r.tsv", rows.trim_end().rsplit_once('\n').unwrap().0);
    let mut command = desk.command("verify g.txt r.tsv --format graph6");
    let mut child = command
        .stdout(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn advice_on_our_own_results_leads_to_their_check() {
    let desk = Desk::with("from,to\na,b\nb,c\nc,a\na,d\nb,d\n");
    for command in ["layers", "densest"] {
        desk.run(&format!("{command} g.txt --keep-columns -o kept.csv"), 0);
        desk.run("verify g.txt kept.csv", 0);
        let kept = desk.get("kept.csv");
        desk.put(
            "kept.csv",
            &kept.replace("b,d,0", "b,d,7").replace("b,d,1", "b,d,0"),
        );
        desk.run("verify g.txt kept.csv", 1);
    }
    for flag in ["", "--keep-columns"] {
        desk.run(&format!("forests g.txt -k 1 -o backbone.csv {flag}"), 0);
        assert!(
            desk.run("verify g.txt backbone.csv", 1)
                .0
                .contains("pass -k")
        );
        desk.run("verify g.txt backbone.csv -k 1", 0);
    }
}

#[test]
fn a_kept_table_that_answers_only_one_copy_of_an_edge_is_refused() {
    let desk = Desk::with("from,to\nx,y\ny,z\ny,x\n");
    for flag in ["", "-k 1"] {
        for (first, last, is_valid) in [("0", "0", true), ("0", "", false), ("", "0", false)] {
            desk.put(
                "kept.csv",
                &format!("from,to,forest\nx,y,{first}\ny,z,0\ny,x,{last}\n"),
            );
            let output = desk
                .command(&format!("verify g.txt kept.csv {flag}"))
                .output();
            assert_eq!(
                output.unwrap().status.success(),
                is_valid,
                "{first},{last} {flag}"
            );
        }
    }
}

#[test]
fn flags_do_not_turn_a_result_into_another_kind() {
    let desk = Desk::with("a b 1\nb c 2\nc a 3\n");
    desk.put(
        "cycle.tsv",
        "source\ttarget\tforest\na\tb\t0\nb\tc\t0\nc\ta\t0\n",
    );
    for flag in ["--weighted", "--default-capacity 1", "--egalitarian"] {
        let (_, message) = desk.run(&format!("verify g.txt cycle.tsv {flag}"), 2);
        assert!(message.contains("these are forests"), "{message}");
        desk.run(
            &format!("verify g.txt cycle.tsv {flag} --kind orientation"),
            0,
        );
    }
    desk.put("set.tsv", "vertex\na\nb\n");
    for result in ["set.tsv", "cycle.tsv --kind pseudoforests"] {
        let (_, message) = desk.run(&format!("verify g.txt {result} --default-capacity 0"), 2);
        assert!(message.contains("capacities belong to"), "{message}");
    }
}
