//! `sparse` and `rigid`.

use serde_json::json;

use crate::{Desk, clique, random_graph};

/// K4 and a triangle with the hinge d, and a bar that dangles.
const FRAME: &str = "a b\na c\na d\nb c\nb d\nc d\nd e\nd f\ne f\nf g\n";

#[test]
fn a_framework_is_told_in_its_own_words() {
    let desk = Desk::with(FRAME);
    let (said, _) = desk.run("rigid g.txt -o r.tsv", 0);
    for words in [
        "Flexible: 2 floppy modes",
        "Rigid clusters: 3 (joints: 4, 3, 2)",
        "Redundant bars: 1 (",
    ] {
        assert!(said.contains(words), "{said}");
    }
    let table = desk.get("r.tsv");
    assert!(
        table.starts_with("source\ttarget\tindependent\tcomponent\n")
            && table.ends_with("e\tf\t1\t1\nf\tg\t1\t2\n")
    );
    let fields = [
        "rank",
        "sparse",
        "tight",
        "spanning",
        "freedom",
        "components",
        "optimal",
    ];
    let found = desk.confirm("rigid g.txt", "verify g.txt r.tsv", &fields);
    assert_eq!(
        json!(fields.map(|name| &found[name])),
        json!([9, false, false, false, 2, 3, true])
    );
    desk.run("draw g.txt --answer rigid -o r.svg", 0);
    let picture = desk.get("r.svg");
    assert!(
        picture.contains("Hinges <tspan fill=\"#59636e\">· 2 vertices")
            && picture.contains("stroke-dasharray")
    );
}

#[test]
fn a_false_table_is_rejected_with_its_fault() {
    let desk = Desk::with(FRAME);
    desk.run("rigid g.txt -o r.tsv", 0);
    let table = desk.get("r.tsv");
    for (old, new, words) in [
        ("\t0\t0", "\t1\t0", "not sparse"),
        ("g\t1\t2", "g\t1\t1", "not tight"),
        ("g\t1\t2", "g\t1\t", "in no component"),
        (
            "d\te\t1\t1\nd\tf\t1\t1",
            "d\te\t1\t7\nd\tf\t1\t8",
            "belongs to component",
        ),
        ("g\t1\t2", "g\t2\t2", "1 or 0"),
        ("f\tg\t1\t2\n", "", "missing"),
    ] {
        desk.put("bad.tsv", &table.replace(old, new));
        let (said, _) = desk.run("verify g.txt bad.tsv", 1);
        assert!(said.contains(words), "{said}");
    }
    desk.put("less.tsv", &table.replace("g\t1\t2", "g\t0\t"));
    let found = desk.json("verify g.txt less.tsv");
    assert!(found["rank"] == 8 && found["upper_bound"] == 9 && found["optimal"] == false);
}

#[test]
fn loops_are_edges_where_l_is_less_than_k() {
    let desk = Desk::with("from,to,cost\na,a,1\na,a,5\na,b,2\nb,b,3\nb,c,1\n");
    for (flags, edges, rank) in [
        ("-l 1 --multi", 5, 4),
        ("-l 1", 2, 2),
        ("-l 2 --multi", 2, 2),
        ("-l 0 --multi", 5, 5),
    ] {
        let found = desk.confirm(
            &format!("sparse g.txt -k 2 {flags} -o r.zip"),
            "verify g.txt r.zip",
            &["rank", "optimal"],
        );
        assert!(
            found["edges"] == edges && found["rank"] == rank,
            "{flags}: {found}"
        );
    }
    let flags = "-k 2 -l 1 --multi --weight cost --witness w.txt";
    let solve = format!("sparse g.txt {flags} --keep-columns -o r.csv");
    let found = desk.confirm(
        &solve,
        &format!("verify g.txt r.csv {flags}"),
        &["weight", "optimal"],
    );
    assert!(
        found["weight"] == 11.0
            && desk
                .get("r.csv")
                .ends_with("a,a,1,0,0\na,a,5,1,0\na,b,2,1,0\nb,b,3,1,0\nb,c,1,1,\n")
    );
    desk.run("draw g.txt --answer sparse -k 2 -l 1 --multi -o r.html", 0);
}

#[test]
fn counts_out_of_range_are_refused() {
    let desk = Desk::with(&clique(4));
    for line in [
        "sparse g.txt -k 2 -l 4",
        "sparse g.txt -k 0 -l 0",
        "filter g.txt --tight 1,2",
        "draw g.txt --answer sparse -o r.svg",
    ] {
        assert!(desk.run(line, 2).1.contains("l from 0 to 2k - 1"), "{line}");
    }
    desk.run("sparse g.txt -k 2 -l -1", 2);
    desk.run("sparse g.txt -k 2", 2);
}

#[test]
fn a_time_limit_leaves_a_sparse_set_and_a_true_bound() {
    let desk = Desk::with(&random_graph(3000, 6000));
    let rank = desk.json("rigid g.txt")["rank"].as_u64();
    for result in ["r.zip", "r.tsv"] {
        let solve = format!("rigid g.txt --time-limit 0 -o {result}");
        let found = desk.confirm(
            &solve,
            &format!("verify g.txt {result}"),
            &["rank", "upper_bound", "stopped"],
        );
        assert!(found["rank"].as_u64() <= rank && rank <= found["upper_bound"].as_u64());
        assert!(found["components"].is_null() && found["rigid"].is_null());
    }
}

#[test]
fn several_graphs_share_one_table() {
    let desk = Desk::with("C~\nBg\nCl\n");
    desk.run("sparse g.txt -k 2 -l 2 -o r.tsv", 0);
    desk.run("verify g.txt r.tsv -k 2 -l 2 --require-optimal", 0);
}
