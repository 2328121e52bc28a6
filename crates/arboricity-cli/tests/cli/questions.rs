//! Conversions, weights, capacities, densities and packings, each through `verify`.

use arboricity::convert::Conversion;

use crate::{Desk, bipyramid, clique, random_graph};

#[test]
fn every_conversion_takes_what_orient_writes() {
    let desk = Desk::with(&random_graph(60, 330));
    for (orient, convert) in [
        ("-o p.tsv", "p.tsv"),
        ("-o p.gml --pseudoforests", "p.gml"),
        ("-o p.csv --minimize out", "p.csv --minimize out"),
    ] {
        let given = desk.json(&format!("orient g.txt {orient}"))["value"]
            .as_u64()
            .unwrap();
        assert_eq!(
            desk.json(&format!("verify g.txt {convert}"))["value"],
            given
        );
        for method in Conversion::NAMES {
            let summary = desk.json(&format!("convert {convert} --method {method} -o r.tsv"));
            let most = match *method {
                "double" => 2 * given,
                "five-thirds" => (5 * given).div_ceil(3),
                "three-halves" => (3 * given).div_ceil(2),
                "four-thirds" => (4 * given).div_ceil(3),
                _ => given + 1,
            };
            assert!(
                summary["pseudoforests"] == given && summary["value"].as_u64().unwrap() <= most,
                "{summary}"
            );
            assert_eq!(desk.json("verify g.txt r.tsv")["value"], summary["value"]);
        }
    }
}

#[test]
fn convert_shows_the_component_with_two_cycles() {
    let desk = Desk::with("source target pseudoforest\nx y 5\na b 5\nb c 5\nc a 5\nc d 5\nd a 5\n");
    let (_, errors) = desk.run("convert g.txt", 2);
    assert!(
        errors.contains("class 5") && errors.contains("c -- d") && !errors.contains("x -- y"),
        "{errors}"
    );
}

#[test]
fn no_row_escapes_a_capacity() {
    let repeated = Desk::with("from,to\na,b\na,b\na,b\na,b\n");
    let line = "orient g.txt --default-capacity 1 --keep-columns -o r.csv";
    assert!(repeated.run(line, 2).1.contains("--multi"));
    Desk::with("from,to\na,b\nb,a\n").run(line, 0);
    let loops = Desk::with("a,a\na,a\na,b\n");
    loops.run("orient g.txt --multi --default-capacity 1", 1);
    loops.run("orient g.txt --multi --default-capacity 2 -o r.csv", 0);
    loops.run("verify g.txt r.csv --multi --default-capacity 2", 0);
}

#[test]
fn weights_are_balanced() {
    let desk = Desk::with("a b 4\nb c 0.5\nc a 1\nc d 1\n");
    let summary = desk.certify("orient", "g.txt --weighted", "r.tsv");
    assert!((4.0..=5.0).contains(&summary["value"].as_f64().unwrap()));
    for (weight, cause) in [
        ("-1", "edge 'b' 'c': the weight -1 is negative"),
        ("inf", "bad.txt:2: expected a number"),
        ("", "bad.txt:2: the weight is missing"),
    ] {
        desk.put("bad.txt", &format!("a b 4\nb c {weight}\n"));
        let message = desk.run("orient bad.txt --weighted", 2).1;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_heaviest_edge_proves_an_orientation_optimal() {
    let desk = Desk::with("a b 9\nb c 1\nc a 1\n");
    let summary = desk.certify("orient", "g.txt --weighted", "r.tsv");
    assert!(
        summary["optimal"] == true
            && summary["heaviest_edge"] == 9.0
            && summary["lower_bound"] == 4.5
    );
    assert!(
        desk.run("verify g.txt r.tsv --weighted --require-optimal", 0)
            .0
            .contains("heaviest edge")
    );
}

#[test]
fn the_planar_methods_meet_their_bounds_or_refuse() {
    let desk = Desk::with(&bipyramid(50));
    desk.put("k10.txt", &clique(10));
    for (command, most) in [("orient", 3), ("forests", 4)] {
        let summary = desk.json(&format!("{command} g.txt --method planar -o r.tsv"));
        assert!(summary["value"].as_u64().unwrap() <= most);
        assert_eq!(desk.json("verify g.txt r.tsv")["value"], summary["value"]);
        assert!(
            desk.run(&format!("{command} k10.txt --method planar"), 2)
                .1
                .contains("not planar")
        );
    }
}

#[test]
fn capacities_are_met_or_refuted() {
    let desk = Desk::with("a b\nb c\nc a\nc d\n");
    desk.put("fits.txt", "a 2\nb 1\nc 0\nd 1\n");
    desk.put("tight.txt", "a 1\nb 1\nc 0\nd 9\n");
    assert_eq!(
        desk.json("orient g.txt --capacity fits.txt -o r.tsv")["feasible"],
        true
    );
    desk.run("verify g.txt r.tsv --capacity fits.txt", 0);
    assert!(
        desk.run("verify g.txt r.tsv --capacity tight.txt", 1)
            .0
            .contains("vertex a has indegree 2")
    );

    desk.run(
        "orient g.txt --capacity tight.txt -o none.tsv --witness w.txt",
        1,
    );
    assert_eq!(desk.get("w.txt"), "a\nb\nc\n");
    assert!(!desk.path("none.tsv").exists());
    desk.run(
        "verify g.txt w.txt --capacity tight.txt --kind infeasible",
        0,
    );
    desk.run(
        "verify g.txt w.txt --capacity fits.txt --kind infeasible",
        1,
    );

    desk.put("few.txt", "c 0\n");
    assert!(
        desk.run("orient g.txt --capacity few.txt", 2)
            .1
            .contains("--default-capacity")
    );
    desk.run("orient g.txt --capacity few.txt --default-capacity 2", 0);
}

#[test]
fn the_densest_set_comes_with_a_certificate() {
    let desk = Desk::with(&(clique(4) + "0 vertex\n"));
    for line in ["densest g.txt -o s.tsv", "verify g.txt s.tsv"] {
        let summary = desk.json(&format!("{line} --certificate c.tsv"));
        assert_eq!([&summary["numerator"], &summary["denominator"]], [3, 2]);
        assert_eq!(summary["optimal"], true);
    }
    let set = desk.get("s.tsv");
    let mut members: Vec<&str> = set.strip_prefix("vertex\n").unwrap().lines().collect();
    members.sort_unstable();
    assert_eq!(members, ["0", "1", "2", "3"]);
    desk.put("less.tsv", "vertex\n0\n1\n2\n");
    assert_eq!(
        desk.json("verify g.txt less.tsv --certificate c.tsv")["optimal"],
        false
    );
    for line in ["densest g.txt -o s.tsv", "verify g.txt s.tsv"] {
        assert_eq!(
            desk.json(&format!("{line} --fractional-arboricity"))["value"],
            2.0
        );
    }
}

#[test]
fn trees_are_packed_or_ruled_out() {
    let desk = Desk::with(&(clique(6) + "x 0\nx 1\nx 2\n"));
    assert_eq!(desk.certify("pack", "g.txt", "r.tsv")["value"], 3);
    assert_eq!(desk.certify("pack -k 2", "g.txt", "r.tsv")["value"], 2);
    desk.run("pack g.txt -k 4", 1);
    desk.put("short.tsv", "source\ttarget\ttree\n0\t1\t0\n");
    desk.run("verify g.txt short.tsv", 1);
    desk.put("apart.txt", "a b\nc d\n");
    assert_eq!(desk.certify("pack", "apart.txt", "r.tsv")["value"], 0);
    assert!(desk.run("pack apart.txt", 0).0.contains("disconnected"));
}
