//! `densest` with groups, seeds, sets and triangles.

use serde_json::{Value, json};

use crate::{Desk, repository, skip};

const CLIQUES: &str = "from,to,cost\na,b,1\na,c,1\na,d,1\nb,c,1\nb,d,1\nc,d,1\nd,x,1\nx,y,3\ny,z,3\nz,x,3\n=p,q,0.5\n";
const REVIEWS: &str = "user_id,movie_id\n1,1\n1,2\n2,1\n2,2\n3,1\n3,2\n4,1\n5,7\n";

/// The summary of `line`, whose zip file must be confirmed with the same figures, and drawn.
#[track_caller]
fn proved(desk: &Desk, file: &str, line: &str) -> Value {
    let solve = format!("{line} {file} -o r.zip");
    let found = desk.confirm(
        &solve,
        &format!("verify {file} r.zip"),
        &["value", "upper_bound", "optimal"],
    );
    assert!(
        found["optimal"] == true || found["rounded"] == true,
        "{line}"
    );
    found
}

/// The edges and the vertices of each group.
fn sizes(found: &Value) -> Value {
    let groups = found["groups"].as_array().unwrap().iter();
    groups
        .map(|own| json!([own["edges"], own["vertices"]]))
        .collect()
}

#[test]
fn the_flags_combine_and_every_answer_is_proved() {
    let desk = Desk::with(CLIQUES);
    desk.put("prior.txt", "q 2.5\n");
    desk.put("size.csv", "name;size\na;4\n");
    for (flags, expected) in [
        ("", json!([[6, 4], [3, 3], [1, 2]])),
        ("--remove edges", json!([[6, 4], [4, 4], [1, 2]])),
        ("--weight cost --multi", json!([[3, 3], [6, 4], [1, 2]])),
        ("--vertex-weight prior.txt", json!([[0, 1], [6, 4], [3, 3]])),
        (
            "--vertex-size size.csv --repeats count",
            json!([[7, 6], [1, 2]]),
        ),
        ("--around x", json!([[4, 4]])),
        ("--around d,y --hops 1 --remove edges", json!([[10, 7]])),
        ("--triangles", json!([[6, 4], [3, 3]])),
    ] {
        let line = format!("densest --top 3 {flags}");
        assert_eq!(sizes(&proved(&desk, "g.txt", &line)), expected, "{flags}");
        desk.run("draw g.txt r.zip -o r.html", 0);
        assert_eq!(
            desk.get("r.html").matches("class=\"block\"").count(),
            expected.as_array().unwrap().len()
        );
        desk.run(&format!("{line} g.txt -o r.csv --certificate c.tsv"), 0);
        desk.run(
            &format!("verify g.txt r.csv --top 3 {flags} --certificate c.tsv --require-optimal"),
            0,
        );
    }
}

#[test]
fn groups_go_back_on_the_rows_and_show_their_sides() {
    let desk = Desk::with(REVIEWS);
    let (said, _) = desk.run("densest g.txt --top 2 --discount log -o r.csv", 0);
    assert!(
        said.contains("group  user_id  movie_id  edges") && said.contains("is between 0.56"),
        "{said}"
    );
    assert!(
        desk.get("r.csv")
            .starts_with("vertex,group,side,id\nL:1,0,user_id,1\n")
    );
    proved(&desk, "g.txt", "densest --top 2 --discount log");
    desk.run("densest g.txt --top 2 --keep-columns -o r.csv", 0);
    assert!(desk.get("r.csv").ends_with("3,2,0\n4,1,\n5,7,1\n"));
    desk.run("verify g.txt r.csv --top 2", 0);
    assert_eq!(proved(&desk, "g.txt", "densest --around 7")["value"], 0.5);
    desk.run("densest g.txt -o r.tsv --certificate c.tsv", 0);
    desk.run("verify g.txt r.tsv", 0);
}

#[test]
fn a_set_in_pieces_says_so() {
    let desk = Desk::with("a b\nc d\n");
    assert!(desk.run("densest g.txt", 0).0.contains("has 2 pieces"));
    assert_eq!(desk.json("densest g.txt")["pieces"], 2);
}

#[test]
fn wrong_flags_and_numbers_are_named() {
    let desk = Desk::with(REVIEWS);
    desk.put("minus.txt", "5 -1\n");
    desk.put("zero.txt", "5 0\n");
    for (flags, words) in [
        ("--around 9", "no vertex '9'"),
        ("--around 1", "put L: or R:"),
        (
            "--vertex-weight minus.txt",
            "minus.txt:1: expected a number of 0 or more for the weight of '5'",
        ),
        ("--vertex-size zero.txt", "above 0"),
        ("--discount log --one-mode", "--bipartite"),
        ("--triangles --repeats count", "no weights"),
        ("--top 2 --epsilon 0.1", "cannot be used"),
    ] {
        let (_, error) = desk.run(&format!("densest g.txt {flags}"), 2);
        assert!(error.contains(words), "{flags}: {error}");
    }
}

#[test]
fn a_hypergraph_has_a_densest_set_groups_and_layers() {
    let desk = Desk::with("0 1\n1 2\n0 2\n\n0 1 2\n2 3 4\n5 6\n");
    assert_eq!(proved(&desk, "g.txt", "densest --sets")["numerator"], 4);
    assert_eq!(
        sizes(&proved(&desk, "g.txt", "densest --sets --top 3")),
        json!([[4, 3], [1, 2]])
    );
    assert_eq!(
        proved(&desk, "g.txt", "densest --sets --around 4 --hops 2")["value"],
        1.0
    );
    assert_eq!(proved(&desk, "g.txt", "layers --sets")["layers"], 2);
    desk.run("draw g.txt r.zip -o r.svg", 0);
    desk.run("layers g.txt --sets -o r.tsv --certificate c.tsv", 0);
    assert_eq!(desk.get("r.tsv").lines().count(), 8);
    desk.run(
        "verify g.txt r.tsv --sets --certificate c.tsv --require-optimal",
        0,
    );
}

#[test]
fn public_graphs_have_their_known_groups() {
    let folder = repository().join("../shared/graphs");
    if !folder.is_dir() {
        return skip("the public graphs are not here");
    }
    let desk = Desk::with("");
    let ask = |name: &str, line| {
        let own = name.rsplit('/').next().unwrap();
        std::fs::copy(folder.join(name), desk.path(own)).unwrap();
        proved(&desk, own, line)
    };
    let top = ask("real/ca-AstroPh.txt.gz", "densest --top 5");
    assert_eq!(
        sizes(&top),
        json!([
            [18142, 565],
            [3116, 121],
            [1585, 62],
            [2986, 118],
            [1176, 49]
        ])
    );
    let ring = ask(
        "sets/yelpchi-reviews.gz",
        "densest --top 1 --columns 1,2 --discount log",
    );
    assert_eq!(sizes(&ring), json!([[4056, 305]]));
    assert!((ring["value"].as_f64().unwrap() - 2.0438).abs() < 1e-4);
    for (name, line, density) in [
        (
            "sets/contact-high-school.txt",
            "densest --sets",
            [6041, 236],
        ),
        ("sets/house-committees.txt", "layers --sets", [14, 17]),
        (
            "real/email-Enron.txt.gz",
            "densest --triangles",
            [156_929, 388],
        ),
    ] {
        let found = ask(name, line);
        assert_eq!(
            [&found["numerator"], &found["denominator"]],
            density.each_ref().map(|&own| Value::from(own)).each_ref()
        );
    }
}
